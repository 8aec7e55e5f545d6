//! Patterns whose DFAs do not fit, and tables that patterns share. Work is counted, never timed.

use automata::__private::steps_taken;

use crate::growth::{agrees, text};
use crate::subject::{Engine, Subject};

fn compile(input: &str) -> Subject {
    Subject::compile(input).unwrap().0
}

#[test]
fn many_groups_take_one_pass_over_a_match() {
    let pattern = format!("a.{{0,50}}?b.{{0,20}}c|x{}", "(y?)".repeat(100));
    agrees(&pattern, Engine::BacktrackerForGroups, "a1234b567c xyyy");
    let (subject, before) = (compile(&format!("{pattern:?}")), steps_taken());
    assert_eq!(subject.captures_at(b"a1234b567c", 0).unwrap()[0], Some((0, 10)));
    assert!(steps_taken() - before < 100, "{} steps", steps_taken() - before);
}

#[test]
fn a_counted_gap_gives_back_what_follows_it() {
    let pieces = ["Version/", "Chrome/1.2", "Chrome/", " ", "é", "\n", &"x".repeat(140)];
    agrees(
        r"Version/.{1,300}(Chrome)/(\d+)\.(\d+)",
        Engine::BacktrackerForGroups,
        &text(&pieces, 2000),
    );
}

#[test]
fn the_backtracker_gives_up_where_paths_are_many_or_deep() {
    let haystack = "a".repeat(40) + "c " + &"ab".repeat(20_000) + "a" + &"b".repeat(14) + "!";
    agrees("(a|a)*[ab]*a[ab]{14}!|(a+)c", Engine::Backtracker, &haystack);
    agrees("(?:(a)|(b))*a[ab]{14}!", Engine::Backtracker, &haystack);
}

#[test]
fn the_backtracker_misses_no_choice_that_it_forgot() {
    let subject = compile(r#""(?:(?!end)(.))*(a)(?=bc)""#);
    for (before, after) in (0..70).chain([3000]).flat_map(|it| [(it, 0), (0, it), (40, it)]) {
        let haystack = ["x", &"a".repeat(before), "abc", &"a".repeat(after)].concat();
        let expected = [(0, before + 2), (before, before + 1), (before + 1, before + 2)].map(Some);
        assert_eq!(subject.captures_at(haystack.as_bytes(), 0).unwrap(), expected);
    }
}

/// New states keep coming. If they are few for the bytes read, the cache is emptied, and if not the
/// Pike VM takes over.
#[test]
fn a_cache_fills_in_the_middle_of_a_search() {
    let run = "b".repeat(20_000);
    for (pieces, count) in
        [(&["a", "b"][..], 60_000), (&[["a", "b"].repeat(500), vec![&run]].concat(), 60_000)]
    {
        let haystack = text(pieces, count) + "a" + &"b".repeat(20) + "c";
        agrees("[ab]*a[ab]{20}c", Engine::LazyDfa, &haystack);
    }
}

#[test]
fn a_thread_that_is_ending_can_search() {
    struct Last(std::sync::mpsc::Sender<bool>);
    fn search() -> bool {
        automata::regex!("^[ab]*a[ab]{20}c").is_match(&("a".repeat(30) + "c"))
    }
    impl Drop for Last {
        fn drop(&mut self) {
            self.0.send(search()).unwrap();
        }
    }
    thread_local!(static LAST: std::cell::Cell<Option<Last>> = const { std::cell::Cell::new(None) });
    let (sender, receiver) = std::sync::mpsc::channel();
    // The caches are made later, so they are dropped sooner.
    std::thread::spawn(|| {
        LAST.set(Some(Last(sender)));
        assert!(search());
    });
    assert_eq!(receiver.recv(), Ok(true));
}

#[test]
fn a_unicode_class_has_runs_among_raw_bytes() {
    let pattern = r"(?u)\p{L}{3,5}";
    let (ours, engines) = Subject::compile(&format!("b{pattern:?}")).unwrap();
    assert_eq!(engines[0], Engine::ClassRuns);
    let oracle = Subject::BytesOracle(regex::bytes::Regex::new(pattern).unwrap());
    let pieces: [&[u8]; 8] = [
        b"a",
        b" ",
        "я".as_bytes(),
        "語".as_bytes(),
        "𝒳".as_bytes(),
        b"\x80",
        b"\xD1",
        b"\xE8\xAA",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let haystack = Vec::from_iter((0..5000).flat_map(|_| pieces[rng.usize(..8)]).copied());
    test_support::on_each_instruction_set(|| ours.assert_agrees(&oracle, &haystack, 7, pattern));
}

#[test]
fn the_shared_table_sorts_every_character_as_the_regex_crate_does() {
    let pattern = r"((?i:k)|━|𝒳)|(\d)|(\s)|\W\b";
    let (strings, _) =
        automata_compiler::macros::regex::tables(format!("{pattern:?}").parse().unwrap()).unwrap();
    assert!(strings.program.len() < 3000, "{} bytes", strings.program.len());
    let haystack =
        String::from_iter(('\0'..'\u{32400}').chain('\u{E0000}'..'\u{E0200}').chain([char::MAX]));
    agrees(pattern, Engine::AnchoredDfa, &haystack);
}

#[test]
fn one_accented_letter_does_not_make_a_word_cyrillic() {
    let prefilter = |pattern| {
        automata_compiler::programs::search_engines(pattern, Default::default()).unwrap().remove(0)
    };
    assert!(
        prefilter("café au lait").contains(r"[\xc3] at offset 3"),
        "{}",
        prefilter("café au lait")
    );
    assert!(!prefilter("кофе").contains(r"[\xd0]"), "{}", prefilter("кофе"));
}

#[test]
fn a_skip_passes_over_spaces_that_lead_nowhere() {
    let pieces = [" ", " ", "{", "}", " {", "\n", "é", "a word or two", "  ", "="];
    for pattern in
        [r"(?m)^(.*?) \{([^}]*)\}$", r"(.*) \{", r"(?s)=(?:[^ ]|( ))*?\{", r"=(.+?)( =|$)"]
    {
        agrees(pattern, Engine::AcceleratedStates, &text(&pieces, 4000));
    }
    let (subject, before) = (compile(r#""^(.*?) \\{""#), steps_taken());
    let line = "a b ".repeat(1000) + "{";
    assert_eq!(subject.captures_at(line.as_bytes(), 0).unwrap()[1], Some((0, 3999)));
    assert!(steps_taken() - before < line.len() + 10);
}
