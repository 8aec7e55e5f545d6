//! The *program* of a search: the tables of the engines that the planner chose. Raise the search's ABI
//! number with any change here.

use crate::record::record;

record! {
    /// The whole string. A section is empty if its engine was not chosen.
    Program, ProgramParts;
    numbers {
        /// One of [`finder`].
        finder_kind: byte,
        /// One of [`group_finder`].
        group_finder_kind: byte,
        /// One of [`unanchored`].
        unanchored_kind: byte,
        /// Whether the finder is a [`Dfa`] with a match at every position.
        tiles: flag,
        /// The fewest bytes of a match.
        min_length: bound,
        /// The most bytes of a haystack that has a match.
        max_haystack: bound,
    }
    sections {
        /// [`Facts`](super::meaning::Facts).
        facts,
        /// [`Symbols`].
        symbols,
        /// If every match starts where the haystack does and none is empty, 1 for each byte that one
        /// can start with, and 0 for the others.
        starts,
        /// [`Prefilter`](super::prefilter::Prefilter).
        prefilter,
        /// As `finder_kind` says.
        finder,
        /// As `group_finder_kind` says.
        group_finder,
        /// The unanchored [`Dfa`].
        forward,
        /// The reverse [`Dfa`]. If there is only a forward one, every match has `min_length` bytes.
        reverse,
        /// [`Backtracker`].
        backtracker,
        /// [`Nfa`](super::meaning::Nfa).
        nfa,
    }
}

/// What finds the span of a match.
pub mod finder {
    /// The backtracker if there is one, and else an unanchored pass.
    pub const NO_DFA: u8 = 0;
    /// The only string that matches.
    pub const LITERAL: u8 = 1;
    /// An anchored [`Dfa`](super::Dfa).
    pub const ANCHORED: u8 = 2;
    /// A [`Comb`](super::Comb).
    pub const COMB: u8 = 3;
    /// [`ClassRuns`](super::ClassRuns).
    pub const CLASS_RUNS: u8 = 4;
    /// A reverse [`Dfa`](super::Dfa), which reads from the end of the haystack.
    pub const BACKWARD: u8 = 5;
}

/// What finds the groups inside a match.
pub mod group_finder {
    /// The backtracker if there is one, and else the Pike VM.
    pub const NO_DFA: u8 = 0;
    /// A [`FixedTag`](super::FixedTag) for each slot past the whole match's.
    pub const FIXED_TAGS: u8 = 1;
    /// A [`Tagged`](super::Tagged) DFA.
    pub const TAGGED: u8 = 2;
}

/// What looks for a match at every position in one pass.
pub mod unanchored {
    /// Nothing: attempts take a bounded number of steps for each byte.
    pub const NOT_NEEDED: u8 = 0;
    /// The Pike VM.
    pub const PIKE_VM: u8 = 1;
    /// The lazy DFA, or without `std` the Pike VM.
    pub const LAZY_DFA: u8 = 2;
    /// The program's `forward` and `reverse` DFAs.
    pub const DFAS: u8 = 3;
}

/// In the root of [`Symbols`]: the atoms or the ranges give the class.
pub const ROOT_ELSEWHERE: u8 = u8::MAX;
/// In a node of [`Symbols`]: the atoms give the class.
pub const NODE_ELSEWHERE: u16 = u16::MAX;

record! {
    /// From bytes to columns: a trie for the symbols that the [`atoms`](super::atoms) do not sort well enough.
    Symbols, SymbolsParts;
    numbers {
        /// Whether a symbol is a UTF-8 character, and not a byte.
        reads_characters: flag,
        /// The entries of `root` below this are columns. The others are this plus the number of a node.
        direct: byte,
    }
    arrays {
        /// An entry for the first byte of each symbol.
        root: 256,
        /// The column of each atom, two bytes each.
        of_atoms: 8,
    }
    sections {
        /// The side of each column, a byte each.
        sides,
        /// For each node, two bytes for each of the 64 continuation bytes: a class, or the number of
        /// classes plus the number of a node. A class may come before the last byte of a character.
        nodes,
        /// [`Range`](super::meaning::Range)s, if symbols are bytes and `root` cannot number their classes.
        ranges,
    }
}

/// How a [`Dfa`] stores its transitions.
pub mod form {
    /// A target takes one byte.
    pub const NARROW: u8 = 1;
    /// A target takes two bytes.
    pub const WIDE: u8 = 2;
    /// One word for each column holds the transitions of all the states. See [`shift`](super::shift).
    pub const SHIFT: u8 = 3;
}

