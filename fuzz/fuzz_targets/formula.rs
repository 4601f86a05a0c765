#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tarski::fuzzing::session_file(bytes));
