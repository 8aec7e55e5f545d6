//! Generated code against the regex crate, on every instruction set of this machine.

#![allow(deprecated, reason = "many of the patterns accept nothing, of which `dfa!` warns")]

use automata::{Dfa, dfa};
use regex::bytes::Regex;
use test_support::on_each_instruction_set;

include!(concat!(env!("OUT_DIR"), "/patterns.rs"));

/// Returns the number of inputs accepted.
fn check(dfa: Dfa, inputs: &[Vec<u8>]) -> usize {
    // The line break ends any comment that the pattern ends in.
    let whole = |end: &str| Regex::new(&format!("\\A(?:{}{end})\\z", dfa.pattern()));
    let regex = whole("").or_else(|_| whole("\n")).unwrap();
    let expected: Vec<bool> = inputs.iter().map(|input| regex.is_match(input)).collect();
    for (input, &expected) in inputs.iter().zip(&expected) {
        let end = input.iter().fold(dfa.start(), |state, &byte| dfa.step(state, byte));
        let mut matcher = dfa.matcher();
        input.chunks(input.len() / 2 + 1).for_each(|half| matcher.feed(half));
        let mut answers =
            vec![dfa.accepts_const(input), dfa.is_accepting(end), matcher.is_accepting()];
        answers.push(dfa.longest_prefix(input) == Some(input.len()));
        on_each_instruction_set(|| answers.push(dfa.accepts(input)));
        assert!(
            answers.iter().all(|&answer| answer == expected),
            "{dfa:?} on {}: {answers:?}",
            input.escape_ascii()
        );
    }
    expected.iter().filter(|&&accepted| accepted).count()
}

#[test]
fn the_patterns_of_the_regex_crates_testdata() {
    let (mut inputs, mut accepted) = (0, 0);
    for (dfa, haystacks) in TESTDATA {
        let mut pieces: Vec<Vec<u8>> = haystacks.iter().map(|haystack| haystack.to_vec()).collect();
        for haystack in haystacks.iter().map(|haystack| &haystack[..haystack.len().min(12)]) {
            pieces.extend(
                (0..haystack.len())
                    .flat_map(|cut| [haystack[..cut].to_vec(), haystack[cut..].to_vec()]),
            );
        }
        pieces.sort();
        pieces.dedup();
        inputs += pieces.len();
        accepted += check(*dfa, &pieces);
    }
    println!(
        "{} patterns on {inputs} inputs, {accepted} accepted; regex refuses {REFUSED} more",
        TESTDATA.len()
    );
    assert!(TESTDATA.len() > 600 && accepted > 1000);
}

/// A random accepted input, or the nearest to one, of exactly `length` bytes.
fn walk(dfa: Dfa, length: usize, rng: &mut fastrand::Rng) -> Vec<u8> {
    let (mut state, mut input) = (dfa.start(), Vec::new());
    while input.len() < length {
        let mut bytes = *b"ab07-\0@.\xC3\xA9";
        rng.shuffle(&mut bytes);
        // Dwell in a loop for a while, so that walks get long.
        let loops = bytes
            .into_iter()
            .find(|&byte| dfa.step(state, byte) == state && rng.usize(..length) > 2);
        let lives = bytes.into_iter().find(|&byte| !dfa.is_dead(dfa.step(state, byte)));
        input.push(loops.or(lives).unwrap_or(bytes[0]));
        state = dfa.step(state, input[input.len() - 1]);
    }
    input
}

#[test]
fn random_shapes_at_every_short_length() {
    let mut rng = fastrand::Rng::with_seed(2);
    let accepted = RANDOM.iter().map(|&dfa| {
        let inputs: Vec<Vec<u8>> = (0..132)
            .chain((0..60).map(|n| n % 12))
            .map(|length| walk(dfa, length, &mut rng))
            .collect();
        check(dfa, &inputs)
    });
    assert!(accepted.sum::<usize>() > 2000);
}

#[test]
fn the_deciding_byte_at_every_position_of_a_short_input() {
    let dfas = [
        dfa!("[ab]*"),
        dfa!("[ab]{1,127}"),
        dfa!("a[^-]*a"),
        dfa!(r"[ab]{2}[ab.]*[ab]{2}"),
        dfa!(r"\w+"),
        dfa!("(aa|b)*a?"),
        dfa!("a{31}|a{32}|a{64}"),
        dfa!("[ac]{4}"),
        dfa!("a[a-c]{3}[0a]"),
        dfa!("[0a]{7}[ac-e]{8}"),
        dfa!(r"(?-u)[a\xE1]{16}"),
        dfa!("[0-9a-f]{16}[a-]{17}"),
        dfa!("aaa[a-]{0,70}b?aaa"),
        dfa!(r"a{5,40}\b.*"),
        dfa!(".*?a-?a.*?aa.*?a{3}[^b]*"),
    ];
    for dfa in dfas {
        let mut inputs = Vec::new();
        for length in
            (0..6).chain([16, 32, 64, 96, 128].into_iter().flat_map(|size| size - 1..=size + 1))
        {
            inputs.push(vec![b'a'; length]);
            for at in 0..length {
                inputs.push(vec![b'a'; length]);
                inputs.last_mut().unwrap()[at] = b"-\xE1\0"[at % 3];
            }
        }
        assert!(check(dfa, &inputs) > 0);
    }
}

