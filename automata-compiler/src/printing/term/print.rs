//! The text of a term, in either syntax.

use std::rc::Rc;

use super::{Algebra, Binding, Count, Kind, Node, Term};
use crate::automaton::set_algebra::{is_ascii, members, size};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::lists::CollectVec;
use crate::error::{Error, Result};
use crate::printing::class;
use crate::syntax::{Syntax, textbook};

/// Textbook syntax has no classes, so a set is a union with a branch for each symbol.
const MAX_TEXTBOOK_SYMBOLS: usize = 256;

impl Algebra {
    /// The finished pattern for `term`, or with none, for the empty language.
    pub(crate) fn pattern(&self, term: Option<&Term>) -> String {
        let text = term.map(|term| term.0.text.as_str());
        match (self.syntax, text) {
            (Syntax::Textbook, None) => "∅".into(),
            (Syntax::Textbook, Some("")) => "λ".into(),
            (Syntax::Textbook, Some(text)) => text.into(),
            (_, None) => r"[^\s\S]".into(),
            (_, Some("")) => "()".into(),
            (_, Some(text)) => {
                // A space at either end would be lost by the first person to copy the pattern.
                let text = text.strip_prefix(' ').map_or(text.into(), |rest| format!("[ ]{rest}"));
                let text = text.strip_suffix(' ').map_or(text.clone(), |rest| format!("{rest}[ ]"));
                if self.unit == Unit::Byte { format!("(?-u){text}") } else { text }
            }
        }
    }

    /// One symbol out of `set`.
    pub(crate) fn symbols(&self, set: SymbolSet) -> Result<Term> {
        let problem = match self.syntax {
            Syntax::Textbook if self.unit == Unit::Byte && !is_ascii(&set) => "raw bytes".into(),
            Syntax::Textbook if size(&set) > MAX_TEXTBOOK_SYMBOLS => {
                format!("a class of {} symbols (at most {MAX_TEXTBOOK_SYMBOLS})", size(&set))
            }
            _ => return Ok(self.node(Kind::Symbols(set))),
        };
        Err(Error::new(format!("textbook syntax cannot hold {problem}"))
            .help("use the regex syntax"))
    }

    /// The term for `kind`, as it stands.
    pub(super) fn node(&self, kind: Kind) -> Term {
        let is_nullable = |term: &Term| term.0.accepts_empty;
        let (parts, accepts_empty, (text, binding)) = match &kind {
            Kind::Symbols(set) => (&[][..], false, self.set_text(set)),
            Kind::Concat(factors) => {
                let text =
                    factors.iter().map(|factor| grouped(factor, Binding::Concat)).collect_vec();
                (&factors[..], factors.iter().all(is_nullable), (text.concat(), Binding::Concat))
            }
            Kind::Union(branches) => {
                let texts: Vec<&str> =
                    branches.iter().map(|term| term.0.text.as_str()).collect_vec();
                let text = texts.join(if self.syntax == Syntax::Textbook { "+" } else { "|" });
                (&branches[..], branches.iter().any(is_nullable), (text, Binding::Union))
            }
            Kind::Repeat(base, count) => {
                let text = self.repeat_text(base, *count);
                (std::slice::from_ref(base), count.min == 0 || is_nullable(base), text)
            }
        };
        let depth = 1 + parts.iter().map(|part| part.0.depth).max().unwrap_or(0);
        Term(Rc::new(Node { kind, text, binding, depth, accepts_empty }))
    }

    fn set_text(&self, set: &SymbolSet) -> (String, Binding) {
        match self.syntax {
            Syntax::Textbook => {
                let special = textbook::tokens::special();
                let symbol = |value| class::symbol(value, self.unit, &special);
                let symbols: Vec<String> =
                    members(set, usize::MAX).into_iter().map(symbol).collect_vec();
                (symbols.join("+"), if symbols.len() == 1 { Binding::Atom } else { Binding::Union })
            }
            _ if set.ranges() == [(0x20, 0x20)] => (" ".into(), Binding::Atom),
            _ => (class::pattern(set, self.unit), Binding::Atom),
        }
    }

    fn repeat_text(&self, base: &Term, count: Count) -> (String, Binding) {
        let (atom, factor) = (grouped(base, Binding::Atom), grouped(base, Binding::Concat));
        let Count { min, max } = count;
        let (copies, tail) = match (self.syntax, max) {
            (Syntax::Textbook, _) if count == Count::OPTIONAL => {
                return (format!("λ+{}", base.0.text), Binding::Union);
            }
            (Syntax::Textbook, Some(max)) => {
                (min, format!("(λ+{})", base.0.text).repeat(max - min))
            }
            (_, Some(max)) => (min, format!("{atom}?").repeat(max - min)),
            (Syntax::Regex, None) if min > 0 => (min - 1, format!("{atom}+")),
            (_, None) => (min, format!("{atom}*")),
        };
        let spelled = factor.repeat(copies) + &tail;
        let counted = match max {
            Some(max) if max == min => format!("{atom}{{{min}}}"),
            Some(max) => format!("{atom}{{{min},{max}}}"),
            None => format!("{atom}{{{min},}}"),
        };
        let is_counted = self.syntax == Syntax::Regex && counted.len() < spelled.len();
        (if is_counted { counted } else { spelled }, Binding::Concat)
    }
}

fn grouped(term: &Term, needed: Binding) -> String {
    if term.0.binding < needed { format!("({})", term.0.text) } else { term.0.text.clone() }
}
