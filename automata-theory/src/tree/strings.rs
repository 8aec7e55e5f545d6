//! Lists the strings that a tree matches, if they are few: `ab?|c` gives `ab`, `a` and `c`.
//!
//! The caller says what a *letter* is, and so what stands at one place of a string. A lexer's keywords
//! have letters such as "`k` in any case", and the factors of a set have bytes with their case folded.

use super::{Kind, Repeat, Tree};

/// The listing is recursive, and declines a tree whose choices and repeats nest more deeply than this.
const MAX_DEPTH: usize = 12;

pub type Strings<L> = Vec<Vec<L>>;

pub struct Lister<L> {
    /// The strings of a literal, a class or an assertion, or `None` to decline the whole tree.
    pub leaf: fn(&Tree) -> Option<Strings<L>>,
    pub max_strings: usize,
    /// Nothing is appended to a string of this many letters.
    pub full_len: usize,
}

impl<L: Clone + PartialEq> Lister<L> {
    /// Each string that `tree` matches, once. `None` if they are too many or too long.
    pub fn all(&self, tree: &Tree) -> Option<Strings<L>> {
        tree.max_len()?;
        self.at_depth(tree, 0)
    }

    /// Each of `heads` with each of `tails` after it. `None` if those are too many or too long.
    pub fn product(&self, heads: &Strings<L>, tails: &Strings<L>) -> Option<Strings<L>> {
        (heads.len() * tails.len() <= self.max_strings).then_some(())?;
        let mut all = Vec::new();
        for head in heads {
            (head.len() < self.full_len).then_some(())?;
            for tail in tails {
                self.insert(&mut all, [&head[..], tail].concat())?;
            }
        }
        Some(all)
    }

    /// Adds `string` unless it is there already. `None` if that makes too many.
    pub fn insert(&self, all: &mut Strings<L>, string: Vec<L>) -> Option<()> {
        if !all.contains(&string) {
            all.push(string);
        }
        (all.len() <= self.max_strings).then_some(())
    }

    fn at_depth(&self, tree: &Tree, depth: usize) -> Option<Strings<L>> {
        let depth = Some(depth + 1).filter(|&depth| depth <= MAX_DEPTH)?;
        let mut all = vec![Vec::new()];
        for part in tree.parts() {
            let tails = match part.kind() {
                Kind::Empty => continue,
                Kind::Literal(_) | Kind::Class(_) | Kind::Look(_) | Kind::Around(_) => {
                    (self.leaf)(part)?
                }
                Kind::Repeat(repeat) => self.repeat(repeat, depth)?,
                Kind::Alternation(branches) => self.choice(branches, depth)?,
                Kind::Group(_) | Kind::Concat(_) => unreachable!("`parts` opens these up"),
            };
            all = self.product(&all, &tails)?;
        }
        Some(all)
    }

    fn choice(&self, branches: &[Tree], depth: usize) -> Option<Strings<L>> {
        let mut all = Vec::new();
        for branch in branches {
            for string in self.at_depth(branch, depth)? {
                self.insert(&mut all, string)?;
            }
        }
        Some(all)
    }

    /// The strings with the most copies come first.
    fn repeat(&self, repeat: &Repeat, depth: usize) -> Option<Strings<L>> {
        let once = self.at_depth(&repeat.body, depth)?;
        let mut by_count = vec![vec![Vec::new()]];
        for count in 0..repeat.max? as usize {
            by_count.push(self.product(&by_count[count], &once)?);
        }
        let mut all = Vec::new();
        for string in by_count.drain(repeat.min as usize..).rev().flatten() {
            self.insert(&mut all, string)?;
        }
        Some(all)
    }
}

#[test]
fn a_small_language_is_listed_whole_and_any_other_declined() {
    let leaf = |leaf: &Tree| Some(vec![leaf.as_literal()?.to_vec()]);
    let list = |pattern: &str| {
        let all =
            Lister { leaf, max_strings: 4, full_len: 5 }.all(&crate::testing::tree(pattern))?;
        Some(String::from_utf8(all.join(&b' ')).unwrap())
    };
    assert_eq!(list("ab?|c").unwrap(), "ab a c");
    assert_eq!(list("(x)(?:ab|c){2}").unwrap(), "xabab xabc xcab xcc");
    assert_eq!(list("a{2,3}|aa|b?").unwrap(), "aaa aa b ");
    assert_eq!(list("a{5}").unwrap(), "aaaaa");
    for declined in ["a+", "a{6}", "(?:ab|c){3}", "aa|bb|cc|dd|ee", "a(?=b)", "a{4000000000}"] {
        assert_eq!(list(declined), None, "{declined}");
    }
}
