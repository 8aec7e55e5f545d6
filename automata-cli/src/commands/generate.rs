//! `automata generate`.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};
use automata_compiler::build::Builder;

use crate::Status;
use crate::output::Destination;
use crate::source::SourceArgs;

const AFTER_HELP: &str = "\
A SOURCE that ends in .rs is written with each dfa!, regex! and #[derive(Lex)] expanded; the result
needs only automata-runtime. Any other becomes `pub const fn NAME(input: &[u8]) -> bool`, which
needs nothing.

Exit status: 0 done or up to date, 1 stale, 2 error.

Examples:
  automata generate tokens.in.rs -o src/tokens.rs
  automata generate tokens.in.rs -o src/tokens.rs --check
  automata generate '[0-9]{4}-[0-9]{2}' --name is_month";

/// Write Rust that needs no macro
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Generate {
    #[command(flatten)]
    source: SourceArgs,

    /// The name of the function, for a pattern or a .nfa file
    #[arg(long)]
    name: Option<String>,

    /// Write nothing, and fail if the output file is not what would be written
    #[arg(long)]
    check: bool,

    #[command(flatten)]
    destination: Destination,
}

impl Generate {
    pub(super) fn run(self) -> Result<Status> {
        let mut builder = Builder::new();
        match (self.source.rust_file()?, &self.name) {
            (Some(path), None) => {
                if self.destination.file().is_some_and(|output| is_same_file(path, output)) {
                    bail!("the output would replace its own source, {}", path.display());
                }
                builder.file(path)?
            }
            (None, Some(name)) => {
                let source = self.source.source();
                // A path is left out, so that the result is the same from any folder.
                if !source.is_file {
                    builder.comment(&format!("Pattern: {}", source.title()));
                }
                builder.function(name, &source.minimal()?)?
            }
            (Some(_), Some(_)) => bail!(
                "a Rust file takes no `--name`\n  = help: if this is a pattern, put `-e` before it"
            ),
            (None, None) => bail!("the function needs a name\n  = help: add `--name NAME`"),
        };
        let text = builder.to_rust();
        match (self.check, self.destination.file()) {
            (false, _) => self.destination.write(&text).map(|()| Status::Yes),
            (true, Some(path)) => check(path, &text),
            (true, None) => {
                bail!("`--check` needs the file to check\n  = help: name it with `-o FILE`")
            }
        }
    }
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

fn check(path: &Path, expected: &str) -> Result<Status> {
    let problem = match fs::read(path) {
        Ok(bytes) => {
            // Git may have checked it out with CRLF.
            let found = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
            if found == expected {
                return Ok(Status::Yes);
            }
            let same = found.lines().zip(expected.lines()).take_while(|(a, b)| a == b).count();
            format!("is stale, from line {}", same + 1)
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => "is missing".into(),
        Err(error) => return Err(error).context(format!("cannot read {}", path.display())),
    };
    // The status is the answer, whether or not anyone reads this.
    let _ =
        writeln!(io::stderr(), "{} {problem}: run this command without `--check`", path.display());
    Ok(Status::No)
}
