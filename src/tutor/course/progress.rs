//! What is kept about a pupil, and how results change it. The fields are those of the file.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Score;
use crate::sorting::Arrange;
use crate::tutor::diagnosis::Mistake;
use crate::tutor::exercise::GRADES;
use crate::tutor::factoring::Method;

/// The exercises that a lesson needs.
pub const RIGHT_IN_A_ROW: u32 = 4;
/// The like results in a row that change the grade.
const RUN_TO_MOVE: i32 = 2;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Progress {
    pub name: String,
    /// By the code of the method.
    lessons: BTreeMap<String, Lesson>,
    practice: Practice,
    pub duels: Duels,
    pub exercises: Tally,
    /// How often each mistake was made, by its code.
    mistakes: BTreeMap<String, u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lesson {
    pub learned: bool,
    /// The right answers in a row so far.
    pub streak: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Practice {
    grade: u32,
    /// The right answers in a row at this grade, or minus the wrong ones.
    run: i32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Duels {
    pub won: u32,
    pub drawn: u32,
    pub lost: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    pub tried: u32,
    pub right: u32,
}

fn count(counter: &mut u32) {
    *counter = counter.saturating_add(1);
}

impl Progress {
    pub fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            lessons: BTreeMap::new(),
            practice: Practice { grade: 1, run: 0 },
            duels: Duels::default(),
            exercises: Tally::default(),
            mistakes: BTreeMap::new(),
        }
    }

    /// Whether the numbers are ones that the course could have written.
    pub(super) fn is_sound(&self) -> bool {
        (1..=GRADES).contains(&self.practice.grade)
            && (1 - RUN_TO_MOVE..RUN_TO_MOVE).contains(&self.practice.run)
            && self.lessons.values().all(|lesson| lesson.streak < RIGHT_IN_A_ROW)
    }

    pub fn lesson(&self, method: Method) -> Lesson {
        self.lessons.get(method.code()).copied().unwrap_or_default()
    }

    pub fn learned(&self) -> Vec<Method> {
        Method::SCHOOL.into_iter().filter(|method| self.lesson(*method).learned).collect()
    }

    pub fn grade(&self) -> u32 {
        self.practice.grade
    }

    /// The most frequent first.
    pub fn usual_mistakes(&self) -> Vec<(Mistake, u32)> {
        let made = Mistake::ALL.into_iter().filter_map(|mistake| Some((mistake, *self.mistakes.get(mistake.code())?)));
        let mut made: Vec<_> = made.collect();
        made.arrange_by_key(|(_, times)| Reverse(*times));
        made
    }

    pub fn record_mistake(&mut self, mistake: Mistake) {
        count(self.mistakes.entry(mistake.code().to_owned()).or_default());
    }

    pub fn record_exercise(&mut self, is_right: bool) {
        count(&mut self.exercises.tried);
        if is_right {
            count(&mut self.exercises.right);
        }
    }

    /// Returns whether this result ends the lesson.
    pub fn record_lesson(&mut self, method: Method, is_right: bool) -> bool {
        self.record_exercise(is_right);
        let lesson = self.lessons.entry(method.code().to_owned()).or_default();
        let ends = is_right && lesson.streak + 1 == RIGHT_IN_A_ROW;
        *lesson =
            Lesson { learned: lesson.learned || ends, streak: if is_right && !ends { lesson.streak + 1 } else { 0 } };
        ends
    }

    /// Returns how the new grade compares with the old.
    pub fn record_practice(&mut self, is_right: bool) -> Ordering {
        self.record_exercise(is_right);
        let Practice { grade, run } = self.practice;
        let run = if is_right { run.max(0) + 1 } else { run.min(0) - 1 };
        self.practice = match run.abs() == RUN_TO_MOVE {
            true => Practice { grade: grade.saturating_add_signed(run.signum()).clamp(1, GRADES), run: 0 },
            false => Practice { grade, run },
        };
        self.practice.grade.cmp(&grade)
    }

    pub fn record_duel(&mut self, score: Score) {
        count(match score.pupil.cmp(&score.program) {
            Ordering::Greater => &mut self.duels.won,
            Ordering::Equal => &mut self.duels.drawn,
            Ordering::Less => &mut self.duels.lost,
        });
    }
}
