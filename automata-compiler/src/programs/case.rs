//! Case folding for an automaton that has no pattern to put `(?i)` on.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::automaton::symbols::SymbolSet;
use crate::{Nfa, Unit};

/// `nfa`, where each letter may be in any case.
pub fn ignoring_case(nfa: &Nfa) -> Nfa {
    let fold = |set: &SymbolSet| {
        let last = if nfa.unit() == Unit::Byte { 0x7F } else { char::MAX.into() };
        let range = |it: &(u32, u32)| {
            Some(ClassUnicodeRange::new(
                char::from_u32(it.0).filter(|_| it.0 <= last)?,
                char::from_u32(it.1.min(last))?,
            ))
        };
        let mut class = ClassUnicode::new(set.ranges().iter().filter_map(range));
        class.case_fold_simple();
        let cases =
            class.iter().map(|it| (it.start().into(), it.end().into())).filter(|it| it.1 <= last);
        SymbolSet::new(cases.chain(set.ranges().iter().copied()))
    };
    Nfa::wrap(nfa.inner.with_sets(nfa.unit(), &fold), nfa.limits)
}
