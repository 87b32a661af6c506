//! The everyday calls.

use std::path::Path;
use std::str::FromStr;
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::Duration;
use std::{fmt, io};

use automata_core::{Matcher, Meter, SymbolId, Verdict};

use crate::origin::{Origin, Universe};
use crate::{
    Alphabet, Budget, Dfa, Engine, Error, Fingerprint, Format, Machine, Minimized, Nfa,
    ReadOptions, Regex, RegexMethod, Result, Samples, Source, Syntax, WordCount, Words,
};

/// An NFA, a DFA, or a Mealy or Moore [machine](Self::machine). Clones share its moves.
///
/// ```
/// use dfamin::Automaton;
///
/// let (all, even) = (Automaton::regex("a*")?, Automaton::regex("(aa)*")?);
/// let odd = all.difference(&even)?;
/// assert!(odd.is_equivalent(&Automaton::regex("a(aa)*")?)?);
/// assert_eq!(all.shortest_difference(&odd)?, Some(vec![]));
///
/// // It prints as a table, and parses from one.
/// assert!(odd.to_string().parse::<Automaton>()?.is_equivalent(&odd)?);
/// # Ok::<(), dfamin::Error>(())
/// ```
///
/// There is no `==`: [`is_equivalent`](Self::is_equivalent) compares languages, and `==` on
/// [`nfa`](Self::nfa) compares states and moves.
///
/// # Errors
///
/// A DFA can be exponentially larger than its NFA. Beside the failures that each names, these methods
/// give [`Error::Limit`] at two thirds of the machine's memory; an [`Engine`] takes other limits.
/// Those on two automata fail if their letters are tuples over tracks that disagree.
#[derive(Clone)]
pub struct Automaton {
    pub(crate) nfa: Nfa,
    pub(crate) origin: Origin,
    /// It is built for the first word that is run.
    matcher: Arc<OnceLock<Matcher>>,
    machine: Arc<OnceLock<Option<Machine>>>,
}

impl Automaton {
    pub(crate) fn new(nfa: Nfa, origin: Origin) -> Self {
        Self { nfa, origin, matcher: Arc::default(), machine: Arc::default() }
    }

    pub(crate) fn matcher(&self, meter: &mut Meter) -> Result<&Matcher> {
        if let Some(matcher) = self.matcher.get() {
            return Ok(matcher);
        }
        let domain = self.machine().map(|machine| machine.graph_with(|_| Verdict::ACCEPT));
        let matcher = Matcher::new(domain.as_ref().unwrap_or(&self.nfa), meter)?;
        Ok(self.matcher.get_or_init(|| matcher))
    }

    /// Whether it accepts `word`, whose letters `find` turns into symbols.
    fn accepts_letters<T>(
        &self,
        word: impl Iterator<Item = T>,
        find: impl Fn(&Matcher, T) -> Option<SymbolId>,
    ) -> bool {
        static UNLIMITED: LazyLock<Budget> = LazyLock::new(Budget::unlimited);
        let meter = &mut UNLIMITED.meter("running a word");
        let verdict = self
            .matcher(meter)
            .and_then(|matcher| matcher.verdict(word.map(|letter| find(matcher, letter)), meter));
        verdict.expect("nothing limits it").accepts()
    }

    /// Thompson's NFA of a regex in the syntax of the `regex` crate. It matches whole words.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed, has a back-reference, or was likely written for another dialect,
    /// as `(0+1)*` was. [`Engine::regex`] takes a dialect at its word.
    pub fn regex(pattern: &str) -> Result<Self> {
        Engine::new().load(&Source::Regex(pattern.into()), &ReadOptions::new())
    }

