//! Why a goal cannot be reached: the chain of needs that ends at one which nothing provides.

use super::Grounding;
use super::facts::{Fact, Odometer, Work};
use super::schema::{Need, Outcome, Pattern, Schema, Term, UNBOUND};
use crate::base::diagnostic::{Diagnostic, closest};
use crate::story::planner::Atom;
use crate::story::read::domain::universe::Object;
use crate::story::read::domain::{Domain, Geography, Literal};
use std::collections::BTreeSet;

const BUDGET: u64 = 5_000_000;
const MAX_LINKS: usize = 200;
/// Of a longer chain, the middle is left out.
const MAX_SHOWN: usize = 6;

/// Says why, if the goal is out of reach even when no step undoes another.
pub(crate) fn explain_unreachable(domain: &Domain, geography: &Geography, any_map: bool) -> Option<Diagnostic> {
    let grounding = Grounding::new(domain, geography, any_map).ok()?;
    (!grounding.relaxation.can_end()).then(|| Explainer { grounding: &grounding, work: Work(BUDGET) }.explain())
}

/// A fact that cannot be made true, or false. Some of its arguments may be open.
#[derive(Clone)]
struct MissingFact {
    fact: Fact,
    wanted: bool,
    spelled: String,
}

/// An action that would provide a fact, and the first thing that it lacks itself.
struct Provider {
    action: usize,
    lack: Option<MissingFact>,
    /// How many of its needs are met. The provider that comes closest is the one that the writer meant.
    met: usize,
}

/// How far a list of needs can be met.
#[derive(Default)]
struct Attempt {
    met: usize,
    lack: Option<MissingFact>,
}

/// The facts of which a need asks for any one, if that is all that it asks.
fn alternatives(need: &Need) -> Option<Vec<&Pattern>> {
    match need {
        Need::Fact(pattern, true) => Some(vec![pattern]),
        Need::Join(false, options) => Some(options.iter().map(alternatives).collect::<Option<Vec<_>>>()?.concat()),
        _ => None,
    }
}

struct Explainer<'a> {
    grounding: &'a Grounding<'a>,
    work: Work,
}

impl<'a> Explainer<'a> {
    fn explain(&mut self) -> Diagnostic {
        let Grounding { domain, rules, schemas, .. } = self.grounding;
        let goal = &schemas[rules.len()];
        let Some(mut lack) = self.attempt(goal, vec![&goal.needs], goal.unbound()).lack else {
            return domain.goal_origin.error("the goal can never be met", "check its variables and their types");
        };
        let mut links = Vec::new();
        let mut origin = &domain.goal_origin;
        let mut asked = BTreeSet::new();
        let mut subject = "the goal";
        let (last, fix, culprit) = loop {
            asked.insert((lack.fact.clone(), lack.wanted));
            let needs = format!("{subject} needs `{}`", lack.spelled);
            let predicate = self.predicate(&lack.fact);
            let providers = self.providers(&lack);
            let is_fresh = |lack: &MissingFact| !asked.contains(&(lack.fact.clone(), lack.wanted));
            let rank = |provider: &&Provider| (provider.lack.as_ref().is_some_and(is_fresh), provider.met);
            let Some(best) = providers.iter().rev().max_by_key(rank) else {
                break (format!("{needs}, which nothing provides"), self.fix(&lack), predicate);
            };
            let action = rules[best.action];
            let only = if providers.iter().all(|other| other.action == best.action) { "only " } else { "" };
            let is_axiom = best.action >= domain.actions.len();
            let giver = if is_axiom { "an axiom".to_owned() } else { format!("`{}`", action.name) };
            let link = format!("{needs}, which {only}{giver} gives");
            origin = &action.origin;
            match &best.lack {
                Some(next) if is_fresh(next) && links.len() < MAX_LINKS => lack = next.clone(),
                Some(next) if !is_fresh(next) => {
                    links.push(link);
                    let fix = "make one of these true at the start, or add another way to it".to_owned();
                    break (format!("that needs `{}` first, which goes in a circle", next.spelled), fix, &action.name);
                }
                _ => {
                    let fix = "check that there are objects which fit all its parameters and needs".to_owned();
                    break (format!("{link}, and that can never happen"), fix, &action.name);
                }
            }
            links.push(link);
            subject = "that";
        };
        if links.len() > MAX_SHOWN {
            let skipped = links.len() - (MAX_SHOWN - 1);
            links.splice(2..2 + skipped, [format!("and so on for {skipped} more steps")]);
        }
        links.push(last);
        origin.error(format!("the goal cannot be reached: {}", links.join("; ")), fix).about(culprit)
    }

