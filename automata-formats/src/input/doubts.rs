//! Warnings about places in a text, of which a file may give cause for thousands.

use super::reading::Reading;
use crate::error::line_at;

/// The first warning of each kind.
#[derive(Default)]
pub(crate) struct Doubts(Vec<Doubt>);

struct Doubt {
    kind: &'static str,
    offset: usize,
    message: String,
    others: usize,
}

impl Doubts {
    pub(crate) fn note(
        &mut self,
        kind: &'static str,
        offset: usize,
        message: impl FnOnce() -> String,
    ) {
        match self.0.iter_mut().find(|doubt| doubt.kind == kind) {
            Some(doubt) => doubt.others += 1,
            None => self.0.push(Doubt { kind, offset, message: message(), others: 0 }),
        }
    }

    pub(crate) fn report(self, text: &str, reading: &mut Reading) {
        for Doubt { offset, message, others, .. } in self.0 {
            let more = if others == 0 { String::new() } else { format!(" ({others} more alike)") };
            let line = line_at(text, offset);
            reading.warnings.push(format!("{}:{line}: {message}{more}", reading.name));
        }
    }
}
