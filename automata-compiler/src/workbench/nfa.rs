//! The public NFA.

use std::fmt;
use std::path::Path;

use super::dfa::Dfa;
use super::label::{Label, Transition};
use crate::algorithms::assertion_removal::remove_assertions;
use crate::algorithms::{epsilon_removal, simulation, state_elimination};
use crate::automaton::closure::Closure;
use crate::automaton::set_algebra::is_ascii;
use crate::automaton::subset::{self, Mode};
use crate::automaton::symbols::Unit;
use crate::automaton::thompson::{self, Groups};
use crate::automaton::{StateId, nfa};
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::diagram;
use crate::error::Result;
use crate::limits::{Budget, Limits};
use crate::printing;
use crate::syntax::{Pattern, Syntax, automaton_file};

/// A nondeterministic finite automaton, with ε-transitions. Its states are numbered from 0.
///
/// It displays as a `.nfa` file. Automata that are made from it keep its [`Limits`], and a method
/// that would pass one returns an error. A method that is given a state which does not exist
/// panics, as indexing does.
///
/// ```
/// use automata_compiler::{Label, Nfa};
///
/// let mut nfa = Nfa::new(2);
/// nfa.add_transition(0, 'a', 0);
/// nfa.add_transition(0, Label::EPSILON, 1);
/// nfa.add_transition(1, 'b', 1);
/// nfa.set_accepting(1, true);
///
/// assert!(nfa.accepts("aab") && !nfa.accepts("ba"));
/// assert_eq!(nfa.epsilon_closure([0]), [0, 1]);
/// assert_eq!(nfa.to_string(), "2\n0\n1\n0 2 a 0 ~ 1\n1 1 b 1\n");
/// ```
#[derive(Clone)]
pub struct Nfa {
    pub(crate) inner: nfa::Nfa,
    pub(crate) limits: Limits,
    /// Empty if the states are only numbered. A state that was added later has none.
    pub(crate) names: Vec<String>,
    first_number: usize,
}

/// The result of [`Nfa::subset_construction`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Subsets {
    /// A state for each reachable subset but the empty one, in order of discovery.
    pub dfa: Dfa,
    /// The NFA states behind each state of `dfa`.
    pub subsets: Vec<Vec<usize>>,
}

/// Where an NFA is, part of the way through a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Configuration {
    /// How many bytes of the word have been read.
    pub position: usize,
    /// The states that it can be in, in order.
    pub states: Vec<usize>,
}

/// Making an NFA.
impl Nfa {
    /// An automaton over characters with `state_count` states, none accepting, that starts at 0.
    ///
    /// # Panics
    ///
    /// If `state_count` is 0.
    pub fn new(state_count: usize) -> Nfa {
        assert!(state_count > 0, "an automaton has at least one state");
        let mut inner = nfa::Nfa::empty(Unit::Char);
        inner.states.resize(state_count, Default::default());
        Nfa::wrap(inner, Limits::default())
    }

    /// [`Nfa::thompson`] for the regex crate's syntax and the default limits.
    pub fn from_pattern(pattern: &str) -> Result<Nfa> {
        Nfa::thompson(pattern, Syntax::Regex, Limits::default())
    }

    /// Thompson's construction: the ε-NFA for the whole words that `pattern` matches.
    ///
    /// Assertions such as `^` and `\b` become ordinary states.
    pub fn thompson(pattern: &str, syntax: Syntax, limits: Limits) -> Result<Nfa> {
        let mut budget = Budget::new(&limits);
        let tree = Pattern::Text(pattern.into()).parse(syntax, &limits)?;
        let nfa =
            thompson::construct(&tree, thompson::unit_of(&tree), Groups::Ignore, &mut budget)?;
        let nfa = remove_assertions(nfa, &mut budget)?;
        // Numbered as a diagram is read, from the start to acceptance.
        let mut order = diagram::reachable(&nfa);
        let accepts = |state: &StateId| nfa.states[state.index()].accepts.is_some();
        sort_by_number(&mut order[1..], |state| usize::from(accepts(state)));
        Ok(Nfa::wrap(diagram::restrict(&nfa, &order), limits))
    }

