//! A tagged DFA, after Laurikari and Trofimovich: the subset construction, with registers for groups.
//!
//! A state is a list of *threads*, most preferred first. A thread is an NFA state whose ε-closure
//! has not been taken yet, and for each slot, the register that holds it. The closure is taken once
//! the next symbol is known, so only paths that survive that symbol write anything.
//!
//! Two lists are one state if they differ only in the names of their registers; a transition into
//! it then copies them into place. Each slot has registers of its own, so a pattern with one thread
//! at a time, a *one-pass* pattern, never copies.

use super::columns::Columns;
use super::table::{Cell, DETOUR, MOST_STATES, Table};
use super::writer::{Writer, number};
use crate::automaton::StateId;
use crate::automaton::closure::Closure;
use crate::automaton::interner::{Interner, Map};
use crate::automaton::look::{self, Side};
use crate::automaton::nfa::{Label, Nfa, SetId};
use crate::limits::{Budget, Limit};

/// Register `n` is slot `n` before the first symbol and after the last.
type Register = u8;
/// Holds the current position. It is free because the caller knows where the match starts.
const NOW: Register = 0;
/// Holds the end of the latest match.
const END: Register = 1;

/// A bit for each slot.
type Slots = u128;

/// The thread for the latest match. It survives every symbol, until a better match replaces it.
const MATCHED: StateId = StateId(u32::MAX);

pub(super) struct Tagged {
    pub(super) table: Table,
    pub(super) registers: usize,
    /// The slots that a pass may leave as they are.
    optional: Vec<Register>,
    /// Each is a target, and then pairs of destination and source.
    detours: Vec<Vec<[u8; 2]>>,
}

impl Tagged {
    /// `None` if it needs more states, registers or work than there are.
    pub(super) fn new(nfa: &Nfa, columns: &Columns, groups: usize, budget: Budget) -> Option<Self> {
        let slots = 2 * groups;
        if slots > Slots::BITS as usize {
            return None;
        }
        let mut builder = Builder {
            nfa,
            columns,
            budget,
            closure: Closure::new(nfa),
            needed: needed_slots(nfa),
            pools: (0..slots).map(|slot| vec![slot as Register]).collect(),
            registers: slots,
            spare: None,
            keys: Map::default(),
            states: vec![(Vec::new(), Side::Other)],
            detours: Interner::default(),
            visits: vec![0; nfa.states.len()],
            walk: 0,
        };
        let all =
            Thread { state: nfa.start, registers: (0..slots as Register).map(Some).collect() };
        let start = builder.moved(&all, nfa.start, 0);
        let starts =
            columns.sides.iter().map(|&side| builder.state(std::slice::from_ref(&start), side));
        let starts = starts.map(|state| Some(state? as u16)).collect::<Option<Vec<u16>>>()?;
        let mut rows = vec![vec![Cell::default(); columns.len()]];
        while rows.len() < builder.states.len() {
            rows.push(builder.row(rows.len())?);
        }
        let table = Table::new(rows, starts).with_loops(columns);
        let optional = start.registers.into_iter().flatten().chain([END]).collect();
        Some(Tagged {
            table,
            optional,
            registers: builder.registers,
            detours: builder.detours.into_values(),
        })
    }

    /// Whether no transition copies one register to another.
    pub(super) fn is_one_pass(&self) -> bool {
        self.detours.iter().flat_map(|detour| &detour[1..]).all(|copy| copy[1] == NOW)
    }

    pub(super) fn write(&self, writer: &mut Writer) {
        self.table.write(writer);
        writer.number(self.registers);
        writer.bytes(&self.optional);
        let (mut bounds, mut length) = (vec![number(0)], 0);
        for detour in &self.detours {
            length += detour.len();
            bounds.push(number(length));
        }
        writer.bytes(bounds.as_flattened());
        writer.bytes(self.detours.concat().as_flattened());
    }
}

#[derive(Clone)]
struct Thread {
    state: StateId,
    /// `None` for a slot that will be written before it is read.
    registers: Vec<Option<Register>>,
}

