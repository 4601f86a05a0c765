//! Results as text, with the pauses of a derivation or a lesson.

use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Duration;

use super::Console;
use crate::document::{Block, Derivation, Document, Failure};
use crate::session::Settings;
use crate::shell::output::Stream;

impl Console {
    /// Statements that the user did not just type are shown with their results.
    fn echoes(&self, document: &Document) -> bool {
        let for_a_program = self.replaying && !self.output.is_terminal(Stream::Out);
        self.options.echo || (document.origin.file.is_some() && !for_a_program)
    }

    pub(super) fn show_text(
        &mut self,
        document: &Document,
        settings: &Settings,
        timeout: Option<Duration>,
    ) -> Result<ControlFlow<()>, Failure> {
        let screen = self.output.screen(Stream::Out, settings.language);
        let echoes = self.echoes(document);
        let is_comment = matches!(document.blocks.as_slice(), [Block::Comment(_)]);
        if is_comment && !echoes {
            return Ok(Continue(()));
        }
        let pauses = settings.step && self.options.keyboard && self.output.is_terminal(Stream::Out);
        let is_stepped = |block: &Block| {
            pauses && matches!(block, Block::Derivation(derivation) if derivation.steps.len() > 1)
        };
        let mut echo = if echoes {
            screen.painter(document).echo(document)
        } else {
            String::new()
        };
        for run in document
            .blocks
            .split_inclusive(is_stepped)
            .chain(document.blocks.is_empty().then_some(&[][..]))
        {
            let (printed, stepped) = match run {
                [printed @ .., last @ Block::Derivation(derivation)] if is_stepped(last) => {
                    (printed, Some(derivation))
                }
                _ => (run, None),
            };
            let text = std::mem::take(&mut echo)
                + &self.draw(printed.iter().cloned(), document, settings, timeout)?;
            if !(pauses && echoes) {
                self.output.write(&text);
            } else if self
                .pager
                .page(&text, is_comment, &mut self.output, screen)
                .is_break()
            {
                return Ok(Break(()));
            }
            let Some(derivation) = stepped else { continue };
            let flow = self.step_through(derivation, document, settings, timeout)?;
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(Continue(()))
    }

    fn step_through(
        &mut self,
        derivation: &Derivation,
        document: &Document,
        settings: &Settings,
        timeout: Option<Duration>,
    ) -> Result<ControlFlow<()>, Failure> {
        let (ending, flow) =
            self.pager
                .step(derivation, document, &mut self.output, settings.language);
        self.started = None;
        let text = self.draw(ending.blocks(derivation), document, settings, timeout)?;
        self.output.write(&text);
        Ok(flow)
    }

    /// Blocks as text for the window as it is now: it may have been resized during a pause.
    fn draw(
        &mut self,
        blocks: impl Iterator<Item = Block>,
        document: &Document,
        settings: &Settings,
        timeout: Option<Duration>,
    ) -> Result<String, Failure> {
        let screen = self.output.screen(Stream::Out, settings.language);
        self.printing(settings, timeout, || {
            screen.painter(document).blocks(blocks)
        })
    }
}
