//! The instructions of the backtracker: the pattern's tree in a row, with a guard on each choice.

use automata_format::search::program::BacktrackerParts;
use automata_format::search::program::operation::{
    self, ACCEPT, ANY, EXACTLY, FORK, GREEDY, JUMP, LAZY, LITERAL, LOOK, MAX_SETS, POSSESSIVE,
    SAVE, SYMBOL,
};

use super::assertions;
use super::column_set::ColumnSet;
use super::columns::Columns;
use super::costs::MAX_BACKTRACKER_INSTRUCTIONS;
use super::packed_nfa::{look_number, needs_context};
use crate::automaton::look::SideId;
use crate::automaton::look_around::assertion::FAILS;
use crate::automaton::nfa::{Label, Nfa};
use crate::automaton::symbols::Unit;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::switch::{Accelerator, is_on};
use crate::tree::{Class, Kind, Repeat, Tree};

#[derive(Clone, Copy)]
struct Instruction {
    operation: usize,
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
    pub fn new(tree: &Tree, nfa: &Nfa, columns: &Columns) -> Option<Self> {
        let mut builder = Builder {
            nfa,
            columns,
            code: Vec::new(),
            literals: Vec::new(),
            classes: Interner::default(),
            members: Vec::new(),
            steps: Vec::new(),
            labels: Vec::new(),
        };
        (columns.len() <= ColumnSet::CAPACITY && is_on(Accelerator::Backtracker)).then_some(())?;
        builder.compile(tree)?;
        builder.push(ACCEPT, ColumnSet::default(), [0; 2])?;
        let (code, mut sets) = (&builder.code, Interner::<ColumnSet>::default());
        let (guards, mut loops) = (guards(code), 0..);
        let mut encode =
            |(index, &Instruction { operation, set, arguments: [one, two] }): (usize, _)| {
                let (operation, set, guard) = match operation {
                    FORK => (operation, guards[one], guards[two]),
                    GREEDY | LAZY => match guards[index + 1] {
                        guard if guard.intersection(set) == ColumnSet::default() => {
                            (POSSESSIVE, set, set)
                        }
                        guard => (operation, set, guard),
                    },
                    EXACTLY | SYMBOL => (operation, set, set),
                    _ => return [operation, 0, 0, one, two],
                };
                let two = match operation {
                    GREEDY | LAZY if one == ANY => loops.next().unwrap_or(ANY),
                    GREEDY | LAZY => ANY,
                    _ => two,
                };
                [operation, sets.intern(&set), sets.intern(&guard), one, two]
            };
        let instructions = code.iter().enumerate().map(&mut encode).collect_vec();
        let first = sets.intern(&guards[0]);
        (sets.len() <= MAX_SETS).then_some(())?;
        let mut table = vec![0; sets.len().div_ceil(8) * columns.len()];
        for (number, set) in sets.values().iter().enumerate() {
            for column in set.below(columns.len()) {
                table[number / 8 * columns.len() + column] |= 1 << (number % 8);
            }
        }
        Some(Backtracker { instructions, sets: table, literals: builder.literals, first })
    }

    /// The number of instructions.
    pub(super) fn len(&self) -> usize {
        self.instructions.len()
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let instructions = self.instructions.iter().copied().map(operation::write).collect_vec();
        let (instructions, Backtracker { sets, literals, .. }) =
            (instructions.as_flattened(), self);
        BacktrackerParts { first: self.first, sets, instructions, literals }.to_bytes()
    }
}

/// For each instruction, the columns ahead with which a run from there may succeed.
fn guards(code: &[Instruction]) -> Vec<ColumnSet> {
    let (mut guards, mut has_grown) = (vec![ColumnSet::default(); code.len()], true);
    while std::mem::take(&mut has_grown) {
        for (index, &Instruction { operation, set, arguments }) in code.iter().enumerate().rev() {
            let guard = match operation {
                LITERAL | EXACTLY | SYMBOL => set,
                POSSESSIVE | GREEDY | LAZY => set.union(guards[index + 1]),
                FORK => guards[arguments[0]].union(guards[arguments[1]]),
                JUMP => guards[arguments[0]],
                LOOK => set.intersection(guards[index + 1]),
                SAVE => guards[index + 1],
                _ => ColumnSet::ALL,
            };
            has_grown |= std::mem::replace(&mut guards[index], guard) != guard;
        }
    }
    guards
}

