//! The game in the page's canvas, and what the page and the game tell each other.

use super::files::Files;
use super::messages::{self, from_json};
use super::page_settings::PageSettings;
use crate::app::{StoryWorldPlugins, UiPlugin};
use crate::base::language::Language;
use crate::designer::panel::Panel;
use crate::export::overview;
use crate::game::controls::Action;
use crate::game::controls::names::KeyHints;
use crate::game::controls::touch::TouchControls;
use crate::game::screens::{self, Screen};
use crate::game::{GameOptions, OptionsFile};
use crate::generate::{Revision, Settings};
use crate::lore::Lore;
use crate::plugin::generation::SettingsQuery;
use crate::plugin::job::{Job, WORKER};
use crate::plugin::{Failure, GenerationFailed, Position, SaveFile, Stage, StoryWorld, WorldGenerated};
use crate::story::read::Text;
use crate::story::{ReadOptions, Story};
use crate::world::GameWorld;
use bevy::asset::AssetMetaCheck;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::tasks::{AsyncComputeTaskPool, Task};
use serde_json::json;
use std::cell::RefCell;
use std::sync::Arc;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    /// What `web/page/game.js` passes to [`start`].
    pub type Page;

    /// Has the worker do a job.
    #[wasm_bindgen(method)]
    fn make(this: &Page, job: String) -> js_sys::Promise;

    /// A world is being played. `pixels` is its map.
    #[wasm_bindgen(method)]
    fn generated(this: &Page, summary: String, pixels: Vec<u8>);

    #[wasm_bindgen(method)]
    fn failed(this: &Page, reason: &str);
}

/// What lies between the page, which may call at any time, and the game, which looks once a frame.
#[derive(Default)]
struct Mailbox {
    wanted: Option<Wanted>,
    touch: TouchControls,
    world: Option<Arc<GameWorld>>,
    hero_at: Vec2,
}

enum Wanted {
    Story(Box<(Story, Settings)>),
    World(Box<GameWorld>),
}

thread_local! {
    static PAGE: RefCell<Option<Page>> = const { RefCell::new(None) };
    static MAILBOX: RefCell<Mailbox> = RefCell::default();
}

/// Runs the game in the canvas `#game`. `name` is for its saves, and `translation` has a PO file or none.
#[wasm_bindgen]
pub fn start(page: Page, name: &str, lore: &Files, translation: &Files, has_panel: bool) -> Result<(), String> {
    let lore = lore.lore()?;
    let language = translation.list().first().map(|&(name, bytes)| Language::from_po(name, bytes));
    let language = language.transpose().map_err(|mistakes| mistakes.to_string())?.unwrap_or_default();
    PAGE.set(Some(page));
    WORKER.get_or_init(|| hand_to_worker);

    // The page decides which keys the browser keeps, or nothing could be pasted.
    let window = Window {
        canvas: Some("#game".to_owned()),
        fit_canvas_to_parent: true,
        prevent_default_event_handling: false,
        ..default()
    };
    let engine = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), ..default() })
        .set(LogPlugin { level: Level::ERROR, filter: "bevy_storyworld=warn".to_owned(), ..default() })
        .set(AssetPlugin { meta_check: AssetMetaCheck::Never, ..default() });
    let mut app = App::new();
    app.add_plugins(engine).insert_resource(lore).add_plugins(StoryWorldPlugins.build().disable::<UiPlugin>());
    if has_panel {
        app.add_plugins(UiPlugin);
        app.world_mut().resource_mut::<Panel>().is_open = false;
    } else {
        app.add_plugins((bevy_egui::EguiPlugin::default(), screens::plugin));
        app.world_mut().resource_mut::<KeyHints>().lacks_panel = true;
    }
    app.world_mut().resource_mut::<GameOptions>().saves_itself = true;
    app.insert_resource(SaveFile(format!("{name}.save").into()))
        .insert_resource(OptionsFile(format!("{name}.options").into()))
        .insert_resource(Screen::Title)
        .add_systems(First, (take_wanted, take_touches))
        .add_systems(Last, note_hero)
        .add_observer(report_world)
        .add_observer(|failed: On<GenerationFailed>| _ = with_page(|page| page.failed(&failed.reason)))
        .add_observer(move |added: On<Add, StoryWorld>, mut commands: Commands| {
            commands.entity(added.entity).insert(language.clone());
        });
    // In a browser this returns at once, and the frames follow.
    app.run();
    Ok(())
}

/// Asks for the world of a story that the worker has read. The panel's editor starts from its `text`.
#[wasm_bindgen]
pub fn play_story(story: &str, text: Option<String>, settings: &str) -> Result<(), String> {
    let mut story: Story = from_json(story)?;
    story.text = Text(text.map(|text| Arc::new(("my.story".to_owned(), text, ReadOptions::default()))));
    let settings = from_json::<PageSettings>(settings)?.to_settings()?;
    MAILBOX.with_borrow_mut(|mailbox| mailbox.wanted = Some(Wanted::Story(Box::new((story, settings)))));
    Ok(())
}

