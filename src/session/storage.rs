//! Writing files so that no failure leaves half of one.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// One path for all the ways to name a file that exists.
pub fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// Writes a new file beside the old one, and renames it over that only when it is whole.
pub fn write(path: &Path, text: &str) -> io::Result<()> {
    let target = identity(path);
    let old = fs::metadata(&target).ok();
    match &old {
        // A device or a pipe must not be replaced by a file.
        Some(old) if !old.is_file() => return fs::write(path, text),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // Created as any other file is, so that it is not private as temporary files are.
    let mut file = tempfile::Builder::new()
        .prefix(".tarski-")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(&target)
        .map(drop)
        .map_err(|failure| failure.error)
}

/// The files that this session has loaded or written, each with whether a replayed file wrote it.
#[derive(Default)]
pub struct KnownFiles(HashMap<PathBuf, bool>);

impl KnownFiles {
    pub fn note_loaded(&mut self, identity: PathBuf) {
        self.0.entry(identity).or_insert(false);
    }

    pub fn note_written(&mut self, path: &Path, by_replay: bool) {
        self.0.insert(identity(path), by_replay);
    }

    /// The user may overwrite any of these files; a replayed file only what replaying has written.
    pub fn may_overwrite(&self, path: &Path, by_replay: bool) -> bool {
        self.0
            .get(&identity(path))
            .is_some_and(|written_by_replay| *written_by_replay || !by_replay)
    }
}
