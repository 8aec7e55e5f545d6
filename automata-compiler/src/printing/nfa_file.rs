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

/// A set of up to this many symbols is a transition for each, which any tool can read.
const MAX_LISTED: usize = 100;

pub(crate) fn write(nfa: &Nfa, out: &mut impl fmt::Write) -> fmt::Result {
    let accepting = (0..nfa.states.len()).filter(|&state| nfa.states[state].accepts.is_some());
    let accepting: Vec<String> = accepting.map(|state| state.to_string()).collect_vec();
    writeln!(out, "{}\n{}\n{}", nfa.states.len(), nfa.start.index(), accepting.join(" "))?;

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
        write!(out, "{state} {}", transitions.len())?;
        for (_, target, text) in transitions {
            write!(out, " {text} {target}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn symbol(value: u32, unit: Unit) -> String {
    match char::from_u32(value) {
        _ if unit == Unit::Byte && value >= 0x80 => class(&SymbolSet::single(value), unit),
        Some(letter @ ('ε' | 'ϵ' | 'λ')) => format!("[{letter}]"),
        _ => class::symbol(value, unit, "~"),
    }
}

fn class(set: &SymbolSet, unit: Unit) -> String {
    let text = match class::pattern(set, unit) {
        // Alone, a dot is the character.
        text if text == "." => r"[^\n]".into(),
        text => text,
    };
    if unit == Unit::Byte && !is_ascii(set) { format!("(?-u:{text})") } else { text }
}
