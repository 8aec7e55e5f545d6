//! `.nfa` files as people save them, and as they get them wrong.

use automata_compiler::{Limit, Nfa, Unit};

use crate::{assert_equivalent, awkward_labels, dfa, minimal, parse, random_nfa};

const CLEAN: &str = "3\n0\n2\n0 2 ñ 0 ~ 1\n1 2 1 1 ~ 2\n2 1 2 2\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let texts = [
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', "\n\n"),
        CLEAN.replace('\n', " \t\n  "),
        CLEAN.replace('\n', " // a remark, é\n// 0 0\n"),
        CLEAN.replace(' ', "\t"),
        CLEAN.replace(' ', " \u{A0} "),
        CLEAN.replace('~', "ε"),
        CLEAN.replace('~', "ϵ"),
        CLEAN.replacen('~', "λ", 1),
        CLEAN.trim_end().into(),
        format!("\n\n//title\n{CLEAN}\n\n\x1A"),
        "3\n0\n2\n2 1 2 2\n0 2 ~ 1 ñ 0\n1 2 1 1 ~ 2\n".into(),
        "3\n1\n3\n3 1 2 3\n1 2 ñ 1 ~ 2\n2 2 1 2 ~ 3\n".into(),
    ];
    for text in texts {
        let marked = format!("\u{FEFF}{text}");
        let mut files = vec![text.clone().into_bytes(), marked.clone().into_bytes()];
        files.extend([&text, &marked].map(|text| utf16(text, u16::to_le_bytes)));
        files.extend([&text, &marked].map(|text| utf16(text, u16::to_be_bytes)));
        files.push(marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
        files.extend(text.chars().map(|c| u8::try_from(c).ok()).collect::<Option<Vec<u8>>>());
        for file in files {
            assert_eq!(parse(&file).unwrap().to_string(), CLEAN, "{}", file.escape_ascii());
        }
    }
}

#[test]
fn a_blank_line_may_or_may_not_be_the_accepting_line() {
    for (text, clean) in [
        ("2\n0\n\n0 1 a 1\n1 0\n", "2\n0\n\n0 1 a 1\n1 0\n"),
        ("2\n0\n \n\n1 0\n0 0", "2\n0\n\n0 0\n1 0\n"),
        ("2\n\n0\n\n\n\n1 0\n\n0 0\n\n", "2\n0\n\n0 0\n1 0\n"),
        ("2\n0\n\n1 0\n1 0\n0 0\n", "2\n0\n0 1\n0 0\n1 0\n"),
        ("1\n1\n\n1 0\n", "1\n0\n\n0 0\n"),
    ] {
        assert_eq!(parse(text).unwrap().to_string(), clean, "{text:?}");
    }
    assert_eq!(parse("1\n1\n\n1 0\n").unwrap().first_number(), 1);
}

#[test]
fn a_fault_is_reported_with_its_place_and_cause() {
    let cases: &[(&[u8], &str)] = &[
        (b"", "1:1: the file ends before the number of states"),
        (b"two\n", "1:1: expected the number of states"),
        (b"0\n0\n\n", "1:1: an automaton has at least one state"),
        (b"2 states\n", "1:3: expected only the number of states"),
        (b"2\n", "1:2: the file ends before the start state"),
        (b"1000000000000\n0\n0\n0 0\n", "1:1: the header claims 1000000000000 states"),
        (b"2\n0\n1\n0 1 a 1\n", "4:8: the file ends after 1 of the 2 states"),
        (b"3\n0\n\n0 1 a 1\n1 0", "5:4: the file ends after 2 of the 3 states"),
        (b"1\n0\n0\n0 0\n1 0\n", "5:1: wrong count: the header gives 1"),
        (b"1\n0\n\n0 1 a 0\n1 0\n", "5:1: wrong count: the header gives 1"),
        (b"1\n0\n0\n0 2 a 0\n", "4:3: wrong count: the line gives 2"),
        (b"1\n0\n\n0 2 a 0\n", "4:3: wrong count: the line gives 2"),
        (b"1\n0\n0\n0 99999999999999999999999 a 0\n", "4:3: wrong count"),
        (b"1\n0\n0\n0 2 a 0 b", "4:10: the line is cut off: expected a target state"),
        (b"1\n0\n0\n0", "4:2: the line is cut off: expected the number of transitions"),
        (b"1\n5\n0\n0 0\n", "2:1: unknown state 5"),
        (b"1\n0\n0 7\n0 0\n", "3:3: unknown state 7"),
        (b"1\r\n0\r\n0\r\n0 1 \xC3\xA9 1\r\n", "4:7: unknown state 1: the states are 0 to 0"),
        (b"2\n0\n1\n1 0\n2 0\n", "2:1: unknown state 0: the states are 1 to 2"),
        (b"2\n0\n1\n0 0\n2 0\n", "5:1: unknown state 2"),
        (b"1\n0\n0\n0 1 a -1\n", "4:7: expected a state"),
        (b"2\n0\n1\n0 0\n0 0\n", "5:1: repeated state: 0 already has a line"),
        (b"2\n0\n1 1\n0 0\n1 0\n", "3:3: repeated state: 1 is listed as accepting twice"),
        (b"1\n0\n0\n0 1 ab 0\n", "4:5: expected a symbol"),
        (b"1\n0\n0\n0 1 [a-z]+ 0\n", "4:5: expected a symbol"),
        (b"2\n0\n0 1 a 1\n1 0\n", "3:1: the line of accepting states is missing"),
        (b"2\n0\n1 0\n0 0\n", "3:1: this line is ambiguous"),
        (b"2\n\n0\n\n1 0\n\n0 0\n", "5:1: this line is ambiguous"),
        ("1\n0\n0\n0 2 α 0 λ 0\n".as_bytes(), "4:9: `λ` is ambiguous"),
        (b"1\n0\n0\n0 1 \x80 0\n", "4:5: this symbol is ambiguous"),
        (b"1\n0\n0\n0 2 \xC3\xB1 0 \xF1 0\n", "4:9: this byte is not UTF-8"),
        (b"\xFF\xFE1\0\n\0\x30", "2:1: the file is UTF-16, but is damaged or cut off"),
        ("1\n0\n0\n0 2 (?-u:\\xFF) 0 é 0\n".as_bytes(), "4:18: this is a character past ASCII"),
    ];
    for (file, expected) in cases {
        let error = parse(file).unwrap_err().to_string();
        assert!(
            error.starts_with(&format!("x.nfa:{expected}")),
            "{}: {error}",
            file.escape_ascii()
        );
    }
    assert_eq!(parse("1000000000000").unwrap_err().limit(), Some(Limit::NfaStates));
}

