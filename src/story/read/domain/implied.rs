//! Domains with one agent who is never named: `(robot-at ?room)`, `(holding ?key)`.

use super::sorts::CHARACTER;
use super::{Action, Change, Domain, Formula, Literal, Typed};
use std::collections::BTreeSet;

/// No name in PDDL has a space, so this clashes with none.
const AGENT_TYPE: &str = "the agent";
const AGENT: &str = "?agent";
const LOCATING: [&str; 8] = ["at", "in", "is", "on", "loc", "location", "current", "position"];

impl Domain {
    /// The same domain with its agent as an object, who is the first parameter of every action.
    /// `None` unless some action moves a fact of one argument that is true of just one object at the start.
    /// `holds` picks the predicates of one argument that say what the agent carries.
    pub fn with_agent_named(&self, holds: impl Fn(&str) -> bool) -> Option<Domain> {
        let is_sole = |name: &&str| self.initial.iter().filter(|fact| fact.predicate == *name).count() == 1;
        let whereabouts = self.actions.iter().filter_map(moved).find(is_sole)?;
        let start = self.initial.iter().find(|fact| fact.predicate == whereabouts)?.arguments.first()?;
        if self.actions.iter().any(|action| action.parameter(AGENT).is_some()) {
            return None;
        }
        let lying = self.things_at(start);
        let is_taken = |fact: &Literal| fact.predicate == "at" && fact.arguments.len() == 2;
        let at = lying.filter(|_| self.initial.iter().any(is_taken)).unwrap_or("at");
        let word = whereabouts.split(['-', '_']).find(|word| !word.is_empty() && !LOCATING.contains(word));
        let is_free =
            |name: &&str| self.objects.iter().all(|it| it.name != *name && !it.types.iter().any(|sort| sort == name));
        let agent =
            word.filter(|word| !["room", "place"].contains(word)).into_iter().chain(["hero", "you"]).find(is_free)?;

        let lift = |literal: &mut Literal, who: &str| {
            if literal.arguments.len() == 1 && (literal.predicate == whereabouts || holds(&literal.predicate)) {
                literal.arguments.insert(0, who.to_owned());
            }
            if literal.predicate == whereabouts || Some(&*literal.predicate) == lying {
                at.clone_into(&mut literal.predicate);
            }
        };
        let typed = |name: &str| Typed { name: name.to_owned(), types: vec![AGENT_TYPE.to_owned()] };
        let mut domain = self.clone();
        domain.objects.insert(0, typed(agent));
        for fact in &mut domain.initial {
            lift(fact, agent);
        }
        domain.goal.edit(&|literal| lift(literal, agent));
        domain.sorts.insert(agent.to_owned(), CHARACTER);
        for axiom in &mut domain.axioms {
            axiom.rule.edit(&|literal| lift(literal, agent));
        }
        for action in &mut domain.actions {
            action.edit(&|literal| lift(literal, AGENT));
            // A parameter with no type must not come to stand for the new object.
            let untyped = action.parameters.iter().filter(|parameter| parameter.types.is_empty());
            let others = untyped.map(|it| Formula::Not(Formula::Equal(it.name.clone(), AGENT.to_owned()).into()));
            action.needs = Formula::And([action.needs.clone()].into_iter().chain(others).collect());
            action.parameters.insert(0, typed(AGENT));
        }
        Some(domain)
    }

    /// The predicate that says where things lie: it changes, and it puts them at objects of the sort of `place`.
    fn things_at(&self, place: &str) -> Option<&str> {
        let sort = |name: &str| {
            let types = self.objects.iter().filter(|object| object.name == name).flat_map(|object| &object.types);
            let kinds = self.initial.iter().filter(|fact| fact.arguments == [name]).map(|fact| &fact.predicate);
            types.chain(kinds).collect::<BTreeSet<_>>()
        };
        let changing: BTreeSet<&String> = self.changes().map(|(literal, _)| &literal.predicate).collect();
        let places = sort(place);
        let is_place = |name: &str| name == place || !sort(name).is_disjoint(&places);
        let lies = |fact: &&Literal| fact.pair().is_some_and(|(what, there)| !is_place(what) && is_place(there));
        self.initial.iter().filter(|fact| changing.contains(&fact.predicate)).find(lies).map(|fact| &*fact.predicate)
    }
}

/// The predicate that an action deletes for one parameter and adds for another.
fn moved(action: &Action) -> Option<&str> {
    let changes: Vec<(&Literal, bool)> = action.changes.iter().flat_map(Change::literals).take(32).collect();
    let is_single = |literal: &Literal| matches!(&literal.arguments[..], [only] if action.parameter(only).is_some());
    let mut deleted = changes.iter().filter(|(literal, adds)| !adds && is_single(literal));
    let arrives = |from: &Literal| {
        changes.iter().any(|&(to, adds)| adds && is_single(to) && to.predicate == from.predicate && to != from)
    };
    // Stacking blocks shifts `clear` too, but among many other changes.
    deleted.find(|(from, _)| changes.len() <= 4 && arrives(from)).map(|(literal, _)| &*literal.predicate)
}
