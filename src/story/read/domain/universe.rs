//! The objects of a domain by number, and which of them a variable can stand for.

use super::{Action, Domain, Literal};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// An index into [`Universe::names`].
pub(super) type Object = u32;

pub(super) struct Universe<'a> {
    /// The declared objects, and then those that are only named.
    pub names: Vec<&'a str>,
    numbers: BTreeMap<&'a str, Object>,
    members: BTreeMap<&'a str, Vec<Object>>,
    subtypes: BTreeMap<&'a str, Vec<&'a str>>,
    /// The predicates that some action changes.
    fluents: BTreeSet<&'a str>,
    /// The objects of each unchanging predicate with one argument, which is how untyped domains write types.
    kinds: BTreeMap<&'a str, BTreeSet<Object>>,
    fitting: RefCell<BTreeMap<Vec<String>, Rc<[Object]>>>,
}

impl<'a> Universe<'a> {
    pub fn new(domain: &'a Domain) -> Self {
        let named = domain.literals().flat_map(|literal| &literal.arguments).filter(|name| !is_variable(name));
        let mut names = Vec::new();
        let mut numbers = BTreeMap::new();
        for name in domain.objects.iter().map(|object| &object.name).chain(named) {
            numbers.entry(name.as_str()).or_insert_with(|| {
                names.push(name.as_str());
                names.len() as Object - 1
            });
        }
        let mut members = BTreeMap::<_, Vec<_>>::new();
        let mut subtypes = BTreeMap::<_, Vec<_>>::new();
        for object in &domain.objects {
            for name in &object.types {
                members.entry(name.as_str()).or_default().push(numbers[&*object.name]);
            }
        }
        for (child, parent) in domain.types.iter().collect::<BTreeSet<_>>() {
            subtypes.entry(parent.as_str()).or_default().push(child.as_str());
        }
        let fluents: BTreeSet<_> = domain.changes().map(|(literal, _)| literal.predicate.as_str()).collect();
        let mut kinds = BTreeMap::<_, BTreeSet<_>>::new();
        for fact in domain.initial.iter().filter(|fact| !fluents.contains(&*fact.predicate)) {
            if let [name] = fact.arguments.as_slice() {
                kinds.entry(fact.predicate.as_str()).or_default().extend(numbers.get(&**name));
            }
        }
        Self { names, numbers, members, subtypes, fluents, kinds, fitting: RefCell::default() }
    }

    pub fn number(&self, name: &str) -> Option<Object> {
        self.numbers.get(name).copied()
    }

    pub fn name(&self, object: Object) -> &'a str {
        self.names[object as usize]
    }

    pub fn is_fluent(&self, predicate: &str) -> bool {
        self.fluents.contains(predicate)
    }

    /// The objects of any of these types, in rising order. With no types, all objects.
    pub fn of_types(&self, types: &[String]) -> Rc<[Object]> {
        let find = || {
            if types.is_empty() {
                return (0..self.names.len() as Object).collect();
            }
            let mut open = types.iter().map(String::as_str).collect::<Vec<_>>();
            let mut seen = BTreeSet::new();
            let mut objects = Vec::new();
            while let Some(name) = open.pop() {
                if seen.insert(name) {
                    objects.extend(self.members.get(name).into_iter().flatten());
                    open.extend(self.subtypes.get(name).into_iter().flatten());
                }
            }
            objects.sort_unstable();
            objects.dedup();
            objects.into()
        };
        self.fitting.borrow_mut().entry(types.to_vec()).or_insert_with(find).clone()
    }

    /// The objects that a parameter can be by its types and kinds, or `None` if nothing limits it.
    pub fn candidates(&self, action: &Action, parameter: usize) -> Option<Vec<Object>> {
        let typed = &action.parameters[parameter];
        let is_kind = |need: &&Literal| need.arguments == [typed.name.as_str()] && !self.is_fluent(&need.predicate);
        let kinds: BTreeSet<_> =
            action.needs.required().into_iter().filter(is_kind).map(|need| &*need.predicate).collect();
        let fits =
            |object: &Object| kinds.iter().all(|kind| self.kinds.get(kind).is_some_and(|all| all.contains(object)));
        let is_limited = !typed.types.is_empty() || !kinds.is_empty();
        is_limited.then(|| self.of_types(&typed.types).iter().copied().filter(fits).collect())
    }
}

pub(super) fn is_variable(name: &str) -> bool {
    name.starts_with('?')
}
