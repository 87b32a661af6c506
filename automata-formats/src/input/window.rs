//! Taking a short line apart many bytes at a time, for the readers' fast paths.

use automata_core::machine::places;

const WINDOW: usize = 48;

/// Times a byte, it gives a word full of that byte.
const ONES: u64 = u64::MAX / 255;

/// The bytes from the start of a line on. They may reach into later lines.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a>(&'a [u8; WINDOW]);

/// Up to 24 bytes of a line, padded with zeros.
#[derive(Clone, Copy, Default)]
pub(crate) struct Piece([u64; 3]);

impl Piece {
    /// All of `text`, if it is short enough.
    pub(crate) fn of(text: &str) -> Option<Self> {
        let mut bytes = [0; WINDOW];
        bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        Window(&bytes).piece(0, text.len())
    }
}

/// Up to 8 bytes to look for.
#[derive(Clone, Copy)]
pub(crate) struct Literal {
    word: u64,
    mask: u64,
    length: usize,
}

impl Literal {
    #[inline(always)]
    pub(crate) fn of(text: &str) -> Option<Self> {
        let mut bytes = [0; 8];
        bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        let mask = u64::MAX.unbounded_shr(64 - 8 * text.len() as u32);
        Some(Self { word: u64::from_le_bytes(bytes), mask, length: text.len() })
    }
}

impl<'a> Window<'a> {
    /// The start of `text`, unless too little of it is left.
    #[inline(always)]
    pub(crate) fn at(text: &'a [u8]) -> Option<Self> {
        text.first_chunk().map(Self)
    }

    /// The place after the first `byte`.
    #[inline(always)]
    pub(crate) fn past(self, byte: u8) -> Option<usize> {
        let blocks = self.0.as_chunks().0;
        let mut found = places(&blocks[0], byte) | places(&blocks[1], byte) << 16;
        if found == 0 {
            found = places(&blocks[2], byte) << 32;
        }
        (found != 0).then(|| found.trailing_zeros() as usize + 1)
    }

    /// The place after `literal`, if it stands at `at`.
    #[inline(always)]
    pub(crate) fn skip(self, at: usize, literal: Literal) -> Option<usize> {
        (self.word(at)? & literal.mask == literal.word).then_some(at + literal.length)
    }

    /// The place of the first `byte` among the 16 from `at` on.
    #[inline(always)]
    pub(crate) fn find(self, at: usize, byte: u8) -> Option<usize> {
        let found = places(self.0.get(at..)?.first_chunk()?, byte);
        (found != 0).then(|| at + found.trailing_zeros() as usize)
    }

    /// The two bytes at `at`, or zeros at the window's edge.
    #[inline(always)]
    pub(crate) fn pair(self, at: usize) -> [u8; 2] {
        self.0.get(at..).and_then(<[u8]>::first_chunk).copied().unwrap_or_default()
    }

    #[inline(always)]
    fn word(self, at: usize) -> Option<u64> {
        Some(u64::from_le_bytes(*self.0.get(at..)?.first_chunk()?))
    }

    /// The value of the one to eight digits at `at`, and where they end. More digits may follow.
    #[inline(always)]
    pub(crate) fn number(self, at: usize) -> Option<(u32, usize)> {
        let digits = self.word(at)? ^ (ONES * 0x30);
        // The top bit marks bytes above 9. A carry can only spoil bytes after the first of these.
        let others = (digits.wrapping_add(ONES * 0x76) | digits) & (ONES * 0x80);
        let length = others.trailing_zeros() as usize / 8;
        if length == 0 {
            return None;
        }
        // Neighbours join into values of two digits, then four, then eight.
        let digits = digits << (64 - 8 * length);
        let twos = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF_00FF_00FF;
        let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_FFFF_0000_FFFF;
        Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32, at + length))
    }

    /// A [number](Self::number) without a leading zero, with which digits are a name like any other.
    #[inline(always)]
    pub(crate) fn plain_number(self, at: usize) -> Option<(u32, usize)> {
        self.number(at).filter(|&(_, end)| end == at + 1 || self.0[at] != b'0')
    }

    /// The bytes `start..end`, if they are few enough.
    #[inline(always)]
    pub(crate) fn piece(self, start: usize, end: usize) -> Option<Piece> {
        static MASKS: [[u64; 3]; 25] = {
            let (mut masks, mut byte) = ([[0; 3]; 25], 0);
            while byte < 24 {
                masks[byte + 1] = masks[byte];
                masks[byte + 1][byte / 8] |= 0xFF << (byte % 8 * 8);
                byte += 1;
            }
            masks
        };
        let [a, b, c] = *MASKS.get(end.wrapping_sub(start))?;
        Some(Piece([self.word(start)? & a, self.word(start + 8)? & b, self.word(start + 16)? & c]))
    }
}

/// The labels that pieces stood for: a hash table with linear probing, which stops growing when
/// large. A piece in it does not start with a zero byte.
pub(crate) struct Memo {
    /// A power of two in number, and at most a quarter full. A free slot is all zeros.
    slots: Vec<(Piece, u32)>,
    count: usize,
}

impl Default for Memo {
    fn default() -> Self {
        Self { slots: vec![Default::default(); 256], count: 0 }
    }
}

impl Memo {
    const MOST: usize = 1 << 12;

    #[inline(always)]
    pub(crate) fn get(&self, piece: Piece) -> Option<u32> {
        self.find(piece).ok()
    }

    /// The label of `piece`, or else the free slot where it belongs.
    #[inline(always)]
    fn find(&self, Piece([a, b, c]): Piece) -> Result<u32, usize> {
        let mixed = a ^ b.rotate_left(21) ^ c.rotate_left(43);
        let hash = (mixed ^ mixed >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let mut place = (hash >> 48) as usize & (self.slots.len() - 1);
        loop {
            match self.slots[place] {
                (Piece([0, ..]), _) => return Err(place),
                (Piece([x, y, z]), label) if (x ^ a) | (y ^ b) | (z ^ c) == 0 => return Ok(label),
                _ => place = (place + 1) & (self.slots.len() - 1),
            }
        }
    }

    pub(crate) fn insert(&mut self, piece: Piece, label: u32) {
        let (Err(free), ..Self::MOST) = (self.find(piece), self.count) else { return };
        self.slots[free] = (piece, label);
        self.count += 1;
        if self.count * 4 > self.slots.len() {
            let larger = Self { slots: vec![Default::default(); self.slots.len() * 2], count: 0 };
            let old = std::mem::replace(self, larger).slots.into_iter();
            old.filter(|(piece, _)| piece.0[0] != 0).for_each(|(p, label)| self.insert(p, label));
        }
    }
}
