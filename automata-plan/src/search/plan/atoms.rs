//! The runtime's table of *atoms* as ranges of characters, so that a pattern can be compared with it.

use std::sync::LazyLock;

use automata_format::search::atoms::{LEAF_BYTES, LONG, leaf, of_long};

/// The first character of each range past ASCII, and its atom. A range ends where the next starts.
pub(super) static RANGES: LazyLock<Vec<(u32, u8)>> = LazyLock::new(|| {
    let (mut ranges, mut character) = (Vec::<(u32, u8)>::new(), 0x80);
    while character <= char::MAX.into() {
        let atom = of_long(&LONG, character);
        if ranges.last().is_none_or(|last| last.1 != atom) {
            ranges.push((character, atom));
        }
        // Most leaves hold one atom, whose two bits then fill each of their bytes.
        let is_plain =
            character % 64 == 0 && leaf(&LONG, character) == Some(&[atom * 0x55; LEAF_BYTES]);
        character += if is_plain { 64 } else { 1 };
    }
    ranges
});

/// If a later regex-syntax has a later Unicode, results stay right, but patterns need more nodes of their
/// own. `WRITE_ATOMS=1` makes this test write the table again. Raise the search's ABI number then.
#[test]
fn the_table_has_the_classes_of_regex_syntax() {
    use automata_format::search::atoms::{FIRST_LONG, shift_of_short};

    use crate::automaton::symbols::SymbolSet;

    let sets = [r"\d", r"\w", r"\s"].map(SymbolSet::named);
    let atom = |character| {
        sets.iter().position(|set| set.contains(character)).map_or(0, |it| it as u8 + 1)
    };
    let byte = |first: u32| (0..4).map(|index| atom(first + index) << (2 * index)).sum::<u8>();
    let (mut trie, mut places) = (vec![0; 2 * 272], std::collections::HashMap::new());
    let mut place = |trie: &mut Vec<u8>, node: Vec<u8>| {
        let offset = *places.entry(node.clone()).or_insert(trie.len());
        if offset == trie.len() {
            trie.extend(node);
        }
        u16::try_from(offset).unwrap().to_le_bytes()
    };
    for top in 0..272 {
        let leaves = (0..64)
            .map(|leaf| Vec::from_iter((0..16).map(|at| byte(top << 12 | leaf << 6 | at << 2))));
        let branch = leaves.flat_map(|leaf| place(&mut trie, leaf)).collect();
        let offset = place(&mut trie, branch);
        trie[2 * top as usize..][..2].copy_from_slice(&offset);
    }
    if std::env::var_os("WRITE_ATOMS").is_some() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../automata-format/src/search/atoms.bin");
        let short = (0..FIRST_LONG).step_by(4).map(byte);
        std::fs::write(path, Vec::from_iter(short.chain(trie.iter().copied()))).unwrap();
    }
    assert!(trie == LONG, "regex-syntax has another version of Unicode");
    assert!((0..FIRST_LONG).all(|character| shift_of_short(character) == 16 * atom(character)));
    assert!(RANGES.windows(2).all(|it| atom(it[0].0) == it[0].1 && atom(it[1].0 - 1) == it[0].1));
}
