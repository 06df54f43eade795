//! Our grounds and props as tilesets to draw with in Tiled, and a room to start from.

use super::ExportedFile;
use super::tiled::property;
use crate::base::grid::{Tile, TileRect};
use crate::base::tiled::{GROUND, PROP};
use crate::lore::Lore;
use crate::lore::art::{Pixmap, TILE};
use crate::lore::drawing::{CHARACTER, DOOR, SCENE, STANDS_FOR, THING};
use serde_json::{Value, json};

const SIDE: i32 = TILE as i32;
const COLUMNS: i32 = 12;
/// The pixels of a prop's cell to the left of its footprint, and below it.
const OVERHANG: Tile = Tile::new(16, 8);
const SMALL: Tile = Tile::new(64, 56);
const LARGE: Tile = Tile::new(160, 144);

/// Each tile is a name, a picture, and the pixel of the cell at which that begins.
struct Tileset<'a> {
    name: &'static str,
    property: &'static str,
    cell: Tile,
    tiles: Vec<(&'a str, Pixmap, Tile)>,
}

impl Tileset<'_> {
    fn files(&self) -> [ExportedFile; 2] {
        let Self { name, cell, .. } = *self;
        let rows = (self.tiles.len() as i32 + COLUMNS - 1) / COLUMNS;
        let mut image = Pixmap::new((COLUMNS * cell.x) as u32, (rows.max(1) * cell.y) as u32);
        for (number, (_, picture, corner)) in (0..).zip(&self.tiles) {
            let mut clipped = Pixmap::new(cell.x as u32, cell.y as u32);
            clipped.blit(picture, corner.x, corner.y);
            image.blit(&clipped, number % COLUMNS * cell.x, number / COLUMNS * cell.y);
        }
        let note = |(id, (name, ..)): (usize, &(&str, Pixmap, Tile))| json!({"id": id, "properties": [property(&(self.property, json!(name)))]});
        let offset = if self.property == PROP { OVERHANG } else { Tile::default() };
        let tileset = json!({
            "type": "tileset", "version": "1.10", "name": name, "image": format!("{name}.png"),
            "imagewidth": image.width, "imageheight": image.height, "columns": COLUMNS, "tilecount": self.tiles.len(),
            "tilewidth": cell.x, "tileheight": cell.y, "margin": 0, "spacing": 0, "tileoffset": {"x": -offset.x, "y": offset.y},
            "tiles": self.tiles.iter().enumerate().map(note).collect::<Vec<_>>(),
        });
        let file = |ending: &str, bytes: Vec<u8>| ExportedFile { name: format!("{name}.{ending}"), bytes };
        [file("tsj", tileset.to_string().into_bytes()), file("png", image.to_png())]
    }
}

fn tilesets(lore: &Lore) -> [Tileset<'_>; 3] {
    let ground = |name: &'_ String| {
        let tileset = lore.art.tileset(std::slice::from_ref(name));
        tileset.stack([0; 4], 0, 0).next().map(|tile| tileset.tile(tile.index))
    };
    let grounds =
        lore.grounds.keys().filter_map(|name| Some((name.as_str(), ground(name)?, Tile::default()))).collect();
    let [mut small, mut large] = [("storyworld-props", SMALL), ("storyworld-large-props", LARGE)]
        .map(|(name, cell)| Tileset { name, property: PROP, cell, tiles: Vec::new() });
    for (name, decoration) in &lore.decorations {
        let sheet = lore.art.sprite(name);
        let picture = sheet.frame(0);
        let (width, height) = (picture.width as i32, picture.height as i32);
        let left = OVERHANG.x + i32::from(decoration.size.0) * SIDE / 2 - width / 2;
        let tileset = if left + width <= SMALL.x && height <= SMALL.y - OVERHANG.y { &mut small } else { &mut large };
        let top = tileset.cell.y - OVERHANG.y + sheet.foot as i32 - height;
        tileset.tiles.push((name, picture, Tile::new(left, top)));
    }
    [
        Tileset { name: "storyworld-grounds", property: GROUND, cell: Tile::new(SIDE, SIDE), tiles: grounds },
        small,
        large,
    ]
}

/// A bare floor with a table, and one object of each class.
fn starter(tilesets: &[Tileset]) -> Value {
    let bounds = TileRect { min: Tile::default(), max: Tile::new(12, 8) };
    let names = || tilesets.iter().flat_map(|tileset| tileset.tiles.iter().map(|(name, ..)| (tileset.property, *name)));
    let number = |wanted: (&str, &str)| names().position(|known| known == wanted).map_or(0, |index| index + 1);
    let layer = |id: u32, name: &str, data: Vec<usize>| json!({"id": id, "type": "tilelayer", "name": name, "x": 0, "y": 0, "width": bounds.width(), "height": bounds.height(), "visible": true, "opacity": 1, "data": data});
    let table = Tile::new(3, 2);
    let objects = [
        (DOOR, Tile::new(6, 8)),
        (SCENE, Tile::new(6, 4)),
        (THING, table),
        (THING, Tile::new(9, 2)),
        (CHARACTER, Tile::new(6, 2)),
    ];
    let object = |(id, (class, at)): (u32, (&str, Tile))| json!({"id": id, "type": class, "name": "", "x": at.x * SIDE, "y": at.y * SIDE, "width": SIDE, "height": SIDE, "rotation": 0, "visible": true});
    let firsts = tilesets.iter().scan(1, |next, tileset| Some(std::mem::replace(next, *next + tileset.tiles.len())));
    json!({
        "type": "map", "version": "1.10", "orientation": "orthogonal", "renderorder": "right-down", "infinite": false,
        "width": bounds.width(), "height": bounds.height(), "tilewidth": SIDE, "tileheight": SIDE, "nextlayerid": 4, "nextobjectid": objects.len() + 1,
        "properties": [property(&(STANDS_FOR, json!("my-room")))],
        "tilesets": tilesets.iter().zip(firsts).map(|(it, first)| json!({"firstgid": first, "source": format!("{}.tsj", it.name)})).collect::<Vec<_>>(),
        "layers": [
            layer(1, "Ground", bounds.tiles().map(|_| number((GROUND, "planks"))).collect()),
            layer(2, "Props", bounds.tiles().map(|tile| if tile == table { number((PROP, "table")) } else { 0 }).collect()),
            {"id": 3, "type": "objectgroup", "name": "Objects", "x": 0, "y": 0, "visible": true, "opacity": 1, "objects": (1..).zip(objects).map(object).collect::<Vec<_>>()},
        ],
    })
}

/// The room is the first file.
pub(crate) fn palette(lore: &Lore) -> Vec<ExportedFile> {
    let tilesets = tilesets(lore);
    let room = ExportedFile { name: "my-room.tmj".to_owned(), bytes: starter(&tilesets).to_string().into_bytes() };
    [room].into_iter().chain(tilesets.iter().flat_map(Tileset::files)).collect()
}
