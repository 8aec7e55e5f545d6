//! A scanner as Rust.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use crate::automaton::StateId;
use crate::lexer::plan::costs::MIN_JUMP_TABLE_ARMS;
use crate::lexer::plan::rule_number;
use crate::lexer::plan::scanner::{Arm, Exit, Node, Scanner, Step};
use crate::tables::tokens::{number, number_pattern, option};

/// An expression of type `Option<usize>`. Every path through a node ends in a jump.
pub(super) fn scanner(root: &TokenStream, scanner: &Scanner, mode: usize) -> TokenStream {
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
    if node.reads_characters { quote!(__cursor.character()?) } else { quote!(__cursor.byte()?) }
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
            0 => quote!(_ = __cursor.byte()?;),
            _ => quote!(let #mutable __first = __cursor.first(#mode)?;),
        };
        for (bit, test) in scanner.tests.iter().enumerate() {
            let then = match test {
                Some(step) if bit == 0 && gap.is_some() => self.gap(step),
                Some(step) => self.step(step),
                None => quote! {
                    if let __rule @ ::core::option::Option::Some(_) = __cursor.short(#mode, __first) {
                        return __rule;
                    }
                },
            };
            let bit = number(1 << bit);
            code.extend(quote!(if __first & #bit != 0 { #then }));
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
            __cursor.restart();
            __first = __cursor.first(#mode)?;
            if __first & 1 != 0 {
                #root::__private::stable::cold_path();
                continue 'token;
            }
        }
    }

    fn node(&mut self, node: &Node) -> TokenStream {
        let run = node.run.map(|run| {
            let (set, singly) = (number(run.set), number(run.singly));
            quote!(__cursor.run(#set, #singly);)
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
        let is_jump_table = arms.len() >= MIN_JUMP_TABLE_ARMS;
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
        quote!(__cursor.take(); #next)
    }

    fn exit(&mut self, exit: Exit) -> TokenStream {
        let rule = match exit {
            Exit::Rule(rule) => Some(number(rule_number(rule) as usize).into_token_stream()),
            Exit::Host(rule) => {
                let (mode, rule) = (number(self.mode), number(rule_number(rule) as usize));
                Some(quote!(__cursor.keyword(#mode, #rule)))
            }
            Exit::Restart if self.is_in_gap => return quote!(break 'gap;),
            Exit::Restart => {
                self.restarts = true;
                return quote!(__cursor.restart(); continue 'token;);
            }
            Exit::GiveUp => None,
        };
        let rule = option(rule);
        quote!(return #rule;)
    }
}
