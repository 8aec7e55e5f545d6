//! Plans as the runtime's own values, so that tests can run a pattern without rustc.

use automata_runtime::__private as rt;

use super::bytes::Lookup;
use super::table::{Cells, Classes, Table};
use super::{Kernels, Plan};

impl Cells {
    pub(crate) fn load(&self) -> rt::Cells<'_> {
        rt::Cells { bytes: &self.bytes, width: self.width }
    }
}

impl Classes {
    pub(crate) fn load(&self) -> rt::Classes<'_> {
        rt::Classes { count: self.count, root: &self.root.as_chunks().0[0], nodes: &self.nodes }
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

impl Kernels {
    /// Lends the kernels to `user`, in order.
    pub(crate) fn with<T>(&self, user: impl FnOnce(&[&dyn rt::Kernel]) -> T) -> T {
        let levels = self.pairs.iter().flat_map(|pairs| &pairs.levels);
        let levels: Vec<_> = levels
            .map(|(count, products)| rt::Level { count: *count as u8, products: products.load() })
            .collect();
        let pairs = self.pairs.as_ref().map(|it| rt::Pairs {
            effects: it.effects.load(),
            levels: &levels,
            width: it.width,
            actions: &it.actions,
        });
        let shift = self.shift.as_ref().map(|it| rt::Shift { rows: &it.rows.as_chunks().0[0] });
        let stride = self.stride.as_ref().map(|it| rt::Stride {
            first: &it.first.as_chunks().0[0],
            second: &it.second.as_chunks().0[0],
            next: &it.next,
        });
        let scalar =
            shift.as_ref().map(|it| it as &dyn rt::Scalar).or(stride.as_ref().map(|it| it as _));
        let pages: Vec<_> = self
            .lanes
            .iter()
            .flat_map(|it| it.pages.iter().chain(&it.warm_pages))
            .map(Lookup::load)
            .collect();
        let (pages, warm_pages) = pages.split_at(pages.len() / 2);
        let lanes = self.lanes.as_ref().map(|it| rt::Lanes {
            offsets: it.offsets.load(),
            page_of: it.page_of.load(),
            pages,
            warm_pages,
            scalar,
        });
        let interleaved = self.interleaved.as_ref().map(|it| rt::Interleaved {
            width: it.width,
            columns: &it.columns,
            next: it.next.load(),
            restart: it.restart.load(),
        });

        let mut kernels: Vec<&dyn rt::Kernel> = Vec::new();
        kernels.extend(pairs.as_ref().map(|it| it as &dyn rt::Kernel));
        kernels.extend(lanes.as_ref().map(|it| it as &dyn rt::Kernel));
        kernels.extend(interleaved.as_ref().map(|it| it as &dyn rt::Kernel));
        kernels.extend(shift.as_ref().map(|it| it as &dyn rt::Kernel));
        kernels.extend(stride.as_ref().map(|it| it as &dyn rt::Kernel));
        user(&kernels)
    }
}

impl Plan {
    /// Lends `user` what the generated `run` calls on long input.
    pub(crate) fn with_tuned<T>(&self, user: impl FnOnce(&rt::Tuned<'_>) -> T) -> T {
        let skip = self
            .tuning
            .skip
            .as_ref()
            .map(|it| rt::Skip { starts: it.starts.load(), ranges: &it.ranges });
        self.tuning.ascii.with(|kernels| {
            let ascii = rt::AsciiOnly {
                states: self.state_count + 1,
                least: self.tuning.least_ascii_stretch(),
                kernels,
            };
            self.tuning.general.with(|general| {
                let (table, kernels) =
                    (self.table.load(), [&[&ascii as &dyn rt::Kernel], general].concat());
                user(&rt::Tuned {
                    table: &table,
                    plain: &|state, input| table.run(state, input),
                    kernels: &kernels,
                    skip,
                })
            })
        })
    }
}
