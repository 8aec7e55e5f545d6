//! Longest match the naive way: at each position, ask the regex crate's engines about every rule.

use std::collections::HashSet;
use std::ops::Range;

use regex_automata::hybrid::dfa::DFA;
use regex_automata::nfa::thompson::{self, State, pikevm};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};
use test_support::backtracking::Naive;

/// The number of a rule, or an error, and the span.
pub type Token = (Result<usize, ()>, Range<usize>);

const MAX_DEPTH: usize = 3;

#[derive(Clone, Copy, Debug)]
pub enum Language {
    Is(&'static str),
    Or(&'static Language, &'static Language),
    And(&'static Language, &'static Language),
    Minus(&'static Language, &'static Language),
    /// `left & !right`, which unlike `Minus` holds only UTF-8.
    AndNot(&'static Language, &'static Language),
}

#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub language: Language,
    pub priority: usize,
    pub followed_by: Option<Language>,
    pub not_followed_by: Option<Language>,
    pub modes: &'static [usize],
    pub push: Option<usize>,
    pub pop: bool,
    pub is_skip: bool,
}

pub fn rule(language: Language, priority: usize) -> Rule {
    let (followed_by, not_followed_by, push, pop, is_skip) = Default::default();
    Rule { language, priority, followed_by, not_followed_by, modes: &[0], push, pop, is_skip }
}

pub struct Oracle {
    rules: Vec<Rule>,
    is_text: bool,
    engines: Vec<(&'static str, pikevm::PikeVM, pikevm::Cache)>,
    /// An automaton for each rule that dies when no match can begin, if the rules are so simple.
    prefixes: Option<Vec<DFA>>,
}

impl Oracle {
    pub fn new(rules: &[Rule], is_text: bool) -> Self {
        let automaton = |rule: &Rule| {
            let (Language::Is(pattern), None, None) =
                (rule.language, rule.followed_by, rule.not_followed_by)
            else {
                return None;
            };
            (!looks_around(pattern)).then_some(())?;
            let nfa = Some(nfa(pattern)).filter(|nfa| nfa.look_set_any().is_empty())?;
            DFA::builder().build_from_nfa(nfa).ok()
        };
        Oracle {
            rules: rules.to_vec(),
            is_text,
            engines: Vec::new(),
            prefixes: rules.iter().map(automaton).collect(),
        }
    }

    /// The tokens of `input`. Where the length of an error is beyond this oracle, it checks only
    /// that there is one, and takes the length from `claimed`.
    pub fn tokens(&mut self, input: &[u8], claimed: &[Token]) -> Vec<Token> {
        let (mut tokens, mut stack, mut start) = (Vec::new(), vec![0], 0);
        while start < input.len() {
            let mode = stack[stack.len() - 1];
            let Some((end, index)) = self.longest(input, start, mode) else {
                let claimed = claimed.get(tokens.len()).map_or(0, |token| token.1.end);
                let mut end = self.viable(input, start, mode).unwrap_or(claimed).max(start + 1);
                while self.is_text && input.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
                    end += 1;
                }
                tokens.push((Err(()), std::mem::replace(&mut start, end)..end));
                continue;
            };
            let rule = self.rules[index];
            let kept = stack.len() - usize::from(rule.pop);
            if kept == 0 || (rule.push.is_some() && kept > MAX_DEPTH) {
                tokens.push((Err(()), start..end));
            } else {
                stack.splice(kept.., rule.push);
                tokens.extend((!rule.is_skip).then_some((Ok(index), start..end)));
            }
            start = end;
        }
        tokens
    }

    fn longest(&mut self, input: &[u8], start: usize, mode: usize) -> Option<(usize, usize)> {
        let mut found = Vec::new();
        for (index, rule) in
            self.rules.clone().iter().enumerate().filter(|r| r.1.modes.contains(&mode))
        {
            let ends = self.ends(rule.language, Some(rule), input, start);
            let end = ends.into_iter().rev().find(|&end| self.may_end(rule, input, end));
            found.extend(end.map(|end| (end, rule.priority, index)));
        }
        found.into_iter().max().map(|(end, _, index)| (end, index))
    }

    fn may_end(&mut self, rule: &Rule, input: &[u8], end: usize) -> bool {
        let mut follows = |context| !self.ends(context, None, input, end).is_empty();
        rule.followed_by.is_none_or(&mut follows) && !rule.not_followed_by.is_some_and(follows)
    }

    /// Every end of a match that begins at `start`, in order. Lazy repeats grow until they reach the
    /// trailing context of `rule`, except in a language that is excluded.
    fn ends(
        &mut self,
        language: Language,
        rule: Option<&Rule>,
        input: &[u8],
        start: usize,
    ) -> Vec<usize> {
        let (left, right, right_rule) = match language {
            Language::Is(pattern) => return self.pattern_ends(pattern, rule, input, start),
            Language::Or(left, right) | Language::And(left, right) => (left, right, rule),
            Language::Minus(left, right) | Language::AndNot(left, right) => (left, right, None),
        };
        let left = self.ends(*left, rule, input, start);
        let right = self.ends(*right, right_rule, input, start);
        let holds = |end: &usize| match (language, left.contains(end), right.contains(end)) {
            (Language::Or(..), left, right) => left || right,
            (Language::And(..), left, right) => left && right,
            (Language::Minus(..), left, right) => left && !right,
            (_, left, right) => left && !right && str::from_utf8(&input[start..*end]).is_ok(),
        };
        (start..=input.len()).filter(holds).collect()
    }

