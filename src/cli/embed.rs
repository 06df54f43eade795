//! `storyworld embed`: a Graphviz file as rooms on a grid.

use super::{Outcome, input, print, say};
use crate::base::diagnostic::Diagnostic;
use crate::base::dot::{self, NamedGraph};
use crate::base::grid::Tile;
use crate::base::progress::Progress;
use crate::generate::rooms::embed::{Edge, EmbedError, Embedding, Hubs, Join, Request, embed};
use clap::Args;
use serde_json::json;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

/// The most letters of a name that fit into a cell of the drawing.
const MAX_LABEL: usize = 12;

#[derive(Args)]
pub(super) struct EmbedArgs {
    /// A Graphviz file
    graph: PathBuf,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Refuse a graph that is not planar, and name the links in conflict
    #[arg(long)]
    no_stairs: bool,
    /// The same seed always gives the same layout
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
}

impl EmbedArgs {
    pub fn run(&self) -> Outcome {
        let file = self.graph.display().to_string();
        let NamedGraph { names, edges, .. } =
            dot::read(&file, &input::read(&self.graph)?).map_err(|mistake| mistake.render())?;
        let request =
            Request { nodes: names.len(), edges: &edges, stairs: !self.no_stairs, hubs: Hubs::Never, seed: self.seed };
        let embedding = embed(request, &Progress::default()).map_err(|error| refusal(&file, error, &names))?;
        print(&if self.json { to_json(&embedding, &lower_case(&file, &names)) } else { to_text(&embedding, &names) })
    }
}

fn link([a, b]: Edge, names: &[String]) -> String {
    format!("{} -- {}", names[a], names[b])
}

fn refusal(file: &str, error: EmbedError, names: &[String]) -> String {
    let mistake = match error {
        EmbedError::NotPlanar(conflict) => {
            let links: Vec<String> = conflict.into_iter().map(|edge| link(edge, names)).collect();
            let message = format!("the graph is not planar: these links cannot all be doors: {}", links.join(", "));
            Diagnostic::error(file, message, "remove one of them, or leave out --no-stairs")
        }
        // The reader has the same limits, and nothing here cancels.
        EmbedError::TooLarge | EmbedError::Cancelled => {
            Diagnostic::error(file, "the graph is too large", "lay it out in parts")
        }
    };
    mistake.render()
}

/// Names that differ only by case keep their spelling, for they are different nodes.
fn lower_case(file: &str, names: &[String]) -> Vec<String> {
    let mut spellings: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for name in names.iter() {
        spellings.entry(name.to_lowercase()).or_default().push(name);
    }
    for alike in spellings.values().filter(|alike| alike.len() > 1) {
        let message = format!("`{}` differ only by case, so they keep it", alike.join("` and `"));
        say(&Diagnostic::error(file, message, "spell them alike if they are one node").warning().render());
    }
    let spell = |name: &String| Some(name.to_lowercase()).filter(|lower| spellings[lower].len() == 1);
    names.iter().map(|name| spell(name).unwrap_or_else(|| name.clone())).collect()
}

fn to_json(embedding: &Embedding, names: &[String]) -> String {
    let cells = embedding.cells.iter().zip(names).flat_map(|(cells, name)| {
        cells.iter().map(move |cell| json!({ "x": cell.x, "y": cell.y, "node": name }).to_string())
    });
    let [doors, stairs] = [&embedding.doors, &embedding.stairs]
        .map(|joins| list(joins.iter().map(|join| json!(join.cells).to_string()).collect()));
    format!("{{\n  \"cells\": {},\n  \"doors\": {doors},\n  \"stairs\": {stairs}\n}}", list(cells.collect()))
}

/// A JSON list with an item on each line.
fn list(items: Vec<String>) -> String {
    if items.is_empty() { "[]".to_owned() } else { format!("[\n    {}\n  ]", items.join(",\n    ")) }
}

/// A floor plan: walls between nodes, a gap for each door, and each name in its node's first cell.
fn to_text(embedding: &Embedding, names: &[String]) -> String {
    let Embedding { cells, doors, stairs, .. } = embedding;
    let owners: BTreeMap<Tile, usize> =
        cells.iter().enumerate().flat_map(|(node, own)| own.iter().map(move |&cell| (cell, node))).collect();
    let gaps: BTreeSet<[Tile; 2]> = doors.iter().flat_map(|&Join { cells: [a, b], .. }| [[a, b], [b, a]]).collect();
    let is_wall = |a: Tile, b: Tile| owners.get(&a) != owners.get(&b);
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0).clamp(3, MAX_LABEL) + 2;
    let far = owners.keys().fold(Tile::new(-2, -2), |far, cell| Tile::new(far.x.max(cell.x), far.y.max(cell.y)));

    let mut lines = Vec::new();
    for y in 0..=far.y + 1 {
        let mut rows: [String; 3] = Default::default();
        for cell in (0..=far.x + 1).map(|x| Tile::new(x, y)) {
            let [north, _, _, west] = cell.neighbours();
            let has_post = [north, west, north + west - cell].into_iter().any(|other| is_wall(cell, other));
            let top = match (is_wall(cell, north), gaps.contains(&[cell, north])) {
                (_, true) => format!("{:-^width$}", "   "),
                (true, _) => "-".repeat(width),
                _ => " ".repeat(width),
            };
            let side = if is_wall(cell, west) { '|' } else { ' ' };
            let label = owners.get(&cell).map(|&node| if cells[node][0] == cell { &names[node] } else { "." });
            let label: String = label.unwrap_or("").replace(char::is_whitespace, " ").chars().take(width - 2).collect();
            rows[0] += &format!("{}{top}", if has_post { '+' } else { ' ' });
            rows[1] += &format!("{}{label:^width$}", if gaps.contains(&[cell, west]) { ' ' } else { side });
            rows[2] += &format!("{side}{:width$}", "");
        }
        lines.extend(rows.iter().take(if y > far.y { 1 } else { 3 }).map(|row| row.trim_end().to_owned()));
    }
    lines.extend(stairs.iter().map(|stair| format!("Stairs: {}", link(stair.nodes, names))));
    let nodes = names.len();
    let cells = owners.len();
    let doors = doors.len();
    let stairs = stairs.len();
    lines.push(format!("Rooms: {nodes}, cells: {cells}, doors: {doors}, stairs: {stairs}"));
    lines.join("\n")
}
