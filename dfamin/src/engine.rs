//! The calls of [`Automaton`], under a budget and by a chosen minimizer.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;
use std::{fmt, io};

use minimize_auto::with_bound;
use minimize_auto::{Auto, on_small_operands};

use crate::internal::file::write_whole;
use crate::origin::{Origin, Universe};
use crate::proofs::{Bound, Proved};
use crate::{
    Alphabet, Automaton, Budget, CharSet, Dfa, Fingerprint, Format, Minimized, Minimizer, Nfa,
    ReadOptions, RegexMethod, Result, Samples, Syntax, WordCount, Words, automata, formats,
};
use automata_core::Limits as Allowance;

type Binary<T> = fn(&Nfa, &Nfa, &Budget) -> automata::Result<T>;

/// A [`Budget`] and a [`Minimizer`]. Its methods do what those of [`Automaton`] do, and take the
/// options that those leave out.
///
/// ```
/// use dfamin::{Automaton, Budget, Engine, Error, minimizers::Hopcroft};
///
/// let engine = Engine::new()
///     .with_budget(Budget::unlimited().with_max_states(1000))
///     .with_minimizer(Box::new(Hopcroft::new()));
/// assert_eq!(engine.minimize(&Automaton::regex("[ab]*a[ab]{3}")?)?.state_count(), 16);
/// assert!(matches!(engine.minimize(&Automaton::regex("[ab]*a[ab]{30}")?), Err(Error::Limit(_))));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// A method fails as its namesake does, and also with [`Error::Limit`](crate::Error::Limit) or
/// [`Error::Cancelled`](crate::Error::Cancelled). All calls share the budget's one deadline.
#[derive(Clone)]
pub struct Engine {
    budget: Budget,
    minimizer: Arc<dyn Minimizer>,
}

impl Engine {
    /// Two thirds of the machine's or container's memory, no other limit, and the minimizer that
    /// chooses an algorithm for each input.
    pub fn new() -> Self {
        Self { budget: Allowance::default().budget(), minimizer: Arc::new(Auto::new()) }
    }

    /// Works under `budget`.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Minimizes results by one of the [`minimizers`](crate::minimizers), or by your own.
    #[must_use]
    pub fn with_minimizer(self, minimizer: Box<dyn Minimizer>) -> Self {
        Self { minimizer: minimizer.into(), ..self }
    }

    /// The budget, for calls to [`Nfa`], [`Dfa`] and the modules.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// See [`Automaton::minimize`].
    pub fn minimize(&self, automaton: &Automaton) -> Result<Automaton> {
        self.minimal(&automaton.nfa, automaton.origin.changed())
    }

    /// The minimal DFA with an account of the work: which algorithm found it, and its counters.
    pub fn minimized(&self, automaton: &Automaton) -> Result<Minimized> {
        Ok(self.run_minimizer(&automaton.nfa)?)
    }

    /// The minimal DFA. A proof that it is goes to `proof`.
    pub fn prove(&self, automaton: &Automaton, proof: impl io::Write) -> Result<Automaton> {
        let minimized = self.minimized(automaton)?;
        minimize_auto::proof::prove(&automaton.nfa, &minimized, proof, &self.budget)?;
        Ok(Automaton { nfa: minimized.into_dfa().into(), origin: automaton.origin.changed() })
    }

    /// The best lower bound on the minimal DFA's states that a search of about `time` can prove.
    pub fn bound(
        &self,
        automaton: &Automaton,
        time: Duration,
        proof: Option<&mut dyn io::Write>,
    ) -> Result<Bound> {
        Ok(minimize_auto::proof::bound(&automaton.nfa, time, proof, &self.budget)?)
    }

    /// Checks a proof about `input`, and that `result`, if there is one, is its minimal DFA. A proof
    /// that is wrong or damaged gives [`Error::Proof`](crate::Error::Proof).
    pub fn verify(
        &self,
        proof: impl io::Read,
        input: &Automaton,
        result: Option<&Automaton>,
    ) -> Result<Proved> {
        let result = result.map(|result| &result.nfa);
        Ok(automata_proof::verify(proof, &input.nfa, result, &self.budget)?)
    }

    /// See [`Automaton::to_dfa`].
    pub fn to_dfa(&self, automaton: &Automaton) -> Result<Dfa> {
        match automaton.nfa.as_dfa(&self.budget)? {
            Some(dfa) => Ok(dfa),
            None => Ok(automaton.nfa.determinize(&self.budget)?),
        }
    }

    /// See [`Automaton::fingerprint`].
    pub fn fingerprint(&self, automaton: &Automaton) -> Result<Fingerprint> {
        Ok(self.minimized(automaton)?.fingerprint())
    }

