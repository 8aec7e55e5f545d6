//! `automata draw`.

use std::path::Path;

use anyhow::{Result, bail};
use automata_compiler::programs::Machine;

use crate::format::{self, Format};
use crate::output::Destination;
use crate::picture::{Diagram, dot, mermaid, svg};
use crate::source::{SourceArgs, Stage};
use crate::{Status, in_rust_file};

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
    format: Option<Language>,

    /// Which enum or constant to draw, in a Rust file that has several
    #[arg(long)]
    name: Option<String>,

    #[command(flatten)]
    destination: Destination,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Language {
    /// For Graphviz
    Dot,
    /// For Markdown on GitHub and elsewhere
    Mermaid,
    /// A finished picture, which needs no other program
    Svg,
}

impl Draw {
    pub(super) fn run(self) -> Result<Status> {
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
        let (format, text) = match self.language()? {
            Language::Dot => (Format::Dot, dot::render(&diagram)),
            Language::Mermaid => (Format::Mermaid, mermaid::render(&diagram)?),
            Language::Svg => (Format::Svg, svg::render(&diagram)?),
        };
        self.destination.write(format, &text)?;
        Ok(Status::Yes)
    }

    fn language(&self) -> Result<Language> {
        let kind = self.destination.file().map(format::extension).unwrap_or_default();
        Ok(match (self.format, self.destination.format()) {
            (Some(language), _) => language,
            (None, None | Some(Format::Dot)) => Language::Dot,
            (None, Some(Format::Mermaid)) => Language::Mermaid,
            (None, Some(Format::Svg)) => Language::Svg,
            (None, Some(Format::Image)) => bail!(
                "cannot draw a .{kind} file\n  = help: write a .svg, or pipe the output to `dot -T{kind}`"
            ),
            (None, Some(_)) => bail!(
                "cannot draw a .{kind} file\n  = help: write a .svg, .dot or .mmd, or choose what goes in this file with `--format`"
            ),
        })
    }

    /// The automaton that `--name` picks from a Rust file. Without a name, a lexer comes first.
    fn machine(&self, path: &Path) -> Result<Diagram> {
        if self.stage.is_some_and(|stage| stage != Stage::Minimal) {
            bail!("a Rust file is drawn at `--stage minimal` only");
        }
        self.destination.spare(Some(path))?;
        let machines = Machine::all_in(path).map_err(in_rust_file)?;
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
