//! `automata generate`.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use automata_compiler::build::Builder;

use crate::format::Format;
use crate::output::Destination;
use crate::source::SourceArgs;
use crate::{Status, in_rust_file, warn};

const AFTER_HELP: &str = "\
A SOURCE that ends in .rs is written with each dfa!, regex! and #[derive(Lex)] expanded; the result
needs only automata-runtime. Any other becomes `pub const fn NAME(input: &[u8]) -> bool`, which
needs nothing.

The result goes to standard output or to -o FILE, and --check compares it with that FILE. For a pair
such as tokens.in.rs and tokens.rs, --check needs only the name of either.

Exit status: 0 done or up to date, 1 stale, 2 error.

Examples:
  automata generate tokens.in.rs -o src/tokens.rs
  automata generate tokens.in.rs -o src/tokens.rs --check
  automata generate src/tokens.rs --check
  automata generate '[0-9]{4}-[0-9]{2}' --name is_month";

const NOTHING_TO_CHECK: &str =
    "`--check` compares a source with the file generated from it, and needs both
  = help: give the source, and name the generated file with `-o FILE`";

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
        let (text, destination) = match (self.source.rust_file()?, &self.name) {
            (Some(path), None) if self.check && self.destination.file().is_none() => {
                let (source, generated) = pair(path)?;
                (expand(&source)?, &Destination { output: Some(generated) })
            }
            (Some(path), None) => {
                self.destination.spare(Some(path))?;
                // The source may read that file, with `dfa!(nfa = ...)`.
                let is_automaton = self.destination.format() == Some(Format::Nfa);
                ensure!(!is_automaton, "Rust cannot go in a .nfa file\n  = help: name a .rs file");
                (expand(path)?, &self.destination)
            }
            (None, Some(name)) => (self.function(name)?, &self.destination),
            (Some(_), Some(_)) => bail!(
                "a Rust file takes no `--name`\n  = help: if this is a pattern, put `-e` before it"
            ),
            (None, None) => bail!("the function needs a name\n  = help: add `--name NAME`"),
        };
        match self.check {
            true => check(destination.file().context(NOTHING_TO_CHECK)?, &text),
            false => destination.write(Format::Rust, &text).map(|()| Status::Yes),
        }
    }

    fn function(&self, name: &str) -> Result<String> {
        let (source, mut builder) = (self.source.source(), Builder::new());
        self.destination.spare(source.file())?;
        // A path is left out, so that the result is the same from any folder.
        if !source.is_file() {
            builder.comment(&format!("Pattern: {}", source.title()));
        }
        Ok(builder.function(name, &source.minimal()?)?.to_rust())
    }
}

fn expand(path: &Path) -> Result<String> {
    let (name, mut builder) = (path.display(), Builder::new());
    let header = builder.to_rust();
    let text = builder.file(path).map_err(in_rust_file)?.to_rust();
    builder.warnings().iter().for_each(|warning| warn(warning));
    let body = &text[header.len()..];
    // With its two files swapped, the command would replace the source.
    ensure!(
        !body.starts_with(header.trim_end()),
        "{name} is itself generated\n  = help: name the file that has the macros, and this one after `-o`"
    );
    if fs::read_to_string(path).is_ok_and(|source| source.trim_end().lines().eq(body.lines())) {
        warn(&format!("{name} has no `dfa!`, `regex!` or `#[derive(Lex)]` from `automata`"));
    }
    Ok(text)
}

/// `NAME.in.rs` and `NAME.rs`, given either.
fn pair(path: &Path) -> Result<(PathBuf, PathBuf)> {
    let stem = path.with_extension("");
    if stem.extension().is_some_and(|extension| extension == "in") {
        return Ok((path.into(), stem.with_extension("rs")));
    }
    let source = path.with_extension("in.rs");
    ensure!(source.is_file(), NOTHING_TO_CHECK);
    Ok((source, path.into()))
}

fn check(path: &Path, expected: &str) -> Result<Status> {
    let problem = match fs::read(path) {
        Ok(bytes) => {
            // Git may have checked the file out with CRLF.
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
    // The exit status is the answer, so a failure to print this message does not matter.
    let _ = writeln!(
        io::stderr(),
        "{0} {problem}: generate it from its source, with `-o {0}` and no `--check`",
        path.display()
    );
    Ok(Status::No)
}
