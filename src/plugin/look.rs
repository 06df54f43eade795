//! What an entity looks like, said without any image so that it also works with no renderer.

use super::visibility::Visibility;
use super::{Body, Character, InWorld, Kind, Position, Stage};
use crate::lore::Picture;
use bevy::prelude::*;

/// The layer in which a [`Look`] is drawn, which decides what it hides and what hides it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Depth {
    /// It lies on the ground, under everyone.
    Floor,
    /// It stands on its tile, and hides whatever stands further north.
    Standing,
    /// It lies on top of the furniture whose front row it is in.
    Atop,
    /// It lies inside the furniture whose front row it is in, and is drawn just behind that.
    Within,
    /// It floats over everything, and is centred on its position.
    Air,
}

impl Depth {
    pub(super) fn of_perched(lift: u8, sunk: bool) -> Self {
        match lift {
            _ if sunk => Depth::Within,
            0 => Depth::Standing,
            _ => Depth::Atop,
        }
    }
}

/// Says how an entity is drawn with the lore's art or its theme. Each character and thing has one, and you can change
/// it.
///
/// It only names a picture, so it also works in an app with no renderer. The entity must be a child of a world's
/// [scenery](Stage::scenery), which [`Stage::sprite`] sees to.
#[derive(Component, Clone, Debug, Reflect)]
#[reflect(Component, opaque)]
#[require(Position, Visibility, Transform)]
#[non_exhaustive]
pub struct Look {
    /// The picture to draw.
    pub picture: Picture,
    /// The layer in which it is drawn.
    pub depth: Depth,
    /// Which of the picture's frames to draw, such as that of an open chest. On a character, the [`Body`] sets this.
    pub frame: u32,
    /// How far above the ground it is drawn, in tiles.
    pub lift: f32,
    /// How far it is turned clockwise, in radians.
    pub turn: f32,
    /// Whether left and right are swapped.
    pub mirrored: bool,
    /// A colour by which the picture's own are multiplied. White leaves them as they are.
    pub tint: Color,
}

impl Look {
    /// A look that shows the first frame of a picture, on the ground and with no turn or tint.
    pub fn new(picture: Picture, depth: Depth) -> Self {
        Self { picture, depth, frame: 0, lift: 0.0, turn: 0.0, mirrored: false, tint: Color::WHITE }
    }

    /// A look that shows the sprite with this name. It is short for [`Look::new`] with a [`Picture::Sprite`].
    pub fn sprite(name: &str, depth: Depth) -> Self {
        Self::new(Picture::Sprite(name.to_owned()), depth)
    }
}

impl Stage {
    /// Returns a bundle that draws `look` at a position. Spawn it, and it is despawned with the rest of this world.
    ///
    /// ```
    /// # use bevy::prelude::*;
    /// # use bevy_storyworld::play::{Depth, Look};
    /// # use bevy_storyworld::{Stage, WorldGenerated};
    /// fn spawn_finds(generated: On<WorldGenerated>, stages: Query<&Stage>, mut commands: Commands) {
    ///     let Ok(stage) = stages.get(generated.entity) else { return };
    ///     for find in stage.world().finds() {
    ///         commands.spawn(stage.sprite(Look::new(find.picture(), Depth::Standing), stage.position(find.at)));
    ///     }
    /// }
    /// ```
    pub fn sprite(&self, look: Look, at: Vec2) -> impl Bundle + use<> {
        (look, Position(at), ChildOf(self.cast.root))
    }

    /// Returns a bundle that draws `look` at a position and despawns after so many `seconds`, as a puff of smoke does.
    /// If the look is in the [air](Depth::Air), it plays its frames once in that time.
    pub fn effect(&self, look: Look, at: Vec2, seconds: f32) -> impl Bundle + use<> {
        effect(self.cast.root, look, at, seconds)
    }

    /// Returns a bundle for a character of your own, who is drawn and animated as the story's characters are. `kind` is
    /// a kind in the lore's taxonomy, such as `wolf`. Move the character by its [`Position`].
    ///
    /// It gets the components that you have [attached](super::StoryWorldAppExt::attach_by_kind) to its name or its
    /// kind.
    pub fn character(&self, name: &str, kind: &str, at: Vec2) -> impl Bundle + use<> {
        let look = Look::new(Picture::Figure { kind: kind.into(), name: kind.into(), evil: false }, Depth::Standing);
        let marks = (Name::new(name.to_owned()), InWorld(self.cast.world), Character, Kind(kind.to_owned()));
        (self.sprite(look, at), Body::new(self.cast.world, at), marks)
    }
}

/// Plays its frames once, and despawns.
#[derive(Component, Clone, Copy, Debug)]
pub(super) struct Fleeting {
    pub age: f32,
    pub life: f32,
}

/// A puff of smoke or the like, under the scenery entity `root`.
pub(super) fn effect(root: Entity, look: Look, at: Vec2, life: f32) -> impl Bundle {
    (Name::new("Effect"), look, Position(at), Fleeting { age: 0.0, life }, ChildOf(root))
}

/// A short effect at the height of a character's chest.
pub(super) fn burst(root: Entity, name: &str, at: Vec2) -> impl Bundle {
    effect(root, Look { lift: 0.2, ..Look::sprite(name, Depth::Air) }, at, 0.4)
}

/// A speech bubble over someone's head.
pub(super) fn emote(root: Entity, feeling: &str, at: Vec2) -> impl Bundle {
    effect(root, Look { lift: 1.7, ..Look::sprite(&format!("emote-{feeling}"), Depth::Air) }, at, 0.8)
}

/// Put this on an entity with a [`Look`] to keep it faintly visible behind trees and walls, as the hero is.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component)]
pub struct ShowsThrough;
