//! The columns that all the automata of one search share.
//!
//! They are the classes of the NFA's alphabet and then three more, on which nothing moves: the edge
//! of the haystack, and stray continuation bytes after a word character and after any other.

use regex_syntax::hir::Class;

use automata_format::search::meaning::{self, ClassesParts};

use crate::automaton::alphabet::{Alphabet, ClassId, INVALID};
use crate::automaton::look::{Side, SideId};
use crate::automaton::nfa::Nfa;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::lists::CollectVec;

pub struct Columns {
    pub alphabet: Alphabet,
    /// What each column shows to the assertions.
    pub sides: Vec<SideId>,
    /// For each of the NFA's sets, whether each column is in it.
    pub sets: Vec<Vec<bool>>,
    /// The class of each byte that is a symbol by itself.
    pub of_bytes: Vec<ClassId>,
    /// The classes that hold a character past ASCII.
    pub wide: Vec<ClassId>,
    /// Whether haystacks are `str`, and so valid UTF-8.
    pub is_text: bool,
}

impl Columns {
    pub fn new(alphabet: Alphabet, nfa: &Nfa, is_text: bool) -> Self {
        let mut sides: Vec<SideId> =
            alphabet.classes().map(|class| nfa.side_of(&alphabet, class)).collect_vec();
        let after_word =
            if nfa.neighbours.is_some() { sides[INVALID.0] } else { SideId::of(Side::UnicodeWord) };
        sides.extend([SideId::EDGE, after_word, SideId::OTHER].map(|side| nfa.seen(side)));
        let (single, wide) = match alphabet.unit() {
            Unit::Byte => (0x100, Vec::new()),
            Unit::Char => (0x80, alphabet.classes_in(&SymbolSet::new([(0x80, 0x10_FFFF)]))),
        };
        Columns {
            sets: nfa.sets().iter().map(|set| members(&alphabet, set, sides.len())).collect_vec(),
            of_bytes: (0..single).map(|byte| alphabet.class_of(byte)).collect_vec(),
            alphabet,
            sides,
            wide,
            is_text,
        }
    }

    pub fn len(&self) -> usize {
        self.sides.len()
    }

    /// A byte for each column: whether it is in `class`, which the NFA reads as one symbol.
    pub fn members(&self, class: &Class) -> Vec<u8> {
        let members = members(&self.alphabet, &SymbolSet::from_class(class), self.len());
        members.into_iter().map(u8::from).collect_vec()
    }

    /// The `start` for each column behind, or just one if that makes no difference.
    pub fn starts(&self, mut start: impl FnMut(SideId) -> u16) -> Vec<u16> {
        let mut starts: Vec<u16> = self.sides.iter().map(|&side| start(side)).collect_vec();
        if starts.iter().all(|&start| start == starts[0]) {
            starts.truncate(1);
        }
        starts
    }

    pub(super) fn side_bytes(&self) -> Vec<u8> {
        self.sides.iter().map(|&side| side.0).collect_vec()
    }

    /// The class of every symbol, as ranges.
    pub(super) fn ranges(&self) -> Vec<u8> {
        let (mut ranges, mut first) = (Vec::new(), Some(0));
        while let Some(symbol) = first {
            let (class, last) = self.alphabet.interval_from(symbol);
            ranges.extend_from_slice(&meaning::range(symbol, class.0 as u16));
            first = last.checked_add(1);
        }
        ranges
    }

    /// The frozen form.
    pub(super) fn to_bytes(&self) -> Vec<u8> {
        let reads_characters = self.alphabet.unit() == Unit::Char;
        ClassesParts { reads_characters, sides: &self.side_bytes(), ranges: &self.ranges() }
            .to_bytes()
    }
}

fn members(alphabet: &Alphabet, set: &SymbolSet, columns: usize) -> Vec<bool> {
    let is_member =
        |class: ClassId| class != INVALID && set.contains(alphabet.representative(class));
    let mut members = alphabet.classes().map(is_member).collect_vec();
    members.resize(columns, false);
    members
}
