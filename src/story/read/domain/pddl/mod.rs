//! The reader for PDDL, which takes it as narrative researchers write it and not only as the standard has it.

mod action;
mod axiom;
mod durative;
mod formula;
mod numbers;
mod solution;
mod tree;
mod types;

pub(crate) use solution::read_solution;

use super::{Domain, Formula, Literal, Typed};
use crate::base::diagnostic::Diagnostic;
use std::collections::{BTreeMap, BTreeSet};
use tree::{Node, Notes};
use types::ROOT;

const MAX_ACTIONS: usize = 5_000;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Planning,
    /// Following a given plan, which can do without durations and numbers.
    Following,
}

/// Whether the text starts as PDDL does, and is more than a plan.
pub(crate) fn is_pddl(text: &str) -> bool {
    starts_as_pddl(text) && (!has_solution(text) || words_after(text, "define").any(|kind| kind != "plan"))
}

/// Whether the text has a `(define (plan`.
pub(crate) fn has_solution(text: &str) -> bool {
    starts_as_pddl(text) && words_after(text, "define").any(|kind| kind == "plan")
}

pub(crate) fn action_names(text: &str) -> impl Iterator<Item = String> {
    words_after(text, ":action").chain(words_after(text, ":durative-action"))
}

fn starts_as_pddl(text: &str) -> bool {
    let mut tokens = text.lines().flat_map(tree::tokens);
    tokens.next() == Some("(")
        && tokens.next().is_some_and(|word| ["define", "in-package"].contains(&word.to_lowercase().as_str()))
}

/// The word that follows each `keyword`, in lower case.
fn words_after(text: &str, keyword: &str) -> impl Iterator<Item = String> {
    let mut words = text.lines().flat_map(tree::tokens).filter(|token| *token != "(");
    std::iter::from_fn(move || {
        words.find(|word| word.eq_ignore_ascii_case(keyword))?;
        words.next().map(str::to_lowercase)
    })
}

/// Reads one domain and one problem from `(name, text)` pairs, in any order and in any number of files.
pub(crate) fn read_pddl(files: &[(&str, &str)], purpose: Purpose, notes: &mut Vec<Diagnostic>) -> Option<Domain> {
    let mut reader = Reader::new(files, purpose);
    let trees: Vec<_> = (0..files.len()).map(|file| reader.notes.parse(file)).collect();
    let tops: Option<Vec<Node>> =
        trees.into_iter().collect::<Option<Vec<_>>>().map(|all| all.into_iter().flatten().collect());
    let domain = tops.and_then(|tops| {
        let (domain, problem) = reader.definitions(&tops, files.first().map_or("", |file| file.0))?;
        reader.read(domain, problem)
    });
    let Notes { mut found, failed, .. } = reader.notes;
    found.sort_by_key(|note| (files.iter().position(|file| file.0 == note.file), note.line));
    notes.extend(found);
    domain.filter(|_| !failed)
}

