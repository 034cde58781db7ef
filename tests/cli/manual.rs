//! Runs the examples in the README and in docs/, and follows their links.
//!
//! In a `console` block, each `$ ` line is run by the shell and must print the lines under it,
//! standard output first; `...` stands for any lines. A block whose opening says `file=NAME` is
//! written to that file first.
#![cfg(unix)]

use crate::support::{Printed, Scratch, repository};
use assert_cmd::Command;
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{env, fs};

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(repository("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages.chain([repository("README.md")]).collect()
}

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        ([], _) => actual.is_empty(),
        (["...", rest @ ..], _) => (0..=actual.len()).any(|skip| matches(rest, &actual[skip..])),
        ([line, rest @ ..], [same, more @ ..]) => {
            line.trim_end() == same.trim_end() && matches(rest, more)
        }
        _ => false,
    }
}

fn printed_by(command: &str, scratch: &Scratch) -> String {
    let folder = Path::new(env!("CARGO_BIN_EXE_novaforth")).parent().unwrap();
    let run = Command::new("sh")
        .args(["-c", command])
        .env(
            "PATH",
            format!("{}:{}", folder.display(), env::var("PATH").unwrap()),
        )
        .current_dir(scratch.path(""))
        .timeout(Duration::from_secs(120))
        .assert();
    let streams = [run.stdout_text(), run.stderr_text()];
    streams
        .iter()
        .flat_map(|stream| stream.lines())
        .map(|line| format!("{line}\n"))
        .collect()
}

#[test]
fn the_examples_print_what_the_manual_says() {
    let (mut examples, mut wrong) = (0, String::new());
    for page in pages() {
        let (text, scratch) = (fs::read_to_string(&page).unwrap(), Scratch::new());
        for block in text.split("\n```").skip(1).step_by(2) {
            let (opening, body) = block.split_once('\n').unwrap_or((block, ""));
            if let Some((_, name)) = opening.split_once("file=") {
                scratch.write(name, format!("{body}\n"));
            }
            if opening != "console" {
                continue;
            }
            for example in format!("\n{body}").split("\n$ ").skip(1) {
                let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
                let actual = printed_by(command, &scratch);
                let [expected, lines] =
                    [expected, &actual].map(|text| Vec::from_iter(text.trim_end().lines()));
                if !matches(&expected, &lines) {
                    wrong += &format!("{}: $ {command}\n{actual}\n", page.display());
                }
                examples += 1;
            }
        }
    }
    assert!(
        examples > 20 && wrong.is_empty(),
        "{examples} examples; these printed something else:\n{wrong}"
    );
}

#[test]
fn links_lead_somewhere_and_the_readme_lists_every_page() {
    let readme = fs::read_to_string(repository("README.md")).unwrap();
    for page in pages() {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(
            name == "README.md" || readme.contains(&format!("(docs/{name})")),
            "{name}"
        );
        let text = fs::read_to_string(&page).unwrap();
        let targets = text
            .split("](")
            .skip(1)
            .filter_map(|link| link.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains(':') && !target.contains(' ')) {
            assert!(
                page.parent().unwrap().join(target).exists(),
                "{name}: {target}"
            );
        }
    }
}
