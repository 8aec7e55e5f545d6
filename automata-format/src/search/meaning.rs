//! The *meaning* of a search or a set: its groups, its classes of symbols and its NFA.
//!
//! Users commit these bytes, so **nothing in this file may change**. The string is a row of tagged
//! sections, each a tag byte, a length in four bytes and a record. A new feature gets a new tag, which
//! only the patterns that use it have.

use crate::record::{bound, number, record};

/// The tag of the [`Facts`].
pub const FACTS: u8 = b'F';
/// The tag of the [`Classes`].
pub const CLASSES: u8 = b'C';
/// The tag of the [`Nfa`].
pub const NFA: u8 = b'N';
/// The tag of the [`Rules`], which only a set has.
pub const RULES: u8 = b'R';

/// The sections of a meaning.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "each is described with its type")]
pub struct Meaning<'a> {
    pub facts: Facts<'a>,
    pub classes: Classes<'a>,
    pub nfa: Nfa<'a>,
    /// Empty unless it is a set.
    pub rules: Rules<'a>,
}

impl<'a> Meaning<'a> {
    /// Panics at a tag that it does not know, which in a `static` is a compile error.
    pub const fn read(mut bytes: &'a [u8]) -> Self {
        let (facts, classes, nfa, rules) = (Facts(&[]), Classes(&[]), Nfa(&[]), Rules(&[]));
        let mut meaning = Meaning { facts, classes, nfa, rules };
        while let Some((&[tag, length @ ..], rest)) = bytes.split_first_chunk::<5>() {
            let section;
            (section, bytes) = rest.split_at(number::read(length));
            match tag {
                FACTS => meaning.facts = Facts(section),
                CLASSES => meaning.classes = Classes(section),
                NFA => meaning.nfa = Nfa(section),
                RULES => meaning.rules = Rules(section),
                _ => panic!("this pattern needs a newer `automata-runtime`"),
            }
        }
        meaning
    }

    /// The string, in a `Vec`, which this crate cannot name.
    pub fn to_bytes<B: Default + for<'b> Extend<&'b u8>>(&self) -> B {
        let Meaning { facts, classes, nfa, rules } = self;
        let mut bytes = B::default();
        for (tag, section) in
            [(FACTS, facts.0), (CLASSES, classes.0), (NFA, nfa.0), (RULES, rules.0)]
        {
            if !section.is_empty() {
                bytes.extend(&[tag][..]);
                bytes.extend(&number::write(section.len())[..]);
                bytes.extend(section);
            }
        }
        bytes
    }
}

record! {
    /// What is true of a pattern, whichever engines run it.
    Facts, FactsParts;
    numbers {
        /// The number of groups, the whole match included.
        groups: number,
        /// How many groups take part in a match, or no bound if that varies.
        static_groups: bound,
        /// Whether haystacks are `str`.
        is_text: flag,
        /// Whether every match starts where the haystack does.
        at_start: flag,
    }
    sections {
        /// The text of the pattern.
        pattern,
        /// The name of each group, or nothing, with a comma between.
        names,
    }
}

/// The column of bytes that are not UTF-8, where symbols are characters.
pub const INVALID: usize = 0;
/// After the classes come three columns on which no automaton moves: the edge of the haystack, and
/// stray continuation bytes after a word character and after any other.
pub const EXTRA_COLUMNS: usize = 3;
/// The number of *sides*. A side is all that an assertion such as `\b` can know about one symbol.
pub const SIDES: usize = 8;
/// From this side on, a symbol is a word character.
pub const FIRST_WORD_SIDE: u8 = 4;

/// The first symbol of a range in three bytes, and its class in two.
pub type Range = [u8; 5];

record! {
    /// The classes of symbols that a pattern tells apart. Each is a column of its automata.
    Classes, ClassesParts;
    numbers {
        /// Whether a symbol is a UTF-8 character, and not a byte.
        reads_characters: flag,
    }
    sections {
        /// The side of each column, a byte each.
        sides,
        /// [`Range`]s in order, from symbol 0 on. Each ends where the next starts.
        ranges,
    }
}

/// A [`Range`].
pub fn range(first: u32, class: u16) -> Range {
    let ([a, b, c, _], [low, high]) = (first.to_le_bytes(), class.to_le_bytes());
    [a, b, c, low, high]
}

