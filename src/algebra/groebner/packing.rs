//! Monomials as keys that compare as the monomial order does.
//!
//! A key is a row of fields, most significant first: for each block of variables its degree, then its exponents
//! negated, last variable first. Keys multiply by addition. [`Narrow`] squeezes the row into one `u128` and reports
//! an [`Overflow`], after which the work starts again with [`Wide`].

use std::hash::Hash;

use smallvec::SmallVec;

use crate::algebra::halt::{Halt, stop};
use crate::algebra::{MAX_EXPONENT, Monomial, Poly};

/// A block order: graded reverse lexicographic within each block.
#[derive(Clone, Copy, Debug, Default)]
pub struct Order<'a> {
    /// The variables of the first block. The second has all the others.
    pub(super) first: &'a [usize],
    /// A variable that only marks terms. A marked term comes after every other, and no unmarked one divides it.
    pub(super) tag: Option<usize>,
    /// If there are any, the monomial of lower weight is the greater. That is no well-order, and takes no tag.
    pub(super) weights: &'a [u64],
}

impl<'a> Order<'a> {
    /// The graded reverse lexicographic order.
    pub const GRADED: Self = Self { first: &[], tag: None, weights: &[] };

    /// An order in which a monomial with one of `vars` is greater than all without.
    pub fn eliminating(vars: &'a [usize]) -> Self {
        Self { first: vars, ..Self::GRADED }
    }
}

/// A field of a [`Narrow`] key was too small.
#[derive(Debug)]
pub(super) struct Overflow;

/// Where the exponent of a variable goes, and which field holds the degree of its block.
#[derive(Clone, Copy)]
struct Slot {
    var: usize,
    field: usize,
    degree: usize,
    weight: u64,
}

/// The fields for the variables that occur in a computation.
pub(super) struct Layout {
    /// By rising variable.
    slots: SmallVec<[Slot; 8]>,
    degrees: SmallVec<[usize; 2]>,
    /// The variable in field 0, if there is a tag.
    tag: Option<usize>,
    /// Whether field 0 holds the weight.
    weighted: bool,
    fields: usize,
}

impl Layout {
    pub fn new<'a>(order: Order, polys: impl IntoIterator<Item = &'a Poly>) -> Self {
        let mut seen = SmallVec::<[u32; 24]>::new();
        for monomial in polys.into_iter().flat_map(Poly::monomials) {
            let exponents = monomial.exponents();
            if seen.len() < exponents.len() {
                seen.resize(exponents.len(), 0);
            }
            seen.iter_mut().zip(exponents).for_each(|(seen, exponent)| *seen |= exponent);
        }
        let weighted = !order.weights.is_empty();
        let fields = usize::from(order.tag.is_some() || weighted);
        let mut layout = Self { slots: SmallVec::new(), degrees: SmallVec::new(), tag: order.tag, weighted, fields };
        for first in [true, false] {
            let in_block =
                |&var: &usize| seen[var] > 0 && Some(var) != order.tag && order.first.contains(&var) == first;
            let degree = layout.fields;
            for (var, field) in (0..seen.len()).rev().filter(in_block).zip(degree + 1..) {
                layout.slots.push(Slot { var, field, degree, weight: order.weights.get(var).copied().unwrap_or(0) });
                layout.fields = field + 1;
            }
            if layout.fields > degree {
                layout.degrees.push(degree);
            }
        }
        layout.slots.sort_unstable_by_key(|slot| slot.var);
        layout
    }

    fn weight(&self, exponent: impl Fn(&Slot) -> u64) -> u64 {
        self.slots.iter().fold(0, |sum, slot| slot.weight.saturating_mul(exponent(slot)).saturating_add(sum))
    }

    fn var_count(&self) -> Option<usize> {
        self.tag.is_none().then_some(self.slots.len())
    }

    fn monomial(&self, exponent: impl Fn(usize) -> u64) -> Monomial {
        let mut exponents = SmallVec::<[u32; 24]>::new();
        let tag = self.tag.map(|var| (var, 0));
        for (var, field) in self.slots.iter().map(|slot| (slot.var, slot.field)).chain(tag) {
            if exponents.len() <= var {
                exponents.resize(var + 1, 0);
            }
            exponents[var] = u32::try_from(exponent(field)).unwrap_or(u32::MAX);
        }
        Monomial::new(exponents)
    }
}

