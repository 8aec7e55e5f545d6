//! The expansion of `dfa!`: the data and the glue that make an `automata::Dfa`.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::{Statics, number};
use super::delta;
use crate::automaton::symbols::Unit;
use crate::plan::table::Table;
use crate::plan::{Backend, Plan};

/// A constant expression of type `Dfa`.
pub(crate) fn recognizer(root: &TokenStream, pattern: &str, plan: &Plan) -> TokenStream {
    let mut statics = Statics::default();
    let table = table(&plan.table, &mut statics);
    let delta = plan.has_match.then(|| delta::function(&plan.dfa));
    let step = match (plan.has_match, plan.dfa.unit()) {
        (true, Unit::Byte) => quote!(rt::State::new(delta(state.number(), byte))),
        (true, Unit::Char) => quote!(TABLE.step_with(state, byte, delta)),
        (false, _) => quote!(TABLE.step(state, byte)),
    };
    let run = match plan.backend {
        Backend::Match => plain_loop(),
        _ => quote! {
            fn run(state: rt::State, input: &[u8]) -> rt::State {
                TABLE.run(state, input)
            }
        },
    };
    let (statics, state_count) = (statics.into_items(), number(plan.state_count));
    quote!({
        mod generated {
            use #root::__private as rt;

            #delta

            fn step(state: rt::State, byte: u8) -> rt::State {
                #step
            }

            #run

            fn accepts(input: &[u8]) -> bool {
                TABLE.is_accepting(run(TABLE.start(), input))
            }

            pub(super) const DFA: rt::Dfa = rt::Recognizer {
                pattern: #pattern, state_count: #state_count, table: TABLE, step, run, accepts,
            }.as_dfa();
            const TABLE: rt::Table<'static> = #table;
            #statics
        }
        generated::DFA
    })
}

fn plain_loop() -> TokenStream {
    quote! {
        fn run(mut state: rt::State, input: &[u8]) -> rt::State {
            let mut at = 0;
            while at < input.len() && state.number() != 0 {
                state = step(state, input[at]);
                at += 1;
            }
            state
        }
    }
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
