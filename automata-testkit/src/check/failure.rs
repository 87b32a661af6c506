//! What the checks give back when a minimizer fails them.

use std::fmt;

use super::inputs::Input;
use crate::oracle::Fault;

/// A minimizer's fault, with a smallest input that shows it: the first that failed, shrunk until no
/// move, start or accepting mark can go. `Display` and `Debug` both write it out in full.
#[derive(Clone)]
pub struct Failure {
    text: String,
    call: Option<Box<Call>>,
}

#[derive(Clone)]
struct Call {
    /// The minimizer's place among those under trial. Names need not differ.
    index: usize,
    input: Input,
    fault: Fault,
}

impl Failure {
    pub(super) fn new(index: usize, name: &str, input: Input, fault: Fault) -> Self {
        let text = format!("{name}: {fault}, on this {input}");
        Self { text, call: Some(Box::new(Call { index, input, fault })) }
    }

    pub(super) fn without_input(text: String) -> Self {
        Self { text, call: None }
    }

    pub(super) fn call(&self) -> Option<(usize, &Input)> {
        self.call.as_ref().map(|call| (call.index, &call.input))
    }

    /// The input that fails. There is none if only a published count was missed.
    pub fn input(&self) -> Option<&Input> {
        self.call.as_ref().map(|call| &call.input)
    }

    /// What goes wrong on the [input](Self::input).
    pub fn fault(&self) -> Option<&Fault> {
        self.call.as_ref().map(|call| &call.fault)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// `unwrap` and `?` in `main` print this.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Failure {}
