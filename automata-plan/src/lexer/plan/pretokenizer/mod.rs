//! The tables of the runtime's pretokenizer, and the proof that a piece which it takes is a token.
//!
//! A piece is taken if the keyword table has its text, or if it is one byte, or if it is a name or
//! white space. Such a piece has no other kind of byte, so every state that it can end in is known.
//! In each case, the byte after the piece must be dead in all those states.

mod ascii_view;
mod sets;

use super::costs::MAX_PROOF_STATES;
use super::keyword_table::Entries;
use super::mode_dfa::ModeDfa;
use super::reduction::after;
use crate::automaton::StateId;
use crate::automaton::dfa::DEAD;
use crate::collections::lists::CollectVec;
use crate::lexer::grammar::rule_number;
use crate::lexer::keywords::MAX_LENGTH;
use crate::lexer::spellings::{self, Letter};
use crate::tables::byte_set::ByteSet;
use ascii_view::AsciiView;

/// Each different set of hazards has a bit of a `u32`.
const MAX_HAZARD_SETS: usize = 32;

/// The fields down to `follows` are those of the runtime's `Pretokenizer`.
pub struct Pretokenizer {
    pub sets: Vec<u8>,
    pub skips_spaces: bool,
    pub firsts: Vec<u8>,
    pub follows: Vec<u8>,
    /// The rules that the pretokenizer can give, each with its kind of piece.
    pub pieces: Vec<(usize, Piece)>,
}

/// The kinds of piece, from the one that says least of a rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Piece {
    Byte,
    Hashed,
    Run,
    Skipped,
}

/// What is known of the pieces that start with one byte.
#[derive(Clone, Copy, Default)]
struct First {
    /// The rule of the byte alone, and that of any longer piece.
    alone: Option<usize>,
    longer: Option<usize>,
    /// The bytes after which such a piece may be only the start of a token.
    hazards: ByteSet,
}

impl Pretokenizer {
    /// `entries` has the keywords of the mode, and gets its operators.
    pub(super) fn plan(mode: &ModeDfa<'_>, entries: &mut Entries) -> Option<Self> {
        let view = &AsciiView::new(mode);
        let spaces = sets::spaces(view);
        let names = sets::names(view)?.without(spaces.bytes);
        let (mut lefts, mut rights) = (ByteSet::default(), ByteSet::default());
        for (text, state) in sets::operators(view, spaces.bytes) {
            entries.add(&spellings::exact(&text), number(view.rule(state)));
            for pair in text.windows(2) {
                lefts.insert(pair[0]);
                rights.insert(pair[1]);
            }
        }

        let mut firsts = [First::default(); 256];
        let mut runs: Vec<(StateId, ByteSet, Option<Run>)> = Vec::new();
        for byte in (0..0x80).filter(|&byte| view.first(byte) != DEAD) {
            let state = view.first(byte);
            let set = [names, spaces.bytes].into_iter().find(|set| set.contains(byte));
            let run = set.filter(|_| !lefts.contains(byte)).and_then(|set| {
                if !runs.iter().any(|known| (known.0, known.1) == (state, set)) {
                    runs.push((state, set, prove_run(view, state, set)));
                }
                runs.iter().find(|known| (known.0, known.1) == (state, set))?.2
            });
            let hazards = view.live(state).union(run.map(|run| run.1).unwrap_or_default());
            let (alone, longer) = (view.rule(state), run.map(|run| run.0));
            firsts[usize::from(byte)] = First { alone, longer, hazards };
        }
        let is_wanted = add_hazards_of_keys(view, entries, &mut firsts);

        let extenders = spaces.extenders.unwrap_or_default();
        for (byte, first) in (0..=u8::MAX).zip(&mut firsts) {
            let has_pieces = first.alone.or(first.longer).is_some() || is_wanted.contains(byte);
            if !has_pieces || extenders.contains(byte) {
                *first = First { hazards: ByteSet::range(0, u8::MAX), ..First::default() };
            }
        }
        let rows = [names, spaces.bytes, lefts, rights].map(|set| set.rows()[..16].to_vec());
        let skips_spaces = spaces.extenders.is_some();
        let mut pieces = Vec::new();
        for byte in spaces.bytes.iter().filter(|_| skips_spaces) {
            pieces.extend(mode.winners.certain_rule(view.first(byte)).zip(Some(Piece::Skipped)));
        }
        let is_joined = |pair: &[Letter]| {
            let holds = |left: ByteSet, right: ByteSet| {
                left.contains(pair[0].byte) && right.contains(pair[1].byte)
            };
            holds(names, names) || holds(lefts, rights)
        };
        note_pieces(&firsts, entries, &is_joined, &mut pieces);
        let (firsts, follows) = lay_out(&firsts, extenders);
        Some(Pretokenizer { sets: rows.concat(), skips_spaces, firsts, follows, pieces })
    }
}

