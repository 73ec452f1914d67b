//! Substitutions, ring maps and derivatives.

use super::functions::Call;
use super::matrix::Matrix;
use super::names::Atom;
use super::state::Reader;
use super::value::Value;
use crate::algebra::Poly;
use crate::input::error::{InputError, Result};
use crate::input::projective::homogenized;
use crate::input::syntax::Run;
use crate::input::syntax::Token::*;
use crate::input::syntax::functions::Function;

impl Reader<'_> {
    pub fn named_ring(&self, run: Run) -> Option<usize> {
        if let [Word(name)] = run.tokens { self.declared.ring(name) } else { None }
    }

    pub fn coordinates_of(&self, ring: usize) -> Vec<usize> {
        let var = |name: &String| if let Some(Atom::Var(var)) = self.names.get(name) { Some(var) } else { None };
        self.declared.rings[ring].vars.iter().filter_map(var).filter(|var| !self.numbers.contains(var)).collect()
    }

    /// The coordinates of the ring in which a value lies, which has `count` of them if that is given.
    fn coordinates_for(&mut self, value: &Value, count: Option<usize>) -> Result<Vec<usize>> {
        let Some(current) = self.ring else {
            let vars = self.names.coordinates();
            let is_known = count.is_none_or(|count| self.names.are_declared && count == vars.len());
            return if is_known { Ok(vars) } else { Err(unknown_order()) };
        };
        self.budget.spend(self.declared.rings.iter().map(|ring| 8 * ring.vars.len() as u64).sum())?;
        let used: Vec<usize> = self
            .names
            .coordinates()
            .into_iter()
            .filter(|&var| value.polys().iter().any(|poly| poly.involves(var)))
            .collect();
        let rings = if self.declared.is_singular { current..current + 1 } else { 0..self.declared.rings.len() };
        let mut fitting: Vec<Vec<usize>> = rings.map(|ring| self.coordinates_of(ring)).collect();
        fitting
            .retain(|vars| used.iter().all(|var| vars.contains(var)) && count.is_none_or(|count| count == vars.len()));
        let last = fitting.pop().ok_or_else(unknown_order)?;
        if count.is_some() && fitting.iter().any(|other| *other != last) { Err(unknown_order()) } else { Ok(last) }
    }

    /// Puts the `images` for the `vars`, all at once.
    pub fn substitute(&mut self, value: &Value, vars: &[usize], images: &[Poly]) -> Result<Value> {
        value.map(|poly| self.budget.compose(poly, vars, images))
    }

    fn coordinate(&mut self, run: Run) -> Result<usize> {
        let poly = self.polynomial(run)?;
        let var = poly.as_var().filter(|&var| poly == Poly::var(var) && !self.numbers.contains(&var));
        var.ok_or_else(|| run.error(format!("`{run}` is not a variable")))
    }

    pub fn mapping(&mut self, mut call: Call) -> Result<Value> {
        let arguments = call.arguments();
        match (call.function, &arguments[..]) {
            (Function::Substitution, _) => {
                let (subject, others) = self.subject(&mut call)?;
                let (vars, images) = self.assignments(&subject, &others, &call)?;
                self.substitute(&subject, &vars, &images)
            }
            (Function::Subst, [_, pairs @ ..]) if call.subject.is_none() && pairs.len() % 2 == 0 => {
                pairs.chunks(2).try_fold(self.sum(arguments[0])?, |value, pair| {
                    let (var, image) = (self.coordinate(pair[0])?, self.polynomial(pair[1])?);
                    self.substitute(&value, &[var], &[image])
                })
            }
            (Function::Map, _) => match call.inside.split_once(|token| token == Bar) {
                Some((rings, _, images)) => self.ring_map(self.named_ring(rings.take(1)), Some(images), &call),
                None => {
                    let source = arguments.get(usize::from(call.name == "map")).and_then(|&ring| self.named_ring(ring));
                    self.ring_map(source, arguments.get(2).copied().filter(|_| arguments.len() == 3), &call)
                }
            },
            (Function::Imap | Function::Fetch, &[source, name]) => {
                let (Some(source), Some(target)) = (self.named_ring(source), self.ring) else {
                    return Err(call.unfit());
                };
                self.ring = Some(source);
                let value = self.sum(name);
                self.ring = Some(target);
                let (vars, targets) = (self.coordinates_of(source), self.coordinates_of(target));
                let image = |(place, var): (usize, &usize)| {
                    let image = if call.function == Function::Imap {
                        targets.iter().find(|&to| to == var)
                    } else {
                        targets.get(place)
                    };
                    let is_parameter = self.declared.rings[target].parameters.contains(&self.names.vars[*var]);
                    image.or(Some(var).filter(|_| is_parameter)).map_or_else(Poly::zero, |&var| Poly::var(var))
                };
                let images: Vec<Poly> = vars.iter().enumerate().map(image).collect();
                self.substitute(&value?, &vars, &images)
            }
            (Function::Variable | Function::MaximalIdeal, &[number]) if let Some(ring) = self.ring => {
                let (vars, number) = (self.coordinates_of(ring), self.count(number)?);
                if call.function == Function::Variable {
                    return vars
                        .get(number.wrapping_sub(1))
                        .map(|&var| Value::Poly(Poly::var(var)))
                        .ok_or_else(|| call.unfit());
                }
                let ideal = Value::Ideal(vars.into_iter().map(Poly::var).collect());
                if number == 1 { Ok(ideal) } else { ideal.power(number as u64, &mut self.budget) }
            }
            _ => Err(call.unfit()),
        }
    }

    /// The map that takes the variables of a ring to a list of polynomials.
    pub fn ring_map(&mut self, source: Option<usize>, images: Option<Run>, call: &Call) -> Result<Value> {
        let (Some(source), Some(list)) = (source, images) else { return Err(call.unfit()) };
        let (vars, images) = (self.coordinates_of(source), self.generators(list)?);
        if vars.len() != images.len() {
            return Err(list.error(format!("the map needs {} images, and has {}", vars.len(), images.len())));
        }
        Ok(Value::Map(source, images))
    }

    /// Reads what is put for which variables, in any of the systems' forms.
    fn assignments(&mut self, subject: &Value, arguments: &[Run], call: &Call) -> Result<(Vec<usize>, Vec<Poly>)> {
        let sides =
            |item: Run<'_>| item.split_once(|token| matches!(token, Equals | Equation | Arrow | Colon)).is_some();
        let items: Vec<Run> = match *arguments {
            [list] if let Some(inside) = list.inside() => inside.items().collect(),
            _ => arguments.to_vec(),
        };
        if !items.is_empty() && items.iter().all(|&item| sides(item)) {
            let pairs = items
                .iter()
                .filter_map(|item| item.split_once(|token| matches!(token, Equals | Equation | Arrow | Colon)));
            return pairs.map(|(var, _, image)| Ok((self.coordinate(var)?, self.polynomial(image)?))).collect();
        }
        let is_application = call.name == "(..)";
        match *arguments {
            // Macaulay2's `sub(I, S)` keeps the variables that S has, and drops the others.
            [ring] if let Some(ring) = self.named_ring(ring) => {
                let kept = self.coordinates_of(ring);
                Ok(self
                    .names
                    .coordinates()
                    .into_iter()
                    .filter(|var| !kept.contains(var))
                    .map(|var| (var, Poly::zero()))
                    .collect())
            }
            [vars, images] if !is_application => {
                let images = self.sum(images)?.into_generators()?;
                let vars = vars.inside().unwrap_or(vars).items().map(|var| self.variable_or_place(var, subject));
                let vars = vars.collect::<Result<Vec<_>>>()?;
                if vars.len() == images.len() { Ok((vars, images)) } else { Err(call.unfit()) }
            }
            _ if is_application || arguments.len() == 1 => {
                let mut images = Vec::new();
                for &argument in arguments {
                    images.extend(self.sum(argument)?.into_generators()?);
                }
                Ok((self.coordinates_for(subject, Some(images.len()))?, images))
            }
            _ => Err(call.unfit()),
        }
    }

    /// Reads a variable, or its place as Magma and OSCAR count.
    fn variable_or_place(&mut self, run: Run, subject: &Value) -> Result<usize> {
        if !matches!(run.tokens, [Number(_)]) || self.declared.rings.len() != 1 {
            return self.coordinate(run);
        }
        let (place, vars) = (self.count(run)?, self.coordinates_for(subject, None)?);
        vars.get(place.wrapping_sub(1)).copied().ok_or_else(|| run.error(format!("there is no variable number {run}")))
    }

    pub fn calculus(&mut self, mut call: Call) -> Result<Value> {
        let is_method = call.subject.is_some();
        let (subject, others) = self.subject(&mut call)?;
        match (call.function, &others[..]) {
            (Function::Derivative, &[second]) => match (&subject, self.sum(second)?) {
                // Macaulay2 puts the variable first.
                (Value::Poly(first), second)
                    if !is_method
                        && second.number().is_none()
                        && let Some(var) = first.as_var().filter(|&var| *first == Poly::var(var)) =>
                {
                    self.derivative(&second, var)
                }
                _ => {
                    let var = if is_method || call.name == "diff" {
                        self.coordinate(second)?
                    } else {
                        self.variable_or_place(second, &subject)?
                    };
                    self.derivative(&subject, var)
                }
            },
            (Function::Derivative, [_, _, ..]) => {
                let (mut value, mut last) = (subject, None);
                for &argument in &others {
                    let (var, times) = match (argument.tokens, last.take()) {
                        ([Number(_)], Some(var)) => {
                            (var, self.count(argument)?.checked_sub(1).ok_or_else(|| call.unfit())?)
                        }
                        _ => (*last.insert(self.coordinate(argument)?), 1),
                    };
                    value = (0..times).try_fold(value, |value, _| self.derivative(&value, var))?;
                }
                Ok(value)
            }
            (Function::Jacobian | Function::Gradient, [] | [_]) => {
                let vars = match others[..] {
                    [list] => list.bare().items().map(|var| self.coordinate(var)).collect::<Result<_>>()?,
                    _ => self.coordinates_for(&subject, None)?,
                };
                let polys = subject.polys();
                let matrix = Matrix::from_fn(polys.len(), vars.len(), |row, column| {
                    self.budget.derivative(&polys[row], vars[column])
                })?;
                match (call.function, call.name, &subject) {
                    (Function::Gradient, _, Value::Poly(_)) | (_, "jacob", Value::Poly(_)) => {
                        Ok(Value::Ideal(matrix.entries))
                    }
                    (Function::Gradient, ..) => Err(call.unfit()),
                    // Macaulay2 and OSCAR have a row for each variable.
                    (_, "jacobian" | "jacobian_matrix" | "jacobi_matrix", _) if others.is_empty() => {
                        matrix.transposed().map(Value::Matrix)
                    }
                    _ => Ok(Value::Matrix(matrix)),
                }
            }
            (Function::Homogenization, &[var]) if self.declared.rings.iter().all(|ring| !ring.is_weighted) => {
                let (var, vars) = (self.coordinate(var.bare())?, self.coordinates_for(&subject, None)?);
                subject.map(|poly| Ok(homogenized(&self.budget.copy(poly)?, &vars, var)))
            }
            _ => Err(call.unfit()),
        }
    }

    fn derivative(&mut self, value: &Value, var: usize) -> Result<Value> {
        value.map(|poly| self.budget.derivative(poly, var))
    }
}

fn unknown_order() -> InputError {
    InputError::new("the function needs the variables of this value in their order, and no one ring gives them")
        .with_cure("declare its ring, or name the variables, as in subs(x=1, y=2)")
}
