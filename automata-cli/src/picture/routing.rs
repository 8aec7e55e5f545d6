//! Draws each arrow as one smooth curve that an eye can follow, and finds a place for its caption.
//!
//! Each arrow tries a family of arcs, and takes the one that costs least. Going through a state costs most.
//! Then comes running beside another arrow, which is what makes two hard to tell apart. Crossing costs little.

use std::collections::HashMap;

use super::Diagram;
use super::layout::{Circle, LINE_HEIGHT, LOOP_HEIGHT, text_width};
use super::point::Point;

/// In pixels: how far apart the points are at which a curve is tested, and how near another is too near.
const STEP: f64 = 7.0;
const NEAR: f64 = 14.0;
/// Near a state that two arrows share, they are too near only within this share of their distance from it.
const FAN: f64 = 0.05;
/// What a point of a curve costs, in pixels of added length: in the way of a shape, beside another arrow,
/// and crossing one.
const IN_THE_WAY: f64 = 1500.0;
const BESIDE: f64 = 50.0;
const CROSSING: f64 = 14.0;
/// An arrow is placed again once it can see those that came after it.
const ROUNDS: usize = 3;
/// Arrows that together have more pixels than this would take seconds, and get one round.
const MAX_REFINED_LENGTH: f64 = 150_000.0;
/// How far the control points of an arc lie to one side, as a share of its length, and of at least `MIN_SCALE`.
const BENDS: [f64; 12] = [0.05, 0.1, 0.15, 0.21, 0.28, 0.36, 0.45, 0.55, 0.68, 0.85, 1.05, 1.3];
const MIN_SCALE: f64 = 150.0;

/// A cubic Bézier curve from the edge of one circle to that of another.
#[derive(Clone, Copy)]
pub(super) struct Curve {
    pub(super) points: [Point; 4],
    /// The middle of its caption.
    pub(super) caption: Point,
}

impl Curve {
    /// The curve meets each circle at a right angle.
    fn new(from: Circle, [first, second]: [Point; 2], to: Circle) -> Self {
        let points = [
            from.centre.towards(first, from.radius),
            first,
            second,
            to.centre.towards(second, to.radius),
        ];
        Curve { points, caption: Point::default() }
    }

    pub(super) fn at(&self, t: f64) -> Point {
        let ([a, b, c, d], s) = (self.points, 1.0 - t);
        a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
    }

    fn direction(&self, t: f64) -> Point {
        (self.at(t + 0.01) - self.at(t - 0.01)).unit()
    }

    fn length(&self) -> f64 {
        (0..16)
            .map(|it| (self.at(f64::from(it + 1) / 16.0) - self.at(f64::from(it) / 16.0)).length())
            .sum()
    }

    /// Points along it, each with its direction.
    pub(super) fn samples(&self) -> impl Iterator<Item = (Point, Point)> {
        let count = (self.length() / STEP).ceil().max(1.0);
        (0..=count as u32)
            .map(move |it| f64::from(it) / count)
            .map(|t| (self.at(t), self.direction(t)))
    }
}

/// What nothing else should be drawn over.
#[derive(Clone, Copy)]
enum Obstacle {
    State(usize, Circle),
    /// Its middle, and half its width and height.
    Text(Point, Point),
}

impl Obstacle {
    fn text(middle: Point, text: &str) -> Self {
        Obstacle::Text(
            middle,
            Point { x: text_width(text) / 2.0 + 1.0, y: LINE_HEIGHT / 2.0 - 1.0 },
        )
    }

    fn bounds(self) -> (Point, Point) {
        match self {
            Obstacle::State(_, Circle { centre, radius }) => {
                (centre, Point { x: radius, y: radius })
            }
            Obstacle::Text(middle, half) => (middle, half),
        }
    }

    /// How far `point` is from it, which is not above 0 inside.
    fn distance(self, point: Point) -> f64 {
        match self {
            Obstacle::State(_, circle) => (point - circle.centre).length() - circle.radius,
            Obstacle::Text(middle, half) => {
                ((point.x - middle.x).abs() - half.x).max((point.y - middle.y).abs() - half.y)
            }
        }
    }
}

/// What has been drawn, by the square of the plane that it is in or near.
#[derive(Default)]
struct Plane(HashMap<[i32; 2], Square>);

#[derive(Default)]
struct Square {
    obstacles: Vec<Obstacle>,
    /// The number of an arrow, a point of it and its direction there.
    samples: Vec<(usize, Point, Point)>,
}

fn square(point: Point) -> [i32; 2] {
    [point.x, point.y].map(|it| (it / (2.0 * NEAR)).floor() as i32)
}

