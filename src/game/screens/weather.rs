//! Rain, snow and all else that drifts over the land.

use super::brush::Brush;
use crate::game::dice::roll;
use crate::game::played::GameItem;
use bevy::prelude::{Time, Vec2};
use bevy_egui::egui::{self, Color32, Rect, vec2};
use bevy_storyworld::view::Weather;

/// The seconds in which weather comes or goes.
const CHANGE_SECONDS: f32 = 2.0;

/// How one kind of weather looks. Lengths are in dots.
struct Particles {
    /// On ten thousand square dots.
    count: f32,
    size: egui::Vec2,
    /// In one second.
    drift: egui::Vec2,
    sway: f32,
    colours: [Color32; 2],
    /// What it lays over the whole picture.
    haze: Color32,
}

fn particles(weather: Weather) -> Option<Particles> {
    let colour = Color32::from_rgba_unmultiplied;
    let snow = Particles {
        count: 7.0,
        size: vec2(2.0, 2.0),
        drift: vec2(-8.0, 26.0),
        sway: 6.0,
        colours: [Color32::WHITE, colour(210, 226, 255, 220)],
        haze: Color32::TRANSPARENT,
    };
    Some(match weather {
        Weather::Snow => snow,
        Weather::Rain => Particles {
            count: 8.0,
            size: vec2(1.0, 7.0),
            drift: vec2(-30.0, 260.0),
            sway: 0.0,
            colours: [colour(190, 214, 255, 130), colour(150, 180, 240, 100)],
            haze: colour(24, 34, 70, 50),
        },
        Weather::Leaves => Particles {
            count: 0.9,
            size: vec2(3.0, 2.0),
            drift: vec2(-16.0, 20.0),
            sway: 12.0,
            colours: [colour(229, 154, 38, 255), colour(205, 235, 122, 255)],
            ..snow
        },
        Weather::Mist => Particles {
            count: 1.6,
            size: vec2(90.0, 16.0),
            drift: vec2(9.0, 0.0),
            sway: 2.0,
            colours: [colour(230, 236, 250, 10), colour(210, 220, 240, 7)],
            haze: colour(200, 210, 230, 10),
        },
        Weather::Sand => Particles {
            count: 4.0,
            size: vec2(6.0, 1.0),
            drift: vec2(150.0, 12.0),
            sway: 4.0,
            colours: [colour(245, 220, 164, 190), colour(181, 122, 69, 150)],
            ..snow
        },
        Weather::Embers => Particles {
            count: 2.5,
            drift: vec2(6.0, -22.0),
            colours: [colour(251, 208, 69, 255), colour(238, 108, 77, 230)],
            haze: colour(200, 60, 20, 10),
            ..snow
        },
        _ => return None,
    })
}

/// The weather that is shown, and how much of it, from 0 to 1.
#[derive(Default)]
pub(super) struct Sky {
    weather: Option<Weather>,
    strength: f32,
}

impl Sky {
    pub fn draw(&mut self, brush: &Brush, game: &GameItem, time: &Time) {
        let spot = game.spot(game.focus());
        let due = game.world().ambience(spot, brush.lore).weather;
        let change = time.delta_secs() / CHANGE_SECONDS;
        self.strength = (self.strength + if due == self.weather { change } else { -change }).clamp(0.0, 1.0);
        if self.strength == 0.0 || spot.map > 0 {
            *self = Sky { weather: due, strength: 0.0 };
        }
        let Some(look) = self.weather.and_then(particles) else { return };
        brush.fill(brush.screen, look.haze.gamma_multiply(self.strength));
        // They wrap round the screen, and move with the land.
        let field = brush.screen.size() + look.size;
        let seconds = time.elapsed_secs_wrapped();
        let mut mesh = egui::Mesh::default();
        for index in 0..(look.count * self.strength * field.x * field.y / 10_000.0) as usize {
            let [x, y, pace] = [0, 1, 2].map(|axis| (roll((index, axis)) % 1000) as f32 / 1000.0);
            let sway = vec2(look.sway * (seconds * 1.5 + 9.0 * x).sin(), 0.0);
            let at = brush.locate(Vec2::ZERO) + vec2(x, y) * field + look.drift * seconds * (0.7 + 0.6 * pace) + sway;
            let corner = (egui::pos2(at.x.rem_euclid(field.x), at.y.rem_euclid(field.y)) - look.size).round();
            mesh.add_colored_rect(Rect::from_min_size(corner, look.size), look.colours[index % 2]);
        }
        brush.mesh(mesh);
    }
}
