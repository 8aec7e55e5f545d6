use automata::{Dfa, dfa};

/// Pairs and shift.
pub static COUNTER: Dfa = dfa!("(b|ab*ab*a)*");
/// Marks, lanes, interleaved and stride.
pub static SUFFIX: Dfa = dfa!("[ab]*a[ab]{4}");
/// Shape.
pub static SERIAL: Dfa = dfa!("[a-f]{4}-[0-9]{14}");
/// Marks, with a fixed prefix.
pub static CODE: Dfa = dfa!("a(b[c-e]{1,2})?");
/// Skip, transcode, the kernels for ASCII blocks, and δ over characters.
pub static WIDE: Dfa = dfa!(r"\x{10000}{85}|([0-9é€]*x)*");
/// The `match` backend.
pub static PLAIN: Dfa = dfa!("é[a-z]+!?", backend = match);
/// The `table` backend, with a state that accepts whatever follows.
pub static MAGIC: Dfa = dfa!(br"\x89P(?s:.*)", backend = table);
