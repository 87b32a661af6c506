//! Transposing bit matrices of 64 rows.
//!
//! The matrix is cut into tiles, and each tile into eight squares of 64 × 64 bits. The squares of a
//! tile are transposed together, one in each lane of a vector. The vector code is spelled out,
//! because the compiler's own turns into gathers that run at a third of the speed.
#![allow(unsafe_code)]

use crate::machine::cpu::{Level, Vectors};

/// The words of each row that one tile holds: a cache line.
pub const LANES: usize = 8;

/// 64 rows of 512 bits.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub struct Tile([[u64; LANES]; 64]);

// SAFETY: a tile is an array of integers, and its size is a multiple of its alignment.
unsafe impl bytemuck::Zeroable for Tile {}
// SAFETY: as above, so it has no padding and any bits are valid.
unsafe impl bytemuck::Pod for Tile {}

impl Tile {
    /// No bit set.
    pub const EMPTY: Self = Self([[0; LANES]; 64]);

    /// One of the 64 rows.
    #[inline(always)]
    pub fn row(&self, row: usize) -> &[u64; LANES] {
        &self.0[row]
    }

    /// The words of `tiles`, end to end.
    #[inline(always)]
    pub fn words(tiles: &mut [Self]) -> &mut [u64] {
        bytemuck::cast_slice_mut(tiles)
    }
}

/// Sets one bit of tiles that hold rows.
#[inline(always)]
pub(crate) fn write_bit(tiles: &mut [Tile], row: usize, column: u32) {
    let word = column as usize / 64;
    tiles[word / LANES].0[row][word % LANES] |= 1 << (column % 64);
}

/// Which word of the transposed tiles holds `column`.
#[inline(always)]
pub fn place(column: u32) -> u32 {
    let in_tile = column % (64 * LANES as u32);
    column - in_tile + in_tile % 64 * LANES as u32 + in_tile / 64
}

/// Writes `words` to the start of a row.
#[inline(always)]
pub fn write_row(tiles: &mut [Tile], row: usize, words: &[u64]) {
    let (lines, rest) = words.as_chunks::<LANES>();
    tiles.iter_mut().zip(lines).for_each(|(tile, line)| tile.0[row] = *line);
    if let Some(last) = tiles.get_mut(lines.len()) {
        last.0[row][..rest.len()].copy_from_slice(rest);
    }
}

/// Reads a row to `words`, which has room for all of it.
#[inline(always)]
pub fn read_row(tiles: &[Tile], row: usize, words: &mut [u64]) {
    for (line, tile) in words.as_chunks_mut::<LANES>().0.iter_mut().zip(tiles) {
        // Opaque, so that a line is copied whole and not gathered word by word with its neighbours.
        *line = *std::hint::black_box(&tile.0[row]);
    }
}

/// Turns rows into a word for each column, which lies at its [`place`], or back.
pub fn transpose_all(tiles: &mut [Tile], vectors: Vectors) {
    match vectors.0 {
        Level::Portable => transpose::<u64>(tiles),
        #[cfg(target_arch = "x86_64")]
        Level::Avx2 => vectors.run(
            #[inline(always)]
            || transpose::<x86::__m256i>(tiles),
        ),
        #[cfg(target_arch = "x86_64")]
        Level::Avx512 => vectors.run(
            #[inline(always)]
            || transpose::<x86::__m512i>(tiles),
        ),
    }
}

/// One or more lanes. A type is used only where its instructions have been detected.
trait Vector: Copy {
    const LANES: usize;

    fn load(words: &[u64]) -> Self;

    fn store(self, words: &mut [u64]);

    /// In each lane, swaps the bits of `a` that lie `shift` above `low` with the `low` bits of `b`.
    fn exchange(a: Self, b: Self, shift: u32, low: u64) -> (Self, Self);
}

/// Each half exchanges three bits of the row number with those of the column number, on eight rows
/// at a time, which stay in registers.
#[inline(always)]
fn transpose<V: Vector>(tiles: &mut [Tile]) {
    for tile in tiles {
        for lane in (0..LANES).step_by(V::LANES) {
            for first in 0..8 {
                let masks = [0x0000_0000_FFFF_FFFF, 0x0000_FFFF_0000_FFFF, 0x00FF_00FF_00FF_00FF];
                exchange_eight::<V>(tile, lane, first, 8, masks);
            }
            for first in 0..8 {
                let masks = [0x0F0F_0F0F_0F0F_0F0F, 0x3333_3333_3333_3333, 0x5555_5555_5555_5555];
                exchange_eight::<V>(tile, lane, 8 * first, 1, masks);
            }
        }
    }
}

