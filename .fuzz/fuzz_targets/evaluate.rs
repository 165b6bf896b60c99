//! Any text, as a program.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hermite::fuzzing::evaluate(&String::from_utf8_lossy(bytes)));
