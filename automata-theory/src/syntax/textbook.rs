//! The notation of textbooks and course notes: `10 + (0 + 11)0*1`, `0^*1^+2^3`.
//!
//! A power, such as star, binds tighter than concatenation, and that tighter than union.

pub mod tokens;

use crate::automaton::symbols::Unit;
use crate::error::{Error, Result};
use crate::limits::{Enforce, Limit, Limits};
use crate::tree::{Kind, Repeat, Tree};
use tokens::{Power, Token};

/// What has been read since a `(`, or since the start.
#[derive(Default)]
struct Group {
    opened_at: usize,
    branches: Vec<Tree>,
    factors: Vec<Tree>,
}

impl Group {
    fn end_branch(&mut self) -> Result<()> {
        if self.factors.is_empty() {
            return Err(Error::new("an expression is missing here")
                .help("`+` is union and needs two sides; write `λ` for the empty word, and `aa*` for one or more"));
        }
        self.branches.push(Tree::concat(std::mem::take(&mut self.factors)));
        Ok(())
    }

    fn finish(mut self) -> Result<Tree> {
        self.end_branch()?;
        Ok(Tree::alternation(self.branches))
    }
}

pub fn parse(text: &str, unit: Unit, limits: &Limits) -> Result<Tree> {
    let mut outer: Vec<Group> = Vec::new();
    let mut group = Group::default();
    for (token, place) in tokens::read(text, unit)? {
        let here = |error: Error| error.at(text, place.clone());
        match token {
            Token::Open => {
                limits.check(Limit::Nesting, outer.len() + 1).map_err(here)?;
                outer.push(std::mem::replace(
                    &mut group,
                    Group { opened_at: place.start, ..Group::default() },
                ));
            }
            Token::Close => {
                let unopened = || {
                    Error::new("unopened group")
                        .help(r"open it with `(`, or write `\)` for the symbol")
                };
                let parent = outer.pop().ok_or_else(unopened).map_err(here)?;
                let inner = std::mem::replace(&mut group, parent).finish().map_err(here)?;
                group.factors.push(inner);
            }
            Token::Union => group.end_branch().map_err(here)?,
            Token::Power(power) => {
                let alone = || {
                    let sign = text[place.start..].chars().next().unwrap_or_default();
                    Error::new(format!("`{sign}` has nothing to repeat")).help(format!(
                        r"put an expression before it, or write `\{sign}` for the symbol"
                    ))
                };
                let factor = group.factors.pop().ok_or_else(alone).map_err(here)?;
                group.factors.push(raise(factor, power));
            }
            Token::EmptyWord => group.factors.push(Tree::empty()),
            Token::EmptyLanguage => group.factors.push(Tree::nothing()),
            Token::Symbol(c) | Token::Escaped(c) => {
                group.factors.push(Tree::literal(c.to_string().as_bytes()));
            }
            Token::Byte(byte) => group.factors.push(Tree::literal(&[byte])),
        }
    }
    if !outer.is_empty() {
        return Err(Error::new("unclosed group")
            .at(text, group.opened_at..group.opened_at + 1)
            .help(r"close it with `)`, or write `\(` for the symbol"));
    }
    group.finish().map_err(|error| error.at(text, text.len()..text.len()))
}

/// A power of a power is one repeat wherever it can be, so a run of them cannot make the tree deep.
///
/// A count that saturates is still past any limit on the states of an NFA.
fn raise(factor: Tree, power: Power) -> Tree {
    let repeat = |body, min, is_exact: bool| {
        Tree::repeat(Repeat { min, max: is_exact.then_some(min), greedy: true, body })
    };
    let (min, is_exact) = match power {
        Power::Exactly(0) => return Tree::empty(),
        Power::Exactly(count) => (count, true),
        Power::Plus => (1, false),
        Power::Star => (0, false),
    };
    // `(a^2)^+` has no `aaa`, and `((a^+)^2)*` has no `a`.
    let leaves_gaps = |inner: &Repeat| match power {
        Power::Exactly(_) => false,
        Power::Plus => inner.max.is_some(),
        Power::Star => inner.min > 1,
    };
    match factor.kind() {
        Kind::Repeat(inner) if !leaves_gaps(inner) => {
            let is_exact = is_exact && inner.max.is_some();
            repeat(inner.body.clone(), inner.min.saturating_mul(min), is_exact)
        }
        _ => repeat(factor, min, is_exact),
    }
}
