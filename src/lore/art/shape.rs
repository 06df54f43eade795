//! Flat shapes, and the light from the top left that makes them look solid.

use crate::base::chance::mix;

/// Left, top, width and height.
pub(super) type Rect = [i32; 4];

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Rect(Rect),
    Oval(Rect),
    /// Its corners lie between pixels.
    Polygon(Vec<(i32, i32)>),
    /// One pixel wide, through these pixels.
    Line(Vec<(i32, i32)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relief {
    /// An upright cylinder or cone.
    Round,
    Ball,
    /// A slab with a lit and a shaded rim.
    Bevel,
    /// Broken into stones.
    Rocky,
}

impl Shape {
    pub fn bounds(&self) -> Rect {
        match self {
            Shape::Rect(area) | Shape::Oval(area) => *area,
            Shape::Polygon(points) | Shape::Line(points) => {
                let (xs, ys) = (points.iter().map(|point| point.0), points.iter().map(|point| point.1));
                let (left, top) = (xs.clone().min().unwrap_or(0), ys.clone().min().unwrap_or(0));
                [left, top, xs.max().unwrap_or(0) - left + 1, ys.max().unwrap_or(0) - top + 1]
            }
        }
    }

    pub fn contains(&self, x: i32, y: i32) -> bool {
        match self {
            &Shape::Rect([left, top, width, height]) => {
                (left..left + width).contains(&x) && (top..top + height).contains(&y)
            }
            Shape::Oval(area) => {
                let (u, v) = across(*area, x, y);
                u * u + v * v <= 1.0
            }
            Shape::Polygon(points) => {
                let sides = points.iter().zip(points.iter().cycle().skip(1));
                let crossed = sides.filter(|&(&(ax, ay), &(bx, by))| {
                    (ay > y) != (by > y)
                        && x as f32 + 0.5 < ax as f32 + (bx - ax) as f32 * ((y - ay) as f32 + 0.5) / (by - ay) as f32
                });
                crossed.count() % 2 == 1
            }
            Shape::Line(points) => points.windows(2).any(|ends| {
                let ((ax, ay), (bx, by)) = (ends[0], ends[1]);
                let (dx, dy) = (bx - ax, by - ay);
                let length = dx.abs().max(dy.abs());
                let step = if dx.abs() >= dy.abs() { (x - ax) * dx.signum() } else { (y - ay) * dy.signum() };
                let along = |span: i32| (2 * span * step + length).div_euclid(2 * length.max(1));
                (0..=length).contains(&step) && (ax + along(dx), ay + along(dy)) == (x, y)
            }),
        }
    }

    /// Its pixels on a canvas of this size, row by row.
    pub fn pixels(&self, canvas_width: i32, canvas_height: i32) -> Vec<(i32, i32)> {
        let [left, top, width, height] = self.bounds();
        (top.max(0)..(top + height).min(canvas_height))
            .flat_map(|y| (left.max(0)..(left + width).min(canvas_width)).map(move |x| (x, y)))
            .filter(|&(x, y)| self.contains(x, y))
            .collect()
    }
}

impl Relief {
    /// How many steps lighter a pixel of `shape` is. `row` is the first and last column of its row.
    pub fn light(self, shape: &Shape, (x, y): (i32, i32), row: (i32, i32), seed: u64) -> i32 {
        let rim = || {
            i32::from(!shape.contains(x - 1, y) || !shape.contains(x, y - 1))
                - i32::from(!shape.contains(x + 1, y) || !shape.contains(x, y + 1))
        };
        match self {
            Relief::Round => match (200 * (x - row.0) + 100) / (2 * (row.1 - row.0 + 1)) {
                10..34 => 1,
                66.. => -1,
                _ => 0,
            },
            Relief::Ball => ball_light(shape.bounds(), x, y),
            Relief::Bevel => rim(),
            Relief::Rocky => {
                let stone = |dx, dy| nearest_stone(x + dx, y + dy, seed);
                let here = stone(0, 0);
                if stone(1, 0) != here || stone(0, 1) != here {
                    -1
                } else {
                    i32::from(rim() > 0 || (stone(0, -2) != here || stone(-1, 0) != here) && y < here.1)
                }
            }
        }
    }
}

/// A pixel's position in `area`, from -1 to 1 each way.
pub(super) fn across([left, top, width, height]: Rect, x: i32, y: i32) -> (f32, f32) {
    let share = |offset: i32, size: i32| (2 * offset + 1 - size) as f32 / size.max(1) as f32;
    (share(x - left, width), share(y - top, height))
}

/// From 1 at the highlight of a ball that fills `area` to -1 on its far side.
pub(super) fn ball_light(area: Rect, x: i32, y: i32) -> i32 {
    let (u, v) = across(area, x, y);
    let from_highlight = (u + 0.3) * (u + 0.3) + (v + 0.45) * (v + 0.45);
    i32::from(from_highlight < 0.22) - i32::from(from_highlight > 0.95)
}

/// A random number that depends on nothing but its arguments.
pub(super) fn noise(seed: u64, x: i32, y: i32) -> u64 {
    mix(seed ^ ((u64::from(x as u32) << 32) | u64::from(y as u32)))
}

/// The centre of the Voronoi cell that a pixel lies in. There is one centre in each cell of a grid.
fn nearest_stone(x: i32, y: i32, seed: u64) -> (i32, i32) {
    const CELL: (i32, i32) = (8, 9);
    let centres = (0..9).map(|near| {
        let (column, row) = (x.div_euclid(CELL.0) + near % 3 - 1, y.div_euclid(CELL.1) + near / 3 - 1);
        let jitter = (noise(seed, column, row) % 4096) as i32;
        (column * CELL.0 + 1 + jitter % 6, row * CELL.1 + jitter / 64 % 8)
    });
    centres.min_by_key(|&(cx, cy)| (cx - x).pow(2) + (cy - y).pow(2)).unwrap_or_default()
}
