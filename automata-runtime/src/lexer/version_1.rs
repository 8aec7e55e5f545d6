//! The types of the items of `Lex` that generated code of version 1 sets. They never change.
//!
//! They stand here, and `compat` re-exports them, because the trait has to name them. The scanner
//! and the splitter of such code never run. Its keywords were left out of the DFA, so their hash
//! table is still read.

#![allow(missing_docs, reason = "most are the fields of accelerators that no longer run")]

use core::marker::PhantomData;

use super::automaton::Automaton;
use crate::tables::cells::Cells;
use crate::tables::classes::Classes;

pub struct Tables<'a> {
    pub is_text: bool,
    pub classes: Classes<'a>,
    pub reach: &'a [u8],
    pub states: usize,
    pub next: Cells<'a>,
    pub sides: Option<Classes<'a>>,
    pub starts: Cells<'a>,
    pub outputs: Cells<'a>,
    pub rules: usize,
    pub choices: Cells<'a>,
    pub contexts: usize,
    pub modes: &'a [&'a str],
    pub keywords: &'a [Option<Keywords<'a>>],
    pub dispatch: &'a [Dispatch<'a>],
    pub stops: Lookup<'a>,
}

impl Tables<'static> {
    /// What a lexer of a later version has here.
    pub(crate) const NONE: Self = {
        let none = Cells { bytes: &[], width: 1 };
        Tables {
            is_text: false,
            classes: Classes { count: 0, root: &[0; 512], nodes: &[] },
            reach: &[],
            states: 0,
            next: none,
            sides: None,
            starts: none,
            outputs: none,
            rules: 0,
            choices: none,
            contexts: 0,
            modes: &[],
            keywords: &[],
            dispatch: &[],
            stops: Lookup { entries: &[0; 256], changes: [&[]; 2] },
        }
    };

    pub(crate) const fn automaton(&self) -> Automaton<'static> {
        Automaton {
            look_behind: None,
            is_text: self.is_text,
            classes: self.classes,
            reach: self.reach,
            states: self.states,
            next: self.next,
            sides: self.sides,
            starts: self.starts,
            outputs: self.outputs,
            rules: self.rules,
            choices: self.choices,
            contexts: self.contexts,
            modes: self.modes,
        }
    }

    /// A key is up to 15 bytes of text, zeros, and the length.
    pub(crate) fn keyword(&self, mode: usize, text: &[u8]) -> Option<usize> {
        let Keywords { seed, displacements, keys, rules } = self.keywords.get(mode)?.as_ref()?;
        let mut key = [0; 16];
        key[..15].get_mut(..text.len())?.copy_from_slice(text);
        key[15] = text.len() as u8;
        let number = u128::from_le_bytes(key);
        let product = u128::from(number as u64 ^ seed) * u128::from((number >> 64) as u64 ^ seed);
        let (hash, keys) = (product as u64 ^ (product >> 64) as u64, keys.as_chunks().0);
        let bucket = (hash >> 32) as usize % (displacements.bytes.len() / displacements.width);
        let slot = (hash as usize ^ displacements.get(bucket)) % keys.len();
        (keys[slot] == key).then(|| rules.get(slot))
    }
}

pub struct Keywords<'a> {
    pub seed: u64,
    pub displacements: Cells<'a>,
    pub keys: &'a [u8],
    pub rules: Cells<'a>,
}

pub struct Dispatch<'a> {
    pub firsts: &'a [u8],
    pub seconds: &'a [u8],
}

pub struct Literals<'a> {
    pub seeds: [u64; 2],
    pub displacements: &'a [u8],
    pub slots: &'a [u8],
}

pub struct Splitter<'a> {
    pub codes: Lookup<'a>,
    pub lefts: Lookup<'a>,
    pub rights: Lookup<'a>,
    pub runs: u8,
    pub joins: u8,
    pub spelled: u8,
    pub literals: Literals<'a>,
    pub folds_case: bool,
    pub rules: Cells<'a>,
}

pub struct Lookup<'a> {
    pub entries: &'a [u8; 256],
    pub changes: [&'a [u8]; 2],
}

/// None is ever made, so its methods are only there for the scanner to compile.
pub struct Cursor<'a>(PhantomData<&'a ()>);

#[rustfmt::skip]
impl Cursor<'_> {
    pub fn byte(&mut self) -> Option<usize> { None }
    pub fn character(&mut self) -> Option<usize> { None }
    pub fn first(&mut self, _mode: usize) -> Option<u32> { None }
    pub fn short(&mut self, _mode: usize, _first: u32) -> Option<usize> { None }
    pub fn take(&mut self) {}
    pub fn restart(&mut self) {}
    pub fn run(&mut self, _set: usize, _singly: usize) {}
    pub fn keyword(&self, _mode: usize, otherwise: usize) -> usize { otherwise }
}
