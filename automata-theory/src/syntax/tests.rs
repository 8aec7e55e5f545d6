//! Our tree against `regex-syntax`'s own translation, and subpatterns against the same written out.

use fastrand::Rng;

use super::Pattern;
use super::regex::{self, Flags};
use super::subpatterns::{Parsed, Subpatterns};
use crate::error::Result;
use crate::limits::{Limit, Limits};
use crate::tree::Tree;
use crate::tree::tests::mirror;

/// A text that starts with `b:` is a byte string.
fn pattern(text: &str) -> Pattern {
    text.strip_prefix("b:").map_or(Pattern::Text(text.into()), |rest| Pattern::Bytes(rest.into()))
}

/// Parses the last of `texts`. Those before it are the subpatterns `p0`, `p1` and so on.
fn parse(texts: &[&str]) -> Result<Parsed> {
    let (mut subpatterns, mut last) = (Subpatterns::default(), None);
    for (index, text) in texts.iter().enumerate() {
        if index > 0 {
            subpatterns.define(&format!("p{}", index - 1), last);
        }
        last =
            subpatterns.parse(&pattern(text), Flags::default(), &mut crate::testing::budget())?;
    }
    Ok(last.unwrap())
}

fn reference(text: &str) -> Option<Tree> {
    regex_syntax::ParserBuilder::new().utf8(false).build().parse(text).ok().as_ref().map(mirror)
}

#[track_caller]
fn assert_means(texts: &[&str], written_out: &str) {
    assert_eq!(parse(texts).unwrap().tree, reference(written_out).unwrap(), "{texts:?}");
}

fn error(texts: &[&str]) -> String {
    parse(texts).err().expect("the pattern is refused").to_string()
}

fn random(rng: &mut Rng, size: usize, groups: &[&str], more_atoms: &[&str]) -> String {
    const ATOMS: &[&str] = &[
        "a",
        "K",
        "é",
        " ",
        "",
        ".",
        "^",
        "$",
        r"\b",
        r"\d",
        r"\xFF",
        "[a-k]",
        "[^k&&[ b]]",
        r"\p{Lt}",
        "(?i)",
        "(?-i)",
        "(?s)",
        "(?mR)",
        "(?U)",
        "(?-u)",
        "(?x)",
        "(?-x)",
    ];
    if size <= 1 {
        let atoms = if more_atoms.is_empty() || rng.bool() { ATOMS } else { more_atoms };
        return rng.choice(atoms).unwrap().to_string();
    }
    let (left, kind, group) = (rng.usize(1..size), rng.u8(..6), rng.choice(groups).unwrap());
    let repeat = rng.choice(["", "", "*", "+?", "?", "{2}", "{2,}", "{0,3}?"]).unwrap();
    let mut part = |size| random(rng, size, groups, more_atoms);
    match kind {
        0..3 => format!("{}{}", part(left), part(size - left)),
        3 => format!("{}|{}", part(left), part(size - left)),
        _ => format!("{group}{}){repeat}", part(size - 1)),
    }
}

#[test]
fn a_tree_means_what_regex_syntax_says() {
    let (rng, mut parsed) = (&mut Rng::with_seed(1), 0);
    for _ in 0..3000 {
        let text = random(rng, 9, &["(", "(?<n>", "(?:", "(?i:", "(?U-u:"], &[]);
        let tree = regex::parse(&pattern(&text), Flags::default(), &Limits::default()).ok();
        assert_eq!(tree, reference(&text), "{text}");
        parsed += usize::from(tree.is_some());
    }
    assert!(parsed > 2000, "only {parsed} patterns were valid");
}

