//! `automata draw`.

use std::path::Path;

use anyhow::{Result, bail, ensure};
use automata_compiler::programs::{self, Machine};
use automata_compiler::{Dfa, Nfa};

use crate::format::{self, Format};
use crate::output::Destination;
use crate::picture::{Diagram, dot, mermaid, svg, tikz};
use crate::source::{Source, SourceArgs, Stage};
use crate::{Status, in_rust_file};

const AFTER_HELP: &str = "\
A SOURCE that ends in .rs is a Rust file, whose lexer or dfa! is drawn.

Examples:
  automata draw '(b|ab*ab*a)*' -o counter.svg
  automata draw 'a*b*' --stage nfa --format mermaid
  automata draw src/lexer.rs --name Token | dot -Tpdf -o lexer.pdf";

/// A picture has no room to show more states of a subset than this.
const MAX_SUBSET: usize = 100;

/// Draw the automaton
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Draw {
    #[command(flatten)]
    source: SourceArgs,

    /// Which automaton [default: nfa for a file, and otherwise minimal]
    #[arg(long)]
    stage: Option<Stage>,

    /// The language of the picture [default: by the output's extension, or else dot]
    #[arg(long)]
    format: Option<Language>,

    /// Also draw the dead state of a DFA, over --alphabet or else the symbols that it reads
    #[arg(long)]
    dead_state: bool,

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
    /// For LaTeX, with the automata library of TikZ
    Tikz,
}

impl Draw {
    pub(super) fn run(self) -> Result<Status> {
        let diagram = match self.source.rust_file()? {
            Some(path) => self.machine(path)?,
            None if self.name.is_some() => bail!("`--name` is for a Rust file"),
            None => {
                let source = self.source.source();
                self.destination.spare(source.file())?;
                self.automaton(&source)?
            }
        };
        let (format, text) = match self.language()? {
            Language::Dot => (Format::Dot, dot::render(&diagram)),
            Language::Mermaid => (Format::Mermaid, mermaid::render(&diagram)?),
            Language::Svg => (Format::Svg, svg::render(&diagram)?),
            Language::Tikz => (Format::Tikz, tikz::render(&diagram)?),
        };
        self.destination.write(format, &text)?;
        Ok(Status::Yes)
    }

    fn automaton(&self, source: &Source) -> Result<Diagram> {
        let stage =
            self.stage.unwrap_or(if source.is_file() { Stage::Nfa } else { Stage::Minimal });
        let nfa = match stage {
            Stage::Dfa => {
                let (nfa, found) = (source.nfa()?, source.nfa()?.subset_construction()?);
                let name = |subset: &Vec<usize>| {
                    format!(
                        "{{{}}}",
                        Vec::from_iter(subset.iter().take(MAX_SUBSET).map(|&it| nfa.name(it)))
                            .join(",")
                    )
                };
                programs::with_names(found.dfa.to_nfa(), found.subsets.iter().map(name).collect())
            }
            _ => source.at(stage)?,
        };
        let diagram = Diagram::of_nfa(source.title(), &nfa)?;
        if !self.dead_state {
            return Ok(diagram);
        }
        ensure!(
            Dfa::try_from(&nfa).is_ok(),
            "only a DFA has a dead state, and this automaton is not deterministic\n  = help: add `--stage dfa`"
        );
        let (alphabet, is_dead) = (
            source.options.alphabet.as_deref(),
            stage == Stage::Minimal && source.minimal()?.state_count() == 0,
        );
        // A state with no transitions lacks every symbol.
        let all = programs::missing_symbols(&Nfa::new(1), source.nfa()?, alphabet).remove(0);
        Ok(diagram.with_dead_state(
            programs::missing_symbols(&nfa, source.nfa()?, alphabet),
            all,
            is_dead,
        ))
    }

    fn language(&self) -> Result<Language> {
        let kind = self.destination.file().map(format::extension).unwrap_or_default();
        Ok(match (self.format, self.destination.format()) {
            (Some(language), _) => language,
            (None, None | Some(Format::Dot)) => Language::Dot,
            (None, Some(Format::Mermaid)) => Language::Mermaid,
            (None, Some(Format::Svg)) => Language::Svg,
            (None, Some(Format::Tikz)) => Language::Tikz,
            (None, Some(Format::Image)) => bail!(
                "cannot draw a .{kind} file\n  = help: write a .svg, or pipe the output to `dot -T{kind}`"
            ),
            (None, Some(_)) => bail!(
                "cannot draw a .{kind} file\n  = help: write a .svg, .dot, .mmd or .tex, or choose what goes in this file with `--format`"
            ),
        })
    }

    /// The automaton that `--name` picks from a Rust file. Without a name, a lexer comes first.
    fn machine(&self, path: &Path) -> Result<Diagram> {
        if self.stage.is_some_and(|stage| stage != Stage::Minimal) {
            bail!("a Rust file is drawn at `--stage minimal` only");
        }
        ensure!(!self.dead_state, "a Rust file is drawn without `--dead-state`");
        self.destination.spare(Some(path))?;
        let (machines, warnings) = programs::machines(path).map_err(in_rust_file)?;
        warnings.iter().for_each(|warning| crate::warn(warning));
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
