//! Text for pictures and reports.

pub(crate) use automata_compiler::programs::escape;

/// `count` and `noun`, such as "1 state" or "3 states".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `text`, cut to `most` characters with an ellipsis.
pub(crate) fn shorten(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.into(),
    }
}

/// `text` with its control characters made visible.
pub(crate) fn visible(text: &str) -> String {
    let visible =
        |c: char| if c.is_ascii_graphic() { c.to_string() } else { c.escape_debug().to_string() };
    text.chars().map(visible).collect()
}
