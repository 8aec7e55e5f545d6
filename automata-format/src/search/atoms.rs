//! The characters past ASCII, sorted once for all patterns into four *atoms*: digits, other word
//! characters, white space and the rest. A pattern with `\w`, `\d`, `\s` or `\b` then needs only a class
//! for each atom, and no table of its own.
//!
//! A character takes two bits, so a *leaf* of 64 characters takes 16 bytes. The file opens with the
//! leaves of the first 2,048 characters, which have at most two bytes of UTF-8. Then comes a trie
//! for the others: the offset of a branch for each 4,096 characters, where a branch has the offsets of
//! 64 leaves. An offset takes two bytes. A test of the planner writes the file from regex-syntax's data.

/// The number of atoms.
pub const ATOMS: usize = 4;
/// The first character of three bytes.
pub const FIRST_LONG: u32 = 0x800;
/// The size of a leaf.
pub const LEAF_BYTES: usize = 16;

const FILE: &[u8] = include_bytes!("atoms.bin");
const SHORT_BYTES: usize = FIRST_LONG as usize / 4;

/// For each of the first characters, 16 times its atom. A byte each saves the commonest look-up two shifts.
static SHORT: [u8; FIRST_LONG as usize] = {
    let (mut table, mut character) = ([0; FIRST_LONG as usize], 0);
    while character < table.len() {
        table[character] = 16 * (FILE[character / 4] >> (character % 4 * 2) & 3);
        character += 1;
    }
    table
};

/// The trie. The linker leaves it out of a program whose patterns do not name it.
pub static LONG: [u8; FILE.len() - SHORT_BYTES] = *FILE.last_chunk().expect("it is shorter");

/// 16 times the atom of a `character` below [`FIRST_LONG`]: where its column lies in a word of all four.
#[inline(always)]
pub fn shift_of_short(character: u32) -> u8 {
    SHORT[character as usize % SHORT.len()]
}

/// The leaf that holds `character`, in a `trie` that is [`LONG`].
#[inline(always)]
pub fn leaf(trie: &[u8], character: u32) -> Option<&[u8; LEAF_BYTES]> {
    let offset = |at: usize| Some(usize::from(u16::from_le_bytes(*trie.get(at..)?.first_chunk()?)));
    let branch = offset(2 * (character as usize >> 12))?;
    trie.get(offset(branch + 2 * (character as usize >> 6 & 63))?..)?.first_chunk()
}

/// The atom of `character` in `trie`, or 0 if the trie is empty.
#[inline(always)]
pub fn of_long(trie: &[u8], character: u32) -> u8 {
    leaf(trie, character)
        .map_or(0, |leaf| leaf[character as usize / 4 % LEAF_BYTES] >> (character % 4 * 2) & 3)
}
