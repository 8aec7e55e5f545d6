//! Reads literals joined by `| & - !` and parentheses, with Rust's precedence.

use proc_macro2::{Delimiter, Span, TokenTree};
use syn::buffer::Cursor;
use syn::parse::ParseStream;

use super::Files;
use super::literal::{self, EXPECTED_PATTERN};
use crate::automaton::product::Operator;
use crate::automaton::symbols::Unit;
use crate::syntax::Pattern;

type Step = crate::syntax::expression::Step<Pattern>;

/// An expression over patterns. It ends at a comma, or with the input.
pub(crate) struct Expression {
    /// In postfix order, each with the token that it came from.
    pub(crate) steps: Vec<(Step, Span)>,
    /// A lone pattern's text, or else the expression as it was written.
    pub(crate) text: String,
}

impl Expression {
    pub(crate) fn parse(input: ParseStream<'_>, files: &mut Files) -> syn::Result<Self> {
        input.step(|cursor| Yard::default().read(*cursor, files))
    }

    /// Its pattern, if there are no operators. `user` is what takes it.
    pub(crate) fn into_pattern(mut self, user: &str) -> syn::Result<(Pattern, Span)> {
        match self.steps.pop().expect("an expression has a pattern") {
            (Step::Pattern(pattern), span) => Ok((pattern, span)),
            (_, span) => Err(syn::Error::new(
                span,
                format!(
                    "{user} takes a single pattern\n  \
                 = help: write a choice inside it, as in \"cat|dog\"; the operators belong to `dfa!`"
                ),
            )),
        }
    }
}

/// Dijkstra's shunting yard. Groups are entered without recursion, so depth is harmless.
#[derive(Default)]
struct Yard {
    steps: Vec<(Step, Span)>,
    /// For each operand that no operator has claimed, what its complement is taken among.
    units: Vec<Unit>,
    /// Operators that wait for their right operand, with their precedence. `None` is a `(`.
    waiting: Vec<Option<(u8, Step, Span)>>,
    text: String,
}

impl Yard {
    fn read<'a>(
        mut self,
        mut cursor: Cursor<'a>,
        files: &mut Files,
    ) -> syn::Result<(Expression, Cursor<'a>)> {
        let mut outer: Vec<(Cursor<'_>, Delimiter)> = Vec::new();
        let (mut wants_operand, mut last) = (true, cursor.span());
        loop {
            // An invisible group is how a `macro_rules!` passes a literal or an expression on.
            if wants_operand
                && let Some((
                    inside,
                    delimiter @ (Delimiter::Parenthesis | Delimiter::None),
                    span,
                    rest,
                )) = cursor.any_group()
            {
                self.text += if delimiter == Delimiter::None { "" } else { "(" };
                self.waiting.push(None);
                outer.push((rest, delimiter));
                (cursor, last) = (inside, span.join());
                continue;
            }
            match cursor.token_tree() {
                None if wants_operand => return Err(syn::Error::new(last, EXPECTED_PATTERN)),
                Some((TokenTree::Punct(comma), _))
                    if comma.as_char() == ',' && outer.is_empty() && !wants_operand =>
                {
                    break;
                }
                Some((token, rest)) => {
                    last = token.span();
                    (wants_operand, cursor) = match wants_operand {
                        true => self.operand(cursor, files)?,
                        false => (self.operator(&token)?, rest),
                    };
                }
                None => {
                    let Some((rest, delimiter)) = outer.pop() else { break };
                    self.text += if delimiter == Delimiter::None { "" } else { ")" };
                    self.release(0);
                    self.waiting.pop();
                    cursor = rest;
                }
            }
        }
        self.release(0);
        if let [(Step::Pattern(pattern), _)] = &self.steps[..] {
            self.text = pattern.text();
        }
        Ok((Expression { steps: self.steps, text: self.text }, cursor))
    }

    /// Takes what stands where an operand should start. Says whether one is still wanted, and where.
    fn operand<'a>(
        &mut self,
        cursor: Cursor<'a>,
        files: &mut Files,
    ) -> syn::Result<(bool, Cursor<'a>)> {
        if let Some((not, rest)) = cursor.punct().filter(|it| it.0.as_char() == '!') {
            self.text += "!";
            self.waiting.push(Some((4, Step::Complement(Unit::Char), not.span())));
            return Ok((true, rest));
        }
        let (pattern, span, rest) = literal::read(cursor, files)?;
        self.text += &cursor
            .literal()
            .map_or_else(|| format!("{:?}", pattern.text()), |it| it.0.to_string());
        self.output(Step::Pattern(pattern), span);
        Ok((false, rest))
    }

    fn operator(&mut self, token: &TokenTree) -> syn::Result<bool> {
        let (precedence, operator) = match token.to_string().as_str() {
            "|" => (1, Operator::Union),
            "&" => (2, Operator::Intersection),
            "-" => (3, Operator::Difference),
            "+" => {
                let message = "patterns cannot be joined with `+`\n  \
                    = help: write them one after the other in one literal; `|` is union";
                return Err(syn::Error::new(token.span(), message));
            }
            _ => {
                return Err(syn::Error::new(
                    token.span(),
                    "expected `|`, `&`, `-`, or `,` and an option",
                ));
            }
        };
        self.text += &format!(" {token} ");
        self.release(precedence);
        self.waiting.push(Some((precedence, Step::Binary(operator), token.span())));
        Ok(true)
    }

    /// Outputs the waiting operators that bind at least as tightly as `precedence`.
    fn release(&mut self, precedence: u8) {
        let binds = |top: &mut Option<(u8, Step, Span)>| {
            top.as_ref().is_some_and(|top| top.0 >= precedence)
        };
        while let Some(Some((_, step, span))) = self.waiting.pop_if(binds) {
            self.output(step, span);
        }
    }

    /// A complement is among texts if all of its operand is text, and otherwise among byte strings.
    fn output(&mut self, mut step: Step, span: Span) {
        let mut is_text = || self.units.pop() == Some(Unit::Char);
        let is_text = match &step {
            Step::Pattern(pattern) => pattern.unit() == Unit::Char,
            Step::Complement(_) => is_text(),
            Step::Binary(_) => is_text() & is_text(),
        };
        let unit = if is_text { Unit::Char } else { Unit::Byte };
        if let Step::Complement(among) = &mut step {
            *among = unit;
        }
        self.units.push(unit);
        self.steps.push((step, span));
    }
}
