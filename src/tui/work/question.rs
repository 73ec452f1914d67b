//! What the panes ask of the workers.

use crate::resolution::point::{Method, Point};
use crate::view::newton::Turn;
use crate::view::notation::Layout;
use crate::view::picture::{Frame, Look};

/// A part of a pane that is worked out on its own, so that a slow one does not hold up the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Verdict,
    Details,
    Newton,
    Strata,
    Strays,
    Working,
    Locus,
    Picture,
    Names,
    Threshold,
    Divisors,
    Divisor,
    Zeta,
    Poles,
    Terms,
    Graph,
}

impl Section {
    #[rustfmt::skip]
    pub const ALL: [Self; 16] = {
        use Section::*;
        [
            Verdict, Details, Newton, Strata, Strays, Working, Locus, Picture,
            Names, Threshold, Divisors, Divisor, Zeta, Poles, Terms, Graph,
        ]
    };

    /// The others are about the whole tree, and go on when the selection moves.
    pub fn is_about_chart(self) -> bool {
        (self as usize) < Self::Names as usize
    }
}

/// A question about the whole tree. A number is the place of an entry in its pane's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inquiry {
    Threshold,
    Divisors,
    Divisor(usize),
    Zeta,
    Poles,
    Terms(usize),
    Graph { point: usize, vertex: usize },
}

/// A point of the chart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spot {
    Centre,
    /// The general point of the stratum with this index. Those of the part come first, and then the others.
    Stratum(usize),
    Typed {
        point: Point,
        name: String,
    },
}

/// How the Newton graph is looked at.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct NewtonLook {
    /// How many panels before the last one.
    pub back: usize,
    pub cursor: Option<isize>,
    /// Present for the view in space.
    pub turn: Option<Turn>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Question {
    /// Names the divisors for the panes of the charts, which do without names meanwhile.
    Names,
    Whole(Inquiry, Layout),
    /// The invariant before and after the blow-up at the head of a side branch.
    Verdict(Layout),
    Details(Layout),
    Newton {
        spot: Spot,
        layout: Layout,
        height: usize,
        look: NewtonLook,
    },
    /// The strata of the part, which the command line numbers in the same way.
    Strata(Layout),
    /// The other strata of the chart.
    Strays(Layout),
    Working {
        spot: Spot,
        method: Method,
        layout: Layout,
    },
    /// Finds the singular locus for the picture of a surface, which is drawn without it meanwhile.
    Locus,
    Picture {
        look: Option<Look>,
        frame: Frame,
    },
}