#[inline(always)]
fn exchange_eight<V: Vector>(
    tile: &mut Tile,
    lane: usize,
    first: usize,
    stride: usize,
    masks: [u64; 3],
) {
    // Spelled out: the compiler does not always unroll loops, and then the rows go through memory.
    let rows = &mut tile.0[first..=first + 7 * stride];
    let shift = stride as u32;
    let (r0, r4) = exchange_rows::<V>(rows, lane, 0, stride, masks[0]);
    let (r1, r5) = exchange_rows::<V>(rows, lane, 1, stride, masks[0]);
    let (r2, r6) = exchange_rows::<V>(rows, lane, 2, stride, masks[0]);
    let (r3, r7) = exchange_rows::<V>(rows, lane, 3, stride, masks[0]);
    let (r0, r2) = V::exchange(r0, r2, 2 * shift, masks[1]);
    let (r1, r3) = V::exchange(r1, r3, 2 * shift, masks[1]);
    let (r4, r6) = V::exchange(r4, r6, 2 * shift, masks[1]);
    let (r5, r7) = V::exchange(r5, r7, 2 * shift, masks[1]);
    let (r0, r1) = V::exchange(r0, r1, shift, masks[2]);
    let (r2, r3) = V::exchange(r2, r3, shift, masks[2]);
    let (r4, r5) = V::exchange(r4, r5, shift, masks[2]);
    let (r6, r7) = V::exchange(r6, r7, shift, masks[2]);
    for (i, row) in [r0, r1, r2, r3, r4, r5, r6, r7].iter().enumerate() {
        row.store(&mut rows[i * stride][lane..]);
    }
}

/// Loads the `i`-th of eight rows and the fourth after it, and exchanges their bits.
#[inline(always)]
fn exchange_rows<V: Vector>(
    rows: &[[u64; LANES]],
    lane: usize,
    i: usize,
    stride: usize,
    low: u64,
) -> (V, V) {
    let (a, b) = (V::load(&rows[i * stride][lane..]), V::load(&rows[(i + 4) * stride][lane..]));
    V::exchange(a, b, 4 * stride as u32, low)
}

impl Vector for u64 {
    const LANES: usize = 1;

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        words[0]
    }

    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        words[0] = self;
    }

    #[inline(always)]
    fn exchange(a: Self, b: Self, shift: u32, low: u64) -> (Self, Self) {
        let differ = (a >> shift ^ b) & low;
        (a ^ differ << shift, b ^ differ)
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    pub(super) use std::arch::x86_64::*;

    impl super::Vector for __m256i {
        const LANES: usize = 4;

        #[inline(always)]
        fn load(words: &[u64]) -> Self {
            // SAFETY: AVX2 was detected, and the slice has the four words.
            unsafe { _mm256_loadu_si256(words[..4].as_ptr().cast()) }
        }

        #[inline(always)]
        fn store(self, words: &mut [u64]) {
            // SAFETY: AVX2 was detected, and the slice has the four words.
            unsafe { _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), self) }
        }

        #[inline(always)]
        fn exchange(a: Self, b: Self, shift: u32, low: u64) -> (Self, Self) {
            // SAFETY: AVX2 was detected.
            unsafe {
                let (shift, low) =
                    (_mm_cvtsi32_si128(shift as i32), _mm256_set1_epi64x(low as i64));
                let differ = _mm256_and_si256(_mm256_xor_si256(_mm256_srl_epi64(a, shift), b), low);
                (_mm256_xor_si256(a, _mm256_sll_epi64(differ, shift)), _mm256_xor_si256(b, differ))
            }
        }
    }

    impl super::Vector for __m512i {
        const LANES: usize = 8;

        #[inline(always)]
        fn load(words: &[u64]) -> Self {
            // SAFETY: AVX-512 was detected, and the slice has the eight words.
            unsafe { _mm512_loadu_si512(words[..8].as_ptr().cast()) }
        }

        #[inline(always)]
        fn store(self, words: &mut [u64]) {
            // SAFETY: AVX-512 was detected, and the slice has the eight words.
            unsafe { _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), self) }
        }

        #[inline(always)]
        fn exchange(a: Self, b: Self, shift: u32, low: u64) -> (Self, Self) {
            /// The truth table of "if the first then the second else the third".
            const SELECT: i32 = 0xCA;
            // SAFETY: AVX-512 was detected.
            unsafe {
                let (shift, low) = (_mm_cvtsi32_si128(shift as i32), _mm512_set1_epi64(low as i64));
                (
                    _mm512_ternarylogic_epi64::<SELECT>(low, a, _mm512_sll_epi64(b, shift)),
                    _mm512_ternarylogic_epi64::<SELECT>(low, _mm512_srl_epi64(a, shift), b),
                )
            }
        }
    }
}
