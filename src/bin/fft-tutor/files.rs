//! Reading files within the limit, and writing them whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use fft_tutor::limits::FILE_BYTES;
use tempfile::TempPath;

use crate::failure::{Failure, Result};
use crate::terminal;

/// The path that stands for standard input or output.
pub const STANDARD: &str = "-";

/// What messages call a file that is read.
pub fn name(path: &Path) -> String {
    if path == STANDARD { "standard input".into() } else { path.display().to_string() }
}

/// The bytes of a file, or of standard input for `-`.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let failed = |error| Failure::io(format!("read {}", name(path)), &error);
    let too_large = || {
        let message = format!("{} is past the limit of {} MiB", name(path), FILE_BYTES >> 20);
        Failure::new(message, "cut it into parts")
    };
    let (source, size): (Box<dyn Read>, u64) = if path == STANDARD {
        if io::stdin().is_terminal() {
            let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
            terminal::note(format!("type the input, and end it with {end} on a line of its own"));
        }
        (Box::new(io::stdin()), 0)
    } else {
        let size = file_metadata(path).map_err(failed)?.len();
        (Box::new(File::open(path).map_err(failed)?), size)
    };
    if size > FILE_BYTES as u64 {
        return Err(too_large());
    }
    // A pipe or a device does not know its size.
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(failed)?;
    if bytes.len() > FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// The text of a file in any usual encoding, or in the one named.
pub fn read_text(path: &Path, encoding: Option<&str>) -> Result<String> {
    let decoded = fft_tutor::decode(&read(path)?, encoding).map_err(|e| e.in_file(&name(path)))?;
    if let Some(note) = decoded.note {
        terminal::note(format!("{}: {note}", name(path)));
    }
    Ok(decoded.text)
}

/// Systems differ in what they say when a folder is opened as a file, so this says it first.
fn file_metadata(path: &Path) -> io::Result<fs::Metadata> {
    let metadata = fs::metadata(path)?;
    if metadata.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { Ok(metadata) }
}

/// Whether a path is a device, a pipe or an open stream, which is written to and never replaced.
pub fn is_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|start| path.starts_with(start))
        || (cfg!(windows) && path.as_os_str().eq_ignore_ascii_case("nul"))
        || file_metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// Files that take their places together, once all of them are on the disk.
/// If it is dropped before [`Batch::commit`], nothing has changed.
#[derive(Default)]
pub struct Batch(Vec<(TempPath, PathBuf)>);

impl Batch {
    /// Writes a file beside its place. A stream has no such place, and is written at once.
    pub fn add(&mut self, path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
        self.add_from(path, content.as_ref())
    }

    /// The same, for content that is too long to be in memory.
    pub fn add_from(&mut self, path: &Path, mut content: impl Read) -> Result<()> {
        let written = if is_stream(path) {
            let stream = OpenOptions::new().append(true).open(path);
            stream.and_then(|mut stream| io::copy(&mut content, &mut stream).map(drop))
        } else {
            stage(&behind_links(path), content).map(|staged| self.0.push(staged))
        };
        match written {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(unwritten(path, &error)),
            _ => Ok(()),
        }
    }

    /// Moves the files into their places, in the order in which they were added.
    pub fn commit(self) -> Result<()> {
        self.0.into_iter().try_for_each(|(staged, path)| {
            staged.persist(&path).map_err(|failed| unwritten(&path, &failed.error))
        })
    }
}

fn stage(path: &Path, mut content: impl Read) -> io::Result<(TempPath, PathBuf)> {
    let permissions = match file_metadata(path) {
        Ok(metadata) => {
            // Renaming would replace a write-protected file without asking.
            OpenOptions::new().write(true).open(path)?;
            Some(metadata.permissions())
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // Opened like any new file, it gets the user's usual permissions.
    let create = |path: &Path| File::create_new(path);
    let mut staged = tempfile::Builder::new().prefix(".fft-tutor").make_in(folder(path), create)?;
    if let Some(permissions) = permissions {
        staged.as_file().set_permissions(permissions)?;
    }
    io::copy(&mut content, staged.as_file_mut())?;
    staged.as_file().sync_data()?;
    Ok((staged.into_temp_path(), path.to_owned()))
}

/// Where a chain of symbolic links ends, even if nothing is there yet.
fn behind_links(path: &Path) -> PathBuf {
    let follow = |path: &PathBuf| Some(folder(path).join(fs::read_link(path).ok()?));
    // A loop of links is cut short here, and the system reports it afterwards.
    std::iter::successors(Some(path.to_owned()), follow).take(64).last().unwrap_or_default()
}

/// The folder that a file is in.
pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn unwritten(path: &Path, error: &io::Error) -> Failure {
    let (file, folder) = (path.display(), folder(path).display());
    match error.kind() {
        io::ErrorKind::NotFound => Failure::new(
            format!("cannot write {file}: there is no folder {folder}"),
            "make the folder first",
        ),
        io::ErrorKind::PermissionDenied => Failure::new(
            format!("cannot write {file}: permission is denied"),
            "the file and its folder must both be writable, and no other program may lock it",
        ),
        _ => Failure::io(format!("write {file}"), error),
    }
}
