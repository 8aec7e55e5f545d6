//! Characters to classes first, for an automaton over characters on text in a small alphabet.
//!
//! Cyrillic, Greek or Arabic text changes between characters of one byte and of two at every
//! space, and the plain loop mispredicts each change. Here each byte and the one before it give a
//! class, or nothing, with no branch. A scalar kernel then reads the classes as if they were bytes.

use super::{Kernel, Scalar};
use crate::tables::classes::Classes;

/// In place of a class: the byte starts a character of two bytes.
const UNFINISHED: u8 = 254;
/// In place of a class: the byte starts a longer character, which is left to the trie.
const LONG: u8 = 255;

/// How far it goes before the kernels for ASCII get another chance.
const STRETCH: usize = 512;

/// The tables of the transcode kernel.
pub struct Transcode<'a> {
    /// For each byte, the row for the byte after it. Row 0 is for the start of a character.
    pub row_after: &'a [u8; 256],
    /// Rows of 256 classes.
    pub rows: &'a [u8],
    /// The automaton's own trie.
    pub classes: &'a Classes<'a>,
    /// δ on classes.
    pub scalar: &'a dyn Scalar,
}

impl Kernel for Transcode<'_> {
    fn run(&self, state: usize, input: &[u8]) -> Option<(usize, usize)> {
        let (row_after, rows) = (self.row_after, self.rows);
        let mut classes = [0; STRETCH];
        // With three bytes to spare, no character is cut short by the end of the block.
        let stretch = &input[..input.len().saturating_sub(3).min(STRETCH)];
        let (mut at, mut count, mut row) = (0, 0, 0);
        while let Some(&byte) = stretch.get(at) {
            let mut class = rows[row << 8 | usize::from(byte)];
            row = row_after[usize::from(byte)].into();
            at += 1;
            if class == LONG {
                let (decoded, end) = self.classes.decode(input, at - 1);
                (class, at) = (decoded as u8, end);
            }
            classes[count % STRETCH] = class;
            count += usize::from(class != UNFINISHED);
        }
        // A first byte whose second was not reached is left for the next call.
        let read = at - usize::from(row != 0);
        (read > 0).then(|| (self.scalar.finish(state, &classes[..count]), read))
    }
}
