//! Which engines search for a pattern: plain data, decided from the pattern's structure.

use regex_syntax::hir::{Hir, HirKind, Look, Repetition};

use super::columns::Columns;
use super::dfa;
use super::nfa::{self, Simulation};
use super::prefilter::Prefilter;
use super::runs::Runs;
use super::table::{MOST_STATES, Table};
use super::tagged::Tagged;
use super::writer::Writer;
use crate::automaton::nfa::Nfa;
use crate::automaton::symbols::Unit;
use crate::automaton::thompson::{self, Groups};
use crate::error::Result;
use crate::limits::{Budget, Limit, Limits};
use crate::syntax::regex::Flags;
use crate::syntax::{self, Pattern};

/// The first byte of a program, which the runtime checks.
const LAYOUT: u8 = 1;

/// Where all the matches of a pattern lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Anchor {
    Anywhere,
    Start,
    End,
}

pub(crate) struct Plan {
    pattern: String,
    /// The name of each group, or nothing.
    pub(super) names: Vec<String>,
    static_groups: Option<usize>,
    pub(super) anchor: Anchor,
    /// The length of every match, if they have one.
    pub(super) length: Option<usize>,
    /// The only string that matches, or nothing.
    pub(super) literal: Vec<u8>,
    /// If the pattern opens with an unbounded repeat of a class, whether each column is in it.
    opening: Vec<u8>,
    pub(super) columns: Columns,
    /// Whether the pattern is one that no DFA of any size could run.
    pub(super) needs_context: bool,
    pub(super) runs: Option<Runs>,
    pub(super) prefilter: Option<Prefilter>,
    pub(super) anchored: Option<Table>,
    pub(super) unanchored: Option<Table>,
    pub(super) reverse: Option<Table>,
    pub(super) tagged: Option<Tagged>,
    pub(super) simulation: Option<Simulation>,
}

impl Plan {
    /// Only the pattern and its NFA must fit `limits`. A DFA that does not is done without.
    pub(crate) fn choose(pattern: &Pattern, limits: &Limits) -> Result<Plan> {
        let is_text = pattern.unit() == Unit::Char;
        let look_around_help =
            Some("match the context too, and put the part that you want in a group");
        let flags = Flags { only_utf8: is_text, look_around_help, ..Flags::default() };
        let hir = syntax::regex::parse(pattern, flags, limits)?;
        let mut budget = Budget::new(limits);
        let nfa = construct(&hir, is_text, &mut budget)?;
        let alphabet = nfa.alphabet(&mut budget)?;
        budget.spend(nfa.sets().len() * alphabet.len())?;
        let columns = Columns::new(alphabet, nfa.sets(), nfa.looks(), is_text)?;
        let (properties, parts) = (hir.properties(), parts(&hir));
        let mut plan = Plan {
            pattern: pattern.text(),
            names: names(&hir),
            static_groups: properties.static_explicit_captures_len().map(|groups| groups + 1),
            anchor: match (properties.look_set_prefix(), properties.look_set_suffix()) {
                (prefix, _) if prefix.contains(Look::Start) => Anchor::Start,
                (_, suffix) if suffix.contains(Look::End) => Anchor::End,
                _ => Anchor::Anywhere,
            },
            length: properties.maximum_len().filter(|&most| Some(most) == properties.minimum_len()),
            literal: match hir.kind() {
                HirKind::Literal(literal) => literal.0.to_vec(),
                _ => Vec::new(),
            },
            opening: opening(parts[0], &columns).unwrap_or_default(),
            needs_context: nfa::needs_context(&nfa),
            runs: Runs::choose(&parts, &columns),
            columns,
            prefilter: None,
            anchored: None,
            unanchored: None,
            reverse: None,
            tagged: None,
            simulation: None,
        };
        if !plan.needs_context {
            plan.determinize(&nfa, &allowance(&nfa, &plan, limits));
        }
        if plan.reads_forwards() && plan.anchor != Anchor::Start {
            plan.prefilter = Prefilter::choose(&parts, plan.anchored.is_some());
        }
        let simulation = Simulation::new(&nfa, &plan.columns, &mut budget)?;
        plan.simulation = plan.needs(&simulation).then_some(simulation);
        Ok(plan)
    }

    /// Builds the DFAs that this kind of pattern can use, as far as each fits `budget`.
    fn determinize(&mut self, nfa: &Nfa, budget: &Budget) {
        let columns = &self.columns;
        if self.anchor == Anchor::End {
            self.reverse = dfa::reverse(nfa, columns, budget.clone()).ok();
        }
        if self.reads_forwards() {
            self.anchored = dfa::anchored(nfa, columns, budget.clone()).ok();
        }
        if self.anchor == Anchor::Anywhere && self.anchored.is_some() {
            self.unanchored = dfa::unanchored(nfa, columns, budget.clone()).ok();
        }
        if self.unanchored.is_some() && self.length.is_none() {
            self.reverse = dfa::reverse(nfa, columns, budget.clone()).ok();
            self.unanchored.take_if(|_| self.reverse.is_none());
        }
        // A tagged DFA is at least as large as the anchored one.
        if self.names.len() > 1 && (self.anchored.is_some() || !self.reads_forwards()) {
            self.tagged = Tagged::new(nfa, columns, self.names.len(), budget.clone());
        }
    }

