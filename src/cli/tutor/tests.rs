//! Each level, played by a pupil who reads the screen.

use std::collections::VecDeque;
use std::io;
use std::time::Duration;

use super::console::{Console, Reply};
use super::{dialogue, report};
use crate::tutor::Language;
use crate::tutor::course::Store;
use crate::tutor::factoring::{Method, Rules, route};
use crate::tutor::written::{Sum, read};

#[derive(Clone, Copy)]
enum Act {
    Type(&'static str),
    /// Types the full factoring of the last exercise on the screen.
    Solve,
    /// Types that exercise with this text around it, in the place of `_`.
    Wrap(&'static str),
    Dawdle,
}

use Act::{Dawdle, Solve, Type, Wrap};

struct Pupil {
    acts: VecDeque<Act>,
    screen: String,
}

impl Pupil {
    fn exercise(&self) -> Sum {
        read(self.screen.lines().last().unwrap(), Language::English).unwrap()
    }
}

impl Console for Pupil {
    fn show(&mut self, text: &str) -> io::Result<()> {
        self.screen += &format!("{text}\n");
        Ok(())
    }

    fn ask(&mut self, prompt: &str, allowed: Option<Duration>) -> io::Result<Reply> {
        let line = match self.acts.pop_front() {
            Some(Type(line)) => line.to_owned(),
            Some(Solve) => route(&self.exercise(), Rules::school(Language::English)).unwrap().result().to_string(),
            Some(Wrap(text)) => text.replace('_', &self.exercise().to_string()),
            Some(Dawdle) => return Ok(allowed.map(|_| Reply::Late).expect("no clock is running")),
            None => return Ok(Reply::End),
        };
        self.show(&format!("{prompt}{line}")).map(|()| Reply::Line(line))
    }
}

/// The screen, with its lines of prose joined.
fn play(store: &Store, say: Language, acts: &[Act]) -> String {
    let mut pupil = Pupil { acts: [Type("Pupil")].iter().chain(acts).copied().collect(), screen: String::new() };
    dialogue::converse(&mut pupil, store, 1, say).unwrap();
    assert!(pupil.acts.is_empty(), "{}", pupil.screen);
    assert!(pupil.screen.lines().all(|line| line.chars().count() <= 80), "{}", pupil.screen);
    pupil.screen.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn assert_shows(screen: &str, pieces: &[&str]) {
    pieces
        .iter()
        .fold(screen, |rest, piece| rest.split_once(piece).unwrap_or_else(|| panic!("no {piece} in {rest}")).1);
}

fn with_store(test: impl FnOnce(&Store)) {
    let folder = tempfile::tempdir().unwrap();
    test(&Store::new(folder.path().join("pupils")));
}

#[test]
fn a_lesson_ends_after_four_in_a_row_and_resumes_on_another_day() {
    with_store(|store| {
        let first_day = [Type("1"), Type(""), Solve, Wrap("-(_)"), Solve, Solve, Solve];
        let screen = play(store, Language::English, &first_day);
        let story =
            ["worked example", "Exercise 2 of 4", "a sign", "last right line", "starts again", "Exercise 3 of 4"];
        assert_shows(&screen, &story);
        let screen = play(store, Language::English, &[Type("1"), Type("1"), Solve, Solve]);
        assert_shows(&screen, &["Exercise 3 of 4", "you have learned", "1 of 8 learned"]);
        assert_shows(
            &report::report(store, Language::English),
            &["Pupil", "common factor", "5 of 6", "wrong sign (1)"],
        );
    });
}

#[test]
fn every_lesson_can_be_finished_in_french() {
    with_store(|store| {
        let acts = [Type("1"), Type(""), Solve, Solve, Solve, Solve].repeat(Method::SCHOOL.len());
        assert_shows(&play(store, Language::French, &acts), &["Mise en évidence", "Horner", "(8 sur 8)", "Au revoir"]);
    });
}

#[test]
fn hints_come_one_by_one_and_an_unreadable_line_is_no_mistake() {
    with_store(|store| {
        let acts = [Type("1"), Type("4"), Type("(x +"), Type("?"), Type("hint"), Type("?"), Type("skip")];
        let story = ["cannot read", "Is this a trinomial", "Which two numbers", "The next line could be", "a solution"];
        assert_shows(&play(store, Language::English, &acts), &story);
        assert!(store.open("Pupil").0.usual_mistakes().is_empty());
    });
}

#[test]
fn practice_moves_up_and_down() {
    with_store(|store| {
        let acts = [&[Type("2")], &[Solve; 8][..], &[Type("skip"); 2], &[Type("menu")]].concat();
        let story = ["up to grade 2", "up to grade 3", "up to grade 4", "back to grade 3", "(grade 3 of 4)"];
        assert_shows(&play(store, Language::English, &acts), &story);
    });
}

#[test]
fn a_duel_keeps_the_score_and_the_clock() {
    with_store(|store| {
        let acts = [
            [Type("3"), Type(""), Solve, Type("x^2 - 1"), Type("x^3 + x + 1")].as_slice(),
            &[Type(""), Type("?"), Dawdle, Type("x^4 + 3x^3 + 10x^2 + 13x + 15")],
            &[Type(""), Solve, Type("x^3 - 1")],
        ];
        let story = [
            ["you 1, me 0", "degree 3 to 20", "change one coefficient", "you 1, me 1"],
            ["no hints", "minutes are over", "I get no point", "you 1, me 1"],
            ["you 2, me 1", "you 2, me 2", "a draw", "Goodbye"],
        ];
        assert_shows(&play(store, Language::English, &acts.concat()), &story.concat());
        assert_eq!(store.open("Pupil").0.duels.drawn, 1);
    });
}
