//! What NFAs and DFAs are both made of, moves and verdicts, and the searches over those.

mod components;
mod forest;
mod moves;
mod reach;
mod verdict;

pub use components::for_each_component;
pub use forest::root;
pub use moves::{EPSILON, Moves, NONE, Rows};
pub use reach::live_states;
pub(crate) use reach::reachable_states;
pub use verdict::Verdict;
