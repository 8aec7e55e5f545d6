//! Places states and arrows from left to right, with the `dagre` library's layered layout.
//!
//! Loops and captions are not its business: it only gets boxes that are large enough for them.

use std::collections::HashMap;

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use unicode_width::UnicodeWidthStr;

use super::Diagram;
use super::point::Point;

/// The size of a character, in the monospace font that `svg` asks for.
const CHARACTER_WIDTH: f64 = 8.5;
pub(super) const LINE_HEIGHT: f64 = 18.0;
/// How far a loop rises above its state.
pub(super) const LOOP_HEIGHT: f64 = 28.0;

pub(super) struct Layout {
    pub(super) radius: f64,
    pub(super) centres: Vec<Point>,
    /// For each arrow and then each start, its route. That of a loop is empty.
    pub(super) routes: Vec<Route>,
    /// Half the width of each layer, by the rounded `x` of its middle.
    layers: HashMap<i64, f64>,
}

impl Layout {
    /// Half the width of the layer that `point` is in. Between two layers, nothing is in the way.
    pub(super) fn reach(&self, point: Point) -> f64 {
        self.layers.get(&(point.x.round() as i64)).copied().unwrap_or_default()
    }
}

#[derive(Default)]
pub(super) struct Route {
    /// From the centre of one state to that of the other.
    pub(super) points: Vec<Point>,
    /// The point that the caption stands on.
    pub(super) caption: Point,
}

pub(super) fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

/// About how many layers the arrows cross in all, which is what the library's time depends on.
pub(super) fn span(diagram: &Diagram) -> usize {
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

pub(super) fn layout(diagram: &Diagram) -> Layout {
    let widest = diagram.states.iter().map(|state| text_width(&state.name)).fold(0.0, f64::max);
    let radius = (widest / 2.0 + 9.0).max(19.0);
    let mut graph: Graph<NodeLabel, EdgeLabel> =
        Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    let node = |width, height| Some(NodeLabel { width, height, ..NodeLabel::default() });
    // The starts come first, since cycles are broken in the order that the nodes were added.
    let first_start = diagram.states.len();
    for (index, (_, mode)) in diagram.starts.iter().enumerate() {
        graph.set_node(key(first_start + index), node(text_width(mode), LINE_HEIGHT));
    }
    for (index, state) in diagram.states.iter().enumerate() {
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
    let edges: Vec<(usize, usize, f64)> = arrows.chain(starts).collect();
    for &(from, to, width) in edges.iter().filter(|edge| edge.0 != edge.1) {
        let height = if from < first_start { 1.6 * LINE_HEIGHT } else { 0.0 };
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(key(from), key(to), Some(label), None);
    }
    let spacing =
        LayoutOptions { nodesep: 16.0, edgesep: 10.0, ranksep: 60.0, ..LayoutOptions::default() };
    dagre::layout(&mut graph, Some(LayoutOptions { rankdir: RankDir::LR, ..spacing }));

    let point = |x: Option<f64>, y: Option<f64>| Point {
        x: x.unwrap_or_default(),
        y: y.unwrap_or_default(),
    };
    let centre =
        |index| graph.node(&key(index)).map_or_else(Point::default, |node| point(node.x, node.y));
    let route = |&(from, to, _): &(usize, usize, f64)| {
        let Some(edge) = graph.edge(&key(from), &key(to), None) else { return Route::default() };
        // The library's own ends are on the boxes, not on the circles.
        let inner = edge.points.iter().skip(1).take(edge.points.len().saturating_sub(2));
        let inner = inner.map(|&dagre::layout::types::Point { x, y }| Point { x, y });
        let points = [centre(from)].into_iter().chain(inner).chain([centre(to)]).collect();
        Route { points, caption: point(edge.x, edge.y) }
    };
    let routes: Vec<Route> = edges.iter().map(route).collect();
    let boxes = graph.nodes().into_iter().filter_map(|name| graph.node(&name));
    let captions = routes.iter().zip(&edges).filter(|(_, edge)| edge.0 != edge.1);
    let mut layers: HashMap<i64, f64> = HashMap::new();
    for (x, width) in (boxes.map(|node| (node.x.unwrap_or_default(), node.width)))
        .chain(captions.map(|(route, edge)| (route.caption.x, edge.2)))
    {
        let reach = layers.entry(x.round() as i64).or_default();
        *reach = reach.max(width / 2.0);
    }
    Layout { radius, centres: (0..first_start).map(centre).collect(), routes, layers }
}

/// Not a bare number, which the library would sort before the order of insertion.
fn key(index: usize) -> String {
    format!("q{index}")
}
