//! What the edit asks of the places that stay: room for its scenes, puzzles, spots for its things, marks and gems.

use super::Setback;
use super::works::Works;
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::needs::{PUZZLE_YARD, clear_for};
use crate::generate::mold::{NarrativeObject, Tie};
use crate::generate::{GenerateError, passes};
use crate::lore::{Form, Part, Target};
use crate::story::{NounId, PointId};
use crate::world::{Find, GameWorld, Perch, Place, Prop, Puzzle, Spot, ThingSpot};

/// The place or the station whose centre is at a spot.
fn venue_at(world: &mut GameWorld, at: Spot) -> Option<&mut Place> {
    let stations = world.stations.iter_mut().map(|station| &mut station.place);
    world.places.iter_mut().chain(stations).find(|place| place.at == at)
}

impl Works<'_> {
    /// `kept` are the places that are not new.
    pub(super) fn fit_out(&mut self, kept: &[NounId]) -> Result<(), Setback> {
        let story = self.context.story;
        for id in (0..story.points.len()).map(PointId).filter(|&id| story.point(id).puzzle) {
            self.set_out_puzzle(id)?;
        }
        for &noun in kept {
            let at = self.place(noun)?.at;
            // The rooms of a dungeon are not furnished from the mold.
            if !self.world.chambers.iter().any(|chamber| chamber.holds(at)) {
                self.make_room_for_scenes(noun)?;
                self.seat_things(noun)?;
            }
            self.mend_marks(noun);
        }
        self.add_funds()
    }

    /// Takes all that is in the way off some tiles of a venue. What had its spot there needs a new one.
    fn clear_floor(&mut self, at: Spot, tiles: TileRect, takes_walls: bool) -> bool {
        let map = &mut self.world.maps[at.map];
        let goes = |it: crate::world::Standing| {
            it.is_in_the_way() && (takes_walls || it.decoration.form != Form::Wall) && it.footprint().meets(tiles)
        };
        let freed = map.clear(self.context.lore, goes);
        if let Some(place) = venue_at(&mut self.world, at) {
            place.thing_spots.retain(|spot| !freed.contains(&spot.perch.tile));
            place.posts.retain(|post| !freed.contains(&post.tile));
        }
        !freed.is_empty()
    }

    fn make_room_for_scenes(&mut self, noun: NounId) -> Result<(), Setback> {
        let was_here = |point: &&crate::story::PlotPoint| self.kinship.places.get(&point.place) == Some(&noun);
        let had: Vec<TileRect> =
            self.old.story.points.iter().filter(was_here).flat_map(|it| clear_for(it, self.context.lore)).collect();
        let points = self.context.story.points.iter().filter(|point| point.place == noun);
        let is_new = |tiles: &TileRect| *tiles != PUZZLE_YARD && !had.iter().any(|old| old.encloses(*tiles));
        for tiles in points.flat_map(|point| clear_for(point, self.context.lore)).filter(is_new) {
            let (at, venue) = self.place(noun).map(|place| (place.at, place.venue))?;
            if self.clear_floor(at, tiles.moved(at.tile).clipped_to(venue.grown(-1)), false) {
                self.changes
                    .push(format!("`{}` has less furniture, since a new scene needs its floor", self.name(noun)));
            }
        }
        Ok(())
    }

    /// A plot point keeps its puzzle, or takes another that its venue had.
    fn set_out_puzzle(&mut self, id: PointId) -> Result<(), Setback> {
        let point = self.context.story.point(id);
        let place = self.world.venue_of(point).ok_or(Setback::Unfit(point.place, "it is on no map"))?.clone();
        let own = self
            .old_puzzles
            .iter()
            .find(|it| it.point == Some(id) && it.map == place.at.map && place.venue.encloses(it.floor));
        let puzzle = match own.cloned() {
            Some(puzzle) => puzzle,
            None => {
                let yard = self.make_yard(&place).ok_or(Setback::Unfit(point.place, "it has no room for a puzzle"))?;
                let chance = &mut stream(self.context.seed, &format!("puzzle {}", id.0));
                passes::invent_puzzle(yard.grown(-1), chance).ok_or(GenerateError::NoPuzzle { point: id.0 + 1 })?
            }
        };
        self.world.puzzles.push(Puzzle { point: Some(id), map: place.at.map, ..puzzle });
        Ok(())
    }

    /// The centre moves south as far as the yard needs.
    fn make_yard(&mut self, &Place { at, venue, noun, .. }: &Place) -> Option<TileRect> {
        let centre = at.tile + Tile::new(0, (venue.min.y - PUZZLE_YARD.moved(at.tile).min.y).max(0));
        let yard = PUZZLE_YARD.moved(centre);
        let floor = yard.including(venue.nearest(centre + Place::START));
        let world = &self.world;
        let ends = world.links.iter().flat_map(|link| [link.from, link.to]);
        let mut fixed = ends.chain(world.pickups.iter().filter(|it| it.lies_about()).map(|pickup| pickup.at));
        let has_own_puzzle = world.chambers.iter().any(|chamber| chamber.holds(at) && chamber.puzzle.is_some());
        if !venue.encloses(yard.including(centre))
            || has_own_puzzle
            || fixed.any(|spot| spot.map == at.map && yard.contains(spot.tile))
        {
            return None;
        }
        let lane = TileRect::of(centre).including(Tile::new(centre.x, floor.max.y));
        let has_cleared = self.clear_floor(at, yard, true) | self.clear_floor(at, lane, true);
        if yard.tiles().chain(lane.tiles()).any(|tile| self.world.maps[at.map].solid.get(tile)) {
            return None;
        }
        self.world.discard_extras(|spot| spot.map == at.map && yard.contains(spot.tile));
        let place = venue_at(&mut self.world, at)?;
        let is_in_the_way = |tile: Tile| yard.contains(tile) || (centre != at.tile && lane.contains(tile));
        place.at.tile = centre;
        place.marks.retain(|&mark| !is_in_the_way(mark));
        place.posts.retain(|post| !is_in_the_way(post.tile));
        place.thing_spots.retain(|spot| !is_in_the_way(spot.perch.tile));
        if place.marks.is_empty() {
            place.marks.push(place.start().tile);
        }
        if has_cleared {
            self.changes.push(format!("`{}` has less furniture, since a new puzzle needs its floor", self.name(noun)));
        }
        Some(yard)
    }

    fn seat_things(&mut self, noun: NounId) -> Result<(), Setback> {
        let objects = &self.context.grounding[&noun].objects;
        let is_furniture = |object: &NarrativeObject| matches!(object.tie, Tie::Furniture { .. });
        let at = self.place(noun)?.at;
        let spots =
            venue_at(&mut self.world, at).map(|place| std::mem::take(&mut place.thing_spots)).unwrap_or_default();
        let is_right = |spot: &ThingSpot| {
            objects.iter().any(|(it, _)| it.thing == spot.thing && is_furniture(it) == spot.is_scenery)
        };
        let (right, wrong): (Vec<_>, Vec<_>) = spots.into_iter().partition(is_right);
        if let Some(place) = venue_at(&mut self.world, at) {
            place.thing_spots = right;
        }
        // Furniture that the story now carries off cannot be a prop.
        for spot in wrong.iter().filter(|spot| spot.is_scenery && objects.iter().any(|(it, _)| it.thing == spot.thing))
        {
            self.clear_floor(at, TileRect::of(spot.perch.tile), false);
        }
        for (object, _) in objects {
            let place = self.place(noun)?.clone();
            if place.thing_spots.iter().any(|spot| spot.thing == object.thing) {
                continue;
            }
            let perch = match &object.tie {
                Tie::Furniture { kind, .. } => {
                    self.changes.push(format!(
                        "`{}` has a new `{}`, which the story needs there",
                        place.name,
                        self.name(object.thing)
                    ));
                    Some(
                        self.add_furniture(&place, kind)
                            .ok_or(Setback::Unfit(noun, "it has no room for the story's furniture"))?,
                    )
                }
                Tie::Told(relation, furniture) if relation.is_support() => {
                    let under = place.thing_spots.iter().find(|spot| spot.thing == *furniture);
                    under.and_then(|under| self.find_support(&place, Some(under.perch.tile)))
                }
                Tie::Related(it) if it.relation.is_support() && it.target != Target::Part(Part::Floor) => {
                    self.find_support(&place, None)
                }
                _ => None,
            };
            // A thing with no spot lies on a mark.
            if let Some((perch, place)) = perch.zip(venue_at(&mut self.world, at)) {
                place.thing_spots.push(ThingSpot {
                    thing: object.thing,
                    perch,
                    is_scenery: is_furniture(object),
                    arrivals: object.arrivals.clone(),
                });
            }
        }
        Ok(())
    }

    /// As far back as there is room, where it cuts nothing off.
    fn add_furniture(&mut self, place: &Place, kind: &str) -> Option<Perch> {
        let (name, decoration) = self.context.lore.scenery(kind);
        let mut kept = self.world.fixtures(place.at.map);
        kept.push(self.needs[&place.noun].clear.grown(-1).moved(place.at.tile));
        kept.extend(
            self.world.encounters.iter().filter(|it| it.at.map == place.at.map).map(|it| TileRect::of(it.at.tile)),
        );
        let map = &mut self.world.maps[place.at.map];
        let is_open = |tile: Tile| !map.solid.get(tile);
        let fits = |at: &Tile| {
            let footprint = decoration.footprint(*at);
            let is_before_way_out = footprint.ring().any(|tile| !place.venue.contains(tile) && is_open(tile));
            place.venue.encloses(footprint)
                && footprint.tiles().chain([*at + Tile::new(0, 1)]).all(is_open)
                && !is_before_way_out
                && Works::keeps_its_ring(footprint, is_open)
                && !kept.iter().any(|it| it.meets(footprint.grown(1)))
        };
        let at =
            place.venue.tiles().filter(fits).min_by_key(|at| (at.y, ((at.x - place.at.tile.x).abs() - 4).abs()))?;
        map.clear(self.context.lore, |it| {
            it.decoration.form != Form::Hung && decoration.footprint(at).contains(it.prop.at)
        });
        map.add_prop(&name, Prop::at(at, 0), decoration);
        Some(Perch { tile: at, ..Perch::default() })
    }

    /// A free spot on a piece of furniture, or on the one that stands on a tile.
    fn find_support(&self, place: &Place, only_at: Option<Tile>) -> Option<Perch> {
        let map = &self.world.maps[place.at.map];
        let is_wanted = |it: &crate::world::Standing| match only_at {
            Some(tile) => it.footprint().contains(tile),
            None => place.venue.encloses(it.footprint()) && !it.decoration.hollow,
        };
        let supports = map.standing(self.context.lore).filter(|it| it.is_in_the_way() && is_wanted(it));
        let mut perches = supports.flat_map(|it| {
            let perch = move |tile: Tile| Some(Perch { tile, lift: it.decoration.top?, sunk: it.decoration.hollow });
            it.footprint().front_row().tiles().filter_map(perch)
        });
        perches.find(|&Perch { tile, .. }| {
            let is_taken = place.thing_spots.iter().any(|spot| spot.perch.tile == tile && !spot.is_scenery)
                || map.props.iter().any(|prop| prop.at == tile && prop.lift > 0);
            !is_taken && tile.neighbours().iter().any(|&next| place.venue.contains(next) && !map.solid.get(next))
        })
    }

    /// Drops those that are built on, and adds some if the cast has grown.
    fn mend_marks(&mut self, noun: NounId) {
        let Some(mut place) = self.world.place(noun).cloned() else { return };
        let solid = &self.world.maps[place.at.map].solid;
        place.marks.retain(|&mark| !solid.get(mark));
        let things: std::collections::BTreeSet<NounId> =
            self.context.grounding[&noun].objects.iter().map(|(it, _)| it.thing).collect();
        let loose = things.iter().filter(|&&thing| place.thing_spots.iter().all(|spot| spot.thing != thing)).count();
        let wanted = (self.needs[&noun].visitors.len() + loose).saturating_sub(place.posts.len() + 1).max(1);
        let kept = self.world.fixtures(place.at.map);
        for tile in
            place.venue.grown(-1).tiles().filter(|&tile| !solid.get(tile) && !kept.iter().any(|it| it.contains(tile)))
        {
            if place.marks.len() < wanted && place.marks.iter().all(|mark| mark.squared_distance(tile) > 2) {
                place.marks.push(tile);
            }
        }
        if place.marks.is_empty() {
            place.marks.push(place.start().tile);
        }
        if let Some(old) = venue_at(&mut self.world, place.at) {
            old.marks = place.marks;
        }
    }

    fn add_funds(&mut self) -> Result<(), Setback> {
        for (noun, owed) in self.context.story.funds() {
            let lacking = owed.saturating_sub(self.world.gems_at(self.place(noun)?));
            if let Some(place) = self.world.places.iter_mut().find(|place| place.noun == noun && lacking > 0) {
                let chests: Vec<Find> = passes::fund(place, lacking);
                self.world.finds.extend(chests);
                self.changes.push(format!(
                    "`{}` has a chest of {lacking} gems more, which the story's purchases need",
                    self.name(noun)
                ));
            }
        }
        Ok(())
    }
}