/// A way through an ε-closure, from the thread with this index, writing these slots.
struct Path {
    thread: usize,
    written: Slots,
    /// The set that it then reads, or `None` if it accepts.
    reads: Option<SetId>,
    target: StateId,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    columns: &'a Columns,
    budget: Budget,
    closure: Closure<'a>,
    needed: Vec<Slots>,
    /// The registers of each slot, the number of all registers, and one for breaking cycles.
    pools: Vec<Vec<Register>>,
    registers: usize,
    spare: Option<Register>,
    keys: Map<Vec<u32>, usize>,
    states: Vec<(Vec<Thread>, Side)>,
    detours: Interner<Vec<[u8; 2]>>,
    /// The last walk that visited each NFA state.
    visits: Vec<usize>,
    walk: usize,
}

impl Builder<'_> {
    fn row(&mut self, state: usize) -> Option<Vec<Cell>> {
        let (threads, behind) = self.states[state].clone();
        let mut paths: [Option<Vec<Path>>; Side::ALL.len()] = Default::default();
        let mut cells: Map<(Vec<usize>, Side), Cell> = Map::default();
        let mut row = Vec::with_capacity(self.columns.len());
        for (column, &ahead) in self.columns.sides.iter().enumerate() {
            let paths =
                paths[ahead as usize].get_or_insert_with(|| self.paths(&threads, behind, ahead));
            self.budget.spend(24 + 6 * paths.len()).ok()?;
            let survives = |&index: &usize| {
                paths[index].reads.is_none_or(|set| self.columns.sets[set as usize][column])
            };
            let key: (Vec<usize>, Side) = ((0..paths.len()).filter(survives).collect(), ahead);
            let cell = match cells.get(&key) {
                Some(&cell) => cell,
                None => {
                    self.transition(&threads, key.0.iter().map(|&index| &paths[index]), ahead)?
                }
            };
            cells.insert(key, cell);
            row.push(cell);
        }
        Some(row)
    }

    /// The ε-closure with the slots written on the way, up to the first path that accepts.
    fn paths(&mut self, threads: &[Thread], behind: Side, ahead: Side) -> Vec<Path> {
        self.walk += 1;
        let mut paths = Vec::new();
        for (thread, start) in threads.iter().enumerate() {
            let mut stack = vec![(start.state, 0)];
            while let Some((id, written)) = stack.pop() {
                if id == MATCHED || self.nfa.states[id.index()].accepts.is_some() {
                    let written = written | Slots::from(id != MATCHED) << END;
                    paths.push(Path { thread, written, reads: None, target: MATCHED });
                    return paths;
                }
                if std::mem::replace(&mut self.visits[id.index()], self.walk) == self.walk {
                    continue;
                }
                for edge in self.nfa.states[id.index()].edges.iter().rev() {
                    let target = edge.target;
                    match edge.label {
                        Label::Symbols(set) => {
                            paths.push(Path { thread, written, reads: Some(set), target })
                        }
                        Label::Capture(slot) => stack.push((target, written | 1 << slot)),
                        Label::Look(look) if !look::holds(look, behind, ahead) => {}
                        Label::Look(_) | Label::Epsilon => stack.push((target, written)),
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
        behind: Side,
    ) -> Option<Cell> {
        let (mut threads, mut copies) = (Vec::<Thread>::new(), Vec::new());
        for path in paths {
            self.budget.spend(32 + 12 * self.pools.len() + threads.len()).ok()?;
            if path.reads.is_none() && self.surely_matches(&threads) {
                break;
            }
            if path.written >> END & 1 == 1 {
                copies.push([END, NOW]);
            }
            if threads.iter().all(|thread| thread.state.0 != path.target.0) {
                threads.push(self.moved(&from[path.thread], path.target, path.written));
            }
        }
        let target = match &threads[..] {
            [] => 0,
            [Thread { state: MATCHED, registers }] => {
                copies.extend((0..).zip(registers).filter_map(|(slot, &from)| Some([slot, from?])));
                0
            }
            _ => self.state(&threads, behind)?,
        };
        for (own, placed) in threads.iter().zip(&self.states[target].0) {
            let pairs = placed.registers.iter().zip(&own.registers);
            copies
                .extend(pairs.filter_map(|(&to, &from)| Some([to?, from?]).filter(|_| to != from)));
        }
        copies.retain(|[to, from]| to != from);
        copies.sort_unstable();
        copies.dedup();
        self.cell(target as u16, copies)
    }

    /// Whether one of `threads` matches whatever comes next. An earlier match can then be forgotten,
    /// which frees a loop such as `(\w+)` from writing its end at every step.
    fn surely_matches(&mut self, threads: &[Thread]) -> bool {
        let states: Vec<StateId> = threads.iter().map(|thread| thread.state).collect();
        self.closure
            .of(&states, None)
            .iter()
            .any(|id| self.nfa.states[id.index()].accepts.is_some())
    }

    /// What `thread` becomes on a path to `state`.
    fn moved(&self, thread: &Thread, state: StateId, written: Slots) -> Thread {
        let needed = if state == MATCHED { Slots::MAX } else { self.needed[state.index()] };
        let register = |(slot, &register): (usize, &Option<Register>)| match slot {
            _ if slot < 2 || needed >> slot & 1 == 0 => None,
            _ if written >> slot & 1 == 1 => Some(NOW),
            _ => register,
        };
        Thread { state, registers: thread.registers.iter().enumerate().map(register).collect() }
    }

    /// The number of the state that is `threads` under some naming of its registers.
    fn state(&mut self, threads: &[Thread], behind: Side) -> Option<usize> {
        let mut key: Vec<u32> = threads.iter().map(|thread| thread.state.0).collect();
        key.push(behind as u32);
        // A register is known by the first thread that holds it.
        let mut holders = [0; 256];
        for slot in 2..self.pools.len() {
            holders[usize::from(NOW)] = 0;
            for (holder, thread) in (1..).zip(threads) {
                let Some(register) = thread.registers[slot] else { continue };
                let first = &mut holders[usize::from(register)];
                *first = if *first == 0 { holder } else { *first };
                key.push(*first);
            }
        }
        key.push(threads.len() as u32);
        if let Some(&state) = self.keys.get(&key) {
            return Some(state);
        }

        self.budget.limits.check(Limit::DfaStates, self.states.len()).ok()?;
        let mut threads = threads.to_vec();
        for slot in 2..self.pools.len() {
            let is_held =
                |register| threads.iter().any(|thread| thread.registers[slot] == Some(register));
            if !is_held(NOW) {
                continue;
            }
            let free = match self.pools[slot].iter().find(|&&register| !is_held(register)) {
                Some(&free) => free,
                None => self.new_register().inspect(|&new| self.pools[slot].push(new))?,
            };
            for thread in threads.iter_mut().filter(|thread| thread.registers[slot] == Some(NOW)) {
                thread.registers[slot] = Some(free);
            }
        }
        self.keys.insert(key, self.states.len());
        self.states.push((threads, behind));
        Some(self.states.len() - 1)
    }

    fn new_register(&mut self) -> Option<Register> {
        self.registers += 1;
        Register::try_from(self.registers - 1).ok()
    }

    /// A transition that makes `copies` as if all at once.
    fn cell(&mut self, target: u16, mut copies: Vec<[Register; 2]>) -> Option<Cell> {
        if copies.len() <= 2 && copies.iter().all(|copy| copy[1] == NOW) {
            let mark = |index: usize| copies.get(index).map_or(NOW, |copy| copy[0]);
            return Some(Cell { target, marks: [mark(0), mark(1)] });
        }
        self.budget.spend(copies.len() * copies.len()).ok()?;
        let mut detour = vec![target.to_le_bytes()];
        while !copies.is_empty() {
            match copies.iter().position(|&[to, _]| copies.iter().all(|copy| copy[1] != to)) {
                Some(ready) => detour.push(copies.remove(ready)),
                None => {
                    self.spare = self.spare.or_else(|| self.new_register());
                    let (spare, saved) = (self.spare?, copies[0][0]);
                    detour.push([spare, saved]);
                    copies
                        .iter_mut()
                        .filter(|copy| copy[1] == saved)
                        .for_each(|copy| copy[1] = spare);
                }
            }
        }
        let number = self.detours.intern(&detour);
        (number <= MOST_STATES).then_some(Cell { target: DETOUR | number as u16, marks: [NOW; 2] })
    }
}

/// For each state, the slots that some path from it to a match leaves as they are.
fn needed_slots(nfa: &Nfa) -> Vec<Slots> {
    let reversed = nfa.reversed();
    let mut needed = vec![0; reversed.states.len()];
    needed[reversed.start.index()] = Slots::MAX;
    let mut changed = vec![reversed.start];
    while let Some(state) = changed.pop() {
        for edge in &reversed.states[state.index()].edges {
            let written = if let Label::Capture(slot) = edge.label { 1 << slot } else { 0 };
            let new = needed[state.index()] & !written & !needed[edge.target.index()];
            if new != 0 {
                needed[edge.target.index()] |= new;
                changed.push(edge.target);
            }
        }
    }
    needed
}
