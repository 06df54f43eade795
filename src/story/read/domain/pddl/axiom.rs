//! Axioms and derived predicates.

use super::tree::Node;
use super::{MAX_ACTIONS, Reader};
use crate::story::planner::Tags;
use crate::story::read::domain::{Action, Axiom, Change, Domain, Formula, Literal};
use std::collections::{BTreeMap, BTreeSet};

const PARTS: [&str; 3] = [":vars", ":context", ":implies"];

impl Reader<'_> {
    /// Reads the sections of a domain that has all else already.
    pub(super) fn axioms(&mut self, sections: &[&Node], domain: &Domain) -> Vec<Axiom> {
        if let Some(extra) = sections.get(MAX_ACTIONS) {
            self.notes.error(extra, format!("there are more than {MAX_ACTIONS} axioms"), "give them variables");
            return Vec::new();
        }
        let rules: Vec<(&Node, Action)> = sections.iter().filter_map(|&node| Some((node, self.rule(node)?))).collect();
        let stored = stored_predicates(&rules, domain);
        let mut axioms = Vec::new();
        for (node, rule) in rules {
            let is_stored = |(fact, _): (&Literal, bool)| stored.contains(&fact.predicate);
            let is_trigger = rule.changes.iter().flat_map(Change::literals).any(is_stored);
            if is_trigger && node.head() == Some(":derived") {
                let message = format!("`{}` is derived here, and is also set by an action or in `:init`", rule.name);
                self.notes.error(node, message, "give the two different names");
            }
            axioms.push(Axiom { rule, layer: (!is_trigger).then_some(0) });
        }
        if let Err(circular) = stratify(&mut axioms) {
            let rule = &axioms[circular].rule;
            let message = format!("`{}` depends on the negation of a predicate that is derived in a circle", rule.name);
            self.notes.fail(rule.origin.error(message, "derive no predicate from its own negation"));
        }
        axioms
    }

    fn rule(&mut self, node: &Node) -> Option<Action> {
        let parts = match (node.head(), node.rest()) {
            (Some(":derived"), [head, body]) if head.head().is_some() => {
                let parameters = self.typed_variables(head.rest());
                let arguments = parameters.iter().map(|parameter| parameter.name.clone()).collect();
                let fact = Literal { predicate: head.name().to_owned(), arguments };
                Some((parameters, self.formula(body), vec![Change::Add(fact)]))
            }
            (Some(":derived"), _) => {
                self.notes.error(node, "this is no derived predicate", "write `(:derived (NAME ?x) CONDITION)`");
                None
            }
            (_, items) => {
                let [variables, context, implies] = self.parts(items, &PARTS);
                let parameters = variables.map(|list| self.variables(list)).unwrap_or_default();
                let needs = context.map_or(Some(Formula::And(Vec::new())), |context| self.formula(context));
                if implies.is_none() {
                    self.notes.error(node, "this axiom implies nothing", "add `:implies (FACT)`");
                }
                Some((parameters, needs, implies.map(|effect| self.changes(effect)).unwrap_or_default()))
            }
        };
        self.scope.clear();
        let (parameters, needs, changes) = parts?;
        let name = changes.iter().flat_map(Change::literals).next()?.0.predicate.clone();
        Some(Action {
            name,
            parameters,
            needs: needs?,
            changes,
            tags: Tags::default(),
            origin: self.notes.origin(node),
        })
    }
}

/// The predicates that keep their value from step to step, so that an axiom can only set them, as Glaive's do.
fn stored_predicates(rules: &[(&Node, Action)], domain: &Domain) -> BTreeSet<String> {
    let given = domain.initial.iter().chain(domain.changes().map(|(fact, _)| fact));
    let mut stored: BTreeSet<String> = given.map(|fact| fact.predicate.clone()).collect();
    for (_, rule) in rules.iter().filter(|(node, _)| node.head() == Some(":axiom")) {
        let is_definition = match &rule.changes[..] {
            [Change::Add(fact)] => !rule.needs.literals().contains(&(fact, false)),
            _ => false,
        };
        if !is_definition {
            stored.extend(rule.changes.iter().flat_map(Change::literals).map(|(fact, _)| fact.predicate.clone()));
        }
    }
    stored
}

/// Puts each definition in a later layer than those that it negates, and sorts by that. Fails with one that has none.
fn stratify(axioms: &mut [Axiom]) -> Result<(), usize> {
    /// No real domain nests its negations so deep, and a circle would raise the layers for ever.
    const MAX_LAYERS: usize = 32;
    let definitions = || axioms.iter().enumerate().filter(|(_, axiom)| axiom.layer.is_some());
    let mut layers: BTreeMap<String, usize> = definitions().map(|(_, axiom)| (axiom.rule.name.clone(), 0)).collect();
    let mut has_risen = true;
    while std::mem::take(&mut has_risen) {
        for (index, Axiom { rule, .. }) in definitions() {
            let above = |(fact, wanted): (&Literal, bool)| Some(layers.get(&fact.predicate)? + usize::from(!wanted));
            let least = rule.needs.literals().into_iter().filter_map(above).max().unwrap_or(0);
            if least > MAX_LAYERS {
                return Err(index);
            } else if least > layers[&rule.name] {
                layers.insert(rule.name.clone(), least);
                has_risen = true;
            }
        }
    }
    for axiom in axioms.iter_mut() {
        axiom.layer = axiom.layer.map(|_| layers[&axiom.rule.name]);
    }
    axioms.sort_by_key(|axiom| axiom.layer);
    Ok(())
}
