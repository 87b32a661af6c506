//! The regression checks: every minimizer against oracles, known sizes, bounds and limits.

mod bounds;
mod families;
mod fingerprints;
mod hopcroft;
mod large;
mod limits;
mod moore;
mod pattern;
mod preparation;
mod regexes;
mod sketch;
mod subsets;
mod support;
mod wrong;
