//! Reads the nodes and edges of a Graphviz file. Ports, and attributes other than `label` and `dir`, are passed over.

mod tokens;

use crate::base::diagnostic::Diagnostic;
use std::collections::{BTreeMap, BTreeSet};
use tokens::{Fault, Token, Tokens};

type Node = usize;
type Edge = [Node; 2];

/// The largest graph that is read or laid out. A drawing can need cells by the square of the nodes.
pub(crate) const MAX_NODES: usize = 2_000;
pub(crate) const MAX_EDGES: usize = 10_000;
/// How deep subgraphs may nest.
const MAX_DEPTH: usize = 64;
/// The most nodes and pairs that statements may stand for, repeats included. A few bytes can name a million.
const MAX_MENTIONS: usize = 5_000_000;
const MAX_ARCS: usize = 1_000;
const MAX_LABEL: usize = 400;
const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

/// A graph, both as it is written and as a simple undirected one.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NamedGraph {
    /// As the file spells them, in the order in which it first does.
    pub names: Vec<String>,
    pub edges: Vec<Edge>,
    pub title: String,
    /// One for each node.
    pub labels: Vec<String>,
    /// The first links, as they are written. A graph with more is too large for anything that needs them.
    pub arcs: Vec<Arc>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Arc {
    pub from: Node,
    pub to: Node,
    pub label: String,
    pub is_two_way: bool,
    pub line: usize,
}

pub(crate) fn read(file: &str, bytes: &[u8]) -> Result<NamedGraph, Diagnostic> {
    let text = crate::base::text::decode(file, bytes)?;
    let text = text.trim_end();
    Tokens::new(text).and_then(Reader::read).map_err(|Fault { at, message, fix }| {
        let mistake = Diagnostic::error(file, message, fix);
        let index = text[..at].matches('\n').count();
        match text.lines().nth(index) {
            Some(line) => mistake.on_line(index + 1, line).about(text[at..].split_whitespace().next().unwrap_or("")),
            None => mistake,
        }
    })
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    names: Vec<String>,
    nodes: BTreeMap<String, Node>,
    edges: BTreeSet<Edge>,
    /// A subgraph that is opened again keeps its nodes.
    subgraphs: BTreeMap<String, BTreeSet<Node>>,
    mentions: usize,
    is_directed: bool,
    labels: BTreeMap<Node, String>,
    arcs: Vec<Arc>,
}

impl<'a> Reader<'a> {
    fn read(tokens: Tokens<'a>) -> Result<NamedGraph, Fault> {
        let (names, nodes, edges, subgraphs, labels, arcs) = Default::default();
        let mut reader = Self { tokens, names, nodes, edges, subgraphs, mentions: 0, is_directed: false, labels, arcs };
        reader.keyword("strict")?;
        reader.is_directed = reader.is_at("digraph");
        if !reader.keyword("graph")? && !reader.keyword("digraph")? {
            return Err(reader.expected("`graph` or `digraph`", "write a Graphviz file, such as `graph { a -- b }`"));
        }
        let title = reader.optional_name()?.unwrap_or_default();
        reader.block(0)?;
        reader.sign(';')?;
        if reader.tokens.token != Token::End {
            return Err(reader.expected("the end of the file", "keep one graph in a file, and check its braces"));
        }
        let labels = (0..reader.names.len()).map(|node| reader.labels.remove(&node).unwrap_or_default()).collect();
        Ok(NamedGraph {
            names: reader.names,
            edges: reader.edges.into_iter().collect(),
            title,
            labels,
            arcs: reader.arcs,
        })
    }

    fn expected(&self, what: &str, fix: &'static str) -> Fault {
        let found = match &self.tokens.token {
            Token::Word(name) | Token::Quoted(name) => format!("`{}`", name.chars().take(40).collect::<String>()),
            Token::Arrow => "a link".to_owned(),
            Token::Sign(sign) => format!("`{sign}`"),
            Token::End => "the end of the file".to_owned(),
        };
        self.tokens.fault(format!("expected {what}, and found {found}"), fix)
    }

    /// Passes over the token in hand if it is wanted, and says whether it was.
    fn accept(&mut self, wanted: bool) -> Result<bool, Fault> {
        if wanted { self.tokens.advance().map(|_| true) } else { Ok(false) }
    }

    fn sign(&mut self, sign: char) -> Result<bool, Fault> {
        self.accept(self.tokens.token == Token::Sign(sign))
    }

