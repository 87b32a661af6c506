//! The regression checks: every minimizer against oracles, published counts, bounds and limits.

mod bounds;
mod families;
mod fingerprints;
mod large;
mod limits;
mod oracle;
mod pattern;
mod properties;
mod regexes;
mod sketch;
mod support;
#[path = "../../../minimize-auto/tests/auto/tables.rs"]
mod tables;
mod wrong;
