//! For rules that look behind: the start of a scan depends on all the text before it.

use crate::tables::cells::Cells;
use crate::tables::classes::Classes;
use crate::tables::history::{History, Known};
use crate::tables::reader::Reader;

#[derive(Clone, Copy, Debug)]
pub(crate) struct LookBehind<'a> {
    classes: Classes<'a>,
    history: History<'a>,
    /// For each mode, the start for each state of the history.
    starts: Cells<'a>,
}

impl LookBehind<'static> {
    pub(super) const fn read(reader: &mut Reader<'static>) -> Self {
        let classes = reader.classes();
        let history =
            History { cells: reader.records(), columns: classes.count, reach: reader.number() };
        LookBehind { classes, history, starts: reader.cells() }
    }
}

impl LookBehind<'_> {
    pub(super) fn start(&self, mode: usize, past: usize) -> usize {
        let pasts = self.history.cells.len() / self.history.columns - 1;
        self.starts.get(mode * pasts + past)
    }
}

/// The states of the history that a lexer remembers, so that it reads nothing back twice.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Past {
    /// At the start of the source, which in a stream is not that of the input.
    first: usize,
    latest: Known,
}

impl Past {
    /// The state at `at`.
    pub(super) fn advance(&mut self, rules: &LookBehind<'_>, bytes: &[u8], at: usize) -> usize {
        let LookBehind { classes, history, .. } = rules;
        let known =
            if self.latest.at <= at { self.latest } else { Known { at: 0, state: self.first } };
        let ahead = |at: usize| classes.decode(bytes, at);
        let behind = |at: usize| {
            let start = classes.symbol_start(bytes, at - 1);
            (ahead(start).0, start)
        };
        self.latest = Known { at, state: history.state(known, at, behind, ahead).0 };
        self.latest.state
    }

    /// Notes that `bytes` are about to lose their first `dropped`.
    #[cfg(feature = "std")]
    pub(super) fn pass(&mut self, rules: &LookBehind<'_>, bytes: &[u8], dropped: usize) {
        let latest = self.latest;
        self.first = self.advance(rules, bytes, dropped);
        self.latest = match latest.at.checked_sub(dropped) {
            Some(at) => Known { at, ..latest },
            None => Known { at: 0, state: self.first },
        };
    }
}
