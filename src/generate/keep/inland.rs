//! Building a part on the old land, where nothing but wilds has to make way.

use super::part::Part;
use super::survey::{Survey, road_grounds, wild_props};
use super::works::Works;
use crate::base::grid::{Layer, Tally, Tile, TileRect};
use crate::base::noise::Noise;
use crate::story::NounId;
use crate::world::{Layout, Prop, Spot};

/// The tiles that it keeps from other places, and from those of its own settlement.
const ELBOW_ROOM: i32 = 8;
const NEIGHBOURLY: i32 = 2;
/// Between regions, no more steps than this from where the story comes from. Further off, new land is better.
const FURTHEST: i32 = 70;
/// By up to so many tiles, the old ground reaches into the new.
const FRAY: f32 = 4.0;

impl Works<'_> {
    /// What a part may not be built on: water, roads, all that someone has built, and what lies behind a gate.
    fn taken_land(&self, survey: &Survey, elbow_room: i32, spares_roads: bool) -> Layer<bool> {
        let (map, lore) = (&self.world.maps[0], self.context.lore);
        let (roads, wild) = (road_grounds(lore), wild_props(lore));
        let is_taken: Vec<bool> = map
            .grounds
            .iter()
            .map(|it| lore.is_solid_ground(it) || (spares_roads && roads.contains(it.as_str())))
            .collect();
        let mut taken = map.ground.map(|ground| is_taken[usize::from(ground)]);
        // In the open, cliffs part no regions.
        let can_be_levelled = |name: &str| self.world.layout == Layout::Open && name.starts_with("cliff-");
        let is_wild: Vec<bool> =
            map.decorations.iter().map(|name| wild.contains(name.as_str()) || can_be_levelled(name)).collect();
        let built =
            map.standing(lore).filter(|it| !is_wild[usize::from(it.prop.decoration)]).map(|it| it.footprint().grown(1));
        let venues = self.world.venues().filter(|it| it.at.map == 0).map(|it| it.venue.grown(elbow_room));
        let behind_gates = survey.reached.entries().map(|(tile, _)| tile).filter(|&tile| !survey.zone.get(tile));
        for tile in built.chain(venues).chain(self.world.fixtures(0)).flat_map(TileRect::tiles).chain(behind_gates) {
            taken.set(tile, true);
        }
        taken
    }

    /// By how much to shift the part: to where the fewest spatial constraints break, and of that to the nearest land.
    pub(super) fn find_land(&mut self, part: &Part, survey: &Survey, place: NounId, is_settled: bool) -> Option<Tile> {
        let site = part.core.grown(1);
        let size = (site.width() * site.height()) as u32;
        let is_constrained = self.sitings.as_ref().is_some_and(|sitings| sitings.bear_on(place));
        if size > self.building_land && !is_constrained {
            return None;
        }
        let walkable = Tally::new(survey.size, &survey.zone);
        let furthest = if self.world.layout == Layout::Open { i32::MAX } else { FURTHEST };
        let corners = (0..=survey.size.y - site.height())
            .step_by(2)
            .flat_map(|y| (0..=survey.size.x - site.width()).step_by(2).map(move |x| Tile::new(x, y)));
        let distance = |shift: Tile| (site.centre() + shift).steps_to(survey.from.tile);
        let fits = |shift: Tile, taken: &Tally| {
            taken.within(site.moved(shift)) == 0
                && 2 * walkable.within(site.moved(shift)) > size
                && distance(shift) < furthest
        };
        let centre = part.world.outdoors(part.world.places[0].at);
        let broken =
            |shift: Tile| self.sitings.as_ref().map_or(0, |it| it.broken_with(place, centre + shift, &self.world));
        let best = |elbow_room: i32, spares_roads: bool| {
            let taken = Tally::new(survey.size, &self.taken_land(survey, elbow_room, spares_roads));
            let shifts = corners.clone().map(|corner| corner - site.min).filter(|&shift| fits(shift, &taken));
            shifts.min_by_key(|&shift| (broken(shift), distance(shift)))
        };
        let roomy = best(if is_settled { NEIGHBOURLY } else { ELBOW_ROOM }, true);
        // A spatial constraint is worth a tight fit, and a road that has to go round.
        let is_misplaced = is_constrained && roomy.is_none_or(|shift| broken(shift) > 0);
        let tight = is_misplaced.then(|| best(NEIGHBOURLY, false)).flatten();
        let shift = roomy.into_iter().chain(tight).min_by_key(|&shift| broken(shift))?;
        if broken(shift) > 0 && self.well_sited_passage(part, survey).is_some() {
            return None;
        }
        self.building_land = self.building_land.saturating_sub(size);
        Some(shift)
    }

    /// A rim of one tile is left bare, so that whatever way led across still leads round.
    pub(super) fn build_inland(&mut self, mut part: Part, shift: Tile) {
        let lore = self.context.lore;
        let (core, site) = (part.core, part.core.grown(1).moved(shift));
        let (own, own_areas) = (part.world.maps[0].clone(), part.areas[0].clone());
        let entry = part.entry().tile + shift;
        part.world.discard(|spot| spot.map == 0 && !core.contains(spot.tile));
        self.world.discard_extras(|spot| {
            spot.map == 0 && site.grown(4).contains(spot.tile) && !self.old.finds.iter().any(|it| it.at == spot)
        });
        let fray = Noise::new(self.context.seed, "new outskirts", 5.0);
        let map = &mut self.world.maps[0];
        map.clear(lore, |it| it.footprint().meets(site));
        let roads = road_grounds(lore);
        for tile in core.tiles() {
            let (across, down) =
                ((tile.x - core.min.x).min(core.max.x - tile.x), (tile.y - core.min.y).min(core.max.y - tile.y));
            let depth = across.min(down).min((across + down) / 2 - 1) as f32;
            let ground = own.ground_name(tile);
            if depth >= FRAY * fray.at(tile) || roads.contains(ground) || lore.is_solid_ground(ground) {
                map.lay(tile + shift, ground);
            }
            map.solid.set(tile + shift, lore.is_solid_ground(ground));
        }
        for it in own.standing(lore).filter(|it| core.encloses(it.footprint())) {
            map.add_sprite(it.name, Prop { at: it.prop.at + shift, ..*it.prop });
            for tile in it.footprint().tiles() {
                map.solid.set(tile + shift, own.solid.get(tile));
            }
        }
        let around = site.tiles().find_map(|tile| self.area_at(Spot::on_land(tile)));
        self.paint(0, site, around);
        let ids = self.take_in(part, Spot::on_land(shift), None);
        for tile in core.tiles() {
            if let Some(area) = own_areas.get(tile).and_then(|area| ids.get(&area)) {
                self.areas[0].set(tile + shift, Some(*area));
            }
        }
        self.wear_path(Tile::new(entry.x, site.max.y), |tile| site.contains(tile));
    }
}
