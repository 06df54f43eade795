//! Declarations: types, objects, predicates and lists of variables.

use super::Reader;
use super::tree::Node;
use crate::base::diagnostic::{closest, did_you_mean};
use crate::story::read::domain::Typed;

pub(super) const ROOT: &str = "object";
const MAX_OBJECTS: usize = 20_000;
const MAX_VARIABLES: usize = 32;
const MAX_TYPES: usize = 1_000;

impl Reader<'_> {
    /// Each type with each of its parents.
    pub(super) fn hierarchy<'n>(&mut self, sections: impl Iterator<Item = &'n Node>) -> Vec<(String, String)> {
        let mut pairs = Vec::new();
        for (node, parents) in sections.flat_map(|section| self.typed_list(section.rest())).collect::<Vec<_>>() {
            let name = node.name().to_owned();
            pairs.extend(parents.iter().filter(|parent| **parent != name).map(|parent| (name.clone(), parent.clone())));
            self.types.extend(parents.into_iter().chain([name]));
            if self.types.len() > MAX_TYPES {
                self.notes.error(node, format!("there are more than {MAX_TYPES} types"), "use fewer");
                break;
            }
        }
        pairs
    }

    pub(super) fn declare_objects(&mut self, section: &Node) {
        for (node, types) in self.typed_list(section.rest()) {
            if node.name().starts_with('?') {
                self.notes.error(node, format!("`{}` is a variable, not an object", node.name()), "remove the `?`");
                continue;
            }
            for name in &types {
                self.check_type(node, name);
            }
            self.add_object(node, types);
        }
    }

    /// Takes in a name that was not declared, with the type that its predicate asks for if that is clear.
    pub(super) fn meet_object(&mut self, node: &Node, predicate: &str, position: usize) {
        if !self.named.contains(node.name()) {
            let types = match self.predicates.get(predicate).map(Vec::as_slice) {
                Some([only]) => only.get(position).map(|parameter| parameter.types.clone()),
                _ => None,
            };
            self.add_object(node, types.unwrap_or_default());
        }
    }

    fn add_object(&mut self, node: &Node, types: Vec<String>) {
        if self.objects.len() == MAX_OBJECTS {
            self.notes.error(node, format!("there are more than {MAX_OBJECTS} objects"), "use fewer");
        }
        if self.objects.len() <= MAX_OBJECTS {
            self.named.insert(node.name().to_owned());
            let types = if types.is_empty() { vec![ROOT.to_owned()] } else { types };
            self.objects.push(Typed { name: node.name().to_owned(), types });
        }
    }

    pub(super) fn declare_predicate(&mut self, node: &Node) {
        let Some(name) = node.head() else {
            return self.notes.error(node, "this is not a predicate", "declare one as in `(at ?who ?place)`");
        };
        let parameters = self.typed_list(node.rest());
        let parameters = parameters.into_iter().map(|(node, types)| Typed { name: node.name().to_owned(), types });
        self.predicates.entry(name.to_owned()).or_default().push(parameters.collect());
    }

    /// Reads a list of variables, and brings them into scope.
    pub(super) fn variables(&mut self, list: &Node) -> Vec<Typed> {
        if list.word().is_some() {
            self.notes.error(list, "a list of variables belongs here", "write it in brackets, as in `(?who ?place)`");
        }
        self.typed_variables(&list.items)
    }

    pub(super) fn typed_variables(&mut self, items: &[Node]) -> Vec<Typed> {
        let mut variables = Vec::<Typed>::new();
        for (node, mut types) in self.typed_list(items) {
            let name = node.name().to_owned();
            if variables.len() == MAX_VARIABLES {
                self.notes.error(node, format!("there are more than {MAX_VARIABLES} variables here"), "use fewer");
                break;
            } else if !name.starts_with('?') {
                self.notes.error(node, format!("`{name}` is not a variable"), format!("write `?{name}`"));
            } else if variables.iter().any(|other| other.name == name) {
                self.notes.error(node, format!("`{name}` is listed twice"), "give each variable its own name");
            }
            for name in types.iter() {
                self.check_type(node, name);
            }
            if types.iter().any(|name| name == ROOT) {
                types.clear();
            }
            self.scope.push(name.clone());
            variables.push(Typed { name, types });
        }
        variables
    }

    fn check_type(&mut self, node: &Node, name: &str) {
        if !self.types.contains(name) && !self.notes.is_full() && self.warned.insert(format!("type {name}")) {
            let fix = did_you_mean(closest(name, self.types.iter().map(String::as_str)), "add it to `:types`");
            self.notes.warn(node, format!("the type `{name}` is not declared"), fix);
        }
    }

    /// Reads `a b - t c - (either u v) d` as each name with its types.
    fn typed_list<'n>(&mut self, items: &'n [Node]) -> Vec<(&'n Node, Vec<String>)> {
        let mut list = Vec::<(&Node, Vec<String>)>::new();
        let mut untyped_from = 0;
        let mut items = items.iter();
        while let Some(item) = items.next() {
            let Some(word) = item.word() else {
                if !self.refuses(item) && !item.name().starts_with(':') {
                    self.notes.error(item, "a name belongs here, not a list", "remove the brackets");
                }
                continue;
            };
            let types = match word.strip_prefix('-') {
                None => {
                    list.push((item, Vec::new()));
                    continue;
                }
                Some("") => self.type_after(item, items.next()),
                Some(joined) => vec![joined.to_owned()],
            };
            for entry in list[untyped_from..].iter_mut() {
                entry.1.clone_from(&types);
            }
            untyped_from = list.len();
        }
        list
    }

    fn type_after(&mut self, dash: &Node, node: Option<&Node>) -> Vec<String> {
        const MAX_LETTERS: usize = 1_000;
        let names = match node {
            Some(node) if node.head() == Some("either") => node.rest(),
            Some(node) => std::slice::from_ref(node),
            None => &[],
        };
        let words: Option<Vec<String>> = names.iter().map(|name| name.word().map(str::to_owned)).collect();
        let is_sound =
            |words: &Vec<String>| (1..=MAX_VARIABLES).contains(&words.len()) && words.concat().len() <= MAX_LETTERS;
        words.filter(is_sound).unwrap_or_else(|| {
            self.notes.error(dash, "a type belongs after this `-`", "write `- TYPE` or `- (either TYPE TYPE)`");
            Vec::new()
        })
    }
}
