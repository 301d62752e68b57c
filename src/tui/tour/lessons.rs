//! The lessons of the tour. Each names a run and a point of it; all numbers come from that run.

use crate::explain::{costliest_step, weight};
use crate::formats::write::print::{Printer, Style};
use crate::trace::{Costs, Kind, Leg, Method, Reason, StepIndex, Trace};
use crate::tui::explorer::View;
use crate::tui::screens::Topic;

/// A walk on a built-in example, perhaps between other orders than its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Run {
    pub example: &'static str,
    pub orders: Option<[&'static str; 2]>,
    pub method: Method,
}

#[derive(Clone, Copy)]
pub(crate) enum LessonScreen {
    Weights(Topic),
    /// A run, the picture, and the event at which to stop.
    Walk(Run, View, fn(&Trace) -> Option<usize>),
    Comparison(&'static str),
    /// The solutions of an example, with these equations added.
    Solving(&'static str, &'static str),
}

pub(crate) struct Lesson {
    pub title: &'static str,
    pub exhibit: LessonScreen,
    /// Made from the finished run, or from an empty trace if there is none. Backticks enclose stress.
    pub text: fn(&Trace) -> Option<String>,
}

/// Between these orders the path crosses one facet at a time.
const CLEAN: Run = Run {
    example: "nine-cones",
    orders: Some(["weights:1,4,2", "weights:6,2,1"]),
    method: Method::Standard,
};

const fn run(example: &'static str, method: Method) -> Run {
    Run {
        example,
        orders: None,
        method,
    }
}

/// The step of that path that leaves its largest cone, and so is best to see.
fn slow_step(trace: &Trace) -> Option<&StepIndex> {
    trace.steps().get(3)
}

fn phase_of_slow_step(trace: &Trace, phase: usize) -> Option<usize> {
    slow_step(trace)?.phases.get(phase).copied()
}

/// The legs with their places.
fn legs(trace: &Trace) -> impl Iterator<Item = (usize, &Leg)> {
    trace
        .events()
        .iter()
        .enumerate()
        .filter_map(|(place, event)| match &event.kind {
            Kind::Leg(leg) => Some((place, leg)),
            _ => None,
        })
}

/// The first leg whose goal is perturbed.
fn perturbed_leg(trace: &Trace) -> Option<(usize, &Leg)> {
    legs(trace).find(|(_, leg)| leg.degree > 1)
}

/// The first leg that follows a miss.
fn missed_leg(trace: &Trace) -> Option<(usize, &Leg)> {
    legs(trace).find(|(_, leg)| leg.reason == Reason::Missed)
}

fn at_perturbed_leg(trace: &Trace) -> Option<usize> {
    Some(perturbed_leg(trace)?.0)
}

/// How many steps there are, and how many terms the longest initial form has.
fn effort(trace: &Trace) -> (usize, usize) {
    let forms = trace.steps().iter().filter_map(|step| trace.size(step, 0));
    (
        trace.steps().len(),
        forms.map(|size| size.longest).max().unwrap_or(0),
    )
}

/// The step of the outer walk with the longest inner walk.
fn deepest_step(trace: &Trace) -> Option<&StepIndex> {
    let outer = trace
        .steps()
        .iter()
        .filter(|step| step.depth == 0 && step.phases.len() > 1);
    outer.max_by_key(|step| step.phases[1] - step.phases[0])
}

pub(crate) const LESSONS: &[Lesson] = &[
    Lesson {
        title: "A weight orders terms",
        exhibit: LessonScreen::Weights(Topic::Terms),
        text: |_| {
            Some(
                "Give each variable a `weight`, and the heaviest term of a polynomial leads. Only \
                 ratios matter, so each weight is a point of this triangle: the nearer a corner, \
                 the heavier that variable. `Move the point with the arrow keys`, and watch the \
                 leads change."
                    .into(),
            )
        },
    },
    Lesson {
        title: "One cone is one basis",
        exhibit: LessonScreen::Weights(Topic::Cones),
        text: |_| {
            Some(
                "Each weight has its reduced Gröbner basis, but many share one. They fill an \
                 area, a `cone`. `Move the point`: the basis changes only when you cross a \
                 `wall`, where two terms tie. A walk goes from cone to cone, and mends the basis \
                 at each wall."
                    .into(),
            )
        },
    },
    Lesson {
        title: "One step: find the wall",
        exhibit: LessonScreen::Walk(CLEAN, View::Fan, |trace| Some(slow_step(trace)?.wall)),
        text: |trace| {
            Some(format!(
                "The walk goes straight from start to goal. Its basis stays right until some term \
                 catches up with a lead. Each boundary has a `margin`, listed before the step and \
                 at the goal. The first to fall to 0 gives the wall, at {}.",
                weight(&slow_step(trace)?.weight)
            ))
        },
    },
    Lesson {
        title: "One step: take the initial forms",
        exhibit: LessonScreen::Walk(CLEAN, View::Fan, |trace| phase_of_slow_step(trace, 0)),
        text: |trace| {
            let forms = trace.size(slow_step(trace)?, 0)?;
            Some(format!(
                "On the wall, keep only the heaviest terms of each polynomial, its `initial \
                 form`. No lighter term can lead just beyond the wall, so these {} terms hold all \
                 that decides the new leads.",
                forms.terms
            ))
        },
    },
    Lesson {
        title: "One step: convert them",
        exhibit: LessonScreen::Walk(CLEAN, View::Fan, |trace| phase_of_slow_step(trace, 1)),
        text: |_| {
            Some(
                "Beyond the wall the tie goes the other way, so the forms need a new Gröbner \
                 basis. This is the only real Gröbner computation in a step, and it is tiny, \
                 because nearly all the forms are single terms."
                    .into(),
            )
        },
    },
    Lesson {
        title: "One step: lift them",
        exhibit: LessonScreen::Walk(CLEAN, View::Fan, |trace| phase_of_slow_step(trace, 2)),
        text: |_| {
            Some(
                "The converted forms have the right leads, but lack their lighter terms. The \
                 `lift` brings those back: divide the form by the old basis, and take the \
                 remainder away. Press `i` to watch that division."
                    .into(),
            )
        },
    },
    Lesson {
        title: "One step: reduce",
        exhibit: LessonScreen::Walk(CLEAN, View::Fan, |trace| phase_of_slow_step(trace, 3)),
        text: |_| {
            Some(
                "Tidy up, so that no lead divides another term. That is the basis of the next \
                 cone, and the walk goes on. Press `a` to watch the rest, or `←` and `→` to go by \
                 phases."
                    .into(),
            )
        },
    },
    Lesson {
        title: "Why the last step to lex is dear",
        exhibit: LessonScreen::Walk(run("ex2", Method::Standard), View::Fan, |trace| {
            trace.steps().last()?.phases.first().copied()
        }),
        text: |trace| {
            Some(format!(
                "Lex begins with the weight {}, a corner. There the other variables weigh \
                 nothing, so masses of terms tie. {}",
                weight(&trace.steps().last()?.weight),
                costliest_step(trace, &Costs::of(trace))?.words(&Printer::new(&[], Style::Pretty))
            ))
        },
    },
    Lesson {
        title: "The perturbation walk: miss the corner",
        exhibit: LessonScreen::Walk(
            run("ex2", Method::Perturbation),
            View::Fan,
            at_perturbed_leg,
        ),
        text: |trace| {
            Some(format!(
                "Aim just beside the corner, at {}, and start beside the middle. The path then \
                 meets walls one by one: {} steps, nearly all with short forms. The goal is a sum \
                 of the `rows` of lex, the weights by which it compares in turn.",
                weight(&perturbed_leg(trace)?.1.goal),
                effort(trace).0
            ))
        },
    },
    Lesson {
        title: "A perturbed goal can miss",
        exhibit: LessonScreen::Walk(run("qnt2", Method::Perturbation), View::Fan, |trace| {
            Some(missed_leg(trace)?.0)
        }),
        text: |trace| {
            Some(format!(
                "The lex cone may be so thin that a goal beside the corner lies outside it, as \
                 here. The walk then goes on, to {}: a sum of fewer rows, which leaves more ties \
                 for lex itself to break. The other walks each guard against this in their own \
                 way.",
                weight(&missed_leg(trace)?.1.goal)
            ))
        },
    },
    Lesson {
        title: "The fractal walk: walk within the step",
        exhibit: LessonScreen::Walk(run("ex2", Method::Fractal), View::Fan, |trace| {
            let step = deepest_step(trace)?;
            let inner = trace
                .steps()
                .iter()
                .filter(|inner| (step.wall + 1..step.phases[1]).contains(&inner.wall));
            Some(inner.clone().nth(inner.count() / 2)?.wall)
        }),
        text: |trace| {
            let longest = trace.size(deepest_step(trace)?, 0)?.longest;
            Some(format!(
                "Converting long forms is itself a change of order, so do it by a walk too. The \
                 fractal walk does, `whenever a form has more than two terms`: {} times here. \
                 Forms of up to {longest} terms set off this one, which runs in their simpler \
                 fan. The timeline marks the inner walks.",
                legs(trace)
                    .filter(|(_, leg)| leg.reason == Reason::Recursion)
                    .count()
            ))
        },
    },
    Lesson {
        title: "Tran's walk: stop short, then play safe",
        exhibit: LessonScreen::Walk(run("ex2", Method::Tran), View::Fan, at_perturbed_leg),
        text: |trace| {
            let (steps, longest) = effort(trace);
            Some(format!(
                "Go straight while that is cheap, but stop before the corner. Then aim at {}, so \
                 near to it that a bound on degrees all but ensures the lex cone. That takes \
                 {steps} steps, with no form above {longest} terms. The price is large weights.",
                weight(&perturbed_leg(trace)?.1.goal)
            ))
        },
    },
    Lesson {
        title: "The first alternative walk: falling degrees",
        exhibit: LessonScreen::Walk(
            run("cyclic6", Method::Alt1),
            View::Margins,
            at_perturbed_leg,
        ),
        text: |trace| {
            let (_, leg) = perturbed_leg(trace)?;
            let outcome = if missed_leg(trace).is_some() {
                "Here it must."
            } else {
                "Here the gamble wins at once."
            };
            Some(format!(
                "It stops short as Tran's does, but gambles on a goal with small entries: {}, of \
                 `degree` {}, which is how many rows of lex go into it. It walks all the way \
                 there. After a miss it `lowers` the degree, as the perturbation walk does. \
                 {outcome}",
                weight(&leg.goal),
                leg.degree
            ))
        },
    },
    Lesson {
        title: "The second alternative walk: rising degrees",
        exhibit: LessonScreen::Walk(
            run("cyclic6", Method::Alt2),
            View::Margins,
            at_perturbed_leg,
        ),
        text: |trace| {
            let degrees = legs(trace)
                .filter(|(_, leg)| leg.degree > 1)
                .map(|(_, leg)| leg.degree.to_string());
            Some(format!(
                "It begins at the other end, with the smallest goal, and stops short of each. It \
                 `raises` the degree only while it is not finished: here {}. So small weights get \
                 the first try. Press `n` to go on.",
                degrees.collect::<Vec<_>>().join(", ")
            ))
        },
    },
    Lesson {
        title: "All the walks, side by side",
        exhibit: LessonScreen::Comparison("ex2"),
        text: |_| {
            Some(
                "The same ideal on six paths. Few steps do not make a fast walk: the standard \
                 walk takes fewest, and spends most of its time in the last, at the corner. On any ideal, \
                 `c` brings up this comparison."
                    .into(),
            )
        },
    },
    Lesson {
        title: "What the lex basis is for",
        exhibit: LessonScreen::Walk(run("kats6", Method::Alt2), View::Margins, |trace| {
            trace.events().len().checked_sub(1)
        }),
        text: |trace| {
            let degree = trace.finish()?.polynomials.as_ref()?.first()?.degree();
            Some(format!(
                "Six variables fit no triangle, so the picture has the margins of the cone. At the \
                 end, lex has taken the system apart: one equation of degree {degree} in the last \
                 variable, and from its roots the others follow."
            ))
        },
    },
    Lesson {
        title: "From the basis to the solutions",
        exhibit: LessonScreen::Solving("robot-arm", "u=2, v=3/2"),
        text: |_| {
            Some(
                "An arm with links of length 2 and 1 puts its hand at (2, 3/2). Where is its elbow? Solve g1, \
                 which holds one unknown, put its root into g2, and so on: `back-substitution`. On any \
                 ideal, `S` leads here. `That was the tour`; Enter leaves it."
                    .into(),
            )
        },
    },
];
