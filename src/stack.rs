//! A thread with room for deep recursion, and a check that the room is not used up.

use std::cell::Cell;

/// Address space, not memory: only the pages that are used count.
const SIZE: usize = 512 << 20;
/// Kept for work on the deepest formula at the deepest call.
const RESERVE: usize = 64 << 20;

thread_local! {
    /// The stack grows down to here; 0 on a thread that was not started by [`run`].
    static FLOOR: Cell<usize> = const { Cell::new(0) };
}

#[inline(always)]
fn position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(&marker).addr()
}

/// Runs `work` on a thread with a large stack, and waits for it.
pub fn run<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(SIZE).spawn_scoped(scope, || {
            FLOOR.set(position().saturating_sub(SIZE - RESERVE));
            work()
        })?;
        Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Whether a call of the language must be refused.
#[inline(always)]
pub fn is_low() -> bool {
    position() < FLOOR.get()
}

/// Whether any deeper work must be refused.
pub fn is_nearly_full() -> bool {
    position() < FLOOR.get().saturating_sub(RESERVE / 2)
}
