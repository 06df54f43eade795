//! One map as the game shows it when the world begins, drawn at any power of two below full size.

use super::light::Light;
use crate::base::grid::Tile;
use crate::lore::art::{Facing, Pixmap, Pose, Sheet, TILE, figure_frame};
use crate::lore::{Class, Form, Lore};
use crate::world::{Appearance, GameWorld, LockKind, Map, Perch, Prop, Spot};
use std::collections::BTreeMap;

const SIDE: i32 = TILE as i32;
/// Rows drawn at full size at a time, so that a huge world is never held at full size.
const BAND: i32 = 256;

/// One frame of a sheet, standing on the map.
struct Standing {
    sheet: usize,
    frame: u32,
    /// The middle of the footprint's bottom edge, in pixels.
    x: i32,
    y: i32,
    /// Of its footprint.
    rows: u8,
    form: Form,
    lift: u8,
    sunk: bool,
}

impl Standing {
    /// In which all are drawn.
    fn order(&self) -> (bool, i32, u8, i32) {
        (self.form != Form::Flat, self.y, self.layer(), self.x)
    }

    /// Its order within its row.
    fn layer(&self) -> u8 {
        if self.sunk { 0 } else { 1 + u8::from(self.form == Form::Hung || self.lift > 0) }
    }
}

#[derive(Default)]
struct Scene {
    /// Each sheet's frames, and its foot.
    sheets: Vec<(Vec<Pixmap>, i32)>,
    standing: Vec<Standing>,
}

/// The map with this index, with `shrink` pixels each way averaged into one.
pub(super) fn draw(world: &GameWorld, index: usize, lore: &Lore, shrink: i32) -> Pixmap {
    let map = &world.maps[index];
    let mut scene = Scene::default();
    scene.add_props(map, lore);
    scene.add_story(world, index, lore);
    let mut image = paint(scene, map, lore, shrink);
    if let Some(light) = Light::of(map, lore) {
        light.darken(&mut image, shrink);
    }
    image
}

/// A map at full size, with nobody on it.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(super) fn draw_bare(map: &Map, lore: &Lore) -> Pixmap {
    let mut scene = Scene::default();
    scene.add_props(map, lore);
    paint(scene, map, lore, 1)
}

/// In the order of drawing: each prop's image, the pixel of its top left corner, and unless it is flat the
/// northernmost row of its footprint, and then the prop itself.
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(super) fn for_each_prop(map: &Map, lore: &Lore, mut visit: impl FnMut(&Pixmap, Tile, Option<i32>, &Prop)) {
    let mut scene = Scene::default();
    scene.add_props(map, lore);
    let mut props: Vec<(&Standing, &Prop)> = scene.standing.iter().zip(&map.props).collect();
    props.sort_by_key(|(standing, _)| standing.order());
    for (standing, prop) in props {
        let (frame, corner) = scene.frame(standing);
        visit(frame, corner, (standing.form != Form::Flat).then(|| standing.y / SIDE - i32::from(standing.rows)), prop);
    }
}

/// The grounds that meet at a tile's top left corner, as a tileset takes them.
pub(super) fn corners(map: &Map, tile: Tile) -> [u8; 4] {
    [(-1, -1), (0, -1), (-1, 0), (0, 0)].map(|(x, y)| map.ground.get(tile + Tile::new(x, y)))
}

fn paint(mut scene: Scene, map: &Map, lore: &Lore, shrink: i32) -> Pixmap {
    scene.sort();
    let tileset = lore.art.tileset(&map.grounds);
    let mut tiles = BTreeMap::new();
    let (width, height) = (map.width * SIDE, map.height * SIDE);
    let mut image = Pixmap::new((width / shrink) as u32, (height / shrink) as u32);
    let rows = BAND.max(shrink);
    for top in (0..height).step_by(rows as usize) {
        let mut band = Pixmap::new(width as u32, rows as u32);
        for (x, y) in (top / SIDE..=(top + rows) / SIDE).flat_map(|y| (0..=map.width).map(move |x| (x, y))) {
            for layer in tileset.stack(corners(map, Tile::new(x, y)), x, y) {
                let tile = tiles.entry(layer.index).or_insert_with(|| tileset.tile(layer.index));
                band.blit(tile, x * SIDE - SIDE / 2, y * SIDE - SIDE / 2 - top);
            }
        }
        for standing in &scene.standing {
            let (frame, corner) = scene.frame(standing);
            band.blit(frame, corner.x, corner.y - top);
        }
        image.blit(&shrunk(band, shrink as usize), 0, top / shrink);
    }
    image
}

impl Scene {
    /// Into the order of drawing.
    fn sort(&mut self) {
        self.standing.sort_by_key(Standing::order);
    }

    /// With the pixel of its top left corner.
    fn frame(&self, standing: &Standing) -> (&Pixmap, Tile) {
        let (frames, foot) = &self.sheets[standing.sheet];
        let frame = &frames[standing.frame as usize % frames.len()];
        let bottom = standing.y + foot - i32::from(standing.lift);
        (frame, Tile::new(standing.x - frame.width as i32 / 2, bottom - frame.height as i32))
    }

    fn add_sheet(&mut self, sheet: &Sheet) -> usize {
        self.sheets.push(((0..sheet.frames).map(|frame| sheet.frame(frame)).collect(), sheet.foot as i32));
        self.sheets.len() - 1
    }

