//! What the readers share.

pub(crate) mod chunks;
pub(crate) mod collect;
pub(crate) mod draft;
pub(crate) mod file;
pub(crate) mod guards;
pub(crate) mod labels;
pub(crate) mod options;
mod reading;
pub(crate) mod sections;
pub(crate) mod spare;
pub(crate) mod text;
pub(crate) mod tracks;
pub(crate) mod window;

pub(crate) use automata_core::letters;
pub(crate) use reading::Reading;
