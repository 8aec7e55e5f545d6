//! Files in the first `.nfa` format keep their languages.

use automata_compiler::{Dfa, Limits, Nfa};

#[test]
fn each_file_means_what_it_did() {
    for (name, pattern) in [
        ("epsilon", r"(a|b)*a[~ε \t]λ?"),
        ("classes", r#"[^"]\\[\[(.]\x7F\x{200B}"#),
        ("bytes", r"(?-u)a\xFF[\x80-\xFE]*"),
        ("nothing", r"[^\s\S]"),
        // Typed, with the liberties that the format allows. `automata convert` wrote the others.
        ("loose", r"[\w--f]*\p{Greek}*"),
    ] {
        let path = format!("{}/machines/{name}.nfa", env!("CARGO_MANIFEST_DIR"));
        let nfa = Nfa::read(path, Limits::default()).unwrap();
        let (read, known) = (nfa.subset_construction().unwrap().dfa, Dfa::from_pattern(pattern));
        assert_eq!(read.distinguishing_word(&known.unwrap()).unwrap(), None, "{name}");
    }
}
