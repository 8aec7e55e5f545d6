//! The columns that all the automata of one search share.
//!
//! They are the classes of the NFA's alphabet and then three more, on which nothing moves: the edge
//! of the haystack, and stray continuation bytes after a word character and after any other.

use regex_syntax::hir::Class;

use super::atoms::LongCharacters;
use crate::automaton::alphabet::{Alphabet, ClassId, INVALID};
use crate::automaton::look::{Side, SideId};
use crate::automaton::nfa::Nfa;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::automaton::utf8::Trie;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::tables::dense::Classes;
use crate::tables::writer::Writer;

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
    classes: Classes,
    /// With this, `classes` stops at the second byte of a longer character.
    pub long: Option<LongCharacters>,
}

impl Columns {
    pub fn new(
        alphabet: Alphabet,
        long: Option<LongCharacters>,
        nfa: &Nfa,
        is_text: bool,
    ) -> Result<Self> {
        let mut sides: Vec<SideId> =
            alphabet.classes().map(|class| nfa.side_of(&alphabet, class)).collect_vec();
        let after_word =
            if nfa.neighbours.is_some() { sides[INVALID.0] } else { SideId::of(Side::UnicodeWord) };
        sides.extend([SideId::EDGE, after_word, SideId::OTHER].map(|side| nfa.seen(side)));
        let (single, wide) = match alphabet.unit() {
            Unit::Byte => (0x100, Vec::new()),
            Unit::Char => (0x80, alphabet.classes_in(&SymbolSet::new([(0x80, 0x10_FFFF)]))),
        };
        Ok(Columns {
            sets: nfa.sets().iter().map(|set| members(&alphabet, set, sides.len())).collect_vec(),
            of_bytes: (0..single).map(|byte| alphabet.class_of(byte)).collect_vec(),
            classes: match long {
                Some(_) => Classes::of_trie(&Trie::of_short_characters(&alphabet), alphabet.len())?,
                None => Classes::new(&alphabet)?,
            },
            long,
            alphabet,
            sides,
            wide,
            is_text,
        })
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
    pub fn starts(&self, mut start: impl FnMut(SideId) -> u32) -> Vec<u32> {
        let mut starts: Vec<u32> = self.sides.iter().map(|&side| start(side)).collect_vec();
        if starts.iter().all(|&start| start == starts[0]) {
            starts.truncate(1);
        }
        starts
    }

    pub fn write(&self, writer: &mut Writer) {
        writer.classes(&self.classes);
        writer.bytes(&self.sides.iter().map(|&side| side.0).collect_vec());
        self.long.iter().for_each(|long| long.write(writer));
    }
}

fn members(alphabet: &Alphabet, set: &SymbolSet, columns: usize) -> Vec<bool> {
    let is_member =
        |class: ClassId| class != INVALID && set.contains(alphabet.representative(class));
    let mut members = alphabet.classes().map(is_member).collect_vec();
    members.resize(columns, false);
    members
}
