//! Keeping unsaved work when the program has to end, and offering it at the next start.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::screen::{Context, Transfer};
use crate::session::disk;

/// The files that wait to be offered.
pub(super) fn recovered(folder: Option<&Path>) -> Vec<PathBuf> {
    let files = folder
        .and_then(|folder| std::fs::read_dir(folder).ok())
        .into_iter()
        .flatten()
        .flatten();
    let mut paths: Vec<PathBuf> = files
        .map(|file| file.path())
        .filter(|path| path.is_file())
        .collect();
    paths.retain(|path| {
        path.extension()
            .is_some_and(|end| end == "json" || end == "txt")
    });
    paths.sort();
    paths
}

/// Writes a text to a new file in a folder.
pub(super) fn keep(folder: &Path, title: &str, extension: &str, text: &str) -> Option<PathBuf> {
    std::fs::create_dir_all(folder).ok()?;
    let path = disk::fresh_path(folder, title, extension);
    disk::write(&path, text, disk::Existing::Keep).ok()?;
    Some(path)
}

/// Finishes a save that is under way, and writes whatever would be lost. Gives the paths.
pub(super) fn keep_unsaved(context: &mut Context) -> Vec<PathBuf> {
    let is_saving = |context: &Context| {
        context
            .file_job
            .as_ref()
            .is_some_and(|file_job| file_job.transfer == Transfer::Saving)
    };
    while is_saving(context) {
        std::thread::sleep(Duration::from_millis(5));
        // If it fails, its work is still unsaved, and is kept below.
        context.finish_transfer().ok();
    }
    let spare = std::env::temp_dir();
    let folder = context.launch.recovery.as_ref().unwrap_or(&spare);
    let unsaved = context.screens.iter().flat_map(|screen| screen.unsaved());
    unsaved
        .filter_map(|work| (work.keep)(folder).or_else(|| (work.keep)(&spare)))
        .collect()
}

/// Moves a recovered file to a folder beneath, so that it is not offered again. Gives the path at which it then is.
pub(super) fn set_aside(path: &Path) -> PathBuf {
    let title = path.file_stem().unwrap_or_default().to_string_lossy();
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let folder = path.with_file_name("opened");
    let moved = disk::fresh_path(&folder, &title, &extension);
    match std::fs::create_dir_all(&folder).and_then(|()| std::fs::rename(path, &moved)) {
        Ok(()) => moved,
        Err(_) => path.into(),
    }
}
