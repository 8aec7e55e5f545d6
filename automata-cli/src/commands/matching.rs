//! `automata match`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};

use crate::is_dash;
use crate::lines::{Failure, Filter, Tally};
use crate::output::{Destination, unless_closed};
use crate::source::Options;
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
#[command(after_help = AFTER_HELP)]
pub(super) struct Match {
    /// A pattern, or a file if it ends in .nfa
    #[arg(required_unless_present = "pattern")]
    source: Option<OsString>,

    /// The files to read, or - for standard input [default: -]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Take this as the pattern, even if it looks like a file or an option
    #[arg(short = 'e', value_name = "PATTERN", allow_hyphen_values = true)]
    pattern: Option<String>,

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
        let source = match &self.pattern {
            Some(pattern) => self.options.pattern(pattern),
            None => {
                let text = operands.next().and_then(Path::to_str);
                self.options.source(text.context("the pattern is not UTF-8")?)
            }
        };
        let mut files: Vec<&Path> = operands.collect();
        if files.is_empty() {
            files.push(Path::new("-"));
        }
        self.destination.spare(source.file())?;
        if self.count {
            files.iter().try_for_each(|&path| self.destination.spare(Some(path)))?;
        }
        let mut filter = Filter::new(&source.minimal()?, self.invert_match)?;
        let mut output = self.destination.open()?;

        let (mut total, mut has_failed) = (0, false);
        for &path in &files {
            let name =
                if is_dash(path) { "(standard input)".into() } else { path.display().to_string() };
            let prefix = if files.len() > 1 { format!("{name}:") } else { String::new() };
            // Each line that is printed there would be read again, until the disk is full.
            let input = match !self.count && output.feeds(path) {
                true => Err(io::Error::other("it is also the output")),
                false => open(path),
            };
            let sink = (!self.count).then_some((&mut output, prefix.as_bytes()));
            match input.map_err(Failure::Read).and_then(|input| filter.run(input, sink)) {
                Ok(Tally { selected, warning }) => {
                    total += selected;
                    if self.count {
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
}

fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_dash(path) { Box::new(io::stdin().lock()) } else { Box::new(File::open(path)?) })
}
