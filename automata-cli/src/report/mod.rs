//! The working that `explain` and `convert --steps` show, as plain data that `text` and `html` lay out.

mod elimination;
mod epsilon_removal;
pub(crate) mod html;
mod lexers;
mod sections;
mod tables;
pub(crate) mod text;

use std::io::{self, IsTerminal};

use anyhow::Result;
use automata_compiler::Unit;

use crate::Status;
use crate::format::Format;
use crate::output::Destination;
use crate::picture::Diagram;
use crate::source::Source;
pub(crate) use elimination::{Order, elimination};
pub(crate) use epsilon_removal::epsilon_removal;
pub(crate) use lexers::explain_lexers;
pub(crate) use sections::explain;

pub(crate) struct Report {
    title: String,
    /// The word of `--input`.
    word: Option<String>,
    unit: Unit,
    sections: Vec<Section>,
}

impl Report {
    fn of(source: &Source, word: Option<&str>, sections: Vec<(&str, Vec<Block>)>) -> Result<Self> {
        let sections = sections
            .into_iter()
            .map(|(title, blocks)| Section { title: title.into(), blocks })
            .collect();
        Ok(Report {
            title: source.title(),
            word: word.map(String::from),
            unit: source.nfa()?.unit(),
            sections,
        })
    }

    /// As a page if the name of `destination` asks for one, and otherwise as text.
    pub(crate) fn write(&self, destination: &Destination) -> Result<Status> {
        let is_coloured = destination.file().is_none()
            && io::stdout().is_terminal()
            && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        match destination.format() {
            Some(Format::Html) => destination.write(Format::Html, &html::render(self)?)?,
            _ => destination.write(Format::Text, &text::render(self, is_coloured))?,
        }
        Ok(Status::Yes)
    }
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
    /// A diagram with patterns on its arrows, which no word is stepped through.
    Still(Diagram),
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
