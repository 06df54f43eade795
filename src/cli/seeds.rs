//! `generate --seeds`: many worlds at once, with what tells them apart.

use super::format::Format;
use super::{Outcome, bar, print, write_and_say, write_with_care};
use crate::export::{contact_sheet, thumbnail};
use crate::generate::{Mold, Settings};
use crate::lore::Lore;
use crate::lore::art::Pixmap;
use crate::world::GameWorld;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, mpsc};

const MOST: u64 = 1000;
const MEASURES: [&str; 7] = ["width", "height", "open_tiles", "walk", "enemies", "finds", "side_quests"];

type Trial = Outcome<([u64; MEASURES.len()], Pixmap)>;

pub(super) fn range(text: &str) -> Result<RangeInclusive<u64>, String> {
    let ends = text.split_once("..=").or(text.split_once(".."));
    let ends = ends.and_then(|(first, last)| first.trim().parse::<u64>().ok().zip(last.trim().parse::<u64>().ok()));
    let ends = ends.filter(|&(first, last)| last.checked_sub(first).is_some_and(|more| more < MOST));
    ends.map(|(first, last)| first..=last).ok_or(format!("write it as 1..12, with up to {MOST} seeds"))
}

/// `output` is the contact sheet, or else what each world's file is named after.
pub(super) fn compare(
    mold: &Mold,
    lore: &Lore,
    settings: &Settings,
    seeds: RangeInclusive<u64>,
    output: &Path,
) -> Outcome {
    let format = Format::of(output);
    let is_rerun = output.with_extension("csv").is_file() && output.with_extension("png").is_file();
    let attempt = |seed: u64| -> Trial {
        let world = mold.generate(lore, &Settings { seed, ..settings.clone() }).map_err(|error| error.to_string())?;
        if !matches!(format, Format::Picture) {
            format.save(&world, lore, &numbered(output, seed)).map_err(|why| why.replacen("error: ", "", 1))?;
        }
        Ok((measure(&world), thumbnail(&world, lore)))
    };
    let trials = on_all_cores(seeds, attempt);
    if let Some((_, Err(why))) = trials.first().filter(|_| trials.iter().all(|(_, trial)| trial.is_err())) {
        return Err(format!("error: {why}"));
    }
    let cards: Vec<_> =
        trials.iter().map(|(seed, trial)| (caption(*seed, trial), trial.as_ref().ok().map(|it| &it.1))).collect();
    let sheet = contact_sheet(&cards, lore);
    let table = table(&trials);
    match format {
        Format::Picture => write_and_say(output, &sheet)?,
        _ => write_with_care(&output.with_extension("png"), &sheet, |_| is_rerun)?,
    }
    write_with_care(&output.with_extension("csv"), table.as_bytes(), |old| old.starts_with(heading().as_bytes()))?;
    print(&table)?;
    match trials.iter().filter(|(_, trial)| trial.is_err()).count() {
        0 => Ok(()),
        failed => Err(format!("error: {failed} of the seeds gave no world; the table says why")),
    }
}

fn numbered(path: &Path, seed: u64) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{seed}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}

/// In the order of the seeds, whichever ends first.
fn on_all_cores(seeds: RangeInclusive<u64>, attempt: impl Fn(u64) -> Trial + Sync) -> Vec<(u64, Trial)> {
    let total = seeds.clone().count();
    let waiting = Mutex::new(seeds);
    let mut trials = Vec::new();
    let next = || waiting.lock().ok()?.next();
    std::thread::scope(|scope| {
        let (sender, done) = mpsc::channel();
        for sender in vec![sender; std::thread::available_parallelism().map_or(1, usize::from)] {
            let next = &next;
            let attempt = &attempt;
            scope.spawn(move || std::iter::from_fn(next).try_for_each(|seed| sender.send((seed, attempt(seed))).ok()));
        }
        for trial in done {
            trials.push(trial);
            bar::show(trials.len() as u64, total as u64, "");
        }
    });
    trials.sort_by_key(|&(seed, _)| seed);
    trials
}

fn measure(world: &GameWorld) -> [u64; MEASURES.len()] {
    let land = &world.maps[0];
    let open = world.maps.iter().map(|map| map.bounds().tiles().filter(|&tile| !map.solid.get(tile)).count()).sum();
    let walk = world.verify().map_or(0, |walkthrough| walkthrough.distance()) as usize;
    let side_quests = world.quests.iter().filter(|quest| quest.entrance.is_some()).count();
    [land.width as usize, land.height as usize, open, walk, world.encounters.len(), world.finds.len(), side_quests]
        .map(|count| count as u64)
}

fn caption(seed: u64, trial: &Trial) -> [String; 2] {
    let note = match trial {
        Ok(([.., walk, enemies, finds, quests], _)) => {
            format!("walk {walk}, enemies {enemies}, finds {finds}, side quests {quests}")
        }
        Err(_) => "no world".to_owned(),
    };
    [format!("Seed {seed}"), note]
}

fn heading() -> String {
    format!("seed,{},error\n", MEASURES.join(","))
}

fn table(trials: &[(u64, Trial)]) -> String {
    let row = |(seed, trial): &(u64, Trial)| match trial {
        Ok((measures, _)) => format!("{seed},{},\n", measures.map(|it| it.to_string()).join(",")),
        // It starts with our own word, so that a spreadsheet takes no name in it for a formula.
        Err(why) => format!(
            "{seed},{}\"failed: {}\"\n",
            ",".repeat(MEASURES.len()),
            why.replace('"', "\"\"").replace('\n', " ")
        ),
    };
    heading() + &trials.iter().map(row).collect::<String>()
}