pub(super) trait Packing {
    type Key: Ord + Clone + Hash;

    fn key(&self, monomial: &Monomial) -> Result<Self::Key, Overflow>;
    fn monomial(&self, key: &Self::Key) -> Monomial;
    /// `key * to / from`, where `from` divides `to`.
    fn shifted(&self, key: &Self::Key, to: &Self::Key, from: &Self::Key) -> Result<Self::Key, Overflow>;
    fn divides(&self, a: &Self::Key, b: &Self::Key) -> bool;
    /// The least common multiple of two keys without a tag.
    fn lcm(&self, a: &Self::Key, b: &Self::Key) -> Result<Self::Key, Overflow>;
    fn degree(&self, key: &Self::Key) -> u64;
    fn is_tagged(&self, key: &Self::Key) -> bool;
    /// The number of variables, if none of them is a tag.
    fn var_count(&self) -> Option<usize>;
}

/// Fields of equal width in one `u128`. The top bit of each is clear in a valid key, and catches carries and borrows.
pub(super) struct Narrow<'a> {
    layout: &'a Layout,
    width: usize,
    /// The greatest value of a field.
    top: u64,
    /// The key of 1: `top` in each exponent field, from which the exponent is taken away.
    one: u128,
    guards: u128,
    /// The bits of the tag's field.
    tag: u128,
}

impl<'a> Narrow<'a> {
    pub fn new(layout: &'a Layout) -> Result<Self, Overflow> {
        let width = (128 / layout.fields.max(1)).min(31);
        if width < 3 {
            return Err(Overflow);
        }
        let mut narrow = Self { layout, width, top: (1 << (width - 1)) - 1, one: 0, guards: 0, tag: 0 };
        narrow.tag = if layout.tag.is_some() { narrow.placed(narrow.top, 0) } else { 0 };
        let first = if layout.weighted { narrow.placed(narrow.top, 0) } else { narrow.tag };
        narrow.one = layout.slots.iter().fold(first, |one, slot| one | narrow.placed(narrow.top, slot.field));
        narrow.guards = (0..layout.fields).fold(0, |guards, field| guards | narrow.placed(narrow.top + 1, field));
        Ok(narrow)
    }

    fn offset(&self, field: usize) -> usize {
        (self.layout.fields - 1 - field) * self.width
    }

    fn placed(&self, value: u64, field: usize) -> u128 {
        u128::from(value) << self.offset(field)
    }

    fn field(&self, key: u128, field: usize) -> u64 {
        ((key ^ self.one) >> self.offset(field)) as u64 & self.top
    }

    fn packed(&self, exponent: impl Fn(&Slot) -> u64) -> Result<u128, Overflow> {
        let mut fields = 0;
        if self.layout.weighted {
            fields = self.placed(Some(self.layout.weight(&exponent)).filter(|&w| w <= self.top).ok_or(Overflow)?, 0);
        }
        for slot in &self.layout.slots {
            let exponent = exponent(slot);
            if exponent > 0 {
                fields += self.placed(exponent & self.top, slot.field) + self.placed(exponent & self.top, slot.degree);
                if exponent > self.top || fields & self.guards != 0 {
                    return Err(Overflow);
                }
            }
        }
        Ok(fields ^ self.one)
    }
}

