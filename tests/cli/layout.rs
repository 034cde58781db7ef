//! Holds the source to the layout in docs/architecture.md.

use crate::support::repository;
use std::fs;
use std::path::{Path, PathBuf};

/// The places that may touch the host.
const HOST_SIDE: [&str; 6] = [
    "src/main.rs",
    "src/cli",
    "src/files/disk.rs",
    "src/ui/console",
    "src/ui/monitor/prompt.rs",
    "src/ui/native",
];

/// How Rust reaches the host's files, clock, threads, signals and environment.
#[rustfmt::skip]
const HOST_FACILITIES: [&str; 22] = [
    "std::fs", "fs::", "tempfile", "dirs::", "HostDisk)", "HostDisk::",
    ".exists()", ".is_file()", ".is_dir()", ".metadata()", ".read_dir()", ".canonicalize()",
    "Instant", "SystemTime", "std::thread", "thread::spawn", "thread::scope", "signal_hook",
    "std::env", "std::process", "std::net", "println!",
];

pub fn files_below(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => (entries.flat_map(|entry| files_below(&entry.unwrap().path()))).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

fn text_below(path: &Path) -> String {
    let files = files_below(path).into_iter();
    files
        .map(|file| fs::read_to_string(file).unwrap())
        .collect()
}

#[test]
fn only_the_host_side_touches_the_host() {
    let mut offences = Vec::new();
    for file in files_below(&repository("src")) {
        let inside = file.strip_prefix(repository("")).unwrap();
        let is_test = inside
            .iter()
            .any(|part| part == "tests" || part == "tests.rs");
        if is_test || HOST_SIDE.iter().any(|place| inside.starts_with(place)) {
            continue;
        }
        let text = fs::read_to_string(&file).unwrap();
        let lines = (1..).zip(text.lines().take_while(|&line| line != "mod tests {"));
        for (number, line) in lines.filter(|(_, line)| !line.trim_start().starts_with("//")) {
            if HOST_FACILITIES.iter().any(|name| line.contains(name)) {
                offences.push(format!("{}:{number}: {}", inside.display(), line.trim()));
            }
        }
    }
    assert!(offences.is_empty(), "{}", offences.join("\n"));
}

#[test]
fn each_folder_uses_only_those_above_it() {
    let manual = fs::read_to_string(repository("docs/architecture.md")).unwrap();
    let rows = manual
        .lines()
        .filter_map(|line| line.strip_prefix("| `src/"));
    let order: Vec<_> = rows.filter_map(|row| row.split('`').next()).collect();
    let folders = fs::read_dir(repository("src")).unwrap();
    assert_eq!(
        folders
            .filter(|entry| entry.as_ref().unwrap().path().is_dir())
            .count(),
        order.len()
    );
    for (index, folder) in order.iter().enumerate() {
        let text = text_below(&repository(&format!("src/{folder}")));
        for later in &order[index + 1..] {
            assert!(
                !text.contains(&format!("crate::{later}")),
                "{folder} uses {later}"
            );
        }
    }
}
