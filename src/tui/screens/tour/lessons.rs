//! The lessons of the tour. A text gives the idea, and the live screen under it the numbers.

use self::Exhibit::{Comparison, Page, Solving, Walk, Weights};
use crate::explain::ideas::Idea;
use crate::trace::Trace;
use crate::tui::screens::weights::Topic;

/// The small ideal on which all the walks differ.
const CORNER: &str = "corner";

/// With three variables the first alternative walk hardly ever misses.
const MISSED_GOAL: &str = "missed-goal";

/// The screen of a lesson.
#[derive(Clone, Copy)]
pub(crate) enum Exhibit {
    Solving,
    Weights(Topic),
    /// The standard walk, and the event at which to stop.
    Walk(fn(&Trace) -> Option<usize>),
    /// The page of an idea, and its chosen row.
    Page(Idea, usize),
    Comparison,
}

pub(crate) struct Lesson {
    pub title: &'static str,
    pub example: &'static str,
    pub exhibit: Exhibit,
    /// At most three lines of a narrow screen. Backticks enclose stress.
    pub text: &'static str,
    /// What the student is to do, in one line.
    pub task: &'static str,
}

/// A phase of a step, where 0 is the initial forms.
fn phase(trace: &Trace, step: usize, phase: usize) -> Option<usize> {
    trace.steps().get(step)?.phases.get(phase).copied()
}

/// The first step of these walks only breaks ties at the start.
fn first_wall(trace: &Trace) -> Option<usize> {
    Some(trace.steps().get(1)?.wall)
}

