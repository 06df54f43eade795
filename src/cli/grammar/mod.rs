//! `storyworld grammar`: all that the designer does, without a window.

mod edit;
mod report;
mod source;

pub(super) use source::Source;

use super::input::{self, LoreArgs};
use super::{Outcome, is_same_file, misuse, print, say, write_and_say, write_with_care};
use crate::base::diagnostic::Mistakes;
use crate::export::{design_picture, gallery};
use crate::lore::Lore;
use crate::lore::grammar::{Design, Difference, Grammar, Method, Shape, Wundt, read_level};
use clap::{Args, Subcommand};
use std::path::{Path, PathBuf};

const MAX_DESIGNS: u32 = 100_000;
/// The most designs in one picture.
const MAX_DRAWN: u32 = 48;

#[derive(Subcommand)]
pub(super) enum GrammarCommand {
    /// Lists a grammar's shapes and rules, or all that is wrong with it
    Check(Source),
    /// Generates designs, each with its novelty and interest
    Designs {
        #[command(flatten)]
        source: Source,
        /// How many
        #[arg(long, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u32).range(1..=i64::from(MAX_DESIGNS)))]
        count: u32,
        #[command(flatten)]
        tuning: Tuning,
        /// Also draw them, with their differences and the Wundt curve
        #[arg(short, long, value_name = "FILE.png")]
        output: Option<PathBuf>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Measures how far two designs differ
    Compare {
        /// Its shapes, as in "I_CR S_LT F_BC", or an example level
        reference: String,
        /// The same for the other
        test: String,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Draws one design
    Draw {
        /// Its shapes, as in "I_CR S_LT F_BC", or an example level
        design: String,
        /// The picture to write
        #[arg(short, long, value_name = "FILE.png")]
        output: PathBuf,
    },
    /// Derives a grammar from example levels that are drawn as text
    Learn {
        /// The levels, which become its references
        #[arg(required = true)]
        levels: Vec<PathBuf>,
        /// The lore file to write. Without it, the lore is printed
        #[arg(short, long, value_name = "FILE.ron")]
        output: Option<PathBuf>,
        /// The grammar's name, if not that of the first level's file
        #[arg(long)]
        name: Option<String>,
        /// Add each shape and rule in the three other directions
        #[arg(long)]
        turned: bool,
        #[command(flatten)]
        tuning: Tuning,
        #[command(flatten)]
        lore: LoreArgs,
    },
    /// Changes a grammar's shapes, rules or settings
    Edit(edit::EditArgs),
    /// Edits a grammar in a window, and plays its designs
    #[cfg(feature = "ui")]
    Designer(super::designer::DesignerArgs),
}

/// Settings in place of the grammar's own.
#[derive(Args)]
pub(super) struct Tuning {
    /// The same seed always gives the same designs
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How the next rule is chosen
    #[arg(long, value_enum)]
    method: Option<Method>,
    /// The fewest and the most terrain shapes in a design
    #[arg(long, value_name = "FEWEST..MOST", value_parser = lengths)]
    length: Option<(usize, usize)>,
    /// The least interest of a selected design. With 0, all are
    #[arg(long, value_name = "INTEREST")]
    threshold: Option<f64>,
    /// Whether each selected design is a reference for the next
    #[arg(long, value_name = "true|false", hide_possible_values = true)]
    remembers: Option<bool>,
    /// The Wundt curve: the height, slope and onset of the reward, and then those of the punishment
    #[arg(long, value_name = "1,20,0.25,1,20,0.75", value_parser = wundt)]
    wundt: Option<Wundt>,
    /// How common a shape is to be. May be given several times
    #[arg(long, value_name = "SHAPE=N", value_parser = frequency)]
    frequency: Vec<(Shape, f64)>,
    /// The lore's overlay that gives the shapes their rooms
    #[arg(long, value_name = "NAME")]
    overlay: Option<String>,
}

fn lengths(text: &str) -> Result<(usize, usize), &'static str> {
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    least.parse().ok().zip(most.parse().ok()).ok_or("write it as 8..16")
}

fn wundt(text: &str) -> Result<Wundt, &'static str> {
    match text.split(',').map(|number| number.trim().parse()).collect::<Result<Vec<f64>, _>>().as_deref() {
        Ok(&[a, b, c, d, e, f]) => Ok(Wundt { heights: (a, d), slopes: (b, e), onsets: (c, f) }),
        _ => Err("give six numbers with commas between"),
    }
}

fn frequency(text: &str) -> Result<(Shape, f64), String> {
    let parts = text.split_once('=').and_then(|(shape, number)| Some((shape, number.trim().parse().ok()?)));
    let (shape, frequency) = parts.ok_or("write it as S_LR=3")?;
    Ok((shape.parse()?, frequency))
}

