//! The shapes of a grammar, and how they are spelled.

use crate::base::grid::{Tile, TileRect};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// The longest side of a compound shape, in cells.
pub(crate) const MAX_COMPOUND: u8 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Side {
    Top,
    Right,
    Bottom,
    Left,
}

/// The paper's N1 to N7.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Npc {
    RareStatic,
    RareMobile,
    CommonStatic,
    CommonMobile,
    Companion,
    Mount,
    Support,
}

/// The paper's O1 to O10.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) enum Object {
    Furniture,
    Artifact,
    Ammunition,
    Treasure,
    Resource,
    Food,
    Drink,
    Clothing,
    Armour,
    Weapon,
}

/// What a shape that is no terrain puts on a side of the terrain before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Content {
    Npc(Npc),
    Object(Object),
}

/// An opening: a side, and which of the cells along it, from the top or the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Port {
    pub side: Side,
    pub cell: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Compound {
    pub width: u8,
    pub height: u8,
    pub entry: Port,
    pub exit: Port,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) enum Shape {
    Initial {
        exit: Side,
    },
    Basic {
        entry: Side,
        exit: Side,
    },
    Compound(Compound),
    Final {
        entry: Side,
    },
    Content(Content, Side),
    /// A basic shape with a second exit, from which a branch of the design goes on.
    Fork {
        entry: Side,
        exit: Side,
        branch: Side,
    },
}

impl Side {
    pub const ALL: [Side; 4] = [Side::Top, Side::Right, Side::Bottom, Side::Left];

    /// A quarter clockwise, this many times.
    pub fn turned(self, quarters: usize) -> Side {
        Side::ALL[(self as usize + quarters) % 4]
    }

    pub fn opposite(self) -> Side {
        self.turned(2)
    }

    /// Outwards.
    pub fn step(self) -> Tile {
        Tile::STEPS[self as usize]
    }

    /// Where `from` is level with `to`, on the line that runs from it towards this side.
    pub fn along(self, from: Tile, to: Tile) -> Tile {
        if self.step().x == 0 { Tile::new(from.x, to.y) } else { Tile::new(to.x, from.y) }
    }

    /// The corners of a way through a room, between two points that each face a side. If it needs two turns, they
    /// are level with `middle`.
    pub fn route((from, side): (Tile, Side), (to, other): (Tile, Side), middle: Tile) -> Vec<Tile> {
        match (side as usize + other as usize) % 2 {
            _ if from == to => vec![from],
            1 => vec![from, side.along(from, to), to],
            _ => vec![from, side.along(from, middle), side.along(to, middle), to],
        }
    }

    pub fn word(self) -> &'static str {
        ["top", "right", "bottom", "left"][self as usize]
    }

    fn letter(self) -> char {
        ['T', 'R', 'B', 'L'][self as usize]
    }
}

impl Npc {
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn is_enemy(self) -> bool {
        self <= Npc::CommonMobile
    }

    pub fn is_rare(self) -> bool {
        self <= Npc::RareMobile
    }
}

impl Content {
    /// In the order of the paper's Table 2, each with its letter in an example level, and its name.
    pub const ALL: [(Content, char, &str); 17] = [
        (Content::Npc(Npc::RareStatic), 'B', "rare static enemy"),
        (Content::Npc(Npc::RareMobile), 'R', "rare mobile enemy"),
        (Content::Npc(Npc::CommonStatic), 'g', "common static enemy"),
        (Content::Npc(Npc::CommonMobile), 'm', "common mobile enemy"),
        (Content::Npc(Npc::Companion), 'c', "companion"),
        (Content::Npc(Npc::Mount), 'h', "mount"),
        (Content::Npc(Npc::Support), 's', "support character"),
        (Content::Object(Object::Furniture), 'f', "furniture"),
        (Content::Object(Object::Artifact), 'a', "artifact"),
        (Content::Object(Object::Ammunition), '/', "ammunition"),
        (Content::Object(Object::Treasure), '$', "treasure"),
        (Content::Object(Object::Resource), '*', "natural resource"),
        (Content::Object(Object::Food), '%', "food"),
        (Content::Object(Object::Drink), '!', "drink"),
        (Content::Object(Object::Clothing), '(', "clothing"),
        (Content::Object(Object::Armour), '[', "armour"),
        (Content::Object(Object::Weapon), ')', "weapon"),
    ];

