//! What the unit tests of several modules and crates share.

use crate::automaton::minimize::MinimalDfa;
use crate::error::Result;
use crate::expression;
use crate::limits::{Budget, Limit, Limits};
use crate::syntax::{Pattern, Syntax};
use crate::tree::Tree;

pub fn budget() -> Budget {
    Budget::new(&Limits::default())
}

/// The tree of a string pattern.
pub fn tree(pattern: &str) -> Tree {
    Pattern::Text(pattern.into()).parse(Syntax::Regex, &Limits::default()).unwrap()
}

/// The minimal DFA of a string pattern.
pub fn dfa(pattern: &str) -> MinimalDfa {
    let pattern = Pattern::Text(pattern.into());
    expression::compile_pattern(&pattern, Syntax::Regex, &mut budget()).unwrap()
}

/// The steps that `job` is charged.
pub fn steps<T>(job: impl FnOnce(&mut Budget) -> Result<T>) -> usize {
    let mut budget = budget();
    job(&mut budget).unwrap();
    let (mut low, mut high) = (0, budget.limits.get(Limit::Work));
    let total = high;
    while low < high {
        let middle = (low + high).div_ceil(2);
        if budget.clone().spend(middle).is_ok() { low = middle } else { high = middle - 1 }
    }
    total - low
}

/// Runs `job` on a stack of so many KiB. With 128, a walk overflows if it recurses a thousand levels deep.
pub fn on_a_stack_of(kib: usize, job: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(kib << 10).spawn(job).unwrap().join().unwrap();
}
