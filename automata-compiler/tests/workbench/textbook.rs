//! Textbook syntax, as course notes write it.

use automata_compiler::{Dfa, Limit, Limits, Result, Syntax};

use crate::{assert_equivalent, dfa};

fn textbook(pattern: &str) -> Result<Dfa> {
    Dfa::compile(pattern, Syntax::Textbook, Limits::default())
}

#[track_caller]
fn assert_same(pattern: &str, regex: &str) {
    assert_equivalent(&textbook(pattern).unwrap(), &dfa(regex), pattern);
}

#[test]
fn each_spelling_has_its_meaning() {
    for (pattern, regex) in [
        ("0^*1^*2^*", "0*1*2*"),
        ("a^+b + c⁺ + d^{+}e^{*}", "a+b|c+|d+e*"),
        ("ab^3 + (ab)³", "abbb|ababab"),
        ("a^{12} b^12 c¹² d^(12) e ^ { 12 }", "a{12}b{12}c{12}d{12}e{12}"),
        ("0^2 1 + 1^{2}0 + 2²2 + 3^{10}", "001|110|222|3{10}"),
        ("a^0 b⁰ ∅^0 c^1", "c"),
        ("Λ + aØ + Ø^+ + bØ*", "|b"),
        (r"a\^* \⁺ \³ \Ø \Λ \ⁿ", r"a\^*⁺³ØΛⁿ"),
        (r"\x41\x{1F600}\n", "A😀\n"),
        // With no exponent after it, or no expression before, `^` is a symbol.
        ("(^+v)* a^b^(c+d)^", r"[\^v]*a\^b\^[cd]\^"),
    ] {
        assert_same(pattern, regex);
    }
}

#[test]
fn a_power_of_a_power_is_taken_in_order() {
    let powers = [("*", "*"), ("^+", "+"), ("^0", "{0}"), ("^1", ""), ("^2", "{2}"), ("^3", "{3}")];
    for (a, x) in powers {
        for (b, y) in powers {
            for (c, z) in powers {
                assert_same(&format!("a{a}{b}{c}"), &format!("((a{x}){y}){z}"));
            }
        }
    }
    assert_same(&format!("a{}", "^2^+*".repeat(50_000)), "(aa)*");
}

#[test]
fn what_could_be_misread_is_refused() {
    for (patterns, message) in [
        (&["a^n b^n", "aⁿ", "w^R", "a^{2n}", "a^{2,3}", "a^{}", "a^{3"][..], "a power must be"),
        (&["0^21", "(0+1)^10", "a^21^2"], "where this power ends"),
        (&["³", "a+⁺", "(*)"], "has nothing to repeat"),
        (&["a^∗"], "is not an operator here"),
        (&[r"\x+1", r"\x{+1}", r"\x4", r"\x{41", r"\xé", r"\x{D800}", "\\"], "unknown escape"),
    ] {
        for pattern in patterns {
            let error = textbook(pattern).unwrap_err().to_string();
            assert!(error.contains(message), "{pattern}: {error}");
        }
    }
}

#[test]
fn a_huge_power_meets_the_limits() {
    // The last two are 1 and 0 in arithmetic that wraps.
    for pattern in ["a^{99999999999999999999999}", "a^{4294967297}", "a^{65536}^{65536}"] {
        assert_eq!(textbook(pattern).unwrap_err().limit(), Some(Limit::NfaStates), "{pattern}");
    }
}

#[test]
fn a_written_pattern_escapes_what_would_be_notation() {
    for word in ["a^3", "a^*", "a^n", "a^{2}", "a⁺b³cⁿ", "ØΛ", "Σ?[a]{a,b}"] {
        let original = dfa(&regex::escape(word));
        let written = original.state_elimination(Syntax::Textbook).unwrap();
        assert_equivalent(&textbook(&written).unwrap(), &original, &written);
        assert_eq!(
            automata_compiler::programs::notation::warnings(
                Syntax::Textbook,
                &written,
                &Default::default()
            ),
            [""; 0]
        );
    }
}
