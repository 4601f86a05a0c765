//! A copy of the unsaved session that outlives a crash, a kill or a closed window.
//!
//! Each shell has a folder of its own and holds a lock in it. The system releases the lock however
//! the process ends, so a folder that can be locked has no shell.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const COPY: &str = "session.tarski";
const LOCK: &str = "lock";

pub struct Recovery {
    folder: PathBuf,
    lock: File,
}

impl Recovery {
    pub fn create(root: &Path) -> io::Result<Self> {
        fs::create_dir_all(root)?;
        let folder = tempfile::Builder::new()
            .prefix("shell-")
            .tempdir_in(root)?
            .keep();
        // The lock is taken before it gets its name, so no other shell can find it free.
        let lock = tempfile::NamedTempFile::new_in(&folder)?;
        lock.as_file().lock()?;
        Ok(Self {
            lock: lock.persist(folder.join(LOCK))?,
            folder,
        })
    }

    /// The copies that no running shell owns, newest first, each now locked by this one.
    pub fn abandoned(root: &Path) -> Vec<Self> {
        let mut copies = Vec::new();
        for folder in fs::read_dir(root)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path())
        {
            let Some(lock) = File::options()
                .write(true)
                .open(folder.join(LOCK))
                .ok()
                .filter(|lock| lock.try_lock().is_ok())
            else {
                continue;
            };
            let recovery = Self { folder, lock };
            match recovery.written() {
                Some(_) => copies.push(recovery),
                None => recovery.discard(),
            }
        }
        copies.sort_by_cached_key(|copy| std::cmp::Reverse(copy.written()));
        copies
    }

    fn written(&self) -> Option<SystemTime> {
        fs::metadata(self.folder.join(COPY))
            .and_then(|copy| copy.modified())
            .ok()
    }

    pub fn read(&self) -> io::Result<String> {
        fs::read_to_string(self.folder.join(COPY))
    }

    /// Replaces the copy in one step, or removes it if there is nothing to lose.
    pub fn write(&self, unsaved: Option<&str>) -> io::Result<()> {
        let Some(text) = unsaved else {
            return if self.written().is_some() {
                fs::remove_file(self.folder.join(COPY))
            } else {
                Ok(())
            };
        };
        let mut copy = tempfile::NamedTempFile::new_in(&self.folder)?;
        copy.write_all(text.as_bytes())?;
        copy.persist(self.folder.join(COPY))?;
        Ok(())
    }

    /// Gives the copy, if there is one, a name under which it is no longer offered.
    pub fn move_to(self, path: &Path) -> io::Result<()> {
        if self.written().is_some() {
            fs::rename(self.folder.join(COPY), path)?;
        }
        self.discard();
        Ok(())
    }

    fn discard(self) {
        // What cannot be removed now is found again at the next start.
        let _ = self.write(None);
        drop(self.lock);
        let _ = fs::remove_dir_all(&self.folder);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_copy_without_a_shell_is_offered() {
        let root = tempfile::tempdir().unwrap();
        let [running, crashed, saved] = ["p := 1", "q := 2", "r := 3"].map(|text| {
            let recovery = Recovery::create(root.path()).unwrap();
            recovery.write(Some(text)).unwrap();
            recovery
        });
        saved.write(None).unwrap();
        drop((crashed, saved));
        let found = Recovery::abandoned(root.path());
        assert_eq!(
            found
                .iter()
                .map(|copy| copy.read().unwrap())
                .collect::<Vec<_>>(),
            ["q := 2"]
        );
        assert!(
            Recovery::abandoned(root.path()).is_empty(),
            "two shells must not be offered one copy"
        );
        assert_eq!(running.read().unwrap(), "p := 1");
    }
}
