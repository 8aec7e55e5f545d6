//! Mistakes for which the obvious advice would be wrong or of no use.

use automata::{Dfa, Lex, dfa};

#[derive(Lex)]
#[lex(skip r"\s+")]
enum SkipTies {
    #[token("\n")]
    Newline,
}

#[derive(Lex)]
enum SpaceHides {
    #[regex(r"\s\s*", priority = 5)]
    Space,
    #[regex(r"\r?\n")]
    Newline,
}

#[derive(Lex)]
#[lex(skip "#.*")]
enum PriorityIsRight {
    #[regex("#[a-z]*")]
    Directive,
}

#[derive(Lex)]
enum BackReference {
    #[regex(r##"r(#*)".*?"\1"##)]
    Raw,
}

#[derive(Lex)]
enum MisspeltMode {
    #[token("'", push = strng)]
    Quote,
    #[regex("[^']+", mode = string)]
    Text,
    #[token("b", mode = !main)]
    Anywhere,
}

static JOINED: Dfa = dfa!("[0-9]+" + r"\." + "[0-9]+");
static DISJOINT: Dfa = dfa!("[a-z]+" & "[0-9]+");
static PAST_THE_END: Dfa = dfa!("a$b");

fn main() {}
