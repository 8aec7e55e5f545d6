use automata::{Dfa, dfa};

/// Pairs and shift.
pub static COUNTER: Dfa = dfa!("(b|ab*ab*a)*");
/// Marks, lanes, halved with a level, interleaved and stride.
pub static SUFFIX: Dfa = dfa!("[ab]*a[ab]{4}");
/// Halved with no level.
pub static TRIPLE: Dfa = dfa!("[a-f]*(abc|def|fed)[a-f]");
/// Lanes of several pages.
pub static RECORDS: Dfa = dfa!(r"([a-z]+;[0-9]{2};[A-Z]+;[-.]{3};[a-f]{25}\n)*");
/// Too large for δ as a `match`, with cells of two bytes.
pub static LARGE: Dfa = dfa!("[ab]*a[ab]{8}");
/// Shape.
pub static SERIAL: Dfa = dfa!("[a-f]{4}-[0-9]{14}");
/// Marks, with a fixed prefix.
pub static CODE: Dfa = dfa!("a(b[c-e]{1,2})?");
/// Marks that leave text past ASCII to the others, and kernels for ASCII beside general ones.
pub static LINE: Dfa = dfa!("[^!]*!?");
/// Skip, decode, transcode, the kernels for ASCII blocks, and δ over characters.
pub static WIDE: Dfa = dfa!(r"\x{10000}{85}|([0-9é€]*x)*");
/// The `match` backend.
pub static PLAIN: Dfa = dfa!("é[a-z]+!?", backend = match);
/// The `table` backend, with a state that accepts whatever follows.
pub static MAGIC: Dfa = dfa!(br"\x89P(?s:.*)", backend = table);
/// The empty language.
pub static NOTHING: Dfa = dfa!("a" & "b");