    /// Reads the file at `path`: `.nfa`, a transition table or JFLAP, whatever its name.
    /// [`parse`](Self::parse) has an example.
    pub fn read(path: impl AsRef<Path>, limits: Limits) -> Result<Nfa> {
        let path = path.as_ref();
        Ok(Nfa::from_file(
            automaton_file::read(path, &path.display().to_string(), &limits)?,
            limits,
        ))
    }

    /// Reads the contents of such a file, which errors call `name`.
    ///
    /// ```
    /// use automata_compiler::{Dfa, Limits, Nfa};
    ///
    /// let table = "
    /// | δ | a | b |
    /// |---|---|---|
    /// | →even | odd | even |
    /// | *odd | even | odd |";
    /// let dfa = Nfa::parse(table, "parity.md", Limits::default())?.subset_construction()?.dfa;
    /// assert!(dfa.distinguishing_word(&Dfa::from_pattern("b*a(b|ab*a)*")?)?.is_none());
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    pub fn parse(contents: impl AsRef<[u8]>, name: &str, limits: Limits) -> Result<Nfa> {
        Ok(Nfa::from_file(automaton_file::parse(contents.as_ref(), name, &limits)?, limits))
    }

    /// Adds a state that does not accept, and returns its number.
    pub fn add_state(&mut self) -> usize {
        self.inner.push_state().index()
    }

    /// Adds a transition on a character, a range of them, or [`Label::EPSILON`].
    ///
    /// # Panics
    ///
    /// If the label goes past ASCII and is not of this automaton's [`unit`](Self::unit).
    pub fn add_transition(&mut self, from: usize, label: impl Into<Label>, target: usize) {
        let (from, target, Label(symbols)) = (self.id(from), self.id(target), label.into());
        let fits = symbols.as_ref().is_none_or(|(set, unit)| *unit == self.unit() || is_ascii(set));
        assert!(fits, "an automaton reads characters or bytes, not both");
        diagram::push_arrow(&mut self.inner, from, symbols.map(|(set, _)| set).as_ref(), target);
    }

    /// Makes `state` the start.
    pub fn set_start(&mut self, state: usize) {
        self.inner.start = self.id(state);
    }

    /// Sets whether `state` accepts.
    pub fn set_accepting(&mut self, state: usize, is_accepting: bool) {
        let state = self.id(state);
        self.inner.states[state.index()].accepts = is_accepting.then_some(nfa::RuleId::ONLY);
    }

    /// This automaton under other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Nfa {
        Nfa { limits, ..self }
    }

    pub(crate) fn wrap(inner: nfa::Nfa, limits: Limits) -> Nfa {
        Nfa { inner, limits, names: Vec::new(), first_number: 0 }
    }

    pub(crate) fn from_file(contents: automaton_file::Contents, limits: Limits) -> Nfa {
        Nfa {
            inner: contents.nfa,
            limits,
            names: contents.names,
            first_number: contents.first_number,
        }
    }

    #[track_caller]
    fn id(&self, state: usize) -> StateId {
        assert!(state < self.state_count(), "no state {state} in an NFA of {}", self.state_count());
        StateId::new(state)
    }
}

/// Looking at an NFA.
impl Nfa {
    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.inner.states.len()
    }

    /// The start state.
    pub fn start(&self) -> usize {
        self.inner.start.index()
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.inner.states[self.id(state).index()].accepts.is_some()
    }

    /// The arrows out of `state`: one for all the symbols that lead to each target, and then ε.
    pub fn transitions(&self, state: usize) -> Vec<Transition> {
        let transition = |(set, target): diagram::Arrow| Transition {
            label: Label(set.map(|set| (set, self.unit()))),
            target: target.index(),
        };
        diagram::arrows(&self.inner, self.id(state)).into_iter().map(transition).collect_vec()
    }

    /// What it reads: characters, unless its pattern or its file has raw bytes.
    pub fn unit(&self) -> Unit {
        self.inner.unit
    }

    /// What its author calls `state`: a name from its file, or else a number.
    pub fn name(&self, state: usize) -> String {
        let number = self.id(state).index() + self.first_number;
        self.names.get(state).cloned().unwrap_or_else(|| number.to_string())
    }

    /// The number that its author gives state 0. That is 1 for a file whose states are numbered from 1.
    pub fn first_number(&self) -> usize {
        self.first_number
    }
}

