//! The oracle for look-around: it tries every path through a pattern, in Perl's order.
//!
//! It reads only what the tests write: groups, choices and repeats. The regex crate matches each atom.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use regex::bytes::Regex;

/// The span of each group, the whole match first.
pub type Groups = Vec<Option<(usize, usize)>>;

/// A pattern.
pub struct Naive {
    root: Node,
    groups: usize,
}

enum Node {
    Atom(Rc<Regex>),
    Row(Vec<Node>),
    Choice(Vec<Node>),
    Group(usize, Box<Node>),
    Repeat { body: Box<Node>, min: usize, max: usize, is_greedy: bool },
    Around { body: Box<Node>, is_behind: bool, is_negated: bool },
}

/// Where a path has come to, and its groups so far.
type Path = (usize, Groups);

impl Naive {
    /// It panics on a pattern that it cannot read.
    pub fn new(pattern: &str) -> Self {
        let mut parser = Parser { rest: pattern, groups: 1 };
        let root = parser.choice();
        assert!(parser.rest.is_empty(), "{pattern}");
        Naive { root, groups: parser.groups }
    }

    /// Whether a loop can go round on no input. There Perl and the regex crate prefer different paths.
    pub fn has_empty_loop(&self) -> bool {
        self.root.has_empty_loop()
    }

    /// Each end of a match that begins at `start`, the most preferred first.
    pub fn ends(&self, text: &[u8], start: usize) -> Vec<usize> {
        self.paths(text, start).into_iter().map(|path| path.0).collect()
    }

    /// The leftmost match from `at` on. In a `str`, none starts inside a character.
    pub fn first(&self, text: &[u8], at: usize, is_str: bool) -> Option<Groups> {
        let mut starts =
            (at..=text.len()).filter(|&it| !is_str || text.get(it).is_none_or(|it| it >> 6 != 2));
        starts.find_map(|start| {
            let (end, mut groups) = self.paths(text, start).into_iter().next()?;
            groups[0] = Some((start, end));
            Some(groups)
        })
    }

    /// Every match, as the regex crate iterates: an empty one does not count where the last one ended.
    pub fn all(&self, text: &[u8], is_str: bool) -> Vec<Groups> {
        let (mut all, mut at, mut last) = (Vec::new(), 0, None);
        while let Some(groups) = self.first(text, at, is_str) {
            let (start, end) = groups[0].unwrap();
            at = end + usize::from(start == end);
            all.extend((last.replace(end) != Some(end)).then_some(groups));
        }
        all
    }

    fn paths(&self, text: &[u8], start: usize) -> Vec<Path> {
        self.root.paths(text, (start, vec![None; self.groups]))
    }
}

/// Of two paths to one place, the later can never win.
fn distinct(paths: impl Iterator<Item = Path>) -> Vec<Path> {
    let mut kept: Vec<Path> = Vec::new();
    for path in paths {
        if kept.iter().all(|earlier| earlier.0 != path.0) {
            kept.push(path);
        }
    }
    kept
}

impl Node {
    fn paths(&self, text: &[u8], (at, groups): Path) -> Vec<Path> {
        match self {
            Node::Atom(atom) => {
                // No atom is longer than a character, and an assertion sees one more.
                let found = atom.find_at(&text[..text.len().min(at + 8)], at);
                Vec::from_iter(found.filter(|it| it.start() == at).map(|it| (it.end(), groups)))
            }
            Node::Row(parts) => parts.iter().fold(vec![(at, groups)], |paths, part| {
                distinct(paths.into_iter().flat_map(|path| part.paths(text, path)))
            }),
            Node::Choice(all) => {
                distinct(all.iter().flat_map(|it| it.paths(text, (at, groups.clone()))))
            }
            Node::Group(number, body) => {
                let mut paths = body.paths(text, (at, groups));
                paths.iter_mut().for_each(|(end, groups)| groups[*number] = Some((at, *end)));
                paths
            }
            Node::Repeat { .. } => {
                let mut paths = Vec::new();
                self.repeat(text, (at, groups), 0, &mut Vec::new(), &mut paths);
                distinct(paths.into_iter())
            }
            Node::Around { body, is_behind, is_negated } => {
                let ends = |start: usize| body.paths(text, (start, groups.clone()));
                let is_there = match is_behind {
                    true => (0..=at).rev().any(|start| ends(start).iter().any(|path| path.0 == at)),
                    false => !ends(at).is_empty(),
                };
                Vec::from_iter((is_there != *is_negated).then_some((at, groups)))
            }
        }
    }

