//! Formulas and series in two dimensions.

use super::{Block, Fence, Typesetter};
use crate::expr::layout::{self, Factor, Quotient};
use crate::expr::{Binder, Constant, Expr, Function, Kind, Test};
use crate::render::Charset;
use crate::series::Shown;

/// A longer sum is read a term at a time, so that an abridged one is never unpacked.
const MOST_ARRANGED: usize = 1000;
/// The columns that a base leaves for its exponent.
const EXPONENT_ROOM: usize = 4;

/// Where a part goes.
#[derive(Clone, Copy)]
struct Room {
    width: usize,
    /// In an exponent or a limit, where fractions are written with a slash.
    is_small: bool,
}

impl Room {
    fn less(self, columns: usize) -> Option<Self> {
        Some(Self { width: self.width.checked_sub(columns)?, ..self })
    }

    fn small(self) -> Self {
        Self { is_small: true, ..self }
    }
}

impl Typesetter {
    pub fn formula(&self, formula: &Expr, width: usize) -> Option<Block> {
        self.sum(formula, true, Room { width, is_small: false })
    }

    pub fn powers(&self, quotient: &Quotient, width: usize) -> Option<Block> {
        self.signed(quotient, true, Room { width, is_small: false })
    }

    pub fn series(&self, series: &Shown, width: usize) -> Option<Block> {
        let room = Room { width, is_small: false };
        let terms: Vec<_> =
            series.terms.iter().flat_map(|(coefficient, power)| series_terms(coefficient, power)).collect();
        let mut pieces =
            self.pieces(terms.len(), ["+ ", "term"], |index| self.signed(&terms[index], index == 0, room))?;
        let remainder = self.call("O", std::slice::from_ref(&series.remainder), room.less(2)?)?;
        pieces.push(if terms.is_empty() { remainder } else { remainder.after("+ ") });
        Block::flow(pieces, " ", width).within(width)
    }

    fn sum(&self, sum: &Expr, stands_alone: bool, room: Room) -> Option<Block> {
        self.terms(sum, |sum| layout::terms(sum, stands_alone), room)
    }

    fn terms(&self, sum: &Expr, arrange: impl Fn(&Expr) -> Vec<&Expr>, room: Room) -> Option<Block> {
        let count = sum.term_count().max(1);
        let arranged = (count <= MOST_ARRANGED).then(|| arrange(sum));
        let pieces = self.pieces(count, ["+ ", "term"], |index| {
            let term = arranged.as_ref().map_or_else(|| sum.term(index), |terms| terms[index].clone());
            self.signed(&layout::quotient(&term), index == 0, room)
        })?;
        Block::flow(pieces, " ", room.width).within(room.width)
    }

    fn signed(&self, term: &Quotient, is_first: bool, room: Room) -> Option<Block> {
        let is_stacked = !term.below.is_empty() && !room.is_small;
        let sign = match (is_first, term.negative) {
            (true, false) => "",
            (true, true) if !is_stacked => "-",
            (_, true) => "- ",
            (false, false) => "+ ",
        };
        let room = room.less(sign.len())?;
        let magnitude = match &term.below[..] {
            [] => self.product(&term.above, room)?,
            below if room.is_small => {
                let divisor = self.product(below, room.less(3)?)?;
                let divisor = if below.len() > 1 { divisor.fenced(Fence::Round, self.charset) } else { divisor };
                Block::flow(vec![self.product(&term.above, room)?, divisor.after("/")], "", room.width)
            }
            below => {
                let room = room.less(2)?;
                let above = match layout::lone_sum(&term.above) {
                    Some(sum) => self.terms(sum, layout::numerator_terms, room),
                    None => self.product(&term.above, room),
                };
                let below =
                    layout::lone_sum(below).map_or_else(|| self.product(below, room), |sum| self.sum(sum, false, room));
                Block::fraction(above?, below?, self.charset)
            }
        };
        Some(magnitude.after(sign))
    }

