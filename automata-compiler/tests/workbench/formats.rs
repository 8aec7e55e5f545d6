//! Named states, transition tables and JFLAP files.

use automata_compiler::programs::{csv, jflap, markdown, with_names};
use automata_compiler::{Dfa, Label, Limits, Nfa};
use fastrand::Rng;

const CLEAN: &str = "δ,a,b,ε\n→p,\"{p,q}\",p,∅\n*q,∅,q,p\n";

fn read(contents: impl AsRef<[u8]>) -> Result<Nfa, String> {
    Nfa::parse(contents, "file", Limits::default()).map_err(|error| error.to_string())
}

fn accepts_the_same(nfa: &Nfa, pattern: &str) -> bool {
    nfa.subset_construction()
        .unwrap()
        .dfa
        .is_equivalent(&Dfa::from_pattern(pattern).unwrap())
        .unwrap()
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let utf16: Vec<u8> = format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let texts = [
        "2\np\nq\nq 2 b q ~ p\np 3 a p a q b p",
        "sep=;\n\"Exercise 1, part b\";;;\n;;;\nstate; a ; b ; eps\n'->p;{p, q};p;-\n;;;\n* q;;\"q\";{p}\n",
        "Exercise,3\n,a,b,λ\n-> p, {p,q}, p\nq*, {}, q, p\n",
        "7\nQ\ta\tb\t~\n>p\tp,q\tp\t\n*q\t–\tq\tp",
        ",,State,Input,,\n,,,a,b,ε\n,→,p, \"{p,q}\",p,\n,*,q,,q,p,,\n",
        "```csv\nδ,a,b,ε\n→p,{p,q},p,\n*q,,q,p\n```\nFrom lecture 3,,,\n",
        "δ;a;b;ε\n→p;{p;q};p;∅\n←q;∅;q;p",
        "# Notes\nSee a, b.\n\n| δ | `a` | b | ε |\n|:--|:-:|---|--|\n| &rarr; **p** | {p,q} | `p` | - |\n| \\*q | ∅ | q | p |\n\nThe end.",
        " | a | b | ε\n->p | p q | p |\n*q | | q | p",
        "Exercise 3, part a\nQ,a,b,EPS\n→p,p q,p\n*q,,q,p",
        ",Table 1,\nName:,Ann\nPart,2\nZustand,a,b,ε\n→p,p q,p\n*q,,q,p",
        ",Σ,\nState,a,b,ε\n→p,p q,p\n*q,,q,p",
        "State,Σ,\n,a,b,ε\n→p,p q,p\n*q,,q,p",
        "→ is the start\nδ,a,b,ε\n→p,p q,p\n*q,,q,p\n* marks acceptance\n,a note",
        "|δ|a|b|ε|\n|-|-|-|-|\n\n|-\\>p|p q|p||\n\n|\\*q||q|p|\n\n|Q| = 2, and {w | w ends in a}\n* Note | ",
        "δ|a|b|ε\n-|-|-|-\n-&gt;p|p q|p|-\n*q|-|q|p\n\nPattern: `(a|b)*a`",
    ];
    for contents in texts.iter().map(|it| it.as_bytes()).chain([&utf16[..]]) {
        let nfa = read(contents).unwrap_or_else(|error| panic!("{error}"));
        let mut rows = Vec::from_iter(
            csv(&nfa, ',').unwrap().replace("{q,p}", "{p,q}").lines().map(|it| format!("{it}\n")),
        );
        rows[1..].sort_by_key(|row| !row.starts_with('→'));
        assert_eq!(rows.concat(), CLEAN, "{}", contents.escape_ascii());
    }
    assert!(accepts_the_same(
        &read(",\"0,1\",[a-c]\n→*A,B,A\nB,A,-").unwrap(),
        "([a-c]|[01][01])*"
    ));
    assert!(accepts_the_same(&read("Q,0\nA,B\n→B,A\n*C,A").unwrap(), "[0&&1]"));
    assert_eq!(read("δ,a\n→p,q\n*r\nq\nA note").unwrap().state_count(), 3);
    assert!(accepts_the_same(&read("Exercise,1,2\nQ,0,1\n→0,0,1\n*1,0,1").unwrap(), "[01]*1"));
    assert!(accepts_the_same(&read("Q,a,b\ndelta,A,B\n→A,B,A\n*B,A,A").unwrap(), "(b|a[ab])*a"));
    for corner in ["", "q"] {
        let table = format!("{corner},a,b\n*R,P,R\nQ,R,P\n→P,Q,P");
        assert!(accepts_the_same(&read(table).unwrap(), "(b|ab|aab*a)*aab*"));
    }
    assert!(accepts_the_same(&read("δ,a\n→p,the end\n*the end").unwrap(), "a"));
    assert!(accepts_the_same(&read("δ,a\n→{p},{q, p}\n*{p,q},{ p }").unwrap(), "a(aa)*"));
    // After the subset construction, names look like sets.
    let subsets = read("δ,a,b\n→{p},{p,q},∅\n*{p,q},{p,q},{p}\n∅,∅,∅").unwrap();
    assert!(
        accepts_the_same(&subsets, "a(a|ba)*")
            && subsets.name(1) == "{p,q}"
            && subsets.transitions(2).len() == 1
    );
}

