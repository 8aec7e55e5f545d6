//! Bounds on time and memory, so that a pattern is compiled or refused but never hangs a build.

pub use crate::error::Limit;
use crate::error::{Error, Result};

/// How large a job the compiler takes on.
///
/// There is one dial, `max_states`. Raising it past its default raises the other limits in
/// proportion; lowering it leaves them alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    max_states: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { max_states: Self::DEFAULT_STATES }
    }
}

impl Limits {
    const DEFAULT_STATES: usize = 100_000;
    /// Keeps every state number, of an NFA too, inside 32 bits.
    #[doc(hidden)]
    pub const MAX_STATES: usize = 500_000_000;

    /// Limits that allow a DFA of `max_states` states.
    pub fn with_max_states(max_states: usize) -> Self {
        Limits { max_states: max_states.min(Self::MAX_STATES) }
    }

    /// The greatest value that `limit` allows.
    pub fn get(&self, limit: Limit) -> usize {
        let scale = self.max_states.max(Self::DEFAULT_STATES);
        match limit {
            Limit::Nesting => scale / 100,
            Limit::NfaStates => scale * 5,
            Limit::DfaStates => self.max_states,
            Limit::Work => scale.saturating_mul(800),
        }
    }
}

/// Holds a stage to its [`Limits`]. This is a trait so that `automata-compiler` can export the type
/// without these methods.
pub trait Enforce {
    /// An error if `value` is past `limit`.
    fn check(&self, limit: Limit, value: usize) -> Result<()>;
    /// The error for passing `limit`, with advice.
    fn exceeded(&self, limit: Limit) -> Error;
}

impl Enforce for Limits {
    fn check(&self, limit: Limit, value: usize) -> Result<()> {
        if value > self.get(limit) { Err(self.exceeded(limit)) } else { Ok(()) }
    }

    fn exceeded(&self, limit: Limit) -> Error {
        let most = self.get(limit);
        let (message, advice) = match limit {
            Limit::Nesting => {
                (format!("the pattern is past the nesting limit of {most} levels"), "flatten it")
            }
            Limit::NfaStates => (
                format!("the NFA is past the size limit of {most} states"),
                "use smaller repeat counts",
            ),
            Limit::DfaStates => (
                format!("the DFA is past the limit of {most} states"),
                "shorten counted repeats, above all those that overlap what comes before them",
            ),
            Limit::Work => (
                format!("building the automaton is past the work limit of {most} steps"),
                "simplify the pattern",
            ),
        };
        let base = match limit {
            Limit::DfaStates => self.max_states.max(1),
            _ => self.max_states.max(Self::DEFAULT_STATES),
        };
        let raised = base.saturating_mul(10).min(Self::MAX_STATES);
        Error::new(message)
            .help(format!("{advice}, or raise the limit tenfold with `max_states = {raised}`"))
            .exceeding(limit)
    }
}

/// The limits, and the work that one job may still do.
///
/// A job is a run of stages that must all succeed, such as those from a tree to its minimal DFA. A
/// compilation has a few: parsing is one, and each optional table or accelerator has its own, so that
/// one which runs out is left out and takes nothing from the others.
#[derive(Clone, Debug)]
pub struct Budget {
    pub limits: Limits,
    left: usize,
}

impl Budget {
    pub fn new(limits: &Limits) -> Self {
        Budget { limits: *limits, left: limits.get(Limit::Work) }
    }

    /// A budget with at most this much `work`, for a job that is only worth doing if it is quick.
    pub fn with_work(limits: &Limits, work: usize) -> Self {
        Budget { limits: *limits, left: work.min(limits.get(Limit::Work)) }
    }

    /// A step is about 50 ns of an unoptimised build, and holds on to at most 8 bytes.
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        if steps > self.left {
            return Err(self.limits.exceeded(Limit::Work));
        }
        self.left -= steps;
        Ok(())
    }
}
