//! A grammar as the text of a lore file.

use super::{Grammar, Wundt};

/// Lists are broken before this column.
const WIDTH: usize = 116;

impl Grammar {
    /// A lore file with this grammar alone.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn to_lore(&self, name: &str) -> String {
        let Grammar { overlay, length, method, threshold, remembers, seed, .. } = self;
        let Wundt { heights, slopes, onsets } = self.wundt;
        let [name, overlay] = [name, overlay].map(|text| ron::to_string(text).unwrap_or_default());
        let mut text = format!("(\n    format: 1,\n    grammars: {{\n        {name}: (\n");
        let mut line = |depth: usize, line: &str| text += &format!("{}{line}\n", "    ".repeat(depth));
        line(3, &format!("overlay: {overlay}, length: {length:?}, method: {method:?}, seed: {seed},"));
        line(3, &format!("threshold: {threshold:?}, remembers: {remembers},"));
        line(3, &format!("wundt: (heights: {heights:?}, slopes: {slopes:?}, onsets: {onsets:?}),"));
        line(3, "rules: {");
        for (left, rights) in &self.rules {
            let rights: Vec<String> = rights.iter().map(|right| format!("\"{right}\"")).collect();
            for part in wrapped(&format!("\"{left}\": [{}],", rights.join(", ")), ", ").iter() {
                line(4, part);
            }
        }
        line(3, "},");
        line(3, "frequencies: {");
        let frequencies = self.frequencies.iter().map(|(shape, frequency)| format!("\"{shape}\": {frequency:?}, "));
        for part in wrapped(&frequencies.collect::<String>(), ", ").iter() {
            line(4, part);
        }
        line(3, "},");
        line(3, "references: [");
        for reference in &self.references {
            for part in wrapped(&format!("\"{reference}\","), " ").iter() {
                line(4, part);
            }
        }
        line(3, "],");
        text + "        ),\n    },\n)\n"
    }
}

fn wrapped(text: &str, after: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in text.split_inclusive(after) {
        match lines.last_mut() {
            Some(line) if line.len() + piece.len() <= WIDTH - 16 => line.push_str(piece),
            _ => lines.push(piece.to_owned()),
        }
    }
    lines.into_iter().map(|line| line.trim_end().to_owned()).collect()
}
