//! State diagrams, and the four languages that they are written in.

pub(crate) mod dot;
mod layout;
pub(crate) mod mermaid;
mod point;
mod routing;
pub(crate) mod svg;
pub(crate) mod tikz;

use std::collections::HashMap;

use anyhow::{Result, ensure};
use automata_compiler::programs::Edges;
use automata_compiler::programs::Machine;
use automata_compiler::{Label, Nfa, Transition};

use crate::strings::shorten;

/// A label longer than this is cut short. The SVG keeps more of it for a tooltip.
const MAX_CAPTION: usize = 32;
const MAX_NAME: usize = 60;

/// The size of diagram that a format takes.
struct Size {
    format: &'static str,
    states: usize,
    arrows: usize,
}

const ANY_FORMAT: Size = Size { format: "drawing", states: 5_000, arrows: 20_000 };

pub(crate) struct Diagram {
    title: String,
    states: Vec<State>,
    /// Each start state, with the name of its mode, which may be empty.
    starts: Vec<(usize, String)>,
    arrows: Vec<Arrow>,
}

struct State {
    name: String,
    is_accepting: bool,
    /// In a lexer, the token that it accepts. Otherwise empty.
    token: String,
}

/// All the transitions from one state to another.
struct Arrow {
    from: usize,
    to: usize,
    labels: Vec<Label>,
    full_caption: String,
}

impl Diagram {
    pub(crate) fn of_nfa(title: String, nfa: &Nfa) -> Result<Self> {
        let state = |state: usize| State {
            name: shorten(&nfa.name(state), MAX_NAME),
            is_accepting: nfa.is_accepting(state),
            token: String::new(),
        };
        let (states, starts) =
            ((0..nfa.state_count()).map(state).collect(), vec![(nfa.start(), String::new())]);
        Diagram { title, states, starts, arrows: Vec::new() }
            .with_arrows(|state| nfa.transitions(state))
    }

    pub(crate) fn of_machine(machine: &Machine) -> Result<Self> {
        let (title, dfa) = (machine.name.clone(), &machine.dfa);
        if machine.starts.is_empty() {
            return Diagram::of_nfa(title, &Nfa::new(1));
        }
        let state = |(state, token): (usize, &String)| State {
            name: state.to_string(),
            is_accepting: dfa.is_accepting(state),
            token: token.clone(),
        };
        let (states, starts) =
            (machine.tokens.iter().enumerate().map(state).collect(), machine.starts.clone());
        Diagram { title, states, starts, arrows: Vec::new() }
            .with_arrows(|state| dfa.transitions(state))
    }

    /// A stage of state elimination. It has the states that are `left`, its start first and its end last.
    pub(crate) fn of_patterns(names: &[String], left: &[usize], edges: &Edges) -> Self {
        let place = |state: usize| {
            left.iter().position(|&it| it == state).expect("an edge joins states that are left")
        };
        let state = |&state: &usize| State {
            name: shorten(&names[state], MAX_NAME),
            is_accepting: Some(&state) == left.last(),
            token: String::new(),
        };
        let arrow = |(from, to, pattern): &(usize, usize, String)| Arrow {
            from: place(*from),
            to: place(*to),
            labels: Vec::new(),
            full_caption: pattern.clone(),
        };
        let (states, arrows) =
            (left.iter().map(state).collect(), edges.iter().map(arrow).collect());
        Diagram {
            title: "State elimination".into(),
            states,
            starts: vec![(0, String::new())],
            arrows,
        }
    }

    /// Adds a dead state, which loops on `all` symbols, and an arrow to it for the symbols that each state
    /// is `missing`. With `is_dead`, the diagram has one state, and that is the dead one.
    pub(crate) fn with_dead_state(
        mut self,
        mut missing: Vec<Option<Label>>,
        all: Option<Label>,
        is_dead: bool,
    ) -> Self {
        if !is_dead && missing.iter().any(Option::is_some) {
            let mut name = String::from("∅");
            while self.states.iter().any(|state| state.name == name) {
                name.push('\'');
            }
            self.states.push(State { name, is_accepting: false, token: String::new() });
            missing.push(all);
        }
        let to = self.states.len() - 1;
        for (from, label) in missing.into_iter().enumerate() {
            self.arrows.extend(label.map(|it| Arrow {
                from,
                to,
                full_caption: it.to_string(),
                labels: vec![it],
            }));
        }
        self
    }

    fn with_arrows(mut self, transitions: impl Fn(usize) -> Vec<Transition>) -> Result<Self> {
        // Naming a large class takes a while, and the same one tends to be on many arrows.
        let mut captions: HashMap<Label, String> = HashMap::new();
        for from in 0..self.states.len() {
            self.check(&ANY_FORMAT)?;
            let mut transitions = transitions(from);
            transitions.sort_by_key(|transition| transition.target);
            for parallel in transitions.chunk_by(|a, b| a.target == b.target) {
                let labels: Vec<Label> =
                    parallel.iter().map(|transition| transition.label.clone()).collect();
                let caption = |label: &Label| {
                    captions.entry(label.clone()).or_insert_with_key(Label::to_string).clone()
                };
                let full_caption = labels.iter().map(caption).collect::<Vec<_>>().join(",");
                self.arrows.push(Arrow { from, to: parallel[0].target, labels, full_caption });
            }
        }
        Ok(self)
    }

    fn check(&self, most: &Size) -> Result<()> {
        let (states, arrows) = (self.states.len(), self.arrows.len());
        let found = if states > most.states {
            format!("{states} states")
        } else {
            format!("{arrows} arrows")
        };
        let other = if most.states < ANY_FORMAT.states { "use `--format dot`, or " } else { "" };
        ensure!(
            states <= most.states && arrows <= most.arrows,
            "the limit for {} is {} states and {} arrows, and the automaton has {found}\n  = help: {other}draw a smaller stage or pattern",
            most.format,
            most.states,
            most.arrows,
        );
        Ok(())
    }
}

impl Arrow {
    fn caption(&self) -> String {
        shorten(&self.full_caption, MAX_CAPTION)
    }
}
