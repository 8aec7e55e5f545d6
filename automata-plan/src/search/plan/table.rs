//! A DFA as it is stored: one number for each transition.
//!
//! The planner's transitions each have an action, as in a Mealy machine. To store only their targets, a
//! state is copied once for each action that leads to it, which makes a Moore machine. Few states are
//! entered in more than one way, so that about halves the table.

use automata_format::search::program::{DfaParts, form};

use super::dense::{ACCELERATED, Cell, Dense, REGISTER_OPS};
use crate::collections::interner::Interner;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::tables::dense::Cells;
use crate::tables::writer::short_numbers;

pub struct Table {
    pub bytes: Vec<u8>,
    /// The live states before any was copied.
    pub states: usize,
    pub has_accelerated_states: bool,
    /// Whether there is a match at every position.
    pub tiles: bool,
}

/// A pass has to start in a state that has a row. This target stands for such a copy of the dead state.
const DEAD_START: u16 = ACCELERATED - 1;

/// The ranges of numbers, in order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Range {
    State,
    StateWithAction,
    DeadWithAction,
    Dead,
    SkipWithAction,
    Skip,
    RegisterOps,
}

impl Range {
    fn of(Cell { target, action }: Cell) -> Self {
        match (target, action) {
            (0, 0) => Range::Dead,
            (..ACCELERATED, 0) => Range::State,
            (0, _) => Range::DeadWithAction,
            (..ACCELERATED, _) => Range::StateWithAction,
            (REGISTER_OPS.., _) => Range::RegisterOps,
            (_, 0) => Range::Skip,
            _ => Range::SkipWithAction,
        }
    }
}

impl Table {
    /// `None` if there are more kinds of transition than two bytes can number. Unless it `keeps_actions`,
    /// the table tells only whether a transition has one. Each list of register `operations` opens with a
    /// state, which is given its new number.
    pub(super) fn new(
        dense: &Dense,
        keeps_actions: bool,
        operations: &mut [Vec<u32>],
    ) -> Option<Self> {
        let (mut distinct, mut found) = (Interner::<u32>::default(), Vec::new());
        let key = |cell: Cell| u32::from(cell.target) << 16 | u32::from(cell.action);
        distinct.intern(&0);
        let mut entered = |target: u16| distinct.intern(&key(Cell { target, action: 0 }));
        let starts = dense
            .starts
            .iter()
            .map(|&start| entered(if start == 0 { DEAD_START } else { start }))
            .collect_vec();
        operations.iter_mut().for_each(|list| list[0] = entered(list[0] as u16) as u32);
        let mut last = (Cell::default(), 0);
        for &cell in dense.rows.iter().flatten() {
            if cell != last.0 {
                last = (cell, distinct.intern(&key(cell)));
            }
            found.push(last.1);
        }
        (distinct.len() < 1 << 16).then_some(())?;

        // Sorting by target keeps the register operations in their order.
        let cell = |index: usize| Cell {
            target: (distinct.values()[index] >> 16) as u16,
            action: distinct.values()[index] as u16,
        };
        let mut order = (0..distinct.len()).collect_vec();
        sort_by_number(&mut order, |&index| {
            (Range::of(cell(index)) as usize) << 16 | usize::from(cell(index).target)
        });
        let mut numbers = vec![0; order.len()];
        order.iter().zip(0..).for_each(|(&index, number)| numbers[index] = number);
        operations.iter_mut().for_each(|list| list[0] = numbers[list[0] as usize]);
        let order = order.into_iter().map(cell).collect_vec();
        let first = |range: Range| order.partition_point(|&cell| Range::of(cell) < range);

        let (states, columns, mut targets) =
            (first(Range::DeadWithAction), dense.rows[0].len(), Vec::new());
        for column in 0..columns {
            for cell in &order[..states] {
                let row = if cell.target == DEAD_START { 0 } else { usize::from(cell.target) };
                targets.push(numbers[found[row * columns + column]]);
            }
        }
        let Cells { bytes: targets, width } = Cells::new(&targets);
        let skips = &order[first(Range::SkipWithAction)..first(Range::RegisterOps)];
        let exits = skips
            .iter()
            .map(|it| dense.exits.values()[usize::from(it.target - ACCELERATED)])
            .collect_vec();
        let starts = starts.into_iter().map(|start| numbers[start] as u16).collect_vec();
        let actions = order.iter().filter(|_| keeps_actions).map(|cell| cell.action).collect_vec();
        let parts = DfaParts {
            form: if width == 1 { form::NARROW } else { form::WIDE },
            states,
            first_action: first(Range::StateWithAction),
            dead: first(Range::Dead),
            skips_with_actions: first(Range::Skip) - first(Range::SkipWithAction),
            targets: &targets,
            actions: &short_numbers(&actions),
            exits: exits.as_flattened(),
            barriers: &dense.barriers,
            ..with_starts(&starts, &short_numbers(&starts))
        }
        .to_bytes();
        Some(Self::of(dense, parts))
    }

    pub(super) fn of(dense: &Dense, bytes: Vec<u8>) -> Self {
        Table {
            bytes,
            states: dense.rows.len() - 1,
            has_accelerated_states: dense.exits.len() > 0,
            tiles: false,
        }
    }

    /// One of [`form`].
    pub fn form(&self) -> u8 {
        automata_format::search::program::Dfa(&self.bytes).form()
    }
}

/// The parts of a shift DFA that has only its `starts`, whose stored form is `bytes`.
pub(super) fn with_starts<'a>(starts: &[u16], bytes: &'a [u8]) -> DfaParts<'a> {
    DfaParts {
        form: form::SHIFT,
        states: 0,
        first_action: 0,
        dead: 0,
        skips_with_actions: 0,
        has_one_start: starts.len() == 1,
        start: starts[0].into(),
        targets: &[],
        actions: &[],
        starts: if starts.len() == 1 { &[] } else { bytes },
        exits: &[],
        barriers: &[],
    }
}
