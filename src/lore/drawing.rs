//! Rooms and landmarks that someone has drawn in Tiled.

use super::{Entries, Form, Locale, Lore};
use crate::base::diagnostic::Diagnostic;
use crate::base::grid::{Tile, TileRect};
use crate::base::text::slug;
use crate::base::tiled::{GROUND, PROP, TiledMap};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The property of a map that makes it lore: the name of a place, or a kind of place.
pub(crate) const STANDS_FOR: &str = "stands_for";
/// The classes of its objects.
pub(crate) const DOOR: &str = "Door";
pub(crate) const SCENE: &str = "Scene";
pub(crate) const THING: &str = "Thing";
pub(crate) const CHARACTER: &str = "Character";

const MAX_SIZE: Tile = Tile::new(48, 36);
/// From where scenes are played to where the hero starts.
const START: Tile = Tile::new(0, 2);

/// Its tiles count from its own top left one.
#[derive(Clone, Debug)]
pub(crate) struct Drawing {
    pub file: String,
    pub bounds: TileRect,
    pub grounds: BTreeMap<Tile, String>,
    /// Each after the bottom left tile of its footprint.
    pub props: Vec<(Tile, String)>,
    /// What can be walked to from its doors.
    pub open: BTreeSet<Tile>,
    /// Where scenes are played.
    pub scene: Tile,
    /// Each after the name or the kind that it is for. One with no name is for any.
    pub things: Vec<(String, Tile)>,
    pub characters: Vec<(String, Tile)>,
    /// What most of its rim is made of, if that is a wall.
    pub wall: Option<String>,
}

fn place(Tile { x, y }: Tile) -> String {
    format!("[{x}, {y}]")
}

impl Drawing {
    fn read(map: &TiledMap, lore: &Lore) -> Result<Self, Diagnostic> {
        if map.size.x > MAX_SIZE.x || map.size.y > MAX_SIZE.y {
            return Err(map.mistake(
                format!("it is {} x {} tiles", map.size.x, map.size.y),
                format!("keep to {} x {}", MAX_SIZE.x, MAX_SIZE.y),
            ));
        }
        let spots = |class: &str| {
            map.objects.iter().filter(|it| it.class == class).map(|it| (slug(&it.name), it.tiles.min)).collect()
        };
        let mut drawing = Self {
            file: map.file.clone(),
            bounds: map.bounds(),
            grounds: BTreeMap::new(),
            props: Vec::new(),
            open: BTreeSet::new(),
            scene: Tile::default(),
            things: spots(THING),
            characters: spots(CHARACTER),
            wall: None,
        };
        drawing.read_tiles(map, lore)?;
        drawing.find_open_floor(map, lore)?;
        drawing.check_objects(map)?;
        Ok(drawing)
    }

    fn read_tiles(&mut self, map: &TiledMap, lore: &Lore) -> Result<(), Diagnostic> {
        for (tile, &number) in
            map.layers.iter().flat_map(|(_, tiles)| self.bounds.tiles().zip(tiles)).filter(|(_, number)| **number != 0)
        {
            match (map.tag(number, GROUND), map.tag(number, PROP)) {
                (Some(ground), _) if lore.grounds.contains_key(ground) => {
                    _ = self.grounds.insert(tile, ground.to_owned())
                }
                (_, Some(prop)) if lore.decorations.contains_key(prop) => {
                    if !self.bounds.encloses(lore.decoration(prop).footprint(tile)) {
                        return Err(map
                            .mistake(format!("the `{prop}` at {} reaches beyond the map", place(tile)), "move it in"));
                    }
                    self.props.push((tile, prop.to_owned()));
                }
                (None, None) => {
                    let fix = format!(
                        "draw with the tiles of `storyworld tileset`, or give it a property `{GROUND}` or `{PROP}`"
                    );
                    return Err(map.mistake(format!("the tile at {} does not say what it is", place(tile)), fix));
                }
                (ground, prop) => {
                    let message = format!(
                        "the lore has no `{}`, which is at {}",
                        ground.or(prop).unwrap_or_default(),
                        place(tile)
                    );
                    return Err(map.mistake(message, "add it to `grounds` or `decorations`"));
                }
            }
        }
        self.props.sort();
        self.props.dedup();
        let is_on_rim = |tile: Tile| !self.bounds.grown(-1).contains(tile);
        let walls: Vec<&String> = self
            .props
            .iter()
            .filter(|(at, name)| is_on_rim(*at) && lore.decoration(name).form == Form::Wall)
            .map(|(_, name)| name)
            .collect();
        self.wall = walls.first().filter(|_| walls.len() as i32 > map.size.x + map.size.y).map(|&name| name.clone());
        Ok(())
    }

