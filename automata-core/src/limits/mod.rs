//! What a computation may spend, and how it keeps to that.

mod budget;
mod given;
mod meter;
mod stretches;
mod supervisor;
pub mod units;

pub use budget::{Budget, Progress};
pub use given::Limits;
pub use meter::Meter;
pub(crate) use stretches::in_stretches;
pub use supervisor::{Order, Supervisor};
