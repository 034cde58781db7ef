//! The command line as a whole.

use crate::support::{Printed, novaforth};

#[test]
fn an_unknown_flag_is_bad_usage() {
    let run = novaforth().arg("--no-such-flag").assert().code(2);
    assert!(run.stderr_text().contains("--no-such-flag"));
    assert_eq!(run.stdout_text(), "");
}
