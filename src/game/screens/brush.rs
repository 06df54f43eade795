//! Drawing in the game's own font and art, on a grid of whole screen pixels.

use crate::game::camera::Framing;
use crate::game::controls::names::KeyHints;
use bevy::platform::collections::HashMap;
use bevy::prelude::Resource;
use bevy_egui::egui::{self, Align2, Color32, Pos2, Rect, TextureHandle, Vec2, pos2, vec2};
use bevy_storyworld::view::{Font, Picture, Pixels};
use bevy_storyworld::{Language, Lore};

pub(crate) const INK: Color32 = Color32::from_rgb(24, 20, 38);
pub(crate) const PAPER: Color32 = Color32::from_rgb(244, 238, 220);
pub(crate) const GOLD: Color32 = Color32::from_rgb(255, 208, 74);
pub(crate) const MIST: Color32 = Color32::from_rgb(170, 176, 208);
pub(crate) const BLOOD: Color32 = Color32::from_rgb(222, 60, 70);
pub(crate) const NARRATION: Color32 = Color32::from_rgb(196, 216, 250);
/// The height of a line of text.
pub(crate) const LINE: f32 = 12.0;

#[derive(Resource, Default)]
pub(crate) struct Textures {
    font: Option<(Font, TextureHandle)>,
    frames: HashMap<(Picture, u32), TextureHandle>,
}

/// Its coordinates are in dots, of which about 360 make the window's height.
pub(crate) struct Brush<'a> {
    pub context: egui::Context,
    pub lore: &'a Lore,
    /// Each of the game's own texts is looked up in this as it is drawn.
    pub language: Language,
    /// The part of the window that no panel covers.
    pub screen: Rect,
    painter: egui::Painter,
    /// The size of a dot in egui's points.
    dot: f32,
    /// Where the uncovered part of the window begins, in the same.
    corner: Pos2,
    framing: &'a Framing,
    /// Any text may name an action's key by its token.
    hints: &'a KeyHints,
    font: &'a (Font, TextureHandle),
    frames: &'a mut HashMap<(Picture, u32), TextureHandle>,
}

pub(crate) fn texture(context: &egui::Context, pixels: &Pixels) -> TextureHandle {
    let image = egui::ColorImage::from_rgba_unmultiplied([pixels.width as usize, pixels.height as usize], &pixels.rgba);
    context.load_texture("storyworld", image, egui::TextureOptions::NEAREST)
}

/// A colour that looks as opaque as asked. Blending is linear, where a half-clear shade looks far lighter than half.
pub(super) fn translucent(colour: Color32, opacity: f32) -> Color32 {
    colour.gamma_multiply(1.0 - (1.0 - opacity).powf(1.7))
}

/// The lore's fonts come after egui's own, so they give only the letters that all else lacks.
fn lend_fonts(context: &egui::Context, lore: &Lore) {
    use egui::epaint::text::{FontInsert, FontPriority, InsertFontFamily};
    for (name, bytes) in lore.font_files() {
        let families = [egui::FontFamily::Monospace, egui::FontFamily::Proportional]
            .map(|family| InsertFontFamily { family, priority: FontPriority::Lowest });
        context.add_font(FontInsert::new(name, egui::FontData::from_owned(bytes.to_vec()), families.to_vec()));
    }
}

impl<'a> Brush<'a> {
    pub fn new(
        context: &egui::Context,
        framing: &'a Framing,
        lore: &'a Lore,
        hints: &'a KeyHints,
        textures: &'a mut Textures,
    ) -> Self {
        let window = context.viewport_rect();
        let free = window.with_max_x(window.max.x - framing.inset / context.zoom_factor());
        let free = free.with_min_x((framing.left_inset / context.zoom_factor()).min(free.max.x - 1.0).max(0.0));
        let pixels = free.size() * context.pixels_per_point();
        let dot = (pixels.y / 340.0).min(pixels.x / 360.0).floor().max(1.0) / context.pixels_per_point();
        let font = textures.font.get_or_insert_with(|| {
            lend_fonts(context, lore);
            let font = lore.font();
            let texture = texture(context, &font.pixels());
            (font, texture)
        });
        Self {
            context: context.clone(),
            lore,
            language: Language::default(),
            screen: Rect::from_min_size(Pos2::ZERO, (free.size() / dot).ceil()),
            painter: context.layer_painter(egui::LayerId::background()).with_clip_rect(free),
            dot,
            corner: free.min,
            framing,
            hints,
            font,
            frames: &mut textures.frames,
        }
    }

