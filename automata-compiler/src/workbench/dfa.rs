//! The public DFA.

use std::fmt;

use super::label::{Label, Transition};
use super::nfa::Nfa;
use super::word::Word;
use crate::algorithms::{enumeration, refinement, simulation, state_elimination};
use crate::automaton::alphabet::ClassId;
use crate::automaton::dfa::{self, DEAD, Output};
use crate::automaton::minimize::{minimize, minimize_with_map};
use crate::automaton::product::{self, Operator};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::automaton::{StateId, lower, nfa, words};
use crate::collections::lists::CollectVec;
use crate::diagram;
use crate::error::{Error, Result};
use crate::expression;
use crate::limits::{Budget, Limits};
use crate::syntax::{Pattern, Syntax};

/// A deterministic finite automaton. Its states are numbered from 0.
///
/// The dead state is left out: where a transition is missing, the word is rejected. In how it
/// displays, keeps its limits and treats unknown states, it is like an [`Nfa`].
///
/// ```
/// use automata_compiler::{Dfa, Syntax};
///
/// let counter = [(0, 'a', 1), (1, 'a', 2), (2, 'a', 0), (0, 'b', 0), (1, 'b', 1), (2, 'b', 2)];
/// let dfa = Dfa::new(3, 0, [0], counter)?;
///
/// assert_eq!(dfa.state_elimination(Syntax::Regex)?, "(b|ab*ab*a)*");
/// assert_eq!(dfa.distinguishing_word(&Dfa::from_pattern("(b|aaa)*")?)?.unwrap(), "aaba");
/// # Ok::<(), automata_compiler::Error>(())
/// ```
#[derive(Clone)]
pub struct Dfa {
    pub(crate) inner: dfa::Dfa,
    pub(crate) limits: Limits,
}

/// Making a DFA. [`Nfa::subset_construction`] is another way.
impl Dfa {
    /// An automaton with the given start, accepting states, and transitions `(from, label, target)`.
    /// It is an error if they name a state that does not exist, or are not deterministic.
    pub fn new<L: Into<Label>>(
        state_count: usize,
        start: usize,
        accepting: impl IntoIterator<Item = usize>,
        transitions: impl IntoIterator<Item = (usize, L, usize)>,
    ) -> Result<Dfa> {
        let known = |state: usize| match state < state_count {
            true => Ok(state),
            false => Err(Error::new(format!("no state {state} in a DFA of {state_count}"))
                .help("states are numbered from 0")),
        };
        let start = known(start)?;
        let mut nfa = Nfa::new(state_count);
        nfa.set_start(start);
        for state in accepting {
            nfa.set_accepting(known(state)?, true);
        }
        for (from, label, target) in transitions {
            nfa.add_transition(known(from)?, label, known(target)?);
        }
        Dfa::try_from(&nfa)
    }

    /// [`Dfa::compile`] for the regex crate's syntax and the default limits.
    pub fn from_pattern(pattern: &str) -> Result<Dfa> {
        Dfa::compile(pattern, Syntax::Regex, Limits::default())
    }

    /// The minimal DFA for the whole words that `pattern` matches, as `dfa!` builds it.
    pub fn compile(pattern: &str, syntax: Syntax, limits: Limits) -> Result<Dfa> {
        let pattern = Pattern::Text(pattern.into());
        let inner = expression::compile_pattern(&pattern, syntax, &mut Budget::new(&limits))?;
        Ok(Dfa::wrap(inner.into_dfa(), limits))
    }

    /// This automaton under other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Dfa {
        Dfa { limits, ..self }
    }

    /// An NFA with these states and transitions. If there are no states, it has one.
    pub fn to_nfa(&self) -> Nfa {
        Nfa::wrap(diagram::of_dfa(&self.inner), self.limits)
    }

    pub(crate) fn wrap(inner: dfa::Dfa, limits: Limits) -> Dfa {
        Dfa { inner, limits }
    }

    #[track_caller]
    fn id(&self, state: usize) -> StateId {
        assert!(state < self.state_count(), "no state {state} in a DFA of {}", self.state_count());
        StateId::new(state + 1)
    }
}

/// The public number of a state, which the dead state lacks.
fn number(state: StateId) -> Option<usize> {
    state.index().checked_sub(1)
}

/// Keeps the states of an NFA that is already deterministic, and says why if it is not.
impl TryFrom<&Nfa> for Dfa {
    type Error = Error;

