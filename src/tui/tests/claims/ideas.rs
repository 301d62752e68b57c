//! The facts on the pages of the ideas, for every row, held against the textbook algorithm.

use std::collections::BTreeSet;

use fastrand::Rng;
use num_traits::ToPrimitive;

use super::witness::{dot, entries, leading, minus};
use super::{all_kinds, is_small, kind, random_ideal};
use crate::algebra::{Ideal, Order, Polynomial};
use crate::control::Cancel;
use crate::engine::Limits;
use crate::engine::questions::compare::{Contender, MethodRun, measure};
use crate::explain::facts::{IdeaFact, LegFact, StepFact};
use crate::explain::ideas::{Evidence, Idea, Page};
use crate::explain::{Block, Fact, Notation};
use crate::formats::examples::example;
use crate::formats::write::print::{Printer, Style};
use crate::options::{Method, Options};
use crate::textbook::{Terms, Textbook};
use crate::trace::{Kind, Recorder, StepIndex, Trace};

/// One page, with the runs that it was made from.
struct Case<'c> {
    ideal: &'c Ideal,
    runs: &'c [&'c MethodRun],
    page: &'c Page,
}

fn by_rows(order: &Order, monomial: &[u32]) -> Vec<i128> {
    let rows = order.rows().iter();
    rows.map(|row| dot(&entries(row), monomial)).collect()
}

fn monomials(g: &Terms) -> impl Iterator<Item = &Vec<u32>> {
    g.keys().map(|(_, monomial)| monomial)
}

fn are_parallel(a: &[i64], b: &[i64]) -> bool {
    (0..a.len()).all(|i| (0..a.len()).all(|j| a[i] * b[j] == a[j] * b[i]))
}

