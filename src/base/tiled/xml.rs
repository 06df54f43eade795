//! Tiled's XML as the JSON that it writes of the same map or tileset.

use roxmltree::{Document, Node};
use serde_json::{Map, Value};

/// Groups of layers nest no deeper.
const MAX_DEPTH: usize = 32;
const TEXTS: [&str; 8] = ["name", "type", "class", "value", "source", "orientation", "encoding", "compression"];

fn attributes(node: Node) -> Map<String, Value> {
    let value = |name: &str, text: &str| match text.parse::<serde_json::Number>() {
        Ok(number) if name == "infinite" => Value::Bool(number.as_u64() != Some(0)),
        Ok(number) if !TEXTS.contains(&name) => Value::Number(number),
        _ => Value::from(text),
    };
    node.attributes().map(|it| (it.name().to_owned(), value(it.name(), it.value()))).collect()
}

fn data(node: Node) -> Value {
    let text = node.text().unwrap_or_default().trim();
    let number = |text: &str| text.trim().parse::<u32>().map_or_else(|_| Value::from(text), Value::from);
    match node.attribute("encoding") {
        Some("csv") => text.split(',').map(number).collect(),
        Some(_) => text.into(),
        None => {
            node.children().filter(Node::is_element).map(|tile| number(tile.attribute("gid").unwrap_or("0"))).collect()
        }
    }
}

fn element(node: Node, depth: usize) -> Value {
    let mut fields = attributes(node);
    for child in node.children().filter(|child| child.is_element() && depth < MAX_DEPTH) {
        let list = match child.tag_name().name() {
            "data" => {
                fields.extend(attributes(child));
                fields.insert("data".to_owned(), data(child));
                continue;
            }
            "properties" => {
                let property = |it: Node| serde_json::json!({"name": it.attribute("name"), "value": it.attribute("value").or(it.text())});
                fields
                    .insert("properties".to_owned(), child.children().filter(Node::is_element).map(property).collect());
                continue;
            }
            "layer" | "objectgroup" | "group" => "layers",
            "tileset" => "tilesets",
            "tile" => "tiles",
            "object" => "objects",
            _ => continue,
        };
        if let Value::Array(list) = fields.entry(list).or_insert_with(|| Value::Array(Vec::new())) {
            list.push(element(child, depth + 1));
        }
    }
    fields.into()
}

/// Entities of a document's own are refused, so none can name a file or fill the memory.
pub(super) fn to_json(text: &str) -> Result<Value, String> {
    // The parser calls itself for each element within another.
    let step = |tag: &str| {
        if tag.starts_with('/') {
            -1
        } else {
            i32::from(!tag.split('>').next().is_some_and(|it| it.ends_with(['/', '?', '-'])))
        }
    };
    let depths = text.split('<').skip(1).scan(0, |depth, tag| {
        *depth = (*depth + step(tag)).max(0);
        Some(*depth)
    });
    if depths.max().unwrap_or(0) > 2 * MAX_DEPTH as i32 {
        return Err("its elements are nested too deep".to_owned());
    }
    Ok(element(Document::parse(text).map_err(|error| error.to_string())?.root_element(), 0))
}
