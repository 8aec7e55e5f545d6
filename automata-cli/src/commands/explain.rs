//! `automata explain`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::Status;
use crate::output::Destination;
use crate::report::{self, html, text};
use crate::source::SourceArgs;

const AFTER_HELP: &str = "\
Examples:
  automata explain '(b|ab*ab*a)*' --input abaa
  automata explain --textbook '(0+1)*010' --html working.html
  automata explain machine.nfa";

/// The rows of a table that are shown without `--all`.
const MOST_ROWS: usize = 200;

/// Show the working, from the ε-NFA to the kernel that runs it
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Explain {
    #[command(flatten)]
    source: SourceArgs,

    /// Also run this word, configuration by configuration
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    input: Option<String>,

    /// Also write a page with diagrams, where a word can be stepped through them
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Show every row of a long table, not only the first 200
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    destination: Destination,
}

impl Explain {
    pub(super) fn run(self) -> Result<Status> {
        let most_rows = if self.all { usize::MAX } else { MOST_ROWS };
        let (source, page) = (self.source.source(), Destination { output: self.html });
        [&page, &self.destination].iter().try_for_each(|output| output.spare(source.file()))?;
        ensure!(
            !page.file().is_some_and(|file| self.destination.is(file)),
            "`--html` and `-o` name the same file"
        );
        let report = report::explain(&source, self.input.as_deref(), most_rows)?;
        if page.output.is_some() {
            page.write(&html::render(&report)?)?;
            if page.file().is_none() {
                return Ok(Status::Yes);
            }
        }
        let is_coloured = self.destination.file().is_none()
            && io::stdout().is_terminal()
            && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never;
        self.destination.write(&text::render(&report, is_coloured))?;
        Ok(Status::Yes)
    }
}
