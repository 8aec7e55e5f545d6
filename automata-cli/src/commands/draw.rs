//! `automata draw`.

use std::path::Path;

use anyhow::{Result, bail};
use automata_compiler::programs::Machine;

use crate::Status;
use crate::output::Destination;
use crate::picture::{Diagram, dot, mermaid, svg};
use crate::source::{SourceArgs, Stage};

const AFTER_HELP: &str = "\
A SOURCE that ends in .rs is a Rust file, whose lexer or dfa! is drawn.

Examples:
  automata draw '(b|ab*ab*a)*' -o counter.svg
  automata draw 'a*b*' --stage nfa --format mermaid
  automata draw src/lexer.rs --name Token | dot -Tpdf -o lexer.pdf";

/// Draw the automaton
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Draw {
    #[command(flatten)]
    source: SourceArgs,

    /// Which automaton [default: nfa for a .nfa file, and otherwise minimal]
    #[arg(long)]
    stage: Option<Stage>,

    /// The language of the picture [default: by the output's extension, or else dot]
    #[arg(long)]
    format: Option<Format>,

    /// Which enum or constant to draw, in a Rust file that has several
    #[arg(long)]
    name: Option<String>,

    #[command(flatten)]
    destination: Destination,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Format {
    /// For Graphviz
    Dot,
    /// For Markdown on GitHub and elsewhere
    Mermaid,
    /// A finished picture, which needs no other program
    Svg,
}

impl Draw {
    pub(super) fn run(self) -> Result<Status> {
        let format = self.format()?;
        let diagram = match self.source.rust_file()? {
            Some(path) => self.machine(path)?,
            None if self.name.is_some() => bail!("`--name` is for a Rust file"),
            None => {
                let source = self.source.source();
                self.destination.spare(source.file())?;
                let usual = if source.is_file { Stage::Nfa } else { Stage::Minimal };
                Diagram::of_nfa(source.title(), &source.at(self.stage.unwrap_or(usual))?)?
            }
        };
        self.destination.write(&match format {
            Format::Dot => dot::render(&diagram),
            Format::Mermaid => mermaid::render(&diagram)?,
            Format::Svg => svg::render(&diagram)?,
        })?;
        Ok(Status::Yes)
    }

    fn format(&self) -> Result<Format> {
        let extension = self.destination.file().and_then(Path::extension).unwrap_or_default();
        Ok(match (self.format, extension.to_string_lossy().to_lowercase().as_str()) {
            (Some(format), _) => format,
            (None, "svg") => Format::Svg,
            (None, "mmd" | "mermaid") => Format::Mermaid,
            (
                None,
                kind @ ("png" | "pdf" | "jpg" | "jpeg" | "gif" | "webp" | "bmp" | "eps" | "ps"),
            ) => {
                bail!(
                    "cannot draw a .{kind} file\n  = help: write a .svg, or pipe the output to `dot -T{kind}`"
                )
            }
            (None, _) => Format::Dot,
        })
    }

    /// The automaton that `--name` picks from a Rust file. Without a name, a lexer comes first.
    fn machine(&self, path: &Path) -> Result<Diagram> {
        if self.stage.is_some_and(|stage| stage != Stage::Minimal) {
            bail!("a Rust file is drawn at `--stage minimal` only");
        }
        self.destination.spare(Some(path))?;
        let machines = Machine::all_in(path)?;
        let is_lexer = |machine: &Machine| machine.tokens.iter().any(|token| !token.is_empty());
        let has_lexer = machines.iter().any(is_lexer);
        let mut chosen = machines.iter().filter(|machine| match &self.name {
            Some(name) => machine.name == *name,
            None => is_lexer(machine) || !has_lexer,
        });
        let names: Vec<&str> = machines.iter().map(|machine| machine.name.as_str()).collect();
        match (chosen.next(), chosen.next()) {
            (Some(machine), None) => Diagram::of_machine(machine),
            _ if names.is_empty() => {
                bail!("{} has no `#[derive(Lex)]` and no `dfa!`", path.display())
            }
            _ => bail!(
                "choose one automaton of {} with `--name`: {}",
                path.display(),
                names.join(", ")
            ),
        }
    }
}
