//! The mode `main` of a lexer, seen a byte at a time.

use std::cell::OnceCell;

use crate::automaton::StateId;
use crate::automaton::dfa::DEAD;
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::lexer::Lexer;
use crate::lexer::grammar::Grammar;
use crate::lexer::plan::self_loops::SelfLoops;
use crate::lexer::winners::Winners;
use crate::tables::byte_set::ByteSet;

pub(crate) struct ByteView<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) winners: &'a Winners,
    loops: &'a SelfLoops,
    /// One for each side behind.
    pub(crate) starts: Vec<StateId>,
    /// The bytes of characters that have several.
    pub(crate) wide: ByteSet,
    /// The bytes that [`Self::step`] takes: a symbol, or in text the first byte of characters that
    /// are all of one class.
    pub(crate) plain: ByteSet,
    /// The bytes that are skipped when they stand alone.
    pub(crate) gaps: ByteSet,
    /// For each rule, whether its matches are dropped with no look-up.
    is_dropped: Vec<bool>,
    /// For each state, what [`Self::follow`] found.
    follow: Vec<OnceCell<ByteSet>>,
}

impl<'a> ByteView<'a> {
    pub(crate) fn new(grammar: &'a Grammar, lexer: &'a Lexer, loops: &'a SelfLoops) -> Self {
        let winners = &lexer.winners;
        let wide = ByteSet::of(&mut |byte| byte >= 0x80 && grammar.unit == Unit::Char);
        let plain = ByteSet::of(&mut |byte| {
            (grammar.is_text || !wide.contains(byte)) && loops.classes_from(byte.into()).len() == 1
        });
        let starts = winners.sides.iter().map(|&side| winners.start(0, side)).collect_vec();
        let mut is_dropped = grammar.rules.iter().map(|rule| rule.is_trivia).collect_vec();
        for keyword in &lexer.keywords {
            keyword.hosts.iter().for_each(|&host| is_dropped[host] = false);
        }
        let (gaps, follow) = (ByteSet::default(), vec![OnceCell::new(); winners.dfa.len()]);
        let mut view =
            ByteView { grammar, winners, loops, starts, wide, plain, gaps, is_dropped, follow };
        view.gaps = ByteSet::of(&mut |byte| view.is_gap(view.first(byte))).without(wide);
        view
    }

    /// The later bytes of characters that have several.
    pub(crate) fn tails(&self) -> ByteSet {
        self.wide.intersection(ByteSet::range(0x80, 0xBF))
    }

    /// Whether a match that ends in `state` is dropped.
    pub(crate) fn is_gap(&self, state: StateId) -> bool {
        self.rule(state).is_some_and(|rule| self.is_dropped[rule])
    }

    pub(crate) fn step(&self, state: StateId, byte: u8) -> StateId {
        self.winners.dfa.target(state, self.loops.classes_from(byte.into())[0])
    }

    /// The state after the first byte of a token: dead unless that is one state whatever lies behind.
    pub(crate) fn first(&self, byte: u8) -> StateId {
        if !self.plain.contains(byte) {
            return DEAD;
        }
        let state = self.step(self.starts[0], byte);
        if self.starts.iter().all(|&start| self.step(start, byte) == state) { state } else { DEAD }
    }

    /// The bytes with which a scan in `state` may go on.
    pub(crate) fn follow(&self, state: StateId) -> ByteSet {
        let row = self.winners.dfa.row(state);
        let mut goes_on = |byte: u8| {
            self.loops.classes_from(byte.into()).iter().any(|&class| row[class.0] != DEAD)
        };
        *self.follow[state.index()].get_or_init(|| ByteSet::of(&mut goes_on))
    }

    /// The rule of a token that ends in `state`, if that is certain.
    pub(crate) fn rule(&self, state: StateId) -> Option<usize> {
        self.winners.certain_rule(state)
    }
}
