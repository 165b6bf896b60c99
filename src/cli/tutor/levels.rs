//! The three levels of the course: lessons, mixed practice and the duel.

use std::cmp::Ordering;

use super::dialogue::{Dialogue, Finish, Flow, within};
use crate::error::ErrorKind;
use crate::tutor::course::{Challenge, RIGHT_IN_A_ROW, ROUNDS, Score, TIME_ALLOWED, challenge, is_fit_for_a_duel};
use crate::tutor::exercise::{Form, GRADES, Topic, exercise};
use crate::tutor::factoring::{Method, Route};
use crate::tutor::written::school_notation;

/// The level of a worked example: hard enough to show the whole method.
const EXAMPLE_LEVEL: u32 = 2;

impl Dialogue<'_> {
    /// Differs from the exercises in `seen`, if a few draws allow it.
    fn draw(&mut self, topic: Topic, level: u32, seen: &mut Vec<String>) -> Flow<Route> {
        const MOST_REDRAWS: usize = 10;
        let mut next = || exercise(topic, level, self.random.next_u64(), Form::Written, self.say);
        let mut solution = next()?;
        for _ in 0..MOST_REDRAWS {
            if seen.contains(&solution.start.to_string()) {
                solution = next()?;
            }
        }
        seen.push(solution.start.to_string());
        Ok(solution)
    }

    pub fn choose_lesson(&mut self) -> Flow {
        let (say, learned) = (self.say, self.progress.learned());
        self.show("")?;
        for (number, method) in (1..).zip(Method::SCHOOL) {
            let mark = if learned.contains(&method) { format!(" ({})", say.learned()) } else { String::new() };
            self.show(&format!("  {number}. {}{mark}", say.method(method)))?;
        }
        let next = Method::SCHOOL.iter().position(|method| !learned.contains(method)).unwrap_or(0) + 1;
        loop {
            let choice = self.ask(&say.ask_lesson(&next), None)?.unwrap_or_default();
            let number = if choice.trim().is_empty() { Some(next) } else { choice.trim().parse().ok() };
            match number.and_then(|number| Method::SCHOOL.get(number.checked_sub(1)?)) {
                Some(method) => return self.lesson(*method),
                None => self.tell(&say.choose_a_number(&Method::SCHOOL.len()))?,
            }
        }
    }

    fn lesson(&mut self, method: Method) -> Flow {
        let (say, topic, mut seen) = (self.say, Topic::Method(method), Vec::new());
        self.tell(&school_notation(&format!("\n{}\n{}", say.method(method), say.lesson(method))))?;
        self.tell(&format!("\n{}", say.worked_example()))?;
        let example = self.draw(topic, EXAMPLE_LEVEL, &mut seen)?;
        self.show_solution(&example)?;
        self.tell(&format!("\n{} {}", say.your_turn(&RIGHT_IN_A_ROW), say.commands()))?;
        loop {
            let level = self.progress.lesson(method).streak + 1;
            let solution = self.draw(topic, level, &mut seen)?;
            self.tell(&format!("\n{}", say.lesson_exercise(&level, &RIGHT_IN_A_ROW)))?;
            let is_right = self.work_on(&solution, None)? == Finish::Flawless;
            let ends = self.progress.record_lesson(method, is_right);
            self.save()?;
            if ends {
                return Ok(self.tell(&format!("\n{}", say.lesson_learned(&RIGHT_IN_A_ROW)))?);
            }
            if !is_right {
                self.tell(&say.count_starts_again())?;
            }
        }
    }

    pub fn practise(&mut self) -> Flow {
        let (say, mut seen) = (self.say, Vec::new());
        self.tell(&format!("\n{} {}", say.practice_rules(), say.commands()))?;
        loop {
            let grade = self.progress.grade();
            let solution = self.draw(Topic::Mixed, grade, &mut seen)?;
            self.tell(&format!("\n{}", say.practice_exercise(&grade, &GRADES)))?;
            let is_right = self.work_on(&solution, None)? == Finish::Flawless;
            let change = self.progress.record_practice(is_right);
            self.save()?;
            match change {
                Ordering::Greater => self.tell(&say.grade_up(&self.progress.grade()))?,
                Ordering::Less => self.tell(&say.grade_down(&self.progress.grade()))?,
                Ordering::Equal => {}
            }
        }
    }

    pub fn duel(&mut self) -> Flow {
        let (say, mut score, mut seen) = (self.say, Score::default(), Vec::new());
        self.tell(&format!("\n{}", say.duel_welcome(&ROUNDS)))?;
        for round in 1..=ROUNDS {
            self.show("")?;
            self.ask(&say.ready_for_round(&round, &ROUNDS), None)?;
            let solution = loop {
                let drawn = self.draw(Topic::Mixed, self.progress.grade(), &mut seen)?;
                if is_fit_for_a_duel(&drawn.start) {
                    break drawn;
                }
            };
            let finish = self.work_on(&solution, Some(TIME_ALLOWED))?;
            self.progress.record_exercise(finish == Finish::Flawless);
            self.save()?;
            score.pupil += u32::from(finish != Finish::Unsolved);
            self.tell(&format!("{}\n", say.score(&score.pupil, &score.program)))?;
            score.program += u32::from(self.take_challenge()?);
            self.tell(&say.score(&score.pupil, &score.program))?;
        }
        self.progress.record_duel(score);
        self.save()?;
        Ok(self.tell(&match score.pupil.cmp(&score.program) {
            Ordering::Greater => say.duel_won(),
            Ordering::Equal => say.duel_drawn(),
            Ordering::Less => say.duel_lost(),
        })?)
    }

    /// The program scores only if school methods are enough, as they must be for the pupil.
    fn take_challenge(&mut self) -> Flow<bool> {
        let say = self.say;
        let Challenge { changes, solution } = loop {
            let text = self.ask(&say.ask_polynomial(), None)?.unwrap_or_default();
            match within(TIME_ALLOWED, || challenge(&text, say)) {
                Ok(accepted) => break accepted,
                Err(error) if error.kind == ErrorKind::Timeout => {
                    self.tell(&say.program_too_late())?;
                    return Ok(false);
                }
                Err(error) => self.tell(&say.cannot_take(&error))?,
            }
        };
        match changes {
            0 => {}
            1 => self.tell(&say.changed_one_coefficient())?,
            _ => self.tell(&say.changed_coefficients(&changes))?,
        }
        self.show_solution(&solution)?;
        let scores = !solution.uses(Method::Algorithm);
        if !scores {
            self.tell(&say.program_needed_algorithm())?;
        }
        Ok(scores)
    }
}
