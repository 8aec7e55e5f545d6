//! A lexer's rules, parsed but not yet compiled.

pub use automata_format::lexer::rule_number;

use crate::automaton::alphabet::Alphabet;
use crate::automaton::look::Side;
use crate::automaton::look_around::history::History;
use crate::automaton::product::Operator;
use crate::automaton::symbols::Unit;
use crate::collections::lists::{CollectVec, sort_by_number};
use crate::syntax::expression::{Operation, Step, fold};
use crate::tree::{Bodies, Kind, Look, LookSet, Repeat, Tree};

/// Patterns joined by `| & - !`, in postfix order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Language(pub Vec<Step<Tree>>);

impl Language {
    /// The pattern, if there are no operators.
    pub fn as_pattern(&self) -> Option<&Tree> {
        match &self.0[..] {
            [Step::Pattern(tree)] => Some(tree),
            _ => None,
        }
    }

    pub fn patterns(&self) -> impl Iterator<Item = &Tree> {
        self.0.iter().filter_map(|step| match step {
            Step::Pattern(tree) => Some(tree),
            _ => None,
        })
    }

    pub fn looks(&self) -> LookSet {
        self.patterns().fold(LookSet::empty(), |all, tree| all.union(tree.looks()))
    }

    pub fn looks_around(&self) -> bool {
        self.patterns().any(Tree::has_look_around)
    }

    /// For each step, whether it stands under a `!` or on the right of a `-`.
    pub fn excluded(&self) -> Vec<bool> {
        // Read backwards, an operator comes before its operands, and the right before the left.
        let (mut excluded, mut operands) = (vec![false; self.0.len()], Vec::new());
        for (step, is_excluded) in self.0.iter().zip(&mut excluded).rev() {
            *is_excluded = operands.pop().unwrap_or(false);
            match step {
                Step::Pattern(_) => {}
                Step::Complement(_) => operands.push(true),
                Step::Binary(Operator::Difference) => operands.extend([*is_excluded, true]),
                Step::Binary(_) => operands.extend([*is_excluded; 2]),
            }
        }
        excluded
    }

    /// Whether every pattern of the language matches only whole characters.
    pub fn is_text(&self) -> bool {
        self.0.iter().all(|step| match step {
            Step::Pattern(tree) => tree.is_utf8(),
            Step::Binary(_) => true,
            Step::Complement(unit) => *unit == Unit::Char,
        })
    }

    /// The default priority: two for each symbol that every match must have.
    pub fn priority(&self) -> usize {
        let Ok(priority) = fold(&self.0, |_, operation: Operation<'_, Tree, usize>| {
            Ok::<_, std::convert::Infallible>(match operation {
                Operation::Pattern(tree) => score(tree),
                Operation::Complement(..) => 0,
                Operation::Binary(left, Operator::Union, right) => left.min(right),
                Operation::Binary(left, Operator::Intersection, right) => left.max(right),
                Operation::Binary(left, Operator::Difference, _) => left,
            })
        });
        priority
    }
}

fn score(tree: &Tree) -> usize {
    tree.fold(Bodies::Skip, &mut |node, scores: Vec<usize>| match node.kind() {
        Kind::Empty | Kind::Look(_) | Kind::Around(_) => 0,
        Kind::Literal(bytes) => {
            2 * str::from_utf8(bytes).map_or(bytes.len(), |text| text.chars().count())
        }
        Kind::Class(_) => 2,
        Kind::Repeat(repeat) => scores[0].saturating_mul(repeat.min as usize),
        Kind::Alternation(_) => scores.into_iter().min().unwrap_or(0),
        Kind::Group(_) | Kind::Concat(_) => scores.into_iter().fold(0, usize::saturating_add),
    })
}

/// Whether `tree` has a repeat that prefers to stop.
pub fn is_lazy(tree: &Tree) -> bool {
    let stops = |node: &Tree| matches!(node.kind(), Kind::Repeat(it) if prefers_to_stop(it));
    tree.nodes(Bodies::Skip).into_iter().any(stops)
}

/// Whether `tree` can end in a lazy repeat, which then has nothing to wait for.
pub fn ends_lazily(tree: &Tree) -> bool {
    let mut stack = vec![tree];
    while let Some(tree) = stack.pop() {
        match tree.kind() {
            Kind::Repeat(repeat) if prefers_to_stop(repeat) => return true,
            Kind::Concat(parts) => stack.extend(parts.last()),
            _ => stack.extend(tree.children(Bodies::Skip)),
        }
    }
    false
}

/// Whether a match of `tree` can be a repeat with no opening mark, as `\s+` and `\s\s*` are and `#.*` is not.
pub fn is_run(tree: &Tree) -> bool {
    let mut stack = vec![tree];
    while let Some(tree) = stack.pop() {
        match tree.kind() {
            Kind::Repeat(repeat) if repeat.max != Some(1) => return true,
            Kind::Concat(parts) if parts[1].children(Bodies::Skip) == &parts[..1] => return true,
            Kind::Concat(parts) => stack.push(&parts[0]),
            _ => stack.extend(tree.children(Bodies::Skip)),
        }
    }
    false
}

