//! The `play` command.

use super::input::{self, SHIPPED, StoryArgs};
use super::settings::WorldArgs;
use super::transcript::Transcript;
use super::{Outcome, exit_code, print, say, write};
use crate::app::StoryWorldPlugins;
use crate::game::played::Game;
use crate::game::screens::Screen;
use crate::game::{Adventure, Autopilot, AutopilotStuck, GameOptions, OptionsFile, QuestSeeker, Wishes};
use crate::generate::Settings;
use crate::lore::Lore;
use crate::plugin::{
    GenerationFailed, LoadGame, PlotPointFinished, SaveFile, Stage, StoryEnded, StoryState, StoryWorld, WorldGenerated,
};
use crate::story::Story;
use crate::world::{GameWorld, Snapshot};
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::render::view::screenshot::{Screenshot, ScreenshotCaptured};
use bevy::time::TimeUpdateStrategy;
use clap::Parser;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

/// The game's time in one frame without a window.
const HEADLESS_STEP: Duration = Duration::from_millis(40);
/// Frames from a world's arrival to its screenshot, in which shaders compile and chunks load.
const SETTLING_FRAMES: u32 = 60;

/// Plays a story or a saved world.
#[derive(Parser)]
pub(super) struct PlayArgs {
    /// The story's files, the name of one that ships (`lantern`, `cheese`, `winter`, `honey`, `vault`, `fair`, `isle`, `mine`), a mold, a saved world, or a saved game. With none, it is `lantern` behind a title screen
    story: Vec<PathBuf>,
    #[command(flatten)]
    reading: StoryArgs,
    #[command(flatten)]
    world: WorldArgs,
    /// Let the autopilot play, and exit with 0 only at the story's end
    #[arg(long)]
    autoplay: bool,
    /// Let the autopilot play with no window, as fast as it can
    #[arg(long)]
    headless: bool,
    /// Let the autopilot choose and answer at random from this seed, instead of taking a short way
    #[arg(long, value_name = "N")]
    whim: Option<u64>,
    /// Let the autopilot prefer an answer or objective that contains this; give it several times for several
    #[arg(long, value_name = "TEXT")]
    choose: Vec<String>,
    /// Let the autopilot also finish every side quest, and win each dungeon's quest that comes within reach
    #[arg(long)]
    quests: bool,
    /// Write every line of speech, narration and objective that is shown, one to a line
    #[arg(long, value_name = "FILE")]
    transcript: Option<PathBuf>,
    /// Write a PNG of the game and exit: of its start, or with --autoplay of its end
    #[arg(long, value_name = "FILE")]
    screenshot: Option<PathBuf>,
    /// Where F5 saves the game and F9 loads it from
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
}

/// Runs `storyworld play` with the process's arguments.
pub fn play() -> ExitCode {
    exit_code(PlayArgs::parse().run())
}

/// Keeps the shipped stories loaded, so that the panel offers them.
#[derive(Resource)]
struct LoadedStories(Vec<Handle<Story>>);

/// A run that ends by itself.
#[derive(Resource)]
struct UnattendedRun {
    autoplay: bool,
    screenshot: Option<PathBuf>,
    quests_won: usize,
    frames_waited: u32,
}

enum Start {
    Story(Box<(Story, Settings)>),
    World(Box<GameWorld>),
    SavedGame(PathBuf),
}

impl Start {
    fn texts(&self) -> Vec<String> {
        let mut texts = Vec::new();
        let story = match self {
            Start::Story(story) => &story.0,
            Start::World(world) => &world.story,
            Start::SavedGame(_) => return texts,
        };
        story.clone().visit_texts(|_, text| texts.push(std::mem::take(text)));
        texts
    }
}

