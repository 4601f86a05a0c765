//! Whatever ends or suspends the program, the terminal is left as it was found.

#[cfg(unix)]
pub use unix::{guard_terminal, suspend};

#[cfg(not(unix))]
pub fn guard_terminal() {}

#[cfg(not(unix))]
pub fn suspend() {}

#[cfg(unix)]
mod unix {
    use std::fs::File;
    use std::io::{self, Write};
    use std::sync::Once;
    use std::sync::atomic::{AtomicBool, Ordering};
    use std::time::Duration;

    use rustix::process::{Signal, kill_current_process_group};
    use rustix::termios::{self, OptionalActions};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGQUIT, SIGTERM, SIGWINCH};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::{emulate_default_handler, raise};

    /// Plain colours, a visible cursor, no bracketed paste, and a fresh line.
    const RESET: &[u8] = b"\x1b[0m\x1b[?25h\x1b[?2004l\r\n";

    static HAS_CONTINUED: AtomicBool = AtomicBool::new(false);

    /// To be called before the terminal's modes are first changed.
    pub fn guard_terminal() {
        static ONCE: Once = Once::new();
        // Without the guard, signals act as they always do.
        ONCE.call_once(|| drop(watch()));
    }

    fn watch() -> io::Result<()> {
        // Standard output may be locked by a write that will never end.
        let mut terminal = File::options().read(true).write(true).open("/dev/tty")?;
        let modes = termios::tcgetattr(&terminal)?;
        let mut signals = Signals::new([SIGTERM, SIGHUP, SIGQUIT, SIGCONT])?;
        let obey = move || {
            for signal in signals.forever() {
                // The terminal may be gone already, and the program must end all the same.
                let _ = if signal == SIGCONT {
                    HAS_CONTINUED.store(true, Ordering::Relaxed);
                    // Whatever is on the screen is redrawn as after a change of size.
                    raise(SIGWINCH)
                } else {
                    // In the background, touching the terminal would stop the program instead.
                    if termios::tcgetpgrp(&terminal)
                        .is_ok_and(|group| group == rustix::process::getpgrp())
                    {
                        let _ = termios::tcsetattr(&terminal, OptionalActions::Now, &modes);
                        let _ = terminal.write_all(RESET);
                    }
                    emulate_default_handler(signal)
                };
            }
        };
        std::thread::Builder::new().spawn(obey).map(drop)
    }

    /// What Ctrl-Z does outside raw mode. Returns after `fg`.
    pub fn suspend() {
        const TICK: Duration = Duration::from_millis(10);
        HAS_CONTINUED.store(false, Ordering::Relaxed);
        let _ = kill_current_process_group(Signal::TSTP);
        // Another thread may take the signal a moment later; without job control none does.
        for _ in (0..50).take_while(|_| !HAS_CONTINUED.load(Ordering::Relaxed)) {
            std::thread::sleep(TICK);
        }
    }
}
