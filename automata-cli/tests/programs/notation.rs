//! Patterns in another notation, and files whose names promise another format.

use crate::{Folder, NFAE2NFA, assert_has, automata, machine};

#[test]
fn notation_that_is_read_as_symbols_gets_a_warning() {
    for (pattern, sign) in
        [("Σ*aΣ*", "Σ"), ("ab?", "?"), ("[ab]*", "["), ("{a,b}*", "{"), ("a^b", "^"), ("a+φ", "φ")]
    {
        let ran = automata(&["convert", "--textbook", pattern, "--to", "regex"]);
        assert_has(&ran.stderr, &[&format!("warning: `{sign}` is read as a symbol")]);
        assert_eq!((ran.status, ran.stderr.matches("warning").count()), (0, 1));
        automata(&["compare", "--textbook", "-e", ran.stdout.trim(), "-e", ran.stdout.trim()]).ok();
    }
    for pattern in ["a|λ", "aε", "∅*", "(Λ)", "a|Ø"] {
        assert_has(&automata(&["match", "-e", pattern]).stderr, &["add `--textbook`"]);
        automata(&["draw", "--textbook", pattern]).ok();
    }
    automata(&["draw", "--textbook", r"a^{2}\Σ\?\[\]\{\}\x{3A3}"]).ok();
    automata(&["draw", r"[λ∅]\x{3BB}|λόγος|Øresund|Σ?[ab]{1,2}"]).ok();
}

#[test]
fn the_input_may_be_the_empty_word_of_the_textbook() {
    let run = |word| automata(&["explain", "--textbook", "0^*1^*2^*", "--input", word]).ok();
    for word in ["ε", "λ", "Λ", ""] {
        assert_has(&run(word), &["\"\" is accepted."]);
    }
    assert_has(&run(r"\ε"), &["\"ε\" is rejected."]);
    assert_has(&run("0012"), &["\"0012\" is accepted."]);
    assert_has(&automata(&["explain", "[ε]", "--input", "ε"]).ok(), &["\"ε\" is accepted."]);
}

#[test]
fn an_extension_chooses_the_format_or_is_refused() {
    let folder = Folder::new();
    folder.automata(&["explain", "a", "-o", "x.HTML"]).ok();
    assert_eq!(folder.read("x.HTML"), automata(&["explain", "a", "--html", "-"]).ok());
    for name in ["x.typ", "x.md", "x.html", "x.nfa", "x.json"] {
        folder.automata(&["draw", "a", "-o", name]).fails("with `--format`");
    }
    folder.write("m.rs", "");
    folder.automata(&["generate", "m.rs", "-o", "x.nfa"]).fails("cannot go in a .nfa file");
    assert!(!folder.path("x.typ").exists() && !folder.path("x.nfa").exists());
}

#[test]
fn a_format_that_belies_the_extension_gets_a_warning() {
    let folder = Folder::new();
    let run = |command: &str| folder.automata(&command.split(' ').collect::<Vec<_>>());
    for (command, format) in [
        ("explain a -o x.pdf", "plain text"),
        ("explain a --html x.svg", "HTML"),
        ("draw a --format dot -o x.tex", "DOT"),
        ("draw a --format svg -o x.png", "SVG"),
        ("convert a --to dfa -o x.dot", "an automaton"),
        ("convert a --to regex -o x.nfa", "plain text"),
        ("compare a a -o x.json", "plain text"),
        ("generate a --name f -o x.c", "Rust"),
        ("completions bash -o x.fish", "a script for bash"),
    ] {
        let (ran, name) = (run(command), command.rsplit(' ').next().unwrap());
        assert_has(&ran.stderr, &[&format!("warning: {name} now holds {format}")]);
        assert!(ran.status == 0 && !folder.read(name).is_empty());
    }
    let ran = folder.run(NFAE2NFA, &[&machine("zeros-ones-twos"), "x.jff"], b"");
    assert_has(&ran.stderr, &["x.jff now holds an automaton"]);
    for command in [
        "explain a -o x.txt",
        "draw a -o x.gv",
        "draw a -o x.txt",
        "draw a --format svg -o x.html",
        "convert a --to dfa -o x.dfa",
        "generate a --name f -o x.inc",
        "completions zsh -o x.zsh",
        "match .* x.txt -o x.csv",
    ] {
        run(command).ok();
    }
}

#[test]
fn every_command_warns_once_of_a_possessive_repeat() {
    let (folder, pattern) = (Folder::new(), "a{1,3}+");
    folder.write("answer.txt", pattern);
    folder.write("lexer.rs", r#"#[derive(automata::Lex)] enum T { #[regex("a{1,3}+")] A }"#);
    for arguments in [
        &["match", pattern][..],
        &["match", "-i", "-e", pattern],
        &["convert", pattern, "--to", "dfa"],
        &["compare", pattern, "(?:a{2})+"],
        &["draw", pattern],
        &["explain", pattern],
        &["generate", pattern, "--name", "f"],
        &["grade", "-e", "a+", "answer.txt"],
        &["generate", "lexer.rs"],
        &["explain", "lexer.rs"],
        &["draw", "lexer.rs"],
    ] {
        let ran = folder.automata(arguments);
        let said = format!("{}{}", ran.stderr, ran.stdout);
        assert!(ran.status < 2 && said.matches("not possessive").count() == 1, "{ran:#?}");
    }
}

#[test]
fn slips_in_files_of_patterns_get_warnings_with_their_lines() {
    let folder = Folder::new();
    folder.write("rules", "# Browsers\r\nFirefox/[0-9]++\r\nOpera \r\n#[0-9a-f]{6}\r\n");
    folder.write("names", "# A comment.\ndigits [0-9]+  # one or more\n");
    folder.write(
        "set.rs",
        r#"static S: RegexSet = automata::regex_set!(file = "rules", subpatterns = "names");"#,
    );
    let ran = folder.automata(&["generate", "set.rs"]);
    assert_eq!((ran.status, ran.stderr.matches("warning: set.rs:1:").count()), (0, 4), "{ran:#?}");
    assert_has(
        &ran.stderr,
        &[
            "rules:1: this line is a rule",
            "rules:2: `[0-9]++` is a repeat of a repeat",
            "rules:3: this rule ends in white space",
            "names:2: this is part of the pattern",
        ],
    );
    folder.write("rules", "\n");
    assert_has(&folder.automata(&["generate", "set.rs"]).stderr, &["rules has no rules"]);
    folder.write("rules", "# Browsers (desktop\n");
    folder.automata(&["generate", "set.rs"]).fails("a rule file has no comments");
}

#[test]
fn the_builder_keeps_the_warnings_of_each_item() {
    let mut builder = automata_compiler::build::Builder::new();
    builder
        .dfa("A", "a*+")
        .unwrap()
        .regex("B", "b?+")
        .unwrap()
        .regex_set("C", ["(?:c+)+", "c++"])
        .unwrap();
    let starts = Vec::from_iter(builder.warnings().iter().map(|it| &it[..10]));
    assert_eq!(starts, ["`A`: `a*+`", "`B`: `b?+`", "`C`: `c++`"]);
}
