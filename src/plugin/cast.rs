//! What a game can tell about the entities of a world, and how it adds its own components to them.

use super::snapshots::KeptComponents;
use super::{Cue, Status, script};
use crate::lore::{Class, Lore};
use crate::world::GateKind;
use bevy::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// On each character, thing, place and gate: the entity of its [`StoryWorld`](crate::StoryWorld).
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component)]
pub struct InWorld(pub(crate) Entity);

impl InWorld {
    /// The entity with the [`Stage`](crate::Stage).
    pub fn get(self) -> Entity {
        self.0
    }
}

/// What a character, thing or place is in the lore's taxonomy: `troll`, `sword`, `cave`.
#[derive(Component, Clone, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component)]
pub struct Kind(pub(crate) String);

impl Kind {
    /// The lore's name for it.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

/// The name by which the player knows one of the story's characters, things or places, in the player's language. Show
/// this, and not the entity's [`Name`], which is the story's id for it.
#[derive(Component, Clone, Debug, PartialEq, Eq, Reflect)]
#[reflect(Component)]
pub struct DisplayName(pub(super) String);

impl DisplayName {
    /// The name as it stands in a sentence, such as `the water bucket` or `King Alfred`.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The name as it stands alone, over a line of dialogue or in a list, such as `Water bucket`.
    pub fn heading(&self) -> String {
        crate::story::heading(&self.0)
    }
}

/// Marks a person or creature.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component)]
pub struct Character;

/// Marks one of the story's things. It is hidden while someone holds it.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component)]
pub struct Thing;

/// One of the story's places.
#[derive(Component, Clone, Copy, Debug, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub struct Place {
    /// Its floor or clearing, in the tiles of a [`Position`](crate::Position).
    pub area: Rect,
}

/// A gate, door or trap that the story opens and shuts.
#[derive(Component, Clone, Copy, Debug, PartialEq, Reflect)]
#[reflect(Component)]
#[non_exhaustive]
pub struct Gate {
    /// What it bars, in the tiles of a [`Position`](crate::Position).
    pub area: Rect,
    /// The [`Place`] behind it.
    pub place: Entity,
    /// What the gate is for.
    pub kind: GateKind,
    /// Whether it stops a walker now. Changing this opens nothing, but [`Stage::set_way`](crate::Stage::set_way) does.
    pub is_closed: bool,
}

/// Keeps the plugin from drawing a character or thing, so that your own sprite or model can take its place.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component)]
pub struct Undrawn;

/// Adds a game's own components to worlds, and its own words to scripts.
pub trait StoryWorldAppExt: sealed::Sealed {
    /// Gives `bundle` to each character, thing or place of this name, in every world that is generated.
    /// Letter case does not count, and a space is as good as a hyphen.
    fn attach_by_name(&mut self, name: &str, bundle: impl Bundle + Clone) -> &mut Self;

    /// Gives `bundle` to all that is of this [`Kind`] or of one below it: a sword is a `weapon` and a `thing`.
    fn attach_by_kind(&mut self, kind: &str, bundle: impl Bundle + Clone) -> &mut Self;

    /// Makes `Do("name ...")` run `system` in each frame until it succeeds or fails. It replaces any action of that name.
    fn add_script_action<M>(&mut self, name: &str, system: impl IntoSystem<In<Cue>, Status, M> + 'static) -> &mut Self;

    /// Makes `name ...` a condition for `when` and `While`. It replaces any sensor of that name.
    fn add_script_sensor<M>(&mut self, name: &str, system: impl IntoSystem<In<Cue>, bool, M> + 'static) -> &mut Self;

    /// Saves one of your own components with the game. Each [`Snapshot`](crate::Snapshot) then holds the `T` that is on
    /// the world's entity, and a restored world has it back before [`WorldGenerated`](crate::WorldGenerated) is
    /// triggered.
    ///
    /// The component is stored under `name`, so keep that the same from one release of your game to the next.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_storyworld::StoryWorldAppExt;
    /// #[derive(Component, serde::Serialize, serde::Deserialize)]
    /// struct Experience(u32);
    ///
    /// fn plugin(app: &mut App) {
    ///     app.keep_in_snapshots::<Experience>("experience");
    /// }
    /// ```
    fn keep_in_snapshots<T: Component + Serialize + DeserializeOwned>(&mut self, name: &str) -> &mut Self;
}

mod sealed {
    /// Leaves room for more methods.
    pub trait Sealed {}
    impl Sealed for bevy::app::App {}
}

impl StoryWorldAppExt for App {
    fn attach_by_name(&mut self, name: &str, bundle: impl Bundle + Clone) -> &mut Self {
        let wanted = spelling(name);
        attach(self, bundle, move |name, _, _| spelling(name) == wanted)
    }

    fn attach_by_kind(&mut self, kind: &str, bundle: impl Bundle + Clone) -> &mut Self {
        let wanted = spelling(kind);
        attach(self, bundle, move |_, kind, lore| {
            // People, monsters and animals have no kind in common.
            lore.is_a(kind, &wanted) || (wanted == "character" && lore.class_of(kind) == Some(Class::Character))
        })
    }

    fn add_script_action<M>(&mut self, name: &str, system: impl IntoSystem<In<Cue>, Status, M> + 'static) -> &mut Self {
        let id = self.register_system(system);
        self.world_mut().get_resource_or_init::<script::ScriptRegistry>().actions.insert(name.to_owned(), id);
        self
    }

    fn add_script_sensor<M>(&mut self, name: &str, system: impl IntoSystem<In<Cue>, bool, M> + 'static) -> &mut Self {
        let id = self.register_system(system);
        self.world_mut().get_resource_or_init::<script::ScriptRegistry>().sensors.insert(name.to_owned(), id);
        self
    }

    fn keep_in_snapshots<T: Component + Serialize + DeserializeOwned>(&mut self, name: &str) -> &mut Self {
        self.world_mut().get_resource_or_init::<KeptComponents>().add::<T>(name);
        self
    }
}

fn attach(
    app: &mut App,
    bundle: impl Bundle + Clone,
    is_wanted: impl Fn(&str, &str, &Lore) -> bool + Send + Sync + 'static,
) -> &mut App {
    app.add_observer(
        move |added: On<Add, Kind>, parts: Query<(&Name, &Kind)>, lore: Res<Lore>, mut commands: Commands| {
            if parts.get(added.entity).is_ok_and(|(name, kind)| is_wanted(name, &kind.0, &lore)) {
                commands.entity(added.entity).try_insert(bundle.clone());
            }
        },
    )
}

/// A name as it is compared.
pub(super) fn spelling(name: &str) -> String {
    use unicode_normalization::UnicodeNormalization;
    name.trim().nfc().flat_map(char::to_lowercase).map(|it| if matches!(it, ' ' | '_') { '-' } else { it }).collect()
}
