//! Disjoint sets, as a forest in which each node knows its parent.

/// The root of the tree that holds `node`. Halves the path on its way up.
#[inline]
pub fn root(parents: &mut [u32], mut node: usize) -> usize {
    while parents[node] as usize != node {
        parents[node] = parents[parents[node] as usize];
        node = parents[node] as usize;
    }
    node
}
