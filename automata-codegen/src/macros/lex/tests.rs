//! The derive's errors. That its lexers are right is tested on compiled code, in tests/suites.

use quote::quote;

use crate::macros::Files;

fn expand(item: &str) -> syn::Result<proc_macro2::TokenStream> {
    super::expand(&quote!(a), item.parse().unwrap(), &mut Files::of_cargo()).map(|it| it.tokens)
}

/// The messages of the errors in an enum with these attributes and variants.
fn errors(attributes: &str, variants: &str) -> Vec<String> {
    errors_of(&format!("#[lex({attributes})] enum Token {{ {variants} }}"))
}

fn errors_of(item: &str) -> Vec<String> {
    let errors = expand(item).err();
    errors.into_iter().flatten().map(|error| error.to_string()).collect()
}

#[track_caller]
fn assert_errors(errors: Vec<String>, expected: &[&str]) {
    let agree = errors.iter().zip(expected).all(|(error, part)| error.contains(part));
    assert!(agree && errors.len() == expected.len(), "{errors:#?}");
}

#[test]
fn what_older_versions_of_logos_had_gets_advice() {
    for (item, advice) in [
        ("enum T { #[error] Error }", "the lexer yields `Result<Token, ()>`"),
        ("#[logos(source = Rope)] enum T {}", "`str` or `[u8]`"),
    ] {
        let output = super::derive_logos(item.parse().unwrap()).to_string();
        assert!(output.contains(advice), "{output}");
    }
    let with_thiserror = r#"enum T { #[error("a")] #[token("a")] A }"#;
    assert!(
        !super::derive_logos(with_thiserror.parse().unwrap()).to_string().contains("compile_error")
    );
}

