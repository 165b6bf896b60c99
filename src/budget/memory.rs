//! Watches the memory of the process, since many values of lawful size can fill it together.

use std::cell::Cell;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::Size;

const INTERVAL: Duration = Duration::from_millis(10);
/// An allocator keeps what was freed, so only work that adds this much is to blame.
const GROWTH_IN_MEGABYTES: u64 = 16;

thread_local! {
    static NEXT_LOOK: Cell<Option<Instant>> = const { Cell::new(None) };
}

/// The memory as one computation sees it, on all its threads.
#[derive(Clone, Debug, Default)]
pub struct Watch {
    first_reading: Arc<OnceLock<u64>>,
}

impl Watch {
    pub fn is_over_limit(&self, now: Instant) -> bool {
        let due = NEXT_LOOK.get();
        if due.is_some_and(|due| now < due) {
            return false;
        }
        NEXT_LOOK.set(Some(now + INTERVAL));
        due.and_then(|_| memory_stats::memory_stats()).is_some_and(|usage| {
            let megabytes = usage.physical_mem as u64 / 1_000_000;
            megabytes > Size::Memory.limit().max(self.first_reading.get_or_init(|| megabytes) + GROWTH_IN_MEGABYTES)
        })
    }
}
