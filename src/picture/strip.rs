//! The cones along the path in a row, with the cost of each step as a bar over its wall.
//!
//! This needs no plane, so it means the same for any number of variables.

use super::render::drawing::{Drawing, Key, Page, Pen, ROW, Resolution, Sample, Shape, Symbol};
use super::render::labels::Labels;
use super::render::palette::Ink;
use crate::formats::write::brief;
use crate::formats::write::print::counted;
use crate::trace::{Costs, Kind, Measure, StepIndex, Trace};

/// A walk, seen from one of its events.
#[derive(Clone, Copy)]
pub(crate) struct Strip<'t> {
    pub trace: &'t Trace,
    pub costs: &'t Costs,
    pub index: usize,
}

/// The rows of one depth, in units of the page.
#[derive(Clone, Copy)]
struct Level {
    bar_top: f64,
    band_top: f64,
    band_bottom: f64,
}

/// Shares out the rows. Inner walks that find no room are left out.
fn levels(page: Page, deepest: usize) -> Vec<Level> {
    let rows = usize::from(page.rows);
    let band = if rows >= 10 + 3 * deepest { 3 } else { 1 };
    // Under the outer band stand the numbers of the steps and the legs.
    let outer_least = band + 2 + 2;
    let inner_count = deepest.min(rows.saturating_sub(outer_least) / 2);
    let inner_bars =
        (rows.saturating_sub(outer_least + 2 * inner_count) / (inner_count + 2)).min(3);
    let inner_rows = inner_count * (2 + inner_bars);
    let outer_bars = rows.saturating_sub(inner_rows + band + 3).max(1);
    let level = |top: usize, bars: usize, band: usize| Level {
        bar_top: top as f64 * ROW,
        band_top: (top + bars) as f64 * ROW,
        band_bottom: (top + bars + band) as f64 * ROW,
    };
    let inner_top = |k: usize| rows - inner_rows + k * (2 + inner_bars) + 1;
    let inner = (0..inner_count).map(|k| level(inner_top(k), inner_bars, 1));
    [level(1, outer_bars, band)]
        .into_iter()
        .chain(inner)
        .collect()
}

/// The left and the right end of each step, in steps that have no inner walk.
fn slots(steps: &[StepIndex]) -> Vec<[f64; 2]> {
    let mut slots = vec![[0.0; 2]; steps.len()];
    let mut used = 0.0;
    for (number, step) in steps.iter().enumerate() {
        slots[number][0] = used;
        let has_inner = steps
            .get(number + 1)
            .is_some_and(|next| next.depth > step.depth);
        used += if has_inner { 0.0 } else { 1.0 };
        for around in std::iter::successors(Some(number), |&k| steps[k].parent) {
            slots[around][1] = used;
        }
    }
    slots
}

/// The drawing, while it is being made.
struct Sheet<'t> {
    strip: Strip<'t>,
    page: Page,
    /// The ends of each step on the page.
    slots: Vec<[f64; 2]>,
    shapes: Vec<Shape>,
    /// What is drawn over the bands.
    marks: Vec<Shape>,
}

