use automata::{Extract, Lex};

struct Opaque;

#[derive(Extract)]
#[regex("(?<a>.)(?<b>.)?")]
struct NoFromStr {
    a: Opaque,
    b: Option<Vec<u8>>,
}

#[derive(Extract)]
#[extract(subpattern date = "(?&years)-[0-9]+", subpattern years = "(?<year>[0-9]+)")]
enum InSubpattern {
    #[regex("(?<m>.) (?&date)")]
    Named { m: char, year: u16 },
    #[regex("(?&date)")]
    Tuple(u16),
    #[regex("(?&date)")]
    Namesake { date: String },
}

#[derive(Extract)]
#[regex("(?<lvl>.)(?<msg>.)(?<m>.)")]
struct Renamed {
    #[extract(rename = "lvl")]
    level: char,
}

#[derive(Extract)]
#[regex("(?<lvl>.)(?<m>.)")]
struct Foreign {
    #[rename = "lvl"]
    level: char,
    /// No name is near.
    time: char,
}

#[derive(Lex)]
#[lex(subpattern number = "(?<value>[0-9]+)")]
enum Token {
    #[regex("(?&number)")]
    Number { value: u8 },
}

#[derive(Lex)]
enum TokenWithNoFromStr {
    #[regex("(?<a>.)")]
    Any { a: Opaque },
}

fn main() {}
