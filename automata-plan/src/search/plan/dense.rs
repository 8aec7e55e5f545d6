//! The transitions of a search DFA, tagged or not, and its accelerated states. `table.rs` stores them.

use automata_format::search::program;

use super::columns::Columns;
use super::costs::MIN_DETOUR_GAIN;
use crate::automaton::alphabet::INVALID;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::switch::{Accelerator, is_on};
use crate::tables::byte_frequency::frequency;
use crate::tables::byte_set::ByteSet;

/// The most states, sets of exits or lists of register operations that a table can number.
pub const MAX_STATES: usize = 0x3FFF;
const MAX_EXITS: usize = 3;
/// In a target, the other bits number the exits of an accelerated state, which the transition stays in...
pub(super) const ACCELERATED: u16 = 0x8000;
/// ...or a list of register operations.
pub const REGISTER_OPS: u16 = 0xC000;

/// One transition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub target: u16,
    /// In a tagged DFA, two registers that take the position, a byte each. In any other, 0 unless a match
    /// ends just before the symbol, and then 1 more than its rule.
    pub action: u16,
}

pub struct Dense {
    /// A row for each state, the dead one first, with a cell for each column.
    pub(super) rows: Vec<Vec<Cell>>,
    /// The start for each column behind, or just one if that makes no difference.
    pub(super) starts: Vec<u16>,
    pub(super) exits: Interner<program::Exits>,
    /// In an unanchored DFA, 1 for each column that is a *barrier*, which no match contains.
    pub(super) barriers: Vec<u8>,
}

impl Dense {
    pub fn new(rows: Vec<Vec<Cell>>, starts: Vec<u16>) -> Self {
        Dense { rows, starts, exits: Interner::default(), barriers: Vec::new() }
    }

    /// Whether every symbol leads on from every start, and no match is empty.
    pub fn tiles(&self, columns: &Columns) -> bool {
        is_on(Accelerator::Tiling)
            && self.starts.iter().all(|&start| {
                columns.alphabet.classes().all(|class| {
                    let Cell { target, action } = self.rows[start as usize][class.0];
                    action == 0 && (target != 0 || class == INVALID)
                })
            })
    }

    /// Accelerates the states that few bytes leave. A transition can be skipped if it has no action, or if
    /// whatever comes next has the same one. `forgets` says whether an action is of no account in a state.
    pub fn with_accelerated_states(
        mut self,
        columns: &Columns,
        forgets: &dyn Fn(usize, u16) -> bool,
    ) -> Self {
        let mut chosen = Vec::new();
        for (state, row) in self.rows.iter().enumerate().skip(1) {
            let common =
                row.iter().all(|cell| cell.action == row[0].action).then_some(row[0].action);
            let stays = Cell { target: state as u16, action: common.unwrap_or_default() };
            if row.contains(&stays) && is_on(Accelerator::AcceleratedSearchStates) {
                let exits = self.exits_with_detour(columns, stays, forgets);
                let exits = exits.or_else(|| Exits::new(columns, |column| row[column] == stays));
                chosen.extend(exits.map(|exits| (stays, exits)));
            }
        }
        for (stays, exits) in chosen {
            let target = ACCELERATED | self.exits.intern(&exits.bytes()) as u16;
            let row = self.rows[usize::from(stays.target)].iter_mut();
            row.filter(|cell| **cell == stays).for_each(|cell| cell.target = target);
        }
        self
    }

    /// In `.*? \{`, every space leaves the state of `.*?`, but only a brace after it makes a difference.
    /// Such a space is a *detour*: it leads to a state that few bytes tell from this one.
    fn exits_with_detour(
        &self,
        columns: &Columns,
        stays: Cell,
        forgets: &dyn Fn(usize, u16) -> bool,
    ) -> Option<Exits> {
        let (state, row) = (usize::from(stays.target), &self.rows[usize::from(stays.target)]);
        let leaving =
            (0..0x80).filter(|&byte: &u8| row[columns.of_bytes[usize::from(byte)].0] != stays);
        let leaving = leaving.take(MAX_EXITS + 2).collect_vec();
        let share = |byte: &u8| frequency(ByteSet::single(*byte), false);
        let detour = *leaving.iter().max_by(|a, b| share(a).total_cmp(&share(b)))?;
        let own = columns.of_bytes[usize::from(detour)];
        let is_alone = columns.of_bytes.iter().filter(|&&other| other == own).count() == 1;
        let Cell { target, action } = row[own.0];
        if leaving.len() > MAX_EXITS + 1
            || !is_alone
            || columns.wide.contains(&own)
            || action != stays.action && !forgets(state, action)
            || !is_on(Accelerator::Detour)
        {
            return None;
        }
        let other = self.rows.get(usize::from(target)).filter(|it| it[own.0] == row[own.0])?;
        let passes = |column| column == own.0 || row[column] == stays && other[column] == stays;
        let exits = Exits::new(columns, passes)?;
        let [new, old] = [&exits.bytes, &leaving].map(|bytes| bytes.iter().map(share).sum::<f64>());
        (MIN_DETOUR_GAIN * new < old).then_some(Exits { detour: Some(detour), ..exits })
    }
}

/// What ends a skip over an accelerated state.
struct Exits {
    bytes: Vec<u8>,
    past_ascii: bool,
    /// A byte that is skipped too, but read after all if it is the last.
    detour: Option<u8>,
}

impl Exits {
    /// `None` if too many bytes are in columns that do not pass.
    fn new(columns: &Columns, passes: impl Fn(usize) -> bool) -> Option<Self> {
        let mut bytes: Vec<u8> = (0..=u8::MAX)
            .zip(&columns.of_bytes)
            .filter_map(|(byte, &column)| (!passes(column.0)).then_some(byte))
            .collect_vec();
        let past_ascii = match &columns.wide[..] {
            [] => bytes.len() > MAX_EXITS,
            wide => !columns.is_text || !wide.iter().all(|&column| passes(column.0)),
        };
        bytes.retain(|byte| byte.is_ascii() || !past_ascii);
        (bytes.len() <= MAX_EXITS).then_some(Exits { bytes, past_ascii, detour: None })
    }

    /// As the runtime has them. An exit stands in for what is missing.
    fn bytes(&self) -> program::Exits {
        let byte = |index: usize| *self.bytes.get(index).or(self.bytes.first()).unwrap_or(&0xFF);
        [byte(0), byte(1), byte(2), u8::from(self.past_ascii) << 7, self.detour.unwrap_or(byte(0))]
    }
}
