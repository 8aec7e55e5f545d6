//! What a plain `cargo bench` runs: each benchmark in turn, with the same arguments.
//!
//! Each has a run of Cargo to itself, so that none turns on features of another's rivals.

use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, fs};

fn main() -> ExitCode {
    let benches = Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this is benches/all");
    let folders = fs::read_dir(benches).unwrap().map(|entry| entry.unwrap().path());
    let mut folders = Vec::from_iter(folders.filter(|folder| folder.join("main.rs").exists()));
    folders.sort();
    for folder in folders {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["bench", "--manifest-path"]).arg(folder.join("Cargo.toml")).arg("--");
        let arguments = env::args_os().skip(1).filter(|argument| argument != "--bench");
        if !cargo.args(arguments).status().expect("Cargo runs").success() {
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
