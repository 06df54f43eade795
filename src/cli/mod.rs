//! The `storyworld` command, as functions that a binary or an example can call.

#[cfg(feature = "learn")]
mod agent;
mod bar;
mod branches;
mod check;
#[cfg(feature = "ui")]
mod designer;
mod embed;
mod endpoint;
mod extract;
mod format;
mod generate;
mod grammar;
mod input;
mod interrupt;
mod learn;
mod mold;
mod output;
mod place;
mod plan;
#[cfg(feature = "ui")]
mod play;
mod room;
mod seeds;
mod settings;
mod strings;
mod tasks;
mod terrain;
#[cfg(feature = "ui")]
mod transcript;
#[cfg(feature = "ui")]
mod watch;

#[cfg(feature = "ui")]
pub use designer::grammar_designer;
#[cfg(feature = "ui")]
pub use play::play;

use clap::{CommandFactory, Parser};
use input::{LoreArgs, StoryArgs};
use output::{about, is_same_file, print, refuse_to_overwrite, say, warn, write, write_and_say, write_with_care};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

#[cfg(not(feature = "learn"))]
const NO_AGENT: &str = "error: this build has no learned agent; build it with `--features learn`";

/// An error is the whole text to print.
type Outcome<T = ()> = Result<T, String>;

/// Write a story, get a world you can play, with a check that it can be finished.
#[derive(Parser)]
#[command(name = "storyworld", version)]
enum Command {
    /// Reads a story, and lists what it holds or all that is wrong with it
    Check {
        /// The story's files, or the name of one that ships (`lantern`, `cheese`, `winter`, `honey`, `vault`, `fair`, `isle`, `mine`)
        #[arg(required = true)]
        story: Vec<PathBuf>,
        #[command(flatten)]
        reading: StoryArgs,
        /// Print JSON
        #[arg(long)]
        json: bool,
        /// Print only the mistakes and doubts, each as `file:line:column: error: message`, for an editor to jump from
        #[arg(long, conflicts_with_all = ["json", "prose"])]
        short: bool,
    },
    /// Finds the places in English prose and where they lie, and writes a story of them
    Extract(extract::ExtractArgs),
    /// Lists the stories of a story space with their scores, and finds its best map
    Plan(plan::PlanArgs),
    /// Lists what each place of a story must hold and when, and saves that as a mold
    Mold(mold::MoldArgs),
    /// Generates a verified world for a story
    Generate(generate::GenerateArgs),
    /// Writes all text that a player of a story can see as a PO file, to be translated
    Strings(strings::StringsArgs),
    /// Prints the walkthrough of a saved world, or why there is none
    Verify {
        /// A .world or .json file, or a map that was exported for Tiled
        world: PathBuf,
        #[command(flatten)]
        lore: LoreArgs,
        /// Prints JSON: `steps`, each with `summary`, `place` and `walked`
        #[arg(long)]
        json: bool,
    },
    /// Plays a story or a saved world
    #[cfg(feature = "ui")]
    Play(play::PlayArgs),
    /// Plays a story (not in this build)
    #[cfg(not(feature = "ui"))]
    Play {
        #[arg(allow_hyphen_values = true, hide = true)]
        arguments: Vec<String>,
    },
    /// Lays a Graphviz graph out on a grid, with a door for each link
    Embed(embed::EmbedArgs),
    /// Writes our grounds and props as tilesets for Tiled, and a room to start drawing from
    Tileset {
        /// The folder to write into. It can be given as --lore afterwards
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
        #[command(flatten)]
        lore: LoreArgs,
    },
    /// Furnishes a room for each motif
    Room(room::RoomArgs),
    /// Learns motifs from example rooms, and writes them as lore
    Learn(learn::LearnArgs),
    /// Generates a terrain for the `open` layout, or converts your own
    Terrain(terrain::TerrainArgs),
    /// Derives, edits and judges the shape grammars of dungeons
    #[command(subcommand)]
    Grammar(grammar::GrammarCommand),
    /// Places the facilities of a PlotMap task so that its constraints hold
    Place(place::PlaceArgs),
    /// Generates PlotMap tasks that have a solution
    Tasks(tasks::TasksArgs),
    /// Trains an agent to place facilities
    #[cfg(feature = "learn")]
    Train(agent::TrainArgs),
    /// Measures how often an agent solves tasks, beside a random one
    #[cfg(feature = "learn")]
    Trial(agent::TrialArgs),
    /// Trains an agent to place facilities (not in this build)
    #[cfg(not(feature = "learn"))]
    #[command(alias = "trial")]
    Train {
        #[arg(allow_hyphen_values = true, hide = true)]
        arguments: Vec<String>,
    },
    /// Lists the verbs that a story can use
    Verbs {
        #[command(flatten)]
        lore: LoreArgs,
    },
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    exit_code(match Command::parse() {
        Command::Check { story, reading, short: true, .. } => check::short(&story, &reading),
        Command::Check { story, reading, json, .. } => check::check(&story, &reading, json),
        Command::Extract(arguments) => arguments.run(),
        Command::Plan(arguments) => arguments.run(),
        Command::Mold(arguments) => arguments.run(),
        Command::Generate(arguments) => arguments.run(),
        Command::Strings(arguments) => arguments.run(),
        Command::Verify { world, lore, json } => verify(&world, &lore, json),
        #[cfg(feature = "ui")]
        Command::Play(arguments) => arguments.run(),
        #[cfg(not(feature = "ui"))]
        Command::Play { .. } => Err("error: this build has no game; build it with the default features".to_owned()),
        Command::Embed(arguments) => arguments.run(),
        Command::Tileset { output, lore } => tileset(&output, &lore),
        Command::Room(arguments) => arguments.run(),
        Command::Learn(arguments) => arguments.run(),
        Command::Terrain(arguments) => arguments.run(),
        Command::Grammar(command) => command.run(),
        Command::Place(arguments) => arguments.run(),
        Command::Tasks(arguments) => arguments.run(),
        #[cfg(feature = "learn")]
        Command::Train(arguments) => arguments.run(),
        #[cfg(feature = "learn")]
        Command::Trial(arguments) => arguments.run(),
        #[cfg(not(feature = "learn"))]
        Command::Train { .. } => Err(NO_AGENT.to_owned()),
        Command::Verbs { lore } => verbs(&lore),
    })
}

