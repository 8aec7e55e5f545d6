//! Output loses nothing, whatever kind of file it goes to.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::{AUTOMATA, Folder, NFAE2NFA, Ran, assert_has};

const NOBODY: u32 = 65534;

impl Folder {
    /// Runs `script` with a limit on the size of files, in case one feeds on itself.
    fn shell(&self, script: &str) -> Ran {
        let script = format!(
            "automata() {{ '{AUTOMATA}' \"$@\"; }}; nfae2nfa() {{ '{NFAE2NFA}' \"$@\"; }}
            ulimit -f 1000; {script}"
        );
        self.run("sh", &["-c", &script], b"")
    }

    fn set_mode(&self, name: &str, mode: u32) {
        fs::set_permissions(self.path(name), Permissions::from_mode(mode)).unwrap();
    }

    fn metadata(&self, name: &str) -> fs::Metadata {
        fs::metadata(self.path(name)).unwrap()
    }

    fn is_root(&self) -> bool {
        self.metadata("").uid() == 0
    }

    fn file_count(&self) -> usize {
        fs::read_dir(self.path("")).unwrap().count()
    }
}

#[test]
fn a_descriptor_is_written_where_it_stands() {
    let folder = Folder::new();
    symlink("/dev/stdout", folder.path("link")).unwrap();
    let mut outputs =
        vec!["/dev/stdout >>log", "/dev/stderr 2>>log", "/dev/fd/3 3>>log", "link >>log"];
    if cfg!(target_os = "linux") {
        outputs.extend(["/proc/self/fd/1 >>log", "/proc/thread-self/fd/4 4>>log"]);
    }
    for output in outputs {
        folder.write("log", "old\n");
        folder.shell(&format!("automata convert a --to regex -o {output}")).ok();
        assert_eq!(folder.read("log"), "old\na\n", "{output}");
    }
    for output in ["/dev/stdout", "/dev/fd/3 3>&1"] {
        folder.shell(&format!("{{ echo 1; automata compare a a -o {output}; echo 2; }} >log")).ok();
        assert_eq!(folder.read("log"), "1\nequal\n2\n", "{output}");
    }
    folder.shell("printf '1\\n0\\n0\\n0 0\\n' | nfae2nfa - /dev/stdout >>log").ok();
    folder.shell("automata compare a a -o /dev/stdin <log").fails("cannot write /dev/stdin");
    assert_eq!(folder.read("log"), "1\nequal\n2\n1\n0\n0\n0 0\n");
}

#[test]
fn a_named_pipe_stays_one() {
    let script = "mkfifo p; echo a >f; cat p & automata match a f -o p; wait; test -p p";
    assert_eq!(Folder::new().shell(script).ok(), "a\n");
}

#[test]
fn match_does_not_read_its_own_output() {
    let folder = Folder::new();
    folder.write("f", "a\nb\n");
    folder.write("g", "a\n");
    fs::hard_link(folder.path("f"), folder.path("twin")).unwrap();
    for rest in ["f >>f", "<f >>f", "twin >>f", "f -o /dev/stdout >>f", "f -o /dev/fd/3 3>>f"] {
        folder.shell(&format!("automata match a {rest}")).fails("it is also the output");
    }
    for rest in ["-o f <f", "twin -o f"] {
        folder.shell(&format!("automata match -c a {rest}")).fails("its own source");
    }
    assert_eq!(folder.read("f"), "a\nb\n");

    // As in grep, the other files are read, and a count cannot feed on itself.
    folder.shell("automata match a f g >>f").fails("cannot read f");
    folder.shell("automata match -c a f >>f").ok();
    assert_eq!(folder.read("f"), "a\nb\ng:a\n1\n");
    folder.shell("automata match a </dev/null >/dev/null").with(1);
    folder.shell("automata match a f -o f").ok();
    assert_eq!(folder.read("f"), "a\n");
}

#[test]
fn a_chain_of_links_is_followed_to_a_file_that_may_not_exist() {
    let folder = Folder::new();
    folder.shell("mkdir d; ln -s d/second first; ln -s last d/second; ln -s loop loop").ok();
    folder.automata(&["compare", "a", "a", "-o", "first"]).ok();
    assert_eq!(folder.read("d/last"), "equal\n");
    folder.automata(&["compare", "a", "a", "-o", "loop"]).fails("symbolic links");
    folder.automata(&["compare", "a", "a", "-o", "new/"]).fails("is a directory");
    folder.automata(&["compare", "a", "b", "-o", "first/."]).fails("cannot write");
    assert!(["first", "d/second", "loop"].iter().all(|name| folder.path(name).is_symlink()));
    assert_eq!(folder.file_count(), 3);
}

