use automata::{Extract, Lex};

#[derive(Extract)]
#[regex("(?<time>[0-9]+) (?<level>[A-Z]+)(?: (?<code>[0-9]+))?")]
struct Line<'h> {
    levle: &'h str,
    code: u8,
}

#[derive(Extract)]
enum Command {
    #[regex("add ([0-9]+)")]
    Add(i32, i32),
    #[regex("(a)|b")]
    Either(char),
    #[regex("x")]
    Unnamed { value: u8 },
    Forgotten,
    #[regex("a" | "b")]
    Choice,
}

#[derive(Lex)]
enum Token {
    #[regex("(?<value>[0-9]+)")]
    Number { valeu: u8 },
    #[regex("(?<c>[a-z])", |_| 'a')]
    Letter { c: char },
    #[regex(r"(?<c>[A-Z])\b!?")]
    Capital { c: char },
}

// No error follows from those.
fn main() {
    let _ = Line::extract("").map(|line| (line.levle, line.code));
    let _ = Command::extract_iter("");
}
