//! PDDL's brackets as a tree, and the notes that point into it.

use crate::base::diagnostic::{Diagnostic, ENOUGH};
use crate::story::read::domain::Origin;

/// Everything after the parser walks the tree by recursion, which this keeps shallow.
const MAX_DEPTH: usize = 64;
/// Each word or list takes hundreds of bytes on its way to a domain.
const MAX_NODES: usize = 1_000_000;
/// What word processors and typeset papers make of `-`.
const DASHES: [char; 5] = ['\u{2010}', '\u{2011}', '\u{2013}', '\u{2014}', '\u{2212}'];

/// A word in lower case, or a list.
#[derive(Debug)]
pub(super) struct Node {
    /// An index into the files being read.
    file: u32,
    line: u32,
    word: Option<Box<str>>,
    pub items: Vec<Node>,
}

impl Node {
    pub fn word(&self) -> Option<&str> {
        self.word.as_deref()
    }

    /// The word that a list starts with.
    pub fn head(&self) -> Option<&str> {
        self.items.first()?.word()
    }

    /// The items of a list after the first.
    pub fn rest(&self) -> &[Node] {
        self.items.get(1..).unwrap_or_default()
    }

    /// `domain`, for `(define (domain NAME) ...)`.
    pub fn defines(&self) -> Option<&str> {
        self.rest().first().and_then(Node::head).filter(|_| self.head() == Some("define"))
    }

    pub fn is_empty_list(&self) -> bool {
        self.word.is_none() && self.items.is_empty()
    }

    /// What to call it in a message.
    pub fn name(&self) -> &str {
        self.word().or(self.head()).unwrap_or("(")
    }
}

/// The files being read, and what has been found wrong with them.
pub(super) struct Notes<'a> {
    files: Vec<(&'a str, Vec<&'a str>)>,
    pub found: Vec<Diagnostic>,
    pub failed: bool,
}

impl<'a> Notes<'a> {
    pub fn new(files: &[(&'a str, &'a str)]) -> Self {
        let files = files.iter().map(|&(name, text)| (name, text.lines().collect())).collect();
        Self { files, found: Vec::new(), failed: false }
    }

    pub fn origin(&self, node: &Node) -> Origin {
        let (file, lines) = &self.files[node.file as usize];
        let text = lines[node.line as usize - 1].chars().take(300).collect();
        Origin { file: (*file).to_owned(), line: node.line as usize, text }
    }

    pub fn error(&mut self, node: &Node, message: impl Into<String>, fix: impl Into<String>) {
        self.fail(self.origin(node).error(message, fix).about(node.name()));
    }

    pub fn fail(&mut self, mistake: Diagnostic) {
        if !std::mem::replace(&mut self.failed, true) || !self.is_full() {
            self.found.push(mistake);
        }
    }

    pub fn warn(&mut self, node: &Node, message: impl Into<String>, fix: impl Into<String>) {
        if !self.is_full() {
            self.found.push(self.origin(node).error(message, fix).about(node.name()).warning());
        }
    }

    pub fn is_full(&self) -> bool {
        self.found.len() >= ENOUGH
    }

    /// The lists and words at the top of one file, unless its brackets do not match.
    pub fn parse(&mut self, file: usize) -> Option<Vec<Node>> {
        let parsed = parse(file as u32, &self.files[file].1);
        parsed.map_err(|(node, message, fix)| self.error(&node, message, fix)).ok()
    }
}

fn parse(file: u32, lines: &[&str]) -> Result<Vec<Node>, (Node, String, &'static str)> {
    let mut top = Vec::new();
    let mut open = Vec::<Node>::new();
    let mut count = 0;
    for (line, text) in (1..).zip(lines) {
        for token in tokens(text) {
            let node = Node { file, line, word: None, items: Vec::new() };
            count += usize::from(token != ")");
            let finished = match token {
                _ if count > MAX_NODES => {
                    let message = format!("the file has more than {MAX_NODES} words and lists");
                    return Err((node, message, "use fewer objects, or give actions parameters"));
                }
                "(" if open.len() == MAX_DEPTH => {
                    let message = format!("brackets are nested more than {MAX_DEPTH} deep");
                    return Err((node, message, "close the brackets above, or write the formula more flatly"));
                }
                "(" => {
                    open.push(node);
                    continue;
                }
                ")" => match open.pop() {
                    Some(list) => list,
                    None => return Err((node, "this `)` closes nothing".into(), "remove it, or an extra one above")),
                },
                word => Node { word: Some(word.to_lowercase().replace(DASHES, "-").into()), ..node },
            };
            open.last_mut().map_or(&mut top, |list| &mut list.items).push(finished);
        }
    }
    match open.pop() {
        Some(list) => Err((unclosed(list), "this bracket is never closed".into(), "add the missing `)`")),
        None => Ok(top),
    }
}

/// A missing `)` shows only at the end of the file. A section that has swallowed the next one is where it belongs.
fn unclosed(mut list: Node) -> Node {
    let is_section = |node: &Node| node.head().is_some_and(|head| head.starts_with(':'));
    match list.items.iter().position(|item| is_section(item) && item.items.iter().any(is_section)) {
        Some(index) => list.items.swap_remove(index),
        None => list,
    }
}

/// The brackets and words of one line, without its comment.
pub(super) fn tokens(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = line.split(';').next().unwrap_or_default();
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let end = rest.find(|letter: char| letter.is_whitespace() || letter == '(' || letter == ')');
        let (token, after) = rest.split_at(end.map_or(rest.len(), |end| end.max(1)));
        rest = after;
        Some(token).filter(|token| !token.is_empty())
    })
}