    fn find_open_floor(&mut self, map: &TiledMap, lore: &Lore) -> Result<(), Diagnostic> {
        let solid_props =
            self.props.iter().map(|(at, name)| (at, lore.decoration(name))).filter(|(_, it)| it.form.is_solid());
        let mut solid: BTreeSet<Tile> =
            solid_props.flat_map(|(&at, decoration)| decoration.footprint(at).tiles()).collect();
        solid.extend(self.grounds.iter().filter(|(_, name)| lore.is_solid_ground(name)).map(|(&tile, _)| tile));
        let doors: Vec<TileRect> = map.objects.iter().filter(|it| it.class == DOOR).map(|it| it.tiles).collect();
        if doors.is_empty() {
            return Err(map.mistake("it has no way in", format!("put an object of the class `{DOOR}` on its edge")));
        }
        for door in doors {
            if self.bounds.grown(-1).encloses(door) || door.tiles().any(|tile| solid.contains(&tile)) {
                return Err(map.mistake(
                    format!("the door at {} is blocked, or not on the edge", place(door.min)),
                    "put it on open ground there",
                ));
            }
            let mut frontier = vec![door.min];
            while let Some(tile) = frontier.pop() {
                if self.bounds.contains(tile) && !solid.contains(&tile) && self.open.insert(tile) {
                    frontier.extend(tile.neighbours());
                }
            }
        }
        Ok(())
    }

    fn check_objects(&mut self, map: &TiledMap) -> Result<(), Diagnostic> {
        let has_room = |tile: &Tile| self.open.contains(tile) && self.open.contains(&(*tile + START));
        let middle =
            self.open.iter().copied().filter(has_room).min_by_key(|tile| tile.squared_distance(self.bounds.centre()));
        let given = map.objects.iter().find(|it| it.class == SCENE).map(|it| it.tiles.centre());
        let fix =
            format!("leave the tile of its `{SCENE}` open, and the second to the south, and a way from a door to both");
        self.scene = given.or(middle).filter(has_room).ok_or_else(|| map.mistake("it has no room for a scene", fix))?;
        for object in &map.objects {
            let tile = object.tiles.min;
            let is_within_reach = match object.class.as_str() {
                THING => [tile].into_iter().chain(tile.neighbours()).any(|near| self.open.contains(&near)),
                CHARACTER => self.open.contains(&tile),
                DOOR | SCENE => true,
                other => {
                    let message = format!("the object at {} has the class `{other}`", place(tile));
                    return Err(map.mistake(message, format!("use `{DOOR}`, `{SCENE}`, `{THING}` or `{CHARACTER}`")));
                }
            };
            if !is_within_reach {
                return Err(map.mistake(
                    format!("the {} at {} cannot be reached from a door", object.class, place(tile)),
                    "clear a way to it",
                ));
            }
        }
        Ok(())
    }
}

impl Lore {
    /// One for the place's own name comes before one for its sort.
    pub(crate) fn drawing(&self, Locale { name, kind, typed }: Locale, motif: &str) -> Option<&Drawing> {
        if self.drawings.is_empty() {
            return None;
        }
        [Some(name), typed, Some(motif), Some(kind)].into_iter().flatten().find_map(|key| self.drawings.get(&slug(key)))
    }

    /// Reads the maps that say what they stand for. A folder of lore may hold others, such as exports.
    pub(super) fn with_drawings(self, mistakes: &mut Vec<Diagnostic>) -> Lore {
        let files: Vec<(&str, &[u8])> =
            self.tiled_files.iter().rev().map(|(name, bytes)| (name.as_str(), &**bytes)).collect();
        let is_map = |name: &str| [".tmj", ".tmx"].iter().any(|ending| name.to_ascii_lowercase().ends_with(ending));
        let is_lore = |bytes: &[u8]| {
            crate::base::text::characters("", bytes)
                .is_ok_and(|text| text.contains(STANDS_FOR) || text.trim().is_empty())
        };
        let mut drawings = BTreeMap::new();
        for &(name, bytes) in files.iter().rev().filter(|(name, bytes)| is_map(name) && is_lore(bytes)) {
            let read = TiledMap::read(name, bytes, &files).and_then(|map| {
                let subject = map.properties.get(STANDS_FOR).map(slug).filter(|it| !it.is_empty());
                let fix = "give the map itself that property, with the name or the kind of a place";
                Ok((
                    subject.ok_or_else(|| map.mistake(format!("it has no `{STANDS_FOR}`"), fix))?,
                    Drawing::read(&map, &self)?,
                ))
            });
            match read {
                Ok((subject, drawing)) => {
                    drawings.insert(subject, drawing);
                }
                Err(mistake) => mistakes.push(mistake),
            }
        }
        if drawings.is_empty() { self } else { Lore(Arc::new(Entries { drawings, ..Entries::clone(&self) })) }
    }
}
