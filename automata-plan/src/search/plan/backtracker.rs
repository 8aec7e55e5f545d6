//! The program of the backtracker: the pattern's tree in a row, with a guard on each choice.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use super::assertions;
use super::column_set::ColumnSet;
use super::columns::Columns;
use super::costs::MAX_BACKTRACKER_INSTRUCTIONS;
use super::pike_vm::{look_number, needs_context};
use crate::automaton::look::Side;
use crate::automaton::look_around::assertion::FAILS;
use crate::automaton::nfa::{Label, Nfa};
use crate::automaton::symbols::Unit;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::look_around::LookAround;
use crate::tables::writer::Writer;

/// Each field has two bytes, and the greatest count stands for no bound.
const ANY: usize = 0xFFFF;

/// The numbers are the runtime's.
#[derive(Clone, Copy, PartialEq)]
enum Operation {
    /// The bytes of `literals` from the first argument on, as many as the second says.
    Literal,
    /// As many symbols of the set as the first argument says.
    Exactly,
    /// Up to that many, and never fewer than there are, since the guard has none of them.
    Possessive,
    /// Up to that many, the most first. With no bound, the second argument numbers the loop.
    Greedy,
    /// The same, the fewest first.
    Lazy,
    /// Goes on at the first argument, whose guard is the set, or else at the second.
    Fork,
    Jump,
    Look,
    /// Notes the position in a slot.
    Save,
    /// One symbol of the set.
    Symbol,
    Accept,
}

#[derive(Clone, Copy)]
struct Instruction {
    operation: Operation,
    /// The columns that it reads, or for an assertion those before which it may hold.
    set: ColumnSet,
    arguments: [usize; 2],
}

#[derive(Clone)]
pub struct Backtracker {
    instructions: Vec<[usize; 5]>,
    sets: Vec<u8>,
    literals: Vec<u8>,
    /// The guard of the whole pattern.
    first: usize,
}

impl Backtracker {
    /// `None` if it is too large, or if a loop can match nothing: there a backtracker and an automaton
    /// prefer different matches.
    pub fn new(hir: &Hir, nfa: &Nfa, columns: &Columns) -> Option<Self> {
        let mut builder = Builder {
            nfa,
            columns,
            code: Vec::new(),
            literals: Vec::new(),
            classes: Interner::default(),
            members: Vec::new(),
        };
        (columns.len() <= ColumnSet::CAPACITY).then_some(())?;
        builder.node(hir)?;
        builder.push(Operation::Accept, ColumnSet::default(), [0; 2])?;
        let (code, mut sets) = (&builder.code, Interner::<ColumnSet>::default());
        let (guards, mut loops) = (guards(code), 0..);
        let mut encode =
            |(index, &Instruction { operation, set, arguments: [one, two] }): (usize, _)| {
                let (operation, set, guard) = match operation {
                    Operation::Fork => (operation, guards[one], guards[two]),
                    Operation::Greedy | Operation::Lazy => match guards[index + 1] {
                        guard if guard.intersection(set) == ColumnSet::default() => {
                            (Operation::Possessive, set, set)
                        }
                        guard => (operation, set, guard),
                    },
                    Operation::Exactly | Operation::Symbol => (operation, set, set),
                    _ => return [operation as usize, 0, 0, one, two],
                };
                let two = match operation {
                    Operation::Greedy | Operation::Lazy if one == ANY => {
                        loops.next().unwrap_or(ANY)
                    }
                    Operation::Greedy | Operation::Lazy => ANY,
                    _ => two,
                };
                [operation as usize, sets.intern(&set), sets.intern(&guard), one, two]
            };
        let instructions = code.iter().enumerate().map(&mut encode).collect_vec();
        let first = sets.intern(&guards[0]);
        let mut table = vec![0; sets.len().div_ceil(8) * columns.len()];
        for (number, set) in sets.values().iter().enumerate() {
            for column in set.below(columns.len()) {
                table[number / 8 * columns.len() + column] |= 1 << (number % 8);
            }
        }
        Some(Backtracker { instructions, sets: table, literals: builder.literals, first })
    }

    pub fn write(&self, writer: &mut Writer) {
        writer.section(|writer| {
            for &field in self.instructions.as_flattened() {
                writer.array(&(field as u16).to_le_bytes());
            }
        });
        writer.bytes(&self.sets);
        writer.bytes(&self.literals);
        writer.number(self.first);
    }
}

