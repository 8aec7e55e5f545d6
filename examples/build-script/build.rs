//! Compiles patterns that depend on `projects.txt`, and so cannot be written in a macro.

use std::error::Error;
use std::fs;

use automata_compiler::Dfa;
use automata_compiler::build::Builder;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=projects.txt");
    let projects = fs::read_to_string("projects.txt")?;
    let project = projects.split_whitespace().collect::<Vec<_>>().join("|");
    let ticket = format!("({project})-[1-9][0-9]*");
    let unknown = Dfa::from_pattern("[A-Z]+-[0-9]+")?.difference(&Dfa::from_pattern(&ticket)?)?;

    Builder::new()
        .dfa("TICKET", &ticket)?
        .regex("MENTION", &format!(r"\b{ticket}\b"))?
        .automaton("UNKNOWN_TICKET", &unknown)?
        .function("is_project", &Dfa::from_pattern(&project)?)?
        .file("src/subject.in.rs")?
        .write("patterns.rs")?;
    Ok(())
}