    fn pattern_ends(
        &mut self,
        pattern: &'static str,
        rule: Option<&Rule>,
        input: &[u8],
        start: usize,
    ) -> Vec<usize> {
        if looks_around(pattern) {
            let mut ends = Naive::new(pattern).ends(input, start);
            if is_lazy(&without_look_around(pattern)) {
                return self.unbeaten(ends, rule, input);
            }
            ends.sort_unstable();
            return ends;
        }
        let known = self.engines.iter().position(|engine| engine.0 == pattern);
        let index = known.unwrap_or_else(|| {
            let mut builder = pikevm::Builder::new();
            let builder = builder.configure(pikevm::Config::new().match_kind(MatchKind::All));
            let engine = builder.build_from_nfa(nfa(pattern)).unwrap();
            self.engines.push((pattern, engine.clone(), engine.create_cache()));
            self.engines.len() - 1
        });
        if is_lazy(pattern) {
            let ends = preferred_ends(self.engines[index].1.get_nfa(), input, start);
            return self.unbeaten(ends, rule, input);
        }
        let (_, engine, cache) = &mut self.engines[index];
        let (mut ends, mut limit) = (Vec::new(), input.len() + 1);
        while limit > start
            && let search = Input::new(input).range(start..limit - 1).anchored(Anchored::Yes)
            && let Some(found) = engine.find(cache, search)
        {
            limit = found.end();
            ends.insert(0, limit);
        }
        ends
    }

    /// Those of the preferred `ends` that count, in order. One is out of the race once a shorter one
    /// that is preferred has counted.
    fn unbeaten(&mut self, mut ends: Vec<usize>, rule: Option<&Rule>, input: &[u8]) -> Vec<usize> {
        let mut shortest = usize::MAX;
        ends.retain(|&end| {
            let counts = end < shortest && rule.is_none_or(|rule| self.may_end(rule, input, end));
            if counts {
                shortest = end;
            }
            counts
        });
        ends.reverse();
        ends
    }

    /// The end of the longest run of bytes that could still begin a token.
    fn viable(&self, input: &[u8], start: usize, mode: usize) -> Option<usize> {
        let length = |dfa: &DFA| {
            let cache = &mut dfa.create_cache();
            let search = Input::new(&input[start..]).anchored(Anchored::Yes);
            let mut state = dfa.start_state_forward(cache, &search).unwrap();
            let survives = |&&byte: &&u8| {
                state = dfa.next_state(cache, state, byte).unwrap();
                !state.is_dead()
            };
            input[start..].iter().take_while(survives).count()
        };
        let active = self.prefixes.as_ref()?.iter().zip(&self.rules);
        let active = active.filter(|(_, rule)| rule.modes.contains(&mode));
        Some(start + active.map(|(dfa, _)| length(dfa)).max().unwrap_or(0))
    }
}

fn looks_around(pattern: &str) -> bool {
    without_look_around(pattern) != pattern
}

fn without_look_around(pattern: &str) -> String {
    let start = ["(?=", "(?!", "(?<"].iter().filter_map(|opener| pattern.find(opener)).min();
    let Some((before, rest)) = start.map(|start| pattern.split_at(start)) else {
        return pattern.into();
    };
    let mut depth = 0;
    let end = rest.find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    });
    format!("{before}(?:){}", without_look_around(&rest[end.unwrap() + 1..]))
}

fn is_lazy(pattern: &str) -> bool {
    ["*?", "+?", "??", "}?"].iter().any(|repeat| pattern.contains(repeat))
}

/// The ends of the matches at `start`, in the order in which a backtracking engine comes to them.
fn preferred_ends(nfa: &thompson::NFA, input: &[u8], start: usize) -> Vec<usize> {
    let (mut ends, mut tried) = (Vec::new(), HashSet::new());
    let mut stack = vec![(nfa.start_anchored(), start)];
    while let Some((state, at)) = stack.pop() {
        if !tried.insert((state, at)) {
            continue;
        }
        let read = |next: Option<_>| next.map(|next| (next, at + 1));
        match nfa.state(state) {
            State::ByteRange { trans } => {
                stack.extend(read(trans.matches(input, at).then_some(trans.next)));
            }
            State::Sparse(edges) => stack.extend(read(edges.matches(input, at))),
            State::Dense(edges) => stack.extend(read(edges.matches(input, at))),
            State::Look { look, next } => {
                stack.extend(nfa.look_matcher().matches(*look, input, at).then_some((*next, at)));
            }
            State::Union { alternates } => {
                stack.extend(alternates.iter().rev().map(|&next| (next, at)));
            }
            State::BinaryUnion { alt1, alt2 } => stack.extend([(*alt2, at), (*alt1, at)]),
            State::Capture { next, .. } => stack.push((*next, at)),
            State::Match { .. } => ends.push(at),
            State::Fail => {}
        }
    }
    ends
}

fn nfa(pattern: &str) -> thompson::NFA {
    let mut compiler = thompson::Compiler::new();
    compiler
        .syntax(syntax::Config::new().utf8(false))
        .configure(thompson::Config::new().utf8(false));
    compiler.build(pattern).unwrap()
}
