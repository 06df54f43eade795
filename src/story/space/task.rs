//! A story as the planner sees it.

use crate::story::planner::{Atom, Condition, Effect, Path, Step, Task, Walk};
use crate::story::{Fact, NounId, PlotPoint, Story};
use std::collections::{BTreeMap, BTreeSet};

/// Step `n` of the task is plot point `n`, and place `n` is the `n`th of the itinerary.
pub(crate) struct Planned {
    pub task: Task,
    /// What each atom says, in rising order.
    pub facts: Vec<Fact>,
}

impl Planned {
    pub fn atom(&self, fact: &Fact) -> Option<Atom> {
        self.facts.binary_search(fact).ok().map(|index| Atom(index as u32))
    }
}

impl Story {
    /// Until a story space has its map, the paths that are true at the start are those that every map must have.
    pub(crate) fn planned(&self) -> Planned {
        let changed: BTreeSet<&Fact> = self.points.iter().flat_map(PlotPoint::changes).collect();
        let conditions = self.points.iter().flat_map(PlotPoint::conditions).chain([&self.goal]);
        let asked = conditions.flat_map(Condition::literals).map(|(fact, _)| fact);
        let facts: BTreeSet<&Fact> = asked.chain(changed.iter().copied()).chain(&self.initial).collect();
        let atoms: BTreeMap<&Fact, Atom> = facts.iter().copied().zip((0..).map(Atom)).collect();
        let places: BTreeMap<NounId, usize> = self.itinerary.iter().copied().zip(0..).collect();

        let list = |facts: &[Fact]| facts.iter().map(|fact| atoms[fact]).collect();
        let condition = |condition: &Condition<Fact>| condition.map(&mut |fact| atoms[fact]);
        let effect = |when: &Condition<Fact>, adds, deletes| Effect {
            when: condition(when),
            adds: list(adds),
            deletes: list(deletes),
        };
        let mut steps = Vec::new();
        for point in &self.points {
            let sometimes = point.side_effects.iter().map(|it| effect(&it.when, &it.adds, &it.deletes));
            let walk = || {
                Some(Walk {
                    who: point.actor()?.0,
                    from: *places.get(&point.place)?,
                    to: *places.get(&point.destination?)?,
                })
            };
            steps.push(Step {
                needs: condition(&point.needs),
                effects: [effect(&Condition::default(), &point.adds, &point.deletes)]
                    .into_iter()
                    .chain(sometimes)
                    .collect(),
                by_player: point.actor() == Some(self.hero),
                walk: walk().filter(|walk| walk.from != walk.to),
                tags: point.tags.clone(),
            });
        }
        let path = |(&fact, &atom): (&&Fact, &Atom)| match fact {
            Fact::Path(from, to) if !changed.contains(fact) => {
                Some(Path { from: *places.get(from)?, to: *places.get(to)?, atom })
            }
            _ => None,
        };
        let task = Task {
            atoms: facts.len(),
            initial: self.initial.iter().map(|fact| atoms[fact]).collect(),
            goal: condition(&self.goal),
            steps,
            places: self.itinerary.len(),
            paths: atoms.iter().filter_map(path).collect(),
        };
        Planned { task, facts: facts.into_iter().cloned().collect() }
    }
}
