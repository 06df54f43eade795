//! The tiles by which a way of the graph leads from one of its areas to the other.
#![cfg_attr(not(feature = "server"), allow(dead_code))]

use super::{AreaId, EditError, GameWorld, Gate, Spot};
use crate::base::grid::Tile;

/// What must be solid for a way to be shut.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct WayTiles {
    /// Indices into the world's gates.
    pub gates: Vec<usize>,
    /// Unless it has gates, the ends of its links and the tiles along its border.
    pub tiles: Vec<Tile>,
}

impl GameWorld {
    /// For a world on one plane.
    pub(crate) fn passage(&self, index: usize) -> Result<WayTiles, EditError> {
        let way = self.graph.ways.get(index).ok_or(EditError::NoWay(index))?;
        let ends = [way.from, way.to];
        let is_at_an_end = |tile: Tile| self.open_area(tile).is_some_and(|area| ends.contains(&area));
        let shuts = |gate: &Gate| way.shut_while.contains(&gate.closed_while);
        let mut gates: Vec<usize> = (0..self.gates.len()).filter(|&gate| shuts(&self.gates[gate])).collect();
        let is_near = |&gate: &usize| self.gates[gate].sides().into_iter().all(is_at_an_end);
        if gates.iter().any(is_near) {
            gates.retain(is_near);
        }
        if !gates.is_empty() {
            return Ok(WayTiles { gates, tiles: Vec::new() });
        }
        let links = self.links.iter().map(|link| [link.from.tile, link.to.tile]);
        let joins = |tiles: &[Tile; 2]| ends.iter().all(|&end| tiles.iter().any(|&it| self.open_area(it) == Some(end)));
        let is_border = |tile: &Tile| tile.neighbours().iter().any(|&next| self.open_area(next) == Some(way.from));
        let tiles: Vec<Tile> = links.filter(joins).flatten().chain(self.tiles_of(way.to).filter(is_border)).collect();
        if tiles.is_empty() { Err(EditError::Indirect(index)) } else { Ok(WayTiles { gates, tiles }) }
    }

    fn open_area(&self, tile: Tile) -> Option<AreaId> {
        self.graph.area_at(Spot::on_land(tile)).filter(|_| !self.maps[0].solid.get(tile))
    }

    fn tiles_of(&self, area: AreaId) -> impl Iterator<Item = Tile> {
        let runs = &self.graph.runs;
        let tiles = move |index: usize| {
            let first = runs[index].0;
            let next = runs.get(index + 1).filter(|(next, _)| next.is_in_row_of(first));
            let end = next.map_or(self.maps[0].width, |(next, _)| next.tile.x);
            (first.tile.x..end).map(move |x| Tile::new(x, first.tile.y))
        };
        let own = (0..runs.len()).filter(move |&index| runs[index].1 == area);
        own.flat_map(tiles).filter(|&tile| !self.maps[0].solid.get(tile))
    }
}
