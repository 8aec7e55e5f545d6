//! `generate`, and the builder behind it. The crate in `examples/build-script` compiles and runs an
//! expanded file with nothing but the runtime.

use automata_compiler::Limit;
use automata_compiler::build::Builder;

use crate::{COUNTER, Folder, assert_has, automata};

#[test]
fn a_function_compiles_alone_with_no_warning() {
    let folder = Folder::new();
    let functions = [
        ("counter", COUNTER),
        ("Awkward", r#"\*/"\\é+"#),
        ("never", r"[^\s\S]"),
        ("delta", "(?s-u).*"),
        ("empty", ""),
        ("several", "a|bc*"),
    ];
    let mut main = "#![forbid(unsafe_code)]\n#![no_implicit_prelude]\n".to_string();
    for (name, pattern) in functions {
        main += &automata(&["generate", pattern, "--name", name]).ok();
    }
    main += r#"const _: [(); 1] = [(); (counter(b"abaa") && !counter(b"aa") && !counter(b"c")
        && Awkward("*/\"\\éé".as_bytes()) && !Awkward(b"*/\"\\\xC3")
        && !never(b"") && delta(b"\xFF") && empty(b"") && !empty(b"a")
        && several(b"a") && several(b"bcc") && !several(b"ac")) as usize];"#;
    folder.write("lib.rs", main);
    let rustc = std::env::var_os("RUSTC").unwrap_or("rustc".into());
    for edition in ["2018", "2024"] {
        folder
            .run(
                &rustc,
                &[
                    "--crate-type=lib",
                    "--emit=metadata",
                    "-Dwarnings",
                    "--edition",
                    edition,
                    "lib.rs",
                ],
                b"",
            )
            .ok();
    }
}

#[test]
fn a_name_must_be_an_identifier() {
    for name in ["fn", "gen", "1a", "", "a b", "a() {} fn b", "a/**/"] {
        automata(&["generate", "a", "--name", name]).fails("cannot be the name");
    }
    automata(&["generate", "a"]).fails("--name NAME");
}

