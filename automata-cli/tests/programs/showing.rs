//! `explain` and `draw`.

use crate::{COUNTER, Folder, assert_has, automata, machine};

const LEXER: &str = r#"
    static UNRELATED: Dfa = dfa!("x+");
    #[derive(Lex)]
    enum Token { #[token("if")] If, #[regex("[a-z]+")] Name }
"#;

#[test]
fn explain_shows_each_stage_in_order() {
    let text = automata(&["explain", &machine("two-zeros-one-apart"), "--input", "010"]).ok();
    let headings: Vec<&str> = text
        .lines()
        .filter(|line| line.starts_with(char::is_numeric) && line.contains(". "))
        .collect();
    assert_eq!(
        headings,
        [
            "1. ε-NFA",
            "2. ε-closures",
            "3. ε-removal",
            "4. Subset construction",
            "5. Minimisation",
            "6. State elimination",
            "7. Run",
            "8. Kernel"
        ]
    );
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_has(
        &words,
        &[
            "8 reachable subsets, 4 accepting",
            "state subset 0 1 → D0 {0} D1 D0 D1 {0,1} D2 D3 D2 {0,1,2} D4 D3 D3 {0,2} D5 D0",
            "0 {D0,D1,D2,D3} {D4,D5,D6,D7} 1 {D0,D1} {D2,D3} {D4,D5,D6,D7} 2",
            "The minimal DFA has 5 states",
            r#""01" "0" {0,2} D3 M3 "010" "" {0,1,3} D5 M4 "010" is accepted."#,
        ],
    );
}

#[test]
fn the_walkthrough_shows_real_output() {
    let page = include_str!("../../../docs/walkthrough.md").replace('\r', "");
    let text = automata(&["explain", COUNTER, "--input", "abaa"]).ok();
    let tables = page.split("```text\n").skip(1).filter_map(|block| block.split("```").next());
    let tables: Vec<&str> = tables.collect();
    assert_eq!(tables.len(), 6);
    assert_has(&text, &tables);
    let code = automata(&["generate", COUNTER, "--name", "is_multiple_of_three"]).ok();
    assert_has(&page, &[&code[code.find("pub const fn").unwrap()..]]);
}

#[test]
fn explain_uses_the_numbers_of_the_file() {
    let folder = Folder::new();
    folder.write("one.nfa", "2\n1\n2\n1 1 ~ 2\n2 1 a 2\n");
    assert_has(
        &folder.automata(&["explain", "one.nfa", "--input", "b"]).ok(),
        &["{1,2}", "∅", "\"b\" is rejected."],
    );
}

#[test]
fn explain_goes_on_past_a_limit_and_names_the_search_engine() {
    let text = automata(&[
        "explain",
        "[a-q][^u-z]{20}x|[ab]*a[ab]{20}",
        "--max-states",
        "500",
        "--input",
        "a",
    ])
    .ok();
    assert_has(
        &text,
        &[
            "past the limit of 500 states",
            "`dfa!` would refuse it",
            "`regex!` would use",
            "Pike VM",
            "is rejected",
        ],
    );
}

#[test]
fn long_tables_are_cut_unless_all_are_asked_for() {
    assert_has(&automata(&["explain", "a{250}"]).ok(), &["`--all`", "D199"]);
    assert!(automata(&["explain", "a{210}", "--all"]).ok().contains("* D210"));
}

#[test]
fn the_page_has_its_diagrams_and_needs_no_other_file() {
    let folder = Folder::new();
    folder.automata(&["explain", COUNTER, "--html", "page.html", "--input", "ab"]).ok();
    let page = folder.read("page.html");
    assert_eq!(["<figure>", "<figure class"].map(|it| page.matches(it).count()), [4, 4]);
    assert_has(&page, &[r#"data-word="97 98""#, r#"data-from="0" data-to="1" data-reads="97-97""#]);
    assert!(["src=", "href=", "url(", "@import"].iter().all(|link| !page.contains(link)));
    folder.automata(&["explain", "a{200}", "--html", "big.html"]).fails("would have no diagram");
}

#[test]
fn what_the_user_wrote_stays_text() {
    let (folder, text) = (Folder::new(), "</script><x y=\"z\">&lt;\x01");
    folder.automata(&["explain", text, "--html", "page.html", "--input", text]).ok();
    let (page, svg) = (folder.read("page.html"), automata(&["draw", text, "--format", "svg"]).ok());
    assert_eq!(page.matches("</script").count(), 1);
    for markup in [page, svg] {
        assert!(!markup.contains("<x") && !markup.contains('\x01'));
        assert_has(&markup, &["&lt;/script&gt;&lt;x y=&quot;z&quot;&gt;&amp;lt;", ">&lt;</text>"]);
    }
    let awkward = r#""\\&\|"#;
    assert_has(
        &automata(&["draw", awkward]).ok(),
        &[r#"[label="\""]"#, r#"[label="\\"]"#, r#"[label="&amp;"]"#],
    );
    let mermaid = automata(&["draw", awkward, "--format", "mermaid"]).ok();
    assert_has(&mermaid, &[r##"|"#34;"|"##, r##"|"#92;"|"##, r##"|"#124;"|"##]);
}

#[test]
fn edges_carry_ranges_in_every_format() {
    let folder = Folder::new();
    for (file, parts) in [
        ("a.dot", ["q0 -> q1 [label=\"a-z\"]", "q1 [label=\"1\", shape=doublecircle]"]),
        ("a.mmd", ["q0 -->|\"a-z\"| q1", "q1(((\"1\")))"]),
        ("a.svg", [">a-z</text>", ">0-9,a-z</text>"]),
    ] {
        folder.automata(&["draw", "[a-z][a-z0-9]*", "-o", file]).ok();
        assert_has(&folder.read(file), &parts);
    }
    assert_has(&automata(&["draw", "a*", "--stage", "nfa"]).ok(), &["[label=\"ε\"]"]);
    folder.automata(&["draw", "a", "-o", "a.png"]).fails("dot -Tpng");
}

#[test]
fn any_small_automaton_can_be_laid_out() {
    let (folder, mut rng) = (Folder::new(), fastrand::Rng::with_seed(1));
    for _ in 0..25 {
        let count = rng.usize(1..8);
        let mut file = format!("{count}\n{}\n\n", rng.usize(..count));
        for state in 0..count {
            let arrows: Vec<String> =
                (0..rng.usize(..4)).map(|_| format!("a {}", rng.usize(..count))).collect();
            file += &format!("{state} {} {}\n", arrows.len(), arrows.join(" "));
        }
        folder.write("x.nfa", &file);
        let svg = folder.automata(&["draw", "x.nfa", "--format", "svg"]).ok();
        assert!(svg.matches("<circle").count() == count && !svg.contains("NaN"), "{file}");
    }
}

#[test]
fn a_drawing_that_is_too_large_is_refused() {
    automata(&["draw", "a{150}", "--format", "svg"]).fails("the limit for SVG is 150 states");
    automata(&["draw", "(a{1,100};)*", "--format", "svg"]).fails("cross 4000 columns");
    automata(&["draw", "a{450}", "--format", "mermaid"]).fails("use `--format dot`");
    let long_labels = r"[←↓↖↙↜↟↢↥↨↫↮↱↴↷↺↽]{449}";
    automata(&["draw", long_labels, "--format", "mermaid"]).fails("is 50000 characters");
    automata(&["draw", "a{5000}"]).fails("has 5001 states");
}

#[test]
fn each_rule_of_a_lexer_is_given_its_way() {
    let folder = Folder::new();
    let rules = r#"#[logos(skip " +")] enum Token {
        #[regex("[a-z_]+")] Name, #[token("if", ignore(ascii_case))] If, #[token("->")] Arrow,
        #[token("a_very_long_keyword")] Long, #[regex("'[^']*'")] Text, #[token(";")] Stop,
        #[token("!", followed_by = "!")] Bang, #[token("x", mode = inner)] Inner,
    }"#;
    folder
        .write("lexer.rs", format!("#[derive(logos::Logos)] {}", rules.replace("a-z_", "a-zA-Z_")));
    let output = folder.automata(&["explain", "lexer.rs"]).ok();
    let words = output.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_has(
        &words,
        &[
            "skip pretokenizer white space",
            "Name pretokenizer its first byte",
            "If pretokenizer its text is in the hash table",
            "Arrow pretokenizer its text",
            "Long automaton a keyword of over 15 bytes",
            "Text scanner its end",
            "Stop pretokenizer it is one byte",
            "Bang automaton an assertion or a trailing context",
            "Inner scanner the pretokenizer covers only",
        ],
    );
    assert_has(&folder.automata(&["draw", "lexer.rs"]).ok(), &["Arrow"]);
    folder.automata(&["explain", "lexer.rs", "--input", "a"]).fails("not a Rust file");
    folder.automata(&["explain", "lexer.rs", "-o", "a.html"]).fails("text only");
    folder.write("none.rs", "fn main() {}");
    folder.automata(&["explain", "none.rs"]).fails("has no `#[derive(Lex)]`");
    // With no such file, it is a pattern.
    assert_has(&folder.automata(&["explain", "a.rs"]).ok(), &["ε-NFA"]);
}

#[test]
fn a_rust_file_gives_its_lexer_or_a_named_recogniser() {
    let folder = Folder::new();
    folder.write("lexer.rs", LEXER);
    assert_has(
        &folder.automata(&["draw", "lexer.rs", "--format", "svg"]).ok(),
        &[">If<", ">Name<", ">a-h,j-z<"],
    );
    assert_has(
        &folder.automata(&["draw", "lexer.rs", "--name", "UNRELATED"]).ok(),
        &["q1 -> q1 [label=\"x\"]"],
    );
    folder.automata(&["draw", "lexer.rs", "--name", "Other"]).fails("UNRELATED, Token");
}

/// Runs each command of the page in turn, on the files that it lists.
#[test]
fn the_exercise_shows_real_output() {
    let (page, folder) =
        (include_str!("../../../docs/exercise.md").replace('\r', ""), Folder::new());
    let blocks = |kind: &'static str| {
        page.split(kind).skip(1).map(|block| block.split("```").next().unwrap())
    };
    folder.write("exercise.csv", blocks("```csv\n").next().unwrap());
    let mut count = 0;
    for run in blocks("```console\n").flat_map(|block| block.split("$ automata ").skip(1)) {
        let (command, shown) = run.split_once('\n').unwrap();
        let ran =
            folder.automata(&Vec::from_iter(command.split(' ').map(|it| it.trim_matches('\''))));
        assert_eq!(ran.stderr, "", "{command}");
        assert_has(&ran.stdout, &Vec::from_iter(shown.split("…\n")));
        count += 1;
    }
    assert!(count > 6);
}