    fn try_from(source: &Nfa) -> Result<Dfa> {
        let (nfa, mut budget) = (&source.inner, Budget::new(&source.limits));
        let mut inner = dfa::Dfa::empty(nfa.alphabet(&mut budget)?);
        let classes = nfa.sets().iter().map(|set| inner.alphabet.classes_in(set)).collect_vec();
        let shifted = |state: StateId| StateId::new(state.index() + 1);
        inner.starts.push(shifted(nfa.start));
        for (index, state) in nfa.states.iter().enumerate() {
            let refuse = |what: String| {
                Error::new(format!(
                    "state {index} has {what}, so the automaton is not deterministic"
                ))
                .help("make it an `Nfa`, and use the subset construction")
            };
            let from = inner.push_state(Output::from(state.accepts.is_some()), &mut budget)?;
            for edge in &state.edges {
                let nfa::Label::Symbols(set) = edge.label else {
                    return Err(refuse("an ε-transition".into()));
                };
                for &class in &classes[set.0 as usize] {
                    let old =
                        std::mem::replace(&mut inner.row_mut(from)[class.0], shifted(edge.target));
                    if old != DEAD && old != shifted(edge.target) {
                        let symbol = SymbolSet::single(inner.alphabet.representative(class));
                        return Err(refuse(format!(
                            "two targets on `{}`",
                            Label(Some((symbol, nfa.unit)))
                        )));
                    }
                }
            }
        }
        Ok(Dfa::wrap(inner, source.limits))
    }
}

/// Looking at a DFA, and running it.
impl Dfa {
    /// The number of states. The minimal DFA of the empty language has none.
    pub fn state_count(&self) -> usize {
        self.inner.len() - 1
    }

    /// The start state, unless there are no states.
    pub fn start(&self) -> Option<usize> {
        number(self.inner.starts[0])
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.inner.has_output(self.id(state))
    }

    /// δ: the state after `symbol`, which is a `char` or, over [`Unit::Byte`], a `u8`.
    pub fn step(&self, state: usize, symbol: impl Into<u32>) -> Option<usize> {
        number(self.inner.target(self.id(state), self.inner.alphabet.class_of(symbol.into())))
    }

    /// The arrows out of `state`: one for all the symbols that lead to each target.
    pub fn transitions(&self, state: usize) -> Vec<Transition> {
        let sets = self.inner.alphabet.sets();
        let transition = |(target, classes): (StateId, Vec<ClassId>)| {
            let set = SymbolSet::union_of(&sets, &classes);
            Some(Transition { label: Label(Some((set, self.unit()))), target: number(target)? })
        };
        self.inner.edges(self.id(state)).into_iter().filter_map(transition).collect_vec()
    }

    /// The columns of its transition table: classes of symbols that every state treats alike.
    /// Symbols that no state has a transition on are left out.
    pub fn alphabet(&self) -> Vec<Label> {
        let dfa = &self.inner;
        let classes = dfa.alphabet.classes().zip(dfa.alphabet.sets()).skip(1);
        let used = classes.filter(|(class, _)| dfa.ids().any(|id| dfa.target(id, *class) != DEAD));
        used.map(|(_, set)| Label(Some((set, self.unit())))).collect_vec()
    }

    /// What it reads: characters, unless its pattern or its file has raw bytes.
    pub fn unit(&self) -> Unit {
        self.inner.unit()
    }

    /// Whether the whole of `word` is accepted.
    pub fn accepts(&self, word: impl AsRef<[u8]>) -> bool {
        let mut symbols = simulation::symbols(word.as_ref(), self.unit());
        let end = self
            .start()
            .and_then(|start| symbols.try_fold(start, |at, next| self.step(at, next.0)));
        end.is_some_and(|state| self.is_accepting(state))
    }
}

/// Smaller and other forms of the same language.
impl Dfa {
    /// Drops the states that the start cannot reach. The rest keep their order.
    #[must_use]
    pub fn remove_unreachable(&self) -> Dfa {
        let reached = diagram::reached(&diagram::of_dfa(&self.inner));
        let (mut kept, mut numbers) = (Vec::new(), vec![DEAD; self.inner.len()]);
        for state in self.inner.ids().filter(|&state| number(state).is_some_and(|at| reached[at])) {
            kept.push(state);
            numbers[state.index()] = StateId::new(kept.len());
        }
        let mut inner = dfa::Dfa::empty(self.inner.alphabet.clone());
        for state in kept {
            inner.outputs.push(self.inner.outputs[state.index()]);
            for target in self.inner.row(state) {
                inner.next.push(numbers[target.index()]);
            }
        }
        inner.starts = self.inner.starts.iter().map(|start| numbers[start.index()]).collect_vec();
        Dfa::wrap(inner, self.limits)
    }

    /// Hopcroft's minimisation. States are numbered breadth-first, so equal languages give equal
    /// automata.
    #[must_use]
    #[doc(alias = "minimise", alias = "hopcroft")]
    pub fn minimize(&self) -> Dfa {
        Dfa::wrap(minimize(&self.inner).into_dfa(), self.limits)
    }

