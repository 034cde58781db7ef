//! Puts host files into the machine's devices, and keeps them in step with it.

use super::disk_file::DiskFile;
use super::output_file::OutputFile;
use super::{Listener, Machine, System};
use crate::files::{Content, Diagnostic, Files, MIB};
use crate::nova::DeviceId;
use crate::nova::tape::{self, Program};
use std::path::Path;

/// Over six miles of paper tape.
const MAX_TAPE_BYTES: usize = 4 * MIB;

#[derive(Default)]
pub struct Media {
    punch: Option<OutputFile>,
    line_printer: Option<OutputFile>,
    disk: Option<DiskFile>,
    pub(super) listener: Option<Box<dyn Listener>>,
}

impl Machine {
    /// Loads an absolute binary tape: all of it, or on any fault none of it. If the tape has a
    /// start address, the machine is left about to run from there.
    pub fn load_tape(&mut self, path: &Path) -> Result<Program, Diagnostic> {
        let bytes = self.files.read(path, Content::Tape, MAX_TAPE_BYTES)?;
        let program = tape::read(&bytes, &self.nova.memory).map_err(|error| {
            let diagnostic = Diagnostic::at_byte(path.display(), error.offset, &error.fault);
            match error.fault {
                tape::Fault::OutsideCore(address) if address <= 0o77_777 => {
                    diagnostic.with_help("the machine `bare` has 32K of core: try --machine bare")
                }
                _ if bytes[..error.offset].iter().all(|&byte| byte == 0) => diagnostic.with_note(
                    "source needs `novaforth asm` first, and a self-loading tape goes in the reader",
                ),
                _ => diagnostic,
            }
        })?;
        for (&address, &word) in &program.words {
            self.nova.memory.write(address, word);
        }
        if let Some(start) = program.start {
            self.nova.start(start);
        }
        Ok(program)
    }

    pub fn attach_reader(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.require(DeviceId::Reader, "tape reader", path)?;
        let tape = self.files.read(path, Content::Tape, MAX_TAPE_BYTES)?;
        self.nova.mount_tape(tape.into());
        Ok(())
    }

    /// The file keeps its old contents until a byte is punched or [`Machine::finish`] is called.
    pub fn attach_punch(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.attach_punch_in(&self.files.clone(), path)
    }

    pub fn attach_punch_in(&mut self, files: &Files, path: &Path) -> Result<(), Diagnostic> {
        self.require(DeviceId::Punch, "tape punch", path)?;
        self.write_output()?;
        OutputFile::replace(
            files,
            &mut self.media.punch,
            path,
            self.nova.punched_count(),
        )
    }

    /// As [`Machine::attach_punch`].
    pub fn attach_line_printer(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.attach_line_printer_in(&self.files.clone(), path)
    }

    pub fn attach_line_printer_in(&mut self, files: &Files, path: &Path) -> Result<(), Diagnostic> {
        self.require(DeviceId::LinePrinter, "line printer", path)?;
        self.write_output()?;
        let count = self.nova.line_printer_count();
        OutputFile::replace(files, &mut self.media.line_printer, path, count)
    }

    /// Mounts and locks a disk image, creating it if there is none. A file that may only be read
    /// is write-locked.
    pub fn attach_disk(&mut self, path: &Path) -> Result<(), Diagnostic> {
        self.require(DeviceId::Disk, "disk", path)?;
        self.write_output()?;
        // Our own lock would refuse the file that is already mounted.
        self.media.disk.take_if(|disk| disk.is_at(path));
        self.media.disk = Some(DiskFile::mount(&self.files, path, &mut self.nova)?);
        Ok(())
    }

    pub fn attach_listener(&mut self, mut listener: impl Listener + 'static) {
        listener.set_clock(self.nova.now());
        self.media.listener = Some(Box::new(listener));
    }

    /// Goes back to an earlier state of this same run. The disk's file goes back with it, and what
    /// has been punched or listed since is cut off. Any output that `earlier` holds is dropped,
    /// since it has been delivered once already.
    pub fn put_back(&mut self, mut earlier: System) -> Result<(), Diagnostic> {
        self.write_output()?;
        earlier.take_output();
        if let Some(punch) = &mut self.media.punch {
            punch.cut_back(earlier.punched_count())?;
        }
        if let Some(line_printer) = &mut self.media.line_printer {
            line_printer.cut_back(earlier.line_printer_count())?;
        }
        if let Some(disk) = &mut self.media.disk {
            disk.go_back(&self.nova, &mut earlier)?;
        }
        self.nova = earlier;
        Ok(())
    }

    /// Moves the attached files over to an unrelated state, changing nothing that is in them.
    pub(super) fn switch_to(&mut self, mut nova: System) -> Result<(), Diagnostic> {
        self.write_output()?;
        if let Some(punch) = &mut self.media.punch {
            punch.recount(nova.punched_count());
        }
        if let Some(line_printer) = &mut self.media.line_printer {
            line_printer.recount(nova.line_printer_count());
        }
        if let (Some(disk), Some(image)) = (&mut self.media.disk, self.nova.disk()) {
            disk.insert(image.clone(), &mut nova);
        }
        if let Some(listener) = &mut self.media.listener {
            listener.set_clock(nova.now());
        }
        nova.set_core(self.nova.core());
        self.nova = nova;
        Ok(())
    }

    /// Empties the hardware's output into the files and `printed`.
    pub(super) fn write_output(&mut self) -> Result<(), Diagnostic> {
        let output = self.nova.take_output();
        self.printed.extend(output.printed);
        if let (Some(disk), Some(image)) = (&mut self.media.disk, self.nova.disk()) {
            disk.write(image, &output.sectors)?;
        }
        if let Some(punch) = &mut self.media.punch {
            punch.append(&output.punched)?;
        }
        if let Some(line_printer) = &mut self.media.line_printer {
            line_printer.append(&output.line_printer)?;
        }
        Ok(())
    }

    pub(super) fn complete_files(&mut self) -> Result<(), Diagnostic> {
        if let Some(listener) = &mut self.media.listener {
            listener.finish()?;
        }
        let files = [&mut self.media.punch, &mut self.media.line_printer];
        files.into_iter().flatten().try_for_each(OutputFile::claim)
    }

    fn require(&self, device: DeviceId, name: &str, path: &Path) -> Result<(), Diagnostic> {
        if self.nova.equipment().has(device) {
            return Ok(());
        }
        let cause = format_args!("the machine `{}` has no {name}", self.description.name);
        let help = "`novaforth machines` shows each machine's devices";
        Err(Diagnostic::in_file(path.display(), cause).with_help(help))
    }
}
