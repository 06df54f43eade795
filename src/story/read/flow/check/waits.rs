//! Which scenes may come to be due before what they need is there. No other can be a dead end.

use super::search::Found;
use super::slice::{Questions, Step};
use super::{Plot, Topic};
use crate::story::planner::Condition;
use crate::story::read::flow::tree::shortfalls;
use crate::story::{Fact, Facts, NounId};
use std::collections::BTreeMap;

/// For one narrow question, in the units of [`Slice::search`](super::slice::Slice::search).
const BUDGET: usize = 5_000;

impl Plot<'_> {
    /// The demands that may go unmet, and the ending's condition if it may not hold.
    pub(super) fn waits(&self) -> Questions {
        let demands =
            self.scenes.iter().enumerate().flat_map(|(index, scene)| scene.demands.iter().map(move |it| (index, it)));
        let mut by_topic: BTreeMap<Option<Topic>, Questions> = BTreeMap::new();
        for (scene, demand) in demands {
            by_topic.entry(Topic::all_in(demand).next()).or_default().entry(scene).or_default().push(demand.clone());
        }
        let is_trap =
            |topic: &Option<Topic>| matches!(topic, Some(Topic(Fact::Trapped(who, _))) if *who == self.story.hero);
        let (traps, others): (Vec<_>, Vec<_>) = by_topic.into_iter().partition(|(topic, _)| is_trap(topic));
        let ending = (None, Questions::from([(self.end(), vec![self.ending.clone()])]));
        let mut waits = Questions::new();
        for (topic, demands) in others.into_iter().chain([ending]).chain(traps) {
            let is_harmless = match topic {
                Some(Topic(Fact::AtLeast(holder, thing, _))) => self.is_in_balance([holder, thing], &demands),
                Some(Topic(ref trap @ Fact::Trapped(..))) if is_trap(&topic) => self.is_brief(trap, &demands, &waits),
                _ => false,
            };
            let unmet = demands
                .iter()
                .map(|(&scene, demands)| (scene, demands.iter().map(Condition::negated).collect()))
                .collect();
            if !is_harmless && self.may_hold(&unmet) {
                for (scene, demands) in demands {
                    waits.entry(scene).or_default().extend(demands);
                }
            }
        }
        waits
    }

    /// False only if it is sure that none of the conditions holds when its scene is due.
    pub(super) fn may_hold(&self, questions: &Questions) -> bool {
        let is_fixed = |when: &Condition<Fact>| Topic::all_in(when).all(|topic| !self.writers.contains_key(&topic));
        if questions
            .values()
            .flatten()
            .all(|when| is_fixed(when) && !when.is_met(&|fact| self.story.initial.contains(fact)))
        {
            return false;
        }
        let slice = self.narrow_slice(questions);
        let mut is_wanted = |facts: &Facts, due: &[&Step], _| {
            due.iter()
                .filter_map(|step| questions.get(&step.scene))
                .flatten()
                .any(|when| when.is_met(&|fact| facts.holds(fact)))
        };
        !matches!(slice.search(slice.start.clone(), &mut is_wanted, &mut { BUDGET }), Found::Nothing)
    }

    /// Whether each quest brings in what it spends of a counted thing. That settles it for any number of them.
    fn is_in_balance(&self, [holder, thing]: [NounId; 2], demands: &Questions) -> bool {
        let topic = Topic(Fact::AtLeast(holder, thing, 0));
        let worst = |scene: usize| {
            let Some(written) = self.scenes.get(scene) else { return [0, 0] };
            let asked = |demand: &Condition<Fact>| {
                if let Condition::Holds(Fact::AtLeast(.., count)) = *demand { count as i32 } else { 0 }
            };
            let gain = |&(point, _): &(usize, _)| -> i32 {
                self.story.points[point].counts.iter().filter(|it| (it.0, it.1) == (holder, thing)).map(|it| it.2).sum()
            };
            let least = written.outcomes.iter().map(gain).min().unwrap_or_default();
            let cost =
                demands.get(&scene).into_iter().flatten().map(asked).chain([-least, 0]).max().unwrap_or_default();
            [cost as u32, (cost + least) as u32]
        };
        let scenes = self.writers.get(&topic).into_iter().flatten().chain(demands.keys()).copied();
        shortfalls(&self.pruned(scenes), self.initial.get(&topic).map_or(0, Vec::len) as u32, &worst).is_empty()
    }

    /// Whether the scenes that follow each closing of a trap lead straight to its opening. Other quests then only wait.
    fn is_brief(&self, trap: &Fact, demands: &Questions, waits: &Questions) -> bool {
        let points = |scene: usize| self.scenes[scene].outcomes.iter().map(|&(point, _)| &self.story.points[point]);
        let leads_out = |&closing: &usize| {
            let follows = |&next: &usize| {
                self.positions[&next] == self.positions[&(next - 1)].next()
                    && !demands.contains_key(&next)
                    && !waits.contains_key(&next)
            };
            (closing + 1..self.scenes.len())
                .take_while(follows)
                .any(|next| points(next).all(|point| point.deletes.contains(trap)))
        };
        let writers = self.writers.get(&Topic::of(trap)).into_iter().flatten();
        writers.filter(|&&scene| points(scene).any(|point| point.adds.contains(trap))).all(leads_out)
    }
}
