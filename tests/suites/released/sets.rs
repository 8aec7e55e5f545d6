//! Sets against the regex crate, and typed extraction.

use crate::text;

include!(generated!("sets.rs"));

#[test]
fn sets() {
    let (words, mut rng) = (["a", "b", "1", "@", " ", "Sher", "ing", "я"], fastrand::Rng::with_seed(4));
    for ours in &SETS {
        let rules = Vec::from_iter(ours.patterns().iter().map(|it| regex::Regex::new(it).unwrap()));
        let union = regex::Regex::new(&ours.patterns().join("|")).unwrap();
        for haystack in &Vec::from_iter((0..200).map(|length| text(&mut rng, &words, length))) {
            let matching = || (0..rules.len()).filter(|&rule| rules[rule].is_match(haystack));
            assert!(ours.matches(haystack).iter().eq(matching()), "{haystack}");
            let first = matching().next().map(|rule| format!("{rule} {:?}", rules[rule].captures(haystack).unwrap()));
            assert_eq!(ours.first(haystack).map(|(rule, groups)| format!("{rule} {groups:?}")), first);
            let rule_at = |at| rules.iter().position(|it| it.find_at(haystack, at).is_some_and(|it| it.start() == at));
            let all = union.find_iter(haystack).map(|it| (rule_at(it.start()).unwrap(), it.range()));
            assert!(ours.find_iter(haystack).map(|(rule, it)| (rule, it.range())).eq(all), "{haystack}");
        }
    }
}

#[test]
fn fields() {
    assert_eq!(Setting::extract("a=7"), Ok(Setting { name: "a", value: Some(7) }));
    assert_eq!(Setting::extract("a=700").unwrap_err().span(), Some(2..5));
    let shapes = [Shape::Dot, Shape::Box { size: 3, unit: b"cm" }];
    assert_eq!(["dot", "box3cm"].map(|it| Shape::extract(it).unwrap()), shapes);
    assert_eq!(Vec::from_iter(Shape::extract_iter("dot, box3cm").flatten()), shapes);
    assert!(Shape::lexer("dotbox3cm").eq(shapes.map(Ok)));
}
