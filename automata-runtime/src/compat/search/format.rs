//! Takes the released formats apart. Their accelerators are passed over.

use super::columns::Symbols;
use super::simulation::Nfa;
use super::tables::{ClassRuns, Comb, Dense, Tagged};
use crate::search::facts::{Facts, Layout};
use crate::tables::assertions::Assertions;
use crate::tables::classes::Classes;
use crate::tables::reader::Reader;

pub(super) struct Automata<'a> {
    pub(super) facts: Facts<'a>,
    pub(super) columns: Symbols<'a>,
    /// It has no states if the tables alone take linear time.
    pub(super) nfa: Nfa<'a>,
    pub(super) finder: Finder<'a>,
    pub(super) groups: GroupFinder<'a>,
}

pub(super) enum Finder<'a> {
    Literal(&'a [u8]),
    Dense(Dense<'a>),
    Comb(Comb<'a>),
    ClassRuns(ClassRuns<'a>),
    Backward(Dense<'a>),
    NoDfa,
}

pub(super) enum GroupFinder<'a> {
    FixedTags(&'a [[u8; 5]]),
    Tagged(Tagged<'a>),
    NoDfa,
}

impl<'a> Automata<'a> {
    /// Formats 6 and 8 need the table of `atoms` to run. Formats 7 and 8 end with automata for look-around.
    pub(super) const fn read(bytes: &'a [u8], atoms: Option<&'a Classes<'a>>) -> Self {
        let reader = &mut Reader::new(bytes);
        let format = reader.byte();
        assert!(matches!(format, 2 | 5..=8), "this code is from no release; generate it again");
        let facts = Facts {
            pattern: reader.text(),
            layout: Layout {
                names: reader.text(),
                groups: reader.number(),
                static_groups: if reader.flag() { Some(reader.number()) } else { None },
            },
            is_text: reader.flag(),
            at_start: reader.flag(),
        };
        if format == 2 {
            return Self::read_format_2(facts, reader);
        }
        let mut columns = Symbols { atoms, ..symbols(reader) };
        if matches!(format, 6 | 8) {
            (columns.of_atoms, columns.exceptions) = (reader.records(), reader.records());
        }
        let mut nfa = nfa(reader);
        let finder = match reader.byte() {
            0 => Finder::Literal(reader.bytes()),
            1 => Finder::Dense(dense(reader)),
            2 => Finder::Comb(comb(reader)),
            3 => Finder::ClassRuns(class_runs(reader, false)),
            4 => Finder::Backward(dense(reader)),
            _ => Finder::NoDfa,
        };
        let groups = match reader.byte() {
            0 => GroupFinder::FixedTags(reader.records()),
            1 => GroupFinder::Tagged(tagged(dense(reader), reader)),
            _ => GroupFinder::NoDfa,
        };
        nfa.lists = reader.records();
        if !nfa.lists.is_empty() {
            nfa.states = nfa.lists.len();
        }
        if format >= 7 {
            nfa.assertions = Assertions { records: reader.bytes(), cells: reader.bytes() };
            let looks_far = reader.flag();
            assert!(
                cfg!(feature = "alloc") || !looks_far,
                "this pattern needs the `alloc` feature"
            );
        }
        reader.finish();
        Automata { facts, columns, nfa, finder, groups }
    }

    const fn read_format_2(facts: Facts<'a>, reader: &mut Reader<'a>) -> Self {
        let at_end = reader.flag();
        if reader.flag() {
            let _length = reader.number();
        }
        let (literal, _leading_class) = (reader.bytes(), reader.bytes());
        let (columns, nfa) = (symbols(reader), nfa(reader));
        let runs = if reader.flag() { Some(class_runs(reader, true)) } else { None };
        if reader.flag() {
            skip_prefilter(reader);
        }
        let (anchored, _unanchored, reverse) = (table(reader), table(reader), table(reader));
        let tagged = match table(reader) {
            Some(table) => Some(tagged(table, reader)),
            None => None,
        };
        let comb = if reader.flag() { Some(comb(reader)) } else { None };
        let tags = reader.records();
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
            None if tags.len() + 2 == 2 * facts.layout.groups => GroupFinder::FixedTags(tags),
            None => GroupFinder::NoDfa,
        };
        Automata { facts, columns, nfa, finder, groups }
    }
}

const fn symbols<'a>(reader: &mut Reader<'a>) -> Symbols<'a> {
    let (classes, sides) = (reader.classes(), reader.bytes());
    Symbols { classes, sides, atoms: None, of_atoms: &[], exceptions: &[] }
}

const fn nfa<'a>(reader: &mut Reader<'a>) -> Nfa<'a> {
    let (start, threads, depth, unbounded) =
        (reader.number(), reader.number(), reader.number(), reader.number());
    let bounds = reader.records();
    Nfa {
        start,
        threads,
        depth,
        unbounded,
        states: bounds.len().saturating_sub(1),
        shifts: [0; 2],
        lists: &[],
        bounds,
        edges: reader.records(),
        sets: reader.bytes(),
        looks: reader.records(),
        context: if reader.flag() { Some(symbols(reader)) } else { None },
        assertions: Assertions { records: &[], cells: &[] },
    }
}

const fn dense<'a>(reader: &mut Reader<'a>) -> Dense<'a> {
    Dense { states: reader.number(), cells: reader.records(), starts: reader.records() }
}

const fn comb<'a>(reader: &mut Reader<'a>) -> Comb<'a> {
    Comb { cells: reader.records(), starts: reader.records() }
}

const fn tagged<'a>(table: Dense<'a>, reader: &mut Reader<'a>) -> Tagged<'a> {
    let (registers, optional) = (reader.number(), reader.records());
    Tagged { table, registers, optional, bounds: reader.records(), copies: reader.records() }
}

const fn class_runs<'a>(reader: &mut Reader<'a>, is_format_2: bool) -> ClassRuns<'a> {
    let (min, max, is_whole, bytes) =
        (reader.number(), reader.number(), reader.flag(), reader.array());
    if is_format_2 {
        let _masks = reader.array::<{ 32 + 256 }>();
    }
    let columns = reader.bytes();
    if is_format_2 {
        let _two_byte_members = reader.bytes();
    }
    ClassRuns { min, max, is_whole, bytes, columns }
}

/// An optional table of format 2.
const fn table<'a>(reader: &mut Reader<'a>) -> Option<Dense<'a>> {
    if !reader.flag() {
        return None;
    }
    let (table, _exits) = (dense(reader), reader.bytes());
    if reader.flag() {
        let _shift_dfa = (reader.bytes(), reader.bytes(), reader.bytes());
    }
    Some(table)
}

const fn skip_prefilter(reader: &mut Reader<'_>) {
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

const fn skip_qgrams(reader: &mut Reader<'_>) {
    let _ = (reader.number(), reader.bytes(), reader.array::<8>(), reader.bytes());
}
