//! What is written, and what the name of a file says that it holds.

use std::fmt;
use std::path::Path;

use clap_complete::Shell;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Text,
    Html,
    Dot,
    Mermaid,
    Svg,
    Tikz,
    Nfa,
    Csv,
    Tsv,
    Markdown,
    Jflap,
    Rust,
    Script(Shell),
    /// A kind of picture that only Graphviz makes.
    Image,
    /// Any other that is well known, and that no command writes.
    Foreign,
}

impl Format {
    /// What the extension of `path` promises. Most, such as `.txt` and `.out`, promise nothing.
    pub(crate) fn of(path: &Path) -> Option<Format> {
        Some(match extension(path).as_str() {
            "html" | "htm" => Format::Html,
            "dot" | "gv" => Format::Dot,
            "mmd" | "mermaid" => Format::Mermaid,
            "svg" => Format::Svg,
            "nfa" => Format::Nfa,
            "tex" | "tikz" => Format::Tikz,
            "csv" => Format::Csv,
            "tsv" => Format::Tsv,
            "md" | "markdown" => Format::Markdown,
            "jff" => Format::Jflap,
            "rs" => Format::Rust,
            "bash" => Format::Script(Shell::Bash),
            "elv" => Format::Script(Shell::Elvish),
            "fish" => Format::Script(Shell::Fish),
            "ps1" => Format::Script(Shell::PowerShell),
            "zsh" => Format::Script(Shell::Zsh),
            "png" | "pdf" | "jpg" | "jpeg" | "gif" | "webp" | "bmp" | "eps" | "ps" | "tif"
            | "tiff" | "svgz" => Format::Image,
            "pgf" | "typ" | "rtf" | "doc" | "docx" | "odt" | "pptx" | "xlsx" | "json" | "yaml"
            | "yml" | "toml" | "xml" | "graphml" | "gml" | "drawio" | "puml" | "c" | "h"
            | "cpp" | "go" | "java" | "js" | "py" | "gz" | "zip" => Format::Foreign,
            _ => return None,
        })
    }

    /// Whether a program that goes by the extension of `path` can read this format from it.
    pub(crate) fn suits(self, path: &Path) -> bool {
        Format::of(path).is_none_or(|promised| promised == self)
            || (self == Format::Svg && matches!(extension(path).as_str(), "html" | "htm" | "xml"))
            || (self == Format::Jflap && extension(path) == "xml")
    }
}

/// The extension of `path` in lower case, or an empty string.
pub(crate) fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Format::Text => "plain text",
            Format::Html => "HTML",
            Format::Dot => "DOT",
            Format::Mermaid => "Mermaid",
            Format::Svg => "SVG",
            Format::Nfa => "an automaton in the .nfa format",
            Format::Tikz => "TikZ",
            Format::Csv => "CSV",
            Format::Tsv => "TSV",
            Format::Markdown => "Markdown",
            Format::Jflap => "a JFLAP file",
            Format::Rust => "Rust",
            Format::Script(shell) => return write!(f, "a script for {shell}"),
            Format::Image => "an image",
            Format::Foreign => "another program's format",
        })
    }
}
