//! The designer's panel: a story, the sliders and a seed, with a preview of the world they give.

mod branches;
mod editor;
mod fields;
mod inspectors;
mod locks;
mod manuscript;
mod placing;
mod preview;
mod survey;
mod text_view;

use crate::game::camera::Framing;
use crate::game::controls::{Action, KeyboardTaken, Shortcuts};
use crate::game::played::Bearings;
use crate::game::screens::brush::{BLOOD, GOLD, INK};
use crate::game::screens::mistakes::Failure;
use crate::game::screens::widgets::{modal, style};
use crate::game::screens::{DrawScreens, Screen, is_uncovered};
use crate::game::{Adventure, Autopilot};
use crate::lore::Lore;
use crate::plugin::generation::GoTo;
use crate::plugin::generation::SettingsQuery;
use crate::plugin::script::Scenes;
use crate::plugin::{Generating, Regenerate, Stage, StoryWorld, StoryWorldSystems, WorldGenerated};
use crate::story::Story;
use crate::world::Layout;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use bevy_egui::egui::{self, RichText};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use editor::{EditedWorld, Editor};
use fields::{furnishing, grammar_picker, seed_row, sliders, story_picker, timeline};
use locks::Locks;
use placing::PlacementMap;
use preview::{Preview, Recipe};

const WIDTH: f32 = 264.0;
/// It closes when the window gets narrower than this.
const NARROW: f32 = 800.0;
/// A game counts as under way after its first plot point, or after this many seconds.
const BARELY_BEGUN: f32 = 90.0;

pub(crate) fn plugin(app: &mut App) {
    app.init_resource::<Panel>()
        .add_observer(|made: On<WorldGenerated>, mut panel: ResMut<Panel>| {
            panel.editor.note_world(made.changes.as_deref())
        })
        .add_systems(Update, toggle.before(StoryWorldSystems::Generate).run_if(is_uncovered))
        .add_systems(EguiPrimaryContextPass, show.before(DrawScreens).run_if(is_uncovered));
}

#[derive(Resource)]
pub(crate) struct Panel {
    pub is_open: bool,
    /// What the controls say, and what the world's entity said when they were last in step with it.
    draft: Option<(Recipe, Recipe)>,
    seed_text: String,
    preview: Preview,
    with_tree: bool,
    placement_map: PlacementMap,
    is_asking: bool,
    editor: Editor,
    locks: Locks,
}

impl Default for Panel {
    fn default() -> Self {
        Self {
            is_open: true,
            draft: None,
            seed_text: default(),
            preview: default(),
            with_tree: false,
            placement_map: default(),
            is_asking: false,
            editor: default(),
            locks: default(),
        }
    }
}

fn toggle(
    keys: Res<Shortcuts>,
    window: Option<Single<&Window, With<PrimaryWindow>>>,
    mut panel: ResMut<Panel>,
    screen: Res<Screen>,
    (mut was_narrow, mut was_on_title): (Local<bool>, Local<bool>),
) {
    let is_narrow = window.is_some_and(|window| window.width() < NARROW);
    let has_game_begun = *was_on_title && *screen == Screen::Play;
    *was_on_title = *screen == Screen::Title;
    if has_game_begun || (is_narrow && !*was_narrow) {
        panel.is_open = false;
    }
    *was_narrow = is_narrow;
    if keys.0.contains(&Action::Panel) {
        panel.is_open = !panel.is_open;
    }
}

type WorldParts = (
    Entity,
    &'static StoryWorld,
    SettingsQuery,
    Option<(&'static Stage, &'static Scenes, &'static Adventure, &'static Bearings)>,
    Option<&'static Generating>,
);

