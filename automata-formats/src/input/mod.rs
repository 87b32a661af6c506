//! What the readers share.

pub(crate) mod chunks;
pub(crate) mod draft;
pub(crate) mod guards;
pub(crate) mod labels;
pub(crate) mod machine;
pub(crate) mod options;
pub(crate) mod reading;
pub(crate) mod spare;
pub(crate) mod text;
pub(crate) mod tracks;
pub(crate) mod window;

pub(crate) use reading::Reading;
