//! No write destroys text that the session does not hold.

#![cfg(unix)]

mod common;

use std::fs;

use common::run_in;
use common::terminal::*;
use rexpect::process::Signal;
use tempfile::TempDir;

fn folder(text: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("s.tarski"), text).unwrap();
    folder
}

fn read(folder: &TempDir, name: &str) -> Option<String> {
    fs::read_to_string(folder.path().join(name)).ok()
}

/// A sentence that no method decides in a test's time.
fn endless() -> String {
    let points: Vec<String> = (0..13).map(|i| format!("x{i}, y{i}, z{i}")).collect();
    let touch = (0..13).map(|i| format!("x{i}^2 + y{i}^2 + z{i}^2 = 4"));
    let apart = (0..13).flat_map(|i| {
        (0..i).map(move |j| format!("(x{i} - x{j})^2 + (y{i} - y{j})^2 + (z{i} - z{j})^2 >= 4"))
    });
    format!(
        "exists {}: {}",
        points.join(", "),
        touch.chain(apart).collect::<Vec<_>>().join(" and ")
    )
}

#[test]
fn a_script_keeps_the_old_file_if_any_line_of_it_would_go() {
    for (old, script) in [
        ("p := 1\nq := + * 2\n", ":load s\n:save s.tarski"),
        ("p := 1\n:quit\nq := 2\n", ":load s\n:save s.tarski"),
        (":table x\n:goto 1\n", ":load s\n:save s.tarski"),
        ("x^2 < 0\n#> my answer\n", ":load s\n:save s.tarski"),
        ("p := 1\n", ":load s\n:save s.tarski\n:undo\n:save s.tarski"),
        ("a stranger's\n", "1\n:save s.tarski"),
    ] {
        let folder = folder(old);
        let printed = run_in(folder.path(), &[], script).stdout;
        assert!(
            read(&folder, "s.tarski.bak").is_some_and(|kept| kept.ends_with(old)),
            "{old}"
        );
        assert!(printed.contains("s.tarski.bak"), "{printed}");
    }
}

#[test]
fn nothing_is_kept_where_nothing_is_lost() {
    let folder = folder("tarski> p := 1  \r\n\r\n# Why\r\np + 1\r\n#> 2\r\n");
    let script = ":load s\n:save s.tarski\nq := 2\n:save s.tarski\n:export a.md\n:undo\n:save s.tarski\n:export a.md";
    run_in(folder.path(), &[], script).success();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn an_older_backup_is_not_overwritten() {
    let folder = folder("first");
    for script in ["2\n:save s.tarski", "3\n:save s.tarski"] {
        run_in(folder.path(), &[], script).success();
    }
    assert!(read(&folder, "s.tarski.bak").unwrap().ends_with("#> 2\n"));
    assert_eq!(read(&folder, "s.tarski.bak.1").unwrap(), "first");
}

#[test]
fn a_dangling_link_gets_its_target() {
    let folder = folder("");
    fs::create_dir(folder.path().join("links")).unwrap();
    let link = folder.path().join("links/link");
    std::os::unix::fs::symlink("../target", &link).unwrap();
    run_in(folder.path(), &[], "1\n:save links/link").success();
    assert!(link.is_symlink() && read(&folder, "target").unwrap().ends_with("#> 1\n"));
}

#[test]
fn a_terminal_says_what_an_editor_has_added_and_takes_only_a_yes() {
    let folder = folder("p := 1\n");
    let mut terminal = Terminal::shell(folder.path());
    terminal.enter(":load s");
    let edited = "p := 1\nadded := 2\n";
    fs::write(folder.path().join("s.tarski"), edited).unwrap();
    for answer in [CTRL_C, CTRL_D, "maybe\r"] {
        let screen = terminal
            .type_line(":save s.tarski")
            .until("the question", |screen| {
                screen.trim_end().ends_with("[y/N]")
            });
        assert!(screen.contains("added := 2"), "{screen}");
        terminal.press(answer).prompt();
        assert_eq!(read(&folder, "s.tarski").unwrap(), edited);
    }
}

#[test]
fn an_interrupted_restoration_keeps_the_whole_copy() {
    let folder = folder("");
    let abandoned = folder.path().join("state/unsaved/shell-1");
    fs::create_dir_all(&abandoned).unwrap();
    let text = format!("p := 1\n{}\nlast := 2\n", endless());
    fs::write(abandoned.join("lock"), "").unwrap();
    fs::write(abandoned.join("session.tarski"), &text).unwrap();
    let mut terminal = Terminal::start(folder.path(), &[]);
    terminal.see("Restore it?");
    terminal.press("\r").see("Ctrl-C stops");
    assert!(terminal.press(CTRL_C).prompt().contains("Only a part"));
    terminal.enter(":save part.tarski");
    terminal.leave();
    assert!(
        Terminal::start(folder.path(), &[])
            .see("Restore it?")
            .contains("last := 2")
    );
    assert_eq!(
        fs::read_to_string(abandoned.join("session.tarski")).unwrap(),
        text
    );
}

#[test]
fn a_session_that_was_left_unsaved_outlives_the_next() {
    let folder = folder("");
    for statement in ["first := 1", "second := 2"] {
        let mut terminal = Terminal::shell(folder.path());
        terminal.enter(statement);
        terminal.leave();
    }
    assert!(
        read(&folder, "state/last.tarski")
            .unwrap()
            .contains("second")
    );
    assert!(
        read(&folder, "state/last.tarski.1")
            .unwrap()
            .contains("first")
    );
}

#[test]
fn the_copy_is_written_before_the_result_is_printed() {
    let folder = folder("");
    let mut terminal = Terminal::shell(folder.path());
    terminal.type_line(":table x^2 - 77").see("[a] all");
    terminal.kill(Signal::SIGKILL);
    assert!(
        Terminal::start(folder.path(), &[])
            .see("Restore it?")
            .contains("x^2 - 77")
    );
}
