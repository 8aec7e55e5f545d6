//! Places the states from left to right, with the `dagre` library's layered layout.
//!
//! It leaves room for the arrows and their captions, and `routing` then draws those.

use anyhow::{Result, ensure};
use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use unicode_width::UnicodeWidthStr;

use super::point::Point;
use super::routing::{self, Curve};
use super::{Diagram, Size};

/// The layout's time grows quickly past this, and so does the reader's.
const MAX_STATES: usize = 150;
const MAX_ARROWS: usize = 400;
const MAX_SPAN: usize = 4_000;

/// The size of a character, in the monospace font that `svg` asks for.
const CHARACTER_WIDTH: f64 = 8.5;
pub(super) const LINE_HEIGHT: f64 = 18.0;
/// How far a loop rises above its state.
pub(super) const LOOP_HEIGHT: f64 = 28.0;
/// A name may be this long before it is cut into lines.
const NAME_COLUMNS: usize = 7;

pub(super) struct Layout {
    pub(super) circles: Vec<Circle>,
    /// For each arrow, and then for each start.
    pub(super) curves: Vec<Curve>,
}

/// A state, or with no radius the place where a start's arrow begins.
#[derive(Clone, Copy)]
pub(super) struct Circle {
    pub(super) centre: Point,
    pub(super) radius: f64,
}

pub(super) fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

/// `name`, cut after commas and spaces so that it is about as tall as wide.
pub(super) fn lines(name: &str) -> Vec<String> {
    let (columns, mut lines) = ((2 * name.width()).isqrt().max(NAME_COLUMNS), vec![String::new()]);
    for part in name.split_inclusive([',', ' ']) {
        match lines
            .last_mut()
            .filter(|line| line.is_empty() || line.width() + part.width() <= columns + 1)
        {
            Some(line) => *line += part,
            None => lines.push(part.into()),
        }
    }
    lines
}

fn radius(name: &str) -> f64 {
    let lines = lines(name);
    let width = lines.iter().map(|line| text_width(line)).fold(0.0, f64::max);
    ((width / 2.0).hypot((lines.len() - 1) as f64 * LINE_HEIGHT / 2.0) + 9.0).max(19.0)
}

/// About how many layers the arrows cross in all, which is what the library's time depends on.
fn span(diagram: &Diagram) -> usize {
    fn visit(state: usize, diagram: &Diagram, is_seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut is_seen[state], true) {
            for arrow in diagram.arrows.iter().filter(|arrow| arrow.from == state) {
                visit(arrow.to, diagram, is_seen, finished);
            }
            finished.push(state);
        }
    }
    let count = diagram.states.len();
    let (mut is_seen, mut finished) = (vec![false; count], Vec::new());
    for state in diagram.starts.iter().map(|start| start.0).chain(0..count) {
        visit(state, diagram, &mut is_seen, &mut finished);
    }
    // Counted from the right, a state's layer is its longest path that closes no cycle.
    let mut layers = vec![None; count];
    for state in finished {
        let targets = diagram.arrows.iter().filter(|arrow| arrow.from == state);
        layers[state] = Some(
            targets.filter_map(|arrow| layers[arrow.to]).max().map_or(0, |layer: usize| layer + 1),
        );
    }
    diagram
        .arrows
        .iter()
        .filter_map(|arrow| Some(layers[arrow.from]?.abs_diff(layers[arrow.to]?)))
        .sum()
}

/// `format` is what the errors call the picture.
pub(super) fn layout(diagram: &Diagram, format: &'static str) -> Result<Layout> {
    diagram.check(&Size { format, states: MAX_STATES, arrows: MAX_ARROWS })?;
    let span = span(diagram);
    ensure!(
        span <= MAX_SPAN,
        "the limit for {format} is arrows that cross {MAX_SPAN} columns in all, and these would cross {span}\n  \
        = help: use `--format dot`, or draw a smaller stage or pattern"
    );
    let circles = place(diagram);
    Ok(Layout { curves: routing::curves(diagram, &circles), circles })
}

