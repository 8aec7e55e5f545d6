//! The bit-parallel kernel follows the pattern's tree, so its cost is the pattern's size, however
//! large the DFA is. It applies to ASCII input, where that is less than the cost of a loop.

use super::costs::{
    CLOSURE_ROUNDS, LOOP_END_INSTRUCTIONS, MAX_BIT_PARALLEL_INSTRUCTIONS, MIN_AFFIX_BYTES,
    TYPICAL_SPARE_BYTES,
};
use crate::automaton::product::Operator;
use crate::collections::interner::Interner;
use crate::collections::lists::CollectVec;
use crate::syntax::expression::{Operation, Step, fold};
use crate::tree::{Around, Class, Kind, Look, Repeat, Tree};

/// The positions must fit in 128 bits.
const MAX_INPUT: usize = 127;
/// The translation is recursive, and so is the code that it gives.
const MAX_DEPTH: usize = 16;

/// A set of ASCII bytes, a bit for each.
pub type Ascii = u128;
const WORD_BYTES: Ascii = 0x07FF_FFFE_87FF_FFFE_03FF_0000_0000_0000;

/// What a part of the pattern does to the positions that are reached. A set is an index into `sets`.
pub enum Move {
    /// Each set in turn, so many times.
    Row(Vec<(usize, usize)>),
    /// At most so many bytes of a set.
    UpTo(usize, usize),
    /// Any number of bytes of a set.
    Repeat(usize),
    /// The moves, or none.
    Optional(Vec<Move>),
    /// The moves, any number of times. None of them is another closure.
    Closure(Vec<Move>),
    Any(Vec<Vec<Move>>),
    All(Vec<Vec<Move>>),
    Not,
    /// Any number of any bytes.
    Rest,
    Start,
    End,
    /// Where a run of the set starts or ends, or with `false` where none does.
    Boundary(usize, bool),
}

pub struct BitParallel {
    /// What every input starts and ends with. The rest of the plan is about what lies between.
    pub affixes: [Vec<u8>; 2],
    pub sets: Vec<Ascii>,
    pub moves: Vec<Move>,
    pub shortest: usize,
    pub longest: usize,
    /// Whether the pattern matches nothing but ASCII.
    pub is_ascii: bool,
}

impl BitParallel {
    /// `None` unless it beats a loop that takes `byte_instructions` for each byte.
    pub fn plan(steps: &[Step<Tree>], byte_instructions: usize) -> Option<Self> {
        if let [Step::Pattern(tree)] = steps {
            return Self::of_pattern(tree, byte_instructions);
        }
        let mut builder = Builder::new(0, MAX_INPUT);
        let moves = fold(steps, |_, operation| builder.combine(operation).ok_or(())).ok()?;
        builder.finish(Default::default(), moves, byte_instructions)
    }

    pub fn of_pattern(tree: &Tree, byte_instructions: usize) -> Option<Self> {
        let (mut affixes, mut moves) = (Default::default(), Vec::new());
        let mut parts = without_affixes(tree, &mut affixes);
        let look_aheads = take_look_aheads(&mut parts);
        let sum = |length: fn(&Tree) -> Option<usize>| {
            parts.iter().try_fold(0, |sum: usize, part| sum.checked_add(length(part)?))
        };
        let shortest = sum(Tree::min_len).filter(|&length| length <= MAX_INPUT)?;
        let longest = sum(Tree::max_len).map_or(MAX_INPUT, |it| it.min(MAX_INPUT));
        let mut builder = Builder::new(shortest, longest);
        parts.iter().try_for_each(|part| builder.add(part, &mut moves, 0))?;
        if !look_aheads.is_empty() {
            let mut all = vec![moves];
            for look_ahead in look_aheads {
                all.push(builder.look_ahead(look_ahead)?);
            }
            moves = vec![Move::All(all)];
        }
        builder.finish(affixes, moves, byte_instructions)
    }
}

/// Removes the look-aheads that `parts` open with. Each tests the whole input, as an operand of `&` does.
fn take_look_aheads<'h>(parts: &mut Vec<&'h Tree>) -> Vec<&'h Around> {
    let leading = parts.iter().map_while(|part| part.as_around().filter(|it| !it.is_behind));
    let leading = leading.collect_vec();
    parts.drain(..leading.len());
    leading
}

