//! `match`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::{AUTOMATA, COUNTER, Folder, Ran, machine};

fn filter(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    Folder::new().run(AUTOMATA, &[&["match"], arguments].concat(), input.as_ref())
}

#[test]
fn lines_are_selected_counted_and_inverted() {
    let input = "abaa\nabab\n\naaa";
    assert_eq!(filter(&[COUNTER], input).ok(), "abaa\n\naaa\n");
    assert_eq!(filter(&["-v", &machine("a-count-multiple-of-three")], input).ok(), "abab\n");
    assert_eq!(filter(&["-c", COUNTER, "-"], input).ok(), "3\n");
    assert_eq!(filter(&["-vc", ".*"], input).with(1), "0\n");
    assert_eq!(filter(&[".*"], "").with(1), "");
    assert_eq!(filter(&["-e", "-?1"], "-1\n2\n").ok(), "-1\n");
    assert_eq!(filter(&["--textbook", "∅", "-v"], "a\n").ok(), "a\n");
}

#[test]
fn several_files_are_named_and_a_missing_one_does_not_stop_the_rest() {
    let folder = Folder::new();
    folder.write("one", "a\nb\nb");
    folder.write("two", "\u{FEFF}a\n");
    assert_eq!(folder.automata(&["match", "-v", "a", "one", "two"]).ok(), "one:b\none:b\n");
    let ran = folder.automata(&["match", "-c", "-e", "a", "one", "gone", "two"]);
    assert!(
        ran.status == 2 && ran.stdout == "one:1\ntwo:1\n" && ran.stderr.contains("gone"),
        "{ran:?}"
    );
}

#[test]
fn line_endings_and_byte_order_marks_are_not_part_of_a_line() {
    let text = "\u{FEFF}é1\r\né\r\né\r\r\n";
    let utf16 =
        |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for input in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(filter(&["é."], input).ok(), "é1\r\né\r\r\n");
    }
    assert_eq!(filter(&["-c", "a"], b"\xEF\xBB\xBFa\n\xFF\n").ok(), "1\n");
    assert_eq!(filter(&["-c", r"(?-u)\xFFa"], b"\xFFa\n").ok(), "1\n");
}

#[test]
fn input_that_is_likely_to_be_misread_gets_a_warning() {
    for (input, warning) in [(&b"a\nna\xEFve\n"[..], "not UTF-8"), (b"a\rb\r", "CR alone")] {
        let ran = filter(&["-c", ".*"], input);
        assert!(ran.status == 0 && ran.stdout == "1\n" && ran.stderr.contains(warning), "{ran:?}");
    }
    for input in [&b"a\0\n\0"[..], b"\0a\0\n", b"O\x04\n\0O\x04\n\0", b"\xFF\xFE\0\0a\0\0\0"] {
        let ran = filter(&["a"], input);
        assert!(ran.status == 1 && ran.stderr.contains("UTF-32, or UTF-16"), "{ran:?}");
    }
    // Here the answer is the expected one.
    assert_eq!(filter(&["-c", ".*"], "a\rb\r\n").ok(), "1\n");
    assert_eq!(filter(&["[a-z]+"], b"a\nna\xEFve\n").ok(), "a\n");
    assert_eq!(filter(&["-c", "(?-u).*"], b"\0\nna\xEFve\n").ok(), "2\n");
}

#[test]
fn an_automaton_that_is_too_large_as_bytes_still_runs() {
    let (word, long) = ("aé𝒳".repeat(100), "語".repeat(100_000));
    let input = format!("{word}\r\n{word}x\n{word}€\n{word}€{long}\n{long}\n€{word}\n");
    assert!(
        filter(&[r"\w{300}(€\w*)?"], input).ok() == format!("{word}\r\n{word}€\n{word}€{long}\n")
    );
}

/// The input has lines longer than a block, and stretches that suit each way of scanning.
#[test]
fn random_input_agrees_with_the_regex_crate() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut input = "\n".to_string();
    for length in [3, 60, 9, 200_000, 1, 300, (1 << 17) - 1, 12] {
        for _ in 0..1 + 30_000 / (length + 5) {
            let pieces: &[&str] =
                if rng.bool() { &["a", "b"] } else { &["a", "b", "ab", "é", "\r"] };
            let count = if length > 1000 { length } else { rng.usize(..=length) };
            input.extend((0..count).map(|_| pieces[rng.usize(..pieces.len())]));
            input += ["\n", "\r\n"][rng.usize(..2)];
        }
    }
    input += &"a".repeat(1 << 17);
    for pattern in [COUNTER, ".*abbbbba.*", "b.*", ".*é", r"[ab]*\r?", "", "a+|.*b"] {
        let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let terminated = format!("{input}\n");
        let is_accepted = |line: &&str| regex.is_match(line.lines().next().unwrap());
        let (yes, no): (Vec<&str>, Vec<&str>) =
            terminated.split_inclusive('\n').partition(is_accepted);
        assert!(filter(&[pattern], &input).ok() == yes.concat(), "{pattern}");
        assert!(filter(&["-v", pattern], &input).ok() == no.concat(), "{pattern}");
        assert_eq!(filter(&["-vc", pattern], &input).ok(), format!("{}\n", no.len()), "{pattern}");
    }
}

#[test]
fn a_line_is_answered_before_the_next_arrives() {
    let mut command = Command::new(AUTOMATA);
    let mut child =
        command.args(["match", "a"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut stdin, mut stdout) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(stdout.fill_buf().unwrap().to_vec()));
    stdin.write_all(b"a\n").unwrap();
    assert_eq!(receiver.recv_timeout(std::time::Duration::from_secs(60)).unwrap(), b"a\n");
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_flags_of_grep_mean_the_same() {
    let input = "Ab\nx\n\nab\r\nÉ";
    assert_eq!(filter(&["-inx", "-e", "ab", "-e", "é"], input).ok(), "1:Ab\n4:ab\r\n5:É\n");
    assert_eq!(
        filter(&["-vnH", "(?=.b)..|x"], input).ok(),
        "(standard input):3:\n(standard input):5:É\n"
    );
    assert_eq!(filter(&["-i", "[^a]b"], input).with(1), "");
    assert_eq!(filter(&["-ic", "--textbook", "aB+X"], input).ok(), "3\n");
    assert_eq!(filter(&["-i", &machine("a-count-multiple-of-three")], "AaBa\nA").ok(), "AaBa\n");
    assert_eq!(filter(&["-qc", "x", "gone", "-"], input).status, 0);
    assert_eq!(filter(&["-q", "y"], input).with(1), "");

    let long = "a".repeat(300_000);
    assert!(
        filter(&["-n", "a*b"], format!("{long}\n{long}b\nc\nb")).ok()
            == format!("2:{long}b\n4:b\n")
    );
}

#[test]
fn quiet_stops_at_the_first_line() {
    let mut child =
        Command::new(AUTOMATA).args(["match", "-q", "a"]).stdin(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"b\na\n").unwrap();
    let (sender, receiver) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(child.wait().unwrap().success()));
    assert_eq!(receiver.recv_timeout(std::time::Duration::from_secs(60)), Ok(true));
}
