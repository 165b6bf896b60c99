//! What a teacher sees of each pupil.

use crate::tutor::Language;
use crate::tutor::course::{Notice, Progress, Store};
use crate::tutor::exercise::GRADES;
use crate::tutor::explanation::wrapped;
use crate::tutor::factoring::Method;

const USUAL_MISTAKES: usize = 3;

pub fn report(store: &Store, say: Language) -> String {
    let (pupils, notices) = store.everyone();
    let mut sections: Vec<String> = pupils.iter().map(|pupil| section(pupil, say)).collect();
    sections.extend(notices.iter().map(|notice| wrapped(&describe(notice, say), "")));
    if sections.is_empty() { say.no_pupils(&store.folder().display()) } else { sections.join("\n\n") }
}

fn section(pupil: &Progress, say: Language) -> String {
    let or_none = |items: Vec<String>| if items.is_empty() { say.none_yet() } else { items.join(", ") };
    let learned: Vec<String> = pupil.learned().into_iter().map(|method| say.method(method).to_lowercase()).collect();
    let usual = pupil.usual_mistakes().into_iter().take(USUAL_MISTAKES);
    let usual = usual.map(|(mistake, times)| format!("{} ({times})", say.mistake(mistake))).collect();
    let lines = [
        say.report_lessons(&learned.len(), &Method::SCHOOL.len(), &or_none(learned.clone())),
        say.report_practice(&pupil.grade(), &GRADES),
        say.report_duels(&pupil.duels.won, &pupil.duels.drawn, &pupil.duels.lost),
        say.report_exercises(&pupil.exercises.right, &pupil.exercises.tried),
        say.report_mistakes(&or_none(usual)),
    ];
    // A name is any text, and must not drive the terminal.
    let name = pupil.name.replace(char::is_control, "\u{fffd}");
    [name].into_iter().chain(lines.iter().map(|line| wrapped(line, "  "))).collect::<Vec<_>>().join("\n")
}

pub fn describe(notice: &Notice, say: Language) -> String {
    match notice {
        Notice::SetAside(path) => say.file_set_aside(&path.display()),
        Notice::Damaged(path) => say.file_damaged(&path.display()),
        Notice::Newer(path) => say.file_newer(&path.display()),
        Notice::Inaccessible(path, error) => say.file_inaccessible(&path.display(), error),
    }
}
