//! The tables that take the bytes of a symbol to its class.
//!
//! Each of the runtime's four atoms is given the class that most of its characters have. The pattern
//! then needs a trie of its own only for the *exceptions*: the characters that are in another class.

use automata_format::search::atoms::ATOMS;
use automata_format::search::program::{NODE_ELSEWHERE, ROOT_ELSEWHERE, SymbolsParts};

use super::atoms;
use super::columns::Columns;
use super::costs::MIN_ATOM_RANGES;
use crate::automaton::alphabet::{Alphabet, ClassId};
use crate::automaton::symbols::Unit;
use crate::automaton::utf8::lead_range;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::tables::dense::check_entries;

const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Entry {
    Class(ClassId),
    /// The number of a node that is not a child of the root.
    Node(usize),
    ByAtoms,
}

pub(super) struct Symbols {
    root: [u8; 256],
    direct: u8,
    of_atoms: [ClassId; ATOMS],
    nodes: Vec<u8>,
}

impl Symbols {
    pub(super) fn new(alphabet: &Alphabet) -> Result<Self> {
        let single = if alphabet.unit() == Unit::Char { 0x80 } else { 0x100 };
        let mut this =
            Symbols { root: [0; 256], direct: 0, of_atoms: [ClassId(0); ATOMS], nodes: Vec::new() };
        // Classes are numbered in order of their least symbol, so those of single bytes come first.
        for byte in 0..single {
            let entry = alphabet.class_of(byte).0.min(ROOT_ELSEWHERE.into()) as u8;
            (this.root[byte as usize], this.direct) =
                (entry, this.direct.max(entry.saturating_add(1)));
        }
        if alphabet.unit() == Unit::Char {
            this.add_characters(alphabet)?;
        }
        Ok(this)
    }

    fn add_characters(&mut self, alphabet: &Alphabet) -> Result<()> {
        let pieces = pieces(alphabet);
        let mut longest = [0; ATOMS];
        for piece in &pieces {
            if piece.end - piece.start > longest[piece.atom] {
                (longest[piece.atom], self.of_atoms[piece.atom]) =
                    (piece.end - piece.start, piece.class);
            }
        }
        if longest[1..] == [0; ATOMS - 1] {
            self.of_atoms = [self.of_atoms[0]; ATOMS];
        }
        let exceptions = pieces.into_iter().filter(|it| it.class != self.of_atoms[it.atom]);
        let mut trie =
            Trie { alphabet, exceptions: exceptions.collect_vec(), nodes: Interner::default() };
        let mut children = Interner::<Vec<Entry>>::default();
        for lead in 0xC2..=0xF4 {
            let (first, last) =
                lead_range(lead).expect("each of these bytes starts some character");
            let span = 1 << (6 * (lead.leading_ones() - 1));
            self.root[usize::from(lead)] = match trie.has_exception(first, last + 1) {
                true => self.direct + children.intern(&trie.node(first / span * span, span)) as u8,
                false => ROOT_ELSEWHERE,
            };
        }
        check_entries(alphabet.len(), children.len() + trie.nodes.len())?;
        for &entry in children.values().iter().chain(trie.nodes.values()).flatten() {
            let number = match entry {
                Entry::Class(class) => class.0 as u16,
                Entry::Node(node) => (alphabet.len() + children.len() + node) as u16,
                Entry::ByAtoms => NODE_ELSEWHERE,
            };
            self.nodes.extend_from_slice(&number.to_le_bytes());
        }
        Ok(())
    }

    pub(super) fn to_bytes(&self, columns: &Columns) -> Vec<u8> {
        let reads_characters = columns.alphabet.unit() == Unit::Char;
        let needs_ranges = !reads_characters && self.root.contains(&ROOT_ELSEWHERE);
        let of_atoms = self.of_atoms.iter().rfold(0, |all, class| all << 16 | class.0 as u64);
        SymbolsParts {
            reads_characters,
            direct: self.direct,
            root: &self.root,
            of_atoms: &u64::to_le_bytes(of_atoms),
            sides: &columns.side_bytes(),
            nodes: &self.nodes,
            ranges: &if needs_ranges { columns.ranges() } else { Vec::new() },
        }
        .to_bytes()
    }
}

/// Characters in a row that have one class and one atom.
struct Piece {
    start: u32,
    end: u32,
    class: ClassId,
    atom: usize,
}

/// All the characters past ASCII, in order. If `alphabet` cuts them into few ranges, they are all given
/// atom 0, so that the program need not link the table of atoms.
fn pieces(alphabet: &Alphabet) -> Vec<Piece> {
    let next = |&start: &u32| alphabet.interval_from(start).1.checked_add(1);
    let has_many = std::iter::successors(Some(0x80), next).nth(MIN_ATOM_RANGES).is_some();
    let atoms = if has_many { &atoms::RANGES[..] } else { &[(0x80, 0)] };
    let (mut pieces, mut start, mut index) = (Vec::new(), 0x80, 0);
    while start <= char::MAX.into() {
        let ((class, last), atom_end) =
            (alphabet.interval_from(start), atoms.get(index + 1).map_or(u32::MAX, |it| it.0));
        let end = atom_end.min(last + 1);
        if !SURROGATES.contains(&start) {
            pieces.push(Piece { start, end, class, atom: atoms[index].1.into() });
        }
        (start, index) = (end, index + usize::from(end == atom_end));
    }
    pieces
}

struct Trie<'a> {
    alphabet: &'a Alphabet,
    exceptions: Vec<Piece>,
    nodes: Interner<Vec<Entry>>,
}

impl Trie<'_> {
    fn has_exception(&self, start: u32, end: u32) -> bool {
        let first = self.exceptions.partition_point(|it| it.end <= start);
        self.exceptions.get(first).is_some_and(|it| it.start < end)
    }

    /// The 64 entries for the `span` characters from `first` on. It calls itself at most twice over.
    fn node(&mut self, first: u32, span: u32) -> Vec<Entry> {
        let (step, mut entries) = (span / 64, Vec::with_capacity(64));
        for start in (first..first + span).step_by(step as usize) {
            entries.push(match self.alphabet.interval_from(start) {
                (class, last) if last >= start + step - 1 => Entry::Class(class),
                _ if !self.has_exception(start, start + step) => Entry::ByAtoms,
                _ => {
                    let node = self.node(start, step);
                    Entry::Node(self.nodes.intern(&node))
                }
            });
        }
        entries
    }
}
