//! A finished picture. It has no style sheet or ids, so several can share a page, and its `data-`
//! attributes hold the whole automaton for the page's script to run.

use anyhow::Result;

use super::layout::{Circle, LINE_HEIGHT, layout, lines, text_width};
use super::point::Point;
use super::routing::Curve;
use super::{Arrow, Diagram};
use crate::strings::{escape, shorten};

const INK: &str = "#1f2937";
const HEAD_LENGTH: f64 = 9.0;
const MARGIN: f64 = 14.0;

pub(crate) fn render(diagram: &Diagram) -> Result<String> {
    let (layout, mut canvas) = (layout(diagram, "SVG")?, Canvas::new());
    for (arrow, curve) in diagram.arrows.iter().zip(&layout.curves) {
        canvas.arrow(arrow, curve);
    }
    for ((_, mode), curve) in diagram.starts.iter().zip(&layout.curves[diagram.arrows.len()..]) {
        canvas.text(curve.caption, mode);
        canvas.curve(curve);
    }
    for (index, (state, &circle)) in diagram.states.iter().zip(&layout.circles).enumerate() {
        let start = if diagram.starts.iter().any(|start| start.0 == index) { " start" } else { "" };
        let accepting = if state.is_accepting { " accepting" } else { "" };
        canvas.push(format!(r#"<g class="state{start}{accepting}" data-state="{index}">"#));
        canvas.circles(circle, state.is_accepting);
        canvas.name(circle.centre, &state.name);
        canvas.text(circle.centre + down(circle.radius + 10.0), &state.token);
        canvas.push("</g>".into());
    }
    Ok(canvas.finish(&diagram.title))
}

fn down(y: f64) -> Point {
    Point { x: 0.0, y }
}

/// Elements so far, and the corners of the box that holds them.
struct Canvas {
    body: String,
    least: Point,
    most: Point,
}

impl Canvas {
    fn new() -> Self {
        let far = Point { x: f64::MAX, y: f64::MAX };
        Canvas { body: String::new(), least: far, most: far * -1.0 }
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

    fn circles(&mut self, Circle { centre, radius }: Circle, is_accepting: bool) {
        let Point { x, y } = centre;
        self.cover(centre, radius, radius);
        let fill = if is_accepting { "#dbeafe" } else { "#f8fafc" };
        for radius in [radius].into_iter().chain(is_accepting.then_some(radius - 4.0)) {
            self.push(format!(
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{fill}" stroke="{INK}"/>"#
            ));
        }
    }

    fn text(&mut self, middle: Point, text: &str) {
        if !text.is_empty() {
            self.cover(middle, text_width(text) / 2.0, LINE_HEIGHT / 2.0);
            self.push(format!(
                r#"<text x="{:.1}" y="{:.1}">{}</text>"#,
                middle.x,
                middle.y + 5.0,
                escape(text)
            ));
        }
    }

    /// A state's name is one element, however many lines it has.
    fn name(&mut self, middle: Point, name: &str) {
        let lines = lines(name);
        if lines.len() == 1 {
            return self.text(middle, name);
        }
        let top = middle.y + 5.0 - (lines.len() - 1) as f64 * LINE_HEIGHT / 2.0;
        let span = |(row, line): (usize, &String)| {
            format!(
                r#"<tspan x="{:.1}" y="{:.1}">{}</tspan>"#,
                middle.x,
                top + row as f64 * LINE_HEIGHT,
                escape(line)
            )
        };
        self.push(format!(
            "<text>{}</text>",
            lines.iter().enumerate().map(span).collect::<String>()
        ));
    }

    fn arrow(&mut self, arrow: &Arrow, curve: &Curve) {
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
        self.curve(curve);
        self.text(curve.caption, &caption);
        self.push("</g>".into());
    }

    /// The line stops where its arrowhead begins.
    fn curve(&mut self, curve: &Curve) {
        curve.samples().for_each(|(point, _)| self.cover(point, 0.0, 0.0));
        let [start, first, second, tip] = curve.points;
        let base = tip.towards(second, HEAD_LENGTH);
        let side = (base - tip).turned() * 0.4;
        self.push(format!(
            r#"<path d="M{start} C{first} {second} {base}" fill="none" stroke="{INK}"/>"#
        ));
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
