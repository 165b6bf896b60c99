//! The file of past entries. It is only ever added to, an entry in one write, so neither a crash
//! nor a second REPL can lose any.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use etcetera::BaseStrategy;

/// After this first line, each line is an entry, with `\n` for a line end and `\\` for a backslash.
const HEADER: &str = "#V2";
/// The end of the file that is read at the start.
const RECALLED_BYTES: u64 = 2 << 20;

pub struct History {
    path: PathBuf,
}

impl History {
    pub fn of_user() -> Option<Self> {
        Some(Self { path: etcetera::choose_base_strategy().ok()?.data_dir().join("hermite").join("history") })
    }

    /// The latest entries, oldest first.
    pub fn recall(&self) -> io::Result<Vec<String>> {
        let mut file = File::open(&self.path)?;
        let start = file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(RECALLED_BYTES)))?;
        let mut bytes = Vec::new();
        file.take(RECALLED_BYTES).read_to_end(&mut bytes)?;
        let text = String::from_utf8_lossy(&bytes);
        let whole = text.lines().skip(usize::from(start > 0)).filter(|line| !line.is_empty() && *line != HEADER);
        Ok(whole
            .map(|line| line.split("\\\\").map(|part| part.replace("\\n", "\n")).collect::<Vec<_>>().join("\\"))
            .collect())
    }

    pub fn add(&self, entry: &str) -> io::Result<()> {
        self.path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let mut file = options.read(true).append(true).create(true).open(&self.path)?;
        let mut last = [0];
        let start = match file.seek(SeekFrom::End(-1)).and_then(|_| file.read_exact(&mut last)) {
            Ok(()) if last == *b"\n" => String::new(),
            // A crash cut the last entry short.
            Ok(()) => "\n".to_owned(),
            Err(_) => format!("{HEADER}\n"),
        };
        file.write_all(format!("{start}{}\n", entry.replace('\\', "\\\\").replace('\n', "\\n")).as_bytes())
    }

    pub fn path(&self) -> &std::path::Path {
        &self.path
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_survive_a_torn_end_and_a_second_writer() {
        let folder = tempfile::tempdir().unwrap();
        let [first, second] = [(); 2].map(|()| History { path: folder.path().join("history") });
        std::fs::write(&first.path, b"#V2\nf(a,\\nb)\ncut \xc3").unwrap();
        let added = ["\"a\\n\\\\\"\n1", "two", "three"];
        for (history, entry) in [&first, &second, &first].into_iter().zip(added) {
            history.add(entry).unwrap();
        }
        assert_eq!(second.recall().unwrap(), [&["f(a,\nb)", "cut \u{fffd}"], &added[..]].concat());
    }
}