/// The class of `symbol`.
pub fn class_of(ranges: &[Range], symbol: u32) -> usize {
    let after = ranges.partition_point(|&[a, b, c, ..]| u32::from_le_bytes([a, b, c, 0]) <= symbol);
    let [.., low, high] = ranges[after - 1];
    u16::from_le_bytes([low, high]).into()
}

record! {
    /// An ε-NFA whose edges are in order of preference. The bounds size the memory of a simulation.
    Nfa, NfaParts;
    numbers {
        /// The number of states.
        states: number,
        /// The start state.
        start: number,
        /// The most threads that one step can leave.
        threads: number,
        /// The most choices that one ε-closure can have pending.
        depth: number,
        /// The states below this are entered by reading a symbol, and can reach a cycle.
        unbounded: number,
        /// The bytes of each number in `lists`.
        list_width: byte,
        /// The bytes of each number in `edges`.
        edge_width: byte,
        /// The bits of an [`Edge`]'s argument.
        argument_bits: byte,
        /// Whether some look-around can read any distance.
        looks_far: flag,
    }
    arrays {
        /// A hash of the classes and the NFA, under which a lazy DFA keeps its states.
        id: 16,
    }
    sections {
        /// [`Packed`]: for each state, the number of its first edge, or [`NO_EDGE`]. The state's other edges
        /// follow that one. States may share their edges.
        lists,
        /// [`Packed`] [`Edge`]s, after a 0 in the place of [`NO_EDGE`].
        edges,
        /// For each set of symbols, a bit for each column.
        sets,
        /// A [`Look`] for each assertion.
        looks,
        /// An [`Assertion`] for each, if some look-around needs more than the sides.
        assertions,
        /// The cells that those refer to, two bytes each.
        assertion_cells,
        /// If symbols are bytes, the [`Classes`] of characters that a Unicode `\b` looks at.
        context,
    }
}

/// Numbers of 1 to 8 bytes each. Padding at the end lets each be read with one load of eight bytes.
#[derive(Clone, Copy, Debug)]
pub struct Packed<'a> {
    bytes: &'a [u8],
    width: usize,
    mask: u64,
}

impl<'a> Packed<'a> {
    /// Numbers of `width` bytes.
    #[inline(always)]
    pub const fn new(bytes: &'a [u8], width: u8) -> Self {
        Packed { bytes, width: width as usize, mask: u64::MAX >> (64 - 8 * width) }
    }

    /// The number at `index`.
    #[inline(always)]
    pub fn get(&self, index: usize) -> u64 {
        let word = self.bytes[index * self.width..].first_chunk().expect("the numbers are padded");
        u64::from_le_bytes(*word) & self.mask
    }

    /// `numbers`, each as wide as the greatest needs, and that width.
    pub fn write<B: Default + for<'b> Extend<&'b u8>>(numbers: &[u64]) -> (B, u8) {
        let width = numbers.iter().max().map_or(0, |max| (max | 1).ilog2() as usize / 8) + 1;
        let mut bytes = B::default();
        for number in numbers {
            bytes.extend(&number.to_le_bytes()[..width]);
        }
        bytes.extend(&[0; 8][width..]);
        (bytes, width as u8)
    }
}

/// What it takes to follow an edge.
#[derive(Clone, Copy, Debug)]
pub enum Label {
    /// Nothing.
    Epsilon,
    /// One symbol from the set with this number.
    Symbols(usize),
    /// The assertion with this number must hold.
    Look(usize),
    /// Notes the position in this slot. Group `n` has the slots `2n` and `2n + 1`.
    Capture(usize),
    /// A match of this rule is complete.
    Accept(usize),
}

impl Label {
    /// The number that it holds, or 0.
    pub fn argument(self) -> usize {
        match self {
            Label::Epsilon => 0,
            Label::Symbols(it) | Label::Look(it) | Label::Capture(it) | Label::Accept(it) => it,
        }
    }
}

/// From its lowest bits up, an edge has the kind of its label in three bits, whether its target is
/// relative in one, whether it is the last of its state in one, the argument of its label, and its target. A relative target is a signed distance
/// from the source, with the sign in its lowest bit.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    /// What it takes to follow it.
    pub label: Label,
    /// The state that it leads to.
    pub target: usize,
    /// Whether its state has no more.
    pub is_last: bool,
}

/// In place of the number of an edge: there is none.
pub const NO_EDGE: usize = 0;

