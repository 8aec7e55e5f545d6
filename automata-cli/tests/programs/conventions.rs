//! What every command does alike: help, errors, pipes and output files.

use std::process::Command;
use std::{fs, io};

use crate::{AUTOMATA, COUNTER, Folder, NFAE2NFA, assert_has, automata, machine};

#[test]
fn help_version_and_completions() {
    let folder = Folder::new();
    for command in ["match", "convert", "explain", "draw", "compare", "generate"] {
        assert_has(
            &automata(&[command, "--help"]).ok(),
            &["Examples:", &format!("  automata {command} ")],
        );
    }
    for (program, name) in [(AUTOMATA, "automata"), (NFAE2NFA, "nfae2nfa")] {
        assert_has(&folder.run(program, &["--help"], b"").ok(), &["Examples:"]);
        assert_eq!(
            folder.run(program, &["--version"], b"").ok(),
            format!("{name} {}\n", env!("CARGO_PKG_VERSION"))
        );
        folder.run(program, &[], b"").fails("Usage:");
    }
    assert_has(&automata(&["completions", "bash"]).ok(), &["--textbook"]);
    assert_has(&folder.run(NFAE2NFA, &["--completions", "zsh"], b"").ok(), &["#compdef nfae2nfa"]);
}

#[test]
fn errors_say_what_to_do_and_have_no_colour_in_a_pipe() {
    automata(&["draw", "a(b"]).fails("error: unclosed group\n    a(b\n     ^\n  = help: close it");
    automata(&["draw", r".*\.rs"]).fails("put `-e` before it");
    automata(&["draw", "gone.nfa"]).fails("put `-e` before it");
    automata(&["match", "[ab]*a[ab]{9}", "--max-states", "100"]).fails("`--max-states 1000`");
    assert!(!automata(&["explain", COUNTER]).ok().contains('\x1B'));
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let file = machine("zeros-ones-twos");
    for (program, arguments) in [
        (AUTOMATA, &["explain", COUNTER][..]),
        (AUTOMATA, &["match", ".*", &file]),
        (AUTOMATA, &["match", "-c", ".*", &file]),
        (AUTOMATA, &["completions", "fish"]),
        (AUTOMATA, &["--help"]),
        (NFAE2NFA, &[&file]),
    ] {
        let (_, writer) = io::pipe().unwrap();
        let output = Command::new(program).args(arguments).stdout(writer).output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..]),
            "{arguments:?}"
        );
    }
    let (_, writer) = io::pipe().unwrap();
    let different = Command::new(AUTOMATA).args(["compare", "a", "b"]).stdout(writer).status();
    assert_eq!(different.unwrap().code(), Some(1));
    let (_, writer) = io::pipe().unwrap();
    let none = Command::new(AUTOMATA).args(["match", "-c", "x", &file]).stdout(writer).status();
    assert_eq!(none.unwrap().code(), Some(1));
}

#[test]
fn a_failure_leaves_the_output_file_as_it_was() {
    let folder = Folder::new();
    folder.write("out", "old");
    folder.write("lines", "a\n");
    folder.write("bad.nfa", "2\n0\n1\n0 1 a 9\n1 0\n");
    folder.run(NFAE2NFA, &["bad.nfa", "out"], b"").fails("bad.nfa:4:7: unknown state 9");
    folder.automata(&["convert", "(", "--to", "dfa", "-o", "out"]).fails("unclosed group");
    folder.automata(&["match", "a", "lines", "gone", "-o", "out"]).fails("cannot read gone");
    folder.automata(&["draw", "a", "-o", "no/such/folder"]).fails("cannot write no/such/folder");
    assert_eq!(folder.read("out"), "old");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[test]
#[cfg(unix)]
fn a_replaced_file_keeps_its_link_and_its_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new();
    folder.write("real", "old");
    fs::set_permissions(folder.path("real"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real", folder.path("link")).unwrap();
    folder.automata(&["compare", "a", "a", "-o", "link"]).ok();
    assert!(folder.path("link").is_symlink() && folder.read("real") == "equal\n");
    assert_eq!(fs::metadata(folder.path("real")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_source_is_not_replaced_by_a_result_of_another_kind() {
    let (folder, file, rust) = (Folder::new(), "1\n0\n0\n0 0\n", "const A: Dfa = dfa!(\"a\");");
    folder.write("m.nfa", file);
    folder.write("m.rs", rust);
    for command in [
        "draw m.nfa -o ./m.nfa",
        "draw m.rs -o m.rs",
        "explain m.nfa -o m.nfa",
        "explain m.nfa --html m.nfa",
        "compare a m.nfa -o m.nfa",
        "convert m.nfa --to regex -o m.nfa",
        "generate m.nfa --name f -o m.nfa",
        "match m.nfa -o m.nfa",
        "match -c a m.rs -o m.rs",
    ] {
        folder.automata(&command.split(' ').collect::<Vec<_>>()).fails("its own source");
    }
    folder.automata(&["explain", "a", "--html", "x", "-o", "./x"]).fails("the same file");
    folder.automata(&["convert", "m.nfa", "--to", "minimal", "-o", "m.nfa"]).ok();
    assert_eq!([folder.read("m.nfa"), folder.read("m.rs")], [file, rust]);
}

#[test]
fn a_file_that_is_taken_as_a_pattern_gets_a_warning() {
    let folder = Folder::new();
    folder.write("m.txt", "1\n0\n0\n0 0\n");
    assert_has(&folder.automata(&["draw", "m.txt"]).stderr, &["m.txt is taken as a pattern"]);
    folder.automata(&["draw", "-e", "m.txt"]).ok();
}
