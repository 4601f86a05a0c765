//! The interactive shell, and the console that scripts share with it.

mod console;
mod editor;
mod input;
mod keys;
mod output;
mod pager;
mod progress;
mod recovery;
mod stepper;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

pub use console::{Console, Options};
use editor::Editor;
use output::Stream;
use recovery::Recovery;
use rustyline::error::ReadlineError;

use crate::algebra::budget;
use crate::document::{Block, Document, Failure, Text, message};
use crate::session::{Flow, Host, Session, yes_or_no};

/// After Ctrl-C the prompt comes at once: a copy of the session that takes more work than this,
/// for a huge result, waits until after the next line.
const HURRIED_WORK: u64 = 1_000_000;

/// Where the history and the copies of unsaved sessions are kept.
fn state_folder() -> Option<PathBuf> {
    let folder = match std::env::var_os("TARSKI_STATE_DIR").filter(|folder| !folder.is_empty()) {
        Some(folder) => folder.into(),
        None => dirs::state_dir()
            .or_else(dirs::data_local_dir)?
            .join("tarski"),
    };
    std::fs::create_dir_all(&folder).ok().map(|()| folder)
}

/// Reads and runs statements until the user leaves. A `fresh` session is greeted, and is offered
/// what an earlier shell left unsaved.
pub fn run(session: &mut Session, console: &mut Console, fresh: bool) {
    let folder = state_folder();
    let mut restored = None;
    console.has_prompt = true;
    if fresh {
        say(
            console,
            session,
            message!("banner", version = env!("CARGO_PKG_VERSION")),
        );
        restored = folder
            .as_deref()
            .and_then(|folder| offer_recovery(folder, session, console));
    }
    let recovery = restored.or_else(|| Recovery::create(&folder.as_ref()?.join("unsaved")).ok());
    let screen = console
        .output
        .screen(Stream::Out, session.settings().language);
    let outcome = Editor::new(
        session,
        screen,
        folder.as_ref().map(|folder| folder.join("history")),
    )
    .and_then(|mut editor| converse(&mut editor, console, recovery.as_ref()));
    // Mistakes at the prompt were seen and put right there; they do not fail the run.
    console.worst = None;
    match outcome {
        // If the copy cannot be moved, it is offered at the next start.
        Ok(()) => recovery
            .zip(folder)
            .into_iter()
            .for_each(|(copy, folder)| drop(copy.move_to(&folder.join("last.tarski")))),
        Err(error) => console.notice(
            &Document::failed(Failure::input(message!(
                "terminal-failed",
                reason = error.to_string()
            ))),
            session.settings(),
        ),
    }
}

fn say(console: &mut Console, session: &Session, text: Text) {
    console.notice(
        &Document::new(vec![Block::Paragraph(text)]),
        session.settings(),
    );
}

/// Returns `Ok` only if the user chose to leave.
fn converse(
    editor: &mut Editor,
    console: &mut Console,
    recovery: Option<&Recovery>,
) -> Result<(), ReadlineError> {
    let (mut copied, mut warned) = (None, false);
    loop {
        let assistant = editor.assistant();
        let session = &*assistant.session;
        assistant.screen = console
            .output
            .screen(Stream::Out, session.settings().language);
        let state = Some((session.revision(), session.is_unsaved()));
        let work = if console.was_interrupted {
            HURRIED_WORK
        } else {
            u64::MAX
        };
        if state != copied
            && let Some(unsaved) =
                budget::attempt(work, || session.is_unsaved().then(|| session.file_text()))
        {
            copied = state;
            let kept = recovery.is_some_and(|recovery| recovery.write(unsaved.as_deref()).is_ok());
            if !kept && unsaved.is_some() && !std::mem::replace(&mut warned, true) {
                say(console, session, message!("recovery-unavailable"));
            }
        }
        let text = match editor.read(&mut console.pager.typed_ahead) {
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            // A closed window reads as the end of input too, but is no longer a terminal.
            Err(ReadlineError::Eof) if io::stdin().is_terminal() => return Ok(()),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                say(
                    console,
                    editor.assistant().session,
                    message!("terminal-not-utf8"),
                );
                continue;
            }
            Err(error) => return Err(error),
        };
        console.interrupt.clear();
        if console.guarded(editor.assistant().session, |session, console| {
            session.run_text(&text, console)
        }) == Flow::Quit
        {
            return Ok(());
        }
        if console.is_closed() {
            return Err(io::Error::from(io::ErrorKind::BrokenPipe).into());
        }
    }
}

/// The copy that was restored, which this shell goes on writing.
fn offer_recovery(folder: &Path, session: &mut Session, console: &mut Console) -> Option<Recovery> {
    const PREVIEW: usize = 3;
    for copy in Recovery::abandoned(&folder.join("unsaved")) {
        let Ok(text) = copy.read() else { continue };
        let statements: Vec<&str> = text
            .lines()
            .filter(|line| !line.trim().is_empty() && !line.starts_with('#'))
            .collect();
        let last = statements[statements.len().saturating_sub(PREVIEW)..]
            .iter()
            .map(|line| &line[..line.floor_char_boundary(200)]);
        let offer = vec![
            Block::Paragraph(message!("recovery-found")),
            Block::Code(last.collect::<Vec<_>>().join("\n")),
        ];
        console.notice(&Document::new(offer), session.settings());
        let answer = console.ask(&message!("recovery-question"), session.settings().language)?;
        match yes_or_no(&answer).or(answer.trim().is_empty().then_some(true)) {
            Some(true) => {
                console.guarded(session, |session, console| {
                    session.restore(&text, console);
                    Flow::Continue
                });
                say(console, session, message!("recovery-restored"));
                return Some(copy);
            }
            Some(false) => {
                let path = folder.join("declined.tarski");
                if copy.move_to(&path).is_ok() {
                    say(
                        console,
                        session,
                        message!("recovery-declined", file = path.display().to_string()),
                    );
                }
            }
            // The user has gone on without reading; the offer stands for the next start.
            None => {
                console.pager.typed_ahead = answer + "\n";
                return None;
            }
        }
    }
    None
}