    fn add_props(&mut self, map: &Map, lore: &Lore) {
        let kinds: Vec<_> = (map.decorations.iter())
            .map(|name| (self.add_sheet(&lore.art.sprite(name)), lore.decoration(name)))
            .collect();
        self.standing.extend(map.props.iter().filter_map(|prop| {
            let &(sheet, decoration) = kinds.get(usize::from(prop.decoration))?;
            let (x, y) = (prop.at.x * SIDE + i32::from(decoration.size.0) * SIDE / 2, (prop.at.y + 1) * SIDE);
            Some(Standing {
                sheet,
                frame: prop.variant.into(),
                x,
                y,
                rows: decoration.size.1,
                form: decoration.form,
                lift: prop.lift,
                sunk: prop.sunk,
            })
        }));
    }

    fn add_story(&mut self, world: &GameWorld, map: usize, lore: &Lore) {
        let art = &lore.art;
        let story = &world.story;
        let director = world.director();
        let mut sheets = BTreeMap::new();
        let mut stand = |at: Spot, key: (&'static str, String), frame: u32, draw: &dyn Fn() -> Sheet| {
            let thing_spot = (key.0 == "noun").then(|| world.thing_spot_at(at)).flatten();
            if at.map == map && thing_spot.is_none_or(|thing_spot| !thing_spot.is_scenery) {
                let Perch { lift, sunk, .. } = thing_spot.map(|thing_spot| thing_spot.perch).unwrap_or_default();
                let sheet = *sheets.entry(key).or_insert_with(|| self.add_sheet(&draw()));
                let (x, y) = (at.tile.x * SIDE + SIDE / 2, (at.tile.y + 1) * SIDE);
                self.standing.push(Standing { sheet, frame, x, y, rows: 1, form: Form::Solid, lift, sunk });
            }
        };
        for gate in &world.gates {
            let open = !director.holds(&gate.closed_while);
            for tile in gate.tiles.tiles() {
                let name = world.gate_sprite(gate, tile);
                stand(Spot { map: gate.map, tile }, ("piece", name.into()), open.into(), &|| art.sprite(name));
            }
        }
        for lock in world.locks.iter().filter(|lock| !lock.is_storys) {
            for tile in lock.tiles.tiles() {
                let name = lock.sprite_at(tile);
                let frame = lock.frame(lock.kind == LockKind::Shutter);
                stand(Spot { map: lock.map, tile }, ("piece", name.into()), frame, &|| art.sprite(name));
            }
        }
        let facing_us = figure_frame(Facing::Down, Pose::Stand);
        let enemies = world.encounters.iter().map(|encounter| (encounter.at, Appearance::Figure(&encounter.enemy)));
        let pickups = world.pickups.iter().filter(|pickup| pickup.lies_about()).map(|pickup| match pickup.opens {
            LockKind::Tool => (pickup.at, Appearance::Icon(&pickup.icon)),
            _ => (pickup.at, Appearance::Sprite(pickup.sprite())),
        });
        for (at, look) in world.finds.iter().map(|find| (find.at, find.appearance())).chain(pickups).chain(enemies) {
            let lineage = |kind| lore.lineage(kind).collect::<Vec<_>>();
            match look {
                Appearance::Sprite(name) => stand(at, ("piece", name.into()), 0, &|| art.sprite(name)),
                Appearance::Icon(kind) => stand(at, ("icon", kind.into()), 0, &|| art.icon(&lineage(kind), kind)),
                Appearance::Figure(kind) => {
                    stand(at, ("figure", kind.into()), facing_us, &|| art.figure(&lineage(kind), kind, false))
                }
            }
        }
        let nouns = world.figures.iter().map(|figure| (figure.noun, figure.at));
        for (id, at) in nouns.chain([(story.hero, world.start)]) {
            let noun = story.noun(id);
            let lineage: Vec<_> = lore.lineage(&noun.kind).collect();
            let key = ("noun", noun.name.clone());
            match noun.class {
                Class::Character => {
                    let pose = if director.has_fallen(story, id) { Pose::Fallen } else { Pose::Stand };
                    stand(at, key, figure_frame(Facing::Down, pose), &|| art.figure(&lineage, &noun.name, noun.evil))
                }
                _ => stand(at, key, 0, &|| art.icon(&lineage, &noun.name)),
            }
        }
    }
}

/// Each square of `factor` pixels a side, averaged. The image must be opaque.
fn shrunk(image: Pixmap, factor: usize) -> Pixmap {
    if factor == 1 {
        return image;
    }
    let (width, height) = (image.width as usize / factor, image.height as usize / factor);
    let mut sums = vec![0_u64; width * height * 4];
    for (y, row) in image.rgba.chunks_exact(image.width as usize * 4).enumerate().take(height * factor) {
        for (sum, run) in sums[y / factor * width * 4..].chunks_exact_mut(4).zip(row.chunks_exact(factor * 4)) {
            for (at, &value) in run.iter().enumerate() {
                sum[at % 4] += u64::from(value);
            }
        }
    }
    let rgba = sums.into_iter().map(|sum| (sum / (factor * factor) as u64) as u8).collect();
    Pixmap { width: width as u32, height: height as u32, rgba }
}
