//! Changing the tiles of a finished map, by the names of its grounds and props.

use super::plane::number;
use super::{Map, Prop};
use crate::base::grid::{Tile, TileRect};
use crate::base::quick_hash::QuickSet;
use crate::lore::{Decoration, Form, Lore};
use std::collections::BTreeSet;

/// A prop with what the lore says of it.
#[derive(Clone, Copy)]
pub(crate) struct Standing<'a> {
    pub prop: &'a Prop,
    pub name: &'a str,
    pub decoration: Decoration,
}

impl Standing<'_> {
    pub fn footprint(self) -> TileRect {
        self.decoration.footprint(self.prop.at)
    }

    pub fn is_in_the_way(self) -> bool {
        self.decoration.form.is_solid() && self.prop.lift == 0
    }
}

impl Prop {
    /// On the ground, and as yet of no map.
    pub(crate) fn at(at: Tile, variant: u8) -> Self {
        Self { decoration: 0, at, variant, lift: 0, sunk: false }
    }
}

impl Map {
    pub fn ground_name(&self, tile: Tile) -> &str {
        &self.grounds[usize::from(self.ground.get(tile))]
    }

    /// It leaves the tile as solid as it was. A map that has no number left for a new ground keeps the old one.
    pub fn lay(&mut self, tile: Tile, ground: &str) {
        let has_number = self.grounds.len() <= usize::from(u8::MAX) || self.grounds.iter().any(|it| it == ground);
        if has_number {
            self.ground.set(tile, number(&mut self.grounds, ground) as u8);
        }
    }

    pub fn standing<'a>(&'a self, lore: &Lore) -> impl Iterator<Item = Standing<'a>> + use<'a> {
        let decorations: Vec<Decoration> = self.decorations.iter().map(|name| lore.decoration(name)).collect();
        self.props.iter().map(move |prop| Standing {
            prop,
            name: self.name_of(prop),
            decoration: decorations[usize::from(prop.decoration)],
        })
    }

    /// It leaves the tiles as solid as they were.
    pub fn add_sprite(&mut self, name: &str, prop: Prop) {
        if let Ok(decoration) = number(&mut self.decorations, name).try_into() {
            self.props.push(Prop { decoration, ..prop });
        }
    }

    pub fn add_prop(&mut self, name: &str, prop: Prop, decoration: Decoration) {
        self.add_sprite(name, prop);
        if decoration.form.is_solid() && prop.lift == 0 {
            for tile in decoration.footprint(prop.at).tiles() {
                self.solid.set(tile, true);
            }
        }
    }

    /// Takes props away, with all that lies on them. Gives the tiles that they blocked.
    pub fn clear(&mut self, lore: &Lore, goes: impl Fn(Standing) -> bool) -> BTreeSet<Tile> {
        let going: Vec<bool> = self.standing(lore).map(goes).collect();
        let gone = self.standing(lore).zip(&going).filter(|&(it, &goes)| goes && it.is_in_the_way());
        let freed: BTreeSet<Tile> = gone.flat_map(|(it, _)| it.footprint().tiles()).collect();
        let mut going = going.into_iter();
        self.props.retain(|prop| going.next() == Some(false) && !(prop.lift > 0 && freed.contains(&prop.at)));
        let Some(around) = TileRect::enclosing(freed.iter().copied()) else { return freed };
        let near = self.standing(lore).filter(|it| it.is_in_the_way() && it.footprint().meets(around));
        let blocked: BTreeSet<Tile> = near.flat_map(|it| it.footprint().tiles()).collect();
        for &tile in freed.difference(&blocked) {
            self.solid.set(tile, lore.is_solid_ground(self.ground_name(tile)));
        }
        freed
    }

    /// Has each wall within a rectangle join its neighbours.
    pub fn join_walls(&mut self, within: TileRect, lore: &Lore) {
        let is_wall = |it: &Standing| it.decoration.form == Form::Wall && within.grown(1).contains(it.prop.at);
        let walls: QuickSet<_> =
            self.standing(lore).filter(is_wall).map(|it| (it.prop.at, it.prop.decoration)).collect();
        for prop in self.props.iter_mut().filter(|it| within.contains(it.at) && walls.contains(&(it.at, it.decoration)))
        {
            prop.join(&walls);
        }
    }

    /// Adds background to the east and the south, as far as a tile.
    pub fn reach_to(&mut self, tile: Tile) {
        if !self.bounds().contains(tile) {
            self.width = self.width.max(tile.x + 1);
            self.height = self.height.max(tile.y + 1);
            self.ground = self.ground.widened(self.width, self.height);
            self.solid = self.solid.widened(self.width, self.height);
        }
    }
}

impl Prop {
    /// Takes the frame of a wall that joins those beside it. Each of the `walls` is a tile and a decoration.
    pub(crate) fn join(&mut self, walls: &QuickSet<(Tile, u16)>) {
        let joined = self.at.neighbours().map(|tile| walls.contains(&(tile, self.decoration)));
        self.variant = (0..).zip(joined).map(|(side, joined)| u8::from(joined) << side).sum();
    }
}
