//! The Jupyter kernel: one session, whose cells are any number of statements.

mod cell;
mod install;
mod network;
mod wire;

use std::collections::VecDeque;
use std::path::Path;

use cell::Cell;
pub use install::install;
use network::{Channel, Link};
use serde_json::{Value, json};
use wire::Message;

use crate::algebra::budget::Interrupt;
use crate::document::{Document, Failure, limits, message};
use crate::render::terminal::Screen;
use crate::session::{self, Host, Session, Settings, guard};
use crate::syntax;

/// Answers requests until Jupyter shuts the kernel down.
pub fn serve(connection_file: &Path, settings: Settings) -> Result<(), Failure> {
    let interrupt = Interrupt::default();
    guard::catch_interrupts(&interrupt);
    let open = || {
        network::open(
            &serde_json::from_slice(&std::fs::read(connection_file)?)?,
            interrupt.clone(),
        )
    };
    let link = open().map_err(|error| {
        Failure::input(message!(
            "kernel-not-started",
            file = connection_file.display().to_string(),
            reason = error.to_string()
        ))
    })?;
    let mut kernel = Kernel {
        session: Session::new(settings, interrupt.clone()),
        interrupt,
        count: 0,
    };
    // Cells that were already waiting when one failed; they are not run.
    let mut behind_failure = VecDeque::new();
    loop {
        let aborted = !behind_failure.is_empty();
        let Some(request) = behind_failure
            .pop_front()
            .or_else(|| link.requests.recv().ok())
        else {
            return Ok(());
        };
        link.outbox.answer(Channel::Shell, &request, || {
            let reply = kernel.reply(&request, aborted, &link)?;
            if reply["status"] == "error" && request.content["stop_on_error"] != false {
                behind_failure.extend(link.requests.try_iter());
            }
            Some(reply)
        });
    }
}

struct Kernel {
    session: Session,
    interrupt: Interrupt,
    count: u64,
}

impl Kernel {
    fn reply(&mut self, request: &Message, aborted: bool, link: &Link) -> Option<Value> {
        let code = request.content["code"].as_str().unwrap_or_default();
        // Jupyter counts characters in the whole cell; the session counts bytes in one line.
        let characters = request.content["cursor_pos"].as_u64().unwrap_or(u64::MAX) as usize;
        let cursor = code
            .char_indices()
            .nth(characters)
            .map_or(code.len(), |(index, _)| index);
        Some(match request.kind() {
            "kernel_info_request" => wire::information(),
            "execute_request" if aborted => json!({"status": "aborted"}),
            "execute_request" => self.execute(code, request, link),
            "complete_request" => self.complete(code, cursor),
            "is_complete_request" if syntax::is_incomplete(code, session::takes_mathematics) => {
                json!({"status": "incomplete", "indent": "  "})
            }
            "is_complete_request" => json!({"status": "complete"}),
            "inspect_request" => self.inspect(code, cursor),
            "history_request" => json!({"status": "ok", "history": []}),
            "comm_info_request" => json!({"status": "ok", "comms": {}}),
            _ => return None,
        })
    }

    fn execute(&mut self, code: &str, request: &Message, link: &Link) -> Value {
        self.count += u64::from(
            request.content["silent"] != true && request.content["store_history"] != false,
        );
        self.interrupt.clear();
        let mut cell = Cell {
            link,
            request,
            interrupt: &self.interrupt,
            error: None,
        };
        cell.publish(
            "execute_input",
            json!({"code": code, "execution_count": self.count}),
        );
        if let Err(failure) = guard::catch(|| self.session.run_text(code, &mut cell)) {
            let _ = cell.show(&Document::failed(failure), self.session.settings());
        }
        let status = if cell.error.is_some() { "error" } else { "ok" };
        let mut reply = cell
            .error
            .unwrap_or_else(|| json!({"user_expressions": {}, "payload": []}));
        reply["status"] = status.into();
        reply["execution_count"] = self.count.into();
        reply
    }

    fn inspect(&self, code: &str, cursor: usize) -> Value {
        const WIDTH: usize = 80;
        let start = code[..cursor].rfind('\n').map_or(0, |index| index + 1);
        let line = code[start..].lines().next().unwrap_or_default();
        let settings = self.session.settings();
        let describe = || {
            let document = self.session.inspect(line, cursor - start)?;
            let painter = Screen::plain(settings.language)
                .with_width(WIDTH)
                .painter(&document);
            Some(painter.blocks(document.blocks.iter().cloned()))
        };
        self.interrupt.clear();
        match limits::printing_within(&settings.budget(&self.interrupt), describe) {
            Ok(Some(text)) => {
                json!({"status": "ok", "found": true, "data": {"text/plain": text}, "metadata": {}})
            }
            _ => json!({"status": "ok", "found": false, "data": {}, "metadata": {}}),
        }
    }

    fn complete(&self, code: &str, end: usize) -> Value {
        let line_start = code[..end].rfind('\n').map_or(0, |index| index + 1);
        let completion = self
            .session
            .complete(&code[line_start..end], end - line_start);
        let characters = |bytes: usize| code[..bytes].chars().count();
        json!({
            "status": "ok",
            "matches": completion.candidates,
            "cursor_start": characters(line_start + completion.start),
            "cursor_end": characters(end),
            "metadata": {},
        })
    }
}