    /// Where a position in the world is on screen.
    pub fn locate(&self, at: bevy::math::Vec2) -> Pos2 {
        let offset = (at - self.framing.centre) * self.framing.tile / self.context.zoom_factor() / self.dot;
        self.screen.center() + vec2(offset.x, offset.y)
    }

    /// What someone who stands at a position takes up on screen.
    pub fn figure(&self, at: bevy::math::Vec2) -> Rect {
        Rect::from_two_pos(self.locate(at - bevy::math::vec2(0.5, 1.3)), self.locate(at + bevy::math::vec2(0.5, 0.3)))
    }

    /// Where a mouse or a finger has moved to or tapped in this frame, and whether it has tapped.
    pub fn pointer(&self) -> Option<(Pos2, bool)> {
        let (at, has_moved, has_tapped) = self.context.input(|input| {
            (input.pointer.interact_pos(), input.pointer.delta() != Vec2::ZERO, input.pointer.primary_pressed())
        });
        let is_uncovered =
            |at: &Pos2| self.context.layer_id_at(*at).is_none_or(|it| it.order == egui::Order::Background);
        let at = at.filter(|_| has_moved || has_tapped).filter(is_uncovered)?;
        Some((((at - self.corner) / self.dot).to_pos2(), has_tapped))
    }

    fn points(&self, rect: Rect) -> Rect {
        Rect::from_min_size(self.corner + rect.min.round().to_vec2() * self.dot, rect.size().round() * self.dot)
    }

    pub fn fill(&self, rect: Rect, colour: Color32) {
        let mut mesh = egui::Mesh::default();
        mesh.add_colored_rect(self.points(rect), colour);
        self.painter.add(mesh);
    }

    /// A mesh whose positions are in dots.
    pub fn mesh(&self, mut mesh: egui::Mesh) {
        for vertex in &mut mesh.vertices {
            vertex.pos = self.corner + vertex.pos.to_vec2() * self.dot;
        }
        self.painter.add(mesh);
    }

    pub fn shade(&self, rect: Rect, opacity: f32) {
        if opacity > 0.0 {
            self.fill(rect, translucent(INK, opacity));
        }
    }

    /// A dark box with a light rim and clipped corners.
    pub fn frame(&self, rect: Rect) {
        for (rect, colour) in [(rect, INK), (rect.shrink(1.0), PAPER), (rect.shrink(2.0), INK)] {
            self.fill(rect.shrink2(vec2(1.0, 0.0)), colour);
            self.fill(rect.shrink2(vec2(0.0, 1.0)), colour);
        }
    }

    /// A framed bar that is filled to a `share` of its width, from 0 to 1.
    pub fn bar(&self, rect: Rect, share: f32, colour: Color32) {
        self.frame(rect);
        let inner = rect.shrink(3.0);
        self.fill(inner.with_max_x(inner.min.x + inner.width() * share), colour);
    }

    pub fn image(&self, texture: &TextureHandle, rect: Rect, uv: Rect) {
        self.painter.image(texture.id(), self.points(rect), uv, Color32::WHITE);
    }

    /// One frame of a sheet, as large as fits in `room` at a whole scale, and turned clockwise.
    pub fn picture(&mut self, picture: &Picture, frame: u32, centre: Pos2, room: f32, turn: f32) {
        let cut = || texture(&self.context, &self.lore.pixels(picture, frame));
        let texture = self.frames.entry((picture.clone(), frame)).or_insert_with(cut);
        let (id, size) = (texture.id(), texture.size_vec2());
        let fit = room / size.max_elem();
        let rect = self.points(Rect::from_center_size(centre, size * if fit < 1.0 { fit } else { fit.floor() }));
        let uv = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        let mut mesh = egui::Mesh::with_texture(id);
        mesh.add_rect_with_uv(rect, uv, Color32::WHITE);
        mesh.rotate(egui::emath::Rot2::from_angle(turn), rect.center());
        self.painter.add(mesh);
    }

    pub fn sprite(&mut self, name: &str, frame: u32, centre: Pos2, room: f32) {
        self.picture(&Picture::Sprite(name.to_owned()), frame, centre, room, 0.0);
    }

    /// A letter that the game's font lacks is borrowed from egui's fonts or the lore's.
    fn advance(&self, letter: char) -> f32 {
        self.font.0.glyph(letter).map_or(if letter < '\u{2e80}' { 7.0 } else { 11.0 }, |glyph| glyph.width as f32 + 1.0)
    }

    pub fn width(&self, text: &str) -> f32 {
        self.hints.fill(self.language.get(text)).chars().map(|letter| self.advance(letter)).sum()
    }

