//! A Mermaid flowchart.

use anyhow::{Result, ensure};

use super::{Diagram, Size};

/// Mermaid refuses a chart with more edges than this, or with more text, in UTF-16 code units.
const MAX_EDGES: usize = 500;
const MAX_LENGTH: usize = 50_000;

const MAX_SIZE: Size = Size { format: "Mermaid", states: 450, arrows: 450 };

pub(crate) fn render(diagram: &Diagram) -> Result<String> {
    diagram.check(&MAX_SIZE)?;
    let mut lines = vec!["flowchart LR".to_string()];
    for (index, state) in diagram.states.iter().enumerate() {
        let name = quoted(format!("{} {}", state.name, state.token).trim_end());
        let (open, close) = if state.is_accepting { ("(((", ")))") } else { ("((", "))") };
        lines.push(format!("    q{index}{open}{name}{close}"));
    }
    for (index, (state, mode)) in diagram.starts.iter().enumerate() {
        lines.push(format!(
            "    start{index}[{}] --> q{state}",
            quoted(if mode.is_empty() { "start" } else { mode })
        ));
        lines.push(format!("    style start{index} fill:none,stroke:none"));
    }
    for arrow in &diagram.arrows {
        lines.push(format!("    q{} -->|{}| q{}", arrow.from, quoted(&arrow.caption()), arrow.to));
    }
    let text = lines.join("\n") + "\n";
    for (found, most, unit) in [
        (diagram.starts.len() + diagram.arrows.len(), MAX_EDGES, "arrows, with those of the modes"),
        (text.encode_utf16().count(), MAX_LENGTH, "characters"),
    ] {
        ensure!(
            found <= most,
            "the limit for Mermaid is {most} {unit}, and the chart has {found}\n  = help: use `--format dot`, or draw a smaller stage or pattern"
        );
    }
    Ok(text)
}

/// A label is read as Markdown and then as HTML, so punctuation is written by number.
fn quoted(text: &str) -> String {
    let is_plain =
        |at: usize, c: char| c.is_alphanumeric() || (at > 0 && matches!(c, '-' | ',' | ' '));
    let escape = |(at, c): (usize, char)| {
        if is_plain(at, c) { c.to_string() } else { format!("#{};", u32::from(c)) }
    };
    format!("\"{}\"", text.char_indices().map(escape).collect::<String>())
}
