//! Zones with locks and one-way steps between them, and the proof that no walk through them can lose the goal.
//!
//! A player who takes all that can be had and walked back from is never worse off, so the search has states only for
//! the choices that cannot be undone: spending a key, and taking a one-way step. After such a step it also follows
//! the poorest player who could have taken it, who has left lying all that they did not need to get there.

use petgraph::unionfind::UnionFind;
use std::collections::{BTreeMap, BTreeSet};

const MAX_STATES: usize = 200_000;

/// A set of pickups, or of the locks that use a key up.
type Set = u128;

/// Items are numbered as the maker pleases.
#[derive(Clone, Debug, Default)]
pub(crate) struct Maze {
    pub zones: usize,
    pub steps: Vec<Step>,
    pub locks: Vec<Lock>,
    pub pickups: Vec<Pickup>,
    pub start: usize,
    /// The player must always be able to come to where they can walk to and fro among all of these.
    pub goals: Vec<usize>,
}

/// The step back, if there is one, is another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub from: usize,
    pub to: usize,
    pub lock: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lock {
    pub needs: usize,
    /// Whether opening it uses one of those up. It then stays open.
    pub spends: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pickup {
    /// `None` if the player starts with it.
    pub zone: Option<usize>,
    pub gives: usize,
}

/// Each number is the index of the step at fault.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Flaw {
    /// No walk reaches the goal. There is no such step if none would with every lock open.
    Barred(Option<usize>),
    /// Some walk reaches the goal, but none does after this step.
    Trap(usize),
    /// The search ran out of its budget.
    Unknown,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    /// The first of the zones that the player can walk to and back from.
    zone: usize,
    taken: Set,
    opened: Set,
}

fn has(set: Set, index: usize) -> bool {
    set >> index & 1 == 1
}

fn set_of(indices: impl IntoIterator<Item = usize>) -> Set {
    indices.into_iter().fold(0, |set, index| set | 1 << index)
}

impl Maze {
    pub fn judge(&self) -> Result<(), Flaw> {
        if self.pickups.len().max(self.locks.len()) > Set::BITS as usize {
            return Err(Flaw::Unknown);
        }
        Search::new(self).run()
    }
}

/// A maze in which each two zones with a free way to and fro are one.
struct Search<'a> {
    maze: &'a Maze,
    zones: usize,
    zone_of: Vec<usize>,
    /// Each after its index in the maze.
    steps: Vec<(usize, Step)>,
    one_way: Vec<(usize, Step)>,
    /// For each lock, the pickups that open it, and the locks that use the same up.
    keys: Vec<Set>,
    rivals: Vec<Set>,
    held: Set,
}

impl<'a> Search<'a> {
    fn new(maze: &'a Maze) -> Self {
        let ends = |step: &Step| [step.from, step.to];
        let all: BTreeSet<[usize; 2]> = maze.steps.iter().map(ends).collect();
        let free: BTreeSet<[usize; 2]> = maze.steps.iter().filter(|step| step.lock.is_none()).map(ends).collect();
        let mut joined = UnionFind::<usize>::new(maze.zones);
        for &[from, to] in free.iter().filter(|&&[from, to]| free.contains(&[to, from])) {
            joined.union(from, to);
        }
        let mut numbers = BTreeMap::new();
        let number = |root: usize| {
            let next = numbers.len();
            *numbers.entry(root).or_insert(next)
        };
        let zone_of: Vec<usize> = joined.into_labeling().into_iter().map(number).collect();
        let merged = |(index, step): (usize, &Step)| {
            (index, Step { from: zone_of[step.from], to: zone_of[step.to], lock: step.lock })
        };
        // A door with a way round it can still use a key up.
        let matters = |(_, step): &(usize, Step)| step.from != step.to || step.lock.is_some();
        let steps: Vec<_> = maze.steps.iter().enumerate().map(merged).filter(matters).collect();
        let has_no_way_back =
            |(index, _): &(usize, Step)| !all.contains(&[maze.steps[*index].to, maze.steps[*index].from]);
        let pickups = |is_wanted: &dyn Fn(&Pickup) -> bool| {
            set_of((0..maze.pickups.len()).filter(|&it| is_wanted(&maze.pickups[it])))
        };
        let rivals = |lock: &Lock| set_of((0..maze.locks.len()).filter(|&it| maze.locks[it].needs == lock.needs));
        Self {
            maze,
            zones: numbers.len(),
            one_way: steps.iter().copied().filter(has_no_way_back).collect(),
            steps,
            zone_of,
            keys: maze.locks.iter().map(|lock| pickups(&|pickup| pickup.gives == lock.needs)).collect(),
            rivals: maze.locks.iter().map(rivals).collect(),
            held: pickups(&|pickup| pickup.zone.is_none()),
        }
    }

    fn lets_through(&self, step: &Step, taken: Set, opened: Set) -> bool {
        step.lock.is_none_or(|lock| {
            if self.maze.locks[lock].spends { has(opened, lock) } else { self.keys[lock] & taken != 0 }
        })
    }

