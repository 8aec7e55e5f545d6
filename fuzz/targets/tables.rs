//! The readers of CSV, TSV and Markdown never panic, and what they read survives being written.

#![no_main]

use automata_compiler::programs::{csv, markdown};
use automata_fuzz::{Choices, survives};

const STARTS: &[&str] =
    &["", "δ,a,b\n→p,", "δ;a\n->p;p\n", "\ta\n→p\t", "||a|\n|-|-|\n|→p|", "δ,", "2\np\n\n"];
const TOKENS: &[&str] = &[
    "→",
    "∅",
    "ε",
    "δ",
    "{p,q}",
    "\nq,",
    "\n→p,p",
    "\n*q|",
    "\n|---|\n",
    r"\x{2A}",
    "**",
    "[a-z]",
    "∗",
    "\u{A0}",
    "p 1 a q\n",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut choices = Choices(data);
    let contents = [choices.one_of(STARTS).into(), choices.text(TOKENS)].concat();
    survives(&contents, &[|nfa| csv(nfa, ','), |nfa| csv(nfa, '\t'), markdown]);
});
