//! What must hold whichever way a story goes: no barrier bars a scene that may be due, and all can be paid for.

use super::zones::{Corners, Zones};
use super::{Verifier, VerifyError};
use crate::story::{Fact, NounId, PointId};
use crate::world::{GameWorld, GateKind, Place, Prize, Spot};
use std::collections::{BTreeMap, BTreeSet};

/// The sealed places that are sure to be open.
type Guards = BTreeSet<NounId>;

impl GameWorld {
    /// In the chests on a place's venue.
    pub(crate) fn gems_at(&self, place: &Place) -> u32 {
        let chests = self.finds.iter().filter(|find| find.at.map == place.at.map && place.venue.contains(find.at.tile));
        chests.map(|find| if let Prize::Gems(gems) = find.prize { gems.into() } else { 0 }).sum()
    }

    /// Where the hero's scenes of a flow are played, each with one of its plot points, under what is open by then.
    fn guarded_spots(&self) -> BTreeMap<Guards, BTreeMap<Spot, PointId>> {
        let mut spots: BTreeMap<_, BTreeMap<_, _>> = BTreeMap::new();
        let Some(flow) = &self.story.flow else { return spots };
        for (id, point) in (0..).map(PointId).zip(&self.story.points).filter(|(_, it)| it.involves(self.story.hero)) {
            let place = point.destination.unwrap_or(point.place);
            let mut guards = flow.guards.get(&place).cloned().unwrap_or_default();
            if point.at_gate() && point.destination.is_none() {
                guards.remove(&place);
            }
            spots.entry(guards).or_default().entry(self.scene_spot(point)).or_insert(id);
        }
        spots
    }

    /// The first of some spots that cannot be reached while only these places are open, and no ferry runs.
    fn first_barred<'s>(
        &self,
        zones: &Zones,
        open: &Guards,
        spots: impl IntoIterator<Item = &'s Spot>,
    ) -> Option<Spot> {
        let is_closed = |gate: usize| match self.gates[gate].closed_while {
            Fact::Sealed(place) => !open.contains(&place),
            _ => self.gates[gate].kind == GateKind::Shortcut,
        };
        let reach = zones.reach(self.origin(), Corners::Block, is_closed);
        spots.into_iter().copied().find(|&spot| !reach.includes(spot))
    }

    /// Takes out each barrier that stands in the way of a scene which may be due before it opens. The scenes at its
    /// own place still wait for the story to open that.
    pub(crate) fn lift_barriers_on_other_ways(&mut self) {
        let sealed = |fact: &Fact| if let Fact::Sealed(place) = *fact { Some(place) } else { None };
        let barred: Guards = self.gates.iter().filter_map(|gate| sealed(&gate.closed_while)).collect();
        if self.story.flow.is_none() || barred.is_empty() {
            return;
        }
        let zones = Zones::new(self);
        let mut lifted = Guards::new();
        for (guards, spots) in self.guarded_spots() {
            if self.first_barred(&zones, &(&guards | &lifted), spots.keys()).is_none() {
                continue;
            }
            let mut open = barred.clone();
            for place in &(&barred - &guards) - &lifted {
                open.remove(&place);
                if self.first_barred(&zones, &open, spots.keys()).is_some() {
                    open.insert(place);
                    lifted.insert(place);
                }
            }
        }
        let stays = |fact: &Fact| sealed(fact).is_none_or(|place| !lifted.contains(&place));
        self.gates.retain(|gate| stays(&gate.closed_while));
        self.story.initial.retain(stays);
    }
}

impl Verifier<'_> {
    pub(super) fn every_branch_is_within_reach(&self) -> Result<(), VerifyError> {
        for (guards, spots) in self.world.guarded_spots() {
            if let Some(spot) = self.world.first_barred(&self.zones, &guards, spots.keys()) {
                let point = self.world.story.point(spots[&spot]);
                return Err(self.out_of_reach(
                    spots[&spot].0 + 1,
                    point,
                    self.world.story.hero,
                    point.destination.unwrap_or(point.place),
                ));
            }
        }
        Ok(())
    }

    /// Each place that the story's purchases count on has chests with that many gems.
    pub(super) fn funds_are_there(&self) -> Result<(), VerifyError> {
        for (noun, owed) in self.world.story.funds() {
            let held = self.world.gems_at(self.places[&noun]);
            if held < owed {
                let why = format!(
                    "are too few at `{}`: the story's purchases need {owed}, and there are {held}",
                    self.name(noun)
                );
                return Err(VerifyError::Misplaced { what: "gems".to_owned(), why });
            }
        }
        Ok(())
    }
}
