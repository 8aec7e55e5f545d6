//! The operators on terms, and the identities that each applies.

use super::{Algebra, Count, Kind, Term};
use crate::automaton::set_algebra::{difference, union};
use crate::collections::lists::sort_by_number;

impl Algebra {
    pub(crate) fn epsilon(&self) -> Term {
        self.node(Kind::Concat(Vec::new()))
    }

    /// `x x*` is `x+`, `x x?` is `x{1,2}`, and `x* y*` is `x*` when `x` covers `y`.
    pub(crate) fn concat(&self, terms: &[Term]) -> Term {
        let mut factors: Vec<Term> = Vec::new();
        for term in terms {
            for factor in term.factors() {
                factors.push(factor.clone());
                while let Some((taken, joined)) = self.join_last(&factors) {
                    factors.truncate(factors.len() - taken);
                    factors.push(joined);
                }
            }
        }
        if factors.len() == 1 { factors.remove(0) } else { self.node(Kind::Concat(factors)) }
    }

    /// One term for the last few of `factors`, and how many it stands for.
    fn join_last(&self, factors: &[Term]) -> Option<(usize, Term)> {
        let [.., left, right] = factors else { return None };
        let sum = |base: &Term, a: Count, b: Count| {
            let max = a.max.zip(b.max).map(|(a, b)| a + b);
            self.repeat(base, Count { min: a.min + b.min, max })
        };
        let ((left_base, left_count), (base, count)) = (left.repeated(), right.repeated());
        if left_base == base {
            return Some((2, sum(base, left_count, count)));
        }
        if count.max.is_none() && left_count.min == 0 && covers(base, left_base) {
            return Some((2, right.clone()));
        }
        if left_count.max.is_none() && count.min == 0 && covers(left_base, base) {
            return Some((2, left.clone()));
        }
        // `ab(ab)*`, and then `(ab)*ab`.
        if factors[..factors.len() - 1].ends_with(base.factors()) {
            return Some((base.factors().len() + 1, sum(base, Count::ONCE, count)));
        }
        (2..factors.len().min(16)).find_map(|length| {
            let (head, tail) = factors.split_at(factors.len() - length);
            let (base, count) = head[head.len() - 1].repeated();
            (base.factors() == tail).then(|| (length + 1, sum(base, count, Count::ONCE)))
        })
    }

    /// `λ|x` is `x?`, and two branches become one wherever that is no longer.
    pub(crate) fn union(&self, terms: &[Term]) -> Term {
        let (mut branches, mut is_optional) = (Vec::<Term>::new(), false);
        for term in terms {
            let (base, count) = term.repeated();
            is_optional |= count == Count::OPTIONAL || term.factors().is_empty();
            let term = if count == Count::OPTIONAL { base } else { term };
            // The branches of the first term have been tried against each other already.
            let is_first = branches.is_empty();
            for branch in term.branches().iter().filter(|branch| !branch.factors().is_empty()) {
                let joined = |(at, old)| Some((at, self.join_branches(old, branch)?));
                let earlier = if is_first { &[][..] } else { &branches };
                match earlier.iter().enumerate().find_map(joined) {
                    Some((at, joined)) => branches[at] = joined,
                    None => branches.push(branch.clone()),
                }
            }
        }
        sort_by_number(&mut branches, Term::length);
        let term = match branches.len() {
            0 => return self.epsilon(),
            1 => branches.remove(0),
            _ => self.node(Kind::Union(branches)),
        };
        if is_optional { self.optional(&term) } else { term }
    }

    /// `a|b` is `[ab]`, `x|x{2,}` is `x+`, and `xy|xz` is `x(y|z)`.
    fn join_branches(&self, left: &Term, right: &Term) -> Option<Term> {
        if let (Kind::Symbols(a), Kind::Symbols(b)) = (&left.0.kind, &right.0.kind) {
            return Some(self.node(Kind::Symbols(union(a, b))));
        }
        let ((base, a), (right_base, b)) = (left.repeated(), right.repeated());
        let touches = |a: Count, b: Count| a.max.is_none_or(|max| b.min <= max + 1);
        if base == right_base && touches(a, b) && touches(b, a) {
            let max = a.max.zip(b.max).map(|(a, b)| a.max(b));
            return Some(self.repeat(base, Count { min: a.min.min(b.min), max }));
        }
        let (a, b) = (left.factors(), right.factors());
        let prefix = a.iter().zip(b).take_while(|(a, b)| a == b).count();
        let ends = a[prefix..].iter().rev().zip(b[prefix..].iter().rev());
        let suffix = ends.take_while(|(a, b)| a == b).count();
        if prefix + suffix == 0 {
            return None;
        }
        let middle = |all: &[Term]| self.concat(&all[prefix..all.len() - suffix]);
        let choice = [self.union(&[middle(a), middle(b)])];
        let joined = self.concat(&[&a[..prefix], &choice, &a[a.len() - suffix..]].concat());
        (joined.length() <= left.length() + "|".len() + right.length()).then_some(joined)
    }

    /// `(x+)?` is `x*`, and `(x|y+)?` is `x|y*`.
    fn optional(&self, term: &Term) -> Term {
        let is_plus = |branch: &Term| branch.repeated().1 == Count { min: 1, max: None };
        match (term.repeated(), term.branches().iter().position(is_plus)) {
            _ if term.0.accepts_empty => term.clone(),
            ((base, count @ Count { min: 1, .. }), None) => {
                self.repeat(base, Count { min: 0, ..count })
            }
            (_, None) => self.repeat(term, Count::OPTIONAL),
            (_, Some(at)) => {
                let mut branches = term.branches().to_vec();
                branches[at] = self.star(branches[at].clone());
                if branches.len() == 1 {
                    branches.remove(0)
                } else {
                    self.node(Kind::Union(branches))
                }
            }
        }
    }

    /// Under a star, `x*`, `x+` and `x?` are `x`, and `x*y*` is `x|y`.
    pub(crate) fn star(&self, term: Term) -> Term {
        let (mut pending, mut branches) = (vec![&term], Vec::new());
        while let Some(term) = pending.pop() {
            match &term.0.kind {
                Kind::Repeat(base, Count { min: ..=1, .. }) => pending.push(base),
                Kind::Union(parts) => pending.extend(parts.iter().rev()),
                Kind::Concat(parts) if term.0.accepts_empty => pending.extend(parts.iter().rev()),
                _ => branches.push(term.clone()),
            }
        }
        if branches.is_empty() {
            return self.epsilon();
        }
        self.repeat(&self.union(&branches), Count::STAR)
    }

    fn repeat(&self, base: &Term, count: Count) -> Term {
        if count == Count::ONCE {
            base.clone()
        } else {
            self.node(Kind::Repeat(base.clone(), count))
        }
    }
}

/// Whether each branch of `part` is plainly inside a branch of `whole`.
fn covers(whole: &Term, part: &Term) -> bool {
    let holds = |whole: &Term, part: &Term| match (&whole.0.kind, &part.0.kind) {
        (Kind::Symbols(whole), Kind::Symbols(part)) => difference(part, whole).ranges().is_empty(),
        _ => whole == part,
    };
    part.branches().iter().all(|part| whole.branches().iter().any(|whole| holds(whole, part)))
}
