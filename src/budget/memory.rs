//! Watches the memory of the process, since many values of lawful size can fill it together.

use std::cell::Cell;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::Size;

const INTERVAL: Duration = Duration::from_millis(10);
/// An allocator keeps what was freed, so only work that adds this much is to blame.
const GROWTH_IN_MEGABYTES: u64 = 16;

thread_local! {
    /// The last poll, and how long this thread had then worked since it looked.
    static UNWATCHED: Cell<Option<(Instant, Duration)>> = const { Cell::new(None) };
}

/// The memory as one computation sees it, on all its threads.
#[derive(Clone, Debug)]
pub struct Watch {
    start: Instant,
    first_reading: Arc<OnceLock<u64>>,
}

impl Default for Watch {
    fn default() -> Self {
        Self { start: Instant::now(), first_reading: Arc::default() }
    }
}

impl Watch {
    pub fn is_over_limit(&self, now: Instant) -> bool {
        // The wait for input between two computations does not count.
        let worked = UNWATCHED.get().map_or(Duration::ZERO, |(last, worked)| worked + (now - last.max(self.start)));
        let is_due = worked >= INTERVAL;
        UNWATCHED.set(Some((now, if is_due { Duration::ZERO } else { worked })));
        is_due
            && memory_stats::memory_stats().is_some_and(|usage| {
                let megabytes = usage.physical_mem as u64 / 1_000_000;
                megabytes > Size::Memory.limit().max(self.first_reading.get_or_init(|| megabytes) + GROWTH_IN_MEGABYTES)
            })
    }
}
