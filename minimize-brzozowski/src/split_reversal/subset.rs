//! A set of states, as a list or as a bit for each state, whichever is shorter.

use automata_core::machine::bits;
use automata_core::{Meter, Result, StateId};

/// Its memory is charged to the meter that made it, until it is [freed](Self::free).
pub(super) enum Subset {
    List(Vec<StateId>),
    Bits(Vec<u64>),
}

impl Subset {
    fn is_sparse(members: usize, states: usize) -> bool {
        members * (StateId::BITS as usize) < states
    }

    /// The set of `members`, which are distinct and below `states`.
    pub(super) fn of(members: &[StateId], states: usize, meter: &mut Meter) -> Result<Self> {
        if Self::is_sparse(members.len(), states) {
            meter.charge(size_of_val(members))?;
            return Ok(Self::List(members.to_vec()));
        }
        let mut set = meter.filled(states.div_ceil(64), 0)?;
        members.iter().for_each(|&state| _ = bits::insert(&mut set, state));
        Ok(Self::Bits(set))
    }

    /// The set of a bitset that was charged to `meter`.
    pub(super) fn from_bits(set: Vec<u64>, states: usize, meter: &mut Meter) -> Result<Self> {
        let count = bits::count(&set);
        if !Self::is_sparse(count, states) {
            return Ok(Self::Bits(set));
        }
        let mut members = meter.with_capacity(count)?;
        bits::for_each(&set, |state| members.push(state));
        meter.free(set);
        Ok(Self::List(members))
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::List(members) => members.len(),
            Self::Bits(set) => bits::count(set),
        }
    }

    pub(super) fn free(self, meter: &mut Meter) {
        match self {
            Self::List(members) => meter.free(members),
            Self::Bits(set) => meter.free(set),
        }
    }
}
