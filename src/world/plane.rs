//! A world's maps laid out on one plane, so that play needs only one kind of position.
//!
//! The first map keeps its coordinates. The insides of buildings lie south of it, each out of sight
//! of all else. Saved games hold positions on the plane, so how maps are packed is part of their format.
#![cfg_attr(not(feature = "server"), allow(dead_code))]

use super::{GameWorld, Map, Prop, Spot};
use crate::base::grid::{Tile, TileRect};

/// The tiles around each inside, which is more than half of the widest view.
const MARGIN: i32 = 24;

/// One of the later maps, on the plane.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inside {
    pub area: TileRect,
    /// Where it is on the first map.
    pub door: Tile,
}

/// Rectangles of these sizes in rows, `gap` apart and within `width` if they fit. Gives each one's corner.
pub(crate) fn shelve(sizes: impl Iterator<Item = Tile>, width: i32, gap: i32) -> Vec<TileRect> {
    let mut corner = Tile::default();
    let mut bottom = 0;
    let put = |size: Tile| {
        if corner.x > 0 && corner.x + size.x > width {
            corner = Tile::new(0, bottom + gap);
        }
        let area = TileRect { min: corner, max: corner + size - Tile::new(1, 1) };
        corner.x += size.x + gap;
        bottom = bottom.max(corner.y + size.y);
        area
    };
    sizes.map(put).collect()
}

impl GameWorld {
    /// The tile of the first map at which a spot is, or at which its building is entered.
    pub(crate) fn outdoors(&self, spot: Spot) -> Tile {
        if spot.map == 0 {
            return spot.tile;
        }
        let mut ends = self.links.iter().flat_map(|link| [(link.from, link.to), (link.to, link.from)]);
        let door = ends.find(|(outside, inside)| [outside.map, inside.map] == [0, spot.map]);
        door.map_or(spot.tile, |(outside, _)| outside.tile)
    }

    pub(crate) fn insides(&self) -> Vec<Inside> {
        let sizes = self.maps[1..].iter().map(|map| Tile::new(map.width, map.height));
        let first = Tile::new(MARGIN, self.maps[0].height + 2 * MARGIN);
        let areas = shelve(sizes, self.maps[0].width.max(Map::MAX_INNER_SIDE), MARGIN);
        let inside = |(map, area): (usize, TileRect)| Inside {
            area: area.moved(first),
            door: self.outdoors(Spot { map, tile: Tile::default() }),
        };
        (1..).zip(areas).map(inside).collect()
    }

    /// The same world with one map.
    pub(crate) fn flattened(&self) -> GameWorld {
        let insides = self.insides();
        let corner = |map: usize| map.checked_sub(1).map_or(Tile::default(), |index| insides[index].area.min);
        let shift = |spot: &mut Spot| *spot = Spot { map: 0, tile: spot.tile + corner(spot.map) };
        let mut world = self.clone();
        world.move_contents(|map| Spot::on_land(corner(map)));
        for area in &mut world.graph.areas {
            shift(&mut area.at);
        }
        for (first, _) in &mut world.graph.runs {
            shift(first);
        }
        world.graph.runs.sort_by_key(|(first, _)| first.reading_order());
        world.maps = vec![self.plane(&insides)];
        world
    }

    fn plane(&self, insides: &[Inside]) -> Map {
        let first = &self.maps[0];
        let far = insides.iter().fold(first.bounds(), |all, it| all.including(it.area.grown(MARGIN).max));
        let (width, height) = (far.width(), far.height());
        let mut plane = Map {
            name: first.name.clone(),
            width,
            height,
            grounds: first.grounds.clone(),
            ground: first.ground.widened(width, height),
            solid: first.solid.widened(width, height),
            decorations: first.decorations.clone(),
            props: first.props.clone(),
            shade: first.shade,
        };
        for (map, inside) in self.maps[1..].iter().zip(insides) {
            let background = number(&mut plane.grounds, &map.grounds[0]).try_into().unwrap_or(0);
            for tile in inside.area.grown(MARGIN).tiles() {
                plane.ground.set(tile, background);
            }
            plane.copy(map, inside.area.min);
        }
        plane
    }
}

/// The index of a name, which is added if it is new.
pub(super) fn number(names: &mut Vec<String>, name: &str) -> usize {
    names.iter().position(|known| known == name).unwrap_or_else(|| {
        names.push(name.to_owned());
        names.len() - 1
    })
}

impl Map {
    fn copy(&mut self, map: &Map, corner: Tile) {
        let grounds: Vec<usize> = map.grounds.iter().map(|name| number(&mut self.grounds, name)).collect();
        let decorations: Vec<usize> = map.decorations.iter().map(|name| number(&mut self.decorations, name)).collect();
        for (tile, ground) in map.ground.entries() {
            self.ground.set(tile + corner, grounds[usize::from(ground)].try_into().unwrap_or(0));
        }
        for (tile, is_solid) in map.solid.entries() {
            self.solid.set(tile + corner, is_solid);
        }
        self.props.extend(map.props.iter().filter_map(|prop| {
            let decoration = decorations[usize::from(prop.decoration)].try_into().ok()?;
            Some(Prop { decoration, at: prop.at + corner, ..*prop })
        }));
    }
}