/// What is left to do. A jump names its target by a *label*, since the target may not be written yet.
enum Step<'a> {
    Compile(&'a Tree),
    /// Writes an instruction that reads nothing. The arguments of a fork or a jump are labels.
    Write(usize, [usize; 2]),
    /// Puts this label on the next instruction.
    Place(usize),
}

struct Builder<'a> {
    nfa: &'a Nfa,
    columns: &'a Columns,
    code: Vec<Instruction>,
    literals: Vec<u8>,
    /// By address, since a repeat visits one class many times, and the columns of each.
    classes: Interner<usize>,
    members: Vec<ColumnSet>,
    /// A stack in place of recursion, with the next step last.
    steps: Vec<Step<'a>>,
    /// The instruction that each label stands for.
    labels: Vec<usize>,
}

impl<'a> Builder<'a> {
    fn compile(&mut self, tree: &'a Tree) -> Option<()> {
        self.steps.push(Step::Compile(tree));
        while let Some(step) = self.steps.pop() {
            let queued = self.steps.len();
            match step {
                Step::Compile(node) => self.node(node)?,
                Step::Write(operation, arguments) => {
                    self.push(operation, ColumnSet::default(), arguments)?;
                }
                Step::Place(label) => self.labels[label] = self.code.len(),
            }
            self.steps[queued..].reverse();
        }
        for Instruction { operation, arguments, .. } in &mut self.code {
            match *operation {
                FORK => *arguments = arguments.map(|label| self.labels[label]),
                JUMP => arguments[0] = self.labels[arguments[0]],
                _ => {}
            }
        }
        Some(())
    }

    /// `None` if the program grows too large.
    fn push(&mut self, operation: usize, set: ColumnSet, arguments: [usize; 2]) -> Option<()> {
        self.code.push(Instruction { operation, set, arguments });
        let fits = self.code.len() <= MAX_BACKTRACKER_INSTRUCTIONS
            && arguments[0].max(arguments[1]) <= ANY;
        fits.then_some(())
    }

    fn label(&mut self) -> usize {
        self.labels.push(0);
        self.labels.len() - 1
    }

    /// Writes the instructions of a leaf, and queues the steps of any other node, first step first.
    fn node(&mut self, tree: &'a Tree) -> Option<()> {
        match tree.kind() {
            Kind::Empty => {}
            Kind::Class(class) => {
                let set = self.class(class)?;
                self.push(SYMBOL, set, [0; 2])?;
            }
            Kind::Literal(literal) => {
                let arguments = [self.literals.len(), literal.len()];
                self.literals.extend_from_slice(literal);
                self.push(LITERAL, self.first_symbol(literal).0, arguments)?;
            }
            &Kind::Look(look) => self.assertion(Label::Look(look))?,
            Kind::Around(around) => {
                let number = self.nfa.look_arounds.iter().position(|it| it == around)?;
                self.assertion(Label::Around(number as u32))?;
            }
            Kind::Group(group) => {
                let save = |end| Step::Write(SAVE, [2 * group.index as usize + end, 0]);
                self.steps.extend([save(0), Step::Compile(&group.body), save(1)]);
            }
            Kind::Concat(parts) => self.steps.extend(parts.iter().map(Step::Compile)),
            Kind::Alternation(branches) if 3 * branches.len() > MAX_BACKTRACKER_INSTRUCTIONS => {
                return None;
            }
            Kind::Alternation(branches) => {
                let (branches, exit) = (self.by_first_symbol(branches), self.label());
                self.choice(&branches, exit);
                self.steps.push(Step::Place(exit));
            }
            Kind::Repeat(repeat) => self.repeat(repeat)?,
        }
        Some(())
    }

