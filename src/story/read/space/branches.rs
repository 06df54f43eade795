//! What answers, counts and quests add to the actions of a story space.

use super::actions::{Translator, formula, literal, not, removal};
use crate::base::diagnostic::Diagnostic;
use crate::story::read::consequences::{self, Deeds, Outcome, outcomes};
use crate::story::read::domain::{Action, Change, Formula, Literal};
use crate::story::read::draft::counts::{at_least, count_in};
use crate::story::read::draft::{BlockKind, Draft, Item};
use crate::story::read::infer::event::Event;
use crate::story::{Money, NounId};
use std::collections::BTreeMap;

/// The planner has a fact for each number up to a count.
const MAX_COUNT: u32 = 200;

pub(super) struct Branches<'a> {
    pub deeds: Deeds<'a>,
    /// Of each event.
    pub outcomes: Vec<Vec<Outcome>>,
    /// For each event, what must have happened for its turn in its quest to come.
    turns: Vec<Vec<Formula>>,
    /// For each holder and thing whose number matters, how many they start with, and the most that they can have.
    counts: BTreeMap<[String; 2], [u32; 2]>,
}

/// That a plot point has been played.
pub(super) fn done(step: &str) -> String {
    format!("done ({step})")
}

fn answered(block: usize) -> Literal {
    literal(&format!("done (answer {block})"), &[])
}

impl<'a> Branches<'a> {
    pub fn new(
        draft: &Draft,
        events: &[Event],
        steps: &[String],
        deeds: Deeds<'a>,
        notes: &mut Vec<Diagnostic>,
    ) -> Self {
        let outcomes = events.iter().map(|it| outcomes(it.draft, &deeds.changes(it, it.site), deeds, notes)).collect();
        let mut branches = Self { deeds, outcomes, turns: vec![Vec::new(); events.len()], counts: BTreeMap::new() };
        branches.add_turns(draft, Item::Block(0), Vec::new(), steps);
        branches.add_counts(draft, events, notes);
        branches.check_money(draft, events, notes);
        branches
    }

    /// `needs` is what an item waits for. Returns what holds once it has been played.
    fn add_turns(&mut self, draft: &Draft, item: Item, mut needs: Vec<Formula>, steps: &[String]) -> Vec<Formula> {
        let block = match item {
            Item::Block(block) => &draft.blocks[block],
            Item::Point(point) => {
                needs.push(formula(&draft.points[point].when));
                self.turns[point] = needs;
                let mut after = vec![Formula::Is(literal(&done(&steps[point]), &[]))];
                for block in draft.blocks_under(item) {
                    let given = Formula::Is(answered(block));
                    let played = self.add_turns(draft, Item::Block(block), vec![given.clone()], steps);
                    after.push(Formula::Or(vec![Formula::Not(given.into()), Formula::And(played)]));
                }
                return after;
            }
        };
        needs.push(formula(&block.when));
        if matches!(block.kind, BlockKind::Main | BlockKind::AnyOrder) {
            return block.items.iter().flat_map(|&item| self.add_turns(draft, item, needs.clone(), steps)).collect();
        }
        let after = block.items.iter().fold(needs.clone(), |needs, &item| self.add_turns(draft, item, needs, steps));
        if block.kind == BlockKind::SideQuest { needs } else { after }
    }

    fn add_counts(&mut self, draft: &Draft, events: &[Event], notes: &mut Vec<Diagnostic>) {
        let deeds = self.deeds;
        let needed: Vec<Literal> = events.iter().flat_map(|event| deeds.counts_needed(event)).collect();
        let is_heros = |need: &&Literal| need.arguments[0] == deeds.name(deeds.hero);
        let named =
            needed.iter().filter(is_heros).chain(&draft.stocks).chain(draft.claims().map(|claim| &claim.literal));
        let mut asked: BTreeMap<[String; 2], u32> = BTreeMap::new();
        for (holder, thing, count) in named.filter_map(count_in) {
            *asked.entry([holder, thing].map(str::to_owned)).or_default() += count;
        }
        let mut gains: BTreeMap<[String; 2], u32> = BTreeMap::new();
        for (event, outcome) in
            events.iter().zip(&self.outcomes).flat_map(|(event, all)| all.iter().map(move |it| (event, it)))
        {
            for change in &outcome.changes {
                let consequences::Change::Count(holder, thing, gain @ 1..) = change else { continue };
                let key = [holder.clone(), thing.clone()];
                if holder == deeds.name(deeds.hero) {
                    asked.entry(key.clone()).or_default();
                }
                let again = asked.get(&key).copied().filter(|_| event.draft.rules.repeats).unwrap_or_default();
                *gains.entry(key).or_default() += gain.unsigned_abs() + again;
            }
        }
        for (key, _) in asked.into_iter().filter(|([holder, thing], _)| !deeds.is_purse(holder, thing)) {
            let total = |facts: &[Literal]| {
                facts.iter().filter(|it| it.arguments == key).filter_map(count_in).map(|it| it.2).reduce(|a, b| a + b)
            };
            let brought = total(&needed).filter(|_| !gains.contains_key(&key) && key[0] == deeds.name(deeds.hero));
            let start = total(&draft.stocks).or(brought).unwrap_or_default();
            let most = start + gains.get(&key).copied().unwrap_or_default();
            if let Some(fact) = draft.declarations.iter().find(|fact| most > MAX_COUNT && fact.subject == key[1]) {
                let message = format!("in a story with a goal, nobody has more than {MAX_COUNT} {}", key[1]);
                notes.push(fact.source.error(message, "use smaller numbers"));
            }
            self.counts.insert(key, [start, most.min(MAX_COUNT)]);
        }
    }

