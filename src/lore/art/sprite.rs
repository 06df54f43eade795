//! A sprite as its source gives it: a size, and the steps that draw each frame.

use super::palette::Swap;
use super::shape::{Rect, Relief, Shape};

#[derive(Clone, Debug, Default)]
pub(super) struct Sprite {
    pub width: i32,
    pub height: i32,
    pub foot: u32,
    pub animated: bool,
    /// As a part of a figure, it stays on the ground while the rest bobs.
    pub planted: bool,
    pub frames: Vec<Vec<Step>>,
}

#[derive(Clone, Debug)]
pub(super) enum Step {
    Row {
        x: i32,
        y: i32,
        letters: Box<[u8]>,
    },
    Fill {
        shape: Shape,
        paint: Paint,
        style: Style,
    },
    Stamp {
        part: String,
        x: i32,
        y: i32,
        style: Style,
    },
    /// Copies of a part piled into an oval and lit as one ball, such as a tree's crown.
    Heap {
        part: String,
        area: Rect,
        style: Style,
    },
    /// Copies of a part at random, apart from each other.
    Scatter {
        part: String,
        area: Rect,
        count: i32,
        style: Style,
    },
    Recolour(Box<Swap>),
    Mirror,
    Outline,
    /// An oval on the ground, of this width or as wide as the drawing.
    Shadow(Option<i32>),
}

#[derive(Clone, Debug)]
pub(super) enum Paint {
    Colour(u8),
    /// A sprite, repeated from the shape's top left corner.
    Pattern(String),
    /// What is there, so many steps lighter.
    Light(i32),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Clip {
    #[default]
    Anywhere,
    /// Only on what is drawn already.
    Over,
    /// Only where nothing is drawn yet.
    Under,
}

/// The words that may follow a step's numbers.
#[derive(Clone, Debug, Default)]
pub(super) struct Style {
    pub relief: Option<Relief>,
    pub clip: Clip,
    pub edge: bool,
    pub flip: bool,
    pub turn: bool,
    /// A scattered copy never crosses from one tile into the next.
    pub tiled: bool,
    pub light: i32,
    pub frame: Option<usize>,
    pub swap: Option<Box<Swap>>,
}

impl Step {
    /// The other sprite that this step draws with.
    pub fn part(&self) -> Option<&str> {
        match self {
            Step::Stamp { part, .. }
            | Step::Heap { part, .. }
            | Step::Scatter { part, .. }
            | Step::Fill { paint: Paint::Pattern(part), .. } => Some(part),
            _ => None,
        }
    }
}
