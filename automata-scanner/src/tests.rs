//! What only the inside shows.

use automata_core::Budget;

use crate::engine::Engine;
use crate::{Rules, Scanner};

/// Without the doomed states, each of these would read to the end of the text for every token.
#[test]
fn no_stretch_is_read_in_vain_over_and_over() {
    for (patterns, unit) in
        [(["a", "a*b"], "a"), (["[ab]", "(ab)*c"], "ab"), (["a", "(aaaaa)+b"], "a")]
    {
        let rules = patterns.iter().fold(Rules::new(), |rules, pattern| rules.rule("t", pattern));
        let (scanner, text) =
            (Scanner::new(&rules, &Budget::unlimited()).unwrap(), unit.repeat(5000));
        let mut engine = Engine::new(scanner.arrays.view(), text.as_bytes());
        assert_eq!(std::iter::from_fn(|| engine.next_token().unwrap()).count(), text.len());
        assert!(
            (text.len()..20 * text.len()).contains(&engine.reread),
            "{patterns:?}: {}",
            engine.reread
        );
    }
}