impl PlayArgs {
    pub fn run(mut self) -> Outcome {
        let has_title = self.story.is_empty() && self.world.at.is_none();
        if self.story.is_empty() {
            self.story.push(SHIPPED[0].0.into());
        }
        let lore = self.world.lore(&self.reading)?;
        let start = self.start(&lore)?;
        let autoplay = self.autoplay || self.headless;
        let mut app = if self.headless { headless() } else { windowed("Storyworld", true)? };
        app.insert_resource(lore.clone()).add_plugins(StoryWorldPlugins).insert_resource(Autopilot(autoplay));
        app.insert_resource(Wishes { words: self.choose.clone(), whim: self.whim });
        let transcript =
            self.transcript.clone().map(|path| Transcript::start(path, &self.story, &mut app)).transpose()?;
        if self.quests {
            app.init_resource::<QuestSeeker>();
        }
        app.add_observer(grant_externals);
        let is_text = matches!(start, Start::Story(_)) || (self.world.keep.is_some() && !input::is_stored(&self.story));
        let language = self.world.language()?;
        if let Some(warning) = lore
            .font()
            .lacks(start.texts().iter().map(String::as_str).chain(language.texts()))
            .filter(|_| !self.headless)
        {
            say(&format!("warning: {warning}"));
        }
        app.add_observer(move |added: On<Add, StoryWorld>, mut commands: Commands| {
            _ = commands.entity(added.entity).insert(language.clone())
        });
        self.spawn(start, &lore, &mut app);
        if !autoplay && self.screenshot.is_none() {
            app.world_mut().resource_mut::<GameOptions>().saves_itself = true;
            let options = app.world().resource::<SaveFile>().0.with_extension("options");
            app.insert_resource(OptionsFile(options));
            app.insert_resource(if has_title { Screen::Title } else { Screen::Play });
        }
        if autoplay || self.screenshot.is_some() {
            let screenshot = self.screenshot.clone();
            app.insert_resource(UnattendedRun { autoplay, screenshot, quests_won: 0, frames_waited: 0 })
                .add_systems(Last, watch_run)
                .add_observer(report)
                .add_observer(fail_on::<GenerationFailed>)
                .add_observer(fail_on::<AutopilotStuck>);
        } else if is_text {
            let story = app.world().resource::<LoadedStories>().0[0].clone();
            super::watch::watch(&mut app, story, self.world.sources(&self.story, &self.reading), move || {
                let lore = self.world.lore(&self.reading)?;
                self.reading.load(&self.story, &lore).map(|story| (lore, story))
            });
        }
        let (sender, has_ended) = std::sync::mpsc::channel();
        let also = sender.clone();
        app.add_observer(move |_: On<StoryEnded>| _ = sender.send(()));
        app.add_observer(move |loaded: On<WorldGenerated>, stages: Query<&Stage>| {
            if stages.get(loaded.entity).is_ok_and(Stage::has_ended) {
                _ = also.send(());
            }
        });
        let (sender, why_stuck) = std::sync::mpsc::channel();
        app.add_observer(move |stuck: On<AutopilotStuck>| _ = sender.send(stuck.0.clone()));
        if self.headless {
            run_on_one_thread(&mut app);
        }
        let exit = app.run();
        transcript.map_or(Ok(()), Transcript::finish)?;
        match exit {
            AppExit::Success if !autoplay || has_ended.try_recv().is_ok() => Ok(()),
            AppExit::Success => Err("error: the game was closed before the story's end".to_owned()),
            AppExit::Error(_) => {
                Err(format!("error: {}", why_stuck.try_recv().as_deref().unwrap_or("the game could not go on")))
            }
        }
    }

    fn start(&self, lore: &Lore) -> Outcome<Start> {
        let at_fault = |error: &dyn std::fmt::Display| format!("error: {}: {error}", self.story[0].display());
        if input::ending(&self.story[0]) == "save" {
            if self.world.at.is_some() {
                return Err(at_fault(&"a saved game goes on where it was saved, so it takes no --at"));
            }
            return Snapshot::from_file(&self.story[0])
                .map(|_| Start::SavedGame(self.story[0].clone()))
                .map_err(|error| at_fault(&error));
        }
        if let Some(revision) = self.world.revised(&self.story, &self.reading, lore).transpose()? {
            return Ok(Start::World(revision.world.into()));
        }
        let Some(world) = self.world.stored(&self.story, &self.reading, lore).transpose()? else {
            let story = self.reading.load(&self.story, lore)?;
            return self.world.settings(&story).map(|settings| Start::Story((story, settings).into()));
        };
        world.verify().map_err(|error| at_fault(&error))?;
        Ok(Start::World(world.into()))
    }

    fn spawn(&self, start: Start, lore: &Lore, app: &mut App) {
        let world = app.world_mut();
        let mut stories = world.resource_mut::<Assets<Story>>();
        let own = match &start {
            Start::Story(story) => Some(&story.0),
            Start::World(kept) if self.world.keep.is_some() => Some(&kept.story),
            _ => None,
        };
        let shipped = SHIPPED.iter().filter_map(|&file| Story::read(&[file], lore, &default()).ok());
        let others: Vec<Story> = shipped.filter(|story| !own.is_some_and(|own| own.is_same_as(story))).collect();
        let loaded = LoadedStories(own.cloned().into_iter().chain(others).map(|story| stories.add(story)).collect());

        match start {
            Start::Story(story) => {
                let mut entity = world.spawn((StoryWorld::new(loaded.0[0].clone()), story.1.components()));
                if let Some(terrain) = story.1.terrain {
                    entity.insert(terrain);
                }
            }
            Start::World(ready) => _ = world.spawn(StoryWorld::ready(*ready)),
            Start::SavedGame(path) => {
                world.insert_resource(SaveFile(path));
                world.trigger(LoadGame);
            }
        }
        if let Some(path) = &self.save {
            world.insert_resource(SaveFile(path.clone()));
        }
        world.insert_resource(loaded);
    }
}