impl Case<'_> {
    fn basis(&self, generators: &[Polynomial], order: &Order) -> Vec<Terms> {
        let textbook = Textbook {
            rows: order.rows().iter().map(entries).collect(),
            characteristic: self.ideal.field.characteristic(),
        };
        textbook.reduced_basis(generators)
    }

    fn target_basis(&self) -> Vec<Terms> {
        self.basis(self.ideal.generators(), &self.ideal.to)
    }

    /// The initial forms of a step, as generators.
    fn forms(trace: &Trace, step: &StepIndex) -> Vec<Polynomial> {
        let forms = trace.events()[step.phases[0]].polynomials.as_ref().unwrap();
        forms.iter().map(|form| (**form).clone()).collect()
    }

    /// For each polynomial before a step, the differences of the terms that tie with its leading term.
    fn ties(&self, trace: &Trace, step: &StepIndex) -> Vec<Vec<Vec<i64>>> {
        let generators = match step.parent {
            Some(parent) => Self::forms(trace, &trace.steps()[parent]),
            None => self.ideal.generators().to_vec(),
        };
        let tied = |g: &Terms| {
            let normals = monomials(g)
                .filter(|m| *m != leading(g))
                .map(|m| minus(leading(g), m));
            normals
                .filter(|normal| dot(&entries(&step.weight), normal) == 0)
                .collect()
        };
        self.basis(&generators, &step.old)
            .iter()
            .map(tied)
            .collect()
    }

    fn longest(&self, trace: &Trace, step: &StepIndex) -> usize {
        self.ties(trace, step)
            .iter()
            .map(|ties| ties.len() + 1)
            .max()
            .unwrap_or(0)
    }

    /// Whether the order beyond the wall picks other leading terms.
    fn converts(&self, trace: &Trace, step: &StepIndex) -> bool {
        let leading_terms = |order| {
            let basis = self.basis(&Self::forms(trace, step), order);
            basis
                .iter()
                .map(|g| leading(g).clone())
                .collect::<BTreeSet<_>>()
        };
        leading_terms(&step.old.refining(&step.weight)) != leading_terms(&step.new)
    }

    fn longest_converted(&self, trace: &Trace, step: &StepIndex) -> usize {
        usize::from(self.converts(trace, step)) * self.longest(trace, step)
    }

    fn longest_of_all(&self, trace: &Trace) -> usize {
        trace
            .steps()
            .iter()
            .map(|step| self.longest_converted(trace, step))
            .max()
            .unwrap_or(0)
    }

    fn is_on_one_facet(&self, trace: &Trace, step: &StepIndex) -> bool {
        let weight = entries(&step.weight);
        let unit = |i| (0..weight.len()).map(|j| i64::from(i == j)).collect();
        let mut tight = self.ties(trace, step).concat();
        tight.extend((0..weight.len()).filter(|&i| weight[i] == 0).map(unit));
        !tight.is_empty() && tight.iter().all(|normal| are_parallel(normal, &tight[0]))
    }

    /// The goal that the page gives as a sum of rows.
    fn goal(&self) -> Vec<i64> {
        let goal = self
            .page
            .calculation
            .blocks
            .iter()
            .find_map(|(_, block)| match block {
                Block::Fact(Fact::Leg(LegFact::Perturbed {
                    is_goal: true,
                    weight,
                    ..
                })) => Some(weight),
                _ => None,
            });
        entries(goal.unwrap())
    }

    fn is_in_target_cone(&self, weight: &[i64]) -> bool {
        let keeps_leading =
            |g: &Terms| monomials(g).all(|m| dot(weight, &minus(leading(g), m)) >= 0);
        self.target_basis().iter().all(keeps_leading)
    }

    fn check_leg_end(&self, objection: &Option<[Vec<u32>; 2]>) {
        let (run, index) = self.page.opens.unwrap();
        let trace = &self.runs[run].trace;
        let is_end = |&k: &usize| {
            !matches!(trace.events()[k].kind, Kind::Wall { .. }) && trace.step_of(k).is_none()
        };
        let end = (index + 1..).find(is_end).unwrap();
        let mut earlier = trace.steps().iter().filter(|step| step.wall < end);
        let order = earlier
            .next_back()
            .map_or(&self.ideal.from, |step| &step.new);
        let basis = self.basis(self.ideal.generators(), order);
        let preferred = |g: &Terms| {
            monomials(g)
                .max_by_key(|m| by_rows(&self.ideal.to, m))
                .unwrap()
                .clone()
        };
        let mut pairs = basis.iter().map(|g| [leading(g).clone(), preferred(g)]);
        match objection {
            Some(pair) => assert!(pair[0] != pair[1] && pairs.any(|own| own == *pair)),
            None => assert!(pairs.all(|[own, preferred]| own == preferred)),
        }
        let outcome = &self.page.table.rows[self.page.chosen].1[3];
        assert_eq!(outcome == "target", objection.is_none());
    }

    /// Terms that are as far apart as a degree allows are the first to be ranked otherwise.
    fn check_ranking(&self, up_to: u32) {
        let n = self.ideal.variables.len();
        let mut extremes = vec![vec![0; n]];
        for (i, j, power) in
            (0..n).flat_map(|i| (0..n).flat_map(move |j| [0, up_to - 1].map(|power| (i, j, power))))
        {
            let mut monomial = vec![0; n];
            monomial[i] += 1;
            monomial[j] += power;
            extremes.push(monomial);
        }
        let goal = self.goal();
        for (a, b) in extremes
            .iter()
            .flat_map(|a| extremes.iter().map(move |b| (a, b)))
        {
            let [left, right] = [a, b].map(|m| by_rows(&self.ideal.to, m));
            assert_eq!(dot(&goal, a).cmp(&dot(&goal, b)), left.cmp(&right));
        }
    }

    fn check(&self, fact: &IdeaFact) {
        let first = &self.runs[0].trace;
        match fact {
            IdeaFact::Stopped { .. } => panic!("{fact:?}"),
            IdeaFact::NoSteps(method) => {
                let run = self.runs.iter().find(|run| run.options.method == *method);
                assert!(run.unwrap().trace.steps().is_empty());
            }
            IdeaFact::Works {
                direct,
                walk,
                is_dearer_cut_off,
            } => {
                let total = |run: usize| {
                    let events = self.runs[run].trace.events().iter();
                    events
                        .filter_map(|event| Some(event.work?.all))
                        .sum::<u64>()
                };
                assert_eq!([*walk, *direct], [0, 1].map(total));
                assert!(!is_dearer_cut_off);
            }
            IdeaFact::Swell { direct, result } => {
                let basis = self.target_basis();
                let parts = basis
                    .iter()
                    .flat_map(Terms::values)
                    .flat_map(|c| [c.numer(), c.denom()]);
                let digits = parts
                    .map(|part| part.magnitude().to_string().len())
                    .max()
                    .unwrap();
                assert!(result.abs_diff(digits as u64) <= 1 && direct > result);
            }
            IdeaFact::Corner {
                weight,
                longest,
                is_last,
                is_cut_off,
                is_on_one_facet,
            } => {
                assert!(!is_cut_off);
                let step = first
                    .steps()
                    .iter()
                    .rfind(|step| step.weight == *weight)
                    .unwrap();
                assert_eq!(
                    [
                        self.longest_converted(first, step),
                        self.longest_of_all(first)
                    ],
                    [*longest; 2]
                );
                assert_eq!(*is_last, step.wall == first.steps().last().unwrap().wall);
                assert_eq!(*is_on_one_facet, self.is_on_one_facet(first, step));
            }
            &IdeaFact::Passes {
                degree,
                conversions,
                on_one_facet,
                longest,
                has_missed,
            } => {
                let trace = &self.runs[degree - 1].trace;
                let converting = trace
                    .steps()
                    .iter()
                    .filter(|step| self.converts(trace, step));
                let single = converting
                    .clone()
                    .filter(|step| self.is_on_one_facet(trace, step));
                assert_eq!(self.page.chosen + 1, degree);
                assert_eq!(
                    [conversions, on_one_facet, longest],
                    [
                        converting.count(),
                        single.count(),
                        self.longest_of_all(trace)
                    ]
                );
                assert!(!has_missed || !self.is_in_target_cone(&self.goal()));
            }
            &IdeaFact::BringsBack {
                step,
                forms,
                converted,
            } => {
                let own = &first.steps()[step];
                assert!(
                    step == self.page.chosen
                        || first.steps()[self.page.chosen].parent == Some(step)
                );
                assert_eq!(forms, self.ties(first, own).len());
                assert_eq!(
                    converted,
                    self.basis(&Self::forms(first, own), &own.new).len()
                );
            }
            IdeaFact::Check { objection, .. } => self.check_leg_end(objection),
            IdeaFact::NeedsNoGoal => {
                assert!(first.steps().iter().all(|step| first.leg(step).degree == 1))
            }
            IdeaFact::RanksAlike { up_to, needed, .. } => {
                let up_to = up_to.to_u32().unwrap();
                self.check_ranking(up_to);
                let basis = self.target_basis();
                let degrees = basis
                    .iter()
                    .flat_map(monomials)
                    .map(|m| m.iter().sum::<u32>());
                let degree = degrees.max().unwrap_or(1).max(1);
                assert_eq!(*needed, Some(degree.into()));
                assert!(degree > up_to || self.is_in_target_cone(&self.goal()));
            }
            IdeaFact::Progress {
                label,
                taken,
                steps,
                longest,
            } => {
                let trace = &self
                    .runs
                    .iter()
                    .find(|run| run.options.label() == *label)
                    .unwrap()
                    .trace;
                let outer: Vec<_> = trace
                    .steps()
                    .iter()
                    .filter(|step| step.depth == 0)
                    .collect();
                assert_eq!(
                    [*taken, steps.unwrap()],
                    [outer.len().min(self.page.chosen + 1), outer.len()]
                );
                let lengths = outer[..*taken]
                    .iter()
                    .map(|step| self.longest_converted(trace, step));
                assert_eq!(lengths.max(), Some(*longest));
            }
        }
    }

    fn check_all(&self, kinds: &mut BTreeSet<String>) {
        for (_, block) in &self.page.calculation.blocks {
            let Block::Fact(fact) = block else {
                panic!("a sentence without a fact")
            };
            kinds.insert(kind(fact));
            match fact {
                Fact::Idea(fact) => self.check(fact),
                &Fact::Step(StepFact::GoesDeeper { longest, does }) => {
                    let trace = &self.runs[0].trace;
                    let step = &trace.steps()[self.page.chosen];
                    assert_eq!(longest, self.longest(trace, step));
                    assert_eq!(
                        does,
                        longest > 2 && trace.leg(step).degree < step.weight.len()
                    );
                }
                // The explorer gives these at the same events, and they are checked there.
                Fact::Leg(_) | Fact::Remark(_) => {}
                _ => panic!("{fact:?}"),
            }
        }
    }
}

