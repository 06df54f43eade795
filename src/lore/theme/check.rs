//! Reading a theme's images, and checking that each entry can be cut from them.

use super::{Theme, fits, patterns};
use crate::base::diagnostic::{Diagnostic, ENOUGH, closest, did_you_mean};
use crate::lore::Entries;
use crate::lore::art::Pixmap;
use crate::lore::file::MAX_ENTRIES;
use std::collections::BTreeSet;
use std::sync::Arc;

const MAX_TILE_SIZE: u32 = 512;
const MAX_IMAGE_SIDE: u32 = 8192;
/// In all of the images.
const MAX_PIXELS: u64 = 1 << 26;
/// These keep each texture within what any desktop's graphics card takes.
const MAX_FRAME_SIDE: u32 = 1024;
const MAX_FRAMES: usize = 64;
const MAX_SHEET_PIXELS: u64 = 1 << 24;
const MAX_GROUND_TILES: usize = 2000;

/// A message and its fix.
type Fault = (String, String);

impl Entries {
    pub(in crate::lore) fn load_theme(&mut self, mistakes: &mut Vec<Diagnostic>) {
        let Some(mut theme) = self.theme.take() else { return };
        let mut faults = Vec::new();
        let sections = [&theme.sprites, &theme.things].into_iter().flat_map(|section| section.keys());
        let keys = sections.chain(theme.grounds.keys()).chain(theme.characters.keys()).chain(theme.grids.keys());
        if keys.flat_map(|key| patterns(key)).count() > MAX_ENTRIES {
            let message = format!("the theme has more than {MAX_ENTRIES} names");
            faults.push(("(".to_owned(), (message, "let a `*` stand for several".to_owned())));
        } else if (1..=MAX_TILE_SIZE).contains(&theme.tile_size) {
            self.read_images(Arc::make_mut(&mut theme), &mut faults);
            theme.check_entries(&mut faults);
            self.check_names(&theme, &mut faults);
        } else {
            let message = format!("a tile cannot have {} pixels a side", theme.tile_size);
            faults.push(("tile_size".to_owned(), (message, format!("give a number from 1 to {MAX_TILE_SIZE}"))));
        }
        let (file, source) = &self.theme_source;
        let point =
            |(needle, (message, fix)): (String, Fault)| Diagnostic::error(file, message, fix).at_first(source, &needle);
        mistakes.extend(faults.into_iter().take(ENOUGH).map(point));
        self.theme = Some(theme);
    }

    fn read_images(&self, theme: &mut Theme, faults: &mut Vec<(String, Fault)>) {
        let sprites = theme.sprites.values().chain(theme.things.values()).filter(|it| !it.cells.is_empty());
        let named = (theme.grounds.values().map(|it| &it.image))
            .chain(sprites.map(|it| &it.image))
            .chain(theme.characters.values().map(|it| &it.image))
            .chain(theme.grids.keys());
        let mut room = MAX_PIXELS;
        theme.images.clear();
        for name in named.collect::<BTreeSet<_>>() {
            let fault = match self.bitmaps.get(name).map(|bytes| Pixmap::from_png(bytes, MAX_IMAGE_SIDE, room)) {
                Some(Ok(image)) => {
                    room -= u64::from(image.width) * u64::from(image.height);
                    theme.images.insert(name.clone(), Arc::new(image));
                    continue;
                }
                Some(Err(why)) => {
                    (format!("`{name}` cannot be read: {why}"), "save it again as a PNG, or split it".to_owned())
                }
                None => {
                    let close = closest(name, self.bitmaps.keys().map(String::as_str));
                    let fix = "give `image` the name of a PNG among the lore files, with no folder";
                    let fix = did_you_mean(close, fix);
                    (format!("there is no image `{name}`"), fix)
                }
            };
            faults.push((format!("\"{name}\""), fault));
        }
    }

    /// A thing or character may be one of any story's, so only grounds and sprites can be misspelt for sure.
    fn check_names(&self, theme: &Theme, faults: &mut Vec<(String, Fault)>) {
        let grounds: Vec<&str> = self.art.ground_names().chain(self.grounds.keys().map(String::as_str)).collect();
        let sprites: Vec<&str> = self.art.sprite_names().chain(self.decorations.keys().map(String::as_str)).collect();
        let keys = (theme.grounds.keys().map(|key| (key, "ground", &grounds)))
            .chain(theme.sprites.keys().map(|key| (key, "sprite", &sprites)));
        let named = keys.flat_map(|(key, what, known)| patterns(key).map(move |pattern| (key, pattern, what, known)));
        let unknown = named.filter(|(_, it, _, known)| !known.iter().any(|name| fits(it, name)));
        for (key, pattern, what, known) in unknown.take(ENOUGH) {
            let fix = did_you_mean(
                closest(pattern, known.iter().copied()),
                "docs/reference/themes.md says where the names are listed",
            );
            faults.push((format!("\"{key}\":"), (format!("no {what} is called `{pattern}`"), fix)));
        }
    }
}

