//! The way out for an automaton that is too large as bytes, such as that of `\w{300}`.
//!
//! The input changes instead, and keeps its length: a character past ASCII becomes the code of its
//! class and then filler, which every state passes over.

use automata_compiler::{Dfa, Label};

const FIRST_CODE: u8 = 0x80;
const FILLER: u8 = 0xFE;
/// For what is not UTF-8, and for a character that no state reads.
const UNKNOWN: u8 = 0xFF;

pub(super) struct Recoder {
    /// The first and last character of each range past ASCII, with its code, in order.
    ranges: Vec<(u32, u32, u8)>,
    buffer: Vec<u8>,
}

impl Recoder {
    /// The recoder and the automaton for its output, unless there are more classes than codes.
    pub(super) fn new(dfa: &Dfa) -> Option<(Self, Dfa)> {
        let states = 0..dfa.state_count();
        let mut transitions: Vec<_> =
            states.clone().map(|state| (state, label(FILLER, FILLER), state)).collect();
        let (mut ranges, mut codes) = (Vec::new(), FIRST_CODE..FILLER);
        for class in dfa.alphabet() {
            let ends = || class.ranges().map(|range| range.into_inner());
            let ascii = ends().take_while(|range| range.0 < 0x80);
            let mut labels: Vec<Label> =
                ascii.map(|(first, last)| label(first as u8, last.min(0x7F) as u8)).collect();
            if ends().any(|range| range.1 >= 0x80) {
                let code = codes.next()?;
                ranges.extend(ends().map(|(first, last)| (first, last, code)));
                labels.push(label(code, code));
            }
            let example = ends().next()?.0;
            for (state, target) in
                states.clone().filter_map(|state| Some((state, dfa.step(state, example)?)))
            {
                transitions.extend(labels.iter().map(|label| (state, label.clone(), target)));
            }
        }
        ranges.sort_unstable();
        let accepting = states.filter(|&state| dfa.is_accepting(state));
        let recoded = Dfa::new(dfa.state_count(), dfa.start()?, accepting, transitions).ok()?;
        Some((Recoder { ranges, buffer: Vec::new() }, recoded))
    }

    pub(super) fn recode(&mut self, bytes: &[u8]) -> &[u8] {
        self.buffer.clear();
        for chunk in bytes.utf8_chunks() {
            for c in chunk.valid().chars() {
                self.buffer.push(if c.is_ascii() { c as u8 } else { self.code(c.into()) });
                self.buffer.extend(std::iter::repeat_n(FILLER, c.len_utf8() - 1));
            }
            self.buffer.extend(chunk.invalid().iter().map(|_| UNKNOWN));
        }
        &self.buffer
    }

    fn code(&self, symbol: u32) -> u8 {
        let range = self.ranges.get(self.ranges.partition_point(|range| range.1 < symbol));
        range.filter(|range| range.0 <= symbol).map_or(UNKNOWN, |range| range.2)
    }
}

fn label(first: u8, last: u8) -> Label {
    Label::from(char::from(first)..=char::from(last))
}
