//! The cheapest path through facets from the start cone to the target cone, by Dijkstra's algorithm.
//!
//! Crossing a facet costs the counted work of that step. Each is taken as a session takes it, so a path costs the same
//! when it is run.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::algebra::{Error, Ideal, Result};
use crate::cone::Cone;
use crate::control::Control;
use crate::engine::{Crossing, Move, Origin, Request, make_move, start};
use crate::options::{Conversion, Method, Options};
use crate::trace::{Recorder, SharedPolynomials, Trace};

/// The search ends once it has met so many cones.
pub(crate) const MOST_CONES: usize = 20_000;

pub(crate) struct Cheapest {
    /// A move for each facet, and one that only states the result.
    pub path: Vec<Move>,
    /// False if a limit ended the search, so that this is only the best path that was found.
    pub is_proved: bool,
}

impl Cheapest {
    pub(crate) const NAME: &str = "cheapest";
    pub(crate) const PROVED: &str = "No path that is steered facet by facet takes less work. A walk may: at a corner, one step takes it past several facets.";
    pub(crate) const UNPROVED: &str = "A limit ended the search, so a path through facets may be cheaper than the best that was found.";

    /// What its row or its branch is called.
    pub(crate) fn name(&self) -> &'static str {
        if self.is_proved {
            Self::NAME
        } else {
            "best-found"
        }
    }

    /// One sentence on how sure it is.
    pub(crate) fn remark(&self) -> &'static str {
        match self.is_proved {
            true => Self::PROVED,
            false => Self::UNPROVED,
        }
    }
}

/// A cone that has been reached.
struct Node {
    origin: Origin,
    basis: SharedPolynomials,
    /// The least work that is known to lead here, with the cone and the facet from which that comes.
    work: u64,
    entry: Option<(usize, Crossing)>,
}

struct Search<'s> {
    ideal: &'s Ideal,
    options: Options,
    control: &'s Control,
    /// It holds just the start basis.
    start: Trace,
    nodes: Vec<Node>,
    /// The leading terms name a cone.
    by_leading_terms: FxHashMap<Vec<Vec<u32>>, usize>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Search<'_> {
    /// Takes in the cone at the end of a trace, and gives its index.
    fn reach(
        &mut self,
        trace: &Trace,
        work: u64,
        entry: Option<(usize, Crossing)>,
    ) -> Result<usize> {
        let listed = |(origin, kept): (Origin, usize)| {
            Some((origin, trace.events()[kept - 1].polynomials.clone()?))
        };
        let (origin, basis) = Origin::at(trace, usize::MAX)
            .and_then(listed)
            .ok_or_else(|| {
                Error::Limit("the bases are too large for a search of the fan".into())
            })?;
        let mut leading_terms: Vec<_> = basis.iter().map(|p| p.leading().to_vec()).collect();
        leading_terms.sort_unstable();
        let index = *self
            .by_leading_terms
            .entry(leading_terms)
            .or_insert(self.nodes.len());
        let node = Node {
            origin,
            basis,
            work,
            entry,
        };
        match self.nodes.get_mut(index) {
            Some(known) if known.work <= work => return Ok(index),
            Some(known) => *known = node,
            None => self.nodes.push(node),
        }
        self.queue.push(Reverse((work, index)));
        Ok(index)
    }

    fn cone(&self, index: usize) -> Result<Cone> {
        Cone::of(self.ideal.variables.len(), &self.nodes[index].basis).reduced(self.control)
    }

    /// Crosses a facet of a cone, and gives the index of the cone beyond.
    fn cross(&mut self, from: usize, cone: &Cone, wall: &[i64]) -> Result<usize> {
        let (on, beyond) = cone.crossing(wall, self.control)?;
        let crossing = Crossing { on, beyond };
        let request = Request {
            origin: Some(self.nodes[from].origin.clone()),
            crossing: Some(crossing.clone()),
            ..Request::new(self.ideal, &self.options)
        };
        let mut trace = self.start.clone();
        let recorder = &mut Recorder::new(Recorder::MEMORY / 8, |event| drop(trace.push(event)));
        make_move(&request, self.control, recorder)?;
        let phases = trace
            .steps()
            .iter()
            .filter_map(|step| trace.work(step))
            .flatten();
        let work: u64 = phases.map(|work| work.all).sum();
        self.reach(&trace, self.nodes[from].work + work, Some((from, crossing)))
    }

    /// Finds some path, and gives the index of the target cone. Of the facets that part a cone from the target, it always takes the cheapest.
    fn descend(&mut self) -> Result<usize> {
        let mut here = 0;
        loop {
            let cone = self.cone(here)?;
            let mut beyond = Vec::new();
            for wall in cone
                .walls()
                .iter()
                .filter(|wall| self.ideal.to.is_beyond(wall))
            {
                beyond.push(self.cross(here, &cone, wall)?);
            }
            match beyond
                .into_iter()
                .min_by_key(|&index| self.nodes[index].work)
            {
                Some(next) => here = next,
                None => return Ok(here),
            }
        }
    }

    /// Searches outwards from the start. Tells whether it has ruled out any cheaper path to the target.
    fn improve(&mut self, target: usize, most_cones: usize) -> Result<bool> {
        while let Some(Reverse((work, here))) = self.queue.pop() {
            if work >= self.nodes[target].work {
                break;
            } else if work > self.nodes[here].work {
                continue;
            } else if self.nodes.len() >= most_cones {
                return Ok(false);
            }
            let cone = self.cone(here)?;
            for wall in cone.walls() {
                self.cross(here, &cone, wall)?;
            }
            let count = self.nodes.len();
            self.control
                .announce(format_args!("searching the fan: {count} cones"));
        }
        Ok(true)
    }

    fn path_to(&self, target: usize) -> Vec<Move> {
        // In the target cone the generic walk takes no step at all.
        let last = Options {
            method: Method::Generic,
            ..self.options.clone()
        };
        let mut path = vec![Move::run(&last, &self.ideal.to)];
        let mut here = target;
        while let Some((from, crossing)) = &self.nodes[here].entry {
            path.push(Move::cross(crossing.clone(), &self.options, &self.ideal.to));
            here = *from;
        }
        path.reverse();
        path
    }
}

