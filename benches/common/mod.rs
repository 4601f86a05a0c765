//! Running a program as a user would, and measuring it.

use std::io::{self, Read, Seek, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

pub const TARSKI: &str = env!("CARGO_BIN_EXE_tarski");

pub struct Run {
    pub output: String,
    pub success: bool,
    /// Wall time of the whole process.
    pub seconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

/// Runs `program` with `input` as its standard input.
pub fn run(program: &str, arguments: &[&str], input: &str) -> io::Result<Run> {
    let (mut stdin, mut stdout) = (tempfile::tempfile()?, tempfile::tempfile()?);
    stdin.write_all(input.as_bytes())?;
    stdin.rewind()?;
    let start = Instant::now();
    let mut command = Command::new(program);
    command
        .args(arguments)
        .stdin(stdin)
        .stdout(stdout.try_clone()?)
        .stderr(Stdio::null());
    let usage = command.spawn()?.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    let mut output = String::new();
    stdout.rewind()?;
    stdout.read_to_string(&mut output)?;
    Ok(Run {
        output,
        success: usage.status.success(),
        seconds,
        megabytes: usage.rusage.maxrss as f64 / 1e6,
    })
}

/// The word after `cargo bench --`, which selects the rows whose names contain it.
pub fn is_selected(name: &str) -> bool {
    std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .is_none_or(|word| name.contains(&word))
}
