//! The map while it is being made, with the notes that each step leaves for the next.

use crate::base::chance::Chance;
use crate::base::grid::{Layer, Tile, TileRect};
use crate::base::quick_hash::QuickSet;
use crate::generate::blueprint::site::SiteId;
use crate::generate::interiors::arrange::Placed;
use crate::lore::{Decoration, Form, Lore, Mood};
use crate::world::{Map, Prop};
use rand::RngExt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Surface {
    #[default]
    Sea,
    Shallows,
    River,
    Shore,
    Inland,
}

/// Why a tile must stay open and in sight. A later use overrides an earlier one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Use {
    #[default]
    Free,
    /// The unworn edge of a road.
    Verge,
    Path,
    /// A road over the water at a gate, or anything else that is finished as it is.
    Crossing,
    /// A venue, or the end of a side path.
    Clearing,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cell {
    /// The site whose land this is.
    pub owner: SiteId,
    /// The site whose ground it shows, and later the one that decorates it.
    pub look: SiteId,
    /// Part of a road or a place, which no water may cover.
    pub firm: bool,
    /// About how many tiles it is from firm ground.
    pub depth: u8,
    /// How far borders are bent here.
    pub warp: (i8, i8),
    pub surface: Surface,
    pub usage: Use,
    pub ground: u8,
    /// Laid out by a bitmap, so nothing solid is scattered on it.
    pub planned: bool,
    /// Under a decoration.
    pub taken: bool,
    /// Under a solid decoration.
    pub blocked: bool,
    /// Under a decoration that joins up as a wall.
    pub walled: bool,
    /// Behind a tall decoration.
    pub hidden: bool,
    /// In front of a door, so nothing may stand on it or hide it.
    pub doorstep: bool,
}

impl Cell {
    #[inline]
    pub fn is_land(self) -> bool {
        matches!(self.surface, Surface::Shore | Surface::Inland)
    }

    pub fn warp(self) -> Tile {
        Tile::new(self.warp.0.into(), self.warp.1.into())
    }
}

/// A decoration of the lore, with its number on the map.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    id: u16,
    pub decoration: Decoration,
}

impl Piece {
    /// The tiles under it when its top left one is `corner`.
    pub fn footprint(self, corner: Tile) -> TileRect {
        let (width, height) = self.decoration.size;
        TileRect { min: corner, max: corner + Tile::new(i32::from(width) - 1, i32::from(height) - 1) }
    }

    /// The tile in front of its door, if it has one.
    fn doorstep(self, corner: Tile) -> Option<Tile> {
        let (width, height) = self.decoration.size;
        self.decoration.door.map(|_| corner + Tile::new(i32::from(width) / 2, height.into()))
    }

    /// The tiles that it hides.
    fn behind(self, corner: Tile) -> TileRect {
        let right = self.footprint(corner).max.x;
        TileRect { min: corner - Tile::new(0, self.decoration.rise.into()), max: Tile::new(right, corner.y - 1) }
    }
}

pub(crate) struct Canvas<'a> {
    pub lore: &'a Lore,
    pub bounds: TileRect,
    /// What puts other grounds and decorations in the place of those that are asked for, in turn.
    pub moods: Vec<&'a Mood>,
    cells: Layer<Cell>,
    /// Each ground that has been asked for, and whether it is solid.
    grounds: Vec<(&'a str, bool)>,
    decorations: Vec<(String, Decoration)>,
    props: Vec<Prop>,
}

impl<'a> Canvas<'a> {
    /// The background is a solid ground: the sea, or the dark.
    pub fn over(background: &'a str, size: Tile, lore: &'a Lore) -> Self {
        Self {
            lore,
            bounds: TileRect { min: Tile::new(0, 0), max: size - Tile::new(1, 1) },
            moods: Vec::new(),
            cells: Layer::new(size.x, size.y, Cell::default()),
            grounds: vec![(background, true)],
            decorations: Vec::new(),
            props: Vec::new(),
        }
    }

    #[inline]
    pub fn cell(&self, tile: Tile) -> Cell {
        self.cells.get(tile)
    }

    /// Does nothing outside the map.
    #[inline]
    pub fn edit(&mut self, tile: Tile, change: impl FnOnce(&mut Cell)) {
        if let Some(cell) = self.cells.get_mut(tile) {
            change(cell);
        }
    }

    /// Makes a tile land of `owner` for good, and keeps it for `usage`.
    pub fn reserve(&mut self, tile: Tile, owner: SiteId, usage: Use) {
        self.edit(tile, |cell| *cell = Cell { owner, firm: true, usage: cell.usage.max(usage), ..*cell });
    }

    /// Every tile but the open sea's.
    pub fn cells(&self) -> impl Iterator<Item = (Tile, Cell)> {
        self.cells.entries()
    }

    /// One fact about each cell. A pass that looks at neighbours is faster on that than on the cells.
    pub fn layer<T: Copy>(&self, fact: impl Fn(Cell) -> T) -> Layer<T> {
        self.cells.map(fact)
    }

    /// The number of a ground. The lore's check has made sure of the name.
    pub fn ground(&mut self, mut name: &'a str) -> u8 {
        let grounds = &self.lore.grounds;
        for mood in &self.moods {
            name =
                mood.grounds.get(name).filter(|&new| grounds[new].solid == grounds[name].solid).map_or(name, |new| new);
        }
        let known = self.grounds.iter().position(|&(known, _)| known == name);
        known.unwrap_or_else(|| {
            self.grounds.push((name, self.lore.grounds[name].solid));
            self.grounds.len() - 1
        }) as u8
    }

