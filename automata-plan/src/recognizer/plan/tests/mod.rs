//! Each kernel against the plain loop.

mod bit_parallel;
mod choices;

use automata_runtime::__private::accelerators::{self as fast, Kernel};
use bumpalo::Bump;
use test_support::{has_vectors, on_each_instruction_set, random_pattern};

use super::*;
use crate::automaton::utf8::Entry;
use crate::tables::dense;
use crate::testing::{dfa, tree};

const RECORDS: &str =
    r"([A-Z0-9]+;[ -:<-~]+;[A-Za-z]+;[0-9]+;[A-Z]+;[0-9]*;[-0-9/]*;[YN];[0-9A-F]*\n)*";
const LOG: &str = r"([0-9]{4}-[0-9]{2}-[0-9]{2} [0-9:]{8} (INFO|WARN|ERROR) [a-z]+: [ -~]*\n)*";

fn plan(pattern: &str) -> Plan {
    Plan::choose(&dfa(pattern), &[Step::Pattern(tree(pattern))], Backend::Auto).unwrap()
}

/// Random input that keeps the automaton alive for as long as it can be.
fn live_input(
    table: &ByteTable,
    mut state: usize,
    length: usize,
    rng: &mut fastrand::Rng,
) -> Vec<u8> {
    let mut bytes = vec![Vec::new(); table.columns.len()];
    (0..=255).for_each(|byte: u8| bytes[table.column_of[usize::from(byte)]].push(byte));
    let next = |_| {
        let mut columns = (0..100).map(|_| rng.usize(..bytes.len()));
        let byte = columns
            .find(|&column| table.columns[column][state] != 0)
            .map_or(0, |column| bytes[column][rng.usize(..bytes[column].len())]);
        state = table.target(state, byte.into());
        byte
    };
    (0..length).map(next).collect()
}

/// Checks the part that `kernel` reads, and says whether there was any.
fn agrees(kernel: &dyn Kernel, table: &ByteTable, start: usize, input: &[u8]) -> bool {
    let Some((state, read)) = kernel.run(start, input) else { return false };
    let expected =
        input[..read].iter().fold(start, |state, &byte| table.target(state, byte.into()));
    assert!(read > 0 || input.is_empty());
    assert_eq!(state, expected, "{} bytes: {}", input.len(), input.escape_ascii());
    true
}

/// Forces one kernel on each pattern, whether the planner would pick it or not. `sizes` are its
/// least input and the other lengths at which it changes step.
fn check_kernel(
    patterns: &[&str],
    sizes: &[usize],
    needs_simd: bool,
    only: fn(&ByteTable) -> Kernels,
) {
    let mut rng = fastrand::Rng::with_seed(4);
    for (index, pattern) in patterns.iter().enumerate() {
        let table = ByteTable::new(&plan(pattern).dfa, 0x100);
        let input = live_input(&table, 1, sizes[sizes.len() - 1] + 20, &mut rng);
        let mut ran = false;
        let (planned, arena) = (only(&table), Bump::new());
        let kernels = planned.load(&arena);
        on_each_instruction_set(|| {
            for length in sizes.iter().flat_map(|size| size - 17..=size + 17) {
                ran |= agrees(kernels[0], &table, 1, &input[..length]);
            }
            // The first pattern gets the deciding byte everywhere, and the others a sample.
            for at in (0..sizes[0]).step_by(if index == 0 { 1 } else { 61 }) {
                let mut changed = input[..sizes[0]].to_vec();
                changed[at] = if at % 2 == 0 { 0xFF } else { input[rng.usize(..input.len())] };
                agrees(kernels[0], &table, 1, &changed);
            }
        });
        // Lanes decline where their look-ups cost more than interleaving, as those for `LOG` do
        // without AVX-512.
        assert!(ran || (needs_simd && (!has_vectors() || *pattern == LOG)), "{pattern}");
    }
}