/// For each instruction, the columns ahead with which a run from there may succeed.
fn guards(code: &[Instruction]) -> Vec<ColumnSet> {
    let (mut guards, mut has_grown) = (vec![ColumnSet::default(); code.len()], true);
    while std::mem::take(&mut has_grown) {
        for (index, &Instruction { operation, set, arguments }) in code.iter().enumerate().rev() {
            let guard = match operation {
                Operation::Literal | Operation::Exactly | Operation::Symbol => set,
                Operation::Possessive | Operation::Greedy | Operation::Lazy => {
                    set.union(guards[index + 1])
                }
                Operation::Fork => guards[arguments[0]].union(guards[arguments[1]]),
                Operation::Jump => guards[arguments[0]],
                Operation::Look => set.intersection(guards[index + 1]),
                Operation::Save => guards[index + 1],
                Operation::Accept => ColumnSet::ALL,
            };
            has_grown |= std::mem::replace(&mut guards[index], guard) != guard;
        }
    }
    guards
}

struct Builder<'a> {
    nfa: &'a Nfa,
    columns: &'a Columns,
    code: Vec<Instruction>,
    literals: Vec<u8>,
    /// By address, since a repeat visits one class many times, and the columns of each.
    classes: Interner<usize>,
    members: Vec<ColumnSet>,
}