impl Sheet<'_> {
    fn wall(&self, step: usize) -> f64 {
        let [left, right] = self.slots[step];
        (left + right) / 2.0
    }

    fn rectangle(&mut self, [left, right]: [f64; 2], [top, bottom]: [f64; 2], ink: Ink) {
        if left < right {
            self.shapes
                .push(Shape::rectangle([left, top], [right, bottom], ink));
        }
    }

    fn bar(&mut self, step: usize, level: Level, height: f64) {
        let [left, right] = self.slots[step];
        let half = (0.3 * (right - left)).clamp(0.26, 3.0);
        let room = level.band_top - level.bar_top;
        let top = level.band_top - (height * room).max(if height > 0.03 { 0.55 } else { 0.12 });
        let is_present = self.strip.trace.step_of(self.strip.index) == Some(step);
        let ink = if is_present { Ink::Wall } else { Ink::Faint };
        let middle = self.wall(step);
        if room > 0.0 {
            self.rectangle([middle - half, middle + half], [top, level.band_top], ink);
        }
    }

    /// The cones of one walk between two ends, and the bars of its steps.
    fn band(&mut self, walk: &[usize], [left, right]: [f64; 2], level: Level) {
        let Strip {
            trace,
            costs,
            index,
            ..
        } = self.strip;
        let steps = trace.steps();
        let parent = walk.first().and_then(|&first| steps[first].parent);
        let is_over = |&step: &usize| steps[step].phases.get(3).is_some_and(|&end| end <= index);
        let over = walk.partition_point(is_over);
        let (has_begun, is_complete) = match parent.map(|parent| &steps[parent]) {
            Some(parent) => (
                parent.phases.first().is_some_and(|&forms| forms < index),
                parent.phases.len() > 1,
            ),
            None => (true, trace.finish().is_some()),
        };
        let is_left = parent
            .and_then(|parent| steps[parent].phases.get(1))
            .is_some_and(|&end| end <= index);
        let walls = walk.iter().map(|&step| self.wall(step));
        let borders: Vec<f64> = [left].into_iter().chain(walls).chain([right]).collect();
        let heights = [level.band_top, level.band_bottom];
        // A step at a weight where no leading term changes has the same cone on both sides.
        let crossings = (0..walk.len()).filter(|&k| !trace.is_idle(&steps[walk[k]]));
        let sides: Vec<usize> = [0]
            .into_iter()
            .chain(crossings.map(|k| k + 1))
            .chain([walk.len() + 1])
            .collect();
        let cones: Vec<[f64; 2]> = sides
            .windows(2)
            .map(|pair| [borders[pair[0]], borders[pair[1]]])
            .collect();
        let present = sides.partition_point(|&side| side <= over) - 1;
        for (k, &ends) in cones.iter().enumerate() {
            let ink = match k {
                _ if k + 1 == cones.len() && is_complete && has_begun && !is_left => Ink::Target,
                _ if k < present || is_left => Ink::Passed((k % 2) as u8),
                _ => Ink::Other((k % 2) as u8 * 2 + 1),
            };
            self.rectangle(ends, heights, ink);
        }
        if has_begun && !is_left {
            let [left, right] = cones[present];
            self.rectangle([left, right.max(left + 1.0)], heights, Ink::Here);
            self.path(walk, &borders, over, level);
        }
        for &[_, right] in cones
            .iter()
            .filter(|_| self.page.resolution == Resolution::Smooth)
        {
            let side = heights.map(|y| [right, y]);
            self.shapes
                .push(Shape::line(side, Pen::Hairline, Ink::Border));
        }
        for &step in walk.iter().filter(|&&step| !trace.is_idle(&steps[step])) {
            self.bar(step, level, costs.height(step));
        }
    }

    /// The path through a band whose first `over` steps are done, and the wall ahead.
    fn path(&mut self, walk: &[usize], borders: &[f64], over: usize, level: Level) {
        let Strip { trace, index, .. } = self.strip;
        let y = (level.band_top + level.band_bottom) / 2.0 + 0.01;
        let next = walk.get(over).map(|&step| &trace.steps()[step]);
        let part = match next {
            Some(step) if step.wall <= index => 1.0,
            None if trace.step_of(index).is_none() => 0.5,
            _ => 0.0,
        };
        let x = borders[over] + part * (borders[over + 1] - borders[over]);
        let [first, last] = [borders[0], borders[borders.len() - 1]];
        if next.is_some() {
            let ends =
                [level.band_top + 0.2, level.band_bottom - 0.2].map(|y| [borders[over + 1], y]);
            self.marks.push(Shape::line(ends, Pen::Bold, Ink::Wall));
        }
        if level.band_bottom - level.band_top > ROW {
            self.marks
                .push(Shape::line([[first, y], [x, y]], Pen::Bold, Ink::Path));
            if next.is_some() {
                self.marks
                    .push(Shape::line([[x, y], [last, y]], Pen::Dashed, Ink::Planned));
            }
        }
        self.marks
            .push(Shape::mark([x, y], Symbol::Ring, Ink::Text));
    }

    /// Under the outer band: the numbers of the steps, and beneath them the legs or else the weights.
    fn name_steps(&self, outer: &[usize], level: Level, labels: &mut Labels) {
        let Strip { trace, index, .. } = self.strip;
        let steps = trace.steps();
        let present = outer.iter().rev().find(|&&step| steps[step].wall <= index);
        let numbers = level.band_bottom + ROW / 2.0;
        if let Some(&step) = present {
            labels.centre(
                [self.wall(step), numbers],
                &format!("step {}", step + 1),
                Ink::Text,
            );
        }
        let spare_room = self.page.width() / (outer.len() as f64 + 1.0);
        for &step in outer.last().into_iter().chain(outer) {
            let word = if spare_room >= 10.0 { "step " } else { "" };
            labels.centre(
                [self.wall(step), numbers],
                &format!("{word}{}", step + 1),
                Ink::Faint,
            );
        }
        let legs: Vec<&[usize]> = outer
            .chunk_by(|&a, &b| steps[a].leg == steps[b].leg)
            .collect();
        if legs.len() == 1 {
            for &step in outer.iter().filter(|_| spare_room >= 10.0) {
                let weight = brief::weight(&steps[step].weight, spare_room as usize - 1);
                labels.centre([self.wall(step), numbers + ROW], &weight, Ink::Faint);
            }
            return;
        }
        for (number, leg) in legs.iter().enumerate() {
            let left = self.slots[leg[0]][0].ceil();
            let right = self.slots[leg[leg.len() - 1]][1];
            let room = (right - left).max(0.0) as usize;
            let names = [format!("└ leg {} ", number + 1), format!("└{}", number + 1)];
            if let Some(name) = names.iter().find(|name| name.chars().count() <= room) {
                let text = format!("{name:─<room$}");
                let at = [left, level.band_bottom + ROW];
                labels.placed.push(Shape::label(at, text, Ink::Faint));
            }
        }
    }

    /// The share of the greatest bar and of the present one.
    fn name_bars(&self, levels: &[Level], labels: &mut Labels) {
        let Strip {
            trace,
            costs,
            index,
            ..
        } = self.strip;
        let named = costs.costliest().into_iter().chain(trace.step_of(index));
        for step in named.filter(|_| costs.total > 0.0) {
            let Some(level) = levels.get(trace.steps()[step].depth) else {
                continue;
            };
            let top = level.band_top - costs.height(step) * (level.band_top - level.bar_top);
            let share = brief::percent(costs.share(step));
            let text = match costs.measure {
                _ if trace.is_idle(&trace.steps()[step]) => "idle".into(),
                Measure::Terms => counted(costs.amounts[step], "term"),
                _ if Some(step) != costs.costliest() => share,
                measure => format!("{share} of the {}", measure.noun()),
            };
            let at = [self.wall(step), (top - 0.6 * ROW).max(ROW / 2.0)];
            labels.centre(at, &text, Ink::Text);
        }
    }
}

