//! The arguments that say which story to read and which world to make of it.

use super::grammar::{self, Source};
use super::terrain::MapArgs;
use super::{Outcome, say};
use crate::story::{DOMAIN_FILE, lacks_domain};
use crate::terrain::Point;
use crate::{
    Dungeons, Furnishing, GameWorld, GenerateError, Layout, Lore, Mold, Pins, Preferences, Prose, ReadOptions,
    RegionSize, RoomGenerator, Settings, Story,
};
use clap::Args;
use std::path::{Path, PathBuf};

/// The stories that ship with the crate. The first is the default.
pub(super) const SHIPPED: [(&str, &[u8]); 7] = [
    ("lantern", include_bytes!("../../assets/stories/lantern.story")),
    ("cheese", include_bytes!("../../assets/stories/cheese.story")),
    ("winter", include_bytes!("../../assets/stories/winter.story")),
    ("honey", include_bytes!("../../assets/stories/honey.story")),
    ("vault", include_bytes!("../../assets/stories/vault.story")),
    ("fair", include_bytes!("../../assets/stories/fair.story")),
    ("isle", include_bytes!("../../assets/stories/isle.story")),
];

const SHIPPED_PROSE: (&str, &[u8]) = ("saltmere", include_bytes!("../../assets/prose/saltmere.txt"));

#[derive(Args)]
pub(super) struct LoreArgs {
    /// A folder of lore files to layer over the defaults
    #[arg(long, value_name = "DIR")]
    lore: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct StoryArgs {
    /// The character to play
    #[arg(long, value_name = "NAME")]
    hero: Option<String>,
    /// Read the files as English prose, even if they might be a story
    #[arg(long)]
    prose: bool,
    /// The domain of a PDDL problem, if it is not `domain.pddl` beside it
    #[arg(long, value_name = "FILE")]
    domain: Option<PathBuf>,
    /// Search for a map even if the story space gives one
    #[arg(long)]
    new_map: bool,
    /// Let the player take steps after which the goal is lost
    #[arg(long)]
    allow_dead_ends: bool,
    /// The PDDL action that moves a character, or several with commas between
    #[arg(long, value_name = "NAME")]
    move_action: Option<String>,
    /// The PDDL predicate that joins two places
    #[arg(long, value_name = "NAME")]
    adjacency: Option<String>,
    /// The PDDL predicate that puts someone at a place
    #[arg(long, value_name = "NAME")]
    at_predicate: Option<String>,
    #[command(flatten)]
    pub lore: LoreArgs,
}

#[derive(Args)]
pub(super) struct WorldArgs {
    /// How the places are laid out: `overworld`, `rooms` (the default for a story space), `open` (the default with spatial constraints, a terrain or pins), or `dungeon` (the default with a design)
    #[arg(long)]
    layout: Option<Layout>,
    /// The same seed always gives the same world
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    /// How far it is from place to place, from 0 to 1
    #[arg(long, value_parser = share, default_value_t = Preferences::default().size)]
    size: f32,
    /// How many side paths there are, from 0 to 1
    #[arg(long, value_parser = share, default_value_t = Preferences::default().branchiness)]
    branchiness: f32,
    /// How many enemies there are, from 0 to 1
    #[arg(long, value_parser = share, default_value_t = Preferences::default().combat)]
    combat: f32,
    /// How many chests there are, from 0 to 1
    #[arg(long, value_parser = share, default_value_t = Preferences::default().treasure)]
    treasure: f32,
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
    /// The grammar of the dungeon or of the side quests: `barrow`, `citadel`, `warren`, another in the lore, or a .ron file
    #[arg(long, value_name = "NAME")]
    grammar: Option<String>,
    /// The dungeon's design: its shapes, as in "I_CR S_LT F_BC", or an example level
    #[arg(long, value_name = "SHAPES")]
    design: Option<String>,
}

pub(super) fn pin(text: &str) -> Result<(String, [f64; 2]), &'static str> {
    let parts = text.rsplit_once('=').and_then(|(name, at)| Some((name, at.split_once(',')?)));
    let pin = parts
        .and_then(|(name, (x, y))| Some((name.trim().to_owned(), [x.trim().parse().ok()?, y.trim().parse().ok()?])));
    pin.filter(|&(_, at)| Point::from(at).is_on_map()).ok_or("write it as keep=30,45, with both numbers from 0 to 100")
}