impl Builder<'_> {
    /// Returns the number of the new instruction.
    fn push(
        &mut self,
        operation: Operation,
        set: ColumnSet,
        arguments: [usize; 2],
    ) -> Option<usize> {
        self.code.push(Instruction { operation, set, arguments });
        let fits = self.code.len() <= MAX_BACKTRACKER_INSTRUCTIONS
            && arguments[0].max(arguments[1]) <= ANY;
        fits.then_some(self.code.len() - 1)
    }

    /// The parser limits how deep this goes.
    fn node(&mut self, hir: &Hir) -> Option<()> {
        let none = ColumnSet::default();
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Class(class) => {
                let set = self.class(class)?;
                self.push(Operation::Symbol, set, [0; 2])?;
            }
            HirKind::Literal(literal) => {
                let arguments = [self.literals.len(), literal.0.len()];
                self.literals.extend_from_slice(&literal.0);
                self.push(Operation::Literal, self.first_symbol(&literal.0).0, arguments)?;
            }
            &HirKind::Look(look) => self.assertion(Label::Look(look))?,
            HirKind::Capture(_) if LookAround::of(hir).is_some() => {
                let number = self.nfa.look_arounds.iter().position(|it| it.0 == *hir)?;
                self.assertion(Label::Around(number as u32))?;
            }
            HirKind::Capture(group) => {
                self.push(Operation::Save, none, [2 * group.index as usize, 0])?;
                self.node(&group.sub)?;
                self.push(Operation::Save, none, [2 * group.index as usize + 1, 0])?;
            }
            HirKind::Concat(parts) => parts.iter().try_for_each(|part| self.node(part))?,
            HirKind::Alternation(branches) if 3 * branches.len() > MAX_BACKTRACKER_INSTRUCTIONS => {
                return None;
            }
            HirKind::Alternation(branches) => {
                let (branches, mut jumps) = (self.by_first_symbol(branches), Vec::new());
                self.choice(&branches, &mut jumps)?;
                jumps.into_iter().for_each(|jump| self.aim(jump, true, self.code.len(), 0));
            }
            HirKind::Repetition(repetition) => self.repeat(repetition)?,
        }
        Some(())
    }

    /// Forks as a balanced tree, so that their guards rule out half the branches at a time. Each branch
    /// but the last ends in one of the `jumps`.
    fn choice(&mut self, branches: &[&Hir], jumps: &mut Vec<usize>) -> Option<()> {
        if let [only] = branches {
            return self.node(only);
        }
        let (early, late) = branches.split_at(branches.len() / 2);
        let fork = self.push(Operation::Fork, ColumnSet::default(), [0; 2])?;
        self.choice(early, jumps)?;
        jumps.push(self.push(Operation::Jump, ColumnSet::default(), [0; 2])?);
        self.aim(fork, true, fork + 1, self.code.len());
        self.choice(late, jumps)
    }

    /// `branches`, with those that start alike together. Two that cannot start alike may change places.
    fn by_first_symbol<'h>(&mut self, branches: &'h [Hir]) -> Vec<&'h Hir> {
        let mut groups: Vec<(ColumnSet, Vec<&Hir>)> = Vec::new();
        for branch in branches {
            let first = self.first_set(branch).unwrap_or(ColumnSet::ALL);
            match groups
                .iter_mut()
                .rfind(|group| group.0.intersection(first) != ColumnSet::default())
            {
                Some(group) if group.0 == first => group.1.push(branch),
                _ => groups.push((first, vec![branch])),
            }
        }
        groups.into_iter().flat_map(|group| group.1).collect_vec()
    }

    /// The columns that each match of `hir` starts with, if that is plain to see.
    fn first_set(&mut self, mut hir: &Hir) -> Option<ColumnSet> {
        loop {
            hir = match hir.kind() {
                HirKind::Literal(literal) => return Some(self.first_symbol(&literal.0).0),
                HirKind::Class(class) => return self.class(class),
                HirKind::Capture(group) => &group.sub,
                HirKind::Repetition(Repetition { min: 1.., sub, .. }) => sub,
                HirKind::Concat(parts) => parts.iter().find(|it| {
                    !matches!(it.kind(), HirKind::Look(_)) && LookAround::of(it).is_none()
                })?,
                _ => return None,
            };
        }
    }

    fn repeat(&mut self, &Repetition { min, max, greedy, ref sub }: &Repetition) -> Option<()> {
        let (none, min) = (ColumnSet::default(), min as usize);
        let more = max.map(|max| max as usize - min);
        (min.max(more.unwrap_or(0)) < ANY).then_some(())?;
        if let Some(set) = self.one_symbol(sub) {
            if min > 0 {
                self.push(
                    if min == 1 { Operation::Symbol } else { Operation::Exactly },
                    set,
                    [min, 0],
                )?;
            }
            if more != Some(0) {
                let operation = if greedy { Operation::Greedy } else { Operation::Lazy };
                self.push(operation, set, [more.unwrap_or(ANY), 0])?;
            }
            return Some(());
        }
        let Some(more) = more else {
            (sub.properties().minimum_len() > Some(0)).then_some(())?;
            let skip =
                if min == 0 { Some(self.push(Operation::Fork, none, [0; 2])?) } else { None };
            (1..min).try_for_each(|_| self.node(sub))?;
            let body = self.code.len();
            self.node(sub)?;
            let again = self.push(Operation::Fork, none, [0; 2])?;
            skip.into_iter()
                .chain([again])
                .for_each(|fork| self.aim(fork, greedy, body, again + 1));
            return Some(());
        };
        (0..min).try_for_each(|_| self.node(sub))?;
        let mut forks = Vec::new();
        for _ in 0..more {
            forks.push(self.push(Operation::Fork, none, [0; 2])?);
            self.node(sub)?;
        }
        forks.into_iter().for_each(|fork| self.aim(fork, greedy, fork + 1, self.code.len()));
        Some(())
    }

    fn aim(&mut self, fork: usize, prefers_body: bool, body: usize, exit: usize) {
        self.code[fork].arguments = if prefers_body { [body, exit] } else { [exit, body] };
    }

    /// The columns of `hir`, if it matches one symbol and does nothing else.
    fn one_symbol(&mut self, hir: &Hir) -> Option<ColumnSet> {
        match hir.kind() {
            HirKind::Literal(literal) => {
                let (set, length) = self.first_symbol(&literal.0);
                (length == literal.0.len()).then_some(set)
            }
            HirKind::Class(class) => self.class(class),
            _ => None,
        }
    }

    fn class(&mut self, class: &Class) -> Option<ColumnSet> {
        (self.nfa.unit == Unit::Char || class.maximum_len() == Some(1)).then_some(())?;
        let number = self.classes.intern(&std::ptr::from_ref(class).addr());
        if number == self.members.len() {
            let members = self.columns.members(class);
            self.members.push(ColumnSet::of(members.len(), &|column| members[column] == 1));
        }
        Some(self.members[number])
    }

    /// The column of the first symbol of `bytes`, and its length.
    fn first_symbol(&self, bytes: &[u8]) -> (ColumnSet, usize) {
        let first = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        let (symbol, length) = match first.filter(|_| self.nfa.unit == Unit::Char) {
            Some(character) => (character.into(), character.len_utf8()),
            None => (bytes[0].into(), 1),
        };
        (ColumnSet::single(self.columns.alphabet.class_of(symbol).0), length)
    }

    /// Its set has the columns before which it may hold. The end of a known match looks like the edge.
    fn assertion(&mut self, label: Label) -> Option<()> {
        let (nfa, edge) = (self.nfa, self.columns.alphabet.len());
        let may_hold =
            Side::ALL.map(|ahead| Side::ALL.iter().any(|&behind| nfa.allows(label, behind, ahead)));
        let set = ColumnSet::of(self.columns.len(), &|column| match label {
            _ if column == edge || needs_context(nfa) => true,
            Label::Around(number) if !nfa.is_local(number as usize) => {
                let assertion = &nfa.assertions[number as usize];
                assertion.entries.iter().any(|&it| assertions::step(assertion, it, column) != FAILS)
            }
            _ => may_hold[self.columns.sides[column] as usize],
        });
        self.push(Operation::Look, set, [look_number(nfa, label), 0]).map(drop)
    }
}
