//! Draws one cell of ground. A cell's four corners are the centres of four map tiles.

use super::canvas::{Canvas, SIDES};
use super::{Art, FALLBACK, Pixmap, TILE};

const SIDE: i32 = TILE as i32;
/// An edge's wobble repeats after two cells each way, so each set of corners needs four cells.
pub(super) const PHASES: u32 = 4;
/// All four corners, as bits from the top left in reading order.
pub(super) const FULL: u8 = 15;
pub(super) const FOAM_FRAMES: u32 = 4;

#[derive(Clone, Debug)]
pub(super) struct Ground {
    /// Where two grounds meet, the higher order lies on top.
    pub order: i32,
    /// A sprite of tiles side by side, which are variants. Its frames animate them.
    pub texture: String,
    pub edge: Edge,
    pub shore: Shore,
    /// What the letters `1` to `5` of the texture stand for: rim, dark, base, light and glint.
    pub tones: [[u8; 4]; 5],
}

/// How a ground ends where it lies on another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edge {
    /// Dithers away.
    Soft,
    /// A wavy line, sunk into its surroundings.
    Worn,
    /// A wavy lip that casts a shadow.
    Raised,
    /// A lip of blades.
    Tufted,
    Straight,
}

/// What happens where liquid meets land.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shore {
    /// A liquid that foams.
    Foam,
    /// A liquid that does not.
    Still,
    /// Land that slopes into the liquid.
    Beach,
    /// Land that drops into it.
    Bank,
}

impl Edge {
    pub const NAMES: [(&str, Edge); 5] = [
        ("soft", Edge::Soft),
        ("worn", Edge::Worn),
        ("raised", Edge::Raised),
        ("tufted", Edge::Tufted),
        ("straight", Edge::Straight),
    ];
}

impl Shore {
    pub const NAMES: [(&str, Shore); 4] =
        [("foam", Shore::Foam), ("still", Shore::Still), ("beach", Shore::Beach), ("bank", Shore::Bank)];

    pub fn is_liquid(self) -> bool {
        matches!(self, Shore::Foam | Shore::Still)
    }
}

/// The part of a cell that a ground covers.
#[derive(Clone, Copy)]
pub(super) struct Cover {
    pub corners: u8,
    pub phase: u32,
    pub edge: Edge,
}

impl Cover {
    /// Roughly how many pixels inside the edge a pixel lies. It may be a little outside the cell.
    fn depth(self, x: i32, y: i32) -> f32 {
        let corner = |bit: u8| f32::from(self.corners >> bit & 1);
        if self.edge == Edge::Straight {
            // One pixel proud of its tiles, so that it hides the edge of the ground below.
            let covers = |dx: i32, dy: i32| corner(u8::from(x + dx >= SIDE / 2) + 2 * u8::from(y + dy >= SIDE / 2));
            return covers(-1, -1).max(covers(1, -1)).max(covers(-1, 1)).max(covers(1, 1)) * 16.0 - 8.0;
        }
        let share = |at: i32| ((at as f32 + 0.5) / SIDE as f32).clamp(0.0, 1.0);
        // Edges lie a little high in their cell, which leaves room below them for a bank and its foam.
        let raised = |v: f32| v + 0.5 * v * (1.0 - v);
        let blend = bilinear([0, 1, 2, 3].map(corner), share(x), raised(share(y)));
        let (x, y) = self.in_period(x, y);
        let blades = match self.edge {
            Edge::Tufted => [-0.9, 0.3, 1.3, 0.3][((x + y / 4 * 2) % 4) as usize],
            Edge::Soft if (x + y) % 2 == 0 => 1.0,
            Edge::Soft => -1.0,
            _ => 0.0,
        };
        (blend - 0.47) * SIDE as f32 + wobble(x, y) * 2.2 + blades
    }

    fn contains(self, x: i32, y: i32) -> bool {
        self.corners == FULL || self.depth(x, y) > 0.0
    }

    fn in_period(self, x: i32, y: i32) -> (i32, i32) {
        let phase = self.phase as i32;
        ((x + phase % 2 * SIDE).rem_euclid(2 * SIDE), (y + phase / 2 * SIDE).rem_euclid(2 * SIDE))
    }
}

fn bilinear([a, b, c, d]: [f32; 4], u: f32, v: f32) -> f32 {
    (a + (b - a) * u) * (1.0 - v) + (c + (d - c) * u) * v
}

