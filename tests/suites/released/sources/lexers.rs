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

/// The splitter, with keywords and operators, beside a second mode and a callback.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(error = LexError, skip "[ \n]+")]
pub enum Program<'s> {
    #[token("while")]
    While,
    #[token("a_keyword_past_fifteen_bytes")]
    Long,
    #[regex("[_a-zA-Z][_a-zA-Z0-9]*")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Integer(u32),
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[token("-")]
    Minus,
    #[token("->")]
    Arrow,
    #[regex("[(),]")]
    Mark,
    #[token("\"", push = string)]
    #[token("\"", mode = string, pop)]
    Quote,
    #[regex("[^\"]+", mode = string)]
    Text,
}

/// The splitter with keywords in any case.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(error = LexError, skip " +")]
pub enum Query {
    #[token("select", ignore(case))]
    Select,
    #[token("transaction", ignore(case))]
    Transaction,
    #[regex("[a-zA-Z]+")]
    Name,
}

/// The splitter with more rules than it has codes.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(error = LexError, skip " +")]
pub enum Dictionary {
    #[token("bah")] #[token("baj")] #[token("bak")] #[token("bal")] #[token("bam")]
    #[token("ban")] #[token("bap")] #[token("baq")] #[token("bar")] #[token("bas")]
    #[token("bat")] #[token("beh")] #[token("bej")] #[token("bek")] #[token("bel")]
    #[token("bem")] #[token("ben")] #[token("bep")] #[token("beq")] #[token("ber")]
    #[token("bes")] #[token("bet")] #[token("bih")] #[token("bij")] #[token("bik")]
    #[token("bil")] #[token("bim")] #[token("bin")] #[token("bip")] #[token("biq")]
    #[token("bir")] #[token("bis")] #[token("bit")] #[token("boh")] #[token("boj")]
    #[token("bok")] #[token("bol")] #[token("bom")] #[token("bon")] #[token("bop")]
    #[token("boq")] #[token("bor")] #[token("bos")] #[token("bot")] #[token("buh")]
    #[token("buj")] #[token("buk")] #[token("bul")] #[token("bum")] #[token("bun")]
    #[token("bup")] #[token("buq")] #[token("bur")] #[token("bus")] #[token("but")]
    #[token("cah")] #[token("caj")] #[token("cak")] #[token("cal")] #[token("cam")]
    #[token("can")] #[token("cap")] #[token("caq")] #[token("car")] #[token("cas")]
    #[token("cat")] #[token("ceh")] #[token("cej")] #[token("cek")] #[token("cel")]
    #[token("cem")] #[token("cen")] #[token("cep")] #[token("ceq")] #[token("cer")]
    #[token("ces")] #[token("cet")] #[token("cih")] #[token("cij")] #[token("cik")]
    #[token("cil")] #[token("cim")] #[token("cin")] #[token("cip")] #[token("ciq")]
    #[token("cir")] #[token("cis")] #[token("cit")] #[token("coh")] #[token("coj")]
    #[token("cok")] #[token("col")] #[token("com")] #[token("con")] #[token("cop")]
    #[token("coq")] #[token("cor")] #[token("cos")] #[token("cot")] #[token("cuh")]
    #[token("cuj")] #[token("cuk")] #[token("cul")] #[token("cum")] #[token("cun")]
    #[token("cup")] #[token("cuq")] #[token("cur")] #[token("cus")] #[token("cut")]
    #[token("dah")] #[token("daj")] #[token("dak")] #[token("dal")] #[token("dam")]
    #[token("dan")] #[token("dap")] #[token("daq")] #[token("dar")] #[token("das")]
    #[token("dat")] #[token("deh")] #[token("dej")] #[token("dek")] #[token("del")]
    #[token("dem")] #[token("den")] #[token("dep")] #[token("deq")] #[token("der")]
    #[token("des")] #[token("det")] #[token("dih")] #[token("dij")] #[token("dik")]
    #[token("dil")] #[token("dim")] #[token("din")] #[token("dip")] #[token("diq")]
    #[token("dir")] #[token("dis")] #[token("dit")] #[token("doh")] #[token("doj")]
    #[token("dok")] #[token("dol")] #[token("dom")] #[token("don")] #[token("dop")]
    #[token("doq")] #[token("dor")] #[token("dos")] #[token("dot")] #[token("duh")]
    #[token("duj")] #[token("duk")] #[token("dul")] #[token("dum")] #[token("dun")]
    #[token("dup")] #[token("duq")] #[token("dur")] #[token("dus")] #[token("dut")]
    #[token("fah")] #[token("faj")] #[token("fak")] #[token("fal")] #[token("fam")]
    #[token("fan")] #[token("fap")] #[token("faq")] #[token("far")] #[token("fas")]
    #[token("fat")] #[token("feh")] #[token("fej")] #[token("fek")] #[token("fel")]
    #[token("fem")] #[token("fen")] #[token("fep")] #[token("feq")] #[token("fer")]
    #[token("fes")] #[token("fet")] #[token("fih")] #[token("fij")] #[token("fik")]
    #[token("fil")] #[token("fim")] #[token("fin")] #[token("fip")] #[token("fiq")]
    #[token("fir")] #[token("fis")] #[token("fit")] #[token("foh")] #[token("foj")]
    #[token("fok")] #[token("fol")] #[token("fom")] #[token("fon")] #[token("fop")]
    #[token("foq")] #[token("for")] #[token("fos")] #[token("fot")] #[token("fuh")]
    #[token("fuj")] #[token("fuk")] #[token("ful")] #[token("fum")] #[token("fun")]
    #[token("fup")] #[token("fuq")] #[token("fur")] #[token("fus")] #[token("fut")]
    #[token("gah")] #[token("gaj")] #[token("gak")] #[token("gal")] #[token("gam")]
    #[token("gan")] #[token("gap")] #[token("gaq")] #[token("gar")] #[token("gas")]
    #[token("gat")] #[token("geh")] #[token("gej")] #[token("gek")] #[token("gel")]
    #[token("gem")] #[token("gen")] #[token("gep")] #[token("geq")] #[token("ger")]
    #[token("ges")] #[token("get")] #[token("gih")] #[token("gij")] #[token("gik")]
    #[token("gil")] #[token("gim")] #[token("gin")] #[token("gip")] #[token("giq")]
    #[token("gir")] #[token("gis")] #[token("git")] #[token("goh")] #[token("goj")]
    #[token("gok")] #[token("gol")] #[token("gom")] #[token("gon")] #[token("gop")]
    #[token("goq")] #[token("gor")] #[token("gos")] #[token("got")] #[token("guh")]
    #[token("guj")] #[token("guk")] #[token("gul")] #[token("gum")] #[token("gun")]
    #[token("gup")] #[token("guq")] #[token("gur")] #[token("gus")] #[token("gut")]
    Word,
    #[token("zip")]
    Last,
    #[regex("[a-z]+")]
    Name,
}

/// No splitter: a short scanner with a jump table and a loop, and a type parameter.
#[derive(Lex, Clone, Debug, PartialEq)]
#[lex(error = LexError, type N = i8, skip " +")]
pub enum Data<N> {
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[regex("-?[0-9]+", |lex| lex.slice().parse().ok())]
    Number(N),
    #[regex("true|false|null|yes|on|Inf|NaN")]
    Word,
    #[regex("[,:]")]
    Mark,
}
