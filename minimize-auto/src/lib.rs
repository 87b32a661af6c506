//! The list of minimizers, and [`Auto`], which chooses among them.
//!
//! ```
//! use automata_core::{Budget, Minimizer};
//! use automata_regex::Regex;
//! use minimize_auto::{Auto, minimizers};
//!
//! let budget = Budget::unlimited();
//! let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&budget)?;
//! let minimal = Auto::new().minimize_nfa(&nfa, &budget)?;
//! for minimizer in minimizers() {
//!     assert_eq!(minimizer.minimize_nfa(&nfa, &budget)?.dfa(), minimal.dfa());
//! }
//! # Ok::<(), automata_core::Error>(())
//! ```

mod bound;
mod dfa;
mod portfolio;
pub mod proof;
pub mod race;
mod reduce;
mod sparse;

use automata_core::{Budget, Dfa, Minimized, Minimizer, Nfa, Result};
use minimize_antichain::Antichain;
use minimize_brzozowski::{Brzozowski, SplitReversal};
use minimize_hopcroft::{Hopcroft, Valmari, Worklist};
use minimize_moore::{Incremental, Moore, Table};

pub use bound::{Doubling, Slot, with_bound};
use portfolio::branches::Branches;
use portfolio::plain::cover;
pub use reduce::reduce;
pub use sparse::{Direction, merging, shrunk};

/// Every algorithm, with its default options. Later releases may add to the list.
pub fn minimizers() -> Vec<Box<dyn Minimizer>> {
    vec![
        Box::new(Table::new()),
        Box::new(Moore::new()),
        Box::new(Hopcroft::new()),
        Box::new(Brzozowski::new()),
        Box::new(Antichain::new()),
        Box::new(Valmari::new()),
        Box::new(Incremental::new()),
        Box::new(SplitReversal::new()),
    ]
}

/// The minimizer of a name: one of [`minimizers`], `auto`, `hopcroft-stack` or `hopcroft-queue`.
pub fn by_name(name: &str) -> Option<Box<dyn Minimizer>> {
    match name {
        "auto" => Some(Box::new(Auto::new())),
        "hopcroft-stack" => Some(Box::new(Hopcroft::new().with_worklist(Worklist::Stack))),
        "hopcroft-queue" => Some(Box::new(Hopcroft::new().with_worklist(Worklist::Queue))),
        _ => minimizers().into_iter().find(|minimizer| minimizer.name() == name),
    }
}

/// The minimizer that chooses an algorithm for each input. [`Minimized::algorithm`] names it.
///
/// ```
/// use automata_core::{Budget, Minimizer};
/// use automata_regex::Regex;
/// use minimize_auto::Auto;
///
/// let budget = Budget::unlimited();
/// let nfa = Regex::parse("tap|taps|top|tops")?.to_nfa(&budget)?;
/// assert_eq!(Auto::new().minimize_nfa(&nfa, &budget)?.dfa().state_count(), 5);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Auto;

impl Auto {
    /// The minimizer that chooses.
    pub fn new() -> Self {
        Self
    }
}

impl Minimizer for Auto {
    fn name(&self) -> &str {
        "auto"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        dfa::minimize(dfa, budget)
    }

    fn minimize_nfa(&self, nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
        if let Some(dfa) = nfa.as_dfa(budget)? {
            return self.minimize(&dfa, budget);
        }
        portfolio::minimize(nfa, budget)
    }
}
