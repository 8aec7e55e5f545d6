//! Plans as the runtime's own values, so that tests, fuzzers and `automata match` can run a pattern without rustc.
//!
//! The runtime borrows its tables. They are kept alive by an arena that the caller owns.

use automata_runtime::__private::{accelerators as fast, stable as rt};
use bumpalo::Bump;

use super::monoid::Level;
use super::order::{Kernel, Stage};
use super::{Decode, Interleaved, Kernels, Lanes, Monoid, Plan, Shift, SpeculativeStride, Stride};
use crate::tables::dense::{Cells, Classes, Table};
use crate::tables::lookup::Lookup;

impl Cells {
    pub fn load(&self) -> rt::Cells<'_> {
        rt::Cells { bytes: &self.bytes, width: self.width }
    }
}

impl Classes {
    pub fn load(&self) -> rt::Classes<'_> {
        rt::Classes { count: self.count, root: array(&self.root), nodes: &self.nodes }
    }
}

impl Table {
    pub fn load(&self) -> rt::Table<'_> {
        let Table { classes, states, next, accepting, reach, start, sink } = self;
        let (classes, next) = (classes.load(), next.load());
        rt::Table { classes, states: *states, next, accepting, reach, start: *start, sink: *sink }
    }
}

impl Lookup {
    fn load(&self) -> fast::Lookup<'_> {
        fast::Lookup { entries: &self.entries, changes: [&self.changes[0], &self.changes[1]] }
    }
}

impl Level {
    fn load(&self) -> fast::Level<'_> {
        fast::Level { count: self.count as u8, products: self.products.load() }
    }
}

impl Interleaved {
    pub fn load(&self) -> fast::Interleaved<'_> {
        let Interleaved { width, columns, next, restart } = self;
        fast::Interleaved { width: *width, columns, next: next.load(), restart: restart.load() }
    }
}

impl Decode {
    pub fn load<'a>(&'a self, classes: &'a rt::Classes<'a>, arena: &'a Bump) -> fast::Decode<'a> {
        fast::Decode {
            ascii: self.ascii.load(),
            pages: std::array::from_fn(|page| self.pages[page].load()),
            classes,
            kernels: self.kernels.load(arena),
        }
    }
}

impl Shift {
    fn load(&self) -> fast::Shift<'_> {
        fast::Shift { rows: array(&self.rows) }
    }
}

impl Stride {
    fn load(&self) -> fast::Stride<'_> {
        fast::Stride { first: array(&self.first), second: array(&self.second), next: &self.next }
    }
}

impl Kernels {
    pub fn load<'a>(&'a self, arena: &'a Bump) -> &'a [&'a dyn fast::Kernel] {
        arena.alloc_slice_fill_iter(self.in_order().into_iter().map(|it| self.load_one(it, arena)))
    }

    fn load_one<'a>(&'a self, kernel: Kernel<'a>, arena: &'a Bump) -> &'a dyn fast::Kernel {
        match kernel {
            Kernel::Monoid(Monoid { effects, levels, width, actions }) => {
                let levels = arena.alloc_slice_fill_iter(levels.iter().map(Level::load));
                arena.alloc(fast::Monoid {
                    effects: effects.load(),
                    levels,
                    width: *width,
                    actions,
                })
            }
            Kernel::Lanes(Lanes { offsets, page_of, pages, warm_pages }) => {
                let [pages, warm_pages] = [pages, warm_pages]
                    .map(|pages| &*arena.alloc_slice_fill_iter(pages.iter().map(Lookup::load)));
                let (offsets, page_of, scalar) =
                    (offsets.load(), page_of.load(), self.load_scalar(arena));
                arena.alloc(fast::Lanes { offsets, page_of, pages, warm_pages, scalar })
            }
            Kernel::SpeculativeStride(SpeculativeStride {
                effects,
                level,
                count,
                next,
                restart,
            }) => arena.alloc(fast::SpeculativeStride {
                effects: effects.load(),
                level: level.as_ref().map(Level::load),
                count: *count as u8,
                next: &next.bytes,
                restart: restart.load(),
            }),
            Kernel::Interleaved(interleaved) => arena.alloc(interleaved.load()),
            Kernel::Shift(shift) => arena.alloc(shift.load()),
            Kernel::Stride(stride) => arena.alloc(stride.load()),
        }
    }

    fn load_scalar<'a>(&'a self, arena: &'a Bump) -> Option<&'a dyn fast::Scalar> {
        match &self.shift {
            Some(shift) => Some(arena.alloc(shift.load())),
            None => Some(arena.alloc(self.stride.as_ref()?.load())),
        }
    }
}

impl Plan {
    /// What the generated `run` calls on long input.
    pub fn load<'a>(&'a self, arena: &'a Bump) -> fast::Scheduler<'a> {
        let (table, accelerators) = (&*arena.alloc(self.table.load()), &self.accelerators);
        let (states, min) = (self.state_count + 1, accelerators.min_ascii_stretch());
        let mut kernels: Vec<&dyn fast::Kernel> = Vec::new();
        for stage in accelerators.stages() {
            match stage {
                Stage::Ascii(inner) => {
                    kernels.push(arena.alloc(fast::AsciiOnly {
                        states,
                        min,
                        kernels: inner.load(arena),
                    }));
                }
                Stage::Validated(inner) => {
                    kernels
                        .push(arena.alloc(fast::Validated { states, kernels: inner.load(arena) }));
                }
                Stage::General(general) => kernels.extend(general.load(arena)),
                Stage::Decode(decode) => {
                    kernels.push(arena.alloc(decode.load(&table.classes, arena)))
                }
            }
        }
        fast::Scheduler {
            table,
            plain: arena.alloc(|state: rt::State, input: &[u8]| table.run(state, input)),
            kernels: arena.alloc_slice_copy(&kernels),
            accelerated_states: accelerators.accelerated_states.as_ref().map(|skip| {
                fast::AcceleratedStates { starts: skip.starts.load(), ranges: &skip.ranges }
            }),
        }
    }
}

fn array<const N: usize>(bytes: &[u8]) -> &[u8; N] {
    &bytes.as_chunks().0[0]
}
