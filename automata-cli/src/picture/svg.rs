//! A finished picture. It has no style sheet or ids, so several can share a page, and its `data-`
//! attributes hold the whole automaton for the page's script to run.

use anyhow::{Result, ensure};

use super::layout::{LINE_HEIGHT, LOOP_HEIGHT, Layout, Route, layout, span, text_width};
use super::point::Point;
use super::{Arrow, Diagram, Size};
use crate::strings::{escape, shorten};

/// The layout's time grows quickly past this, and so does the reader's.
const MAX_SIZE: Size = Size { format: "SVG", states: 150, arrows: 400 };
const MAX_SPAN: usize = 4_000;

const INK: &str = "#1f2937";
const HEAD_LENGTH: f64 = 9.0;
const MARGIN: f64 = 14.0;

pub(crate) fn render(diagram: &Diagram) -> Result<String> {
    diagram.check(&MAX_SIZE)?;
    let span = span(diagram);
    ensure!(
        span <= MAX_SPAN,
        "the limit for SVG is arrows that cross {MAX_SPAN} columns in all, and these would cross {span}\n  \
        = help: use `--format dot`, or draw a smaller stage or pattern"
    );
    let layout = layout(diagram);
    let mut canvas = Canvas::new(&layout);
    for (arrow, route) in diagram.arrows.iter().zip(&layout.routes) {
        canvas.arrow(arrow, route, layout.centres[arrow.from]);
    }
    for ((_, mode), route) in diagram.starts.iter().zip(&layout.routes[diagram.arrows.len()..]) {
        canvas.text(route.points[0] + down(5.0), mode);
        canvas.curve(&route.points, text_width(mode) / 2.0 + 4.0);
    }
    for (index, (state, &centre)) in diagram.states.iter().zip(&layout.centres).enumerate() {
        let start = if diagram.starts.iter().any(|start| start.0 == index) { " start" } else { "" };
        let accepting = if state.is_accepting { " accepting" } else { "" };
        canvas.push(format!(r#"<g class="state{start}{accepting}" data-state="{index}">"#));
        canvas.circles(centre, state.is_accepting);
        canvas.text(centre + down(5.0), &state.name);
        canvas.text(centre + down(layout.radius + LINE_HEIGHT - 3.0), &state.token);
        canvas.push("</g>".into());
    }
    Ok(canvas.finish(&diagram.title))
}

fn right(x: f64) -> Point {
    Point { x, y: 0.0 }
}

fn down(y: f64) -> Point {
    Point { x: 0.0, y }
}

/// Elements so far, and the corners of the box that holds them.
struct Canvas<'a> {
    body: String,
    layout: &'a Layout,
    least: Point,
    most: Point,
}

impl<'a> Canvas<'a> {
    fn new(layout: &'a Layout) -> Self {
        let far = Point { x: f64::MAX, y: f64::MAX };
        Canvas { body: String::new(), layout, least: far, most: far * -1.0 }
    }

    fn push(&mut self, element: String) {
        self.body += &element;
        self.body.push('\n');
    }

    fn cover(&mut self, centre: Point, half_width: f64, half_height: f64) {
        self.least = Point {
            x: self.least.x.min(centre.x - half_width),
            y: self.least.y.min(centre.y - half_height),
        };
        self.most = Point {
            x: self.most.x.max(centre.x + half_width),
            y: self.most.y.max(centre.y + half_height),
        };
    }

    fn circles(&mut self, centre: Point, is_accepting: bool) {
        let (Point { x, y }, radius) = (centre, self.layout.radius);
        self.cover(centre, radius, radius);
        let fill = if is_accepting { "#dbeafe" } else { "#f8fafc" };
        for radius in [radius].into_iter().chain(is_accepting.then_some(radius - 4.0)) {
            self.push(format!(
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{fill}" stroke="{INK}"/>"#
            ));
        }
    }

    /// Text that is centred on `baseline`.
    fn text(&mut self, baseline: Point, text: &str) {
        if !text.is_empty() {
            self.cover(baseline - down(5.0), text_width(text) / 2.0, LINE_HEIGHT / 2.0);
            self.push(format!(
                r#"<text x="{:.1}" y="{:.1}">{}</text>"#,
                baseline.x,
                baseline.y,
                escape(text)
            ));
        }
    }

    fn arrow(&mut self, arrow: &Arrow, route: &Route, centre: Point) {
        let ranges = arrow.labels.iter().flat_map(|label| label.ranges());
        let reads: Vec<String> =
            ranges.map(|range| format!("{}-{}", range.start(), range.end())).collect();
        let epsilon =
            if arrow.labels.iter().any(|label| label.is_epsilon()) { " epsilon" } else { "" };
        let (from, to, reads) = (arrow.from, arrow.to, reads.join(" "));
        self.push(format!(
            r#"<g class="arrow{epsilon}" data-from="{from}" data-to="{to}" data-reads="{reads}">"#
        ));
        let caption = arrow.caption();
        if caption.ends_with('…') {
            self.push(format!("<title>{}</title>", escape(&shorten(&arrow.full_caption, 500))));
        }
        if from == to {
            self.looping(centre);
            self.text(centre - down(self.layout.radius + LOOP_HEIGHT + 3.0), &caption);
        } else {
            self.curve(&route.points, self.layout.radius);
            self.text(route.caption - down(6.0), &caption);
        }
        self.push("</g>".into());
    }

    fn looping(&mut self, centre: Point) {
        let height = self.layout.radius + LOOP_HEIGHT + 8.0;
        let [left, right] = [-24.0, 24.0].map(|x| centre + Point { x, y: -height });
        let (start, tip) =
            (centre.towards(left, self.layout.radius), centre.towards(right, self.layout.radius));
        let path = format!("M{start} C{left} {right} {}", tip.towards(right, HEAD_LENGTH));
        self.line(&path, tip, right);
    }

    /// A line through `points`, from `gap` after the first to the edge of the last's circle. It is
    /// level inside each layer and bends between them, so it crosses no state and no caption.
    fn curve(&mut self, points: &[Point], gap: f64) {
        let (last, radius) = (points.len() - 1, self.layout.radius);
        // The steeper a line, the further round the circle it meets it, so that several fan out.
        let fan = |rise: f64| (radius + 12.0) * rise / (rise.abs() + 30.0);
        let mut path = String::new();
        for (index, pair) in points.windows(2).enumerate() {
            let direction = (pair[1].x - pair[0].x).signum();
            let mut from = pair[0] + right(direction * self.layout.reach(pair[0]));
            let mut to = pair[1] - right(direction * self.layout.reach(pair[1]));
            // Next to a state, the bend is close to it, and so is one arc.
            let share = if index == 0 {
                0.25
            } else if index + 1 == last {
                0.75
            } else {
                0.5
            };
            let middle = from.x + (to.x - from.x) * share;
            let (mut first, mut second) = (Point { x: middle, ..from }, Point { x: middle, ..to });
            let rise = to.y - from.y;
            if index == 0 {
                first.y += fan(rise);
                from = pair[0].towards(first, gap);
            }
            if index + 1 == last {
                second.y -= fan(rise);
                to = pair[1].towards(second, radius + HEAD_LENGTH);
            }
            path +=
                &format!("{}{from} C{first} {second} {to}", if index == 0 { "M" } else { " L" });
            self.cover(from, 0.0, 0.0);
            if index + 1 == last {
                self.line(&path, pair[1].towards(second, radius), second);
            }
        }
    }

    /// A path, and an arrowhead at `tip` that comes from the direction of `behind`.
    fn line(&mut self, path: &str, tip: Point, behind: Point) {
        let base = tip.towards(behind, HEAD_LENGTH);
        let side = Point { x: base.y - tip.y, y: tip.x - base.x } * 0.4;
        self.push(format!(r#"<path d="{path}" fill="none" stroke="{INK}"/>"#));
        self.push(format!(r#"<polygon points="{tip} {} {}"/>"#, base + side, base - side));
    }

    fn finish(self, title: &str) -> String {
        let margin = Point { x: MARGIN, y: MARGIN };
        let (Point { x, y }, size) = (self.least - margin, self.most - self.least + margin * 2.0);
        let (width, height) = (size.x.ceil(), size.y.ceil());
        let size = format!(r#"width="{width}" height="{height}""#);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" role="img" {size} viewBox="{x:.0} {y:.0} {width} {height}" font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" text-anchor="middle" fill="{INK}" stroke-width="1.3">
<title>{}</title>
<rect x="{x:.0}" y="{y:.0}" {size} rx="8" fill="#fff"/>
{}</svg>
"##,
            escape(title),
            self.body
        )
    }
}
