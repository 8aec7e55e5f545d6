//! The plans of the bit-parallel kernel against the table. The recogniser suite runs their code.

use automata_runtime::__private::accelerators::Positions;
use test_support::{all_words, random_pattern};

use super::{plan, tree};
use crate::recognizer::plan::bit_parallel::{BitParallel, Move};

fn apply(moves: &[Move], sets: &[u128], end: u128, at: u128) -> u128 {
    let one = |at: u128, set: usize| at.then(sets[set], 1);
    moves.iter().fold(at, |at, step| match step {
        Move::Row(row) => {
            row.iter().fold(at, |at, &(set, count)| (0..count).fold(at, |at, _| one(at, set)))
        }
        &Move::UpTo(set, count) => (0..count).fold(at, |at, _| at | one(at, set)),
        &Move::Repeat(set) => at.repeat(sets[set]),
        Move::Optional(moves) => at | apply(moves, sets, end, at),
        Move::Closure(moves) => at.closure(end, |at| apply(moves, sets, end, at)),
        Move::Any(all) => all.iter().fold(0, |ends, moves| ends | apply(moves, sets, end, at)),
        Move::All(all) => all.iter().fold(!0, |ends, moves| ends & apply(moves, sets, end, at)),
        Move::Not => !at,
        Move::Rest => at.onwards(),
        Move::Start => at & 1,
        Move::End => at & end,
        &Move::Boundary(set, is_wanted) => at.boundary(sets[set], is_wanted),
    })
}

fn accepts(plan: &BitParallel, input: &[u8]) -> bool {
    let [prefix, suffix] = &plan.affixes;
    let inside = input.strip_prefix(&prefix[..]).and_then(|rest| rest.strip_suffix(&suffix[..]));
    let Some(input) = inside.filter(|it| (plan.shortest..=plan.longest).contains(&it.len())) else {
        return false;
    };
    let positions =
        |set: &u128| input.iter().rev().fold(0, |bits, &byte| bits << 1 | (set >> byte & 1));
    let (sets, end) = (Vec::from_iter(plan.sets.iter().map(positions)), 1 << input.len());
    apply(&plan.moves, &sets, end, 1) & end != 0
}

#[test]
fn plans_for_short_input_agree_with_the_table() {
    const ATOMS: &[&str] =
        &["a", "b", "aba", "[ab]", "[^a]", "-", "a{2,4}", "[ab]{0,3}", r"\b", r"\B", "^", "$"];
    let (mut rng, words) = (fastrand::Rng::with_seed(6), all_words(&[b"a", b"b", b"-"], 6));
    let mut planned = 0;
    for round in 0..400 {
        let own = random_pattern(&mut rng, ATOMS, 2 + round % 5);
        let look_aheads = ["(?=", "(?!"].into_iter().filter(|_| round % 3 == 0);
        let look_aheads =
            look_aheads.map(|it| format!("{it}{})", random_pattern(&mut rng, ATOMS, 3)));
        let pattern = String::from_iter(look_aheads) + &own;
        let Some(markers) = BitParallel::of_pattern(&tree(&pattern), 1000) else { continue };
        let plan = plan(&pattern);
        let table = plan.table.load();
        planned += 1;
        assert_eq!(markers.is_ascii, !own.contains("[^a]"), "{pattern}");
        for word in &words {
            let expected = table.is_accepting(table.run(table.start(), word));
            assert_eq!(accepts(&markers, word), expected, "{pattern} on {word:?}");
        }
    }
    assert!(planned > 200, "{planned}");
}
