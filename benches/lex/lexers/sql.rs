/// Its keywords match in any case.
#[derive(automata::Lex, logos::Logos, Clone, Copy)]
#[lex(skip r"[ \t\r\n]+")]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Sql {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
    #[regex("'([^']|'')*'")] Text,
    #[regex(r"[-+*/(),;.=<>]|<=|>=|<>")] Symbol,

    #[token("and", ignore(case))] And, #[token("as", ignore(case))] As,
    #[token("between", ignore(case))] Between, #[token("by", ignore(case))] By,
    #[token("case", ignore(case))] Case, #[token("create", ignore(case))] Create,
    #[token("delete", ignore(case))] Delete, #[token("distinct", ignore(case))] Distinct,
    #[token("else", ignore(case))] Else, #[token("end", ignore(case))] End,
    #[token("exists", ignore(case))] Exists, #[token("from", ignore(case))] From,
    #[token("group", ignore(case))] Group, #[token("having", ignore(case))] Having,
    #[token("in", ignore(case))] In, #[token("insert", ignore(case))] Insert,
    #[token("into", ignore(case))] Into, #[token("is", ignore(case))] Is,
    #[token("join", ignore(case))] Join, #[token("left", ignore(case))] Left,
    #[token("like", ignore(case))] Like, #[token("limit", ignore(case))] Limit,
    #[token("not", ignore(case))] Not, #[token("null", ignore(case))] Null,
    #[token("on", ignore(case))] On, #[token("or", ignore(case))] Or,
    #[token("order", ignore(case))] Order, #[token("select", ignore(case))] Select,
    #[token("set", ignore(case))] Set, #[token("table", ignore(case))] Table,
    #[token("then", ignore(case))] Then, #[token("update", ignore(case))] Update,
    #[token("values", ignore(case))] Values, #[token("when", ignore(case))] When,
    #[token("where", ignore(case))] Where,
}
