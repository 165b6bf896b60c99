//! Any bytes, through the decoder, the splitter and the parser.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hermite::fuzzing::parse(bytes));
