//! What a user of the regex crate types first. Each line gets one error, which names the macro.

use automata::{Dfa, Regex, RegexSet, bytes};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let _ = Regex::new("a+");
    assert!(Regex::new("a+").unwrap().is_match("a"));
    assert!(bytes::Regex::new(&format!("a{}", 1))?.is_match(b"a1"));
    assert!(RegexSet::new(["a", "b"])?.is_match("a"));
    let _ = Dfa::new("a+");
    Ok(())
}
