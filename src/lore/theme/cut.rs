//! Cutting a checked theme's images into the sheets and tiles that are drawn.

use super::{Character, Ground, Sprite, Theme, entry};
use crate::base::chance::mix;
use crate::base::grid::Tile;
use crate::lore::art::{Facing, GroundTile, Pixmap, Pose, Sheet, figure_poses};

/// The theme's tiles for one map. Unlike the default ones, each covers exactly one of the map's tiles.
#[derive(Clone, Debug)]
pub(crate) struct ThemeTiles {
    pub image: Pixmap,
    pub side: u32,
    /// For each of the map's grounds.
    grounds: Vec<Option<Run>>,
}

/// One entry's tiles: its cells, and then its edges.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Run {
    first: u32,
    cells: u32,
    animated: bool,
    has_edges: bool,
}

impl Theme {
    pub fn sprite(&self, name: &str) -> Option<Sheet> {
        entry(&self.sprites, &[name]).map(|(_, sprite)| self.cut_sprite(sprite))
    }

    /// `names` are a thing's own and then those of its kinds, the nearest first.
    pub fn thing(&self, names: &[&str]) -> Option<Sheet> {
        entry(&self.things, names).map(|(_, sprite)| self.cut_sprite(sprite))
    }

    pub fn character(&self, names: &[&str]) -> Option<Sheet> {
        let (_, character) = entry(&self.characters, names)?;
        let frames: Vec<Pixmap> = figure_poses().map(|(facing, pose)| self.pose(character, facing, pose)).collect();
        Some(sheet(&frames, false, character.foot))
    }

    /// `None` if it has none of these grounds.
    pub fn tiles(&self, names: &[String]) -> Option<ThemeTiles> {
        let mut tiles = Vec::new();
        let mut runs = std::collections::BTreeMap::new();
        let mut run = |(key, ground): (&String, &Ground)| {
            *runs.entry(key.clone()).or_insert_with(|| {
                let (first, cells) = (tiles.len() as u32, ground.cells.len() as u32);
                tiles.extend(ground.cells.iter().chain(&ground.edges).map(|&cell| self.cut_ground(ground, cell)));
                Run { first, cells, animated: ground.animated, has_edges: !ground.edges.is_empty() }
            })
        };
        let grounds = names.iter().map(|name| entry(&self.grounds, &[name]).map(&mut run)).collect();
        let side = self.tile_size;
        let count = tiles.len() as u32;
        let columns = Some(count.isqrt()).filter(|&columns| columns > 0)?;
        let mut image = Pixmap::new(columns * side, count.div_ceil(columns) * side);
        for (index, tile) in (0..).zip(&tiles) {
            image.blit(tile, (index % columns * side) as i32, (index / columns * side) as i32);
        }
        Some(ThemeTiles { image, side, grounds })
    }

    pub fn ground_colour(&self, name: &str) -> Option<[u8; 3]> {
        let (_, ground) = entry(&self.grounds, &[name])?;
        Some(self.cut_ground(ground, *ground.cells.first()?).colour())
    }

    fn cut_ground(&self, ground: &Ground, cell: u32) -> Pixmap {
        let mut tile = Pixmap::new(self.tile_size, self.tile_size);
        for cell in ground.under.into_iter().chain([cell]) {
            tile.blit(&self.cell(&ground.image, cell), 0, 0);
        }
        tile
    }

    fn cut_sprite(&self, sprite: &Sprite) -> Sheet {
        let (width, height) = self.cell_size(&sprite.image);
        let (across, down) = sprite.span.map_or((1, 1), |(across, down)| (across.into(), down.into()));
        let columns = self.extent(&sprite.image).map_or(1, |(columns, _)| columns);
        let frame = |&corner: &u32| {
            let mut frame = Pixmap::new(across * width, down * height);
            for (x, y) in (0..down).flat_map(|y| (0..across).map(move |x| (x, y))) {
                frame.blit(
                    &self.cell(&sprite.image, corner + y * columns + x),
                    (x * width) as i32,
                    (y * height) as i32,
                );
            }
            frame
        };
        sheet(&sprite.cells.iter().map(frame).collect::<Vec<_>>(), sprite.animated, sprite.foot)
    }

