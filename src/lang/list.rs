//! Immutable lists whose tail and whose extension at the end both take constant time.

use std::cell::{Ref, RefCell};
use std::ops::Range;
use std::rc::Rc;

use super::Value;
use crate::budget::{self, Size};
use crate::reclaim;

/// A window on a buffer. A buffer only grows, so what a window shows never changes.
#[derive(Clone)]
pub struct List(Rc<Window>);

struct Window {
    buffer: Rc<Buffer>,
    range: Range<usize>,
}

struct Buffer {
    items: RefCell<Vec<Value>>,
    /// Greater than the depth of any item, so a buffer cannot come to hold itself.
    depth: u64,
}

impl Drop for Buffer {
    fn drop(&mut self) {
        reclaim::release(self.items.take());
    }
}

impl List {
    pub fn new(items: Vec<Value>) -> Self {
        let depth = items.iter().map(Value::depth).max().unwrap_or(0) + 1;
        budget::require(Size::Nesting, depth);
        budget::require(Size::ListLength, items.len() as u64);
        let range = 0..items.len();
        let buffer = Rc::new(Buffer { items: RefCell::new(items), depth });
        Self(Rc::new(Window { buffer, range }))
    }

    fn window(&self, range: Range<usize>) -> Self {
        let buffer = self.0.buffer.clone();
        Self(Rc::new(Window { buffer, range }))
    }

    /// Tells this list from every other that is alive.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub fn depth(&self) -> u64 {
        self.0.buffer.depth
    }

    pub fn len(&self) -> usize {
        self.0.range.len()
    }

    pub fn items(&self) -> Ref<'_, [Value]> {
        Ref::map(self.0.buffer.items.borrow(), |items| &items[self.0.range.clone()])
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator + '_ {
        self.0.range.clone().map(|index| {
            budget::tick();
            self.0.buffer.items.borrow()[index].clone()
        })
    }

    /// The list without its first `count` items, of which it has as many.
    pub fn skip(&self, count: usize) -> Self {
        self.window(self.0.range.start + count..self.0.range.end)
    }

    pub fn extended(&self, added: &[Value]) -> Self {
        let Window { buffer, range } = &*self.0;
        budget::require(Size::ListLength, (range.len() + added.len()) as u64);
        if added.iter().all(|item| item.depth() < buffer.depth)
            && range.start <= range.len()
            && let Ok(mut items) = buffer.items.try_borrow_mut()
            && items.len() == range.end
        {
            items.extend_from_slice(added);
            return self.window(range.start..items.len());
        }
        budget::poll();
        Self::new([&self.items(), added].concat())
    }
}

impl FromIterator<Value> for List {
    fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
        Self::new(items.into_iter().collect())
    }
}
