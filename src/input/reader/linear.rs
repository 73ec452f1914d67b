//! The functions that make matrices, and those that take them.

use num_traits::ToPrimitive;

use super::functions::Call;
use super::matrix::Matrix;
use super::state::Reader;
use super::value::Value;
use crate::algebra::Poly;
use crate::input::error::Result;
use crate::input::syntax::Token::*;
use crate::input::syntax::functions::Function;
use crate::input::syntax::{Run, names_coefficients};

impl Reader<'_> {
    pub fn linear_algebra(&mut self, mut call: Call) -> Result<Value> {
        match call.function {
            Function::Matrix if call.subject.is_none() => return self.matrix(&call),
            Function::GenericMatrix => return self.generic_matrix(&call),
            _ => {}
        }
        let (subject, others) = self.subject(&mut call)?;
        let second = if let [second] = others[..] { Some(self.sum(second)?) } else { None };
        match (call.function, subject, second) {
            (Function::Minors, Value::Matrix(matrix), Some(size))
            | (Function::Minors, size, Some(Value::Matrix(matrix))) => {
                let size = whole(&size).ok_or_else(|| call.unfit())?;
                matrix.minors(size, &mut self.budget).map(Value::Ideal)
            }
            _ if !others.is_empty() => Err(call.unfit()),
            (Function::Matrix, matrix @ Value::Matrix(_), _) => Ok(matrix),
            (Function::Transpose, Value::Matrix(matrix), _) => matrix.transposed().map(Value::Matrix),
            (Function::Determinant, Value::Matrix(matrix), _) => matrix.determinant(&mut self.budget).map(Value::Poly),
            _ => Err(call.unfit()),
        }
    }

    /// Reads a size or an index.
    pub fn count(&mut self, run: Run) -> Result<usize> {
        whole(&self.sum(run)?).ok_or_else(|| run.error(format!("`{run}` is not a size or an index")))
    }

    /// Reads `matrix(R, [[..], [..]])` and `matrix(R, 2, 3, [..])`, with or without the ring, and `matrix(I, 2, 3)`.
    fn matrix(&mut self, call: &Call) -> Result<Value> {
        let is_ring = |run: &Run| match *run.tokens {
            [Word(name)] => self.declared.is_ambient(name) || name == "SR" || names_coefficients(name, false),
            _ => false,
        };
        let arguments: Vec<Run> = call.inside.items().skip_while(is_ring).collect();
        let (rows, columns, entries) = match arguments[..] {
            [only] => return self.rows(only),
            [entries, rows, columns] if self.declared.is_singular => (rows, columns, entries),
            [rows, columns, entries] => (rows, columns, entries),
            // Sage means the rows and Magma the columns, so only a square is safe.
            [size, entries] => (size, size, entries),
            _ => return Err(call.unfit()),
        };
        let (rows, columns) = (self.count(rows)?, self.count(columns)?);
        Matrix::filled(rows, columns, self.sum(entries)?.into_generators()?, false).map(Value::Matrix)
    }

    /// Reads a list of rows.
    fn rows(&mut self, list: Run) -> Result<Value> {
        let Some(inside) = list.inside() else {
            return match self.sum(list)? {
                matrix @ Value::Matrix(_) => Ok(matrix),
                Value::Ideal(row) => Matrix::from_rows(vec![row]).map(Value::Matrix),
                _ => Err(list.error("a matrix needs its rows written out").with_cure("write matrix([[x,y],[z,w]])")),
            };
        };
        if inside.split_once(|token| token == Comma).is_none() && inside.inside().is_none() {
            return self.spaced_matrix(inside);
        }
        let mut row = |row: Run| match row.inside() {
            Some(entries) => entries.split(|token| token == Comma).map(|entry| self.polynomial(entry)).collect(),
            None => match self.sum(row)? {
                Value::Ideal(entries) | Value::List(entries) => Ok(entries),
                _ => Err(row.error("expected a row of polynomials")),
            },
        };
        let rows = inside.items().map(&mut row).collect::<Result<_>>()?;
        Matrix::from_rows(rows).map(Value::Matrix)
    }

    /// Reads Julia's `x y; z -w`, where a space parts two entries unless an operator binds them.
    pub fn spaced_matrix(&mut self, inside: Run) -> Result<Value> {
        let mut rows = Vec::new();
        for line in inside.split(|token| matches!(token, Semicolon | Break)).filter(|line| !line.is_empty()) {
            let (mut row, mut entry, mut rest) = (Vec::new(), line, line);
            while !rest.is_empty() {
                let ends_operand = matches!(rest.tokens, [Number(_) | Word(_) | Open(..), ..]);
                rest = rest.bracket().map_or(rest.skip(1), |(_, _, after)| after);
                let is_next = match rest.tokens {
                    [] => true,
                    [Number(_) | Word(_) | Open(..), ..] => ends_operand && rest.is_spaced(),
                    [Plus | Minus, ..] => ends_operand && rest.is_spaced() && !rest.skip(1).is_spaced(),
                    _ => false,
                };
                if is_next {
                    row.push(self.polynomial(entry.until(rest))?);
                    entry = rest;
                }
            }
            rows.push(row);
        }
        Matrix::from_rows(rows).map(Value::Matrix)
    }

    /// Reads Macaulay2's `genericMatrix(R, x, 2, 3)`, which fills column after column with the variables from x on.
    fn generic_matrix(&mut self, call: &Call) -> Result<Value> {
        let arguments = call.arguments();
        let [ring, ref start @ .., rows, columns] = arguments[..] else { return Err(call.unfit()) };
        let vars = self.coordinates_of(self.named_ring(ring).ok_or_else(|| call.unfit())?);
        let first = match *start {
            [] => Some(0),
            [start] => self.polynomial(start)?.as_var().and_then(|start| vars.iter().position(|&var| var == start)),
            _ => None,
        };
        let (first, rows, columns) = (first.ok_or_else(|| call.unfit())?, self.count(rows)?, self.count(columns)?);
        let entry = |row, column| vars.get(first + column * rows + row).map(|&var| Poly::var(var));
        let too_few = || ring.error("this ring has too few variables for the matrix");
        Matrix::from_fn(rows, columns, |row, column| entry(row, column).ok_or_else(too_few)).map(Value::Matrix)
    }

    /// The place among its polynomials of an entry of a definition, as Singular counts.
    pub fn entry(&mut self, definition: usize, indices: Run) -> Result<usize> {
        let places = indices.items().map(|index| self.count(index)).collect::<Result<Vec<_>>>()?;
        let definition = &self.definitions.all[definition];
        match (&definition.value, &places[..]) {
            (Value::Matrix(matrix), &[row @ (1..), column @ (1..)])
                if row <= matrix.rows && column <= matrix.columns =>
            {
                Ok((row - 1) * matrix.columns + column - 1)
            }
            (Value::Ideal(_), &[place @ (1..)]) if definition.is_listed => Ok(place - 1),
            _ => Err(indices
                .error("this entry is not known: only those of a matrix, or of an ideal that was written out, are")
                .with_cure("write the polynomial itself")),
        }
    }
}

fn whole(value: &Value) -> Option<usize> {
    value.number().filter(|number| number.is_integer())?.numer().to_usize()
}