/// Searches with the arithmetic of the options, and with pairs unless they ask for an exchange.
pub(crate) fn cheapest_path(
    ideal: &Ideal,
    options: &Options,
    most_cones: usize,
    control: &Control,
) -> Result<Cheapest> {
    let options = Options {
        arithmetic: options.arithmetic,
        conversion: Conversion::for_comparing(options.conversion),
        ..Options::new(Method::Standard)
    };
    let (meant, setting) = Request::new(ideal, &options)
        .setting(control)
        .saturate(ideal)?;
    let request = Request {
        arithmetic: Some(setting.arithmetic),
        ..Request::new(&meant, &options)
    };
    let mut trace = Trace::default();
    let recorder = &mut Recorder::new(Recorder::MEMORY / 8, |event| drop(trace.push(event)));
    start::origin(&request, control, recorder)?;
    let mut search = Search {
        ideal,
        options,
        control,
        start: trace.clone(),
        nodes: Vec::new(),
        by_leading_terms: FxHashMap::default(),
        queue: BinaryHeap::new(),
    };
    search.reach(&trace, 0, None)?;
    let target = search.descend()?;
    let is_proved = match search.improve(target, most_cones) {
        Err(Error::Limit(_)) => false,
        outcome => outcome?,
    };
    let path = search.path_to(target);
    Ok(Cheapest { path, is_proved })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::Cancel;
    use crate::engine::Limits;
    use crate::engine::questions::compare::{Contender, measure};
    use crate::options::Arithmetic;

    fn options() -> Options {
        Options {
            arithmetic: Arithmetic::Exact,
            conversion: Conversion::Pairs,
            ..Options::new(Method::Standard)
        }
    }

    /// The work of a path when it is run, and the basis at its end.
    fn taken(ideal: &Ideal, path: &[Move]) -> (u64, SharedPolynomials) {
        let contender = Contender::own("", path.to_vec(), &options());
        let run = measure(ideal, &contender, Limits::NONE, usize::MAX, &Cancel::new());
        let last = run
            .trace
            .events()
            .iter()
            .rev()
            .find_map(|event| event.polynomials.clone());
        (run.summary.after_start(), last.unwrap())
    }

    /// The work of each way to go on to the target cone that meets no cone twice.
    fn all_ways(ideal: &Ideal, path: &mut Vec<Move>, met: &mut Vec<Cone>, works: &mut Vec<u64>) {
        let control = &Control::default();
        let cone = met.last().unwrap().clone();
        for wall in cone.walls() {
            let (on, beyond) = cone.crossing(wall, control).unwrap();
            path.push(Move::cross(Crossing { on, beyond }, &options(), &ideal.to));
            let (work, basis) = taken(ideal, path);
            let next = Cone::of(ideal.variables.len(), &basis)
                .reduced(control)
                .unwrap();
            if !next.walls().iter().any(|wall| ideal.to.is_beyond(wall)) {
                works.push(work);
            } else if !met.contains(&next) {
                met.push(next);
                all_ways(ideal, path, met, works);
                met.pop();
            }
            path.pop();
        }
    }

    #[test]
    fn no_path_through_facets_is_cheaper_than_the_one_that_is_found() {
        let control = &Control::default();
        let mut has_improved = false;
        for text in [
            "x^2 - y^3; x*y + x*z; x^2*y + x*z^2",
            "x^2 - y*z + 1; y^2 - x + z",
            "x*z - y^2 - 1; z^2 - x + y",
            "y*z - z^2 + x*y^2; x - x*y*z",
            "y*z^2 - x*y^2 + z; x^2*z - x*z",
        ] {
            let ideal = &Ideal::parse(text).unwrap();
            let start = crate::fan(ideal, 1, &Cancel::new())
                .unwrap()
                .cones
                .remove(0);
            let mut works = Vec::new();
            all_ways(ideal, &mut Vec::new(), &mut vec![start.facets], &mut works);
            let [found, first] = [MOST_CONES, 1]
                .map(|most| cheapest_path(ideal, &options(), most, control).unwrap());
            let [least, of_first] = [&found, &first].map(|found| taken(ideal, &found.path).0);
            assert!(works.len() > 1 && found.is_proved, "{text}");
            assert_eq!(Some(&least), works.iter().min(), "{text}");
            assert!(
                first.name() == "best-found" && works.contains(&of_first),
                "{text}"
            );
            has_improved |= least < of_first;
        }
        assert!(has_improved);
    }
}
