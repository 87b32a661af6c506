//! Boolean formulas, and the assignments that satisfy them.
//!
//! An assignment is a number with a bit for each variable. One pass over a formula judges 64 blocks
//! of assignments at once, in three-valued logic, and only the undecided blocks are split again. So
//! a conjunction of 16 literals takes three passes, and no formula of 16 variables more than 1,041.

use std::ops::Range;

use automata_core::{Meter, Result};

use crate::input::draft::Interner;

/// A piece of a formula as it is written.
#[derive(Clone, Copy)]
pub(crate) enum Piece<'t> {
    /// One of `! & | ( )`.
    Operator(char),
    Constant(bool),
    Variable(&'t str),
}

/// A step of a formula in postfix order.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Constant(bool),
    Variable(u32),
    Not,
    And,
    Or,
}

/// Puts `pieces` in postfix order, by the shunting-yard algorithm. `None` if they are no formula.
pub(super) fn compile<'t>(
    pieces: impl Iterator<Item = Piece<'t>>,
    variables: &mut Interner,
    steps: &mut Vec<Step>,
) -> Option<()> {
    // `None` is an open parenthesis.
    let mut waiting: Vec<Option<Step>> = Vec::new();
    let mut after_operand = false;
    for piece in pieces {
        match (piece, after_operand) {
            (Piece::Operator('('), false) => waiting.push(None),
            (Piece::Operator('!'), false) => waiting.push(Some(Step::Not)),
            (Piece::Operator(')'), true) => {
                while let Some(step) = waiting.pop()? {
                    steps.push(step);
                }
            }
            (Piece::Operator(sign @ ('&' | '|')), true) => {
                let step = if sign == '&' { Step::And } else { Step::Or };
                while let Some(&Some(earlier)) = waiting.last()
                    && (earlier, step) != (Step::Or, Step::And)
                {
                    steps.push(earlier);
                    waiting.pop();
                }
                waiting.push(Some(step));
                after_operand = false;
            }
            (Piece::Constant(value), false) => {
                steps.push(Step::Constant(value));
                after_operand = true;
            }
            (Piece::Variable(name), false) => {
                steps.push(Step::Variable(variables.id(name)));
                after_operand = true;
            }
            _ => return None,
        }
    }
    while let Some(step) = waiting.pop() {
        steps.push(step?);
    }
    after_operand.then_some(())
}

/// For each of 64 blocks, whether a formula is known to hold throughout, or to fail throughout.
#[derive(Clone, Copy)]
struct Known {
    holds: u64,
    fails: u64,
}

impl Known {
    fn exactly(holds: u64) -> Self {
        Self { holds, fails: !holds }
    }

    /// The variable of `bit`, in the blocks of `2^low` assignments from `first` on.
    fn variable(bit: u32, first: u32, low: u32) -> Self {
        /// Bit `j` of entry `i` is bit `i` of `j`.
        const STRIPES: [u64; 6] = [
            0xAAAA_AAAA_AAAA_AAAA,
            0xCCCC_CCCC_CCCC_CCCC,
            0xF0F0_F0F0_F0F0_F0F0,
            0xFF00_FF00_FF00_FF00,
            0xFFFF_0000_FFFF_0000,
            0xFFFF_FFFF_0000_0000,
        ];
        match bit.checked_sub(low).map(|place| STRIPES.get(place as usize)) {
            None => Self { holds: 0, fails: 0 },
            Some(Some(&stripes)) => Self::exactly(stripes),
            Some(None) => Self::exactly(u64::from(first >> bit & 1) * u64::MAX),
        }
    }
}

/// The assignments that satisfy `steps`, in no order. Variable `v` is bit `bits[v]`.
pub(super) fn solve(steps: &[Step], bits: &[u32], meter: &mut Meter) -> Result<Vec<Range<u32>>> {
    let width = bits.len() as u32;
    let (mut found, mut stack) = (Vec::<Range<u32>>::new(), meter.with_capacity(steps.len())?);
    let mut undecided = vec![(0, width.saturating_sub(1) / 6 * 6)];
    while let Some((first, low)) = undecided.pop() {
        meter.tick(64 + steps.len())?;
        let known = judge(steps, |v| Known::variable(bits[v as usize], first, low), &mut stack);
        let mut open = !known.fails & u64::MAX >> (64 - (1 << (width - low).min(6)));
        while open != 0 {
            let block = open.trailing_zeros();
            open &= open - 1;
            let start = first + (block << low);
            if known.holds >> block & 1 == 1 {
                match found.last_mut() {
                    Some(last) if last.end == start => last.end += 1 << low,
                    _ => meter.push(&mut found, start..start + (1 << low))?,
                }
            } else {
                undecided.push((start, low - 6));
            }
        }
    }
    meter.free(stack);
    Ok(found)
}

fn judge(steps: &[Step], variable: impl Fn(u32) -> Known, stack: &mut Vec<Known>) -> Known {
    let pop = |stack: &mut Vec<Known>| stack.pop().expect("a compiled formula has its operands");
    for &step in steps {
        let known = match step {
            Step::Constant(value) => Known::exactly(u64::from(value) * u64::MAX),
            Step::Variable(v) => variable(v),
            Step::Not => {
                let Known { holds, fails } = pop(stack);
                Known { holds: fails, fails: holds }
            }
            Step::And => {
                let (a, b) = (pop(stack), pop(stack));
                Known { holds: a.holds & b.holds, fails: a.fails | b.fails }
            }
            Step::Or => {
                let (a, b) = (pop(stack), pop(stack));
                Known { holds: a.holds | b.holds, fails: a.fails & b.fails }
            }
        };
        stack.push(known);
    }
    pop(stack)
}
