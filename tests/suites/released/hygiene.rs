//! No name of the user's breaks generated code. `build.rs` declares every word that the code has.

use automata_runtime::Lex;

#[allow(non_camel_case_types, dead_code, clippy::upper_case_acronyms)]
mod crowded {
    include!(concat!(env!("OUT_DIR"), "/hygiene.rs"));
}

#[test]
fn among_items_of_every_name() {
    use crowded::Token::{self, *};
    let tokens: Vec<_> = Token::lexer("let x = 1 'a b'").flatten().collect();
    assert!(matches!(tokens[..], [Mark, Name("x"), Mark, Number(7), Quote, Text, Quote]));
    assert!(crowded::NAME.accepts("größe"));
    assert_eq!(&crowded::SEARCH.captures("1 ab=").unwrap()[1], "ab");
}
