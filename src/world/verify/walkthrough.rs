//! The way through a verified world, with the distances walked.

use super::errands::Errands;
use super::{Leg, Verifier, VerifyError};
use crate::base::grid::Layer;
use crate::world::{Deeds, GameWorld, Spot};
use std::collections::BTreeMap;
use std::fmt;

/// One way to finish a story. `Display` gives a line for each plot point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Walkthrough {
    /// The number of the first step.
    first: usize,
    steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Step {
    summary: String,
    place: String,
    /// `None` for a scene without the hero.
    distance: Option<u32>,
}

impl Walkthrough {
    /// Each plot point as a sentence, with the tiles that the hero walks to get to it.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = (&str, u32)> {
        self.steps.iter().map(|step| (step.summary.as_str(), step.distance.unwrap_or(0)))
    }

    /// What `verify --json` prints.
    #[cfg(feature = "cli")]
    pub(crate) fn to_json(&self) -> serde_json::Value {
        let step = |Step { summary, place, distance }: &Step| serde_json::json!({ "summary": summary, "place": place, "walked": distance.unwrap_or(0) });
        serde_json::json!({ "steps": self.steps.iter().map(step).collect::<Vec<_>>() })
    }

    /// The tiles that the hero walks in all, by the shortest ways, and by way of each key that is needed.
    pub fn distance(&self) -> u64 {
        self.steps().map(|(_, distance)| u64::from(distance)).sum()
    }
}

impl fmt::Display for Walkthrough {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let digits = (self.first + self.steps.len() - 1).to_string().len();
        for (number, Step { summary, place, distance }) in (self.first..).zip(&self.steps) {
            write!(formatter, "{}{number:digits$}. {summary} ", if number > self.first { "\n" } else { "" })?;
            match distance {
                Some(1) => write!(formatter, "({place}, 1 tile walked)")?,
                Some(distance) => write!(formatter, "({place}, {distance} tiles walked)")?,
                None => write!(formatter, "({place}, without the hero)")?,
            }
        }
        Ok(())
    }
}

impl GameWorld {
    /// Plays the story on the tiles, from where the world begins. Each plot point must be within reach when
    /// its turn comes, characters and things must stand where the story says, gates and traps must hold,
    /// puzzles must have a solution, and nobody may leave the map. No lock may be walked around, and no order of keys,
    /// drop or pickup left lying may lose the end.
    pub fn verify(&self) -> Result<Walkthrough, VerifyError> {
        let legs = Verifier::new(self).run()?;
        let mut links: BTreeMap<Spot, Vec<Spot>> = BTreeMap::new();
        for (from, to) in self.links.iter().flat_map(|link| [(link.from, link.to), (link.to, link.from)]) {
            links.entry(from).or_default().push(to);
        }
        let errands = self.has_errands().then(|| Errands::new(self));
        let mut deeds = Deeds::at_start(self);
        let mut measured = BTreeMap::new();
        let mut step = |Leg { offer, walk, closed }: Leg| {
            let point = self.story.point(offer.point);
            let measure = |(from, to)| {
                let mut tiles = 0;
                let mut add = |ends: [Spot; 2], deeds: &Deeds| {
                    let key = (ends, closed.clone(), deeds.opened.len());
                    tiles += *measured.entry(key).or_insert_with(|| self.distance(ends, &links, &closed, deeds));
                };
                match &errands {
                    Some(errands) => errands.run(self, [from, to], &mut deeds, add),
                    None => add([from, to], &deeds),
                }
                tiles
            };
            let place = self.story.noun(point.destination.unwrap_or(point.place)).name.clone();
            Step { summary: point.summary.clone(), place, distance: walk.map(measure) }
        };
        Ok(Walkthrough { first: self.played + 1, steps: legs.into_iter().map(&mut step).collect() })
    }

    /// The length of the shortest way, which is known to exist. A link counts as one step.
    fn distance(
        &self,
        [from, to]: [Spot; 2],
        links: &BTreeMap<Spot, Vec<Spot>>,
        closed: &[bool],
        deeds: &Deeds,
    ) -> u32 {
        let mut seen: Vec<_> = self.maps.iter().map(|map| Layer::new(map.width, map.height, false)).collect();
        for (gate, _) in self.gates.iter().zip(closed).filter(|&(_, &is_closed)| is_closed) {
            for tile in gate.tiles.tiles() {
                seen[gate.map].set(tile, true);
            }
        }
        for (_, lock) in self.locks.iter().enumerate().filter(|&(index, _)| !deeds.has_passed(index, self)) {
            for tile in lock.tiles.tiles() {
                seen[lock.map].set(tile, true);
            }
        }
        let mut frontier = vec![from];
        let mut distance = 0;
        while !frontier.is_empty() && !frontier.contains(&to) {
            for spot in std::mem::take(&mut frontier) {
                let beside = spot.tile.neighbours().map(|tile| Spot { tile, ..spot });
                for next in beside.into_iter().chain(links.get(&spot).into_iter().flatten().copied()) {
                    if !seen[next.map].get(next.tile) && !self.maps[next.map].solid.get(next.tile) {
                        seen[next.map].set(next.tile, true);
                        frontier.push(next);
                    }
                }
            }
            distance += 1;
        }
        distance
    }
}
