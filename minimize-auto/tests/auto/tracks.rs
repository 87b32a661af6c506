use automata_core::Budget;
use automata_regex::Regex;

#[test]
fn every_minimizer_keeps_the_tracks() {
    let budget = &Budget::unlimited();
    for pattern in
        ["01", "(00)*", "0|1", "[0&&[1]]", "(0|1)*1(0|1){7}", "(0|1){7}1(0|1)*", "(0?){40}1"]
    {
        let nfa = Regex::parse(pattern).unwrap().to_nfa(budget).unwrap();
        let nfa = nfa.with_tracks(Some("digits msd_2".parse().unwrap()));
        for input in [nfa.determinize(budget).unwrap().to_nfa(), nfa.clone()] {
            for minimizer in minimize_auto::minimizers() {
                let result = minimizer.minimize_nfa(&input, budget).unwrap();
                assert_eq!(result.dfa().alphabet(), nfa.alphabet(), "{}", minimizer.name());
            }
        }
    }
}