/// A circle for each state, and then for each start.
fn place(diagram: &Diagram) -> Vec<Circle> {
    let mut graph: Graph<NodeLabel, EdgeLabel> =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    let node = |width, height| Some(NodeLabel { width, height, ..NodeLabel::default() });
    // The starts come first, since cycles are broken in the order that the nodes were added.
    let first_start = diagram.states.len();
    for (index, (_, mode)) in diagram.starts.iter().enumerate() {
        graph.set_node(key(first_start + index), node(text_width(mode), LINE_HEIGHT));
    }
    let mut radii: Vec<f64> = diagram.states.iter().map(|state| radius(&state.name)).collect();
    // Circles of nearly one size look better all alike.
    let widest = radii.iter().copied().fold(0.0, f64::max);
    radii.iter_mut().filter(|radius| **radius > 0.75 * widest).for_each(|radius| *radius = widest);
    for (index, (state, radius)) in diagram.states.iter().zip(&radii).enumerate() {
        let looping = diagram.arrows.iter().find(|arrow| (arrow.from, arrow.to) == (index, index));
        let above = looping.map_or(0.0, |_| LOOP_HEIGHT + LINE_HEIGHT);
        let below = if state.token.is_empty() { 0.0 } else { LINE_HEIGHT };
        let caption = looping.map_or(0.0, |arrow| text_width(&arrow.caption()));
        let width = (2.0 * radius).max(caption).max(text_width(&state.token));
        graph.set_node(key(index), node(width, 2.0 * (radius + above.max(below))));
    }
    let arrows =
        diagram.arrows.iter().map(|arrow| (arrow.from, arrow.to, text_width(&arrow.caption())));
    let starts =
        diagram.starts.iter().enumerate().map(|(index, start)| (first_start + index, start.0, 0.0));
    for (from, to, width) in arrows.chain(starts).filter(|edge| edge.0 != edge.1) {
        let height = if from < first_start { LINE_HEIGHT } else { 0.0 };
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(key(from), key(to), Some(label), None);
    }
    let spacing =
        LayoutOptions { nodesep: 22.0, edgesep: 10.0, ranksep: 56.0, ..LayoutOptions::default() };
    dagre::layout(&mut graph, Some(LayoutOptions { rankdir: RankDir::LR, ..spacing }));

    let centre = |index: usize| {
        let node = graph.node(&key(index));
        Point {
            x: node.and_then(|it| it.x).unwrap_or_default(),
            y: node.and_then(|it| it.y).unwrap_or_default(),
        }
    };
    let mut circles: Vec<Circle> = radii
        .iter()
        .enumerate()
        .map(|(index, &radius)| Circle { centre: centre(index), radius })
        .collect();
    spread(diagram, &mut circles);
    for (state, mode) in &diagram.starts {
        let (Circle { centre, radius }, half) = (circles[*state], text_width(mode) / 2.0);
        // Several modes may start in one state.
        let earlier = diagram.starts[..circles.len() - first_start]
            .iter()
            .filter(|it| it.0 == *state)
            .count();
        let offset = Point { x: radius + 40.0 + half, y: -1.4 * LINE_HEIGHT * earlier as f64 };
        circles.push(Circle { centre: centre - offset, radius: half + 2.0 });
    }
    circles
}

/// Steep arrows run side by side and cannot be told apart, so this widens the gaps that they cross.
fn spread(diagram: &Diagram, circles: &mut [Circle]) {
    const MAX_SLOPE: f64 = 1.7;
    let mut columns: Vec<f64> = circles.iter().map(|circle| circle.centre.x).collect();
    columns.sort_by(f64::total_cmp);
    columns.dedup_by(|a, b| *a - *b < 1.0);
    for pair in columns.windows(2).rev() {
        let (gap, middle) = (pair[1] - pair[0], pair[0] + 1.0);
        let ends =
            diagram.arrows.iter().map(|it| [it.from, it.to].map(|state| circles[state].centre));
        let crossing = ends.filter(|[a, b]| (a.x < middle) != (b.x < middle));
        let slope = crossing.map(|[a, b]| ((a.y - b.y) / (a.x - b.x)).abs()).fold(0.0, f64::max);
        let more = gap * (slope / MAX_SLOPE - 1.0).clamp(0.0, 3.0);
        circles
            .iter_mut()
            .filter(|circle| circle.centre.x > middle)
            .for_each(|circle| circle.centre.x += more);
    }
}

/// The name of a node. It is no bare number, since the library would sort those before the order of
/// insertion.
fn key(index: usize) -> String {
    format!("q{index}")
}