/// Asks for a world that has been made already.
#[wasm_bindgen]
pub fn play_world(bytes: &[u8]) -> Result<(), String> {
    let world = GameWorld::from_bytes(bytes).map_err(|why| why.to_string())?;
    MAILBOX.with_borrow_mut(|mailbox| mailbox.wanted = Some(Wanted::World(Box::new(world))));
    Ok(())
}

/// The JSON of the world that is played, as it was generated.
#[wasm_bindgen]
pub fn world_json() -> Option<String> {
    MAILBOX.with_borrow(|mailbox| mailbox.world.as_ref().map(|world| world.to_json()))
}

/// The hero's x and y on the map, in tiles.
#[wasm_bindgen]
pub fn hero_at() -> Vec<f32> {
    MAILBOX.with_borrow(|mailbox| mailbox.hero_at.to_array().into())
}

/// A button of the touch controls has gone down or up. `action` is named as in the options.
#[wasm_bindgen]
pub fn press(action: &str, is_down: bool) -> Result<(), String> {
    let action: Action = serde_json::from_value(action.into()).map_err(|why| why.to_string())?;
    MAILBOX.with_borrow_mut(|Mailbox { touch, .. }| {
        if is_down {
            touch.begun.insert(action);
            touch.held.insert(action);
        } else {
            touch.held.remove(&action);
        }
    });
    Ok(())
}

/// Their stick has moved.
#[wasm_bindgen]
pub fn steer(x: f32, y: f32) {
    MAILBOX.with_borrow_mut(|mailbox| mailbox.touch.stick = Vec2::new(x, y).clamp_length_max(1.0));
}

fn with_page<T>(call: impl FnOnce(&Page) -> T) -> Option<T> {
    PAGE.with_borrow(|page| page.as_ref().map(call))
}

/// Only the words of the worker's error come back.
fn hand_to_worker(job: Job) -> Task<Result<Revision, Failure>> {
    AsyncComputeTaskPool::get().spawn_local(async move {
        let promise = with_page(|page| page.make(messages::write_job(job))).expect("the game has been started");
        let answer = JsFuture::from(promise).await;
        let words = |value: JsValue| value.as_string().unwrap_or_default();
        let json = answer.map(words).map_err(words);
        json.and_then(|json| messages::read_revision(&json)).map_err(Failure::File)
    })
}

/// A story gets a handle of its own each time. So its world is made afresh, and is the one that its link gives.
fn take_wanted(
    world: Option<Single<Entity, With<StoryWorld>>>,
    mut stories: ResMut<Assets<Story>>,
    mut commands: Commands,
) {
    let Some(wanted) = MAILBOX.with_borrow_mut(|mailbox| mailbox.wanted.take()) else { return };
    let entity = world.map_or_else(|| commands.spawn_empty().id(), |world| *world);
    match wanted {
        Wanted::Story(wanted) => {
            let (story, settings) = *wanted;
            commands.entity(entity).insert((StoryWorld::new(stories.add(story)), settings.components()));
        }
        Wanted::World(ready) => _ = commands.entity(entity).insert(StoryWorld::ready(*ready)),
    }
}

fn take_touches(mut controls: ResMut<TouchControls>) {
    MAILBOX.with_borrow_mut(|Mailbox { touch, .. }| {
        *controls = touch.clone();
        touch.begun.clear();
    });
}

fn note_hero(stage: Single<&Stage>, positions: Query<&Position>) {
    if let Ok(at) = positions.get(stage.hero()) {
        MAILBOX.with_borrow_mut(|mailbox| mailbox.hero_at = stage.outdoors(at.0));
    }
}

fn report_world(
    generated: On<WorldGenerated>,
    worlds: Query<(&Stage, &StoryWorld, SettingsQuery)>,
    stories: Res<Assets<Story>>,
    lore: Res<Lore>,
) {
    let Ok((stage, source, components)) = worlds.get(generated.entity) else { return };
    let world = stage.generated();
    MAILBOX.with_borrow_mut(|mailbox| mailbox.world = Some(world.clone()));
    let map = overview(&world.maps[0], &lore);
    let places = world.places.iter().map(|place| {
        let at = world.outdoors(place.at);
        json!({ "name": world.story.noun(place.noun).heading(), "x": at.x, "y": at.y })
    });
    let text = stories.get(source.story()).and_then(|story| story.text.0.as_deref()).map(|(_, text, _)| text);
    let summary = json!({
        "title": world.story.title(),
        "text": text,
        "settings": PageSettings::from(&components.settings()),
        "width": map.width,
        "height": map.height,
        "places": places.collect::<Vec<_>>(),
    });
    with_page(|page| page.generated(summary.to_string(), map.rgba));
}
