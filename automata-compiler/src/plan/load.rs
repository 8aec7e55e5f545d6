//! Plans as the runtime's own values, so that tests and fuzzers can run a pattern without rustc.
//!
//! The runtime borrows its tables. They are kept alive by an arena that the caller owns.

use automata_runtime::__private as rt;
use bumpalo::Bump;

use super::bytes::Lookup;
use super::pairs::Level;
use super::table::{Cells, Classes, Table};
use super::{Decode, Halved, Interleaved, Kernels, Lanes, Pairs, Plan, Shift, Stride, Transcode};

impl Cells {
    pub(crate) fn load(&self) -> rt::Cells<'_> {
        rt::Cells { bytes: &self.bytes, width: self.width }
    }
}

impl Classes {
    pub(crate) fn load(&self) -> rt::Classes<'_> {
        rt::Classes { count: self.count, root: array(&self.root), nodes: &self.nodes }
    }
}

impl Table {
    pub(crate) fn load(&self) -> rt::Table<'_> {
        let Table { classes, states, next, accepting, reach, start, sink } = self;
        let (classes, next) = (classes.load(), next.load());
        rt::Table { classes, states: *states, next, accepting, reach, start: *start, sink: *sink }
    }
}

impl Lookup {
    fn load(&self) -> rt::Lookup<'_> {
        rt::Lookup { entries: &self.entries, changes: [&self.changes[0], &self.changes[1]] }
    }
}

impl Level {
    fn load(&self) -> rt::Level<'_> {
        rt::Level { count: self.count as u8, products: self.products.load() }
    }
}

impl Decode {
    pub(crate) fn load<'a>(
        &'a self,
        classes: &'a rt::Classes<'a>,
        arena: &'a Bump,
    ) -> rt::Decode<'a> {
        rt::Decode {
            ascii: self.ascii.load(),
            pages: std::array::from_fn(|page| self.pages[page].load()),
            classes,
            kernels: arena.alloc_slice_copy(&self.kernels.load(arena)),
        }
    }
}

impl Kernels {
    /// In order.
    pub(crate) fn load<'a>(&'a self, arena: &'a Bump) -> Vec<&'a dyn rt::Kernel> {
        let mut kernels: Vec<&dyn rt::Kernel> = Vec::new();
        if let Some(Pairs { effects, levels, width, actions }) = &self.pairs {
            let levels = arena.alloc_slice_fill_iter(levels.iter().map(Level::load));
            kernels.push(arena.alloc(rt::Pairs {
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
            kernels.push(arena.alloc(rt::Lanes { offsets, page_of, pages, warm_pages, scalar }));
        }
        if let Some(Halved { effects, level, count, next, restart }) = &self.halved {
            kernels.push(arena.alloc(rt::Halved {
                effects: effects.load(),
                level: level.as_ref().map(Level::load),
                count: *count as u8,
                next: &next.bytes,
                restart: restart.load(),
            }));
        }
        if let Some(Interleaved { width, columns, next, restart }) = &self.interleaved {
            let (next, restart) = (next.load(), restart.load());
            kernels.push(arena.alloc(rt::Interleaved { width: *width, columns, next, restart }));
        }
        kernels.extend(self.load_scalar(arena).map(|scalar| scalar as &dyn rt::Kernel));
        kernels
    }

    fn load_scalar<'a>(&'a self, arena: &'a Bump) -> Option<&'a dyn rt::Scalar> {
        if let Some(Shift { rows }) = &self.shift {
            return Some(arena.alloc(rt::Shift { rows: array(rows) }));
        }
        let Stride { first, second, next } = self.stride.as_ref()?;
        Some(arena.alloc(rt::Stride { first: array(first), second: array(second), next }))
    }
}

impl Plan {
    /// What the generated `run` calls on long input.
    pub(crate) fn load<'a>(&'a self, arena: &'a Bump) -> rt::Tuned<'a> {
        let (table, tuning) = (&*arena.alloc(self.table.load()), &self.tuning);
        let (states, least) = (self.state_count + 1, tuning.least_ascii_stretch());
        let ascii = rt::AsciiOnly {
            states,
            least,
            kernels: arena.alloc_slice_copy(&tuning.ascii.load(arena)),
        };
        let mut kernels = tuning.general.load(arena);
        kernels.insert(0, arena.alloc(ascii));
        if let Some(decode) = &tuning.decode {
            kernels.push(arena.alloc(decode.load(&table.classes, arena)));
        }
        if let Some(Transcode { row_after, rows, kernels: inner }) = &tuning.transcode
            && let Some(scalar) = inner.load_scalar(arena)
        {
            kernels.push(arena.alloc(rt::Transcode {
                row_after,
                rows,
                classes: &table.classes,
                scalar,
            }));
        }
        rt::Tuned {
            table,
            plain: arena.alloc(|state: rt::State, input: &[u8]| table.run(state, input)),
            kernels: arena.alloc_slice_copy(&kernels),
            skip: tuning
                .skip
                .as_ref()
                .map(|skip| rt::Skip { starts: skip.starts.load(), ranges: &skip.ranges }),
        }
    }
}

fn array<const N: usize>(bytes: &[u8]) -> &[u8; N] {
    &bytes.as_chunks().0[0]
}
