//! Keeping unsaved work when the program has to end, and offering it at the next start.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::{App, Purpose, Screen};
use crate::control::Control;
use crate::session::{Keep, disk};
use crate::tui::screens::Editor;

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

fn keep(folder: &Path, title: &str, extension: &str, text: &str) -> Option<PathBuf> {
    let written = |folder: &Path| {
        std::fs::create_dir_all(folder).ok()?;
        let path = disk::fresh_path(folder, title, extension);
        disk::write(&path, text, disk::Existing::Keep)
            .ok()
            .map(|()| path)
    };
    written(folder).or_else(|| written(&std::env::temp_dir()))
}

impl App {
    /// Finishes a file that is being written, and writes whatever would be lost. Gives the paths.
    pub(in crate::tui) fn keep_unsaved(&mut self) -> Vec<PathBuf> {
        while self
            .file_job
            .as_ref()
            .is_some_and(|file_job| file_job.purpose == Purpose::Save)
        {
            std::thread::sleep(Duration::from_millis(5));
            self.finish_file_job();
        }
        let folder = self
            .launch
            .recovery
            .clone()
            .unwrap_or_else(std::env::temp_dir);
        let mut paths = Vec::new();
        for screen in &self.screens {
            match screen {
                Screen::Explorer(explorer) => {
                    for session in explorer.unsaved() {
                        let title = format!("{} {}", session.ideal.name, session.options.method);
                        let text = session.to_json(Keep::Budget, &Control::default()).ok();
                        paths.extend(
                            text.and_then(|(text, _)| keep(&folder, &title, "json", &text)),
                        );
                    }
                }
                Screen::Editor(editor) if editor.is_changed() => {
                    paths.extend(keep(&folder, "typed", "txt", &editor.text()))
                }
                _ => {}
            }
        }
        paths
    }

    /// Opens a recovered file, which moves to a folder beneath so that it is not offered again.
    pub(super) fn recover(&mut self, path: PathBuf) {
        let title = path.file_stem().unwrap_or_default().to_string_lossy();
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let folder = path.with_file_name("opened");
        let moved = disk::fresh_path(&folder, &title, &extension);
        let is_moved = std::fs::create_dir_all(&folder)
            .and_then(|()| std::fs::rename(&path, &moved))
            .is_ok();
        let is_typed = extension == "txt";
        let path = if is_moved { moved } else { path.clone() };
        match is_typed.then(|| std::fs::read_to_string(&path)) {
            Some(Ok(text)) => self
                .screens
                .push(Screen::Editor(Editor::new(Some(&text)).into())),
            _ => self.open(path),
        }
    }
}
