//! Dividing out a zero that roots hide, as one does for a limit: `√(1 + t) − 1` times its
//! conjugate `√(1 + t) + 1` is `t`. The conjugate is positive, so the sign is the same.

use super::boxes::evident_signs;
use super::system::{Radical, System, exact_root};
use crate::algebra::{Monomial, Poly, Var};

/// Relations are sought among at most this many products of roots.
const MOST_PRODUCTS: usize = 64;

/// A multiple of `poly` by something positive on the unit box, such that `axis` divides it.
pub fn with_zero_shown(system: &System, axes: &[Var], poly: &Poly, axis: Var) -> Option<Poly> {
    let mut face = system.map(|poly| poly.coefficient(axis, 0));
    let mut needed = poly.coefficient(axis, 0).vars();
    for radical in face.radicals.iter().rev() {
        if needed.contains(&radical.var) {
            needed.extend(radical.radicand.vars());
        }
    }
    let (mut independent, mut conjugates): (Vec<Radical>, Vec<Poly>) = Default::default();
    for index in 0..face.radicals.len() {
        let radical = face.radicals[index].clone();
        if !needed.contains(&radical.var) {
            continue;
        }
        let Some(relation) = Relation::find(&radical, &independent, axes) else {
            independent.push(radical);
            continue;
        };
        conjugates.push(relation.conjugate());
        if relation.roots == Poly::var(radical.var) {
            face = face.substitute(radical.var, &relation.value);
        } else if relation.degree < radical.degree {
            independent.push(radical);
        }
    }
    let times = |poly: Poly, by: &System, conjugate: &Poly| by.reduce(&(&poly * conjugate));
    // The face alone tells whether it will work, for a small part of the cost.
    let face = system.map(|poly| poly.coefficient(axis, 0));
    let on_face = poly.coefficient(axis, 0);
    let left = conjugates.iter().fold(on_face, |p, c| times(p, &face, c));
    let whole = || {
        conjugates
            .iter()
            .fold(poly.clone(), |p, c| times(p, system, c))
    };
    left.is_zero().then(whole)
}

/// On the face, a product of roots has the same power of this `degree` as `value`, which is
/// positive on the whole box.
struct Relation {
    roots: Poly,
    value: Poly,
    degree: u32,
}

impl Relation {
    /// One between a power of `radical` and powers of the `others`.
    fn find(radical: &Radical, others: &[Radical], axes: &[Var]) -> Option<Relation> {
        let mut degrees = (2..=radical.degree).rev();
        degrees.find_map(|degree| {
            if !radical.degree.is_multiple_of(degree) {
                return None;
            }
            let own = Monomial::power(radical.var, radical.degree / degree);
            let mut products = vec![(own, radical.radicand.clone())];
            for other in others {
                let known = products.len();
                for e in (1..other.degree).filter(|e| e * degree % other.degree == 0) {
                    let power = other.radicand.pow(e * degree / other.degree);
                    for i in 0..known.min(MOST_PRODUCTS.saturating_sub(products.len())) {
                        let roots = products[i].0.times(&Monomial::power(other.var, e));
                        products.push((roots, &products[i].1 * &power));
                    }
                }
            }
            products.into_iter().find_map(|(roots, power)| {
                let root = exact_root(&power, degree)?;
                let value = match evident_signs(&root, axes, true) {
                    [true, _] => root,
                    [_, true] if degree % 2 == 0 => -&root,
                    _ => return None,
                };
                Some(Relation {
                    roots: Poly::term(roots, 1.into()),
                    value,
                    degree,
                })
            })
        })
    }

    /// `(aᵈ − bᵈ)/(a − b)`, where `a ≥ 0` and `b > 0`.
    fn conjugate(&self) -> Poly {
        let term = |k: u32| &self.roots.pow(k) * &self.value.pow(self.degree - 1 - k);
        Poly::sum((0..self.degree).map(term))
    }
}
