//! Searches a slice. Of several orders that come to the same, it tries one.

use super::Topic;
use super::position::Position;
use super::slice::{Slice, Step};
use crate::story::{Fact, Facts, PlotPoint};
use std::collections::BTreeSet;

/// With so few scenes to try in turn, it is not worth looking for fewer.
const FEW_ENOUGH: usize = 2;

/// Looking at so many facts takes about as long as a step does.
const FACTS_A_UNIT: usize = 8;

pub(super) enum Found {
    /// The plot points that lead there, and what then holds.
    Way(Vec<usize>, Facts),
    Nothing,
    /// The budget has run out.
    Unknown,
}

/// An outcome, after its index in the story.
type Move<'s> = (usize, &'s PlotPoint);

/// Whether a state is the one sought, given the scenes that are due in it and whether none of them can be played.
pub(super) type Wanted<'w> = dyn FnMut(&Facts, &[&Step], bool) -> bool + 'w;

impl<'a> Slice<'a> {
    /// Each state costs some of `budget`: the more, the more facts it has.
    pub fn search(&self, start: Facts, wanted: &mut Wanted, budget: &mut usize) -> Found {
        let mut seen = BTreeSet::new();
        let mut open = vec![(start, Vec::new())];
        while let Some((mut facts, mut way)) = open.pop() {
            let due = self.due(&facts);
            let moves = self.moves(&facts, &due);
            if wanted(&facts, &due, moves.is_empty()) {
                return Found::Way(way, facts);
            }
            let cost = if moves.len() > 1 { facts.0.len() * moves.len() } else { due.len() };
            let cost = 1 + cost / FACTS_A_UNIT;
            let Some(left) = budget.checked_sub(cost) else { return Found::Unknown };
            *budget = left;
            if let [(index, point)] = moves[..] {
                facts.apply(point, Some(&self.junctions));
                way.push(index);
                open.push((facts, way));
            } else if seen.insert(self.essence(&facts, &due)) {
                for &(index, point) in moves.iter().rev() {
                    let mut after = facts.clone();
                    after.apply(point, Some(&self.junctions));
                    open.push((after, [&way[..], &[index]].concat()));
                }
            }
        }
        Found::Nothing
    }

    pub fn has_ended(&self, facts: &Facts) -> bool {
        self.end.is_some_and(|end| facts.holds(&Fact::Turn(end)))
    }

    pub fn due(&self, facts: &Facts) -> Vec<&Step<'a>> {
        let turns = facts.0.range(Fact::Turn(0)..=Fact::Turn(usize::MAX));
        let step = |fact: &Fact| if let Fact::Turn(turn) = fact { self.steps.get(turn) } else { None };
        if self.has_ended(facts) { Vec::new() } else { turns.filter_map(step).collect() }
    }

    /// The outcomes of the fewest due scenes that nothing outside them can disturb.
    fn moves<'s>(&self, facts: &Facts, due: &[&'s Step]) -> Vec<Move<'s>> {
        let mut playable = due.iter().copied().filter(|step| !open_outcomes(step, facts).is_empty());
        if let Some(alone) = playable.clone().find(|step| step.rivals.is_empty()) {
            return open_outcomes(alone, facts);
        }
        let Some(first) = playable.next() else { return Vec::new() };
        let mut fewest = entangled(first, due);
        for step in playable {
            if fewest.len() <= FEW_ENOUGH {
                break;
            } else if !fewest.iter().any(|known| known.scene == step.scene) {
                fewest = std::cmp::min_by_key(fewest, entangled(step, due), Vec::len);
            }
        }
        fewest.into_iter().flat_map(|step| open_outcomes(step, facts)).collect()
    }

    /// The turns, and the facts that something still to come will ask about.
    fn essence(&self, facts: &Facts, due: &[&Step]) -> Vec<Fact> {
        let is_asked = |fact: &Fact| {
            self.readers.get(&Topic::of(fact)).into_iter().flatten().any(|reader| leading_to(reader, due).is_some())
        };
        facts.0.iter().filter(|fact| matches!(fact, Fact::Turn(_)) || is_asked(fact)).cloned().collect()
    }
}

fn open_outcomes<'s>(step: &'s Step, facts: &Facts) -> Vec<Move<'s>> {
    let mut kinds = BTreeSet::new();
    let open = step
        .outcomes
        .iter()
        .filter(|(_, kind, point)| point.needs.is_met(&|fact| facts.holds(fact)) && kinds.insert(*kind));
    open.map(|(index, _, point)| (*index, &**point)).collect()
}

/// A due scene that must be played for the story to get past a position. `None` if it is past that already.
fn leading_to<'s, 'a>(position: &Position, due: &[&'s Step<'a>]) -> Option<&'s Step<'a>> {
    due.iter().copied().find(|step| step.position == *position || step.position.precedes(position))
}

/// A scene, those that lead to its rivals, those that lead to theirs, and so on.
fn entangled<'s, 'a>(first: &'s Step<'a>, due: &[&'s Step<'a>]) -> Vec<&'s Step<'a>> {
    let mut steps = vec![first];
    let mut known = BTreeSet::from([first.scene]);
    let mut next = 0;
    while let Some(&step) = steps.get(next).filter(|_| steps.len() < due.len()) {
        steps.extend(step.rivals.iter().filter_map(|rival| leading_to(rival, due)).filter(|it| known.insert(it.scene)));
        next += 1;
    }
    steps
}
