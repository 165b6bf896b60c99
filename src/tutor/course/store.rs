//! The progress files, one a pupil. Their format is described in `docs/teaching.md`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use serde::{Deserialize, Serialize};
use tempfile::NamedTempFile;

use super::Progress;
use crate::sorting::Arrange;

const VERSION: u64 = 1;
const EXTENSION: &str = "json";

#[derive(Serialize, Deserialize)]
struct Versioned<T> {
    version: u64,
    #[serde(flatten)]
    content: T,
}

/// Something about a file that the user must be told.
#[derive(Debug)]
pub enum Notice {
    /// A damaged file now has this other name.
    SetAside(PathBuf),
    Damaged(PathBuf),
    /// Written by a later release, and left alone.
    Newer(PathBuf),
    Inaccessible(PathBuf, io::Error),
}

pub struct Store {
    folder: PathBuf,
}

impl Store {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Any name gives a short, safe file name. Capitals and extra blanks make no other pupil.
    fn path(&self, name: &str) -> PathBuf {
        const MOST_LETTERS: usize = 24;
        let key = name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
        let letters: String = key.chars().filter(char::is_ascii_alphanumeric).take(MOST_LETTERS).collect();
        let stem = if letters.is_empty() { "pupil" } else { &letters };
        self.folder.join(format!("{stem}-{}.{EXTENSION}", Fingerprint(&key)))
    }

    /// The pupil's progress, or a fresh one if no file holds it.
    pub fn open(&self, name: &str) -> (Progress, Option<Notice>) {
        match read(&self.path(name)).map_err(set_aside_if_damaged) {
            Ok(found) => (found.unwrap_or_else(|| Progress::new(name)), None),
            Err(notice) => (Progress::new(name), Some(notice)),
        }
    }

    /// Replaces the file in one move, and only if it can be read or has been set aside.
    pub fn save(&self, progress: &Progress) -> Option<Notice> {
        let path = self.path(&progress.name);
        let notice = read(&path).err().map(set_aside_if_damaged);
        if !matches!(notice, None | Some(Notice::SetAside(_))) {
            return notice;
        }
        self.write(&path, progress).err().map(|error| Notice::Inaccessible(path, error)).or(notice)
    }

    fn write(&self, path: &Path, progress: &Progress) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        let mut file = NamedTempFile::new_in(&self.folder)?;
        writeln!(file, "{}", serde_json::to_string_pretty(&Versioned { version: VERSION, content: progress })?)?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    }

    /// Every pupil, by name, and the files that could not be read. Nothing is changed.
    pub fn everyone(&self) -> (Vec<Progress>, Vec<Notice>) {
        let entries = fs::read_dir(&self.folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = match entries {
            Ok(paths) => paths,
            Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
            Err(error) => return (Vec::new(), vec![Notice::Inaccessible(self.folder.clone(), error)]),
        };
        paths.sort();
        let (mut pupils, mut notices) = (Vec::new(), Vec::new());
        for path in paths.iter().filter(|path| path.extension().is_some_and(|own| own == EXTENSION)) {
            match read(path) {
                Ok(found) => pupils.extend(found),
                Err(notice) => notices.push(notice),
            }
        }
        pupils.arrange_by_key(|pupil| pupil.name.to_lowercase());
        (pupils, notices)
    }
}

fn read(path: &Path) -> Result<Option<Progress>, Notice> {
    let bytes = match fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        Err(error) => return Err(Notice::Inaccessible(path.into(), error)),
    };
    let damaged = || Notice::Damaged(path.into());
    let file: Versioned<serde_json::Value> = serde_json::from_slice(&bytes).map_err(|_| damaged())?;
    match file.version {
        VERSION => Progress::deserialize(file.content).ok().filter(Progress::is_sound).map(Some).ok_or_else(damaged),
        0 => Err(damaged()),
        _ => Err(Notice::Newer(path.into())),
    }
}

