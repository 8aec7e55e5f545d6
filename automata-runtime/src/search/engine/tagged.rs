//! A tagged DFA, which finds a match and its groups in one pass. It is Laurikari's, as improved in
//! Trofimovich, "Tagged Deterministic Finite Automata with Lookahead".
//!
//! A transition names two registers that take the current position. Register 0 stands in for "none",
//! so the usual step has no branch to mispredict. The few transitions that do more have a list of
//! *register operations*, which are copies. When the automaton stops, register `n` is slot `n`.

use super::dense::Dense;
use super::transitions::{Target, Transitions};
use super::{Pass, UNSET};
use crate::search::scratch::with_scratch;
use crate::search::symbols::Symbols;
use crate::steps;
use crate::tables::reader::Reader;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tagged {
    pub(crate) table: Dense,
    registers: usize,
    /// The slots that a pass may leave as they are.
    optional: &'static [[u8; 2]],
    /// Where each list of operations starts in `copies`, and where the last one ends.
    lists: &'static [[u8; 4]],
    /// For each list, the state that it leads to and then its pairs of destination and source.
    copies: &'static [[[u8; 2]; 2]],
}

impl Tagged {
    pub(crate) const fn read(reader: &mut Reader) -> Self {
        Self::read_registers(Dense::read(reader), reader)
    }

    /// Reads what follows the `table`.
    pub(crate) const fn read_registers(table: Dense, reader: &mut Reader) -> Self {
        Tagged {
            table,
            registers: reader.number(),
            optional: reader.records(),
            lists: reader.records(),
            copies: reader.records().as_chunks().0,
        }
    }

    /// Looks for a match that starts exactly at `at`. If there is one, its groups are in `slots`,
    /// which serve as the registers if there are enough of them.
    #[inline]
    pub(crate) fn run(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
    ) -> Pass {
        let stop = match slots.get_mut(..self.registers) {
            Some(registers) => self.run_in(symbols, haystack, at, registers),
            None => self.run_aside(symbols, haystack, at, slots),
        };
        slots[0] = at;
        Pass { end: Some(slots[1]).filter(|&end| end != UNSET), stop }
    }

    #[inline(never)]
    fn run_aside(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
    ) -> usize {
        let mut stop = at;
        with_scratch(self.registers, &mut |registers| {
            stop = self.run_in(symbols, haystack, at, registers);
            slots.copy_from_slice(&registers[..slots.len()]);
        });
        stop
    }

    /// Returns where it stopped reading.
    #[inline(never)]
    fn run_in(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
        mut at: usize,
        registers: &mut [usize],
    ) -> usize {
        for &register in self.optional {
            registers[index(register)] = UNSET;
        }
        let (mut state, mut resume) = (self.table.starts().at(symbols, haystack, at), 0);
        let step = self.table.stepper(symbols, haystack);
        loop {
            steps::count(1);
            let (cell, next) = step(state, at);
            for register in cell.actions {
                registers[usize::from(register)] = at;
            }
            match self.table.target(cell) {
                Target::State(target) => (state, at) = (target, next),
                Target::Accelerated(number) => {
                    at = self.table.skip(number, haystack, next, &mut resume)
                }
                Target::Dead => return next,
                Target::RegisterOps(number) => {
                    (state, at) = (self.operate(number, registers), next);
                    if state == 0 {
                        return next;
                    }
                }
            }
        }
    }

    /// Makes the copies, and returns the state that they lead to.
    #[inline(always)]
    fn operate(&self, number: usize, registers: &mut [usize]) -> usize {
        let bound = |number: usize| u32::from_le_bytes(self.lists[number]) as usize;
        let copies = &self.copies[bound(number)..bound(number + 1)];
        for &[destination, source] in &copies[1..] {
            registers[index(destination)] = registers[index(source)];
        }
        index(copies[0][0])
    }
}

#[inline(always)]
fn index(bytes: [u8; 2]) -> usize {
    u16::from_le_bytes(bytes).into()
}