/// The parts of `tree` in a row, less the anchors and the literals at its two ends.
fn without_affixes<'h>(tree: &'h Tree, affixes: &mut [Vec<u8>; 2]) -> Vec<&'h Tree> {
    let mut parts = tree.parts();
    let is_start = |look| matches!(look, Look::Start | Look::StartLF | Look::StartCRLF);
    let is_end = |look| matches!(look, Look::End | Look::EndLF | Look::EndCRLF);
    if matches!(parts.first().map(|it| it.kind()), Some(&Kind::Look(look)) if is_start(look)) {
        parts.remove(0);
    }
    parts.pop_if(|last| matches!(last.kind(), &Kind::Look(look) if is_end(look)));
    // An assertion would have to see the literal beside it.
    if parts.iter().all(|part| part.looks().is_empty() && !part.has_look_around()) {
        for affix in affixes {
            if let Some(Kind::Literal(literal)) = parts.first().map(|part| part.kind())
                && literal.len() >= MIN_AFFIX_BYTES
            {
                *affix = literal.to_vec();
                parts.remove(0);
            }
            parts.reverse();
        }
    }
    parts
}

struct Builder {
    shortest: usize,
    longest: usize,
    sets: Interner<Ascii>,
    /// Roughly those that the moves take, on words of 64 bits.
    instructions: usize,
    is_ascii: bool,
    is_in_closure: bool,
}

impl Builder {
    fn new(shortest: usize, longest: usize) -> Self {
        let sets = Interner::default();
        Builder { shortest, longest, sets, instructions: 0, is_ascii: true, is_in_closure: false }
    }

    fn finish(
        self,
        affixes: [Vec<u8>; 2],
        moves: Vec<Move>,
        byte_instructions: usize,
    ) -> Option<BitParallel> {
        let Builder { shortest, longest, is_ascii, .. } = self;
        let sets = self.sets.into_values();
        let typical = shortest.midpoint(longest.min(shortest + 2 * TYPICAL_SPARE_BYTES));
        let compares: usize =
            sets.iter().map(|set| if set.is_power_of_two() { 3 } else { 5 }).sum();
        let cost = compares * (1 + typical / 32) + self.instructions * (1 + typical / 64);
        let bytes = typical + affixes[0].len() + affixes[1].len();
        (cost <= LOOP_END_INSTRUCTIONS + byte_instructions * bytes && !sets.is_empty())
            .then_some(BitParallel { affixes, sets, moves, shortest, longest, is_ascii })
    }

    fn combine(&mut self, operation: Operation<'_, Tree, Vec<Move>>) -> Option<Vec<Move>> {
        self.spend(MAX_BIT_PARALLEL_INSTRUCTIONS / (4 * MAX_DEPTH))?;
        let negated = |mut moves: Vec<Move>| {
            moves.push(Move::Not);
            moves
        };
        Some(match operation {
            Operation::Pattern(tree) => self.moves(tree, 0)?,
            Operation::Complement(moves, _) => {
                self.is_ascii = false;
                negated(moves)
            }
            Operation::Binary(left, operator, right) => vec![match operator {
                Operator::Union => Move::Any(vec![left, right]),
                Operator::Intersection => Move::All(vec![left, right]),
                Operator::Difference => Move::All(vec![left, negated(right)]),
            }],
        })
    }

    /// The moves that reach the end of an input if `look_ahead` holds at its start.
    fn look_ahead(&mut self, look_ahead: &Around) -> Option<Vec<Move>> {
        // What it looks for may be past ASCII, or longer than the pattern says an input can be.
        let (is_ascii, shortest) = (self.is_ascii, std::mem::take(&mut self.shortest));
        let mut moves = self.moves(&look_ahead.body, 0)?;
        (self.is_ascii, self.shortest) = (is_ascii, shortest);
        self.spend(3)?;
        moves.push(Move::Rest);
        moves.extend(look_ahead.is_negated.then_some(Move::Not));
        Some(moves)
    }

    fn spend(&mut self, instructions: usize) -> Option<()> {
        self.instructions += instructions * if self.is_in_closure { CLOSURE_ROUNDS } else { 1 };
        (self.instructions <= MAX_BIT_PARALLEL_INSTRUCTIONS).then_some(())
    }

    fn moves(&mut self, tree: &Tree, depth: usize) -> Option<Vec<Move>> {
        let mut moves = Vec::new();
        self.add(tree, &mut moves, depth).map(|()| moves)
    }

