//! The `impl Lex`, whose `lex` turns the number of a rule into a token.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::Dialect;
use super::definition::{Definition, Rule, Variant};
use super::field_searches::FieldSearch;
use super::generics::Header;
use crate::collections::lists::CollectVec;
use crate::emit::tokens::{number, number_pattern, option};
use crate::lexer::grammar::Grammar;
use crate::lexer::plan::costs::MAX_INLINED_ACTIONS;
use crate::macros::fields::FieldWriter;
use crate::macros::helpers::{Arm, Helpers};

/// The `impl Lex`, and for a large lexer an `impl` with its helpers. `hidden` is the tables and the
/// scanner, and `is_short` says whether the scanner is short enough to inline.
pub(super) fn implementation(
    root: &TokenStream,
    header: &Header,
    definition: &Definition,
    grammar: &Grammar,
    searches: &[FieldSearch],
    hidden: &TokenStream,
    is_short: bool,
) -> Vec<TokenStream> {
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
    let rules = &definition.rules;
    let plain = &rules[..rules.partition_point(Rule::is_plain)];
    let fields = rules.iter().filter_map(|rule| rule.variant.as_ref()?.named.as_ref());
    let helpers = Helpers::if_needed(
        "__lex",
        rules.len() - plain.len(),
        fields.map(|it| it.len().max(1)).sum(),
    );
    let writer =
        FieldWriter { root, lifetime: source, haystack: &text, adapt: &|kind| header.inside(kind) };
    let mut actions = Actions { root, header, definition, grammar, writer, helpers };
    let body = actions.body(searches, &error);
    let (constant, is_trivia) = (constant(plain), is_trivia(grammar));
    // Left to itself, the optimiser inlines only at a lone call, and a call for each token costs a
    // third of the speed. Small processors need the room more.
    let inline = match is_short && rules.len() - plain.len() <= MAX_INLINED_ACTIONS {
        true => quote! {
            #[cfg_attr(all(target_pointer_width = "64", not(debug_assertions)), inline(always))]
        },
        false => quote!(#[inline]),
    };
    let implementation = quote! {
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
    };
    let head = quote!(#parameters #name #arguments #where_clause);
    let mut items = vec![implementation];
    items.extend(actions.helpers.map(|helpers| helpers.into_impl(&head)));
    items
}

/// Writes what each rule does. The user's callbacks land among that code, so its own names all start
/// with two underscores.
struct Actions<'a> {
    root: &'a TokenStream,
    header: &'a Header,
    definition: &'a Definition,
    grammar: &'a Grammar,
    writer: FieldWriter<'a>,
    /// With these, the actions stand in methods, each of which returns a `Verdict` to `lex`.
    helpers: Option<Helpers>,
}

impl Actions<'_> {
    /// The body of `lex`. Each arm of its `match` returns a token, skips it, or gives a `LexErrorKind`.
    fn body(&mut self, searches: &[FieldSearch], error: &TokenStream) -> TokenStream {
        let rules = &self.definition.rules;
        let (plain, others) = rules.split_at(rules.partition_point(Rule::is_plain));
        let plain_arm = Self::plain_arm(plain.len());
        let others = (plain.len() + 1..).zip(others);
        // The runtime drops trivia before `lex` sees it. Its callback is kept only so that rustc checks it.
        let others = others.filter(|(_, rule)| rule.variant.is_some() || rule.has_action());
        let actions = self.actions(&others.clone().collect_vec(), searches);
        let arms = self.arms(&actions, error);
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
                #arms
            };
            __rt::cold_path();
            return ::core::option::Option::Some(::core::result::Result::Err(#make_error));
        };
        let can_skip = self.helpers.is_some()
            || others.clone().any(|(_, rule)| rule.variant.is_none() || rule.callback.is_some());
        if can_skip { quote!(loop { #step }) } else { step }
    }

    /// One arm for all the constant tokens.
    fn plain_arm(count: usize) -> Option<TokenStream> {
        let last = number(count);
        let rules = if count == 1 { quote!(1) } else { quote!(1..=#last) };
        let token = quote!(Self::__constant(__rule));
        (count > 0).then(|| quote!(#rules => return #token.map(::core::result::Result::Ok),))
    }

    /// The arms for `rules`, each of which comes with its number. Those count from 1.
    fn actions(&mut self, rules: &[(usize, &Rule)], searches: &[FieldSearch]) -> Vec<Arm> {
        let mut search_of = vec![None; self.definition.rules.len()];
        for (index, search) in searches.iter().enumerate() {
            search.rules.iter().for_each(|&rule| search_of[rule] = Some(index));
        }
        let extractions = searches.iter().map(|search| self.extraction(search)).collect_vec();
        let (mut actions, mut last_search) = (Vec::<Arm>::new(), None);
        for &(index, rule) in rules {
            let search = search_of[index - 1];
            // Neighbours that share a search share an arm, unless they also change the mode.
            let shared = search.filter(|_| !rule.has_action());
            let is_like_last =
                std::mem::replace(&mut last_search, shared) == shared && shared.is_some();
            if let Some(last) = actions.last_mut().filter(|_| is_like_last) {
                last.rules = *last.rules.start()..=index;
                continue;
            }
            let mut value = self.action(rule, search.map(|search| &extractions[search]));
            if rule.callback.is_some() {
                value = quote!({ __rt::await_lookahead(__lexer)?; #value });
            }
            actions.push(Arm { rules: index..=index, value });
        }
        actions
    }

    /// The last arms of the `match` in `lex`, which run the `actions`.
    fn arms(&mut self, actions: &[Arm], error: &TokenStream) -> TokenStream {
        let inline = |actions: &[Arm]| quote!(#(#actions)* _ => __rt::LexErrorKind::NoMatch,);
        let (root, source) = (self.root, &self.header.source);
        let Some(helpers) = &mut self.helpers else { return inline(actions) };
        let rt = quote!(#root::__private::stable);
        // A method returns `None` if its callback has to wait for more of a stream.
        let method = |actions: &[Arm]| {
            let arms = inline(actions);
            quote! {
                (__lexer: &mut #rt::Lexer<#source, Self>, __rule: ::core::primitive::usize)
                -> ::core::option::Option<::core::result::Result<#rt::Verdict<Self, #error>, #rt::LexErrorKind>> {
                    use #rt as __rt;
                    ::core::option::Option::Some(::core::result::Result::Err(match __rule { #arms }))
                }
            }
        };
        let calls = helpers.split(actions, &quote!(__lexer, __rule), &method);
        quote! {
            _ => match match __rule {
                #(#calls)*
                _ => ::core::option::Option::Some(::core::result::Result::Err(__rt::LexErrorKind::NoMatch)),
            }? {
                ::core::result::Result::Ok(__rt::Verdict::Yield(__item)) => return ::core::option::Option::Some(__item),
                ::core::result::Result::Ok(__rt::Verdict::Skip) => continue,
                ::core::result::Result::Ok(__rt::Verdict::Reject) => __rt::LexErrorKind::Rejected,
                ::core::result::Result::Err(__kind) => __kind,
            },
        }
    }

    /// The statement by which an action yields `item`, which is a `Result`.
    fn yields(&self, item: &TokenStream) -> TokenStream {
        match self.helpers {
            None => quote!(return ::core::option::Option::Some(#item)),
            Some(_) => {
                quote!(return ::core::option::Option::Some(::core::result::Result::Ok(__rt::Verdict::Yield(#item))))
            }
        }
    }

    fn yields_token(&self, token: &TokenStream) -> TokenStream {
        self.yields(&quote!(::core::result::Result::Ok(#token)))
    }

    /// The statement by which an action skips its match.
    fn skips(&self) -> TokenStream {
        match self.helpers {
            None => quote!(continue),
            Some(_) => quote!(
                return ::core::option::Option::Some(::core::result::Result::Ok(
                    __rt::Verdict::Skip
                ))
            ),
        }
    }

    /// An expression for the `Result` of the token in `__lexer`, whose rule is one of those of `search`.
    fn extraction(&mut self, FieldSearch { rules, search }: &FieldSearch) -> TokenStream {
        let (root, mut arms) = (self.root, Vec::new());
        for (place, &rule) in rules.iter().enumerate() {
            if let Some(Variant { name, named: Some(fields), .. }) =
                &self.definition.rules[rule].variant
            {
                let value = self.writer.value(&quote!(Self::#name), fields, &mut self.helpers);
                arms.push(Arm { rules: place..=place, value });
            }
        }
        let (patterns, value) = (search.emit(root), Arm::exhaustive(&arms));
        let extract = quote!(#patterns.extract(__lexer.slice(), |__rule, __groups| #value));
        let (Some(helpers), source) = (&mut self.helpers, &self.header.source) else {
            return extract;
        };
        let method = helpers.add(&quote! {
            (__lexer: &#root::__private::stable::Lexer<#source, Self>)
            -> ::core::result::Result<Self, #root::__private::stable::ExtractError> {
                use #root::__private::stable as __rt;
                #extract
            }
        });
        quote!(Self::#method(__lexer))
    }

    /// What `rule` does with a match. If its variant has named fields, `extraction` fills them.
    fn action(&self, rule: &Rule, extraction: Option<&TokenStream>) -> TokenStream {
        let action = match (&rule.variant, &rule.callback) {
            (None, None) => self.skips(),
            (Some(Variant { named: Some(_), .. }), _) => {
                let found = self.yields_token(&quote!(__token));
                quote!({
                    let __outcome = #extraction;
                    match __outcome {
                        ::core::result::Result::Ok(__token) => #found,
                        ::core::result::Result::Err(_) => __rt::LexErrorKind::Rejected,
                    }
                })
            }
            (Some(Variant { name, has_field: false, .. }), None) => {
                self.yields_token(&quote!(Self::#name))
            }
            (Some(Variant { name, has_field: true, .. }), None) => {
                let lexer = lexer_at(rule.span());
                let field = quote_spanned!(rule.span()=> __rt::slice_as_field(#lexer.slice()));
                self.yields_token(&quote!(Self::#name(#field)))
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
                let (yields, skips) = (self.yields(&quote!(__item)), self.skips());
                quote!(match #verdict {
                    __rt::Verdict::Yield(__item) => #yields,
                    __rt::Verdict::Skip => #skips,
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

    /// The call of `callback`. It has the span of the callback, so that a type error points there.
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

/// The name `__lexer`, placed so that a type error about it points at `span`.
fn lexer_at(span: Span) -> Ident {
    Ident::new("__lexer", Span::call_site().located_at(span))
}

/// A value whose type is called `name`. An error about a callback names the variant that way, since
/// `on_unimplemented` can quote only types.
fn label(name: &Ident) -> TokenStream {
    let mut name = name.clone();
    name.set_span(Span::call_site());
    let text = name.to_string();
    // As rustc judges it. A crate may forbid that lint, and then even a needless `allow` is refused.
    let (text, has_case) = (text.trim_matches('_'), |c: char| c.is_lowercase() || c.is_uppercase());
    let is_camel_case = !text.starts_with(char::is_lowercase)
        && text.match_indices('_').all(|(at, _)| {
            !text[..at].ends_with(has_case)
                && !text[at + 1..].starts_with(|c| has_case(c) || c == '_')
        });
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
