//! Conditions, and what is ignored or refused in them.
//!
//! A part that is ignored or mistaken is read as `None`. The notes tell which it was.

use super::Reader;
use super::tree::Node;
use crate::base::diagnostic::{closest, did_you_mean};
use crate::story::read::domain::{Formula, Literal};

/// What planners of believable characters add to PDDL. It restricts plans, so every plan is still there without it.
const ANNOTATIONS: [&str; 10] = [
    "intends",
    ":agents",
    ":consent",
    ":consenting",
    ":observing",
    ":actors",
    ":actor",
    ":initiator",
    ":intentions",
    ":intends",
];

/// The words of the features that are not supported, the feature's name, and what to do instead.
const UNSUPPORTED: [(&[&str], &str, &str); 8] = [
    (
        &[":functions", "increase", "decrease", "assign", "scale-up", "scale-down", "<", ">", "<=", ">="],
        "numeric fluents",
        "say it with predicates; every action costs 1",
    ),
    (&[":metric"], "plan metrics", "remove it; every action costs 1"),
    (&[":durative-action", ":duration"], "durative actions", "write it as an `:action`"),
    (&[":process", ":event"], "processes and events", "write it as an `:action`"),
    (
        &[":constraints", "preference"],
        "constraints and preferences",
        "put what must hold in the goal or a precondition",
    ),
    (&["oneof", "probabilistic", "unknown", ":observe"], "uncertain facts", "write an action for each outcome"),
    (&[":task", ":method", ":htn", ":expansion"], "hierarchical tasks", "write plain actions and a goal"),
    (&["believes"], "beliefs", "use a plain predicate, such as `(knows ?who ?secret)`"),
];

