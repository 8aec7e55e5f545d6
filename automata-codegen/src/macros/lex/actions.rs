//! The `impl Lex`, whose `lex` turns the number of a rule into a token.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::Dialect;
use super::definition::{Definition, Rule, Variant};
use super::generics::Header;
use crate::collections::lists::CollectVec;
use crate::emit::tokens::{number, number_pattern, option};
use crate::lexer::grammar::Grammar;
use crate::lexer::plan::costs::MAX_INLINED_ACTIONS;

/// `hidden` is the tables and the scanner, which may be short enough to inline.
pub(super) fn implementation(
    root: &TokenStream,
    header: &Header,
    definition: &Definition,
    grammar: &Grammar,
    hidden: &TokenStream,
    is_short: bool,
) -> TokenStream {
    let Definition { name, settings, .. } = definition;
    let Header { source, parameters, arguments, where_clause, .. } = header;
    let or_unit =
        |given: Option<&syn::Type>| given.map_or(quote!(()), |given| header.inside(given));
    let extras = or_unit(settings.extras.as_ref());
    let error = or_unit(settings.error.as_ref().map(|error| &error.0));
    let text = match grammar.is_text {
        true => quote!(::core::primitive::str),
        false => quote!([::core::primitive::u8]),
    };
    let body = Actions { root, header, definition, grammar }.body(&error);
    let rules = &definition.rules;
    let plain = &rules[..rules.partition_point(Rule::is_plain)];
    let (constant, is_trivia) = (constant(plain), is_trivia(grammar));
    // Left to itself, the optimiser inlines only at a lone call, and a call for each token costs a
    // third of the speed. Small processors need the room more.
    let inline = match is_short && rules.len() - plain.len() <= MAX_INLINED_ACTIONS {
        true => quote! {
            #[cfg_attr(all(target_pointer_width = "64", not(debug_assertions)), inline(always))]
        },
        false => quote!(#[inline]),
    };
    quote! {
        #[automatically_derived]
        impl #parameters #root::__private::stable::Lex<#source> for #name #arguments #where_clause {
            type Extras = #extras;
            type Source = #text;
            type Error = #error;

            #inline
            fn lex(
                __lexer: &mut #root::__private::stable::Lexer<#source, Self>,
            ) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                use #root::__private::stable as __rt;
                #body
            }

            #constant

            #is_trivia

            #hidden
        }
    }
}

/// The user's callbacks land among this code, so its own names all start with two underscores.
struct Actions<'a> {
    root: &'a TokenStream,
    header: &'a Header,
    definition: &'a Definition,
    grammar: &'a Grammar,
}