pub(super) fn share(text: &str) -> Result<f32, &'static str> {
    text.parse().ok().filter(|value| (0.0..=1.0).contains(value)).ok_or("give a number from 0 to 1")
}

fn region(text: &str) -> Result<RegionSize, &'static str> {
    let sides = text.split_once('x').and_then(|(width, height)| width.parse().ok().zip(height.parse().ok()));
    let size = sides.map(|(width, height)| RegionSize::new(width, height));
    size.or((text == "paper").then_some(RegionSize::PAPER)).ok_or("write it as 32x24, or `paper`")
}

impl LoreArgs {
    pub fn load(&self) -> Outcome<Lore> {
        match &self.lore {
            Some(folder) => Lore::default().with_folder(folder).map_err(|error| error.to_string()),
            None => Ok(Lore::default()),
        }
    }
}

impl StoryArgs {
    /// The name and bytes of each of the story's files.
    pub fn files(&self, paths: &[PathBuf]) -> Outcome<Vec<(String, Vec<u8>)>> {
        let mut files = paths.iter().chain(&self.domain).map(text_file).collect::<Outcome<Vec<_>>>()?;
        let beside = paths.first().map(|problem| problem.with_file_name(DOMAIN_FILE)).filter(|path| path.is_file());
        if let Some(domain) = beside.filter(|_| lacks_domain(files.iter().map(|(_, bytes)| bytes.as_slice()))) {
            files.push(text_file(&domain)?);
        }
        Ok(files)
    }

    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            hero: self.hero.clone(),
            new_map: self.new_map,
            allow_dead_ends: self.allow_dead_ends,
            move_action: self.move_action.clone(),
            adjacency: self.adjacency.clone(),
            at_predicate: self.at_predicate.clone(),
        }
    }

    /// A story that has been compiled has its hero for good.
    fn refuse_hero(&self, path: &Path) -> Outcome {
        let why = |_| Err(format!("error: {} has its hero already: use --hero with the story's text", path.display()));
        self.hero.as_ref().map_or(Ok(()), why)
    }

    /// Reads the story, and prints its warnings.
    pub fn load(&self, paths: &[PathBuf], lore: &Lore) -> Outcome<Story> {
        let files = self.files(paths)?;
        let files: Vec<_> = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect();
        let prose = if self.prose { Some(Prose::read(&files, lore)) } else { Prose::detect(&files, lore).map(Ok) };
        let story = match prose {
            Some(prose) => {
                say("note: reading this as prose; `storyworld extract` gives the story to edit");
                let story = prose.and_then(|prose| prose.with_hero(self.hero.as_deref()).story(lore));
                story.map_err(|mistakes| mistakes.to_string())
            }
            None => Story::read(&files, lore, &self.options()).map_err(|mistakes| match Prose::may_be_in(&files) {
                true => format!("{mistakes}\n\nnote: if this is prose and not a story, add --prose"),
                false => mistakes.to_string(),
            }),
        }?;
        if !story.warnings().is_empty() {
            say(&format!("{}\n", crate::diagnostic::report(story.warnings())));
        }
        Ok(story)
    }
}

impl WorldArgs {
    /// The files and folders that may bear on a story and its lore. They need not all exist.
    pub fn sources(&self, paths: &[PathBuf], reading: &StoryArgs) -> Vec<PathBuf> {
        let beside = paths.first().map(|problem| problem.with_file_name(DOMAIN_FILE));
        let given = paths.iter().chain(&reading.domain).chain(&reading.lore.lore).cloned();
        given.chain(beside).chain(self.grammar.iter().map(PathBuf::from)).collect()
    }

    /// With the grammar's file, if there is one.
    pub fn lore(&self, reading: &StoryArgs) -> Outcome<Lore> {
        self.grammar.iter().try_fold(reading.lore.load()?, |lore, grammar| Ok(Source::layer(grammar, lore)?.1))
    }

