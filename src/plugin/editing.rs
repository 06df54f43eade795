//! Changing a world during play.

use super::Stage;
use crate::base::grid::TileRect;
use crate::lore::Lore;
use crate::world::{EditError, PropEdit};
use bevy::prelude::*;
use std::sync::Arc;

impl Stage {
    /// Puts a prop on the map during play, as [`GameWorld::place_prop`](crate::GameWorld::place_prop) does. `at` is a
    /// [`Position`](crate::Position). What is drawn, collision and paths all follow, and a
    /// [`Snapshot`](crate::Snapshot) keeps the prop.
    ///
    /// This does not check that the story can still be finished. Call `stage.world().verify()` for that.
    pub fn place_prop(&mut self, name: &str, at: Vec2, lore: &Lore) -> Result<(), EditError> {
        let edit = self.world().placing(name, self.spot(at), lore)?;
        self.edit(edit);
        Ok(())
    }

    /// Takes away the prop that covers a position, and returns its name. What is drawn, collision and paths all follow,
    /// and a [`Snapshot`](crate::Snapshot) keeps the change.
    pub fn remove_prop(&mut self, at: Vec2, lore: &Lore) -> Result<String, EditError> {
        let edit = self.world().removing(self.spot(at), lore)?;
        let name = edit.name.clone();
        self.edit(edit);
        Ok(name)
    }

    /// Holds a way open or shut, whatever the story says. `way` is an index into the world's
    /// [ways](crate::GameWorld::ways).
    ///
    /// Pass `Some(true)` to open it, `Some(false)` to shut it, or `None` to leave it to the story again. A way that has
    /// no gate gets a fence while it is shut.
    pub fn set_way(&mut self, way: usize, is_open: Option<bool>) -> Result<(), EditError> {
        let tiles = self.world.passage(way)?;
        self.obstacles.set_way(way, is_open.map(|is_open| (is_open, tiles)));
        Ok(())
    }

    /// Whether a way is open now, as far as its gates and [`set_way`](Self::set_way) go. `way` is an index into the
    /// world's [ways](crate::GameWorld::ways).
    pub fn is_way_open(&self, way: usize) -> bool {
        let Some(shut_while) = self.world.graph.ways.get(way).map(|way| &way.shut_while) else { return false };
        if let Some((false, _)) = self.obstacles.ways.get(&way) {
            return false;
        }
        let gates = (!shut_while.is_empty()).then(|| self.world.passage(way).ok()).flatten().unwrap_or_default().gates;
        !gates.into_iter().any(|gate| self.obstacles.is_closed(gate))
    }

    pub(super) fn edit(&mut self, edit: PropEdit) {
        let on_plane = edit.on_plane(self.corner_of(edit.map));
        Arc::make_mut(&mut self.world).apply(&on_plane);
        Arc::make_mut(&mut self.maps.edited).apply(&edit);
        self.maps.edits.push(edit);
    }

    /// The tiles of the plane that each edit after the first `known` has touched, and whether any turned solid or open.
    pub(super) fn edited_since(&self, known: usize) -> impl Iterator<Item = (TileRect, bool)> {
        let edits = self.maps.edits.iter().skip(known);
        edits.map(|edit| (edit.footprint.moved(self.corner_of(edit.map)), !edit.tiles.is_empty()))
    }
}
