//! Waiting for the reader: between the steps of a derivation, and between the parts of a lesson.

use std::ops::ControlFlow::{self, Break, Continue};

use super::keys::{Key, Keys};
use super::output::{Output, Stream, size};
use super::stepper::{Ending, Stepper};
use crate::document::{Derivation, Document, Language, message};
use crate::render::terminal::Screen;

#[derive(Default)]
pub struct Pager {
    /// Lines of a lesson written since the last key.
    unread: usize,
    /// Whether a statement's result is among them.
    has_result: bool,
    /// Typed while keys were being read, and meant for the prompt.
    pub typed_ahead: String,
}

impl Pager {
    /// All that is on the screen has been read.
    pub fn reset(&mut self) {
        (self.unread, self.has_result) = (0, false);
    }

    /// Writes a part of a lesson. It waits before new prose, and before anything unread would
    /// leave the screen.
    pub fn page(
        &mut self,
        text: &str,
        is_prose: bool,
        output: &mut Output,
        screen: Screen,
    ) -> ControlFlow<()> {
        let room = size().1.saturating_sub(1).max(1);
        let lines: Vec<&str> = text.split_inclusive('\n').collect();
        for page in lines.chunks(room) {
            if (is_prose && self.has_result) || self.unread + page.len() > room {
                self.wait(output, screen)?;
            }
            output.write(&page.concat());
            self.unread += page.len();
            self.has_result = !is_prose;
        }
        Continue(())
    }

    fn wait(&mut self, output: &mut Output, screen: Screen) -> ControlFlow<()> {
        self.reset();
        let Some(mut keys) = Keys::open(output) else {
            return Continue(());
        };
        loop {
            keys.draw(
                &screen
                    .painter(&Document::default())
                    .exact()
                    .footer(&message!("key-lesson")),
            );
            match keys.read() {
                Key::Next | Key::Arrow(1, _) | Key::Arrow(_, 1) => return Continue(()),
                key @ (Key::Stop | Key::Escape | Key::Interrupt | Key::Command) => {
                    self.keep_typing(key, &mut keys);
                    return Break(());
                }
                _ => {}
            }
        }
    }

    /// Lets the reader step through a derivation. Ctrl-C, or starting a command, also ends a lesson.
    pub fn step(
        &mut self,
        derivation: &Derivation,
        document: &Document,
        output: &mut Output,
        language: Language,
    ) -> (Ending, ControlFlow<()>) {
        let screen = output.screen(Stream::Out, language);
        let Some(mut stepper) = Stepper::new(derivation) else {
            return (Ending::Rest(0), Continue(()));
        };
        let view = |stepper: &mut Stepper| {
            let (width, height) = size();
            stepper.view(
                document,
                Screen {
                    width: Some(width),
                    ..screen
                },
                height,
            )
        };
        if self.unread > 1
            && self.unread + view(&mut stepper).len() > size().1
            && self.wait(output, screen).is_break()
        {
            return (Ending::Step(stepper.index), Break(()));
        }
        let Some(mut keys) = Keys::open(output) else {
            return (Ending::Rest(stepper.index), Continue(()));
        };
        self.reset();
        loop {
            keys.draw(&view(&mut stepper));
            let key = keys.read();
            if let Some(ending) = stepper.press(key) {
                self.keep_typing(key, &mut keys);
                return (
                    ending,
                    if matches!(key, Key::Interrupt | Key::Command) {
                        Break(())
                    } else {
                        Continue(())
                    },
                );
            }
        }
    }

    fn keep_typing(&mut self, key: Key, keys: &mut Keys) {
        self.typed_ahead
            .extend((key == Key::Command).then_some(':'));
        self.typed_ahead += &keys.pending();
    }
}
