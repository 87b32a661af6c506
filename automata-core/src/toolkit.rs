//! Parts for writing a minimizer of your own.

pub use crate::dfa::canonical::without_dead_moves;
pub use crate::reduce::{Reduced, without_epsilon};
pub use crate::subset::{Members, subsets};
