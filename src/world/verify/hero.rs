//! Follows the hero from scene to scene.

use super::search::{Failure, Trip};
use super::zones::Corners;
use super::{Verifier, VerifyError};
use crate::story::{Director, Fact, NounId, PlotPoint};
use crate::world::Spot;
use std::collections::BTreeMap;

/// The hero of a play-through.
pub(super) struct Hero<'a> {
    verifier: &'a Verifier<'a>,
    pub at: Spot,
    /// The figures that no scene has moved yet. A scene puts what it moves where the story says.
    unmoved: BTreeMap<NounId, Spot>,
}

impl<'a> Hero<'a> {
    pub fn new(verifier: &'a Verifier<'a>) -> Self {
        let world = verifier.world;
        Self { verifier, at: world.start, unmoved: world.figures.iter().map(|it| (it.noun, it.at)).collect() }
    }

    /// The things that a plot point has the hero pick up from where the world put them. `director` has yet to play it.
    pub fn pickups(&self, point: &PlotPoint, director: &Director) -> Vec<(NounId, Spot)> {
        if point.at_gate() || point.destination.is_some() {
            return Vec::new();
        }
        let pickup = |fact: &Fact| match *fact {
            Fact::Holds(holder, thing) if holder == self.verifier.world.story.hero => {
                let &spot = self.unmoved.get(&thing)?;
                (director.place_of(thing) == Some(point.place)).then_some((thing, spot))
            }
            _ => None,
        };
        point.adds.iter().filter_map(pickup).collect()
    }

    /// Fails unless the hero can bring the pickups to `scene`, however they wander first. `number` counts the plot point from 1.
    pub fn can_play(
        &self,
        (number, point): (usize, &PlotPoint),
        scene: Spot,
        pickups: &[(NounId, Spot)],
        closed: &[bool],
    ) -> Result<(), VerifyError> {
        let Verifier { world, zones, .. } = self.verifier;
        let is_open = |zone: &usize| zones.is_open(*zone, |gate| closed[gate]);
        let trip = zones.at(self.at).filter(is_open).zip(zones.at(scene)).map(|(from, to)| Trip {
            from,
            to,
            pickups: pickups.iter().map(|&(thing, spot)| (thing, zones.beside(spot))).collect(),
        });
        let steps = |zone, _: &_| zones.next(zone, Corners::Block).filter(is_open).collect();
        match trip.ok_or(Failure::NoWay).and_then(|trip| trip.search(steps)) {
            Ok(()) => Ok(()),
            Err(Failure::Lacks(thing)) => {
                let why = format!(
                    "lies at {}, which {} cannot reach when plot point {number} is due: {}",
                    self.unmoved[&thing],
                    world.story.noun(world.story.hero).label,
                    point.summary
                );
                Err(VerifyError::Misplaced { what: self.verifier.name(thing), why })
            }
            Err(Failure::TooManyStates) => Err(VerifyError::Undecided { point: number }),
            Err(Failure::NoWay | Failure::DeadEnd) => Err(self.verifier.out_of_reach(
                number,
                point,
                world.story.hero,
                point.destination.unwrap_or(point.place),
            )),
        }
    }

    /// Notes what a plot point has moved.
    pub fn saw(&mut self, point: &PlotPoint) {
        for fact in point.changes() {
            if let Fact::At(noun, _) = fact {
                self.unmoved.remove(noun);
            }
        }
    }
}
