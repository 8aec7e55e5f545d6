//! Faults that users of other lexer generators reported. The answers are those of logos 0.16.2.
//!
//! Those that must not compile are in the errors suite. One has a rule that can never win,
//! and so compiles only under the name of logos: it is in that suite too.

use automata::Lex;

/// A test that the rules give these tokens, each a name and a span, where `error` is an error.
macro_rules! report {
    ($test:ident: $(skip $skip:literal)? { $($rules:tt)* } $input:literal => $($name:ident $span:expr),*) => {
        #[test]
        fn $test() {
            #[derive(Lex, Debug)]
            #[lex($(skip $skip)?)]
            enum Token { $($rules)* }

            let name = |token: Result<Token, ()>| token.map_or("error".into(), |t| format!("{t:?}"));
            let tokens: Vec<_> = Token::lexer($input).spanned().map(|(t, span)| (name(t), span)).collect();
            assert_eq!(tokens, [$((stringify!($name).to_string(), $span)),*]);
        }
    };
}

// No fall-back to last accepted token.
report! { logos_227: {
    #[regex("a+b")] A,
    #[token("a")] B,
} "aa" => B 0..1, B 1..2 }

report! { logos_338: {
    #[token("0b1")] A,
    #[token(".")] B,
    #[token("0")] C,
    #[regex(r"0b[0-1]+\.[0-1]+f")] D,
} "0b1.0" => A 0..3, B 3..4, C 4..5 }

report! { logos_338_again: {
    #[token("AB")] A,
    #[token("C")] B,
    #[regex("A[BC]+D")] C,
} "ABC" => A 0..2, B 2..3 }

report! { logos_173: {
    #[regex("[0-9]+")] A,
    #[regex(r"(\d+[.]\d*f)")] B,
    #[regex("[a-zA-Z_][a-zA-Z_0-9]*")] C,
    #[token(".", priority = 100)] D,
} "a.0.0.0.0" =>
    C 0..1, D 1..2, A 2..3, D 3..4, A 4..5, D 5..6, A 6..7, D 7..8, A 8..9 }

report! { logos_420: skip r".|[\r\n]" {
    #[regex("[a-zA-Y]+", priority = 3)] B,
    #[regex("[0-9]+", priority = 3)] C,
    #[regex("[a-zA-Z0-9]*[Z][a-zA-Z0-9]*", priority = 3)] D,
} "hello 42world fooZfoo" => B 0..5, C 6..8, B 8..13, D 14..21 }

report! { logos_358: skip r"/\*([^*]|\*[^/])+\*/|[ \t\n\f]+" {
    #[regex(r"[a-zA-Z][a-zA-Z0-9]*[\s]*:[\s]*[^:;][^;]*")] B,
    #[token("include")] C,
    #[token(";")] D,
    #[regex("[a-zA-Z]*(::[a-zA-Z]*)+")] E,
} "include some::path" => C 0..7, E 8..18 }

report! { logos_54: {
    #[regex("em|ex|ch|rem|vw|vh|vmin|vmax")] A,
    #[regex("[+-]?[0-9]*[.]?[0-9]+(?:[eE][+-]?[0-9]+)?")] B,
} "40em" => B 0..2, A 2..4 }

report! { logos_40: {
    #[regex("~m[0-9]+")] A,
    #[regex("~m[a-z]+")] B,
    #[token("~")] C,
} "~ " => C 0..1, error 1..2 }

report! { lexgen_21: {
    #[regex("a+b")] A,
    #[token("a")] B,
} "aaaa" => B 0..1, B 1..2, B 2..3, B 3..4 }

// Fall-back picks wrong token.
report! { logos_265: {
    #[regex(r"[ \t]+", priority = 1)] A,
    #[regex("[a-zA-Z][a-zA-Z0-9]*", priority = 1)] B,
    #[token("not", priority = 50)] C,
    #[token("not in", priority = 60)] D,
} "not word" => C 0..3, A 3..4, B 4..8 }

report! { logos_265_again: {
    #[token("Foo")] A,
    #[token("FooBar")] B,
    #[regex("FooBarQux")] C,
} "FooBarQ" => B 0..6, error 6..7 }

// Token span runs past its match.
report! { logos_509: {
    #[regex("/", priority = 1)] A,
    #[regex(r"/\*[^\*]*\*+([^/\*][^\*]*\*+)*/", priority = 2)] B,
    #[regex(r"/\*\*[^\*]*\*+([^/\*][^\*]*\*+)*/", priority = 3)] C,
} "/** " => A 0..1, error 1..2, error 2..3, error 3..4 }

report! { logos_399: skip r"[ \t\r\n]+" {
    #[regex("/dts-v1")] B,
    #[regex("/dfoo")] C,
    #[regex("/[a-z-]+/")] D,
    #[regex("[a-z-]+")] E,
    #[token("/")] F,
} "/dts-v\n" => F 0..1, E 1..6 }

report! { logos_264: skip r"[ \t\n\f]+" {
    #[regex("0[oO](_?[0-7])+")] A,
    #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] B,
} "0o123_" => A 0..5, B 5..6 }

// Loop overlaps what follows it; match missed.
report! { logos_394: {
    #[regex("[a-z]+")] A,
    #[regex(r"([a-z]+\.)+[a-z]+")] B,
} "foo.bar" => B 0..7 }

report! { logos_195: {
    #[token("/")] A,
    #[token("//")] B,
    #[regex(r"\[.+\]")] C,
    #[regex(r"\w+")] D,
} "//sdsd[asa]//" => B 0..2, D 2..6, C 6..11, B 11..13 }

// Wildcard and range after a shared prefix.
report! { lexgen_31: {
    #[regex("'(?s:.)'")] A,
    #[regex("'[a-z]+")] B,
} "'a'" => A 0..3 }

// Overlapping ranges not split.
report! { lexgen_2: {
    #[regex("[a-b]1")] A,
    #[regex("[a-c]2")] B,
} "a2" => B 0..2 }

// Run-time stack overflow; loop body can be empty.
report! { logos_272: {
    #[token("other")] A,
    #[regex("-?[0-9](?:[0-9_]?)+")] B,
} "32_212" => B 0..6 }

report! { logos_269: {
    #[regex(r#""(?:|\\[^\n])*""#)] A,
} r#""fubar""# =>
    error 0..1, error 1..2, error 2..3, error 3..4, error 4..5, error 5..6, error 6..7 }

// Multi-byte character split.
report! { logos_202: {
    #[regex(r"[\u{0}-\u{10FFFF}]")] A,
} "\u{3A9}" => A 0..2 }

report! { logos_375: skip r"[\s\n]+" {
    #[regex(".", priority = 6)] B,
} "\u{E853}" => B 0..3 }

// By design: tuple index read as a float.
report! { logos_468: skip r"[ \t\n]+" {
    #[regex("[a-zA-Z_][0-9a-zA-Z_]*", priority = 30)] B,
    #[token(".", priority = 30)] C,
    #[regex(r"[+-]?[0-9_]+\.[0-9_]*", priority = 50)] D,
    #[regex(r"[+-]?[0-9_]*\.[0-9_]+", priority = 49)] E,
    #[regex("[+]?[0-9_]+")] F,
} "tuple.1 .25 1234" => B 0..5, E 5..7, E 8..11, F 12..16 }