impl Actions<'_> {
    /// Each arm returns a token, skips it, or comes to the kind of an error.
    fn body(&self, error: &TokenStream) -> TokenStream {
        let rules = &self.definition.rules;
        let (plain, others) = rules.split_at(rules.partition_point(Rule::is_plain));
        let plain_arm = self.plain_arm(plain.len());
        let others = (plain.len() + 1..).zip(others);
        // Trivia never comes here. A callback is kept all the same, so that rustc checks it.
        let others = others.filter(|(_, rule)| rule.variant.is_some() || rule.has_action());
        let arms = others.clone().map(|(index, rule)| {
            let (index, action) = (number(index), self.action(rule));
            match rule.callback {
                None => quote!(#index => #action,),
                Some(_) => quote!(#index => { __rt::await_lookahead(__lexer)?; #action }),
            }
        });
        let make_error = match (&self.definition.settings.error, self.definition.dialect) {
            (Some((_, Some(callback))), _) => {
                let error = self.call(callback);
                quote!(::core::convert::Into::into(#error))
            }
            (Some(_), Dialect::Lex) => quote!({
                use __rt::MakeError as _;
                __rt::ErrorMaker::<#error>::NEW.make(__lexer, __kind)
            }),
            (Some(_), Dialect::Logos) => quote!(::core::default::Default::default()),
            (None, _) => quote!(()),
        };
        let rule = match &self.definition.end {
            None => quote!(__rt::next_rule(__lexer)?),
            Some(end) => quote!(match __rt::next_rule(__lexer) {
                ::core::option::Option::Some(__rule) => __rule,
                _ => return __rt::is_end_due(__lexer).then_some(::core::result::Result::Ok(Self::#end)),
            }),
        };
        let step = quote! {
            let __rule = #rule;
            let __kind = match __rule {
                #plain_arm
                #(#arms)*
                _ => __rt::LexErrorKind::NoMatch,
            };
            __rt::cold_path();
            return ::core::option::Option::Some(::core::result::Result::Err(#make_error));
        };
        let can_skip =
            others.clone().any(|(_, rule)| rule.variant.is_none() || rule.callback.is_some());
        if can_skip { quote!(loop { #step }) } else { step }
    }

    /// One arm for all the constant tokens.
    fn plain_arm(&self, count: usize) -> Option<TokenStream> {
        let (source, last) = (&self.header.source, number(count));
        let rules = if count == 1 { quote!(1) } else { quote!(1..=#last) };
        let token = quote!(<Self as __rt::Lex<#source>>::__constant(__rule));
        (count > 0).then(|| quote!(#rules => return #token.map(::core::result::Result::Ok),))
    }

    fn action(&self, rule: &Rule) -> TokenStream {
        let action = match (&rule.variant, &rule.callback) {
            (None, None) => quote!(continue),
            (Some(variant @ Variant { named: Some(_), .. }), _) => match &rule.extraction {
                Some(extraction) => {
                    let (outcome, found) = (
                        extraction.token(self.root, variant, self.header),
                        token(&quote!(__token)),
                    );
                    quote!({
                        let __outcome = #outcome;
                        match __outcome {
                            ::core::result::Result::Ok(__token) => #found,
                            ::core::result::Result::Err(_) => __rt::LexErrorKind::Rejected,
                        }
                    })
                }
                None => unreachable!("a lexer with an error has no rules"),
            },
            (Some(Variant { name, has_field: false, .. }), None) => token(&quote!(Self::#name)),
            (Some(Variant { name, has_field: true, .. }), None) => {
                let lexer = lexer_at(rule.span());
                let field = quote_spanned!(rule.span()=> __rt::slice_as_field(#lexer.slice()));
                token(&quote!(Self::#name(#field)))
            }
            (variant, Some(callback)) => {
                let outcome = self.call(callback);
                let verdict = match variant {
                    None => quote!(__rt::judge_skip(#outcome)),
                    Some(Variant { name, has_field: true, .. }) => {
                        quote!(__rt::judge(Self::#name, #outcome))
                    }
                    Some(Variant { name, .. }) => {
                        let label = label(name);
                        quote!(__rt::judge_unit::<Self, _>(#label, |()| Self::#name, #outcome))
                    }
                };
                quote!(match #verdict {
                    __rt::Verdict::Yield(__item) => return ::core::option::Option::Some(__item),
                    __rt::Verdict::Skip => continue,
                    __rt::Verdict::Reject => __rt::LexErrorKind::Rejected,
                })
            }
        };
        if !rule.pop && rule.push.is_none() {
            return action;
        }
        let place = |name: &String| self.grammar.modes.iter().position(|mode| mode == name);
        let push = rule.push.as_ref().and_then(|mode| place(&mode.name)).map(number);
        let push = option(push.map(|mode| quote!(#mode)));
        let pop = rule.pop;
        quote!(match __rt::change_mode(__lexer, #pop, #push) {
            ::core::result::Result::Ok(()) => #action,
            ::core::result::Result::Err(__kind) => __kind,
        })
    }

    /// The call carries the span of the callback, so that a type error points there.
    fn call(&self, callback: &TokenStream) -> TokenStream {
        let is_closure = match callback.clone().into_iter().next() {
            // This is how a `macro_rules!` passes an expression on.
            Some(TokenTree::Group(group))
                if group.delimiter() == Delimiter::None
                    && callback.clone().into_iter().count() == 1 =>
            {
                return self.call(&group.stream());
            }
            Some(TokenTree::Punct(punct)) => punct.as_char() == '|',
            Some(TokenTree::Ident(word)) => word == "move",
            _ => false,
        };
        let (span, callback) = (callback.span(), self.header.inside(callback));
        let lexer = lexer_at(span);
        match is_closure {
            true => {
                let callback = without_spare_parentheses(callback);
                quote_spanned!(span=> __rt::call(#lexer, #callback))
            }
            false => quote_spanned!(span=> #callback(#lexer)),
        }
    }
}

/// logos takes the parentheses off the body of a closure, so its users write a tuple as `|_| ((1, 2))`.
fn without_spare_parentheses(closure: TokenStream) -> TokenStream {
    let mut tokens = closure.into_iter().collect_vec();
    let is_sign = |token: &TokenTree, sign: char| matches!(token, TokenTree::Punct(it) if it.as_char() == sign);
    let bars = tokens.iter().filter(|token| is_sign(token, '|')).count();
    if let [.., bar, TokenTree::Group(body)] = &tokens[..]
        && (bars, is_sign(bar, '|'), body.delimiter()) == (2, true, Delimiter::Parenthesis)
        && !body.stream().is_empty()
        && !body.stream().into_iter().any(|token| is_sign(&token, ','))
    {
        let body = body.stream();
        tokens.pop();
        tokens.extend(body);
    }
    tokens.into_iter().collect()
}

/// The parameter of `lex`, which an error shows at `span`.
fn lexer_at(span: Span) -> Ident {
    Ident::new("__lexer", Span::call_site().located_at(span))
}

/// A value whose type is called `name`, since a type is all that rustc's message can quote.
fn label(name: &Ident) -> TokenStream {
    let mut name = name.clone();
    name.set_span(Span::call_site());
    let text = name.to_string();
    let is_camel_case = !text.starts_with(char::is_lowercase) && !text.contains('_');
    let allow = (!is_camel_case).then(|| quote!(#[allow(non_camel_case_types)]));
    quote!({ #allow struct #name; #name })
}

/// The constant tokens have a `match` of their own. It then compiles to a look-up and not a jump,
/// which matters when the rule comes from a table.
fn constant(rules: &[Rule]) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for (index, variant) in rules.iter().flat_map(|rule| &rule.variant).enumerate() {
        let (rule, name) = (number(index + 1), &variant.name);
        arms.extend(quote!(#rule => Self::#name,));
    }
    (!rules.is_empty()).then(|| quote! {
        #[inline(always)]
        fn __constant(__rule: ::core::primitive::usize) -> ::core::option::Option<Self> {
            ::core::option::Option::Some(match __rule { #arms _ => return ::core::option::Option::None })
        }
    })
}

fn is_trivia(grammar: &Grammar) -> Option<TokenStream> {
    let mut numbers = (1..).zip(&grammar.rules).filter(|(_, rule)| rule.is_trivia).peekable();
    numbers.peek()?;
    let rules = number_pattern(numbers.map(|(number, _)| number));
    Some(quote! {
        #[inline(always)]
        fn __is_trivia(__rule: ::core::primitive::usize) -> ::core::primitive::bool {
            ::core::matches!(__rule, #rules)
        }
    })
}

fn token(token: &TokenStream) -> TokenStream {
    quote!(return ::core::option::Option::Some(::core::result::Result::Ok(#token)))
}