    fn fix(&self, lack: &MissingFact) -> String {
        if !lack.wanted {
            return "take it out of the initial state, or let an action delete it".to_owned();
        }
        let domain = self.grounding.domain;
        let given =
            domain.initial.iter().chain(domain.changes().filter(|(_, value)| *value).map(|(literal, _)| literal));
        let given: BTreeSet<&str> = given.map(|literal| literal.predicate.as_str()).collect();
        let predicate = self.predicate(&lack.fact);
        match closest(predicate, given).filter(|known| known != predicate) {
            Some(known) => {
                format!("did you mean `{known}`? If not, make it true at the start, or let an action add it")
            }
            None => "make it true at the start, or let an action add it".to_owned(),
        }
    }

    fn providers(&mut self, lack: &MissingFact) -> Vec<Provider> {
        let mut providers = Vec::new();
        for (action, schema) in self.grounding.schemas.iter().enumerate() {
            let mut open = vec![(&schema.outcomes, vec![&schema.needs])];
            while let Some((outcomes, needs)) = open.pop().filter(|(all, _)| self.work.spend(1 + all.len()).is_ok()) {
                for outcome in outcomes {
                    match outcome {
                        Outcome::Set(pattern, value) if (pattern.predicate, *value) == (lack.fact[0], lack.wanted) => {
                            let mut binding = schema.unbound();
                            if schema.unify(pattern, &lack.fact[1..], &mut binding) {
                                let Attempt { met, lack } = self.attempt(schema, needs.clone(), binding);
                                providers.push(Provider { action, lack, met });
                            }
                        }
                        Outcome::Set(..) => {}
                        Outcome::When(condition, inner) => open.push((inner, [&needs[..], &[condition]].concat())),
                        Outcome::Over(_, inner) => open.push((inner, needs.clone())),
                    }
                }
            }
        }
        providers
    }

    /// Looks for the values of the open variables under which the most needs are met.
    fn attempt(&mut self, schema: &Schema, mut needs: Vec<&Need>, binding: Vec<Object>) -> Attempt {
        let mut flat = Vec::new();
        needs.reverse();
        while let Some(need) = needs.pop().filter(|_| self.work.spend(1).is_ok()) {
            match need {
                Need::Join(true, parts) => needs.extend(parts.iter().rev()),
                Need::Over(false, _, inner) => needs.push(inner),
                other => flat.push(other),
            }
        }
        // Unchanging facts say what the action is about, so they choose the values and the rest takes the blame.
        let rank = |need: &&Need| {
            alternatives(need).map_or(2, |facts| usize::from(facts.iter().any(|fact| self.is_fluent(fact))))
        };
        // Of those, the ones that name something already known say the most.
        let is_vague = |need: &&Need| {
            let mut terms = alternatives(need).into_iter().flatten().flat_map(|fact| &fact.terms);
            rank(need) == 0 && terms.all(|term| term.value(&binding) == UNBOUND)
        };
        flat.sort_by_key(|need| (rank(need), is_vague(need)));
        let unchanging = flat.partition_point(|need| rank(need) == 0);
        let mut best = Attempt::default();
        let mut open = vec![(0, binding.clone())];
        let mut about = binding;
        while let Some((met, binding)) = open.pop().filter(|(_, binding)| self.work.spend(1 + binding.len()).is_ok()) {
            let Some(need) = flat.get(met) else { return Attempt { met, lack: None } };
            if met <= unchanging {
                about.clone_from(&binding);
            }
            match self.meet(schema, need, binding) {
                Ok(bindings) => open.extend(bindings.into_iter().rev().map(|binding| (met + 1, binding))),
                Err(lack) if lack.is_some() && (best.lack.is_none() || met > best.met) => {
                    // What is lacking everywhere is not blamed on the first place that was tried.
                    best = Attempt { met, lack: self.meet(schema, need, about.clone()).err().flatten().or(lack) };
                }
                Err(_) => {}
            }
        }
        best
    }

