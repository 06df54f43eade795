//! The `strings` command.

use super::input::{self, StoryArgs};
use super::{Outcome, misuse, refuse_to_overwrite, say, write};
use crate::base::language::GAME;
use crate::base::language::catalogue::Catalogue;
use crate::lore::Lore;
use crate::lore::grammar::Npc;
use crate::lore::template::capitalised;
use crate::story::Story;
use clap::Args;
use std::path::PathBuf;

/// What the plugin and the reference game say themselves. Its head explains it.
const PHRASES: &str = include_str!("../../assets/phrases.txt");
const SIDES: [&str; 4] = ["north", "east", "south", "west"];

#[derive(Args)]
pub(super) struct StringsArgs {
    /// The story's files, or the name of one that ships
    #[arg(required = true)]
    story: Vec<PathBuf>,
    /// The .po file to write. If it is there already, its translations are kept
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    reading: StoryArgs,
}

impl StringsArgs {
    pub fn run(self) -> Outcome {
        let Self { story: paths, output, reading } = &self;
        if !["po", "pot"].contains(&&*input::ending(output)) {
            misuse(format!("end `{}` in .po", output.display()));
        }
        refuse_to_overwrite(reading.sources(paths).iter().map(PathBuf::as_path), output)?;
        let lore = reading.lore.load()?;
        let story = reading.any_story(paths, &lore)?;
        let mut catalogue = Catalogue::default();
        add_story(&mut catalogue, &story, &lore);
        add_game(&mut catalogue, &lore);
        let (name, old) = (output.display().to_string(), output.exists().then(|| input::read(output)).transpose()?);
        let title = Some(story.title()).filter(|title| !title.is_empty()).unwrap_or(story.hero());
        let written = catalogue
            .write(title, old.as_deref().map(|bytes| (name.as_str(), bytes)))
            .map_err(|mistake| mistake.render())?;
        write(output, written.text.as_bytes())?;
        say(&format!("wrote {name}: {} of its {} texts are translated", written.translated, written.entries));
        Ok(())
    }
}

fn add_story(catalogue: &mut Catalogue, story: &Story, lore: &Lore) {
    story.clone().visit_texts(|context, text| catalogue.add(&context.key, text, None, context.note));
    for (context, text) in story.script_texts(lore) {
        catalogue.add(&context, &text, None, "");
    }
    for holder in story.within.values().filter(|holder| story.places().all(|place| place != *holder)) {
        catalogue.add(GAME, &capitalised(&holder.replace(['-', '_'], " ")), None, "It holds places of the story.");
    }
    for room in story.dungeons.values().flatten().flat_map(|mission| &mission.rooms) {
        catalogue.add(GAME, &room.name, None, "A room of a dungeon.");
    }
}

/// A text for each word that its blank can hold, so that the translator gets whole sentences.
fn spelt_out<'a>(texts: Vec<String>, blank: &str, words: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    let each = |text: String| match text.contains(blank) {
        true => words.clone().map(|word| text.replace(blank, word)).collect(),
        false => vec![text],
    };
    texts.into_iter().flat_map(each).collect()
}

fn add_game(catalogue: &mut Catalogue, lore: &Lore) {
    let cast = |sorts: fn(Npc) -> bool| {
        let casts = lore.overlays.values().flat_map(|overlay| &overlay.cast);
        casts.filter(move |(npc, _)| sorts(**npc)).flat_map(|(_, kinds)| kinds).map(String::as_str)
    };
    let sought = lore.favours.values().flat_map(|favour| &favour.of).map(String::as_str);
    let mut note = "";
    for line in PHRASES.lines().filter(|line| !line.is_empty() && !line.starts_with("//")) {
        if let Some(heading) = line.strip_prefix("# ") {
            note = heading;
        } else if let Some((one, many)) = line.split_once(" | ") {
            catalogue.add(GAME, one, Some(many), note);
        } else {
            let texts = spelt_out(vec![line.to_owned()], "{tool}", lore.tools.keys().map(String::as_str));
            let texts =
                spelt_out(texts, "{ally}", cast(|npc| matches!(npc, Npc::Companion | Npc::Mount | Npc::Support)));
            for text in spelt_out(spelt_out(texts, "{what}", sought.clone()), "{side}", SIDES.into_iter()) {
                catalogue.add(GAME, &text, None, note);
            }
        }
    }
    for favour in lore.favours() {
        let whats: Vec<String> = favour.of.iter().map(|kind| kind.replace('-', " ")).collect();
        let texts = [&favour.title, &favour.asks, &favour.thanks].map(String::clone).into();
        for text in
            spelt_out(spelt_out(texts, "{what}", whats.iter().map(String::as_str)), "{where}", SIDES.into_iter())
        {
            catalogue.add(GAME, &text, None, "An errand that one of the townsfolk asks for.");
        }
    }
    for tool in lore.tools.values() {
        catalogue.add(GAME, &tool.hint, None, "At what a tool opens.");
    }
    for title in lore.overlays.values().flat_map(|overlay| &overlay.titles) {
        catalogue.add(GAME, title, None, "The name of a dungeon.");
    }
    let folk = lore.environments.values().flat_map(|environment| &environment.folk).map(String::as_str);
    for kind in folk.chain(cast(Npc::is_rare)).chain(["merchant"]) {
        catalogue.add(GAME, &capitalised(kind), None, "Over a line of dialogue, or a boss's bar.");
    }
}