record! {
    /// A DFA. A transition is one number, its *target*, which also tells its *action*. The action of a
    /// tagged DFA is two registers that take the position. In any other, it says that a match ends just
    /// before the symbol. The numbers come in these ranges:
    ///
    /// | From | A transition |
    /// |---|---|
    /// | 0 | Leads to that state, with no action |
    /// | `first_action` | Leads to that state, with an action |
    /// | `states` | Leads to the dead state, which has no row, with an action |
    /// | `dead` | Leads to the dead state, with no action. This is one number |
    /// | `dead + 1` | Stays in an accelerated state, and has an entry in `exits`. Those with an action come first |
    /// | Past those | Runs a list of a tagged DFA's register operations |
    Dfa, DfaParts;
    numbers {
        /// One of [`form`].
        form: byte,
        /// Whether `start` is the start wherever a pass begins.
        has_one_start: flag,
        /// See `has_one_start`.
        start: short,
        /// The number of states.
        states: short,
        /// See the table.
        first_action: short,
        /// See the table.
        dead: short,
        /// How many of `exits` belong to a target with an action.
        skips_with_actions: short,
    }
    sections {
        /// Column by column, the target of each state. In a shift DFA, the word of each column.
        targets,
        /// The action of each target, in two bytes: two registers, or in a set 1 more than the number of
        /// a rule or of a set of rules. Empty in any other DFA.
        actions,
        /// Unless it has one start, the start for each column behind. Two bytes each.
        starts,
        /// The [`Exits`] of accelerated states.
        exits,
        /// In an unanchored DFA, whether each column is a *barrier*, which no match contains.
        barriers,
    }
}

/// A state of a shift DFA is the offset of its field in each word.
pub mod shift {
    /// In a word: the column is a barrier.
    pub const BARRIER: u64 = 1;
    /// The bits of a field.
    pub const FIELD_BITS: usize = 7;
    /// In a field: the target, which is 0 if dead.
    pub const TARGET: usize = 63;
    /// In a field: a match ends just before the symbol.
    pub const MATCH: usize = 64;
}

/// Three bytes that leave an accelerated state, and `0x80` if all those past ASCII may. Then the *detour*:
/// a byte that leaves the state too, but matters only just before an exit. The first exit stands in for
/// whatever is missing.
pub type Exits = [u8; 5];

record! {
    /// A tagged DFA. Register 0 stands in for none. When the DFA stops, register `n` is slot `n`.
    Tagged, TaggedParts;
    numbers {
        /// The number of registers.
        registers: number,
    }
    sections {
        /// Its [`Dfa`].
        table,
        /// The slots that a pass may leave as they are, two bytes each.
        optional,
        /// Where each list of register operations starts in `copies`, and where the last one ends.
        /// Four bytes each.
        bounds,
        /// Pairs of two-byte numbers. A list opens with its target, and goes on with a destination and a
        /// source for each copy.
        copies,
    }
}

/// The end of the match that a slot is measured from (0 or 1), and the signed distance in four bytes.
pub type FixedTag = [u8; 5];

record! {
    /// An anchored DFA whose rows overlap in one array.
    Comb, CombParts;
    numbers {
        /// Whether a cell has eight bytes, and not four.
        is_wide: flag,
    }
    sections {
        /// The start for each column behind, or just one if that makes no difference. Each numbers a cell,
        /// counted back from the last, in two bytes.
        starts,
        /// [`CombCell`]s.
        cells,
    }
}

/// A transition of a [`Comb`].
#[derive(Clone, Copy, Debug)]
pub struct CombCell {
    /// Where the row of the target starts.
    pub base: u32,
    /// The column that leads here, by which a state tells its own cells from its neighbours'.
    pub column: u16,
    /// A bit for each side ahead with which the target accepts.
    pub accepts: u8,
}

impl CombCell {
    /// The stored cell, of four bytes or of eight.
    #[inline(always)]
    pub fn read<const SIZE: usize>(bytes: &[u8; SIZE]) -> Self {
        match bytes[..] {
            [a, b, column, accepts] => {
                CombCell { base: u16::from_le_bytes([a, b]).into(), column: column.into(), accepts }
            }
            [a, b, c, d, low, high, accepts, _] => CombCell {
                base: u32::from_le_bytes([a, b, c, d]),
                column: u16::from_le_bytes([low, high]),
                accepts,
            },
            _ => unreachable!("a cell has four bytes or eight"),
        }
    }

