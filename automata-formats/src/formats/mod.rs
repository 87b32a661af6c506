//! A module for each format, which gives its `CODEC`. None knows the list of formats.

pub(crate) mod aalpy;
pub(crate) mod att;
pub(crate) mod ba;
pub(crate) mod csv;
pub(crate) mod dot;
pub(crate) mod jff;
pub(crate) mod json;
pub(crate) mod kiss2;
pub(crate) mod markdown;
pub(crate) mod mata;
pub(crate) mod mona;
pub(crate) mod regex;
pub(crate) mod svg;
pub(crate) mod table;
pub(crate) mod tikz;
pub(crate) mod timbuk;
pub(crate) mod tsv;
pub(crate) mod walnut;
pub(crate) mod words;
