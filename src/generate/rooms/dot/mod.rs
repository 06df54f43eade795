//! Reads the nodes and edges of a Graphviz file. Directions, attributes and ports are passed over.

mod tokens;

use super::embed::{Edge, MAX_EDGES, MAX_NODES, Node, sorted};
use crate::base::diagnostic::Diagnostic;
use std::collections::{BTreeMap, BTreeSet};
use tokens::{Fault, Token, Tokens};

/// How deep subgraphs may nest.
const MAX_DEPTH: usize = 64;
/// The most nodes and pairs that statements may stand for, repeats included. A few bytes can name a million.
const MAX_MENTIONS: usize = 5_000_000;
const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

/// A simple undirected graph.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct NamedGraph {
    /// As the file spells them, in the order in which it first does.
    pub names: Vec<String>,
    pub edges: Vec<Edge>,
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
}

impl<'a> Reader<'a> {
    fn read(tokens: Tokens<'a>) -> Result<NamedGraph, Fault> {
        let (nodes, edges, subgraphs) = Default::default();
        let mut reader = Self { tokens, names: Vec::new(), nodes, edges, subgraphs, mentions: 0 };
        reader.keyword("strict")?;
        if !reader.keyword("graph")? && !reader.keyword("digraph")? {
            return Err(reader.expected("`graph` or `digraph`", "write a Graphviz file, such as `graph { a -- b }`"));
        }
        reader.optional_name()?;
        reader.block(0)?;
        reader.sign(';')?;
        if reader.tokens.token != Token::End {
            return Err(reader.expected("the end of the file", "keep one graph in a file, and check its braces"));
        }
        Ok(NamedGraph { names: reader.names, edges: reader.edges.into_iter().collect() })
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
        loop {
            let heads = self.end(depth)?;
            self.mentions += (tails.len() + 1) * heads.len();
            let pairs = tails.iter().flat_map(|&tail| heads.iter().map(move |&head| sorted([tail, head])));
            for edge in pairs.filter(|[a, b]| a != b) {
                self.edges.insert(edge);
                if self.edges.len() > MAX_EDGES {
                    return Err(self.too_many(MAX_EDGES, "links"));
                }
            }
            if self.mentions > MAX_MENTIONS {
                return Err(self.too_many(MAX_MENTIONS, "repeats of its nodes and links"));
            }
            members.extend(&heads);
            tails = heads;
            if !self.accept(self.tokens.token == Token::Arrow)? {
                return Ok(());
            }
        }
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

    fn attributes(&mut self) -> Result<(), Fault> {
        const FIX: &str = "write attributes as `[name = value, name = \"two words\"]`";
        while self.sign('[')? {
            while !self.sign(']')? {
                self.name("an attribute or `]`", FIX)?;
                if self.sign('=')? {
                    self.name("a value", FIX)?;
                }
                while self.sign(',')? || self.sign(';')? {}
            }
        }
        Ok(())
    }
}
