//! Writes a finite automaton for JFLAP.

use std::f64::consts::TAU;

use crate::error::{Error, Result};
use crate::{Nfa, Unit};

/// JFLAP has no classes, so each symbol is a transition.
const MAX_TRANSITIONS: usize = 50_000;
/// In pixels: the room for a state, and the space around them all.
const SPACING: f64 = 130.0;
const MARGIN: f64 = 80.0;

/// `nfa` as a `.jff` file, with its states on a circle.
pub fn jflap(nfa: &Nfa) -> Result<String> {
    let refuse = |what: String| {
        Err(Error::new(format!("a JFLAP file cannot hold {what}")).help("write a `.nfa` file"))
    };
    let mut text = String::from(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>\n",
    );
    let (count, mut transitions) = (nfa.state_count(), 0);
    let radius = SPACING * count as f64 / TAU + MARGIN / 2.0;
    for state in 0..count {
        let (sine, cosine) = (TAU * state as f64 / count as f64).sin_cos();
        let [x, y] = [cosine, sine].map(|part| MARGIN + radius * (1.0 - part));
        let initial = if state == nfa.start() { "<initial/>" } else { "" };
        let last = if nfa.is_accepting(state) { "<final/>" } else { "" };
        let name = escape(&nfa.name(state));
        text += &format!(
            "\t\t<state id=\"{state}\" name=\"{name}\"><x>{x:.1}</x><y>{y:.1}</y>{initial}{last}</state>\n"
        );
    }
    for from in 0..count {
        for arrow in nfa.transitions(from) {
            transitions += arrow.label.ranges().map(|range| range.count()).sum::<usize>().max(1);
            if transitions > MAX_TRANSITIONS {
                return refuse(format!(
                    "more than {MAX_TRANSITIONS} transitions, and it needs one for each symbol"
                ));
            }
            for symbol in arrow
                .label
                .ranges()
                .flatten()
                .map(Some)
                .chain(arrow.label.is_epsilon().then_some(None))
            {
                let read = match symbol.map(char::from_u32) {
                    None => "<read/>".into(),
                    Some(_) if nfa.unit() == Unit::Byte && symbol > Some(0x7F) => {
                        return refuse("raw bytes".into());
                    }
                    Some(Some(c @ ('\t' | '\n' | '\r'))) => {
                        format!("<read>&#{};</read>", u32::from(c))
                    }
                    Some(Some(c)) if !is_banned(c) => {
                        format!("<read>{}</read>", escape(&c.to_string()))
                    }
                    Some(c) => return refuse(format!("the symbol {:?}", c.unwrap_or_default())),
                };
                text += &format!(
                    "\t\t<transition><from>{from}</from><to>{}</to>{read}</transition>\n",
                    arrow.target
                );
            }
        }
    }
    Ok(text + "\t</automaton>\n</structure>\n")
}

/// `text` as the content of an element or a quoted attribute, in XML or HTML.
pub fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '&' => "&amp;".into(),
        '<' => "&lt;".into(),
        '>' => "&gt;".into(),
        '"' => "&quot;".into(),
        _ if is_banned(c) => c.escape_debug().to_string(),
        _ => c.to_string(),
    };
    text.chars().map(escape).collect()
}

/// Whether XML cannot hold `c` as it is.
fn is_banned(c: char) -> bool {
    matches!(c, '\0'..='\x1F' | '\u{FFFE}' | '\u{FFFF}')
}
