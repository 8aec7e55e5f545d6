//! The hidden items of `impl Lex`: the tables and the scanner.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::dispatch::Dispatch;
use super::grammar::Grammar;
use super::keywords::KeywordTable;
use super::plan::Plan;
use super::scanner::{Arm, Exit, Node, Scanner, Step};
use super::split::Splitter;
use crate::automaton::StateId;
use crate::collections::lists::CollectVec;
use crate::tables::tokens::number_pattern;
use crate::tables::tokens::{Statics, grouped, number, option};

/// With this many arms, a `match` lists each symbol, so that it compiles to one jump table.
const JUMP_TABLE_ARMS: usize = 6;

/// `depth` is the size of the stack of modes.
pub(crate) fn items(
    root: &TokenStream,
    grammar: &Grammar,
    plan: &Plan,
    depth: usize,
) -> TokenStream {
    let [depth, words, sets] = [depth, plan.memo_words, plan.runs.sets].map(number);
    let queues = number(plan.splitter.is_some().into());
    let tables = tables(grammar, plan);
    let splitter = plan.splitter.as_ref().map(|plan| splitter(root, plan));
    let scanners = plan.scanners.iter().enumerate().map(|(mode, plan)| scanner(root, plan, mode));
    let modes = (1..plan.scanners.len()).map(number);
    let (main, others) = (scanners.clone().next(), scanners.skip(1));
    let (mode, scan) = match plan.scanners.len() {
        1 => (quote!(_), quote!(#main)),
        _ => (quote!(mode), quote!(match mode { #(#modes => { #others })* _ => { #main } })),
    };
    quote! {
        type __Memory = #root::__private::lexer::Memory<#depth, #words, #sets, #queues>;

        const __TABLES: &'static #root::__private::lexer::Tables<'static> = {
            use #root::__private::{self as rt, accelerators as fast};
            #tables
        };

        #splitter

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
    let stops = statics.lookup("STOPS", &plan.runs.stops);
    let keywords: Vec<TokenStream> = (plan.keywords.iter().enumerate())
        .map(|(mode, table)| {
            option(table.as_ref().map(|table| keywords(table, mode, &mut statics)))
        })
        .collect_vec();
    let dispatches: Vec<TokenStream> = (plan.scanners.iter().enumerate())
        .map(|(mode, scanner)| dispatch(&scanner.dispatch, mode, &mut statics))
        .collect_vec();
    let [states, rules, contexts] =
        [plan.table.states, grammar.rules.len(), plan.contexts].map(number);
    let (is_text, modes, statics) = (grammar.is_text, &grammar.modes, statics.into_items());
    quote! {
        #statics
        &rt::lexer::Tables {
            is_text: #is_text, classes: #classes, reach: #reach, states: #states, next: #next,
            sides: #sides, starts: #starts, outputs: #outputs, rules: #rules, choices: #choices,
            contexts: #contexts, modes: &[#(#modes),*], keywords: &[#(#keywords),*],
            dispatch: &[#(#dispatches),*], stops: #stops,
        }
    }
}

fn splitter(root: &TokenStream, plan: &Splitter) -> TokenStream {
    let mut statics = Statics::default();
    let codes = statics.lookup("CODES", &plan.codes);
    let lefts = statics.lookup("LEFTS", &plan.lefts);
    let rights = statics.lookup("RIGHTS", &plan.rights);
    let [low, high] = plan.literals.seeds.map(|seed| grouped(seed.into()));
    let displacements = statics.bytes("DISPLACEMENTS", &plan.literals.displacements);
    let slots = statics.bytes("SLOTS", &plan.literals.slots);
    let literals = quote!(rt::lexer::Literals { seeds: [#low, #high], displacements: #displacements, slots: #slots });
    let rules = statics.cells("RULES", &plan.rules);
    let [runs, joins, spelled] = [plan.runs, plan.joins, plan.spelled].map(number);
    let (folds_case, statics) = (plan.folds_case, statics.into_items());
    quote! {
        const __SPLITTER: ::core::option::Option<&'static #root::__private::lexer::Splitter<'static>> = {
            use #root::__private::{self as rt, accelerators as fast};
            #statics
            ::core::option::Option::Some(&rt::lexer::Splitter {
                codes: #codes, lefts: #lefts, rights: #rights, runs: #runs, joins: #joins,
                spelled: #spelled, literals: #literals, folds_case: #folds_case, rules: #rules,
            })
        };
    }
}

fn keywords(table: &KeywordTable, mode: usize, statics: &mut Statics) -> TokenStream {
    let displacements = statics.cells(&format!("DISPLACEMENTS_{mode}"), &table.displacements);
    let keys = statics.bytes(&format!("KEYS_{mode}"), &table.keys);
    let rules = statics.cells(&format!("KEYWORDS_{mode}"), &table.rules);
    let seed = grouped(table.seed.into());
    quote!(rt::lexer::Keywords { seed: #seed, displacements: #displacements, keys: #keys, rules: #rules })
}

fn dispatch(plan: &Dispatch, mode: usize, statics: &mut Statics) -> TokenStream {
    let firsts = statics.bytes(&format!("FIRSTS_{mode}"), &plan.firsts);
    let seconds = statics.bytes(&format!("SECONDS_{mode}"), &plan.seconds);
    quote!(rt::lexer::Dispatch { firsts: #firsts, seconds: #seconds })
}

/// An expression of type `Option<usize>`. Every path through a node ends in a jump.
fn scanner(root: &TokenStream, scanner: &Scanner, mode: usize) -> TokenStream {
    let mut writer = Writer { root: root.clone(), mode, restarts: false, is_in_gap: false };
    let mut code = writer.root(scanner);
    for block in &scanner.blocks {
        let (label, body) = (label("to", block.state), writer.node(block));
        code = quote!(#label: { #code } #body);
    }
    if writer.restarts { quote!('token: loop { #code }) } else { code }
}

fn label(prefix: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{prefix}_{}", state.index()), Span::call_site())
}

fn look(node: &Node) -> TokenStream {
    if node.reads_characters { quote!(cursor.character()?) } else { quote!(cursor.byte()?) }
}

struct Writer {
    root: TokenStream,
    mode: usize,
    restarts: bool,
    /// Whether a match that is dropped ends the block that [`Self::gap`] writes.
    is_in_gap: bool,
}

impl Writer {
    fn root(&mut self, scanner: &Scanner) -> TokenStream {
        let mode = number(self.mode);
        let gap = scanner
            .tests
            .first()
            .and_then(Option::as_ref)
            .filter(|step| matches!(step, Step::Enter(Node { otherwise: Exit::Restart, .. })));
        let mutable = gap.map(|_| quote!(mut));
        let mut code = match scanner.tests.len() {
            0 => quote!(_ = cursor.byte()?;),
            _ => quote!(let #mutable first = cursor.first(#mode)?;),
        };
        for (bit, test) in scanner.tests.iter().enumerate() {
            let then = match test {
                Some(step) if bit == 0 && gap.is_some() => self.gap(step),
                Some(step) => self.step(step),
                None => quote! {
                    if let rule @ ::core::option::Option::Some(_) = cursor.short(#mode, first) {
                        return rule;
                    }
                },
            };
            let bit = number(1 << bit);
            code.extend(quote!(if first & #bit != 0 { #then }));
        }
        code.extend(self.node(&scanner.root));
        code
    }

    /// Skips white space, and goes on to the other tests. If it went back to the first, the optimiser
    /// would take that loop for the hot one, and lay out all tokens as rare.
    fn gap(&mut self, step: &Step) -> TokenStream {
        (self.is_in_gap, self.restarts) = (true, true);
        let (mode, step) = (number(self.mode), self.step(step));
        self.is_in_gap = false;
        let root = &self.root;
        quote! {
            'gap: { #step }
            cursor.restart();
            first = cursor.first(#mode)?;
            if first & 1 != 0 {
                #root::__private::lexer::cold_path();
                continue 'token;
            }
        }
    }

    fn node(&mut self, node: &Node) -> TokenStream {
        let run = node.run.map(|run| {
            let (set, singly) = (number(run.set), number(run.singly));
            quote!(cursor.run(#set, #singly);)
        });
        let (look, otherwise) = (look(node), self.exit(node.otherwise));
        let code = match (&node.arms[..], &run) {
            ([], None) => otherwise,
            // The run may have stopped at the end of a partial input.
            ([], Some(_)) => quote!(_ = #look; #otherwise),
            (arms, _) => self.choice(&look, arms, &otherwise),
        };
        let label = label("at", node.state);
        if node.is_loop { quote!(#label: loop { #run #code }) } else { quote!(#run #code) }
    }

    fn choice(
        &mut self,
        symbol: &TokenStream,
        arms: &[Arm],
        otherwise: &TokenStream,
    ) -> TokenStream {
        let is_jump_table = arms.len() >= JUMP_TABLE_ARMS;
        let arms = arms.iter().map(|arm| {
            let symbols = arm.symbols.ranges().iter().flat_map(|&(first, last)| first..=last);
            let symbols = symbols.map(|symbol| symbol as usize);
            let pattern = match is_jump_table {
                false => number_pattern(symbols),
                true => {
                    let symbols = symbols.map(number);
                    quote!(#(#symbols)|*)
                }
            };
            let step = self.step(&arm.step);
            quote!(#pattern => { #step })
        });
        quote!(match #symbol { #(#arms)* _ => { #otherwise } })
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
            Exit::Rule(rule) => Some(number(rule + 1).into_token_stream()),
            Exit::Host(rule) => {
                let (mode, rule) = (number(self.mode), number(rule + 1));
                Some(quote!(cursor.keyword(#mode, #rule)))
            }
            Exit::Restart if self.is_in_gap => return quote!(break 'gap;),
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
