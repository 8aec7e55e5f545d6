//! The few words that a rule such as `true|false` or `(?i)select` matches.

use automata_format::lexer::keywords::CASE_BIT;

use super::grammar::is_lazy;
use crate::automaton::symbols::SymbolSet;
use crate::collections::lists::CollectVec;
use crate::tree::strings::Lister;
use crate::tree::{Kind, Tree};

/// The characters past ASCII that are another case of an ASCII letter, each after that letter.
pub const ODD_CASES: [(u8, char); 2] = [(b's', 'ſ'), (b'k', '\u{212A}')];

const MAX_SPELLINGS: usize = 256;
/// The keyword table has a bit for each length up to this.
const MAX_BYTES: usize = 63;

/// One position in a word, with the cases that match there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Letter {
    /// In lower case, if the case is free.
    pub byte: u8,
    /// [`CASE_BIT`] if the capital matches too, or else 0.
    pub case_bit: u8,
    /// Whether the letter's character in [`ODD_CASES`] matches too.
    pub has_odd_case: bool,
}

impl Letter {
    pub fn exact(byte: u8) -> Self {
        Letter { byte, case_bit: 0, has_odd_case: false }
    }

    /// The letter's two cases, or its one byte twice.
    pub fn cases(self) -> [u8; 2] {
        [self.byte, self.byte ^ self.case_bit]
    }
}

pub type Spelling = Vec<Letter>;

pub fn exact(text: &[u8]) -> Spelling {
    text.iter().copied().map(Letter::exact).collect_vec()
}

/// All that `tree` matches, if that is a few short words of ASCII.
pub fn of(tree: &Tree) -> Option<Vec<Spelling>> {
    let lister = Lister { leaf, max_strings: MAX_SPELLINGS, full_len: MAX_BYTES + 1 };
    // A lazy rule stops at its first match, so some of its strings are never its tokens.
    let all = lister.all(tree).filter(|_| !is_lazy(tree))?;
    all.iter().all(|spelling| spelling.len() <= MAX_BYTES).then_some(all)
}

fn leaf(leaf: &Tree) -> Option<Vec<Spelling>> {
    match leaf.kind() {
        Kind::Literal(text) if text.is_ascii() => Some(vec![exact(text)]),
        Kind::Class(class) => Some(vec![vec![letter(&SymbolSet::from_class(class))?]]),
        _ => None,
    }
}

/// The letter whose cases are `set`.
fn letter(set: &SymbolSet) -> Option<Letter> {
    let &[(capital, _), (small, _), ref rest @ ..] = set.ranges() else { return None };
    let byte = u8::try_from(small).ok().filter(u8::is_ascii_lowercase)?;
    let is_odd = |&(letter, odd): &(u8, char)| letter == byte && rest == [(odd.into(), odd.into())];
    let has_odd_case = ODD_CASES.iter().any(is_odd);
    let is_letter = capital == u32::from(byte ^ CASE_BIT)
        && set.ranges().iter().all(|(first, last)| first == last)
        && (rest.is_empty() || has_odd_case);
    is_letter.then_some(Letter { byte, case_bit: CASE_BIT, has_odd_case })
}