#[test]
fn a_table_that_could_mean_two_things_or_none_is_refused() {
    for (contents, expected) in [
        ("δ,a\np,p\n", "file:2:4: the table has no start state"),
        ("δ,a\n→p,p\n→q,p\n", "file:3:1: this is a second start state"),
        ("→p,p\n*q,p\n", "file:1:1: the table has no header"),
        ("δ,a\n→p,{p,r}\n", "file:2:4: unknown state r"),
        ("δ,a\n→p,p\np,p\n", "file:3:1: repeated state: p already has a row"),
        ("Exercise,1,2\nZ,0,1\n→0,0,1\n*1,0,1", "file:2:1: this row is ambiguous"),
        ("// Ann, 3b\n(a|b)*a\n", "this is no `.nfa` file, JFLAP file or transition table"),
        ("δ,a,a\n→p,p,p\n", "file:1:5: repeated symbol"),
        ("Q,ab,c\nA,B,A\n→B,B,B\n", "file:1:3: expected a symbol"),
        ("δ,a\n→p,p,p\n", "file:2:6: this cell has no symbol above it"),
        ("δ,a\n→p,p\n,p\n", "file:3:2: this row has no state's name"),
        ("δ,a\n→p,{p,q}\nq,-\n{p,q},-\n", "ambiguous: it is the name of a state, and a set"),
        ("δ,α,λ\n→p,p,p\n", "`λ` is ambiguous"),
        ("δ,a\n→p,p\n\"q,p\nr,p", "cannot hold a line break"),
        ("| |a|\n|-|-|\n|→p|p|\n|*q*|p|", "file:4:2: this is ambiguous: the stars"),
        ("| |a|\n|-|-|\n|→p|p|\n\n| |a|\n|-|-|\n|→p|p|", "file:6:1: the file has two tables"),
        (" \n", "file: the file is empty"),
        ("PK\x03\x04", "ZIP archive"),
        ("2\np\nr\np 0\nq 0\n", "file:3:1: unknown state r"),
        ("2\np\n\np 0\np 0\n", "file:5:1: repeated state"),
    ] {
        let error = read(contents).unwrap_err();
        assert!(error.contains(expected), "{contents}: {error}");
    }
}

/// As JFLAP 7 saves a file.
fn jff(kind: &str, transitions: &[(&str, &str)]) -> String {
    let transitions = transitions.iter().map(|(to, read)| {
        format!("<transition>&#13;\n<from>3</from><to>{to}</to>{read}</transition>\n")
    });
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?><!--Created with JFLAP 7.1.--><structure>&#13;\n<type>{kind}</type>\n<automaton>\n\
        <state id=\"3\" name=\"a &amp; b\"><x>1.0</x><y>2.0</y><initial/></state>\n<state id=\"0\"><label>end</label><final/></state>\n{}\
        <note><text>hi</text></note></automaton></structure>",
        String::from_iter(transitions)
    )
}

