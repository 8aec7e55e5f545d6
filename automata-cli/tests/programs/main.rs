//! Both programs, run as a user would run them.

mod conventions;
mod converting;
mod destinations;
mod generating;
mod grading;
mod matching;
mod notation;
mod pictures;
mod rust_files;
mod showing;
mod working;

use std::fs;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::Command;

const AUTOMATA: &str = env!("CARGO_BIN_EXE_automata");
const NFAE2NFA: &str = env!("CARGO_BIN_EXE_nfae2nfa");
/// The words over 0 and 1 that end in 01.
const TABLE: &str = "δ,0,1,ε\n→q0,\"{q0,q1}\",q0,∅\nq1,∅,q2,∅\nq2,∅,∅,done\n*done,∅,∅,∅\n";
const COUNTER: &str = "(b|ab*ab*a)*";

fn machine(name: &str) -> String {
    format!("{}/../tests/machines/{name}.nfa", env!("CARGO_MANIFEST_DIR"))
}

/// An empty folder to run in.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        Folder(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &[&str], input: &[u8]) -> Ran {
        let mut stdin = tempfile::tempfile().unwrap();
        stdin.write_all(input).and_then(|()| stdin.rewind()).unwrap();
        let output = Command::new(program)
            .args(arguments)
            .current_dir(&self.0)
            .stdin(stdin)
            .output()
            .unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            status: output.status.code().unwrap(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    fn automata(&self, arguments: &[&str]) -> Ran {
        self.run(AUTOMATA, arguments, b"")
    }
}

fn automata(arguments: &[&str]) -> Ran {
    Folder::new().automata(arguments)
}

impl Ran {
    /// The output of a run that ended with `status` and had no complaint.
    #[track_caller]
    fn with(self, status: i32) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (status, ""), "{}", self.stdout);
        self.stdout
    }

    #[track_caller]
    fn ok(self) -> String {
        self.with(0)
    }

    #[track_caller]
    fn fails(self, message: &str) {
        assert!(
            self.status == 2 && self.stdout.is_empty() && self.stderr.contains(message),
            "{self:#?}"
        );
    }
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part:?} in:\n{text}");
    }
}
