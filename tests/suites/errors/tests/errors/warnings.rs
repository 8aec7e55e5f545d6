//! What compiles, but most likely does not mean what its author had in mind.

use automata::{Extract, Lex, dfa, regex, regex_set};

#[derive(Lex)]
#[lex(skip r"\s++", subpattern name = "[a-z]*+")]
enum Token {
    #[token("c++")]
    Quiet,
    #[regex("_(?&name)", not_followed_by = "!?+x")]
    Name,
}

#[derive(Extract)]
enum Command {
    #[regex(r"(\w+) ([0-9]{1,3}+)")]
    Any(String, u8),
    #[regex("add ([0-9])")]
    Hidden(u8),
    #[regex("x")]
    #[regex("y")]
    Letter,
    #[regex("z")]
    #[regex("^[xy]$")]
    HiddenByTwo,
    // `extract_iter` finds the second where the first does not match.
    #[regex(r"\bok")]
    Word,
    #[regex("ok")]
    Anywhere,
}

fn main() {
    let _ = regex!(r"\d{1,3}+|(?:x{2})+");
    let _ = dfa!("a" | br"(?x) \xFF * +");
    let _ = regex_set![r"\((?:[^()]|(?R))*\)"];
    compile_error!("warnings are compared only beside an error");
}
