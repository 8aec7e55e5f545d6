//! `automata explain`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use automata_compiler::programs::notation;

use crate::Status;
use crate::format::Format;
use crate::output::Destination;
use crate::report::{self, Order, html};
use crate::source::SourceArgs;

const AFTER_HELP: &str = "\
An output file that ends in .html gets the page in place of the text.
A SOURCE that ends in .rs and exists is a Rust file: for each rule of its lexers, this says which way
takes it and why.

Examples:
  automata explain '(b|ab*ab*a)*' --input abaa
  automata explain --textbook '(0+1)*010' --html working.html
  automata explain machine.nfa -o working.html
  automata explain src/lexer.rs";

/// The rows of a table that are shown without `--all`.
const MAX_ROWS: usize = 200;

/// Show the working of each algorithm, and the kernels that would run the result
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Explain {
    #[command(flatten)]
    source: SourceArgs,

    /// Also run this word, configuration by configuration; with --textbook, ε is the empty word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    input: Option<String>,

    /// Also write a page with diagrams, where a word can be stepped through them
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    #[command(flatten)]
    order: Order,

    /// Show every row of a long table, not only the first 200
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    destination: Destination,
}

impl Explain {
    pub(super) fn run(self) -> Result<Status> {
        let max_rows = if self.all { usize::MAX } else { MAX_ROWS };
        // `.*\.rs` is a pattern too, so only a file that is there counts.
        if let Ok(Some(path)) = self.source.rust_file()
            && path.is_file()
        {
            let wants_page = self.html.is_some() || self.destination.format() == Some(Format::Html);
            ensure!(
                self.input.is_none(),
                "`--input` is for a pattern or an automaton, not a Rust file"
            );
            ensure!(!wants_page, "a Rust file is explained as text only");
            self.destination.spare(Some(path))?;
            return report::explain_lexers(path, max_rows)?.write(&self.destination);
        }
        let (source, page) = (self.source.source(), Destination { output: self.html });
        [&page, &self.destination].iter().try_for_each(|output| output.spare(source.file()))?;
        ensure!(
            page.output.is_none() || !page.collides_with(&self.destination),
            "the page and the text would go to the same file\n  = help: give `--html` a file of its own"
        );
        let word = self.input.as_deref().map(|text| notation::word(source.options.syntax(), text));
        let report = report::explain(&source, word, &self.order, max_rows)?;
        if page.output.is_some() {
            page.write(Format::Html, &html::render(&report)?)?;
            if page.file().is_none() && self.destination.file().is_none() {
                return Ok(Status::Yes);
            }
        }
        report.write(&self.destination)
    }
}
