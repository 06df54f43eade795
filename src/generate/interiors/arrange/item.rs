//! One thing to find a spot for, with the relations that chance has dealt it.

use crate::base::grid::{Tile, TileRect};
use crate::lore::{Decoration, Form, Part, Relation};

/// An index into the items.
pub(super) type ItemId = usize;

/// How much it matters that an item is in the room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Priority {
    Demanded,
    /// Its odds are 1.
    Certain,
    Likely,
    /// One more of something that the room already has.
    Spare,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// It is drawn with the room.
    Piece,
    /// The perch of this demand.
    Perch(usize),
    /// The perch of a demand for furniture, which is the item's partner.
    FurniturePerch(usize),
}

/// What a [`Wish`] relates its item to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aim {
    Item(ItemId),
    Part(Part),
    /// The other copies of its own object.
    Siblings,
}

/// A relation that an item should have. Missing it adds to the cost, and breaks no rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Wish {
    pub relation: Relation,
    pub aim: Aim,
}

/// The copies of one object, which are numbered in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Siblings {
    pub first: ItemId,
    pub count: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Item<'a> {
    pub kind: &'a str,
    pub decoration: Decoration,
    pub role: Role,
    pub priority: Priority,
    pub siblings: Siblings,
    pub wishes: Vec<Wish>,
    /// Whether it is stacked with its siblings, as barrels are.
    pub is_stock: bool,
    /// Whether the room lacks what it would stand on or be drawn up to.
    pub is_orphan: bool,
    /// How many tiles of its front row must be within reach, for the perches on it.
    pub perches_needed: usize,
    /// Whether seats are to be drawn up to it.
    pub is_faced: bool,
    /// How many columns it needs on each side, for what flanks it.
    pub side_clearance: i32,
}

/// The most pieces of stock in one stack.
const STACK: usize = 4;

impl Siblings {
    /// The first copy of the stack that a copy would be in.
    pub fn stack_of(self, id: ItemId) -> ItemId {
        id - (id - self.first) % self.count.div_ceil(self.count.div_ceil(STACK))
    }

    pub fn ids(self) -> std::ops::Range<ItemId> {
        self.first..self.first + self.count
    }
}

impl Wish {
    pub fn partner(self) -> Option<ItemId> {
        if let Aim::Item(partner) = self.aim { Some(partner) } else { None }
    }

    /// Whether the item makes no sense unless it stands so.
    pub fn is_tight(self) -> bool {
        match self.aim {
            Aim::Item(_) => self.relation != Relation::Near,
            Aim::Part(_) => self.relation == Relation::Against,
            Aim::Siblings => false,
        }
    }
}

impl<'a> Item<'a> {
    pub fn new(kind: &'a str, decoration: Decoration, role: Role, priority: Priority, siblings: Siblings) -> Self {
        let wishes = Vec::new();
        Self {
            kind,
            decoration,
            role,
            priority,
            siblings,
            wishes,
            is_stock: false,
            is_orphan: false,
            perches_needed: 0,
            is_faced: false,
            side_clearance: 0,
        }
    }

    pub fn size(&self) -> Tile {
        Tile::new(self.decoration.size.0.max(1).into(), self.decoration.size.1.max(1).into())
    }

    pub fn footprint(&self, corner: Tile) -> TileRect {
        TileRect { min: corner, max: corner + self.size() - Tile::new(1, 1) }
    }

    /// The tiles that it hides when it stands on `area`.
    pub fn behind(&self, area: TileRect) -> TileRect {
        TileRect {
            min: area.min - Tile::new(0, self.decoration.rise.into()),
            max: Tile::new(area.max.x, area.min.y - 1),
        }
    }

    pub fn is_rug(&self) -> bool {
        self.decoration.is_rug()
    }

    /// Whether things can be put on or in it.
    pub fn carries(&self) -> bool {
        self.decoration.top.is_some() && self.decoration.form != Form::Loose && !self.is_rug()
    }

    pub fn is_perch(&self) -> bool {
        self.role != Role::Piece
    }

    /// The item that it wishes to have this relation to.
    pub fn partner(&self, relation: Relation) -> Option<ItemId> {
        self.wishes.iter().filter(|wish| wish.relation == relation).find_map(|wish| wish.partner())
    }

    /// What it is to be on or in.
    pub fn support(&self) -> Option<ItemId> {
        self.wishes.iter().filter(|wish| wish.relation.is_support()).find_map(|wish| wish.partner())
    }

    /// Whether it goes wherever another item goes.
    pub fn follows(&self, leader: ItemId) -> bool {
        self.wishes.iter().any(|wish| wish.aim == Aim::Item(leader) && (self.is_perch() || wish.is_tight()))
    }

    /// The copy that it makes a pair with, if its own number is `id`.
    pub fn twin(&self, id: ItemId) -> Option<ItemId> {
        Some(self.siblings.first + ((id - self.siblings.first) ^ 1)).filter(|twin| self.siblings.ids().contains(twin))
    }

    pub fn aims_at(&self, aim: Aim) -> bool {
        self.wishes.iter().any(|wish| wish.aim == aim)
    }

    /// Whether its place is along a wall or in a corner.
    pub fn keeps_to_walls(&self) -> bool {
        let is_wall =
            |wish: &Wish| matches!(wish.aim, Aim::Part(Part::Wall | Part::BackWall | Part::SideWall | Part::Corner));
        self.wishes.iter().any(is_wall)
    }
}

impl Decoration {
    /// Whether furniture may stand on it.
    pub(crate) fn is_rug(self) -> bool {
        self.form == Form::Flat && self.size.0 > 1 && self.size.1 > 1
    }
}
