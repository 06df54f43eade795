//! Who the characters are, and which of them takes an action.

use super::sorts::CHARACTER;
use super::universe::{Object, Universe};
use super::{Action, Domain, Geography, Instance};
use std::collections::BTreeSet;

impl Domain {
    /// For each action, the parameter that stands for whoever takes it, if any does.
    pub fn actors(&self, geography: &Geography) -> Vec<Option<usize>> {
        let universe = Universe::new(self);
        let walkers = walkers(self, geography, &universe);
        let places = geography.places.iter().filter_map(|place| universe.number(place)).collect();
        let mut actors: Vec<_> =
            self.actions.iter().map(|action| actor(self, action, geography, &universe, &walkers, &places)).collect();
        for walk in &geography.moves {
            actors[walk.action] = Some(walk.who);
        }
        actors
    }

    /// Those who are somewhere at the start and whom a move action can move, in the order of their declaration.
    pub fn walkers(&self, geography: &Geography) -> Vec<&str> {
        let universe = Universe::new(self);
        walkers(self, geography, &universe).into_iter().map(|walker| universe.name(walker)).collect()
    }

    /// Whoever takes each step that has an actor.
    pub fn acting<'a>(&self, geography: &Geography, steps: &'a [Instance]) -> Vec<&'a str> {
        let actors = self.actors(geography);
        steps.iter().filter_map(|step| Some(step.arguments[actors[step.action]?].as_str())).collect()
    }
}

fn walkers(domain: &Domain, geography: &Geography, universe: &Universe) -> BTreeSet<Object> {
    let located = geography.located(domain, universe);
    let mut walkers = BTreeSet::new();
    for walk in &geography.moves {
        match universe.candidates(&domain.actions[walk.action], walk.who) {
            Some(objects) => walkers.extend(objects.into_iter().filter(|object| located.contains(object))),
            None => return located,
        }
    }
    walkers
}

/// The first parameter that can be a character, unless it is a thing that a later one stands by or holds.
fn actor(
    domain: &Domain,
    action: &Action,
    geography: &Geography,
    universe: &Universe,
    walkers: &BTreeSet<Object>,
    places: &BTreeSet<Object>,
) -> Option<usize> {
    let required = action.needs.required();
    let name = |parameter: usize| action.parameters[parameter].name.as_str();
    let is_place = |parameter: usize| match universe.candidates(action, parameter) {
        Some(objects) => !objects.is_empty() && objects.iter().all(|object| places.contains(object)),
        None => action.literals().filter_map(|fact| fact.pair_of(&geography.at)).any(|pair| pair.1 == name(parameter)),
    };
    let may_walk = |parameter: usize| {
        universe.candidates(action, parameter).is_none_or(|objects| objects.iter().any(|one| walkers.contains(one)))
    };
    let is_subject = |parameter| required.iter().filter_map(|need| need.pair()).any(|pair| pair.0 == name(parameter));
    let sorts: Vec<_> = (0..action.parameters.len()).map(|at| domain.sort_of_parameter(action, at, universe)).collect();
    let is_being = |&parameter: &usize| match sorts[parameter] {
        Some(CHARACTER) => true,
        _ if sorts.contains(&Some(CHARACTER)) => sorts[parameter].is_none() && may_walk(parameter),
        Some(_) => !is_place(parameter) && may_walk(parameter),
        None => !is_place(parameter),
    };
    let mut beings = (0..action.parameters.len()).filter(is_being);
    let first = beings.next()?;
    if may_walk(first) {
        Some(first)
    } else {
        beings.find(|&other| may_walk(other) && is_subject(other)).or(Some(first))
    }
}