    /// The states that merge into each state of the [minimal](Self::minimize) DFA.
    pub fn equivalence_classes(&self) -> Vec<Vec<usize>> {
        let (minimal, merged) = minimize_with_map(&self.inner);
        let mut classes = vec![Vec::new(); minimal.len()];
        for (state, class) in merged[1..].iter().enumerate() {
            classes[class.index()].push(state);
        }
        classes.split_off(1)
    }

    /// Moore's partition refinement: the blocks of states after each round, until none splits.
    /// States that have no part in the minimal DFA are left out from the start.
    #[doc(alias = "moore")]
    pub fn partition_refinement(&self) -> impl Iterator<Item = Vec<Vec<usize>>> {
        let block = |states: Vec<StateId>| states.into_iter().filter_map(number).collect_vec();
        refinement::rounds(&self.inner)
            .map(move |blocks| blocks.into_iter().map(block).collect_vec())
    }

    /// The minimal DFA that reads the same words a byte at a time, as UTF-8.
    pub fn to_bytes(&self) -> Result<Dfa> {
        let bytes = lower::to_bytes(&minimize(&self.inner), &mut Budget::new(&self.limits))?;
        Ok(Dfa::wrap(minimize(&bytes).into_dfa(), self.limits))
    }

    /// State elimination on the minimal DFA, read forwards or backwards, whichever gives the shorter
    /// pattern. It has the limits of [`Nfa::state_elimination`].
    #[doc(alias = "to_regex", alias = "to_pattern")]
    pub fn state_elimination(&self, syntax: Syntax) -> Result<String> {
        state_elimination::eliminate_dfa(&self.inner, syntax, &self.limits)
    }
}

/// The product construction. Results are not minimised.
impl Dfa {
    /// The words that either accepts.
    pub fn union(&self, other: &Dfa) -> Result<Dfa> {
        self.combine(Operator::Union, other)
    }

    /// The words that both accept.
    pub fn intersection(&self, other: &Dfa) -> Result<Dfa> {
        self.combine(Operator::Intersection, other)
    }

    /// The words that this accepts and `other` does not.
    pub fn difference(&self, other: &Dfa) -> Result<Dfa> {
        self.combine(Operator::Difference, other)
    }

    /// The words that this rejects, among all strings of its [`unit`](Self::unit). For the
    /// complement over an alphabet such as `{a, b}`, take the difference from `[ab]*`.
    pub fn complement(&self) -> Result<Dfa> {
        let inner = product::complement(&self.inner, self.unit(), &mut Budget::new(&self.limits))?;
        Ok(Dfa::wrap(inner, self.limits))
    }

    fn combine(&self, operator: Operator, other: &Dfa) -> Result<Dfa> {
        let mut budget = Budget::new(&self.limits);
        Ok(Dfa::wrap(
            product::combine(&self.inner, operator, &other.inner, &mut budget)?,
            self.limits,
        ))
    }
}

/// Questions about the language.
impl Dfa {
    /// A shortest accepted word, or `None` for the empty language. Where several are as short, it
    /// is one that is easy to type.
    pub fn shortest_word(&self) -> Option<Word> {
        words::shortest_word(&self.inner).map(Word::new)
    }

    /// Every accepted word: shorter ones first, and those of one length in order of their symbols.
    ///
    /// ```
    /// let dfa = automata_compiler::Dfa::from_pattern("(b|ab*ab*a)*")?;
    /// assert_eq!(dfa.words().take(5).collect::<Vec<_>>(), ["", "b", "bb", "aaa", "bbb"]);
    /// # Ok::<(), automata_compiler::Error>(())
    /// ```
    #[doc(alias = "shortest_words", alias = "shortlex")]
    pub fn words(&self) -> impl Iterator<Item = Word> + use<> {
        enumeration::Words::new(&self.inner).map(Word::new)
    }

    /// Equivalence: whether both accept the same words.
    pub fn is_equivalent(&self, other: &Dfa) -> Result<bool> {
        Ok(self.distinguishing_word(other)?.is_none())
    }

    /// The counter-example to equivalence: a shortest word that only one of the two accepts.
    pub fn distinguishing_word(&self, other: &Dfa) -> Result<Option<Word>> {
        let (left, right) = (minimize(&self.inner), minimize(&other.inner));
        let differ = |left: Output, right: Output| Output::from(left != right);
        let either = product::product(&left, &right, differ, &mut Budget::new(&self.limits))?;
        Ok(words::shortest_word(&either).map(Word::new))
    }

    /// Inclusion: whether `other` accepts every word that this does.
    pub fn is_included_in(&self, other: &Dfa) -> Result<bool> {
        Ok(self.word_outside(other)?.is_none())
    }

    /// The counter-example to inclusion: a shortest word that this accepts and `other` does not.
    pub fn word_outside(&self, other: &Dfa) -> Result<Option<Word>> {
        Ok(self.minimize().difference(&other.minimize())?.shortest_word())
    }
}

impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_nfa(), f)
    }
}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Dfa").field(&self.to_string()).finish()
    }
}