    pub fn is_npc(self) -> bool {
        matches!(self, Content::Npc(_))
    }

    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn name(self) -> &'static str {
        Content::ALL.iter().find(|known| known.0 == self).map_or("", |known| known.2)
    }

    /// As in `N3` and `O10`.
    pub fn symbol(self) -> String {
        match self {
            Content::Npc(npc) => format!("N{}", npc as u8 + 1),
            Content::Object(object) => format!("O{}", object as u8 + 1),
        }
    }
}

impl Port {
    /// The cell of a shape that has the opening.
    pub fn within(self, cells: TileRect) -> Tile {
        let along = cells.min + Tile::new(1, 1) * i32::from(self.cell);
        match self.side {
            Side::Top => Tile::new(along.x, cells.min.y),
            Side::Right => Tile::new(cells.max.x, along.y),
            Side::Bottom => Tile::new(along.x, cells.max.y),
            Side::Left => Tile::new(cells.min.x, along.y),
        }
    }

    /// The opening on a side of one of a shape's cells.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn of(cell: Tile, side: Side, cells: TileRect) -> Port {
        let Tile { x, y } = cell - cells.min;
        Port { side, cell: if side.step().x == 0 { x } else { y } as u8 }
    }
}

impl Compound {
    /// What is wrong with it.
    pub fn fault(self) -> Option<&'static str> {
        let length = |port: Port| if port.side.step().x == 0 { self.width } else { self.height };
        if ![self.width, self.height].iter().all(|side| (1..=MAX_COMPOUND).contains(side)) {
            Some("each side of a compound shape has from 1 to 5 cells")
        } else if self.width * self.height == 1 {
            Some("a compound shape has at least two cells")
        } else if [self.entry, self.exit].iter().any(|&port| port.cell >= length(port)) {
            Some("an opening is beyond the end of its side")
        } else {
            (self.entry == self.exit).then_some("its entry is also its exit")
        }
    }
}

impl Shape {
    pub fn is_terrain(self) -> bool {
        !matches!(self, Shape::Content(..))
    }

    pub fn is_initial(self) -> bool {
        matches!(self, Shape::Initial { .. })
    }

    pub fn is_final(self) -> bool {
        matches!(self, Shape::Final { .. })
    }

    /// Whether a design may have any number of it, so that it has a share of the design to steer.
    pub fn is_repeatable(self) -> bool {
        !self.is_initial() && !self.is_final()
    }

    /// Its cells, from (0, 0).
    pub fn cells(self) -> TileRect {
        let Shape::Compound(Compound { width, height, .. }) = self else { return TileRect::default() };
        TileRect { min: Tile::default(), max: Tile::new(i32::from(width) - 1, i32::from(height) - 1) }
    }

    pub fn entry(self) -> Option<Port> {
        match self {
            Shape::Basic { entry, .. } | Shape::Fork { entry, .. } | Shape::Final { entry } => {
                Some(Port { side: entry, cell: 0 })
            }
            Shape::Compound(compound) => Some(compound.entry),
            _ => None,
        }
    }

    pub fn exit(self) -> Option<Port> {
        match self {
            Shape::Basic { exit, .. } | Shape::Fork { exit, .. } | Shape::Initial { exit } => {
                Some(Port { side: exit, cell: 0 })
            }
            Shape::Compound(compound) => Some(compound.exit),
            _ => None,
        }
    }

    /// The basic shape that a fork is to its branch. The branch grows by the rules of that.
    pub fn branch(self) -> Option<Shape> {
        if let Shape::Fork { entry, branch, .. } = self { Some(Shape::Basic { entry, exit: branch }) } else { None }
    }

    /// Why `next` cannot be added to it.
    pub fn refusal(self, next: Shape) -> Option<String> {
        match (self.exit(), next.entry()) {
            _ if !self.is_terrain() => Some(format!("{self} is no terrain, so nothing can be added to it")),
            _ if !next.is_terrain() => None,
            (None, _) => Some(format!("{self} is a final shape, so no terrain can follow it")),
            (_, None) => Some(format!("{next} is an initial shape, so it can follow nothing")),
            (Some(exit), Some(entry)) => (exit.side.opposite() != entry.side).then(|| {
                format!(
                    "{self} is left at the {}, and {next} is entered at the {}",
                    exit.side.word(),
                    entry.side.word()
                )
            }),
        }
    }

