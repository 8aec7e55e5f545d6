//! The regex crate's own cases, on generated code. `build.rs` writes the list.

use automata::regex;

use crate::subject::{Groups, Span, Subject};

struct Case {
    name: &'static str,
    regex: usize,
    haystack: &'static [u8],
    start: usize,
    /// Whether each match must start where its search does.
    is_anchored: bool,
    limit: Option<usize>,
    matches: &'static [&'static [Option<Span>]],
}

include!(concat!(env!("OUT_DIR"), "/testdata.rs"));

impl Case {
    /// Iteration by hand, which can start anywhere and be anchored.
    fn step_through(&self) -> Vec<Groups> {
        let (mut all, mut at, mut last_end) = (Vec::new(), self.start, None);
        while let Some(groups) = REGEXES[self.regex].captures_at(self.haystack, at) {
            let (start, end) = groups[0].unwrap();
            if self.is_anchored && start != at {
                break;
            }
            if last_end == Some(end) {
                at += 1;
                continue;
            }
            all.push(groups);
            (at, last_end) = (end, Some(end));
        }
        all
    }

    fn check(&self, mut found: Vec<Groups>) {
        found.truncate(self.limit.unwrap_or(usize::MAX));
        // A case may list the whole match alone.
        for (groups, _) in found.iter_mut().zip(self.matches).filter(|pair| pair.1.len() == 1) {
            groups.truncate(1);
        }
        assert_eq!(found, self.matches, "{}", self.name);
    }
}

#[test]
fn every_leftmost_first_case_passes() {
    for case in CASES {
        case.check(case.step_through());
        if case.start == 0 && !case.is_anchored {
            let regex = &REGEXES[case.regex];
            let all = regex.captures_all(case.haystack);
            let spans: Vec<Span> = all.iter().map(|groups| groups[0].unwrap()).collect();
            assert_eq!(regex.find_all(case.haystack), spans, "{}", case.name);
            assert_eq!(regex.is_match_at(case.haystack, 0), !all.is_empty(), "{}", case.name);
            case.check(all);
        }
    }
    for literal in REFUSED {
        assert!(Subject::compile(literal).is_err(), "{literal}");
    }
    println!(
        "{} cases ran, {} were rightly refused; left out: {LEFT_OUT:#?}",
        CASES.len(),
        REFUSED.len()
    );
    assert!(CASES.len() > 970);
}
