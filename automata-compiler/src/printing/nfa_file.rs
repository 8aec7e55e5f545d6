//! Writes a `.nfa` file, in the plain format wherever that can hold the symbols.

use std::fmt;

use crate::automaton::StateId;
use crate::automaton::nfa::Nfa;
use crate::automaton::set_algebra::{is_ascii, members, size};
use crate::automaton::symbols::{SymbolSet, Unit};
use crate::collections::interner::Map;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::diagram::arrows;
use crate::printing::class;
use crate::syntax::automaton_file::names::Names;

/// A set of up to this many symbols is a transition for each, which any tool can read.
pub(crate) const MAX_LISTED: usize = 100;

/// `nfa` as a file. The first states have these `names`, and any others their numbers.
pub(crate) fn write(nfa: &Nfa, names: &[String], out: &mut impl fmt::Write) -> fmt::Result {
    let names = words(names, nfa.states.len());
    let accepting = (0..nfa.states.len()).filter(|&state| nfa.states[state].accepts.is_some());
    let accepting: Vec<&str> = accepting.map(|state| &names[state][..]).collect_vec();
    writeln!(out, "{}\n{}\n{}", nfa.states.len(), names[nfa.start.index()], accepting.join(" "))?;

    let mut classes: Map<SymbolSet, String> = Map::default();
    for state in 0..nfa.states.len() {
        // Symbols in order, then classes, then ε.
        let mut transitions: Vec<(u32, usize, String)> = Vec::new();
        for (set, target) in arrows(nfa, StateId::new(state)) {
            let target = target.index();
            match set {
                None => transitions.push((u32::MAX, target, "~".into())),
                Some(set) if size(&set) <= MAX_LISTED => {
                    for value in members(&set, MAX_LISTED) {
                        transitions.push((value, target, symbol(value, nfa.unit)));
                    }
                }
                Some(set) => {
                    let text = classes.get_or_insert_with(set.clone(), || class(&set, nfa.unit));
                    transitions.push((u32::MAX - 1, target, text.clone()));
                }
            }
        }
        sort_by_number(&mut transitions, |transition| transition.1);
        sort_by_number(&mut transitions, |transition| transition.0 as usize);
        write!(out, "{} {}", names[state], transitions.len())?;
        for (_, target, text) in transitions {
            write!(out, " {text} {}", names[target])?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// A word for each state, all different, that reads back as that state.
fn words(names: &[String], count: usize) -> Vec<String> {
    let (mut words, name) = (Names::default(), |state: usize| {
        names.get(state).cloned().unwrap_or_else(|| state.to_string())
    });
    // Numbers alone would be read as places in the file, and not as names.
    let counts_from =
        |first: usize| (0..count).all(|state| name(state) == (first + state).to_string());
    let are_numbers = (0..count).all(|state| name(state).bytes().all(|byte| byte.is_ascii_digit()));
    let prefix = if are_numbers && !counts_from(0) && !counts_from(1) { "q" } else { "" };
    for state in 0..count {
        let word = name(state).replace(char::is_whitespace, "_");
        words.add_like(&format!("{}{word}", if word.starts_with("//") { "_" } else { prefix }));
    }
    words.into_list()
}

pub(crate) fn symbol(value: u32, unit: Unit) -> String {
    match char::from_u32(value) {
        _ if unit == Unit::Byte && value >= 0x80 => class(&SymbolSet::single(value), unit),
        Some(letter @ ('ε' | 'ϵ' | 'λ')) => format!("[{letter}]"),
        _ => class::symbol(value, unit, "~"),
    }
}

pub(crate) fn class(set: &SymbolSet, unit: Unit) -> String {
    let text = match class::pattern(set, unit) {
        // Alone, a dot is the character.
        text if text == "." => r"[^\n]".into(),
        text => text,
    };
    if unit == Unit::Byte && !is_ascii(set) { format!("(?-u:{text})") } else { text }
}
