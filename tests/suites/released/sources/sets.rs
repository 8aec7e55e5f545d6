use automata::{Extract, Lex, RegexSet, regex_set};

pub static SETS: [RegexSet; 2] = [
    // One DFA for the rules, and one whose transitions have the rule of a match.
    regex_set!["[0-9]+", "(?<user>[a-z]+)@([a-z]+)", "^a"],
    // A filter, a backtracker for each rule but the last, and edges that states share.
    regex_set![r"Sher.{0,20}?(ing)\b", "@", "(a*)*b", max_states = 1],
];

#[derive(Extract, Debug, PartialEq)]
#[regex("(?<name>[a-z]+)(?:=(?<value>[0-9]+))?")]
pub struct Setting<'h> {
    pub name: &'h str,
    pub value: Option<u8>,
}

#[derive(Debug, Extract, PartialEq, Lex)]
pub enum Shape<'h> {
    #[regex("dot")]
    Dot,
    #[regex("box(?<size>[0-9]+)(?<unit>[a-z]*)")]
    Box { size: u8, unit: &'h [u8] },
}
