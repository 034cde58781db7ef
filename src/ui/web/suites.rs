//! Runs the bundled suites in the browser.

use crate::files::Diagnostic;
use crate::machine::Machine;
use crate::suite::{DEFAULT_LIMIT, Suite, bundled_suites};
use serde_json::{Value, json};
use std::time::Duration;
use wasm_bindgen::prelude::wasm_bindgen;

/// As JSON, for each suite on each of its machines: the cases, the failures, and what `--stats`
/// would write. It does not return until all have run.
#[wasm_bindgen(js_name = runSuites)]
pub fn run_suites() -> Result<String, Diagnostic> {
    let mut reports = Vec::new();
    for suite in bundled_suites()? {
        for machine in suite.machines() {
            reports.push(report(&suite, machine)?);
        }
    }
    Ok(Value::from(reports).to_string())
}

fn report(suite: &Suite, machine: &str) -> Result<Value, Diagnostic> {
    let no_clock = Box::new(|| Duration::ZERO);
    let (run, machine) = suite.run(Machine::bundled(machine)?, &[], DEFAULT_LIMIT, no_clock)?;
    Ok(json!({
        "suite": run.suite,
        "machine": run.machine,
        "cases": run.cases.len(),
        "failures": Vec::from_iter(run.failures().map(|(_, failure)| failure.to_string())),
        "stats": machine.stats(),
    }))
}