    fn product(&self, factors: &[Factor], room: Room) -> Option<Block> {
        if factors.is_empty() {
            return self.word("1", room.width);
        }
        let times = self.charset.pick("·", "*");
        let pieces = self.pieces(factors.len(), [times, "factor"], |index| match index.checked_sub(1) {
            Some(before) if self.needs_sign(&factors[before], &factors[index]) => {
                // A sign that touched the end of a radical would seem to be under it.
                let is_apart = factors[before].is_square_root() && !self.is_bare_root(&factors[before].base);
                let sign = if is_apart { format!(" {times} ") } else { times.to_owned() };
                Some(self.power(&factors[index], room.less(sign.chars().count())?)?.after(&sign))
            }
            _ => self.power(&factors[index], room),
        })?;
        Block::flow(pieces, "", room.width).within(room.width)
    }

    /// As in the language, `2x` and `(a + b)(c + d)` need none.
    fn needs_sign(&self, left: &Factor, right: &Factor) -> bool {
        let is_bracket = |factor: &Factor| factor.base.is_sum() && factor.exponent.as_integer().is_some();
        let is_short = matches!(right.base.kind(), Kind::Symbol(_) | Kind::Constant(Constant::Pi));
        let is_count = left.exponent.is_one() && left.base.as_i64().is_some();
        let is_joined =
            (is_count && (is_short || right.is_square_root())) || (is_bracket(right) && (is_count || is_bracket(left)));
        self.charset == Charset::Ascii || !is_joined
    }

    fn power(&self, factor: &Factor, room: Room) -> Option<Block> {
        let Factor { base, exponent } = factor;
        if exponent.is_one() {
            return self.tight(base, room);
        }
        if factor.is_square_root() {
            return self.root(base, room);
        }
        let whole = exponent.as_i64().filter(|power| *power >= 0 && self.charset == Charset::Unicode);
        let superscript = whole.map(|power| power.to_string().bytes().map(raised_digit).collect::<String>());
        let reserved = superscript.as_ref().map_or(EXPONENT_ROOM, |text| text.chars().count());
        let mut base = self.tight(base, room.less(reserved + 2)?)?;
        if base.is_wrapped() || matches!(factor.base.kind(), Kind::Bound(Binder::Integral, _) | Kind::Antiderivative(_))
        {
            base = base.fenced(Fence::Round, self.charset);
        }
        Some(match superscript {
            Some(text) => base.with_superscript(&text),
            None => {
                let exponent = self.sum(exponent, false, room.less(base.width())?.small())?;
                base.raised(exponent)
            }
        })
    }

    /// Whether the root is drawn with no bar above it, as `√2` is.
    fn is_bare_root(&self, radicand: &Expr) -> bool {
        let is_word = radicand.as_i64().is_some_and(i64::is_positive) || radicand.as_symbol().is_some();
        self.charset == Charset::Unicode && (is_word || radicand.is(Constant::Pi))
    }

    fn root(&self, radicand: &Expr, room: Room) -> Option<Block> {
        Some(match self.is_bare_root(radicand) {
            true => self.tight(radicand, room.less(1)?)?.after("√"),
            false => self.sum(radicand, false, room.less(3)?)?.rooted(self.charset),
        })
    }

    /// A factor, or the base of a power.
    fn tight(&self, formula: &Expr, room: Room) -> Option<Block> {
        match formula.kind() {
            Kind::Number(number) if number.is_integer() && !number.is_negative() => {
                self.numeral(&self.digits(&number.numer()), room.width)
            }
            Kind::Symbol(symbol) => self.word(symbol.name(), room.width),
            Kind::Constant(Constant::Pi) => self.word(self.charset.pick("π", "pi"), room.width),
            Kind::Constant(Constant::Infinity) => self.word(self.charset.pick("∞", "oo"), room.width),
            Kind::Constant(constant) => self.word(constant.name(), room.width),
            Kind::Call(Function::Abs, arguments) => {
                Some(self.sum(&arguments[0], false, room.less(2)?)?.fenced(Fence::Bar, self.charset))
            }
            Kind::Bound(Binder::Integral, arguments) => self.integral(arguments, room),
            Kind::Antiderivative(arguments) => self.integral(arguments, room),
            _ if let Some((lists, u)) = formula.as_hypergeometric() => self.hypergeometric(lists, u, room),
            _ if let Some((name, arguments)) = layout::call(formula) => self.call(name, arguments, room),
            Kind::Piecewise(_) => self.cases(formula, room),
            Kind::Condition(test, operands) => self.condition(*test, operands, room),
            Kind::Abstract(head, arguments) => self.call(&layout::function_label(head), arguments, room),
            Kind::Undefined(reason) => self.word(reason, room.width),
            _ => Some(self.sum(formula, false, room.less(2)?)?.fenced(Fence::Round, self.charset)),
        }
    }

