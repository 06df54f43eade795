//! Keys, the camera, the minimap, the dialogue and the quest log.

use super::combat::{HERO_HEALTH, Monster};
use super::rules::{Phase, Progress, VETERAN_LEVEL, Wish};
use super::saving;
use bevy::input::InputSystems;
use bevy::prelude::*;
use bevy_storyworld::Position;
use bevy_storyworld::bevy_egui::egui::{self, Align2, Color32};
use bevy_storyworld::bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use bevy_storyworld::play::{Choices, Dialogue, Objective, StoryState};
use bevy_storyworld::prelude::*;

pub fn plugin(app: &mut App) {
    let quest_log = quest_log.run_if(in_state(Phase::QuestLog));
    app.add_systems(PreUpdate, (read_keys, switch_phase).after(InputSystems))
        .add_systems(EguiPrimaryContextPass, (status, minimap, dialogue, quest_log).chain())
        .add_observer(dress_hero);
}

/// The minimap's longer side, in points.
const MINIMAP: f32 = 220.0;

fn dress_hero(added: On<Add, HeroOf>, mut commands: Commands) {
    let close_up = OrthographicProjection { scale: 1.0 / 3.0, ..OrthographicProjection::default_2d() };
    commands.entity(added.entity).insert((
        Sprite::from_color(Color::srgb(1.0, 0.3, 0.6), Vec2::splat(10.0)),
        children![(Camera2d, Projection::from(close_up), Msaa::Off)],
    ));
}

fn read_keys(keys: Res<ButtonInput<KeyCode>>, mut wish: ResMut<Wish>) {
    use KeyCode::*;
    let axis = |less, more| f32::from(keys.pressed(more)) - f32::from(keys.pressed(less));
    let answer = [Digit1, Digit2, Digit3, Digit4].into_iter().position(|key| keys.just_pressed(key));
    *wish = Wish {
        walk: Vec2::new(axis(ArrowLeft, ArrowRight), axis(ArrowUp, ArrowDown)),
        interact: answer.or(keys.just_pressed(KeyE).then_some(0)),
        strike: keys.just_pressed(Space),
        bomb: keys.just_pressed(KeyB),
    };
}

fn switch_phase(
    keys: Res<ButtonInput<KeyCode>>,
    phase: Res<State<Phase>>,
    mut next: ResMut<NextState<Phase>>,
    mut commands: Commands,
) {
    for key in keys.get_just_pressed() {
        match (key, phase.get()) {
            (KeyCode::KeyJ, Phase::Playing) => next.set(Phase::QuestLog),
            (KeyCode::KeyJ, Phase::QuestLog) => next.set(Phase::Playing),
            (KeyCode::F5, _) => commands.queue_handled(saving::save, bevy::ecs::error::warn),
            (KeyCode::F9, _) => commands.queue_handled(saving::load, bevy::ecs::error::warn),
            _ => {}
        }
    }
}

fn window(title: &str, anchor: Align2) -> egui::Window<'_> {
    egui::Window::new(title).anchor(anchor, anchor.to_sign() * -10.0).title_bar(false).resizable(false)
}

fn status(
    mut contexts: EguiContexts,
    world: Single<(&Objective, &Choices)>,
    progress: Res<Progress>,
    phase: Res<State<Phase>>,
) -> Result {
    let (objective, choices) = *world;
    window("Status", Align2::LEFT_TOP).show(contexts.ctx_mut()?, |ui| {
        let health = egui::ProgressBar::new(1.0 - progress.wounds / HERO_HEALTH).fill(Color32::DARK_RED);
        ui.add(health.desired_width(260.0).text(format!("Level {}", progress.level())));
        if *phase == Phase::Won {
            ui.heading("The crown is home. You have won!");
        } else if let Some(goal) = objective.get() {
            ui.heading(&goal.text);
            if let Some(first) = &goal.detour {
                ui.label(first);
            }
        }
        for waiting in choices.waiting() {
            ui.label(format!("At level {VETERAN_LEVEL}: {waiting}"));
        }
        ui.weak("Arrows move, E uses, Space strikes, B bombs, J quests, F5 saves, F9 loads");
    });
    Ok(())
}

/// The land, with a dot for each monster that is redder the stronger it is.
fn minimap(
    mut contexts: EguiContexts,
    world: Single<(&Stage, &Objective)>,
    hero: Single<&Transform, With<HeroOf>>,
    monsters: Query<(&Position, &Monster)>,
    lore: Res<Lore>,
    mut drawn: Local<Option<(Entity, egui::TextureHandle)>>,
) -> Result {
    let (stage, objective) = *world;
    let context = contexts.ctx_mut()?;
    let land = stage.world().map(0).ok_or("a world has land")?;
    drawn.take_if(|(scenery, _)| *scenery != stage.scenery());
    let (_, texture) = drawn.get_or_insert_with(|| {
        let pixels = land.overview(&lore);
        let image =
            egui::ColorImage::from_rgba_unmultiplied([pixels.width as usize, pixels.height as usize], &pixels.rgba);
        (stage.scenery(), context.load_texture("minimap", image, egui::TextureOptions::LINEAR))
    });
    let scale = MINIMAP / texture.size_vec2().max_elem();
    window("Map", Align2::RIGHT_TOP).show(context, |ui| {
        let corner = ui.image((texture.id(), texture.size_vec2() * scale)).rect.min;
        let dot = |at: Vec2, radius: f32, colour: Color32| {
            let centre = corner + egui::Vec2::from(stage.outdoors(at).to_array()) * scale;
            ui.painter().circle(centre, radius, colour, (1.0, Color32::BLACK));
        };
        for (at, monster) in &monsters {
            dot(at.0, 2.0, Color32::ORANGE.lerp_to_gamma(Color32::DARK_RED, (monster.strength / 4.0).min(1.0)));
        }
        if let Some(goal) = objective.get() {
            dot(goal.at, 4.0, Color32::YELLOW);
        }
        dot(stage.to_position(hero.translation.xy()), 4.0, Color32::WHITE);
    });
    Ok(())
}

fn dialogue(mut contexts: EguiContexts, dialogue: Single<&Dialogue>) -> Result {
    let Some(page) = dialogue.page() else { return Ok(()) };
    window("Dialogue", Align2::CENTER_BOTTOM).min_width(500.0).show(contexts.ctx_mut()?, |ui| {
        if let Some(speaker) = &page.speaker {
            ui.strong(&speaker.name);
        }
        ui.heading(&page.text);
        for (number, answer) in (1..).zip(&page.answers) {
            ui.label(format!("{number}. {}", answer.text));
        }
    });
    Ok(())
}

fn quest_log(mut contexts: EguiContexts, world: Single<(&StoryState, &mut Choices)>) -> Result {
    let (story, mut choices) = world.into_inner();
    window("Quest log", Align2::CENTER_CENTER).min_width(400.0).show(contexts.ctx_mut()?, |ui| {
        ui.heading("Quest log");
        for played in story.played() {
            ui.weak(played.summary);
        }
        for quest in story.quests().filter(|quest| quest.played + quest.left > 0) {
            ui.strong(format!("{}: {} of {}", quest.title, quest.played, quest.played + quest.left));
        }
        for index in 0..choices.open().len() {
            if ui.radio(choices.pursued() == Some(index), &choices.open()[index].text).clicked() {
                choices.pursue(index);
            }
        }
    });
    Ok(())
}
