//! Reported rule sets that must not compile. No other error follows from theirs.

use automata::Lex;

#[derive(Lex)]
#[lex(skip "[ ]+")]
enum Logos160 {
    #[token("else")]
    B,
    #[token("else if")]
    C,
    #[regex("[a-z]*")]
    D,
}

#[derive(Lex)]
enum Logos181 {
    #[token("a")]
    A,
    #[token("axb")]
    B,
    #[regex("ax[bc]")]
    C,
}

#[derive(Lex)]
enum Logos75 {
    #[regex("[a-zA-Z]+")]
    A,
    #[regex("[a-zA-Z0-9+/]+[=]*")]
    B,
}

#[derive(Lex)]
enum Logos55 {
    #[regex("cm|mm|Q|in|pc|pt|px")]
    A,
    #[regex("[-a-zA-Z_][a-zA-Z0-9_-]*")]
    B,
}

#[derive(Lex)]
enum Logos397 {
    #[token("(", priority = 1)]
    A,
    #[regex(r"[^\s\r\n\t;]+", priority = 2)]
    B,
}

#[derive(Lex)]
#[lex(skipp " ")]
enum Several {
    #[regex("(a")]
    Unclosed,
    #[token("b", priorty = 3)]
    Misspelt,
    #[regex("c*")]
    Empty,
}

fn main() {
    for _ in Several::lexer("") {}
    for _ in Logos160::lexer("") {}
}
