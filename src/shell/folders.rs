//! Where the shell's own files are.

use std::path::PathBuf;

fn chosen(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable)
        .filter(|folder| !folder.is_empty())
        .map(PathBuf::from)
}

/// For the history and the copies of unsaved sessions.
pub fn state() -> Option<PathBuf> {
    let usual = || {
        Some(
            dirs::state_dir()
                .or_else(dirs::data_local_dir)?
                .join("tarski"),
        )
    };
    let folder = chosen("TARSKI_STATE_DIR").or_else(usual)?;
    std::fs::create_dir_all(&folder).ok().map(|()| folder)
}

/// The statements that the interactive shell begins with, if the user has written any.
pub fn start_up_file() -> Option<PathBuf> {
    let folder =
        chosen("TARSKI_CONFIG_DIR").or_else(|| Some(dirs::config_dir()?.join("tarski")))?;
    Some(folder.join("startup.tarski")).filter(|file| file.exists())
}
