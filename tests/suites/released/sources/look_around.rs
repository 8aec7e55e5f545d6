use automata::{Dfa, Lex, Regex, dfa, regex};

pub const PASSWORD: Dfa = dfa!("(?=.*[0-9])(?!.* )[ -~]{4,}");
pub static SEARCHES: [Regex; 3] = [
    regex!(r"(?<![a1])(b+)(?= |$)"),
    regex!(r"(?<=ab)\d+(?!1a)"),
    regex!(r"(?<=b[a ]*)(a|1)(?=[^b]*b)"),
];

#[derive(Lex, Debug, PartialEq)]
pub enum Sight {
    #[regex("(?<=b *)a")]
    After,
    #[regex("(?=1+b)1")]
    Before,
    #[regex("[ab1 ]", priority = 1)]
    Other,
}
