//! Removes the ε-transitions of a `.nfa` file.

fn main() -> std::process::ExitCode {
    automata_cli::nfae2nfa()
}
