//! A script that is being presented: the reader's place in it, and what each statement has done.
//!
//! A statement is run once, in the scope that the one before it left. So going back costs nothing,
//! and no detour can change what follows.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::backstage::Backstage;
use super::host::Host;
use super::journal::{Checkpoint, Entry, Journal, Record};
use super::programme::{Playing, Programme};
use super::request::Next;
use super::scene::{Place, Scene, Slide};
use super::scope::Scope;
use super::script::Run;
use super::settings::Settings;
use super::workspace::Workspace;
use crate::document::Text;

pub struct Presentation {
    pub programme: Arc<Programme>,
    slides: Vec<Slide>,
    /// One for each statement that has been run or jumped over.
    passed: Vec<Passed>,
    /// What was tried at the prompt, by the number of statements before it.
    detours: BTreeMap<usize, Vec<Arc<Entry>>>,
    start: Scope,
    pub index: usize,
    pub place: Place,
    /// The session as it was. Meanwhile each statement and each detour has a journal of its own.
    outer: Outer,
}

struct Outer {
    checkpoint: Checkpoint,
    scope: Scope,
    journal: Journal,
    /// A command started it, and not the command line.
    is_typed: bool,
}

struct Passed {
    after: Scope,
    /// What `:save` writes for it.
    entries: Vec<Arc<Entry>>,
    /// The statement that `:undo` would take back after it.
    last_change: Option<usize>,
    /// It was interrupted or was a quiz, and so is run anew each time that it is revealed.
    is_repeated: bool,
}

impl Presentation {
    pub fn begin(programme: Arc<Programme>, workspace: &mut Workspace, is_typed: bool) -> Self {
        let outer = Outer {
            checkpoint: workspace.checkpoint(),
            scope: workspace.scope(),
            journal: std::mem::take(&mut workspace.journal),
            is_typed,
        };
        let mut start = outer.scope.clone();
        if programme.script.is_apart {
            (start.names, start.recent) = Default::default();
            start.settings = start.settings.for_lesson();
        }
        start.settings.step = true;
        let mut section: Option<Text> = None;
        let slides = programme.items.iter().map(|item| {
            section = item.headings().last().cloned().or(section.take());
            Slide {
                section: section.clone(),
                comments: item.comments().cloned().collect(),
                statement: item.statement.as_ref().map(|piece| piece.text.clone()),
                result: None,
            }
        });
        Self {
            slides: slides.collect(),
            programme,
            passed: Vec::new(),
            detours: BTreeMap::new(),
            start,
            index: 0,
            place: Place::default(),
            outer,
        }
    }

    /// The scene, the place in it, and the settings there.
    pub fn scene(&mut self) -> (Scene<'_>, &mut Place, Settings) {
        let settings = self.scope_after(self.reached()).settings.clone();
        let scene = Scene {
            label: self.programme.label(),
            slides: &self.slides,
            index: self.index,
        };
        (scene, &mut self.place, settings)
    }

    /// How many statements have shown their results.
    fn reached(&self) -> usize {
        (self.index + usize::from(self.place.shows_result())).min(self.passed.len())
    }

    fn scope_after(&self, statements: usize) -> &Scope {
        statements
            .checked_sub(1)
            .map_or(&self.start, |last| &self.passed[last].after)
    }

    fn last_change_after(&self, statements: usize) -> Option<usize> {
        self.passed[statements.checked_sub(1)?].last_change
    }

    /// Whether there is a next slide.
    pub fn go_forward(&mut self) -> bool {
        let has_next = self.index + 1 < self.slides.len();
        if has_next {
            (self.index, self.place) = (self.index + 1, Place::default());
        }
        has_next
    }

    pub fn go_back(&mut self) {
        let Some(previous) = self.index.checked_sub(1) else {
            return;
        };
        let was_shown = self.slides[previous].result.is_some();
        self.index = previous;
        self.place = Place::end_of(if was_shown { usize::MAX } else { 0 });
    }

    /// Goes to a statement, quietly running those before it that anything depends on. Ctrl-C stops short.
    pub fn jump(&mut self, index: usize, workspace: &mut Workspace, host: &mut dyn Host) {
        (self.index, self.place) = (index, Place::default());
        for next in self.passed.len()..index {
            let item = &self.programme.items[next];
            if !item.is_needed {
                self.passed.push(Passed {
                    after: self.scope_after(next).clone(),
                    entries: item
                        .statement
                        .iter()
                        .map(|piece| Entry::unrun(&piece.text))
                        .collect(),
                    last_change: None,
                    is_repeated: false,
                });
            } else if matches!(
                self.run(next, workspace, &mut Backstage::unattended(host)),
                Next::Stop
            ) {
                self.index = next;
                return;
            }
        }
    }

    /// Shows the result of the present statement, running it if need be.
    pub fn reveal(&mut self, workspace: &mut Workspace, host: &mut dyn Host) -> Next {
        let index = self.index;
        let is_due = self.slides[index].result.is_none() || self.passed[index].is_repeated;
        let next = if is_due {
            self.run(index, workspace, &mut Backstage::new(host))
        } else {
            Next::Continue
        };
        self.place = Place::start_of(1);
        next
    }

