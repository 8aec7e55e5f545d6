//! The reader of JFLAP files never panics, and what it reads survives being written.

#![no_main]

use automata_compiler::programs::{csv, jflap, markdown};
use automata_fuzz::{Choices, survives};

const TOKENS: &[&str] = &[
    "<state id=\"1\" name=\"",
    "\"><final/></state>",
    "<transition><from>0</from><to>0</to><read>",
    "<transition><from>0</from><to>1</to><read>",
    "</read></transition>",
    "&amp;",
    "&#13;",
    "<![CDATA[",
    "]]>",
    "<!--",
    "-->",
    "λ",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let head = b"<structure><type>fa</type><state id=\"0\"><initial/></state>";
    let contents = [&head[..], &Choices(data).text(TOKENS), b"</structure>"].concat();
    survives(&contents, &[jflap, |nfa| csv(nfa, ','), markdown]);
});
