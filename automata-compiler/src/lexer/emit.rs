//! The hidden items of `impl Lex`: the tables and the scanner.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::grammar::Grammar;
use super::keywords::KeywordTable;
use super::plan::Plan;
use super::scanner::{Exit, Node, Run, Scanner, Step};
use crate::automaton::StateId;
use crate::automaton::dfa::DEAD;
use crate::emit::data::{Statics, number};
use crate::emit::delta::number_pattern;

/// With this many arms, a `match` lists each symbol, so that it compiles to one jump table.
const JUMP_TABLE_ARMS: usize = 6;

/// `depth` is the size of the stack of modes.
pub(crate) fn items(
    root: &TokenStream,
    grammar: &Grammar,
    plan: &Plan,
    depth: usize,
) -> TokenStream {
    let (depth, words) = (number(depth), number(plan.memo_words));
    let tables = tables(grammar, plan);
    let scanners = plan.scanners.iter().enumerate().map(|(mode, plan)| scanner(plan, mode));
    let modes = (1..plan.scanners.len()).map(number);
    let (main, others) = (scanners.clone().next(), scanners.skip(1));
    let (mode, scan) = match plan.scanners.len() {
        1 => (quote!(_), quote!(#main)),
        _ => (quote!(mode), quote!(match mode { #(#modes => { #others })* _ => { #main } })),
    };
    quote! {
        type __Memory = #root::__private::lexer::Memory<#depth, #words>;

        const __TABLES: &'static #root::__private::lexer::Tables<'static> = {
            use #root::__private as rt;
            #tables
        };

        #[inline(always)]
        fn __scan(
            cursor: &mut #root::__private::lexer::Cursor<'_>,
            #mode: ::core::primitive::usize,
        ) -> ::core::option::Option<::core::primitive::usize> {
            #scan
        }
    }
}

fn tables(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let mut statics = Statics::default();
    let classes = statics.classes("CLASSES", &plan.table.classes);
    let reach = statics.bytes("REACH", &plan.table.reach);
    let next = statics.cells("NEXT", &plan.table.next);
    let sides = option(plan.sides.as_ref().map(|sides| statics.classes("SIDES", sides)));
    let starts = statics.cells("STARTS", &plan.starts);
    let outputs = statics.cells("OUTPUTS", &plan.outputs);
    let choices = statics.cells("CHOICES", &plan.choices);
    let keywords: Vec<TokenStream> = (plan.keywords.iter().enumerate())
        .map(|(mode, table)| {
            option(table.as_ref().map(|table| keywords(table, mode, &mut statics)))
        })
        .collect();
    let [states, rules, contexts] =
        [plan.table.states, grammar.rules.len(), grammar.contexts.len()].map(number);
    let (is_text, modes, statics) = (grammar.is_text, &grammar.modes, statics.into_items());
    quote! {
        #statics
        &rt::lexer::Tables {
            is_text: #is_text, classes: #classes, reach: #reach, states: #states, next: #next,
            sides: #sides, starts: #starts, outputs: #outputs, rules: #rules, choices: #choices,
            contexts: #contexts, modes: &[#(#modes),*], keywords: &[#(#keywords),*],
        }
    }
}

fn keywords(table: &KeywordTable, mode: usize, statics: &mut Statics) -> TokenStream {
    let displacements = statics.cells(&format!("DISPLACEMENTS_{mode}"), &table.displacements);
    let keys = statics.bytes(&format!("KEYS_{mode}"), &table.keys);
    let rules = statics.cells(&format!("KEYWORDS_{mode}"), &table.rules);
    let seed = Literal::u64_unsuffixed(table.seed);
    quote!(rt::lexer::Keywords { seed: #seed, displacements: #displacements, keys: #keys, rules: #rules })
}

pub(crate) fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// An expression of type `Option<usize>`. Every path through a node ends in a jump.
fn scanner(scanner: &Scanner, mode: usize) -> TokenStream {
    let mut writer = Writer { mode, restarts: false };
    let mut code = writer.node(&scanner.root);
    for block in &scanner.blocks {
        let (label, body) = (label("to", block.state), writer.node(block));
        code = quote!(#label: { #code } #body);
    }
    if writer.restarts { quote!('token: loop { #code }) } else { code }
}

fn label(prefix: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{prefix}_{}", state.index()), Span::call_site())
}

struct Writer {
    mode: usize,
    restarts: bool,
}

impl Writer {
    fn node(&mut self, node: &Node) -> TokenStream {
        let mut code = node.run.as_ref().map(|plan| run(plan, node.state)).unwrap_or_default();
        let otherwise = self.exit(node.otherwise);
        let look = match node.reads_characters {
            true => quote!(cursor.character(Self::__TABLES)?),
            false => quote!(cursor.byte()?),
        };
        if node.arms.is_empty() {
            // Only a token that nothing can extend is certain at the end of a partial input.
            let is_certain = node.run.is_none() && node.state != DEAD;
            return if is_certain { otherwise } else { quote!(#code #look; #otherwise) };
        }
        let arms = node.arms.iter().map(|(symbols, step)| {
            let symbols = symbols.ranges().iter().flat_map(|&(first, last)| first..=last);
            let symbols = symbols.map(|symbol| symbol as usize);
            let pattern = match node.arms.len() {
                ..JUMP_TABLE_ARMS => number_pattern(symbols),
                _ => {
                    let symbols = symbols.map(number);
                    quote!(#(#symbols)|*)
                }
            };
            let step = self.step(step);
            quote!(#pattern => { #step })
        });
        code.extend(quote!(match #look { #(#arms)* _ => { #otherwise } }));
        let label = label("at", node.state);
        if node.is_loop { quote!(#label: loop { #code }) } else { code }
    }

    fn step(&mut self, step: &Step) -> TokenStream {
        let next = match step {
            Step::Enter(node) => self.node(node),
            Step::Continue(state) => {
                let label = label("at", *state);
                quote!(continue #label;)
            }
            Step::Break(state) => {
                let label = label("to", *state);
                quote!(break #label;)
            }
            Step::GiveUp => return self.exit(Exit::GiveUp),
        };
        quote!(cursor.take(); #next)
    }

    fn exit(&mut self, exit: Exit) -> TokenStream {
        let rule = match exit {
            Exit::Rule(rule) => Some(quote::ToTokens::into_token_stream(number(rule + 1))),
            Exit::Host(rule) => {
                let (mode, rule) = (number(self.mode), number(rule + 1));
                Some(quote!(cursor.keyword(&Self::__TABLES.keywords[#mode], #rule)))
            }
            Exit::Restart => {
                self.restarts = true;
                return quote!(cursor.restart(); continue 'token;);
            }
            Exit::GiveUp => None,
        };
        let rule = option(rule);
        quote!(return #rule;)
    }
}

fn run(run: &Run, state: StateId) -> TokenStream {
    let (negated, state) = (run.negated, number(state.index()));
    let ranges = run.ranges.iter().map(|&(first, last)| {
        let [first, last] = [first, last].map(|byte| Literal::byte_character(byte as u8));
        quote!((#first, #last))
    });
    let characters =
        run.has_characters.then(|| quote!(cursor.run_characters(Self::__TABLES, #state);));
    quote!(cursor.run(#negated, [#(#ranges),*]); #characters)
}