    /// Reads a file. Its content and its extension tell the [`Format`]; `NAME.re` holds a regex.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or holds no automaton in a known format.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        Engine::new().read(path, &ReadOptions::new())
    }

    /// Reads the text of a file, in any format that its content tells.
    ///
    /// # Errors
    ///
    /// If it holds no automaton in a known format.
    pub fn from_text(text: &str) -> Result<Self> {
        Engine::new().read_bytes(text.as_bytes(), "<text>", &ReadOptions::new())
    }

    /// Advice from the readers, beside a result that is right. They have none today: what they doubt,
    /// they refuse.
    pub fn warnings(&self) -> &[String] {
        &[]
    }

    /// The same automaton, as long as it has no [`warnings`](Self::warnings).
    pub fn deny_warnings(self) -> Result<Self> {
        Ok(self)
    }

    /// The states and moves, deterministic or not. Those of a machine read pairs such as `coin/open`.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// Its outputs, if it is a Mealy or a Moore machine. Such a one accepts the inputs on which it has moves.
    pub fn machine(&self) -> Option<&Machine> {
        self.machine.get_or_init(|| Machine::of(&self.nfa, &Budget::unlimited()).ok()?).as_ref()
    }

    /// The same as [`nfa`](Self::nfa), except that the moves of a machine read its inputs alone.
    pub fn graph(&self) -> &Nfa {
        self.machine().map_or(&self.nfa, Machine::graph)
    }

    /// Its NFA, for a `job` that makes no sense of outputs.
    pub(crate) fn acceptor(&self, job: &str) -> Result<&Nfa> {
        match self.nfa.alphabet().machine() {
            Some(kind) => Err(Error::unsupported(format!("{job} has no meaning for a {kind}"))),
            None => Ok(&self.nfa),
        }
    }

    /// The format that it was read in, if it is an input and no result.
    pub fn format(&self) -> Option<Format> {
        self.origin.input.as_ref().map(|input| input.format)
    }

    /// The regex whose NFA it is, if it is one.
    pub fn as_regex(&self) -> Option<&Regex> {
        self.origin.input.as_ref()?.regex.as_ref()
    }

    /// Whether its [`complement`](Self::complement) is over all characters.
    pub fn is_over_all_characters(&self) -> bool {
        self.origin.universe == Universe::Characters
    }

    /// The same automaton, whose complement is over all characters, as a regex's is.
    #[must_use]
    pub fn over_all_characters(mut self) -> Self {
        self.origin.universe = Universe::Characters;
        self
    }

    /// For a minimal DFA, the account of its work: which algorithm found it, and its counters.
    pub fn account(&self) -> Option<&Minimized> {
        self.origin.account.as_deref()
    }

    /// The time that went into it, by stage: `read`, `operate`, `determinize`, `minimize` and so on.
    pub fn times(&self) -> &[(&'static str, Duration)] {
        &self.origin.times
    }

    /// The same automaton, whose states have these names.
    #[must_use]
    pub fn with_names(self, names: impl IntoIterator<Item = String>) -> Self {
        Self::new(self.nfa.with_names(names.into_iter().collect()), self.origin)
    }

    /// Whether any symbol has a name of several characters, so that words need spaces.
    pub fn has_named_symbols(&self) -> bool {
        // Names sort after characters.
        self.graph().alphabet().symbols().last().is_some_and(|symbol| symbol.as_name().is_some())
    }

    /// The symbols of a word as people type it: its characters, or else names with spaces between them.
    pub fn symbols_of<'w>(&self, word: &'w str) -> Vec<&'w str> {
        match self.has_named_symbols() {
            true => word.split(' ').filter(|name| !name.is_empty()).collect(),
            false => word.matches(|_| true).collect(),
        }
    }

    /// The number of states. A minimal DFA has no dead state.
    pub fn state_count(&self) -> usize {
        self.nfa.state_count()
    }

    /// Whether it accepts the word whose symbols are the characters of `text`. The first word prepares
    /// tables, which later words and clones share.
    pub fn accepts(&self, text: &str) -> bool {
        self.accepts_letters(text.chars(), Matcher::find_char)
    }

    /// Whether it accepts a word of names or single characters, such as `["push", "pop"]`.
    pub fn accepts_symbols(&self, word: impl IntoIterator<Item = impl AsRef<str>>) -> bool {
        self.accepts_letters(word.into_iter(), |matcher, name| matcher.find(name.as_ref()))
    }

    /// The canonical minimal DFA of the language.
    pub fn minimize(&self) -> Result<Self> {
        Engine::new().minimize(self)
    }

    /// A smaller NFA of the same language, with no epsilon moves unless they make it smaller still. It
    /// builds no DFA, so it also works where the minimal DFA is too large.
    pub fn reduce(&self) -> Result<Self> {
        Engine::new().reduce(self)
    }

    /// The automaton as a [`Dfa`]: itself if it is deterministic, else its subset construction.
    pub fn to_dfa(&self) -> Result<Dfa> {
        Engine::new().to_dfa(self)
    }

    /// A digest of the language and its tags, which is the same in every release.
    pub fn fingerprint(&self) -> Result<Fingerprint> {
        Engine::new().fingerprint(self)
    }

    /// Whether both accept the same words, with the same tags.
    pub fn is_equivalent(&self, other: &Self) -> Result<bool> {
        Engine::new().is_equivalent(self, other)
    }

    /// Whether `other` accepts every word that this does, with the same tag.
    pub fn is_subset(&self, other: &Self) -> Result<bool> {
        Engine::new().is_subset(self, other)
    }

    /// Whether both accept some word. [`Engine::shortest_common`] gives one, for any number of automata.
    pub fn overlaps(&self, other: &Self) -> Result<bool> {
        Engine::new().overlaps(self, other)
    }

    /// A shortest word on which the two differ, symbol by symbol; none if they are equivalent.
    pub fn shortest_difference(&self, other: &Self) -> Result<Option<Vec<String>>> {
        Engine::new().shortest_difference(self, other)
    }

    /// A shortest word that this accepts and `other` does not; none if this is a subset.
    pub fn shortest_outside(&self, other: &Self) -> Result<Option<Vec<String>>> {
        Engine::new().shortest_outside(self, other)
    }

    /// A shortest word that it accepts; none if its language is empty.
    pub fn shortest_word(&self) -> Result<Option<Vec<String>>> {
        Engine::new().shortest_word(self)
    }

    /// Whether it accepts only finitely many words.
    pub fn is_finite(&self) -> Result<bool> {
        Engine::new().is_finite(self)
    }

    /// Whether it is deterministic, and no smaller DFA has its language. A complete DFA may keep its one
    /// dead state.
    pub fn is_minimal(&self) -> Result<bool> {
        Engine::new().is_minimal(self)
    }

    /// Its words, or those of one `length`, found as they are asked for: the shortest first, and then in
    /// alphabet order. A set of characters gives a word for each.
    ///
    /// ```
    /// let automaton = dfamin::Automaton::regex("(a|b)*abb")?;
    /// assert_eq!(automaton.words(None)?.nth(2).unwrap()?.concat(), "babb");
    /// assert_eq!(automaton.count_words(Some(13))?.to_u64(), Some(1024));
    /// assert!(automaton.sample_words(Some(13), 1)?.next().unwrap()?.concat().ends_with("abb"));
    /// # Ok::<(), dfamin::Error>(())
    /// ```
    pub fn words(&self, length: Option<usize>) -> Result<Words> {
        Engine::new().words(self, length)
    }

    /// How many words it accepts, in all or of one `length`.
    pub fn count_words(&self, length: Option<usize>) -> Result<WordCount> {
        Engine::new().count_words(self, length)
    }

    /// Endless draws from its words, or from those of one `length`, each as likely as any other. A `seed`
    /// gives the same words in every release.
    ///
    /// # Errors
    ///
    /// If there is no word to draw, or infinitely many.
    pub fn sample_words(&self, length: Option<usize>, seed: u64) -> Result<Samples> {
        Engine::new().sample_words(self, length, seed)
    }

    /// The minimal DFA of the words that either accepts.
    pub fn union(&self, other: &Self) -> Result<Self> {
        Engine::new().union(self, other)
    }

    /// The minimal DFA of the words that both accept.
    ///
    /// # Errors
    ///
    /// If either has tags.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        Engine::new().intersection(self, other)
    }

    /// The minimal DFA of the words that this accepts and `other` does not.
    ///
    /// # Errors
    ///
    /// If either has tags.
    pub fn difference(&self, other: &Self) -> Result<Self> {
        Engine::new().difference(self, other)
    }

    /// The minimal DFA of each word of this followed by each word of `other`.
    ///
    /// # Errors
    ///
    /// If either has tags.
    pub fn concat(&self, other: &Self) -> Result<Self> {
        Engine::new().concat(self, other)
    }

    /// The minimal DFA of any number of its words in a row, none included.
    ///
    /// # Errors
    ///
    /// If it has tags.
    pub fn star(&self) -> Result<Self> {
        Engine::new().star(self)
    }

    /// The minimal DFA of the other words. For a regex, and for what is made of regexes alone, they
    /// are words of any characters. For a file, a textbook's regex, or after [`widen`](Self::widen),
    /// they are words over its own alphabet.
    ///
    /// # Errors
    ///
    /// If it has tags, or is a textbook's regex with no alphabet that mentions one symbol at most.
    pub fn complement(&self) -> Result<Self> {
        Engine::new().complement(self)
    }

    /// The minimal DFA of the reversed words.
    ///
    /// # Errors
    ///
    /// If it has tags.
    pub fn reverse(&self) -> Result<Self> {
        Engine::new().reverse(self)
    }

    /// The minimal DFA of the UTF-8 of its words. The byte b is the character b, from U+0000 to U+00FF.
    ///
    /// # Errors
    ///
    /// If it has symbols that are no characters.
    pub fn to_bytes(&self) -> Result<Self> {
        Engine::new().to_bytes(self)
    }

    /// The same language, over the symbols of `alphabet` as well.
    pub fn widen(&self, alphabet: &Alphabet) -> Result<Self> {
        Engine::new().widen(self, alphabet)
    }

    /// A regex of the language, which [`regex`](Self::regex) reads.
    ///
    /// # Errors
    ///
    /// If it has tags, or symbols that are names: only [`Syntax::Textbook`] can spell those.
    pub fn to_regex(&self) -> Result<String> {
        Engine::new().to_regex(self, Syntax::Rust, RegexMethod::Elimination)
    }

    /// A drawing, as the text of an SVG file.
    ///
    /// # Errors
    ///
    /// If it is too large to draw.
    pub fn draw(&self) -> Result<String> {
        self.to_text(Format::Svg)
    }

    /// The text of a file in `format`.
    ///
    /// # Errors
    ///
    /// If the format is only read, or cannot hold the language.
    pub fn to_text(&self, format: Format) -> Result<String> {
        Engine::new().to_text(self, format)
    }

    /// Writes that text piece by piece. `sink` needs no buffer.
    ///
    /// # Errors
    ///
    /// As [`to_text`](Self::to_text), before anything is written; or if `sink` fails.
    pub fn write(&self, format: Format, sink: impl io::Write) -> Result<()> {
        Engine::new().write(self, format, sink)
    }

    /// Writes a file in the format that its extension names, such as `.svg` or `.json`. An old
    /// file stays as it was until the new one is whole.
    ///
    /// # Errors
    ///
    /// As [`write`](Self::write), or if no format has the extension.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        Engine::new().save(self, path)
    }
}

