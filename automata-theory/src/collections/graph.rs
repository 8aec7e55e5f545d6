//! The walks that the stages need, over any graph whose nodes are numbered from 0.

/// Calls its second argument with the target of each edge out of a node. Edges may repeat.
pub type Successors<'a> = &'a dyn Fn(usize, &mut dyn FnMut(usize));

/// The nodes that `starts` can reach, themselves included, breadth-first.
pub fn breadth_first(nodes: usize, starts: &[usize], successors: Successors<'_>) -> Vec<usize> {
    search(nodes, starts, successors).0
}

/// For each node, whether `starts` can reach it.
pub fn reachable(nodes: usize, starts: &[usize], successors: Successors<'_>) -> Vec<bool> {
    search(nodes, starts, successors).1
}

fn search(nodes: usize, starts: &[usize], successors: Successors<'_>) -> (Vec<usize>, Vec<bool>) {
    let (mut found, mut is_found) = (Vec::new(), vec![false; nodes]);
    let mut add = |node: usize, found: &mut Vec<usize>| {
        if !std::mem::replace(&mut is_found[node], true) {
            found.push(node);
        }
    };
    for &start in starts {
        add(start, &mut found);
    }
    let mut done = 0;
    while let Some(&node) = found.get(done) {
        successors(node, &mut |target| add(target, &mut found));
        done += 1;
    }
    (found, is_found)
}

/// The nodes, each before its successors, by Kahn's algorithm. Those on a cycle or after one are
/// left out.
pub fn topological(nodes: usize, successors: Successors<'_>) -> Vec<usize> {
    let mut incoming = vec![0usize; nodes];
    for node in 0..nodes {
        successors(node, &mut |target| incoming[target] += 1);
    }
    let mut order = Vec::with_capacity(nodes);
    order.extend((0..nodes).filter(|&node| incoming[node] == 0));
    let mut done = 0;
    while let Some(&node) = order.get(done) {
        successors(node, &mut |target| {
            incoming[target] -= 1;
            if incoming[target] == 0 {
                order.push(target);
            }
        });
        done += 1;
    }
    order
}

/// Every node, each after those that it `uses` and otherwise in order, by a depth-first walk. Where
/// that cannot be, the second list has for a node the one that it uses and that leads back to it.
pub fn dependencies_first(uses: &[Vec<usize>]) -> (Vec<usize>, Vec<Option<usize>>) {
    let (mut order, mut cyclic) = (Vec::new(), vec![None; uses.len()]);
    let (mut is_entered, mut is_left) = (vec![false; uses.len()], vec![false; uses.len()]);
    for root in 0..uses.len() {
        let mut path = Vec::new();
        if !std::mem::replace(&mut is_entered[root], true) {
            path.push((root, 0));
        }
        while let Some((node, next)) = path.pop() {
            let Some(&used) = uses[node].get(next) else {
                is_left[node] = true;
                order.push(node);
                continue;
            };
            path.push((node, next + 1));
            if !std::mem::replace(&mut is_entered[used], true) {
                path.push((used, 0));
            } else if !is_left[used] {
                cyclic[node] = cyclic[node].or(Some(used));
            }
        }
    }
    (order, cyclic)
}

#[test]
fn a_cycle_hides_what_follows_it_from_the_order_alone() {
    let edges: [&[usize]; 6] = [&[2, 1, 1], &[2], &[3], &[4], &[3, 5], &[]];
    let successors: Successors<'_> = &|node, visit| edges[node].iter().for_each(|&to| visit(to));
    assert_eq!(topological(6, successors), [0, 1, 2]);
    assert_eq!(breadth_first(6, &[0], successors), [0, 2, 1, 3, 4, 5]);
    assert_eq!(reachable(6, &[4], successors), [false, false, false, true, true, true]);
}
