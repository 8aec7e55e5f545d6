//! Published patterns with look-around, against fancy-regex and PCRE2.

use std::hint::black_box;
use std::time::Duration;

use automata::Regex;
use serde::Deserialize;

use crate::real::comparison::{Comparison, excerpt};
use crate::real::programs::mixed_lines;
use crate::real::{Compiled, examples};
use crate::{data_file, on_each_instruction_set, race_briefly, records, selected};

const SHARE: Duration = Duration::from_millis(10);
const TOKENIZERS: [&str; 3] = ["gpt-2", "o200k", "llama-3"];
const LANGUAGES: [&str; 3] = ["en", "ru", "zh"];

/// The name and the text of each: the corpus, and then the tokenizers.
pub fn patterns() -> Vec<(String, String)> {
    #[derive(Deserialize)]
    struct Record {
        pattern: String,
    }
    let corpus = records("patterns/look-around.jsonl").into_iter().zip(1..);
    let corpus =
        corpus.map(|(Record { pattern }, line)| (format!("look-around/{line:03}"), pattern));
    let file = data_file("patterns/tokenizers.patterns");
    let tokenizers = TOKENIZERS.iter().zip(file.lines());
    corpus
        .chain(tokenizers.map(|(name, text)| (format!("tokenizer/{name}"), text.into())))
        .collect()
}

/// A digest of each match in a text, and of its groups if asked. `None` if the engine gives up.
type Search<'a> = Box<dyn Fn(&str, bool) -> Option<usize> + 'a>;

fn mix(digest: usize, span: Option<(usize, usize)>) -> usize {
    let (start, end) = span.unwrap_or((1, 0));
    digest.wrapping_mul(31).wrapping_add(start + 7 * end + 1)
}

fn ours(regex: Regex, text: &str, has_groups: bool) -> usize {
    let span = |it: automata::Match<'_>| (it.start(), it.end());
    match has_groups {
        true => regex
            .captures_iter(text)
            .fold(0, |sum, all| all.iter().map(|it| it.map(span)).fold(sum, mix)),
        false => regex.find_iter(text).map(|it| Some(span(it))).fold(0, mix),
    }
}

/// The search of a rival whose iterators give `Result`s, on the haystack that `$view` makes of a text.
macro_rules! rival {
    ($regex:expr, $view:path) => {{
        let regex = $regex.map_err(|error| error.to_string())?;
        Ok(Box::new(move |text, has_groups| match has_groups {
            true => regex.captures_iter($view(text)).try_fold(0, |sum, all| {
                let all = all.ok()?;
                Some(
                    (0..all.len())
                        .map(|it| all.get(it).map(|it| (it.start(), it.end())))
                        .fold(sum, mix),
                )
            }),
            false => regex
                .find_iter($view(text))
                .try_fold(0, |sum, it| it.ok().map(|it| mix(sum, Some((it.start(), it.end()))))),
        }))
    }};
}

type Compile = fn(&str) -> Result<Search<'static>, String>;

/// The first is the oracle. Where it differs from us, the second decides.
const RIVALS: &[(&str, Compile)] = &[
    ("fancy-regex", |pattern| rival!(fancy_regex::Regex::new(pattern), std::convert::identity)),
    #[cfg(feature = "pcre2")]
    ("PCRE2-JIT", |pattern| {
        rival!(pcre2::bytes::RegexBuilder::new().ucp(true).jit(true).build(pattern), str::as_bytes)
    }),
];

/// Prints two tables for each rival. There is a regex for each of the [`patterns`].
pub fn run(regexes: &[Compiled<Regex>]) {
    let tables = |work: &str| {
        Vec::from_iter(RIVALS.iter().map(|it| Comparison::new(&format!("{work}, over {}", it.0))))
    };
    let (mut corpus, mut tokenizers) =
        (tables("Look-around, captures_iter"), tables("Tokenizers, find_iter"));
    let mixed = mixed_lines();
    for ((name, pattern), regex) in patterns().iter().zip(regexes).filter(|it| selected(&it.0.0)) {
        let rivals = Vec::from_iter(RIVALS.iter().map(|rival| rival.1(pattern)));
        match *regex {
            Err(error) => corpus.iter_mut().for_each(|table| table.refuse(name, error)),
            Ok(regex) if name.starts_with("tokenizer") => {
                for language in LANGUAGES {
                    let text = [data_file(&format!("{language}-sampled.txt"))];
                    measure(
                        &mut tokenizers,
                        &format!("{name}/{language}"),
                        regex,
                        &rivals,
                        &text,
                        false,
                    );
                }
            }
            Ok(regex) => {
                let finds = |text: &str| {
                    rivals[0].as_ref().map_or(regex.is_match(text), |it| it(text, false) != Some(0))
                };
                let texts = [mixed.clone(), examples::generate(pattern, finds)].concat();
                measure(&mut corpus, name, regex, &rivals, &texts, true);
            }
        }
    }
    corpus.iter().chain(&tokenizers).for_each(Comparison::print);
}

/// Checks each text, and adds a row to the table of each rival that can do the work.
fn measure(
    tables: &mut [Comparison],
    name: &str,
    regex: Regex,
    rivals: &[Result<Search<'_>, String>],
    texts: &[String],
    has_groups: bool,
) {
    let mut is_able = Vec::from_iter(rivals.iter().map(Result::is_ok));
    for text in texts {
        let answers = Vec::from_iter(
            rivals.iter().map(|it| it.as_ref().ok().and_then(|it| it(text, has_groups))),
        );
        let own = Some(ours(regex, text, has_groups));
        if answers[0].is_some_and(|_| answers[0] != own) {
            let verdict = if answers[1..].contains(&own) {
                "PCRE2 agrees with us"
            } else {
                "NO RIVAL AGREES"
            };
            println!("{name}: fancy-regex differs on {text:?}, and {verdict}");
        }
        is_able.iter_mut().zip(answers).for_each(|(is_able, answer)| *is_able &= answer.is_some());
    }
    // The rivals may differ from each other, so the race compares no results.
    let all = |search: &dyn Fn(&str) -> Option<usize>| {
        black_box(texts).iter().for_each(|it| _ = black_box(search(it)))
    };
    let mut entrants = on_each_instruction_set(|| all(&|text| Some(ours(regex, text, has_groups))));
    let own = entrants.len();
    for (rival, _) in rivals.iter().zip(&is_able).filter(|it| *it.1) {
        entrants.push(Box::new(move || all(&|text| rival.as_ref().ok()?(text, has_groups))));
    }
    let times = race_briefly(name, SHARE, &mut entrants);
    let (mut theirs, bytes) = (times[own..].chunks(1), texts.iter().map(String::len).sum());
    for ((table, rival), is_able) in tables.iter_mut().zip(rivals).zip(is_able) {
        match rival {
            Err(error) => table.leave_out(name, error.lines().next().unwrap_or_default()),
            Ok(_) if !is_able => table.leave_out(name, "the rival gave up on a text"),
            Ok(_) => table.add(
                name,
                &excerpt(regex.as_str()),
                bytes,
                &times[..own],
                theirs.next().unwrap(),
            ),
        }
    }
}
