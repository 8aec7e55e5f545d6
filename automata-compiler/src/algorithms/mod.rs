//! The textbook algorithms that no macro needs. Those that the macros do need are in
//! `automata-theory`, and `workbench` wraps both.

pub(crate) mod assertion_removal;
pub(crate) mod enumeration;
pub(crate) mod epsilon_removal;
pub(crate) mod refinement;
pub(crate) mod simulation;
pub(crate) mod state_elimination;

/// The work limit bounds time only while each algorithm is charged about what it takes.
#[test]
fn work_is_charged_at_its_measured_cost() {
    use automata_theory::testing::{budget, steps};

    use crate::automaton::thompson::{Groups, construct};
    use crate::syntax::{Pattern, Syntax};
    use crate::{Limits, Unit};

    let nfa = |pattern: &str| {
        let tree = Pattern::Text(pattern.into()).parse(Syntax::Regex, &Limits::default()).unwrap();
        construct(&tree, Unit::Char, Groups::Ignore, &mut budget()).unwrap()
    };
    for (steps, expected) in [
        (steps(|budget| epsilon_removal::remove_epsilon(&nfa("(?:a?){30}"), budget)), 32_000),
        (steps(|budget| assertion_removal::remove_assertions(nfa(r"^\w{10}"), budget)), 8300),
    ] {
        assert!(steps.abs_diff(expected) <= expected / 16, "{steps} steps, not {expected}");
    }
}