fn number(rule: Option<usize>) -> u16 {
    rule.map_or(0, |rule| rule_number(rule) as u16)
}

/// The rule that a set of runs all have, and the bytes that could make one of them longer.
type Run = (usize, ByteSet);

/// What is true of every text that starts with a byte that leads to `state`, and goes on with bytes of `set`.
fn prove_run(view: &AsciiView<'_>, state: StateId, set: ByteSet) -> Option<Run> {
    let mut states = Vec::new();
    let mut level = view.spread(&[state], set, &mut states);
    let rule = view.rule(*level.first()?)?;
    while !level.is_empty() {
        if states.len() > MAX_PROOF_STATES || level.iter().any(|&it| view.rule(it) != Some(rule)) {
            return None;
        }
        level = view.spread(&level, set, &mut states);
    }
    Some((rule, states.iter().map(|&state| view.live(state)).collect()))
}

/// Adds what may follow each key to the hazards of its first byte, and returns those first bytes.
fn add_hazards_of_keys(view: &AsciiView<'_>, entries: &Entries, firsts: &mut [First]) -> ByteSet {
    let dfa = &view.mode.winners.dfa;
    let (mut bytes, mut live) = (ByteSet::default(), vec![None; dfa.len()]);
    // No other key can be a piece that is taken.
    let words = entries.words().iter().filter(|(word, _)| word.len() <= MAX_LENGTH);
    for (word, rule) in words.filter(|(word, _)| word.iter().all(|letter| letter.byte.is_ascii())) {
        let is_trivia = view.mode.grammar.rules[usize::from(*rule) - 1].is_trivia;
        for byte in word[0].cases().into_iter().filter(|&byte| view.first(byte) != DEAD) {
            bytes.insert(byte);
            // No piece that is taken may be one to skip.
            if is_trivia {
                firsts[usize::from(byte)].hazards = ByteSet::range(0, u8::MAX);
            }
            for end in after(dfa, &[view.first(byte)], &word[1..]) {
                let hazards = &mut firsts[usize::from(byte)].hazards;
                *hazards = hazards.union(*live[end.index()].get_or_insert_with(|| view.live(end)));
            }
        }
    }
    bytes
}

/// Adds the rules that `firsts` and `entries` can give.
fn note_pieces(
    firsts: &[First],
    entries: &Entries,
    is_joined: &dyn Fn(&[Letter]) -> bool,
    pieces: &mut Vec<(usize, Piece)>,
) {
    // After the first byte of a comment, nearly any other is a hazard.
    let is_taken = |first: &First| !(b' '..=b'~').all(|byte| first.hazards.contains(byte));
    for first in firsts.iter().filter(|first| is_taken(first)) {
        pieces.extend(first.alone.zip(Some(Piece::Byte)));
        pieces.extend(first.longer.zip(Some(Piece::Run)));
    }
    for (word, rule) in entries.words().iter().filter(|entry| entry.1 != 0) {
        if is_taken(&firsts[usize::from(word[0].byte)]) && word.windows(2).all(is_joined) {
            pieces.push((usize::from(*rule) - 1, Piece::Hashed));
        }
    }
}

/// The runtime's `firsts` and `follows`.
fn lay_out(firsts: &[First], extenders: ByteSet) -> (Vec<u8>, Vec<u8>) {
    let (mut sets, mut entries) = (Vec::<ByteSet>::new(), Vec::new());
    for (byte, first) in (0..=u8::MAX).zip(firsts) {
        let bit = sets.iter().position(|&set| set == first.hazards).unwrap_or_else(|| {
            // With more sets of hazards than bits, the last bit stands for all the sets that are left.
            sets.resize((sets.len() + 1).min(MAX_HAZARD_SETS), ByteSet::default());
            sets.len() - 1
        });
        sets[bit] = sets[bit].union(first.hazards);
        entries.extend(if extenders.contains(byte) { u32::MAX } else { 1 << bit }.to_le_bytes());
        entries.extend(
            [first.longer, first.alone].into_iter().flat_map(|it| number(it).to_le_bytes()),
        );
    }
    let follow = |byte: u8| {
        sets.iter()
            .rfold(0_u32, |bits, set| bits << 1 | u32::from(set.contains(byte)))
            .to_le_bytes()
    };
    (entries, (0..=u8::MAX).flat_map(follow).collect_vec())
}