    /// Appends the moves of `tree`. `None` if it has none, or they are too many.
    fn add(&mut self, tree: &Tree, moves: &mut Vec<Move>, depth: usize) -> Option<()> {
        let depth = Some(depth + 1).filter(|&depth| depth <= MAX_DEPTH)?;
        match tree.kind() {
            Kind::Empty => self.spend(1)?,
            Kind::Literal(literal) => {
                for &byte in literal {
                    let set = self.sets.intern(&1u128.checked_shl(byte.into())?);
                    self.extend_row(moves, set, 1)?;
                }
            }
            Kind::Class(class) => {
                let set = self.set(class);
                self.extend_row(moves, set, 1)?;
            }
            &Kind::Look(look) => {
                self.spend(3)?;
                moves.push(self.assertion(look)?);
            }
            Kind::Around(_) => return None,
            Kind::Group(group) => self.add(&group.body, moves, depth)?,
            Kind::Concat(parts) => {
                parts.iter().try_for_each(|part| self.add(part, moves, depth))?
            }
            Kind::Alternation(branches) => {
                self.spend(branches.len())?;
                let branches = branches.iter().map(|branch| self.moves(branch, depth));
                moves.push(Move::Any(branches.collect::<Option<_>>()?));
            }
            Kind::Repeat(repeat) => self.repeat(repeat, moves, depth)?,
        }
        Some(())
    }

    fn assertion(&mut self, look: Look) -> Option<Move> {
        let is_wanted = match look {
            Look::Start => return Some(Move::Start),
            Look::End => return Some(Move::End),
            Look::WordAscii | Look::WordUnicode => true,
            Look::WordAsciiNegate | Look::WordUnicodeNegate => false,
            _ => return None,
        };
        Some(Move::Boundary(self.sets.intern(&WORD_BYTES), is_wanted))
    }

    fn repeat(&mut self, repeat: &Repeat, moves: &mut Vec<Move>, depth: usize) -> Option<()> {
        let min = Some(repeat.min as usize).filter(|&min| min <= MAX_INPUT)?;
        // No input is long enough to tell more repeats than this from any number.
        let spare = (self.longest - self.shortest).max(1);
        let more = repeat.max.map(|max| max as usize - min).filter(|&more| more < spare);
        if let Some(set) = self.lone_symbol(&repeat.body) {
            if min > 0 {
                self.extend_row(moves, set, min)?;
            }
            match more {
                Some(0) => {}
                Some(more) => moves.push(Move::UpTo(set, more)),
                None => moves.push(Move::Repeat(set)),
            }
            return self.spend(more.map_or(4, |more| 4 * doublings(more + 1)));
        }
        (0..min).try_for_each(|_| self.add(&repeat.body, moves, depth))?;
        let Some(more) = more else {
            // Its exit is mispredicted, and only once all the moves before it are done.
            self.spend(2 * LOOP_END_INSTRUCTIONS).filter(|()| !self.is_in_closure)?;
            self.is_in_closure = true;
            moves.push(Move::Closure(self.moves(&repeat.body, depth)?));
            self.is_in_closure = false;
            return Some(());
        };
        for _ in 0..more {
            self.spend(1)?;
            moves.push(Move::Optional(self.moves(&repeat.body, depth)?));
        }
        Some(())
    }

    fn extend_row(&mut self, moves: &mut Vec<Move>, set: usize, count: usize) -> Option<()> {
        match moves.last_mut() {
            Some(Move::Row(row)) => row.push((set, count)),
            _ => moves.push(Move::Row(vec![(set, count)])),
        }
        self.spend(2 + 2 * doublings(count))
    }

    /// The set of `tree`, if that is one symbol long.
    fn lone_symbol(&mut self, tree: &Tree) -> Option<usize> {
        match tree.kind() {
            Kind::Class(class) => Some(self.set(class)),
            Kind::Literal(literal) => match **literal {
                [byte @ ..0x80] => Some(self.sets.intern(&(1 << byte))),
                _ => None,
            },
            _ => None,
        }
    }

    fn set(&mut self, class: &Class) -> usize {
        let mut set: Ascii = 0;
        let mut insert = |first: u32, last: u32| {
            (first..=last.min(0x7F)).for_each(|byte| set |= 1 << byte);
            last < 0x80
        };
        // The ranges are in order, so the first that passes ASCII is the last that matters.
        self.is_ascii &= match class {
            Class::Unicode(class) => {
                class.iter().all(|it| insert(it.start().into(), it.end().into()))
            }
            Class::Bytes(class) => {
                class.iter().all(|it| insert(it.start().into(), it.end().into()))
            }
        };
        self.sets.intern(&set)
    }
}

/// How often 1 must be doubled to reach `count`.
fn doublings(count: usize) -> usize {
    count.next_power_of_two().ilog2() as usize
}
