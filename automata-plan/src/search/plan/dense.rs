//! The full transition table of a search DFA, tagged or not, and its accelerated states.

use super::columns::Columns;
use super::costs::MIN_DETOUR_GAIN;
use super::shift::Shift;
use crate::automaton::alphabet::INVALID;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::tables::byte_frequency::frequency;
use crate::tables::byte_set::ByteSet;
use crate::tables::writer::Writer;

/// The most states, sets of exits or lists of register operations that a table can number.
pub const MAX_STATES: usize = 0x3FFF;
const MAX_EXITS: usize = 3;
const ACCELERATED: u16 = 0x8000;
pub const REGISTER_OPS: u16 = 0xC000;

/// One transition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    pub target: u16,
    /// In a tagged DFA, two registers that take the position. In any other, whether a match ends just
    /// before the symbol, and whether the symbol is a *barrier*, which no match contains. In a set, they
    /// may instead say which rules match.
    pub actions: [u8; 2],
}

pub struct Dense {
    /// A row for each state, the dead one first, with a cell for each column.
    rows: Vec<Vec<Cell>>,
    /// The start for each column behind, or just one if that makes no difference.
    starts: Vec<u32>,
    exits: Interner<[u8; 5]>,
    pub shift: Option<Shift>,
}

impl Dense {
    pub fn new(rows: Vec<Vec<Cell>>, starts: Vec<u32>) -> Self {
        Dense { rows, starts, exits: Interner::default(), shift: None }
    }

    /// The number of live states.
    pub fn len(&self) -> usize {
        self.rows.len() - 1
    }

    pub fn has_accelerated_states(&self) -> bool {
        self.exits.len() > 0
    }

    /// Whether every symbol leads on from every start, and no match is empty.
    pub fn tiles(&self, columns: &Columns) -> bool {
        self.starts.iter().all(|&start| {
            columns.alphabet.classes().all(|class| {
                let Cell { target, actions } = self.rows[start as usize][class.0];
                actions[0] == 0 && (target != 0 || class == INVALID)
            })
        })
    }

    /// Accelerates the states that few bytes leave. A transition can be skipped if it has no actions, or if
    /// whatever comes next has the same ones. `forgets` says whether an action is of no account in a state.
    pub fn with_accelerated_states(
        mut self,
        columns: &Columns,
        forgets: &dyn Fn(usize, u8) -> bool,
    ) -> Self {
        let mut chosen = Vec::new();
        for (state, row) in self.rows.iter().enumerate().skip(1) {
            let common =
                row.iter().all(|cell| cell.actions == row[0].actions).then_some(row[0].actions);
            let stays = Cell { target: state as u16, actions: common.unwrap_or_default() };
            if row.contains(&stays) {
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
        forgets: &dyn Fn(usize, u8) -> bool,
    ) -> Option<Exits> {
        let (state, row) = (usize::from(stays.target), &self.rows[usize::from(stays.target)]);
        let leaving =
            (0..0x80).filter(|&byte: &u8| row[columns.of_bytes[usize::from(byte)].0] != stays);
        let leaving = leaving.take(MAX_EXITS + 2).collect_vec();
        let share = |byte: &u8| frequency(ByteSet::single(*byte), false);
        let detour = *leaving.iter().max_by(|a, b| share(a).total_cmp(&share(b)))?;
        let own = columns.of_bytes[usize::from(detour)];
        let is_alone = columns.of_bytes.iter().filter(|&&other| other == own).count() == 1;
        let Cell { target, actions } = row[own.0];
        if leaving.len() > MAX_EXITS + 1
            || !is_alone
            || columns.wide.contains(&own)
            || actions != stays.actions && !actions.iter().all(|&action| forgets(state, action))
        {
            return None;
        }
        let other = self.rows.get(usize::from(target)).filter(|it| it[own.0] == row[own.0])?;
        let passes = |column| column == own.0 || row[column] == stays && other[column] == stays;
        let exits = Exits::new(columns, passes)?;
        let [new, old] = [&exits.bytes, &leaving].map(|bytes| bytes.iter().map(share).sum::<f64>());
        (MIN_DETOUR_GAIN * new < old).then_some(Exits { detour: Some(detour), ..exits })
    }

    /// Adds a shift DFA if it is small enough, unless it has an accelerated state: that is faster
    /// still, and the loop over shifts cannot leave to skip ahead.
    pub fn with_shift(mut self, columns: &Columns) -> Self {
        if !self.has_accelerated_states() {
            self.shift = Shift::new(&self.rows, &self.starts, columns);
        }
        self
    }

    pub fn write(&self, writer: &mut Writer) {
        writer.number(self.rows.len());
        writer.section(|writer| {
            for column in 0..self.rows[0].len() {
                for row in &self.rows {
                    let Cell { target, actions } = row[column];
                    writer.array(&[target as u8, (target >> 8) as u8, actions[0], actions[1]]);
                }
            }
        });
        writer.numbers(&self.starts);
    }

    pub fn write_accelerators(&self, writer: &mut Writer) {
        writer.section(|writer| {
            for [exits @ .., detour] in self.exits.values() {
                exits.iter().for_each(|&byte| writer.array(&[byte; 16]));
                writer.byte(*detour);
            }
        });
        writer.optional(self.shift.as_ref(), Shift::write);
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
    fn bytes(&self) -> [u8; 5] {
        let byte = |index: usize| *self.bytes.get(index).or(self.bytes.first()).unwrap_or(&0xFF);
        [byte(0), byte(1), byte(2), u8::from(self.past_ascii) << 7, self.detour.unwrap_or(byte(0))]
    }
}
