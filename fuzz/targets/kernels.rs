//! Every kernel agrees with the plain loop, and none reads out of bounds even with broken tables.

#![no_main]

use std::panic::{self, AssertUnwindSafe};

use automata::__private::accelerators::{self as fast, Kernel};
use automata::__private::stable as rt;
use automata::{Dfa, dfa};
use automata_fuzz::{Choices, RAW_BYTES, SYMBOLS, limits};
use test_support::on_each_instruction_set;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut choices = Choices(data);
    match choices.below(4) {
        0 => short(&mut choices),
        1 => hand_made(&mut choices),
        _ => long(&mut choices),
    }
});

/// The kernels for short input are generated code, so their patterns are fixed.
fn short(choices: &mut Choices<'_>) {
    const DFAS: [Dfa; 8] = [
        dfa!("[ab]{4}"),
        dfa!("[a-z]{3}[X1][^a-z\\x80-\\x{10FFFF}]{7}"),
        dfa!("[a-z]{20}X?"),
        dfa!("[abX1]{36}"),
        dfa!("[a-z]+X[a-z1]*1{2}"),
        dfa!(r"[a-zX ]+ [a-z]{2,}"),
        dfa!(r"\w+"),
        dfa!("[^\n]{1,100}"),
    ];
    let input = choices.input(12, 70, true).into_boxed_slice();
    for dfa in DFAS {
        on_each_instruction_set(|| {
            assert_eq!(dfa.accepts(&input), dfa.accepts_const(&input), "{dfa:?}")
        });
    }
}

fn long(choices: &mut Choices<'_>) {
    let atoms = [SYMBOLS, RAW_BYTES, &[r"\pL"]].concat();
    let pattern = format!("(?:{})*", choices.pattern(&atoms, 4));
    automata_plan::fuzzing::with_kernels(&pattern, limits(), |scheduler| {
        // Bytes that would end the run are left out, so that it reaches the large blocks.
        let (table, start) = (scheduler.table, scheduler.table.start());
        let length = usize::from(choices.byte()) * 40;
        let (mut input, mut state) = (Vec::new(), start);
        for &byte in choices.input(30, 200, true).iter().cycle().take(length) {
            if table.step(state, byte).number() != 0 {
                state = table.step(state, byte);
                input.push(byte);
            }
        }
        let at = usize::from(choices.byte()) * 41 + usize::from(choices.byte());
        if let Some(byte) = input.get_mut(at) {
            *byte = choices.byte();
        }
        let input = input.into_boxed_slice();
        let (head, tail) = input.split_at(choices.below(100).min(input.len()));
        // A dead run may stop inside a character or after it.
        let alive = |state: rt::State| (state.number() != 0).then_some(state);
        let expected = alive(table.run(start, &input));
        on_each_instruction_set(|| {
            assert_eq!(
                alive(scheduler.run(scheduler.run(start, head), tail)),
                expected,
                "{pattern}"
            )
        });
    });
}

/// Any answer and any panic will do. AddressSanitizer is the judge.
fn hand_made(choices: &mut Choices<'_>) {
    let [a, b, c, state] = [(); 4].map(|()| usize::from(choices.byte()));
    let length = a * 23 + b;
    let junk = |length: usize| -> Box<[u8]> {
        choices.0.iter().chain(&[0]).cycle().take(length).copied().collect()
    };
    let (input, bytes, entries) = (junk(length), junk(b * c), junk(256));
    let entries = &entries.as_chunks().0[0];
    let lookup = fast::Lookup { entries, changes: [&bytes[..bytes.len().min(100)], &entries[..a]] };
    let cells = rt::Cells { bytes: &bytes, width: c % 5 };
    let level = |count: usize| fast::Level { count: count as u8, products: lookup };
    let (pages, levels) = (vec![lookup; a % 4], [b, c, a].map(level));
    let root = junk(512);
    let classes = rt::Classes { count: a, root: &root.as_chunks().0[0], nodes: &bytes };
    let kernels: [&dyn Kernel; 5] = [
        &fast::Decode { ascii: lookup, pages: [lookup; 12], classes: &classes, kernels: &[] },
        &fast::SpeculativeStride {
            effects: lookup,
            level: (b % 4 > 0).then(|| level(a)),
            count: c as u8,
            next: &bytes,
            restart: cells,
        },
        &fast::Lanes {
            offsets: lookup,
            page_of: lookup,
            pages: &pages,
            warm_pages: &pages,
            scalar: None,
        },
        &fast::Monoid { effects: lookup, levels: &levels[..b % 4], width: c, actions: &bytes },
        &fast::Interleaved { width: c, columns: entries, next: cells, restart: cells },
    ];
    // libFuzzer's hook would turn a panic into a crash.
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    on_each_instruction_set(|| {
        for kernel in kernels {
            let _ = panic::catch_unwind(AssertUnwindSafe(|| kernel.run(state, &input)));
        }
        let _ = panic::catch_unwind(|| {
            fast::FixedLength { length, ranges: c % 6, bounds: &bytes }.accepts(&input)
        });
    });
    panic::set_hook(hook);
}
