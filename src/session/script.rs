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

    /// A path in a file is relative to that file.
    pub fn resolve(&self, path: &Path) -> PathBuf {
        self.folder
            .as_ref()
            .map_or_else(|| path.to_owned(), |folder| folder.join(path))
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
        Ok(Self { source, text })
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
}
