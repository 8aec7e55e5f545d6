//! One interface to either kind of regex, ours or the regex crate's.

use automata::__private::stable::Search;
use automata_compiler::macros::regex::tables;
pub use automata_compiler::macros::regex::{Engine, Strings};

pub type Span = (usize, usize);
pub type Groups = Vec<Option<Span>>;

pub enum Subject {
    Text(automata::Regex),
    Bytes(automata::bytes::Regex),
    TextOracle(regex::Regex),
    BytesOracle(regex::bytes::Regex),
}

/// Evaluates `$body` with the regex and the haystack in their own types.
macro_rules! with {
    ($subject:expr, $regex:ident, $haystack:ident => $body:expr) => {
        with!(@ $subject, $regex, $haystack, $body, [Text TextOracle], [Bytes BytesOracle])
    };
    (@ $subject:expr, $regex:ident, $haystack:ident, $body:expr, [$($text:ident)*], [$($bytes:ident)*]) => {
        match $subject {
            $(Subject::$text($regex) => {
                let $haystack = str::from_utf8($haystack).unwrap();
                $body
            })*
            $(Subject::$bytes($regex) => $body,)*
        }
    };
}

macro_rules! groups {
    () => {
        |groups| groups.iter().map(|group| group.map(|it| (it.start(), it.end()))).collect()
    };
}

impl Subject {
    /// What `regex!(input)` would give, without rustc, and its engines. It has no whole test, which is code.
    pub fn compile(input: &str) -> Result<(Subject, Vec<Engine>), String> {
        Self::load(input, |it| Search::accelerated(it.program.leak()))
    }

    /// `regex!(input)` as a runtime with another ABI number runs it: from its meaning alone.
    pub fn plain(input: &str) -> Subject {
        Self::load(input, |it| Search::of_meaning(it.meaning.leak())).unwrap().0
    }

    fn load(input: &str, read: fn(Strings) -> Search) -> Result<(Subject, Vec<Engine>), String> {
        let (strings, engines) =
            tables(input.parse().unwrap()).map_err(|error| error.to_string())?;
        let program = Box::leak(Box::new(read(strings)));
        let subject = match input.starts_with('b') {
            true => Subject::Bytes(program.for_bytes()),
            false => Subject::Text(program.for_str()),
        };
        Ok((subject, engines))
    }

    /// Checks every way to search against `oracle`, from the start of `haystack` and from `at`.
    pub fn assert_agrees(&self, oracle: &Subject, haystack: &[u8], at: usize, name: &str) {
        let (all, first) = (oracle.captures_all(haystack), oracle.captures_at(haystack, at));
        let spans: Vec<_> = all.iter().map(|groups| groups[0].unwrap()).collect();
        let span = first.as_ref().and_then(|groups| groups[0]);
        let case = || format!("{name} on \"{}\", {at}", haystack.escape_ascii());
        assert_eq!(self.find_all(haystack), spans, "{}", case());
        assert_eq!(self.captures_all(haystack), all, "{}", case());
        assert_eq!(self.find_at(haystack, at), span, "{}", case());
        assert_eq!(self.captures_at(haystack, at), first, "{}", case());
        assert_eq!(self.is_match_at(haystack, at), span.is_some(), "{}", case());
    }

    pub fn is_match_at(&self, haystack: &[u8], at: usize) -> bool {
        with!(self, regex, haystack => regex.is_match_at(haystack, at))
    }

    pub fn find_at(&self, haystack: &[u8], at: usize) -> Option<Span> {
        with!(self, regex, haystack => regex.find_at(haystack, at).map(|it| (it.start(), it.end())))
    }

    pub fn captures_at(&self, haystack: &[u8], at: usize) -> Option<Groups> {
        with!(self, regex, haystack => regex.captures_at(haystack, at).map(groups!()))
    }

    pub fn find_all(&self, haystack: &[u8]) -> Vec<Span> {
        with!(self, regex, haystack => regex.find_iter(haystack).map(|it| (it.start(), it.end())).collect())
    }

    pub fn captures_all(&self, haystack: &[u8]) -> Vec<Groups> {
        with!(self, regex, haystack => regex.captures_iter(haystack).map(groups!()).collect())
    }
}
