//! The working that `explain` shows, as plain data that `text` and `html` lay out.

pub(crate) mod html;
mod lexers;
mod sections;
pub(crate) mod text;

use anyhow::Result;
use automata_compiler::Unit;

use crate::picture::Diagram;
pub(crate) use lexers::explain_lexers;
pub(crate) use sections::explain;

pub(crate) struct Report {
    title: String,
    /// The word of `--input`.
    word: Option<String>,
    unit: Unit,
    sections: Vec<Section>,
}

struct Section {
    title: String,
    blocks: Vec<Block>,
}

enum Block {
    Paragraph(String),
    List(Vec<String>),
    Table(Table),
    /// A diagram for the page, or why there is none.
    Diagram(Result<Diagram>),
}

struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    /// Whether rows were left out.
    is_cut: bool,
}

impl Table {
    const CUT: &str = "… and more rows, which `--all` shows.";
}