    /// The zones that `zone` leads to, or with `backwards` those that lead to it.
    fn flood(&self, zone: usize, backwards: bool, taken: Set, opened: Set) -> Vec<bool> {
        let open = self.steps.iter().filter(|(_, step)| self.lets_through(step, taken, opened));
        let mut left: Vec<[usize; 2]> =
            open.map(|(_, it)| if backwards { [it.to, it.from] } else { [it.from, it.to] }).collect();
        let mut reached = vec![false; self.zones];
        reached[zone] = true;
        loop {
            let before = left.len();
            left.retain(|&[from, to]| {
                reached[to] |= reached[from];
                !reached[from]
            });
            if left.len() == before {
                return reached;
            }
        }
    }

    fn lying_in(&self, zones: &[bool]) -> Set {
        let pickups = &self.maze.pickups;
        set_of((0..pickups.len()).filter(|&it| pickups[it].zone.is_some_and(|zone| zones[self.zone_of[zone]])))
    }

    /// Takes all that costs nothing. Gives the state, and the zones that the player can then roam.
    fn settle(&self, zone: usize, mut taken: Set, opened: Set) -> (State, Vec<bool>) {
        loop {
            let mut roamed = self.flood(zone, false, taken, opened);
            if !self.one_way.is_empty() {
                let back = self.flood(zone, true, taken, opened);
                roamed = roamed.into_iter().zip(back).map(|(there, back)| there && back).collect();
            }
            let more = taken | self.lying_in(&roamed);
            if more == taken {
                let zone = roamed.iter().position(|&is_roamed| is_roamed).unwrap_or(zone);
                return (State { zone, taken, opened }, roamed);
            }
            taken = more;
        }
    }

    /// Whether a zone can be reached from the start through these doors, with none of the pickups in `without`.
    fn can_do_without(&self, without: Set, zone: usize, opened: Set) -> bool {
        let mut taken = self.held;
        loop {
            let reached = self.flood(self.zone_of[self.maze.start], false, taken, opened);
            let more = taken | self.lying_in(&reached) & !without;
            if reached[zone] || more == taken {
                return reached[zone];
            }
            taken = more;
        }
    }

    /// The least that someone can have taken who takes a step in this state.
    fn poorest(&self, State { taken, opened, .. }: State, step: &Step) -> Set {
        let mut poorest = self.held;
        let ahead = self.lying_in(&self.flood(step.to, false, taken, opened));
        let mut seen: Set = 0;
        for (lock, &keys) in self.keys.iter().enumerate() {
            if has(seen, lock) || keys & taken == 0 {
                continue;
            }
            seen |= self.rivals[lock];
            if !self.maze.locks[lock].spends {
                let opens_the_step = step.lock.is_some_and(|own| has(self.rivals[lock], own));
                if opens_the_step || !self.can_do_without(keys, step.from, opened) {
                    poorest |= keys & taken;
                }
                continue;
            }
            // The keys that were spent are at worst those that would now have been within reach.
            let spent = (opened & self.rivals[lock]).count_ones().saturating_sub((keys & self.held).count_ones());
            let mut lying: Vec<usize> =
                (0..self.maze.pickups.len()).filter(|&it| has(keys & taken & !self.held, it)).collect();
            lying.sort_by_key(|&pickup| !has(ahead, pickup));
            poorest |= set_of(lying.into_iter().take(spent as usize));
        }
        poorest
    }

    /// Each choice that cannot be undone: its step, and then the player's zone, pickups and opened doors.
    fn choices(&self, state: State, roamed: &[bool]) -> Vec<(usize, usize, Set, Set)> {
        let State { zone, taken, opened } = state;
        let mut choices = Vec::new();
        let mut tried = opened;
        for (index, step) in self.steps.iter().filter(|(_, step)| roamed[step.from]) {
            let Some(lock) = step.lock.filter(|&lock| self.maze.locks[lock].spends && !has(tried, lock)) else {
                if !roamed[step.to] && self.lets_through(step, taken, opened) {
                    choices.push((*index, step.to, taken, opened));
                }
                continue;
            };
            tried |= 1 << lock;
            if (self.keys[lock] & taken).count_ones() > (self.rivals[lock] & opened).count_ones() {
                choices.push((*index, zone, taken, opened | 1 << lock));
            }
        }
        for (index, step) in &self.one_way {
            if roamed[step.from] && self.lets_through(step, taken, opened) {
                choices.push((*index, step.to, self.poorest(state, step), opened));
            }
        }
        choices
    }