impl Plane {
    fn around(&mut self, (middle, half): (Point, Point), mut change: impl FnMut(&mut Square)) {
        let half = half + Point { x: NEAR, y: NEAR };
        let ([left, top], [right, bottom]) = (square(middle - half), square(middle + half));
        (left..=right)
            .for_each(|x| (top..=bottom).for_each(|y| change(self.0.entry([x, y]).or_default())));
    }

    fn block(&mut self, obstacle: Obstacle) {
        self.around(obstacle.bounds(), |square| square.obstacles.push(obstacle));
    }

    fn draw(&mut self, arrow: usize, curve: &Curve) {
        for (point, direction) in curve.samples() {
            self.around((point, Point::default()), |square| {
                square.samples.push((arrow, point, direction))
            });
        }
    }

    fn erase(&mut self, arrow: usize, curve: &Curve) {
        for (point, _) in curve.samples() {
            self.around((point, Point::default()), |square| {
                square.samples.retain(|it| it.0 != arrow)
            });
        }
    }

    /// The cost of `curve` between the states `ends`, or anything from `enough` up.
    fn cost_of_curve(&self, curve: &Curve, ends: [usize; 2], enough: f64) -> f64 {
        let mut cost = 1.5 * curve.length();
        for (point, direction) in curve.samples() {
            let Some(square) = self.0.get(&square(point)) else { continue };
            for obstacle in &square.obstacles {
                let room = if matches!(obstacle, Obstacle::State(state, _) if ends.contains(state))
                {
                    -1.0
                } else {
                    NEAR
                };
                cost +=
                    IN_THE_WAY * ((room - obstacle.distance(point)) / NEAR).clamp(0.0, 1.0).powi(3);
            }
            // Arrows that share a state have to come close there.
            let from_end =
                (point - curve.points[0]).length().min((point - curve.points[3]).length());
            let near = (from_end * FAN).clamp(3.0, NEAR);
            for &(_, other, theirs) in &square.samples {
                let (offset, alike) = (other - point, direction.dot(theirs).powi(8));
                cost +=
                    (1.0 - offset.dot(offset).sqrt() / near).max(0.0) * (CROSSING + BESIDE * alike);
            }
            if cost >= enough {
                break;
            }
        }
        cost
    }

    /// The cost of the caption `text` of `arrow`. It should touch nothing, and be nearest to its own arrow.
    fn cost_of_caption(&self, arrow: usize, text: Obstacle) -> f64 {
        let ((middle, half), mut cost) = (text.bounds(), 0.0);
        let columns = (half.x / STEP).ceil() as i32;
        for [x, y] in (-columns..=columns).flat_map(|x| [-1, 0, 1].map(|y| [x, y].map(f64::from))) {
            let point = middle + Point { x: half.x * x / f64::from(columns), y: half.y * y };
            let Some(square) = self.0.get(&square(point)) else { continue };
            cost +=
                60.0 * square.obstacles.iter().filter(|it| it.distance(point) < 3.0).count() as f64;
            for &(other, sample, _) in &square.samples {
                let room = if other == arrow { 4.0 } else { NEAR };
                cost += 10.0 * (1.0 - (sample - point).length() / room).max(0.0);
            }
        }
        cost
    }
}

