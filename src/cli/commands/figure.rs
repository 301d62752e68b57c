//! `figure`: the picture for a slide.

use std::io::{IsTerminal, Write};

use anyhow::{Context, bail};
use clap::{Args, ValueEnum};

use super::run;
use crate::algebra::Error;
use crate::cli::arguments::{Input, Plan};
use crate::cli::console;
use crate::control::Control;
use crate::engine::recompute::StepRecomputation;
use crate::explain::State;
use crate::picture::figure::title;
use crate::picture::{
    Camera, Chart, FAN_BUDGET, Margins, Medium, Sketch, Slide, Strip, Subject, Tiles,
};
use crate::session::Session;
use crate::trace::Costs;

#[derive(Args)]
pub(super) struct Arguments {
    /// The format of the figure
    #[arg(long, value_name = "F", default_value = "svg")]
    format: Medium,
    /// What to draw
    #[arg(long, value_name = "V", default_value = "fan")]
    view: View,
    /// Draw the walk as it reaches the wall of this step [default: its end]
    #[arg(long, value_name = "N")]
    step: Option<usize>,
    /// Magnify the step until it is apart from its neighbours
    #[arg(long, requires = "step")]
    zoom: bool,
    /// The slice through three weights, as in 1,0,0,0/0,1,0,0/0,0,1,1
    #[arg(long, value_name = "A/B/C")]
    slice: Option<String>,
    /// The most cones with which to fill the picture
    #[arg(long, value_name = "N", default_value_t = FAN_BUDGET)]
    max_cones: usize,
    #[command(flatten)]
    plan: Plan,
    #[command(flatten)]
    input: Input,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum View {
    /// The Gröbner fan, or for four or more variables a slice of it
    Fan,
    /// The cones along the path, with the cost of each step
    Strip,
    /// The margin of each boundary of the cone against t
    Margins,
}

/// The state of the walk at an event, with its polynomials computed again if need be.
fn state(session: &Session, index: usize, control: &Control) -> Result<Option<State>, Error> {
    let Session { ideal, trace, .. } = session;
    let detail = |number: usize| match trace.detail(&trace.steps()[number]) {
        Some(detail) => Ok(detail),
        None => StepRecomputation::new(ideal, trace, number).quick(control),
    };
    let detail = trace.step_of(index).map(detail).transpose()?;
    State::computed(ideal, trace, index, detail.as_ref(), control)
}

fn fan(
    arguments: &Arguments,
    session: &Session,
    index: usize,
    slice: Option<Chart>,
    title: &str,
) -> anyhow::Result<Slide> {
    let Session { ideal, trace, .. } = session;
    let sketch = Sketch::at(ideal, trace, index);
    let mut subject = Subject::new(ideal, sketch, slice)
        .context("an ideal in one variable has no fan to draw")?;
    let camera = if arguments.zoom {
        Camera::Follow
    } else {
        Camera::Whole
    };
    let slide = console::watched(arguments.input.resources.limits(), |control| {
        if let Some(state) = state(session, index, control)?
            && let Some(basis) = &state.basis
        {
            subject
                .sketch
                .add_cone(basis, &state.boundaries, state.is_finished);
        }
        let tiles = Tiles::within(
            i64::MAX,
            ideal,
            &subject.search(arguments.max_cones),
            control,
        )?;
        subject.slide(title, &tiles, &camera, control)
    });
    Ok(slide?)
}

pub(super) fn main(arguments: &Arguments) -> anyhow::Result<()> {
    if arguments.format == Medium::Png && std::io::stdout().is_terminal() {
        bail!("a PNG is not text; send it to a file, as in `> figure.png`");
    }
    let mut opened = arguments.input.open_for(&arguments.plan)?;
    let n = opened.session.ideal.variables.len();
    let slice = arguments.slice.as_ref().map(|text| Chart::typed(text, n));
    let slice = slice.transpose().context("--slice")?;
    let basis = run::complete_to_show(
        &mut opened,
        &arguments.plan,
        arguments.input.resources.limits(),
    )?;
    let Session { ideal, trace, .. } = &opened.session;
    let count = trace.steps().len();
    let index = match arguments.step {
        None => trace.events().len().saturating_sub(1),
        Some(step) if (1..=count).contains(&step) => trace.steps()[step - 1].wall,
        Some(step) => bail!("--step: there is no step {step}; the walk has {count}"),
    };
    let title = title(ideal, trace, basis.method);
    let slide = match arguments.view {
        View::Fan => fan(arguments, &opened.session, index, slice, &title)?,
        View::Margins => {
            let limits = arguments.input.resources.limits();
            let state = console::watched(limits, |control| state(&opened.session, index, control))?;
            let state = state.context("this run has no reduced basis to draw")?;
            let margins = Margins {
                boundaries: &state.boundaries,
                course: &state.course,
                picked: None,
                progress: 1.0,
            };
            margins.slide(&title)
        }
        View::Strip => {
            let costs = &Costs::of(trace);
            Strip {
                trace,
                costs,
                index,
            }
            .slide(&title)
        }
    };
    let bytes = slide.write(arguments.format)?;
    std::io::stdout()
        .write_all(&bytes)
        .context("cannot write the figure")
}
