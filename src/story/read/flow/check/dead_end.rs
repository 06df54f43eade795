//! Looks for a way of playing after which no ending can be reached, and tells the shortest.

use super::search::Found;
use super::slice::{Questions, Slice, Step};
use super::{Plot, Topic};
use crate::base::diagnostic::Diagnostic;
use crate::story::planner::Condition;
use crate::story::read::NOT_KNOWN;
use crate::story::read::draft::Draft;
use crate::story::{Fact, Facts};
use std::collections::{BTreeSet, VecDeque};

/// For finding a dead end, and again for making the way to it short.
const BUDGET: usize = 2_000_000;
/// A longer way is told from its end.
const MAX_TOLD: usize = 12;

impl<'a> Plot<'a> {
    pub(super) fn dead_end(&self, waits: &Questions, draft: &Draft) -> Option<Diagnostic> {
        let waits = self.that_can_hold_up(waits);
        let &first = waits.keys().next()?;
        let source =
            |scene: usize| self.scenes.get(scene).map(|it| it.source).or(draft.endings().last().map(|it| it.source));
        let mut slice = self.whole_slice(&waits);
        let mut is_known = true;
        for has_side_quests in [true, false] {
            if !has_side_quests {
                slice.steps.retain(|_, step| !step.position.is_optional());
            }
            let mut is_stuck =
                |facts: &Facts, _: &[&Step], has_no_move: bool| has_no_move && !self.is_won(&slice, facts);
            match slice.search(slice.start.clone(), &mut is_stuck, &mut { BUDGET }) {
                Found::Way(way, _) => {
                    let (way, is_shortest) = self.shortened(&slice, way, &waits);
                    let (scene, cause) = self.cause(&slice, &way)?;
                    return Some(
                        source(scene)?.error(self.tell(&cause, &way, has_side_quests, is_shortest), self.remedy(scene)),
                    );
                }
                Found::Unknown => is_known = false,
                Found::Nothing => {}
            }
        }
        let message = format!("{NOT_KNOWN} whether the story can always be finished: too many quests bear on this");
        let fix = "let fewer quests share a character, a thing or a fact";
        source(first).filter(|_| !is_known).map(|source| source.warning(message, fix))
    }

    /// A side quest that waits holds the story up only if something in it bears on what the story waits for.
    fn that_can_hold_up(&self, waits: &Questions) -> Questions {
        let is_main = |scene: &usize| !self.positions[scene].is_optional();
        let mut kept: Questions =
            waits.iter().filter(|(scene, _)| is_main(scene)).map(|(&scene, it)| (scene, it.clone())).collect();
        loop {
            let cone = self.cone(&kept);
            let bears = |scene: &usize| {
                cone.scenes.iter().any(|it| it == scene || self.positions[scene].precedes(&self.positions[it]))
            };
            let more: Vec<_> = waits.iter().filter(|(scene, _)| !kept.contains_key(scene) && bears(scene)).collect();
            if more.is_empty() {
                return kept;
            }
            kept.extend(more.into_iter().map(|(&scene, demands)| (scene, demands.clone())));
        }
    }

    fn is_won(&self, slice: &Slice, facts: &Facts) -> bool {
        slice.has_ended(facts) && self.ending.is_met(&|fact| facts.holds(fact))
    }

    fn after(&self, slice: &Slice, way: &[usize]) -> Facts {
        let mut facts = slice.start.clone();
        for &point in way {
            facts.apply(&self.story.points[point], Some(&slice.junctions));
        }
        facts
    }

    /// A shorter way into a dead end than the one given, and whether it is known to be the shortest. It is looked for
    /// among the scenes that bear on this dead end, and then among all that bear on any.
    fn shortened(&self, slice: &Slice, mut way: Vec<usize>, waits: &Questions) -> (Vec<usize>, bool) {
        let stop = self.cause(slice, &way).and_then(|(scene, _)| waits.get_key_value(&scene));
        let own: Questions = stop.map(|(&scene, demands)| (scene, demands.clone())).into_iter().collect();
        let all = self.cone(waits).scenes.into_iter().chain(waits.keys().copied()).collect();
        let mut is_shortest = false;
        for (targets, mut budget) in [(self.cone(&own).scenes, BUDGET), (all, BUDGET / 10)] {
            let found = self.shorter_way(slice, &targets, way.len(), &mut budget);
            is_shortest = !matches!(found, Found::Unknown);
            if let Found::Way(shorter, _) = found {
                way = shorter;
            }
        }
        (way, is_shortest)
    }

