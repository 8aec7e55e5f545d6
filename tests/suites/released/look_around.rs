//! Look-around, against the naive backtracker.

use test_support::backtracking::Naive;

use crate::text;

include!(generated!("look_around.rs"));

#[test]
fn look_around() {
    let mut rng = fastrand::Rng::with_seed(5);
    let [password, after, before] = [PASSWORD.pattern(), "(?<=b *)a", "(?=1+b)1"].map(Naive::new);
    for haystack in &Vec::from_iter((0..60).map(|length| text(&mut rng, &["a", "b", "1", " "], length / 2))) {
        let bytes = haystack.as_bytes();
        assert_eq!(PASSWORD.accepts(haystack), password.ends(bytes, 0).contains(&bytes.len()), "{haystack}");
        for regex in &SEARCHES {
            let spans = |all: automata_runtime::Captures<'_>| Vec::from_iter(all.iter().map(|it| it.map(|it| (it.start(), it.end()))));
            assert_eq!(Vec::from_iter(regex.captures_iter(haystack).map(spans)), Naive::new(regex.as_str()).all(bytes, true));
        }
        let token = |at: usize| match [&after, &before].map(|rule| rule.ends(bytes, at).len()) {
            [1, _] => Ok(Sight::After),
            [_, 1] => Ok(Sight::Before),
            _ => Ok(Sight::Other),
        };
        assert!(Sight::lexer(haystack).eq((0..bytes.len()).map(token)), "{haystack}");
    }
}