impl From<Nfa> for Automaton {
    fn from(nfa: Nfa) -> Self {
        Self::new(nfa, Origin::default())
    }
}

impl From<Dfa> for Automaton {
    fn from(dfa: Dfa) -> Self {
        dfa.to_nfa().into()
    }
}

impl TryFrom<&Regex> for Automaton {
    type Error = Error;

    fn try_from(regex: &Regex) -> Result<Self> {
        Engine::new().compile(regex)
    }
}

impl From<Automaton> for Nfa {
    fn from(automaton: Automaton) -> Self {
        automaton.nfa
    }
}

/// Reads what `Display` writes: a table, or JSON. See also [`Automaton::regex`] and
/// [`Automaton::from_text`].
impl FromStr for Automaton {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // Detection would take some regexes, such as `[ab]`, for files.
        let format = if text.trim_start().starts_with('{') { Format::Json } else { Format::Table };
        Engine::new().read_bytes(text.as_bytes(), "<text>", &ReadOptions::new().with_format(format))
    }
}

/// A table, or JSON for what no table can hold. [`FromStr`] reads both.
impl fmt::Display for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.to_text(Format::Table).or_else(|_| self.to_text(Format::Json));
        f.write_str(text.map_err(|_| fmt::Error)?.trim_end_matches('\n'))
    }
}

impl fmt::Debug for Automaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Automaton").field(&self.nfa).finish()
    }
}
