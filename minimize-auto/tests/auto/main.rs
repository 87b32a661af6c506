//! `auto` takes the route that suits each input, and gives what Hopcroft's algorithm gives.

mod checks;
mod incremental;
mod patterns;
mod portfolio;
mod reduce;
mod shapes;
mod tracks;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
