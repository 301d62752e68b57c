//! The columns of a comparison, for the screen and for every format of `compare`.

use super::brief::percent;
use super::print::{duration, quantity};
use crate::algebra::Error;
use crate::engine::questions::compare::MethodRun;

/// What stands in one column for one run.
pub(crate) enum Cell {
    Empty,
    Count(u64),
    Work(u64),
    Seconds(f64),
    Bytes(u64),
    Share(f64),
}

impl Cell {
    fn count(count: usize) -> Self {
        Self::Count(count as u64)
    }

    pub(crate) fn for_readers(&self) -> String {
        match *self {
            Self::Empty | Self::Work(0) => String::new(),
            Self::Count(count) => count.to_string(),
            Self::Work(work) => quantity(work),
            Self::Seconds(seconds) => duration(seconds),
            Self::Bytes(bytes) => format!("{} MB", bytes.div_ceil(1 << 20)),
            Self::Share(share) => percent(share),
        }
    }

    pub(crate) fn for_programs(&self) -> String {
        match *self {
            Self::Empty => String::new(),
            Self::Count(count) | Self::Work(count) | Self::Bytes(count) => count.to_string(),
            Self::Seconds(number) | Self::Share(number) => format!("{number:.6}"),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Column {
    /// Its name in CSV.
    pub key: &'static str,
    /// What stands over it in a table for readers.
    pub heading: &'static str,
    pub cell: fn(&MethodRun) -> Cell,
}

const fn column(key: &'static str, heading: &'static str, cell: fn(&MethodRun) -> Cell) -> Column {
    Column { key, heading, cell }
}

fn of_walk(run: &MethodRun, cell: Cell) -> Cell {
    if run.summary.steps > 0 {
        cell
    } else {
        Cell::Empty
    }
}

fn seconds<const PART: usize>(run: &MethodRun) -> Cell {
    Cell::Seconds(run.summary.seconds[PART])
}

fn work<const PART: usize>(run: &MethodRun) -> Cell {
    Cell::Work(run.summary.work[PART].all)
}

pub(crate) const TOTAL_WORK: Column = column("total_work", "total work", |run| {
    Cell::Work(run.summary.total().all)
});
pub(crate) const TIME: Column = column("time", "time", |run| Cell::Seconds(run.seconds));
pub(crate) const MEMORY: Column =
    column("peak_memory", "memory", |run| Cell::Bytes(run.peak_memory));
pub(crate) const STEPS: Column = column("steps", "steps", |run| Cell::count(run.summary.steps));
pub(crate) const IDLE: Column = column("idle", "idle", |run| {
    of_walk(
        run,
        Cell::count(run.summary.steps - run.summary.conversions),
    )
});
pub(crate) const TOP_STEP: Column = column("top_step", "top step", |run| {
    of_walk(run, Cell::Share(run.summary.top_share))
});
pub(crate) const FORM: Column = column("longest_converted", "form", |run| {
    of_walk(run, Cell::count(run.summary.longest_converted))
});

pub(crate) const WORK_BY_PART: [Column; 6] = [
    column("start_work", "start", work::<0>),
    column("wall_work", "wall", work::<1>),
    column("convert_work", "convert", work::<2>),
    column("lift_work", "lift", work::<3>),
    column("reduce_work", "reduce", work::<4>),
    column("other_work", "other", work::<5>),
];

pub(crate) const SIZES: [Column; 2] = [
    column("basis", "terms", |run| {
        Cell::count(run.summary.largest_basis)
    }),
    column("digits", "digits", |run| Cell::Count(run.summary.digits)),
];

pub(crate) const PAIRS: [Column; 3] = [
    column("pairs", "pairs", |run| {
        run.summary
            .tally
            .map_or(Cell::Empty, |tally| Cell::Count(tally.made))
    }),
    column("dropped", "dropped", |run| {
        run.summary
            .tally
            .map_or(Cell::Empty, |tally| Cell::Count(tally.dropped))
    }),
    column("zero", "to zero", |run| {
        run.summary
            .tally
            .map_or(Cell::Empty, |tally| Cell::Count(tally.zero))
    }),
];

/// The columns of a printed table, between the method and its result.
pub(crate) fn printed_columns() -> Vec<Column> {
    let first = [TOTAL_WORK, TIME, MEMORY, STEPS, IDLE];
    [&first[..], &WORK_BY_PART, &[TOP_STEP, FORM], &SIZES, &PAIRS].concat()
}

/// The columns of CSV between the method and its result, and those after that. Programs read them by their places.
pub(crate) fn csv_columns() -> [Vec<Column>; 2] {
    let key = |key, cell| column(key, "", cell);
    let first = [
        STEPS,
        TIME,
        key("start", seconds::<0>),
        key("wall", seconds::<1>),
        key("initial", seconds::<2>),
        key("convert", seconds::<3>),
        key("lift", seconds::<4>),
        key("reduce", seconds::<5>),
        key("other", seconds::<6>),
        key("form", |run| Cell::count(run.summary.longest_form)),
    ];
    let work = key("work", |run| Cell::Work(run.summary.after_start()));
    [
        [&first[..], &SIZES, &PAIRS].concat(),
        [
            &[work, TOTAL_WORK][..],
            &WORK_BY_PART,
            &[IDLE, TOP_STEP, FORM, MEMORY],
        ]
        .concat(),
    ]
}

/// What came of one method, in a word or three.
pub(crate) fn result(entry: &MethodRun, agrees: Option<bool>) -> &'static str {
    match (&entry.outcome, agrees) {
        (Ok(_), Some(false)) => "DIFFERS",
        (Ok(_), _) => "agrees",
        (Err(Error::NotApplicable(_)), _) => "does not apply",
        (Err(_), _) => "stopped",
    }
}
