//! The workbench.

fn main() -> std::process::ExitCode {
    automata_cli::automata()
}
