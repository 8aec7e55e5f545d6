//! Packages that a benchmark writes and builds as it runs, outside the workspace.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The root of this repository, which is also the package `automata-dfa`.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).expect("this is benches/harness")
}

/// A generated package.
pub struct Package {
    /// Where its manifest is.
    pub folder: PathBuf,
}

impl Package {
    /// The root of a new workspace in `parent`, with the versions of this repository's lock file.
    /// `dependencies` ends its manifest, so other tables may follow them.
    pub fn new(parent: impl AsRef<Path>, name: &str, dependencies: &str) -> Self {
        let package = Self::create(parent.as_ref(), name, &format!("{dependencies}\n[workspace]"));
        fs::copy(repository().join("Cargo.lock"), package.folder.join("Cargo.lock")).unwrap();
        package
    }

    /// A library in the workspace of `root`. Returns the line by which `root` can depend on it.
    pub fn library(root: &Path, name: &str, dependencies: &str, source: &str) -> String {
        Self::create(root, name, dependencies).write("src/lib.rs", source);
        format!("{name} = {{ path = {name:?} }}\n")
    }

    fn create(parent: &Path, name: &str, dependencies: &str) -> Self {
        let package = Package { folder: parent.join(name) };
        let head = format!("[package]\nname = {name:?}\nedition = \"2024\"");
        package.write("Cargo.toml", &format!("{head}\n[dependencies]\n{dependencies}\n"));
        package
    }

    /// Writes a file, unless it has this text already: Cargo would build it again.
    pub fn write(&self, file: &str, text: &str) {
        let path = self.folder.join(file);
        if !fs::read_to_string(&path).is_ok_and(|old| old == text) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }

    /// Runs Cargo here, with `target` as its target folder. Panics if it fails.
    pub fn cargo(&self, target: impl AsRef<Path>, arguments: &[&str]) {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(arguments).env("CARGO_TARGET_DIR", target.as_ref()).current_dir(&self.folder);
        assert!(cargo.status().unwrap().success(), "Cargo failed in {}", self.folder.display());
    }
}
