//! Graphviz's language.

use super::Diagram;
use crate::strings::shorten;

pub(crate) fn render(diagram: &Diagram) -> String {
    let mut lines = vec![
        "digraph automaton {".to_string(),
        format!("    tooltip={};", quoted(&shorten(&diagram.title, 1000))),
        "    rankdir=LR;".into(),
        "    node [shape=circle];".into(),
    ];
    for (index, state) in diagram.states.iter().enumerate() {
        let shape = if state.is_accepting { ", shape=doublecircle" } else { "" };
        let token = if state.token.is_empty() {
            String::new()
        } else {
            format!(", xlabel={}", quoted(&state.token))
        };
        lines.push(format!("    q{index} [label={}{shape}{token}];", quoted(&state.name)));
    }
    for (index, (state, mode)) in diagram.starts.iter().enumerate() {
        lines.push(format!(
            "    start{index} [label={}, shape=none, width=0, height=0];",
            quoted(mode)
        ));
        lines.push(format!("    start{index} -> q{state};"));
    }
    for arrow in &diagram.arrows {
        lines.push(format!(
            "    q{} -> q{} [label={}];",
            arrow.from,
            arrow.to,
            quoted(&arrow.caption())
        ));
    }
    lines.join("\n") + "\n}\n"
}

/// Graphviz reads both backslash escapes and HTML entities in a label.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;"))
}