#[test]
fn each_fact_of_each_page_agrees_with_the_textbook() {
    let rng = &mut Rng::with_seed(21);
    let special = [
        "0",
        "x*y - 1; x",
        "x^3 - 2",
        "x^2 - y; y^2 - 1",
        "x^2 + y^2 + z - 1; x*y + z^2 - 2; x + y*z",
    ];
    let mut ideals: Vec<Ideal> = special.map(|text| Ideal::parse(text).unwrap()).into();
    ideals.extend(["corner", "missed-goal"].map(|name| example(name, &[]).unwrap()));
    ideals.extend(
        std::iter::repeat_with(|| random_ideal(rng))
            .filter(is_small)
            .take(20),
    );
    let pair = [Method::Standard, Method::Fractal].map(Options::new);
    let mut kinds = BTreeSet::new();
    for (ideal, idea) in ideals
        .iter()
        .flat_map(|ideal| Idea::ALL.map(|idea| (ideal, idea)))
    {
        let run = |options: &Options| {
            measure(
                ideal,
                &Contender::method(options, ideal),
                Limits::NONE,
                Recorder::MEMORY,
                &Cancel::new(),
            )
        };
        let runs: Vec<MethodRun> = idea
            .runs(ideal.variables.len(), &pair)
            .iter()
            .map(run)
            .collect();
        let runs: Vec<&MethodRun> = runs.iter().collect();
        let printer = Printer::new(&ideal.variables, Style::Pretty);
        let evidence = Evidence {
            ideal,
            entries: &runs,
            notation: Notation(&printer),
        };
        for row in 0..idea.page(evidence, None).table.count.max(1) {
            let page = &idea.page(evidence, Some(row));
            Case {
                ideal,
                runs: &runs,
                page,
            }
            .check_all(&mut kinds);
        }
    }
    let missing: Vec<String> = all_kinds(&["Idea"])
        .filter(|kind| !kinds.contains(kind))
        .collect();
    // These need a run that is too long for the textbook algorithm.
    let too_large = ["Idea Stopped", "Idea Swell"];
    assert!(
        missing.iter().all(|kind| too_large.contains(&&**kind)),
        "{missing:?}"
    );
}

#[test]
fn the_verdict_on_walking_follows_from_the_work() {
    let words = |direct: u64, is_dearer_cut_off, walk: u64| {
        Fact::from(IdeaFact::Works {
            direct: direct * 1_000_000,
            walk: walk * 1_000_000,
            is_dearer_cut_off,
        })
        .words(&Printer::new(&[], Style::Pretty))
    };
    assert!(words(3000, false, 100).contains("30 times as much"));
    assert!(words(3, false, 1).contains("too small to tell"));
    assert!(words(100, false, 3000).contains("the direct way wins"));
    assert!(words(200, false, 300).contains("little difference"));
    assert!(words(10_000, true, 3000).contains("had not ended"));
}
