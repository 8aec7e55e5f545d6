//! The parsers of patterns and `.nfa` files never panic, and what they read survives being written.

#![no_main]

use automata_compiler::{Dfa, Limits, Nfa, Syntax};
use automata_fuzz::limits;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let patterns = str::from_utf8(data).into_iter().flat_map(|text| {
        [Syntax::Textbook, Syntax::Regex].map(|syntax| Nfa::thompson(text, syntax, limits()))
    });
    for result in patterns.chain([Nfa::parse(data, "fuzz.nfa", limits())]) {
        match result {
            Ok(nfa) => round_trips(&nfa),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
});

fn round_trips(nfa: &Nfa) {
    let written = nfa.to_string();
    let again = Nfa::parse(&written, "written.nfa", limits()).unwrap();
    assert_eq!(again.to_string(), written);

    let (Ok(before), Ok(after)) = (nfa.subset_construction(), again.subset_construction()) else {
        return;
    };
    let before = before.dfa.minimize().with_limits(Limits::default());
    assert!(before.is_equivalent(&after.dfa).unwrap());
    if before.state_count() > 8 {
        return;
    }
    for syntax in [Syntax::Regex, Syntax::Textbook] {
        if let Ok(pattern) = before.state_elimination(syntax)
            && pattern.len() < 300
        {
            let back = Dfa::compile(&pattern, syntax, Limits::default()).unwrap();
            assert!(before.is_equivalent(&back).unwrap(), "{pattern}");
        }
    }
}
