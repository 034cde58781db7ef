//! Holds the source to the order in docs/architecture.md.

use crate::support::repository;
use std::fs;
use std::path::Path;

fn text_below(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .map(|entry| text_below(&entry.unwrap().path()))
            .collect(),
        Err(_) => fs::read_to_string(path).unwrap(),
    }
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