fn set_aside_if_damaged(notice: Notice) -> Notice {
    let Notice::Damaged(path) = notice else {
        return notice;
    };
    let mut names = (1..u32::MAX).map(|count| path.with_extension(format!("damaged-{count}")));
    let Some(aside) = names.find(|name| name.symlink_metadata().is_err()) else {
        return Notice::Damaged(path);
    };
    fs::rename(&path, &aside).map_or_else(|error| Notice::Inaccessible(path, error), |()| Notice::SetAside(aside))
}

/// The 64-bit FNV-1a hash. It is part of the format, so no library's choice of hash will do.
struct Fingerprint<'a>(&'a str);

impl fmt::Display for Fingerprint<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        write!(f, "{:016x}", self.0.bytes().fold(0xcbf2_9ce4_8422_2325, step))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tutor::diagnosis::Mistake;
    use crate::tutor::factoring::Method;

    const VERSION_ONE: &str = r#"{
        "version": 1,
        "name": "Élève 7",
        "lessons": { "common-factor": { "learned": true, "streak": 0 }, "identity": { "learned": false, "streak": 2 } },
        "practice": { "grade": 3, "run": -1 },
        "duels": { "won": 1, "drawn": 0, "lost": 2 },
        "exercises": { "tried": 19, "right": 14 },
        "mistakes": { "dropped-one": 1, "sign": 4 }
    }"#;

    fn store() -> (tempfile::TempDir, Store) {
        let folder = tempfile::tempdir().unwrap();
        let store = Store::new(folder.path().into());
        (folder, store)
    }

    #[test]
    fn a_file_of_version_one_opens_whole_under_its_name() {
        let (folder, store) = store();
        let path = folder.path().join("lve7-07086ec43cd06d6c.json");
        fs::write(&path, VERSION_ONE).unwrap();
        let (progress, notice) = store.open(" élève  7");
        assert!(notice.is_none());
        assert_eq!((progress.learned(), progress.lesson(Method::Identity).streak), (vec![Method::CommonFactor], 2));
        assert_eq!((progress.grade(), progress.duels.lost, progress.exercises.right), (3, 2, 14));
        assert_eq!(progress.usual_mistakes(), [(Mistake::Sign, 4), (Mistake::DroppedOne, 1)]);
        assert!(store.save(&progress).is_none());
        let parsed = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
        assert_eq!(parsed(&fs::read_to_string(path).unwrap()), parsed(VERSION_ONE));
    }

    #[test]
    fn any_text_is_a_name_and_stays_in_the_folder() {
        let (folder, store) = store();
        let names = ["../up", "a/b", "a\\b", "ab", "CON", ".", "名前", "\"quoted\"\u{7}", &"long".repeat(500)];
        assert!(names.iter().all(|name| store.save(&Progress::new(name)).is_none()));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), names.len());
        let (pupils, notices) = store.everyone();
        assert!(notices.is_empty() && names.iter().all(|name| pupils.contains(&Progress::new(name))));
    }

    #[test]
    fn each_damaged_file_is_set_aside_as_it_was() {
        let (_folder, store) = store();
        let out_of_range = VERSION_ONE.replace("\"grade\": 3", "\"grade\": 0");
        let set_aside = ["", "{\"version\": 1, \"na", "{\"version\": 1}", &out_of_range].map(|text| {
            fs::write(store.path("A"), text).unwrap();
            let (progress, Some(Notice::SetAside(aside))) = store.open("A") else { panic!("{text} was accepted") };
            assert!(store.save(&progress).is_none());
            (aside, text)
        });
        assert!(set_aside.iter().all(|(aside, text)| fs::read_to_string(aside).unwrap() == *text));
    }

    #[test]
    fn a_file_of_a_later_version_is_left_alone() {
        let (_folder, store) = store();
        let later = r#"{"version": 2, "pupil": {}}"#;
        fs::write(store.path("A"), later).unwrap();
        let (progress, notice) = store.open("A");
        assert!(matches!((notice, store.save(&progress)), (Some(Notice::Newer(_)), Some(Notice::Newer(_)))));
        assert_eq!(fs::read_to_string(store.path("A")).unwrap(), later);
    }
}
