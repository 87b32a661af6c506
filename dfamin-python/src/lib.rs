//! `dfamin._native`, the private half of the Python package. It converts values and holds no algorithm.
//! `python/dfamin/_native.pyi` gives its types, and the modules beside that file are what users call.

mod arrays;
mod automaton;
mod build;
mod errors;
mod input;
mod job;
mod minimizers;
mod scanner;
mod symbols;
mod words;

#[pyo3::pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        arrays::{byte_table, from_arrays, to_arrays},
        automaton::Automaton,
        build::{build, build_machine},
        input::{generate, grade, parse, read, regex},
        minimizers::{check, compare},
        scanner::{Scanner, Tokens},
        words::{Words, count, sample},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::job::forgo_global_pool();
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
