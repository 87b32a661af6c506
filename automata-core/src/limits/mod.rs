//! What a computation may spend, and how it keeps to that.

mod budget;
mod meter;
mod stretches;
mod supervisor;

pub use budget::{Budget, Progress};
pub use meter::Meter;
pub(crate) use stretches::in_stretches;
pub use supervisor::{Order, Supervisor};