    /// The largest whole scale, up to 3, at which a title fits on the screen.
    pub fn title_scale(&self, title: &str) -> f32 {
        (self.screen.width() / (self.width(title) + 20.0)).floor().clamp(1.0, 3.0)
    }

    /// Breaks text into lines at spaces, or within a word that is too long for one.
    pub fn wrap(&self, text: &str, width: f32) -> Vec<String> {
        let mut lines = vec![String::new()];
        let mut used = 0.0;
        for word in self.hints.fill(self.language.get(text)).split_inclusive([' ', '\n']) {
            let needed = self.width(word.trim_end());
            for (index, letter) in word.chars().enumerate() {
                if letter == '\n' {
                    lines.push(String::new());
                    used = 0.0;
                    continue;
                }
                let next = if index == 0 && needed <= width { needed } else { self.advance(letter) };
                if used > 0.0 && used + next > width && letter != ' ' {
                    lines.push(String::new());
                    used = 0.0;
                }
                used += self.advance(letter);
                if let Some(line) = lines.last_mut() {
                    line.push(letter);
                }
            }
        }
        lines
    }

    pub fn text(&self, at: Pos2, anchor: Align2, text: &str, colour: Color32) {
        self.large_text(at, anchor, text, colour, 1.0);
    }

    /// One line, with a shadow that keeps it legible over the map.
    pub fn large_text(&self, at: Pos2, anchor: Align2, text: &str, colour: Color32, scale: f32) {
        let (font, texture) = self.font;
        let start = anchor.anchor_size(at, vec2(self.width(text), font.height as f32) * scale).min.round();
        let mut mesh = egui::Mesh::with_texture(texture.id());
        for (offset, colour) in
            [(Vec2::splat(scale), INK.gamma_multiply(f32::from(colour.a()) / 255.0)), (Vec2::ZERO, colour)]
        {
            let mut pen = start + offset;
            for letter in self.hints.fill(self.language.get(text)).chars() {
                if let Some(glyph) = font.glyph(letter) {
                    let cell = Rect::from_min_size(
                        pos2(glyph.x as f32, glyph.y as f32),
                        vec2(glyph.width as f32, font.height as f32),
                    );
                    let [min, max] =
                        [cell.min, cell.max].map(|corner| (corner.to_vec2() / texture.size_vec2()).to_pos2());
                    mesh.add_rect_with_uv(
                        self.points(Rect::from_min_size(pen, cell.size() * scale)),
                        Rect { min, max },
                        colour,
                    );
                } else {
                    let borrowed = egui::FontId::monospace(10.5 * scale * self.dot);
                    self.painter.text(
                        self.corner + (pen - vec2(0.0, 2.0)).to_vec2() * self.dot,
                        Align2::LEFT_TOP,
                        letter,
                        borrowed,
                        colour,
                    );
                }
                pen.x += self.advance(letter) * scale;
            }
        }
        self.painter.add(mesh);
    }

    /// Wrapped text from `at` downwards. Gives the y below it.
    pub fn paragraph(&self, at: Pos2, anchor: Align2, width: f32, text: &str, colour: Color32) -> f32 {
        let lines = self.wrap(text, width);
        for (row, line) in lines.iter().enumerate() {
            self.text(at + vec2(0.0, row as f32 * LINE), anchor, line.trim_end(), colour);
        }
        at.y + lines.len() as f32 * LINE
    }

    /// Hints that end at `bottom`, on as many lines as they need. A line breaks only at a wide gap. Gives their top.
    pub fn hints(&self, bottom: Pos2, width: f32, text: &str) -> f32 {
        const GAP: &str = "   ";
        let mut lines: Vec<String> = Vec::new();
        for hint in text.split(GAP).filter(|hint| self.hints.applies(hint)).map(|hint| self.language.get(hint.trim())) {
            match lines.last_mut().filter(|line| self.width(line) + self.width(GAP) + self.width(hint) <= width) {
                Some(line) => *line = [line, GAP, hint].concat(),
                None => lines.push(hint.to_owned()),
            }
        }
        let top = bottom.y - lines.len() as f32 * (LINE + 2.0);
        for (row, line) in lines.iter().enumerate() {
            self.label(pos2(bottom.x, top + (row as f32 + 0.5) * (LINE + 2.0)), line, MIST);
        }
        top
    }

    /// One line on a dark strip.
    pub fn label(&self, centre: Pos2, text: &str, colour: Color32) {
        self.shade(Rect::from_center_size(centre - vec2(0.0, 1.0), vec2(self.width(text) + 8.0, LINE + 2.0)), 0.8);
        self.text(centre, Align2::CENTER_CENTER, text, colour);
    }
}
