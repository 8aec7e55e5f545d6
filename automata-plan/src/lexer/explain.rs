//! Which of the three ways takes each rule of a lexer, and why.

use super::grammar::Grammar;
use super::keywords::MAX_LENGTH;
use super::plan::costs::MAX_SCANNER_STATES_OF_MODE;
use super::plan::mode_dfa::Exit;
use super::plan::pretokenizer::Piece;
use super::plan::scanner::{Node, Step};
use super::plan::{Accelerators, Plan};
use super::winners::Winners;
use crate::collections::lists::CollectVec;

/// The quickest way that takes some matches of a rule.
pub struct Way {
    /// `pretokenizer`, `scanner` or `automaton`, or `none` if the rule never wins.
    pub name: &'static str,
    pub reason: String,
}

/// What the plan says of one rule.
#[derive(Clone, Default)]
struct Facts {
    can_win: bool,
    is_conditional: bool,
    is_scanned: bool,
    piece: Option<Piece>,
    /// If it is hashed: the length of its shortest spelling.
    keyword: Option<usize>,
}

/// A way for each rule.
pub fn ways(grammar: &Grammar, winners: &Winners, plan: &Plan) -> Vec<Way> {
    let facts = facts(grammar, winners, &plan.accelerators);
    let way = |(rule, facts): (usize, Facts)| {
        let (name, reason) = way(grammar, &plan.accelerators, rule, &facts);
        let rest = if facts.is_conditional && name != "automaton" {
            "; where an assertion or a trailing context decides, the automaton takes over"
        } else {
            ""
        };
        Way { name, reason: reason + rest }
    };
    facts.into_iter().enumerate().map(way).collect_vec()
}

fn way(
    grammar: &Grammar,
    plan: &Accelerators,
    rule: usize,
    facts: &Facts,
) -> (&'static str, String) {
    let mut patterns = grammar.rules[rule].language.patterns();
    let is_one_byte = patterns.all(|tree| tree.max_len() == Some(1));
    let (name, reason) = match *facts {
        Facts { can_win: false, .. } => ("none", "it never wins"),
        Facts { keyword: Some(length), .. } if length > MAX_LENGTH => {
            return (
                "automaton",
                format!("a keyword of over {MAX_LENGTH} bytes does not fit the hash table"),
            );
        }
        Facts { piece: Some(piece), .. } => (
            "pretokenizer",
            match piece {
                Piece::Skipped => "white space is stepped over",
                Piece::Run => "its first byte tells the rule of a whole run",
                Piece::Hashed => "its text is in the hash table",
                Piece::Byte if is_one_byte => "it is one byte",
                Piece::Byte => "where it is one byte; the scanner reads longer matches",
            },
        ),
        Facts { is_scanned: true, .. } if plan.pretokenizer.is_none() => {
            ("scanner", "this lexer has no pretokenizer, which pays only where there are names")
        }
        Facts { is_scanned: true, .. } if !grammar.is_active(rule, 0) => {
            ("scanner", "the pretokenizer covers only the mode `main`")
        }
        Facts { is_scanned: true, .. } => {
            ("scanner", "its end cannot be told from two neighbouring bytes")
        }
        Facts { is_conditional: true, .. } => {
            ("automaton", "an assertion or a trailing context decides it")
        }
        _ => {
            let limit = MAX_SCANNER_STATES_OF_MODE;
            let reason = format!(
                "the scanner has no code for it: it starts with an assertion, or is past the first {limit} states"
            );
            return ("automaton", reason);
        }
    };
    (name, reason.into())
}

fn facts(grammar: &Grammar, winners: &Winners, plan: &Accelerators) -> Vec<Facts> {
    let mut facts = vec![Facts::default(); grammar.rules.len()];
    for row in &winners.rows {
        let is_conditional = Winners::certain_in(row).is_none();
        for rule in winners.rules_in(row) {
            facts[rule].can_win = true;
            facts[rule].is_conditional |= is_conditional;
        }
    }
    for scanner in &plan.scanners {
        let note = &mut |rule: usize| facts[rule].is_scanned = true;
        scanner.tests.iter().flatten().for_each(|step| visit_step(step, note));
        scanner.blocks.iter().chain([&scanner.root]).for_each(|node| visit_node(node, note));
    }
    for (keyword, length) in &plan.keywords {
        let is_scanned = keyword.hosts.iter().any(|&host| facts[host].is_scanned);
        let facts = &mut facts[keyword.rule];
        (facts.can_win, facts.is_scanned, facts.keyword) = (true, is_scanned, Some(*length));
    }
    for &(rule, piece) in plan.pretokenizer.iter().flat_map(|plan| &plan.pieces) {
        facts[rule].piece = facts[rule].piece.max(Some(piece));
    }
    facts
}

/// Notes each rule that a scan which enters `node` can end in.
fn visit_node(node: &Node, note: &mut dyn FnMut(usize)) {
    if let Exit::Rule(rule) | Exit::Host(rule) | Exit::Restart(rule) = node.otherwise {
        note(rule);
    }
    node.arms.iter().for_each(|arm| visit_step(&arm.step, note));
}

fn visit_step(step: &Step, note: &mut dyn FnMut(usize)) {
    match step {
        Step::Enter(node) => visit_node(node, note),
        Step::Expect(_, then) => visit_step(then, note),
        Step::Continue(_) | Step::Break(_) | Step::GiveUp => {}
    }
}