    fn run(&mut self, index: usize, workspace: &mut Workspace, backstage: &mut Backstage) -> Next {
        let programme = Arc::clone(&self.programme);
        let item = &programme.items[index];
        let Some(piece) = item.statement.clone() else {
            return Next::Continue;
        };
        let unrun = Entry::unrun(&piece.text);
        workspace.journal = self.journal([self.entries(0..index), item.remarks.clone()].concat());
        let undone = self.last_change_after(index).filter(|_| item.is_undo);
        if let Some(undone) = undone {
            workspace.restore(self.scope_after(undone));
            let statement = self.slides[undone].statement.as_deref().unwrap_or_default();
            workspace.journal.record(
                Record::Contents,
                workspace.checkpoint(),
                Entry::unrun(statement),
            );
        }
        workspace.restore(self.scope_after(index));
        let mut source = programme.script.source.clone();
        (source.pauses, source.undo_floor) = (false, 0);
        let (next, _) = workspace.statement(piece, &mut Run::new(backstage, &source));
        let has_changed = workspace.journal.undo_depth() > 0;
        let entries = workspace.journal.take_entries();
        let passed = Passed {
            after: workspace.scope(),
            entries: if undone.is_some() {
                vec![unrun]
            } else {
                entries
            },
            last_change: if has_changed {
                Some(index)
            } else {
                self.last_change_after(undone.unwrap_or(index))
            },
            is_repeated: backstage.has_asked || matches!(next, Next::Stop),
        };
        match self.passed.get_mut(index) {
            Some(earlier) => *earlier = passed,
            None => self.passed.push(passed),
        }
        self.slides[index].result = Some(std::mem::take(&mut backstage.documents));
        next
    }

    /// Makes the workspace what it is at the reader's place, ready for a detour.
    pub fn settle(&self, workspace: &mut Workspace) {
        workspace.restore(self.scope_after(self.reached()));
        workspace.recent.bookmarks = Default::default();
        if let Some(derivation) = &self.place.derivation {
            derivation.go_to(self.place.step);
        }
        workspace.journal = self.journal(self.entries_so_far());
        workspace.playing = Some(Playing {
            programme: Arc::clone(&self.programme),
            index: self.index,
            is_paused: true,
        });
    }

    /// Keeps what has been typed since [`Self::settle`].
    pub fn end_detour(&mut self, workspace: &mut Workspace) {
        let entries = workspace.journal.take_entries();
        if !entries.is_empty() {
            self.detours
                .entry(self.reached())
                .or_default()
                .extend(Entry::detour(entries));
        }
    }

    /// A journal that goes on from the session's and these entries.
    fn journal(&self, entries: Vec<Arc<Entry>>) -> Journal {
        let is_new = self.outer.is_typed || !self.detours.is_empty();
        self.outer
            .journal
            .continued([self.opening(), entries].concat(), is_new)
    }

    /// The statements that give a built-in lesson its own names and settings.
    fn opening(&self) -> Vec<Arc<Entry>> {
        if !self.programme.script.is_apart {
            return Vec::new();
        }
        let settings = &self.outer.scope.settings;
        let statements = [":reset".to_owned()]
            .into_iter()
            .chain(settings.statements_to(&settings.for_lesson()));
        statements
            .map(|statement| Entry::unrun(&statement))
            .collect()
    }

    /// These statements, each with what stands before it and the detours after it.
    fn entries(&self, statements: std::ops::Range<usize>) -> Vec<Arc<Entry>> {
        let detours = |after: usize| self.detours.get(&after).into_iter().flatten();
        let first = detours(0).filter(|_| statements.start == 0);
        let others = statements.clone().flat_map(|index| {
            let own = self.programme.items[index]
                .remarks
                .iter()
                .chain(&self.passed[index].entries);
            own.chain(detours(index + 1))
        });
        first.chain(others).cloned().collect()
    }

    /// Up to the reader's place. Detours beyond it are kept too, with the statements that led to them.
    fn entries_so_far(&self) -> Vec<Arc<Entry>> {
        let reached = self.reached();
        let mut entries = self.entries(0..reached);
        let last = self.detours.keys().next_back().copied().unwrap_or(0);
        if last > reached {
            let ahead = self.entries(0..last).split_off(entries.len());
            entries.extend(Entry::detour(ahead));
        } else if reached == self.index {
            entries.extend(self.programme.items[self.index].remarks.iter().cloned());
        }
        entries
    }

    /// Ends it at the reader's place. A file stays in the session, as if it had been loaded so far;
    /// a built-in lesson leaves only its last derivation. Gives the scope that it started from.
    pub fn close(self, workspace: &mut Workspace) -> Scope {
        self.settle(workspace);
        let mut entries = self.entries_so_far();
        let title = Entry::unrun(&format!(":play {}", self.programme.label()));
        if self.programme.script.is_apart {
            let teaching = workspace.recent.teaching.clone();
            workspace.restore(&self.outer.scope);
            workspace.recent.teaching = teaching;
            workspace.recent.bookmarks = Default::default();
            entries = if self.detours.is_empty() {
                vec![Entry::lesson(self.programme.label(), &entries)]
            } else {
                Entry::detour([self.opening(), entries].concat())
            };
        }
        let Outer {
            checkpoint,
            scope,
            mut journal,
            is_typed,
        } = self.outer;
        let stays_saved = !journal.is_unsaved() && !is_typed && self.detours.is_empty();
        entries.into_iter().for_each(|entry| journal.push(entry));
        journal.record(Record::Contents, checkpoint, title);
        if stays_saved {
            journal.mark_saved();
        }
        workspace.journal = journal;
        workspace.settings.step = scope.settings.step;
        workspace
            .playing
            .iter_mut()
            .for_each(|playing| playing.is_paused = false);
        scope
    }
}