#[test]
fn operators_on_short_input() {
    let dfa = dfa!("[a-]*" & !".*-a{7}" - "a{64}" | "é");
    for (length, hyphen) in (0..130).flat_map(|length| [0, 7, 8, 200].map(|back| (length, back))) {
        let input =
            Vec::from_iter((0..length).rev().map(|back| b"a-"[usize::from(back == hyphen)]));
        let expected = !input.ends_with(b"-aaaaaaa") && input != [b'a'; 64];
        on_each_instruction_set(|| assert_eq!(dfa.accepts(&input), expected, "{length} {hyphen}"));
    }
    assert!(dfa.accepts("é") && !dfa.accepts("aé"));
}

#[test]
fn long_input_reaches_the_kernels_through_the_macro() {
    let lines = "0041;é É;Lu;0\n".repeat(300) + &"0042;LATIN B;Ll;230\n".repeat(4000);
    for (dfa, input) in [
        (dfa!("(b|ab*ab*a)*"), "abbaab".repeat(15_000)),
        (dfa!("(?s).*"), "Шерлок 😀".repeat(5000)),
        (dfa!(r"([0-9A-F]+;[^;\n]*;[A-Z][a-z];[0-9]+\n)*"), lines.clone()),
        (dfa!(r"((\w| )+[;\n])*"), lines),
        (dfa!(r#"([^"\\]|\\.)*"#), ("x".repeat(3000) + "\\é").repeat(20)),
    ] {
        let mut inputs = vec![input.into_bytes(); 4];
        for (index, input) in inputs.iter_mut().enumerate().skip(1) {
            let at = (input.len() - 1) * index / 3;
            input[at] = 0xFF;
        }
        assert_eq!(check(dfa, &inputs), 1);
    }
}

#[test]
fn text_is_checked_as_utf_8_wherever_a_fault_lies() {
    let dfa = dfa!(r"([^;\n]{3};[^\n]*\n)*");
    let text = "ш字😀;a text of mixed widths, é€\n".repeat(120).into_bytes();
    let faults: [&[u8]; 6] =
        [b"", b"\x80", b"\xC3", b"\xE0\x80\x80", b"\xED\xA0\x80", b"\xF4\x90\x80\x80"];
    let spoil = |at: usize| [&text[..at], faults[at % faults.len()], &text[at..]].concat();
    let inputs = Vec::from_iter((0..text.len()).step_by(7).map(spoil));
    assert_eq!(check(dfa, &inputs), inputs.len().div_ceil(faults.len()));
}

#[test]
fn a_state_inside_a_character_is_dead_when_no_completion_is_accepted() {
    // `\w` keeps these over characters, and the second has more classes than fit in a byte's bits.
    for dfa in [dfa!(r"\p{Greek}\w*"), dfa!(r"(é|ñ1|ж2|ש3|€4|₹5|한6|😀7|𝒳8|字9)\w*")]
    {
        let step =
            |bytes: &[u8]| bytes.iter().fold(dfa.start(), |state, &byte| dfa.step(state, byte));
        let live: Vec<String> = ('\u{80}'..'\u{20000}')
            .map(String::from)
            .filter(|it| !dfa.is_dead(step(it.as_bytes())))
            .collect();
        assert!(live.len() >= 10);
        for (lead, next) in
            (0xC0..=0xFF).flat_map(|lead| (0x80..0xC0).map(move |next| (lead, next)))
        {
            for prefix in [&[lead][..], &[lead, next]] {
                let can_live = live.iter().any(|it| it.as_bytes().starts_with(prefix));
                assert_eq!(dfa.is_dead(step(prefix)), !can_live, "{dfa:?} after {prefix:x?}");
            }
        }
    }
}

#[test]
fn par_accepts_agrees_with_accepts() {
    for (dfa, unit) in [
        (dfa!("(b|ab*ab*a)*"), "abbaab"),
        (dfa!("(b|a(b*a){20})*"), "aaabaaaa"),
        (dfa!(r"([a-z]+=[0-9]+\n)*"), "key=1234\n"),
        (dfa!(r"(\w+ )*"), "слово "),
    ] {
        let mut input = unit.repeat((4 << 20) / unit.len() / 3 * 3 + 3).into_bytes();
        assert!(dfa.par_accepts(&input) && dfa.par_accepts(unit.repeat(3)), "{dfa:?}");
        assert!(!dfa.par_accepts(&input[..input.len() - 2]), "{dfa:?}");
        input[3 << 20] = 0xFF;
        assert!(!dfa.par_accepts(&input), "{dfa:?}");
    }
}
