//! The folders `roms/`, `machines/` and `lessons/`, embedded in the binary.
//!
//! Paths are as in the repository: `roms/lib/tasks.fth`, `machines/nova1200.ron`.

use super::Source;
use include_dir::{Dir, File, include_dir};

pub const EXAMPLES: &str = "roms/examples";

static ROOTS: [(&str, Dir); 3] = [
    ("roms", include_dir!("$CARGO_MANIFEST_DIR/roms")),
    ("machines", include_dir!("$CARGO_MANIFEST_DIR/machines")),
    ("lessons", include_dir!("$CARGO_MANIFEST_DIR/lessons")),
];

/// The file at `path`, which is also its name.
pub fn get(path: &str) -> Option<Source> {
    let (root, directory, inside) = split(path)?;
    source(root, directory.get_file(inside)?)
}

/// The Forth file `name` in `folder`, however it is spelled, or else the names that are there.
pub fn named(folder: &str, name: &str) -> Result<Source, Vec<String>> {
    let files = list(folder);
    let wanted = name.to_lowercase();
    let found = (files.iter()).find(|file| stem(file) == wanted.trim_end_matches(".fth"));
    found
        .cloned()
        .ok_or_else(|| files.iter().map(|file| stem(file).into()).collect())
}

/// What a bundled Forth file is called: `tasks` for `roms/lib/tasks.fth`.
pub fn stem(file: &Source) -> &str {
    let name = file.name.rsplit('/').next().unwrap_or_default();
    name.trim_end_matches(".fth")
}

/// The files directly in `folder`, in order of name.
pub fn list(folder: &str) -> Vec<Source> {
    let folder = folder.trim_end_matches('/');
    let mut files = walk(folder);
    files.retain(|file| !file.name[folder.len() + 1..].contains('/'));
    files
}

/// The files in `folder` and all folders below it, in order of name.
pub fn walk(folder: &str) -> Vec<Source> {
    let Some((root, top, inside)) = split(folder.trim_end_matches('/')) else {
        return Vec::new();
    };
    let mut pending = Vec::from_iter(match inside {
        "" => Some(top),
        _ => top.get_dir(inside),
    });
    let mut files = Vec::new();
    while let Some(directory) = pending.pop() {
        files.extend(directory.files().filter_map(|file| source(root, file)));
        pending.extend(directory.dirs());
    }
    files.sort_by(|a, b| a.name.cmp(&b.name));
    files
}

fn split(path: &str) -> Option<(&'static str, &'static Dir<'static>, &str)> {
    let (first, inside) = path.split_once('/').unwrap_or((path, ""));
    let (root, directory) = ROOTS.iter().find(|(root, _)| *root == first)?;
    Some((root, directory, inside))
}

fn source(root: &str, file: &File) -> Option<Source> {
    let hidden = file.path().file_name()?.to_str()?.starts_with('.');
    let name = format!("{root}/{}", file.path().display());
    let text = file.contents_utf8().filter(|_| !hidden)?;
    Some(Source::new(name, text))
}
