//! Streams that are defined in terms of themselves.
//!
//! Every cycle passes through an unknown, whose link to its definition is weak. So counting
//! references frees a system as soon as nothing holds one of its solutions.

use std::cell::{Cell, OnceCell};
use std::rc::{Rc, Weak};

use super::{Node, Rule, Stream};
use crate::expr::Expr;
use crate::series::stall::{Flow, Stall};

pub struct Unknown {
    name: Rc<str>,
    definition: OnceCell<Weak<Node>>,
    busy: Cell<bool>,
}

pub struct Equation {
    pub unknown: Stream,
    pub definition: Stream,
}

pub type Equations = Rc<[Equation]>;

impl Unknown {
    pub(super) fn extend(&self, own: &Stream, count: usize) -> Flow<()> {
        struct Busy<'a>(&'a Cell<bool>);
        impl Drop for Busy<'_> {
            fn drop(&mut self) {
                self.0.set(false);
            }
        }
        let definition = self.definition.get().ok_or_else(|| Stall::Unfinished(self.name.clone()))?;
        let gone =
            || Stall::math(format!("this series depends on an earlier `rec {}`, which no longer exists", self.name));
        let definition = Stream(definition.upgrade().ok_or_else(gone)?);
        if self.busy.replace(true) {
            return Err(Stall::Circular(self.name.clone(), own.count()));
        }
        let _busy = Busy(&self.busy);
        own.extend_by(count, |index| definition.get(index))
    }
}

/// Unknowns that wait for their definitions.
#[derive(Default)]
pub struct System(Vec<Stream>);

impl System {
    pub fn unknown(&mut self, name: &str) -> Stream {
        let unknown = Unknown { name: name.into(), definition: OnceCell::new(), busy: Cell::new(false) };
        self.0.push(Stream::new(Rule::Unknown(unknown), None));
        self.0[self.0.len() - 1].clone()
    }

    pub(super) fn close(&self, definitions: Vec<Stream>) -> Equations {
        let link = |(unknown, definition): (&Stream, Stream)| {
            if let Rule::Unknown(own) = &unknown.0.rule {
                own.definition.get_or_init(|| Rc::downgrade(&definition.0));
            }
            Equation { unknown: unknown.clone(), definition }
        };
        self.0.iter().zip(definitions).map(link).collect()
    }

    /// The solutions, given a definition for each unknown in turn.
    pub fn solve(&self, definitions: Vec<Stream>) -> Vec<Stream> {
        let equations = self.close(definitions);
        (0..equations.len()).map(|index| Stream::solution(&equations, index)).collect()
    }

    /// `t = z + t^2` leaves `t[0]` open, but once it is 0 the rest follows. Makes that choice
    /// wherever it is needed and it works, and says whether it was needed. Call it after `solve`.
    pub fn start_from_zero(&self) -> Flow<bool> {
        let is_open = |unknown: &&Stream| matches!(unknown.get(0), Err(Stall::Circular(..)));
        let open: Vec<&Stream> = self.0.iter().filter(is_open).collect();
        open.iter().try_for_each(|unknown| unknown.fill(1, |_| Expr::zero()))?;
        for stream in &open {
            if let Rule::Unknown(unknown) = &stream.0.rule
                && let Some(definition) = unknown.definition.get().and_then(Weak::upgrade).map(Stream)
                && !(definition.get(0).is_ok_and(|first| first.is_zero()) && stream.get(1).is_ok())
            {
                return Err(Stall::Circular(unknown.name.clone(), 0));
            }
        }
        Ok(!open.is_empty())
    }
}

impl Stream {
    pub(super) fn solution(equations: &Equations, index: usize) -> Self {
        Self::new(Rule::Solution(equations.clone(), index), None)
    }

    /// The stream `s` with `s = define(s)`.
    pub fn fixed_point(define: impl FnOnce(&Self) -> Self) -> Self {
        let mut system = System::default();
        let unknown = system.unknown("series");
        Self::solution(&system.close(vec![define(&unknown)]), 0)
    }
}
