use automata::Lex;

#[derive(Lex)]
#[lex(subpattern digits = "[0-9]+")]
#[lex(subpattern broken = "(?&digits)[a-")]
#[lex(subpattern colour = "#[0-9a-f]{6}")]
#[lex(subpattern letters = "a-z")]
enum Token {
    #[regex("(?&broken)")]
    NoSecondError,
    #[regex(r"(?&digits)\p{Nope}")]
    AfterReference,
    #[regex("[_(?&digits)]")]
    RepeatInClass,
    #[regex("(?x) (?&colour) ;")]
    Comment,
    #[regex("[(?&letters)]+")]
    NoRange,
    #[regex("x(?&digit)")]
    Unknown,
}

fn main() {}