    /// A side that is missing mirrors the other, and any other view or pose falls back on the plainest.
    fn pose(&self, it: &Character, facing: Facing, pose: Pose) -> Pixmap {
        let (own, other) = match facing {
            Facing::Down => (&it.down, None),
            Facing::Up => (&it.up, None),
            Facing::Left => (&it.left, Some(&it.right)),
            Facing::Right => (&it.right, Some(&it.left)),
        };
        let other = other.filter(|other| own.is_empty() && !other.is_empty());
        let view = other.unwrap_or(if own.is_empty() { &it.down } else { own });
        let cell = match pose {
            Pose::Stand => None,
            Pose::Walk(step) => view.get(1 + step as usize / 2).or(view.get(1)),
            Pose::Attack(step) => view.get(3 + step as usize).or(view.get(3)),
            Pose::Cheer => it.cheer.as_ref(),
            Pose::Fallen => it.fallen.as_ref(),
        };
        let frame = self.cell(&it.image, cell.or(view.first()).copied().unwrap_or(0));
        let (width, height) = (frame.width as i32, frame.height as i32);
        match pose {
            // On its side, with its middle in view if it is taller than wide.
            Pose::Fallen if cell.is_none() => frame.mapped(|x, y| (height - 1 - y, x + (height - width) / 2)),
            _ if other.is_some() => frame.mapped(|x, y| (width - 1 - x, y)),
            _ => frame,
        }
    }

    pub(super) fn cell_size(&self, image: &str) -> (u32, u32) {
        let cell = self.grids.get(image).and_then(|grid| grid.cell);
        cell.map_or((self.tile_size, self.tile_size), |(width, height)| (width.into(), height.into()))
    }

    /// An image's columns and rows of whole cells.
    pub(super) fn extent(&self, image: &str) -> Option<(u32, u32)> {
        let pixels = self.images.get(image)?;
        let (width, height) = self.cell_size(image);
        let (margin, spacing) = self.gaps(image);
        let count = |side: u32, cell: u32| {
            if cell == 0 { 0 } else { (side + spacing).saturating_sub(margin) / (cell + spacing) }
        };
        Some((count(pixels.width, width), count(pixels.height, height)))
    }

    fn gaps(&self, image: &str) -> (u32, u32) {
        self.grids.get(image).map_or((0, 0), |grid| (grid.margin.into(), grid.spacing.into()))
    }

    fn cell(&self, image: &str, cell: u32) -> Pixmap {
        let ((width, height), (margin, spacing)) = (self.cell_size(image), self.gaps(image));
        let Some((pixels, (columns @ 1.., _))) = self.images.get(image).zip(self.extent(image)) else {
            return Pixmap::new(1, 1);
        };
        let (x, y) = (cell % columns * (width + spacing), cell / columns * (height + spacing));
        pixels.crop(margin + x, margin + y, width, height)
    }
}

fn sheet(frames: &[Pixmap], animated: bool, foot: u16) -> Sheet {
    let (width, height) = frames.first().map_or((1, 1), |frame| (frame.width, frame.height));
    let count = frames.len().max(1) as u32;
    let mut image = Pixmap::new(width * count, height);
    for (index, frame) in (0..).zip(frames) {
        image.blit(frame, index * width as i32, 0);
    }
    Sheet { image, frame_width: width, frames: count, animated, foot: foot.into() }
}

impl ThemeTiles {
    /// Whether the ground with this index is the theme's to draw.
    pub fn covers(&self, ground: u8) -> bool {
        self.run(ground).is_some()
    }

    pub fn tile(&self, at: Tile, ground: impl Fn(Tile) -> u8) -> Option<GroundTile> {
        let run = self.run(ground(at))?;
        let joins = |(side, next): (u32, Tile)| u32::from(self.run(ground(next)) == Some(run)) << side;
        let joined: u32 = (0..).zip(at.neighbours()).map(joins).sum();
        let variant = mix(u64::from(at.x as u32) << 32 | u64::from(at.y as u32)) % u64::from(run.cells);
        Some(match joined {
            ..15 if run.has_edges => GroundTile { index: run.first + run.cells + joined, frames: 1 },
            _ if run.animated => GroundTile { index: run.first, frames: run.cells },
            _ => GroundTile { index: run.first + variant as u32, frames: 1 },
        })
    }

    pub fn image_of(&self, index: u32) -> Pixmap {
        let columns = self.image.width / self.side;
        self.image.crop(index % columns * self.side, index / columns * self.side, self.side, self.side)
    }

    fn run(&self, ground: u8) -> Option<Run> {
        *self.grounds.get(usize::from(ground))?
    }
}
