//! Reads the structure of a `.nfa` file: three lines of header, and a line for each state.

use super::names::Names;
use super::symbols::Symbols;
use super::text::{File, Line, Word};
use super::{Contents, Format};
use crate::automaton::StateId;
use crate::automaton::nfa::{Nfa, RuleId};
use crate::automaton::symbols::Unit;
use crate::collections::lists::CollectVec;
use crate::error::Result;
use crate::limits::{Limit, Limits};

pub(super) fn parse(file: File<'_>, limits: &Limits) -> Result<Contents> {
    let lines = file.lines();
    let count_word = lone_word(file, lines.first(), "the number of states", true)?;
    let count = file.number(count_word, "the number of states")?;
    if count == 0 {
        let help = "the empty language is one state that does not accept";
        return Err(file.error(count_word, "an automaton has at least one state").help(help));
    }
    let most = limits.get(Limit::NfaStates);
    if count > most {
        let message =
            format!("the header claims {} states, past the limit of {most}", count_word.text);
        let help = "correct the count, or raise the limit, which is five times `max_states`";
        return Err(file.error(count_word, message).help(help).exceeding(Limit::NfaStates));
    }
    let start = lone_word(file, lines.get(1), "the start state", false)?;
    let (accepting, states) = split_accepting(file, &lines[1..], count)?;
    if let Some(extra) = states.get(count) {
        let message = format!(
            "wrong count: the header gives {count} as the number of states, but there are lines for {}",
            states.len()
        );
        return Err(file
            .error(extra.words[0], message)
            .help("correct the header, or remove this line"));
    }

    let is_named = states.iter().any(|line| line.words[0].number().is_none());
    let first_number =
        usize::from(!is_named && states.iter().all(|line| line.words[0].number() != Some(0)));
    let mut reader = Reader {
        file,
        numbers: first_number..first_number + count,
        names: is_named.then(Names::default),
        symbols: Symbols::new(file),
        nfa: Nfa::empty(Unit::Char),
    };
    if states.len() < count {
        let message = format!(
            "the file ends after {} of the {count} states that its header gives",
            states.len()
        );
        let help = "it is cut off, or the count is wrong; a state with no transitions still has a line, such as `4 0`";
        return Err(file.error(file.end(), message).help(help));
    }
    reader.nfa.states.resize(count, Default::default());
    reader.states(states)?;
    reader.nfa.start = reader.state(start)?;
    reader.accepting(accepting)?;
    reader.nfa.unit = reader.symbols.unit()?;
    Ok(Contents {
        nfa: reader.nfa,
        names: reader.names.unwrap_or_default().into_list(),
        first_number,
        format: Format::Nfa,
    })
}

fn lone_word<'a>(
    file: File<'a>,
    line: Option<&Line<'a>>,
    what: &str,
    is_number: bool,
) -> Result<Word<'a>> {
    let line =
        line.ok_or_else(|| file.error(file.end(), format!("the file ends before {what}")))?;
    if is_number {
        file.number(line.words[0], what)?;
    }
    match line.words.get(1) {
        Some(&extra) => Err(file
            .error(extra, format!("expected only {what} on this line"))
            .help("start a remark with `//`")),
        None => Ok(line.words[0]),
    }
}

/// The accepting states and the state lines, given the lines from the start state's on.
///
/// Blank lines mean nothing, yet the accepting line may be blank, and `2 0` could be either kind of
/// line. The number of lines decides, and when it cannot, that is an error.
fn split_accepting<'a, 'b>(
    file: File<'a>,
    lines: &'b [Line<'a>],
    count: usize,
) -> Result<(&'b [Word<'a>], &'b [Line<'a>])> {
    let (start, rest) = (&lines[0], &lines[1..]);
    let Some(line) = rest.first() else { return Ok((&[], rest)) };
    let mut numbers = line.words.iter().filter_map(|word| word.number()).collect_vec();
    numbers.sort_unstable();
    numbers.dedup();
    let could_accept = match rest[1..].iter().any(|line| line.words[0].number().is_none())
        || start.words[0].number().is_none()
    {
        true => lists_names(line, rest),
        false => numbers.len() == line.words.len(),
    };
    let transitions = line.words.get(1).and_then(|word| word.number());
    let could_be_state = transitions.is_some_and(|n| line.words.len() - 2 == n.saturating_mul(2));
    let is_repeated = rest[1..].iter().any(|later| later.words[0].text == line.words[0].text);
    // In a double-spaced file, an empty line shows as more blank lines than usual.
    let follows_gap = line.blanks_before > start.blanks_before;

    if could_accept && (rest.len() > count || !could_be_state || is_repeated) {
        return Ok((&line.words, &rest[1..]));
    }
    if could_accept && !follows_gap {
        let message = "this line is ambiguous: it is a state if the accepting line is missing, or the accepting states if the file is cut off";
        let help = "add the missing line; with no accepting states, the third line is empty";
        return Err(file.error(line.words[0], message).help(help));
    }
    match (could_be_state, line.blanks_before) {
        (true, 1..) => Ok((&[], rest)),
        (true, 0) if rest.len() <= count => {
            let help = "list them on the third line, or leave it empty if there are none";
            Err(file
                .error(line.words[0], "the line of accepting states is missing before this one")
                .help(help))
        }
        (false, _) if follows_gap && rest.len() <= count => Ok((&[], rest)),
        _ => Ok((&line.words, &rest[1..])),
    }
}