#[test]
fn a_subpattern_means_what_a_group_in_its_place_would() {
    let (rng, mut parsed) = (&mut Rng::with_seed(2), 0);
    for _ in 0..1500 {
        let groups = ["(?:", "(?i:", "(?x:", "(?sU-u:"];
        let first = random(rng, 4, &groups, &[]);
        let second = random(rng, 3, &groups, &["(?&p0)"]);
        let last = random(rng, 5, &groups, &["(?&p0)", "(?&p1)", "(?&p1)+"]);
        let paste =
            |text: &str, name: &str, body: &str| text.replace(name, &format!("(?u:{body})"));
        let written_out = paste(&paste(&last, "(?&p1)", &second), "(?&p0)", &first);
        if parse(&[&first, &second]).is_ok() {
            let tree = parse(&[&first, &second, &last]).ok().map(|parsed| parsed.tree);
            assert_eq!(tree, reference(&written_out), "{first:?}, {second:?}, {last:?}");
            parsed += usize::from(tree.is_some());
        }
    }
    assert!(parsed > 1000, "only {parsed} patterns were valid");
}

#[test]
fn nothing_in_the_text_of_a_subpattern_reaches_its_user() {
    assert_means(&["(?i)a", "(?&p0)b"], "[aA]b");
    assert_means(&["(?x) a # one letter", "(?&p0) b"], "a b");
    assert_means(&["(?x) a # one letter", "(?x) (?&p0) b"], "ab");
    assert_means(&["(?<n>a)", "(?&p0)(?&p0)(?<n>b)"], "aa(?<n>b)");
    assert_means(&[r"b:\w", r"(?&p0)\d"], r"(?-u:\w)\d");
    assert_means(&["é", r"b:(?&p0)\xFF"], r"é(?-u:\xFF)");
}

#[test]
fn what_only_looks_like_a_reference_is_none() {
    assert_means(&["(?x) a # (?&nothing)"], "a");
    assert_means(&["x", r"(\(?&p0)\\(?&p0)"], r"(\(?&p0)\\x");
    assert_means(&["[(?&)]"], "[&()?]");
    let tree = regex::parse(&pattern("[(?&a)]"), Flags::default(), &Limits::default());
    assert_eq!(tree.ok(), reference("[&()?a]"));
}

#[test]
fn in_a_class_a_subpattern_adds_its_characters() {
    assert_means(&[",;", "[^(?&p0)]"], "[^,;]");
    assert_means(&[r"\s\d", r"#\]\^", "[^(?&p0)(?&p1)]"], r"[^\s\d#\]\^]");
    assert_means(&["[^a-y]", r"[(?&p0)&&\p{Ll}]"], r"[\p{Ll}--a-y]");
    assert_means(&["[a-f]", "x(?&p0)", "[(?&p1)--c]", "[0[^(?&p2)]]"], "[^abd-fx]");
    assert_means(&["&&", "", "[a(?&p0)b(?&p1)-]"], "[-&ab]");
    assert_means(&["(?i:b)c", "[(?&p0)d]"], "[Bbcd]");
    assert_means(&["[^b]", "(?i)[^(?&p0)c]"], "[Bb]");
    assert_means(&[r"b:\w", "[(?&p0)é]"], "[0-9A-Z_a-zé]");
    assert_means(&[r"b:\xC3\xA9", "a", "b:[(?&p0)(?&p1)]"], r"(?-u)[a\xA9\xC3]");
}

#[test]
fn in_a_class_any_other_subpattern_is_an_error() {
    for (body, message) in [
        ("ab+", "a repeat\n    ab+\n     ^^\n"),
        ("ab|c", "alternatives\n    ab|c\n    ^^^^\n"),
        (",.", "the wildcard `.`\n    ,.\n     ^\n"),
        ("^a", "an assertion\n    ^a\n    ^\n"),
    ] {
        let error = error(&[body, "x(?&p0)", "[(?&p1)]"]);
        let start = format!("in the subpattern `p0`: a class cannot hold {message}");
        assert!(error.starts_with(&start) && error.contains("move `(?&p1)`"), "{error}");
    }
    assert!(error(&["é", "b:[(?&p0)]"]).contains("characters past ASCII"));
    assert!(error(&[r"b:\xE9", "[(?&p0)]"]).contains("bytes past ASCII"));
    assert!(error(&["a", "[(?&p0)-z]"]).contains("[(?&p0)-z]\n     ^^^^^^\n"));
}

