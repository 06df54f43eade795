//! What an entity looks like, said without any image so that it also works with no renderer.

use super::visibility::Visibility;
use super::{Body, Character, InWorld, Kind, Position, Stage};
use crate::lore::Picture;
use bevy::prelude::*;

/// Decides what is drawn over what.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Depth {
    /// Lies under everyone.
    Floor,
    /// Stands on its tile, sorted by y.
    Standing,
    /// Lies on the furniture whose front row it shares.
    Atop,
    /// Lies in that furniture.
    Within,
    /// Is centred on its position, over everything.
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

/// How a child of a world's [scenery](Stage::scenery) is drawn, with the lore's art or its theme. Each character and thing has one.
#[derive(Component, Clone, Debug, Reflect)]
#[reflect(Component, opaque)]
#[require(Position, Visibility, Transform)]
#[non_exhaustive]
pub struct Look {
    /// Its sheet.
    pub picture: Picture,
    /// What it is drawn over.
    pub depth: Depth,
    /// For a sheet of states or variants.
    pub frame: u32,
    /// Tiles above the ground.
    pub lift: f32,
    /// Clockwise, in radians.
    pub turn: f32,
    /// Whether left and right are swapped.
    pub mirrored: bool,
    /// Its colours are multiplied by this.
    pub tint: Color,
}

impl Look {
    /// The first frame of a picture, as it is painted.
    pub fn new(picture: Picture, depth: Depth) -> Self {
        Self { picture, depth, frame: 0, lift: 0.0, turn: 0.0, mirrored: false, tint: Color::WHITE }
    }

    /// The same for a sprite's name.
    pub fn sprite(name: &str, depth: Depth) -> Self {
        Self::new(Picture::Sprite(name.to_owned()), depth)
    }
}

impl Stage {
    /// Something to be drawn at a position, which goes when this world does.
    pub fn sprite(&self, look: Look, at: Vec2) -> impl Bundle + use<> {
        (look, Position(at), ChildOf(self.cast.root))
    }

    /// The same, which despawns after some seconds. In the [air](Depth::Air) it plays its frames once in that time.
    pub fn effect(&self, look: Look, at: Vec2, seconds: f32) -> impl Bundle + use<> {
        effect(self.cast.root, look, at, seconds)
    }

    /// A character of the game's own, drawn and animated as the story's are. It gets what is
    /// [attached](super::StoryWorldAppExt::attach_by_kind) to its name and its kind.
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

/// Put this beside a [`Look`], and it shows faintly through whatever hides it, as the hero does.
#[derive(Component, Clone, Copy, Debug, Default, Reflect)]
#[reflect(Component)]
pub struct ShowsThrough;
