//! Adds re2c as a rival when `RE2RUST` names its program.

use std::env;
use std::path::Path;
use std::process::Command;

fn main() {
    println!("cargo::rustc-check-cfg=cfg(re2c)");
    println!("cargo::rerun-if-env-changed=RE2RUST");
    println!("cargo::rerun-if-changed=json.re");
    let Some(program) = env::var_os("RE2RUST") else { return };
    let output = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join("json.rs");
    let status = Command::new(&program)
        .args(["--lang", "rust", "json.re", "-o"])
        .arg(output)
        .status()
        .unwrap_or_else(|error| panic!("RE2RUST={}: {error}", program.display()));
    assert!(status.success(), "re2c failed");
    println!("cargo::rustc-cfg=re2c");
}
