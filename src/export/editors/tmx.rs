//! A map for Tiled as XML, from the same fields as its JSON has.

use super::tiled::{File, Layer};
use serde_json::Value;

/// The fields of the JSON that XML has under another name, or as elements.
const NO_ATTRIBUTES: [&str; 4] = ["image", "imagewidth", "imageheight", "type"];

/// XML cannot hold a control character, even as a number.
fn escaped(text: &str) -> String {
    let letter = |letter: char| match letter {
        '&' | '<' | '>' | '"' | '\n' | '\r' | '\t' => format!("&#{};", u32::from(letter)),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER.into(),
        _ => letter.into(),
    };
    text.chars().map(letter).collect()
}

fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), escaped)
}

fn each(list: &Value, write: impl Fn(&Value) -> String) -> String {
    list.as_array().into_iter().flatten().map(write).collect()
}

/// With its plain fields as attributes, and its properties before the `content`.
fn element(name: &str, fields: &Value, content: &str) -> String {
    let attribute = |(key, value): (&String, &Value)| match value {
        Value::Array(_) => None,
        _ if NO_ATTRIBUTES.contains(&key.as_str()) && name != "object" => None,
        Value::Bool(flag) => Some(format!(" {key}=\"{}\"", u8::from(*flag))),
        _ => Some(format!(" {key}=\"{}\"", plain(value))),
    };
    let attributes: String = fields.as_object().into_iter().flatten().filter_map(attribute).collect();
    let property = |it: &Value| {
        let [name, kind, value] = ["name", "type", "value"].map(|key| plain(&it[key]));
        format!("<property name=\"{name}\" type=\"{kind}\" value=\"{value}\"/>")
    };
    let properties = each(&fields["properties"], property);
    let properties = if properties.is_empty() { properties } else { format!("<properties>{properties}</properties>") };
    format!("<{name}{attributes}>{properties}{content}</{name}>\n")
}

fn tile(fields: &Value) -> String {
    let frames = each(&fields["animation"], |frame| element("frame", frame, ""));
    element("tile", fields, &if frames.is_empty() { frames } else { format!("<animation>{frames}</animation>") })
}

fn tileset(fields: &Value) -> String {
    let [source, width, height] = ["image", "imagewidth", "imageheight"].map(|key| plain(&fields[key]));
    let image = format!("\n<image source=\"{source}\" width=\"{width}\" height=\"{height}\"/>\n");
    element("tileset", fields, &(image + &each(&fields["tiles"], tile)))
}

fn layer(Layer { head, data }: &Layer) -> String {
    let Some(width) = head["width"].as_u64() else {
        return element("objectgroup", head, &each(&head["objects"], |object| element("object", object, "")));
    };
    let row = |row: &[u32]| row.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
    let rows: Vec<String> = data.chunks(width as usize).map(row).collect();
    element("layer", head, &format!("<data encoding=\"csv\">\n{}\n</data>", rows.join(",\n")))
}

pub(super) fn write(File { head, layers }: &File) -> Vec<u8> {
    let content = each(&head["tilesets"], tileset) + &layers.iter().map(layer).collect::<String>();
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}", element("map", head, &content)).into_bytes()
}
