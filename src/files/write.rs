//! Writes files so that a crash or a full disk leaves them old or new, never half written.

use super::Diagnostic;
use super::read::folder_of;
use std::fs::{self, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// Replaces the file at `path`, keeping its permissions and any symbolic link to it.
/// A device or a pipe, such as `/dev/stdout`, is simply written to.
pub fn write_atomically(path: &Path, contents: impl AsRef<[u8]>) -> Result<(), Diagnostic> {
    let contents = contents.as_ref();
    let written = file_behind(path).and_then(|file| match file {
        Some(file) => replace(&file, contents),
        None => OpenOptions::new()
            .append(true)
            .open(path)?
            .write_all(contents),
    });
    match written {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Diagnostic::io(path, "write", &error))
        }
        _ => Ok(()),
    }
}

/// Whether writing to one of these paths would replace the other.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let identity = |path| {
        let file = file_behind(path).ok()??;
        Some(
            folder_of(&file)
                .canonicalize()
                .ok()?
                .join(file.file_name()?),
        )
    };
    identity(one).is_some_and(|one| identity(other) == Some(one))
}

/// The ordinary file, existing or not, that `path` leads to; `None` for a stream.
fn file_behind(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        // An open descriptor may lead on to a file, but that file is the shell's to manage.
        if path.starts_with("/proc") || path.starts_with("/dev/fd") {
            return Ok(None);
        }
        match fs::symlink_metadata(&path) {
            Ok(found) if found.is_symlink() => path = folder_of(&path).join(fs::read_link(&path)?),
            Ok(found) if !found.is_file() => return Ok(None),
            _ => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let permissions = fs::metadata(path).ok().map(|old| old.permissions());
    if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
        return Err(ErrorKind::PermissionDenied.into());
    }
    // Made as any new file is, since a temporary file's own permissions are private.
    let mut draft = tempfile::Builder::new()
        .prefix(".novaforth-")
        .make_in(folder_of(path), |path| fs::File::create_new(path))?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    draft.write_all(contents)?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}
