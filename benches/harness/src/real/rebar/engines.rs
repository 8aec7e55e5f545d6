//! rebar's models of work, on each engine.

use std::cell::RefCell;

use super::{Benchmark, Model};

/// Counts in one haystack or line, by the benchmark's model.
pub type Search = Box<dyn Fn(&str) -> usize>;

/// Gives a rival's search, or the reason why it has none.
type Compile = fn(&Benchmark) -> Result<Search, String>;

/// The rivals that need a C library.
pub const OPTIONAL_RIVALS: &[(&str, Compile)] = &[
    #[cfg(feature = "pcre2")]
    ("PCRE2-JIT", pcre2),
    #[cfg(feature = "hyperscan")]
    ("Hyperscan", hyperscan),
];

pub fn ours(regex: automata::bytes::Regex, model: Model) -> Search {
    match model {
        Model::Count => Box::new(move |text| regex.find_iter(text.as_bytes()).count()),
        Model::CountSpans => {
            Box::new(move |text| regex.find_iter(text.as_bytes()).map(|it| it.len()).sum())
        }
        Model::Grep => Box::new(move |text| regex.is_match(text.as_bytes()).into()),
        Model::CountCaptures | Model::GrepCaptures => Box::new(move |text| {
            regex.captures_iter(text.as_bytes()).map(|groups| groups.iter().flatten().count()).sum()
        }),
    }
}

pub fn our_set(set: automata::bytes::RegexSet, model: Model) -> Search {
    Box::new(move |text| {
        set.find_iter(text.as_bytes()).map(|(rule, it)| weight(model, rule, it.len())).sum()
    })
}

/// What a match of a set adds to the count. Its rule has to be found, though no model counts that.
fn weight(model: Model, rule: usize, length: usize) -> usize {
    std::hint::black_box(rule);
    match model {
        Model::Count => 1,
        Model::CountSpans => length,
        _ => panic!("rebar has no such model with several patterns"),
    }
}

/// The regex crate searches for several patterns only through regex-automata.
fn regex_automata(benchmark: &Benchmark) -> Search {
    use regex_automata::{meta, util::syntax};

    let syntax = syntax::Config::new()
        .utf8(false)
        .unicode(benchmark.unicode)
        .case_insensitive(benchmark.ignore_case);
    let config = meta::Config::new().utf8_empty(false).nfa_size_limit(None);
    let regex = meta::Builder::new()
        .syntax(syntax)
        .configure(config)
        .build_many(&benchmark.patterns)
        .unwrap();
    let model = benchmark.model;
    Box::new(move |text| {
        regex.find_iter(text).map(|it| weight(model, it.pattern().as_usize(), it.len())).sum()
    })
}

/// The search of a rival with the regex crate's methods, whose results `$unwrap` opens.
/// As in rebar, it keeps one buffer for the groups, and so does not allocate for each match.
macro_rules! rival_search {
    ($regex:ident, $model:expr, $unwrap:path) => {
        match $model {
            Model::Count => {
                Box::new(move |text| $regex.find_iter(text.as_bytes()).map($unwrap).count())
            }
            Model::CountSpans => Box::new(move |text| {
                $regex.find_iter(text.as_bytes()).map($unwrap).map(|it| it.end() - it.start()).sum()
            }),
            Model::Grep => Box::new(move |text| $unwrap($regex.is_match(text.as_bytes())).into()),
            Model::CountCaptures | Model::GrepCaptures => {
                let groups = RefCell::new($regex.capture_locations());
                Box::new(move |text| {
                    let (groups, mut at, mut count) = (&mut *groups.borrow_mut(), 0, 0);
                    while let Some(found) =
                        $unwrap($regex.captures_read_at(groups, text.as_bytes(), at))
                    {
                        assert!(found.end() > at, "rebar counts no groups of empty matches");
                        count += (0..groups.len()).filter_map(|index| groups.get(index)).count();
                        at = found.end();
                    }
                    count
                })
            }
        }
    };
}

pub fn regex(benchmark: &Benchmark) -> Search {
    if benchmark.is_set() {
        return regex_automata(benchmark);
    }
    let mut builder = regex::bytes::RegexBuilder::new(&benchmark.patterns[0]);
    builder.unicode(benchmark.unicode).case_insensitive(benchmark.ignore_case);
    let regex = builder.size_limit(usize::MAX).build().unwrap();
    rival_search!(regex, benchmark.model, std::convert::identity)
}

#[cfg(feature = "pcre2")]
fn pcre2(benchmark: &Benchmark) -> Result<Search, String> {
    if benchmark.is_set() {
        return Err("it takes one pattern".into());
    }
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.ucp(benchmark.unicode).caseless(benchmark.ignore_case);
    builder.jit(true).max_jit_stack_size(Some(10 << 20));
    let regex = builder.build(&benchmark.patterns[0]).map_err(|error| error.to_string())?;
    Ok(rival_search!(regex, benchmark.model, Result::unwrap))
}

/// Hyperscan reports every place where a match ends, so its count is often not the one asked for.
#[cfg(feature = "hyperscan")]
fn hyperscan(benchmark: &Benchmark) -> Result<Search, String> {
    use std::ops::ControlFlow;

    use crate::hyperscan::{CASELESS, Database, STARTS, UNICODE};

    let model = benchmark.model;
    let mut flags = match model {
        Model::Count | Model::Grep => 0,
        Model::CountSpans => STARTS,
        Model::CountCaptures | Model::GrepCaptures => return Err("it has no groups".into()),
    };
    flags |= if benchmark.unicode { UNICODE } else { 0 };
    flags |= if benchmark.ignore_case { CASELESS } else { 0 };
    let database = Database::new(&benchmark.patterns, flags).ok_or("it refuses the pattern")?;
    Ok(Box::new(move |text| {
        let mut count = 0;
        database.scan(text, |start, end| {
            count += if let Model::CountSpans = model { (end - start) as usize } else { 1 };
            if let Model::Grep = model { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        count
    }))
}
