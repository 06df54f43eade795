//! What the story asks of the player just now.

use bevy::prelude::*;

/// What the player should do now. This component is on the world's entity. Use it for a line of text on screen, or for
/// an arrow that shows the way.
///
/// ```
/// # use bevy::prelude::*;
/// # use bevy_storyworld::play::Objective;
/// fn print_objective(objective: Single<&Objective, Changed<Objective>>) {
///     if let Some(goal) = objective.get() {
///         println!("{} (at {})", goal.text, goal.at);
///     }
/// }
/// ```
#[derive(Component, Clone, Debug, Default, PartialEq, Reflect)]
#[reflect(Component)]
pub struct Objective(pub(super) Option<Goal>);

impl Objective {
    /// The current goal. There is none during the prologue, after the end, and while the story waits for your game to
    /// set an external fact.
    pub fn get(&self) -> Option<&Goal> {
        self.0.as_ref()
    }
}

/// What the [`Objective`] asks of the player, and where.
#[derive(Clone, Debug, PartialEq, Reflect)]
#[non_exhaustive]
pub struct Goal {
    /// The objective as the player reads it.
    pub text: String,
    /// The [`Place`](crate::Place) at which it is done.
    pub place: Entity,
    /// The [`Position`](crate::Position) to go to.
    pub at: Vec2,
    /// What to do there.
    pub task: Task,
    /// While a lock is in the way, this is the hint of the [`Detour`](super::Detour) that the player must take first.
    /// `at` and `task` are then those of the detour.
    pub detour: Option<String>,
}

/// What the player must do to meet a [`Goal`].
#[derive(Clone, Copy, Debug, PartialEq, Reflect)]
#[non_exhaustive]
pub enum Task {
    /// The player must go to the goal's position.
    Reach,
    /// The player must find more gems, which need not lie at the goal's place. See [`Purse`](super::Purse).
    Gather,
    /// The player must go to the goal's position and [`Interact`](crate::Interact).
    Interact,
    /// The player must beat the [`Foe`](super::Foe) on this entity.
    Defeat(Entity),
    /// The player must solve the [puzzle](crate::Stage::puzzle) that is set out.
    Solve,
    /// The player must go to the goal's position and get past the [lock](crate::GameWorld::locks) with this index. That
    /// takes an [`Interact`](crate::Interact), or in a [`HandsOn`](super::HandsOn) game the tool that the lock needs.
    Open(usize),
    /// The plugin has nothing for the player to do, since a script or one of your own actions is at work.
    Wait,
}

/// Says how far a scene has taken over the controls and the camera. This component is on the world's entity.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub struct Cutscene {
    /// Whether a scene or a dialogue has the hero. Do not let the player move while this is true.
    pub holds_hero: bool,
    /// The [`Position`](crate::Position) that the camera should look at, when a scene is played away from the hero.
    pub spotlight: Option<Vec2>,
}

/// What an [`Interact`](crate::Interact) would do where the hero now stands, apart from turning a page of dialogue.
/// This component is on the world's entity. Use it to show a hint such as "Press E to take the stairs".
///
/// Where a variant holds a position, it is that of the thing which would be used.
#[derive(Component, Clone, Copy, Debug, Default, PartialEq, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub enum Prompt {
    /// It would do nothing, or start a chat with someone near.
    #[default]
    Nothing,
    /// It would do what the [`Objective`] asks.
    Objective,
    /// It would start the choice with this index among [`Choices::open`](super::Choices::open).
    Choice(usize),
    /// It would open a menu of several choices.
    Menu,
    /// It would take the stairs.
    Stairs(Vec2),
    /// It would take the ferry.
    Ferry(Vec2),
    /// It would pull a puzzle's lever, or light its torch.
    Lever(Vec2),
    /// It would put a puzzle's pieces back where they began.
    Reset(Vec2),
    /// It would take the [pickup](crate::GameWorld::pickups) with this index.
    Pickup(usize),
    /// It would try to open the [lock](crate::GameWorld::locks) with this index, or hop down if that is a ledge.
    Lock(usize),
}
