//! What `regex!` refuses, and what it says.

use crate::subject::Subject;

#[test]
fn a_refusal_names_its_cause() {
    let nested = format!("\"{}a{}\"", "(".repeat(10_000), ")".repeat(10_000));
    for (input, expected) in [
        ("", "expected a pattern"),
        ("PATTERN", "expected a pattern"),
        ("'a'", "expected a pattern"),
        (r#""a" | "b""#, "takes a single pattern"),
        (r#"!"a""#, "takes a single pattern"),
        (r#""a(b""#, "unclosed group\n    a(b\n     ^\n  = help: close it"),
        (
            r#""a(?=b(c))""#,
            "cannot capture inside a look-around that must match\n    a(?=b(c))\n         ^^^",
        ),
        (r#""(?<=(?=(?<x>a)))""#, "cannot capture"),
        (r#""a(?>b)""#, "atomic groups"),
        (r#""(?<x>a)(?P=x)""#, "backreferences"),
        (r#"r"(?<x>a)\k<x>""#, "backreferences"),
        (r#"r"a\Z""#, r"`(?=\n?\z)`"),
        (r#"r"a\Kb""#, "in a look-behind"),
        (r#""(?<=a[ab]{16})c""#, "the tables of a search cannot grow"),
        (r#""(a)?(?(1)b)""#, "conditional groups"),
        (r#""(?=*)""#, "repetition operator missing"),
        (r#""[(?=](?!a""#, "unclosed group"),
        (r#"br"\xFF(?=a(?u:\b))""#, r"`(?-u:\b)`"),
        (r#""(?<=a.{20})b", max_states = 500"#, "in a look-around: the DFA is past the limit"),
        (r#"r"(a)\1""#, "backreferences"),
        (r#"r"(?-u)\xFF""#, "match bytes with a byte string"),
        (
            r#""a", backend = table"#,
            "unknown option `backend`\n  = help: the options are `max_states`",
        ),
        (r#""a", max_states = 0"#, "takes a number from 1"),
        (r#""(a{1000}){1000}""#, "the NFA is past the size limit of 500000 states"),
        (&nested, "nesting limit of 1000 levels"),
    ] {
        let error = Subject::compile(input).err().unwrap_or_else(|| panic!("{input} was taken"));
        assert!(error.contains(expected), "{input}: {error}");
    }
}

#[test]
fn nesting_up_to_the_limit_is_taken() {
    let pattern = format!("\"{}a{}\"", "(b|".repeat(300), ")+".repeat(300));
    let groups = Subject::compile(&pattern).unwrap().0.captures_at(b"ca", 0).unwrap();
    assert_eq!(groups, [Some((1, 2)); 301]);
}

#[test]
#[should_panic(expected = "needs a newer `automata-runtime`")]
fn a_meaning_with_an_unknown_section_is_not_read() {
    let mut meaning =
        automata_compiler::macros::regex::tables("\"a\"".parse().unwrap()).unwrap().0.meaning;
    meaning.extend(b"?\0\0\0\0");
    automata::__private::stable::Search::of_meaning(meaning.leak());
}
