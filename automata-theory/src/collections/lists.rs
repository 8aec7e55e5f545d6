//! Collecting and sorting, in forms that are quick to compile.
//!
//! Every user of the macros builds this crate. `collect` instantiates a dozen functions for each
//! type of iterator, and `sort_by_key` a whole sorting algorithm for each closure.

pub trait CollectVec: Iterator + Sized {
    /// `collect` into a `Vec`, which instantiates only `next`.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// A stable sort, least key first.
pub fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> usize) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    permute(&keys, &mut |a, b| items.swap(a, b));
}

/// Makes the swaps that put `keys` in order.
fn permute(keys: &[usize], swap: &mut dyn FnMut(usize, usize)) {
    // The low half of each number is the place that its item comes from.
    let mut order = Vec::with_capacity(keys.len());
    for &key in keys {
        order.push((key as u128) << 64 | order.len() as u128);
    }
    order.sort_unstable();
    for first in 0..order.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut order[place], place as u128) as u64 as usize;
            if source == first {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[test]
fn sorting_agrees_with_the_stable_sort() {
    let mut rng = fastrand::Rng::with_seed(1);
    for length in 0..100 {
        let keys = [0, 1, 2, 3, 4, 5, usize::MAX];
        let mut items = (0..length).map(|place| (keys[rng.usize(..7)], place)).collect_vec();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        sort_by_number(&mut items, |item| item.0);
        assert_eq!(items, expected);
    }
}
