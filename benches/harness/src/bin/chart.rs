//! Draws the first tables of the page on performance as one SVG bar chart.
//!
//! ```text
//! cargo run -p bench-harness < docs/performance.md > docs/images/speed.svg
//! ```

use std::io;

/// The start of a table's heading, and what the chart calls it.
const TABLES: [(&str, &str); 2] = [
    ("### Real workloads", "Means, with AVX2"),
    ("### Real lexers, as a parser", "Each lexer, over logos"),
];

const ROW: usize = 20;

/// A logarithmic axis, with 1x here.
fn x(ratio: f64) -> f64 {
    370.0 + 66.0 * ratio.log2()
}

/// The name and the first ratio of each row of the table under `heading`.
fn rows<'a>(page: &'a str, heading: &str) -> Vec<(&'a str, f64)> {
    let lines = page.lines().skip_while(|line| !line.starts_with(heading));
    let table =
        lines.skip_while(|line| !line.starts_with('|')).take_while(|line| line.starts_with('|'));
    let row = |line: &'a str| {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        Some((cells[1], cells.get(3)?.strip_suffix('x')?.parse().ok()?))
    };
    table.filter_map(row).filter(|row| !row.0.starts_with('*')).collect()
}

fn main() -> io::Result<()> {
    let page = io::read_to_string(io::stdin())?;
    let (mut bars, mut y) = (String::new(), ROW);
    for (heading, title) in TABLES {
        let rows = rows(&page, heading);
        if rows.is_empty() {
            return Err(io::Error::other(format!("no table under `{heading}`")));
        }
        y += ROW * 3 / 2;
        bars += &format!("<text x='{}' y='{y}' font-weight='bold'>{title}</text>\n", x(1.0) + 6.0);
        for (name, ratio) in rows {
            y += ROW;
            let name = name.replace('&', "&amp;").replace('<', "&lt;");
            let (left, right) = (x(ratio.min(1.0)), x(ratio.max(1.0)));
            let colour = if ratio < 1.0 { "#c2410c" } else { "#2563eb" };
            bars += &format!(
                "<text x='{:.0}' y='{y}' text-anchor='end'>{name}</text>\
                 <rect x='{left:.0}' y='{}' width='{:.0}' height='14' fill='{colour}'/>\
                 <text x='{:.0}' y='{y}'>{ratio}x</text>\n",
                left - 8.0,
                y - 12,
                right - left,
                right + 6.0
            );
        }
    }
    let height = y + ROW;
    println!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='700' height='{height}' font-family='sans-serif' font-size='13'>"
    );
    println!("<rect width='100%' height='100%' fill='white'/>");
    for ratio in [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0] {
        let x = x(ratio);
        println!(
            "<path d='M{x} 26V{height}' stroke='#e5e7eb'/><text x='{x}' y='{ROW}' text-anchor='middle' fill='#6b7280'>{ratio}x</text>"
        );
    }
    println!("{bars}</svg>");
    Ok(())
}