impl Strip<'_> {
    /// The ends of the steps and of the whole strip on the page.
    fn spread(self, page: Page) -> (Vec<[f64; 2]>, [f64; 2]) {
        let steps = self.trace.steps();
        let slots = slots(steps);
        let count = slots.last().map_or(0.0, |slot| slot[1]);
        let margin = (count / 24.0).max(0.5);
        let whole = count + 2.0 * margin;
        let x = |slot: f64| (slot + margin) / whole * page.width();
        let placed = slots.iter().map(|slot| slot.map(x)).collect();
        (placed, [-margin, count + margin].map(x))
    }

    pub(crate) fn draw(self, page: Page) -> Drawing {
        let steps = self.trace.steps();
        let (slots, ends) = self.spread(page);
        let levels = levels(page, steps.iter().map(|step| step.depth).max().unwrap_or(0));
        let mut sheet = Sheet {
            strip: self,
            page,
            slots,
            shapes: Vec::new(),
            marks: Vec::new(),
        };
        let mut inner: Vec<Vec<usize>> = vec![Vec::new(); steps.len()];
        let mut outer = Vec::new();
        for (number, step) in steps.iter().enumerate() {
            step.parent
                .map_or(&mut outer, |parent| &mut inner[parent])
                .push(number);
        }
        sheet.band(&outer, ends, levels[0]);
        for (parent, walk) in inner
            .iter()
            .enumerate()
            .filter(|(_, walk)| !walk.is_empty())
        {
            if let Some(&level) = levels.get(steps[parent].depth + 1) {
                // A gap keeps the walks of neighbouring steps apart.
                let [left, right] = sheet.slots[parent];
                let gap = (0.15 * (right - left) / walk.len() as f64).min(0.5);
                sheet.band(walk, [left + gap, right - gap], level);
            }
        }
        let mut labels = Labels::around(page, &sheet.marks);
        sheet.name_steps(&outer, levels[0], &mut labels);
        sheet.name_bars(&levels, &mut labels);
        for (depth, level) in levels.iter().enumerate().skip(1) {
            let name = format!("inner walks at depth {depth}");
            labels.centre([0.0, level.bar_top - ROW / 2.0], &name, Ink::Faint);
        }
        let shapes = [sheet.shapes, sheet.marks, labels.placed].concat();
        Drawing { page, shapes }
    }

    pub(crate) fn key(self) -> Key {
        let bars = match self.costs.measure {
            Measure::Terms => "the terms in the basis after it".into(),
            measure => format!("its share of the {}", measure.noun()),
        };
        let mut caption =
            format!("Each block is a cone, one basis. The bar over a step shows {bars}.");
        if self.trace.steps().iter().any(|step| step.depth > 0) {
            caption += " Its inner walk lies under it, with bars of its own.";
        }
        if self.trace.conversions().count() < self.trace.steps().len() {
            caption += " An idle step has no bar.";
        }
        if self
            .trace
            .events()
            .iter()
            .any(|event| event.kind == Kind::Fallback)
        {
            caption += " Buchberger's algorithm did the rest, and has no bar.";
        }
        let mut key = Key {
            title: "The cones along the path: from start to target".into(),
            caption,
            legend: Vec::new(),
        };
        key.explain(Sample::Area(Ink::Here), "here");
        key.explain(Sample::Area(Ink::Passed(1)), "passed");
        key.explain(Sample::Area(Ink::Other(3)), "to come");
        key.explain(Sample::Area(Ink::Target), "target");
        key.explain(Sample::Area(Ink::Faint), "cost");
        key.explain(Sample::Line(Ink::Wall), "wall ahead");
        key
    }
}
