//! Tests of the public interface.

mod alphabet;
mod budget;
mod dfa;
mod kernels;
mod machine;
mod matcher;
mod naming;
mod nfa;
mod operations;
mod showing;
mod support;
mod toolkit;
mod tracks;
mod utf8;
mod words;
