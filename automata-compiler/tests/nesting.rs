//! Every way into the compiler, with patterns that nest more deeply than a small stack could recurse.

use automata_compiler::macros::{self, Expand, Files};
use automata_compiler::{Limits, Nfa, Syntax};
use automata_theory::testing::on_a_stack_of;
use proc_macro2::TokenStream;
use quote::quote;

const LEVELS: usize = 1500;
const MAX_STATES: usize = 1_000_000;

/// What stands before and after an `a`, once for each level.
const SHAPES: [(&str, &str); 10] = [
    ("(", ")"),
    ("(a", ")?"),
    ("(?:b|", "c)"),
    ("(?:^|(", "))"),
    ("(?:", ")+?"),
    ("(?=", ")"),
    ("(?<!(?:b|", "))"),
    ("[b", "]"),
    ("[", "&&[a-z]]"),
    ("(?i:", ")"),
];

fn nested((before, after): (&str, &str), innermost: &str) -> String {
    before.repeat(LEVELS) + innermost + &after.repeat(LEVELS)
}

/// Expands what `input` makes of a pattern of each shape, in which `(?&a)` is the letter `a`, on a stack of `kib`.
fn expand_each(kib: usize, expand: Expand, input: fn(&str, TokenStream) -> TokenStream) {
    on_a_stack_of(kib, move || {
        for shape in SHAPES {
            let options = quote!(max_states = #MAX_STATES, subpattern a = "a");
            let input = input(&format!("{}[a-z]", nested(shape, "(?&a)")), options);
            if let Err(error) = expand(&quote!(automata), input, &mut Files::of_cargo()) {
                panic!("{shape:?}: {:.200}", error.to_string());
            }
        }
    });
}

#[test]
fn a_recogniser_compiles() {
    // The plan of a recogniser is a large value, however flat its pattern.
    expand_each(512, macros::dfa::expand, |pattern, options| quote!(#pattern, #options));
}

#[test]
fn a_search_compiles() {
    expand_each(128, macros::regex::expand, |pattern, options| quote!(#pattern, #options));
}

#[test]
fn a_set_compiles() {
    // With this many rules, a set looks for the factors of each.
    expand_each(128, macros::regex_set::expand, |pattern, options| {
        let words = (0..64).map(|number| format!("word{number}"));
        quote!(#pattern, #(#words,)* #options)
    });
}

#[test]
fn a_lexer_compiles() {
    expand_each(128, macros::lex::expand, |pattern, options| {
        quote!(
            #[lex(#options)]
            enum Token {
                #[regex(#pattern, ignore(ascii_case))]
                Deep,
            }
        )
    });
}

#[test]
fn fields_compile() {
    expand_each(128, macros::extract::expand, |pattern, options| {
        let pattern = format!("(?<field>x){pattern}");
        quote!(
            #[regex(#pattern)]
            #[extract(#options)]
            struct Deep {
                field: char,
            }
        )
    });
}

#[test]
fn the_workbench_gives_the_right_language() {
    on_a_stack_of(128, || {
        for (syntax, pattern, accepted, rejected) in [
            (Syntax::Regex, nested(("(a", ")?"), "b"), "aaa", "aab"),
            (Syntax::Regex, nested(("(?!(?!", "))"), "a") + ".", "a", "b"),
            (Syntax::Regex, nested(("[^[^", "]]"), "a"), "a", "b"),
            (Syntax::Textbook, nested(("(b + a", ")"), "c"), "aab", "aac"),
        ] {
            let nfa = Nfa::thompson(&pattern, syntax, Limits::with_max_states(MAX_STATES)).unwrap();
            assert!(nfa.clone().accepts(accepted) && !nfa.accepts(rejected), "{pattern:.20}");
        }
    });
}
