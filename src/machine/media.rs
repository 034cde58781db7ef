//! Puts host files into the machine's devices, and keeps them in step with it.

use super::disk_file::DiskFile;
use super::output_file::OutputFile;
use super::{Listener, Machine, System};
use crate::files::{Content, Diagnostic, Files, MIB};
use crate::nova::tape;
use crate::nova::{Address, DeviceUnit, MediumKind, Position};
use std::collections::BTreeMap;
use std::path::Path;

/// Over six miles of paper tape.
const MAX_TAPE_BYTES: usize = 4 * MIB;

#[derive(Default)]
pub struct Media {
    streams: BTreeMap<DeviceUnit, OutputFile>,
    images: BTreeMap<DeviceUnit, DiskFile>,
    file_names: BTreeMap<DeviceUnit, String>,
    pub(super) listener: Option<Box<dyn Listener>>,
}

/// What the window shows of a tape, a disk or an output file.
pub struct MountedMedium {
    pub unit: DeviceUnit,
    pub name: String,
    pub position: Position,
    /// Its device is at work.
    pub moving: bool,
    pub write_locked: bool,
}

pub struct LoadedTape {
    pub start: Option<Address>,
    pub warning: Option<Diagnostic>,
}

impl Machine {
    /// Loads an absolute binary tape: all of it, or on any fault none of it. If the tape has a
    /// start address, the machine is left about to run from there.
    pub fn load_tape(&mut self, path: &Path) -> Result<LoadedTape, Diagnostic> {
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
        let cause = "warning: the end block's checksum is zero, so its start address is unchecked";
        let warning = |offset| Diagnostic::at_byte(path.display(), offset, cause);
        Ok(LoadedTape {
            start: program.start,
            warning: program.unchecked_end.map(warning),
        })
    }

    /// Puts a file in a device.
    ///
    /// - A tape is read whole, and starts at its beginning.
    /// - A stream's file keeps its old contents until a byte is written or [`Machine::finish`].
    /// - An image is locked, and created if there is none. One that may only be read is
    ///   write-locked.
    pub fn attach(&mut self, unit: impl Into<DeviceUnit>, path: &Path) -> Result<(), Diagnostic> {
        self.attach_in(&self.files.clone(), unit.into(), path)
    }

    /// As [`Machine::attach`], for a file that is kept somewhere other than the machine's own.
    pub fn attach_in(
        &mut self,
        files: &Files,
        unit: DeviceUnit,
        path: &Path,
    ) -> Result<(), Diagnostic> {
        self.require(unit, path)?;
        self.write_output()?;
        // Our own lock would refuse the file that is already attached, so that one is closed first.
        let Media {
            streams, images, ..
        } = &mut self.media;
        match unit.kind() {
            MediumKind::Tape => {
                let tape = files.read(path, Content::Tape, MAX_TAPE_BYTES)?;
                self.nova.insert_tape(unit.device, tape.into());
            }
            MediumKind::Stream => {
                streams.retain(|&other, file| other != unit || !file.is_at(path));
                let file = OutputFile::open(files, path, self.nova.stream_length(unit.device))?;
                if let Some(mut old) = streams.insert(unit, file) {
                    old.claim()?;
                }
            }
            MediumKind::Image => {
                images.retain(|&other, file| other != unit || !file.is_at(path));
                images.insert(unit, DiskFile::mount(files, path, unit, &mut self.nova)?);
            }
        }
        let name = path.file_name().unwrap_or_default().display().to_string();
        self.media.file_names.insert(unit, name);
        Ok(())
    }

    pub fn mounted_media(&self) -> Vec<MountedMedium> {
        let describe = |unit: DeviceUnit| {
            let (name, position) = (self.media.file_names.get(&unit), self.nova.position(unit)?);
            let unused_stream = unit.kind() == MediumKind::Stream && position.at == 0;
            let name = name
                .map(String::as_str)
                .or((!unused_stream).then_some("(no file)"))?;
            Some(MountedMedium {
                unit,
                name: match unit.medium().units {
                    1 => name.into(),
                    _ => format!("{}: {name}", unit.number),
                },
                position,
                moving: self.nova.is_moving(unit.device),
                write_locked: self
                    .nova
                    .image(unit)
                    .is_some_and(|image| image.write_locked),
            })
        };
        DeviceUnit::all().filter_map(describe).collect()
    }

    pub fn attach_listener(&mut self, mut listener: impl Listener + 'static) {
        listener.set_clock(self.nova.now());
        self.media.listener = Some(Box::new(listener));
    }

    /// Goes back to an earlier state of this same run. The images' files go back with it, and what
    /// has been added to a stream since is cut off. Any output that `earlier` holds is dropped,
    /// since it has been delivered once already.
    pub fn put_back(&mut self, mut earlier: System) -> Result<(), Diagnostic> {
        self.write_output()?;
        earlier.take_output();
        earlier.take_event();
        for (unit, file) in &mut self.media.streams {
            file.cut_back(earlier.stream_length(unit.device))?;
        }
        for (&unit, file) in &mut self.media.images {
            file.go_back(unit, &self.nova, &mut earlier)?;
        }
        self.nova = earlier;
        Ok(())
    }

    /// Moves the attached files over to an unrelated state, changing nothing that is in them.
    pub(super) fn switch_to(&mut self, mut nova: System) -> Result<(), Diagnostic> {
        self.write_output()?;
        for (unit, file) in &mut self.media.streams {
            file.recount(nova.stream_length(unit.device));
        }
        for (&unit, file) in &mut self.media.images {
            if let Some(image) = self.nova.image(unit) {
                file.insert(unit, image.clone(), &mut nova);
            }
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
        for (unit, sector) in output.sectors {
            if let (Some(file), Some(image)) =
                (self.media.images.get_mut(&unit), self.nova.image(unit))
            {
                file.write(image, &[sector])?;
            }
        }
        for (device, bytes) in output.streams {
            if let Some(file) = self.media.streams.get_mut(&device.into()) {
                file.append(&bytes)?;
            }
        }
        Ok(())
    }

    pub(super) fn complete_files(&mut self) -> Result<(), Diagnostic> {
        if let Some(listener) = &mut self.media.listener {
            listener.finish()?;
        }
        (self.media.streams.values_mut()).try_for_each(OutputFile::claim)
    }

    fn require(&self, unit: DeviceUnit, path: &Path) -> Result<(), Diagnostic> {
        if self.nova.equipment().has(unit.device) {
            return Ok(());
        }
        let noun = unit.medium().noun;
        let cause = format_args!("the machine `{}` has no {noun}", self.description.name);
        let help = "`novaforth machines` shows each machine's devices";
        Err(Diagnostic::in_file(path.display(), cause).with_help(help))
    }
}
