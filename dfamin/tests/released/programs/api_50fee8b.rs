//! Written by `scripts/released-api`. If this stops compiling, mend the library and not this file.
#![allow(warnings, clippy::all)]
mod automata_core_Alphabet {
    fn new(labels: impl std::iter::IntoIterator<Item = impl std::convert::Into<automata_core::Symbol>>) -> automata_core::Result<automata_core::Alphabet> { automata_core::Alphabet::new(labels) }
    fn symbols<'s>(this: &'s automata_core::Alphabet) -> &'s [automata_core::Symbol] { automata_core::Alphabet::symbols(this) }
    fn len(this: &automata_core::Alphabet) -> usize { automata_core::Alphabet::len(this) }
    fn is_empty(this: &automata_core::Alphabet) -> bool { automata_core::Alphabet::is_empty(this) }
    fn find(this: &automata_core::Alphabet, name: &str) -> std::option::Option<automata_core::SymbolId> { automata_core::Alphabet::find(this, name) }
    fn find_char(this: &automata_core::Alphabet, c: char) -> std::option::Option<automata_core::SymbolId> { automata_core::Alphabet::find_char(this, c) }
    fn union(this: &automata_core::Alphabet, other: &automata_core::Alphabet, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Alphabet> { automata_core::Alphabet::union(this, other, budget) }
    fn traits() where
        automata_core::Alphabet: std::clone::Clone,
        automata_core::Alphabet: std::cmp::Eq,
        automata_core::Alphabet: std::cmp::PartialEq,
        automata_core::Alphabet: std::default::Default,
        automata_core::Alphabet: std::fmt::Debug,
        automata_core::Alphabet: std::marker::Send,
        automata_core::Alphabet: std::marker::Sync,
        automata_core::Alphabet: std::marker::Unpin,
        automata_core::Alphabet: std::panic::RefUnwindSafe,
        automata_core::Alphabet: std::panic::UnwindSafe,
    {}
}
mod automata_core_CharSet {
    fn from_ranges(ranges: impl std::iter::IntoIterator<Item = (char,char,)>) -> automata_core::CharSet { automata_core::CharSet::from_ranges(ranges) }
    fn all() -> automata_core::CharSet { automata_core::CharSet::all() }
    fn ranges<'s>(this: &'s automata_core::CharSet) -> &'s [(char,char,)] { automata_core::CharSet::ranges(this) }
    fn chars<'s>(this: &'s automata_core::CharSet) -> impl std::iter::Iterator<Item = char> + 's { automata_core::CharSet::chars(this) }
    fn len(this: &automata_core::CharSet) -> usize { automata_core::CharSet::len(this) }
    fn is_empty(this: &automata_core::CharSet) -> bool { automata_core::CharSet::is_empty(this) }
    fn contains(this: &automata_core::CharSet, c: char) -> bool { automata_core::CharSet::contains(this, c) }
    fn complement(this: &automata_core::CharSet) -> automata_core::CharSet { automata_core::CharSet::complement(this) }
    fn traits() where
        automata_core::CharSet: std::clone::Clone,
        automata_core::CharSet: std::cmp::Eq,
        automata_core::CharSet: std::cmp::Ord,
        automata_core::CharSet: std::cmp::PartialEq,
        automata_core::CharSet: std::cmp::PartialOrd,
        automata_core::CharSet: std::convert::From<char>,
        automata_core::CharSet: std::default::Default,
        automata_core::CharSet: std::fmt::Debug,
        automata_core::CharSet: std::hash::Hash,
        automata_core::CharSet: std::marker::Send,
        automata_core::CharSet: std::marker::Sync,
        automata_core::CharSet: std::marker::Unpin,
        automata_core::CharSet: std::panic::RefUnwindSafe,
        automata_core::CharSet: std::panic::UnwindSafe,
        automata_core::Symbol: std::convert::From<automata_core::CharSet>,
    {}
}
mod automata_core_Symbol {
    fn as_chars<'s>(this: &'s automata_core::Symbol) -> std::option::Option<&'s automata_core::CharSet> { automata_core::Symbol::as_chars(this) }
    fn as_name<'s>(this: &'s automata_core::Symbol) -> std::option::Option<&'s str> { automata_core::Symbol::as_name(this) }
    fn as_char(this: &automata_core::Symbol) -> std::option::Option<char> { automata_core::Symbol::as_char(this) }
    fn traits() where
        automata_core::Symbol: std::clone::Clone,
        automata_core::Symbol: std::cmp::Eq,
        automata_core::Symbol: std::cmp::Ord,
        automata_core::Symbol: std::cmp::PartialEq,
        automata_core::Symbol: std::cmp::PartialOrd,
        automata_core::Symbol: std::convert::From<&'static str>,
        automata_core::Symbol: std::convert::From<automata_core::CharSet>,
        automata_core::Symbol: std::convert::From<char>,
        automata_core::Symbol: std::fmt::Debug,
        automata_core::Symbol: std::hash::Hash,
        automata_core::Symbol: std::marker::Send,
        automata_core::Symbol: std::marker::Sync,
        automata_core::Symbol: std::marker::Unpin,
        automata_core::Symbol: std::panic::RefUnwindSafe,
        automata_core::Symbol: std::panic::UnwindSafe,
    {}
}
mod automata_core_Budget {
    fn unlimited() -> automata_core::Budget { automata_core::Budget::unlimited() }
    fn with_max_states(this: automata_core::Budget, states: usize) -> automata_core::Budget { automata_core::Budget::with_max_states(this, states) }
    fn with_max_bytes(this: automata_core::Budget, bytes: usize) -> automata_core::Budget { automata_core::Budget::with_max_bytes(this, bytes) }
    fn with_timeout(this: automata_core::Budget, timeout: std::time::Duration) -> automata_core::Budget { automata_core::Budget::with_timeout(this, timeout) }
    fn with_cancel(this: automata_core::Budget, flag: std::sync::Arc<std::sync::atomic::AtomicBool>) -> automata_core::Budget { automata_core::Budget::with_cancel(this, flag) }
    fn with_progress(this: automata_core::Budget, callback: impl std::ops::Fn(&automata_core::Progress) + std::marker::Send + std::marker::Sync + 'static) -> automata_core::Budget { automata_core::Budget::with_progress(this, callback) }
    fn peak_bytes(this: &automata_core::Budget) -> usize { automata_core::Budget::peak_bytes(this) }
    fn meter<'s>(this: &'s automata_core::Budget, stage: &'static str) -> automata_core::Meter<'s> { automata_core::Budget::meter(this, stage) }
    fn traits() where
        automata_core::Budget: std::clone::Clone,
        automata_core::Budget: std::default::Default,
        automata_core::Budget: std::fmt::Debug,
        automata_core::Budget: std::marker::Send,
        automata_core::Budget: std::marker::Sync,
        automata_core::Budget: std::marker::Unpin,
    {}
}
mod automata_core_Meter {
    fn tick<'b>(this: &mut automata_core::Meter<'b>, work: usize) -> automata_core::Result<()> { automata_core::Meter::tick(this, work) }
    fn count_states<'b>(this: &mut automata_core::Meter<'b>, states: usize) -> automata_core::Result<()> { automata_core::Meter::count_states(this, states) }
    fn charge<'b>(this: &mut automata_core::Meter<'b>, bytes: usize) -> automata_core::Result<()> { automata_core::Meter::charge(this, bytes) }
    fn release<'b>(this: &mut automata_core::Meter<'b>, bytes: usize) { automata_core::Meter::release(this, bytes) }
    fn traits() where
        automata_core::Meter<'static >: std::fmt::Debug,
        automata_core::Meter<'static >: std::marker::Send,
        automata_core::Meter<'static >: std::marker::Sync,
        automata_core::Meter<'static >: std::marker::Unpin,
        automata_core::Meter<'static >: std::ops::Drop,
    {}
}
mod automata_core_Progress {
    fn field_stage(it: automata_core::Progress) -> &'static str { it.stage }
    fn field_states(it: automata_core::Progress) -> usize { it.states }
    fn field_bytes(it: automata_core::Progress) -> usize { it.bytes }
    fn traits() where
        automata_core::Progress: std::clone::Clone,
        automata_core::Progress: std::fmt::Debug,
        automata_core::Progress: std::marker::Copy,
        automata_core::Progress: std::marker::Send,
        automata_core::Progress: std::marker::Sync,
        automata_core::Progress: std::marker::Unpin,
        automata_core::Progress: std::panic::RefUnwindSafe,
        automata_core::Progress: std::panic::UnwindSafe,
    {}
}
mod automata_core_Fingerprint {
    fn traits() where
        automata_core::Fingerprint: std::clone::Clone,
        automata_core::Fingerprint: std::cmp::Eq,
        automata_core::Fingerprint: std::cmp::PartialEq,
        automata_core::Fingerprint: std::fmt::Debug,
        automata_core::Fingerprint: std::fmt::Display,
        automata_core::Fingerprint: std::hash::Hash,
        automata_core::Fingerprint: std::marker::Copy,
        automata_core::Fingerprint: std::marker::Send,
        automata_core::Fingerprint: std::marker::Sync,
        automata_core::Fingerprint: std::marker::Unpin,
        automata_core::Fingerprint: std::panic::RefUnwindSafe,
        automata_core::Fingerprint: std::panic::UnwindSafe,
    {}
}
mod automata_core_Dfa {
    fn canonical(this: &automata_core::Dfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Dfa> { automata_core::Dfa::canonical(this, budget) }
    fn quotient(this: &automata_core::Dfa, blocks: &[u32], budget: &automata_core::Budget) -> automata_core::Result<automata_core::Dfa> { automata_core::Dfa::quotient(this, blocks, budget) }
    fn is_complete(this: &automata_core::Dfa) -> bool { automata_core::Dfa::is_complete(this) }
    fn complete_state_count(this: &automata_core::Dfa) -> usize { automata_core::Dfa::complete_state_count(this) }
    fn complete(this: &automata_core::Dfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Dfa> { automata_core::Dfa::complete(this, budget) }
    fn empty(alphabet: automata_core::Alphabet) -> automata_core::Dfa { automata_core::Dfa::empty(alphabet) }
    fn alphabet<'s>(this: &'s automata_core::Dfa) -> &'s automata_core::Alphabet { automata_core::Dfa::alphabet(this) }
    fn state_count(this: &automata_core::Dfa) -> usize { automata_core::Dfa::state_count(this) }
    fn transition_count(this: &automata_core::Dfa) -> usize { automata_core::Dfa::transition_count(this) }
    fn accepting_count(this: &automata_core::Dfa) -> usize { automata_core::Dfa::accepting_count(this) }
    fn start(this: &automata_core::Dfa) -> std::option::Option<automata_core::StateId> { automata_core::Dfa::start(this) }
    fn is_accepting(this: &automata_core::Dfa, state: automata_core::StateId) -> bool { automata_core::Dfa::is_accepting(this, state) }
    fn tag(this: &automata_core::Dfa, state: automata_core::StateId) -> std::option::Option<automata_core::Tag> { automata_core::Dfa::tag(this, state) }
    fn has_tags(this: &automata_core::Dfa) -> bool { automata_core::Dfa::has_tags(this) }
    fn next(this: &automata_core::Dfa, state: automata_core::StateId, symbol: automata_core::SymbolId) -> std::option::Option<automata_core::StateId> { automata_core::Dfa::next(this, state, symbol) }
    fn moves<'s>(this: &'s automata_core::Dfa, state: automata_core::StateId) -> impl std::iter::Iterator<Item = (automata_core::SymbolId,automata_core::StateId,)> + 's { automata_core::Dfa::moves(this, state) }
    fn run(this: &automata_core::Dfa, word: impl std::iter::IntoIterator<Item = automata_core::SymbolId>) -> std::option::Option<automata_core::StateId> { automata_core::Dfa::run(this, word) }
    fn accepts(this: &automata_core::Dfa, word: impl std::iter::IntoIterator<Item = automata_core::SymbolId>) -> bool { automata_core::Dfa::accepts(this, word) }
    fn accepts_str(this: &automata_core::Dfa, text: &str) -> bool { automata_core::Dfa::accepts_str(this, text) }
    fn to_nfa(this: &automata_core::Dfa) -> automata_core::Nfa { automata_core::Dfa::to_nfa(this) }
    fn bytes(this: &automata_core::Dfa) -> usize { automata_core::Dfa::bytes(this) }
    fn complement(this: &automata_core::Dfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Dfa> { automata_core::Dfa::complement(this, budget) }
    fn to_regex(this: &automata_core::Dfa, syntax: automata_core::Syntax, method: automata_core::RegexMethod, budget: &automata_core::Budget) -> automata_core::Result<std::string::String> { automata_core::Dfa::to_regex(this, syntax, method, budget) }
    fn traits() where
        automata_core::Dfa: std::clone::Clone,
        automata_core::Dfa: std::cmp::Eq,
        automata_core::Dfa: std::cmp::PartialEq,
        automata_core::Dfa: std::fmt::Debug,
        automata_core::Dfa: std::marker::Send,
        automata_core::Dfa: std::marker::Sync,
        automata_core::Dfa: std::marker::Unpin,
        automata_core::Dfa: std::panic::RefUnwindSafe,
        automata_core::Dfa: std::panic::UnwindSafe,
        automata_core::Nfa: std::convert::From<automata_core::Dfa>,
    {}
}
mod automata_core_DfaBuilder {
    fn new<'b>(alphabet: automata_core::Alphabet, budget: &'b automata_core::Budget) -> automata_core::DfaBuilder<'b> { automata_core::DfaBuilder::new(alphabet, budget) }
    fn add_state<'b>(this: &mut automata_core::DfaBuilder<'b>, accepting: bool, moves: impl std::iter::IntoIterator<Item = (automata_core::SymbolId,automata_core::StateId,)>) -> automata_core::Result<automata_core::StateId> { automata_core::DfaBuilder::add_state(this, accepting, moves) }
    fn add_tagged_state<'b>(this: &mut automata_core::DfaBuilder<'b>, tag: automata_core::Tag, moves: impl std::iter::IntoIterator<Item = (automata_core::SymbolId,automata_core::StateId,)>) -> automata_core::Result<automata_core::StateId> { automata_core::DfaBuilder::add_tagged_state(this, tag, moves) }
    fn build<'b>(this: automata_core::DfaBuilder<'b>) -> automata_core::Result<automata_core::Dfa> { automata_core::DfaBuilder::build(this) }
    fn traits() where
        automata_core::DfaBuilder<'static >: std::fmt::Debug,
        automata_core::DfaBuilder<'static >: std::marker::Send,
        automata_core::DfaBuilder<'static >: std::marker::Sync,
        automata_core::DfaBuilder<'static >: std::marker::Unpin,
    {}
}
mod automata_core_Error {
    fn variants(it: automata_core::Error) { match it {
        automata_core::Error::Limit { 0: _0 } => { let _: automata_core::LimitError = _0; }
        automata_core::Error::Cancelled {  } => { }
        automata_core::Error::Invalid { 0: _0 } => { let _: std::string::String = _0; }
        automata_core::Error::Unsupported { 0: _0 } => { let _: std::string::String = _0; }
        automata_core::Error::Regex { position: _position, cause: _cause, .. } => { let _: usize = _position; let _: std::string::String = _cause; }
        _ => {} } }
    fn traits() where
        automata_core::Error: std::clone::Clone,
        automata_core::Error: std::cmp::Eq,
        automata_core::Error: std::cmp::PartialEq,
        automata_core::Error: std::convert::From<automata_core::LimitError>,
        automata_core::Error: std::error::Error,
        automata_core::Error: std::fmt::Debug,
        automata_core::Error: std::fmt::Display,
        automata_core::Error: std::marker::Send,
        automata_core::Error: std::marker::Sync,
        automata_core::Error: std::marker::Unpin,
        automata_core::Error: std::panic::RefUnwindSafe,
        automata_core::Error: std::panic::UnwindSafe,
    {}
}
mod automata_core_LimitError {
    fn field_stage(it: automata_core::LimitError) -> &'static str { it.stage }
    fn field_resource(it: automata_core::LimitError) -> automata_core::Resource { it.resource }
    fn field_amount(it: automata_core::LimitError) -> u64 { it.amount }
    fn field_limit(it: automata_core::LimitError) -> u64 { it.limit }
    fn field_states(it: automata_core::LimitError) -> u64 { it.states }
    fn traits() where
        automata_core::Error: std::convert::From<automata_core::LimitError>,
        automata_core::LimitError: std::clone::Clone,
        automata_core::LimitError: std::cmp::Eq,
        automata_core::LimitError: std::cmp::PartialEq,
        automata_core::LimitError: std::error::Error,
        automata_core::LimitError: std::fmt::Debug,
        automata_core::LimitError: std::fmt::Display,
        automata_core::LimitError: std::marker::Send,
        automata_core::LimitError: std::marker::Sync,
        automata_core::LimitError: std::marker::Unpin,
        automata_core::LimitError: std::panic::RefUnwindSafe,
        automata_core::LimitError: std::panic::UnwindSafe,
    {}
}
mod automata_core_Resource {
    fn variants(it: automata_core::Resource) { match it {
        automata_core::Resource::States {  } => { }
        automata_core::Resource::Memory {  } => { }
        automata_core::Resource::Time {  } => { }
        automata_core::Resource::Ids {  } => { }
        _ => {} } }
    fn traits() where
        automata_core::Resource: std::clone::Clone,
        automata_core::Resource: std::cmp::Eq,
        automata_core::Resource: std::cmp::PartialEq,
        automata_core::Resource: std::fmt::Debug,
        automata_core::Resource: std::hash::Hash,
        automata_core::Resource: std::marker::Copy,
        automata_core::Resource: std::marker::Send,
        automata_core::Resource: std::marker::Sync,
        automata_core::Resource: std::marker::Unpin,
        automata_core::Resource: std::panic::RefUnwindSafe,
        automata_core::Resource: std::panic::UnwindSafe,
    {}
}
mod automata_core_Result {
    fn alias<T, E>(it: automata_core::Result<T, E>) -> std::result::Result<T, E> { it }
}
mod automata_core_Minimized {
    fn new(algorithm: &str, dfa: automata_core::Dfa) -> automata_core::Minimized { automata_core::Minimized::new(algorithm, dfa) }
    fn with_work(this: automata_core::Minimized, counter: &'static str, count: u64) -> automata_core::Minimized { automata_core::Minimized::with_work(this, counter, count) }
    fn dfa<'s>(this: &'s automata_core::Minimized) -> &'s automata_core::Dfa { automata_core::Minimized::dfa(this) }
    fn into_dfa(this: automata_core::Minimized) -> automata_core::Dfa { automata_core::Minimized::into_dfa(this) }
    fn algorithm<'s>(this: &'s automata_core::Minimized) -> &'s str { automata_core::Minimized::algorithm(this) }
    fn work<'s>(this: &'s automata_core::Minimized) -> &'s [(&'static str,u64,)] { automata_core::Minimized::work(this) }
    fn count(this: &automata_core::Minimized, counter: &str) -> std::option::Option<u64> { automata_core::Minimized::count(this, counter) }
    fn fingerprint(this: &automata_core::Minimized) -> automata_core::Fingerprint { automata_core::Minimized::fingerprint(this) }
    fn traits() where
        automata_core::Minimized: std::clone::Clone,
        automata_core::Minimized: std::fmt::Debug,
        automata_core::Minimized: std::marker::Send,
        automata_core::Minimized: std::marker::Sync,
        automata_core::Minimized: std::marker::Unpin,
        automata_core::Minimized: std::panic::RefUnwindSafe,
        automata_core::Minimized: std::panic::UnwindSafe,
    {}
}
mod automata_core_Minimizer {
    fn name<'s>(this: &'s (dyn automata_core::Minimizer + 'static)) -> &'s str { automata_core::Minimizer::name(this) }
    fn minimize(this: &(dyn automata_core::Minimizer + 'static), dfa: &automata_core::Dfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Minimized> { automata_core::Minimizer::minimize(this, dfa, budget) }
    fn minimize_nfa(this: &(dyn automata_core::Minimizer + 'static), nfa: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Minimized> { automata_core::Minimizer::minimize_nfa(this, nfa, budget) }
    struct Least; impl automata_core::Minimizer for Least {
        fn name(self: &Self) -> &str { unreachable!() }
        fn minimize(self: &Self, dfa: &automata_core::Dfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Minimized> { unreachable!() }
    }
    struct Most; impl automata_core::Minimizer for Most {
        fn name(self: &Self) -> &str { unreachable!() }
        fn minimize(self: &Self, dfa: &automata_core::Dfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Minimized> { unreachable!() }
        fn minimize_nfa(self: &Self, nfa: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Minimized> { unreachable!() }
    }
}
mod automata_core_Label {
    const EPSILON: automata_core::Label = automata_core::Label::EPSILON;
    fn traits() where
        automata_core::Label: std::clone::Clone,
        automata_core::Label: std::cmp::Eq,
        automata_core::Label: std::cmp::PartialEq,
        automata_core::Label: std::fmt::Debug,
        automata_core::Label: std::hash::Hash,
        automata_core::Label: std::marker::Copy,
        automata_core::Label: std::marker::Send,
        automata_core::Label: std::marker::Sync,
        automata_core::Label: std::marker::Unpin,
        automata_core::Label: std::panic::RefUnwindSafe,
        automata_core::Label: std::panic::UnwindSafe,
    {}
}
mod automata_core_Nfa {
    fn reverse(this: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { automata_core::Nfa::reverse(this, budget) }
    fn trim(this: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { automata_core::Nfa::trim(this, budget) }
    fn widen(this: &automata_core::Nfa, other: &automata_core::Alphabet, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { automata_core::Nfa::widen(this, other, budget) }
    fn alphabet<'s>(this: &'s automata_core::Nfa) -> &'s automata_core::Alphabet { automata_core::Nfa::alphabet(this) }
    fn state_count(this: &automata_core::Nfa) -> usize { automata_core::Nfa::state_count(this) }
    fn transition_count(this: &automata_core::Nfa) -> usize { automata_core::Nfa::transition_count(this) }
    fn accepting_count(this: &automata_core::Nfa) -> usize { automata_core::Nfa::accepting_count(this) }
    fn starts<'s>(this: &'s automata_core::Nfa) -> &'s [automata_core::StateId] { automata_core::Nfa::starts(this) }
    fn is_accepting(this: &automata_core::Nfa, state: automata_core::StateId) -> bool { automata_core::Nfa::is_accepting(this, state) }
    fn tag(this: &automata_core::Nfa, state: automata_core::StateId) -> std::option::Option<automata_core::Tag> { automata_core::Nfa::tag(this, state) }
    fn has_tags(this: &automata_core::Nfa) -> bool { automata_core::Nfa::has_tags(this) }
    fn state_name<'s>(this: &'s automata_core::Nfa, state: automata_core::StateId) -> std::borrow::Cow<'s, str> { automata_core::Nfa::state_name(this, state) }
    fn moves<'s>(this: &'s automata_core::Nfa, state: automata_core::StateId) -> impl std::iter::Iterator<Item = (std::option::Option<automata_core::SymbolId>,automata_core::StateId,)> + 's { automata_core::Nfa::moves(this, state) }
    fn is_deterministic(this: &automata_core::Nfa) -> bool { automata_core::Nfa::is_deterministic(this) }
    fn closure(this: &automata_core::Nfa, states: &[automata_core::StateId]) -> std::vec::Vec<automata_core::StateId> { automata_core::Nfa::closure(this, states) }
    fn step(this: &automata_core::Nfa, states: &[automata_core::StateId], symbol: automata_core::SymbolId) -> std::vec::Vec<automata_core::StateId> { automata_core::Nfa::step(this, states, symbol) }
    fn accepts(this: &automata_core::Nfa, word: impl std::iter::IntoIterator<Item = automata_core::SymbolId>) -> bool { automata_core::Nfa::accepts(this, word) }
    fn accepts_str(this: &automata_core::Nfa, text: &str) -> bool { automata_core::Nfa::accepts_str(this, text) }
    fn bytes(this: &automata_core::Nfa) -> usize { automata_core::Nfa::bytes(this) }
    fn union(this: &automata_core::Nfa, other: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { automata_core::Nfa::union(this, other, budget) }
    fn intersection(this: &automata_core::Nfa, other: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { automata_core::Nfa::intersection(this, other, budget) }
    fn difference(this: &automata_core::Nfa, other: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { automata_core::Nfa::difference(this, other, budget) }
    fn shortest_outside(this: &automata_core::Nfa, other: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<std::option::Option<std::vec::Vec<std::string::String>>> { automata_core::Nfa::shortest_outside(this, other, budget) }
    fn shortest_difference(this: &automata_core::Nfa, other: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<std::option::Option<std::vec::Vec<std::string::String>>> { automata_core::Nfa::shortest_difference(this, other, budget) }
    fn shortest_word(this: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<std::option::Option<std::vec::Vec<std::string::String>>> { automata_core::Nfa::shortest_word(this, budget) }
    fn is_finite(this: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<bool> { automata_core::Nfa::is_finite(this, budget) }
    fn is_complete(this: &automata_core::Nfa) -> bool { automata_core::Nfa::is_complete(this) }
    fn determinize(this: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Dfa> { automata_core::Nfa::determinize(this, budget) }
    fn as_dfa(this: &automata_core::Nfa, budget: &automata_core::Budget) -> automata_core::Result<std::option::Option<automata_core::Dfa>> { automata_core::Nfa::as_dfa(this, budget) }
    fn traits() where
        automata_core::Nfa: std::clone::Clone,
        automata_core::Nfa: std::cmp::Eq,
        automata_core::Nfa: std::cmp::PartialEq,
        automata_core::Nfa: std::convert::From<automata_core::Dfa>,
        automata_core::Nfa: std::fmt::Debug,
        automata_core::Nfa: std::marker::Send,
        automata_core::Nfa: std::marker::Sync,
        automata_core::Nfa: std::marker::Unpin,
        automata_core::Nfa: std::panic::RefUnwindSafe,
        automata_core::Nfa: std::panic::UnwindSafe,
    {}
}
mod automata_core_NfaBuilder {
    fn new() -> automata_core::NfaBuilder { automata_core::NfaBuilder::new() }
    fn add_state(this: &mut automata_core::NfaBuilder) -> automata_core::StateId { automata_core::NfaBuilder::add_state(this) }
    fn add_states(this: &mut automata_core::NfaBuilder, count: usize) -> automata_core::StateId { automata_core::NfaBuilder::add_states(this, count) }
    fn state_count(this: &automata_core::NfaBuilder) -> usize { automata_core::NfaBuilder::state_count(this) }
    fn label(this: &mut automata_core::NfaBuilder, symbol: impl std::convert::Into<automata_core::Symbol>) -> automata_core::Label { automata_core::NfaBuilder::label(this, symbol) }
    fn add_move<'s>(this: &'s mut automata_core::NfaBuilder, source: automata_core::StateId, label: automata_core::Label, target: automata_core::StateId) -> &'s mut automata_core::NfaBuilder { automata_core::NfaBuilder::add_move(this, source, label, target) }
    fn add_start<'s>(this: &'s mut automata_core::NfaBuilder, state: automata_core::StateId) -> &'s mut automata_core::NfaBuilder { automata_core::NfaBuilder::add_start(this, state) }
    fn accept<'s>(this: &'s mut automata_core::NfaBuilder, state: automata_core::StateId) -> &'s mut automata_core::NfaBuilder { automata_core::NfaBuilder::accept(this, state) }
    fn accept_tagged<'s>(this: &'s mut automata_core::NfaBuilder, state: automata_core::StateId, tag: automata_core::Tag) -> &'s mut automata_core::NfaBuilder { automata_core::NfaBuilder::accept_tagged(this, state, tag) }
    fn name_states<'s>(this: &'s mut automata_core::NfaBuilder, names: impl std::iter::IntoIterator<Item = impl std::convert::AsRef<str>>) -> &'s mut automata_core::NfaBuilder { automata_core::NfaBuilder::name_states(this, names) }
    fn build(this: automata_core::NfaBuilder, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { automata_core::NfaBuilder::build(this, budget) }
    fn traits() where
        automata_core::NfaBuilder: std::clone::Clone,
        automata_core::NfaBuilder: std::default::Default,
        automata_core::NfaBuilder: std::fmt::Debug,
        automata_core::NfaBuilder: std::marker::Send,
        automata_core::NfaBuilder: std::marker::Sync,
        automata_core::NfaBuilder: std::marker::Unpin,
        automata_core::NfaBuilder: std::panic::RefUnwindSafe,
        automata_core::NfaBuilder: std::panic::UnwindSafe,
    {}
}
mod automata_core_RegexMethod {
    fn variants(it: automata_core::RegexMethod) { match it {
        automata_core::RegexMethod::Elimination {  } => { }
        automata_core::RegexMethod::Kleene {  } => { }
        _ => {} } }
    fn traits() where
        automata_core::RegexMethod: std::clone::Clone,
        automata_core::RegexMethod: std::cmp::Eq,
        automata_core::RegexMethod: std::cmp::PartialEq,
        automata_core::RegexMethod: std::default::Default,
        automata_core::RegexMethod: std::fmt::Debug,
        automata_core::RegexMethod: std::marker::Copy,
        automata_core::RegexMethod: std::marker::Send,
        automata_core::RegexMethod: std::marker::Sync,
        automata_core::RegexMethod: std::marker::Unpin,
        automata_core::RegexMethod: std::panic::RefUnwindSafe,
        automata_core::RegexMethod: std::panic::UnwindSafe,
    {}
}
mod automata_core_Regex {
    fn parse(pattern: &str) -> automata_core::Result<automata_core::Regex> { automata_core::Regex::parse(pattern) }
    fn parse_in(pattern: &str, syntax: automata_core::Syntax, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Regex> { automata_core::Regex::parse_in(pattern, syntax, budget) }
    fn warnings<'s>(this: &'s automata_core::Regex) -> &'s [std::string::String] { automata_core::Regex::warnings(this) }
    fn to_nfa(this: &automata_core::Regex, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { automata_core::Regex::to_nfa(this, budget) }
    fn to_nfa_over(this: &automata_core::Regex, alphabet: &automata_core::Alphabet, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { automata_core::Regex::to_nfa_over(this, alphabet, budget) }
    fn traits() where
        automata_core::Regex: std::clone::Clone,
        automata_core::Regex: std::fmt::Debug,
        automata_core::Regex: std::marker::Send,
        automata_core::Regex: std::marker::Sync,
        automata_core::Regex: std::marker::Unpin,
        automata_core::Regex: std::panic::RefUnwindSafe,
        automata_core::Regex: std::panic::UnwindSafe,
    {}
}
mod automata_core_Syntax {
    fn variants(it: automata_core::Syntax) { match it {
        automata_core::Syntax::Rust {  } => { }
        automata_core::Syntax::Textbook {  } => { }
        _ => {} } }
    fn traits() where
        automata_core::Syntax: std::clone::Clone,
        automata_core::Syntax: std::cmp::Eq,
        automata_core::Syntax: std::cmp::PartialEq,
        automata_core::Syntax: std::default::Default,
        automata_core::Syntax: std::fmt::Debug,
        automata_core::Syntax: std::marker::Copy,
        automata_core::Syntax: std::marker::Send,
        automata_core::Syntax: std::marker::Sync,
        automata_core::Syntax: std::marker::Unpin,
        automata_core::Syntax: std::panic::RefUnwindSafe,
        automata_core::Syntax: std::panic::UnwindSafe,
    {}
}
mod automata_core_StateId {
    fn alias(it: automata_core::StateId) -> u32 { it }
}
mod automata_core_SymbolId {
    fn alias(it: automata_core::SymbolId) -> u32 { it }
}
mod automata_core_Tag {
    fn alias(it: automata_core::Tag) -> u16 { it }
}
mod automata_explain_Explanation {
    fn of(nfa: &automata_core::Nfa, input: &str, algorithm: &str, budget: &automata_core::Budget) -> automata_core::Result<automata_explain::Explanation> { automata_explain::Explanation::of(nfa, input, algorithm, budget) }
    fn minimal<'s>(this: &'s automata_explain::Explanation) -> &'s automata_core::Minimized { automata_explain::Explanation::minimal(this) }
    fn to_text(this: &automata_explain::Explanation) -> std::string::String { automata_explain::Explanation::to_text(this) }
    fn to_html(this: &automata_explain::Explanation) -> std::string::String { automata_explain::Explanation::to_html(this) }
    fn traits() where
        automata_explain::Explanation: std::fmt::Debug,
        automata_explain::Explanation: std::marker::Send,
        automata_explain::Explanation: std::marker::Sync,
        automata_explain::Explanation: std::marker::Unpin,
        automata_explain::Explanation: std::panic::RefUnwindSafe,
        automata_explain::Explanation: std::panic::UnwindSafe,
    {}
}
mod automata_formats_Error {
    fn variants(it: automata_formats::Error) { match it {
        automata_formats::Error::Core { 0: _0 } => { let _: automata_core::Error = _0; }
        automata_formats::Error::Io { 0: _0 } => { let _: std::io::Error = _0; }
        automata_formats::Error::Malformed { name: _name, line: _line, cause: _cause, .. } => { let _: std::string::String = _name; let _: std::option::Option<usize> = _line; let _: std::string::String = _cause; }
        automata_formats::Error::Unwritable { format: _format, cause: _cause, .. } => { let _: automata_formats::Format = _format; let _: std::string::String = _cause; }
        automata_formats::Error::UnknownFormat { 0: _0 } => { let _: std::string::String = _0; }
        _ => {} } }
    fn traits() where
        automata_formats::Error: std::convert::From<automata_core::Error>,
        automata_formats::Error: std::convert::From<std::io::Error>,
        automata_formats::Error: std::error::Error,
        automata_formats::Error: std::fmt::Debug,
        automata_formats::Error: std::fmt::Display,
        automata_formats::Error: std::marker::Send,
        automata_formats::Error: std::marker::Sync,
        automata_formats::Error: std::marker::Unpin,
    {}
}
mod automata_formats_Format {
    fn variants(it: automata_formats::Format) { match it {
        automata_formats::Format::Table {  } => { }
        automata_formats::Format::Csv {  } => { }
        automata_formats::Format::Json {  } => { }
        automata_formats::Format::Att {  } => { }
        automata_formats::Format::Ba {  } => { }
        automata_formats::Format::Mata {  } => { }
        automata_formats::Format::Timbuk {  } => { }
        automata_formats::Format::Jff {  } => { }
        automata_formats::Format::Dot {  } => { }
        automata_formats::Format::Words {  } => { }
        automata_formats::Format::Svg {  } => { }
        automata_formats::Format::Tikz {  } => { }
        _ => {} } }
    const ALL: &[automata_formats::Format] = automata_formats::Format::ALL;
    fn from_path(path: impl std::convert::AsRef<std::path::Path>) -> std::option::Option<automata_formats::Format> { automata_formats::Format::from_path(path) }
    fn name(this: automata_formats::Format) -> &'static str { automata_formats::Format::name(this) }
    fn is_readable(this: automata_formats::Format) -> bool { automata_formats::Format::is_readable(this) }
    fn traits() where
        automata_formats::Format: std::clone::Clone,
        automata_formats::Format: std::cmp::Eq,
        automata_formats::Format: std::cmp::PartialEq,
        automata_formats::Format: std::fmt::Debug,
        automata_formats::Format: std::fmt::Display,
        automata_formats::Format: std::hash::Hash,
        automata_formats::Format: std::marker::Copy,
        automata_formats::Format: std::marker::Send,
        automata_formats::Format: std::marker::Sync,
        automata_formats::Format: std::marker::Unpin,
        automata_formats::Format: std::panic::RefUnwindSafe,
        automata_formats::Format: std::panic::UnwindSafe,
        automata_formats::Format: std::str::FromStr<Err = automata_formats::Error>,
    {}
}
mod automata_formats_ReadOptions {
    fn new() -> automata_formats::ReadOptions { automata_formats::ReadOptions::new() }
    fn with_format(this: automata_formats::ReadOptions, format: automata_formats::Format) -> automata_formats::ReadOptions { automata_formats::ReadOptions::with_format(this, format) }
    fn with_section(this: automata_formats::ReadOptions, number: usize) -> automata_formats::ReadOptions { automata_formats::ReadOptions::with_section(this, number) }
    fn with_split_labels(this: automata_formats::ReadOptions, split_labels: bool) -> automata_formats::ReadOptions { automata_formats::ReadOptions::with_split_labels(this, split_labels) }
    fn with_start(this: automata_formats::ReadOptions, state: impl std::convert::Into<std::string::String>) -> automata_formats::ReadOptions { automata_formats::ReadOptions::with_start(this, state) }
    fn with_acceptor(this: automata_formats::ReadOptions, acceptor: bool) -> automata_formats::ReadOptions { automata_formats::ReadOptions::with_acceptor(this, acceptor) }
    fn with_epsilon(this: automata_formats::ReadOptions, label: impl std::convert::Into<std::string::String>) -> automata_formats::ReadOptions { automata_formats::ReadOptions::with_epsilon(this, label) }
    fn with_symbols(this: automata_formats::ReadOptions, path: impl std::convert::Into<std::path::PathBuf>) -> automata_formats::ReadOptions { automata_formats::ReadOptions::with_symbols(this, path) }
    fn with_projection(this: automata_formats::ReadOptions, side: automata_formats::Side) -> automata_formats::ReadOptions { automata_formats::ReadOptions::with_projection(this, side) }
    fn traits() where
        automata_formats::ReadOptions: std::clone::Clone,
        automata_formats::ReadOptions: std::default::Default,
        automata_formats::ReadOptions: std::fmt::Debug,
        automata_formats::ReadOptions: std::marker::Send,
        automata_formats::ReadOptions: std::marker::Sync,
        automata_formats::ReadOptions: std::marker::Unpin,
        automata_formats::ReadOptions: std::panic::RefUnwindSafe,
        automata_formats::ReadOptions: std::panic::UnwindSafe,
    {}
}
mod automata_formats_Side {
    fn variants(it: automata_formats::Side) { match it {
        automata_formats::Side::Input {  } => { }
        automata_formats::Side::Output {  } => { }
        _ => {} } }
    fn traits() where
        automata_formats::Side: std::clone::Clone,
        automata_formats::Side: std::cmp::Eq,
        automata_formats::Side: std::cmp::PartialEq,
        automata_formats::Side: std::fmt::Debug,
        automata_formats::Side: std::marker::Copy,
        automata_formats::Side: std::marker::Send,
        automata_formats::Side: std::marker::Sync,
        automata_formats::Side: std::marker::Unpin,
        automata_formats::Side: std::panic::RefUnwindSafe,
        automata_formats::Side: std::panic::UnwindSafe,
    {}
}
mod automata_formats_write {
    fn write(nfa: &automata_core::Nfa, format: automata_formats::Format, sink: &mut dyn std::io::Write, budget: &automata_core::Budget) -> std::result::Result<(), automata_formats::Error> { automata_formats::write(nfa, format, sink, budget) }
}
mod automata_formats_Loaded {
    fn nfa<'s>(this: &'s automata_formats::Loaded) -> &'s automata_core::Nfa { automata_formats::Loaded::nfa(this) }
    fn into_nfa(this: automata_formats::Loaded) -> automata_core::Nfa { automata_formats::Loaded::into_nfa(this) }
    fn format(this: &automata_formats::Loaded) -> automata_formats::Format { automata_formats::Loaded::format(this) }
    fn warnings<'s>(this: &'s automata_formats::Loaded) -> &'s [std::string::String] { automata_formats::Loaded::warnings(this) }
    fn traits() where
        automata_formats::Loaded: std::clone::Clone,
        automata_formats::Loaded: std::fmt::Debug,
        automata_formats::Loaded: std::marker::Send,
        automata_formats::Loaded: std::marker::Sync,
        automata_formats::Loaded: std::marker::Unpin,
        automata_formats::Loaded: std::panic::RefUnwindSafe,
        automata_formats::Loaded: std::panic::UnwindSafe,
    {}
}
mod automata_formats_read_bytes {
    fn read_bytes(bytes: &[u8], name: &str, options: &automata_formats::ReadOptions, budget: &automata_core::Budget) -> std::result::Result<automata_formats::Loaded, automata_formats::Error> { automata_formats::read_bytes(bytes, name, options, budget) }
}
mod automata_formats_read_path {
    fn read_path(path: &std::path::Path, options: &automata_formats::ReadOptions, budget: &automata_core::Budget) -> std::result::Result<automata_formats::Loaded, automata_formats::Error> { automata_formats::read_path(path, options, budget) }
}
mod automata_scanner_Language {
    fn variants(it: automata_scanner::Language) { match it {
        automata_scanner::Language::Rust {  } => { }
        automata_scanner::Language::C {  } => { }
        _ => {} } }
    fn traits() where
        automata_scanner::Language: std::clone::Clone,
        automata_scanner::Language: std::cmp::Eq,
        automata_scanner::Language: std::cmp::PartialEq,
        automata_scanner::Language: std::fmt::Debug,
        automata_scanner::Language: std::marker::Copy,
        automata_scanner::Language: std::marker::Send,
        automata_scanner::Language: std::marker::Sync,
        automata_scanner::Language: std::marker::Unpin,
        automata_scanner::Language: std::panic::RefUnwindSafe,
        automata_scanner::Language: std::panic::UnwindSafe,
    {}
}
mod automata_scanner_Error {
    fn variants(it: automata_scanner::Error) { match it {
        automata_scanner::Error::Core { 0: _0 } => { let _: automata_core::Error = _0; }
        automata_scanner::Error::Rules { line: _line, cause: _cause, .. } => { let _: std::option::Option<usize> = _line; let _: std::string::String = _cause; }
        _ => {} } }
    fn traits() where
        automata_scanner::Error: std::convert::From<automata_core::Error>,
        automata_scanner::Error: std::error::Error,
        automata_scanner::Error: std::fmt::Debug,
        automata_scanner::Error: std::fmt::Display,
        automata_scanner::Error: std::marker::Send,
        automata_scanner::Error: std::marker::Sync,
        automata_scanner::Error: std::marker::Unpin,
        automata_scanner::Error: std::panic::RefUnwindSafe,
        automata_scanner::Error: std::panic::UnwindSafe,
    {}
}
mod automata_scanner_ScanError {
    fn field_offset(it: automata_scanner::ScanError) -> usize { it.offset }
    fn field_line(it: automata_scanner::ScanError) -> usize { it.line }
    fn field_column(it: automata_scanner::ScanError) -> usize { it.column }
    fn traits() where
        automata_scanner::ScanError: std::clone::Clone,
        automata_scanner::ScanError: std::cmp::Eq,
        automata_scanner::ScanError: std::cmp::PartialEq,
        automata_scanner::ScanError: std::error::Error,
        automata_scanner::ScanError: std::fmt::Debug,
        automata_scanner::ScanError: std::fmt::Display,
        automata_scanner::ScanError: std::marker::Send,
        automata_scanner::ScanError: std::marker::Sync,
        automata_scanner::ScanError: std::marker::Unpin,
        automata_scanner::ScanError: std::panic::RefUnwindSafe,
        automata_scanner::ScanError: std::panic::UnwindSafe,
    {}
}
mod automata_scanner_Rules {
    fn new() -> automata_scanner::Rules { automata_scanner::Rules::new() }
    fn define(this: automata_scanner::Rules, name: &str, pattern: &str) -> automata_scanner::Rules { automata_scanner::Rules::define(this, name, pattern) }
    fn rule(this: automata_scanner::Rules, name: &str, pattern: &str) -> automata_scanner::Rules { automata_scanner::Rules::rule(this, name, pattern) }
    fn skip(this: automata_scanner::Rules, name: &str, pattern: &str) -> automata_scanner::Rules { automata_scanner::Rules::skip(this, name, pattern) }
    fn from_toml(text: &str) -> std::result::Result<automata_scanner::Rules, automata_scanner::Error> { automata_scanner::Rules::from_toml(text) }
    fn traits() where
        automata_scanner::Rules: std::clone::Clone,
        automata_scanner::Rules: std::default::Default,
        automata_scanner::Rules: std::fmt::Debug,
        automata_scanner::Rules: std::marker::Send,
        automata_scanner::Rules: std::marker::Sync,
        automata_scanner::Rules: std::marker::Unpin,
        automata_scanner::Rules: std::panic::RefUnwindSafe,
        automata_scanner::Rules: std::panic::UnwindSafe,
    {}
}
mod automata_scanner_Scanner {
    fn new(rules: &automata_scanner::Rules, budget: &automata_core::Budget) -> std::result::Result<automata_scanner::Scanner, automata_scanner::Error> { automata_scanner::Scanner::new(rules, budget) }
    fn warnings<'s>(this: &'s automata_scanner::Scanner) -> &'s [std::string::String] { automata_scanner::Scanner::warnings(this) }
    fn name<'s>(this: &'s automata_scanner::Scanner, rule: usize) -> &'s str { automata_scanner::Scanner::name(this, rule) }
    fn dfa<'s>(this: &'s automata_scanner::Scanner) -> &'s automata_core::Dfa { automata_scanner::Scanner::dfa(this) }
    fn tokens<'a>(this: &'a automata_scanner::Scanner, text: &'a [u8]) -> automata_scanner::Tokens<'a> { automata_scanner::Scanner::tokens(this, text) }
    fn table(this: &automata_scanner::Scanner, budget: &automata_core::Budget) -> std::result::Result<std::string::String, automata_scanner::Error> { automata_scanner::Scanner::table(this, budget) }
    fn emit(this: &automata_scanner::Scanner, language: automata_scanner::Language, budget: &automata_core::Budget) -> std::result::Result<std::string::String, automata_scanner::Error> { automata_scanner::Scanner::emit(this, language, budget) }
    fn traits() where
        automata_scanner::Scanner: std::clone::Clone,
        automata_scanner::Scanner: std::fmt::Debug,
        automata_scanner::Scanner: std::marker::Send,
        automata_scanner::Scanner: std::marker::Sync,
        automata_scanner::Scanner: std::marker::Unpin,
        automata_scanner::Scanner: std::panic::RefUnwindSafe,
        automata_scanner::Scanner: std::panic::UnwindSafe,
    {}
}
mod automata_scanner_Token {
    fn rule(this: &automata_scanner::Token) -> usize { automata_scanner::Token::rule(this) }
    fn span(this: &automata_scanner::Token) -> std::ops::Range<usize> { automata_scanner::Token::span(this) }
    fn traits() where
        automata_scanner::Token: std::clone::Clone,
        automata_scanner::Token: std::cmp::Eq,
        automata_scanner::Token: std::cmp::PartialEq,
        automata_scanner::Token: std::fmt::Debug,
        automata_scanner::Token: std::hash::Hash,
        automata_scanner::Token: std::marker::Copy,
        automata_scanner::Token: std::marker::Send,
        automata_scanner::Token: std::marker::Sync,
        automata_scanner::Token: std::marker::Unpin,
        automata_scanner::Token: std::panic::RefUnwindSafe,
        automata_scanner::Token: std::panic::UnwindSafe,
    {}
}
mod automata_scanner_Tokens {
    fn traits() where
        automata_scanner::Tokens<'static >: std::iter::Iterator<Item = std::result::Result<automata_scanner::Token, automata_scanner::ScanError>>,
        automata_scanner::Tokens<'static >: std::marker::Send,
        automata_scanner::Tokens<'static >: std::marker::Sync,
        automata_scanner::Tokens<'static >: std::marker::Unpin,
        automata_scanner::Tokens<'static >: std::panic::RefUnwindSafe,
        automata_scanner::Tokens<'static >: std::panic::UnwindSafe,
    {}
}
mod bench_harness_Comparison {
    fn rows<'s>(this: &'s bench_harness::Comparison) -> &'s [bench_harness::Row] { bench_harness::Comparison::rows(this) }
    fn finished<'s>(this: &'s bench_harness::Comparison) -> impl std::iter::Iterator<Item = &'s automata_core::Minimized> { bench_harness::Comparison::finished(this) }
    fn agree(this: &bench_harness::Comparison) -> bool { bench_harness::Comparison::agree(this) }
    fn traits() where
        bench_harness::Comparison: std::clone::Clone,
        bench_harness::Comparison: std::fmt::Debug,
        bench_harness::Comparison: std::marker::Send,
        bench_harness::Comparison: std::marker::Sync,
        bench_harness::Comparison: std::marker::Unpin,
        bench_harness::Comparison: std::panic::RefUnwindSafe,
        bench_harness::Comparison: std::panic::UnwindSafe,
    {}
}
mod bench_harness_Row {
    fn name<'s>(this: &'s bench_harness::Row) -> &'s str { bench_harness::Row::name(this) }
    fn time(this: &bench_harness::Row) -> std::time::Duration { bench_harness::Row::time(this) }
    fn peak_bytes(this: &bench_harness::Row) -> usize { bench_harness::Row::peak_bytes(this) }
    fn result<'s>(this: &'s bench_harness::Row) -> std::result::Result<&'s automata_core::Minimized, &'s automata_core::Error> { bench_harness::Row::result(this) }
    fn traits() where
        bench_harness::Row: std::clone::Clone,
        bench_harness::Row: std::fmt::Debug,
        bench_harness::Row: std::marker::Send,
        bench_harness::Row: std::marker::Sync,
        bench_harness::Row: std::marker::Unpin,
        bench_harness::Row: std::panic::RefUnwindSafe,
        bench_harness::Row: std::panic::UnwindSafe,
    {}
}
mod bench_harness_compare {
    fn compare(nfa: &automata_core::Nfa, minimizers: &[&dyn automata_core::Minimizer], budget: &automata_core::Budget) -> bench_harness::Comparison { bench_harness::compare(nfa, minimizers, budget) }
}
mod bench_harness_Experiment {
    fn new() -> bench_harness::Experiment { bench_harness::Experiment::new() }
    fn with_minimizer(this: bench_harness::Experiment, minimizer: impl automata_core::Minimizer + 'static) -> bench_harness::Experiment { bench_harness::Experiment::with_minimizer(this, minimizer) }
    fn with_shard(this: bench_harness::Experiment, index: u32, count: u32) -> bench_harness::Experiment { bench_harness::Experiment::with_shard(this, index, count) }
    fn with_workers(this: bench_harness::Experiment, workers: usize) -> bench_harness::Experiment { bench_harness::Experiment::with_workers(this, workers) }
    fn run(this: &bench_harness::Experiment, spec: impl std::convert::AsRef<std::path::Path>, folder: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<bench_harness::Outcome, bench_harness::StudyError> { bench_harness::Experiment::run(this, spec, folder) }
    fn traits() where
        bench_harness::Experiment: std::clone::Clone,
        bench_harness::Experiment: std::default::Default,
        bench_harness::Experiment: std::marker::Send,
        bench_harness::Experiment: std::marker::Sync,
        bench_harness::Experiment: std::marker::Unpin,
    {}
}
mod bench_harness_Outcome {
    fn field_samples(it: bench_harness::Outcome) -> u64 { it.samples }
    fn field_resumed(it: bench_harness::Outcome) -> u64 { it.resumed }
    fn field_finished(it: bench_harness::Outcome) -> u64 { it.finished }
    fn field_crashed(it: bench_harness::Outcome) -> u64 { it.crashed }
    fn field_skipped(it: bench_harness::Outcome) -> u64 { it.skipped }
    fn field_warnings(it: bench_harness::Outcome) -> std::vec::Vec<std::string::String> { it.warnings }
    fn traits() where
        bench_harness::Outcome: std::clone::Clone,
        bench_harness::Outcome: std::fmt::Debug,
        bench_harness::Outcome: std::marker::Send,
        bench_harness::Outcome: std::marker::Sync,
        bench_harness::Outcome: std::marker::Unpin,
        bench_harness::Outcome: std::panic::RefUnwindSafe,
        bench_harness::Outcome: std::panic::UnwindSafe,
    {}
}
mod bench_harness_Report {
    fn from_folders(folders: &[impl std::convert::AsRef<std::path::Path>]) -> std::result::Result<bench_harness::Report, bench_harness::StudyError> { bench_harness::Report::from_folders(folders) }
    fn with_baseline(this: bench_harness::Report, baseline: &bench_harness::Report) -> std::result::Result<bench_harness::Report, bench_harness::StudyError> { bench_harness::Report::with_baseline(this, baseline) }
    fn warnings(this: &bench_harness::Report) -> std::vec::Vec<std::string::String> { bench_harness::Report::warnings(this) }
    fn disagreements(this: &bench_harness::Report) -> std::vec::Vec<std::string::String> { bench_harness::Report::disagreements(this) }
    fn slowdowns(this: &bench_harness::Report) -> std::vec::Vec<std::string::String> { bench_harness::Report::slowdowns(this) }
    fn changed_fingerprints(this: &bench_harness::Report) -> std::vec::Vec<std::string::String> { bench_harness::Report::changed_fingerprints(this) }
    fn write(this: &bench_harness::Report, folder: impl std::convert::AsRef<std::path::Path>) -> std::result::Result<std::path::PathBuf, bench_harness::StudyError> { bench_harness::Report::write(this, folder) }
    fn traits() where
        bench_harness::Report: std::marker::Send,
        bench_harness::Report: std::marker::Sync,
        bench_harness::Report: std::marker::Unpin,
        bench_harness::Report: std::panic::RefUnwindSafe,
        bench_harness::Report: std::panic::UnwindSafe,
    {}
}
mod bench_harness_StudyError {
    fn variants(it: bench_harness::StudyError) { match it {
        bench_harness::StudyError::Invalid { 0: _0 } => { let _: std::string::String = _0; }
        bench_harness::StudyError::Disagreement { cause: _cause, input: _input, .. } => { let _: std::string::String = _cause; let _: std::path::PathBuf = _input; }
        _ => {} } }
    fn traits() where
        bench_harness::StudyError: std::error::Error,
        bench_harness::StudyError: std::fmt::Debug,
        bench_harness::StudyError: std::fmt::Display,
        bench_harness::StudyError: std::marker::Send,
        bench_harness::StudyError: std::marker::Sync,
        bench_harness::StudyError: std::marker::Unpin,
        bench_harness::StudyError: std::panic::RefUnwindSafe,
        bench_harness::StudyError: std::panic::UnwindSafe,
    {}
}
mod bench_harness_Family {
    fn variants(it: bench_harness::Family) { match it {
        bench_harness::Family::NthFromLast {  } => { }
        bench_harness::Family::RandomDfa {  } => { }
        bench_harness::Family::RandomNfa {  } => { }
        bench_harness::Family::InflatedDfa {  } => { }
        bench_harness::Family::Fibonacci {  } => { }
        bench_harness::Family::DeBruijn {  } => { }
        bench_harness::Family::Chain {  } => { }
        bench_harness::Family::MeyerFischer {  } => { }
        bench_harness::Family::Reversal {  } => { }
        bench_harness::Family::Divisibility {  } => { }
        _ => {} } }
    const ALL: &[bench_harness::Family] = bench_harness::Family::ALL;
    fn name(this: bench_harness::Family) -> &'static str { bench_harness::Family::name(this) }
    fn traits() where
        bench_harness::Family: std::clone::Clone,
        bench_harness::Family: std::cmp::Eq,
        bench_harness::Family: std::cmp::PartialEq,
        bench_harness::Family: std::fmt::Debug,
        bench_harness::Family: std::fmt::Display,
        bench_harness::Family: std::hash::Hash,
        bench_harness::Family: std::marker::Copy,
        bench_harness::Family: std::marker::Send,
        bench_harness::Family: std::marker::Sync,
        bench_harness::Family: std::marker::Unpin,
        bench_harness::Family: std::panic::RefUnwindSafe,
        bench_harness::Family: std::panic::UnwindSafe,
        bench_harness::Family: std::str::FromStr<Err = automata_core::Error>,
    {}
}
mod bench_harness_Instance {
    fn new(family: bench_harness::Family, n: usize) -> bench_harness::Instance { bench_harness::Instance::new(family, n) }
    fn with_k(this: bench_harness::Instance, k: usize) -> bench_harness::Instance { bench_harness::Instance::with_k(this, k) }
    fn with_seed(this: bench_harness::Instance, seed: u64) -> bench_harness::Instance { bench_harness::Instance::with_seed(this, seed) }
    fn with_tolerance(this: bench_harness::Instance, tolerance: f64) -> bench_harness::Instance { bench_harness::Instance::with_tolerance(this, tolerance) }
    fn with_density(this: bench_harness::Instance, density: f64) -> bench_harness::Instance { bench_harness::Instance::with_density(this, density) }
    fn with_accepting(this: bench_harness::Instance, accepting: f64) -> bench_harness::Instance { bench_harness::Instance::with_accepting(this, accepting) }
    fn generate(this: &bench_harness::Instance, budget: &automata_core::Budget) -> automata_core::Result<automata_core::Nfa> { bench_harness::Instance::generate(this, budget) }
    fn traits() where
        bench_harness::Instance: std::clone::Clone,
        bench_harness::Instance: std::cmp::PartialEq,
        bench_harness::Instance: std::fmt::Debug,
        bench_harness::Instance: std::marker::Send,
        bench_harness::Instance: std::marker::Sync,
        bench_harness::Instance: std::marker::Unpin,
        bench_harness::Instance: std::panic::RefUnwindSafe,
        bench_harness::Instance: std::panic::UnwindSafe,
    {}
}
mod minimize_antichain_Antichain {
    fn new() -> minimize_antichain::Antichain { minimize_antichain::Antichain::new() }
    fn traits() where
        minimize_antichain::Antichain: automata_core::Minimizer,
        minimize_antichain::Antichain: std::clone::Clone,
        minimize_antichain::Antichain: std::default::Default,
        minimize_antichain::Antichain: std::fmt::Debug,
        minimize_antichain::Antichain: std::marker::Copy,
        minimize_antichain::Antichain: std::marker::Send,
        minimize_antichain::Antichain: std::marker::Sync,
        minimize_antichain::Antichain: std::marker::Unpin,
        minimize_antichain::Antichain: std::panic::RefUnwindSafe,
        minimize_antichain::Antichain: std::panic::UnwindSafe,
    {}
}
mod minimize_auto_minimizers {
    fn minimizers() -> std::vec::Vec<std::boxed::Box<dyn automata_core::Minimizer>> { minimize_auto::minimizers() }
}
mod minimize_auto_by_name {
    fn by_name(name: &str) -> std::option::Option<std::boxed::Box<dyn automata_core::Minimizer>> { minimize_auto::by_name(name) }
}
mod minimize_auto_Auto {
    fn new() -> minimize_auto::Auto { minimize_auto::Auto::new() }
    fn traits() where
        minimize_auto::Auto: automata_core::Minimizer,
        minimize_auto::Auto: std::clone::Clone,
        minimize_auto::Auto: std::default::Default,
        minimize_auto::Auto: std::fmt::Debug,
        minimize_auto::Auto: std::marker::Copy,
        minimize_auto::Auto: std::marker::Send,
        minimize_auto::Auto: std::marker::Sync,
        minimize_auto::Auto: std::marker::Unpin,
        minimize_auto::Auto: std::panic::RefUnwindSafe,
        minimize_auto::Auto: std::panic::UnwindSafe,
    {}
}
mod minimize_brzozowski_Brzozowski {
    fn new() -> minimize_brzozowski::Brzozowski { minimize_brzozowski::Brzozowski::new() }
    fn traits() where
        minimize_brzozowski::Brzozowski: automata_core::Minimizer,
        minimize_brzozowski::Brzozowski: std::clone::Clone,
        minimize_brzozowski::Brzozowski: std::default::Default,
        minimize_brzozowski::Brzozowski: std::fmt::Debug,
        minimize_brzozowski::Brzozowski: std::marker::Copy,
        minimize_brzozowski::Brzozowski: std::marker::Send,
        minimize_brzozowski::Brzozowski: std::marker::Sync,
        minimize_brzozowski::Brzozowski: std::marker::Unpin,
        minimize_brzozowski::Brzozowski: std::panic::RefUnwindSafe,
        minimize_brzozowski::Brzozowski: std::panic::UnwindSafe,
    {}
}
mod minimize_hopcroft_Worklist {
    fn variants(it: minimize_hopcroft::Worklist) { match it {
        minimize_hopcroft::Worklist::Queue {  } => { }
        minimize_hopcroft::Worklist::Stack {  } => { }
        _ => {} } }
    fn traits() where
        minimize_hopcroft::Worklist: std::clone::Clone,
        minimize_hopcroft::Worklist: std::cmp::Eq,
        minimize_hopcroft::Worklist: std::cmp::PartialEq,
        minimize_hopcroft::Worklist: std::default::Default,
        minimize_hopcroft::Worklist: std::fmt::Debug,
        minimize_hopcroft::Worklist: std::marker::Copy,
        minimize_hopcroft::Worklist: std::marker::Send,
        minimize_hopcroft::Worklist: std::marker::Sync,
        minimize_hopcroft::Worklist: std::marker::Unpin,
        minimize_hopcroft::Worklist: std::panic::RefUnwindSafe,
        minimize_hopcroft::Worklist: std::panic::UnwindSafe,
    {}
}
mod minimize_hopcroft_Hopcroft {
    fn new() -> minimize_hopcroft::Hopcroft { minimize_hopcroft::Hopcroft::new() }
    fn with_worklist(this: minimize_hopcroft::Hopcroft, worklist: minimize_hopcroft::Worklist) -> minimize_hopcroft::Hopcroft { minimize_hopcroft::Hopcroft::with_worklist(this, worklist) }
    fn traits() where
        minimize_hopcroft::Hopcroft: automata_core::Minimizer,
        minimize_hopcroft::Hopcroft: std::clone::Clone,
        minimize_hopcroft::Hopcroft: std::default::Default,
        minimize_hopcroft::Hopcroft: std::fmt::Debug,
        minimize_hopcroft::Hopcroft: std::marker::Copy,
        minimize_hopcroft::Hopcroft: std::marker::Send,
        minimize_hopcroft::Hopcroft: std::marker::Sync,
        minimize_hopcroft::Hopcroft: std::marker::Unpin,
        minimize_hopcroft::Hopcroft: std::panic::RefUnwindSafe,
        minimize_hopcroft::Hopcroft: std::panic::UnwindSafe,
    {}
}
mod minimize_moore_Moore {
    fn new() -> minimize_moore::Moore { minimize_moore::Moore::new() }
    fn traits() where
        minimize_moore::Moore: automata_core::Minimizer,
        minimize_moore::Moore: std::clone::Clone,
        minimize_moore::Moore: std::default::Default,
        minimize_moore::Moore: std::fmt::Debug,
        minimize_moore::Moore: std::marker::Copy,
        minimize_moore::Moore: std::marker::Send,
        minimize_moore::Moore: std::marker::Sync,
        minimize_moore::Moore: std::marker::Unpin,
        minimize_moore::Moore: std::panic::RefUnwindSafe,
        minimize_moore::Moore: std::panic::UnwindSafe,
    {}
}
mod minimize_moore_Table {
    fn new() -> minimize_moore::Table { minimize_moore::Table::new() }
    fn traits() where
        minimize_moore::Table: automata_core::Minimizer,
        minimize_moore::Table: std::clone::Clone,
        minimize_moore::Table: std::default::Default,
        minimize_moore::Table: std::fmt::Debug,
        minimize_moore::Table: std::marker::Copy,
        minimize_moore::Table: std::marker::Send,
        minimize_moore::Table: std::marker::Sync,
        minimize_moore::Table: std::marker::Unpin,
        minimize_moore::Table: std::panic::RefUnwindSafe,
        minimize_moore::Table: std::panic::UnwindSafe,
    {}
}