impl Tuning {
    fn apply(&self, grammar: &mut Grammar) -> Outcome {
        if let Some((shape, _)) = self.frequency.iter().find(|(shape, _)| !grammar.shapes().contains(shape)) {
            return Err(format!("error: the grammar has no {shape} to give a frequency"));
        }
        grammar.frequencies.extend(self.frequency.iter().copied());
        grammar.seed = self.seed.unwrap_or(grammar.seed);
        grammar.method = self.method.unwrap_or(grammar.method);
        grammar.length = self.length.unwrap_or(grammar.length);
        grammar.threshold = self.threshold.unwrap_or(grammar.threshold);
        grammar.remembers = self.remembers.unwrap_or(grammar.remembers);
        grammar.wundt = self.wundt.unwrap_or(grammar.wundt);
        if let Some(overlay) = &self.overlay {
            grammar.overlay.clone_from(overlay);
        }
        Ok(())
    }
}

impl GrammarCommand {
    pub fn run(self) -> Outcome {
        match self {
            Self::Check(source) => {
                let (name, grammar, _) = source.load()?;
                print(&report::summary(&name, &grammar))
            }
            Self::Designs { source, count, tuning, output, json } => designs(&source, count, &tuning, output, json),
            Self::Compare { reference, test, json } => {
                print(&report::difference(Difference::between(&design(&reference)?, &design(&test)?), json))
            }
            Self::Draw { design: text, output } => {
                expect_ending(&output, "png");
                write_and_say(&output, &design_picture(&design(&text)?, &Lore::default()))
            }
            Self::Learn { levels, output, name, turned, tuning, lore } => {
                let mut grammar =
                    Grammar::derive(levels.iter().map(|path| level(path)).collect::<Outcome<_>>()?, turned);
                let name = name.unwrap_or_else(|| levels[0].file_stem().unwrap_or_default().to_string_lossy().into());
                tuning.apply(&mut grammar)?;
                usable(&name, &grammar, &lore.load()?)?;
                save(&name, &grammar, output.as_deref(), None)
            }
            Self::Edit(arguments) => arguments.run(),
            #[cfg(feature = "ui")]
            Self::Designer(arguments) => arguments.run(),
        }
    }
}

fn designs(source: &Source, count: u32, tuning: &Tuning, output: Option<PathBuf>, json: bool) -> Outcome {
    if let Some(output) = &output {
        expect_ending(output, "png");
    }
    if output.is_some() && count > MAX_DRAWN {
        misuse(format!("a picture has room for {MAX_DRAWN} designs: lower --count"));
    }
    let (name, mut grammar, lore) = source.load()?;
    tuning.apply(&mut grammar)?;
    usable(&name, &grammar, &lore)?;
    let designs =
        grammar.gallery(count as usize).map_err(|why| format!("error: the grammar `{name}` failed: {why}"))?;
    print(&if json { report::json(&grammar, &designs) } else { report::table(&designs) })?;
    if let Some(output) = output {
        write_and_say(&output, &gallery(&grammar, &designs, &lore))?;
    }
    let missed = designs.iter().filter(|judged| !grammar.passes(judged)).count();
    let why = format!(
        "{missed} of these are only the best that was found, with an interest below {}: lower --threshold, or add rules",
        grammar.threshold
    );
    if missed == designs.len() {
        return Err(format!("error: {why}"));
    } else if missed > 0 {
        say(&format!("warning: {why}"));
    }
    Ok(())
}

fn expect_ending(path: &Path, ending: &str) {
    if input::ending(path) != ending {
        misuse(format!("end `{}` in .{ending}", path.display()));
    }
}

fn level(path: &Path) -> Outcome<Design> {
    read_level(&path.display().to_string(), &input::read(path)?).map_err(|mistake| Mistakes::from(*mistake).to_string())
}

/// Shapes, or the name of a file with an example level.
pub(super) fn design(text: &str) -> Outcome<Design> {
    if Path::new(text).is_file() || text.contains(['.', '/']) {
        return level(Path::new(text));
    }
    text.parse().map_err(|why| format!("error: {why}"))
}

fn usable(name: &str, grammar: &Grammar, lore: &Lore) -> Outcome {
    let faults = lore.grammar_faults(grammar).into_iter();
    let lines: Vec<_> =
        faults.map(|it| format!("error: the grammar `{name}` cannot be used: {}; {}", it.message, it.fix)).collect();
    if lines.is_empty() { Ok(()) } else { Err(lines.join("\n")) }
}

/// `source` is the file that it was read from, which needs no copy if it has nothing but the grammar.
fn save(name: &str, grammar: &Grammar, output: Option<&Path>, source: Option<&Path>) -> Outcome {
    let Some(output) = output.or(source) else { return print(&grammar.to_lore(name)) };
    expect_ending(output, "ron");
    let is_edit = source.is_some_and(|source| is_same_file(source, output));
    write_with_care(output, grammar.to_lore(name).as_bytes(), |old| is_edit && Lore::is_written_grammar(old))
}
