//! The codes that stand for rules in a pretokenizer, and its table of keywords and operators.

use super::facts::Literal;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::lexer::plan::costs::MAX_KEYS;
use crate::lexer::plan::keyword_table::{KeywordTable, padded_key};
use crate::lexer::plan::rule_number;
use crate::tables::dense::Cells;

/// The code of a gap, as in the runtime. Those of rules are below it, and 0 is none.
pub(crate) const GAP: usize = 254;

/// A code is one byte. It is the number of its rule, unless there are too many rules for that.
/// Then the rules that come first get the codes, and the scanner reads the others.
pub(crate) struct Codes(Option<Interner<usize>>);

impl Codes {
    pub(crate) fn new(rules: usize) -> Self {
        Codes((rules >= GAP).then(Interner::default))
    }

    pub(crate) fn of(&mut self, rule: Option<usize>) -> usize {
        let Some(rule) = rule else { return 0 };
        let code = 1 + self.0.as_mut().map_or(rule, |rules| rules.intern(&rule));
        if code < GAP { code } else { 0 }
    }

    /// Of two `literals` with the same text, the later holds. `None` if no perfect hash is found.
    pub(crate) fn table(&mut self, literals: &[Literal]) -> Option<KeywordTable> {
        if literals.len() > MAX_KEYS {
            return None;
        }
        let (mut keys, mut rules) = (Interner::<u128>::default(), Vec::new());
        for (text, rule) in literals.iter().rev().filter(|(text, _)| !text[1..].contains(&0)) {
            if keys.intern(&padded_key(text)) == rules.len() {
                rules.push(*rule);
            }
        }
        KeywordTable::new(keys.values(), 0, &mut |key| self.of(rules[key]) as u16)
    }

    /// The runtime's `Pretokenizer::rules`.
    pub(crate) fn into_rules(self) -> Cells {
        let Some(rules) = self.0 else { return Cells::new(&[]) };
        let rule = |code: usize| {
            rules.values().get(code.wrapping_sub(1)).map_or(0, |&rule| rule_number(rule))
        };
        Cells::new(&(0..256).map(rule).collect_vec())
    }
}
