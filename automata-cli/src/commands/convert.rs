//! `automata convert`.

use anyhow::Result;

use crate::Status;
use crate::format::Format;
use crate::output::Destination;
use crate::source::{Source, SourceArgs, Stage};

const AFTER_HELP: &str = "\
Examples:
  automata convert '(b|ab*ab*a)*' --to minimal -o counter.nfa
  automata convert counter.nfa --to regex
  automata convert counter.nfa --to regex --textbook";

/// Write the automaton as a .nfa file, or as a pattern
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Convert {
    #[command(flatten)]
    source: SourceArgs,

    /// What to write
    #[arg(long, value_name = "FORM")]
    to: Form,

    #[command(flatten)]
    destination: Destination,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Form {
    /// The ε-NFA
    Nfa,
    /// The same states without ε-transitions
    EpsilonFree,
    /// The subset construction, without the dead state
    Dfa,
    /// The minimal DFA, without the dead state
    Minimal,
    /// One pattern, by state elimination
    Regex,
}

impl Convert {
    pub(super) fn run(self) -> Result<Status> {
        let source = self.source.source();
        let text = match self.to {
            Form::Nfa => source.at(Stage::Nfa)?.to_string(),
            Form::EpsilonFree => source.at(Stage::EpsilonFree)?.to_string(),
            Form::Dfa => source.at(Stage::Dfa)?.to_string(),
            Form::Minimal => source.at(Stage::Minimal)?.to_string(),
            Form::Regex => {
                self.destination.spare(source.file())?;
                pattern(&source)? + "\n"
            }
        };
        let format = if matches!(self.to, Form::Regex) { Format::Text } else { Format::Nfa };
        self.destination.write(format, &text)?;
        Ok(Status::Yes)
    }
}

/// Either automaton can be exponentially smaller than the other, so both are tried.
fn pattern(source: &Source) -> Result<String> {
    let syntax = source.options.syntax();
    let from_nfa = source.nfa()?.state_elimination(syntax);
    let from_dfa = source.minimal().and_then(|dfa| Ok(dfa.state_elimination(syntax)?));
    match (from_nfa, from_dfa) {
        (Ok(short), Ok(long)) if short.len() < long.len() => Ok(short),
        (_, Ok(pattern)) => Ok(pattern),
        (only, Err(_)) => Ok(only?),
    }
}