/// Whether each word of `line` is the first of one of `lines`, and none comes twice.
fn lists_names(line: &Line<'_>, lines: &[Line<'_>]) -> bool {
    let (mut states, mut listed) = (Names::default(), Names::default());
    lines.iter().for_each(|line| _ = states.add(line.words[0].text));
    line.words.iter().all(|word| states.find(word.text).is_some() && listed.add(word.text).is_ok())
}

struct Reader<'a> {
    file: File<'a>,
    /// The numbers that the file's states have.
    numbers: std::ops::Range<usize>,
    /// The names of the states. `None` if all are numbers.
    names: Option<Names>,
    symbols: Symbols<'a>,
    nfa: Nfa,
}

impl<'a> Reader<'a> {
    fn state(&self, word: Word<'_>) -> Result<StateId> {
        if let Some(names) = &self.names {
            let unknown =
                || self.file.error(word, format!("unknown state {}: it has no line", word.text));
            return names.find(word.text).ok_or_else(unknown);
        }
        let number = self.file.number(word, "a state")?;
        if !self.numbers.contains(&number) {
            let (first, last) = (self.numbers.start, self.numbers.end - 1);
            let message = format!("unknown state {}: the states are {first} to {last}", word.text);
            return Err(self.file.error(word, message));
        }
        Ok(StateId::new(number - self.numbers.start))
    }

    fn accepting(&mut self, words: &[Word<'_>]) -> Result<()> {
        for &word in words {
            let state = self.state(word)?;
            if self.nfa.states[state.index()].accepts.replace(RuleId::ONLY).is_some() {
                let message = format!("repeated state: {} is listed as accepting twice", word.text);
                return Err(self.file.error(word, message));
            }
        }
        Ok(())
    }

    fn states(&mut self, lines: &[Line<'a>]) -> Result<()> {
        // The states are read before their targets, since a wrong number here makes right targets look
        // unknown.
        let mut states = Vec::new();
        let mut is_defined = vec![false; lines.len()];
        for word in lines.iter().map(|line| line.words[0]) {
            if let Some(names) = self.names.as_mut().filter(|names| names.find(word.text).is_none())
            {
                names.add(word.text).map_err(|fault| self.file.error(word, fault))?;
            }
            let state = self.state(word)?;
            if std::mem::replace(&mut is_defined[state.index()], true) {
                let message = format!("repeated state: {} already has a line", word.text);
                return Err(self
                    .file
                    .error(word, message)
                    .help("put all its transitions on one line"));
            }
            states.push(state);
        }
        for (index, line) in lines.iter().enumerate() {
            self.transitions(states[index], &line.words)?;
        }
        Ok(())
    }

    fn transitions(&mut self, from: StateId, words: &[Word<'a>]) -> Result<()> {
        let cut_off = |what| {
            let message = format!("the line is cut off: expected {what}");
            self.file.error(words[words.len() - 1].end(), message)
        };
        let [_, count_word, pairs @ ..] = words else {
            return Err(cut_off("the number of transitions"));
        };
        let count = self.file.number(*count_word, "the number of transitions")?;
        let (pairs, odd) = pairs.as_chunks();
        if !odd.is_empty() {
            return Err(cut_off("a target state").help(
                r"each transition is a symbol and a target; the symbol for a space is `\x20`",
            ));
        }
        if pairs.len() != count {
            let message = format!(
                "wrong count: the line gives {} as its number of transitions, but has {}",
                count_word.text,
                pairs.len()
            );
            return Err(self.file.error(*count_word, message));
        }
        for &[symbol, target] in pairs {
            let label = self.symbols.label(symbol, &mut self.nfa)?;
            self.nfa.push_edge(from, label, self.state(target)?);
        }
        Ok(())
    }
}
