//! The arguments that say which world to make of a story.

use super::grammar::{self, Source};
use super::input::{self, StoryArgs, pin, share};
use super::terrain::MapArgs;
use super::{Outcome, say};
use crate::base::language::Language;
use crate::generate::{Dungeons, GenerateError, RegionSize, Revision, Settings, Solver};
use crate::lore::Lore;
use crate::story::Story;
use crate::world::{Furnishing, GameWorld, Layout, Pins, Preferences, RoomGenerator};
use clap::{Args, ValueEnum};
use std::path::PathBuf;

#[derive(Args)]
pub(super) struct WorldArgs {
    /// How the places are laid out: `overworld`, `rooms` (the default for a story space), `open` (the default with spatial constraints, a terrain, pins or a solver), or `dungeon` (the default with a design). This and the next five overrule the story's own
    #[arg(long)]
    layout: Option<Layout>,
    /// The same seed always gives the same world [default: 0]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How far it is from place to place, from 0 to 1 [default: 0.35]
    #[arg(long, value_parser = share)]
    size: Option<f32>,
    /// How many side paths there are, from 0 to 1 [default: 0.4]
    #[arg(long, value_parser = share)]
    branchiness: Option<f32>,
    /// How many enemies there are, from 0 to 1 [default: 0.5]
    #[arg(long, value_parser = share)]
    combat: Option<f32>,
    /// How many chests there are, from 0 to 1 [default: 0.5]
    #[arg(long, value_parser = share)]
    treasure: Option<f32>,
    /// The size of a region in tiles, as WIDTHxHEIGHT, or `paper` for Game Forge's
    #[arg(long, value_parser = region, value_name = "SIZE")]
    region: Option<RegionSize>,
    /// How full rooms are, from 0 for what they need to 1 for lavish
    #[arg(long, value_parser = share, default_value_t = Furnishing::default().clutter)]
    clutter: f32,
    /// What arranges the furniture
    #[arg(long, value_enum, default_value_t = RoomGenerator::default())]
    generator: RoomGenerator,
    /// Begin at this plot point, with all before it done. One more than the last is the story's end
    #[arg(long, value_name = "N")]
    pub at: Option<usize>,
    #[command(flatten)]
    pub map: MapArgs,
    /// Put a place at a point of the terrain, with x and y from 0 to 100. May be given several times
    #[arg(long, value_name = "PLACE=X,Y", value_parser = pin)]
    pin: Vec<(String, [f64; 2])>,
    /// What puts the places on the terrain [default: min-conflicts]
    #[arg(long, value_enum)]
    solver: Option<Method>,
    /// The grammar of the dungeon or of the side quests: `barrow`, `citadel`, `warren`, another in the lore, or a .ron file
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
    /// The dungeon's design: its shapes, as in "I_CR S_LT F_BC", or an example level
    #[arg(long, value_name = "SHAPES")]
    design: Option<String>,
    /// Change only what the story needs in this older world, and keep the rest of it
    #[arg(long, value_name = "WORLD")]
    pub keep: Option<PathBuf>,
    /// With --keep: make this place, building or dungeon anew. May be given several times
    #[arg(long, value_name = "PLACE", requires = "keep")]
    reroll: Vec<String>,
    /// A translation, as `strings` writes it
    #[arg(long, value_name = "FILE")]
    language: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Moves one place at a time
    MinConflicts,
    /// PlotMap's: CMA-ES with restarts and a doubling population
    #[value(alias = "cmaes")]
    CmaEs,
}

fn region(text: &str) -> Result<RegionSize, &'static str> {
    let size = input::sides(text).map(|(width, height)| RegionSize::new(width, height));
    size.or((text == "paper").then_some(RegionSize::PAPER)).ok_or("write it as 32x24, or `paper`")
}

impl WorldArgs {
    /// Those of the story and its lore, and the files of the grammar and the design.
    pub fn sources(&self, paths: &[PathBuf], reading: &StoryArgs) -> Vec<PathBuf> {
        let own = self.grammar.iter().chain(&self.design).map(PathBuf::from);
        reading.sources(paths).into_iter().chain(own).collect()
    }

    pub fn language(&self) -> Outcome<Language> {
        let Some(path) = &self.language else { return Ok(Language::default()) };
        let language =
            Language::from_po(&path.display().to_string(), &input::read(path)?).map_err(|it| it.to_string())?;
        super::warn(language.warnings());
        Ok(language)
    }

    /// With the grammar's file, if there is one.
    pub fn lore(&self, reading: &StoryArgs) -> Outcome<Lore> {
        let lore = reading.lore.load()?;
        let Some(grammar) = &self.grammar else { return Ok(lore) };
        Ok(Source::layer(grammar, lore)?.1)
    }

