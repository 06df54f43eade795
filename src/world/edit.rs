//! Changing a finished world: in a game's own pass, or during play.

use super::{Encounter, Find, GameWorld, Map, Prize, Prop, Spot};
use crate::base::grid::{Tile, TileRect};
use crate::lore::Lore;

/// The reason why a change to a world has been refused. The world then stays as it was.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum EditError {
    #[error("{0} is on no map")]
    OffMap(Spot),
    #[error("there is no prop at {0}")]
    NoProp(Spot),
    #[error("the lore has no sprite called `{0}`")]
    UnknownProp(String),
    #[error("{0} is solid")]
    Solid(Spot),
    #[error("the story needs {0} as it is: it has a door, a gate, or the spot of someone or something")]
    Needed(Spot),
    #[error("the world has no way {0}")]
    NoWay(usize),
    #[error("way {0} leads through other areas: shut a way of those")]
    Indirect(usize),
    #[error("a map has at most 65,536 kinds of prop")]
    TooManyKinds,
}

/// A prop that comes or goes, in terms that need no lore.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct PropEdit {
    pub name: String,
    pub map: usize,
    pub footprint: TileRect,
    pub is_placed: bool,
    /// The tiles that turn solid, or open.
    pub tiles: Vec<Tile>,
}

impl PropEdit {
    /// The same on the plane, where its map's first tile is `corner`.
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub fn on_plane(&self, corner: Tile) -> Self {
        let tiles = self.tiles.iter().map(|&tile| tile + corner).collect();
        Self { name: self.name.clone(), map: 0, footprint: self.footprint.moved(corner), tiles, ..*self }
    }
}

impl Map {
    pub(crate) fn name_of(&self, prop: &Prop) -> &str {
        &self.decorations[usize::from(prop.decoration)]
    }

    /// The props whose footprints have a tile, each with that footprint, and whether it is in the way.
    fn props_over(&self, tile: Tile, lore: &Lore) -> impl Iterator<Item = (&Prop, TileRect, bool)> {
        let is_near = move |prop: &&Prop| prop.at.x <= tile.x && prop.at.y >= tile.y && prop.at.steps_to(tile) < 64;
        let sized = self.props.iter().filter(is_near).map(|prop| {
            let name = self.name_of(prop);
            (prop, lore.decoration(name).footprint(prop.at), lore.decoration(name).form.is_solid() && prop.lift == 0)
        });
        sized.filter(move |(_, footprint, _)| footprint.contains(tile))
    }

    /// A rock in the sea leaves sea behind, and the rim of a map always holds.
    fn would_be_open(&self, tile: Tile) -> bool {
        let ground = self.ground.get(tile);
        let is_walked_on = self.ground.entries().any(|(other, its)| its == ground && !self.solid.get(other));
        self.bounds().grown(-1).contains(tile) && is_walked_on
    }
}

impl GameWorld {
    /// Puts a prop on a map. `name` is one of the lore's sprites, such as `rock`, and `at` is the bottom left tile of
    /// the ground that it will stand on. Its [`Decoration`](crate::view::Decoration) says how large it is and whether
    /// it is solid.
    ///
    /// A solid prop is refused on a solid tile, and on one that the story needs, such as a door. It can still block a
    /// road, so call [`verify`](Self::verify) to learn whether the story can be finished.
    pub fn place_prop(&mut self, name: &str, at: Spot, lore: &Lore) -> Result<(), EditError> {
        let edit = self.placing(name, at, lore)?;
        self.apply(&edit);
        Ok(())
    }

    /// Takes away the prop that covers a spot, with everything that lies on it, and returns its name. If several props
    /// cover the spot, a solid one is taken first.
    pub fn remove_prop(&mut self, at: Spot, lore: &Lore) -> Result<String, EditError> {
        let edit = self.removing(at, lore)?;
        self.apply(&edit);
        Ok(edit.name)
    }

    /// Adds an [`Encounter`] with an enemy of the kind `enemy`, such as `wolf`. It fails if the tile is solid or on no
    /// map.
    pub fn add_encounter(&mut self, enemy: &str, at: Spot) -> Result<(), EditError> {
        self.check_open(at)?;
        self.encounters.push(Encounter { enemy: enemy.to_owned(), at, is_rare: false, is_static: false });
        Ok(())
    }

    /// Adds a [`Find`], such as a chest, that gives `prize`. It fails if the tile is solid or on no map.
    pub fn add_find(&mut self, prize: Prize, at: Spot) -> Result<(), EditError> {
        self.check_open(at)?;
        self.finds.push(Find { prize, at, kind: String::new() });
        Ok(())
    }

    fn map_of(&self, at: Spot) -> Result<&Map, EditError> {
        self.maps.get(at.map).filter(|map| map.bounds().contains(at.tile)).ok_or(EditError::OffMap(at))
    }

    fn check_open(&self, at: Spot) -> Result<(), EditError> {
        if self.map_of(at)?.solid.get(at.tile) { Err(EditError::Solid(at)) } else { Ok(()) }
    }

