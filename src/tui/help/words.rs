//! The words and signs on the screen, with their meanings.

use crate::resolution::Goal;
use crate::tui::action::Pane;
use crate::view::notation::Notation;

/// A title, the panes in which it comes first, and terms with their meanings.
pub type Topic = (&'static str, &'static [Pane], &'static [(&'static str, &'static str)]);

/// What a goal asks for, in half a line.
pub const fn aim(goal: Goal) -> &'static str {
    match goal {
        Goal::Smooth => "make X smooth",
        Goal::Log => "make X smooth, and all divisors cross it normally",
        Goal::Principal => "make the ideal a product of divisors that cross normally",
    }
}

#[rustfmt::skip]
const ASCII: [(&str, &str); 17] = [
    ("₁", "_1"), ("²", "^2"), ("³", "^3"), ("μ₂", "mu2"), ("μ₃", "mu3"), ("ν", "nu"), ("χ", "chi"), ("Δ", "Delta"),
    ("Ξ", "Xi"), ("≠", "!="), ("▸", "+"), ("▾", "-"), ("…", "..."), ("·", "*"), ("•", "o"), ("₂", "_2"), ("₃", "_3"),
];

/// The text in the notation of the screen.
pub fn spelt(text: &str, notation: Notation) -> String {
    let ascii = || ASCII.iter().fold(text.to_owned(), |text, (symbol, spelling)| text.replace(symbol, spelling));
    if notation == Notation::Ascii { ascii() } else { text.to_owned() }
}

