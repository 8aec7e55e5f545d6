//! Whether a pattern can leave characters of three and four bytes to the runtime's table of *atoms*:
//! digits, other word characters, white space and the rest.

use std::sync::LazyLock;

use super::costs::{MAX_ATOM_EXCEPTIONS, MIN_ATOM_RANGES};
use crate::automaton::alphabet::{Alphabet, ClassId, INVALID};
use crate::automaton::look::WORD;
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::lists::CollectVec;
use crate::limits::{Budget, Limits};
use crate::tables::writer::Writer;

/// The first character of three bytes.
const FIRST_LONG: u32 = 0x800;
/// The [`fingerprint`] of the runtime's table, which is that of Unicode 16.0.
const UNICODE_16: u64 = 0xD239_68B3_9C99_BA14;

static ATOMS: LazyLock<Alphabet> = LazyLock::new(|| {
    let sets = [WORD.clone(), SymbolSet::named(r"\d"), SymbolSet::named(r"\s")];
    let budget = &mut Budget::new(&Limits::default());
    Alphabet::partition(Unit::Char, &sets, budget).expect("three sets are within the limits")
});

/// A later regex-syntax may have a later Unicode, and each pattern then has a trie of its own.
static IS_SHARED: LazyLock<bool> = LazyLock::new(|| fingerprint(&ATOMS) == UNICODE_16);

/// The runtime's `LongCharacters`.
pub struct LongCharacters {
    of_atoms: Vec<ClassId>,
    exceptions: Vec<(char, ClassId)>,
}

impl LongCharacters {
    /// `None` unless `alphabet` cuts those characters into many ranges, and nearly as the atoms do.
    pub fn of(alphabet: &Alphabet) -> Option<Self> {
        let has_many =
            alphabet.unit() == Unit::Char && ranges(&[alphabet]).nth(MIN_ATOM_RANGES).is_some();
        (has_many && *IS_SHARED).then_some(())?;
        let ranges = ranges(&[alphabet, &ATOMS]).collect_vec();
        let ranges = ranges
            .into_iter()
            .map(|(first, last)| (first, last, ATOMS.class_of(first).0, alphabet.class_of(first)));
        let ranges = ranges.collect_vec();
        // An atom goes with its longest range.
        let mut longest = vec![(0, INVALID); ATOMS.len()];
        for &(first, last, atom, class) in &ranges {
            longest[atom] = longest[atom].max((last - first + 1, class));
        }
        let of_atoms = longest.into_iter().map(|(_, class)| class).collect_vec();
        let others = ranges.iter().filter(|&&(.., atom, class)| class != of_atoms[atom]);
        let exceptions = others.flat_map(|&(first, last, _, class)| {
            (first..=last).filter_map(char::from_u32).map(move |character| (character, class))
        });
        let exceptions = exceptions.take(MAX_ATOM_EXCEPTIONS + 1).collect_vec();
        (exceptions.len() <= MAX_ATOM_EXCEPTIONS).then_some(LongCharacters { of_atoms, exceptions })
    }

    pub fn write(&self, writer: &mut Writer) {
        let column = |class: ClassId| (class.0 as u16).to_le_bytes();
        writer.bytes(&self.of_atoms.iter().copied().flat_map(column).collect_vec());
        writer.section(|writer| {
            for &(character, class) in &self.exceptions {
                let mut bytes = [0; 4];
                character.encode_utf8(&mut bytes);
                writer.array(&bytes);
                writer.array(&column(class));
            }
        });
    }
}

/// The ranges of long characters that none of `alphabets` cuts.
fn ranges<'a>(alphabets: &'a [&Alphabet]) -> impl Iterator<Item = (u32, u32)> + 'a {
    let from = |first: u32| {
        let lasts = alphabets.iter().map(|alphabet| alphabet.interval_from(first).1);
        (first <= char::MAX.into()).then(|| (first, lasts.fold(char::MAX.into(), u32::min)))
    };
    std::iter::successors(from(FIRST_LONG), move |&(_, last)| from(last + 1))
}

/// FNV-1a, a word at a time, over the ranges and their classes.
fn fingerprint(alphabet: &Alphabet) -> u64 {
    let word =
        |(first, last): (u32, u32)| (alphabet.class_of(first).0 as u64) << 32 | u64::from(last);
    let mix = |hash: u64, word: u64| (hash ^ word).wrapping_mul(0x100_0000_01B3);
    ranges(&[alphabet]).map(word).fold(0xCBF2_9CE4_8422_2325, mix)
}

#[test]
fn the_runtime_has_the_table_that_the_fingerprint_stands_for() {
    let mut writer = Writer::default();
    writer.classes(&crate::tables::dense::Classes::new(&ATOMS).unwrap());
    let path =
        concat!(env!("CARGO_MANIFEST_DIR"), "/../automata-runtime/src/search/unicode-16.bin");
    assert_eq!(fingerprint(&ATOMS), UNICODE_16, "regex-syntax has another version of Unicode");
    assert!(writer.0 == std::fs::read(path).unwrap());
}