impl Packing for Narrow<'_> {
    type Key = u128;

    fn key(&self, monomial: &Monomial) -> Result<u128, Overflow> {
        let key = self.packed(|slot| monomial.exponent(slot.var).into())?;
        match self.layout.tag.map(|tag| u64::from(monomial.exponent(tag))) {
            None => Ok(key),
            Some(tag) if tag <= self.top => Ok(key - self.placed(tag, 0)),
            Some(_) => Err(Overflow),
        }
    }

    fn monomial(&self, key: &u128) -> Monomial {
        self.layout.monomial(|field| self.field(*key, field))
    }

    #[inline]
    fn shifted(&self, key: &u128, to: &u128, from: &u128) -> Result<u128, Overflow> {
        let product = key.wrapping_add(to.wrapping_sub(*from));
        if product & self.guards == 0 { Ok(product) } else { Err(Overflow) }
    }

    #[inline]
    fn divides(&self, a: &u128, b: &u128) -> bool {
        (b ^ self.one).wrapping_sub(a ^ self.one) & self.guards == 0
    }

    fn lcm(&self, a: &u128, b: &u128) -> Result<u128, Overflow> {
        self.packed(|slot| self.field(*a, slot.field).max(self.field(*b, slot.field)))
    }

    #[inline]
    fn degree(&self, key: &u128) -> u64 {
        self.layout.degrees.iter().map(|&field| self.field(*key, field)).sum()
    }

    #[inline]
    fn is_tagged(&self, key: &u128) -> bool {
        !key & self.tag != 0
    }

    fn var_count(&self) -> Option<usize> {
        self.layout.var_count()
    }
}

/// One signed word for each field, for many variables or great exponents.
pub(super) struct Wide<'a>(pub &'a Layout);

type Fields = SmallVec<[i64; 8]>;

/// A weight that leaves room for the sum of two.
fn bounded_weight(weight: u64) -> i64 {
    if weight >= 1 << 62 {
        stop(Halt::Limit("a weight"));
    }
    weight as i64
}

impl Wide<'_> {
    fn packed(&self, exponent: impl Fn(&Slot) -> i64) -> Fields {
        let mut key = Fields::from_elem(0, self.0.fields);
        for slot in &self.0.slots {
            key[slot.field] = -exponent(slot);
            key[slot.degree] += exponent(slot);
        }
        if self.0.weighted {
            key[0] = -bounded_weight(self.0.weight(|slot| exponent(slot).unsigned_abs()));
        }
        key
    }
}

impl Packing for Wide<'_> {
    type Key = Fields;

    fn key(&self, monomial: &Monomial) -> Result<Fields, Overflow> {
        let mut key = self.packed(|slot| monomial.exponent(slot.var).into());
        if let Some(tag) = self.0.tag {
            key[0] = -i64::from(monomial.exponent(tag));
        }
        Ok(key)
    }

    fn monomial(&self, key: &Fields) -> Monomial {
        self.0.monomial(|field| key[field].unsigned_abs())
    }

    fn shifted(&self, key: &Fields, to: &Fields, from: &Fields) -> Result<Fields, Overflow> {
        let product: Fields = key.iter().zip(to).zip(from).map(|((key, to), from)| key + to - from).collect();
        if self.0.weighted {
            bounded_weight(product[0].unsigned_abs());
        }
        if self.0.slots.iter().any(|slot| product[slot.field] < -i64::from(MAX_EXPONENT)) {
            stop(Halt::Limit("an exponent"));
        }
        Ok(product)
    }

    fn divides(&self, a: &Fields, b: &Fields) -> bool {
        a.iter().zip(b).all(|(a, b)| a.abs() <= b.abs())
    }

    fn lcm(&self, a: &Fields, b: &Fields) -> Result<Fields, Overflow> {
        Ok(self.packed(|slot| -a[slot.field].min(b[slot.field])))
    }

    fn degree(&self, key: &Fields) -> u64 {
        self.0.degrees.iter().map(|&field| key[field].unsigned_abs()).sum()
    }

    fn is_tagged(&self, key: &Fields) -> bool {
        self.0.tag.is_some() && key[0] != 0
    }

    fn var_count(&self) -> Option<usize> {
        self.0.var_count()
    }
}

/// Evaluates `$work`, a `Result<_, Overflow>`, with `$packing` narrow, and again with it wide if that overflows.
macro_rules! packed {
    ($layout:expr, |$packing:ident| $work:expr) => {{
        use $crate::algebra::groebner::packing::{Narrow, Wide};
        let layout = $layout;
        let narrow = Narrow::new(&layout).and_then(|ref $packing| $work);
        let outcome = narrow.or_else(|_| {
            let $packing = &Wide(&layout);
            $work
        });
        outcome.unwrap_or_else(|_| $crate::algebra::halt::fault("a wide monomial overflowed"))
    }};
}
pub(super) use packed;