    fn is_at(&self, keyword: &str) -> bool {
        matches!(&self.tokens.token, Token::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    fn keyword(&mut self, keyword: &str) -> Result<bool, Fault> {
        self.accept(self.is_at(keyword))
    }

    fn optional_name(&mut self) -> Result<Option<String>, Fault> {
        let (Token::Word(name) | Token::Quoted(name)) = &self.tokens.token else { return Ok(None) };
        let mut name = name.clone();
        self.tokens.advance()?;
        while self.sign('+')? {
            let Token::Quoted(more) = &self.tokens.token else {
                return Err(self.expected("a quotation after `+`", "put the whole name in double quotes"));
            };
            name += more;
            self.tokens.advance()?;
        }
        Ok(Some(name))
    }

    fn name(&mut self, what: &str, fix: &'static str) -> Result<String, Fault> {
        self.optional_name()?.ok_or_else(|| self.expected(what, fix))
    }

    /// The statements between braces, and the nodes that they mention.
    fn block(&mut self, depth: usize) -> Result<BTreeSet<Node>, Fault> {
        if depth > MAX_DEPTH {
            return Err(self.tokens.fault(format!("subgraphs nest more than {MAX_DEPTH} deep"), "flatten them"));
        }
        let unclosed = self.tokens.fault("this `{` is never closed", "close it with `}`");
        if !self.sign('{')? {
            return Err(self.expected("`{`", "put a name of several words in double quotes, and statements in braces"));
        }
        let mut members = BTreeSet::new();
        while !self.sign('}')? {
            if self.tokens.token == Token::End {
                return Err(unclosed);
            } else if self.keyword("graph")? || self.keyword("node")? || self.keyword("edge")? {
                if self.tokens.token != Token::Sign('[') {
                    return Err(self.expected("`[`", "put a node called `graph`, `node` or `edge` in double quotes"));
                }
            } else if !self.sign(';')? && !self.sign(',')? {
                self.statement(depth, &mut members)?;
            }
            self.attributes()?;
        }
        Ok(members)
    }

    /// A node, a subgraph, a chain of edges between such, or `name = value`.
    fn statement(&mut self, depth: usize, members: &mut BTreeSet<Node>) -> Result<(), Fault> {
        let mut tails = BTreeSet::new();
        let mut links = Vec::new();
        let start = self.tokens.at;
        loop {
            let heads = self.end(depth)?;
            self.mentions += (tails.len() + 1) * heads.len();
            let pairs = tails.iter().flat_map(|&tail: &Node| heads.iter().map(move |&head| [tail, head]));
            for [tail, head] in pairs.filter(|[a, b]| a != b) {
                self.edges.insert([tail.min(head), tail.max(head)]);
                links.extend((self.arcs.len() + links.len() < MAX_ARCS).then_some([tail, head]));
                if self.edges.len() > MAX_EDGES {
                    return Err(self.too_many(MAX_EDGES, "links"));
                }
            }
            if self.mentions > MAX_MENTIONS {
                return Err(self.too_many(MAX_MENTIONS, "repeats of its nodes and links"));
            }
            members.extend(&heads);
            let is_lone = tails.is_empty();
            tails = heads;
            if !self.accept(self.tokens.token == Token::Arrow)? {
                return self.describe(if is_lone { tails } else { BTreeSet::new() }, &links, start);
            }
        }
    }

    /// Gives the attributes that follow a statement to its nodes, or to its links.
    fn describe(&mut self, nodes: BTreeSet<Node>, links: &[Edge], start: usize) -> Result<(), Fault> {
        let attributes = self.attributes()?;
        let label: Option<String> = attributes.get("label").map(|label| label.chars().take(MAX_LABEL).collect());
        if let Some(label) = &label {
            self.labels.extend(nodes.into_iter().map(|node| (node, label.clone())));
        }
        let direction = attributes.get("dir").map_or(if self.is_directed { "forward" } else { "both" }, String::as_str);
        for &[tail, head] in links {
            let [from, to] = if direction == "back" { [head, tail] } else { [tail, head] };
            let is_two_way = ["both", "none"].contains(&direction);
            let line = self.tokens.line_of(start);
            self.arcs.push(Arc { from, to, label: label.clone().unwrap_or_default(), is_two_way, line });
        }
        Ok(())
    }

    /// One end of an edge: a subgraph, or nodes with commas between them.
    fn end(&mut self, depth: usize) -> Result<BTreeSet<Node>, Fault> {
        if self.keyword("subgraph")? || self.tokens.token == Token::Sign('{') {
            let Some(name) = self.optional_name()? else { return self.block(depth + 1) };
            let is_reference = self.subgraphs.contains_key(&name) && self.tokens.token != Token::Sign('{');
            let added = if is_reference { BTreeSet::new() } else { self.block(depth + 1)? };
            let members = self.subgraphs.entry(name).or_default();
            members.extend(added);
            return Ok(members.clone());
        }
        let mut nodes = BTreeSet::new();
        loop {
            if KEYWORDS.iter().any(|keyword| self.is_at(keyword)) {
                return Err(self.expected("a node", "put a name that is a keyword in double quotes"));
            }
            let name = self.name("a node", "write a node as `a` and a link as `a -- b`")?;
            if self.sign('=')? {
                return self.name("a value", "write it as `name = value`").map(|_| nodes);
            }
            nodes.insert(self.node(name)?);
            while self.sign(':')? {
                self.name("a port", "write it as `node:port`, or put the whole name in double quotes")?;
            }
            if !self.sign(',')? || !matches!(self.tokens.token, Token::Word(_) | Token::Quoted(_)) {
                return Ok(nodes);
            }
        }
    }

    fn node(&mut self, name: String) -> Result<Node, Fault> {
        let node = *self.nodes.entry(name).or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.names.len() - 1
        });
        if node < MAX_NODES { Ok(node) } else { Err(self.too_many(MAX_NODES, "nodes")) }
    }

    fn too_many(&self, most: usize, what: &str) -> Fault {
        self.tokens.fault(format!("the graph has more than {most} {what}"), "lay it out in parts")
    }

    fn attributes(&mut self) -> Result<BTreeMap<String, String>, Fault> {
        let mut attributes = BTreeMap::new();
        const FIX: &str = "write attributes as `[name = value, name = \"two words\"]`";
        while self.sign('[')? {
            while !self.sign(']')? {
                let name = self.name("an attribute or `]`", FIX)?;
                if self.sign('=')? {
                    attributes.insert(name.to_lowercase(), self.name("a value", FIX)?);
                }
                while self.sign(',')? || self.sign(';')? {}
            }
        }
        Ok(attributes)
    }
}