#[test]
fn shift_agrees_with_the_plain_loop() {
    let only = |table: &ByteTable| Kernels { shift: Shift::plan(table), ..Kernels::default() };
    check_kernel(&["(b|ab*ab*a)*", "(?s).*", "(b|a(b*a){8})*"], &[17, 64], false, only);
    assert!(Shift::plan(&ByteTable::new(&dfa("(b|a(b*a){9})*"), 0x80)).is_none());
}

#[test]
fn stride_agrees_with_the_plain_loop() {
    let only = |table: &ByteTable| Kernels { stride: Stride::plan(table), ..Kernels::default() };
    check_kernel(&[RECORDS, "(?s).*", "(b|a(b*a){99})*"], &[17, 64], false, only);
}

#[test]
fn monoid_agrees_with_the_plain_loop() {
    let only = |table: &ByteTable| Kernels { monoid: Monoid::plan(table), ..Kernels::default() };
    let many_columns = "(?-u)([a-m][b-n][c-o][d-p][e-q][f-r][g-s][h-t][i-u][\\x80-\\xF0])*";
    let patterns = [
        "(b|ab*ab*a)*",
        "(b|a(b*a){14})*",
        "(b|a(b*a){39})*",
        "(?s).*",
        "[ab]*a[ab]{3}",
        many_columns,
    ];
    check_kernel(&patterns, &[256, 768, 4096, 4352], true, only);
}

#[test]
fn lanes_agrees_with_the_plain_loop() {
    let only = |table: &ByteTable| Kernels { lanes: Lanes::plan(table), ..Kernels::default() };
    check_kernel(
        &[RECORDS, "(?s).*", "(b|a(b*a){6})*", LOG, "(?s-u).*abcabc.*"],
        &[3168, 4192],
        true,
        only,
    );
}

#[test]
fn interleaved_agrees_with_the_plain_loop() {
    let only =
        |table: &ByteTable| Kernels { interleaved: Interleaved::plan(table), ..Kernels::default() };
    check_kernel(
        &[RECORDS, "(b|a(b*a){6})*", "[ab]*a[ab]{6}", "([a-h]{3000}|abcdefghijklmnopqrstuvwxyz)*"],
        &[480, 608, 2144],
        false,
        only,
    );
}

#[test]
fn speculative_stride_agrees_with_the_plain_loop() {
    let only = |table: &ByteTable| Kernels {
        speculative_stride: SpeculativeStride::plan(table),
        ..Kernels::default()
    };
    let patterns = [RECORDS, LOG, "(?s).*", "(b|a(b*a){19})*", "[ab]*a[ab]{9}"];
    check_kernel(&patterns, &[1280, 2560, 17_664], true, only);
}

#[test]
fn skipping_stops_at_the_first_byte_that_leaves() {
    let plan = plan(r"[a-z0-9_]*(![^\n]*)?");
    let arena = Bump::new();
    let scheduler = plan.load(&arena);
    on_each_instruction_set(|| {
        for (at, byte) in (0..700).flat_map(|at| b"!{`\xC3".map(|byte| (at, byte))) {
            let mut input = b"az09_".repeat(140);
            input[at] = byte;
            let start = scheduler.table.start();
            assert_eq!(
                scheduler.run(start, &input),
                scheduler.table.run(start, &input),
                "{byte} at {at}"
            );
        }
    });
}

#[test]
fn the_chosen_kernels_agree_on_random_automata() {
    let mut rng = fastrand::Rng::with_seed(5);
    for round in 0..60 {
        let atoms = ["a", "b", "[ab]", "[a-z]", r"\n", "[^a]", "é", r"\d"];
        let pattern = format!("(?:{})*", random_pattern(&mut rng, &atoms, 3 + round % 6));
        let (minimal, plan) = (dfa(&pattern), plan(&pattern));
        let bytes = lower::to_bytes(&minimal, &mut crate::testing::budget()).unwrap();
        let table = ByteTable::new(&bytes, if round % 2 == 0 { 0x80 } else { 0x100 });
        let input = live_input(&table, 1, rng.usize(6000..9000), &mut rng);
        let arena = Bump::new();
        let scheduler = plan.load(&arena);
        on_each_instruction_set(|| {
            let (head, tail) = input.split_at(rng.usize(..300));
            let state = scheduler.run(scheduler.run(scheduler.table.start(), head), tail);
            assert_eq!(state, scheduler.table.run(scheduler.table.start(), &input), "{pattern}");
        });
    }
}