    fn call(&self, name: &str, arguments: &[Expr], room: Room) -> Option<Block> {
        let name = self.word(name, room.width)?;
        let argument = |index: usize, width| self.sum(&arguments[index], false, Room { width, ..room });
        let inner = self.separated(arguments.len(), room.less(name.width() + 2)?.width, argument)?;
        Some(Block::row([name, inner.fenced(Fence::Round, self.charset)]))
    }

    fn hypergeometric(&self, lists: [&[Expr]; 2], u: &Expr, room: Room) -> Option<Block> {
        let name = self.word("hypergeometric", room.width)?;
        let argument = |index: usize, width| match lists.get(index) {
            Some(list) => {
                self.list(list.len(), width, |k, width| self.sum(&list[k], false, Room { width, is_small: true }))
            }
            None => self.sum(u, false, Room { width, ..room }),
        };
        let inner = self.separated(3, room.less(name.width() + 2)?.width, argument)?;
        Some(Block::row([name, inner.fenced(Fence::Round, self.charset)]))
    }

    /// A row for each case.
    fn cases(&self, piecewise: &Expr, room: Room) -> Option<Block> {
        let half = Room { width: room.less(8)?.width / 2, ..room };
        let cases = layout::cases(piecewise);
        let values: Vec<Block> = cases.iter().map(|case| self.sum(&case.0, true, half)).collect::<Option<_>>()?;
        let widest = values.iter().map(Block::width).max()?;
        let row = |(value, (_, condition)): (Block, &(Expr, Option<Expr>))| {
            let gap = " ".repeat(widest - value.width() + 2);
            let when = match condition {
                Some(condition) => self.tight(condition, half)?.after("if "),
                None => self.word("otherwise", half.width)?,
            };
            Some(Block::row([value.before(&gap), when]))
        };
        let rows = values.into_iter().zip(&cases).map(row).collect::<Option<_>>()?;
        Some(Block::lines(rows).fenced(Fence::Round, self.charset))
    }

    fn condition(&self, test: Test, operands: &[Expr], room: Room) -> Option<Block> {
        let joint = format!("{} ", layout::connective(test));
        let part = |(place, part): (usize, &Expr)| {
            let block = self.sum(part, true, room.less(joint.len() + 2)?)?;
            let block = if layout::is_alternative(part) { block.fenced(Fence::Round, self.charset) } else { block };
            Some(if place == 0 { block } else { block.after(&joint) })
        };
        Block::flow(operands.iter().enumerate().map(part).collect::<Option<_>>()?, " ", room.width).within(room.width)
    }

    fn integral(&self, arguments: &[Expr], room: Room) -> Option<Block> {
        let (integrand, differential) = (&arguments[0], format!(" d{}", arguments[1]));
        let limit = |end: &Expr| self.sum(end, false, Room { width: room.width / 3, is_small: true });
        let limits = if let [_, _, lower, upper] = arguments { Some([limit(lower)?, limit(upper)?]) } else { None };
        let sign_width = limits.iter().flatten().map(Block::width).max().unwrap_or(1);
        let room = room.less(sign_width + 1 + differential.len())?;
        let integrand = if integrand.is_sum() { self.tight(integrand, room) } else { self.sum(integrand, false, room) };
        Some(integrand?.before(&differential).integrated(limits, self.charset))
    }
}

fn raised_digit(digit: u8) -> char {
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'][usize::from(digit - b'0')]
}

/// A term of a series. Its power stays last and in one piece; only the constant one may be several.
fn series_terms(coefficient: &Expr, power: &Expr) -> Vec<Quotient> {
    let term = coefficient * power;
    let product = |factors: &[&Expr]| {
        vec![Quotient { negative: false, above: factors.iter().copied().map(Factor::of).collect(), below: Vec::new() }]
    };
    if power.is_one() {
        layout::terms(&term, true).into_iter().map(layout::quotient).collect()
    } else if term.is_sum() {
        product(&[&term])
    } else if coefficient.is_sum()
        && power.symbolic_factors().len() == power.factors().len()
        && !power.exponent().looks_negative()
    {
        product(&[coefficient, power])
    } else {
        vec![layout::quotient(&term)]
    }
}
