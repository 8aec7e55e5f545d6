//! Which engines search for a pattern: plain data, decided from the pattern's structure.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::columns::Columns;
use super::dfa;
use super::margins::Margins;
use super::nfa::{self, Simulation};
use super::prefilter::Prefilter;
use super::runs::Runs;
use super::sparse::Sparse;
use super::structure::{fixed_length, names, opening, parts};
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
const LAYOUT: u8 = 2;

/// The least that the subset construction spends on a transition.
const TRANSITION_WORK: usize = 24;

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
    /// In place of `anchored`.
    pub(super) sparse: Option<Sparse>,
    pub(super) unanchored: Option<Table>,
    pub(super) reverse: Option<Table>,
    pub(super) margins: Margins,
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
        // An NFA over bytes is several times larger, so it is a gain only if it never has to run.
        if is_list_of_ideographs(&hir, &nfa) {
            let mut budget = budget.clone();
            let over_bytes = thompson::construct(&hir, Unit::Byte, Groups::Capture, &mut budget)
                .and_then(|nfa| Plan::for_nfa(pattern, &hir, &nfa, budget));
            if let Ok(plan @ Plan { simulation: None, .. }) = over_bytes {
                return Ok(plan);
            }
        }
        Plan::for_nfa(pattern, &hir, &nfa, budget)
    }

    /// The engines whose symbols are those of `nfa`.
    fn for_nfa(pattern: &Pattern, hir: &Hir, nfa: &Nfa, mut budget: Budget) -> Result<Plan> {
        let alphabet = nfa.alphabet(&mut budget)?;
        budget.spend(nfa.sets().len() * alphabet.len())?;
        let is_text = pattern.unit() == Unit::Char;
        let columns = Columns::new(alphabet, nfa.sets(), nfa.looks(), is_text)?;
        let (properties, parts, names) = (hir.properties(), parts(hir), names(hir));
        let mut plan = Plan {
            pattern: pattern.text(),
            margins: Margins::of(hir, names.len()),
            names,
            static_groups: properties.static_explicit_captures_len().map(|groups| groups + 1),
            anchor: match (properties.look_set_prefix(), properties.look_set_suffix()) {
                (prefix, _) if prefix.contains(Look::Start) => Anchor::Start,
                (_, suffix) if suffix.contains(Look::End) => Anchor::End,
                _ => Anchor::Anywhere,
            },
            length: fixed_length(hir),
            literal: match hir.kind() {
                HirKind::Literal(literal) => literal.0.to_vec(),
                _ => Vec::new(),
            },
            opening: opening(parts[0], &columns).unwrap_or_default(),
            needs_context: nfa::needs_context(nfa),
            runs: Runs::choose(&parts, &columns),
            columns,
            prefilter: None,
            anchored: None,
            sparse: None,
            unanchored: None,
            reverse: None,
            tagged: None,
            simulation: None,
        };
        if !plan.needs_context {
            plan.determinize(nfa, &budget.limits);
        }
        if plan.reads_forwards() && plan.anchor != Anchor::Start {
            plan.prefilter = Prefilter::choose(&parts, plan.can_attempt());
        }
        let simulation = Simulation::new(nfa, &plan.columns, &mut budget)?;
        plan.simulation = plan.needs(&simulation).then_some(simulation);
        Ok(plan)
    }

    /// Builds the DFAs that this kind of pattern can use, as far as each fits its allowance.
    fn determinize(&mut self, nfa: &Nfa, limits: &Limits) {
        let (columns, budget) = (&self.columns, &self.allowance(nfa, limits, 0));
        if self.anchor == Anchor::End {
            self.reverse = dfa::reverse(nfa, columns, budget.clone()).ok();
        }
        // A list of words has up to a state for each of its bytes.
        if self.reads_forwards()
            && let Ok(dfa) = dfa::forwards(nfa, self.allowance(nfa, limits, self.pattern.len()))
        {
            let has_full_table = budget.limits.check(Limit::DfaStates, dfa.len() - 1).is_ok();
            if has_full_table && !Sparse::suits(&dfa) {
                self.anchored = Some(dfa::anchored(&dfa, columns));
            } else {
                self.sparse = Sparse::new(&dfa, columns);
            }
            // The unanchored DFA has at least as many states, and a transition in every cell.
            if self.anchor == Anchor::Anywhere
                && has_full_table
                && budget.clone().spend(TRANSITION_WORK * dfa.next.len()).is_ok()
            {
                self.unanchored = dfa::unanchored(nfa, columns, budget.clone()).ok();
            }
        }
        if self.unanchored.is_some() && self.length.is_none() {
            self.reverse = dfa::reverse(nfa, columns, budget.clone()).ok();
            self.unanchored.take_if(|_| self.reverse.is_none());
        }
        // A tagged DFA is at least as large as the anchored one.
        if self.must_find_groups() && (self.can_attempt() || !self.reads_forwards()) {
            self.tagged = Tagged::new(nfa, columns, self.names.len(), budget.clone());
        }
    }

    /// Whether matches are found by an automaton that reads from left to right.
    pub(super) fn reads_forwards(&self) -> bool {
        self.runs.is_none() && !(self.anchor == Anchor::End && self.reverse.is_some())
    }

    /// Whether there is a DFA for a match at a given position.
    pub(super) fn can_attempt(&self) -> bool {
        self.anchored.is_some() || self.sparse.is_some()
    }

    /// Whether it takes an automaton to find the groups of a match.
    pub(super) fn must_find_groups(&self) -> bool {
        self.names.len() > 1 && self.margins.is_empty()
    }

    /// Whether any haystack could leave work that only `simulation` can do. If the length of a match
    /// is bounded, an attempt at every position costs no more than that would.
    fn needs(&self, simulation: &Simulation) -> bool {
        let attempts_will_do =
            self.can_attempt() && (simulation.unbounded == 0 || self.anchor == Anchor::Start);
        (self.reads_forwards() && !attempts_will_do)
            || (self.must_find_groups() && self.tagged.is_none())
    }

    /// What one DFA may cost, with `more_states` than most get. It grows with the NFA, so a long
    /// pattern fits and an exponential one is given up within a fraction of a second. Raising
    /// `max_states` raises it in proportion.
    fn allowance(&self, nfa: &Nfa, limits: &Limits, more_states: usize) -> Budget {
        let scale = limits.get(Limit::Work) / Limits::default().get(Limit::Work);
        let states = (1000 + 4 * nfa.states.len()).min((1 << 20) / self.columns.len());
        let states = states.saturating_mul(scale).min(MOST_STATES) + more_states;
        let size = (nfa.states.len() + 100 * self.names.len()).min(20_000);
        let work = (2_000_000 + 400 * size).saturating_mul(scale);
        let work = work.saturating_add(more_states.saturating_mul(1000));
        let mut budget =
            Budget::new(&Limits::with_max_states(states.min(limits.get(Limit::DfaStates))));
        let surplus = budget.limits.get(Limit::Work).saturating_sub(work);
        budget.spend(surplus).expect("the surplus is part of the budget");
        budget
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
        writer.optional(self.sparse.as_ref(), Sparse::write);
        self.margins.write(&mut writer);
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
    if is_ascii && may_read_bytes(hir, &nfa) {
        nfa.unit = Unit::Byte;
    }
    Ok(nfa)
}

/// Whether bytes give the same matches as characters, and to a DFA all that its assertions need.
fn may_read_bytes(hir: &Hir, nfa: &Nfa) -> bool {
    hir.properties().minimum_len() > Some(0) && !nfa.looks().contains_word_unicode()
}

/// Whether a column for each character would be more columns than one for each byte, as in a list of
/// Chinese words.
fn is_list_of_ideographs(hir: &Hir, nfa: &Nfa) -> bool {
    nfa.unit == Unit::Char
        && nfa.sets().len() > 256
        && nfa.sets().iter().all(|set| set.ranges().len() <= 4)
        && hir.properties().maximum_len().is_some()
        && may_read_bytes(hir, nfa)
}
