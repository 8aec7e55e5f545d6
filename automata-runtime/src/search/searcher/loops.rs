//! Picks the loops that suit a program's engines. None is generic, or each user's crate would compile it again.

use automata_format::search::program::form;

use super::{Loops, groups, spans, unanchored};
use crate::search::strategy::{Finder, GroupFinder, Strategy};

impl Loops {
    pub(in crate::search) const fn of(strategy: &Strategy<'_>) -> Self {
        let (has_nfa, has_backtracker) =
            (!strategy.nfa.0.is_empty(), strategy.backtracker.is_some());
        Loops {
            span: match strategy.finder {
                Finder::Literal(_) => spans::by_literal,
                Finder::Anchored(_) if strategy.tiles => spans::by_tiling,
                Finder::Anchored(dfa) => match dfa.form() {
                    form::SHIFT => spans::by_shift_dfa,
                    form::NARROW => spans::by_narrow_dfa,
                    _ => spans::by_wide_dfa,
                },
                Finder::Comb(comb) if comb.is_wide() => spans::by_wide_comb,
                Finder::Comb(_) => spans::by_narrow_comb,
                Finder::ClassRuns(_) => spans::by_class_runs,
                Finder::Backward(_) => spans::by_reverse_dfa,
                Finder::NoDfa if has_backtracker => spans::by_backtracker,
                Finder::NoDfa | Finder::Foreign(_) => spans::by_unanchored_passes,
            },
            groups: match (strategy.groups, strategy.finder) {
                (GroupFinder::Tagged(_), finder) if finder.makes_attempts() => {
                    groups::by_tagged_dfa
                }
                (GroupFinder::NoDfa, Finder::NoDfa) if has_backtracker => groups::by_backtracker,
                _ => groups::after_span,
            },
            pass: match strategy.unanchored {
                _ if !has_nfa => None,
                #[cfg(feature = "std")]
                crate::search::strategy::Unanchored::LazyDfa => Some(unanchored::by_lazy_dfa),
                _ => Some(unanchored::by_pike_vm),
            },
            capture: match strategy.groups {
                GroupFinder::FixedTags(_) => None,
                _ if has_backtracker => Some(groups::capture_by_backtracker),
                _ if has_nfa => Some(groups::capture_by_pike_vm),
                _ => None,
            },
        }
    }
}
