//! Entry points for the fuzz targets. They exist only under `cargo fuzz`.

use automata_runtime::__private::accelerators as fast;
use bumpalo::Bump;

use crate::expression::compile_pattern;
use crate::limits::{Budget, Limits};
use crate::recognizer::plan::{Backend, Plan};
use crate::syntax::{Pattern, Syntax};

/// Lends `user` the kernels that `dfa!` would choose for `pattern`, unless it is refused.
pub fn with_kernels(pattern: &str, limits: Limits, user: impl FnOnce(&fast::Scheduler<'_>)) {
    let dfa =
        compile_pattern(&Pattern::Text(pattern.into()), Syntax::Regex, &mut Budget::new(&limits));
    if let Ok(plan) = dfa.and_then(|dfa| Plan::choose(&dfa, &[], Backend::Auto)) {
        user(&plan.load(&Bump::new()));
    }
}