struct Reader<'a> {
    notes: Notes<'a>,
    purpose: Purpose,
    /// Every type that has been declared or given to an object.
    types: BTreeSet<String>,
    /// The parameters of each declaration of each predicate.
    predicates: BTreeMap<String, Vec<Vec<Typed>>>,
    objects: Vec<Typed>,
    named: BTreeSet<String>,
    /// The variables that may be used at this point.
    scope: Vec<String>,
    /// What has been warned of, since once is enough.
    warned: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    fn new(files: &[(&'a str, &'a str)], purpose: Purpose) -> Self {
        Self {
            notes: Notes::new(files),
            types: BTreeSet::from([ROOT.to_owned()]),
            purpose,
            predicates: BTreeMap::new(),
            objects: Vec::new(),
            named: BTreeSet::new(),
            scope: Vec::new(),
            warned: BTreeSet::new(),
        }
    }

    fn definitions<'n>(&mut self, tops: &'n [Node], first_file: &str) -> Option<(&'n Node, &'n Node)> {
        let mut domain = None;
        let mut problem = None;
        for top in tops.iter().filter(|top| top.head() != Some("in-package")) {
            let (kind, slot) = match top.defines() {
                Some("plan") => continue,
                Some(kind @ "domain") => (kind, &mut domain),
                Some(kind @ "problem") => (kind, &mut problem),
                _ => {
                    let message = format!("`{}` is outside any domain or problem", top.name());
                    let fix =
                        "start with `(define (domain NAME)` or `(define (problem NAME)`, or remove an extra `)` above";
                    self.notes.error(top, message, fix);
                    continue;
                }
            };
            if slot.replace(top).is_some() {
                self.notes.error(top, format!("this is a second {kind}"), "give one domain and one problem");
            }
        }
        match (domain, problem) {
            (Some(domain), Some(problem)) => return Some((domain, problem)),
            (None, Some(problem)) => {
                self.notes.error(
                    problem,
                    "this problem comes without its domain",
                    "give `--domain` a file that begins `(define (domain`",
                );
            }
            (Some(domain), None) => {
                let fix = match self.purpose {
                    Purpose::Planning => "give the problem too, as in `PROBLEM.pddl --domain DOMAIN.pddl`",
                    Purpose::Following => "give the problem too, with `--problem PROBLEM.pddl`",
                };
                self.notes.error(domain, "this domain comes without a problem", fix);
            }
            (None, None) if self.notes.failed => {}
            (None, None) => {
                self.notes.found.push(Diagnostic::error(
                    first_file,
                    "there is no PDDL here",
                    "give a domain and a problem",
                ));
            }
        }
        None
    }

    fn read(&mut self, domain: &Node, problem: &Node) -> Option<Domain> {
        let all: Vec<&Node> = [domain, problem].iter().flat_map(|definition| &definition.items[2..]).collect();
        let sections = |name: &'static str| all.iter().copied().filter(move |section| section.head() == Some(name));
        let name = domain.items[1].rest().first().map_or("", Node::name).to_owned();
        for section in all.iter() {
            self.check_section(section, &name);
        }

        let types = self.hierarchy(sections(":types"));
        for section in sections(":constants").chain(sections(":objects")) {
            self.declare_objects(section);
        }
        for predicate in sections(":predicates").flat_map(Node::rest) {
            self.declare_predicate(predicate);
        }

        let initial = sections(":init").flat_map(Node::rest).flat_map(|fact| self.facts(fact)).collect();
        let timed = sections(":durative-action").filter(|_| self.purpose == Purpose::Following);
        let actions: Vec<&Node> = sections(":action").chain(timed).collect();
        if let Some(extra) = actions.get(MAX_ACTIONS) {
            let fix = "give actions parameters instead of writing one for each object";
            self.notes.error(extra, format!("there are more than {MAX_ACTIONS} actions"), fix);
        }
        let actions = actions.iter().take(MAX_ACTIONS).filter_map(|action| self.action(action)).collect();
        let Some(first_goal) = sections(":goal").next() else {
            self.notes.error(problem, "the problem has no goal", "add one, such as `(:goal (has arthur sword))`");
            return None;
        };
        let goal = Formula::And(sections(":goal").flat_map(Node::rest).filter_map(|goal| self.formula(goal)).collect());
        let goal_origin = self.notes.origin(first_goal);
        let mut domain = Domain {
            name,
            types,
            initial,
            goal,
            goal_origin,
            actions,
            objects: Vec::new(),
            axioms: Vec::new(),
            sorts: BTreeMap::new(),
        };
        domain.axioms = self.axioms(&Vec::from_iter(sections(":axiom").chain(sections(":derived"))), &domain);
        domain.objects = std::mem::take(&mut self.objects);
        Some(domain)
    }

    fn check_section(&mut self, section: &Node, domain: &str) {
        const KNOWN: [&str; 11] = [
            ":requirements",
            ":types",
            ":constants",
            ":predicates",
            ":action",
            ":axiom",
            ":derived",
            ":domain",
            ":objects",
            ":init",
            ":goal",
        ];
        match section.head() {
            Some(":domain") => {
                if let Some(other) = section.rest().first().filter(|other| other.name() != domain) {
                    let message = format!("the problem is for the domain `{}`, not `{domain}`", other.name());
                    self.notes.warn(other, message, "check that the two files belong together");
                }
            }
            Some(known) if KNOWN.contains(&known) => {
                // One missing `)` and one too many leave the brackets matched, and a section inside another.
                let is_section = |item: &&Node| item.head().is_some_and(|head| KNOWN.contains(&head));
                if let Some(inner) = section.rest().iter().find(is_section) {
                    self.notes.error(inner, format!("`{}` is inside `{known}`", inner.name()), "add a `)` before it");
                }
            }
            Some(":functions" | ":constraints") if section.rest().is_empty() => {}
            Some(":durative-action") if self.purpose == Purpose::Following => {}
            Some(":length") => {
                self.notes.warn(section, "`:length` is ignored", "remove it, or write `Length:` in a story file");
            }
            _ if self.is_annotation(section) || self.passes_over(section) || self.refuses(section) => {}
            _ => self.unknown(section, "a section", &KNOWN),
        }
    }

    /// What one entry of `:init` makes true.
    fn facts(&mut self, node: &Node) -> Vec<Literal> {
        match (node.head(), node.rest()) {
            (Some("and"), parts) => parts.iter().flat_map(|part| self.facts(part)).collect(),
            // What is not said to be true is false already.
            (Some("not"), [_]) => Vec::new(),
            (Some("at"), [time, fact]) if fact.word().is_none() && time.name().parse::<f64>().is_ok() => {
                self.refuse(node, "timed initial literals", "make the fact true from the start, or by an action");
                Vec::new()
            }
            _ => self.literal(node).into_iter().collect(),
        }
    }
}