#[test]
fn the_page_and_the_text_do_not_share_a_file() {
    let folder = Folder::new();
    folder.shell("ln -s page link; echo old >log").ok();
    for rest in ["--html page -o link", "--html log >>log", "--html - -o log >>log"] {
        folder.shell(&format!("automata explain a {rest}")).fails("the same file");
    }
    assert_eq!(folder.read("log"), "old\n");
    assert_has(&folder.shell("automata explain a --html - -o log").ok(), &["<html"]);
    assert_has(&folder.read("log"), &["1. ε-NFA"]);
}

#[test]
fn every_name_of_a_file_gets_the_result() {
    let folder = Folder::new();
    folder.write("one", "");
    fs::hard_link(folder.path("one"), folder.path("two.nfa")).unwrap();
    for old in ["", "old", "longer than the result"] {
        folder.write("one", old);
        folder.automata(&["match", "a", "gone", "-o", "one"]).fails("cannot read gone");
        folder.automata(&["draw", "two.nfa", "-o", "one"]).fails("its own source");
        assert_eq!(folder.read("two.nfa"), old);
        folder.automata(&["compare", "a", "a", "-o", "one"]).ok();
        assert_eq!([folder.read("one"), folder.read("two.nfa")], ["equal\n"; 2]);
    }
    assert_eq!(folder.file_count(), 2);
}

#[test]
fn a_file_keeps_its_owner_and_mode_and_a_new_one_follows_the_mask() {
    let folder = Folder::new();
    folder.write("out", "old");
    // Only root can give a file away.
    if folder.is_root() {
        chown(folder.path("out"), Some(NOBODY), Some(NOBODY)).unwrap();
    }
    folder.set_mode("out", 0o604);
    let access = |found: fs::Metadata| (found.uid(), found.gid(), found.mode());
    let before = access(folder.metadata("out"));
    folder.shell("umask 027; automata compare a a -o out; automata compare a a -o new").ok();
    assert_eq!((access(folder.metadata("out")), folder.read("out")), (before, "equal\n".into()));
    assert_eq!(folder.metadata("new").mode() & 0o777, 0o640);
}

#[test]
fn a_file_keeps_its_extended_attributes() {
    // The usual folder for temporary files may be on a file system that has none.
    let folder = Folder(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
    folder.write("out", "old");
    xattr::set(folder.path("out"), "user.note", b"kept").unwrap();
    folder.automata(&["compare", "a", "a", "-o", "out"]).ok();
    assert_eq!(xattr::get(folder.path("out"), "user.note").unwrap().unwrap(), b"kept");
    assert_eq!(folder.read("out"), "equal\n");
}

#[test]
fn the_permissions_of_the_file_decide_and_not_those_of_its_folder() {
    let folder = Folder::new();
    // A copy, since the user may not be able to reach the original.
    folder.run("cp", &[AUTOMATA, "."], b"").ok();
    folder.shell("mkdir closed open").ok();
    let cases = [("closed/out", 0o666, 0), ("open/out", 0o666, 0), ("open/locked", 0o444, 2)];
    for (name, mode, _) in cases {
        folder.write(name, "old");
        folder.set_mode(name, mode);
    }
    for (name, mode) in [("", 0o755), ("automata", 0o755), ("closed", 0o555), ("open", 0o777)] {
        folder.set_mode(name, mode);
    }
    for (name, _, status) in cases {
        let mut command = Command::new(folder.path("automata"));
        command.args(["compare", "a", "a", "-o"]).arg(folder.path(name));
        // Permissions do not bind root.
        if folder.is_root() {
            command.uid(NOBODY).gid(NOBODY).env_remove("TMPDIR");
        }
        assert_eq!(command.output().unwrap().status.code(), Some(status), "{name}");
        assert_eq!(folder.read(name), if status == 0 { "equal\n" } else { "old" });
        assert_eq!(folder.metadata(name).uid(), folder.metadata("").uid());
    }
    folder.set_mode("closed", 0o755);
}

#[test]
fn a_table_is_not_replaced_by_its_automaton_whatever_its_name() {
    const NOTES: &str = "My notes\n\n| δ | a |\n|--|--|\n| →*p | p |\n";
    let folder = Folder::new();
    folder.write("notes", NOTES);
    folder.automata(&["convert", "-f", "notes", "--to", "dfa", "-o", "notes"]).fails("own source");
    folder.run(env!("CARGO_BIN_EXE_nfae2nfa"), &["notes", "notes"], b"").fails("own source");
    assert_eq!(folder.read("notes"), NOTES);
}