impl Theme {
    fn check_entries(&self, faults: &mut Vec<(String, Fault)>) {
        let mut note = |key: &String, outcome: Result<(), Fault>| {
            if let Err((why, fix)) = outcome {
                faults.push((format!("\"{key}\":"), (format!("`{key}` {why}"), fix)));
            }
        };
        let mut tiles = 0;
        for (key, ground) in &self.grounds {
            let cells = [&ground.cells[..], &ground.edges, ground.under.as_slice()].concat();
            tiles += cells.len();
            let fault = |why: &str, fix: &str| Err((why.to_owned(), fix.to_owned()));
            let outcome = if ground.cells.is_empty() {
                fault("has no cells", "list at least one, as in `cells: [0]`")
            } else if ![0, 15].contains(&ground.edges.len()) {
                fault("needs 15 edges or none", "list one for each sum of north 1, east 2, south 4 and west 8, from 0")
            } else if self.cell_size(&ground.image) != (self.tile_size, self.tile_size) {
                fault("is cut from an image whose cells are not one tile", "keep grounds in an image of their own")
            } else if tiles > MAX_GROUND_TILES || tiles as u64 * u64::from(self.tile_size).pow(2) > MAX_SHEET_PIXELS {
                fault("takes the grounds past 2,000 tiles or 16 million pixels", "use fewer variants")
            } else {
                self.check_cells(&ground.image, &cells, (1, 1))
            };
            note(key, outcome);
        }
        for (key, sprite) in self.sprites.iter().chain(&self.things).filter(|(_, it)| !it.cells.is_empty()) {
            let span = sprite.span.unwrap_or((1, 1));
            note(key, self.check_sheet(&sprite.image, sprite.cells.len(), span, sprite.foot));
            note(key, self.check_cells(&sprite.image, &sprite.cells, span));
        }
        for (key, it) in &self.characters {
            let views = [&it.down[..], &it.up, &it.left, &it.right];
            if it.down.is_empty() || views.iter().any(|view| view.len() > 5) {
                let fix = "list standing, two steps, the wind-up and the blow, as far as you have them";
                note(key, Err(("needs `down`, and at most five cells in each view".to_owned(), fix.to_owned())));
            }
            let cells = [&views.concat()[..], it.cheer.as_slice(), it.fallen.as_slice()].concat();
            note(key, self.check_sheet(&it.image, crate::lore::art::figure_poses().count(), (1, 1), it.foot));
            note(key, self.check_cells(&it.image, &cells, (1, 1)));
        }
    }

    fn check_sheet(&self, image: &str, frames: usize, span: (u8, u8), foot: u16) -> Result<(), Fault> {
        let (cell_width, cell_height) = self.cell_size(image);
        let (width, height) = (cell_width * u32::from(span.0), cell_height * u32::from(span.1));
        if !(1..=MAX_FRAME_SIDE).contains(&width) || !(1..=MAX_FRAME_SIDE).contains(&height) {
            Err((format!("has {width} x {height} pixels"), format!("keep each side from 1 to {MAX_FRAME_SIDE}")))
        } else if frames > MAX_FRAMES || frames as u64 * u64::from(width * height) > MAX_SHEET_PIXELS {
            Err((format!("has more than {MAX_FRAMES} frames or 16 million pixels"), "use fewer or smaller".to_owned()))
        } else if u32::from(foot) > height {
            Err((format!("has a foot of {foot} pixels"), format!("keep it within the height, {height}")))
        } else {
            Ok(())
        }
    }

    fn check_cells(&self, image: &str, cells: &[u32], span: (u8, u8)) -> Result<(), Fault> {
        // An image that is missing has been reported already.
        let Some((columns, rows)) = self.extent(image) else { return Ok(()) };
        let fits = |&cell: &u32| {
            cell < columns * rows
                && cell % columns + u32::from(span.0) <= columns
                && cell / columns + u32::from(span.1) <= rows
        };
        let Some(cell) = cells.iter().find(|cell| !fits(cell)) else { return Ok(()) };
        let (width, height) = self.cell_size(image);
        let fix = format!("it has {columns} x {rows} cells of {width} x {height} pixels, which count from 0");
        Err((format!("reaches beyond `{image}` at cell {cell}"), fix))
    }
}
