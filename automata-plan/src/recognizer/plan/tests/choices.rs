//! What the planner chooses, and where each kernel stops fitting.

use super::*;
use crate::automaton::alphabet::Alphabet;
use crate::automaton::symbols::SymbolSet;
use crate::testing::budget;

/// The kernels that are chosen, in order.
fn names(pattern: &str) -> String {
    let reasons = plan(pattern).reasons();
    let names: Vec<&str> = reasons.iter().flat_map(|it| it.split([',', ':', '(']).next()).collect();
    let name = |name: &&str| name.split(" on ").next().unwrap().trim_end().replace(' ', "-");
    names.iter().map(name).collect::<Vec<_>>().join(" ")
}

#[test]
fn kernels_follow_from_the_automaton() {
    for (pattern, expected) in [
        ("(b|ab*ab*a)*", "monoid shift"),
        ("b*(ab*ab*ab*)*", "monoid shift"),
        ("(b|a(b*a){29})*", "monoid stride"),
        ("[ab]*a[ab]{9}", "bit-parallel speculative-stride interleaved table"),
        (RECORDS, "accelerated-states lanes speculative-stride interleaved stride"),
        ("(?s).*", "bit-parallel accelerated-states monoid shift monoid shift shift"),
        ("[0-9a-f]{8}-[0-9a-f]{4}", "length-check fixed-length table"),
        (r"[a-z.]+@[a-z.]+\.[a-z]{2,}", "bit-parallel accelerated-states monoid shift"),
        (r"\w+", "bit-parallel accelerated-states monoid shift decode table"),
        (r"\w{60}", "length-check bit-parallel stride table"),
    ] {
        assert_eq!(names(pattern), expected, "{pattern}");
    }
}

#[test]
fn delta_is_a_match_unless_it_is_large() {
    assert!(plan(RECORDS).has_match && plan(r"\w{50}").has_match && !plan("a{2000}").has_match);
    assert!(!plan("[ab]*a[ab]{8}").has_match);
    assert!(Plan::choose(&dfa("a{2000}"), &[], Backend::Match).unwrap().has_match);
    assert!(!Plan::choose(&dfa("a"), &[], Backend::Table).unwrap().has_match);
}

#[test]
fn lengths_bound_the_accepted_inputs() {
    for (pattern, min, max) in [
        ("a{2,5}|b", 1, Some(5)),
        ("ab+", 2, None),
        ("[aé]{3}", 3, Some(6)),
        ("", 0, Some(0)),
        ("(ab)*", 0, None),
    ] {
        assert_eq!(Lengths::of(&dfa(pattern)), Lengths { min, max }, "{pattern}");
    }
}

/// The table of the automaton that counts to `states - 1`, which has `states` with the dead one.
fn counter(states: usize) -> ByteTable {
    ByteTable::new(&dfa(&format!("(b|a(b*a){{{}}})*", states - 2)), 0x80)
}

/// The table of an automaton that reads `letters` different bytes in turn, each a column of its own.
fn cycle(letters: u8) -> ByteTable {
    let word: String = (0..letters).map(|byte| format!(r"\x{byte:02X}")).collect();
    ByteTable::new(&dfa(&format!("(?-u)({word})*")), 0x100)
}

#[test]
fn a_kernel_with_a_byte_for_a_state_takes_256_of_them() {
    for (states, fits) in [(256, true), (257, false), (300, false)] {
        let table = counter(states);
        assert_eq!([Monoid::plan(&table).is_some(), Stride::plan(&table).is_some()], [fits; 2]);
    }
}

#[test]
fn the_monoid_has_a_byte_for_each_column() {
    // Each of the first `bytes` bytes has its own effect on four live states.
    let table = |bytes: usize| {
        let effect =
            |byte: u32| [0, 1 + byte % 4, 1 + byte / 4 % 4, 1 + byte / 16 % 4, 1 + byte / 64];
        let effects = (0..bytes as u32).map(|byte| effect(byte).to_vec());
        let column_of = std::array::from_fn(|byte| (byte + 1) % (bytes + 1));
        ByteTable { columns: [vec![0; 5]].into_iter().chain(effects).collect(), column_of }
    };
    assert!(Monoid::plan(&table(255)).is_some() && Monoid::plan(&table(256)).is_none());
}

#[test]
fn classes_and_the_nodes_of_their_trie_share_sixteen_bits() {
    let classes = |count: u32| {
        let sets: Vec<_> = (0..count).map(|at| SymbolSet::single(0x1_0000 + at)).collect();
        dense::Classes::new(&Alphabet::partition(Unit::Char, &sets, &mut budget()).unwrap())
    };
    assert!(classes(64_000).is_ok());
    assert!(classes(65_000).unwrap_err().to_string().contains("65002 classes"));
}

