//! The expansion of `dfa!`.
//!
//! It opens with the automaton itself: δ as a `match`, and the loop over it. Those are stable, and
//! need nothing of the runtime but a few plain types. The kernels come last, inside the gate.

mod accelerators;
mod bit_parallel;
pub mod delta;
mod kernels;

use proc_macro2::TokenStream;
use quote::quote;

use crate::automaton::symbols::Unit;
use crate::emit::gate;
use crate::emit::tokens::{Statics, number};
use crate::recognizer::plan::{Backend, Plan};
use crate::recognizer::short_test::ShortTest;
use crate::tables::dense::Table;

/// A constant expression of type `Dfa`, whose `pattern()` is `pattern`.
pub fn dfa(root: &TokenStream, pattern: &str, plan: &Plan) -> TokenStream {
    let mut statics = Statics::default();
    let table = table(&plan.table, &mut statics);
    let delta = plan.has_match.then(|| delta::function(&plan.dfa));
    let step = match (plan.has_match, plan.dfa.unit()) {
        (true, Unit::Byte) => quote!(rt::State::new(delta(state.number(), byte))),
        (true, Unit::Char) => quote!(TABLE.step_with(state, byte, delta)),
        (false, _) => quote!(TABLE.step(state, byte)),
    };
    let run = match plan.backend {
        Backend::Table => quote! {
            #[inline]
            fn run(state: rt::State, input: &[u8]) -> rt::State {
                TABLE.run(state, input)
            }
        },
        Backend::Auto | Backend::Match => quote! {
            #[inline]
            fn run(mut state: rt::State, input: &[u8]) -> rt::State {
                let mut at = 0;
                while at < input.len() && state.number() != 0 {
                    state = step(state, input[at]);
                    at += 1;
                }
                state
            }
        },
    };
    let plain = quote!(
        pub(super) const DFA: rt::Dfa = PLAIN.as_dfa();
    );
    let handle = match plan.backend {
        Backend::Auto => {
            gate::accelerated(root, gate::Abi::Recognizer, &accelerators::items(root, plan), &plain)
        }
        Backend::Match | Backend::Table => plain,
    };
    let (statics, state_count) = (statics.into_items(), number(plan.state_count));
    quote!({
        mod generated {
            use #root::__private::stable as rt;

            #delta
            #run

            #[inline]
            fn step(state: rt::State, byte: u8) -> rt::State {
                #step
            }

            #[inline]
            fn accepts(input: &[u8]) -> bool {
                TABLE.is_accepting(run(TABLE.start(), input))
            }

            const PLAIN: rt::Recognizer = rt::Recognizer::new(#pattern, #state_count, TABLE, step, run, accepts);
            const TABLE: rt::Table<'static> = #table;
            #statics
            #handle
        }
        generated::DFA
    })
}

/// An expression of type `fn(&[u8]) -> bool`. `otherwise` tests an `input` that does not suit `test`.
pub(crate) fn short_test(
    root: &TokenStream,
    test: &ShortTest,
    otherwise: &TokenStream,
) -> TokenStream {
    let items = bit_parallel::implementation(&test.0, otherwise);
    quote!({
        use #root::__private::accelerators as fast;
        #items
        fast::bit_parallel::<Short>
    })
}

fn table(table: &Table, statics: &mut Statics) -> TokenStream {
    let classes = statics.classes("CLASSES", &table.classes);
    let next = statics.cells("NEXT", &table.next);
    let accepting = statics.bytes("ACCEPTING", &table.accepting);
    let reach = statics.bytes("REACH", &table.reach);
    let [states, start, sink] =
        [table.states, table.start as usize, table.sink as usize].map(number);
    quote!(rt::Table {
        classes: #classes, states: #states, next: #next, accepting: #accepting, reach: #reach,
        start: #start, sink: #sink,
    })
}