    /// The lore's check has made sure of the name. A mood changes only what it can without opening or blocking a tile.
    pub fn piece(&mut self, name: &str) -> Piece {
        let decorations = &self.lore.decorations;
        let bulk = |name: &str| (decorations[name].size, decorations[name].form.is_solid());
        let mut name = name;
        for &mood in &self.moods {
            name = mood.decorations.get(name).filter(|new| bulk(new) == bulk(name)).map_or(name, |new| new);
        }
        self.number(name, decorations[name])
    }

    fn number(&mut self, name: &str, decoration: Decoration) -> Piece {
        let known = self.decorations.iter().position(|(known, _)| known == name);
        let id = known.unwrap_or_else(|| {
            self.decorations.push((name.to_owned(), decoration));
            self.decorations.len() - 1
        });
        Piece { id: id as u16, decoration: self.decorations[id].1 }
    }

    #[inline]
    pub fn is_solid_ground(&self, ground: u8) -> bool {
        self.grounds[usize::from(ground)].1
    }

    #[inline]
    pub fn is_open(&self, cell: Cell) -> bool {
        !cell.blocked && !self.is_solid_ground(cell.ground)
    }

    /// Whether a piece can stand there without blocking or hiding anything that is kept clear.
    pub fn has_room(&self, piece: Piece, corner: Tile) -> bool {
        let allowed = |usage| match piece.decoration.form {
            Form::Flat => usage != Use::Crossing,
            _ => usage == Use::Free,
        };
        let can_stand = |cell: Cell| !cell.taken && !cell.doorstep && allowed(cell.usage);
        let can_hide = |cell: Cell| cell.usage <= Use::Verge && !cell.doorstep;
        let is_clear = |cell: Cell| self.is_open(cell) && !cell.taken && !cell.hidden;
        piece.footprint(corner).tiles().all(|tile| can_stand(self.cell(tile)))
            && piece.behind(corner).tiles().all(|tile| can_hide(self.cell(tile)))
            && piece.doorstep(corner).is_none_or(|tile| is_clear(self.cell(tile)))
    }

    /// Puts a piece down if there is room for it on dry ground.
    pub fn try_put(&mut self, piece: Piece, corner: Tile, chance: &mut Chance) {
        if self.has_room(piece, corner) && piece.footprint(corner).tiles().all(|tile| self.is_open(self.cell(tile))) {
            self.put(piece, corner, chance);
        }
    }

    pub fn put(&mut self, piece: Piece, corner: Tile, chance: &mut Chance) {
        let footprint = piece.footprint(corner);
        let solid = piece.decoration.form.is_solid();
        let is_wall = piece.decoration.form == Form::Wall;
        for tile in footprint.tiles() {
            self.edit(tile, |cell| {
                cell.taken = true;
                cell.blocked |= solid;
                cell.walled |= is_wall;
            });
        }
        for tile in piece.behind(corner).tiles() {
            self.edit(tile, |cell| cell.hidden = true);
        }
        if let Some(tile) = piece.doorstep(corner) {
            self.edit(tile, |cell| cell.doorstep = true);
        }
        let at = Tile::new(corner.x, footprint.max.y);
        self.props.push(Prop { decoration: piece.id, at, variant: chance.random(), lift: 0, sunk: false });
    }

    /// Puts down a piece of one tile with a certain frame of its sprite. It may hide what is kept clear.
    pub fn put_frame(&mut self, name: &str, tile: Tile, frame: u8) {
        let piece = self.piece(name);
        self.edit(tile, |cell| *cell = Cell { taken: true, blocked: piece.decoration.form.is_solid(), ..*cell });
        self.props.push(Prop { decoration: piece.id, at: tile, variant: frame, lift: 0, sunk: false });
    }

    /// Puts down what a room generator has arranged.
    pub fn furnish(&mut self, pieces: &[Placed], chance: &mut Chance) {
        for &Placed { ref kind, at, turn, lift, sunk } in pieces {
            let (name, decoration) = self.lore.scenery(kind);
            let piece = self.number(&name, decoration);
            self.put_at(piece, Prop { lift, sunk, ..Prop::at(at, 0) }, chance);
            if let Some((prop, turn)) = self.props.last_mut().zip(turn) {
                prop.variant = turn;
            }
        }
    }

    /// Puts a piece down where a prop says, and as high. Chance picks its variant.
    pub fn put_at(&mut self, piece: Piece, Prop { at, lift, sunk, .. }: Prop, chance: &mut Chance) {
        self.put(piece, piece.decoration.footprint(at).min, chance);
        if let Some(prop) = self.props.last_mut() {
            *prop = Prop { lift, sunk, ..*prop };
        }
    }

    pub fn into_map(mut self, name: String) -> Map {
        self.join_walls();
        let (width, height) = (self.bounds.width(), self.bounds.height());
        let ground = self.layer(|cell| cell.ground);
        let solid = self.layer(|cell| !self.is_open(cell));
        self.props.sort_by_key(|prop| (prop.at.y, prop.at.x));
        let grounds = self.grounds.iter().map(|&(name, _)| name.to_owned()).collect();
        let decorations = self.decorations.into_iter().map(|(name, _)| name).collect();
        Map {
            name,
            width,
            height,
            grounds,
            ground,
            solid,
            decorations,
            props: self.props,
            shade: self.moods.iter().rev().find_map(|mood| mood.shade),
        }
    }

    fn join_walls(&mut self) {
        let is_wall = |prop: &Prop| self.decorations[usize::from(prop.decoration)].1.form == Form::Wall;
        let walls: QuickSet<_> =
            self.props.iter().filter(|prop| is_wall(prop)).map(|prop| (prop.at, prop.decoration)).collect();
        for prop in self.props.iter_mut().filter(|prop| is_wall(prop)) {
            prop.join(&walls);
        }
    }
}
