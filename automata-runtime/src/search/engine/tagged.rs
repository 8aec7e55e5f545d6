//! A tagged DFA, which finds a match and its groups in one pass. It is Laurikari's, as improved in
//! Trofimovich, "Tagged Deterministic Finite Automata with Lookahead".
//!
//! A transition names two registers that take the current position. Register 0 stands in for "none",
//! so the usual step has no branch to mispredict. The few transitions that do more have a list of
//! *register operations*, which are copies. When the automaton stops, register `n` is slot `n`.

use automata_format::record::number;
use automata_format::search::program::{Dfa, Tagged};

use super::Pass;
use super::dense::{Dense, with_dense};
use super::transitions::{Cursor, Transitions};
use crate::search::facts::UNSET;
use crate::search::scratch::with_registers;
use crate::search::symbols::Symbols;

/// Looks for a match that starts exactly at `at`. If there is one, its groups are in `slots`,
/// which serve as the registers if there are enough of them.
#[inline]
pub(crate) fn run(
    tagged: Tagged<'_>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    at: usize,
    slots: &mut [usize],
) -> Pass {
    let stop = match slots.get_mut(..tagged.registers()) {
        Some(registers) => run_in(tagged, symbols, haystack, at, registers),
        None => run_with_more_registers(tagged, symbols, haystack, at, slots),
    };
    slots[0] = at;
    Pass { end: Some(slots[1]).filter(|&end| end != UNSET), stop }
}

#[inline(never)]
fn run_with_more_registers(
    tagged: Tagged<'_>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    at: usize,
    slots: &mut [usize],
) -> usize {
    let mut stop = at;
    with_registers(tagged.registers(), &mut |registers| {
        stop = run_in(tagged, symbols, haystack, at, registers);
        slots.copy_from_slice(&registers[..slots.len()]);
    });
    stop
}

/// Returns where the DFA stopped reading.
#[inline(never)]
fn run_in(
    tagged: Tagged<'_>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    at: usize,
    registers: &mut [usize],
) -> usize {
    for &register in tagged.optional().as_chunks().0 {
        registers[index(register)] = UNSET;
    }
    with_dense!(Dfa(tagged.table()), |table| read(tagged, table, symbols, haystack, at, registers))
}

#[inline(always)]
fn read<const WIDTH: usize>(
    tagged: Tagged<'_>,
    table: Dense<'_, WIDTH>,
    symbols: &Symbols<'_>,
    haystack: &[u8],
    at: usize,
    registers: &mut [usize],
) -> usize {
    let mut cursor = table.start(symbols, haystack, at);
    let writes = table.record().actions().as_chunks::<2>().0;
    // These two checks spare the loop two for each byte.
    assert!(cursor.state < table.record().states() && table.record().states() <= writes.len());
    let write = |registers: &mut [usize], (pair, position): ([u8; 2], usize)| {
        pair.into_iter().for_each(|register| registers[usize::from(register)] = position);
    };
    loop {
        // Each write is made a step late, so that its registers are known as soon as the next state is.
        // Some processors let no load pass a store whose address is unknown.
        let mut pending = ([0; 2], 0);
        let (cell, next) = table.walk(symbols, haystack, &mut cursor, |cell, at| {
            write(registers, pending);
            pending = (writes[cell.target], at);
            true
        });
        write(registers, pending);
        write(registers, (writes[cell.target], cursor.at));
        let Some(number) = table.special(cell) else { return next };
        match number.checked_sub(table.exits().len()) {
            None => cursor.at = table.skip(number, haystack, next),
            // The write above has put the position in register 0, from which a copy reads it.
            Some(list) => match operate(tagged, list, registers) {
                state if state == table.record().dead() => return next,
                state => cursor = Cursor { state, at: next },
            },
        }
    }
}

/// Makes the copies of one `list`, and returns the state that they lead to.
#[inline(always)]
fn operate(tagged: Tagged<'_>, list: usize, registers: &mut [usize]) -> usize {
    let bound = |list: usize| number::read(tagged.bounds().as_chunks().0[list]);
    let copies = &tagged.copies().as_chunks().0.as_chunks().0[bound(list)..bound(list + 1)];
    for &[destination, source] in &copies[1..] {
        registers[index(destination)] = registers[index(source)];
    }
    index(copies[0][0])
}

#[inline(always)]
fn index(bytes: [u8; 2]) -> usize {
    u16::from_le_bytes(bytes).into()
}
