//! What the processor offers: prefetching, and vector instructions chosen at run time.
#![allow(unsafe_code)]

use std::sync::OnceLock;

/// Starts to load `slice[index]` into the cache. An index out of bounds is harmless.
#[inline(always)]
pub fn prefetch<T>(slice: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults and has no visible effect, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(slice.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (slice, index);
}

/// A bit for each place in `block` that holds `byte`.
#[inline(always)]
pub fn places(block: &[u8; 16], byte: u8) -> u64 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every such processor has SSE2.
    return unsafe {
        use std::arch::x86_64::{_mm_cmpeq_epi8, _mm_movemask_epi8, _mm_set1_epi8};
        _mm_movemask_epi8(_mm_cmpeq_epi8(bytemuck::cast(*block), _mm_set1_epi8(byte as i8))) as u16
            as u64
    };
    #[cfg(not(target_arch = "x86_64"))]
    block.as_chunks().0.iter().rev().fold(0, |later, &half: &[u8; 8]| {
        const ONES: u64 = u64::MAX / 255;
        let zeroed = u64::from_le_bytes(half) ^ (ONES * u64::from(byte));
        let zeros = !(((zeroed & (ONES * 0x7F)) + ONES * 0x7F) | zeroed) & (ONES * 0x80);
        // The product gathers the top bit of each byte in the top byte.
        later << 8 | zeros.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}

/// A set of vector instructions that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vectors(pub(super) Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Vectors {
    /// Every set that this processor has, the widest last.
    pub fn available() -> Vec<Self> {
        #[allow(unused_mut, reason = "other processors have only this one")]
        let mut levels = vec![Self(Level::Portable)];
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt") {
                levels.push(Self(Level::Avx2));
                if has!("avx512f")
                    && has!("avx512vl")
                    && has!("avx512bw")
                    && has!("avx512vpopcntdq")
                {
                    levels.push(Self(Level::Avx512));
                }
            }
        }
        levels
    }

    /// The widest set, unless the variable `DFAMIN_VECTORS` names another that is available.
    pub fn best() -> Self {
        static BEST: OnceLock<Vectors> = OnceLock::new();
        *BEST.get_or_init(|| {
            let (available, wanted) = (Self::available(), std::env::var("DFAMIN_VECTORS").ok());
            let named = available.iter().find(|level| Some(level.name()) == wanted.as_deref());
            *named.unwrap_or(&available[available.len() - 1])
        })
    }

    /// `portable`, `avx2` or `avx512`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Level::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => "avx512",
        }
    }

    /// Runs `kernel`, compiled for these instructions. That reaches only code that is inlined, so
    /// the closure and what it calls are marked `#[inline(always)]`.
    #[inline(always)]
    pub fn run<R>(self, kernel: impl FnOnce() -> R) -> R {
        match self.0 {
            Level::Portable => kernel(),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: only `available` makes this level, after it has detected the features.
            Level::Avx2 => unsafe { with_avx2(kernel) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above.
            Level::Avx512 => unsafe { with_avx512(kernel) },
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_avx2<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512vl,avx512bw,avx512vpopcntdq")]
fn with_avx512<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}
