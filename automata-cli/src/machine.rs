//! An automaton from a user's file, and the slips that it may hold.

use std::io;
use std::path::Path;

use anyhow::{Context, Result};
use automata_compiler::{Limits, Nfa, programs};
use automata_theory::syntax::automaton_file::{self, Contents, Format};

use crate::is_dash;

pub(crate) const STANDARD_INPUT: &str = "(standard input)";

/// What a keyboard or a word processor gives in place of ε.
const LIKE_EPSILON: &str = "∈∊ɛє𝜀𝜖";

pub(crate) struct Machine {
    pub(crate) nfa: Nfa,
    format: Format,
}

impl Machine {
    /// Reads `path`, which may be `-`.
    pub(crate) fn read(path: &Path, limits: Limits) -> Result<Self> {
        if is_dash(path) {
            return Self::parse(&standard_input()?, STANDARD_INPUT, limits);
        }
        Ok(Self::new(automaton_file::read(path, &path.display().to_string(), &limits)?, limits))
    }

    pub(crate) fn parse(bytes: &[u8], name: &str, limits: Limits) -> Result<Self> {
        Ok(Self::new(automaton_file::parse(bytes, name, &limits)?, limits))
    }

    fn new(contents: Contents, limits: Limits) -> Self {
        Machine { format: contents.format, nfa: programs::from_file(contents, limits) }
    }

    /// If not, the file may have notes or positions that a `.nfa` file in its place would lose.
    pub(crate) fn is_nfa_file(&self) -> bool {
        self.format == Format::Nfa
    }

    /// About what may have been meant otherwise.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let (accept, empty, signs) = match self.format {
            Format::Nfa => return Vec::new(),
            Format::Table => ("put `*` before its name", "head its column with `ε`", ""),
            Format::Jflap => ("mark it as final", "leave the label empty", "εϵλΛ"),
        };
        let (nfa, states) = (&self.nfa, 0..self.nfa.state_count());
        let ranges = states.clone().flat_map(|it| nfa.transitions(it));
        let ranges = Vec::from_iter(ranges.flat_map(|it| Vec::from_iter(it.label.ranges())));
        let reads = |&sign: &char| ranges.contains(&(sign.into()..=sign.into()));
        let mut warnings = Vec::new();
        if !states.clone().any(|state| nfa.is_accepting(state)) {
            warnings.push(format!("no state accepts\n  = help: if one should, {accept}"));
        }
        if let Some(sign) = LIKE_EPSILON.chars().chain(signs.chars()).find(reads) {
            warnings.push(format!(
                "`{sign}` is read as a symbol\n  = help: for the empty word, {empty}"
            ));
        }
        if self.format == Format::Jflap && reads(&',') {
            let help = "a label such as `0,1` is a word; draw a transition for each symbol";
            warnings.push(format!("`,` is read as a symbol\n  = help: {help}"));
        }
        warnings
    }
}

pub(crate) fn standard_input() -> Result<Vec<u8>> {
    automaton_file::read_all(&mut io::stdin()).context("cannot read standard input")
}
