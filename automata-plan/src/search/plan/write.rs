//! A plan as the two byte strings of generated code. `automata-format` says what is in each.

use automata_format::search::meaning::{self, Meaning};
use automata_format::search::program::{ProgramParts, finder, group_finder, unanchored};

use super::Plan;
use super::backtracker::Backtracker;
use super::prefilter::Prefilter;
use super::strategy::{Finder, GroupFinder, Strategy, Unanchored};
use super::structure::Anchor;

pub struct Strings {
    /// Frozen. It is linked only if the file is stale.
    pub meaning: Vec<u8>,
    /// What stands behind the gate.
    pub program: Vec<u8>,
}

impl Plan {
    pub fn to_bytes(&self) -> Strings {
        self.with_rules(&[])
    }

    /// [`to_bytes`](Self::to_bytes), for the union of a set whose meaning has these `rules` too.
    pub(in crate::search) fn with_rules(&self, rules: &[u8]) -> Strings {
        let (facts, classes) = (self.facts.to_bytes(), self.columns.to_bytes());
        let nfa = self.nfa.to_bytes(&classes, self.facts.anchor == Anchor::Start);
        let meaning = Meaning {
            facts: meaning::Facts(&facts),
            classes: meaning::Classes(&classes),
            nfa: meaning::Nfa(&nfa),
            rules: meaning::Rules(rules),
        };
        Strings { meaning: meaning.to_bytes(), program: self.program(&facts, &nfa) }
    }

    fn program(&self, facts: &[u8], nfa: &[u8]) -> Vec<u8> {
        let Strategy { screen, prefilter, backtracker, .. } = &self.strategy;
        let (finder_kind, finder) = match &self.strategy.finder {
            Finder::Literal(literal) => (finder::LITERAL, literal.clone()),
            Finder::Anchored(table) => (finder::ANCHORED, table.bytes.clone()),
            Finder::Comb(comb) => (finder::COMB, comb.to_bytes()),
            Finder::ClassRuns(runs) => (finder::CLASS_RUNS, runs.to_bytes()),
            Finder::Backward(table) => (finder::BACKWARD, table.bytes.clone()),
            Finder::NoDfa(_) => (finder::NO_DFA, Vec::new()),
        };
        let (group_finder_kind, group_finder) = match &self.strategy.groups {
            GroupFinder::FixedTags(tags) => (group_finder::FIXED_TAGS, tags.to_bytes()),
            GroupFinder::Tagged(tagged) => (group_finder::TAGGED, tagged.to_bytes()),
            GroupFinder::NoDfa => (group_finder::NO_DFA, Vec::new()),
        };
        let (mut forward, mut reverse) = (Vec::new(), Vec::new());
        let unanchored_kind = match &self.strategy.unanchored {
            Unanchored::NotNeeded => unanchored::NOT_NEEDED,
            Unanchored::PikeVm => unanchored::PIKE_VM,
            Unanchored::LazyDfa => unanchored::LAZY_DFA,
            Unanchored::Dfas(first, second) => {
                forward = first.bytes.clone();
                reverse = second.as_ref().map_or(Vec::new(), |it| it.bytes.clone());
                unanchored::DFAS
            }
        };
        let mut starts = Vec::new();
        if let Some(first_bytes) = screen.first_bytes.filter(|_| screen.min_length > 0) {
            starts.resize(256, 0);
            first_bytes.iter().for_each(|byte| starts[usize::from(byte)] = 1);
        }
        ProgramParts {
            finder_kind,
            group_finder_kind,
            unanchored_kind,
            tiles: matches!(&self.strategy.finder, Finder::Anchored(table) if table.tiles),
            min_length: screen.min_length,
            max_haystack: screen.max_length,
            facts,
            symbols: &self.symbols.to_bytes(&self.columns),
            starts: &starts,
            prefilter: &prefilter.as_ref().map_or(Vec::new(), Prefilter::to_bytes),
            finder: &finder,
            group_finder: &group_finder,
            forward: &forward,
            reverse: &reverse,
            backtracker: &backtracker.as_ref().map_or(Vec::new(), Backtracker::to_bytes),
            nfa: if self.strategy.runs_nfa { nfa } else { &[] },
        }
        .to_bytes()
    }
}
