//! The decode kernel applies to an automaton over characters that has too many states over bytes,
//! when a scalar kernel can run it on its classes.

use super::Kernels;
use super::bytes::ByteTable;
use crate::automaton::alphabet::{ClassId, INVALID};
use crate::automaton::dfa::Dfa;
use crate::automaton::utf8::{Branch, Entry, Trie};
use crate::collections::lists::CollectVec;
use crate::tables::lookup::Lookup;

pub struct Decode {
    pub ascii: Lookup,
    /// One for each four first bytes from 0xC0 to 0xEF: twelve in all.
    pub pages: Vec<Lookup>,
    pub kernels: Kernels,
}

impl Decode {
    pub fn plan(dfa: &Dfa, trie: &Trie) -> Option<Self> {
        if dfa.alphabet.len() > 256 {
            return None;
        }
        let table = ByteTable::of_classes(dfa).passing_over(0..1);
        let mut kernels = Kernels::choose(&table, dfa.starts[0].index(), true);
        // A round is too short for 64 chunks.
        kernels.lanes = None;
        if !kernels.has_scalar() {
            return None;
        }
        let ascii = (0..0x80).map(|symbol| dfa.alphabet.class_of(symbol).0).collect_vec();
        let mut classes = Vec::new();
        for first in 0xC0..0xF0 {
            match trie.get(trie.root(), first) {
                Entry::Class(_) => classes.resize(classes.len() + 64, INVALID.0),
                Entry::Node(node) => {
                    for branch in &trie.nodes()[node] {
                        let length = usize::from(branch.last - branch.first) + 1;
                        classes.resize(classes.len() + length, settled(trie, branch.entry).0);
                    }
                }
            }
        }
        let pages = classes.chunks(256).map(Lookup::of).collect_vec();
        Some(Decode { ascii: Lookup::of(&ascii), pages, kernels })
    }
}

/// The class after two bytes, if no third can change it.
fn settled(trie: &Trie, entry: Entry) -> ClassId {
    match entry {
        Entry::Class(class) => class,
        Entry::Node(node) => match trie.nodes()[node][..] {
            [Branch { entry: Entry::Class(class), .. }] => class,
            _ => INVALID,
        },
    }
}

#[cfg(test)]
mod tests {
    use automata_runtime::__private::{accelerators::Kernel, stable::State};
    use bumpalo::Bump;
    use test_support::{has_vectors, on_each_instruction_set};

    use crate::recognizer::plan::{Backend, Plan};
    use crate::testing::dfa;

    /// Counts word characters and doubly counts digits, so that one wrong class shows at the end.
    const COUNTER: &str = r"(\W|[\w--\d]\W*(\w\W*){2}|\d\W*\w)*";

    /// Checks the part of each input that the kernel reads against the plain loop.
    fn check(pattern: &str, inputs: &[Vec<u8>]) {
        let (plan, arena) = (Plan::choose(&dfa(pattern), &[], Backend::Auto).unwrap(), Bump::new());
        let table = plan.table.load();
        let kernel = plan.accelerators.decode.as_ref().unwrap().load(&table.classes, &arena);
        let mut ran = false;
        on_each_instruction_set(|| {
            for input in inputs {
                let Some((state, read)) = kernel.run(table.start as usize, input) else { continue };
                let expected = table.run(table.start(), &input[..read]);
                assert_eq!(State::new(state as u32), expected, "{}", input.escape_ascii());
                ran = true;
            }
        });
        assert_eq!(ran, has_vectors());
    }

    #[test]
    fn every_character_gets_its_class() {
        let characters: Vec<char> = ('\0'..='\u{10400}').collect();
        let text = |run: &[char]| format!("{}{:70}", String::from_iter(run), "").into_bytes();
        check(COUNTER, &characters.chunks(5).map(text).collect::<Vec<_>>());
    }

    #[test]
    fn invalid_bytes_are_seen_wherever_they_are() {
        let text = "aя語😀é٣ Ωա한ก。".repeat(6).into_bytes();
        let mut inputs = Vec::new();
        for shift in 0..30 {
            let text = &[&b" ".repeat(shift), &text[..]].concat()[..131];
            for at in (0..4).chain(58..70).chain(122..131) {
                for byte in [b'a', 0x80, 0xA0, 0xBF, 0xC1, 0xD0, 0xE0, 0xE5, 0xED, 0xF0, 0xF4, 0xF8]
                {
                    inputs.push([&text[..at], &[byte], &text[at + 1..]].concat());
                }
            }
        }
        check(COUNTER, &inputs);
    }

    #[test]
    fn rounds_join_up() {
        let mut rng = fastrand::Rng::with_seed(1);
        let words = ["a ", "слово ", "語。", "😀x ", "é٣, ", "한\n"];
        let text = |_| String::from_iter((0..rng.usize(..4000)).map(|_| words[rng.usize(..6)]));
        let inputs: Vec<Vec<u8>> = (0..20).map(text).map(String::into_bytes).collect();
        for pattern in [COUNTER, r"(\W*\w+\W+)*", r"\W*(\w{1,30}\W+)*"] {
            check(pattern, &inputs);
        }
    }
}
