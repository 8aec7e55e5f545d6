//! A tagged DFA, after Laurikari and Trofimovich: a DFA with registers for the offsets of groups.

mod subset;

use super::table::Table;
use super::writer::Writer;

/// Register `n` is slot `n` before the first symbol and after the last.
type Register = u16;
/// Holds the current position. It is free because the caller knows where the match starts.
const NOW: Register = 0;
/// Holds the end of the latest match.
const END: Register = 1;

pub(super) struct Tagged {
    pub(super) table: Table,
    pub(super) registers: usize,
    /// The slots that a pass may leave as they are.
    optional: Vec<Register>,
    /// Each is a target, and then a [`pack`]ed destination and source for each copy.
    detours: Vec<Vec<u32>>,
}

impl Tagged {
    /// Whether no transition copies one register to another.
    pub(super) fn is_one_pass(&self) -> bool {
        self.detours.iter().flat_map(|detour| &detour[1..]).all(|copy| copy >> 16 == NOW.into())
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        self.table.write(writer);
        writer.number(self.registers);
        writer.section(|writer| {
            self.optional.iter().for_each(|slot| writer.array(&slot.to_le_bytes()))
        });
        let (mut bounds, mut length) = (vec![0], 0);
        for detour in &self.detours {
            length += detour.len() as u32;
            bounds.push(length);
        }
        writer.numbers(&bounds);
        writer.numbers(&self.detours.concat());
    }
}

fn pack([to, from]: [Register; 2]) -> u32 {
    u32::from(to) | u32::from(from) << 16
}