fn show(
    mut contexts: EguiContexts,
    worlds: Query<WorldParts>,
    mut panel: ResMut<Panel>,
    mut stories: ResMut<Assets<Story>>,
    (lore, failure): (Res<Lore>, Res<Failure>),
    (mut autopilot, mut framing, mut taken): (ResMut<Autopilot>, ResMut<Framing>, ResMut<KeyboardTaken>),
    mut commands: Commands,
) {
    framing.inset = 0.0;
    framing.left_inset = 0.0;
    taken.0 = false;
    let Ok(context) = contexts.ctx_mut() else { return };
    let played = worlds.iter().max_by_key(|(.., game, _)| game.is_some()).filter(|_| panel.is_open);
    let Some((entity, source, components, game, generating)) = played else { return };
    let current = Recipe { story: source.story().clone(), settings: components.settings() };
    let panel = &mut *panel;
    panel.preview.turn(context);
    let mut draft = match panel.draft.take() {
        Some((draft, based_on)) if based_on == current => draft,
        _ => current.clone(),
    };
    match game {
        Some((stage, ..))
            if draft == current
                && generating.is_none()
                && failure.reason().is_none()
                && stage.world().seed == current.settings.seed =>
        {
            panel.preview.adopt(&current, stage.generated(), &lore);
        }
        _ if draft == current && failure.reason().is_none() => {}
        _ => panel.preview.follow(&draft, &stories, &lore),
    }
    let is_under_way = game.is_some_and(|(stage, _, adventure, bearings)| {
        !stage.has_ended() && (bearings.finished > 0 || adventure.seconds > BARELY_BEGUN)
    });

    let mut is_asked_for = false;
    let mut is_undone = false;
    let mut reroll = None;
    let builder = egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(context.viewport_rect());
    let frame = egui::Frame::new().fill(INK).inner_margin(10.0);
    let side = egui::Panel::right("storyworld").exact_size(WIDTH).resizable(false).frame(frame);
    side.show(&mut egui::Ui::new(context.clone(), "storyworld".into(), builder), |ui| {
        style(ui);
        egui::ScrollArea::vertical().show(ui, |ui| {
            ui.label(RichText::new("World designer").heading().color(GOLD));
            ui.add_enabled_ui(panel.locks.locked.is_empty(), |ui| {
                settings(ui, &mut draft, &mut panel.seed_text, &mut stories, &lore)
            });
            let is_clicked =
                panel.preview.show(ui, panel.with_tree && draft.settings.layout != Layout::Open, &mut panel.locks);
            panel.placement_map.is_open |= is_clicked && draft.settings.layout == Layout::Open;
            status_line(ui, &panel.preview, generating, failure.reason());
            if let Some((stage, ..)) = game.filter(|_| draft == current) {
                reroll = panel.locks.show(ui, stage.generated());
            }
            if let Some(world) = panel.preview.world() {
                timeline(ui, world, &mut draft.settings.start_at);
            }
            ui.horizontal(|ui| {
                let label = if draft == current || !is_under_way { "Regenerate" } else { "Play this world" };
                is_asked_for = ui
                    .add_enabled(panel.locks.locked.is_empty(), egui::Button::new(RichText::new(label).color(GOLD)))
                    .clicked();
                ui.toggle_value(&mut panel.editor.is_open, "Edit story");
                if draft != current && is_under_way && ui.button("Revert").clicked() {
                    draft = current.clone();
                } else if panel.editor.can_undo() {
                    is_undone = ui.button("Undo").clicked();
                }
            });
            ui.horizontal(|ui| {
                ui.checkbox(&mut autopilot.0, "Autopilot");
                match draft.settings.layout {
                    Layout::Open => ui.checkbox(&mut panel.placement_map.is_open, "Move places"),
                    Layout::Rooms | Layout::Dungeon => ui.checkbox(&mut panel.with_tree, "Doors"),
                    Layout::Overworld => ui.checkbox(&mut panel.with_tree, "Space tree"),
                };
            });
            searches(ui, &panel.preview, game.map(|(stage, ..)| stage));
            let scripts = egui::CollapsingHeader::new("Behaviour tree").default_open(true);
            scripts.show(ui, |ui| {
                if let Some((stage, scenes, ..)) = game {
                    inspectors::scripts(ui, stage, scenes);
                }
            });
        });
    });

    if let Some((stage, ..)) = game {
        let edited = &mut EditedWorld {
            entity,
            story: source.story(),
            world: stage.generated(),
            stories: &mut stories,
            commands: &mut commands,
        };
        panel.editor.follow(context, &lore, edited);
        if let Some(places) = reroll {
            panel.editor.reroll(places, edited);
        } else if is_undone {
            panel.editor.undo(edited);
        }
        if let Some(number) = panel.editor.is_open.then(|| panel.editor.show(context, WIDTH, edited)).flatten() {
            commands.trigger(GoTo { entity, number });
        }
    }
    if draft.settings.layout == Layout::Open {
        is_asked_for |= panel.placement_map.show(context, &panel.preview, &mut draft.settings.pins, WIDTH);
    }
    panel.is_asking |= is_asked_for && is_under_way;
    let is_confirmed = panel.is_asking && confirm_restart(context, &mut panel.is_asking);
    let is_placing = panel.placement_map.is_open && draft.settings.layout == Layout::Open;
    let is_editing = is_placing || context.text_edit_focused() || context.input(|input| input.pointer.any_down());
    if is_confirmed || (!is_under_way && (is_asked_for || (draft != current && !is_editing))) {
        commands.entity(entity).insert((StoryWorld::new(draft.story.clone()), draft.settings.components()));
        if draft == current {
            commands.trigger(Regenerate { entity });
        }
    }
    // Tab would leave the focus on a button, which the sword key would then press.
    if !context.text_edit_focused() {
        context.memory_mut(egui::Memory::stop_text_input);
    }
    framing.inset = WIDTH * context.zoom_factor();
    framing.left_inset = panel.editor.width(context, WIDTH) * context.zoom_factor();
    taken.0 = context.text_edit_focused() || panel.is_asking || panel.editor.is_asking || is_placing;
    panel.draft = Some((draft, current));
}

