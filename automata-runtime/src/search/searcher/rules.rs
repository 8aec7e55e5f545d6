//! The next match of a set, with its rule. The anchored DFA of a set has the rule in each transition that
//! reports a match, and is never a shift DFA.

use core::ops::Range;

use super::spans::tile;
use super::{RulesByEnd, Searcher};
use crate::search::block::BLOCK;
use crate::search::engine::dense::{Dense, action, with_dense};
use crate::search::engine::dfa;
use crate::search::engine::transitions::Transitions;
use crate::search::strategy::Finder;

/// The span of a match, and its rule if the anchored DFA has told that.
type Found = Option<(Range<usize>, Option<usize>)>;

impl Searcher<'_, '_> {
    #[inline]
    pub(in crate::search) fn next_with_rule(&mut self, rules: &mut RulesByEnd) -> Found {
        if self.ready.lasts == 0 && self.program.strategy.tiles {
            self.tile_with_rules(rules);
        }
        let Some(span) = self.ready.pop() else { return self.search_with_rule() };
        let last = usize::from(rules[(span.end - self.ready.base) % BLOCK]);
        match self.program.strategy.finder {
            Finder::Anchored(dfa) => Some((span, Some(action(dfa, last) - 1))),
            _ => Some((span, None)),
        }
    }

    fn tile_with_rules(&mut self, rules: &mut RulesByEnd) {
        let note = |offset: usize, target: usize| rules[offset % BLOCK] = target as u16;
        if let Finder::Anchored(dfa) = self.program.strategy.finder {
            with_dense!(dfa, |table| tile(self, table, note));
        }
    }

    fn search_with_rule(&mut self) -> Found {
        match self.program.strategy.finder {
            Finder::Anchored(dfa) => with_dense!(dfa, |table| self.attempts_with_rule(table)),
            _ => Some((self.next()?, None)),
        }
    }

    #[inline(always)]
    fn attempts_with_rule<const WIDTH: usize>(&mut self, table: Dense<'_, WIDTH>) -> Found {
        let (symbols, haystack) = (&self.program.symbols, self.haystack);
        let (mut attempted, mut last) = (None, 0);
        let found = self.search(|it| {
            attempted = it.attempt(|start| {
                let cursor = table.start(symbols, haystack, start);
                dfa::run::<false, _>(table, symbols, haystack, cursor, |cell| last = cell.target)
            });
            attempted.clone()
        })?;
        let rule = (attempted.as_ref() == Some(&found)).then(|| action(table.record(), last) - 1);
        Some((found, rule))
    }
}
