//! From rules to the minimal DFA whose tags say which rule wins.

use automata_core::{Budget, Dfa, Error, Label, Minimizer, Nfa, NfaBuilder, StateId, Tag};
use minimize_auto::Auto;

use crate::definitions;
use crate::rules::{Rules, malformed};

/// The DFA, and a warning for each rule that can never win.
pub(crate) fn dfa(rules: &Rules, budget: &Budget) -> Result<(Dfa, Vec<String>), Error> {
    if !(1..=Tag::MAX.into()).contains(&rules.rules.len()) {
        return Err(malformed(None, format!("a scanner needs from 1 to {} rules", Tag::MAX)));
    }
    definitions::check_dialect(rules)?;
    for rule in rules.definitions.values().chain(&rules.rules) {
        definitions::check(rule, rules, budget)?;
    }
    let (mut builder, mut automata, mut meter) =
        (NfaBuilder::new(), Vec::new(), budget.meter("joining the rules"));
    for (rule, tag) in rules.rules.iter().zip(0..) {
        if rule.name.is_empty() || rule.name.contains(char::is_control) {
            return Err(rule.fault("a name must not be empty or hold control characters"));
        }
        let nfa = definitions::nfa(rule, rules, budget)?;
        meter.charge(4 * nfa.bytes())?;
        append(&mut builder, &nfa, tag);
        automata.push(nfa);
    }
    let dfa = Auto::new().minimize_nfa(&builder.build(budget)?, budget)?.into_dfa();

    let (mut wins, mut warnings) = (vec![false; rules.rules.len()], Vec::new());
    (0..dfa.state_count() as StateId)
        .filter_map(|state| dfa.tag(state))
        .for_each(|tag| wins[usize::from(tag)] = true);
    for ((rule, nfa), _) in rules.rules.iter().zip(&automata).zip(wins).filter(|(_, wins)| !wins) {
        let cause = automata_questions::shortest_word(nfa, budget)?.and_then(|word| {
            let symbols: Option<Vec<_>> =
                word.iter().map(|letter| dfa.alphabet().find(letter)).collect();
            let winner = &rules.rules[usize::from(dfa.tag(dfa.run(symbols?)?)?)];
            Some(format!(
                "earlier rules match all that it does, as `{}` does {:?}",
                winner.name,
                word.concat()
            ))
        });
        warnings.push(
            rule.fault(format!(
                "it can never win: {}",
                cause.unwrap_or("it matches nothing".into())
            ))
            .to_string(),
        );
    }
    Ok((dfa, warnings))
}

fn append(builder: &mut NfaBuilder, nfa: &Nfa, tag: Tag) {
    let labels: Vec<_> =
        nfa.alphabet().symbols().iter().map(|symbol| builder.label(symbol.clone())).collect();
    let first = builder.add_states(nfa.state_count());
    nfa.starts().iter().for_each(|start| _ = builder.add_start(first + start));
    for state in 0..nfa.state_count() as StateId {
        for (symbol, target) in nfa.moves(state) {
            builder.add_move(
                first + state,
                symbol.map_or(Label::EPSILON, |symbol| labels[symbol as usize]),
                first + target,
            );
        }
        if nfa.is_accepting(state) {
            builder.accept_tagged(first + state, tag);
        }
    }
}
