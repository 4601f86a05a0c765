//! How a command talks to the user before it is done.

use crate::document::{Document, Text};

pub trait Dialogue {
    fn show(&mut self, document: Document);
    fn ask(&mut self, prompt: &Text) -> Option<String>;
}