fn exit_code(outcome: Outcome) -> ExitCode {
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            say(&error);
            ExitCode::FAILURE
        }
    }
}

/// Exits as for any other bad usage.
fn misuse(message: String) -> ! {
    Command::command().error(clap::error::ErrorKind::InvalidValue, message).exit()
}

fn verify(path: &Path, lore: &LoreArgs, as_json: bool) -> Outcome {
    let walkthrough = input::load_world(path, &lore.load()?)?.verify().map_err(about(path))?;
    print(&if as_json { format!("{:#}", walkthrough.to_json()) } else { walkthrough.to_string() })
}

/// A room that is there already stays. So does a tileset that differs, under another name, since drawings go by its numbers.
fn tileset(folder: &Path, lore: &LoreArgs) -> Outcome {
    let files = crate::export::palette(&lore.load()?);
    std::fs::create_dir_all(folder).map_err(about(folder))?;
    let has_room = folder.join(&files[0].name).exists();
    for file in &files[usize::from(has_room)..] {
        write_with_care(&folder.join(&file.name), &file.bytes, |_| false)?;
    }
    Ok(())
}

fn verbs(lore: &LoreArgs) -> Outcome {
    let line = |(signature, synonyms): (String, &[String])| format!("{signature:<62}{}\n", synonyms.join(", "));
    print(&lore.load()?.verbs().map(line).collect::<String>())
}