#[rustfmt::skip]
pub static TOPICS: &[Topic] = &[
    ("Reading the tree", &[], &[
        ("root", "the space in which the input was given"),
        ("3.1   3.a", "chart 1 under chart 3; a side branch under chart 3"),
        ("…", "text that is cut short. F widens the tree, and the row under the boxes has the whole id"),
        ("z=s₁²", "the chart of a blow-up in which the parameter z is a power of s₁, and s₁ = 0 is the new divisor"),
        ("μ₂", "the chart's group: here the square roots of 1"),
        ("(2,3,3)", "the invariant of the centre that is blown up in the chart"),
        ("w(3,2,2)", "the weights of a centre of your own"),
        ("smooth", "nothing is left to do on the chart's part: X is smooth there"),
        ("snc", "likewise for the goal log: X and the divisors have simple normal crossings there"),
        ("principal", "likewise for that goal: the ideal is a product of divisors there"),
        ("the rest", "the last piece of a split, with the points that need no blow-up"),
        ("each (2,2)", "pieces that are alike, folded into one row"),
        ("split", "the chart's points are shared out among the pieces under it"),
        ("pending", "not yet examined; working, aside and failed say why"),
        ("▸ ▾   * # •", "folded, unfolded; bookmarked, has a note, shows the chosen divisor, pole or vertex"),
    ]),
    ("Charts", &[Pane::Chart], &[
        ("X", "the variety: at the root the zeros of the input, and further down its transform"),
        ("I", "under the goal principal: at the root the ideal as it was typed, and further down its weak transform"),
        ("chart", "one affine part of the blown-up space, with its own variables, and perhaps a group"),
        ("stack", "a space made of charts, each divided by a finite group, that remembers those groups. A weighted \
            blow-up of a smooth stack is smooth, though the plain quotients need not be"),
        ("coarse space", "the plain quotients of the charts by their groups, glued together"),
        ("group", "roots of unity that rescale the variables. Points in one orbit are one point of the stack"),
        ("action", "1/3(2,1) means that a cube root z of 1 multiplies the first variable by z², the second by z"),
        ("stabiliser", "the elements of the group that fix a point"),
        ("part", "the points that a chart answers for. Charts overlap, and each point that matters is in one part only"),
        ("piece", "an open part of a split chart, with the same variables. It answers for one stratum or for a few points"),
        ("hole", "a set that is taken out of a part, because another piece answers for it"),
        ("cover", "a piece with an algebraic number as a new variable, in which a whole orbit of points has become \
            one point. It shows each point once for each conjugate of that number"),
        ("conjugate", "points or curves that the same equations over Q describe, such as the two roots of x² - 2. \
            They are treated together"),
        ("patch", "the affine chart of projective space in which one coordinate is 1"),
        ("relation", "an equation among the variables that holds on the whole chart, not only on X"),
        ("unit", "a function whose zeros are left out of the chart: u ≠ 0"),
        ("number", "a variable that stands for an algebraic number, with its minimal polynomial as a relation"),
        ("germ", "what X is near one point. Only the points above that one are resolved"),
        ("V(f, g)", "the common zeros of f and g"),
        ("map", "the variables of the chart above, or the input's own, written in those of this chart"),
        ("transition", "how the variables of a neighbouring chart are written in those of this one, on their overlap"),
    ]),
    ("Kinds of points", &[Pane::Points, Pane::Picture], &[
        ("node", "a point like x² + y² + .. = 0 in all variables: two branches that cross, or the tip of a cone"),
        ("cusp, tacnode", "points like y² = x³, and like y² = x^4"),
        ("A4, Ak", "a point like x^(k+1) plus the squares of the other variables"),
        ("pinch point", "a point like x² = y²z, where the two sheets along a double line come together"),
        ("double, triple", "of multiplicity 2 or 3: that is the least degree of a term of the equation there"),
        ("real point", "one with real coordinates. Pictures show only those; all else is about complex points too"),
    ]),
    ("Blow-ups", &[Pane::Chart, Pane::Points], &[
        ("invariant", "how bad a point is: the greatest (a,b,..) for which X is like x^a + y^b + .. or has higher \
            order there. The first entry that differs decides, and a shorter list is worse. Smooth is (1,..,1)"),
        ("centre", "what is blown up: the worst points, with the ideal (x^a, y^b, ..) that their invariant gives"),
        ("parameter", "one of the functions x, y, .. that cut out the centre"),
        ("weights", "the coprime whole numbers in the ratio 1/a : 1/b : ... The blow-up puts s^w·x' for a parameter x \
            of weight w. With all weights 1 it is the ordinary one"),
        ("marking", "a weight times its entry of the invariant, which is the same for all. The equations of X are \
            divisible by this power of s after the blow-up"),
        ("admissible", "said of a centre if each term of the equations has at least the marking as its weight"),
        ("divisor", "a hypersurface. Each blow-up replaces its centre by an exceptional divisor, s = 0"),
        ("transform", "the total one is the equation in the new variables. The proper one is that less all it has in the \
            exceptional divisors. The weak one is that divided by s to the marking"),
        ("multiplicity", "of a divisor: how often it occurs in the total transform"),
        ("degeneration", "the space B with s and all the x', and BX in it. The blow-up is B less its vertex, where all \
            x' are 0, divided by a scaling with the degrees shown. A chart sets one x' to 1"),
        ("initial", "the terms of least weight of the equations. They define the weighted normal cone of X"),
        ("step", "one blow-up of the whole stack: of all points that have the greatest invariant, in any chart"),
        ("sequence", "the greatest invariant before each step. It falls each time"),
        ("stratum", "an irreducible set of points that have the same invariant"),
        ("what if", "a side branch: a blow-up of your own, and the resolution that goes on from it"),
    ]),
    ("Goals", &[], &[
        ("goal smooth", aim(Goal::Smooth)),
        ("goal log", aim(Goal::Log)),
        ("goal principal", aim(Goal::Principal)),
        ("normal crossings", "hypersurfaces that look like coordinate hyperplanes wherever they meet"),
        ("boundary", "the exceptional divisors so far, under the goals log and principal"),
        ("adapted", "said of a centre if each divisor of the boundary is one of its parameters, or crosses it normally"),
        ("2+", "an entry whose parameter is the equation of a divisor (divisorial, not free). It ranks just above 2"),
        ("radical", "the ideal of X without multiplicities; it is taken for all goals but principal"),
    ]),
    ("The Newton graph", &[Pane::Newton, Pane::Points], &[
        ("Newton graph", "the exponents of the monomials of the equations, in the parameters at one point"),
        ("hyperplane H", "the exponents that have weight 1 when the parameters have 1/a, 1/b, ... No monomial may lie \
            under it"),
        ("Δ", "the weight that a monomial has from the parameters whose entries are known"),
        ("Ξ", "a monomial's degree in the other variables, divided by 1 - Δ. The least Ξ is the next entry"),
        ("minimiser", "a monomial with the least Ξ: the first that the hyperplane meets as it is tilted"),
        ("O(4)", "terms of degree 4 and more, which do not change the answer"),
        ("method", "a way to the invariant: 1 reads the Newton graph, 2 takes derivatives, and ATW (Abramovich, \
            Temkin, Wlodarczyk) takes coefficient ideals"),
        ("maximal contact", "a smooth hypersurface that holds all the worst points near by; it gives the next parameter"),
    ]),
    ("Numbers", &[Pane::Divisors, Pane::Zeta, Pane::Graph], &[
        ("E1, E2", "the exceptional divisors, in the order in which they were made. One name holds in all charts"),
        ("X1, E1|E2", "a component of X, which counts as a divisor too; any one of E1 and E2"),
        ("N", "the order to which the input vanishes along a divisor"),
        ("ν", "the log discrepancy of a divisor: one more than the order of the Jacobian along it"),
        ("threshold", "the log canonical threshold, lct: the least ν/N. The smaller, the worse the singularity"),
        ("zeta function", "the topological one, Z(s). Each set of points on the same divisors gives a term: its χ times \
            the order |G| of its stabiliser, over the product of their N·s + ν"),
        ("χ", "the Euler characteristic: 1 for a point, 2 for a projective line, 0 for a line less a point"),
        ("pole", "an s at which Z is infinite. Each -ν/N is a candidate, and cancels if its residues add up to 0"),
        ("residue", "the coefficient of 1/(s - pole) in a term"),
        ("dual graph", "a vertex for each exceptional curve of the least resolution of a point with normal crossings, \
            and an edge for each crossing. Its curves C1, C2, .. are those of ordinary blow-ups"),
        ("self-intersection", "the degree of a curve's normal bundle, written above it. A blow-up of a point makes a \
            curve with -1, and lowers that of each curve through the point by 1"),
        ("genus", "the number of handles of a curve, written as [1] unless it is 0"),
        ("arrow", "a branch of a plane curve, at the exceptional curve that it crosses"),
        ("1/r(a,b)", "a quotient singularity: a point of the coarse space whose stabiliser has this action"),
    ]),
];
