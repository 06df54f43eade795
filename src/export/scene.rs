//! One map as the game shows it when the world begins, drawn at any power of two below full size.

use super::ground::{Grounds, Source};
use super::light::Light;
use crate::base::grid::Tile;
use crate::lore::art::{Facing, Pixmap, Pose, TILE, figure_frame};
use crate::lore::{Class, Form, Lore, Picture};
use crate::world::{GameWorld, LockKind, Map, Perch, Prop, Spot};
use std::collections::{BTreeMap, HashMap};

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

struct Scene {
    /// Of a tile, in pixels.
    side: i32,
    /// Each sheet's frames, and its foot.
    sheets: Vec<(Vec<Pixmap>, i32)>,
    standing: Vec<Standing>,
}

/// The map with this index, with `shrink` pixels each way averaged into one.
pub(super) fn draw(world: &GameWorld, index: usize, lore: &Lore, shrink: i32) -> Pixmap {
    let map = &world.maps[index];
    let mut scene = Scene::of_props(map, lore, SIDE);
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
    paint(Scene::of_props(map, lore, SIDE), map, lore, 1)
}

/// In the order of drawing: each prop's image, the pixel of its top left corner, and unless it is flat the
/// northernmost row of its footprint, and then the prop itself.
pub(super) fn for_each_prop(
    map: &Map,
    lore: &Lore,
    side: i32,
    mut visit: impl FnMut(&Pixmap, Tile, Option<i32>, &Prop),
) {
    let scene = Scene::of_props(map, lore, side);
    let mut props: Vec<(&Standing, &Prop)> = scene.standing.iter().zip(&map.props).collect();
    props.sort_by_key(|(standing, _)| standing.order());
    for (standing, prop) in props {
        let (frame, corner) = scene.frame(standing);
        visit(frame, corner, (standing.form != Form::Flat).then(|| standing.y / side - i32::from(standing.rows)), prop);
    }
}

fn paint(mut scene: Scene, map: &Map, lore: &Lore, shrink: i32) -> Pixmap {
    scene.sort();
    let grounds = Grounds::new(map, lore, TILE);
    let mut tiles = BTreeMap::new();
    let (width, height) = (map.width * SIDE, map.height * SIDE);
    let mut image = Pixmap::new((width / shrink) as u32, (height / shrink) as u32);
    let rows = BAND.max(shrink);
    for top in (0..height).step_by(rows as usize) {
        let mut band = Pixmap::new(width as u32, rows as u32);
        for source in [Source::Lore, Source::Theme] {
            let offset = source.offset(SIDE);
            for (x, y) in (top / SIDE..=(top + rows) / SIDE).flat_map(|y| (0..=map.width).map(move |x| (x, y))) {
                for layer in grounds.stack(source, Tile::new(x, y)) {
                    let tile = tiles.entry((source, layer.index)).or_insert_with(|| grounds.image(source, layer.index));
                    band.blit(tile, x * SIDE + offset, y * SIDE + offset - top);
                }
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
        let bottom = standing.y + foot - i32::from(standing.lift) * self.side / SIDE;
        (frame, Tile::new(standing.x - frame.width as i32 / 2, bottom - frame.height as i32))
    }

    fn add_sheet(&mut self, picture: &Picture, lore: &Lore) -> usize {
        let (sheet, own_side) = picture.sheet(lore);
        let scaled = |pixels: u32| (pixels * self.side as u32).div_ceil(own_side);
        let frame = |index| sheet.frame(index).resized(scaled(sheet.frame_width), scaled(sheet.image.height));
        self.sheets.push(((0..sheet.frames).map(frame).collect(), scaled(sheet.foot) as i32));
        self.sheets.len() - 1
    }

    fn of_props(map: &Map, lore: &Lore, side: i32) -> Self {
        let mut scene = Scene { side, sheets: Vec::new(), standing: Vec::new() };
        let kinds: Vec<_> = (map.decorations.iter())
            .map(|name| (scene.add_sheet(&Picture::Sprite(name.clone()), lore), lore.decoration(name)))
            .collect();
        scene.standing.extend(map.props.iter().filter_map(|prop| {
            let &(sheet, decoration) = kinds.get(usize::from(prop.decoration))?;
            let (x, y) = (prop.at.x * side + i32::from(decoration.size.0) * side / 2, (prop.at.y + 1) * side);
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
        scene
    }

    fn add_story(&mut self, world: &GameWorld, map: usize, lore: &Lore) {
        let story = &world.story;
        let director = world.director();
        let mut sheets = HashMap::new();
        let mut stand = |at: Spot, picture: Picture, frame: u32, Perch { lift, sunk, .. }: Perch| {
            if at.map == map {
                let sheet = *sheets.entry(picture).or_insert_with_key(|picture| self.add_sheet(picture, lore));
                let (x, y) = (at.tile.x * self.side + self.side / 2, (at.tile.y + 1) * self.side);
                self.standing.push(Standing { sheet, frame, x, y, rows: 1, form: Form::Solid, lift, sunk });
            }
        };
        let sprite = |name: &str| Picture::Sprite(name.to_owned());
        let floor = Perch::default();
        for gate in &world.gates {
            let open = !director.holds(&gate.closed_while);
            for tile in gate.tiles.tiles() {
                stand(Spot { map: gate.map, tile }, sprite(world.gate_sprite(gate, tile)), open.into(), floor);
            }
        }
        for lock in world.locks.iter().filter(|lock| !lock.is_storys) {
            let frame = lock.frame(lock.kind == LockKind::Shutter);
            for tile in lock.tiles.tiles() {
                stand(Spot { map: lock.map, tile }, sprite(lock.sprite_at(tile)), frame, floor);
            }
        }
        let finds = world.finds.iter().map(|find| (find.at, find.picture()));
        let pickups = world.pickups.iter().filter(|it| it.lies_about()).map(|pickup| (pickup.at, pickup.picture()));
        let enemies = world.encounters.iter().map(|encounter| {
            let kind = &encounter.enemy;
            (encounter.at, Picture::Figure { kind: kind.clone(), name: kind.clone(), evil: false })
        });
        for (at, picture) in finds.chain(pickups).chain(enemies) {
            let is_figure = matches!(picture, Picture::Figure { .. });
            let frame = if is_figure { figure_frame(Facing::Down, Pose::Stand) } else { 0 };
            stand(at, picture, frame, floor);
        }
        let nouns = world.figures.iter().map(|figure| (figure.noun, figure.at));
        for (id, at) in nouns.chain([(story.hero, world.start)]) {
            let noun = story.noun(id);
            let thing_spot = world.thing_spot_at(at);
            let perch = thing_spot.map_or(floor, |thing_spot| thing_spot.perch);
            match noun.class {
                _ if thing_spot.is_some_and(|thing_spot| thing_spot.is_scenery) => {}
                Class::Character => {
                    let pose = if director.has_fallen(story, id) { Pose::Fallen } else { Pose::Stand };
                    stand(at, noun.picture(), figure_frame(Facing::Down, pose), perch);
                }
                _ => stand(at, noun.picture(), 0, perch),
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