    /// Forks as a balanced tree, so that their guards rule out half the branches at a time. Each branch
    /// but the last ends in a jump to `exit`.
    fn choice(&mut self, branches: &[&'a Tree], exit: usize) {
        if let [only] = branches {
            return self.steps.push(Step::Compile(only));
        }
        let ((early, late), late_label) = (branches.split_at(branches.len() / 2), self.label());
        self.fork(true, late_label);
        self.choice(early, exit);
        self.steps.extend([Step::Write(JUMP, [exit, 0]), Step::Place(late_label)]);
        self.choice(late, exit);
    }

    /// Queues a fork between the next instruction and the label `other`.
    fn fork(&mut self, prefers_next: bool, other: usize) {
        let next = self.label();
        let targets = if prefers_next { [next, other] } else { [other, next] };
        self.steps.extend([Step::Write(FORK, targets), Step::Place(next)]);
    }

    /// `branches`, with those that start alike together. Two that cannot start alike may change places.
    fn by_first_symbol<'h>(&mut self, branches: &'h [Tree]) -> Vec<&'h Tree> {
        let mut groups: Vec<(ColumnSet, Vec<&Tree>)> = Vec::new();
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

    /// The columns that each match of `tree` starts with, if that is plain to see.
    fn first_set(&mut self, mut tree: &Tree) -> Option<ColumnSet> {
        loop {
            tree = match tree.kind() {
                Kind::Literal(literal) => return Some(self.first_symbol(literal).0),
                Kind::Class(class) => return self.class(class),
                Kind::Group(group) => &group.body,
                Kind::Repeat(Repeat { min: 1.., body, .. }) => body,
                Kind::Concat(parts) => parts.iter().find(|it| !it.is_assertion())?,
                _ => return None,
            };
        }
    }

    fn repeat(&mut self, &Repeat { min, max, greedy, ref body }: &'a Repeat) -> Option<()> {
        let min = min as usize;
        let more = max.map(|max| max as usize - min);
        (min.max(more.unwrap_or(0)) < ANY).then_some(())?;
        if let Some(set) = self.one_symbol(body) {
            if min > 0 {
                self.push(if min == 1 { SYMBOL } else { EXACTLY }, set, [min, 0])?;
            }
            if more != Some(0) {
                let operation = if greedy { GREEDY } else { LAZY };
                self.push(operation, set, [more.unwrap_or(ANY), 0])?;
            }
            return Some(());
        }
        let exit = self.label();
        if let Some(more) = more {
            self.steps.extend((0..min).map(|_| Step::Compile(body)));
            for _ in 0..more {
                self.fork(greedy, exit);
                self.steps.push(Step::Compile(body));
            }
        } else {
            (body.min_len() > Some(0)).then_some(())?;
            if min == 0 {
                self.fork(greedy, exit);
            }
            self.steps.extend((1..min).map(|_| Step::Compile(body)));
            let again = self.label();
            self.steps.extend([Step::Place(again), Step::Compile(body)]);
            self.fork(!greedy, again);
        }
        self.steps.push(Step::Place(exit));
        Some(())
    }

    /// The columns of `tree`, if it matches one symbol and does nothing else.
    fn one_symbol(&mut self, tree: &Tree) -> Option<ColumnSet> {
        match tree.kind() {
            Kind::Literal(literal) => {
                let (set, length) = self.first_symbol(literal);
                (length == literal.len()).then_some(set)
            }
            Kind::Class(class) => self.class(class),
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
        let may_hold = SideId::ALL
            .map(|ahead| SideId::ALL.iter().any(|&behind| nfa.allows(label, behind, ahead)));
        let set = ColumnSet::of(self.columns.len(), &|column| match label {
            _ if column == edge || needs_context(nfa) => true,
            Label::Around(number) if !nfa.is_local(number as usize) => {
                let assertion = &nfa.assertions[number as usize];
                assertion.entries.iter().any(|&it| assertions::step(assertion, it, column) != FAILS)
            }
            _ => may_hold[self.columns.sides[column].index()],
        });
        self.push(LOOK, set, [look_number(nfa, label), 0])
    }
}
