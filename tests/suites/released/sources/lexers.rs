use automata::{Filter, Lex, LexError};

/// Keywords, runs, Unicode, callbacks, assertions and trailing context.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(error = LexError, extras = usize, skip " +", skip(r"\n", |lex| lex.extras += 1))]
pub enum Code<'s> {
    #[token("let")]
    Let,
    #[token("continue_on")]
    Continue,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[token(".." | "(")]
    Mark,
    #[regex("[_a-zа-я]+")]
    Name(&'s str),
    #[regex("[A-Z]+", followed_by = r" *\(")]
    Call,
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Integer(u8),
    #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
    Float,
    #[regex("(?m)^#[a-z]*", |lex| if lex.slice() == "#" { Filter::Skip } else { Filter::Emit(()) })]
    Directive,
}

/// Modes, and characters in the generated scanner.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(error = LexError, max_depth = 2, skip " +")]
pub enum Template {
    #[token("if")]
    If,
    #[regex("[a-zé]+")]
    Name,
    #[token("'", push = string)]
    #[token("'", mode = string, pop)]
    Quote,
    #[regex("[^'{]+", mode = string)]
    Text,
    #[token("{", mode = string, push = main)]
    #[token("}", pop)]
    Brace,
}