impl Reader<'_> {
    pub(super) fn formula(&mut self, node: &Node) -> Option<Formula> {
        match (node.head(), node.rest()) {
            _ if node.is_empty_list() => Some(Formula::And(Vec::new())),
            (Some("and"), parts) => Some(Formula::And(parts.iter().filter_map(|part| self.formula(part)).collect())),
            (Some("or"), parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.formula(part)).collect();
                parts.into_iter().collect::<Option<_>>().map(Formula::Or)
            }
            (Some("not"), [inner]) => Some(Formula::Not(Box::new(self.formula(inner)?))),
            (Some("imply"), [premise, conclusion]) => {
                let (premise, conclusion) = (self.formula(premise), self.formula(conclusion));
                Some(Formula::Or(vec![Formula::Not(Box::new(premise?)), conclusion?]))
            }
            (Some(quantifier @ ("forall" | "exists")), [variables, body]) => {
                let outer = self.scope.len();
                let variables = self.variables(variables);
                let body = self.formula(body);
                self.scope.truncate(outer);
                let quantify = if quantifier == "forall" { Formula::ForAll } else { Formula::Exists };
                Some(quantify(variables, Box::new(body?)))
            }
            (Some("="), [left, right]) if left.word().and(right.word()).is_some() => {
                let (left, right) = (self.term(left, "=", 0), self.term(right, "=", 1));
                Some(Formula::Equal(left?, right?))
            }
            _ => self.literal(node).map(Formula::Is),
        }
    }

    pub(super) fn literal(&mut self, node: &Node) -> Option<Literal> {
        if self.is_annotation(node) || self.passes_over(node) || self.is_misused_keyword(node) {
            return None;
        }
        let Some(predicate) = node.head().filter(|head| !head.starts_with('?')) else {
            let message = format!("a fact belongs here, not `{}`", node.name());
            self.notes.error(
                node,
                message,
                "write a predicate and its arguments in brackets, as in `(at ?who ?place)`",
            );
            return None;
        };
        // A story may well have a predicate of its own called `unknown` or `believes`.
        let nested = node.rest().iter().find(|argument| argument.word().is_none());
        if (nested.is_some() || predicate.starts_with(['<', '>'])) && self.refuses(node) {
            return None;
        }
        if nested.is_some() {
            self.refuse(
                node,
                "facts and functions as arguments",
                "give only names and variables, or add a missing `)`",
            );
            return None;
        }
        self.check_arity(node, predicate);
        let arguments: Vec<_> =
            node.rest().iter().enumerate().map(|(at, term)| self.term(term, predicate, at)).collect();
        Some(Literal { predicate: predicate.to_owned(), arguments: arguments.into_iter().collect::<Option<_>>()? })
    }

    fn is_misused_keyword(&mut self, node: &Node) -> bool {
        let usage = match node.head() {
            // `check_section` has reported a section inside another.
            Some(head) if head.starts_with(':') && self.notes.failed => return true,
            Some("=") if node.rest().iter().any(|side| side.word().is_none()) => {
                self.refuse(node, "numeric and object fluents", "say it with predicates; every action costs 1");
                return true;
            }
            Some("=") => "`(= A B)` compares two names in a condition",
            Some("not") => "`(not A)` takes one part, which in an effect is a single fact",
            Some("and") => "in an effect, write `(and (not A) (not B))`",
            Some("or") => "`(or A B)` belongs in a condition",
            Some("imply") => "`(imply A B)` takes two parts, and belongs in a condition",
            Some("exists") => "`(exists (?x) A)` takes variables and one part, and belongs in a condition",
            Some("forall") => "`(forall (?x) A)` takes variables and one part, and belongs in a condition or an effect",
            Some("when") => "`(when CONDITION EFFECT)` takes two parts, and belongs in an effect",
            _ => return false,
        };
        self.notes.error(node, format!("`{}` cannot be used like this", node.name()), usage);
        true
    }

    fn check_arity(&mut self, node: &Node, predicate: &str) {
        let given = node.rest().len();
        if let Some(declarations) = self.predicates.get(predicate)
            && declarations.iter().take(100).all(|parameters| parameters.len() != given)
        {
            let declared = declarations[0].len();
            let message = format!("`{predicate}` is declared with {declared} arguments, but has {given} here");
            self.notes.warn(node, message, "make them agree; as it is, they are two different predicates");
        }
    }

    fn term(&mut self, node: &Node, predicate: &str, position: usize) -> Option<String> {
        let name = node.name();
        if !name.starts_with('?') {
            self.meet_object(node, predicate, position);
        } else if !self.scope.iter().any(|variable| variable == name) {
            let known = self.scope.iter().map(String::as_str).filter(|_| !self.notes.is_full());
            let fix = did_you_mean(
                closest(name, known),
                "list it in the action's `:parameters`, or in a `forall` or `exists`",
            );
            self.notes.error(node, format!("the variable `{name}` is not declared"), fix);
            return None;
        }
        Some(name.to_owned())
    }

    /// Whether it is about intentions. The first of each kind gets a warning.
    pub(super) fn is_annotation(&mut self, node: &Node) -> bool {
        let name = node.name();
        let is_one = ANNOTATIONS.contains(&name);
        if is_one && self.warned.insert(name.to_owned()) {
            let fix = "characters act whenever preconditions allow; put what must limit them in `:precondition`";
            self.notes.warn(node, format!("`{name}` is ignored, here and wherever else it stands"), fix);
        }
        is_one
    }

    /// Whether it is a feature that is not supported, which is then reported.
    pub(super) fn refuses(&mut self, node: &Node) -> bool {
        let feature = UNSUPPORTED.iter().find(|(words, ..)| words.contains(&node.name()));
        feature.inspect(|(_, feature, fix)| self.refuse(node, feature, fix)).is_some()
    }

    pub(super) fn refuse(&mut self, node: &Node, feature: &str, fix: &str) {
        self.notes.error(node, format!("{feature} (`{}`) are not supported", node.name()), fix);
    }

    /// Reports a keyword that is none of `known`.
    pub(super) fn unknown(&mut self, node: &Node, role: &str, known: &[&str]) {
        let fix = did_you_mean(
            closest(node.name(), known.iter().copied()),
            format!("use one of {}, or check the brackets above", known.join(", ")),
        );
        self.notes.error(node, format!("`{}` is not supported as {role}", node.name()), fix);
    }
}