    /// The extensions of `binding` that meet one need, or else what it lacks.
    fn meet(
        &mut self,
        schema: &Schema,
        need: &Need,
        mut binding: Vec<Object>,
    ) -> Result<Vec<Vec<Object>>, Option<MissingFact>> {
        let facts = &self.grounding.explorer.facts;
        match need {
            Need::Fact(pattern, true) => {
                let candidates = facts.candidates(&pattern.fact(&binding));
                self.work.spend(candidates.len() * (1 + binding.len())).map_err(|_| None)?;
                let extend = |&id: &usize| {
                    let mut extended = binding.clone();
                    (self.can_be(id, true) && schema.unify(pattern, &facts.all[id][1..], &mut extended))
                        .then_some(extended)
                };
                let bindings: Vec<_> = candidates.iter().filter_map(extend).collect();
                if bindings.is_empty() { Err(Some(self.lack(schema, pattern, &binding, true))) } else { Ok(bindings) }
            }
            Need::Fact(pattern, false) => match facts.find(&pattern.fact(&binding)) {
                Some(id) if !self.can_be(id, false) => Err(Some(self.lack(schema, pattern, &binding, false))),
                _ => Ok(vec![binding]),
            },
            Need::Same(left, right, wanted) => {
                let (left, right) = (left.value(&binding), right.value(&binding));
                if left == UNBOUND || right == UNBOUND || (left == right) == *wanted {
                    Ok(vec![binding])
                } else {
                    Err(None)
                }
            }
            Need::Over(true, variables, inner) => {
                let mut odometer = Odometer::new(schema, variables);
                let outer = binding.clone();
                while odometer.turn(&mut binding) && self.work.spend(1 + binding.len()).is_ok() {
                    if let Some(lack) = self.attempt(schema, vec![inner], binding.clone()).lack {
                        return Err(Some(lack));
                    }
                }
                Ok(vec![outer])
            }
            Need::Join(_, options) if alternatives(need).is_some() => {
                let outcomes: Vec<_> =
                    options.iter().map(|option| self.meet(schema, option, binding.clone())).collect();
                let bindings: Vec<_> = outcomes.iter().flatten().flatten().cloned().collect();
                if bindings.is_empty() {
                    Err(outcomes.into_iter().find_map(|outcome| outcome.err().flatten()))
                } else {
                    Ok(bindings)
                }
            }
            Need::Join(_, options) => {
                let attempts = options.iter().map(|option| self.attempt(schema, vec![option], binding.clone()).lack);
                // In `imply`, the lack of the conclusion says more than that of the negated premise.
                match attempts.collect::<Option<Vec<MissingFact>>>() {
                    Some(lacks) => Err(lacks.into_iter().rev().max_by_key(|lack| lack.wanted)),
                    None => Ok(vec![binding]),
                }
            }
            Need::Over(false, ..) => Ok(vec![binding]),
        }
    }

    fn can_be(&self, id: usize, value: bool) -> bool {
        self.grounding.relaxation.can_be(Atom(id as u32), value)
    }

    fn is_fluent(&self, pattern: &Pattern) -> bool {
        self.grounding.universe.is_fluent(&self.grounding.predicates.names[pattern.predicate as usize])
    }

    fn predicate(&self, fact: &Fact) -> &'a String {
        &self.grounding.predicates.names[fact[0] as usize]
    }

    fn lack(&self, schema: &Schema, pattern: &Pattern, binding: &[Object], wanted: bool) -> MissingFact {
        let name = |term: &Term| match (*term, term.value(binding)) {
            (Term::Variable(variable), UNBOUND) => schema.variables[variable].clone(),
            (_, object) => self.grounding.universe.name(object).to_owned(),
        };
        let fact = pattern.fact(binding);
        let literal =
            Literal { predicate: self.predicate(&fact).clone(), arguments: pattern.terms.iter().map(name).collect() };
        MissingFact { fact, wanted, spelled: format!("{}{literal}", if wanted { "" } else { "not " }) }
    }
}
