//! Lists the pages, so that a new one cannot be forgotten.

use std::path::Path;
use std::{env, fs};

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../..");
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut code = String::new();
    for page in docs
        .chain([root.join("README.md")])
        .filter(|path| path.extension().is_some_and(|it| it == "md"))
    {
        let name = page.file_stem().unwrap().to_string_lossy().replace('-', "_").to_lowercase();
        code += &format!("#[doc = include_str!({page:?})]\nmod {name} {{}}\n");
    }
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join("pages.rs"), code).unwrap();
    println!("cargo::rerun-if-changed={}", root.join("docs").display());
}
