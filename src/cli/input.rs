//! The arguments that say which story to read, and the reading of files and values that commands share.

use super::{Outcome, about, say, warn};
use crate::base::point::Point;
use crate::generate::Mold;
use crate::lore::Lore;
use crate::story::read::plans::Plan;
use crate::story::{DOMAIN_FILE, Prose, ReadOptions, Story, lacks_domain};
use crate::world::GameWorld;
use clap::Args;
use std::path::{Path, PathBuf};
use std::str::FromStr;

/// The stories that ship with the crate. The first is the default.
pub(super) const SHIPPED: [(&str, &[u8]); 8] = [
    ("lantern", include_bytes!("../../assets/stories/lantern.story")),
    ("cheese", include_bytes!("../../assets/stories/cheese.story")),
    ("winter", include_bytes!("../../assets/stories/winter.story")),
    ("honey", include_bytes!("../../assets/stories/honey.story")),
    ("vault", include_bytes!("../../assets/stories/vault.story")),
    ("fair", include_bytes!("../../assets/stories/fair.story")),
    ("isle", include_bytes!("../../assets/stories/isle.story")),
    ("mine", include_bytes!("../../assets/stories/mine.story")),
];

pub(super) const WORLD_ENDINGS: [&str; 4] = ["world", "json", "tmj", "tmx"];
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
    /// The PDDL problem that a plan solves. Its types, places and starting positions are taken, and each step is checked
    #[arg(long, value_name = "FILE")]
    problem: Option<PathBuf>,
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

pub(super) fn pin(text: &str) -> Result<(String, [f64; 2]), &'static str> {
    let parts = text.rsplit_once('=').and_then(|(name, at)| Some((name, at.split_once(',')?)));
    let pin = parts
        .and_then(|(name, (x, y))| Some((name.trim().to_owned(), [x.trim().parse().ok()?, y.trim().parse().ok()?])));
    pin.filter(|&(_, at)| Point::from(at).is_on_map()).ok_or("write it as keep=30,45, with both numbers from 0 to 100")
}

pub(super) fn share(text: &str) -> Result<f32, &'static str> {
    text.parse().ok().filter(|value| (0.0..=1.0).contains(value)).ok_or("give a number from 0 to 1")
}

/// As in `15x10`.
pub(super) fn sides<T: FromStr>(text: &str) -> Option<(T, T)> {
    let (width, height) = text.split_once('x')?;
    width.parse().ok().zip(height.parse().ok())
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
        let mut files =
            paths.iter().chain(&self.problem).chain(&self.domain).map(text_file).collect::<Outcome<Vec<_>>>()?;
        let beside = self.domain_beside(paths).filter(|path| path.is_file());
        if let Some(domain) = beside.filter(|_| lacks_domain(files.iter().map(|(_, bytes)| bytes.as_slice()))) {
            files.push(text_file(&domain)?);
        }
        Ok(files)
    }

    /// The files and folders that may bear on the story and its lore. They need not all exist.
    pub fn sources(&self, paths: &[PathBuf]) -> Vec<PathBuf> {
        let named = paths.iter().chain(&self.problem).chain(&self.domain).chain(&self.lore.lore);
        named.cloned().chain(self.domain_beside(paths)).collect()
    }

    /// Where a problem's domain would be. It never stands in for one that was named.
    fn domain_beside(&self, paths: &[PathBuf]) -> Option<PathBuf> {
        self.problem
            .as_ref()
            .or(paths.first())
            .filter(|_| self.domain.is_none())
            .map(|problem| problem.with_file_name(DOMAIN_FILE))
    }

    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            verbatim: Default::default(),
            hero: self.hero.clone(),
            new_map: self.new_map,
            allow_dead_ends: self.allow_dead_ends,
            move_action: self.move_action.clone(),
            adjacency: self.adjacency.clone(),
            at_predicate: self.at_predicate.clone(),
        }
    }

    /// The mold in `paths`, if that is what they name instead of a story.
    pub fn stored_mold(&self, paths: &[PathBuf]) -> Option<Outcome<Mold>> {
        let path = stored_file(paths, &["mold"])?;
        let bytes = self.refuse_hero(path).and_then(|()| read(path));
        Some(bytes.and_then(|bytes| Mold::from_bytes(&bytes).map_err(about(path))))
    }

    /// The saved world in `paths`, if that is what they name instead of a story.
    pub fn stored_world(&self, paths: &[PathBuf], lore: &Lore) -> Option<Outcome<GameWorld>> {
        let path = stored_file(paths, &WORLD_ENDINGS)?;
        Some(self.refuse_hero(path).and_then(|()| load_world(path, lore)))
    }

    /// The mold that `paths` name, or else that of their story.
    pub fn mold(&self, paths: &[PathBuf], lore: &Lore) -> Outcome<Mold> {
        self.stored_mold(paths).unwrap_or_else(|| Ok(Mold::new(&self.load(paths, lore)?, lore)))
    }

    /// The story that `paths` name, or that of their mold or their saved world.
    pub fn any_story(&self, paths: &[PathBuf], lore: &Lore) -> Outcome<Story> {
        let of_world = self.stored_world(paths, lore).map(|world| Ok(world?.story));
        let stored = of_world.or_else(|| self.stored_mold(paths).map(|mold| Ok(mold?.story)));
        stored.unwrap_or_else(|| self.load(paths, lore))
    }

    /// A story that has been compiled has its hero for good.
    fn refuse_hero(&self, path: &Path) -> Outcome {
        if self.hero.is_some() {
            return Err(format!("error: {} has its hero already: use --hero with the story's text", path.display()));
        }
        Ok(())
    }

    /// Reads the story, and prints its warnings.
    pub fn load(&self, paths: &[PathBuf], lore: &Lore) -> Outcome<Story> {
        self.read(&self.files(paths)?, lore, &self.options())
    }

    /// Makes a story of files that have been read, and prints its warnings.
    pub fn read(&self, files: &[(String, Vec<u8>)], lore: &Lore, options: &ReadOptions) -> Outcome<Story> {
        let files = borrowed(files);
        let is_plan = Plan::is_among(&files, lore);
        let prose = match self.prose {
            true => Some(Prose::read(&files, lore)),
            false if is_plan => None,
            false => Prose::detect(&files, lore).map(Ok),
        };
        let story = match prose {
            Some(prose) => {
                say("note: reading this as prose; `storyworld extract` gives the story to edit");
                let story = prose.and_then(|prose| played_by(prose, self.hero.as_deref()).story(lore));
                story.map_err(|mistakes| mistakes.to_string())
            }
            None => Story::read(&files, lore, options).map_err(|mistakes| match !is_plan && Prose::may_be_in(&files) {
                true => format!("{mistakes}\n\nnote: if this is prose and not a story, add --prose"),
                false => mistakes.to_string(),
            }),
        }?;
        warn(story.warnings());
        Ok(story)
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
    crate::base::text::check_size(&name, &bytes).map_err(|mistake| mistake.render())?;
    Ok((name, bytes))
}