/// The decode kernel keeps a class in a byte.
#[test]
fn characters_may_have_more_classes_than_a_byte_holds() {
    for count in [250, 253, 254, 255, 300] {
        let letters: Vec<char> = ('\u{100}'..).take(count).collect();
        let word: String = letters.iter().collect();
        let (plan, arena) = (plan(&format!(r"(?:{word}|\d)*")), Bump::new());
        let (scheduler, text) = (plan.load(&arena), word.repeat(8));
        on_each_instruction_set(|| {
            assert!(
                scheduler
                    .table
                    .is_accepting(scheduler.run(scheduler.table.start(), text.as_bytes()))
            );
        });
    }
}

/// `is_dead` inside a character reads these bits.
#[test]
fn each_node_of_the_trie_knows_the_classes_that_it_can_end_in() {
    let dfa = dfa(r"é|ñ1|ж2|ש3|€4|₹5|한6|😀7|𝒳8|字9|\d");
    let (trie, table) = (Trie::new(&dfa.alphabet), Table::new(&dfa).unwrap());
    let rows: Vec<&[u8]> = table.reach.chunks(dfa.alphabet.len().div_ceil(8)).collect();
    assert_eq!(rows.len(), trie.root());
    for (node, row) in rows.into_iter().enumerate() {
        let (mut expected, mut pending) = (vec![0; row.len()], vec![node]);
        while let Some(node) = pending.pop() {
            for branch in &trie.nodes()[node] {
                match branch.entry {
                    Entry::Class(class) => expected[class.0 / 8] |= 1 << (class.0 % 8),
                    Entry::Node(child) => pending.push(child),
                }
            }
        }
        assert_eq!(row, expected);
    }
}

#[test]
fn a_fixed_length_is_decided_by_every_position() {
    for length in [4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 128] {
        // A position's own letter is in its set, and its neighbours' letters are not.
        let input: Vec<u8> = (b'b'..=b'z').step_by(2).cycle().take(length).collect();
        let class = |&letter: &u8| {
            format!("[{}{}]", letter as char, ["", "0-9", "0-9_"][usize::from(letter) % 3])
        };
        let FixedLength { length, ranges, bounds } =
            plan(&input.iter().map(class).collect::<String>()).accelerators.fixed_length.unwrap();
        let shape = fast::FixedLength { length, ranges, bounds: &bounds };
        assert!(shape.accepts(&input) && !shape.accepts(&input[1..]));
        for (at, byte) in (0..length)
            .flat_map(|at| [input[at] - 1, input[at] + 1, b'9', b':'].map(|byte| (at, byte)))
        {
            let changed = [&input[..at], &[byte], &input[at + 1..]].concat();
            assert_eq!(
                shape.accepts(&changed),
                byte == b'9' && !input[at].is_multiple_of(3),
                "{length}: {byte} at {at}"
            );
        }
    }
}

/// Restarting inside the quotes instead would leave a wrong guess wrong for ever.
#[test]
fn a_guess_that_dies_on_a_quote_restarts_after_a_closing_one() {
    let table = ByteTable::new(&dfa(r#"(("([^"]|"")*"|[^",\n]*)[,\n])*"#), 0x80);
    let closed = br#""a""#.iter().fold(1, |state, &byte| table.target(state, byte.into()));
    assert_eq!(speculation::restarts(&table)[table.column_of[usize::from(b'"')]] as usize, closed);
    let table = ByteTable::new(&dfa(RECORDS), 0x80);
    let (kernel, restarts) = (Interleaved::plan(&table).unwrap(), speculation::restarts(&table));
    let rows = table.column_of.map(|column| restarts[column] * kernel.width as u32);
    assert_eq!(kernel.restart, dense::Cells::new(&rows));
}
