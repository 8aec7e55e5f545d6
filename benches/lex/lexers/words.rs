#[derive(automata::Lex, logos::Logos, Clone, Copy)]
#[lex(skip r"\s+")]
#[logos(skip r"\s+")]
pub enum Words {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"\p{P}")]
    Punctuation,
    #[regex(r"[^\s\p{L}\p{P}0-9]")]
    Other,
}