    fn run(&self) -> Result<(), Flaw> {
        let first = self.settle(self.zone_of[self.maze.start], self.held, 0);
        // Each state, with those that lead to it and the step by which they do.
        let mut earlier: BTreeMap<State, Vec<(State, usize)>> = BTreeMap::from([(first.0, Vec::new())]);
        let mut ever_reached = vec![false; self.zones];
        let mut winning = Vec::new();
        let mut frontier = vec![first];
        while let Some((state, roamed)) = frontier.pop() {
            if earlier.len() > MAX_STATES {
                return Err(Flaw::Unknown);
            }
            ever_reached = ever_reached.iter().zip(&roamed).map(|(ever, now)| *ever || *now).collect();
            if self.maze.goals.iter().all(|&goal| roamed[self.zone_of[goal]]) {
                winning.push(state);
            }
            for (step, zone, taken, opened) in self.choices(state, &roamed) {
                let next = self.settle(zone, taken, opened);
                let is_new = !earlier.contains_key(&next.0);
                earlier.entry(next.0).or_default().push((state, step));
                frontier.extend(is_new.then_some(next));
            }
        }
        if winning.is_empty() {
            return Err(Flaw::Barred(self.first_bar(&ever_reached)));
        }
        let mut safe = BTreeSet::new();
        while let Some(state) = winning.pop() {
            if safe.insert(state) {
                winning.extend(earlier[&state].iter().map(|&(before, _)| before));
            }
        }
        let mut ways_to_lose = earlier.iter().filter(|(state, _)| !safe.contains(state)).flat_map(|(_, ways)| ways);
        ways_to_lose.find(|(before, _)| safe.contains(before)).map_or(Ok(()), |&(_, step)| Err(Flaw::Trap(step)))
    }

    /// The step by which the shortest way to a goal leaves the zones that can be reached, were every lock open.
    fn first_bar(&self, reached: &[bool]) -> Option<usize> {
        let mut way_out: Vec<Option<usize>> = vec![None; self.zones];
        for _ in 0..self.zones {
            for (index, step) in self.steps.iter().filter(|(_, step)| !reached[step.to]) {
                let through = if reached[step.from] { Some(*index) } else { way_out[step.from] };
                way_out[step.to] = way_out[step.to].or(through);
            }
        }
        self.maze.goals.iter().find_map(|&goal| way_out[self.zone_of[goal]])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    /// Every walk, with each pickup taken or left as the player likes. Says whether the goal can be reached, and lost.
    fn by_every_walk(maze: &Maze) -> (bool, bool) {
        let search = Search::new(maze);
        let next = |State { zone, taken, opened }: State| {
            let here = (0..maze.pickups.len()).filter(|&it| maze.pickups[it].zone == Some(zone));
            let mut next: Vec<State> = here.map(|it| State { zone, taken: taken | 1 << it, opened }).collect();
            for step in maze.steps.iter().filter(|step| step.from == zone) {
                if search.lets_through(step, taken, opened) {
                    next.push(State { zone: step.to, taken, opened });
                } else if let Some(lock) = step.lock.filter(|&lock| maze.locks[lock].spends)
                    && (search.keys[lock] & taken).count_ones() > (search.rivals[lock] & opened).count_ones()
                {
                    next.push(State { zone, taken, opened: opened | 1 << lock });
                }
            }
            next
        };
        let from = |first: State| {
            let mut seen = BTreeSet::from([first]);
            let mut frontier = vec![first];
            while let Some(state) = frontier.pop() {
                frontier.extend(next(state).into_iter().filter(|&it| seen.insert(it)));
            }
            seen
        };
        let wins = |state: State| from(state).iter().any(|it| it.zone == maze.goals[0]);
        let first = State { zone: 0, taken: 0, opened: 0 };
        (wins(first), !from(first).into_iter().all(wins))
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 20_000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]
        #[test]
        fn no_maze_that_can_be_lost_is_called_sound(
            doors in prop::collection::vec((0..6_usize, 0..6_usize, 0..6_usize, prop::bool::weighted(0.25)), 5..10),
            pickups in prop::collection::vec((0..5_usize, 0..3_usize), 0..5),
        ) {
            let mut maze = Maze { zones: 6, goals: vec![5],  ..Maze::default() };
            let mut pairs = BTreeSet::new();
            for (from, to, item, is_one_way) in doors {
                if from == to || !pairs.insert([from.min(to), from.max(to)]) {
                    continue;
                }
                let lock = (item < 3).then_some(maze.locks.len());
                maze.locks.extend(lock.map(|_| Lock { needs: item / 2, spends: item < 2 }));
                maze.steps.push(Step { from, to, lock });
                maze.steps.extend((!is_one_way).then_some(Step { from: to, to: from, lock }));
            }
            maze.pickups = pickups.into_iter().map(|(zone, item)| Pickup { zone: Some(zone), gives: item / 2 }).collect();
            let (can_be_won, can_be_lost) = by_every_walk(&maze);
            match maze.judge() {
                Ok(()) => prop_assert!(can_be_won && !can_be_lost),
                Err(Flaw::Barred(_)) => prop_assert!(!can_be_won),
                // It may be too careful only about one-way steps.
                Err(Flaw::Trap(_)) => prop_assert!(can_be_won && (can_be_lost || !Search::new(&maze).one_way.is_empty())),
                Err(Flaw::Unknown) => prop_assert!(false),
            }
        }
    }
}
