//! One mode of a lexer's DFA, as the planners of the scanner and the pretokenizer see it.

use super::self_loops::SelfLoops;
use crate::automaton::StateId;
use crate::automaton::alphabet::ClassId;
use crate::automaton::dfa::DEAD;
use crate::lexer::grammar::Grammar;
use crate::lexer::matches;
use crate::lexer::winners::Winners;

/// The edges out of a state: each target, and the classes that lead there.
pub type Edges = Vec<(StateId, Vec<ClassId>)>;

/// What a token is that ends in some state.
#[derive(Clone, Copy)]
pub enum Exit {
    Rule(usize),
    /// This rule, unless the text is a keyword.
    Host(usize),
    /// A match of this rule is dropped.
    Restart(usize),
    /// The token is the last match, or an error.
    BackUp,
    GiveUp,
}

/// What the accelerators of one mode are made from.
pub struct ModeDfa<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) winners: &'a Winners,
    pub(super) loops: &'a SelfLoops,
    pub(super) mode: usize,
    /// For each rule, whether a match of it may be a keyword.
    pub(super) is_host: Vec<bool>,
}

impl ModeDfa<'_> {
    fn starts(&self) -> Vec<StateId> {
        matches::starts(self.grammar, &self.winners.dfa, self.mode)
    }

    /// The edges out of the start that do not depend on what lies behind.
    pub(super) fn first_edges(&self) -> Edges {
        let (starts, dfa) = (self.starts(), &self.winners.dfa);
        let mut edges = dfa.edges(starts[0]);
        edges.retain_mut(|(target, classes)| {
            classes
                .retain(|&class| starts.iter().all(|&start| dfa.target(start, class) == *target));
            !classes.is_empty()
        });
        edges
    }

    /// What a token that can go no farther than `state` is. The dead state stands for the start.
    pub(super) fn exit(&self, state: StateId) -> Exit {
        let dfa = &self.winners.dfa;
        match self.winners.certain_rule(state) {
            Some(rule) if self.is_host[rule] => Exit::Host(rule),
            Some(rule) if self.grammar.rules[rule].is_trivia => Exit::Restart(rule),
            Some(rule) => Exit::Rule(rule),
            None if dfa.has_output(state) => Exit::GiveUp,
            None if state == DEAD && self.starts().windows(2).any(|two| two[0] != two[1]) => {
                Exit::GiveUp
            }
            None => Exit::BackUp,
        }
    }
}