    /// The world holds gems for what is bought once. It cannot know what else they are wanted for.
    fn check_money(&self, draft: &Draft, events: &[Event], notes: &mut Vec<Diagnostic>) {
        let goal = draft.premises.iter().flat_map(|premises| premises.goal.iter().flatten());
        let needs = events.iter().flat_map(|event| &event.draft.rules.needs);
        let unsure = needs.flat_map(|list| list.iter().filter(|claim| list.len() > 1 || !claim.is_true));
        for claim in goal.chain(unsure).filter(|claim| self.deeds.gems_in(&claim.literal).is_some()) {
            notes.push(claim.source.error(
                "the player's gems cannot be asked for here",
                "give a plot point a price, and ask for what that adds",
            ));
        }
        for (event, outcomes) in events.iter().zip(&self.outcomes) {
            if event.draft.rules.repeats && outcomes.iter().any(|outcome| self.deeds.money(&outcome.changes).price > 0)
            {
                notes.push(
                    event.draft.source.error("a plot point with a price cannot repeat", "write it once for each time"),
                );
            }
        }
    }

    pub fn initial(&self) -> impl Iterator<Item = Literal> {
        self.counts
            .iter()
            .flat_map(|([holder, thing], &[start, _])| (1..=start).map(move |count| at_least(holder, thing, count)))
    }

    /// `Needs: has (ann, 20 gems)` is a price that is paid back.
    pub fn money(&self, event: &Event, outcome: &Outcome) -> Money {
        let Money { price, reward, .. } = self.deeds.money(&outcome.changes);
        let asked = event.draft.rules.needs.iter().flatten().filter_map(|claim| self.deeds.gems_in(&claim.literal));
        let shown = asked.max().unwrap_or_default().saturating_sub(price);
        Money { price: price + shown, reward: reward + shown, funds: price + shown }
    }

    /// The action for one outcome of the event with an index. `plain` is that of its verb and its own lines.
    pub fn action(
        &self,
        plain: &Action,
        (index, event): (usize, &Event),
        outcome: &Outcome,
        translator: &Translator,
    ) -> Action {
        let mut needs = vec![plain.needs.clone(), formula(&outcome.when)];
        needs.extend(self.turns[index].iter().cloned());
        let is_counted =
            |need: &Literal| self.counts.contains_key(&[need.arguments[0].clone(), need.arguments[1].clone()]);
        let has_stock = |need: &Literal| {
            need.arguments[0] == self.deeds.name(self.deeds.hero)
                || self.initial().any(|it| it.arguments == need.arguments)
        };
        needs.extend(
            self.deeds
                .counts_needed(event)
                .into_iter()
                .filter(|need| is_counted(need) && has_stock(need))
                .map(Formula::Is),
        );

        let mut changes = plain.changes.clone();
        changes.extend(outcome.blocks.iter().map(|&block| Change::Add(answered(block))));
        let lines: Vec<_> = event.draft.lines.iter().chain(&event.draft.closing_lines).collect();
        for (literal, is_true) in outcome.answers.iter().flat_map(|&answer| &lines[answer].1.changes) {
            changes.extend(translator.written(literal, *is_true, event.draft.source));
        }
        let mut gains: BTreeMap<[String; 2], i32> = BTreeMap::new();
        for change in &outcome.changes {
            if let consequences::Change::Count(holder, thing, gain) = change {
                *gains.entry([holder.clone(), thing.clone()]).or_default() += gain;
            }
        }
        changes.extend(gains.iter().flat_map(|(key, &gain)| self.recount(key, gain)));
        let piles = event.counted.keys().filter_map(|role| event.role(role)).filter(|_| !event.draft.rules.repeats);
        changes.extend(piles.flat_map(|pile: NounId| removal(self.deeds.name(pile))));
        Action { needs: Formula::And(needs), changes, ..plain.clone() }
    }

    /// After a gain, someone has at least `n` if they had at least `n - gain`.
    fn recount(&self, key @ [holder, thing]: &[String; 2], gain: i32) -> Vec<Change> {
        let Some(&[_, most]) = self.counts.get(key).filter(|_| gain != 0) else { return Vec::new() };
        let change = |count: u32| {
            let before = count.saturating_add_signed(-gain);
            let had = at_least(holder, thing, before);
            let has = at_least(holder, thing, count);
            match before {
                0 => Change::Add(has),
                _ if gain > 0 => Change::When(Formula::Is(had), vec![Change::Add(has)]),
                _ => Change::When(not(&had.predicate, &[holder, thing]), vec![Change::Delete(has)]),
            }
        };
        (1..=most).map(change).collect()
    }
}
