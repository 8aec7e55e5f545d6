#[derive(::automata::Lex)]
#[lex(skip " +", error = ::automata::LexError)]
pub enum Token<'s> {
    #[token("let")]
    #[token("(" | ")" | "," | ";" | "=" | "==")]
    Mark,
    #[regex("[a-z]+")]
    Name(&'s ::core::primitive::str),
    #[regex("[0-9]+", |_| ::core::option::Option::Some(7))]
    Number(::core::primitive::u8),
    #[token("'", |_| true, push = string)]
    #[token("'", mode = string, pop)]
    Quote,
    #[regex("[^']+", mode = string)]
    Text,
}

pub static NAME: ::automata::Dfa = ::automata::dfa!(r"\pL+");
pub static SEARCH: ::automata::Regex = ::automata::regex!("([a-z]+)=");
