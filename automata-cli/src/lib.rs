//! The programs `automata` and `nfae2nfa`. For a library, see `automata-compiler`.

mod commands;
mod format;
mod lines;
mod machine;
mod output;
mod picture;
mod report;
mod source;
mod strings;

use std::io::Write;
use std::process::ExitCode;

use anstyle::AnsiColor;
use clap::Parser;

/// Runs `automata` on the arguments of this process.
pub fn automata() -> ExitCode {
    exit(commands::Automata::parse().run())
}

/// Runs `nfae2nfa` on the arguments of this process.
pub fn nfae2nfa() -> ExitCode {
    exit(commands::nfae2nfa::Nfae2nfa::parse().run())
}

/// How a command ended, and its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Yes = 0,
    No = 1,
    Error = 2,
}

fn exit(result: anyhow::Result<Status>) -> ExitCode {
    ExitCode::from(result.unwrap_or_else(|error| complain(&error)) as u8)
}

/// Prints `error` on standard error.
fn complain(error: &anyhow::Error) -> Status {
    say("error", AnsiColor::Red, &describe(error));
    Status::Error
}

fn warn(message: &str) {
    say("warning", AnsiColor::Yellow, message);
}

fn say(kind: &str, colour: AnsiColor, message: &str) {
    let style = colour.on_default().bold();
    // If standard error is closed too, the exit status is all that can be said.
    let _ = writeln!(anstream::stderr(), "{style}{kind}:{style:#} {message}");
}

/// Whether `path` is `-`, which names standard input or standard output.
fn is_dash(path: &std::path::Path) -> bool {
    path.as_os_str() == "-"
}

/// An error in a Rust file. Its limits are set by the macros' option, so that advice stands.
fn in_rust_file(error: automata_compiler::Error) -> anyhow::Error {
    anyhow::anyhow!("{error}")
}

/// The compiler's advice names the macros' option, which is a flag here.
fn describe(error: &anyhow::Error) -> String {
    let text = format!("{error:#}");
    match error.downcast_ref::<automata_compiler::Error>().and_then(|error| error.limit()) {
        Some(_) => text
            .replace("`max_states = ", "`--max-states ")
            .replace("`max_states`", "`--max-states`"),
        None => text,
    }
}
