//! The documented behaviour of `dfa!`, through the real macro.

#![forbid(unsafe_code)]

use automata::{Dfa, dfa};

const MULTIPLE_OF_THREE: Dfa = dfa!("(b|ab*ab*a)*");
static NAME: Dfa = dfa!(r"\p{XID_Start}\p{XID_Continue}*" - "if|else|while");

const _: () = assert!(MULTIPLE_OF_THREE.accepts_const(b"aaa"));
const _: () = assert!(!MULTIPLE_OF_THREE.accepts_const(b"aa"));
const _: () = assert!(NAME.accepts_const("größe".as_bytes()));

#[test]
fn the_example_counts_as_on_every_word_up_to_length_12() {
    let backends = [
        MULTIPLE_OF_THREE,
        dfa!("(b|ab*ab*a)*", backend = match),
        dfa!("(b|ab*ab*a)*", backend = table),
        dfa!("(b + ab*ab*a)*", syntax = textbook),
    ];
    for length in 0..=12 {
        for bits in 0u32..1 << length {
            let word: String = (0..length).map(|i| ['b', 'a'][(bits >> i & 1) as usize]).collect();
            for dfa in backends {
                let expected = bits.count_ones() % 3 == 0;
                assert_eq!(dfa.accepts(&word), expected, "{word}");
                assert_eq!(dfa.accepts_const(word.as_bytes()), expected, "{word}");
                let end = word.bytes().fold(dfa.start(), |state, byte| dfa.step(state, byte));
                assert_eq!(dfa.is_accepting(end), expected, "{word}");
            }
        }
    }
}

