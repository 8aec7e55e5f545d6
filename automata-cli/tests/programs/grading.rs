//! `grade`.

use std::fs;

use crate::{Folder, TABLE, assert_has};

fn class() -> Folder {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("answers/late")).unwrap();
    for (name, contents) in [
        ("ada.csv", TABLE),
        ("bob.txt", "\u{FEFF}[01]*1\r\n"),
        ("cy.nfa", "2\n"),
        ("di", "[01]*1[01]{30}"),
        ("ed.txt", "\n"),
        ("late/flo.txt", "001"),
        (".hidden", "x"),
    ] {
        folder.write(&format!("answers/{name}"), contents);
    }
    folder
}

#[test]
fn each_answer_is_a_row_however_bad() {
    let report = class()
        .automata(&["grade", "[01]*01", "answers", "01", "--csv", "--max-states", "500"])
        .with(1)
        .replace('\\', "/");
    let rows = [
        "file,result,word,accepted by,note",
        "answers/ada.csv,equal,,,",
        "answers/bob.txt,different,\"\"\"1\"\"\",answer,",
        "answers/cy.nfa,unreadable,,,cy.nfa:1:2: the file ends before the start state",
        "answers/di,unreadable,,,\"the DFA is past the limit of 500 states",
        "answers/ed.txt,unreadable,,,the file is empty",
        "answers/late/flo.txt,different,\"\"\"01\"\"\",reference,",
        "01,unreadable,,,there is no such file",
    ];
    assert_eq!(report.lines().count(), rows.len(), "{report}");
    assert!(report.lines().zip(rows).all(|(line, row)| line.starts_with(row)), "{report}");
}

#[test]
fn the_reference_is_a_file_or_a_pattern_and_never_the_wrong_one() {
    let folder = class();
    assert_has(
        &folder.automata(&["grade", "answers/ada.csv", "answers/ada.csv"]).ok(),
        &["1 of 1 equal"],
    );
    folder.automata(&["grade", "answers/bob.txt", "answers/bob.txt"]).ok();
    folder.automata(&["grade", "-e", "0{2}1", "answers/late"]).ok();
    folder.automata(&["grade", "answers/cy.nfa", "answers"]).fails("cannot read the reference");
    for missing in ["solution.txt", "ref.cvs", "solutions/2", "answers/late/", "answers"] {
        folder.automata(&["grade", missing, "answers"]).fails("put `-e` before it");
    }
    folder.automata(&["grade", "a"]).fails("no answers");
    folder.automata(&["grade", "a", "answers", "-o", "answers/ada.csv"]).fails("ada.csv");
}

#[test]
fn a_pattern_may_come_from_standard_input() {
    let folder = class();
    for arguments in [["-f", "-", "answers/ada.csv"], ["-f", "answers/ada.csv", "-"]] {
        let arguments = [&["grade"], &arguments[..]].concat();
        folder.run(env!("CARGO_BIN_EXE_automata"), &arguments, b"[01]*01\n").ok();
    }
}

#[test]
fn a_report_among_the_answers_is_written_again() {
    let folder = class();
    for report in ["answers/late/marks.csv", "answers/late/marks.txt"] {
        (0..2).for_each(|_| {
            _ = folder.automata(&["grade", "001", "answers/late", "-o", report]).ok()
        });
        assert!(!folder.read(report).contains("marks"));
        fs::remove_file(folder.path(report)).unwrap();
    }
}

#[test]
fn a_likely_slip_gets_a_note() {
    let folder = Folder::new();
    let jflap = |label: &str| {
        format!(
            "<structure><type>fa</type><state id='0'><initial/><final/></state>\
            <transition><from>0</from><to>0</to><read>{label}</read></transition></structure>"
        )
    };
    for (contents, note) in [
        ("δ,a\n→p,p\nAccepting: p".into(), "no state accepts"),
        ("δ,a,∈\n→*p,p,p".into(), "`∈` is read as a symbol"),
        (jflap("λ"), "`λ` is read as a symbol"),
        (jflap("0,1"), "`,` is read as a symbol"),
    ] {
        folder.write("answer", contents);
        assert_has(&folder.automata(&["grade", "a*", "answer"]).with(1), &[note]);
    }
}

#[test]
fn no_cell_is_a_formula() {
    let folder = Folder::new();
    folder.write("=1+1", "a");
    folder.write("@a;=b", "x\ny");
    let report = folder.automata(&["grade", "a", "=1+1", "@a;=b", "--csv"]).with(1);
    assert_has(&report, &["\n'=1+1,equal", "\n'@a\\x3B=b,unreadable,,,\"'@a\\x3B=b:1:1"]);
}
