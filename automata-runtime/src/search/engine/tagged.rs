//! A tagged DFA: it finds a match and its groups in one pass, with no backtracking.
//!
//! A transition's two marks are registers that take the current position. Register 0 stands in for
//! "none", so the usual step has no branch to mispredict. The few transitions that do more go
//! through a *detour*, a list of copies. When the automaton stops, register `n` is slot `n`.

use super::table::{Table, Target};
use super::{Pass, UNSET};
use crate::search::reader::{Reader, number};
use crate::search::symbols::Symbols;

#[derive(Clone, Copy, Debug)]
pub(in crate::search) struct Tagged {
    table: Table,
    registers: usize,
    /// Where each detour starts in `copies`, and where the last one ends.
    detours: &'static [[u8; 4]],
    /// For each detour, the state that it leads to and then its pairs of destination and source.
    copies: &'static [[u8; 2]],
}

impl Tagged {
    pub(in crate::search) const fn read(reader: &mut Reader) -> Self {
        Tagged {
            table: Table::read(reader),
            registers: reader.number(),
            detours: reader.records(),
            copies: reader.records(),
        }
    }

    /// Looks for a match that starts exactly at `at`, and if there is one, fills in `slots`.
    #[inline]
    pub(in crate::search) fn run(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
        at: usize,
        slots: &mut [usize],
    ) -> Pass {
        match self.registers {
            ..=16 => self.run_with::<16>(symbols, haystack, at, slots),
            17..=64 => self.run_with::<64>(symbols, haystack, at, slots),
            _ => self.run_with::<256>(symbols, haystack, at, slots),
        }
    }

    #[inline(never)]
    fn run_with<const REGISTERS: usize>(
        &self,
        symbols: &Symbols,
        haystack: &[u8],
        start: usize,
        slots: &mut [usize],
    ) -> Pass {
        let mut registers = [UNSET; REGISTERS];
        let index = |register: u8| usize::from(register) % REGISTERS;
        let (mut state, mut at) = (self.table.start_at(symbols, haystack, start), start);
        loop {
            let (column, next) = symbols.ahead(haystack, at);
            let cell = self.table.cell(state, column);
            for register in cell.marks() {
                registers[index(register)] = at;
            }
            at = next;
            match cell.target() {
                Target::State(target) => state = target,
                Target::Loop(number) => at = self.table.skip(number, haystack, at),
                Target::Dead => break,
                Target::Detour(detour) => {
                    let (from, to) = (self.detours[detour], self.detours[detour + 1]);
                    let copies = &self.copies[number(from)..number(to)];
                    for &[destination, source] in &copies[1..] {
                        registers[index(destination)] = registers[index(source)];
                    }
                    state = u16::from_le_bytes(copies[0]).into();
                    if state == 0 {
                        break;
                    }
                }
            }
        }
        let end = (registers[1] != UNSET).then_some(registers[1]);
        if end.is_some() {
            slots.copy_from_slice(&registers[..slots.len()]);
            slots[0] = start;
        }
        Pass { end, stop: at }
    }
}
