//! A tagged DFA: one with registers for the offsets of groups. It is Laurikari's, with the one symbol of
//! look-ahead of Trofimovich, "Tagged Deterministic Finite Automata with Lookahead".

mod minimize;
mod subset;

use automata_format::search::program::TaggedParts;

use super::table::Table;
use crate::tables::writer::{bounds, numbers, short_numbers};

/// Register `n` is slot `n` before the first symbol and after the last.
type Register = u16;
/// Holds the current position. It is free because the caller knows where the match starts.
const NOW: Register = 0;
/// Holds the end of the latest match.
const END: Register = 1;

pub struct Tagged {
    pub table: Table,
    pub registers: usize,
    /// The slots that a pass may leave as they are.
    optional: Vec<Register>,
    /// The lists of register operations. Each is a target, and then a [`pack`]ed destination and source for each copy.
    operations: Vec<Vec<u32>>,
}

impl Tagged {
    /// Whether no transition copies one register to another.
    pub fn is_one_pass(&self) -> bool {
        self.operations.iter().flat_map(|list| &list[1..]).all(|copy| copy >> 16 == NOW.into())
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        TaggedParts {
            registers: self.registers,
            table: &self.table.bytes,
            optional: &short_numbers(&self.optional),
            bounds: &bounds(&self.operations),
            copies: &numbers(&self.operations.concat()),
        }
        .to_bytes()
    }
}

fn pack([to, from]: [Register; 2]) -> u32 {
    u32::from(to) | u32::from(from) << 16
}