#[test]
fn a_label_of_jflap_is_a_word() {
    let file =
        jff("fa", &[("3", "<read>a,&lt;</read>"), ("3", "<read> </read>"), ("0", "<read/>")]);
    for file in [file.clone(), file.replace("<automaton>", "").replace("</automaton>", "")] {
        let nfa = read(file).unwrap();
        assert!(accepts_the_same(&nfa, "(a,<| )*"));
        assert_eq!([0, 1, 2].map(|state| nfa.name(state)), ["a & b", "q0", "a & b.1"]);
    }
}

#[test]
fn a_jflap_file_says_what_is_wrong_with_it() {
    let plain = jff("fa", &[]);
    for (contents, expected) in [
        (jff("pda", &[]), "file:2:1: this JFLAP file holds a pushdown automaton"),
        (jff("turing", &[]), "a Turing machine"),
        (jff("fa", &[("7", "<read/>")]), "file:7:15: unknown state: none has the id \"7\""),
        (jff("fa", &[("0", "")]), "has a <read> here"),
        (jff("fa", &[("0", "<read>&secret;</read>")]), "entities are not expanded"),
        (
            plain.replace("<structure>", "<!DOCTYPE a [<!ENTITY b SYSTEM \"file\">]><structure>"),
            "no DOCTYPE",
        ),
        (plain.replace("<initial/>", ""), "no initial state"),
        (plain.replace("<final/>", "<initial/>"), "second initial state"),
        (plain.replace("id=\"0\"", "id=\"3\""), "repeated state"),
        (plain.replace("</label>", "</lable>"), "the XML is damaged"),
        (plain.replace("</automaton></structure>", ""), "cut off inside <automaton>"),
        (format!("<structure>{}", "<a>".repeat(100_000)), "cut off inside <a>"),
        ("<?xml version=\"1.0\"?><svg/>".into(), "has a <structure> here"),
    ] {
        let error = read(&contents).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn every_format_reads_back_what_it_wrote() {
    const SIGNS: &str = "pq01_ ,;{}*→->=\\'\"|`<&∅φéδ/.x~";
    let signs = Vec::from_iter(SIGNS.chars());
    let symbols = Vec::from_iter("ab01ελΛα \t\n,;{}*-=+@\\'\"|`<>&[(~.#".chars());
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let word = |rng: &mut Rng| {
            String::from_iter((0..rng.usize(1..4)).map(|_| rng.choice(&signs).unwrap()))
                .trim()
                .to_string()
        };
        let mut names = Vec::from_iter(
            (0..4).map(|_| word(rng)).chain(["z".into()]).filter(|it| !it.is_empty()),
        );
        names.sort();
        names.dedup();
        let (count, mut nfa) = (names.len(), Nfa::new(names.len()));
        for _ in 0..rng.usize(..8) {
            let label = match rng.u8(..12) {
                0 | 1 => Label::EPSILON,
                2 => Label::from('!'..='ÿ'),
                _ => Label::from(*rng.choice(&symbols).unwrap()),
            };
            nfa.add_transition(rng.usize(..count), label, rng.usize(..count));
            nfa.set_accepting(rng.usize(..count), true);
        }
        nfa.set_start(rng.usize(..count));
        let nfa = with_names(nfa, names.clone());
        for written in
            [csv(&nfa, ','), csv(&nfa, '\t'), markdown(&nfa), jflap(&nfa)].map(Result::unwrap)
        {
            let again = read(&written).unwrap_or_else(|error| panic!("{written}\n{error}"));
            assert_eq!(again.to_string(), nfa.to_string(), "{written}");
            assert!((0..count).all(|state| again.name(state) == names[state]), "{written}");
        }
        // A `.nfa` file cannot hold every name.
        let again = read(nfa.to_string()).unwrap_or_else(|error| panic!("{nfa}\n{error}"));
        assert_eq!(
            with_names(again, Vec::new()).to_string(),
            with_names(nfa, Vec::new()).to_string()
        );
    }
}
