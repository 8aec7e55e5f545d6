//! What the fuzz targets share: patterns and inputs drawn from the fuzzer's bytes.

use automata_compiler::{Limits, Nfa, Result};

/// Small, so that an exponential pattern is refused before it slows the fuzzer down.
pub fn limits() -> Limits {
    Limits::with_max_states(300)
}

/// If `contents` are an automaton, checks that each of the `writers` that takes it gives the same one back.
pub fn survives(contents: &[u8], writers: &[fn(&Nfa) -> Result<String>]) {
    let Ok(nfa) = Nfa::parse(contents, "fuzz", limits()) else { return };
    Nfa::parse(nfa.to_string(), "written.nfa", limits()).unwrap();
    let arrows = |nfa: &Nfa, state: usize| {
        Vec::from_iter(
            nfa.transitions(state).iter().map(|it| (Vec::from_iter(it.label.ranges()), it.target)),
        )
    };
    let states = |nfa: &Nfa| {
        Vec::from_iter(
            (0..nfa.state_count()).map(|it| (nfa.name(it), nfa.is_accepting(it), arrows(nfa, it))),
        )
    };
    for written in writers.iter().filter_map(|write| write(&nfa).ok()) {
        let again = Nfa::parse(&written, "written", limits())
            .unwrap_or_else(|error| panic!("{written}\n{error}"));
        assert_eq!((again.start(), states(&again)), (nfa.start(), states(&nfa)), "{written}");
    }
}

/// A pattern of our atoms as a macro's byte string, which has to be ASCII.
pub fn byte_string(pattern: &str) -> String {
    let escaped = pattern.replace('é', r"\xE9").replace('€', r"\x{20AC}").replace('я', r"\x{44F}");
    format!(r#"br"(?u){escaped}""#)
}

/// A program wants tables that last for ever, as they do in generated code. To leak them would
/// use up the fuzzer's memory.
///
/// # Safety
/// `value` must outlive every use of the result.
pub unsafe fn for_ever<T: ?Sized>(value: &T) -> &'static T {
    unsafe { &*std::ptr::from_ref(value) }
}

pub const SYMBOLS: &[&str] = &[
    "a", "b", "ab", "X", "1", " ", r"\n", "é", "€", "abX1", "", "[ab]", "[a-z]", "[^a]",
    "[0-9a-f]", ".", "(?s:.)", "(?i:k)", "(?i:xab)", "[a-я]", r"\s",
];
pub const RAW_BYTES: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[\x80-\xBF])", r"(?-u:\xC3)", "(?s-u:.)"];

const REPEATS: &[&str] =
    &["*", "+", "?", "*?", "+?", "??", "{2}", "{0,3}", "{1,3}?", "{2,}", "{5}"];
const PIECES: &[&str] =
    &["a", "b", "ab", "X", "x", "1", " ", "\n", "\r", "é", "я", "€", "\u{212A}", "😀", "abX1", "k"];

/// The fuzzer's bytes, as a supply of choices. Past their end, every choice is the first.
pub struct Choices<'a>(pub &'a [u8]);

impl Choices<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn below(&mut self, count: usize) -> usize {
        usize::from(self.byte()) % count
    }

    pub fn one_of<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// The rest of the bytes, where some stand for one of the `tokens` each.
    pub fn text(&mut self, tokens: &[&str]) -> Vec<u8> {
        let piece = |byte: &u8| {
            tokens
                .get(usize::from(byte.wrapping_sub(128)))
                .map_or(vec![*byte], |it| it.as_bytes().into())
        };
        std::mem::take(&mut self.0).iter().flat_map(piece).collect()
    }

    pub fn pattern(&mut self, atoms: &[&str], depth: usize) -> String {
        let kind = if depth == 0 { 0 } else { self.below(8) };
        let mut part = || self.pattern(atoms, depth - 1);
        match kind {
            0 | 1 => self.one_of(atoms).to_string(),
            2 | 3 => format!("{}{}", part(), part()),
            4 => format!("(?:{}|{})", part(), part()),
            5 => format!("({})", part()),
            _ => format!("(?:{}){}", part(), self.one_of(REPEATS)),
        }
    }

    /// Text made of runs of up to `longest_run` copies, with bytes that are not UTF-8 if `raw`.
    pub fn input(&mut self, runs: usize, longest_run: usize, raw: bool) -> Vec<u8> {
        let mut input = Vec::new();
        for _ in 0..self.below(runs + 1) {
            let (choice, piece) = (self.byte(), self.one_of(PIECES));
            match choice {
                ..192 => input.extend(piece.bytes()),
                192..240 => input.extend(piece.repeat(self.below(longest_run)).bytes()),
                _ if raw => input.push(self.byte()),
                _ => input.push(self.byte() & 0x7F),
            }
        }
        input
    }
}
