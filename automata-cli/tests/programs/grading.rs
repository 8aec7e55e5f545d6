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
    folder.automata(&["grade", "solution.txt", "answers"]).fails("there is no file solution.txt");
    folder.automata(&["grade", "answers/cy.nfa", "answers"]).fails("cannot read the reference");
    folder.automata(&["grade", "a"]).fails("no answers");
    folder.automata(&["grade", "a", "answers", "-o", "answers/ada.csv"]).fails("ada.csv");
}

#[test]
fn no_cell_is_a_formula() {
    let folder = Folder::new();
    folder.write("=1+1", "a");
    folder.write("@a;=b", "x\ny");
    let report = folder.automata(&["grade", "a", "=1+1", "@a;=b", "--csv"]).with(1);
    assert_has(&report, &["\n'=1+1,equal", "\n\"'@a;=b\",unreadable,,,\"'@a;=b:1:1"]);
}