    pub fn settings(&self, story: &Story) -> Outcome<Settings> {
        self.overruling(Settings::for_story(story), story)
    }

    fn overruling(&self, own: Settings, story: &Story) -> Outcome<Settings> {
        let terrain = self.map.load()?;
        let mut pins = Pins::default();
        for (place, at) in &self.pin {
            pins.pin(&crate::base::text::composed(place).to_lowercase(), *at);
        }
        let is_mapped = terrain.is_some() || !self.pin.is_empty();
        let design = self.design.as_deref().map(grammar::design).transpose()?.map(String::from);
        let is_open = is_mapped || self.solver.is_some();
        let implied = is_open.then_some(Layout::Open).or(design.as_ref().map(|_| Layout::Dungeon));

        let layout = self.layout.or(implied).unwrap_or(own.layout);
        if layout != Layout::Dungeon && design.is_some() {
            return Err(format!("error: the `{layout}` layout takes no design: use --layout dungeon"));
        } else if layout != Layout::Open && is_mapped {
            return Err(format!("error: the `{layout}` layout takes no terrain and no pins: use --layout open"));
        } else if layout != Layout::Open && self.solver.is_some() {
            return Err(format!("error: the `{layout}` layout takes no solver: use --layout open"));
        } else if layout != Layout::Open && story.constraints().len() > 0 {
            say(&format!(
                "warning: the `{layout}` layout does not heed the story's spatial constraints, as `open` does"
            ));
        }
        let preferences = Preferences::new(
            self.size.unwrap_or(own.preferences.size),
            self.branchiness.unwrap_or(own.preferences.branchiness),
            self.combat.unwrap_or(own.preferences.combat),
            self.treasure.unwrap_or(own.preferences.treasure),
        );
        let solver = match self.solver {
            Some(Method::CmaEs) => Solver::CmaEs,
            Some(Method::MinConflicts) | None => Solver::MinConflicts,
        };
        let region = self.region.unwrap_or_default();
        let furnishing = Furnishing { clutter: self.clutter, generator: self.generator };
        Ok(Settings {
            seed: self.seed.unwrap_or(own.seed),
            layout,
            preferences,
            region,
            furnishing,
            start_at: self.at.unwrap_or(0),
            terrain,
            pins,
            solver,
            dungeons: Dungeons { grammar: self.grammar.as_deref().map(Source::name).transpose()?, design },
            extensions: Default::default(),
        })
    }

    /// The world of --keep, as the story needs it. Its seed and sliders hold for what is new, unless others are given.
    pub fn revised(&self, paths: &[PathBuf], reading: &StoryArgs, lore: &Lore) -> Option<Outcome<Revision>> {
        let path = self.keep.as_ref()?;
        Some(input::load_world(path, lore).and_then(|old| {
            if self.layout.is_some_and(|layout| layout != old.layout) {
                return Err(format!(
                    "error: {} has the `{}` layout, which a world that is kept cannot change",
                    path.display(),
                    old.layout
                ));
            } else if !self.pin.is_empty() || self.design.is_some() {
                return Err(
                    "error: a world that is kept has its places already, so it takes no pins and no design".to_owned()
                );
            }
            let story = reading.any_story(paths, lore)?;
            let own =
                Settings { seed: old.seed, layout: old.layout, preferences: old.preferences, ..Settings::default() };
            let settings = self.overruling(own, &story)?;
            let reroll: Vec<&str> = self.reroll.iter().map(String::as_str).collect();
            let revision = old.revise(&story, lore, &settings, &reroll).map_err(|error| format!("error: {error}"))?;
            for change in &revision.changes {
                say(&format!("{}: {change}", if revision.is_kept { "changed" } else { "warning" }));
            }
            if revision.changes.is_empty() {
                say("the land and its places stay as they were");
            }
            Ok(revision)
        }))
    }

    /// The world that `paths` give, if they name a saved world or a mold instead of a story.
    pub fn stored(&self, paths: &[PathBuf], reading: &StoryArgs, lore: &Lore) -> Option<Outcome<GameWorld>> {
        let failed = |error: GenerateError| format!("error: {error}");
        if let Some(mold) = reading.stored_mold(paths) {
            return Some(mold.and_then(|mold| mold.generate(lore, &self.settings(mold.story())?).map_err(failed)));
        }
        Some(reading.stored_world(paths, lore)?.and_then(|world| {
            let unasked = Settings::for_story(&world.story);
            if self.layout.is_some() || (Settings { start_at: 0, ..self.settings(&world.story)? }) != unasked {
                return Err("error: a saved world stays as it was made: to change it, give its story".to_owned());
            }
            match self.at {
                Some(number) => world.verified_at(number).map_err(failed),
                None => Ok(world),
            }
        }))
    }
}
