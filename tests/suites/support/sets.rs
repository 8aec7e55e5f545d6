//! What a set answers, and what it should.

use automata_runtime::{Captures, Haystack, RegexSet};
use regex_automata::meta;
use regex_automata::util::syntax;

use crate::backtracking::Groups;

/// All that a set says of one haystack.
#[derive(Debug, PartialEq)]
pub struct Answers {
    /// The rules that match anywhere.
    pub matches: Vec<usize>,
    /// The first of those, with the groups of its first match.
    pub first: Option<(usize, Groups)>,
    /// Each match of the whole set, with its rule.
    pub all: Vec<(usize, Groups)>,
}

/// Also checks that `find_iter` and `is_match` agree with them.
pub fn answers<H: Haystack + ?Sized>(set: RegexSet<H>, haystack: &H) -> Answers {
    let groups = |(rule, groups): (usize, Captures<'_, H>)| -> (usize, Groups) {
        (rule, groups.iter().map(|group| group.map(|it| (it.start(), it.end()))).collect())
    };
    let all = Vec::from_iter(set.captures_iter(haystack).map(groups));
    let spans = set.find_iter(haystack).map(|(rule, it)| (rule, Some((it.start(), it.end()))));
    assert!(spans.eq(all.iter().map(|(rule, groups)| (*rule, groups[0]))));
    assert_eq!(set.is_match(haystack), !all.is_empty());
    Answers {
        matches: set.matches(haystack).iter().collect(),
        first: set.first(haystack).map(groups),
        all,
    }
}

/// regex-automata, on the whole set and on each rule alone.
pub struct Oracle(meta::Regex, Vec<meta::Regex>);

impl Oracle {
    /// For text or for bytes, with Unicode on for text alone, as in our macros.
    pub fn new(patterns: &[String], is_text: bool) -> Self {
        let mut builder = meta::Builder::new();
        builder.syntax(syntax::Config::new().utf8(is_text).unicode(is_text));
        builder.configure(meta::Config::new().utf8_empty(is_text).nfa_size_limit(None));
        Oracle(
            builder.build_many(patterns).unwrap(),
            patterns.iter().map(|it| builder.build(it).unwrap()).collect(),
        )
    }

    /// What a set of these patterns should say.
    pub fn answers(&self, haystack: &[u8]) -> Answers {
        let all = |regex: &meta::Regex| -> Vec<(usize, Groups)> {
            let found = regex.captures_iter(haystack).map(|groups| {
                let spans = groups.iter().map(|group| group.map(|it| (it.start, it.end)));
                (groups.pattern().unwrap().as_usize(), spans.collect())
            });
            found.collect()
        };
        let matches =
            Vec::from_iter((0..self.1.len()).filter(|&rule| self.1[rule].is_match(haystack)));
        let first = matches.first().map(|&rule| (rule, all(&self.1[rule]).remove(0).1));
        Answers { matches, first, all: all(&self.0) }
    }
}