/// All that gives another world when it is changed.
fn settings(ui: &mut egui::Ui, draft: &mut Recipe, seed_text: &mut String, stories: &mut Assets<Story>, lore: &Lore) {
    let before = draft.story.id();
    story_picker(ui, &mut draft.story, stories);
    if draft.story.id() != before {
        draft.settings.start_at = 0;
        draft.settings.pins = default();
        draft.settings.dungeons.design = None;
        if let Some(story) = stories.get(&draft.story) {
            let best = Some(Layout::suiting(story)).filter(|&best| best != Layout::Overworld);
            draft.settings.layout = best.unwrap_or(draft.settings.layout);
            draft.settings = draft.settings.clone().overruled_by(story);
        }
    }
    ui.horizontal(|ui| {
        ui.selectable_value(&mut draft.settings.layout, Layout::Overworld, "Overworld");
        ui.selectable_value(&mut draft.settings.layout, Layout::Rooms, "Rooms");
        ui.selectable_value(&mut draft.settings.layout, Layout::Open, "Open");
        ui.selectable_value(&mut draft.settings.layout, Layout::Dungeon, "Dungeon");
    });
    grammar_picker(ui, &mut draft.settings, lore);
    sliders(ui, &mut draft.settings.preferences);
    furnishing(ui, &mut draft.settings.furnishing);
    seed_row(ui, &mut draft.settings.seed, seed_text);
}

/// What the searches behind the previewed world found.
fn searches(ui: &mut egui::Ui, preview: &Preview, stage: Option<&Stage>) {
    let Some(world) = preview.world() else { return };
    if let Some(drawn) = &preview.branches {
        let played = stage.filter(|stage| std::ptr::eq(&**stage.generated(), world));
        egui::CollapsingHeader::new("Branches")
            .default_open(true)
            .show_unindented(ui, |ui| branches::show(ui, &world.story, drawn, played));
    }
    if !preview.paths.is_empty() {
        egui::CollapsingHeader::new("Room graph")
            .default_open(true)
            .show_unindented(ui, |ui| survey::graph(ui, world, &preview.paths));
    }
    if let Some(found) = &world.sketch.survey {
        egui::CollapsingHeader::new("Stories").show_unindented(ui, |ui| survey::stories(ui, world, found, stage));
        egui::CollapsingHeader::new("Map search").show_unindented(ui, |ui| survey::curve(ui, &found.curve));
    }
    if !world.sketch.curve.is_empty() {
        ui.collapsing("Road search", |ui| inspectors::curve(ui, &world.sketch.curve));
    }
}

fn status_line(ui: &mut egui::Ui, preview: &Preview, generating: Option<&Generating>, failure: Option<&str>) {
    match (generating, preview.failure.as_deref().or(failure.and_then(|it| it.lines().next())), preview.world()) {
        (Some(work), ..) => _ = ui.add(egui::ProgressBar::new(work.fraction()).desired_height(14.0)),
        (_, Some(reason), _) => _ = ui.colored_label(BLOOD, reason),
        (.., Some(world)) => {
            let areas = world.graph.areas.len();
            let enemies = world.encounters.len();
            let finds = world.finds.len();
            ui.weak(format!("{areas} areas, {enemies} enemies, {finds} treasures"));
        }
        _ => {}
    }
}

/// Whether the player has just agreed to give up the game under way.
fn confirm_restart(context: &egui::Context, is_asking: &mut bool) -> bool {
    let answer = modal(context, "storyworld-confirm").show(context, |ui| {
        style(ui);
        ui.label(RichText::new("Leave this game?").heading().color(GOLD));
        ui.label("The story starts afresh, where the timeline says.\nWhat you have not saved is lost.");
        ui.horizontal(|ui| (ui.button("Keep playing").clicked(), ui.button("Start again").clicked())).inner
    });
    let (keeps, leaves) = answer.inner;
    *is_asking = !(keeps || leaves || answer.should_close());
    leaves
}
