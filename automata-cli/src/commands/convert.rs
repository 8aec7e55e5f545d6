//! `automata convert`.

use anyhow::{Result, bail, ensure};
use automata_compiler::programs;

use crate::Status;
use crate::format::Format;
use crate::output::Destination;
use crate::report::{self, Order};
use crate::source::{Source, SourceArgs, Stage};

const AFTER_HELP: &str = "\
With --steps, an output file that ends in .html gets a page in place of the text.

Examples:
  automata convert '(b|ab*ab*a)*' --to minimal -o counter.nfa
  automata convert -f table.csv --to epsilon-free -o machine.jff
  automata convert counter.nfa --to regex --textbook
  automata convert -f table.md --to regex --steps --order q2,q1,q0";

/// Write the automaton in another form or format, or as a pattern
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Convert {
    #[command(flatten)]
    source: SourceArgs,

    /// What to write [default: nfa, if a format is chosen]
    #[arg(long, value_name = "FORM", required_unless_present_any = ["format", "output"])]
    to: Option<Form>,

    /// How to write an automaton [default: by the output's extension, or else nfa]
    #[arg(long, conflicts_with = "steps")]
    format: Option<Notation>,

    /// Show the working of ε-removal or of state elimination
    #[arg(long)]
    steps: bool,

    #[command(flatten)]
    order: Order,

    #[command(flatten)]
    destination: Destination,
}

#[derive(clap::ValueEnum, Clone, Copy, PartialEq)]
enum Form {
    /// The ε-NFA
    Nfa,
    /// The ε-NFA's states without ε-transitions
    EpsilonFree,
    /// The subset construction, without the dead state
    Dfa,
    /// The minimal DFA, without the dead state
    Minimal,
    /// One pattern, by state elimination
    Regex,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Notation {
    /// A .nfa file
    Nfa,
    /// A transition table, for a spreadsheet
    Csv,
    /// A transition table, with tabs
    Tsv,
    /// A transition table, for notes
    Markdown,
    /// For JFLAP
    Jff,
}

impl Convert {
    pub(super) fn run(self) -> Result<Status> {
        let (source, form) = (self.source.source(), self.to.unwrap_or(Form::Nfa));
        ensure!(self.order.is_empty() || form == Form::Regex, "`--order` is for `--to regex`");
        ensure!(
            self.format.is_none() || form != Form::Regex,
            "`--format` is for an automaton, not for `--to regex`"
        );
        if self.steps || form == Form::Regex {
            self.destination.spare(source.file())?;
        }
        let stage = match form {
            Form::EpsilonFree if self.steps => {
                return report::epsilon_removal(&source)?.write(&self.destination);
            }
            Form::Regex if self.steps => {
                return report::elimination(&source, &self.order)?.write(&self.destination);
            }
            _ if self.steps => bail!(
                "`--steps` is for `--to epsilon-free` and `--to regex`\n  = help: `automata explain` shows the other algorithms"
            ),
            Form::Regex => {
                self.destination.write(Format::Text, &(pattern(&source, &self.order)? + "\n"))?;
                return Ok(Status::Yes);
            }
            Form::Nfa => Stage::Nfa,
            Form::EpsilonFree => Stage::EpsilonFree,
            Form::Dfa => Stage::Dfa,
            Form::Minimal => Stage::Minimal,
        };
        let nfa = source.at(stage)?;
        let (format, text) = match (self.format, self.destination.format()) {
            (Some(Notation::Csv), _) | (None, Some(Format::Csv)) => {
                (Format::Csv, programs::csv(&nfa, ',')?)
            }
            (Some(Notation::Tsv), _) | (None, Some(Format::Tsv)) => {
                (Format::Tsv, programs::csv(&nfa, '\t')?)
            }
            (Some(Notation::Markdown), _) | (None, Some(Format::Markdown)) => {
                (Format::Markdown, programs::markdown(&nfa)?)
            }
            (Some(Notation::Jff), _) | (None, Some(Format::Jflap)) => {
                (Format::Jflap, programs::jflap(&nfa)?)
            }
            _ => (Format::Nfa, nfa.to_string()),
        };
        // The notes around a table, and JFLAP's positions, would be lost.
        if format != Format::Nfa || source.is_document.get() {
            self.destination.spare(source.file())?;
        }
        self.destination.write(format, &text)?;
        Ok(Status::Yes)
    }
}

/// Either automaton can be exponentially smaller than the other, so with no `order` both are tried.
fn pattern(source: &Source, order: &Order) -> Result<String> {
    if !order.is_empty() {
        return Ok(order.eliminate(source)?.1.pattern);
    }
    let syntax = source.options.syntax();
    let from_nfa = source.nfa()?.state_elimination(syntax);
    let from_dfa = source.minimal().and_then(|dfa| Ok(dfa.state_elimination(syntax)?));
    match (from_nfa, from_dfa) {
        (Ok(short), Ok(long)) if short.len() < long.len() => Ok(short),
        (_, Ok(pattern)) => Ok(pattern),
        (only, Err(_)) => Ok(only?),
    }
}
