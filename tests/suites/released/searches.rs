//! Each search engine and prefilter, against the regex crate.

use test_support::on_each_instruction_set;

use crate::text;

include!(generated!("searches.rs"));

/// Whether there is a match, the span of each, and then the spans of its groups.
macro_rules! findings {
    ($regex:expr, $haystack:expr) => {{
        let matches = $regex.find_iter($haystack).map(|found| vec![Some(found.range())]);
        let groups = $regex
            .captures_iter($haystack)
            .map(|groups| groups.iter().map(|group| group.map(|it| it.range())).collect());
        ($regex.is_match($haystack), matches.chain(groups).collect::<Vec<Vec<_>>>())
    }};
}

#[test]
fn text_patterns() {
    let words = "a|b|c|x|ab|1|Q| |;|@|#|\n|\n#a\n|ing|я|€|Sher|She|Wats|Lest|the|net|icebound|cinnamon|πзժбдыШ|πз";
    let words: Vec<&str> = words.split('|').collect();
    let mut rng = fastrand::Rng::with_seed(3);
    let mut haystacks: Vec<String> =
        (0..80).chain([300, 1500]).map(|length| text(&mut rng, &words, length)).collect();
    // Attempts keep failing here, so that the engines in reserve take over.
    haystacks.push(text(&mut rng, &["a", "b"], 700) + "x acabc singing");
    haystacks.push(text(&mut rng, &["a.x..x", "aaxxxx ", "Watz ", "Sxer ", "@"], 1500) + "Sher");
    for ours in &TEXT {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        assert!(ours.capture_names().eq(theirs.capture_names()));
        assert!(haystacks.iter().any(|haystack| theirs.is_match(haystack)), "{theirs}");
        for haystack in &haystacks {
            let expected = findings!(theirs, haystack);
            on_each_instruction_set(|| {
                assert_eq!(findings!(ours, haystack), expected, "{theirs} on {haystack:?}");
            });
        }
    }
}

#[test]
fn byte_patterns() {
    let spans = [Some(1..4), Some(3..4)];
    let expected = (true, vec![spans[..1].to_vec(), spans.to_vec()]);
    assert_eq!(findings!(BYTES[0], b"k\xFF\xFFKk"), expected);
    let spans = [Some(4..5), Some(4..5)];
    let expected = (true, vec![spans[..1].to_vec(), spans.to_vec()]);
    assert_eq!(findings!(BYTES[1], "ék k".as_bytes()), expected);
}
