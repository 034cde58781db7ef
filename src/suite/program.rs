//! Runs a Nova program that checks itself. As with the diagnostics of the time, the address of its
//! HALT tells how it went.

use super::directives::Kind;
use super::{Case, Suite, difference, hung, on_paper};
use crate::asm::Assembly;
use crate::files::{Content, Diagnostic, Files, MIB};
use crate::machine::Machine;
use crate::nova::{Address, DeviceId, Limits, MemoryKind, Stop, Traps};
use std::path::Path;

const MAX_OUTPUT_BYTES: usize = 256 * MIB;

pub fn run(
    suite: &Suite,
    assembly: &Assembly,
    machine: &mut Machine,
    limit: u64,
) -> Result<Case, Diagnostic> {
    let (name, directives) = (&suite.source.name, &suite.directives);
    let pass = load(name, assembly, machine)?;
    let text = |kind| directives.joined(kind).map(|(_, text)| text);
    machine
        .nova
        .queue_keys(&text(Kind::Keys).unwrap_or_default());
    if let Some(tape) = text(Kind::Reader) {
        machine.nova.insert_tape(DeviceId::Reader, tape.into());
    }
    let scratch = Files::default();
    let [punched, listed] = ["punched", "listed"].map(Path::new);
    if text(Kind::Punches).is_some() {
        machine.attach_in(&scratch, DeviceId::Punch.into(), punched)?;
    }
    if text(Kind::Lists).is_some() {
        machine.attach_in(&scratch, DeviceId::LinePrinter.into(), listed)?;
    }

    let stop = machine.run(&Limits::after(&machine.nova, limit), &Traps::default())?;
    let printed: Vec<u8> = machine
        .finish()?
        .iter()
        .map(|printed| printed.byte)
        .collect();

    let (address, cause) = match stop {
        Stop::Halt(address) if address == pass => (pass, None),
        Stop::Halt(address) => (
            address,
            Some(format!(
                "expected the HALT at PASS, actual HALT at {address}"
            )),
        ),
        _ => (machine.nova.cpu.pc, Some(hung(limit))),
    };
    let line = assembly
        .origins
        .get(&address)
        .map(|origin| origin.line.clone())
        .unwrap_or_default();
    let mut failure = cause.map(|cause| {
        let [ac0, ac1, ac2, ac3] = machine.nova.cpu.ac;
        let failure = match line.number {
            0 => Diagnostic::in_file(name, cause),
            number => Diagnostic::at_line(name, number, cause),
        };
        failure.with_note(format!("AC0 {ac0}  AC1 {ac1}  AC2 {ac2}  AC3 {ac3}"))
    });
    for kind in [Kind::Prints, Kind::Punches, Kind::Lists] {
        let Some((number, expected)) = directives.joined(kind) else {
            continue;
        };
        let read = |file: &Path| scratch.read(file, Content::Text, MAX_OUTPUT_BYTES);
        let difference = match kind {
            Kind::Punches => difference(&expected, &read(punched)?),
            Kind::Lists => difference(&on_paper(&expected), &on_paper(&read(listed)?)),
            _ => difference(&on_paper(&expected), &on_paper(&printed)),
        };
        failure = failure.or(difference.map(|cause| Diagnostic::at_line(name, number, cause)));
    }
    Ok(Case {
        line: line.number,
        text: line.text.trim().into(),
        failure,
    })
}

/// Leaves the machine about to start, and gives the address of the HALT that means a pass.
fn load(name: &str, assembly: &Assembly, machine: &mut Machine) -> Result<Address, Diagnostic> {
    let lacks = |what| Diagnostic::in_file(name, format!("a test program needs {what}"));
    let pass = assembly.symbols.address("PASS");
    let pass = pass.ok_or_else(|| lacks("`PASS: HALT`, to stop at when all is well"))?;
    let start = assembly.start;
    let start = start.ok_or_else(|| lacks("a start address, as in `.END START`"))?;
    for (&address, &word) in &assembly.words {
        if machine.nova.memory.kind(address) != MemoryKind::Core {
            let cause = format!(
                "the machine `{}` has no core at {address}",
                machine.description().name
            );
            return Err(Diagnostic::at_line(
                name,
                assembly.origins[&address].line.number,
                cause,
            ));
        }
        machine.nova.memory.write(address, word);
    }
    machine.nova.start(start);
    Ok(pass)
}
