//! The transition table as people read it.

use automata_core::{Meter, Result, StateId};
use automata_formats::{Form, Table, symbols_notation};

use crate::Parts;
use crate::arrays::group_columns;
use crate::rules::Switch;

/// A class that is spelled longer than this is numbered, and explained below the table.
const WIDE: usize = 16;

/// A cell as a string of its own, and in its line.
const BYTES_PER_CELL: usize = 96;

pub(crate) fn table(scanner: &Parts, meter: &mut Meter) -> Result<String> {
    let (dfa, states) = (&scanner.dfa, 0..scanner.dfa.state_count() as StateId);
    let symbols = dfa.alphabet().symbols();
    let (columns, firsts) =
        group_columns(dfa, (0..).take(symbols.len()).map(Some), &mut meter.fork())?;
    meter.charge(BYTES_PER_CELL * states.len() * firsts.len())?;
    let mut classes = vec![Vec::new(); firsts.len()];
    symbols.iter().zip(columns).for_each(|(symbol, column)| classes[column].push(Some(symbol)));
    let (mut header, mut legend) = (vec!["State".to_owned()], Vec::new());
    for text in classes.iter().map(|symbols| symbols_notation(symbols.iter().copied())) {
        if text.chars().count() > WIDE {
            header.push(format!("#{}", legend.len() + 1));
            legend.push(format!("\n#{} = {text}", legend.len() + 1));
        } else {
            header.push(text);
        }
    }
    header.push("Action".into());
    let row = |state: StateId| {
        let action = dfa.tag(state).map(|tag| scanner.arrays.actions[usize::from(tag)]);
        let rule = action.map(|action| &scanner.rules.rules[usize::from(action.rule)]);
        let action = rule.map_or("-".into(), |rule| {
            let switch = rule.switches.iter().map(|switch| match switch {
                Switch::Goto(mode) => format!(" (goto {mode})"),
                Switch::Push(mode) => format!(" (push {mode})"),
                Switch::Pop => " (pop)".into(),
            });
            format!(
                "{}{}{}",
                rule.name,
                if rule.is_skipped { " (skip)" } else { "" },
                String::from_iter(switch)
            )
        });
        let targets = firsts.iter().map(move |&symbol| dfa.next(state, symbol?));
        let cells = targets.map(|target| target.map_or("-".into(), |target| target.to_string()));
        std::iter::once(format!("{}{state}", if state == 0 { "->" } else { "  " }))
            .chain(cells)
            .chain([action])
    };
    let mut table = Table::new(header);
    for state in states {
        table.push(row(state));
        meter.tick(8 * classes.len())?;
    }
    Ok(table.render(Form::Text) + &legend.concat() + if legend.is_empty() { "" } else { "\n" })
}
