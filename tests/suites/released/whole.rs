//! Searches of the form `^...$`, against the regex crate.

use test_support::on_each_instruction_set;

use crate::text;

include!(generated!("whole.rs"));

#[test]
fn whole_haystacks() {
    let rng = &mut fastrand::Rng::with_seed(6);
    let mut haystacks = Vec::from_iter((0..140).map(|length| text(rng, &["a", "b", "1"], length)));
    haystacks.extend((0..140).map(|length| format!("ab@{}", text(rng, &["a", "я", "語"], length))));
    haystacks.extend((0..140).map(|length| text(rng, &["a", "@", " "], length / 8)));
    for ours in &WHOLE {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        assert!(haystacks.iter().any(|haystack| theirs.is_match(haystack)), "{theirs}");
        for haystack in &haystacks {
            let expected = (theirs.is_match(haystack), format!("{:?}", theirs.captures(haystack)));
            on_each_instruction_set(|| {
                assert_eq!((ours.is_match(haystack), format!("{:?}", ours.captures(haystack))), expected);
            });
        }
    }
}
