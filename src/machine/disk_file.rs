//! The file behind a disk drive: the bare words in order of sector, as SIMH has them.
//! The file may stop short of the disk's end; the rest is blank.

use super::block_file;
use crate::files::{Content, Diagnostic, Files, MIB, OutputHandle};
use crate::nova::{DeviceUnit, DiskImage, ImageFormat, Nova, SECTOR_WORDS, Sector, Word};
use std::io::{ErrorKind, Read};
use std::path::Path;

const SECTOR_BYTES: usize = 2 * SECTOR_WORDS;
/// SIMH saves one word more than was written, even at the very end of the disk.
const SIMH_SURPLUS: usize = 2;

pub struct DiskFile {
    /// `None` if the file may only be read.
    file: Option<OutputHandle>,
    format: ImageFormat,
    /// What the disk held when it was mounted, and the machine's count of cycles then.
    as_mounted: (DiskImage, u64),
}

impl DiskFile {
    pub fn mount(
        files: &Files,
        path: &Path,
        unit: DeviceUnit,
        nova: &mut Nova,
    ) -> Result<Self, Diagnostic> {
        let (mut disk, image) = Self::open_any(files, path, &nova.image_formats(unit.device))?;
        disk.insert(unit, image, nova);
        Ok(disk)
    }

    /// What the file holds. It is neither created nor locked.
    pub fn read(files: &Files, path: &Path, format: ImageFormat) -> Result<DiskImage, Diagnostic> {
        read_only(files, path, &[format]).map(|(image, _)| image)
    }

    /// The file, created if need be and locked, and what it holds.
    pub fn open(
        files: &Files,
        path: &Path,
        format: ImageFormat,
    ) -> Result<(Self, DiskImage), Diagnostic> {
        Self::open_any(files, path, &[format])
    }

    fn open_any(
        files: &Files,
        path: &Path,
        formats: &[ImageFormat],
    ) -> Result<(Self, DiskImage), Diagnostic> {
        use ErrorKind::{PermissionDenied, ReadOnlyFilesystem};
        refuse_special(files, path)?;
        let mut file = match files.open_output(path, Content::Disk)? {
            Ok(file) => Some(file),
            Err(error)
                if matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem)
                    && files.exists(path) =>
            {
                None
            }
            Err(error) => return Err(Diagnostic::io(path, "open", &error)),
        };
        let (mut image, format) = match &mut file {
            Some(file) => read_image(file.reader(), path, formats)?,
            None => read_only(files, path, formats)?,
        };
        files.protect(path, Content::Disk, "a disk")?;
        image.write_locked = file.is_none();
        let as_mounted = Default::default();
        Ok((
            Self {
                file,
                format,
                as_mounted,
            },
            image,
        ))
    }

    pub fn is_at(&self, path: &Path) -> bool {
        self.file.as_ref().is_some_and(|file| file.is_at(path))
    }

    /// Puts `image`, which is what the file holds, into the machine's drive.
    pub fn insert(&mut self, unit: DeviceUnit, image: DiskImage, nova: &mut Nova) {
        self.as_mounted = (image.clone(), nova.counts().cycles);
        nova.insert_image(unit, image);
    }

    pub fn write(&mut self, image: &DiskImage, sectors: &[u16]) -> Result<(), Diagnostic> {
        (sectors.iter()).try_for_each(|&number| self.write_sector(number, &image.sector(number)))
    }

    /// Undoes the writes that came between `earlier` and `present`.
    pub fn go_back(
        &mut self,
        unit: DeviceUnit,
        present: &Nova,
        earlier: &mut Nova,
    ) -> Result<(), Diagnostic> {
        // Before it was mounted, the drive held some other disk, which must not reach this file.
        let (as_mounted, cycles) = &self.as_mounted;
        if earlier.counts().cycles <= *cycles {
            self.insert(unit, as_mounted.clone(), earlier);
        }
        match (earlier.image(unit), present.image(unit)) {
            (Some(old), Some(new)) => self.write(old, &old.differences(new)),
            _ => Ok(()),
        }
    }

    /// One aligned write of 512 bytes, so that a crash or a full disk leaves the sector whole.
    fn write_sector(&mut self, number: u16, sector: &Sector) -> Result<(), Diagnostic> {
        let Some(file) = &mut self.file else {
            return Ok(());
        };
        let start = u64::from(number) * SECTOR_BYTES as u64;
        let end = match self.format.full_length {
            true => file_length(self.format) as u64,
            false => start + SECTOR_BYTES as u64,
        };
        if file.length()? < end {
            file.set_length(end)?;
        }
        let bytes = sector.map(|word| self.format.byte_order.bytes(word));
        file.write_at(start, bytes.as_flattened())
    }
}

