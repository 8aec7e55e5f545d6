//! Points of the plane, which double as vectors.

use std::fmt;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    pub(super) fn length(self) -> f64 {
        self.x.hypot(self.y)
    }

    /// The vector of length 1 in this direction.
    pub(super) fn unit(self) -> Point {
        Point::default().towards(self, 1.0)
    }

    /// A quarter turn, from right to up.
    pub(super) fn turned(self) -> Point {
        Point { x: self.y, y: -self.x }
    }

    pub(super) fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// The point that is `distance` from this one, in the direction of `other`.
    pub(super) fn towards(self, other: Point, distance: f64) -> Point {
        self + (other - self) * (distance / (other - self).length().max(f64::EPSILON))
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Mul<f64> for Point {
    type Output = Point;

    fn mul(self, factor: f64) -> Point {
        Point { x: self.x * factor, y: self.y * factor }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}
