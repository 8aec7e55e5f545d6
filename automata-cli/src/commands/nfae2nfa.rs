//! `nfae2nfa`.

use std::path::PathBuf;

use anyhow::Result;
use automata_compiler::Limits;

use crate::format::Format;
use crate::machine::Machine;
use crate::output::Destination;
use crate::{Status, warn};

const AFTER_HELP: &str = "\
The result has the same states and the same start. Exit status: 0 done, 2 error.

Examples:
  nfae2nfa in.nfa out.nfa
  nfae2nfa machine.nfa machine.nfa
  automata convert 'a*b*' --to nfa | nfae2nfa -";

/// Remove the ε-transitions of a .nfa file
#[derive(clap::Parser)]
#[command(name = "nfae2nfa", version, after_help = AFTER_HELP, arg_required_else_help = true)]
pub(crate) struct Nfae2nfa {
    /// The file to read, or - for standard input
    #[arg(required_unless_present = "completions")]
    input: Option<PathBuf>,

    /// The file to write, which may be the same one [default: standard output]
    output: Option<PathBuf>,

    /// Raise the size limits, as in `automata` [default: 100000]
    #[arg(long, value_name = "N")]
    max_states: Option<usize>,

    /// Print a script that completes this command in a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<clap_complete::Shell>,
}

impl Nfae2nfa {
    pub(crate) fn run(self) -> Result<Status> {
        let destination = Destination { output: self.output };
        if let Some(shell) = self.completions {
            return super::completions::<Self>(shell, &destination);
        }
        let limits = self.max_states.map_or_else(Limits::default, Limits::with_max_states);
        let input = self.input.unwrap_or("-".into());
        let machine = Machine::read(&input, limits)?;
        machine.warnings().iter().for_each(|warning| warn(warning));
        if !machine.is_nfa_file() {
            destination.spare(Some(&input))?;
        }
        destination.write(Format::Nfa, &machine.nfa.remove_epsilon()?.to_string())?;
        Ok(Status::Yes)
    }
}