    /// Both automata over one alphabet, in which a witness of their difference is spelled.
    pub fn aligned(&self, a: &Automaton, b: &Automaton) -> Result<[Automaton; 2]> {
        let [left, right] = automata::on_one_alphabet(&a.nfa, &b.nfa, &self.budget)?;
        Ok([a.in_form(left), b.in_form(right)])
    }

    /// See [`Automaton::is_equivalent`].
    pub fn is_equivalent(&self, a: &Automaton, b: &Automaton) -> Result<bool> {
        Ok(self.shortest_difference(a, b)?.is_none())
    }

    /// See [`Automaton::is_subset`].
    pub fn is_subset(&self, a: &Automaton, b: &Automaton) -> Result<bool> {
        Ok(self.shortest_outside(a, b)?.is_none())
    }

    /// See [`Automaton::shortest_difference`].
    pub fn shortest_difference(&self, a: &Automaton, b: &Automaton) -> Result<Option<Vec<String>>> {
        Ok(self.on_both(a, b, Nfa::shortest_difference)?.0)
    }

    /// See [`Automaton::shortest_outside`].
    pub fn shortest_outside(&self, a: &Automaton, b: &Automaton) -> Result<Option<Vec<String>>> {
        Ok(self.on_both(a, b, Nfa::shortest_outside)?.0)
    }

    /// See [`Automaton::shortest_word`].
    pub fn shortest_word(&self, automaton: &Automaton) -> Result<Option<Vec<String>>> {
        Ok(automaton.nfa.shortest_word(&self.budget)?)
    }

    /// See [`Automaton::is_finite`].
    pub fn is_finite(&self, automaton: &Automaton) -> Result<bool> {
        Ok(automaton.nfa.is_finite(&self.budget)?)
    }

    /// See [`Automaton::is_minimal`].
    pub fn is_minimal(&self, automaton: &Automaton) -> Result<bool> {
        let nfa = &automaton.nfa;
        if !nfa.is_deterministic() {
            return Ok(false);
        }
        let minimal = self.minimized(automaton)?.into_dfa();
        let least = if nfa.is_complete() {
            minimal.complete_state_count()
        } else {
            minimal.state_count().max(nfa.starts().len())
        };
        Ok(nfa.state_count() == least)
    }

    /// See [`Automaton::words`]. The iterator keeps to the budget too.
    pub fn words(&self, automaton: &Automaton, length: Option<usize>) -> Result<Words> {
        Ok(self.any_dfa(automaton)?.words(length, &self.budget)?)
    }

    /// See [`Automaton::count_words`].
    pub fn count_words(&self, automaton: &Automaton, length: Option<usize>) -> Result<WordCount> {
        // An infinite language shows in the NFA, whose DFA may be out of reach.
        if length.is_none() && !self.is_finite(automaton)? {
            return Ok(WordCount::INFINITE);
        }
        Ok(self.any_dfa(automaton)?.count_words(length, &self.budget)?)
    }

    /// See [`Automaton::sample_words`]. The iterator keeps to the budget too.
    pub fn sample_words(
        &self,
        automaton: &Automaton,
        length: Option<usize>,
        seed: u64,
    ) -> Result<Samples> {
        Ok(self.any_dfa(automaton)?.sample_words(length, seed, &self.budget)?)
    }

    /// See [`Automaton::union`].
    pub fn union(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(a, b, Nfa::union)
    }

    /// See [`Automaton::intersection`].
    pub fn intersection(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(a, b, Nfa::intersection)
    }

    /// See [`Automaton::difference`].
    pub fn difference(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(a, b, Nfa::difference)
    }

    /// See [`Automaton::concat`].
    pub fn concat(&self, a: &Automaton, b: &Automaton) -> Result<Automaton> {
        self.combine(a, b, Nfa::concat)
    }

    /// See [`Automaton::star`].
    pub fn star(&self, automaton: &Automaton) -> Result<Automaton> {
        self.minimal(&automaton.nfa.star(&self.budget)?, automaton.origin.changed())
    }

    /// See [`Automaton::complement`].
    pub fn complement(&self, automaton: &Automaton) -> Result<Automaton> {
        let automaton = &self.over_universe(automaton, &ReadOptions::new())?;
        let minimal =
            self.run_minimizer(&automaton.nfa).map_err(automata::Error::for_complement)?;
        let dfa = minimal.dfa().complement(&self.budget)?;
        Ok(Automaton { nfa: dfa.into(), origin: automaton.origin.changed() })
    }

