//! The prefilter of a search. Raise the search's ABI number with any change here.

use crate::record::record;

/// How a prefilter tests the positions of a haystack.
pub mod test {
    /// Each probe compares a byte with one value, ignoring some bits.
    pub const COMPARE: u8 = 0;
    /// Teddy: each probe looks up the low nibble of a byte.
    pub const LOW_NIBBLE: u8 = 1;
    /// Teddy: each probe looks up both nibbles of a byte.
    pub const NIBBLES: u8 = 2;
    /// There are no probes, only [`QGrams`](super::QGrams).
    pub const QGRAMS: u8 = 3;
}

/// The most bytes that one position is tested by.
pub const MAX_PROBES: usize = 4;

record! {
    /// Every match holds a *literal*, which the prefilter looks for. The part of the match before the
    /// literal is its *head*.
    Prefilter, PrefilterParts;
    numbers {
        /// One of [`test`](mod@test).
        test: byte,
        /// How many probes are tried at every position. Any others see only what passes these.
        first_probes: byte,
        /// The greatest offset of a probe.
        reach: byte,
        /// Whether candidates are expected every few bytes.
        is_weak: flag,
        /// Whether a DFA would sooner tell if there is a match at all.
        is_useless: flag,
        /// Whether a match may also start where the haystack does, as the first line does.
        has_first_line: flag,
        /// With look-behind, the literal starts from `behind - slack` to `behind` bytes before the match.
        behind: byte,
        /// See `behind`.
        slack: byte,
        /// Whether a head can have any bytes.
        has_head: flag,
        /// The fewest bytes of a head.
        min_head: bound,
    }
    arrays {
        /// For each probe, the offset in the literal of the byte that it tests.
        offsets: MAX_PROBES,
        /// Two rows of 16 bytes for each probe. To compare, they are the bits to ignore and the value that
        /// a byte then has. For Teddy they belong to the low and the high nibble, and have a bit for each
        /// of eight buckets of literals. A position passes if one bucket passes every probe.
        rows: 32 * MAX_PROBES,
    }
    sections {
        /// For each part of a head, last first, the most bytes that it has. Four bytes each.
        head_limits,
        /// For each byte, a bit for each part of a head that can have it.
        head_sets,
        /// [`QGrams`]. Beside Teddy, they are for processors that cannot shuffle.
        qgrams,
        /// For such processors, if there is one probe: its bytes as four ranges, each a first byte and the
        /// distance to the last.
        ranges,
    }
}

record! {
    /// A hash table of *grams*: a few bytes at each of the first offsets of each literal.
    QGrams, QGramsParts;
    numbers {
        /// The distance between samples, and the number of offsets that have a gram.
        stride: byte,
        /// Whether a gram is in two entries. Only with one tier.
        has_two_hashes: flag,
    }
    sections {
        /// For each *tier* of lengths, narrowest first, the bits of eight bytes that count.
        masks,
        /// For each hash, a bit for each of the `stride` positions up to the sample where a literal may
        /// start, or a bit for each tier. Its length is a power of two.
        table,
    }
}

/// 2⁶⁴ over the golden ratio, for Knuth's multiplicative hashing.
pub(super) const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// The two hashes of a `gram`. Any of the low 16 bits of each will do.
#[inline(always)]
pub const fn gram_hashes(gram: u64) -> [usize; 2] {
    let product = gram.wrapping_mul(MULTIPLIER);
    [(product >> 48) as usize, (product >> 32) as usize]
}
