//! Any two lines, as a pupil's working in school notation.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes).replace(['"', '\\'], "");
    let mut lines = text.lines();
    if let (Some(before), Some(after)) = (lines.next(), lines.next()) {
        hermite::fuzzing::evaluate(&format!("diagnose(\"{before}\", \"{after}\")"));
    }
});
