//! Which colour of a painted map means which biome.
//!
//! A legend is read as its biomes and its colours in order, whatever stands between them. So a list, a
//! table from a spreadsheet and a JSON object all do.

use super::TerrainError;
use crate::lore::Biome;

const FORMAT: u32 = 1;
const MAX_ENTRIES: usize = 256;
/// What may head a table.
const HEADINGS: [&str; 10] = ["biome", "name", "colour", "color", "hex", "rgb", "r", "g", "b", "legend"];

pub(crate) type Legend = Vec<([u8; 3], Biome)>;

pub(crate) fn standard() -> Legend {
    Biome::ALL.map(|biome| (biome.colour(), biome)).into()
}

pub(crate) fn read(text: &str) -> Result<Legend, TerrainError> {
    let mut colours = Vec::new();
    let mut biomes = Vec::new();
    let mut channels = Vec::new();
    let fault = |line: usize, why: String| TerrainError(format!("line {line} of the legend: {why}"));
    for (line, text) in (1..).zip(text.lines()) {
        let code = text.split("//").next().unwrap_or_default().split("# ").next().unwrap_or_default().to_lowercase();
        let mut words = code
            .split(|letter: char| !letter.is_alphanumeric() && letter != '#')
            .filter(|it| !it.is_empty())
            .peekable();
        while let Some(word) = words.next() {
            let joined = words.peek().and_then(|next| Biome::from_word(&format!("{word}{next}")));
            if let Some(biome) = joined.inspect(|_| _ = words.next()).or_else(|| Biome::from_word(word)) {
                biomes.push((line, biome));
            } else if let Some(colour) = hex(word) {
                colours.push((line, colour));
            } else if let Ok(channel) = word.parse::<u8>() {
                channels.push(channel);
                colours
                    .extend(<[u8; 3]>::try_from(&channels[..]).ok().inspect(|_| channels.clear()).map(|it| (line, it)));
            } else if word == "format" {
                if !words.next().and_then(|number| number.parse().ok()).is_some_and(|it| (1..=FORMAT).contains(&it)) {
                    return Err(fault(
                        line,
                        format!("this release reads only format {FORMAT}: update bevy_storyworld"),
                    ));
                }
            } else if !HEADINGS.contains(&word) && word != "#" {
                return Err(fault(
                    line,
                    format!("`{word}` is neither a colour such as #3278c8 nor one of {}", Biome::words()),
                ));
            }
            if colours.len() > MAX_ENTRIES {
                return Err(fault(line, format!("it has more than {MAX_ENTRIES} colours")));
            } else if let Some(&(line, _)) = biomes.get(colours.len()).filter(|_| biomes.len() > colours.len() + 1) {
                return Err(fault(line, "this biome has no colour".to_owned()));
            } else if let Some(&(line, _)) = colours.get(biomes.len()).filter(|_| colours.len() > biomes.len() + 1) {
                return Err(fault(line, "this colour has no biome".to_owned()));
            }
        }
    }
    let last = text.lines().count().max(1);
    if colours.len() != biomes.len() || !channels.is_empty() || colours.is_empty() {
        return Err(fault(last, format!("it needs from 1 to {MAX_ENTRIES} pairs such as `#3278c8 ocean`")));
    }
    let mut legend = Legend::new();
    for ((line, colour), (_, biome)) in colours.into_iter().zip(biomes) {
        if let Some((_, other)) = legend.iter().find(|&&(known, other)| known == colour && other != biome) {
            return Err(fault(line, format!("this colour stands for {} already", other.label())));
        }
        legend.push((colour, biome));
    }
    Ok(legend)
}

/// `#3278c8`, `3278c8` or `#37c`.
fn hex(word: &str) -> Option<[u8; 3]> {
    let digits: Vec<u8> =
        word.trim_start_matches('#').chars().map(|it| Some(it.to_digit(16)? as u8)).collect::<Option<_>>()?;
    match digits[..] {
        [a, b, c, d, e, f] => Some([a << 4 | b, c << 4 | d, e << 4 | f]),
        [red, green, blue] if word.starts_with('#') => Some([red, green, blue].map(|digit| digit * 17)),
        _ => None,
    }
}