/// A curve for each arrow, and then for each start. `circles` has those of the starts after the states'.
pub(super) fn curves(diagram: &Diagram, circles: &[Circle]) -> Vec<Curve> {
    let (mut plane, states) = (Plane::default(), diagram.states.len());
    for (index, (state, &circle)) in diagram.states.iter().zip(circles).enumerate() {
        plane.block(Obstacle::State(index, circle));
        if !state.token.is_empty() {
            plane.block(Obstacle::text(
                circle.centre + Point { x: 0.0, y: circle.radius + 10.0 },
                &state.token,
            ));
        }
    }
    let arrows = diagram.arrows.iter().map(|arrow| [arrow.from, arrow.to]);
    let ends: Vec<[usize; 2]> = arrows
        .chain(diagram.starts.iter().zip(states..).map(|(start, own)| [own, start.0]))
        .collect();
    let (mut curves, mut free) = (Vec::new(), Vec::new());
    for (index, &[from, to]) in ends.iter().enumerate() {
        curves.push(if from == to {
            looping(circles[from])
        } else {
            arc(circles[from], circles[to], 0.3, [0.0; 2])
        });
        if from == to {
            let Circle { centre, radius } = circles[from];
            let inside = Circle {
                centre: centre - Point { x: 0.0, y: radius + LOOP_HEIGHT / 2.0 },
                radius: 8.0,
            };
            plane.block(Obstacle::State(usize::MAX, inside));
            plane.block(Obstacle::text(curves[index].caption, &diagram.arrows[index].caption()));
        } else if from >= states {
            curves[index].caption = circles[from].centre;
            plane.block(Obstacle::text(circles[from].centre, &diagram.starts[from - states].1));
        } else {
            free.push(index);
            continue;
        }
        plane.draw(index, &curves[index]);
    }
    // A short arrow has the fewest ways to go, so it chooses first.
    free.sort_by(|&a, &b| curves[a].length().total_cmp(&curves[b].length()));
    let length: f64 = curves.iter().map(Curve::length).sum();
    for round in 0..if length > MAX_REFINED_LENGTH { 1 } else { ROUNDS } {
        for &index in &free {
            if round > 0 {
                plane.erase(index, &curves[index]);
            }
            let has_opposite = ends.contains(&[ends[index][1], ends[index][0]]);
            curves[index] = best_arc(&plane, circles, ends[index], has_opposite);
            plane.draw(index, &curves[index]);
        }
    }
    for index in free {
        let text = diagram.arrows[index].caption();
        curves[index].caption = best_place(&plane, index, &curves[index], &text);
        plane.block(Obstacle::text(curves[index].caption, &text));
    }
    curves
}

fn looping(circle: Circle) -> Curve {
    let height = circle.radius + LOOP_HEIGHT + 8.0;
    let controls = [-24.0, 24.0].map(|x| circle.centre + Point { x, y: -height });
    Curve {
        caption: circle.centre - Point { x: 0.0, y: height },
        ..Curve::new(circle, controls, circle)
    }
}

/// Its control points lie `inset` of the way from each end, and these `offsets` to the left.
fn arc(from: Circle, to: Circle, inset: f64, offsets: [f64; 2]) -> Curve {
    let (start, end) =
        (from.centre.towards(to.centre, from.radius), to.centre.towards(from.centre, to.radius));
    let (along, left) = ((end - start) * inset, (end - start).unit().turned());
    Curve::new(from, [start + along + left * offsets[0], end - along + left * offsets[1]], to)
}

/// Two arrows between the same states bow away from each other, as in a textbook.
fn best_arc(plane: &Plane, circles: &[Circle], ends: [usize; 2], has_opposite: bool) -> Curve {
    let [from, to] = ends.map(|state| circles[state]);
    let distance = (to.centre - from.centre).length();
    let mut best = (f64::INFINITY, arc(from, to, 0.3, [0.0; 2]));
    let mut try_arc = |inset: f64, offsets: [f64; 2], extra: f64| {
        let (curve, extra) =
            (arc(from, to, inset, offsets), extra + 0.3 * (offsets[0].abs() + offsets[1].abs()));
        let cost = extra + plane.cost_of_curve(&curve, ends, best.0 - extra);
        best = if cost < best.0 { (cost, curve) } else { best };
    };
    try_arc(0.3, [0.0; 2], if has_opposite { 100.0 } else { -10.0 });
    for offset in
        BENDS.into_iter().flat_map(|bend| [bend, -bend]).map(|bend| bend * distance.max(MIN_SCALE))
    {
        try_arc(0.3, [offset; 2], 0.0);
        try_arc(0.08, [offset * 0.7; 2], 10.0);
        for offsets in [
            [offset, offset * 0.3],
            [offset * 0.3, offset],
            [offset, 0.0],
            [0.0, offset],
            [offset, -offset],
        ] {
            try_arc(0.3, offsets, 25.0);
        }
    }
    best.1
}

/// The middle of a caption beside `curve`, as near to the middle of that as there is room.
fn best_place(plane: &Plane, arrow: usize, curve: &Curve, text: &str) -> Point {
    let half = Obstacle::text(Point::default(), text).bounds().1;
    let places = (3..=17).map(|step| f64::from(step) / 20.0).flat_map(|t| {
        [1.0, -1.0].map(|side| {
            let away = curve.direction(t).turned() * side;
            let middle = curve.at(t) + away * (away.x.abs() * half.x + away.y.abs() * half.y + 2.0);
            let is_inside =
                away.dot(curve.at(0.5) * 2.0 - curve.points[0] - curve.points[3]) < -4.0;
            let taste = 20.0 * (t - 0.5).abs() + away.y + 4.0 * f64::from(is_inside);
            (plane.cost_of_caption(arrow, Obstacle::text(middle, text)) + taste, middle)
        })
    });
    places.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(curve.at(0.5), |best| best.1)
}
