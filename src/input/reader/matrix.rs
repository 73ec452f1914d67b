//! Matrices of polynomials, and their minors.

use std::collections::BTreeMap;

use crate::algebra::Poly;
use crate::input::error::{InputError, Result};
use crate::input::limits::{Budget, MAX_ENTRIES, MAX_MINORS, past};

#[derive(Clone)]
pub struct Matrix {
    pub rows: usize,
    pub columns: usize,
    /// Row after row.
    pub entries: Vec<Poly>,
}

impl Matrix {
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Result<Poly>) -> Result<Self> {
        if rows == 0 || columns == 0 {
            return Err(InputError::new("this matrix has no entries"));
        }
        if rows.saturating_mul(columns) > MAX_ENTRIES {
            return Err(past("the size of a matrix", format!("{MAX_ENTRIES} entries")));
        }
        let entries = (0..rows * columns).map(|at| entry(at / columns, at % columns)).collect::<Result<_>>()?;
        Ok(Self { rows, columns, entries })
    }

    /// The matrix with these entries, row after row. Singular fills up with zeros.
    pub fn filled(rows: usize, columns: usize, entries: Vec<Poly>, with_zeros: bool) -> Result<Self> {
        let (count, mut entries) = (entries.len(), entries.into_iter());
        let matrix = Self::from_fn(rows, columns, |_, _| Ok(entries.next().unwrap_or_default()))?;
        if count > rows * columns || count < rows * columns && !with_zeros {
            return Err(InputError::new(format!("{count} entries do not make a matrix of {rows} by {columns}")));
        }
        Ok(matrix)
    }

    pub fn from_rows(rows: Vec<Vec<Poly>>) -> Result<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != columns) {
            return Err(InputError::new("the rows of this matrix differ in length"));
        }
        Self::filled(rows.len(), columns, rows.concat(), false)
    }

    fn at(&self, row: usize, column: usize) -> &Poly {
        &self.entries[row * self.columns + column]
    }

    pub fn transposed(&self) -> Result<Self> {
        Self::from_fn(self.columns, self.rows, |row, column| Ok(self.at(column, row).clone()))
    }

    pub fn plus(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        if (self.rows, self.columns) != (other.rows, other.columns) {
            return Err(InputError::new("these matrices differ in size, and cannot be added"));
        }
        Self::from_fn(self.rows, self.columns, |row, column| {
            budget.add(self.at(row, column), other.at(row, column), false)
        })
    }

    pub fn times(&self, other: &Self, budget: &mut Budget) -> Result<Self> {
        if self.columns != other.rows {
            return Err(InputError::new("the sizes of these matrices do not allow their product"));
        }
        Self::from_fn(self.rows, other.columns, |row, column| {
            (0..self.columns).try_fold(Poly::zero(), |sum, inner| {
                budget.spend(Budget::GENERATOR)?;
                let product = budget.product(self.at(row, inner), other.at(inner, column))?;
                budget.add(&sum, &product, false)
            })
        })
    }

    pub fn determinant(&self, budget: &mut Budget) -> Result<Poly> {
        if self.rows != self.columns {
            return Err(InputError::new(format!("a matrix of {} by {} has no determinant", self.rows, self.columns)));
        }
        Ok(self.minors(self.rows, budget)?.pop().unwrap_or_default())
    }

    /// The minors of this size that are not zero.
    pub fn minors(&self, size: usize, budget: &mut Budget) -> Result<Vec<Poly>> {
        if size == 0 || size > self.rows.min(self.columns) {
            let cause = format!("a matrix of {} by {} has no minors of size {size}", self.rows, self.columns);
            return Err(InputError::new(cause));
        }
        let choices = |from: usize| (0..size).fold(1.0, |count, at| count * (from - at) as f64 / (at + 1) as f64);
        if choices(self.rows) * choices(self.columns) > MAX_MINORS as f64 {
            return Err(past("the number of minors", MAX_MINORS));
        }
        let mut minors = Vec::new();
        self.expand(&BTreeMap::from([(Vec::new(), Poly::one())]), 0, size, &mut minors, budget)?;
        Ok(minors)
    }

    /// Extends the minors on some rows, by their columns, with `more` rows from `first` on. This is Laplace's expansion
    /// along the last row.
    fn expand(
        &self,
        known: &BTreeMap<Vec<usize>, Poly>,
        first: usize,
        more: usize,
        minors: &mut Vec<Poly>,
        budget: &mut Budget,
    ) -> Result<()> {
        if more == 0 {
            minors.extend(known.values().cloned());
            return Ok(());
        }
        for row in first..=self.rows - more {
            let mut larger = BTreeMap::<_, Poly>::new();
            for (columns, minor) in known {
                budget.spend(self.columns as u64)?;
                for column in (0..self.columns).filter(|&column| !self.at(row, column).is_zero()) {
                    let Err(place) = columns.binary_search(&column) else { continue };
                    budget.spend(2 * Budget::GENERATOR)?;
                    let product = budget.product(minor, self.at(row, column))?;
                    let sum = larger.entry([&columns[..place], &[column], &columns[place..]].concat()).or_default();
                    *sum = budget.add(sum, &product, (columns.len() - place) % 2 == 1)?;
                }
            }
            larger.retain(|_, minor| !minor.is_zero());
            self.expand(&larger, row + 1, more - 1, minors, budget)?;
        }
        Ok(())
    }
}