fn refuse_special(files: &Files, path: &Path) -> Result<(), Diagnostic> {
    if files.exists(path) && !files.is_file(path) {
        let cause = "a disk image must be an ordinary file";
        return Err(Diagnostic::in_file(path.display(), cause));
    }
    Ok(())
}

fn file_length(format: ImageFormat) -> usize {
    usize::from(format.sectors) * SECTOR_BYTES
}

fn read_only(
    files: &Files,
    path: &Path,
    formats: &[ImageFormat],
) -> Result<(DiskImage, ImageFormat), Diagnostic> {
    refuse_special(files, path)?;
    files.protect(path, Content::Disk, "a disk")?;
    let file = files.storage().open(path);
    let mut file = file.map_err(|error| Diagnostic::io(path, "open", &error))?;
    read_image(&mut file, path, formats)
}

/// Reads the file in the first of `formats` that is large enough.
fn read_image(
    file: &mut dyn Read,
    path: &Path,
    formats: &[ImageFormat],
) -> Result<(DiskImage, ImageFormat), Diagnostic> {
    let largest = formats
        .last()
        .expect("a device that takes images has a format");
    let limit = file_length(*largest);
    let mut bytes = Vec::new();
    let read = file
        .take((limit + SIMH_SURPLUS + 1) as u64)
        .read_to_end(&mut bytes);
    read.map_err(|error| Diagnostic::io(path, "read", &error))?;
    let holds_it = |format: &&ImageFormat| bytes.len() <= file_length(**format) + SIMH_SURPLUS;
    let Some(&format) = formats.iter().find(holds_it) else {
        let limit = match limit % MIB {
            0 => format!("{} MiB", limit / MIB),
            _ => format!("{limit} bytes"),
        };
        let whole = largest.name;
        let cause =
            format!("the file is larger than the limit of {limit}, which is a whole {whole}");
        return Err(Diagnostic::in_file(path.display(), cause));
    };
    if block_file::matches_content(&bytes) {
        let cause = "this is a Forth block file, not a disk image";
        let help = "copy it to a disk image with: novaforth blocks import DISK FILE";
        return Err(Diagnostic::in_file(path.display(), cause).with_help(help));
    }
    if is_text(&bytes) {
        let cause = "this is a text file, not a disk image";
        return Err(Diagnostic::in_file(path.display(), cause));
    }
    if bytes.len() % 2 == 1 {
        let cause = "the file ends in half a word: it is cut short, or not a disk image";
        return Err(Diagnostic::at_byte(path.display(), bytes.len() - 1, cause));
    }
    bytes.truncate(file_length(format));
    let mut image = DiskImage::default();
    image.capacity = format.sectors;
    for (number, bytes) in (0..).zip(bytes.chunks(SECTOR_BYTES)) {
        let mut sector = [Word(0); SECTOR_WORDS];
        for (word, &pair) in sector.iter_mut().zip(bytes.as_chunks().0) {
            *word = format.byte_order.word(pair);
        }
        image.set_sector(number, &sector);
    }
    Ok((image, format))
}

/// Any bytes could be a disk, but lines of text that fill no whole number of sectors are a
/// source file named by mistake, which a write would ruin.
fn is_text(bytes: &[u8]) -> bool {
    let is_text = |byte: &u8| !byte.is_ascii_control() || byte.is_ascii_whitespace();
    ![0, SIMH_SURPLUS].contains(&(bytes.len() % SECTOR_BYTES))
        && bytes.contains(&b'\n')
        && bytes.iter().all(is_text)
}
