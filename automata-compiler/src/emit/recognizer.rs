//! The expansion of `dfa!`: the data and the glue that make an `automata::Dfa`.

use proc_macro2::TokenStream;
use quote::quote;

use super::data::{Statics, number, option};
use super::{delta, kernels, marks};
use crate::automaton::symbols::Unit;
use crate::plan::lengths::Lengths;
use crate::plan::table::Table;
use crate::plan::{Backend, Plan, Tuning};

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
        Backend::Auto | Backend::Table => tuned_run(plan, &mut statics),
    };
    let accepts = accepts(&plan.tuning);
    let pairs = option(plan.tuning.general.pairs.as_ref().map(|_| quote!(&PAIRS)));
    let (statics, state_count) = (statics.into_items(), number(plan.state_count));
    quote!({
        mod generated {
            use #root::__private as rt;

            #delta

            fn step(state: rt::State, byte: u8) -> rt::State {
                #step
            }

            #run
            #accepts

            pub(super) const DFA: rt::Dfa = rt::Recognizer {
                pattern: #pattern, state_count: #state_count, table: TABLE, step, run, accepts, pairs: #pairs,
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

/// `fn run`, and the constants of the kernels that it calls.
fn tuned_run(plan: &Plan, statics: &mut Statics) -> TokenStream {
    let Tuning { skip, ascii, general, decode, transcode, .. } = &plan.tuning;
    let (ascii_items, ascii_kernels) = kernels::constants("ASCII_", ascii, statics);
    let (general_items, mut list) = kernels::constants("", general, statics);
    let between = number(plan.state_count + 1);
    if !ascii_kernels.is_empty() {
        let least = number(plan.tuning.least_ascii_stretch());
        list.insert(
            0,
            quote!(&rt::AsciiOnly { states: #between, least: #least, kernels: &[#(#ascii_kernels),*] }),
        );
    }
    let decode = decode.as_ref().map(|decode| kernels::decode(decode, statics));
    list.extend(decode.as_ref().map(|_| quote!(&DECODE)));
    let transcode = transcode.as_ref().map(|transcode| kernels::transcode(transcode, statics));
    list.extend(transcode.as_ref().map(|_| quote!(&TRANSCODE)));
    let short = match (kernels::scalar("", general), kernels::scalar("ASCII_", ascii)) {
        (Some(kernel), _) if general.shift.is_some() || ascii.shift.is_none() => {
            quote!(rt::run_short(&#kernel, state, input))
        }
        (_, Some(kernel)) => quote!(rt::run_short_ascii(&#kernel, #between, &TABLE, state, input)),
        (_, None) => quote!(TABLE.run(state, input)),
    };
    let (tuned, body) = if list.is_empty() && skip.is_none() {
        (None, short)
    } else {
        let skip = option(skip.as_ref().map(|skip| kernels::skip(skip, statics)));
        let tuned = quote! {
            static TUNED: rt::Tuned<'static> = rt::Tuned { table: &TABLE, plain: &|state, input| TABLE.run(state, input), kernels: &[#(#list),*], skip: #skip };
        };
        (
            Some(tuned),
            quote!(if input.len() < rt::Tuned::LEAST_INPUT { #short } else { TUNED.run(state, input) }),
        )
    };
    quote! {
        #[inline]
        fn run(state: rt::State, input: &[u8]) -> rt::State {
            #body
        }

        #tuned
        #ascii_items
        #general_items
        #decode
        #transcode
    }
}

fn accepts(tuning: &Tuning) -> TokenStream {
    let fits = tuning.lengths.and_then(|Lengths { least, most }| {
        match (number(least), most.map(number)) {
            (only, _) if most == Some(least) => {
                Some(quote!(::core::matches!(input.len(), #only) &&))
            }
            (least, Some(most)) => Some(quote!(::core::matches!(input.len(), #least..=#most) &&)),
            (_, None) => None,
        }
    });
    let by_run = quote!(TABLE.is_accepting(run(TABLE.start(), input)));
    let (test, items) = match (&tuning.shape, &tuning.marks) {
        (Some(shape), _) => {
            let shape = kernels::shape(shape);
            (quote!(SHAPE.accepts(input)), Some(quote!(const SHAPE: rt::Shape<'static> = #shape;)))
        }
        (None, None) => (by_run, None),
        (None, Some(marks)) => {
            let (short, count) = (marks::implementation(marks), number(marks.sets.len()));
            let items = quote! {
                #[inline(never)]
                fn accepts_any(input: &[u8]) -> bool {
                    #by_run
                }

                #short
            };
            (quote!(rt::marks::<Short, #count>(input)), Some(items))
        }
    };
    quote! {
        #[inline]
        fn accepts(input: &[u8]) -> bool {
            #fits #test
        }

        #items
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