fn prefers_to_stop(repeat: &Repeat) -> bool {
    !repeat.greedy && repeat.max != Some(repeat.min)
}

/// A rule counts only where a trailing context matches, or only where it does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    pub context: usize,
    pub must_follow: bool,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub language: Language,
    pub priority: usize,
    pub modes: Vec<usize>,
    pub conditions: Vec<Condition>,
    /// Whether the rule has `conditions` or look-around.
    pub is_conditional: bool,
    /// Whether a match is dropped, with no callback and no change of mode.
    pub is_trivia: bool,
}

impl Rule {
    /// Of two rules that match the same text, the greater wins. Being conditional breaks a tie.
    pub fn rank(&self) -> (usize, bool) {
        (self.priority, self.is_conditional)
    }
}

/// The rules and then the contexts are the *parts* of a grammar. The modes and then the contexts
/// are its *entries*, where a scan can begin.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub rules: Vec<Rule>,
    pub contexts: Vec<Language>,
    pub modes: Vec<String>,
    /// Whether the source is `str`.
    pub is_text: bool,
    pub unit: Unit,
    /// Every assertion of every part.
    pub looks: LookSet,
    pub pasts: Pasts,
}

impl Grammar {
    pub fn new(
        rules: Vec<Rule>,
        contexts: Vec<Language>,
        modes: Vec<String>,
        is_text: bool,
    ) -> Self {
        let languages = rules.iter().map(|rule| &rule.language).chain(&contexts);
        let mut looks = languages.clone().fold(LookSet::empty(), |all, one| all.union(one.looks()));
        let mut reads_text = languages.clone().all(Language::is_text);
        // Look-around has to see where the input ends, and the bytes that are not UTF-8.
        if languages.clone().any(Language::looks_around) {
            looks.set_insert(Look::End);
            reads_text &= is_text;
        }
        let unit = if reads_text { Unit::Char } else { Unit::Byte };
        let mut grammar =
            Grammar { rules, contexts, modes, is_text, unit, looks, pasts: Pasts::default() };
        grammar.pasts = Pasts::of_sides(&grammar.sides());
        grammar
    }

    pub fn parts(&self) -> usize {
        self.rules.len() + self.contexts.len()
    }

    pub fn entries(&self) -> usize {
        self.modes.len() + self.contexts.len()
    }

    pub fn language(&self, part: usize) -> &Language {
        self.rules
            .get(part)
            .map_or_else(|| &self.contexts[part - self.rules.len()], |r| &r.language)
    }

    /// Whether a scan that begins at `entry` looks for `part`.
    pub fn is_active(&self, part: usize, entry: usize) -> bool {
        match self.rules.get(part) {
            Some(rule) => rule.modes.contains(&entry),
            None => self.modes.len() + part - self.rules.len() == entry,
        }
    }

    /// The number, past all parts, that stands for what the look-around of `rule` waits for.
    pub fn look_around_of(&self, rule: usize) -> usize {
        self.parts() + rule
    }

    /// The rule that `part` belongs to: itself, or the rule that has it as a context or a look-around.
    pub fn rule_of(&self, part: usize) -> usize {
        let part = part.checked_sub(self.parts()).unwrap_or(part);
        let Some(context) = part.checked_sub(self.rules.len()) else { return part };
        let uses = |rule: &Rule| rule.conditions.iter().any(|each| each.context == context);
        self.rules.iter().position(uses).expect("each context comes from a rule")
    }

    /// The sides that can occur and that the assertions tell apart.
    pub fn sides(&self) -> Vec<Side> {
        let occurs = |side: &Side| !(self.is_text && *side == Side::Invalid);
        let mut sides: Vec<Side> =
            Side::ALL.into_iter().filter(occurs).map(|side| side.seen_by(self.looks)).collect_vec();
        sort_by_number(&mut sides, |&side| side as usize);
        sides.dedup();
        sides
    }
}

/// All that the rules can tell of the text before a token. Each entry has a start for each such *past*.
///
/// A past is the side of the symbol behind, and with look-behind also the state of each of its DFAs.
#[derive(Clone, Debug, Default)]
pub struct Pasts {
    /// The side of each past, and the symbols of a text that has that past.
    pub all: Vec<(Side, Vec<u32>)>,
    /// The numbers of the pasts that can occur.
    pub possible: Vec<usize>,
    /// With look-behind: the DFA whose states are the pasts, and its alphabet.
    pub history: Option<(History, Alphabet)>,
}

impl Pasts {
    /// The pasts of a grammar with no look-behind: one for each side.
    fn of_sides(possible: &[Side]) -> Self {
        let all = Side::ALL.map(|side| (side, Vec::new())).into();
        Pasts {
            all,
            possible: possible.iter().map(|&side| side as usize).collect_vec(),
            history: None,
        }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// Some past with this `side`, or else the first.
    pub fn with_side(&self, side: Side) -> usize {
        self.all.iter().position(|past| past.0 == side).unwrap_or(0)
    }
}
