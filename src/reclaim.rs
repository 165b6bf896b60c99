//! Frees long chains of values without recursing on their length, and without delaying Ctrl-C.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::ManuallyDrop;

const DEPTH_LIMIT: usize = 100;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static POSTPONED: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
    /// Not freed when the thread ends: the command is then about to end too.
    static ABANDONED: ManuallyDrop<RefCell<Vec<Box<dyn Any>>>> = const { ManuallyDrop::new(RefCell::new(Vec::new())) };
}

/// Keeps what a stopped statement leaves until [`sweep`], since freeing it can take as long as making it did.
pub fn abandon<T: 'static>(remains: T) {
    ABANDONED.with(|all| all.borrow_mut().push(Box::new(remains)));
}

pub fn sweep() {
    drop(ABANDONED.with(|all| all.take()));
}

/// Drops the links of a chain's element. Deep in a chain, that is left to the outermost call.
pub fn release<T: 'static>(links: T) {
    if std::thread::panicking() {
        return abandon(links);
    }
    let depth = DEPTH.get();
    if depth >= DEPTH_LIMIT {
        return POSTPONED.with_borrow_mut(|all| all.push(Box::new(links)));
    }
    DEPTH.set(depth + 1);
    drop(links);
    while depth == 0
        && let Ok(Some(links)) = POSTPONED.try_with(|all| all.borrow_mut().pop())
    {
        drop(links);
    }
    DEPTH.set(depth);
}
