//! What an entity looks like, said without any image so that it also works with no renderer.

use super::Position;
use crate::lore::art::{Sheet, TILE};
use crate::lore::{Class, Lore};
use crate::story::Noun;
use bevy::prelude::*;

/// Names one sheet of the lore's art.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Picture {
    Sprite(String),
    Icon { kind: String, name: String },
    Figure { kind: String, name: String, evil: bool },
}

impl Picture {
    pub fn of(noun: &Noun) -> Self {
        let (kind, name) = (noun.kind.clone(), noun.name.clone());
        match noun.class {
            Class::Character => Picture::Figure { kind, name, evil: noun.evil },
            _ => Picture::Icon { kind, name },
        }
    }

    /// With the side of a tile in its pixels.
    pub fn sheet(&self, lore: &Lore) -> (Sheet, u32) {
        let names: Vec<&str> = match self {
            Picture::Sprite(name) => vec![name],
            Picture::Icon { kind, name } | Picture::Figure { kind, name, .. } => {
                [name.as_str()].into_iter().chain(lore.lineage(kind)).collect()
            }
        };
        let themed = lore.theme.as_ref().and_then(|theme| match self {
            Picture::Sprite(name) => theme.sprite(name),
            Picture::Icon { .. } => theme.thing(&names),
            Picture::Figure { .. } => theme.character(&names),
        });
        let own = || match self {
            Picture::Sprite(name) => lore.art.sprite(name),
            Picture::Icon { name, .. } => lore.art.icon(&names[1..], name),
            Picture::Figure { name, evil, .. } => lore.art.figure(&names[1..], name, *evil),
        };
        themed.map_or_else(|| (own(), TILE), |sheet| (sheet, lore.tile_size()))
    }
}

/// Decides what is drawn over what.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Depth {
    /// Lies under everyone.
    Floor,
    /// Stands on its tile, sorted by y.
    Standing,
    /// Lies on the furniture whose front row it shares, or in it.
    Atop,
    Within,
    /// Is centred on its position, over everything.
    Air,
}

impl Depth {
    pub fn of_perched(lift: u8, sunk: bool) -> Self {
        match lift {
            _ if sunk => Depth::Within,
            0 => Depth::Standing,
            _ => Depth::Atop,
        }
    }
}

#[derive(Component, Clone, Debug)]
#[require(Position, Visibility, Transform)]
pub(crate) struct Look {
    pub picture: Picture,
    pub depth: Depth,
    /// For a sheet of states or variants.
    pub frame: u32,
    /// Tiles above the ground.
    pub lift: f32,
    /// Clockwise, in radians.
    pub turn: f32,
    pub mirrored: bool,
    pub tint: Color,
}

impl Look {
    pub fn new(picture: Picture, depth: Depth) -> Self {
        Self { picture, depth, frame: 0, lift: 0.0, turn: 0.0, mirrored: false, tint: Color::WHITE }
    }

    pub fn sprite(name: &str, depth: Depth) -> Self {
        Self::new(Picture::Sprite(name.to_owned()), depth)
    }
}

/// Plays its frames once, and despawns.
#[derive(Component, Clone, Copy, Debug)]
pub(crate) struct Fleeting {
    pub age: f32,
    pub life: f32,
}

/// A puff of smoke or the like, under the scenery entity `root`.
pub(crate) fn effect(root: Entity, look: Look, at: Vec2, life: f32) -> impl Bundle {
    (Name::new("Effect"), look, Position(at), Fleeting { age: 0.0, life }, ChildOf(root))
}

/// A short effect at the height of a character's chest.
pub(crate) fn burst(root: Entity, name: &str, at: Vec2) -> impl Bundle {
    effect(root, Look { lift: 0.2, ..Look::sprite(name, Depth::Air) }, at, 0.4)
}

/// A speech bubble over someone's head.
pub(crate) fn emote(root: Entity, feeling: &str, at: Vec2) -> impl Bundle {
    effect(root, Look { lift: 1.7, ..Look::sprite(&format!("emote-{feeling}"), Depth::Air) }, at, 0.8)
}
