//! A set of columns, a bit for each.

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct ColumnSet([u128; 4]);

impl ColumnSet {
    pub(super) const CAPACITY: usize = 512;
    pub(super) const ALL: Self = ColumnSet([u128::MAX; 4]);

    /// Those of so many `columns` that pass `test`.
    pub(super) fn of(columns: usize, test: &dyn Fn(usize) -> bool) -> Self {
        let mut set = Self::default();
        for column in 0..columns {
            set.0[column / 128] |= u128::from(test(column)) << (column % 128);
        }
        set
    }

    pub(super) fn single(column: usize) -> Self {
        let mut set = Self::default();
        set.0[column / 128] = 1 << (column % 128);
        set
    }

    pub(super) fn union(self, ColumnSet([e, f, g, h]): Self) -> Self {
        let [a, b, c, d] = self.0;
        ColumnSet([a | e, b | f, c | g, d | h])
    }

    pub(super) fn intersection(self, ColumnSet([e, f, g, h]): Self) -> Self {
        let [a, b, c, d] = self.0;
        ColumnSet([a & e, b & f, c & g, d & h])
    }

    /// Its members that are less than `end`.
    pub(super) fn below(mut self, end: usize) -> Vec<usize> {
        let mut members = Vec::new();
        for (index, word) in self.0.iter_mut().enumerate() {
            while *word != 0 && 128 * index + (word.trailing_zeros() as usize) < end {
                members.push(128 * index + word.trailing_zeros() as usize);
                *word &= *word - 1;
            }
        }
        members
    }
}