/// Named files in the form that the library's readers take.
pub(super) fn borrowed(files: &[(String, Vec<u8>)]) -> Vec<(&str, &[u8])> {
    files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice())).collect()
}

pub(super) fn played_by(prose: Prose, hero: Option<&str>) -> Prose {
    match hero {
        Some(hero) => prose.with_hero(hero),
        None => prose,
    }
}

pub(super) fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// What a file is by its ending, if it is one that `storyworld` wrote.
fn stored_kind(path: &Path) -> Option<&'static str> {
    let kinds = [("mold", "a mold"), ("world", "a world"), ("save", "a saved game")];
    kinds.into_iter().find(|(known, _)| *known == ending(path)).map(|(_, what)| what)
}

#[cfg(feature = "ui")]
pub(super) fn is_stored(paths: &[PathBuf]) -> bool {
    stored_file(paths, &WORLD_ENDINGS).or(stored_file(paths, &["mold"])).is_some()
}

fn stored_file<'a>(paths: &'a [PathBuf], endings: &[&str]) -> Option<&'a Path> {
    let [path] = paths else { return None };
    endings.contains(&ending(path).as_str()).then_some(path)
}

pub(super) fn load_world(path: &Path, lore: &Lore) -> Outcome<GameWorld> {
    if let Some(what) = stored_kind(path).filter(|_| ending(path) != "world") {
        return Err(format!("error: {} is {what}, and this needs a world, as `generate` writes", path.display()));
    }
    if ["tmj", "tmx"].contains(&&*ending(path)) {
        let files = tiled_files(path)?;
        return GameWorld::from_tiled(&borrowed(&files), lore).map_err(|mistakes| mistakes.to_string());
    }
    GameWorld::from_bytes(&read(path)?).map_err(about(path))
}

/// An exported map, and from its folder its insides and all tilesets. Of an inside that is there in both forms, the map's own counts.
fn tiled_files(path: &Path) -> Outcome<Vec<(String, Vec<u8>)>> {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let is_inside = |other: &Path| {
        let numbered = Path::new(other.file_stem().unwrap_or_default());
        let is_numbered = numbered.extension().is_some_and(|it| it.to_string_lossy().parse::<u32>().is_ok());
        let is_best_form = ending(other) == ending(path) || !other.with_extension(ending(path)).is_file();
        is_numbered
            && numbered.file_stem() == path.file_stem()
            && ["tmj", "tmx"].contains(&&*ending(other))
            && is_best_form
    };
    let mut files = vec![(path.display().to_string(), read(path)?)];
    let entries =
        folder.read_dir().map_err(about(folder))?.flatten().filter(|it| it.file_type().is_ok_and(|it| it.is_file()));
    let mut others: Vec<PathBuf> = entries.map(|it| path.with_file_name(it.file_name())).collect();
    others.retain(|other| is_inside(other) || ["tsj", "tsx"].contains(&&*ending(other)));
    others.sort();
    for other in others {
        files.push((other.display().to_string(), read(&other)?));
    }
    Ok(files)
}

pub(super) fn read(path: &Path) -> Outcome<Vec<u8>> {
    crate::base::file::read(path).map_err(|error| format!("error: cannot read {}: {error}", path.display()))
}