#[test]
fn a_range_without_its_brackets_is_warned_of_once() {
    let warnings = |texts: &[&str]| parse(texts).unwrap().warnings.len();
    assert_means(&["a-c", "[(?&p0)]"], "[-ac]");
    assert_eq!(warnings(&["a-c", "[(?&p0)]"]), 1);
    assert_eq!(warnings(&["a-c", "[(?&p0)]", "(?&p1)(?&p0)"]), 0);
    assert_eq!(warnings(&[r"a\-c[a-c]-", "[(?&p0)]"]), 0);
}

#[test]
fn an_error_shows_the_text_that_its_author_wrote() {
    assert!(
        error(&["[0-9]+", r"(?&p0)\p{Nope}"]).contains("(?&p0)\\p{Nope}\n          ^^^^^^^^\n")
    );
    assert!(error(&["[0-9]+", "(?&p0)("]).contains("(?&p0)(\n          ^\n"));
    assert!(
        error(&["a(?&p0)"]).starts_with("there is no subpattern `p0`\n    a(?&p0)\n     ^^^^^^")
    );
    let comment = error(&["#[0-9a-f]+", "(?x) (?&p0)"]);
    assert!(comment.starts_with("in the subpattern `p0`: `(?x)` is on"), "{comment}");
}

#[test]
fn nesting_is_counted_through_subpatterns() {
    let nested = |core: &str| format!("{}{core}{}", "(?:".repeat(400), ")".repeat(400));
    let texts = [nested("a"), nested("(?&p0)"), nested("(?&p1)")];
    assert_means(&[&texts[0], &texts[1]], "a");
    let error = parse(&[&texts[0], &texts[1], &texts[2]]).err().unwrap();
    assert_eq!(error.limit(), Some(Limit::Nesting));
}

#[test]
fn a_possessive_repeat_is_warned_of_with_both_rewrites() {
    for (text, as_it_is, once) in [
        (r"\d{1,3}+", r"`(?:\d{1,3})+`", r"`\d{1,3}`, or `(?:\d{3}|\d{1,3}(?!\d))`"),
        ("xa?+", "`(?:a?)+`", "`a?`, or `(?:a|(?!a))`"),
        (r"\p{L}++", r"`(?:\p{L}+)+`", r"`\p{L}+`, or `\p{L}+(?!\p{L})`"),
        ("b:(?=[^a]*+)", "`(?:[^a]*)+`", "`[^a]*`, or `[^a]*(?![^a])`"),
        ("(?U)(ab){2,}+?", "`(?:(ab){2,})+`", "`(ab){2,}`"),
        ("(?x) a {2} # two\n +", "`(?:a{2})+`", "`a{2}`"),
        ("(?&p0)++", "`(?:(?&p0)+)+`", "`(?&p0)+`"),
    ] {
        let [warning] = &parse(&["a", text]).unwrap().warnings[..] else { panic!("{text}") };
        let warning = warning.to_string();
        assert!(["possessive", as_it_is, once].iter().all(|it| warning.contains(it)), "{warning}");
    }
    assert_means(&[r"\d{1,3}+"], r"(?:\d{1,3})+");
}

#[test]
fn only_what_perl_reads_otherwise_is_warned_of() {
    let warnings = |texts: &[&str]| parse(texts).unwrap().warnings.len();
    for text in [
        "(?:x{2})+",
        r"\++",
        r"\\\?+",
        "[*+]+",
        r"\p{L}+",
        r"\x{41}+",
        "a+?",
        "a*?+",
        "a+{1,}",
        "a+ +",
        "(?x) a # c++",
        "(?&p0)+",
        "(?R)a",
        "(?m)(?R)^a",
        "a(?R).",
        "a(?R:b)",
        "a(?R)(?&p0)",
    ] {
        assert_eq!(warnings(&["a++", text]), 0, "{text}");
    }
    assert_eq!(warnings(&["a++b*+"]), 2);
    assert_eq!(warnings(&["a+ +", "(?x)(?&p0)(?&p0)"]), 1);
    assert_eq!(warnings(&["a++", "(?x)(?&p0)"]), 0);
    assert_eq!(warnings(&[r"\((?:[^()]|(?R))*\)."]), 1);
    assert_eq!(warnings(&["x|a(?R)b"]), 1);
}