#[test]
fn a_file_that_is_cut_off_anywhere_is_refused() {
    for end in 0..CLEAN.len() - 1 {
        assert!(parse(&CLEAN.as_bytes()[..end]).is_err(), "{end}");
    }
}

#[test]
fn damage_never_causes_a_panic_or_an_error_with_no_place() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5_000 {
        let mut file = CLEAN.as_bytes().to_vec();
        for _ in 0..rng.usize(1..4) {
            let (at, byte) =
                (rng.usize(..file.len()), rng.choice(b"0123 \n\r~/\\[\0\xFF\xC3").unwrap());
            file.splice(at..at + rng.usize(..2), rng.bool().then_some(*byte));
        }
        match parse(&file) {
            Ok(nfa) => assert_eq!(parse(nfa.to_string()).unwrap().to_string(), nfa.to_string()),
            Err(error) => assert!(error.to_string().starts_with("x.nfa:")),
        }
    }
}

#[test]
fn what_is_written_reads_back_with_every_symbol() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut nfas: Vec<Nfa> = (0..400).map(|_| random_nfa(&mut rng, 6, &awkward_labels())).collect();
    let patterns = [
        ".",
        "(?s).",
        r"\w\W\d[\w--f]\p{Thai}[\pM ]",
        r"[\x00-\x7F]",
        r"(?-u)\xFF.[^a][\x00-\x7F][\x80-\x9F]",
    ];
    nfas.extend(patterns.map(|pattern| Nfa::from_pattern(pattern).unwrap()));
    for nfa in nfas {
        let again = parse(nfa.to_string()).unwrap();
        assert_eq!(
            (again.state_count(), again.start(), again.unit()),
            (nfa.state_count(), nfa.start(), nfa.unit())
        );
        for state in 0..nfa.state_count() {
            assert_eq!(again.is_accepting(state), nfa.is_accepting(state), "{nfa:?}");
            assert_eq!(again.transitions(state), nfa.transitions(state), "{nfa:?}");
        }
    }
}

#[test]
fn escapes_are_as_documented() {
    let line = |pattern| dfa(pattern).to_string().lines().nth(3).unwrap().to_string();
    assert_eq!(line(r"[~ λ\n\\]"), r"0 5 \n 1 \x20 1 \ 1 \~ 1 [λ] 1");
    assert_eq!(line(r"[^a]"), "0 1 [^a] 1");
    assert_eq!(line(r"(?-u)\xFF"), r"0 1 (?-u:\xFF) 1");
    let nfa = parse("2\n0\n1\n0 4 . 1 [ 1 \\p{Greek} 1 \\xE9 1\n1 0").unwrap();
    assert_eq!(nfa.unit(), Unit::Char);
    assert_equivalent(&minimal(&nfa), &dfa(r"[.\[\p{Greek}é]"), "");
}
