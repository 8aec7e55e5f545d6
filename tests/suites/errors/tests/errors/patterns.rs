use automata::{Dfa, dfa};

const UNCLOSED: Dfa = dfa!("(b|ab*ab*a*");
const SECOND: Dfa = dfa!("fine" & "名前[z-a]");
const ATOMIC: Dfa = dfa!("(?>a+)b");
const LOOK_AROUND: automata::Regex = automata::regex!("(?=.*([0-9])).{8}");
const BACK_REFERENCE: Dfa = dfa!(r"(a|b)\1");
const PROPERTY: Dfa = dfa!(r"\p{Klingon}");
const BYTES: Dfa = dfa!(br"\p{Greek}");
const AMBIGUOUS: Dfa = dfa!(b"(?u)\xC3\xA9");
const TEXTBOOK: Dfa = dfa!("(0 + 1)+", syntax = textbook);

// No error follows from those.
const _: () = assert!(UNCLOSED.accepts_const(b"b"));

fn main() {
    assert!(dfa!("*").accepts("a"));
}
