//! A `macro_rules!` that includes files, for `caller/mod.rs` to call from another folder.

/// Checks that every macro reads what Rust's `include_str!` does.
macro_rules! check_includes {
    () => {
        const TEXT: &str = include_str!("shared.pattern");
        static SEARCH: automata::Regex = automata::regex!(include_str!("shared.pattern"));
        #[derive(automata::Extract)]
        #[regex(include_str!("shared.pattern"))]
        struct Place<'h>(&'h str);
        #[derive(automata::Lex, Debug, PartialEq)]
        enum Token {
            #[regex(include_str!("shared.pattern"), |lex| lex.slice().len())]
            Place(usize),
        }

        assert_eq!((TEXT, SEARCH.as_str()), ("beside the (call)", TEXT));
        assert_eq!(automata::dfa!(include_str!(concat!("shared", ".pattern"))).pattern(), TEXT);
        assert_eq!(automata::regex_set![include_str!("shared.pattern")].patterns(), [TEXT]);
        assert_eq!(Place::extract("beside the call").unwrap().0, "call");
        assert!(Token::lexer("beside the call").eq([Ok(Token::Place(15))]));
    };
}

/// Its file is only beside this one, where Rust would not look.
macro_rules! word {
    () => {
        automata::dfa!(include_str!("word.pattern"))
    };
}