/// Value noise from -1 to 1 that repeats after two cells.
fn wobble(x: i32, y: i32) -> f32 {
    const KNOTS: [[f32; 4]; 4] =
        [[0.2, -0.8, 0.5, 0.9], [-0.3, 0.9, -0.9, 0.3], [0.6, 0.1, 0.7, -0.9], [-0.9, -0.6, 0.2, 0.8]];
    let knot = |corner: i32| KNOTS[(y / 8 + corner / 2) as usize % 4][(x / 8 + corner % 2) as usize % 4];
    bilinear([0, 1, 2, 3].map(knot), (x % 8) as f32 / 8.0, (y % 8) as f32 / 8.0)
}

fn cell(colour: impl Fn(i32, i32) -> [u8; 4]) -> Pixmap {
    Pixmap { width: TILE, height: TILE, rgba: (0..SIDE * SIDE).flat_map(|at| colour(at % SIDE, at / SIDE)).collect() }
}

impl Art {
    pub(super) fn ground(&self, name: &str) -> Option<&Ground> {
        self.grounds.get(name).or_else(|| self.grounds.get(FALLBACK))
    }

    /// A ground's plain colour, for maps.
    #[cfg_attr(not(any(feature = "cli", feature = "ui")), allow(dead_code))]
    pub fn ground_colour(&self, name: &str) -> [u8; 3] {
        let [red, green, blue, _] = self.ground(name).map_or([0; 4], |ground| ground.tones[2]);
        [red, green, blue]
    }

    pub(super) fn ground_cell(&self, ground: &Ground, texture: &Canvas, variant: u32, cover: Cover) -> Pixmap {
        let [rim, dark, base, light, _] = ground.tones;
        let shadow = self.palette.rgba(super::palette::SHADOW);
        let lipped = matches!(ground.edge, Edge::Raised | Edge::Tufted | Edge::Straight);
        cell(|x, y| {
            let open = |dx: i32, dy: i32| !cover.contains(x + dx, y + dy);
            if open(0, 0) {
                // A shadow below the lip, and a fainter one all around it.
                let cast = u8::from(!open(0, -1) || !open(-1, -2)) + u8::from(cover.depth(x, y) > -2.6);
                return if lipped { [shadow[0], shadow[1], shadow[2], shadow[3] / 4 * cast] } else { [0; 4] };
            }
            let on_rim = SIDES.iter().any(|&(dx, dy)| open(dx, dy));
            match ground.edge {
                Edge::Worn if on_rim => return if open(0, -1) || open(-1, 0) { rim } else { dark },
                Edge::Worn if open(0, -2) => return dark,
                Edge::Straight if on_rim => return rim,
                Edge::Raised | Edge::Tufted if on_rim => return if open(0, 1) || open(1, 0) { rim } else { dark },
                Edge::Raised | Edge::Tufted if open(0, -2) => return light,
                // Cells at an edge do not animate, so they must not show a frozen wave.
                _ if ground.shore.is_liquid() && cover.corners != FULL => return base,
                _ => {}
            }
            match texture.get((variant as i32 * SIDE + x) % texture.width, y % texture.height) {
                tone @ b'1'..=b'5' => ground.tones[usize::from(tone - b'1')],
                letter if self.palette.is_opaque(letter) => self.palette.rgba(letter),
                _ => base,
            }
        })
    }

    /// What lies between a liquid and the land that `cover` describes: a bank, and one frame of foam.
    pub(super) fn shore_cell(&self, cover: Cover, bank: Option<&Canvas>, foam: Option<u32>) -> Pixmap {
        let drop = bank.map_or(0, |bank| bank.height.min(5) - 1);
        cell(|x, y| {
            // The bank shows a little on every side, so that the land's own edge never overhangs it.
            let depth = |up: i32| cover.depth(x, y - up) + if bank.is_some() { 1.7 } else { 0.0 };
            let below_land = (0..=drop).find(|&up| depth(up) > 0.0);
            if let Some((bank, down)) = bank.zip(below_land) {
                return self.palette.rgba(bank.get(x % bank.width, down));
            }
            let out = -(0..=drop).map(depth).fold(f32::MIN, f32::max);
            let (px, py) = cover.in_period(x, y);
            let Some(frame) = foam else {
                return if out < 1.6 { self.palette.rgba(super::palette::SHADOW) } else { [0; 4] };
            };
            let swell = [0.0, 0.6, 1.1, 0.6][frame as usize];
            let ripple = 2.6 + frame as f32 * 0.55;
            let alpha = if out < 1.0 + swell {
                235
            } else if (ripple..ripple + 1.0).contains(&out) && wobble((px + 12) % 32, (py + 20) % 32) > -0.25 {
                170 - 40 * frame as u8
            } else if out < 3.0 {
                50
            } else {
                0
            };
            [240, 252, 255, alpha]
        })
    }
}
