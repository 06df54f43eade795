//! Packing sheets into a few large images, so that sprites sorted by y still draw in one batch.

use crate::lore::art::{Pixmap, Sheet};
use crate::lore::{Lore, Picture};
use crate::plugin::body::Scenery;
use bevy::asset::RenderAssetUsages;
use bevy::ecs::system::SystemParam;
use bevy::image::ImageSampler;
use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use bevy::render::render_resource::{Extent3d, TextureDimension, TextureFormat};
use bevy::sprite::Anchor;

const PAGE: u32 = 1024;
/// The frames of a sheet that is wider than this go on in further rows.
const MAX_WIDTH: u32 = 4096;
/// Keeps a neighbouring frame from bleeding in at the edge.
const GAP: u32 = 2;
/// Each new story brings new figures, so past this many pages the atlas starts afresh.
const MAX_PAGES: usize = 8;

#[derive(Resource, Default)]
pub(super) struct Atlas {
    slots: HashMap<Picture, Slot>,
    pages: Vec<(Handle<Image>, UVec2)>,
    /// The next free spot on the last page, and the height of its row.
    cursor: UVec2,
    row_height: u32,
    /// How often it has started afresh.
    edition: u32,
}

#[derive(Clone)]
pub(super) struct Slot {
    image: Handle<Image>,
    origin: UVec2,
    size: UVec2,
    foot: u32,
    /// The side of a tile in its pixels.
    tile: u32,
    columns: u32,
    pub frames: u32,
    pub animated: bool,
}

impl Slot {
    pub fn sprite(&self, frame: u32, scenery: Scenery) -> Sprite {
        let custom_size = Some(self.size.as_vec2() * scenery.tile_size / self.tile as f32);
        Sprite { image: self.image.clone(), rect: Some(self.rect(frame).as_rect()), custom_size, ..default() }
    }

    pub fn rect(&self, frame: u32) -> URect {
        let frame = frame % self.frames;
        let min = self.origin + UVec2::new(frame % self.columns, frame / self.columns) * (self.size + GAP);
        URect { min, max: min + self.size }
    }

    /// The ground that the sprite hides when it stands at `at`, in tiles.
    pub fn hides(&self, at: Vec2) -> Rect {
        let size = Vec2::new(self.size.x as f32, self.size.y.saturating_sub(self.foot) as f32) / self.tile as f32;
        Rect { min: at - Vec2::new(size.x / 2.0 - 0.1, size.y - 1.2), max: at + Vec2::new(size.x / 2.0 - 0.1, 0.0) }
    }

    /// Half a tile above the footprint's bottom edge, on a whole pixel.
    pub fn anchor(&self) -> Anchor {
        let pixel = Vec2::new((self.size.x / 2) as f32, (self.foot + self.tile / 2) as f32);
        Anchor(pixel / self.size.as_vec2() - 0.5)
    }
}

#[derive(SystemParam)]
pub(super) struct Packer<'w> {
    atlas: ResMut<'w, Atlas>,
    pub images: ResMut<'w, Assets<Image>>,
    pub lore: Res<'w, Lore>,
}

impl Packer<'_> {
    pub fn slot(&mut self, picture: &Picture) -> &Slot {
        if !self.has(picture) {
            self.add(picture.clone(), picture.sheet(&self.lore));
        }
        &self.atlas.slots[picture]
    }

    pub fn has(&self, picture: &Picture) -> bool {
        self.atlas.slots.contains_key(picture)
    }

    pub fn add(&mut self, picture: Picture, (sheet, tile): (Sheet, u32)) {
        if !self.has(&picture) {
            let slot = self.pack(&sheet, tile);
            self.atlas.slots.insert(picture, slot);
        }
    }

    pub fn edition(&self) -> u32 {
        self.atlas.edition
    }

    fn pack(&mut self, sheet: &Sheet, tile: u32) -> Slot {
        let size = UVec2::new(sheet.frame_width, sheet.image.height);
        let frames = sheet.frames.max(1);
        let columns = (MAX_WIDTH / (size.x + GAP)).clamp(1, frames);
        let needed = (size + GAP) * UVec2::new(columns, frames.div_ceil(columns));
        let atlas = &mut *self.atlas;
        let room = atlas.pages.last().map_or(UVec2::ZERO, |&(_, room)| room);
        if atlas.cursor.x + needed.x > room.x {
            atlas.cursor = UVec2::new(0, atlas.cursor.y + atlas.row_height);
            atlas.row_height = 0;
        }
        if (atlas.cursor + needed).cmpgt(room).any() {
            let room = needed.max(UVec2::new(2 * PAGE, PAGE / 2));
            atlas.pages.push((self.images.add(image(Pixmap::new(room.x, room.y), &self.lore)), room));
            atlas.cursor = UVec2::ZERO;
            atlas.row_height = 0;
        }
        let (page, room) = atlas.pages[atlas.pages.len() - 1].clone();
        let origin = atlas.cursor;
        atlas.cursor.x += needed.x;
        atlas.row_height = atlas.row_height.max(needed.y);

        let slot =
            Slot { image: page, origin, size, foot: sheet.foot, tile, columns, frames, animated: sheet.animated };
        if let Some(mut image) = self.images.get_mut(&slot.image)
            && let Some(pixels) = &mut image.data
        {
            for (index, row) in sheet.image.rgba.chunks_exact(size.x.max(1) as usize * 4).enumerate() {
                let at = slot.rect(index as u32).min + UVec2::Y * (index as u32 / frames);
                let start = (at.y * room.x + at.x) as usize * 4;
                pixels[start..start + row.len()].copy_from_slice(row);
            }
        }
        slot
    }
}

pub(super) fn forget_old_art(
    lore: Res<Lore>,
    mut atlas: ResMut<Atlas>,
    raised: Query<(), Added<crate::plugin::body::Hero>>,
) {
    if lore.is_changed() || (atlas.pages.len() > MAX_PAGES && !raised.is_empty()) {
        *atlas = Atlas { edition: atlas.edition + 1, ..default() };
    }
}

/// An image that stays crisp whatever the app's default sampler is, unless the theme is smooth.
pub(super) fn image(pixmap: Pixmap, lore: &Lore) -> Image {
    let size = Extent3d { width: pixmap.width, height: pixmap.height, depth_or_array_layers: 1 };
    let format = TextureFormat::Rgba8UnormSrgb;
    let image = Image::new(size, TextureDimension::D2, pixmap.rgba, format, RenderAssetUsages::default());
    let is_smooth = lore.theme.as_ref().is_some_and(|theme| theme.smooth);
    Image { sampler: if is_smooth { ImageSampler::linear() } else { ImageSampler::nearest() }, ..image }
}
