//! The subset construction, with registers for groups.
//!
//! A state is a list of *threads*, most preferred first. A thread is an NFA state whose ε-closure
//! has not been taken yet, and for each slot, the register that holds it. The closure is taken once
//! the next symbol is known, so only paths that survive that symbol write anything.
//!
//! Two lists are one state if they differ only in the names of their registers; a transition into
//! it then copies them into place. Each slot has registers of its own, so a pattern with one thread
//! at a time, a *one-pass* pattern, never copies.

use automata_format::search::memory::MAX_REGISTERS;

use super::minimize::{Automaton, minimize};
use super::{END, NOW, Register, Tagged, pack};
use crate::automaton::StateId;
use crate::automaton::closure::Closure;
use crate::automaton::look::SideId;
use crate::automaton::nfa::{Label, Nfa, SetId};
use crate::collections::interner::{Interner, Map};
use crate::collections::lists::CollectVec;
use crate::collections::lists::sort_by_number;
use crate::limits::{Budget, Enforce, Limit};
use crate::search::plan::columns::Columns;
use crate::search::plan::dense::{Cell, Dense, MAX_STATES, REGISTER_OPS};
use crate::search::plan::table::Table;

/// In place of a register: the slot will be written before it is read.
const UNUSED: Register = Register::MAX;

/// The thread for the latest match. It survives every symbol, until a better match replaces it.
const MATCHED: StateId = StateId(u32::MAX);

impl Tagged {
    /// `None` if it needs more states, registers or work than there are.
    pub fn new(nfa: &Nfa, columns: &Columns, groups: usize, mut budget: Budget) -> Option<Self> {
        let slots = 2 * groups;
        if slots > MAX_REGISTERS {
            return None;
        }
        budget.spend(nfa.states.len() * slots / 16).ok()?;
        let mut builder = Builder {
            nfa,
            columns,
            budget,
            closure: Closure::new(nfa),
            needed: (0..slots)
                .step_by(128)
                .map(|first| needed_slots(nfa, first as u32))
                .collect_vec(),
            pools: (0..slots).map(|slot| vec![slot as Register]).collect_vec(),
            registers: slots,
            spare: None,
            keys: Map::default(),
            states: vec![(Vec::new(), SideId::OTHER)],
            operations: Interner::default(),
            visits: vec![0; nfa.states.len()],
            walk: 0,
        };
        let all = Thread { state: nfa.start, registers: (0..slots as Register).collect_vec() };
        let start = builder.moved(&all, nfa.start, &[]);
        let mut by_side = [0; SideId::ALL.len()];
        for &side in &columns.sides {
            by_side[side.index()] = builder.state(std::slice::from_ref(&start), side)? as u16;
        }
        let starts = columns.starts(|side| by_side[side.index()]);
        let mut rows = vec![vec![Cell::default(); columns.len()]];
        while rows.len() < builder.states.len() {
            rows.push(builder.row(rows.len())?);
        }
        let operations = std::mem::take(&mut builder.operations).into_values();
        let (Automaton { rows, starts, mut operations }, originals) =
            minimize(&Automaton { rows, starts, operations }, columns);
        let forgets = |state: usize, action: u16| {
            action.to_le_bytes().iter().all(|&register| {
                let holds = |thread: &Thread| thread.registers.contains(&register.into());
                Register::from(register) != END
                    && !builder.states[originals[state]].0.iter().any(holds)
            })
        };
        let dense = Dense::new(rows, starts).with_accelerated_states(columns, &forgets);
        let table = Table::new(&dense, true, &mut operations)?;
        let optional =
            start.registers.into_iter().filter(|&slot| slot != UNUSED).chain([END]).collect_vec();
        Some(Tagged { table, optional, registers: builder.registers, operations })
    }
}

#[derive(Clone)]
struct Thread {
    state: StateId,
    /// One for each slot.
    registers: Vec<Register>,
}

/// A way through an ε-closure, from the thread with this index, writing these slots.
struct Path {
    thread: usize,
    written: Vec<usize>,
    /// The set that it then reads, or `None` if it accepts.
    reads: Option<SetId>,
    target: StateId,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    columns: &'a Columns,
    budget: Budget,
    closure: Closure<'a>,
    /// [`needed_slots`], for each 128 slots.
    needed: Vec<Vec<u128>>,
    /// The registers of each slot, the number of all registers, and one for breaking cycles.
    pools: Vec<Vec<Register>>,
    registers: usize,
    spare: Option<Register>,
    keys: Map<Vec<u32>, usize>,
    states: Vec<(Vec<Thread>, SideId)>,
    operations: Interner<Vec<u32>>,
    /// The last walk that visited each NFA state.
    visits: Vec<usize>,
    walk: usize,
}

