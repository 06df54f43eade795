//! Making a place anew where it lies: its furniture, and under the sky what grows around it.

use super::Setback;
use super::survey::{road_grounds, wild_props};
use super::works::Works;
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::venue::Venue;
use crate::generate::interiors::arrange::{Footing, Plot};
use crate::generate::passes;
use crate::lore::Form;
use crate::story::NounId;
use crate::world::{Place, Prop, Standing};
use rand::RngExt;
use rand::seq::SliceRandom;
use std::collections::BTreeSet;

/// How far around a venue the wilds are its own.
const SURROUNDINGS: i32 = 7;

impl Works<'_> {
    pub(super) fn refurnish(&mut self, noun: NounId, why: &str) -> Result<(), Setback> {
        passes::check_drawing(noun, self.context, &self.needs[&noun])?;
        let old = self.place(noun)?.clone();
        self.world.places.retain(|place| place.noun != noun);
        self.strip(&old);
        let plot = self.plot(&old);
        let venue = Venue::of_place(&old, plot.is_walled, &self.needs[&noun]);
        let furnished = passes::arrange_place(self.context, &self.needs, &venue, old.at.map, &plot);
        let furnished = furnished.map_err(|_| Setback::Unfit(noun, "its furniture does not fit in any other way"))?;
        let chance = &mut stream(self.context.seed, &old.name);
        let place = furnished.put_on_map(&mut self.world.maps[old.at.map], self.context.lore, chance);
        self.world.places.push(place);
        if old.at.map == 0 && !self.world.layout.is_walled() {
            self.replant(&old);
        }
        self.changes.push(format!("`{}` is laid out anew, since {why}", old.name));
        Ok(())
    }

    /// Takes out all but its walls and its stairs. The rock of a cavern is known by standing around it too.
    fn strip(&mut self, &Place { at, venue, .. }: &Place) {
        let lore = self.context.lore;
        let stairs: Vec<Tile> = self
            .world
            .links
            .iter()
            .flat_map(|it| [it.from, it.to])
            .filter(|end| end.map == at.map)
            .map(|end| end.tile)
            .collect();
        let map = &mut self.world.maps[at.map];
        let is_on_ring =
            |it: &Standing| it.is_in_the_way() && venue.grown(1).contains(it.prop.at) && !venue.contains(it.prop.at);
        let walls: BTreeSet<u16> = map.standing(lore).filter(is_on_ring).map(|it| it.prop.decoration).collect();
        let solid = map.solid.clone();
        map.clear(lore, |it| match it.decoration.form {
            Form::Wall => false,
            Form::Hung => {
                venue.contains(it.prop.at + Tile::new(0, 1)) && it.footprint().tiles().all(|tile| solid.get(tile))
            }
            _ => {
                venue.encloses(it.footprint()) && !stairs.contains(&it.prop.at) && !walls.contains(&it.prop.decoration)
            }
        });
    }

    fn plot(&self, &Place { at, venue, noun, .. }: &Place) -> Plot {
        let (map, roads) = (&self.world.maps[at.map], road_grounds(self.context.lore));
        let is_open = |tile: Tile| !map.solid.get(tile);
        let is_walled = 3 * venue.ring().filter(|&tile| is_open(tile)).count() < venue.ring().count();
        let mut kept = self.world.fixtures(at.map);
        kept.extend(self.world.encounters.iter().filter(|it| it.at.map == at.map).map(|it| TileRect::of(it.at.tile)));
        let is_way_in =
            |tile: Tile| !venue.contains(tile) && is_open(tile) && (is_walled || roads.contains(map.ground_name(tile)));
        let clear = self.needs[&noun].clear.moved(at.tile);
        let footing = |tile: Tile| {
            let is_on_axis = (tile.x - at.tile.x).abs() <= 1 || (tile.y - at.tile.y).abs() <= 1;
            let is_face = is_walled
                && venue.contains(tile + Tile::new(0, 1))
                && is_open(tile + Tile::new(0, 1))
                && (-2..=2).all(|x| !is_open(tile + Tile::new(x, 0)));
            match is_open(tile) {
                false if is_face => Footing::Face,
                false => Footing::Wall,
                true if !venue.contains(tile) => {
                    if is_way_in(tile) && venue.nearest(tile).steps_to(tile) == 1 {
                        Footing::Entrance
                    } else {
                        Footing::Wall
                    }
                }
                true if tile.neighbours().into_iter().any(is_way_in)
                    || kept.iter().any(|it| it.grown(1).contains(tile)) =>
                {
                    Footing::Entrance
                }
                true if clear.contains(tile) || (is_on_axis && !is_walled) => Footing::Clear,
                true => Footing::Free,
            }
        };
        Plot::new(venue.grown(1), at.tile, is_walled, footing)
    }

    /// The same plants and rocks in other spots. One that is in the way goes only where it cuts nothing off.
    fn replant(&mut self, place: &Place) {
        let lore = self.context.lore;
        let (wild, roads) = (wild_props(lore), road_grounds(lore));
        let around = place.venue.grown(SURROUNDINGS);
        let mut kept = self.world.fixtures(0);
        kept.extend(self.world.venues().filter(|it| it.at.map == 0).map(|it| it.venue));
        kept.extend(self.world.encounters.iter().filter(|it| it.at.map == 0).map(|it| TileRect::of(it.at.tile)));
        let is_free = |tiles: TileRect| around.encloses(tiles) && !kept.iter().any(|it| it.grown(2).meets(tiles));
        let chance = &mut stream(self.context.seed, &format!("around {}", place.name));
        let map = &mut self.world.maps[0];
        let is_own =
            |it: Standing| is_free(it.footprint()) && it.decoration.form != Form::Wall && wild.contains(it.name);
        let plants: Vec<_> = map
            .standing(lore)
            .filter(|&it| is_own(it))
            .map(|it| (it.name.to_owned(), it.decoration, map.ground.get(it.prop.at)))
            .collect();
        map.clear(lore, is_own);
        let mut tiles: Vec<Tile> = around.tiles().collect();
        for (name, decoration, ground) in plants {
            tiles.shuffle(chance);
            let fits = |at: &Tile| {
                let footprint = decoration.footprint(*at);
                let is_bare = |tile: Tile| !map.solid.get(tile) && !roads.contains(map.ground_name(tile));
                map.ground.get(*at) == ground
                    && is_free(footprint)
                    && (!decoration.form.is_solid() || footprint.grown(1).tiles().all(is_bare))
            };
            if let Some(index) = tiles.iter().position(fits) {
                map.add_prop(&name, Prop::at(tiles.swap_remove(index), chance.random()), decoration);
            }
        }
    }
}
