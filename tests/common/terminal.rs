//! The program on a real pseudo-terminal, read through a terminal emulator.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use rexpect::process::{PtyProcess, Signal, WaitStatus};

/// How long to wait for a screen that never comes before the test fails.
const PATIENCE: Duration = Duration::from_secs(60);
pub const UP: &str = "\x1b[A";
pub const RIGHT: &str = "\x1b[C";
pub const CTRL_C: &str = "\x03";
pub const CTRL_D: &str = "\x04";

pub struct Terminal {
    pub process: PtyProcess,
    keyboard: File,
    output: Receiver<Vec<u8>>,
    pub emulator: vt100::Parser,
}

impl Terminal {
    /// Starts the program in a window of 80 by 24, with its files and its state in `folder`.
    pub fn start(folder: &Path, arguments: &[&str]) -> Self {
        Self::script(folder, r#"exec "$0" "$@""#, arguments)
    }

    /// The same for a shell script, in which `$0` is the program.
    pub fn script(folder: &Path, script: &str, arguments: &[&str]) -> Self {
        let mut command = super::isolated(Command::new("sh"));
        command
            .args([
                "-c",
                &format!("stty rows 24 cols 80; {script}"),
                env!("CARGO_BIN_EXE_tarski"),
            ])
            .args(arguments);
        command
            .current_dir(folder)
            .env("TARSKI_STATE_DIR", folder.join("state"))
            .env("TARSKI_CONFIG_DIR", folder.join("config"));
        let mut process = PtyProcess::new(command).unwrap();
        process.set_kill_timeout(Some(1000));
        let (keyboard, mut screen) = (
            process.get_file_handle().unwrap(),
            process.get_file_handle().unwrap(),
        );
        let (sender, output) = channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = screen.read(&mut buffer) {
                let _ = sender.send(buffer[..length].to_vec());
            }
        });
        Self {
            process,
            keyboard,
            output,
            emulator: vt100::Parser::new(24.try_into().unwrap(), 80.try_into().unwrap(), 0),
        }
    }

    pub fn shell(folder: &Path) -> Self {
        let mut terminal = Self::start(folder, &[]);
        terminal.prompt();
        terminal
    }

    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    pub fn until(&mut self, wanted: &str, shows: impl Fn(&str) -> bool) -> String {
        loop {
            let screen = self.emulator.screen().contents();
            if shows(&screen) {
                return screen;
            }
            // A frame may come in pieces. As a terminal does, wait for the end of the update.
            let mut bytes = Vec::new();
            let last = |bytes: &[u8], code: &[u8]| {
                bytes.windows(code.len()).rposition(|each| each == code)
            };
            while bytes.is_empty() || last(&bytes, b"\x1b[?2026h") > last(&bytes, b"\x1b[?2026l") {
                match self.output.recv_timeout(PATIENCE) {
                    Ok(more) => bytes.extend(more),
                    Err(_) => panic!("waiting for {wanted}, the screen shows:\n{screen}"),
                }
            }
            self.emulator.process(&bytes);
        }
    }

    #[track_caller]
    pub fn see(&mut self, text: &str) -> String {
        self.until(text, |screen| screen.contains(text))
    }

    #[track_caller]
    pub fn prompt(&mut self) -> String {
        self.until("the prompt", |screen| {
            screen.trim_end().ends_with("tarski>")
        })
    }

    /// Types a line, and waits until it is echoed before entering it.
    #[track_caller]
    pub fn type_line(&mut self, line: &str) -> &mut Self {
        let end = &line[line.len().saturating_sub(10)..];
        self.press(line).until(line, |screen| {
            screen.replace('\n', "").trim_end().ends_with(end)
        });
        self.press("\r")
    }

    #[track_caller]
    pub fn enter(&mut self, statement: &str) -> String {
        self.type_line(statement).prompt()
    }

    /// Presses keys, and waits for a whole frame of a presentation that has this text.
    #[track_caller]
    pub fn frame(&mut self, keys: &str, text: &str) -> String {
        self.press(keys).until(text, |screen| {
            screen.contains(text)
                && screen
                    .lines()
                    .nth(23)
                    .is_some_and(|keys| keys.contains("[q]"))
        })
    }

    pub fn resize(&mut self, rows: u16, columns: u16) {
        self.emulator
            .screen_mut()
            .set_size(rows.try_into().unwrap(), columns.try_into().unwrap());
        let size = rustix::termios::Winsize {
            ws_row: rows,
            ws_col: columns,
            ws_xpixel: 0,
            ws_ypixel: 0,
        };
        rustix::termios::tcsetwinsize(&self.keyboard, size).unwrap();
    }

    /// Whether the terminal echoes and edits lines, as the user's shell expects.
    pub fn is_cooked(&self) -> bool {
        use rustix::termios::LocalModes;
        let modes = rustix::termios::tcgetattr(&self.keyboard)
            .unwrap()
            .local_modes;
        modes.contains(LocalModes::ECHO | LocalModes::ICANON)
    }

    pub fn leave(mut self) {
        self.press(CTRL_D);
        assert!(matches!(
            self.process.wait().unwrap(),
            WaitStatus::Exited(_, 0)
        ));
    }

    pub fn kill(mut self, signal: Signal) {
        self.process.signal(signal).unwrap();
        self.process.wait().unwrap();
    }
}
