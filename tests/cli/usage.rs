//! The command line as a whole.

use crate::support::{Printed, novaforth, repository};

#[test]
fn an_unknown_flag_is_bad_usage() {
    let run = novaforth().arg("--no-such-flag").assert().code(2);
    assert!(run.stderr_text().contains("--no-such-flag"));
    assert_eq!(run.stdout_text(), "");
}

/// Each command's name, from `--help`.
fn commands() -> Vec<String> {
    let help = novaforth().arg("--help").assert().success().stdout_text();
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let entries = listed
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.starts_with("   "));
    let names = entries.filter_map(|line| line.split_whitespace().next());
    names
        .filter(|name| *name != "help")
        .map(String::from)
        .collect()
}

#[test]
fn every_command_has_examples_in_its_help_and_a_place_in_the_manual() {
    let manual = std::fs::read_to_string(repository("docs/command-line.md")).unwrap();
    let commands = commands();
    assert!(commands.len() >= 8);
    for command in commands {
        let help = novaforth()
            .args([&command, "--help"])
            .assert()
            .success()
            .stdout_text();
        assert!(help.contains("Example"), "{command}");
        assert!(
            manual.contains(&format!("`novaforth {command}")),
            "{command}"
        );
        for flag in help
            .split_whitespace()
            .filter(|word| word.starts_with("--"))
        {
            let flag = flag.trim_end_matches(|end: char| !end.is_alphanumeric());
            assert!(manual.contains(flag), "{command} {flag}");
        }
    }
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let script = novaforth()
            .args(["completions", shell])
            .assert()
            .success()
            .stdout_text();
        assert!(
            script.contains("threads") && script.contains("max-instructions"),
            "{shell}"
        );
    }
}

#[test]
fn a_mistyped_or_misplaced_command_is_recognised() {
    let mistyped = novaforth().arg("tset").assert().code(2);
    assert!(mistyped.stderr_text().contains("the command `test`"));
    let misplaced = novaforth().args(["--lib", "moore", "run"]).assert().code(2);
    assert!(misplaced.stderr_text().contains("goes before its flags"));
}
