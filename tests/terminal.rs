//! The shell on a real pseudo-terminal, read through a terminal emulator.

#![cfg(unix)]

mod common;

use std::fs;

use common::terminal::*;
use rexpect::process::{Signal, WaitStatus};
use tempfile::tempdir;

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
    let first = terminal.type_line(":examples 1").see("[Enter] next");
    terminal.press("\r").until("more", |screen| {
        screen.contains("[Enter]") && screen != first
    });
    terminal.press(CTRL_C).prompt();
    terminal.leave();
}

#[test]
fn only_the_shell_reads_the_start_up_file() {
    let folder = tempdir().unwrap();
    let config = folder.path().join("config");
    fs::create_dir(&config).unwrap();
    fs::write(
        config.join("startup.tarski"),
        ":set style school\n:set language ru\n",
    )
    .unwrap();
    let mut terminal = Terminal::shell(folder.path());
    assert!(terminal.enter(":set style").contains("style school"));
    assert!(terminal.enter(":save a.tarski").contains("a.tarski"));
    terminal.see("Попробуйте");
    let saved = fs::read_to_string(folder.path().join("a.tarski")).unwrap();
    assert_eq!(
        saved,
        "# tarski session, format 1\n:set style school\n:set style\n"
    );
    let script = common::finish(
        common::tarski().env("TARSKI_CONFIG_DIR", config),
        ":set style",
    );
    assert!(script.success().contains("style lecture"));
}

#[test]
fn one_key_switches_to_the_brief_derivation() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::shell(folder.path());
    terminal
        .type_line(":eliminate exists x: x^2 + ax + 1 = 0 and x > 0")
        .see("this takes 7 steps");
    terminal.press("s").see("Step 1 of 7");
}

#[test]
fn a_terminal_that_is_not_in_utf_8_gets_ascii() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::script(folder.path(), r#"LC_ALL=en_US.ISO-8859-1 exec "$0""#, &[]);
    terminal.prompt();
    let screen = terminal.enter(":signs x^2 <= 2");
    assert!(screen.is_ascii() && screen.contains("x^2 - 2"), "{screen}");
}

#[test]
fn an_answer_of_more_than_a_screenful_shows_its_size() {
    let folder = tempfile::tempdir().unwrap();
    let screen = Terminal::shell(folder.path()).enter("(x + y + z + 1)^12");
    assert!(
        screen.contains("x¹² + ") && screen.contains("characters"),
        "{screen}"
    );
}