    /// Its four bytes, if its base fits in two and its column in one.
    pub const fn narrow(self) -> [u8; 4] {
        [self.base as u8, (self.base >> 8) as u8, self.column as u8, self.accepts]
    }

    /// Its eight bytes.
    pub const fn wide(self) -> [u8; 8] {
        let ([a, b, c, d], [low, high]) = (self.base.to_le_bytes(), self.column.to_le_bytes());
        [a, b, c, d, low, high, self.accepts, 0]
    }
}

/// The bits of [`ClassRuns::kinds`].
pub mod byte_kind {
    /// The byte only ever starts a member of the class.
    pub const MEMBER: u8 = 0x80;
    /// The byte starts some members and some other characters.
    pub const UNSURE: u8 = 0x40;
    /// The byte is inside a character.
    pub const CONTINUATION: u8 = 0x20;
}

record! {
    /// A pattern that is one class, repeated or not.
    ClassRuns, ClassRunsParts;
    numbers {
        /// The fewest symbols of a match, which is not 0.
        min: number,
        /// The most symbols of a match.
        max: bound,
        /// Whether a match must be a whole run, as between two `\b`.
        is_whole: flag,
        /// Whether some member has several bytes.
        is_wide: flag,
        /// Whether haystacks are valid UTF-8. If not, each first byte of a wide member is unsure.
        is_text: flag,
    }
    arrays {
        /// The bytes that are [`byte_kind::MEMBER`], laid out for shuffles.
        members: 32,
        /// The bytes that are [`byte_kind::UNSURE`], laid out for shuffles.
        unsure: 32,
        /// The [`byte_kind`] of each byte, for processors that cannot shuffle.
        kinds: 256,
    }
    sections {
        /// If it is wide, whether each column is in the class.
        columns,
        /// If it is wide, a bit for each character below `U+0800` that is in the class.
        short_members,
    }
}

/// What an instruction of the [`Backtracker`] does. Its fields are an operation, a set, a guard, and the
/// arguments `one` and `two`. A guard is the set of columns with which a choice can succeed.
pub mod operation {
    /// The `two` bytes of the literals that start at `one`.
    pub const LITERAL: usize = 0;
    /// `one` symbols of the set.
    pub const EXACTLY: usize = 1;
    /// Up to `one` symbols of the set. It never gives one back, since the guard has none of them.
    pub const POSSESSIVE: usize = 2;
    /// Up to `one` symbols of the set, the most first. With no bound, `two` numbers the loop.
    pub const GREEDY: usize = 3;
    /// As [`GREEDY`], but the fewest first.
    pub const LAZY: usize = 4;
    /// Goes on at `one`, which the set guards, or else at `two`, which the guard does.
    pub const FORK: usize = 5;
    /// Goes on at `one`.
    pub const JUMP: usize = 6;
    /// The assertion with the number `one`.
    pub const LOOK: usize = 7;
    /// Notes the position in the slot `one`.
    pub const SAVE: usize = 8;
    /// One symbol of the set.
    pub const SYMBOL: usize = 9;
    /// The match is complete.
    pub const ACCEPT: usize = 10;

    /// As a count: no bound. It is also the greatest argument.
    pub const ANY: usize = 0xFFFF;
    /// The most sets that instructions can number.
    pub const MAX_SETS: usize = 1 << 14;

    /// An operation in four bits, a set and a guard in 14 each, and two arguments in 16 each.
    pub type Instruction = [u8; 8];

    /// The fields of an instruction.
    #[inline(always)]
    pub const fn read([a, b, c, d, e, f, g, h]: Instruction) -> [usize; 5] {
        let low = u32::from_le_bytes([a, b, c, d]) as usize;
        let (one, two) = (u16::from_le_bytes([e, f]) as usize, u16::from_le_bytes([g, h]) as usize);
        [low & 15, low >> 4 & (MAX_SETS - 1), low >> 18, one, two]
    }

    /// The instruction with these fields.
    pub const fn write([operation, set, guard, one, two]: [usize; 5]) -> Instruction {
        ((operation | set << 4 | guard << 18) as u64 | (one as u64) << 32 | (two as u64) << 48)
            .to_le_bytes()
    }
}

record! {
    /// The code of the backtracker.
    Backtracker, BacktrackerParts;
    numbers {
        /// The guard of the whole pattern.
        first: number,
    }
    sections {
        /// For each eight sets, a byte for each column.
        sets,
        /// [`Instruction`](operation::Instruction)s.
        instructions,
        /// The bytes of all the literals.
        literals,
    }
}