#[test]
fn a_construct_of_another_tool_is_named() {
    for (text, name, advice) in [
        (r"a\0", "octal", r"`\x00`"),
        (r"\012", "octal", r"`\x0A`"),
        (r"b:\377", "octal", r"`\xFF`"),
        (r"(a)[\1-\7]", "octal", r"`\x01`"),
        (r"\o{400}", "octal", r"`\x{100}`"),
        (r"\cM", "control", r"`\x0D`"),
        (r"(a)\1", "backreferences", "remember"),
        (r"\9", "backreferences", "remember"),
        (r"(a)\g{1}", "backreferences", "remember"),
        (r"[\b]", r"`\b`", r"`\x08`"),
        (r"\Qa.b\E", "quotes", "backslash"),
        (r"a\Kb", "start of the match", "look-behind"),
        ("(?=a)(?#note)", "comments", "`(?x)`"),
        (r"\((?R)?\)", "recursion", "nesting"),
        ("(a)(?1)", "recursion", "`(?&name)`"),
        ("(a)(?-1)", "recursion", "`(?&name)`"),
        ("(?<n>a)(?&n)", "recursion", "`(?&name)`"),
        ("(?P<n>a)(?P>n)", "recursion", "`(?&name)`"),
        (r"(?<n>a)\g<n>", "recursion", "`(?&name)`"),
        ("(?|(a)|(b))", "branch reset", "number"),
        ("(?'n'a)", "quotes", "`(?<name>"),
        ("(a)?(?(1)b|c)", "conditional", "`(?:(a)b|c)`"),
        ("a(*SKIP)(*F)|b", "backtracking verbs", "`a|(b)`"),
        ("(*UTF8)a", "settings", "remove"),
        ("(*pla:a)", "`(*`", "`(?=`"),
        ("%{NAME}", "`%{NAME}`", "`(?&NAME)`"),
        ("é %{IP:client:int}", "`%{IP:client:int}`", "`(?<client>(?&IP))`"),
        ("{DIGIT}+", "`{DIGIT}`", "`(?&DIGIT)`"),
        ("(*a)", "repetition operator missing", "backslash"),
        ("a{,3}", "valid decimal", "`{0,3}`"),
        ("(?z)", "unrecognized flag", "the flags are"),
    ] {
        let error = error(&[text]);
        let (first, last) = (error.lines().next().unwrap(), error.lines().last().unwrap());
        assert!(first.contains(name) && last.contains(advice), "{error}");
    }
}

#[test]
fn a_line_of_a_file_is_doubted_only_if_it_looks_like_a_slip() {
    use super::pattern_file::{apparent_comment, trailing_space};
    for line in ["# note", "#\tnote", "  ## note", "[0-9]+  # digits"] {
        assert!(apparent_comment(line).is_some(), "{line}");
    }
    for line in ["#", "#[0-9a-f]{6}", r"\# note", "C# ", "issue #[0-9]+", "a #", "(?ix) a # note"] {
        assert!(apparent_comment(line).is_none(), "{line}");
    }
    for line in ["a ", "a\t", "a\u{A0}", r"a\\ ", r"a\  ", "(?-x)a "] {
        assert!(trailing_space(line).is_some(), "{line}");
    }
    for line in ["a", " a", r"a\ ", "a[ ]", "(?x) a ", "a\\"] {
        assert!(trailing_space(line).is_none(), "{line}");
    }
}