/// There is no host here to set them.
fn grant_externals(generated: On<WorldGenerated>, mut worlds: Query<(&Stage, &mut StoryState)>) -> Result {
    let (stage, mut state) = worlds.get_mut(generated.entity)?;
    Ok(stage.world().story().externals().try_for_each(|fact| state.set(fact, true))?)
}

fn logging() -> LogPlugin {
    LogPlugin { level: Level::ERROR, filter: "bevy_storyworld=warn".to_owned(), ..default() }
}

fn assets() -> AssetPlugin {
    AssetPlugin { watch_for_changes_override: Some(false), ..default() }
}

fn headless() -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, logging(), assets()))
        .insert_resource(TimeUpdateStrategy::ManualDuration(HEADLESS_STEP));
    app
}

/// With nothing to draw, waking other threads takes longer than the systems do.
fn run_on_one_thread(app: &mut App) {
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
}

pub(super) fn windowed(title: &str, close_when_requested: bool) -> Outcome<App> {
    // Bevy panics when it finds no display or no graphics driver.
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|panic| say(&format!("error: {}", panic.payload_as_str().unwrap_or_default()))));
    let app = std::panic::catch_unwind(|| {
        let window = Window { title: title.to_owned(), ..default() };
        let window = WindowPlugin { primary_window: Some(window), close_when_requested, ..default() };
        let mut app = App::new();
        app.add_plugins(DefaultPlugins.set(window).set(logging()).set(assets()));
        app.add_systems(Update, enlarge_widgets);
        app
    });
    std::panic::set_hook(hook);
    app.map_err(|_| "error: cannot open a window; with no display or graphics driver, use --headless".to_owned())
}

/// On a large screen that the system does not scale, egui's letters would be too small to read.
fn enlarge_widgets(windows: Query<&Window, Changed<Window>>, mut contexts: Query<&mut bevy_egui::EguiContext>) {
    const USUAL_HEIGHT: f32 = 900.0;
    for window in &windows {
        for mut context in &mut contexts {
            context.get_mut().set_zoom_factor((window.size().min_element() / USUAL_HEIGHT).floor().max(1.0));
        }
    }
}

fn fail_on<E: Event>(_: On<E>, mut exit: MessageWriter<AppExit>) {
    exit.write(AppExit::error());
}

fn report(finished: On<PlotPointFinished>, adventure: Single<&Adventure>) {
    tell(&finished.summary, &adventure);
}

fn tell(event: &str, adventure: &Adventure) {
    let seconds = adventure.seconds as u32;
    _ = print(&format!("{:>2}:{:02}  {event}", seconds / 60, seconds % 60));
}

fn watch_run(
    game: Single<(Game, &Adventure)>,
    windows: Query<(), With<Window>>,
    lore: Res<Lore>,
    mut run: ResMut<UnattendedRun>,
    mut commands: Commands,
) {
    let (game, adventure) = game.into_inner();
    if run.autoplay && !game.has_ended() {
        let won_before = std::mem::replace(&mut run.quests_won, adventure.quests_won(&game));
        if let Some(quest) = game.quest_here().filter(|quest| run.quests_won > won_before && adventure.has_won(quest)) {
            tell(&format!("Quest won: {}.", quest.title), adventure);
        }
        return;
    }
    run.frames_waited += 1;
    if run.frames_waited != SETTLING_FRAMES {
        return;
    }
    let finish =
        |outcome: Outcome| outcome.inspect_err(|error| say(error)).map_or(AppExit::error(), |()| AppExit::Success);
    match run.screenshot.clone() {
        Some(path) if windows.is_empty() => {
            let world = game.world().as_directed(game.director());
            commands.write_message(finish(write(&path, &world.flattened().picture(&lore))));
        }
        Some(path) => {
            commands.spawn(Screenshot::primary_window()).observe(
                move |shot: On<ScreenshotCaptured>, mut commands: Commands| {
                    let picture = shot.image.clone().try_into_dynamic().map_err(|error| format!("error: {error}"));
                    let png = picture.map(|picture| {
                        let (width, height) = (picture.width(), picture.height());
                        let rgba =
                            picture.to_rgb8().pixels().flat_map(|pixel| [pixel[0], pixel[1], pixel[2], 255]).collect();
                        crate::lore::art::Pixmap { width, height, rgba }.to_png()
                    });
                    commands.write_message(finish(png.and_then(|png| write(&path, &png))));
                },
            );
        }
        None => _ = commands.write_message(AppExit::Success),
    }
}
