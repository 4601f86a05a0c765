//! Statements to be run, and where they come from.

use std::path::{Path, PathBuf};

use super::host::Host;
use super::{format, storage};
use crate::document::{Failure, Origin, Text, diagnostics, message};
use crate::syntax;

#[derive(Clone)]
pub struct Source {
    /// The name of the file or lesson, for errors.
    pub label: Option<String>,
    /// The folder of the file, as it was named.
    folder: Option<PathBuf>,
    /// The one true path of each file that is being run, outermost first.
    open: Vec<PathBuf>,
    /// Whether derivations may pause at each step.
    pub pauses: bool,
    /// Whether `:save` and `:export` write.
    pub writes: bool,
    /// How many steps of undo belong to the outer sources.
    pub undo_floor: usize,
}

impl Source {
    pub const TYPED: Self = Self {
        label: None,
        folder: None,
        open: Vec::new(),
        pauses: true,
        writes: true,
        undo_floor: 0,
    };

    /// The statements may be somebody else's.
    pub fn is_replay(&self) -> bool {
        self.label.is_some()
    }

    /// A path in a file is relative to that file, and the extension may be left out.
    pub fn locate(&self, path: &Path) -> PathBuf {
        let path = self
            .folder
            .as_ref()
            .map_or_else(|| path.to_owned(), |folder| folder.join(path));
        let with_extension = path.with_added_extension("tarski");
        if !path.is_file() && with_extension.is_file() {
            with_extension
        } else {
            path
        }
    }

    pub fn origin(&self, line: usize) -> Origin {
        Origin {
            file: self.label.clone(),
            line,
        }
    }
}

/// The text of a file or a lesson.
#[derive(Clone)]
pub struct Script {
    pub source: Source,
    pub text: String,
    /// It is presented with names and settings of its own, as built-in lessons are.
    pub is_apart: bool,
}

impl Script {
    pub fn read(path: &Path, outer: &Source) -> Result<Self, Failure> {
        let (label, identity) = (path.display().to_string(), storage::identity(path));
        if outer.open.contains(&identity) {
            return Err(Failure::input(message!(
                "file-loads-itself",
                file = Text::code(&label)
            )));
        }
        let text = syntax::read_file(path).map_err(|error| diagnostics::unreadable(path, error))?;
        let first_line = syntax::lines(text.trim_start()).next().unwrap_or_default();
        format::without_header(first_line)
            .map_err(|version| format::later_version(&label, version))?;
        let mut source = Source {
            label: Some(label),
            folder: path.parent().map(Path::to_owned),
            ..outer.clone()
        };
        source.open.push(identity);
        Ok(Self {
            source,
            text,
            is_apart: false,
        })
    }

    /// The file as it was named, if it is one.
    pub fn path(&self) -> Option<&Path> {
        self.source
            .label
            .as_deref()
            .filter(|_| !self.is_apart)
            .map(Path::new)
    }

    pub fn is_same_file(&self, other: &Self) -> bool {
        !self.is_apart && !other.is_apart && self.source.open.last() == other.source.open.last()
    }

    pub fn built_in(name: &str, text: &str, outer: &Source) -> Self {
        let source = Source {
            label: Some(name.to_owned()),
            folder: None,
            ..outer.clone()
        };
        Self {
            source,
            text: text.to_owned(),
            is_apart: true,
        }
    }
}

/// What a statement is run with.
pub struct Run<'a> {
    pub host: &'a mut dyn Host,
    pub source: &'a Source,
}

impl<'a> Run<'a> {
    pub fn new(host: &'a mut dyn Host, source: &'a Source) -> Self {
        Self { host, source }
    }

    /// A file that another is running cannot be presented: there would be nowhere to go back to.
    pub fn may_present(&self) -> bool {
        !self.source.is_replay() && self.host.can_present()
    }
}
