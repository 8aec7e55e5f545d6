//! Search programs in layout 2, which had automata and accelerators in one byte string. The automata
//! have the same form as today's, and the rest is passed over.

use crate::search::engine::class_runs::ClassRuns;
use crate::search::engine::comb::Comb;
use crate::search::engine::dense::Dense;
use crate::search::engine::fixed_tags::FixedTags;
use crate::search::engine::nfa::Nfa;
use crate::search::engine::tagged::Tagged;
use crate::search::program::Facts;
pub use crate::search::program::Program;
use crate::search::strategy::{Finder, GroupFinder, Strategy};
use crate::search::symbols::Symbols;
use crate::tables::reader::Reader;

const LAYOUT: u8 = 2;

impl Program {
    /// Reads layout 2. It panics on anything else, which in a `static` is a compile error.
    pub const fn read(bytes: &'static [u8]) -> Self {
        let reader = &mut Reader::new(bytes);
        assert!(reader.byte() == LAYOUT, "this code is from no release; generate it again");
        let (facts, at_end) = (Facts::read(reader), reader.flag());
        let (_length, literal, _opening) =
            (reader.optional_number(), reader.bytes(), reader.bytes());
        let (symbols, nfa) = (Symbols::read(reader), Nfa::read(reader));
        let runs = if reader.flag() { Some(class_runs(reader)) } else { None };
        if reader.flag() {
            skip_prefilter(reader);
        }
        let (anchored, _unanchored, reverse) = (table(reader), table(reader), table(reader));
        let tagged = match table(reader) {
            Some(table) => Some(Tagged::read_registers(table, reader)),
            None => None,
        };
        let comb = if reader.flag() { Some(Comb::read(reader)) } else { None };
        let tags = FixedTags::read(reader);
        reader.finish();

        let finder = match (runs, reverse, anchored, comb) {
            (Some(runs), ..) => Finder::ClassRuns(runs),
            (_, Some(reverse), ..) if at_end => Finder::Backward(reverse),
            (.., None, None) => Finder::NoDfa,
            _ if !literal.is_empty() => Finder::Literal(literal),
            (.., Some(table), _) => Finder::Dense(table),
            (.., Some(comb)) => Finder::Comb(comb),
        };
        let groups = match tagged {
            Some(tagged) => GroupFinder::Tagged(tagged),
            None if tags.0.len() + 2 == 2 * facts.groups => GroupFinder::FixedTags(tags),
            None => GroupFinder::NoDfa,
        };
        Program::new(facts, symbols, Strategy::plain(nfa, finder, groups))
    }
}

const fn class_runs(reader: &mut Reader) -> ClassRuns {
    let (min, max, is_whole, bytes) =
        (reader.number(), reader.number(), reader.flag(), reader.array());
    reader.array::<{ 32 + 256 }>();
    let (columns, _two_byte_members) = (reader.bytes(), reader.bytes());
    ClassRuns { min, max, is_whole, bytes, columns }
}

const fn table(reader: &mut Reader) -> Option<Dense> {
    if !reader.flag() {
        return None;
    }
    let (table, _exits) = (Dense::read(reader), reader.bytes());
    if reader.flag() {
        let _shift_dfa = (reader.bytes(), reader.bytes(), reader.bytes());
    }
    Some(table)
}

const fn skip_prefilter(reader: &mut Reader) {
    if reader.flag() {
        skip_qgrams(reader);
    } else {
        let _probes = (reader.array::<9>(), reader.bytes(), reader.bytes(), reader.bytes());
        if reader.flag() {
            skip_qgrams(reader);
        }
        let _confirm = reader.bytes();
    }
    let _head = (reader.array::<6>(), reader.bytes());
}

const fn skip_qgrams(reader: &mut Reader) {
    let _ = (reader.number(), reader.bytes(), reader.array::<8>(), reader.bytes());
}
