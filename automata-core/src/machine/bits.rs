//! Sets of numbers as slices of 64-bit words.

/// Whether `bit` is in `set`.
#[inline(always)]
pub fn has(set: &[u64], bit: u32) -> bool {
    set[bit as usize / 64] >> (bit % 64) & 1 != 0
}

/// Adds `bit` to `set`, and says whether it is new.
#[inline(always)]
pub fn insert(set: &mut [u64], bit: u32) -> bool {
    let (word, mask) = (&mut set[bit as usize / 64], 1 << (bit % 64));
    let is_new = *word & mask == 0;
    *word |= mask;
    is_new
}

/// Takes `bit` out of `set`.
#[inline(always)]
pub fn remove(set: &mut [u64], bit: u32) {
    set[bit as usize / 64] &= !(1 << (bit % 64));
}

/// The number of members.
#[inline(always)]
pub fn count(set: &[u64]) -> usize {
    set.iter().map(|word| word.count_ones() as usize).sum()
}

/// Adds the members of `other` to `set`.
#[inline(always)]
pub fn unite(set: &mut [u64], other: &[u64]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
}

/// Whether the sets share a member.
#[inline(always)]
pub fn meet(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).fold(0, |shared, (a, b)| shared | a & b) != 0
}

/// The members of one word, in order.
#[inline(always)]
pub fn ones(mut word: u64) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros())?;
        word &= word - 1;
        Some(bit)
    })
}

/// Calls `visit` on each member, in order.
#[inline(always)]
pub fn for_each(set: &[u64], mut visit: impl FnMut(u32)) {
    for (at, &word) in set.iter().enumerate() {
        for bit in ones(word) {
            visit(at as u32 * 64 + bit);
        }
    }
}

/// Writes the members to the start of `out`, which has room for four more, and counts them.
///
/// Nothing branches on a word that is zero or has up to four members, which suits sparse sets.
#[inline(always)]
pub fn list(set: &[u64], out: &mut [u32]) -> usize {
    let mut count = 0;
    for (chunk, first) in set.chunks(64).zip((0..).step_by(64)) {
        let mut occupied = 0;
        for (at, &word) in chunk.iter().enumerate() {
            occupied |= u64::from(word != 0) << at;
        }
        for at in ones(occupied) {
            let mut word = chunk[at as usize];
            while word != 0 {
                let places = &mut out[count..][..4];
                count += word.count_ones().min(4) as usize;
                for place in places {
                    *place = ((first + at) * 64).wrapping_add(word.trailing_zeros());
                    word &= word.wrapping_sub(1);
                }
            }
        }
    }
    count
}

/// Mixes two words into one, for hash tables.
#[inline(always)]
pub fn mix(a: u64, b: u64) -> u64 {
    let product = u128::from(a ^ 0x9E37_79B9_7F4A_7C15) * u128::from(b ^ 0xD6E8_FEB8_6659_FD93);
    product as u64 ^ (product >> 64) as u64
}

/// A hash of `words`. The products do not wait for each other, so long sets hash quickly.
#[inline(always)]
pub fn hash(words: &[u64]) -> u32 {
    let (pairs, rest) = words.as_chunks::<2>();
    let (mut sum, mut place) = (rest.first().map_or(0, |&last| mix(last, 1)), 0u64);
    for &[a, b] in pairs {
        place = place.wrapping_add(0xA076_1D64_78BD_642F);
        sum = sum.wrapping_add(mix(a ^ place, b.wrapping_add(place)));
    }
    (sum.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as u32
}
