//! What a computation may spend, and how it keeps to that.

mod budget;
mod given;
mod lower_bound;
mod meter;
mod supervisor;
pub mod units;

pub use budget::{Budget, Progress};
pub use given::Limits;
pub use lower_bound::LowerBound;
pub use meter::Meter;
pub(crate) use meter::in_stretches;
pub use supervisor::{Order, Supervisor};
