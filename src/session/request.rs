//! What a statement wants done after it.

use std::sync::Arc;

use super::programme::Programme;
use super::script::Script;
use crate::document::Document;

/// What a command leaves besides its changes to the workspace.
#[derive(Default)]
pub struct Outcome {
    pub document: Document,
    pub request: Option<Request>,
}

pub enum Request {
    /// Run these statements as part of the session.
    Load(Script),
    /// Run them with names and settings of their own.
    Lesson(Script),
    /// Run them without showing them. If one fails, so does the command.
    Define(String),
    /// Present them, or load them where nothing can pause.
    Play(Script),
    /// Go on with what is playing: from the statement with this index, or from the place that was left.
    Resume(Option<usize>),
    /// Run this afterwards, as if it had been typed.
    Then(String),
    Quit,
}

impl From<Document> for Outcome {
    fn from(document: Document) -> Self {
        Self {
            document,
            request: None,
        }
    }
}

impl From<Request> for Outcome {
    fn from(request: Request) -> Self {
        Self {
            request: Some(request),
            ..Self::default()
        }
    }
}

/// What is to happen after a piece.
pub enum Next {
    Continue,
    /// Leave out the rest of the text.
    Stop,
    /// The player is to present this.
    Play(Arc<Programme>),
    Resume(Option<usize>),
    /// Run this, as if it had been typed.
    Run(String),
    Quit,
}

impl Next {
    pub fn goes_on(&self) -> bool {
        matches!(self, Self::Continue)
    }
}
