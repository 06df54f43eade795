//! The `mold` command.

use super::input::{self, StoryArgs};
use super::{Outcome, print, write_and_say};
use crate::generate::Mold;
use crate::generate::mold::{Fluctuation, Location, NarrativeObject, Tie};
use crate::lore::{Lore, Target};
use clap::Args;
use serde_json::{Map, Value, json};
use std::collections::BTreeSet;
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct MoldArgs {
    /// The story's files, the name of one that ships (`lantern`, `cheese`, `winter`, `honey`, `vault`, `fair`, `isle`, `mine`), or a mold
    #[arg(required = true)]
    story: Vec<PathBuf>,
    /// Save the mold as a .mold file, which `generate` and `play` take in place of the story
    #[arg(short, long, value_name = "FILE", value_parser = mold_file)]
    output: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    reading: StoryArgs,
}

fn mold_file(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text)).filter(|path| input::ending(path) == "mold").ok_or("end it in .mold")
}

impl MoldArgs {
    pub fn run(self) -> Outcome {
        let lore = self.reading.lore.load()?;
        let mold = self.reading.mold(&self.story, &lore)?;
        if let Some(output) = &self.output {
            write_and_say(output, &mold.to_bytes())?;
        }
        print(&if self.json { format!("{:#}", as_json(&mold)) } else { as_text(&mold, &lore) })
    }
}

fn as_json(mold: &Mold) -> Value {
    let by_place = |describe: &dyn Fn(&Location) -> Value| -> Map<String, Value> {
        mold.locations.iter().map(|location| (mold.name(location.place).to_owned(), describe(location))).collect()
    };
    let object = |object: &NarrativeObject| {
        let NarrativeObject { thing, implies, borrowed_from, .. } = object;
        json!({ "thing": mold.name(*thing), "where": tie(mold, object), "implies": implies, "from": borrowed_from })
    };
    let change = |&Fluctuation { point, thing, arrives }: &Fluctuation| {
        let number = point.0 + 1;
        let summary = &mold.story.point(point).summary;
        let number = (!mold.story.is_branching()).then_some(number);
        json!({ "point": number, "summary": summary, "thing": mold.name(thing), "arrives": arrives })
    };
    json!({
        "motif_only": mold.motif_only().collect::<Vec<_>>(),
        "initial": by_place(&|location| location.initial.iter().map(|&thing| mold.name(thing)).collect()),
        "motifs": by_place(&|location| location.motif.as_str().into()),
        "objects": by_place(&|location| location.objects.iter().map(object).collect()),
        "fluctuations": by_place(&|location| location.fluctuations.iter().map(change).collect()),
    })
}

fn as_text(mold: &Mold, lore: &Lore) -> String {
    let mut lines = Vec::new();
    for location in &mold.locations {
        let only = if location.is_motif_only() { ", and nothing else" } else { "" };
        lines.push(format!("{}: motif `{}`{only}", mold.name(location.place), location.motif));
        let own = lore.factor_graph(&location.motif);
        for thing in location.things() {
            let describe = |object: &NarrativeObject| {
                let mut text = tie(mold, object);
                if !object.borrowed_from.is_empty() {
                    text += &format!(", as in `{}`", object.borrowed_from.join("` and `"));
                    let added = object.implies.iter().filter(|it| !own.objects.contains_key(*it));
                    text.extend(added.map(|added| format!(", which adds the {added}")));
                }
                text
            };
            let spots: Vec<String> = location.objects.iter().filter(|it| it.thing == thing).map(describe).collect();
            let line = format!(
                "  {}: {}",
                mold.name(thing),
                if spots.is_empty() { "on the floor".into() } else { spots.join("; later ") }
            );
            lines.push(line);
            if location.initial.contains(&thing) {
                lines.push("    there at the start".to_owned());
            }
            // A space's scene may be there once for each way to cast it.
            let mut seen = BTreeSet::new();
            let changes = location.fluctuations.iter().filter(|change| change.thing == thing);
            lines.extend(changes.map(|change| fluctuation(mold, change)).filter(|line| seen.insert(line.clone())));
        }
    }
    lines.join("\n")
}

fn tie(mold: &Mold, object: &NarrativeObject) -> String {
    match &object.tie {
        Tie::Furniture { object, .. } => format!("stands as the room's {object}"),
        Tie::Related(factor) => match &factor.target {
            Target::Object(kind) => format!("{} a {kind}", factor.relation),
            part => format!("{} the {part}", factor.relation),
        },
        Tie::Told(relation, furniture) => format!("{relation} {}", mold.story.noun(*furniture).label),
    }
}

fn fluctuation(mold: &Mold, &Fluctuation { point, arrives, .. }: &Fluctuation) -> String {
    let verb = if arrives { "comes" } else { "goes" };
    let summary = &mold.story.point(point).summary;
    match mold.story.is_branching() {
        true => format!("    {verb} if: {summary}"),
        false => format!("    {verb} at {}: {summary}", point.0 + 1),
    }
}