#[test]
fn a_unicode_word_boundary_among_bytes_is_told_why() {
    for (other, cause) in [("(?<=c)b", "look-around in any rule"), (r"(?-u:\xFF)", "other bytes")] {
        let variants = format!(r#"#[regex(r"a\b")] A, #[regex({other:?})] B"#);
        assert_errors(errors("utf8 = false", &variants), &[cause]);
    }
}

#[test]
fn a_tie_names_both_rules_and_a_shortest_input() {
    assert_eq!(
        errors("", r#"#[regex("[a-zA-Z]+")] Word, #[regex("[a-zA-Z0-9+/]+=*")] Base64"#),
        ["`Word` and `Base64` both match \"a\", at the same priority (2)\n  \
            = help: give one of them a higher `priority = ...`"]
    );
    let twice = r#"#[token("if")] A, #[token("if")] B, #[regex("[a-z]+")] C"#;
    assert_errors(errors("", twice), &[r#"`A` and `B` both match "if""#]);
    let bytes = r#"#[regex(b"x+\xFF")] #[token("y")] A"#;
    assert_errors(
        errors(r#"utf8 = false, skip b"x.""#, bytes),
        &[r#"the rule `x+\xFF` of `A` and the skip rule `x.` both match b"x\xff""#],
    );
}

#[test]
fn rules_that_cannot_meet_do_not_tie() {
    let overruled = r#"#[regex("ab+")] A, #[regex("a+b")] B, #[token("ab", priority = 9)] C"#;
    let modes = r#"#[token("a", push = m)] A, #[token("a", mode = m)] B"#;
    let contexts =
        r#"#[token("a", followed_by = "b+c")] A, #[token("a", not_followed_by = "b")] B"#;
    let assertions = r#"#[regex(r"a\b")] A, #[regex(r"a\B")] B"#;
    for variants in [overruled, modes, contexts, assertions] {
        assert_errors(errors("", variants), &[]);
    }
    let overlap = r#"#[token("a", followed_by = "b+")] A, #[token("a", followed_by = "[bc]d")] B"#;
    assert_errors(errors("", overlap), &[r#"both match "a" before "bd""#]);
    // Before "aa", the lazy rule has ended at the `<` already.
    let lazy = |rule: &str| {
        format!(
            r#"#[regex("<.*?", followed_by = "aa")] A, #[token({rule}, priority = 2, followed_by = "a")] B"#
        )
    };
    assert_errors(errors("", &lazy(r#""<a""#)), &[]);
    assert_errors(errors("", &lazy(r#""<ab""#)), &[r#"both match "<ab" before "aa""#]);
}

#[test]
fn a_rule_that_can_never_win_is_an_error_but_for_logos_a_warning() {
    let variants = r#"#[token("if")] If, #[regex("[a-z]+", priority = 9)] Name"#;
    let message = "`If` can never win: `Name` hides it, as on \"if\"\n  \
        = help: raise its `priority` from 4 to 10, or remove it";
    assert_eq!(errors("", variants), [message]);
    let output =
        super::derive_logos(format!("enum T {{ {variants} }}").parse().unwrap()).to_string();
    assert!(output.contains("`If` can never win") && !output.contains("compile_error"));

    let finite = r#"#[token("a", priority = 3)] A, #[regex("a{1}|a")] B"#;
    assert_errors(errors("", finite), &["`B` can never win: `A` hides it"]);
    assert_errors(errors("", r#"#[regex("a" & "b")] A"#), &["`A` matches nothing"]);
    assert_errors(errors("", r#"#[token("a", not_followed_by = "b*")] A"#), &["no text meets"]);
}

#[test]
fn all_errors_come_at_once() {
    let attributes = r#"skipp " ", extras = u8, extras = u8, subpattern bad = "[", skip "(?&bad)""#;
    let variants = r#"#[token("a", priorty = 1)] A, #[token("b")] B(u8, u8), #[regex("(" | ")")] C,
        #[regex("(?&nope)")] D, #[token(b"\xFF")] E, #[regex("e*")] F, #[token("f", push = m)] G"#;
    let expected = [
        "unknown option `skipp`",
        "`extras` is given twice",
        "unknown option `priorty`",
        "one unnamed field at most",
        "unclosed character class",
        "the mode `m` has no rules",
        "unclosed group",
        "unopened group",
        "there is no subpattern `nope`",
        "can match invalid UTF-8",
        "`F` can match the empty string",
    ];
    assert_errors(errors(attributes, variants), &expected);
}

#[test]
fn each_misuse_has_its_own_message() {
    for (item, message) in [
        ("struct T;", "only for an enum"),
        (r#"#[regex("a")] enum T {}"#, "belongs on a variant"),
        (r#"enum T { #[lex(skip "a")] A }"#, "belongs on the enum"),
        (r#"#[lex(skip = "a")] enum T {}"#, "with no `=`"),
        (r#"#[lex(skip("a", 1, 2))] enum T {}"#, "expected an option"),
        ("#[lex(source = [u8])] enum T {}", "utf8 = false"),
        ("#[lex(max_depth = 0)] enum T {}", "from 1 to 65535"),
        ("#[lex(type U = u8)] enum T {}", "no type parameter `U`"),
        ("#[lex(lifetime = 'b)] enum T<'a> {}", "no lifetime `'b`"),
        ("enum T<'a, 'b> {}", "which lifetime is the source's?"),
        ("enum T { #[token] A }", "parentheses"),
        ("enum T { #[token(NAME)] A }", "expected a pattern"),
        (r#"enum T { #[token("")] A }"#, "empty string"),
        (r#"enum T { #[regex(r"\b")] A }"#, "empty string"),
        (r#"enum T { #[token("a", ignore(width))] A }"#, "expected `case`"),
        (r#"enum T { #[token("a", f, callback = g)] A }"#, "`callback` is given twice"),
        (r#"enum T { #[token("a", mode = mian)] A }"#, "no rule enters the mode `mian`"),
        ("enum T { #[lex(end)] A(u8) }", "has no fields"),
        ("enum T { #[lex(end)] A, #[lex(end)] B }", "is `A` already"),
        (r#"#[lex(skip " *")] enum T {}"#, "empty string"),
        (r#"enum T { #[regex("(?=b)")] A }"#, "empty string"),
        (
            r#"enum T { #[regex("a" | "b", followed_by = "c(?!d)")] A }"#,
            "neither it nor its rule has operators",
        ),
        (r#"enum T { #[regex("(?<x>a(?=bc)b)")] A { x: u8 } }"#, "inner assertion"),
        (r#"enum T { #[regex("(?<=a)x")] A, #[regex("(?<=[ab])x")] B }"#, "x"),
        (r#"#[lex(utf8 = false)] enum T { #[regex(r"(?<=a\b).")] A }"#, r"`(?-u:\b)`"),
        (r#"#[lex(utf8 = false, skip b"\xFF")] enum T { #[regex(r"a\b")] A }"#, r"`(?-u:\b)`"),
    ] {
        assert_errors(errors_of(item), &[message]);
    }
}

#[test]
fn limits_apply() {
    let variants = r#"#[token("c")] A, #[regex("[ab]*a[ab]{9}")] B"#;
    assert_errors(errors("max_states = 500", variants), &["past the limit of 500 states"]);
    assert_errors(errors("max_states = 5000", variants), &[]);

    let doubled = |n: usize| format!(r#"subpattern p{} = "(?&p{n})(?&p{n})","#, n + 1);
    let long = format!(r#"subpattern p0 = "(?x) #{}\n a","#, "-".repeat(100_000));
    let attributes = long + &(0..40).map(doubled).collect::<String>();
    assert_errors(errors(&attributes, r#"#[regex("(?&p40)")] A"#), &["subpatterns add more"]);
    let twice = format!(r#"subpattern p = "(?x) #{}\n a","#, "-".repeat(600_000));
    assert_errors(errors(&twice, r#"#[regex("(?&p)")] A"#), &[]);
    let variants = r#"#[regex("(?&p)")] A, #[regex("b(?&p)")] B"#;
    assert_errors(errors(&twice, variants), &["subpatterns add more"]);
}

#[test]
fn many_modes_share_one_allowance_of_code() {
    let states_with_code = |modes: usize| {
        let rules = |n| {
            format!(r#"#[token("{n};", push = m{n})] #[regex("[ab]{{40}}", mode = m{n})] V{n},"#)
        };
        let item = format!("enum T {{ {} }}", (0..modes).map(rules).collect::<String>());
        let code = expand(&item).unwrap();
        code.to_string().matches("match __cursor").count()
    };
    assert!(states_with_code(4) > 4 * 30);
    assert!(states_with_code(100) < 2048);
}

#[test]
fn what_would_silently_differ_from_logos_is_a_warning() {
    let logos = |item: &str| super::derive_logos(item.parse().unwrap()).to_string();
    let warns = |pattern: &str| {
        logos(&format!("enum T {{ #[regex({pattern:?})] A }}")).contains("lazy repeat at the end")
    };
    assert!(warns("//.*?") && warns("a|(#[^x]+?)") && !warns("<.*?>") && !warns("a{2}?"));

    assert!(logos(r#"#[logos(export_dir = "x")] enum T {}"#).contains("__EXPORT_DIR"));
    let lex = super::derive(r#"#[lex(export_dir = "x")] enum T {}"#.parse().unwrap());
    assert!(lex.to_string().contains("`export_dir` writes nothing"));
}

#[test]
fn only_a_lexer_that_can_read_far_ahead_has_a_memo() {
    let has_memo = |variants: &str| {
        let code = expand(&format!("enum T {{ {variants} }}"));
        !code.unwrap().to_string().contains("Memory < 0 , 0 ,")
    };
    assert!(has_memo(r#"#[token("a")] A, #[regex("a*b")] B"#));
    assert!(has_memo(r#"#[token("a", followed_by = " *b")] A"#));
    assert!(!has_memo(r#"#[regex(r"[0-9]+(\.[0-9]+)?")] A, #[regex("'[^']*'")] B"#));
    assert!(!has_memo(r#"#[regex("a{1,9}", not_followed_by = "bc")] A"#));
}

#[test]
fn the_automaton_to_draw_has_every_rule_and_mode() {
    let item =
        r#"enum T { #[token("if", push = m)] If, #[regex("[a-z]+", mode = main | m)] Name }"#;
    let (automaton, _) = super::automaton(item.parse().unwrap(), &mut Files::of_cargo()).unwrap();
    let dfa = &automaton.dfa;
    let name = |mode: usize, text: &str| {
        let step = |state, c: char| dfa.target(state, dfa.alphabet.class_of(c.into()));
        &automaton.output_names
            [dfa.outputs[text.chars().fold(dfa.starts[mode], step).index()] as usize]
    };
    assert_eq!((&automaton.name[..], automaton.start_names.join(" ")), ("T", "main m".into()));
    assert_eq!(
        [name(0, "if"), name(1, "if"), name(0, "i"), name(0, "")],
        ["If", "Name", "Name", ""]
    );
}

#[test]
fn a_last_look_ahead_is_a_trailing_context() {
    let code = |rule: &str| {
        expand(&format!(r#"enum T {{ #[regex({rule})] A, #[regex("[a-z]+")] B }}"#))
            .unwrap()
            .to_string()
    };
    assert_eq!(
        code(r#""[a-z]+(?= *:)(?!::)""#),
        code(r#""[a-z]+", followed_by = " *:", not_followed_by = "::""#)
    );
}

#[test]
fn rules_whose_look_around_cannot_both_hold_do_not_tie() {
    assert_errors(errors_of(r#"enum T { #[regex("(?<=ab)x")] A, #[regex("(?<=bb)x")] B }"#), &[]);
    assert_errors(errors_of(r#"enum T { #[regex("(?=xab)x")] A, #[regex("(?=xac)x")] B }"#), &[]);
}
