//! An allocator that backs large arrays with huge pages.
//!
//! At a million states, page faults and TLB misses cost more than the algorithms' arithmetic, and
//! many Linux systems hand out huge pages only to those who ask.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, except that on Linux each large block is a mapping of huge pages.
#[derive(Debug)]
pub struct Heap;

// SAFETY: a block's layout alone decides who serves it, so it always returns to where it came from.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if pages::serve(layout) {
            return pages::map(layout.size());
        }
        // SAFETY: the caller's contract is `System`'s.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if pages::serve(layout) {
            return pages::map(layout.size());
        }
        // SAFETY: the caller's contract is `System`'s.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller got `block` from this allocator with this layout.
        unsafe {
            if pages::serve(layout) {
                pages::unmap(block, layout.size())
            } else {
                System.dealloc(block, layout)
            }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, old: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller got `block` from this allocator with the layout `old`, and promises
        // that `size` makes a valid layout. A new block overlaps no live one.
        unsafe {
            let new = Layout::from_size_align_unchecked(size, old.align());
            match (pages::serve(old), pages::serve(new)) {
                (false, false) => System.realloc(block, old, size),
                (true, true) => pages::remap(block, old.size(), size),
                _ => {
                    let moved = self.alloc(new);
                    if !moved.is_null() {
                        moved.copy_from_nonoverlapping(block, old.size().min(size));
                        self.dealloc(block, old);
                    }
                    moved
                }
            }
        }
    }
}

#[cfg(target_os = "linux")]
mod pages {
    use std::alloc::Layout;
    use std::ptr::null_mut;

    const HUGE_PAGE: usize = 2 << 20;
    const LARGEST_SMALL_PAGE: usize = 64 << 10;

    pub(super) fn serve(layout: Layout) -> bool {
        layout.size() >= HUGE_PAGE / 2 && layout.align() <= 4096
    }

    /// The kernel aligns a mapping of whole huge pages.
    fn whole(size: usize) -> usize {
        size.next_multiple_of(HUGE_PAGE)
    }

    /// The length of the mapping for `size` bytes. A last huge page that would be mostly empty is left to
    /// small pages, which then take no longer to fill.
    fn kept(size: usize) -> usize {
        if size % HUGE_PAGE < HUGE_PAGE / 2 {
            size.next_multiple_of(LARGEST_SMALL_PAGE)
        } else {
            whole(size)
        }
    }

    /// Cuts a mapping of whole pages down to what is kept for `size` bytes; or gives null for a failure.
    ///
    /// # Safety
    /// Nothing uses the part that goes.
    unsafe fn cut(block: *mut libc::c_void, size: usize) -> *mut u8 {
        if block == libc::MAP_FAILED {
            return null_mut();
        }
        if kept(size) < whole(size) {
            // SAFETY: the caller's promise.
            unsafe { libc::munmap(block.byte_add(kept(size)), whole(size) - kept(size)) };
        }
        block.cast()
    }

    /// Fresh zeroed memory, or null.
    pub(super) fn map(size: usize) -> *mut u8 {
        let (access, kind) =
            (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        // SAFETY: an anonymous mapping at an address of the kernel's choice touches no other memory.
        unsafe {
            let block = libc::mmap(null_mut(), whole(size), access, kind, -1, 0);
            if block != libc::MAP_FAILED {
                libc::madvise(block, whole(size), libc::MADV_HUGEPAGE);
            }
            cut(block, size)
        }
    }

    /// # Safety
    /// `block` is a live mapping of `old` bytes from this module.
    pub(super) unsafe fn remap(block: *mut u8, old: usize, new: usize) -> *mut u8 {
        if kept(old) == kept(new) {
            return block;
        }
        // SAFETY: the caller's promise.
        unsafe { cut(libc::mremap(block.cast(), kept(old), whole(new), libc::MREMAP_MAYMOVE), new) }
    }

    /// # Safety
    /// `block` is a live mapping of `size` bytes from this module.
    pub(super) unsafe fn unmap(block: *mut u8, size: usize) {
        // SAFETY: the caller's promise.
        unsafe { libc::munmap(block.cast(), kept(size)) };
    }
}

/// Elsewhere, the system serves every block.
#[cfg(not(target_os = "linux"))]
mod pages {
    pub(super) fn serve(_: std::alloc::Layout) -> bool {
        false
    }

    pub(super) fn map(_: usize) -> *mut u8 {
        std::ptr::null_mut()
    }

    pub(super) unsafe fn remap(_: *mut u8, _: usize, _: usize) -> *mut u8 {
        std::ptr::null_mut()
    }

    pub(super) unsafe fn unmap(_: *mut u8, _: usize) {}
}
