//! The hidden items of `impl Lex`: the automaton, and inside the gate its accelerators.
//!
//! This code stands among the user's items, where a constant or a unit struct turns a binding of
//! the same name into a pattern. So every binding starts with two underscores.

mod scanner;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::emit::gate;
use crate::emit::tokens::{Statics, grouped, number, option};
use crate::lexer::grammar::Grammar;
use crate::lexer::plan::keyword_table::KeywordTable;
use crate::lexer::plan::pretokenizer::Pretokenizer;
use crate::lexer::plan::{Accelerators, Plan};

/// `depth` is the size of the stack of modes.
pub(crate) fn items(
    root: &TokenStream,
    grammar: &Grammar,
    plan: &Plan,
    depth: usize,
) -> TokenStream {
    let mut statics = Statics::default();
    let (bytes, modes) = (statics.bytes("AUTOMATON", &plan.automaton.bytes), &grammar.modes);
    let statics = statics.into_items();
    let gate = gate::accelerated(
        root,
        gate::Abi::Lexer,
        &accelerators(root, plan, depth),
        &plain(root, plan, depth),
    );
    quote! {
        const __AUTOMATON: &'static #root::__private::stable::Automaton<'static> = {
            #statics
            &#root::__private::stable::Automaton::read(#bytes, &[#(#modes),*])
        };

        #gate
    }
}

/// The last argument of a memory's type, if it is not the default.
fn pasts(plan: &Plan) -> Option<TokenStream> {
    plan.automaton.looks_behind.then(|| quote!(, 1))
}

/// What the automaton needs besides, where it runs alone.
fn plain(root: &TokenStream, plan: &Plan, depth: usize) -> TokenStream {
    let [depth, words] = [depth, plan.automaton.memo_words].map(number);
    let (mut arms, pasts) = (TokenStream::new(), pasts(plan));
    for (mode, keywords) in plan.keywords.iter().enumerate() {
        for (text, rule) in keywords {
            let (mode, text, rule) =
                (number(mode), Literal::byte_string(text), number(*rule as usize));
            arms.extend(quote!((#mode, #text) => #rule,));
        }
    }
    let keyword = (!arms.is_empty()).then(|| quote! {
        fn __keyword(
            __mode: ::core::primitive::usize,
            __text: &[::core::primitive::u8],
        ) -> ::core::option::Option<::core::primitive::usize> {
            ::core::option::Option::Some(match (__mode, __text) { #arms _ => return ::core::option::Option::None })
        }
    });
    quote! {
        type __Memory = #root::__private::stable::PlainMemory<#depth, #words #pasts>;
        #keyword
    }
}

fn accelerators(root: &TokenStream, plan: &Plan, depth: usize) -> TokenStream {
    let pasts = pasts(plan);
    let ([depth, words], plan) =
        ([depth, plan.automaton.memo_words].map(number), &plan.accelerators);
    let cuts = number(plan.pretokenizer.is_some().into());
    let tables = scanner_tables(root, plan);
    let pretokenizer = plan.pretokenizer.as_ref().map(|plan| pretokenizer(root, plan));
    let scanners =
        plan.scanners.iter().enumerate().map(|(mode, plan)| scanner::scanner(root, plan, mode));
    let modes = (1..plan.scanners.len()).map(number);
    let (main, others) = (scanners.clone().next(), scanners.skip(1));
    let (mode, scan) = match plan.scanners.len() {
        1 => (quote!(_), quote!(#main)),
        _ => (quote!(__mode), quote!(match __mode { #(#modes => { #others })* _ => { #main } })),
    };
    quote! {
        type __Memory = #root::__private::accelerators::Memory<#depth, #words, #cuts #pasts>;

        #pretokenizer

        const __SCANNER_TABLES: ::core::option::Option<&'static #root::__private::accelerators::ScannerTables<'static>> = {
            use #root::__private::accelerators as fast;
            #tables
        };

        #[inline(always)]
        fn __scanner(
            __cursor: &mut #root::__private::accelerators::Cursor<'_>,
            #mode: ::core::primitive::usize,
        ) -> ::core::option::Option<::core::primitive::usize> {
            #scan
        }
    }
}

fn scanner_tables(root: &TokenStream, plan: &Accelerators) -> TokenStream {
    let mut statics = Statics::default();
    let sets = statics.bytes("SETS", &plan.sets);
    let classes = plan.classes.as_ref().map(|classes| statics.classes("CLASSES", classes));
    let stable = classes.as_ref().map(|_| quote!(use #root::__private::stable as rt;));
    let (classes, gives_trivia) = (option(classes), plan.gives_trivia);
    let (mut keywords, mut dispatches) = (Vec::new(), Vec::new());
    for (mode, (table, scanner)) in plan.keyword_tables.iter().zip(&plan.scanners).enumerate() {
        keywords.push(option(table.as_ref().map(|table| keyword_table(table, mode, &mut statics))));
        let firsts = statics.bytes(&format!("FIRSTS_{mode}"), &scanner.dispatch.firsts);
        let seconds = statics.bytes(&format!("SECONDS_{mode}"), &scanner.dispatch.seconds);
        dispatches.push(quote!(fast::Dispatch { firsts: #firsts, seconds: #seconds }));
    }
    let statics = statics.into_items();
    quote! {
        #stable
        #statics
        ::core::option::Option::Some(&fast::ScannerTables {
            keywords: &[#(#keywords),*], dispatch: &[#(#dispatches),*], sets: #sets,
            gives_trivia: #gives_trivia, classes: #classes,
        })
    }
}

fn pretokenizer(root: &TokenStream, plan: &Pretokenizer) -> TokenStream {
    let mut statics = Statics::default();
    let sets = statics.bytes("SETS", &plan.sets);
    let firsts = statics.bytes("FIRSTS", &plan.firsts);
    let follows = statics.bytes("FOLLOWS", &plan.follows);
    let (skips_spaces, statics) = (plan.skips_spaces, statics.into_items());
    quote! {
        const __PRETOKENIZER: ::core::option::Option<&'static #root::__private::accelerators::Pretokenizer<'static>> = {
            use #root::__private::accelerators as fast;
            #statics
            ::core::option::Option::Some(&fast::Pretokenizer {
                sets: #sets, skips_spaces: #skips_spaces, firsts: #firsts, follows: #follows,
            })
        };
    }
}

fn keyword_table(table: &KeywordTable, mode: usize, statics: &mut Statics) -> TokenStream {
    let [low, high] = table.seeds.map(|seed| grouped(seed.into()));
    let displacements = statics.bytes(&format!("DISPLACEMENTS_{mode}"), &table.displacements);
    let slots = statics.bytes(&format!("SLOTS_{mode}"), &table.slots);
    let lengths = statics.bytes(&format!("LENGTHS_{mode}"), &table.lengths);
    let folds_case = table.folds_case;
    quote!(fast::KeywordTable {
        lengths: #lengths, seeds: [#low, #high], displacements: #displacements, folds_case: #folds_case, slots: #slots,
    })
}