    /// A quarter clockwise.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    pub fn turned(self) -> Shape {
        match self {
            Shape::Initial { exit } => Shape::Initial { exit: exit.turned(1) },
            Shape::Basic { entry, exit } => Shape::Basic { entry: entry.turned(1), exit: exit.turned(1) },
            Shape::Final { entry } => Shape::Final { entry: entry.turned(1) },
            Shape::Fork { entry, exit, branch } => {
                Shape::Fork { entry: entry.turned(1), exit: exit.turned(1), branch: branch.turned(1) }
            }
            Shape::Content(content, side) => Shape::Content(content, side.turned(1)),
            Shape::Compound(Compound { width, height, entry, exit }) => {
                let [entry, exit] = [entry, exit].map(|Port { side, cell }| Port {
                    side: side.turned(1),
                    cell: if side.step().x == 0 { cell } else { height - 1 - cell },
                });
                Shape::Compound(Compound { width: height, height: width, entry, exit })
            }
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(&match *self {
            Shape::Initial { exit } => format!("I_C{}", exit.letter()),
            Shape::Basic { entry, exit } => format!("S_{}{}", entry.letter(), exit.letter()),
            Shape::Fork { entry, exit, branch } => format!("S_{}{}{}", entry.letter(), exit.letter(), branch.letter()),
            Shape::Final { entry } => format!("F_{}C", entry.letter()),
            Shape::Content(content, side) => format!("{}_{}", content.symbol(), side.letter()),
            Shape::Compound(Compound { width, height, entry, exit }) => {
                let [entry, exit] = [entry, exit].map(|port| format!("{}{}", port.side.letter(), port.cell + 1));
                format!("C{width}x{height}_{entry}{exit}")
            }
        })
    }
}

impl FromStr for Shape {
    type Err = String;

    fn from_str(text: &str) -> Result<Shape, String> {
        let letters: Vec<char> = text.trim().chars().take(12).map(|letter| letter.to_ascii_uppercase()).collect();
        let side = |letter: char| Side::ALL.into_iter().find(|side| side.letter() == letter);
        let digit = |letter: char| letter.to_digit(10).map(|digit| digit as u8);
        let port = |letter, number| Some(Port { side: side(letter)?, cell: digit(number)?.checked_sub(1)? });
        let shape = || match letters[..] {
            ['I', '_', 'C', exit] => Some(Shape::Initial { exit: side(exit)? }),
            ['F', '_', entry, 'C'] => Some(Shape::Final { entry: side(entry)? }),
            ['S', '_', entry, exit] => Some(Shape::Basic { entry: side(entry)?, exit: side(exit)? }),
            ['S', '_', entry, exit, branch] => {
                Some(Shape::Fork { entry: side(entry)?, exit: side(exit)?, branch: side(branch)? })
            }
            ['C', width, 'X', height, '_', a, b, c, d] => {
                let (width, height) = (digit(width)?, digit(height)?);
                Some(Shape::Compound(Compound { width, height, entry: port(a, b)?, exit: port(c, d)? }))
            }
            [ref symbol @ .., '_', letter] => {
                let (content, ..) = Content::ALL.into_iter().find(|it| it.0.symbol() == String::from_iter(symbol))?;
                Some(Shape::Content(content, side(letter)?))
            }
            _ => None,
        };
        let fault = match shape() {
            None => "shapes are spelled like I_CR, S_LT, S_LRT, C3x2_L1R2, F_BC, N3_T (N1 to N7) and O4_L (O1 to O10)",
            Some(Shape::Basic { entry, exit }) if entry == exit => "its entry is also its exit",
            Some(Shape::Fork { entry, exit, branch }) if entry == exit || branch == entry || branch == exit => {
                "two of its openings are on one side"
            }
            Some(shape @ Shape::Compound(compound)) => match compound.fault() {
                Some(fault) => fault,
                None => return Ok(shape),
            },
            Some(shape) => return Ok(shape),
        };
        Err(format!("`{}` is no shape: {fault}", text.chars().take(24).collect::<String>()))
    }
}

impl TryFrom<String> for Shape {
    type Error = String;
    fn try_from(text: String) -> Result<Shape, String> {
        text.parse()
    }
}

impl From<Shape> for String {
    fn from(shape: Shape) -> String {
        shape.to_string()
    }
}
