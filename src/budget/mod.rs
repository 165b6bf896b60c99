//! Interruption, time and size limits: the one thing every long loop polls.
//!
//! An exhausted budget unwinds to the nearest [`Budget::run`], as Salsa cancels a query. So
//! arithmetic keeps its operators, and no caller can mistake a time-out for a failed method.
//! State that outlives a computation must be whole at every poll, or be mended by a drop guard.

mod limits;
mod memory;

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::error::{Error, ErrorKind, Result};
use crate::stack;
pub use limits::{Limits, Size};

/// A handle by which another thread, or a signal handler, stops the running computation.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks the running computation to stop.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub(crate) fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }
}

#[derive(Clone, Debug, Default)]
pub struct Budget {
    interrupt: Interrupt,
    timer: Option<(Instant, Duration)>,
    limits: Limits,
    memory: memory::Watch,
}

/// The payloads of the two kinds of unwinding.
struct Stopped(Error);
struct OutOfSteps;

const TICKS_PER_POLL: u64 = 256;
const TICKS_OF_A_POLL: u64 = 8;

thread_local! {
    static CURRENT: RefCell<Option<Budget>> = const { RefCell::new(None) };
    static TICKS: Cell<u64> = const { Cell::new(0) };
    static LAST_TICK: Cell<u64> = const { Cell::new(u64::MAX) };
}

impl Budget {
    /// A budget whose time counts from now.
    pub fn new(interrupt: Interrupt, timeout: Option<Duration>) -> Self {
        let timer = timeout.map(|allowed| (Instant::now(), allowed));
        Self { interrupt, timer, ..Self::default() }
    }

    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The budget of this thread, to hand to a worker, which calls [`Budget::enter`].
    pub fn current() -> Self {
        CURRENT.with_borrow(Clone::clone).unwrap_or_default()
    }

    /// Runs `work` under this budget; exhaustion unwinds through the caller.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(Option<Budget>, Limits);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
                self.1.install();
            }
        }
        let _restore = Restore(CURRENT.replace(Some(self.clone())), self.limits.install());
        work()
    }

    /// Runs `work` under this budget. Exhaustion becomes an error, and a panic an internal one.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T> {
        catch_unwind(AssertUnwindSafe(|| self.enter(work))).map_err(|payload| {
            if let Some(Stopped(error)) = payload.downcast_ref() {
                return error.clone();
            }
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let cause = text.or(payload.downcast_ref::<&str>().copied());
            let message = format!("this is a bug in hermite: {}", cause.unwrap_or("a panic"));
            Error::new(ErrorKind::Internal, message)
        })
    }

    fn exhaustion(&self) -> Option<Error> {
        if self.interrupt.0.load(Ordering::Relaxed) {
            return Some(Error::new(ErrorKind::Timeout, "interrupted"));
        }
        if stack::is_nearly_full() {
            return Some(Error::new(ErrorKind::Limit, "the nesting is too deep: the stack is full"));
        }
        let now = Instant::now();
        if self.memory.is_over_limit(now) {
            return Some(Size::Memory.refusal());
        }
        let (start, allowed) = self.timer?;
        (now - start > allowed).then(|| {
            let message = format!("timed out after {} s", allowed.as_secs_f64());
            Error::new(ErrorKind::Timeout, message)
        })
    }
}

/// For loops whose step takes a microsecond or more. Reads the clock.
pub fn poll() {
    TICKS.set(TICKS.get() + TICKS_OF_A_POLL);
    check();
}

/// For loops whose step is always short. Polls once in a few hundred calls.
#[inline]
pub fn tick() {
    let ticks = TICKS.get() + 1;
    TICKS.set(ticks);
    if ticks.is_multiple_of(TICKS_PER_POLL) {
        check();
    }
}

/// The steps counted on this thread so far.
pub fn spent() -> u64 {
    TICKS.get()
}

/// Counts the steps of work that was spared.
pub fn spend(ticks: u64) {
    let before = TICKS.replace(TICKS.get() + ticks);
    if before / TICKS_PER_POLL != TICKS.get() / TICKS_PER_POLL {
        check();
    }
}

fn check() {
    if let Some(error) = CURRENT.with_borrow(|budget| budget.as_ref()?.exhaustion()) {
        resume_unwind(Box::new(Stopped(error)));
    }
    if TICKS.get() > LAST_TICK.get() {
        resume_unwind(Box::new(OutOfSteps));
    }
}

/// Refuses the computation if `amount` is past the limit. Call it before allocating.
#[inline]
pub fn require(size: Size, amount: u64) {
    if amount > size.limit() {
        abandon(size.refusal());
    }
}

/// Ends the nearest [`attempt`] without a result, or else the computation with `error`.
pub fn abandon(error: Error) -> ! {
    resume_unwind(Box::new(Stopped(error)))
}

/// Runs `work`, and returns the error if it is abandoned. A timeout or an interruption goes on unwinding.
pub fn unless_refused<T>(work: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast_ref() {
        Some(Stopped(error)) if error.kind != ErrorKind::Timeout => error.clone(),
        _ => resume_unwind(payload),
    })
}

/// Runs a speculative method for at most about `ticks` ticks, and within the size limits.
/// Counting steps rather than time keeps answers the same on every machine.
pub fn attempt<T>(ticks: u64, work: impl FnOnce() -> T) -> Option<T> {
    let outer = LAST_TICK.get();
    LAST_TICK.set(outer.min(TICKS.get().saturating_add(ticks)));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    LAST_TICK.set(outer);
    match outcome {
        Ok(value) => Some(value),
        Err(payload) => {
            let abandoned = matches!(payload.downcast_ref(), Some(Stopped(e)) if e.kind != ErrorKind::Timeout);
            if abandoned || (payload.is::<OutOfSteps>() && TICKS.get() <= outer) {
                return None;
            }
            resume_unwind(payload)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spin() {
        loop {
            tick();
        }
    }

    #[test]
    fn an_interrupt_stops_a_loop_even_inside_an_attempt() {
        let interrupt = Interrupt::default();
        interrupt.raise();
        let outcome = Budget::new(interrupt, None).run(|| attempt(u64::MAX, spin));
        assert_eq!(outcome.unwrap_err().message, "interrupted");
    }

    #[test]
    fn a_timeout_stops_a_loop() {
        let budget = Budget::new(Interrupt::default(), Some(Duration::ZERO));
        assert_eq!(budget.run(spin).unwrap_err().kind, ErrorKind::Timeout);
    }

    #[test]
    fn an_inner_attempt_cannot_outlast_the_outer_one() {
        assert_eq!(attempt(100_000, || attempt(1_000, spin)), Some(None));
        assert_eq!(attempt(1_000, || attempt(100_000, spin)), None);
    }

    #[test]
    fn a_limit_holds_only_under_its_budget() {
        let mut limits = Limits::default();
        limits.set(Size::Terms, 5);
        assert!(Budget::default().with_limits(limits).run(|| require(Size::Terms, 6)).is_err());
        assert!(Size::Terms.limit() > 6);
    }

    #[test]
    fn a_size_past_its_limit_is_refused() {
        let outcome = Budget::default().run(|| require(Size::Terms, u64::MAX));
        assert_eq!(outcome.unwrap_err().kind, ErrorKind::Limit);
    }
}
