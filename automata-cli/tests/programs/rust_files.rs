//! Which names in a Rust file are ours, and files that are very deep or very long.

use automata_compiler::build::Builder;

use crate::{Folder, assert_has};

/// The expansion of `rust` without its header, or the error.
fn expand(rust: &str) -> Result<String, String> {
    let text = Builder::new().source(rust).map_err(|error| error.to_string())?.to_rust();
    Ok(text[Builder::new().to_rust().len()..].trim_end().into())
}

fn lexer(callback: &str, field: &str) -> String {
    format!("#[derive(Lex)] enum T {{ #[token(\"a\", |_| {callback})] A({field}) }}")
}

#[test]
fn the_names_of_others_are_left_alone() {
    for rust in [
        "use lazy_regex::regex;\nfn f() { regex!(\"(\"); }",
        "use theory::*;\n#[derive(Extract)] struct S;\nregex_set!(0);",
        "macro_rules! dfa { () => {} }\ndfa!();",
        "mod automata;\nuse automata::{Dfa, dfa};\nfn f() -> automata::T { dfa!(); automata::regex!() }",
        "fn f() { automata::g(); }\npub mod automata { pub fn g() {} }",
        "use crate::theory::automata;\n#[derive(automata::Lex)] enum T { A(automata::T) }",
        "use theory::{automata::{self}};\ntype T = automata::T;",
        "use theory as automata;\ntype T = automata::T;",
        "extern crate theory as automata;\ntype T = automata::T;",
        "enum automata { A }\nconst A: automata = automata::A;",
        "mod automata;\nmod tests { use super::*; type T = automata::T; }",
        "mod automata;\nmod a { mod b { fn f() { use crate::*; automata::g(); } } }",
        "macro_rules! m { ($automata:ident) => { use $crate::{automata::T}; $automata::f() } }",
        "fn f() { crate::automata::g(); automata::<u8>(); }",
    ] {
        assert_eq!(expand(rust).unwrap(), rust);
    }
}

#[test]
fn the_library_is_found_wherever_nothing_hides_it() {
    for rust in [
        "mod automata;\ntype T = ::@::Dfa;",
        "mod automata;\nmod other { type T = @::Dfa; }",
        "mod a { mod automata {} }\ntype T = @::Dfa;",
        "fn f() { use theory::automata; automata::g(); }\ntype T = @::Dfa;",
        "mod a { use super::*; type T = @::Dfa; }",
        "macro_rules! m { ($name:ident) => { use @::$name; } }",
        "fn f<T>() -> impl Sized + use<T> { return ::@::Skip; }",
    ] {
        let expected = rust.replace("::@", "@").replace('@', "::automata_runtime");
        assert_eq!(expand(&rust.replace('@', "automata")).unwrap(), expected);
    }
    let rust = format!("mod automata;\nuse ::automata::Lex;\n{}", lexer("automata::f()", "u8"));
    assert_has(&expand(&rust).unwrap(), &["use ::automata_runtime::Lex;", "|_| automata::f()"]);
    assert_has(
        &expand("use ::{automata::{Dfa, dfa}, std::fmt};").unwrap(),
        &["use {\n    ::automata_runtime::Dfa,\n    ::std::fmt,\n};"],
    );
}

#[test]
fn our_derives_leave_a_list_whole() {
    for (list, left) in [
        ("Lex, Extract", ""),
        ("Debug, Lex, Extract", "#[derive(Debug)] "),
        ("Extract, Debug, Lex, Clone", "#[derive(Debug, Clone)] "),
    ] {
        let rust = expand(&format!("#[derive({list})] enum T {{ #[regex(\"a\")] A }}")).unwrap();
        assert!(rust.starts_with(&format!("{left}enum T {{ A }}")), "{rust}");
        assert_has(&rust, &["::Lex<", "::Extract<"]);
    }
}

#[test]
fn files_are_found_from_the_package_and_included_from_the_source() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("src")).unwrap();
    folder.write("Cargo.toml", "");
    folder.write("rules.patterns", "one(?&n)\ntwo\n");
    folder.write("src/n.pattern", "[0-9]");
    let call = r#"regex_set!(file = "rules.patterns", subpattern n = include_str!("n.pattern"))"#;
    folder.write("src/in.rs", format!("use automata::regex_set;\nstatic S: RegexSet = {call};"));
    let rust = Builder::new().file(folder.path("src/in.rs")).unwrap().to_rust();
    assert_has(&rust, &[r#"["one(?&n)", "two"]"#]);
    assert!(!rust.contains("include_bytes") && !rust.contains("use ::automata_runtime::regex_set"));
    let error = Builder::new().regex_set("S", ["(", "a", "["]).unwrap_err().to_string();
    assert_has(&error, &["`S`: unclosed group", "unclosed character class"]);
}

#[test]
fn a_callback_may_hold_rare_syntax() {
    assert_has(&expand(&lexer("{ use {::a::b}; b() }", "u8")).unwrap(), &["::a::b"]);
}

#[test]
fn brackets_may_nest_to_a_limit() {
    let nested = |depth| "(".repeat(depth) + &")".repeat(depth);
    assert!(expand(&nested(256)).is_ok() && expand(&lexer(&nested(240), "()")).is_ok());
    for depth in [257, 50_000] {
        assert_has(&expand(&nested(depth)).unwrap_err(), &["past the limit of 256 levels"]);
        assert!(Builder::with_runtime(&nested(depth)).is_err());
        assert!(Builder::new().dfa(&nested(depth), "a").is_err());
    }
    assert!(Builder::with_runtime(&"a<".repeat(50_000)).is_err());
}

#[test]
fn chains_may_grow_to_a_limit() {
    // Each is given a number of tokens.
    let chains: [fn(usize) -> String; 10] = [
        |n| format!("use automata{};", "::a".repeat(n / 3)),
        |n| format!("use other{};", "::a".repeat(n / 3)),
        |n| lexer("0", &("&".repeat(n) + "u8")),
        |n| lexer("0", &("A<u8, ".repeat(n / 3) + "u8" + &">".repeat(n / 3))),
        |n| lexer(&("!".repeat(n) + "0"), "u8"),
        |n| lexer(&("0 + ".repeat(n) + "0"), "u8"),
        |n| lexer(&("return ".repeat(n) + "0"), "u8"),
        |n| lexer(&format!("({}0)", "|a, b| ".repeat(n / 3)), "u8"),
        |n| lexer(&("if a {} else ".repeat(n / 4) + "{}"), "u8"),
        |n| lexer(&format!("f{}", "()".repeat(n)), "u8"),
    ];
    for chain in chains {
        assert_eq!(expand(&chain(4000)).err(), None, "{}", chain(6));
        assert_has(&expand(&chain(20_000)).unwrap_err(), &["past the limit of 4096 tokens"]);
    }
    let folder = Folder::new();
    folder.write("in.rs", chains[2](4000));
    folder.automata(&["draw", "in.rs"]).ok();
}

/// Each would take minutes if its time were quadratic.
#[test]
fn long_rows_are_no_chains() {
    let many = |piece: &str| piece.repeat(30_000);
    for rust in [
        many("#[a] ") + "fn f() {}",
        many("/// a\n") + "use a::b;",
        many("{} "),
        many("use pub "),
        many("use a::b; b!(); "),
        many("automata::a, "),
    ] {
        assert!(expand(&rust).is_ok(), "{}", &rust[..20]);
    }
    let errors = expand(&format!("#[derive(Lex)] enum T {{ {} }}", "#[token] A,".repeat(1000)));
    assert!(errors.unwrap_err().ends_with("\nand 900 more"));
}