    /// The same automaton, over all the symbols that its complement has. A refusal names one of `options`.
    pub fn over_universe(&self, automaton: &Automaton, options: &ReadOptions) -> Result<Automaton> {
        if automaton.has_unclear_alphabet() {
            return Err(options.unclear_alphabet().into());
        }
        let more = automaton.is_over_all_characters().then(CharSet::all);
        let nfa = automaton.nfa.widen(&Alphabet::new(more)?, &self.budget)?;
        Ok(Automaton { nfa, origin: automaton.origin.changed() })
    }

    /// See [`Automaton::reverse`].
    pub fn reverse(&self, automaton: &Automaton) -> Result<Automaton> {
        self.minimal(&automaton.nfa.reverse(&self.budget)?, automaton.origin.changed())
    }

    /// See [`Automaton::widen`].
    pub fn widen(&self, automaton: &Automaton, alphabet: &Alphabet) -> Result<Automaton> {
        let nfa = automaton.nfa.widen(alphabet, &self.budget)?;
        Ok(Automaton {
            nfa,
            origin: Origin { universe: Universe::Stated, ..automaton.origin.changed() },
        })
    }

    /// [`Automaton::to_regex`] in any dialect, by any method.
    pub fn to_regex(
        &self,
        automaton: &Automaton,
        syntax: Syntax,
        method: RegexMethod,
    ) -> Result<String> {
        Ok(automata_regex::to_regex(
            self.minimized(automaton)?.dfa(),
            syntax,
            method,
            &self.budget,
        )?)
    }

    /// See [`Automaton::write`].
    pub fn write(
        &self,
        automaton: &Automaton,
        format: Format,
        mut sink: impl io::Write,
    ) -> Result<()> {
        Ok(formats::write(&automaton.nfa, format, &mut sink, &self.budget)?)
    }

    /// See [`Automaton::to_text`].
    pub fn to_text(&self, automaton: &Automaton, format: Format) -> Result<String> {
        let mut bytes = Vec::new();
        self.write(automaton, format, &mut bytes)?;
        Ok(String::from_utf8(bytes).map_err(io::Error::other)?)
    }

    /// See [`Automaton::save`].
    pub fn save(&self, automaton: &Automaton, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        let format = Format::from_path(path).ok_or_else(|| {
            let cause = format!("{}: no format has this extension; name one", path.display());
            io::Error::new(io::ErrorKind::InvalidInput, cause)
        })?;
        self.save_as(automaton, format, path)
    }

    /// The same in any format. OpenFst's table of symbols goes beside the file, in `FILE.syms`.
    pub fn save_as(
        &self,
        automaton: &Automaton,
        format: Format,
        path: impl AsRef<Path>,
    ) -> Result<()> {
        write_whole(path.as_ref(), |file| self.write(automaton, format, file))?;
        if format == Format::OpenFst {
            let mut path = path.as_ref().to_path_buf();
            path.as_mut_os_string().push(".syms");
            let table = formats::symbol_table(&automaton.nfa, &self.budget)?;
            write_whole(&path, |file| Ok(io::Write::write_all(file, &table)?))?;
        }
        Ok(())
    }

    /// Unlike the subset construction, the minimizer has ways round a blow-up.
    fn any_dfa(&self, automaton: &Automaton) -> Result<Dfa> {
        match automaton.nfa.as_dfa(&self.budget)? {
            Some(dfa) => Ok(dfa),
            None => Ok(self.minimized(automaton)?.into_dfa()),
        }
    }

    fn on_both<T>(&self, a: &Automaton, b: &Automaton, run: Binary<T>) -> Result<(T, Origin)> {
        Ok((on_small_operands(&a.nfa, &b.nfa, &self.budget, run)?, a.origin.joined(&b.origin)))
    }

    fn combine(&self, a: &Automaton, b: &Automaton, run: Binary<Nfa>) -> Result<Automaton> {
        let (nfa, origin) = self.on_both(a, b, run)?;
        self.minimal(&nfa, origin)
    }

    fn minimal(&self, nfa: &Nfa, origin: Origin) -> Result<Automaton> {
        let mut held = self.budget.meter("minimizing");
        held.charge(nfa.bytes())?;
        let dfa = self.run_minimizer(nfa)?.into_dfa();
        Ok(Automaton { nfa: dfa.into(), origin })
    }

    fn run_minimizer(&self, nfa: &Nfa) -> automata::Result<Minimized> {
        let result = self.minimizer.minimize_nfa(nfa, &self.budget);
        result.map_err(|error| with_bound(error, nfa, &self.budget))
    }
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { budget, minimizer } = self;
        f.debug_struct("Engine")
            .field("budget", budget)
            .field("minimizer", &minimizer.name())
            .finish()
    }
}
