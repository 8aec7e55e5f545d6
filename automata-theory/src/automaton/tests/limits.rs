//! Limits are exact, and each algorithm pays for its work.

use crate::automaton::alphabet::Alphabet;
use crate::automaton::dfa::{Dfa, REJECT};
use crate::automaton::lower::to_bytes;
use crate::automaton::nfa::Nfa;
use crate::automaton::product::complement;
use crate::automaton::subset::{Mode, determinize};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::automaton::thompson::{Groups, construct};
use crate::automaton::word_boundary;
use crate::error::Result;
use crate::expression::compile_pattern;
use crate::limits::{Budget, Limit, Limits};
use crate::syntax::{Pattern, Syntax};
use crate::testing::{budget, dfa, steps};

fn thompson(pattern: &str, unit: Unit, budget: &mut Budget) -> Result<Nfa> {
    let tree = Pattern::Text(pattern.into()).parse(Syntax::Regex, &budget.limits)?;
    construct(&tree, unit, Groups::Ignore, budget)
}

#[test]
fn each_limit_allows_its_own_value_and_no_more() {
    let compile = |pattern: String, states| {
        let mut budget = Budget::new(&Limits::with_max_states(states));
        compile_pattern(&Pattern::Text(pattern), Syntax::Regex, &mut budget)
            .map_err(|error| error.limit())
            .map(drop)
    };
    let nested = |depth| "(".repeat(depth) + "a" + &")".repeat(depth);
    assert_eq!(compile("a{9}".into(), 10), Ok(()));
    assert_eq!(compile("a{10}".into(), 10), Err(Some(Limit::DfaStates)));
    assert_eq!(compile(nested(1000), 10), Ok(()));
    assert_eq!(compile(nested(1001), 10), Err(Some(Limit::Nesting)));
    assert_eq!(compile(nested(1001), 200_000), Ok(()));
    assert_eq!(compile("(a{1000}){1000}".into(), 10), Err(Some(Limit::NfaStates)));
    assert_eq!(compile(format!("(?i){}", r"[\s\S]".repeat(100)), 10), Err(Some(Limit::Work)));
    assert_eq!(compile(r"\pL".repeat(60_000), 10), Err(Some(Limit::Work)));
    let mut budget = budget();
    assert!(budget.spend(Limits::default().get(Limit::Work)).is_ok());
    assert_eq!(budget.spend(1).unwrap_err().limit(), Some(Limit::Work));
}

#[test]
fn an_nfa_may_have_exactly_its_limit_of_states() {
    let states = |pattern| thompson(pattern, Unit::Char, &mut budget()).map(|nfa| nfa.states.len());
    assert_eq!(states("[ab]{499999}"), Ok(500_000));
    assert_eq!(states("[ab]{500000}").unwrap_err().limit(), Some(Limit::NfaStates));
}

#[test]
fn lowering_may_reach_the_limit_of_states() {
    let lower = |most| to_bytes(&dfa("😀"), &mut Budget::new(&Limits::with_max_states(most)));
    assert_eq!(lower(5).unwrap().len(), 6);
    assert_eq!(lower(4).unwrap_err().limit(), Some(Limit::DfaStates));
}

/// The work limit bounds time only while the charges follow it. In each job here another charge
/// is the largest, so one that is lost or inflated shows. After a change that makes an algorithm
/// faster or slower, measure it, and change its charge and its row together.
#[test]
fn work_is_charged_at_its_measured_cost() {
    let nfa = |pattern, unit| thompson(pattern, unit, &mut budget()).unwrap();
    let chars = |pattern| nfa(pattern, Unit::Char);
    let build = |pattern: &str, unit| steps(|budget| thompson(pattern, unit, budget));
    let subsets = |pattern| steps(|budget| determinize(&chars(pattern), Mode::Language, budget));
    let partition = |sets: &[_]| steps(|budget| Alphabet::partition(Unit::Char, sets, budget));
    let nested: Vec<_> = (0..200).map(|first| SymbolSet::new([(first, 400 - first)])).collect();
    let alphabet = Alphabet::partition(Unit::Char, &nested, &mut budget()).unwrap();
    let letters: String = ('a'..='z').chain('а'..='я').collect();
    let (wide, overlapping) =
        (format!("{letters}|(?s:.){{60}}"), format!("{letters}|(?:(?s:.)?){{30}}"));

    let jobs = [
        ("many ranges", partition(&[SymbolSet::new((0..1000).map(|at| (2 * at, 2 * at)))]), 18_000),
        ("nested ranges", partition(&nested), 83_000),
        ("a wide row", steps(|budget| Dfa::empty(alphabet).push_state(REJECT, budget)), 840),
        ("a literal", build(&"a".repeat(1000), Unit::Char), 24_000),
        ("a large class", build(r"\w", Unit::Char), 6400),
        ("its UTF-8", build(r"\w", Unit::Byte), 232_000),
        ("copies of that", build(r"\w{100}", Unit::Byte), 1_000_000),
        ("long closures", subsets("(?:a?){60}"), 51_000),
        ("many classes", subsets(&wide), 236_000),
        ("many targets", subsets(&overlapping), 345_000),
        ("lowering", steps(|budget| to_bytes(&dfa(r"\w|a{20}"), budget)), 457_000),
        ("a product", steps(|budget| complement(&dfa(&letters), Unit::Char, budget)), 61_000),
        (
            "word boundaries",
            steps(|budget| word_boundary::resolve(&nfa(r"(?s-u:.)\b", Unit::Byte), budget)),
            20_000,
        ),
    ];
    for (job, steps, expected) in jobs {
        assert!(steps.abs_diff(expected) <= expected / 16, "{job}: {steps} steps");
    }
}