/// The algorithms.
impl Nfa {
    /// The states that `states` reach by ε-transitions alone, themselves included, in order.
    pub fn epsilon_closure(&self, states: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let seeds: Vec<StateId> = states.into_iter().map(|state| self.id(state)).collect_vec();
        numbers(&Closure::new(&self.inner).of(&seeds, None))
    }

    /// NFA simulation: the configuration at the start, and after each symbol of `word`.
    pub fn simulate<'a>(
        &'a self,
        word: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> impl Iterator<Item = Configuration> {
        simulation::simulate(&self.inner, word.as_ref())
            .map(|(position, states)| Configuration { position, states: numbers(&states) })
    }

    /// Whether the whole of `word` is accepted, by simulation.
    pub fn accepts(&self, word: impl AsRef<[u8]>) -> bool {
        let last = self.simulate(&word).last();
        last.is_some_and(|last| last.states.iter().any(|&state| self.is_accepting(state)))
    }

    /// ε-removal: the same states and start, with δ'(q, a) = closure(δ(closure(q), a)). A state
    /// accepts when its closure holds one that did.
    pub fn remove_epsilon(&self) -> Result<Nfa> {
        let inner = epsilon_removal::remove_epsilon(&self.inner, &mut Budget::new(&self.limits))?;
        Ok(Nfa { inner, names: self.names.clone(), ..*self })
    }

    /// Drops the states that the start cannot reach. The rest keep their order.
    #[must_use]
    pub fn remove_unreachable(&self) -> Nfa {
        let mut kept = diagram::reachable(&self.inner);
        StateId::sort(&mut kept);
        let names =
            kept.iter().filter_map(|state| self.names.get(state.index()).cloned()).collect_vec();
        Nfa { names, ..Nfa::wrap(diagram::restrict(&self.inner, &kept), self.limits) }
    }

    /// The subset construction, from the closure of the start state.
    ///
    /// ```
    /// # use automata_compiler::{Limits, Nfa};
    /// let file = "3\n0\n2\n0 2 0 0 ~ 1\n1 2 1 1 ~ 2\n2 1 2 2\n";
    /// let found = Nfa::parse(file, "example", Limits::default())?.subset_construction()?;
    /// assert_eq!(found.subsets, [vec![0, 1, 2], vec![1, 2], vec![2]]);
    /// assert_eq!(found.dfa.step(0, '1'), Some(1));
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    #[doc(alias = "determinize", alias = "powerset")]
    pub fn subset_construction(&self) -> Result<Subsets> {
        let found =
            subset::determinize(&self.inner, Mode::Textbook, &mut Budget::new(&self.limits))?;
        let subsets = found.subsets[1..].iter().map(|subset| numbers(subset)).collect_vec();
        Ok(Subsets { dfa: Dfa::wrap(found.dfa, self.limits), subsets })
    }

    /// State elimination: a pattern for the same language, as short as a good order and
    /// simplification can make it. [`Dfa::state_elimination`] may find a shorter one.
    ///
    /// It refuses more than 2,000 useful states, and a pattern of more than 100,000 bytes.
    #[doc(alias = "to_regex", alias = "to_pattern")]
    pub fn state_elimination(&self, syntax: Syntax) -> Result<String> {
        state_elimination::eliminate(&self.inner, syntax, &self.limits)
    }
}

fn numbers(states: &[StateId]) -> Vec<usize> {
    let mut numbers: Vec<usize> = states.iter().map(|state| state.index()).collect_vec();
    numbers.sort_unstable();
    numbers
}

impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        printing::nfa_file::write(&self.inner, &self.names, f)
    }
}

impl fmt::Debug for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Nfa").field(&self.to_string()).finish()
    }
}
