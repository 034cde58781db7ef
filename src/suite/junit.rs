//! The report that build servers read.

use super::Run;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

pub fn junit(runs: &[Run]) -> String {
    let mut report = Report::new("novaforth");
    report.set_time(runs.iter().flat_map(|run| &run.times).sum());
    for run in runs {
        let name = legal(&format!("{} on {}", run.suite, run.machine));
        let mut suite = TestSuite::new(&name);
        suite.set_time(run.times.iter().sum());
        for ((index, case), &time) in (1..).zip(&run.cases).zip(&run.times) {
            let mut status = TestCaseStatus::success();
            if let Some(failure) = &case.failure {
                status = TestCaseStatus::non_success(NonSuccessKind::Failure);
                status.set_type(kind_of(failure.cause()));
                status.set_message(legal(failure.cause()));
                status.set_description(legal(&failure.to_string()));
            }
            let title = format!("case {index}, line {}: {}", case.line, case.text);
            let mut test = TestCase::new(legal(&title), status);
            test.set_classname(&name).set_time(time);
            test.extra.insert("file".into(), legal(&run.suite).into());
            test.extra
                .insert("line".into(), case.line.to_string().into());
            suite.add_test_case(test);
        }
        report.add_test_suite(suite);
    }
    report
        .to_string()
        .expect("writing XML to memory cannot fail")
}

/// A failure's `type`, by which build servers group failures.
fn kind_of(cause: &str) -> &'static str {
    match cause {
        _ if cause.contains("hung: still running") => "hung",
        _ if cause.contains("expected ") => "wrong result",
        _ => "error",
    }
}

/// XML has no way to hold most control characters, so they are spelled out.
fn legal(text: &str) -> String {
    let spelled = |character: char| match character {
        '\n' => character.into(),
        '\u{FFFE}' | '\u{FFFF}' => character.escape_default().to_string(),
        _ if character.is_control() => character.escape_default().to_string(),
        _ => character.into(),
    };
    text.chars().map(spelled).collect()
}
