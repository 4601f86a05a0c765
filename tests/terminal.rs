//! The shell on a real pseudo-terminal, read through a terminal emulator.

#![cfg(unix)]

mod common;

use std::fs::{self, File};
use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use rexpect::process::{PtyProcess, Signal, WaitStatus};
use tempfile::tempdir;

/// How long to wait for a screen that never comes before the test fails.
const PATIENCE: Duration = Duration::from_secs(60);
const UP: &str = "\x1b[A";
const RIGHT: &str = "\x1b[C";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";

struct Terminal {
    process: PtyProcess,
    keyboard: File,
    output: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
}

impl Terminal {
    /// Starts the program in a window of 80 by 24, with its files and its state in `folder`.
    fn start(folder: &Path, arguments: &[&str]) -> Self {
        let mut command = common::isolated(Command::new("sh"));
        command
            .args([
                "-c",
                r#"stty rows 24 cols 80 && exec "$0" "$@""#,
                env!("CARGO_BIN_EXE_tarski"),
            ])
            .args(arguments);
        command
            .current_dir(folder)
            .env("TARSKI_STATE_DIR", folder.join("state"));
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

    fn shell(folder: &Path) -> Self {
        let mut terminal = Self::start(folder, &[]);
        terminal.prompt();
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    fn until(&mut self, wanted: &str, shows: impl Fn(&str) -> bool) -> String {
        loop {
            let screen = self.emulator.screen().contents();
            if shows(&screen) {
                return screen;
            }
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => self.emulator.process(&bytes),
                Err(_) => panic!("waiting for {wanted}, the screen shows:\n{screen}"),
            }
        }
    }

    #[track_caller]
    fn see(&mut self, text: &str) -> String {
        self.until(text, |screen| screen.contains(text))
    }

    #[track_caller]
    fn prompt(&mut self) -> String {
        self.until("the prompt", |screen| {
            screen.trim_end().ends_with("tarski>")
        })
    }

    /// Types a line, and waits until it is echoed before entering it.
    #[track_caller]
    fn type_line(&mut self, line: &str) -> &mut Self {
        let end = &line[line.len().saturating_sub(10)..];
        self.press(line).until(line, |screen| {
            screen.replace('\n', "").trim_end().ends_with(end)
        });
        self.press("\r")
    }

    #[track_caller]
    fn enter(&mut self, statement: &str) -> String {
        self.type_line(statement).prompt()
    }

    fn leave(mut self) {
        self.press(CTRL_D);
        assert!(matches!(
            self.process.wait().unwrap(),
            WaitStatus::Exited(_, 0)
        ));
    }

    fn kill(mut self, signal: Signal) {
        self.process.signal(signal).unwrap();
        self.process.wait().unwrap();
    }
}

#[test]
fn a_table_is_stepped_in_place_and_stays_afterwards() {
    let folder = tempdir().unwrap();
    let mut terminal = Terminal::shell(folder.path());
    terminal.enter("p := x^3 + x + 1");
    terminal.type_line(":table p").see("[Enter] next");
    terminal.press("\r\r\r\r").see("Step 5 of 8");
    let screen = terminal.press("b").until("step 4", |screen| {
        screen.contains("Step 4 of 8") && screen.contains("│[−] │[−] │[+] │")
    });
    assert_eq!(screen.matches("Step ").count(), 1, "{screen}");

    let screen = terminal.press("q").prompt();
    assert!(
        screen.contains("Step 4 of 8") && screen.contains("6x") && !screen.contains("[Enter]"),
        "{screen}"
    );
    assert!(!terminal.emulator.screen().hide_cursor());
    terminal.type_line(":next").until("step 5", |screen| {
        screen.contains("Step 5 of 8") && screen.contains("[Enter] next")
    });
    assert!(terminal.press("a").prompt().contains("Step 8 of 8"));
    terminal.leave();
}

#[test]
fn arrows_select_a_cell_and_show_its_reason() {
    let folder = tempdir().unwrap();
    let mut terminal = Terminal::start(folder.path(), &["--step", "-e", ":table x^3 + x + 1"]);
    terminal.see("[Enter] next");
    terminal.press("\r\r\r").see("Step 4 of 8");
    let screen = terminal
        .press(RIGHT)
        .press(RIGHT)
        .until("the reason", |screen| {
            screen.contains("│ −  │>−< │ +  │") && screen.contains("[Esc]")
        });
    assert!(
        screen
            .lines()
            .any(|line| line.contains("−9") && line.contains("(−)")),
        "{screen}"
    );
    terminal.press("q");
    assert!(matches!(
        terminal.process.wait().unwrap(),
        WaitStatus::Exited(_, 0)
    ));
}

#[test]
fn a_large_table_keeps_its_title_and_new_cells_in_view() {
    let folder = tempdir().unwrap();
    let mut terminal = Terminal::start(
        folder.path(),
        &["--step", "-e", ":table x^4 + x^3 - 3x^2 + x - 7"],
    );
    terminal.see("[Enter] next");
    for step in 2..=24 {
        let title = format!("Step {step} of");
        let screen = terminal.press("\r").until(&title, |screen| {
            screen.contains(&title) && screen.trim_end().ends_with("why a cell")
        });
        assert!(
            ["[+]", "[−]", "[0]"]
                .iter()
                .any(|cell| screen.contains(cell)),
            "{screen}"
        );
        assert!(
            !(0..24).any(|row| terminal.emulator.screen().row_wrapped(row)),
            "{screen}"
        );
    }
}

#[test]
fn typing_is_completed_highlighted_and_continued() {
    let folder = tempdir().unwrap();
    let mut terminal = Terminal::shell(folder.path());
    terminal.type_line("cubic := (x + 1)^3 -").see("...>");
    terminal.enter("x^3");
    terminal.press(":sh\t").see(":show");
    let (row, _) = terminal.emulator.screen().cursor_position();
    assert_ne!(
        terminal.emulator.screen().cell(row, 9).unwrap().fgcolor(),
        vt100::Color::Default
    );
    terminal
        .press("\x15cub\t")
        .see("tarski> cubic\n".trim_end());
    terminal.press("'\r").see("6x + 3");
}

#[test]
fn ctrl_c_stops_the_work_and_keeps_the_session() {
    let folder = tempdir().unwrap();
    let spheres = 0..13;
    let variables: Vec<String> = spheres
        .clone()
        .map(|i| format!("x{i}, y{i}, z{i}"))
        .collect();
    let touch = spheres
        .clone()
        .map(|i| format!("x{i}^2 + y{i}^2 + z{i}^2 = 4"));
    let apart = spheres.flat_map(|i| {
        (0..i).map(move |j| format!("(x{i} - x{j})^2 + (y{i} - y{j})^2 + (z{i} - z{j})^2 >= 4"))
    });
    let definition = format!(
        "spheres := exists {}: {}",
        variables.join(", "),
        touch.chain(apart).collect::<Vec<_>>().join(" and ")
    );
    let mut terminal = Terminal::start(folder.path(), &["-i", "-e", &definition, "-e", "p := 7x"]);
    terminal.prompt();
    terminal.type_line("spheres").see("Ctrl-C stops");
    let screen = terminal.press(CTRL_C).prompt();
    assert!(
        screen.contains("Error") && !screen.contains("Ctrl-C stops"),
        "{screen}"
    );
    assert!(terminal.enter("p^2").contains("49x²"));
    terminal.leave();
}

#[test]
fn a_command_typed_during_a_quiz_is_run() {
    let folder = tempdir().unwrap();
    let mut terminal = Terminal::shell(folder.path());
    terminal
        .type_line(":quiz x^2 - 2")
        .until("the question", |screen| {
            screen.contains('┘') && screen.trim_end().ends_with(':')
        });
    terminal.type_line(":signs x - 5").see("x₁ = 5");
    terminal.prompt();
    terminal.leave();
}

#[test]
fn two_shells_keep_each_others_history() {
    let folder = tempdir().unwrap();
    let [mut first, mut second] = [(); 2].map(|()| Terminal::shell(folder.path()));
    first.enter("x + 101");
    second.enter("x + 202");
    first.enter("x + 303");
    first.leave();
    second.leave();
    let mut third = Terminal::shell(folder.path());
    for entry in ["303", "202", "101"] {
        third.press(UP).see(entry);
    }
}

#[test]
fn a_killed_session_is_offered_once_and_a_live_one_never() {
    for signal in [Signal::SIGKILL, Signal::SIGHUP] {
        let folder = tempdir().unwrap();
        let mut first = Terminal::shell(folder.path());
        first.enter("p := x^3 + 5");
        Terminal::shell(folder.path()).leave();
        first.kill(signal);

        let mut second = Terminal::start(folder.path(), &[]);
        assert!(second.see("Restore it?").contains("p := x^3 + 5"));
        second.press("\r").prompt();
        assert!(second.enter("p(2)").contains("13"));
        second.leave();
        Terminal::shell(folder.path()).leave();
        assert!(
            fs::read_to_string(folder.path().join("state/last.tarski"))
                .unwrap()
                .contains("p(2)")
        );
    }
}

#[test]
fn a_declined_session_is_still_kept() {
    let folder = tempdir().unwrap();
    let mut first = Terminal::shell(folder.path());
    first.enter("p := x^3 + 5");
    first.kill(Signal::SIGKILL);
    let mut second = Terminal::start(folder.path(), &[]);
    second.see("Restore it?");
    second.enter("n");
    assert!(
        fs::read_to_string(folder.path().join("state/declined.tarski"))
            .unwrap()
            .contains("p := x^3 + 5")
    );
}

#[test]
fn another_file_is_replaced_only_with_leave() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("notes.tarski");
    fs::write(&path, "precious").unwrap();
    let mut terminal = Terminal::shell(folder.path());
    terminal.enter("p := x");
    for (answer, kept) in [("\r", true), ("y\r", false)] {
        terminal
            .type_line(":save notes.tarski")
            .until("the question", |screen| {
                screen.trim_end().ends_with("[y/N]")
            });
        terminal.press(answer).prompt();
        assert_eq!(fs::read_to_string(&path).unwrap() == "precious", kept);
    }
}

#[test]
fn a_lesson_waits_for_the_reader() {
    let folder = tempdir().unwrap();
    let mut terminal = Terminal::shell(folder.path());
    let first = terminal.type_line(":examples 1").see("[Enter] go on");
    terminal.press("\r").until("more", |screen| {
        screen.contains("[Enter]") && screen != first
    });
    terminal.press(CTRL_C).prompt();
    terminal.leave();
}
