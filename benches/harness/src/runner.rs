//! A workspace that a benchmark generates, builds and runs.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{Package, repository};

/// Whether the command line asks to stop before the measurements.
pub fn is_build_only() -> bool {
    env::args().any(|argument| argument == "--build-only")
}

/// A generated workspace: libraries of compiled rules or patterns, and programs that use them.
pub struct Runner {
    scratch: &'static Path,
    name: &'static str,
    dependencies: String,
}

impl Runner {
    /// The workspace `name` in `scratch`, which is the benchmark's `CARGO_TARGET_TMPDIR`.
    pub fn new(scratch: &'static str, name: &'static str) -> Self {
        let rivals =
            [("hyperscan", cfg!(feature = "hyperscan")), ("pcre2", cfg!(feature = "pcre2"))];
        let features = Vec::from_iter(rivals.iter().filter(|it| it.1).map(|it| it.0));
        let path = repository().join("benches/harness");
        let dependencies = format!(
            "bench-harness = {{ path = {path:?}, features = {features:?} }}\nregex = \"1\"\n"
        );
        Runner { scratch: Path::new(scratch), name, dependencies }
    }

    /// Adds a library, on which every program depends.
    pub fn library(&mut self, name: &str, dependencies: &str, source: &str) {
        let root = self.scratch.join(self.name);
        self.dependencies += &Package::library(&root, name, dependencies, source);
    }

    /// Builds a stripped program whose `main` is `body`, and returns its path.
    pub fn build(&self, program: &str, body: &str) -> PathBuf {
        let Runner { scratch, name, dependencies } = self;
        let manifest = format!("{dependencies}[profile.release.package.{name}]\nstrip = true");
        let package = Package::new(scratch, name, &manifest);
        package.write(&format!("src/bin/{program}.rs"), &format!("fn main() {{ {body} }}"));
        // The workspace's own target folder has most of the dependencies built.
        let target = scratch.parent().expect("it is in the target folder");
        package.cargo(target, &["build", "--release", "--bin", program]);
        target.join("release").join(program).with_extension(env::consts::EXE_EXTENSION)
    }

    /// Builds a program and runs it with our arguments.
    pub fn run(&self, body: &str) {
        let program = self.build(self.name, body);
        if !is_build_only() {
            let status = Command::new(program).args(env::args_os().skip(1)).status().unwrap();
            assert!(status.success(), "{} failed: {status}", self.name);
        }
    }
}
