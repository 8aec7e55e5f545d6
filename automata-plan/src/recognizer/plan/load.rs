//! Plans as the runtime's own values, so that tests, fuzzers and `automata match` can run a pattern without rustc.
//!
//! The runtime borrows its tables. They are kept alive by an arena that the caller owns.

use automata_runtime::__private::{accelerators as fast, stable as rt};
use bumpalo::Bump;

use super::monoid::Level;
use super::{
    Decode, Interleaved, Kernels, Lanes, Monoid, Plan, Shift, SpeculativeStride, Stride, Transcode,
};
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
            kernels: arena.alloc_slice_copy(&self.kernels.load(arena)),
        }
    }
}

impl Kernels {
    /// In order.
    pub fn load<'a>(&'a self, arena: &'a Bump) -> Vec<&'a dyn fast::Kernel> {
        let mut kernels: Vec<&dyn fast::Kernel> = Vec::new();
        if let Some(Monoid { effects, levels, width, actions }) = &self.monoid {
            let levels = arena.alloc_slice_fill_iter(levels.iter().map(Level::load));
            kernels.push(arena.alloc(fast::Monoid {
                effects: effects.load(),
                levels,
                width: *width,
                actions,
            }));
        }
        if let Some(Lanes { offsets, page_of, pages, warm_pages }) = &self.lanes {
            let [pages, warm_pages] = [pages, warm_pages]
                .map(|pages| &*arena.alloc_slice_fill_iter(pages.iter().map(Lookup::load)));
            let (offsets, page_of, scalar) =
                (offsets.load(), page_of.load(), self.load_scalar(arena));
            kernels.push(arena.alloc(fast::Lanes { offsets, page_of, pages, warm_pages, scalar }));
        }
        if let Some(SpeculativeStride { effects, level, count, next, restart }) =
            &self.speculative_stride
        {
            kernels.push(arena.alloc(fast::SpeculativeStride {
                effects: effects.load(),
                level: level.as_ref().map(Level::load),
                count: *count as u8,
                next: &next.bytes,
                restart: restart.load(),
            }));
        }
        if let Some(interleaved) = &self.interleaved {
            kernels.push(arena.alloc(interleaved.load()));
        }
        kernels.extend(self.load_scalar(arena).map(|scalar| scalar as &dyn fast::Kernel));
        kernels
    }

    fn load_scalar<'a>(&'a self, arena: &'a Bump) -> Option<&'a dyn fast::Scalar> {
        if let Some(Shift { rows }) = &self.shift {
            return Some(arena.alloc(fast::Shift { rows: array(rows) }));
        }
        let Stride { first, second, next } = self.stride.as_ref()?;
        Some(arena.alloc(fast::Stride { first: array(first), second: array(second), next }))
    }
}

impl Plan {
    /// What the generated `run` calls on long input.
    pub fn load<'a>(&'a self, arena: &'a Bump) -> fast::Scheduler<'a> {
        let (table, accelerators) = (&*arena.alloc(self.table.load()), &self.accelerators);
        let (states, min) = (self.state_count + 1, accelerators.min_ascii_stretch());
        let ascii = fast::AsciiOnly {
            states,
            min,
            kernels: arena.alloc_slice_copy(&accelerators.ascii.load(arena)),
        };
        let mut kernels = accelerators.general.load(arena);
        let validated = arena.alloc_slice_copy(&accelerators.validated.load(arena));
        kernels.insert(0, arena.alloc(fast::Validated { states, kernels: validated }));
        kernels.insert(0, arena.alloc(ascii));
        if let Some(decode) = &accelerators.decode {
            kernels.push(arena.alloc(decode.load(&table.classes, arena)));
        }
        if let Some(Transcode { row_after, rows, kernels: inner }) = &accelerators.transcode
            && let Some(scalar) = inner.load_scalar(arena)
        {
            kernels.push(arena.alloc(fast::Transcode {
                row_after,
                rows,
                classes: &table.classes,
                scalar,
            }));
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
