//! Finds out whether every group lies at a fixed distance from an end of the match, as in
//! `"([^"]*)"` or `([0-9]{4})-([0-9]{2})`. No automaton has to look for such groups,
//! which re2c calls *fixed tags*.

use crate::collections::lists::CollectVec;
use crate::switch::{Accelerator, is_on};
use crate::tree::{Kind, Tree};

/// For each slot past the whole match's, the end that it is measured from (0 or 1) and the distance.
pub struct FixedTags(Vec<(u8, i32)>);

impl FixedTags {
    /// `None` unless each of the `groups` of `tree` has its place.
    pub fn of(tree: &Tree, groups: usize) -> Option<Self> {
        if groups == 1 {
            return Some(FixedTags(Vec::new()));
        }
        is_on(Accelerator::FixedTags).then_some(())?;
        let mut places = vec![None; 2 * groups];
        measure(tree, 1, &mut places);
        measure(tree, 0, &mut places);
        let places = &places[2..];
        (!places.contains(&None)).then(|| FixedTags(places.iter().flatten().copied().collect_vec()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for (end, distance) in &self.0 {
            bytes.push(*end);
            bytes.extend_from_slice(&distance.to_le_bytes());
        }
        bytes
    }
}

enum Step<'h> {
    Part(&'h Tree),
    Slot(usize),
}

/// Walks inwards from one `end`, and places the slots before the first part whose length varies.
fn measure(tree: &Tree, end: u8, places: &mut [Option<(u8, i32)>]) {
    let (mut steps, mut distance) = (vec![Step::Part(tree)], 0);
    while let Some(step) = steps.pop() {
        let (part, queued) = match step {
            Step::Part(part) => (part, steps.len()),
            Step::Slot(slot) => {
                places[slot] = Some((end, if end == 0 { distance } else { -distance }));
                continue;
            }
        };
        match part.kind() {
            Kind::Concat(parts) => steps.extend(parts.iter().map(Step::Part)),
            Kind::Group(group) => {
                let slot = 2 * group.index as usize;
                steps.extend([Step::Slot(slot), Step::Part(&group.body), Step::Slot(slot + 1)]);
            }
            _ => match part.fixed_len().map(|it| i32::try_from(it + distance as usize)) {
                Some(Ok(sum)) => distance = sum,
                _ => return,
            },
        }
        if end == 0 {
            steps[queued..].reverse();
        }
    }
}
