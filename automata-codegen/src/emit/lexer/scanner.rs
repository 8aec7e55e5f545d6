//! A scanner as Rust.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use crate::automaton::StateId;
use crate::emit::tokens::{number, number_pattern, option};
use crate::lexer::grammar::rule_number;
use crate::lexer::plan::costs::MIN_JUMP_TABLE_ARMS;
use crate::lexer::plan::mode_dfa::Exit;
use crate::lexer::plan::scanner::{Node, Scanner, Step};
use crate::lexer::plan::self_loops::{SelfLoop, VectorTest};

/// An expression of type `Option<usize>`. Every path through a node ends in a jump.
pub(super) fn scanner(root: &TokenStream, scanner: &Scanner, mode: usize) -> TokenStream {
    let mut writer = Writer { root: root.clone(), mode, ..Writer::default() };
    let mut code = writer.root(scanner);
    for block in &scanner.blocks {
        let (label, body) = (label("to", block.state), writer.node(block));
        code = quote!(#label: { #code } #body);
    }
    if writer.restarts {
        code = quote!('token: loop { #code });
    }
    // What many states end in stands once, after them all.
    let mode = number(mode);
    if writer.backs_up {
        code = quote!('stuck: { #code } return __cursor.back_up(#mode););
    }
    if writer.has_hosts {
        code = quote!(let __host = 'host: { #code }; __cursor.keyword(#mode, __host));
    }
    code
}

fn label(prefix: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{prefix}_{}", state.index()), Span::call_site())
}

fn look(node: &Node) -> TokenStream {
    if node.reads_characters { quote!(__cursor.character()?) } else { quote!(__cursor.byte()?) }
}

fn number_of(rule: usize) -> Literal {
    number(rule_number(rule) as usize)
}

fn run(run: &SelfLoop) -> TokenStream {
    let set = number(run.set);
    let Some(VectorTest { is_negated, ranges, singly }) = &run.vector else {
        return quote!(__cursor.run(#set););
    };
    let (singly, count) = (number(*singly), number(ranges.len()));
    let ranges = ranges.iter().map(|&(first, last)| {
        let [first, last] = [first, last].map(|byte| number(byte as usize));
        quote!([#first, #last])
    });
    quote!(__cursor.long_run::<#is_negated, #count>(#set, #singly, [#(#ranges),*]);)
}

#[derive(Default)]
struct Writer {
    root: TokenStream,
    mode: usize,
    restarts: bool,
    backs_up: bool,
    has_hosts: bool,
    /// Whether a match that is dropped ends the block that [`Self::gap`] writes.
    is_in_gap: bool,
}

impl Writer {
    fn root(&mut self, scanner: &Scanner) -> TokenStream {
        let mode = number(self.mode);
        let gap =
            scanner.tests.first().and_then(Option::as_ref).filter(|step| {
                matches!(step, Step::Enter(Node { otherwise: Exit::Restart(_), .. }))
            });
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
        let run = node.run.as_ref().map(run);
        let (look, otherwise) = (look(node), self.exit(node.otherwise));
        let code = match (&node.arms[..], &run) {
            ([], None) => otherwise,
            // The run may have stopped at the end of a partial input.
            ([], Some(_)) => quote!(_ = #look; #otherwise),
            _ => self.choice(node, &otherwise),
        };
        let label = label("at", node.state);
        if node.is_loop { quote!(#label: loop { #run #code }) } else { quote!(#run #code) }
    }

    fn choice(&mut self, node: &Node, otherwise: &TokenStream) -> TokenStream {
        let (symbol, arms) = (look(node), &node.arms);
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
            let mark = arm.mark.map(|rule| {
                let rule = option(rule.map(|rule| number_of(rule).into_token_stream()));
                quote!(__cursor.mark(#rule);)
            });
            // After one wide character more are likely, and a vector would stop at each.
            let is_own = matches!(arm.step, Step::Continue(state) if state == node.state);
            let wide = node.run.as_ref().filter(|run| is_own && run.vector.is_some()).map(|run| {
                let set = number(run.set);
                quote!(__cursor.run(#set);)
            });
            let jump = self.jump(&arm.step);
            quote!(#pattern => { #mark __cursor.take(); #wide #jump })
        });
        quote!(match #symbol { #(#arms)* _ => { #otherwise } })
    }

    fn step(&mut self, step: &Step) -> TokenStream {
        let jump = self.jump(step);
        quote!(__cursor.take(); #jump)
    }

    fn jump(&mut self, step: &Step) -> TokenStream {
        match step {
            Step::Enter(node) => self.node(node),
            Step::Continue(state) => {
                let label = label("at", *state);
                quote!(continue #label;)
            }
            Step::Break(state) => {
                let label = label("to", *state);
                quote!(break #label;)
            }
            Step::Expect(text, then) => {
                let (text, then) = (Literal::byte_string(text), self.jump(then));
                quote!(__cursor.expect(#text)?; #then)
            }
            Step::GiveUp => self.exit(Exit::GiveUp),
        }
    }

    fn exit(&mut self, exit: Exit) -> TokenStream {
        let rule = match exit {
            Exit::Rule(rule) => Some(number_of(rule).into_token_stream()),
            Exit::Host(rule) => {
                self.has_hosts = true;
                let rule = number_of(rule);
                return quote!(break 'host #rule;);
            }
            Exit::BackUp => {
                self.backs_up = true;
                return quote!(break 'stuck;);
            }
            Exit::Restart(_) if self.is_in_gap => return quote!(break 'gap;),
            Exit::Restart(_) => {
                self.restarts = true;
                return quote!(__cursor.restart(); continue 'token;);
            }
            Exit::GiveUp => None,
        };
        let rule = option(rule);
        quote!(return #rule;)
    }
}
