//! A point of the map.

use serde::{Deserialize, Serialize};
use std::ops::{Add, Mul, Sub};

/// The side of the map.
pub(crate) const SIDE: f64 = 100.0;

/// x grows to the east and y to the south. Stored as `[x, y]`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "[f64; 2]", into = "[f64; 2]")]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Point) -> f64 {
        self.x * other.y - self.y * other.x
    }

    /// A square root is exact to the last bit on every platform, so this needs no `libm`.
    pub fn distance(self, other: Point) -> f64 {
        (self - other).dot(self - other).sqrt()
    }

    pub fn lerp(self, other: Point, share: f64) -> Point {
        self + (other - self) * share
    }

    pub fn is_on_map(self) -> bool {
        [self.x, self.y].iter().all(|coordinate| (0.0..=SIDE).contains(coordinate))
    }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    fn mul(self, times: f64) -> Point {
        Point::new(self.x * times, self.y * times)
    }
}

impl From<[f64; 2]> for Point {
    fn from([x, y]: [f64; 2]) -> Self {
        Point::new(x, y)
    }
}

impl From<Point> for [f64; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y]
    }
}