    pub fn settings(&self, story: &Story) -> Outcome<Settings> {
        let (terrain, mut pins) = (self.map.load()?, Pins::default());
        self.pin.iter().for_each(|(place, at)| pins.pin(&crate::text::composed(place).to_lowercase(), *at));
        let is_mapped = terrain.is_some() || !self.pin.is_empty();
        let design = self.design.as_deref().map(grammar::design).transpose()?.map(String::from);
        let implied = is_mapped.then_some(Layout::Open).or(design.as_ref().map(|_| Layout::Dungeon));
        let layout = self.layout.or(implied).unwrap_or(Layout::for_story(story));
        if layout != Layout::Dungeon && design.is_some() {
            return Err(format!("error: the `{layout}` layout takes no design: use --layout dungeon"));
        } else if layout != Layout::Open && is_mapped {
            return Err(format!("error: the `{layout}` layout takes no terrain and no pins: use --layout open"));
        } else if layout != Layout::Open && story.constraints().len() > 0 {
            say(&format!(
                "warning: the `{layout}` layout does not heed the story's spatial constraints, as `open` does"
            ));
        }
        let preferences = Preferences::new(self.size, self.branchiness, self.combat, self.treasure);
        let (region, furnishing) =
            (self.region.unwrap_or_default(), Furnishing { clutter: self.clutter, generator: self.generator });
        Ok(Settings {
            seed: self.seed,
            layout,
            preferences,
            region,
            furnishing,
            start_at: self.at.unwrap_or(0),
            terrain,
            pins,
            dungeons: Dungeons { grammar: self.grammar.as_deref().map(Source::name).transpose()?, design },
        })
    }

    /// The world that `paths` give, if they name a saved world or a mold instead of a story.
    pub fn stored(&self, paths: &[PathBuf], reading: &StoryArgs, lore: &Lore) -> Option<Outcome<GameWorld>> {
        let failed = |error: GenerateError| format!("error: {error}");
        if let Some(mold) = stored_mold(paths, reading) {
            return Some(mold.and_then(|mold| mold.generate(lore, &self.settings(mold.story())?).map_err(failed)));
        }
        let path = stored_file(paths, &["world", "json"])?;
        let world = reading.refuse_hero(path).and_then(|()| load_world(path));
        Some(world.and_then(|world| match self.at {
            Some(number) => world.verified_at(number).map_err(failed),
            None => Ok(world),
        }))
    }
}

/// The name and bytes of a story or of prose, which may be one that ships.
pub(super) fn text_file(path: impl AsRef<Path>) -> Outcome<(String, Vec<u8>)> {
    let path = path.as_ref();
    if let Some(what) = stored_kind(path) {
        return Err(format!("error: {} is {what}, and this needs the story's text", path.display()));
    }
    let shipped = SHIPPED.iter().chain([&SHIPPED_PROSE]).find(|(name, _)| path == Path::new(name) && !path.is_file());
    let bytes = shipped.map_or_else(|| read(path), |(_, bytes)| Ok(bytes.to_vec()))?;
    let name = path.display().to_string();
    crate::text::check_size(&name, &bytes).map_err(|mistake| mistake.render())?;
    Ok((name, bytes))
}

pub(super) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// What a file is by its ending, if it is one that `storyworld` wrote.
pub(super) fn stored_kind(path: &Path) -> Option<&'static str> {
    let kinds = [("mold", "a mold"), ("world", "a world"), ("save", "a saved game")];
    kinds.into_iter().find(|(known, _)| *known == ending(path)).map(|(_, what)| what)
}

fn stored_file<'a>(paths: &'a [PathBuf], endings: &[&str]) -> Option<&'a Path> {
    let [path] = paths else { return None };
    endings.contains(&ending(path).as_str()).then_some(path)
}

/// The mold in `paths`, if that is what they name instead of a story.
pub(super) fn stored_mold(paths: &[PathBuf], reading: &StoryArgs) -> Option<Outcome<Mold>> {
    let path = stored_file(paths, &["mold"])?;
    let bytes = reading.refuse_hero(path).and_then(|()| read(path));
    Some(
        bytes.and_then(|bytes| Mold::from_bytes(&bytes).map_err(|error| format!("error: {}: {error}", path.display()))),
    )
}

pub(super) fn load_world(path: &Path) -> Outcome<GameWorld> {
    if let Some(what) = stored_kind(path).filter(|_| ending(path) != "world") {
        return Err(format!("error: {} is {what}, and this needs a world, as `generate` writes", path.display()));
    }
    GameWorld::from_bytes(&read(path)?).map_err(|error| format!("error: {}: {error}", path.display()))
}

pub(super) fn read(path: &Path) -> Outcome<Vec<u8>> {
    crate::file::read(path).map_err(|error| format!("error: cannot read {}: {error}", path.display()))
}
