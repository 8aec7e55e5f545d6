//! `automata match`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use automata_compiler::Dfa;

use crate::is_dash;
use crate::lines::{Failure, Filter, Sink, Tally};
use crate::output::{Destination, unless_closed};
use crate::source::{Options, Source};
use crate::{Status, complain, warn};

const AFTER_HELP: &str = "\
A line ends with LF or CRLF, which is not part of it. Text is UTF-8, or UTF-16 with a byte-order
mark; other encodings, and lines that end with CR alone, get a warning. With several files, each
line starts with the name of its own.

Exit status: 0 if a line was selected, 1 if none was, 2 error.

Examples:
  automata match '[0-9]{4}-[0-9]{2}' dates.txt
  automata match -v -e '-?[0-9]+' numbers.txt
  printf 'abaa\\nabab\\n' | automata match -c counter.nfa";

/// Print the lines that are accepted whole, as `grep -x` does
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP, args_override_self = true)]
pub(super) struct Match {
    /// A pattern, or a file if it ends in .nfa or .jff
    #[arg(required_unless_present_any = ["patterns", "automata"])]
    source: Option<OsString>,

    /// The files to read, or - for standard input [default: -]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Take this as a pattern, even if it looks like a file or an option; a line may match any of several
    #[arg(short = 'e', value_name = "PATTERN", allow_hyphen_values = true)]
    patterns: Vec<String>,

    /// Read an automaton from this file, or - for standard input: .nfa, a table or JFLAP
    #[arg(short = 'f', value_name = "FILE")]
    automata: Vec<PathBuf>,

    /// Let a letter match in any case
    #[arg(short, long)]
    ignore_case: bool,

    /// Match whole lines, as is always done
    #[arg(short = 'x', long)]
    line_regexp: bool,

    /// Put its number before each line
    #[arg(short = 'n', long)]
    line_number: bool,

    /// Put its file's name before each line, even if there is one file
    #[arg(short = 'H', long)]
    with_filename: bool,

    /// Print nothing, and stop at the first line that is selected
    #[arg(short, long, conflicts_with = "output")]
    quiet: bool,

    /// Select the lines that are rejected
    #[arg(short = 'v', long)]
    invert_match: bool,

    /// Print only the number of selected lines
    #[arg(short, long)]
    count: bool,

    #[command(flatten)]
    options: Options,

    #[command(flatten)]
    destination: Destination,
}

impl Match {
    pub(super) fn run(self) -> Result<Status> {
        let mut operands =
            self.source.iter().map(Path::new).chain(self.files.iter().map(Path::new));
        let mut sources = self.options.sources(&self.patterns, &self.automata);
        if sources.is_empty() {
            let text = operands.next().and_then(Path::to_str);
            sources.push(self.options.source(text.context("the pattern is not UTF-8")?));
        }
        let mut files: Vec<&Path> = operands.collect();
        if files.is_empty() {
            files.push(Path::new("-"));
        }
        ensure!(
            !(sources.iter().any(Source::is_standard_input)
                && files.iter().any(|path| is_dash(path))),
            "standard input cannot hold both the automaton and the lines\n  = help: name a file of lines"
        );
        sources.iter().try_for_each(|source| self.destination.spare(source.file()))?;
        if self.count {
            files.iter().try_for_each(|&path| self.destination.spare(Some(path)))?;
        }
        let mut filter = Filter::new(&self.union(&sources)?, self.invert_match, self.quiet)?;
        let mut output = self.destination.open()?;

        let (mut total, mut has_failed, prints_lines) = (0, false, !self.count && !self.quiet);
        for &path in &files {
            let name =
                if is_dash(path) { "(standard input)".into() } else { path.display().to_string() };
            let prefix = if files.len() > 1 || self.with_filename {
                format!("{name}:")
            } else {
                String::new()
            };
            // If the output is also an input, each line that is printed would be read again, until the disk
            // is full.
            let input = match prints_lines && output.feeds(path) {
                true => Err(io::Error::other("it is also the output")),
                false => open(path),
            };
            let sink = prints_lines.then_some(Sink::new(&mut output, &prefix, self.line_number));
            match input.map_err(Failure::Read).and_then(|input| filter.run(input, sink)) {
                Ok(Tally { selected, warning }) => {
                    total += selected;
                    if self.quiet && selected > 0 {
                        return Ok(Status::Yes);
                    } else if self.count && !self.quiet {
                        unless_closed(writeln!(output, "{prefix}{selected}"))
                            .context("cannot write the count")?;
                    }
                    if let Some(warning) = warning {
                        warn(&format!("{name} {warning}"));
                    }
                }
                Err(Failure::Write(error)) => {
                    unless_closed(Err(error)).context("cannot write the lines")?;
                    // Only a selected line is written.
                    return Ok(if has_failed { Status::Error } else { Status::Yes });
                }
                Err(Failure::Read(error)) => {
                    complain(&anyhow!("cannot read {name}: {error}"));
                    has_failed = true;
                }
            }
        }
        // A file with only some of the lines must not replace a good one.
        unless_closed(if has_failed { output.flush() } else { output.finish() })
            .context("cannot write the lines")?;
        Ok(match total {
            _ if has_failed => Status::Error,
            0 => Status::No,
            _ => Status::Yes,
        })
    }

    fn union(&self, sources: &[Source]) -> Result<Dfa> {
        let minimal =
            if self.ignore_case { Source::minimal_ignoring_case } else { Source::minimal };
        sources[1..]
            .iter()
            .try_fold(minimal(&sources[0])?, |all, one| Ok(all.union(&minimal(one)?)?.minimize()))
    }
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_dash(path) { Box::new(io::stdin().lock()) } else { Box::new(File::open(path)?) })
}
