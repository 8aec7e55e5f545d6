//! Code as people write it for the regex crate. The same source is compiled against both crates.

macro_rules! usage {
    () => {
        use std::borrow::Cow;
        use std::collections::HashMap;
        use std::iter::FusedIterator;
        use std::ops::Range;
        use std::sync::LazyLock;

        use library::{CaptureMatches, Captures, Match, Matches, NoExpand, Regex, Replacer, bytes};

        static PAIR: LazyLock<Regex> = LazyLock::new(|| text!("(?<key>[a-z]+)=(?<value>[0-9]+)"));

        struct Pairs<'r, 'h>(CaptureMatches<'r, 'h>);

        fn key<'h>(captures: &Captures<'h>) -> &'h str {
            captures.name("key").map_or("", |found: Match<'h>| found.as_str())
        }

        fn matches<'r, 'h>(regex: &'r Regex, haystack: &'h str) -> Matches<'r, 'h> {
            regex.find_iter(haystack)
        }

        fn pieces<'a>(
            regex: &'a Regex,
            haystack: &'a str,
        ) -> impl FusedIterator<Item = &'a str> + Send {
            regex.split(haystack)
        }

        #[test]
        fn types_in_signatures() {
            let owned = String::from("a=1, bc=23");
            let pairs = Pairs(PAIR.captures_iter(&owned));
            assert!(pairs.0.map(|captures| key(&captures)).eq(["a", "bc"]));
            assert!(matches(&PAIR, &owned).map(Range::from).eq([0..3, 5..10]));
            assert!(pieces(&PAIR, &owned).eq(["", ", ", ""]));
            assert_eq!(PAIR.find(&owned).as_ref().map(Match::as_str), Some("a=1"));
            let rules: [(Regex, u8); 2] = [(text!("^b"), 1), (text!("3$"), 2)];
            assert_eq!(rules.iter().find(|rule| rule.0.is_match(&owned)).unwrap().1, 2);
        }

        #[test]
        fn groups() {
            let captures = PAIR.captures(&Cow::Borrowed("bc=23")).map(|it| it[2].parse::<u8>());
            assert_eq!(captures, Some(Ok(23)));
            let captures = PAIR.captures("bc=23").unwrap();
            let (_, [key, value]) = captures.extract();
            let names = PAIR.capture_names().flatten();
            let map: HashMap<&str, &str> = names.map(|name| (name, &captures[name])).collect();
            assert_eq!(map, HashMap::from([("key", key), ("value", value)]));
            assert_eq!(captures.iter().len(), PAIR.captures_len());
            let mut output = String::new();
            captures.expand(&String::from("$value$key"), &mut output);
            assert_eq!(output, "23bc");
        }

        #[test]
        fn replacers() {
            fn twice(haystack: &str, mut replacer: impl Replacer) -> String {
                let once = PAIR.replace(haystack, replacer.by_ref());
                PAIR.replace(&once, replacer.by_ref()).into_owned()
            }
            fn shout(captures: &Captures) -> String {
                captures[1].to_uppercase()
            }
            let owned = String::from("$2");
            assert_eq!(twice("a=1 b=2", shout), "A B");
            assert_eq!(twice("a=1 b=2", &owned), "1 2");
            assert_eq!(twice("a=1 b=2", Cow::from("$1")), "a b");
            assert_eq!(twice("a=1 b=2", NoExpand(owned.as_ref())), "$2 $2");
            assert_eq!(twice("a=1 b=2", |_: &Captures<'_>| "-"), "- -");
        }

        #[test]
        fn byte_replacers() {
            struct Length;
            impl bytes::Replacer for Length {
                fn replace_append(&mut self, captures: &bytes::Captures<'_>, output: &mut Vec<u8>) {
                    output.push(captures[0].len() as u8);
                }
            }
            fn all<R: bytes::Replacer>(replacer: R) -> Vec<u8> {
                let regex: bytes::Regex = raw!(r"(?-u)(\xFF)+", br"(\xFF)+");
                regex.replace_all(&Vec::from(*b"a\xFF\xFF"), replacer).into_owned()
            }
            let literal: bytes::NoExpand<'_> = bytes::NoExpand(b"$1");
            assert_eq!(all(Length), b"a\x02");
            assert_eq!(all(literal), b"a$1");
            assert_eq!(all(b"$1"), b"a\xFF");
            assert_eq!(all(|captures: &bytes::Captures| captures[1].repeat(3)), b"a\xFF\xFF\xFF");
        }
    };
}

mod theirs {
    use regex as library;

    macro_rules! text {
        ($pattern:literal) => {
            Regex::new($pattern).unwrap()
        };
    }
    macro_rules! raw {
        ($theirs:literal, $ours:literal) => {
            bytes::Regex::new($theirs).unwrap()
        };
    }
    usage!();
}

mod ours {
    use automata::{self as library, regex as text};

    macro_rules! raw {
        ($theirs:literal, $ours:literal) => {
            automata::regex!($ours)
        };
    }
    usage!();
}
