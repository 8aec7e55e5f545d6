//! The *whole test* of a `^...$` pattern is generated code, so the random patterns here go through rustc.

use fastrand::Rng;
use test_support::on_each_instruction_set;

use crate::subject::{Engine, Subject};

static REGEXES: &[automata::Regex] = &include!(concat!(env!("OUT_DIR"), "/whole.rs"));

#[test]
fn random_whole_patterns_agree_with_the_regex_crate() {
    let (rng, mut tested, mut matches) = (&mut Rng::with_seed(1), 0, 0);
    for &regex in REGEXES {
        let pattern = regex.as_str();
        let engines = Subject::compile(&format!("{pattern:?}")).unwrap().1;
        tested += usize::from(engines.contains(&Engine::WholeTest));
        let (ours, oracle) =
            (Subject::Text(regex), Subject::TextOracle(regex::Regex::new(pattern).unwrap()));
        // The kernel changes its way at 32, 64 and 128 bytes.
        for length in (0..8).cycle().take(48).chain((28..36).chain(60..68).chain(124..132)) {
            let mut pieces = ["a", "b", "ab", "-", "1", "é", "\n"];
            rng.shuffle(&mut pieces[..if length % 3 == 0 { 7 } else { 4 }]);
            let (mut haystack, variety) = (String::new(), rng.usize(1..4));
            while haystack.len() < length {
                haystack += pieces[rng.usize(..variety)];
            }
            let (haystack, at) = (haystack.as_bytes(), usize::from(rng.u8(..8) == 0));
            matches += usize::from(oracle.is_match_at(haystack, 0));
            on_each_instruction_set(|| ours.assert_agrees(&oracle, haystack, at, pattern));
        }
    }
    assert!(tested > 60 && matches > 500, "{tested} have a whole test, and {matches} texts match");
}