#[test]
fn a_dfa_is_a_plain_value() {
    fn plain<T: Copy + Send + Sync + std::panic::UnwindSafe + std::fmt::Debug + 'static>(
        value: T,
    ) -> String {
        format!("{value:?}")
    }
    assert_eq!(plain(MULTIPLE_OF_THREE), r#"Dfa { pattern: "(b|ab*ab*a)*", state_count: 3 }"#);
    assert_eq!(dfa!(!("a" | b"b") & "c").pattern(), r#"!("a" | b"b") & "c""#);
    assert_eq!(dfa!(r"\w{50}").state_count(), 51);
    assert_eq!(dfa!("∅", syntax = textbook).state_count(), 0);
}

#[test]
fn input_is_anything_that_holds_bytes() {
    let digits = dfa!("[0-9]+");
    let (string, vector) = (String::from("1"), vec![b'1']);
    assert!(digits.accepts("1") && digits.accepts(b"1") && digits.accepts(&b"1"[..]));
    assert!(digits.accepts(&string) && digits.accepts(&vector));
    assert!(digits.accepts(string) && digits.accepts(vector));
}

#[test]
fn operators_have_the_precedence_of_rust() {
    let password = dfa!(".{8,64}" & ".*[0-9].*" & !".*password.*");
    assert!(password.accepts("horse 1 staple"));
    assert!(
        !password.accepts("short1")
            && !password.accepts("no digits")
            && !password.accepts("password1")
    );
    assert!(dfa!("a" | "b" & "c").accepts("a"));
    assert!(!dfa!(("a" | "b") & "b|c").accepts("a"));
    assert!(dfa!("a" | "a" - "a").accepts("a"));
    assert!(!dfa!("[ab]" - "a" - "a").accepts("a"));
    assert!(!dfa!(!"a" - "b").accepts("b"));
    assert!(dfa!(!!"a").accepts("a"));
}

#[test]
fn a_complement_is_among_strings_or_among_bytes() {
    assert!(
        dfa!(!"a").accepts("é") && !dfa!(!"a").accepts(b"\xFF") && !dfa!(!"a").accepts(b"\xC3")
    );
    assert!(dfa!(!b"a").accepts("é") && dfa!(!b"a").accepts(b"\xFF"));
    assert!(dfa!(!br"(?u)\w").accepts(b"\xC3") && !dfa!(!br"(?u)\w").accepts("é"));
    assert!(!dfa!(!r"(?-u:\xFF)").accepts(b"\xFE"));
    assert!(dfa!(!("a" | b"b")).accepts(b"\xFF"));
    assert!(dfa!(r"\w" & b"..").accepts("é") && !dfa!(r"\w" & b"..").accepts("e"));
}

#[test]
fn byte_strings_start_with_unicode_off() {
    assert!(dfa!(br"\x89PNG(?s:.*)").accepts(b"\x89PNG\xFF\n"));
    assert!(dfa!(b"\x89[\x80-\xFF]\\\xFF").accepts(b"\x89\x90\xFF"));
    assert!(!dfa!(br"\w").accepts("é") && dfa!(br"(?u)\w").accepts("é"));
    assert!(!dfa!("(?s).").accepts(b"\xFF") && !dfa!("(?s).").accepts(b"\xED\xA0\x80"));
}

#[test]
fn textbook_syntax() {
    let exercise = dfa!("10 + (0 + 11)0*1", syntax = textbook);
    assert!(exercise.accepts("10") && exercise.accepts("11001") && !exercise.accepts("100"));
    assert!(
        dfa!("λ + a", syntax = textbook).accepts("") && dfa!("∅* ε", syntax = textbook).accepts("")
    );
    assert!(dfa!(r"\+\ \λ.\x41\x{e9}", syntax = textbook).accepts("+ λ.Aé"));
    assert!(!dfa!("a∅", syntax = textbook).accepts("a"));
}

#[test]
fn a_matcher_takes_every_split_of_its_input() {
    let input = "aé€𝒳x".as_bytes();
    for dfa in [dfa!(r"a\w\p{Sc}\w+"), dfa!("a.{4}"), dfa!(r"a\w\p{Sc}\w+", backend = match)] {
        for cuts in 0u32..1 << (input.len() - 1) {
            let (mut matcher, mut from) = (dfa.matcher(), 0);
            for to in (1..=input.len()).filter(|to| *to == input.len() || cuts >> (to - 1) & 1 == 1)
            {
                matcher.feed(&input[from..to]);
                matcher.feed("");
                assert_eq!(matcher.is_accepting(), dfa.accepts(&input[..to]));
                assert!(!matcher.is_dead());
                from = to;
            }
            assert!(matcher.is_accepting());
        }
    }
}

#[test]
fn a_matcher_is_dead_as_soon_as_nothing_can_follow() {
    let mut matcher = NAME.matcher();
    matcher.feed("whi");
    matcher.feed(b"le");
    assert!(!matcher.is_accepting() && !matcher.is_dead());
    // Only private-use characters start with this byte.
    matcher.feed(b"\xEE");
    assert!(matcher.is_dead());
    matcher.reset();
    matcher.feed(b"\xD0");
    assert!(!matcher.is_accepting() && !matcher.is_dead());
}

#[test]
#[cfg(feature = "std")]
fn a_matcher_is_a_writer() {
    let mut matcher = MULTIPLE_OF_THREE.matcher();
    let copied = std::io::copy(&mut "ab".repeat(30_000).as_bytes(), &mut matcher).unwrap();
    assert!(copied == 60_000 && matcher.is_accepting());
}

#[test]
fn longest_prefix() {
    assert_eq!(NAME.longest_prefix("x1 = 2"), Some(2));
    assert_eq!(NAME.longest_prefix("if x"), Some(1));
    assert_eq!(NAME.longest_prefix(b"\xC3\xA9\xC3"), Some(2));
    assert_eq!(NAME.longest_prefix("1"), None);
    assert_eq!(MULTIPLE_OF_THREE.longest_prefix("aa"), Some(0));
    assert_eq!(dfa!(b"a(?s:.*)").longest_prefix(b"a\xFFz"), Some(3));
}

#[test]
fn the_state_of_another_automaton_causes_no_panic() {
    let wide = dfa!(r"\w{300}");
    let foreign = "é"
        .repeat(299)
        .bytes()
        .chain([0xC3])
        .fold(wide.start(), |state, byte| wide.step(state, byte));
    for dfa in [dfa!("a", backend = table), MULTIPLE_OF_THREE, NAME] {
        assert!(!dfa.is_accepting(dfa.step(foreign, 0xA9)) && dfa.is_dead(foreign));
    }
}

#[test]
fn literals_may_come_through_macro_rules() {
    macro_rules! both {
        ($a:literal, $b:expr, $backend:ident, $most:expr) => {
            dfa!($a & $b, backend = $backend, max_states = $most,)
        };
    }
    let dfa = both!("[ab]", "b" | "c", table, 10);
    assert!(dfa.accepts("b") && !dfa.accepts("a") && !dfa.accepts("c"));
}

#[test]
fn patterns_that_hung_or_misled_other_tools() {
    assert!(dfa!(r"([_\p{XID_Start}][\p{XID_Continue}]+)|[\p{XID_Start}]").accepts("_é"));
    assert!(dfa!("(0+)*.0+").accepts("00x0"));
    let exponential = dfa!("[a-q][^u-z]{13}x");
    assert!(exponential.accepts("a0123456789abcx") && !exponential.accepts("a0123456789abux"));
    let overlapping = dfa!("([a-f]|[x-z]){1,256}[x]{1,1024}");
    assert!(overlapping.accepts("x".repeat(1280)) && !overlapping.accepts("x".repeat(1281)));
    let length = dfa!("^(?s:.){0,10000}$");
    assert!(length.accepts("é".repeat(10_000)) && !length.accepts("é".repeat(10_001)));
    assert!(dfa!("[A-Z][A-Z]*[A-Z]").accepts("USD"));
    assert!(dfa!(r#"""".*""""#).accepts(r#""""abc""""#));
    assert!(!dfa!("A00[12]").accepts("A003"));
}

#[test]
fn a_rejected_input_says_where_it_went_wrong() {
    let (lowered, wide) = (dfa!("aé+;"), dfa!(r"\p{Greek}\w*;"));
    let inputs = ["aéé;", "", "aé", "b", "aéè;", "aé;é"];
    assert_eq!(
        inputs.map(|it| lowered.error_offset(it)),
        [None, Some(0), Some(3), Some(0), Some(3), Some(4)]
    );
    assert_eq!(["αя;", "я", "α€;"].map(|it| wide.error_offset(it)), [None, Some(0), Some(2)]);
    // Only a whole character is kept in one piece.
    assert_eq!(
        [&b"a\xC3"[..], b"a\xC3;", b"a\xFF"].map(|it| lowered.error_offset(it)),
        [Some(2), Some(2), Some(1)]
    );
}
