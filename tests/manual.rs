//! Runs the transcripts in the README and in `docs/`.
//!
//! In a `tarski-session` block, a line that starts with the prompt is input, and so are the lines
//! right after it that start with `   ...> `. The rest is the exact output, except that a line `…`
//! stands for any number of lines. `TARSKI_BLESS=1` rewrites the blocks that have no such line.

mod common;

use std::fs;
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};

const OPENING: &str = "```tarski-session\n";
const PROMPTS: [&str; 2] = ["tarski> ", "   ...> "];
const SKIP: &str = "…";

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain([root().join("README.md")])
        .collect()
}

/// What the block's input prints in an empty folder, errors included, each statement after its prompt.
fn replay(block: &str) -> String {
    let input = block
        .lines()
        .filter_map(|line| PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt)));
    let mut script = tempfile::tempfile().unwrap();
    input.for_each(|line| writeln!(script, "{line}").unwrap());
    script.rewind().unwrap();
    let folder = tempfile::tempdir().unwrap();
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = common::tarski()
        .arg("--echo")
        .current_dir(&folder)
        .stdin(script)
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let mut output = String::new();
    reader.read_to_string(&mut output).unwrap();
    child.wait().unwrap();
    output
}

fn agrees(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((line, rest)) if line.trim() == SKIP => {
            (0..=actual.len()).any(|skipped| agrees(rest, &actual[skipped..]))
        }
        Some((line, rest)) => {
            actual
                .first()
                .is_some_and(|first| first.trim_end() == line.trim_end())
                && agrees(rest, &actual[1..])
        }
    }
}

#[test]
fn every_transcript_is_what_the_program_prints() {
    let bless = std::env::var_os("TARSKI_BLESS").is_some();
    let (mut count, mut faults) = (0, String::new());
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap().replace("\r\n", "\n");
        let mut blessed = text.clone();
        for rest in text.split(OPENING).skip(1) {
            let block = &rest[..rest.find("\n```").expect("an unclosed block") + 1];
            let output = replay(block);
            count += 1;
            if agrees(
                &Vec::from_iter(block.lines()),
                &Vec::from_iter(output.lines()),
            ) {
                continue;
            }
            if bless && !block.lines().any(|line| line.trim() == SKIP) {
                blessed = blessed.replace(
                    &format!("{OPENING}{block}```"),
                    &format!("{OPENING}{output}```"),
                );
            } else {
                faults += &format!(
                    "\n{} has\n{block}but the program prints\n{output}",
                    page.display()
                );
            }
        }
        if blessed != text {
            fs::write(&page, blessed).unwrap();
        }
    }
    assert!(count > 0, "no transcript was found");
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn a_skip_stands_for_whole_lines_only() {
    assert!(agrees(&["a", "  …", "d"], &["a", "b", "c", "d"]));
    assert!(!agrees(&["a", "…", "c"], &["a", "c", "d"]));
    assert!(!agrees(&["a …"], &["a b"]));
}

#[test]
fn the_pictures_are_what_the_program_draws() {
    for (name, statements) in [
        ("table", ":table x^3 + x + 1\n:goto 7"),
        ("map", ":count x^3 + px + q = 0 for x\n:plot"),
    ] {
        let path = root().join(format!("docs/{name}.svg"));
        let drawn = common::run(&["--format", "svg"], statements).success();
        if std::env::var_os("TARSKI_BLESS").is_some() {
            fs::write(&path, &drawn).unwrap();
        }
        assert!(
            fs::read_to_string(path).unwrap().lines().eq(drawn.lines()),
            "`TARSKI_BLESS=1 cargo test --test manual` redraws docs/{name}.svg"
        );
    }
}
