//! The notation of textbooks: `10 + (0 + 11)0*1`.
//!
//! Star binds tighter than concatenation, and that tighter than union. A backslash makes the next
//! character a symbol; `\xHH` and `\x{H...}` give one by number.

use std::iter::Peekable;
use std::str::CharIndices;

use regex_syntax::hir::{Hir, HirKind, Repetition};

use crate::automaton::symbols::Unit;
use crate::error::{Error, Result};
use crate::limits::{Limit, Limits};

/// The characters that are symbols only after a backslash. The last four are operators in some
/// books, so a pattern that was copied from one is refused, not misread.
pub(super) const SPECIAL: &str = r"\+|*()λεϵ∅∗∪·∘";

/// What has been read since a `(`, or since the start.
#[derive(Default)]
struct Group {
    opened_at: usize,
    branches: Vec<Hir>,
    factors: Vec<Hir>,
}

impl Group {
    fn end_branch(&mut self) -> Result<()> {
        if self.factors.is_empty() {
            return Err(Error::new("an expression is missing here")
                .help("`+` is union and needs two sides; write `λ` for the empty word, and `aa*` for one or more"));
        }
        self.branches.push(Hir::concat(std::mem::take(&mut self.factors)));
        Ok(())
    }

    fn finish(mut self) -> Result<Hir> {
        self.end_branch()?;
        Ok(Hir::alternation(self.branches))
    }
}

pub(crate) fn parse(text: &str, unit: Unit, limits: &Limits) -> Result<Hir> {
    let mut outer: Vec<Group> = Vec::new();
    let mut group = Group::default();
    let mut chars = text.char_indices().peekable();
    while let Some((at, c)) = chars.next() {
        let here = |error: Error| error.at(text, at..at + c.len_utf8());
        match c {
            '(' => {
                limits.check(Limit::Nesting, outer.len() + 1).map_err(here)?;
                outer.push(std::mem::replace(
                    &mut group,
                    Group { opened_at: at, ..Group::default() },
                ));
            }
            ')' => {
                let unopened = || {
                    Error::new("unopened group")
                        .help(r"open it with `(`, or write `\)` for the symbol")
                };
                let parent = outer.pop().ok_or_else(unopened).map_err(here)?;
                let inner = std::mem::replace(&mut group, parent).finish().map_err(here)?;
                group.factors.push(inner);
            }
            '+' | '|' => group.end_branch().map_err(here)?,
            '*' => {
                let alone = || {
                    Error::new("`*` has nothing to repeat")
                        .help(r"put an expression before it, or write `\*` for the symbol")
                };
                let factor = group.factors.pop().ok_or_else(alone).map_err(here)?;
                group.factors.push(star(factor));
            }
            'λ' | 'ε' | 'ϵ' => group.factors.push(Hir::empty()),
            '∅' => group.factors.push(Hir::fail()),
            '\\' => group.factors.push(escape(&mut chars, unit).map_err(here)?),
            '∗' | '∪' | '·' | '∘' => {
                let help = format!(
                    r"write `*` for star, `+` for union and nothing for concatenation, or `\{c}` for the symbol"
                );
                return Err(here(Error::new(format!("`{c}` is not an operator here")).help(help)));
            }
            _ if c.is_whitespace() => {}
            _ => group.factors.push(symbol(c)),
        }
    }
    if !outer.is_empty() {
        return Err(Error::new("unclosed group")
            .at(text, group.opened_at..group.opened_at + 1)
            .help(r"close it with `)`, or write `\(` for the symbol"));
    }
    group.finish().map_err(|error| error.at(text, text.len()..text.len()))
}

/// `x**` is `x*`, so a run of stars cannot make the tree deep.
fn star(factor: Hir) -> Hir {
    match factor.kind() {
        HirKind::Repetition(_) => factor,
        _ => Hir::repetition(Repetition { min: 0, max: None, greedy: true, sub: Box::new(factor) }),
    }
}

fn symbol(c: char) -> Hir {
    Hir::literal(c.to_string().into_bytes())
}

/// Reads what follows a backslash.
fn escape(chars: &mut Peekable<CharIndices<'_>>, unit: Unit) -> Result<Hir> {
    let bad = || {
        Error::new("incomplete or unknown escape")
            .help(r"write a backslash before punctuation, `\n`, `\r`, `\t`, `\x7F` or `\x{1F600}`")
    };
    let mut digits = match chars.next().ok_or_else(bad)?.1 {
        'x' => String::new(),
        'n' => return Ok(symbol('\n')),
        'r' => return Ok(symbol('\r')),
        't' => return Ok(symbol('\t')),
        c if c.is_ascii_alphanumeric() => return Err(bad()),
        c => return Ok(symbol(c)),
    };
    let braced = chars.next_if(|next| next.1 == '{').is_some();
    while (braced || digits.len() < 2)
        && let Some((_, digit)) = chars.next_if(|next| next.1.is_ascii_hexdigit())
    {
        digits.push(digit);
    }
    let complete =
        if braced { chars.next_if(|next| next.1 == '}').is_some() } else { digits.len() == 2 };
    let value = u32::from_str_radix(&digits, 16).ok().filter(|_| complete).ok_or_else(bad)?;
    match unit {
        Unit::Char => char::from_u32(value).map(symbol).ok_or_else(bad),
        Unit::Byte => u8::try_from(value).map(|byte| Hir::literal([byte])).map_err(|_| bad()),
    }
}
