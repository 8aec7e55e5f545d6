//! The command line. Each command has its arguments and its work in one file.

mod compare;
mod convert;
mod draw;
mod explain;
mod generate;
mod grade;
mod matching;
pub(crate) mod nfae2nfa;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};

use crate::Status;
use crate::format::Format;
use crate::output::Destination;

const AFTER_HELP: &str = "\
SOURCE is a pattern in the syntax of the regex crate, or a file if it ends in .nfa or .jff.
With -f, any file is read: .nfa, JFLAP, or a transition table in CSV, TSV or Markdown.
Exit status: 0 yes or done, 1 no, 2 error.

Examples:
  automata match '[0-9]{4}-[0-9]{2}' dates.txt
  automata explain '(b|ab*ab*a)*' --input abaa
  automata draw '(b|ab*ab*a)*' -o counter.svg
  automata convert machine.nfa --to regex
  automata compare --textbook '(a+b)*' '(a*b)*'
  automata grade solution.jff answers/
  automata generate '[a-z_]+' --name is_name";

/// A workbench for regular expressions and finite automata
#[derive(Parser)]
#[command(name = "automata", version, propagate_version = true, after_help = AFTER_HELP)]
pub(crate) struct Automata {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Match(matching::Match),
    Convert(convert::Convert),
    Explain(explain::Explain),
    Draw(draw::Draw),
    Compare(compare::Compare),
    Grade(grade::Grade),
    Generate(generate::Generate),
    /// Print a script that completes these commands in a shell
    #[command(after_help = "Example:\n  source <(automata completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
        #[command(flatten)]
        destination: Destination,
    },
}

impl Automata {
    pub(crate) fn run(self) -> Result<Status> {
        match self.command {
            Command::Match(command) => command.run(),
            Command::Convert(command) => command.run(),
            Command::Explain(command) => command.run(),
            Command::Draw(command) => command.run(),
            Command::Compare(command) => command.run(),
            Command::Grade(command) => command.run(),
            Command::Generate(command) => command.run(),
            Command::Completions { shell, destination } => completions::<Self>(shell, &destination),
        }
    }
}

fn completions<P: CommandFactory>(
    shell: clap_complete::Shell,
    destination: &Destination,
) -> Result<Status> {
    // Into memory first, because the generator panics on a closed pipe.
    let (mut command, mut script) = (P::command(), Vec::new());
    let name = command.get_name().to_string();
    clap_complete::generate(shell, &mut command, name, &mut script);
    destination.write(Format::Script(shell), &String::from_utf8(script)?)?;
    Ok(Status::Yes)
}
