//! The library as WebAssembly, for the page in `page/`. Its worker writes a request as JSON into one
//! buffer, and reads the answer from there.

mod input;
mod jobs;

use std::cell::RefCell;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Gives the buffer this length, and returns its address.
#[allow(unsafe_code, reason = "the name is for the worker")]
#[unsafe(no_mangle)]
pub extern "C" fn dfamin_buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the request by its answer, and returns the length of that.
#[allow(unsafe_code, reason = "the name is for the worker")]
#[unsafe(no_mangle)]
pub extern "C" fn dfamin_answer() -> usize {
    BUFFER.with_borrow_mut(|buffer| {
        *buffer = jobs::answer(buffer).to_string().into_bytes();
        buffer.len()
    })
}
