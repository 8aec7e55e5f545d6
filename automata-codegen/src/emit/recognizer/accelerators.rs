//! The part of a `dfa!` that is inside the gate: which kernel takes which input.

use proc_macro2::TokenStream;
use quote::quote;

use super::{bit_parallel, kernels};
use crate::emit::tokens::{Statics, number, option};
use crate::recognizer::plan::lengths::Lengths;
use crate::recognizer::plan::order::Stage;
use crate::recognizer::plan::{Accelerators, Plan, Short};

/// `const DFA`, with the functions and tables that make it faster than `PLAIN`.
pub(super) fn items(root: &TokenStream, plan: &Plan) -> TokenStream {
    let mut statics = Statics::default();
    let (run, accepts) = (run(plan, &mut statics), accepts(&plan.accelerators));
    let monoid = option(plan.accelerators.general.monoid.as_ref().map(|_| quote!(&MONOID)));
    let import = (!plan.accelerators.is_empty())
        .then(|| quote!(use #root::__private::accelerators as fast;));
    let statics = statics.into_items();
    quote! {
        #import
        pub(super) const DFA: rt::Dfa = FAST.as_dfa();
        const FAST: rt::Recognizer = PLAIN.with_kernels(fast_run, fast_accepts, #monoid);
        #accepts
        #run
        #statics
    }
}

/// `fn fast_run`, and the constants of the kernels that it calls.
fn run(plan: &Plan, statics: &mut Statics) -> TokenStream {
    let Accelerators { accelerated_states, ascii, general, .. } = &plan.accelerators;
    let between = number(plan.state_count + 1);
    let (mut constants, mut list) = (TokenStream::new(), Vec::new());
    for stage in plan.accelerators.stages() {
        constants.extend(match stage {
            Stage::Ascii(kernels) => {
                let (items, inner) = kernels::constants("ASCII_", kernels, statics);
                let min = number(plan.accelerators.min_ascii_stretch());
                list.push(quote!(&fast::AsciiOnly { states: #between, min: #min, kernels: &[#(#inner),*] }));
                items
            }
            Stage::Validated(kernels) => {
                let (items, inner) = kernels::constants("TEXT_", kernels, statics);
                list.push(quote!(&fast::Validated { states: #between, kernels: &[#(#inner),*] }));
                items
            }
            Stage::General(kernels) => {
                let (items, references) = kernels::constants("", kernels, statics);
                list.extend(references);
                items
            }
            Stage::Decode(decode) => {
                list.push(quote!(&DECODE));
                kernels::decode(decode, statics)
            }
        });
    }
    let short = match plan.accelerators.short() {
        Short::General => {
            let kernel = kernels::scalar("", general);
            quote!(fast::run_short(&#kernel, state, input))
        }
        Short::Ascii => {
            let kernel = kernels::scalar("ASCII_", ascii);
            quote!(fast::run_short_ascii(&#kernel, #between, &TABLE, state, input))
        }
        Short::Table => quote!(TABLE.run(state, input)),
    };
    let (scheduler, long) = if list.is_empty() && accelerated_states.is_none() {
        (None, None)
    } else {
        let states =
            option(accelerated_states.as_ref().map(|it| kernels::accelerated_states(it, statics)));
        let plain = match plan.leaves_little() {
            true => quote!(run),
            false => quote!(|state, input| TABLE.run(state, input)),
        };
        let scheduler = quote! {
            static SCHEDULER: fast::Scheduler<'static> =
                fast::Scheduler { table: &TABLE, plain: &#plain, kernels: &[#(#list),*], accelerated_states: #states };
        };
        (
            Some(scheduler),
            Some(quote!(fast::Scheduler::MIN_INPUT.. => SCHEDULER.run(state, input),)),
        )
    };
    // A stream that is fed a byte at a time needs δ alone, and none of a kernel's tables.
    quote! {
        #[inline]
        fn fast_run(state: rt::State, input: &[u8]) -> rt::State {
            match input.len() {
                0 | 1 => run(state, input),
                #long
                _ => #short,
            }
        }

        #scheduler
        #constants
    }
}

/// `fn fast_accepts`, with the kernels that only a whole input allows.
fn accepts(accelerators: &Accelerators) -> TokenStream {
    let fits = accelerators.lengths.and_then(|Lengths { min, max }| {
        match (number(min), max.map(number)) {
            (only, _) if max == Some(min) => Some(quote!(::core::matches!(input.len(), #only) &&)),
            (min, Some(max)) => Some(quote!(::core::matches!(input.len(), #min..=#max) &&)),
            (_, None) => None,
        }
    });
    let by_run = quote!(TABLE.is_accepting(fast_run(TABLE.start(), input)));
    let (test, items) = match (&accelerators.fixed_length, &accelerators.bit_parallel) {
        (Some(plan), _) => {
            let kernel = kernels::fixed_length(plan);
            (
                quote!(FIXED_LENGTH.accepts(input)),
                Some(quote!(const FIXED_LENGTH: fast::FixedLength<'static> = #kernel;)),
            )
        }
        (None, None) => (by_run, None),
        (None, Some(plan)) => (
            quote!(fast::bit_parallel::<Short>(input)),
            Some(bit_parallel::implementation(plan, &by_run)),
        ),
    };
    quote! {
        #[inline]
        fn fast_accepts(input: &[u8]) -> bool {
            #fits #test
        }

        #items
    }
}