impl Edge {
    /// The edge in `bits`, out of the state `source`.
    #[inline(always)]
    pub fn read(bits: u64, argument_bits: u8, source: usize) -> Self {
        let argument = (bits >> 5 & ((1 << argument_bits) - 1)) as usize;
        let label = match bits & 7 {
            0 => Label::Epsilon,
            1 => Label::Symbols(argument),
            2 => Label::Look(argument),
            3 => Label::Capture(argument),
            _ => Label::Accept(argument),
        };
        let stored = (bits >> 5 >> argument_bits) as usize;
        let distance = (stored >> 1) ^ (stored & 1).wrapping_neg();
        Edge {
            label,
            is_last: bits & 16 != 0,
            target: if bits & 8 == 0 { stored } else { source.wrapping_add(distance) },
        }
    }

    /// Its bits, with the target relative to `source` if there is one.
    pub fn write(self, argument_bits: u8, source: Option<usize>) -> u64 {
        let kind = match self.label {
            Label::Epsilon => 0,
            Label::Symbols(_) => 1,
            Label::Look(_) => 2,
            Label::Capture(_) => 3,
            Label::Accept(_) => 4,
        };
        let argument = self.label.argument();
        let stored = match source {
            None => self.target,
            Some(source) if self.target >= source => 2 * (self.target - source),
            Some(source) => 2 * (source - self.target) - 1,
        } as u64;
        assert!(stored.leading_zeros() >= 5 + u32::from(argument_bits), "an edge fits in a word");
        kind | u64::from(source.is_some()) << 3
            | u64::from(self.is_last) << 4
            | (argument as u64) << 5
            | stored << 5 << argument_bits
    }
}

/// For each of seven sides behind a position, a bit for each side ahead with which an assertion holds.
/// If the byte at [`HAS_AUTOMATA`] is not 0, an [`Assertion`] decides instead.
pub type Look = [u8; SIDES];
/// See [`Look`].
pub const HAS_AUTOMATA: usize = SIDES - 1;

/// In the future of an [`Assertion`], state 0 says that it fails and this state that it holds.
pub const HOLDS: usize = 1;

/// A look-around that sees more than one symbol, as two automata. Its *history* reads up to a position,
/// and its state there picks the start of its *future*, which reads on. The first four fields are
/// offsets among the cells.
#[derive(Clone, Copy, Debug, Default)]
pub struct Assertion {
    /// The table of the history.
    pub history: usize,
    /// For each state of the history, the start of the future.
    pub starts: usize,
    /// The table of the future, a row for each state.
    pub future: usize,
    /// The end of that table.
    pub end: usize,
    /// How many symbols settle the state of the history, or no bound.
    pub reach: usize,
    /// Whether it can read any distance.
    pub looks_far: bool,
}

impl Assertion {
    /// The one with this `index` in a section of them.
    #[inline]
    pub fn read(section: &[u8], index: usize) -> Self {
        let numbers: [bound::Bytes; 6] = section.as_chunks().0.as_chunks().0[index];
        let [history, starts, future, end, reach, looks_far] = numbers.map(bound::read);
        Assertion { history, starts, future, end, reach, looks_far: looks_far != 0 }
    }

    /// Its bytes.
    pub fn write(self) -> [bound::Bytes; 6] {
        let Assertion { history, starts, future, end, reach, looks_far } = self;
        [history, starts, future, end, reach, looks_far.into()].map(bound::write)
    }
}

record! {
    /// The rules of a set. They share one [`Nfa`], whose start has an edge to each.
    Rules, RulesParts;
    numbers {
        /// The most groups that a rule has.
        groups: number,
    }
    sections {
        /// A [`Rule`] of [`RULE_BYTES`] for each.
        rules,
        /// The names of the groups of each rule in turn, as in [`Facts::names`].
        names,
    }
}

/// The size of a [`Rule`].
pub const RULE_BYTES: usize = 45;

record! {
    /// One rule of a set. It owns two ranges of the NFA's states, of which the first lies below
    /// [`Nfa::unbounded`].
    Rule, RuleParts;
    numbers {
        /// As [`Facts::groups`].
        groups: number,
        /// As [`Facts::static_groups`].
        static_groups: bound,
        /// As [`Facts::at_start`].
        at_start: flag,
        /// Where its names start in [`Rules::names`].
        names_start: number,
        /// Where they end.
        names_end: number,
        /// The fewest bytes of a match.
        min_length: bound,
        /// Its start state.
        start: number,
        /// The most threads that one step can leave.
        threads: number,
    }
    arrays {
        /// The start and the end of each range of states, four bytes each.
        ranges: 16,
    }
}