    /// Breadth first, over the scenes that are among the `targets` or lead to one.
    fn shorter_way(&self, slice: &Slice, targets: &BTreeSet<usize>, length: usize, budget: &mut usize) -> Found {
        let leads_there = |step: &&Step| {
            targets
                .iter()
                .any(|target| *target == step.scene || self.positions[&step.scene].precedes(&self.positions[target]))
        };
        let mut seen = BTreeSet::new();
        let mut open = VecDeque::from([(slice.start.clone(), Vec::new())]);
        while let Some((facts, way)) = open.pop_front().filter(|(_, way)| way.len() < length) {
            match slice.search(facts.clone(), &mut |facts, _, _| self.is_won(slice, facts), budget) {
                Found::Nothing => return Found::Way(way, facts),
                Found::Unknown => return Found::Unknown,
                Found::Way(..) => {}
            }
            for (index, _, point) in slice.due(&facts).into_iter().filter(leads_there).flat_map(|step| &step.outcomes) {
                if point.needs.is_met(&|fact| facts.holds(fact)) {
                    let mut after = facts.clone();
                    after.apply(point, Some(&slice.junctions));
                    if seen.insert(after.clone()) {
                        open.push_back((after, [&way[..], &[*index]].concat()));
                    }
                }
            }
        }
        Found::Nothing
    }

    /// The scene at which the story comes to a stop after a way, and why.
    fn cause(&self, slice: &Slice, way: &[usize]) -> Option<(usize, String)> {
        let Found::Way(_, facts) =
            slice.search(self.after(slice, way), &mut |_, _, has_no_move| has_no_move, &mut { BUDGET })
        else {
            return None;
        };
        let due = slice.due(&facts);
        let unmet = |scene: usize| {
            self.scenes[scene]
                .demands
                .iter()
                .filter(|it| !it.is_met(&|fact| facts.holds(fact)))
                .map(move |it| (scene, it))
        };
        let unmet: Vec<_> =
            due.iter().filter(|step| !step.position.is_optional()).flat_map(|step| unmet(step.scene)).collect();
        let changed: BTreeSet<Topic> = way
            .last()
            .into_iter()
            .flat_map(|&last| super::slice::writes(&self.story.points[last]))
            .map(|it| it.0)
            .collect();
        let likeliest = unmet
            .iter()
            .find(|(_, demand)| Topic::all_in(demand).any(|topic| changed.contains(&topic)))
            .or(unmet.first());
        Some(
            likeliest.map_or((self.end(), "no ending holds".to_owned()), |&(scene, demand)| {
                (scene, self.lack(demand, &facts))
            }),
        )
    }

    fn lack(&self, demand: &Condition<Fact>, facts: &Facts) -> String {
        let name = |noun| &self.story.noun(noun).name;
        let whereabouts = |thing| match (facts.holder_of(thing), facts.place_of(thing)) {
            (Some(holder), _) => format!("is held by `{}`", name(holder)),
            (_, Some(place)) => format!("is at `{}`", name(place)),
            _ => "is gone".to_owned(),
        };
        match demand.literals().first() {
            Some(&(&Fact::AtLeast(who, what, count), _)) => {
                format!("`{}` needs {count} {} here, and has {}", name(who), name(what), facts.count(who, what))
            }
            Some(&(&(Fact::At(thing, _) | Fact::Holds(_, thing)), _)) => {
                format!("`{}` is needed here, and {}", name(thing), whereabouts(thing))
            }
            Some(&(&Fact::Dead(who), _)) => format!("`{}` is needed here, and is dead", name(who)),
            Some(&(&Fact::Trapped(who, at), _)) => {
                format!("`{}` is needed here, and is shut in at `{}`", name(who), name(at))
            }
            _ => format!("this needs `{}`", self.story.spell_condition(demand)),
        }
    }

    fn tell(&self, cause: &str, way: &[usize], has_side_quests: bool, is_shortest: bool) -> String {
        let step = |&index: &usize| {
            let point = &self.story.points[index];
            let scene = self.scenes.partition_point(|scene| scene.outcomes[0].0 <= index) - 1;
            let answers: String =
                point.answer_texts().iter().map(|answer| format!(", answering \"{answer}\"")).collect();
            format!("{} (line {}){answers}", point.summary.trim_end_matches('.'), self.scenes[scene].source.line)
        };
        let untold = way.len().saturating_sub(MAX_TOLD);
        let earlier = (untold > 0).then(|| format!("{untold} plot points"));
        let steps: Vec<String> = earlier.into_iter().chain(way[untold..].iter().map(step)).collect();
        let unless = if has_side_quests { "" } else { " for a player who leaves out the side quests" };
        let which = if is_shortest { "The shortest way" } else { "A way" };
        match steps.is_empty() {
            true => format!("the story cannot be finished{unless}: {cause}"),
            false => {
                format!("the story has a dead end{unless}: {cause}. {which} to it: {}", steps.join(" → "))
            }
        }
    }

    fn remedy(&self, scene: usize) -> &'static str {
        match scene == self.end() {
            true => "add a last `The End` with no `If:` line",
            false => "provide what it needs on every way, or give this plot point an `If:` line",
        }
    }
}
