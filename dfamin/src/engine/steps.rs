//! Worked steps.

use automata_core::machine::Instant;
use automata_explain::{self as explain, Keep, Product};
use minimize_auto::with_bound;

use crate::explain::Document;
use crate::origin::Origin;
use crate::{Automaton, Engine, Error, Minimized, RegexMethod, Result, StateId, Syntax};

/// The most characters of a regex in a heading.
const LONGEST_HEADING: usize = 200;

/// A construction whose steps can be shown.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Lesson<'a> {
    /// From the automaton to its minimal DFA, by the algorithm of this name.
    Minimization(&'a str, Keep),
    /// From a regex to its NFA.
    Construction,
    /// Back to a regex, with some states first if they are given.
    Regex(Syntax, RegexMethod, Option<&'a [StateId]>),
    /// The complement.
    Complement,
    /// The union, intersection or difference with another automaton.
    Product(Product, &'a Automaton),
}

/// A worked solution.
#[derive(Debug)]
#[non_exhaustive]
pub struct Steps {
    /// The steps, to be rendered in any [`Form`](crate::explain::Form).
    pub document: Document,
    /// The automaton at which they end.
    pub automaton: Automaton,
    /// The regex at which they end, if that is the lesson.
    pub regex: Option<String>,
}

impl Engine {
    /// Every step of a construction on `automaton`, as a course shows it. A large one gets a summary.
    pub fn steps(&self, automaton: &Automaton, lesson: Lesson) -> Result<Steps> {
        let automaton = &self.by_the_book(automaton)?;
        let (nfa, title, budget) = (&automaton.nfa, &*heading(automaton), &self.budget);
        match lesson {
            Lesson::Minimization(_, Keep { dead: false, .. }) => nfa,
            Lesson::Minimization(..) => automaton.acceptor("a dead state")?,
            _ => automaton.acceptor("this construction")?,
        };
        let start = Instant::now();
        let minimal = |(document, minimized): (Document, Minimized), origin: Origin| Steps {
            document,
            automaton: origin.minimized(minimized, start.elapsed()),
            regex: None,
        };
        let unchanged = |document, regex| Steps { document, automaton: automaton.clone(), regex };
        Ok(match lesson {
            Lesson::Minimization(algorithm, keep) => {
                let steps = explain::minimization(nfa, title, algorithm, keep, budget);
                minimal(
                    steps.map_err(|error| with_bound(error, nfa, budget))?,
                    automaton.origin.changed(),
                )
            }
            Lesson::Construction => {
                let cause = "these steps show how a regex becomes an NFA, and the input is no regex; `explain` takes an automaton";
                let regex = automaton.as_regex().ok_or_else(|| Error::Invalid(cause.into()))?;
                let (alphabet, construction) = (nfa.alphabet(), regex.construction());
                unchanged(
                    explain::construction(regex, alphabet, construction, (title, nfa), budget)?,
                    None,
                )
            }
            Lesson::Regex(syntax, method, first) => {
                let otherwise = || match first {
                    Some(first) => {
                        automata_regex::regex_in_order(nfa, method, first, syntax, budget)
                    }
                    None => {
                        automata_regex::to_regex(self.minimized(nfa)?.dfa(), syntax, method, budget)
                    }
                };
                let first = first.unwrap_or_default();
                let steps =
                    explain::to_regex((title, nfa), method, first, syntax, otherwise, budget);
                let (document, regex) =
                    steps.map_err(|error| self.of_names(error, automaton, syntax))?;
                unchanged(document, Some(regex))
            }
            Lesson::Complement => {
                let steps = explain::complement((title, &self.over_universe(automaton)?), budget)?;
                minimal(steps, automaton.origin.changed())
            }
            Lesson::Product(product, other) => {
                let steps = explain::product(
                    product,
                    [(title, nfa), (&heading(other), &self.by_the_book(other)?.nfa)],
                    budget,
                )?;
                minimal(steps, automaton.origin.joined(&other.origin))
            }
        })
    }
}

fn heading(automaton: &Automaton) -> String {
    let Some(input) = &automaton.origin.input else { return "The input".into() };
    match &input.regex {
        Some(regex) if input.name.is_empty() => {
            let ((initial, rest), pattern) =
                (regex.construction().name().split_at(1), regex.to_string());
            let more = if pattern.chars().nth(LONGEST_HEADING).is_some() { "…" } else { "" };
            format!("{}{rest}'s NFA for {pattern:.LONGEST_HEADING$}{more}", initial.to_uppercase())
        }
        _ => format!("The automaton of {}", input.name),
    }
}
