//! The one player of files and lessons: it obeys the reader's moves until they stop or take a detour.

use std::sync::Arc;

use super::host::Host;
use super::names;
use super::presentation::Presentation;
use super::programme::Programme;
use super::request::Next;
use super::scene::{Move, Place};
use super::scope::Scope;
use super::script::{Run, Source};
use super::workspace::Workspace;
use crate::document::{Document, Text, message};
use crate::syntax::{LAST_RESULT, Names};

#[derive(Default)]
pub struct Player {
    /// Present while the user is on a detour.
    open: Option<Presentation>,
    closed: Option<Closed>,
}

/// The last presentation that has ended.
struct Closed {
    programme: Arc<Programme>,
    index: usize,
    place: Place,
    before: Scope,
    after: Scope,
}

impl Player {
    pub fn is_paused(&self) -> bool {
        self.open.is_some()
    }

    pub fn play(
        &mut self,
        programme: Arc<Programme>,
        is_typed: bool,
        workspace: &mut Workspace,
        host: &mut dyn Host,
    ) -> Next {
        self.begin(programme, is_typed, workspace, host);
        self.follow(workspace, host)
    }

    /// Returns to the place that was left, or goes to the statement with this index.
    pub fn resume(
        &mut self,
        index: Option<usize>,
        workspace: &mut Workspace,
        host: &mut dyn Host,
    ) -> Next {
        let mut stopped_at: Option<(usize, Place)> = None;
        if let (None, Some(closed)) = (&self.open, &self.closed) {
            stopped_at = Some((closed.index, closed.place.clone())).filter(|_| index.is_none());
            self.begin(Arc::clone(&closed.programme), true, workspace, host);
        }
        let Some(presentation) = &mut self.open else {
            return Next::Continue;
        };
        presentation.end_detour(workspace);
        if let Some(index) = index {
            presentation.jump(index, workspace, host);
        } else if let Some((index, place)) = stopped_at {
            presentation.jump(index, workspace, host);
            if presentation.index == index && place.shows_result() {
                presentation.reveal(workspace, host);
                presentation.place = Place {
                    derivation: None,
                    ..place
                };
            }
        }
        self.follow(workspace, host)
    }

    fn begin(
        &mut self,
        programme: Arc<Programme>,
        is_typed: bool,
        workspace: &mut Workspace,
        host: &mut dyn Host,
    ) {
        if let Some(presentation) = &mut self.open {
            presentation.end_detour(workspace);
        }
        self.close(workspace);
        if let Some(closed) = self
            .closed
            .take()
            .filter(|closed| closed.programme.script.is_same_file(&programme.script))
        {
            // These statements cannot fail: each name is defined, and each value was a setting's.
            let _ = workspace.run_unseen(
                &closed.clearing(workspace),
                &mut Run::new(host, &Source::TYPED),
            );
        }
        self.open = Some(Presentation::begin(programme, workspace, is_typed));
    }

    fn follow(&mut self, workspace: &mut Workspace, host: &mut dyn Host) -> Next {
        let Some(presentation) = &mut self.open else {
            return Next::Continue;
        };
        let label = Text::code(presentation.programme.label());
        let farewell = loop {
            presentation.settle(workspace);
            workspace.keep(host);
            let (scene, place, settings) = presentation.scene();
            let (number, count) = (
                (scene.index + 1).min(scene.statements()),
                scene.statements(),
            );
            match host.present(&scene, place, &settings) {
                Move::Reveal => {
                    if let next @ Next::Run(_) = presentation.reveal(workspace, host) {
                        presentation.settle(workspace);
                        return next;
                    }
                }
                Move::Forward if presentation.go_forward() => {}
                Move::Forward => break message!("play-ended", file = label),
                Move::Back => presentation.go_back(),
                Move::Stop if host.stays() => {
                    break message!("play-stopped", number = number, count = count);
                }
                Move::Stop => break message!("play-left", number = number, count = count),
                Move::Detour => {
                    presentation.settle(workspace);
                    say(
                        message!("play-paused", number = number, count = count),
                        workspace,
                        host,
                    );
                    return Next::Stop;
                }
            }
        };
        self.close(workspace);
        workspace.keep(host);
        say(farewell, workspace, host);
        Next::Continue
    }

    fn close(&mut self, workspace: &mut Workspace) {
        let Some(presentation) = self.open.take() else {
            return;
        };
        let (programme, index, place) = (
            Arc::clone(&presentation.programme),
            presentation.index,
            presentation.place.clone(),
        );
        let before = presentation.close(workspace);
        self.closed = Some(Closed {
            programme,
            index,
            place,
            before,
            after: workspace.scope(),
        });
    }
}

impl Closed {
    /// The statements that take away what the file has left, so that it plays again as it did the first time.
    fn clearing(&self, workspace: &Workspace) -> String {
        let now = workspace.names.all();
        let left = self.after.names.iter().filter(|(name, meaning)| {
            let is_in = |names: &Names| {
                names
                    .get(*name)
                    .is_some_and(|other| names::is_same(meaning, other))
            };
            *name != LAST_RESULT && is_in(now) && !is_in(&self.before.names)
        });
        let forgetting = left.map(|(name, _)| format!(":forget {name}"));
        let mut settings = self.after.settings.statements_to(&self.before.settings);
        let unchanged_since = workspace.settings.statements_to(&self.before.settings);
        settings.retain(|statement| unchanged_since.contains(statement));
        forgetting.chain(settings).collect::<Vec<_>>().join("\n")
    }
}

fn say(text: Text, workspace: &Workspace, host: &mut dyn Host) {
    let _ = host.show(&Document::said(text), &workspace.settings);
}
