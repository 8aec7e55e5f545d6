//! `automata compare`.

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};

use crate::Status;
use crate::format::Format;
use crate::output::Destination;
use crate::source::{Options, Source};

const AFTER_HELP: &str = "\
Exit status: 0 equal, 1 different, 2 error.

Examples:
  automata compare '(a|b)*' '(a*b*)*'
  automata compare answer.nfa --textbook '(0+1)*010(0+1)*'";

/// Say that two languages are equal, or give a shortest word that only one has
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, override_usage = "automata compare [OPTIONS] <SOURCE> <SOURCE>")]
pub(super) struct Compare {
    /// A pattern, or a file if it ends in .nfa or .jff
    #[arg(value_name = "SOURCE")]
    sources: Vec<String>,

    /// Take this as a pattern, even if it looks like a file or an option
    #[arg(short = 'e', value_name = "PATTERN", allow_hyphen_values = true)]
    patterns: Vec<String>,

    /// Read an automaton from this file, or - for standard input: .nfa, a table or JFLAP
    #[arg(short = 'f', value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    options: Options,

    #[command(flatten)]
    destination: Destination,
}

impl Compare {
    pub(super) fn run(self) -> Result<Status> {
        let mut sources = self.options.sources(&self.patterns, &self.files);
        sources.extend(self.sources.iter().map(|text| self.options.source(text)));
        let [left, right] = <[Source; 2]>::try_from(sources)
            .map_err(|given| anyhow!("compare takes two patterns or files, not {}", given.len()))?;
        [&left, &right].iter().try_for_each(|source| self.destination.spare(source.file()))?;
        let dfas = [left.minimal()?, right.minimal()?];
        let Some(word) = dfas[0].distinguishing_word(&dfas[1]).context("cannot compare them")?
        else {
            self.destination.write(Format::Text, "equal\n")?;
            return Ok(Status::Yes);
        };
        let [yes, no] = if dfas[0].accepts(&word) { [left, right] } else { [right, left] };
        let remark = if word.as_bytes().is_empty() { " (the empty word)" } else { "" };
        self.destination.write(
            Format::Text,
            &format!(
                "different on {word}{remark}\n  accepted by  {}\n  rejected by  {}\n",
                yes.title(),
                no.title()
            ),
        )?;
        Ok(Status::No)
    }
}