impl Builder<'_> {
    fn row(&mut self, state: usize) -> Option<Vec<Cell>> {
        let (threads, behind) = self.states[state].clone();
        let mut paths: [Option<Vec<Path>>; SideId::ALL.len()] = Default::default();
        // Columns that the same paths survive share a transition.
        let mut first_columns: Map<Vec<u32>, usize> = Map::default();
        let mut row = Vec::with_capacity(self.columns.len());
        for (column, &ahead) in self.columns.sides.iter().enumerate() {
            let paths =
                paths[ahead.index()].get_or_insert_with(|| self.paths(&threads, behind, ahead));
            self.budget.spend(24 + 6 * paths.len()).ok()?;
            let survives = |path: &Path| {
                path.reads.is_none_or(|set| self.columns.sets[set.0 as usize][column])
            };
            let mut key = vec![u32::from(ahead.0)];
            key.extend((0..paths.len() as u32).filter(|&index| survives(&paths[index as usize])));
            let cell = match first_columns.get(&key) {
                Some(&first) => row[first],
                None => {
                    let survivors = key[1..].iter().map(|&index| &paths[index as usize]);
                    let cell = self.transition(&threads, survivors, ahead)?;
                    first_columns.insert(key, column);
                    cell
                }
            };
            row.push(cell);
        }
        Some(row)
    }

    /// The ε-closure with the slots written on the way, up to the first path that accepts.
    fn paths(&mut self, threads: &[Thread], behind: SideId, ahead: SideId) -> Vec<Path> {
        self.walk += 1;
        let mut paths = Vec::new();
        for (thread, start) in threads.iter().enumerate() {
            let mut stack = vec![(start.state, Vec::new())];
            while let Some((id, mut written)) = stack.pop() {
                if id == MATCHED || self.nfa.states[id.index()].accepts.is_some() {
                    written.extend((id != MATCHED).then_some(usize::from(END)));
                    paths.push(Path { thread, written, reads: None, target: MATCHED });
                    return paths;
                }
                if std::mem::replace(&mut self.visits[id.index()], self.walk) == self.walk {
                    continue;
                }
                for edge in self.nfa.states[id.index()].edges.iter().rev() {
                    let (target, mut written) = (edge.target, written.clone());
                    match edge.label {
                        Label::Symbols(set) => {
                            paths.push(Path { thread, written, reads: Some(set), target })
                        }
                        Label::Capture(slot) => {
                            written.push(slot as usize);
                            stack.push((target, written));
                        }
                        label if self.nfa.allows(label, behind, ahead) => {
                            stack.push((target, written))
                        }
                        _ => {}
                    }
                }
            }
        }
        paths
    }

    fn transition<'p>(
        &mut self,
        from: &[Thread],
        paths: impl Iterator<Item = &'p Path>,
        behind: SideId,
    ) -> Option<Cell> {
        let (mut threads, mut copies) = (Vec::<Thread>::new(), Vec::new());
        for path in paths {
            self.budget.spend(64 + 3 * self.pools.len() + threads.len()).ok()?;
            if path.reads.is_none() && self.surely_matches(&threads) {
                break;
            }
            if path.written.last() == Some(&END.into()) {
                copies.push([END, NOW]);
            }
            if threads.iter().all(|thread| thread.state.0 != path.target.0) {
                threads.push(self.moved(&from[path.thread], path.target, &path.written));
            }
        }
        let target = match &threads[..] {
            [] => 0,
            [Thread { state: MATCHED, registers }] => {
                copies.extend((0..).zip(registers).skip(2).map(|(slot, &from)| [slot, from]));
                copies.retain(|[to, from]| to != from);
                0
            }
            _ => self.state(&threads, behind)?,
        };
        for (own, placed) in threads.iter().zip(&self.states[target].0) {
            if own.registers != placed.registers {
                let pairs = placed.registers.iter().zip(&own.registers);
                copies.extend(pairs.filter(|(to, from)| to != from).map(|(&to, &from)| [to, from]));
            }
        }
        sort_by_number(&mut copies, |&copy| pack(copy) as usize);
        copies.dedup();
        self.cell(target as u16, copies)
    }

    /// Whether one of `threads` matches whatever comes next. An earlier match can then be forgotten,
    /// which frees a loop such as `(\w+)` from writing its end at every step.
    fn surely_matches(&mut self, threads: &[Thread]) -> bool {
        let states: Vec<StateId> = threads.iter().map(|thread| thread.state).collect_vec();
        self.closure
            .of(&states, None)
            .iter()
            .any(|id| self.nfa.states[id.index()].accepts.is_some())
    }

    /// What `thread` becomes on a path to `state`.
    fn moved(&self, thread: &Thread, state: StateId, written: &[usize]) -> Thread {
        let mut registers = thread.registers.clone();
        written.iter().for_each(|&slot| registers[slot] = NOW);
        registers[..2].fill(UNUSED);
        for (registers, needed) in registers.chunks_mut(128).zip(&self.needed) {
            let mut unused = if state == MATCHED { 0 } else { !needed[state.index()] };
            while let Some(register) = registers.get_mut(unused.trailing_zeros() as usize) {
                *register = UNUSED;
                unused &= unused - 1;
            }
        }
        Thread { state, registers }
    }

    /// The number of the state that is `threads` under some naming of its registers.
    fn state(&mut self, threads: &[Thread], behind: SideId) -> Option<usize> {
        let mut key = vec![u32::from(behind.0), threads.len() as u32];
        key.extend(threads.iter().map(|thread| thread.state.0));
        // A register is known by the first thread that holds it.
        let mut holders = vec![0; self.registers + self.pools.len()];
        for (holder, thread) in (1..).zip(threads).filter(|_| threads.len() > 1) {
            for (slot, &register) in thread.registers.iter().enumerate() {
                let first = match register {
                    UNUSED => continue,
                    NOW => &mut holders[self.registers + slot],
                    _ => &mut holders[register as usize],
                };
                *first = if *first == 0 { holder } else { *first };
                key.push(*first);
            }
        }
        if let Some(&state) = self.keys.get(&key) {
            return Some(state);
        }

        self.budget.limits.check(Limit::DfaStates, self.states.len()).ok()?;
        let mut threads = threads.to_vec();
        for slot in 2..self.pools.len() {
            let is_held =
                |register| threads.iter().any(|thread| thread.registers[slot] == register);
            if !is_held(NOW) {
                continue;
            }
            let free = match self.pools[slot].iter().find(|&&register| !is_held(register)) {
                Some(&free) => free,
                None => self.new_register().inspect(|&new| self.pools[slot].push(new))?,
            };
            for thread in threads.iter_mut().filter(|thread| thread.registers[slot] == NOW) {
                thread.registers[slot] = free;
            }
        }
        self.keys.insert(key, self.states.len());
        self.states.push((threads, behind));
        Some(self.states.len() - 1)
    }

    fn new_register(&mut self) -> Option<Register> {
        self.registers += 1;
        (self.registers <= MAX_REGISTERS).then_some(self.registers as Register - 1)
    }

    /// A transition that makes `copies` as if all at once.
    fn cell(&mut self, target: u16, mut copies: Vec<[Register; 2]>) -> Option<Cell> {
        if copies.len() <= 2 && copies.iter().all(|&[to, from]| from == NOW && to < 256) {
            let write = |index: usize| copies.get(index).map_or(NOW, |copy| copy[0]) as u8;
            return Some(Cell { target, action: u16::from_le_bytes([write(0), write(1)]) });
        }
        self.budget.spend(copies.len() * copies.len()).ok()?;
        let mut list = vec![target.into()];
        while !copies.is_empty() {
            match copies.iter().position(|&[to, _]| copies.iter().all(|copy| copy[1] != to)) {
                Some(ready) => list.push(pack(copies.remove(ready))),
                None => {
                    self.spare = self.spare.or_else(|| self.new_register());
                    let (spare, saved) = (self.spare?, copies[0][0]);
                    list.push(pack([spare, saved]));
                    copies
                        .iter_mut()
                        .filter(|copy| copy[1] == saved)
                        .for_each(|copy| copy[1] = spare);
                }
            }
        }
        let number = self.operations.intern(&list);
        (number <= MAX_STATES).then_some(Cell { target: REGISTER_OPS | number as u16, action: 0 })
    }
}

/// For each state, a bit for each slot from `first` on that some path to a match leaves as it is.
fn needed_slots(nfa: &Nfa, first: u32) -> Vec<u128> {
    let reversed = nfa.reversed();
    let mut needed = vec![0; reversed.states.len()];
    needed[reversed.start.index()] = u128::MAX;
    let mut changed = vec![reversed.start];
    while let Some(state) = changed.pop() {
        for edge in &reversed.states[state.index()].edges {
            let written = match edge.label {
                Label::Capture(slot) => 1u128.checked_shl(slot.wrapping_sub(first)).unwrap_or(0),
                _ => 0,
            };
            let new = needed[state.index()] & !written & !needed[edge.target.index()];
            if new != 0 {
                needed[edge.target.index()] |= new;
                changed.push(edge.target);
            }
        }
    }
    needed
}
