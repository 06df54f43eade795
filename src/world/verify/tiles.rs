//! What must hold of the tiles at every moment: all is within reach, and edges and gates let nobody by.

use super::zones::Corners;
use super::{Verifier, VerifyError};
use crate::story::{Fact, NounId};
use crate::world::{Figure, GameWorld, Gate, GateKind, Spot};

impl Verifier<'_> {
    pub(super) fn everything_is_within_reach(&self) -> Result<(), VerifyError> {
        let world = self.world;
        let reach = self.zones.reach(world.start, Corners::Block, |_| false);
        let need = |spot: Spot, what: &str, of: Option<NounId>| {
            let what = || of.map_or(what.to_owned(), |noun| format!("{what} `{}`", self.name(noun)));
            if reach.includes(spot) { Ok(()) } else { Err(VerifyError::CutOff { what: what(), at: spot.tile.into() }) }
        };
        let need_beside = |spot: Spot, what: &str, of: NounId| match reach.touches(spot) {
            true => Ok(()),
            false => need(spot, what, Some(of)),
        };
        need(world.start, "the start", None)?;
        for place in world.venues() {
            need(place.at, "the place", Some(place.noun))?;
            let open = place.venue.tiles().filter(|&tile| !world.maps[place.at.map].solid.get(tile));
            let puzzles = world
                .puzzles
                .iter()
                .filter(|puzzle| puzzle.point.is_some_and(|id| world.story.point(id).place == place.noun));
            let yards = puzzles.flat_map(|puzzle| puzzle.floor.grown(1).tiles()).filter(|&it| place.venue.contains(it));
            let posts = place.posts.iter().map(|post| post.tile);
            let mut venue =
                open.chain(yards).chain(place.marks.iter().copied()).chain(posts).chain([place.start().tile]);
            venue.try_for_each(|tile| need(Spot { tile, ..place.at }, "the stage of", Some(place.noun)))?;
            for thing_spot in &place.thing_spots {
                need_beside(Spot { tile: thing_spot.perch.tile, ..place.at }, "the berth of", thing_spot.thing)?;
            }
        }
        for gate in &world.gates {
            let mut tiles = gate.tiles.tiles().chain([gate.outside]);
            tiles.try_for_each(|tile| need(Spot { map: gate.map, tile }, "the gate of", Some(gate.place)))?;
        }
        world.links.iter().flat_map(|link| [link.from, link.to]).try_for_each(|end| need(end, "the link", None))?;
        for &Figure { noun, at } in &world.figures {
            match world.thing_spot_at(at) {
                Some(_) => need_beside(at, "the figure of", noun)?,
                None => need(at, "the figure of", Some(noun))?,
            }
        }
        world.pickups.iter().try_for_each(|pickup| need(pickup.at, "the pickup", None))?;
        for lock in &world.locks {
            let mut tiles = lock.tiles.tiles().chain(lock.sides().into_iter().filter(|_| !lock.is_storys));
            tiles.try_for_each(|tile| need(Spot { map: lock.map, tile }, "the obstacle", None))?;
        }
        world.finds.iter().try_for_each(|find| need(find.at, "the chest or shrine", None))?;
        world.encounters.iter().try_for_each(|encounter| need(encounter.at, "the enemy", None))
    }

    pub(super) fn nobody_leaves_the_map(&self) -> Result<(), VerifyError> {
        let maps = &self.world.maps;
        let reach = self.zones.reach(self.world.start, Corners::Leak, |_| false);
        match reach.extents().find(|&(map, extent)| !maps[map].bounds().grown(-1).encloses(extent)) {
            Some((map, _)) => Err(VerifyError::OpenEdge { map: maps[map].name.clone() }),
            None => Ok(()),
        }
    }

    /// Each fact that closes something must do so by its own gates, whatever the others do. Only a shortcut
    /// that opens no sooner may lead around a barrier.
    pub(super) fn gates_hold(&self) -> Result<(), VerifyError> {
        let GameWorld { story, gates, .. } = self.world;

        let later = story.points.iter().flat_map(|point| &point.adds).filter(|fact| matches!(fact, Fact::Trapped(..)));
        for fact in story.initial.iter().chain(later) {
            let (kind, noun) = match *fact {
                // The hero starts inside the first place, so it has no way in to bar.
                Fact::Sealed(place) if story.itinerary.first() != Some(&place) => (GateKind::Barrier, place),
                Fact::Trapped(who, place) if who == story.hero => (GateKind::Trap, place),
                _ => continue,
            };
            let place = self.places[&noun];
            let opener = story.points.iter().position(|point| point.deletes.contains(fact));
            let is_late = |gate: &Gate| match gate.closed_while {
                _ if gate.kind != GateKind::Shortcut => false,
                Fact::Before(point) if story.is_line() => opener.is_some_and(|opener| opener <= point.0),
                _ => !story.is_line(),
            };
            let closed = |gate: usize| gates[gate].closed_while == *fact || is_late(&gates[gate]);
            if !gates.iter().any(|gate| gate.kind == kind && gate.closed_while == *fact) {
                return Err(VerifyError::MissingGate { place: self.name(noun) });
            }
            match kind {
                GateKind::Barrier if self.can_slip_to(place.at, closed) => {
                    return Err(VerifyError::BarrierLeaks { place: self.name(noun) });
                }
                GateKind::Trap => {
                    let inside = self.zones.reach(place.at, Corners::Leak, closed);
                    if inside.extents().any(|(map, extent)| map != place.at.map || !place.venue.encloses(extent)) {
                        return Err(VerifyError::TrapLeaks { place: self.name(noun) });
                    }
                }
                GateKind::Barrier | GateKind::Door | GateKind::Shortcut => {}
            }
        }
        Ok(())
    }
}
