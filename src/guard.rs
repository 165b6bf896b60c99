//! The last check of a result before it is given, by other means than those that found it.

/// Whether a result may be given. One that fails shows a fault in a method, so a build for tests
/// stops there, with the `claim` that was refuted.
pub fn passes(is_refuted: bool, claim: impl FnOnce() -> String) -> bool {
    debug_assert!(!is_refuted, "a guard refuted that {}", claim());
    !is_refuted
}