#[test]
fn a_file_keeps_its_comments_and_loses_our_macros() {
    let folder = Folder::new();
    folder.write("Cargo.toml", "");
    folder.write("m.nfa", "1\n0\n0\n0 1 é 0\n");
    std::fs::create_dir(folder.path("src")).unwrap();
    folder.write("src/in.rs", r#"//! Top.
use automata::{Dfa, dfa as recognise};
use automata::regex;

// é dfa!("in a comment")
static A: automata::Dfa = recognise!(/* why */ nfa = "m.nfa"); // After.
fn f() -> bool { other::dfa!("kept"); assert!(::automata::dfa!["b"].accepts("dfa!(1)")); return regex!("c").is_match("c"); }

/// Tokens.
#[derive(Debug, automata::Lex)]
#[lex(skip " ")]
#[cfg(unix)]
enum Token {
    // Before.
    #[token("a", |_| automata::Skip)] A, // Beside.
    #[regex("b+")]
    B,
}
"#.replace('\n', "\r\n"));
    let text = folder.automata(&["generate", "src/in.rs"]).ok();
    assert_has(
        &text,
        &[
            "\n//! Top.\n#[allow(unused_imports)]\nuse ::automata_runtime::Dfa;\n\n// é dfa!(\"in a comment\")\n",
            "static A: ::automata_runtime::Dfa = {\n    // recognise!(/* why */ nfa = \"m.nfa\")\n",
            "}; // After.\n",
            "other::dfa!(\"kept\"); assert!({\n",
            "}.accepts(\"dfa!(1)\")); return {\n",
            "/// Tokens.\n#[derive(Debug)]\n#[cfg(unix)]\nenum Token {\n    // Before.\n    A, // Beside.\n    B,\n}\n\n#[cfg(unix)]\n",
            "::automata_runtime::Skip",
        ],
    );
    let mut code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    assert!(
        code.all(|line| !line.contains("automata::") && !line.contains("include_bytes")),
        "{text}"
    );
}

#[test]
fn an_error_in_a_file_has_its_place() {
    let folder = Folder::new();
    for (rust, message) in [
        ("\nconst É: Dfa = dfa!(\"a\" | \"(\");", "in.rs:2:27: unclosed group"),
        ("\n\nconst A: Dfa = dfa!();", "in.rs:3:16: expected a pattern"),
        ("const A: Dfa = dfa!(nfa = \"gone.nfa\");", "in.rs:1:27: cannot read"),
        ("fn f() {", "in.rs:1:8: this is not Rust"),
        ("#[derive(Lex)]\nenum T { #[regex(\"[\")] A }", "in.rs:2:18: unclosed character class"),
        (
            "#[derive(Lex)]\nenum T { #[cfg(x)] #[token(\"a\")] A }",
            "in.rs:2:10: a variant or a field with `cfg`",
        ),
    ] {
        folder.write("in.rs", rust);
        folder.automata(&["generate", "in.rs"]).fails(message);
    }
}

#[test]
fn check_fails_when_the_committed_file_is_stale() {
    let folder = Folder::new();
    let check = || folder.automata(&["generate", "in.rs", "-o", "out.rs", "--check"]);
    folder.write("in.rs", "static A: Dfa = dfa!(\"a\");\n");
    assert!(check().status == 1 && !folder.path("out.rs").exists());
    folder.automata(&["generate", "in.rs", "-o", "out.rs"]).ok();
    check().ok();
    let committed = folder.read("out.rs").replace('\n', "\r\n");
    folder.write("out.rs", &committed);
    check().ok();
    folder.write("in.rs", "static A: Dfa = dfa!(\"b\");\n");
    let ran = check();
    assert!(
        ran.status == 1
            && ran.stderr.contains("out.rs is stale")
            && folder.read("out.rs") == committed
    );
    folder.automata(&["generate", "in.rs", "--check"]).fails("-o FILE");
    folder.automata(&["generate", "in.rs", "-o", "./in.rs"]).fails("its own source");
    folder.automata(&["generate", "out.rs", "-o", "in.rs"]).fails("out.rs is itself generated");
}

#[test]
fn check_finds_the_other_file_of_a_pair() {
    let folder = Folder::new();
    let check = |name| folder.automata(&["generate", name, "--check"]).status;
    folder.write("a.b.in.rs", "static A: Dfa = dfa!(\"a\");\n");
    assert_eq!(check("a.b.in.rs"), 1);
    folder.write("a.b.rs", folder.automata(&["generate", "a.b.in.rs"]).ok());
    assert_eq!([check("a.b.in.rs"), check("a.b.rs")], [0, 0]);
    folder.write("a.b.in.rs", "static A: Dfa = dfa!(\"b\");\n");
    assert_eq!([check("a.b.in.rs"), check("a.b.rs")], [1, 1]);
}

#[test]
fn a_file_with_nothing_to_expand_gets_a_warning() {
    let folder = Folder::new();
    folder.write("in.rs", "use renamed::dfa;\r\nstatic A: Dfa = dfa!(\"a\");\r\n");
    let ran = folder.automata(&["generate", "in.rs"]);
    assert!(ran.status == 0 && ran.stderr.contains("in.rs has no `dfa!`"), "{ran:?}");
}

#[test]
fn only_a_long_function_has_a_lint_allowed() {
    let code =
        |pattern| Builder::new().dfa("A", pattern).unwrap().regex("B", pattern).unwrap().to_rust();
    assert!(!code(COUNTER).contains("allow("));
    assert_has(
        &code("a{30}"),
        &["#[allow(forbidden_lint_groups, clippy::too_many_lines)]\n        const fn delta("],
    );
}

#[test]
fn the_builder_names_the_item_at_fault() {
    let mut builder = Builder::with_runtime("::automata").unwrap();
    assert!(builder.dfa("A", "(").unwrap_err().to_string().starts_with("`A`: unclosed group"));
    assert!(
        builder
            .regex("A", "[")
            .unwrap_err()
            .to_string()
            .starts_with("`A`: unclosed character class")
    );
    assert!(
        builder.dfa("A", "a").unwrap().regex("A", "a").unwrap_err().to_string().contains("twice")
    );
    assert_has(&builder.to_rust(), &["pub static A: ::automata::Dfa = {"]);
}

#[test]
fn the_builder_says_which_limit_was_passed() {
    let nested = format!("{}a{}", "(".repeat(1001), ")".repeat(1001));
    let costly = format!("(?i){}", r"[\s\S]".repeat(100));
    for (pattern, limit) in [
        (&nested[..], Some(Limit::Nesting)),
        ("a{600000}", Some(Limit::NfaStates)),
        (&costly, Some(Limit::Work)),
        ("(the DFA is past the limit of 1 states", None),
    ] {
        assert_eq!(Builder::new().regex("A", pattern).unwrap_err().limit(), limit);
        for rust in [
            format!("static A: Dfa = dfa!({pattern:?});"),
            format!("static A: Regex = regex!({pattern:?});"),
            format!("#[derive(Lex)] enum T {{ #[regex({pattern:?})] A }}"),
        ] {
            assert_eq!(Builder::new().source(&rust).unwrap_err().limit(), limit, "{rust}");
        }
    }

    let folder = Folder::new();
    folder.write("big.nfa", "999999999\n0\n0\n");
    folder.write("a.rs", r#"static A: Dfa = dfa!(nfa = "big.nfa");"#);
    folder.write("b.rs", r#"static B: Dfa = dfa!("a{20}", max_states = 10);"#);
    for (name, limit) in [("a.rs", Limit::NfaStates), ("b.rs", Limit::DfaStates)] {
        assert_eq!(Builder::new().file(folder.path(name)).unwrap_err().limit(), Some(limit));
    }
    // The flag of the program has no effect on a macro.
    for command in ["generate", "draw"] {
        folder.automata(&[command, "b.rs"]).fails("`max_states = 100`");
    }
}