pub(crate) const LESSONS: &[Lesson] = &[
    Lesson {
        title: "Equations to solve",
        example: CORNER,
        exhibit: Solving,
        text: "We want all x, y, z with xz = 1, x + y² = 1 and x³ + y + z² = 0. Their Gröbner basis for the \
               order `lex` takes them apart: g1 holds only z, and each of its roots gives y and x.",
        task: "Press ↓ to follow another solution through that basis.",
    },
    Lesson {
        title: "Why not compute that basis directly?",
        example: "swell",
        exhibit: Page(Idea::Need, 0),
        text: "This work was counted just now, on three harder equations. The basis for `grevlex`, which \
               compares degrees first, is cheap, but takes nothing apart. A `walk` turns it into the lex basis.",
        task: "Press ↓ to choose the row in which the coefficients swell.",
    },
    Lesson {
        title: "A weight orders terms",
        example: CORNER,
        exhibit: Weights(Topic::Terms),
        text: "Describe each order by a `weight`: the heaviest term leads, and further weights break ties. Only ratios \
               matter, so a weight is a point of this triangle. Grevlex begins at its middle, and lex at the corner x.",
        task: "Move the point with the arrow keys until x leads the second generator.",
    },
    Lesson {
        title: "One cone is one basis",
        example: CORNER,
        exhibit: Weights(Topic::Cones),
        text: "Each such order has its reduced Gröbner basis, but many share one. They fill an area, a `cone`, and \
               all the cones make the `fan`. A walk goes from cone to cone, and mends the basis at each `wall`.",
        task: "Move the point, and watch the basis change only when you cross a wall.",
    },
    Lesson {
        title: "The boundaries of a cone",
        example: CORNER,
        exhibit: Walk(first_wall),
        text: "A basis stays right while each leading term outweighs the rest of its polynomial. That gives a \
               few inequalities, the `boundaries` A, B, … of its cone. A `margin` is the left side less the right.",
        task: "Press x and ↓ to see where each boundary comes from, and then Esc.",
    },
    Lesson {
        title: "One step: find the wall",
        example: CORNER,
        exhibit: Walk(first_wall),
        text: "The path runs straight from the last weight, at t = 0, to the goal, at t = 1. On the way each \
               margin changes evenly. The first to fall to 0 is the `wall`: there a term ties with a leading term.",
        task: "Press V to see the margins fall. Which reaches 0 first?",
    },
    Lesson {
        title: "One step: take the initial forms",
        example: CORNER,
        exhibit: Walk(|trace| phase(trace, 1, 0)),
        text: "On the wall, keep only the heaviest terms of each polynomial, its `initial form`. No lighter \
               term can lead just beyond the wall, so the forms hold all that decides the new leading terms.",
        task: "Find the form that has two terms. A shows the weights of its terms.",
    },
    Lesson {
        title: "One step: convert them",
        example: CORNER,
        exhibit: Walk(|trace| phase(trace, 1, 1)),
        text: "Beyond the wall the tie goes the other way, so the forms need a new Gröbner basis. This is the \
               only Gröbner computation in a step, and it is cheap as long as the forms are short.",
        task: "Press i to go inside that computation, and Esc to come back.",
    },
    Lesson {
        title: "One step: lift them",
        example: CORNER,
        exhibit: Walk(|trace| phase(trace, 1, 2)),
        text: "The converted forms have the right leading terms, but need not lie in the ideal. The `lift` gives \
               them lighter terms again: divide the form by the old basis, and take the remainder from it.",
        task: "Press i to watch that division, and Esc to come back.",
    },
    Lesson {
        title: "One step: reduce",
        example: CORNER,
        exhibit: Walk(|trace| phase(trace, 2, 3)),
        text: "Last, tidy up, so that no leading term divides another term. That gives the basis of the next \
               cone. The step that we followed needed no tidying, so this is the end of the one after it.",
        task: "Press ← and → to see what changes.",
    },
    Lesson {
        title: "How the walk knows that it is over",
        example: CORNER,
        exhibit: Walk(|trace| trace.events().len().checked_sub(1)),
        text: "If the target order picks the same leading terms that the basis has, the basis is that of the \
               target order. Every walk ends by this `check`. So a poor path may cost time, but is never wrong.",
        task: "Check that lex picks each bold term. Press p, and find one that it does not.",
    },
    Lesson {
        title: "Now you do the walking",
        example: CORNER,
        exhibit: Walk(|trace| phase(trace, 1, 3)),
        text: "In `predict mode` you answer before each phase is shown. Any equal form of an answer counts, and \
               a wrong one gets its reason and then a hint. It works on any ideal that is small enough.",
        task: "Press P and do the next step. Tab skips a question, and Esc stops.",
    },
    Lesson {
        title: "The trouble at the corner",
        example: CORNER,
        exhibit: Page(Idea::Perturbation, 0),
        text: "Lex's weight is a corner of the triangle, where many cones meet. The straight path runs right \
               into it. Many terms tie there, so the last step has long forms, and is nearly the whole problem again.",
        task: "Press i to see those forms, and Esc to come back.",
    },
    Lesson {
        title: "The perturbation walk: pass beside the corner",
        example: CORNER,
        exhibit: Page(Idea::Perturbation, 2),
        text: "Move the start and the goal a little: `perturb` them. The path then passes beside the corner, \
               and tends to cross the walls one at a time. It takes more steps, but mostly with shorter forms.",
        task: "Press ↑ and ↓, and watch the path and the longest form.",
    },
    Lesson {
        title: "The degree of a perturbation",
        example: CORNER,
        exhibit: Page(Idea::Perturbation, 1),
        text: "Lex compares by (1, 0, 0), then by (0, 1, 0), then by (0, 0, 1): its `rows`. A goal of `degree` 2 \
               is a large multiple of the first row plus the second. Degree 3 adds the third, and breaks more ties.",
        task: "Read the goal as such a sum. Then press ↓ for degree 3.",
    },
    Lesson {
        title: "The fractal walk: walk within the step",
        example: CORNER,
        exhibit: Page(Idea::Fractal, 0),
        text: "Converting long forms is itself a change of order, so the `fractal walk` does it by a walk too, \
               in the simpler fan of those forms. It perturbs more only where it must.",
        task: "Press ↓ until you reach the step that goes deeper, and then once more.",
    },
    Lesson {
        title: "Tran's walk: a goal that needs no luck",
        example: CORNER,
        exhibit: Page(Idea::Tran, 1),
        text: "A perturbed goal can lie outside lex's cone. `Tran's walk` goes straight, but `stops short` of the \
               corner. Its second `leg` aims at a goal γ so near to it that a proved bound says how far it agrees with lex.",
        task: "Find where the large entries come from. A shows the whole text.",
    },
    Lesson {
        title: "The first alternative walk: descending degrees",
        example: MISSED_GOAL,
        exhibit: Page(Idea::Alternatives, 1),
        text: "Tran's weights grow huge. `alt1` gambles on a small goal of high degree instead. \
               Here the check finds the wrong cone, so it `lowers` the degree. With four variables we see a flat slice of the fan.",
        task: "Press ↓ to see its second goal.",
    },
    Lesson {
        title: "The second alternative walk: ascending degrees",
        example: MISSED_GOAL,
        exhibit: Page(Idea::Alternatives, 3),
        text: "`alt2` tries the degrees the other way round. It begins with 2, the smallest goal, and stops short \
               of that too. It `raises` the degree only while the check fails.",
        task: "Press ↓ twice, and compare its goals with that of Tran's walk.",
    },
    Lesson {
        title: "Two walks, side by side",
        example: CORNER,
        exhibit: Page(Idea::SideBySide, 0),
        text: "Every walk ends with the same basis. They differ only in the path, and so in the cones that they \
               pass and in the forms that they must convert.",
        task: "Press → to step both. m brings in another method.",
    },
    Lesson {
        title: "Four variables and more",
        example: MISSED_GOAL,
        exhibit: Walk(|trace| phase(trace, 0, 3)),
        text: "Four weights fit no triangle. So the picture shows the `margin` of each boundary against t: the first \
               line to reach 0 is the wall. A `slice` is a flat cut through the fan. At its corner y+z, only y and z have weight.",
        task: "Press n to step. V shows the slice.",
    },
    Lesson {
        title: "Why it matters",
        example: "ex2",
        exhibit: Comparison,
        text: "On this larger ideal the standard walk takes the fewest steps, but pays for it at the corner. \
               `That was the tour.` On any ideal, `c` compares the walks, `M` shows their ideas, and `P` asks you.",
        task: "Find the quickest walk. Then press Enter, and open or type an ideal.",
    },
];