    fn check_spare(&self, at: Spot) -> Result<(), EditError> {
        let is_link = self.links.iter().any(|link| link.from == at || link.to == at);
        let is_gate = self.gates.iter().any(|gate| gate.map == at.map && gate.tiles.contains(at.tile));
        let is_stood_on = self.places.iter().filter(|place| place.at.map == at.map).any(|place| {
            place.at == at || place.marks.contains(&at.tile) || place.posts.iter().any(|post| post.tile == at.tile)
        });
        let is_puzzle = self.puzzles.iter().any(|it| it.map == at.map && it.floor.contains(at.tile));
        let has_thing = self.thing_spot_at(at).is_some() || self.finds.iter().any(|find| find.at == at);
        let is_needed = is_link || is_gate || is_stood_on || is_puzzle || has_thing || at == self.start;
        if is_needed { Err(EditError::Needed(at)) } else { Ok(()) }
    }

    pub(crate) fn placing(&self, name: &str, at: Spot, lore: &Lore) -> Result<PropEdit, EditError> {
        let is_themed = lore.theme.as_ref().is_some_and(|theme| theme.sprite(name).is_some());
        if !lore.art.has_sprite(name) && !is_themed {
            return Err(EditError::UnknownProp(name.to_owned()));
        } else if self.map_of(at)?.decorations.len() > usize::from(u16::MAX) {
            return Err(EditError::TooManyKinds);
        }
        let footprint = lore.decoration(name).footprint(at.tile);
        let is_solid = lore.decoration(name).form.is_solid();
        let tiles: Vec<Tile> = footprint.tiles().filter(|_| is_solid).collect();
        for tile in footprint.tiles() {
            self.map_of(Spot { tile, ..at })?;
        }
        for &tile in &tiles {
            self.check_open(Spot { tile, ..at })?;
            self.check_spare(Spot { tile, ..at })?;
        }
        Ok(PropEdit { name: name.to_owned(), map: at.map, footprint, is_placed: true, tiles })
    }

    pub(crate) fn removing(&self, at: Spot, lore: &Lore) -> Result<PropEdit, EditError> {
        let map = self.map_of(at)?;
        let found = map.props_over(at.tile, lore).max_by_key(|&(.., is_solid)| is_solid);
        let (prop, footprint, is_solid) = found.ok_or(EditError::NoProp(at))?;
        let mut tiles = Vec::new();
        for tile in footprint.tiles().filter(|_| is_solid) {
            self.check_spare(Spot { tile, ..at })?;
            let is_alone = map.props_over(tile, lore).filter(|&(.., is_solid)| is_solid).count() == 1;
            if is_alone && map.solid.get(tile) && map.would_be_open(tile) {
                tiles.push(tile);
            }
        }
        Ok(PropEdit { name: map.name_of(prop).to_owned(), map: at.map, footprint, is_placed: false, tiles })
    }

    /// Takes away only the sprite of the prop that stands on a spot, so that another can take its place.
    pub(super) fn lifting(&self, at: Spot, lore: &Lore) -> Option<PropEdit> {
        let map = self.map_of(at).ok()?;
        let rank = |&(prop, _, is_solid): &(&Prop, TileRect, bool)| (is_solid, prop.lift == 0);
        let (prop, footprint, _) = map.props_over(at.tile, lore).max_by_key(rank)?;
        let name = map.name_of(prop).to_owned();
        Some(PropEdit { name, map: at.map, footprint, is_placed: false, tiles: Vec::new() })
    }

    /// Whether an edit from a file is safe to apply.
    pub(crate) fn can_take(&self, PropEdit { map, footprint, tiles, .. }: &PropEdit) -> bool {
        let is_near = |map: &Map| map.bounds().grown(256).encloses(*footprint);
        let has_corner = |map: &Map| map.bounds().contains(Tile::new(footprint.min.x, footprint.max.y));
        let has_tiles = |map: &Map| tiles.iter().all(|&tile| map.bounds().contains(tile));
        self.maps.get(*map).is_some_and(|map| is_near(map) && has_corner(map) && has_tiles(map))
    }

    pub(crate) fn apply(&mut self, edit: &PropEdit) {
        let map = &mut self.maps[edit.map];
        for &tile in &edit.tiles {
            map.solid.set(tile, edit.is_placed);
        }
        let at = Tile::new(edit.footprint.min.x, edit.footprint.max.y);
        if edit.is_placed {
            let Ok(decoration) = super::plane::number(&mut map.decorations, &edit.name).try_into() else { return };
            map.props.push(Prop { decoration, at, variant: 0, lift: 0, sunk: false });
        } else if let Some(index) = map.props.iter().rposition(|it| it.at == at && map.name_of(it) == edit.name) {
            map.props.remove(index);
            map.props.retain(|prop| prop.lift == 0 || !edit.tiles.contains(&prop.at));
        }
    }
}
