//! The few words that a rule such as `true|false` or `(?i)select` matches.

use automata_format::lexer::keywords::CASE_BIT;
use regex_syntax::hir::{Hir, HirKind};

use crate::automaton::symbols::SymbolSet;
use crate::collections::lists::CollectVec;
use crate::look_around::LookAround;

/// The characters past ASCII that are another case of an ASCII letter, each after that letter.
pub const ODD_CASES: [(u8, char); 2] = [(b's', 'ſ'), (b'k', '\u{212A}')];

const MAX_SPELLINGS: usize = 256;
/// The keyword table has a bit for each length up to this.
const MAX_BYTES: usize = 63;
const MAX_NESTING: usize = 8;

/// One place in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Letter {
    /// In lower case, if the case is free.
    pub byte: u8,
    /// [`CASE_BIT`] if the capital will do too, or else 0.
    pub case_bit: u8,
    /// Whether its character in [`ODD_CASES`] will.
    pub has_odd_case: bool,
}

impl Letter {
    pub fn exact(byte: u8) -> Self {
        Letter { byte, case_bit: 0, has_odd_case: false }
    }

    /// Its bytes, which may be the same one twice.
    pub fn cases(self) -> [u8; 2] {
        [self.byte, self.byte ^ self.case_bit]
    }
}

pub type Spelling = Vec<Letter>;

pub fn exact(text: &[u8]) -> Spelling {
    text.iter().copied().map(Letter::exact).collect_vec()
}

/// All that `hir` matches, if that is a few short words of ASCII.
pub fn of(hir: &Hir) -> Option<Vec<Spelling>> {
    hir.properties().maximum_len()?;
    nested(hir, 0).filter(|all| all.iter().all(|spelling| spelling.len() <= MAX_BYTES))
}

fn nested(hir: &Hir, depth: usize) -> Option<Vec<Spelling>> {
    let inner = |hir: &Hir| if depth < MAX_NESTING { nested(hir, depth + 1) } else { None };
    let mut all = Vec::new();
    match hir.kind() {
        HirKind::Empty => all.push(Vec::new()),
        HirKind::Literal(literal) if literal.0.is_ascii() => all.push(exact(&literal.0)),
        HirKind::Class(class) => all.push(vec![letter(&SymbolSet::from_class(class))?]),
        HirKind::Capture(group) if LookAround::of(hir).is_none() => all = inner(&group.sub)?,
        HirKind::Repetition(repeat)
            if repeat.greedy && (repeat.min, repeat.max) == (0, Some(1)) =>
        {
            all = inner(&repeat.sub)?;
            all.push(Vec::new());
        }
        HirKind::Alternation(choices) => {
            for choice in choices {
                all.extend(inner(choice)?);
            }
        }
        HirKind::Concat(parts) => {
            all.push(Vec::new());
            for part in parts {
                let ends = inner(part).filter(|ends| ends.len() * all.len() <= MAX_SPELLINGS)?;
                all = extended(all, &ends);
            }
        }
        _ => return None,
    }
    (all.len() <= MAX_SPELLINGS).then_some(all)
}

/// Each of `starts` with each of `ends` after it.
fn extended(mut starts: Vec<Spelling>, ends: &[Spelling]) -> Vec<Spelling> {
    if let [end] = ends {
        starts.iter_mut().for_each(|start| start.extend_from_slice(end));
        return starts;
    }
    starts.iter().flat_map(|start| ends.iter().map(|end| [&start[..], end].concat())).collect_vec()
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
