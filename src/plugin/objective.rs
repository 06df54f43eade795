//! What the story asks of the player just now.

use bevy::prelude::*;

/// On a world's entity: what the player should do now.
#[derive(Component, Clone, Debug, Default, PartialEq, Reflect)]
#[reflect(Component)]
pub struct Objective(pub(super) Option<Goal>);

impl Objective {
    /// There is none in the prologue, after the end, and while the story waits for the game.
    pub fn get(&self) -> Option<&Goal> {
        self.0.as_ref()
    }
}

/// One objective.
#[derive(Clone, Debug, PartialEq, Reflect)]
#[non_exhaustive]
pub struct Goal {
    /// As the player reads it.
    pub text: String,
    /// The [`Place`](crate::Place) at which it is done.
    pub place: Entity,
    /// The [`Position`](crate::Position) to go to.
    pub at: Vec2,
    /// What to do there.
    pub task: Task,
    /// While a lock is in the way, `at` and `task` are those of a [`Detour`](super::Detour), and this is its hint.
    pub detour: Option<String>,
}

/// What the player must do to meet a [`Goal`].
#[derive(Clone, Copy, Debug, PartialEq, Reflect)]
#[non_exhaustive]
pub enum Task {
    /// Go there.
    Reach,
    /// Find gems, which need not lie at the goal's place.
    Gather,
    /// Go there and [`Interact`](crate::Interact).
    Interact,
    /// Beat this [`Foe`](super::Foe).
    Defeat(Entity),
    /// Solve the [puzzle](crate::Stage::puzzle).
    Solve,
    /// Go there and get past this one of the world's [locks](crate::GameWorld::locks): by [`Interact`](crate::Interact), or in a
    /// [`HandsOn`](super::HandsOn) game by using the tool that it needs.
    Open(usize),
    /// Nothing that the plugin knows of. A script or one of the game's own actions is at work.
    Wait,
}

/// On a world's entity: how much of the game a scene has taken over.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub struct Cutscene {
    /// Whether the player's controls should rest.
    pub holds_hero: bool,
    /// Where the camera should look instead of at the hero.
    pub spotlight: Option<Vec2>,
}

/// On a world's entity: what [`Interact`](crate::Interact) would do where the hero stands, apart from turning a page.
/// Each position is that of the thing that it would use.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub enum Prompt {
    /// At most it starts a chat.
    #[default]
    Nothing,
    /// What the [`Objective`] asks.
    Objective,
    /// It starts this one of the [`Choices`](super::Choices).
    Choice(usize),
    /// It opens a menu of several choices.
    Menu,
    /// It takes stairs.
    Stairs(Vec2),
    /// It takes a ferry.
    Ferry(Vec2),
    /// It pulls a puzzle's lever, or lights its torch.
    Lever(Vec2),
    /// It puts a puzzle's pieces back.
    Reset(Vec2),
    /// It takes this one of the world's [pickups](crate::GameWorld::pickups).
    Pickup(usize),
    /// It tries this one of the world's [locks](crate::GameWorld::locks), or hops down if that is a ledge.
    Lock(usize),
}
