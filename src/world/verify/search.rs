//! A search over where the hero can be and what the hero holds.
//!
//! Steps are directed, so it is not enough that some walk gets there: none may end where the goal is lost.

use super::zones::ZoneId;
use crate::story::NounId;
use std::collections::{BTreeMap, BTreeSet};

/// The states double with each thing that lies apart from the others, so there must be a limit.
const MAX_STATES: usize = 100_000;

/// Of the things that a trip needs, those that the hero has.
pub(super) type Holdings = BTreeSet<NounId>;

/// What the hero must do before one scene can be played.
pub(super) struct Trip {
    pub from: ZoneId,
    pub to: ZoneId,
    /// The things to pick up, each with the zones from which it can be.
    pub pickups: Vec<(NounId, Vec<ZoneId>)>,
}

#[derive(Debug, PartialEq)]
pub(super) enum Failure {
    /// No walk leads to the scene.
    NoWay,
    /// The scene can be reached, but this thing cannot.
    Lacks(NounId),
    /// The trip can be done, but also lost for good.
    DeadEnd,
    /// The search ran out of its budget, so the answer is not known.
    TooManyStates,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    zone: ZoneId,
    holds: Holdings,
}

impl Trip {
    /// `steps` gives the zones that the hero can step into from one, holding those things.
    pub fn search(&self, steps: impl Fn(ZoneId, &Holdings) -> Vec<ZoneId>) -> Result<(), Failure> {
        let first = self.arrive(self.from, &Holdings::new());
        // Each state that can come about, with those that lead to it.
        let mut states: BTreeMap<State, Vec<State>> = BTreeMap::from([(first.clone(), Vec::new())]);
        let mut frontier = vec![first];
        while let Some(state) = frontier.pop() {
            if states.len() > MAX_STATES {
                return Err(Failure::TooManyStates);
            }
            for zone in steps(state.zone, &state.holds) {
                let next = self.arrive(zone, &state.holds);
                if !states.contains_key(&next) {
                    frontier.push(next.clone());
                }
                states.entry(next).or_default().push(state.clone());
            }
        }

        let goal = State { zone: self.to, holds: self.pickups.iter().map(|&(thing, _)| thing).collect() };
        if !states.contains_key(&goal) {
            let at_scene = states.keys().filter(|state| state.zone == self.to);
            let best = at_scene.max_by_key(|state| state.holds.len()).ok_or(Failure::NoWay)?;
            return Err(goal
                .holds
                .difference(&best.holds)
                .next()
                .map_or(Failure::NoWay, |&thing| Failure::Lacks(thing)));
        }
        // Whatever is left once all that leads to the goal is taken out has lost it.
        let mut frontier = vec![goal];
        while let Some(state) = frontier.pop() {
            frontier.extend(states.remove(&state).unwrap_or_default());
        }
        if states.is_empty() { Ok(()) } else { Err(Failure::DeadEnd) }
    }

    fn arrive(&self, zone: ZoneId, holds: &Holdings) -> State {
        let found = self.pickups.iter().filter(|(_, zones)| zones.contains(&zone)).map(|&(thing, _)| thing);
        State { zone, holds: holds.iter().copied().chain(found).collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const KEY: NounId = NounId(7);

    /// From zone 0 to zone 1. `steps` are one-way, and zone 9 lets only a hero with the key in.
    fn search(steps: &[[ZoneId; 2]], key_at: Option<ZoneId>) -> Result<(), Failure> {
        let trip = Trip { from: 0, to: 1, pickups: key_at.map(|zone| (KEY, vec![zone])).into_iter().collect() };
        trip.search(|zone, holds| {
            let next = steps.iter().filter(|[from, _]| *from == zone).map(|&[_, to]| to);
            next.filter(|&to| to != 9 || holds.contains(&KEY)).collect()
        })
    }

    #[test]
    fn a_step_leads_only_its_own_way() {
        assert_eq!(search(&[[0, 1]], None), Ok(()));
        assert_eq!(search(&[[1, 0]], None), Err(Failure::NoWay));
    }

    #[test]
    fn a_drop_with_no_way_back_is_a_dead_end_even_if_it_can_be_passed_by() {
        assert_eq!(search(&[[0, 1], [0, 2]], None), Err(Failure::DeadEnd));
        assert_eq!(search(&[[0, 1], [0, 2], [2, 0]], None), Ok(()));
    }

    #[test]
    fn a_thing_must_be_fetched_and_must_not_be_left_behind() {
        assert_eq!(search(&[[0, 1], [1, 0]], Some(2)), Err(Failure::Lacks(KEY)));
        assert_eq!(search(&[[0, 1], [0, 2], [2, 0]], Some(2)), Err(Failure::DeadEnd));
        assert_eq!(search(&[[0, 1], [1, 0], [0, 2], [2, 0]], Some(2)), Ok(()));
    }

    #[test]
    fn too_many_things_apart_leave_the_answer_unknown() {
        let trip = Trip { from: 0, to: 0, pickups: (1..=30).map(|zone| (NounId(zone), vec![zone])).collect() };
        let from_a_hub = |zone: ZoneId, _: &Holdings| if zone == 0 { (1..=30).collect() } else { vec![0] };
        assert_eq!(trip.search(from_a_hub), Err(Failure::TooManyStates));
    }

    #[test]
    fn a_key_opens_its_door_from_before_it_and_not_from_behind() {
        let steps = [[0, 2], [2, 0], [0, 9], [9, 1]];
        assert_eq!(search(&steps, Some(2)), Ok(()));
        assert_eq!(search(&steps, Some(1)), Err(Failure::NoWay));
    }
}
