//! `storyworld room`: one furnished room for each motif.

use super::input::{self, LoreArgs};
use super::{Outcome, misuse, write_and_say};
use crate::base::chance::stream;
use crate::base::diagnostic::closest;
use crate::base::grid::Tile;
use crate::export;
use crate::generate::interiors::arrange::{Brief, arrange};
use crate::generate::interiors::learn::{self, Example};
use crate::generate::interiors::single_room::Interior;
use crate::lore::Lore;
use crate::world::{Furnishing, RoomGenerator};
use clap::Args;
use std::path::PathBuf;

const MAX_SIDE: i32 = 63;
/// The most tiles of floor in one picture.
const MAX_SHEET: usize = 100_000;
/// The walls around a motif that has none of its own.
const PLAIN_ROOM: &str = "room";

#[derive(Args)]
pub(super) struct RoomArgs {
    /// The motifs, such as `kitchen` or `throne-room`. One that is named twice gives two different rooms
    #[arg(required = true)]
    motif: Vec<String>,
    /// The file to write: .png, or .room for text that `storyworld learn` reads
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The same seed always gives the same rooms
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// How full the rooms are, from 0 to 1
    #[arg(long, value_parser = input::share, default_value_t = Furnishing::default().clutter)]
    clutter: f32,
    /// What arranges the furniture
    #[arg(long, value_enum, default_value_t)]
    generator: RoomGenerator,
    /// The floor in tiles, as WIDTHxHEIGHT. The width is odd, for the door to be in the middle
    #[arg(long, value_parser = size, default_value = "15x10")]
    size: Tile,
    #[command(flatten)]
    lore: LoreArgs,
}

fn size(text: &str) -> Result<Tile, String> {
    let Tile { x: least, .. } = Interior::MIN_SIZE;
    let fits = |size: &Tile| size.x % 2 == 1 && [size.x, size.y].iter().all(|side| (least..=MAX_SIDE).contains(side));
    let size = input::sides(text).map(|(width, height)| Tile::new(width, height)).filter(fits);
    size.ok_or(format!("write it as 15x10, with an odd width and sides from {least} to {MAX_SIDE}"))
}

impl RoomArgs {
    pub fn run(&self) -> Outcome {
        let ending = input::ending(&self.output);
        if ending != "png" && ending != "room" {
            misuse(format!("cannot tell the format of `{}`: end it in .png or .room", self.output.display()));
        }
        if self.motif.len() * ((self.size.x + 6) * (self.size.y + 6)) as usize > MAX_SHEET {
            misuse("that is too much for one file: name fewer motifs, or a smaller size".to_owned());
        }
        let lore = self.lore.load()?;
        let furnishing = Furnishing { clutter: self.clutter, generator: self.generator };
        let mut maps = Vec::new();
        let mut examples = Vec::new();
        let motifs: Vec<&str> = self.motif.iter().map(|word| motif_of(word, &lore)).collect();
        for (index, &motif) in motifs.iter().enumerate() {
            let interior = self.interior(motif, &lore)?;
            let repeat = motifs[..index].iter().filter(|&&earlier| earlier == motif).count();
            let chance = &mut stream(self.seed, &format!("{motif} {repeat}"));
            let brief = Brief { graph: lore.factor_graph(motif), demands: Vec::new() };
            // Only a demand can make a room too small.
            let pieces = arrange(&interior.plot(), &brief, furnishing, &lore, chance).unwrap_or_default().pieces;
            examples.push(Example::of(motif, &interior, &pieces, &lore));
            maps.push(interior.to_map(motif.to_owned(), &pieces, chance));
        }
        let bytes = if ending == "png" { export::sheet(&maps, &lore) } else { learn::write(&examples).into_bytes() };
        write_and_say(&self.output, &bytes)
    }

    fn interior<'a>(&self, motif: &str, lore: &'a Lore) -> Outcome<Interior<'a>> {
        check_motif(motif, lore)?;
        let shell = |motif| Interior::new(lore.of_motif(motif, |motif| motif.style.as_deref())?, self.size, lore);
        let fault =
            || format!("error: the motif `{motif}` has no style for indoors; give it a `style` that has `indoors`");
        shell(motif).or_else(|| shell(PLAIN_ROOM)).ok_or_else(fault)
    }
}

/// A motif may be named by one of its words.
fn motif_of<'a>(word: &'a str, lore: &'a Lore) -> &'a str {
    if lore.motifs.contains_key(word) { word } else { lore.motif_called(word).unwrap_or(word) }
}

pub(super) fn check_motif(motif: &str, lore: &Lore) -> Outcome {
    if lore.motifs.contains_key(motif) {
        return Ok(());
    }
    let known = || lore.motifs.keys().map(String::as_str);
    let all = || format!("the motifs are {}", known().collect::<Vec<_>>().join(", "));
    let fix = closest(motif, known()).map_or_else(all, |close| format!("did you mean `{close}`?"));
    Err(format!("error: there is no motif `{motif}`; {fix}"))
}
