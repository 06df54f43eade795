//! A page of dialogue appears letter by letter, and the player picks among its answers.

use super::controls::Controls;
use super::played::Game;
use super::schedule::{GameSystems, frame_time};
use bevy::prelude::*;
use bevy_storyworld::Interact;
use bevy_storyworld::play::Page;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Typewriter>().add_systems(Update, read.in_set(GameSystems::Read));
}

const LETTERS_A_SECOND: f32 = 70.0;

#[derive(Resource, Default)]
pub(crate) struct Typewriter {
    /// The number of the page that the rest is about.
    page: Option<usize>,
    age: f32,
    selected: usize,
    is_hurried: bool,
}

impl Typewriter {
    fn on(&self, page: &Page) -> Option<&Self> {
        (self.page == Some(page.number)).then_some(self)
    }

    /// Its seconds on screen.
    pub fn age(&self, page: &Page) -> f32 {
        self.on(page).map_or(0.0, |it| it.age)
    }

    /// The answer that the cursor is on.
    pub fn selected(&self, page: &Page) -> usize {
        self.on(page).map_or(0, |it| it.selected)
    }

    /// How many letters have appeared so far.
    pub fn shown(&self, page: &Page) -> usize {
        let is_whole = page.is_menu || self.on(page).is_some_and(|it| it.is_hurried);
        if is_whole { usize::MAX } else { (self.age(page) * LETTERS_A_SECOND) as usize }
    }

    pub fn is_complete(&self, page: &Page) -> bool {
        self.shown(page) >= page.text.chars().count()
    }
}

/// The first press shows the rest of a page, and the next turns it.
fn read(
    time: Res<Time>,
    game: Single<Game>,
    controls: Res<Controls>,
    mut typewriter: ResMut<Typewriter>,
    mut commands: Commands,
) {
    let Some(page) = game.dialogue.page() else { return };
    if typewriter.on(page).is_none() {
        *typewriter = Typewriter { page: Some(page.number), ..default() };
    }
    typewriter.age += frame_time(&time);
    let last = page.answers.len().saturating_sub(1);
    typewriter.selected = typewriter.selected.saturating_add_signed(controls.select).min(last);
    if !controls.interact {
        return;
    }
    if typewriter.is_complete(page) {
        commands.trigger(Interact::answering(game.entity, typewriter.selected));
    } else {
        typewriter.is_hurried = true;
    }
}