/// Otherwise each Chinese character would leave the vector loop.
#[test]
fn decoding_settles_a_class_after_two_bytes_where_it_can() {
    let plan = plan(r"\w+");
    let [first, second, _] = "字".as_bytes()[..] else { unreachable!() };
    let at = usize::from(first - 0xC0) * 64 + usize::from(second - 0x80);
    let class = plan.accelerators.decode.unwrap().pages[at / 256].entries[at % 256];
    assert_eq!(usize::from(class), plan.dfa.alphabet.class_of('字'.into()).0);
}

#[test]
fn a_kernel_is_left_out_when_its_tables_outgrow_their_cache() {
    assert!(Stride::plan(&cycle(23)).is_some() && Stride::plan(&cycle(24)).is_none());
    assert!(Lanes::plan(&cycle(35)).is_some() && Lanes::plan(&cycle(36)).is_none());
    assert!(Monoid::plan(&counter(16)).is_some() && Monoid::plan(&cycle(20)).is_none());
    assert!(
        SpeculativeStride::plan(&counter(3000)).is_some()
            && SpeculativeStride::plan(&counter(4000)).is_none()
    );
    let letters = |count| format!("(?:abcdefghijklmnopqrstuvwxyz[a-z]{{{count}}})*");
    for (count, fits) in [(4000, true), (5000, false)] {
        let table = ByteTable::new(&dfa(&letters(count)), 0x80);
        assert_eq!(Interleaved::plan(&table).is_some(), fits);
    }
    assert_eq!(names("(?:[a-z]{5000}abcdefghijklmnopqrstuvwxyz|0[0-9]*-)*"), "table");
    assert_eq!([8, 200].map(|states| Interleaved::plan(&counter(states)).unwrap().width), [256, 3]);
}

#[test]
fn kernels_for_long_input_need_long_input() {
    let is_tuned =
        |max| plan(&format!("[ab]{{1,{max}}}")).accelerators.general.interleaved.is_some();
    assert!(!is_tuned(256) && is_tuned(257) && is_tuned(400));
}

#[test]
fn a_short_stretch_of_ascii_is_left_to_a_fast_general_kernel() {
    let min = |pattern| plan(pattern).accelerators.min_ascii_stretch();
    for pattern in ["(b|éb*éb*é)*", "(?s).*", "[aé]*a[aé]{6}"] {
        assert!(min(pattern) > 4096, "{pattern}");
    }
    assert!((2..=64).contains(&min(r"\w+")));
}

#[test]
fn guessing_is_for_automata_that_converge() {
    for (pattern, expected) in [
        (RECORDS, true),
        (LOG, true),
        ("[ab]*a[ab]{9}", true),
        ("(?s-u).*abcabc.*", true),
        ("(b|ab*ab*a)*", false),
        ("(b|ab*a)*", false),
        ("([ab]{5})*", false),
        ("(?s-u)(b|ab*ab*a)*x.*", false),
        ("a{100}", false),
    ] {
        let table = ByteTable::new(&dfa(pattern), 0x100);
        assert_eq!(speculation::converges(&table, 1), expected, "{pattern}");
    }
}

#[test]
fn a_state_skips_its_largest_ranges_if_it_has_ten_bytes() {
    assert!(
        plan("[0-9]*").accelerators.accelerated_states.is_some()
            && plan("[1-9]*").accelerators.accelerated_states.is_none()
    );
    assert!(plan("(?s-u).*").accelerators.accelerated_states.is_none());
    let skip = plan("-[!#%')0-9xz]*:[a-z]*").accelerators.accelerated_states.unwrap();
    assert_eq!(skip.starts, dense::Cells::new(&[0, 0, 0, 6, 7]));
    assert_eq!([&skip.ranges[..2], &skip.ranges[12..]], [[b'0', 9], [b'a', 25]]);
}

#[test]
fn a_fixed_length_is_one_length() {
    assert!(
        plan("a{4}").accelerators.fixed_length.is_some()
            && plan("a{4,6}").accelerators.fixed_length.is_none()
    );
}

#[test]
fn bit_parallelism_is_chosen_where_it_is_cheaper_than_a_loop() {
    for (pattern, expected) in [
        ("a{127}b*", true),
        ("a{128}b*", false),
        ("é+", false),
        ("é: [0-9]+", true),
        ("a+b+c+", true),
        ("[a-z]{1,20}", true),
        (".*?/blob/.*?/raw/.*?#line-.*", true),
        ("(ab|c|de)*", false),
        ("((ab)*c)*", false),
        ("if|else|while|for|return|break|match|loop", false),
    ] {
        assert_eq!(plan(pattern).accelerators.bit_parallel.is_some(), expected, "{pattern}");
    }
    let affixes = plan("^key=[0-9]+;end$").accelerators.bit_parallel.unwrap().affixes;
    assert_eq!(affixes, [b"key=", b";end"]);
}

#[test]
fn a_reason_counts_the_dead_state() {
    let reasons = plan("[aé]*").reasons().join("\n");
    assert!(reasons.contains("on ASCII blocks: the targets of all 2 states"), "{reasons}");
}