    /// Adds the `paths` of a repeat that has gone round `count` times, unless that was `tried` here.
    fn repeat(
        &self,
        text: &[u8],
        path: Path,
        count: usize,
        tried: &mut Vec<[usize; 2]>,
        paths: &mut Vec<Path>,
    ) {
        let &Node::Repeat { ref body, min, max, is_greedy } = self else { unreachable!() };
        let place = [path.0, if max == usize::MAX { count.min(min) } else { count }];
        if tried.contains(&place) {
            return;
        }
        tried.push(place);
        paths.extend((count >= min && !is_greedy).then(|| path.clone()));
        for next in if count < max { body.paths(text, path.clone()) } else { Vec::new() } {
            self.repeat(text, next, count + 1, tried, paths);
        }
        paths.extend((count >= min && is_greedy).then_some(path));
    }

    fn may_be_empty(&self) -> bool {
        match self {
            Node::Atom(atom) => ["", "a", "a a"]
                .iter()
                .any(|it| atom.find(it.as_bytes()).is_some_and(|it| it.is_empty())),
            Node::Row(parts) => parts.iter().all(Node::may_be_empty),
            Node::Choice(all) => all.iter().any(Node::may_be_empty),
            Node::Group(_, body) => body.may_be_empty(),
            Node::Repeat { body, min, .. } => *min == 0 || body.may_be_empty(),
            Node::Around { .. } => true,
        }
    }

    fn has_empty_loop(&self) -> bool {
        match self {
            Node::Atom(_) | Node::Around { .. } => false,
            Node::Row(parts) | Node::Choice(parts) => parts.iter().any(Node::has_empty_loop),
            Node::Group(_, body) => body.has_empty_loop(),
            Node::Repeat { body, max, .. } => {
                *max > 1 && body.may_be_empty() || body.has_empty_loop()
            }
        }
    }
}

struct Parser<'p> {
    rest: &'p str,
    groups: usize,
}

impl<'p> Parser<'p> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, length: usize) -> &'p str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn through(&mut self, last: char) -> &'p str {
        self.take(self.rest.find(last).unwrap() + 1)
    }

    fn choice(&mut self) -> Node {
        let mut branches = Vec::new();
        loop {
            let mut parts = Vec::new();
            while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
                let part = self.part();
                parts.push(self.repeated(part));
            }
            branches.push(Node::Row(parts));
            if !self.eat("|") {
                return Node::Choice(branches);
            }
        }
    }

    fn inside(&mut self) -> Box<Node> {
        let body = self.choice();
        assert!(self.eat(")"));
        Box::new(body)
    }

    fn part(&mut self) -> Node {
        if let Some(opener) = ["(?=", "(?!", "(?<=", "(?<!"].into_iter().find(|it| self.eat(it)) {
            return Node::Around {
                is_behind: opener.contains('<'),
                is_negated: opener.contains('!'),
                body: self.inside(),
            };
        }
        let atom = match self.rest.as_bytes() {
            [b'(', b'?', b':', ..] => return (self.take(3), *self.inside()).1,
            // Flags stand around one atom.
            [b'(', b'?', ..] => self.through(')'),
            [b'(', ..] => {
                (self.groups, _) = (self.groups + 1, self.take(1));
                return Node::Group(self.groups - 1, self.inside());
            }
            [b'[', ..] => self.through(']'),
            [b'\\', b'b' | b'x', b'{', b'a'..=b'z' | b'A'..=b'F', ..] => self.through('}'),
            [b'\\', ..] => self.take(2),
            _ => self.take(self.rest.chars().next().unwrap().len_utf8()),
        };
        thread_local!(static ATOMS: RefCell<HashMap<String, Rc<Regex>>> = RefCell::default());
        Node::Atom(ATOMS.with_borrow_mut(|all| {
            all.entry(atom.into()).or_insert_with(|| Rc::new(Regex::new(atom).unwrap())).clone()
        }))
    }

    fn repeated(&mut self, body: Node) -> Node {
        let (min, max) = match self.rest.as_bytes() {
            [b'*' | b'+' | b'?', ..] => match self.take(1) {
                "*" => (0, usize::MAX),
                "+" => (1, usize::MAX),
                _ => (0, 1),
            },
            [b'{', ..] => {
                let counts = self.through('}').trim_matches(['{', '}']);
                let (min, max) = counts.split_once(',').unwrap_or((counts, counts));
                (min.parse().unwrap(), max.parse().unwrap_or(usize::MAX))
            }
            _ => return body,
        };
        Node::Repeat { body: Box::new(body), min, max, is_greedy: !self.eat("?") }
    }
}