    /// Whether matches are found by an automaton that reads from left to right.
    pub(super) fn reads_forwards(&self) -> bool {
        self.runs.is_none() && !(self.anchor == Anchor::End && self.reverse.is_some())
    }

    /// Whether any haystack could leave work that only `simulation` can do.
    fn needs(&self, simulation: &Simulation) -> bool {
        let to_find = match self.anchor {
            Anchor::Start => self.anchored.is_none(),
            Anchor::Anywhere | Anchor::End => self.unanchored.is_none() || simulation.unbounded > 0,
        };
        (self.reads_forwards() && to_find) || (self.names.len() > 1 && self.tagged.is_none())
    }

    pub(crate) fn is_text(&self) -> bool {
        self.columns.is_text
    }

    /// What the runtime's `Program::read` takes.
    pub(crate) fn to_bytes(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        writer.array(&[LAYOUT]);
        writer.bytes(self.pattern.as_bytes());
        writer.bytes(self.names.join(",").as_bytes());
        writer.number(self.names.len());
        writer.optional(self.static_groups, |groups, writer| writer.number(groups));
        writer.flag(self.is_text());
        writer.flag(self.anchor == Anchor::Start);
        writer.flag(self.anchor == Anchor::End);
        writer.optional(self.length, |length, writer| writer.number(length));
        writer.bytes(&self.literal);
        writer.bytes(&self.opening);
        self.columns.write(&mut writer);
        self.simulation.as_ref().unwrap_or(&Simulation::default()).write(&mut writer);
        writer.optional(self.runs.as_ref(), Runs::write);
        writer.optional(self.prefilter.as_ref(), Prefilter::write);
        for table in [&self.anchored, &self.unanchored, &self.reverse] {
            writer.optional(table.as_ref(), Table::write);
        }
        writer.optional(self.tagged.as_ref(), Tagged::write);
        writer.0
    }
}

/// The NFA over characters, which keeps Unicode classes small, unless bytes are needed or as good.
fn construct(hir: &Hir, is_text: bool, budget: &mut Budget) -> Result<Nfa> {
    // An empty match may lie inside a character in a haystack of bytes, but not in a `str`.
    let may_be_empty = hir.properties().minimum_len() <= Some(0);
    let unit = if may_be_empty && !is_text { Unit::Byte } else { thompson::unit_of(hir) };
    let mut nfa = thompson::construct(hir, unit, Groups::Capture, budget)?;
    let is_ascii = nfa.sets().iter().flat_map(|set| set.ranges()).all(|range| range.1 < 0x80);
    if is_ascii && !may_be_empty && !nfa.looks().contains_word_unicode() {
        nfa.unit = Unit::Byte;
    }
    Ok(nfa)
}

/// What one DFA may cost. It grows with the NFA, so a long pattern fits and an exponential one is
/// given up within a fraction of a second. Raising `max_states` raises it in proportion.
fn allowance(nfa: &Nfa, plan: &Plan, limits: &Limits) -> Budget {
    let scale = limits.get(Limit::Work) / Limits::default().get(Limit::Work);
    let states =
        (1000 + 4 * nfa.states.len()).min((1 << 20) / plan.columns.len()).saturating_mul(scale);
    let states = states.min(MOST_STATES).min(limits.get(Limit::DfaStates));
    let size = (nfa.states.len() + 100 * plan.names.len()).min(20_000);
    let work = (2_000_000 + 400 * size).saturating_mul(scale);
    let mut budget = Budget::new(&Limits::with_max_states(states));
    let surplus = budget.limits.get(Limit::Work).saturating_sub(work);
    budget.spend(surplus).expect("the surplus is part of the budget");
    budget
}

/// `hir` and everything in it.
pub(super) fn nodes(hir: &Hir) -> impl Iterator<Item = &Hir> {
    let mut stack = vec![hir];
    std::iter::from_fn(move || stack.pop().inspect(|node| stack.extend(node.kind().subs())))
}

/// `hir` as a row of parts, none of which is a group or a concatenation.
fn parts(hir: &Hir) -> Vec<&Hir> {
    let (mut parts, mut stack) = (Vec::new(), vec![hir]);
    while let Some(node) = stack.pop() {
        match node.kind() {
            HirKind::Concat(_) | HirKind::Capture(_) => {
                stack.extend(node.kind().subs().iter().rev())
            }
            _ => parts.push(node),
        }
    }
    parts
}

/// The columns of the class that `part` repeats without bound. Wherever a match starts inside a run
/// of them, one starts at the beginning of the run too.
fn opening(part: &Hir, columns: &Columns) -> Option<Vec<u8>> {
    let HirKind::Repetition(Repetition { max: None, sub, .. }) = part.kind() else { return None };
    let HirKind::Class(class) = sub.kind() else { return None };
    let is_one_symbol = columns.alphabet.unit() == Unit::Char || class.maximum_len() == Some(1);
    is_one_symbol.then(|| columns.members(class))
}

fn names(hir: &Hir) -> Vec<String> {
    let mut names = vec![String::new()];
    for node in nodes(hir) {
        if let HirKind::Capture(group) = node.kind() {
            let index = group.index as usize;
            names.resize(names.len().max(index + 1), String::new());
            names[index] = group.name.as_deref().unwrap_or_default().to_string();
        }
    }
    names
}
