//! Choosing a method and its settings.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use crate::algebra::{Ideal, Result};
use crate::formats::write::brief::fit;
use crate::options::{Choice, Method, MethodSetting as Own, Options};
use crate::tui::keys;
use crate::tui::pictures::Pictures;
use crate::tui::screen::{Context, Input, Outcome, Screen, Status};
use crate::tui::theme::{self, BOLD, DIM, KEY, PLAIN, SELECTED};

/// A line under the list of methods.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    /// Of the two degrees of a perturbation, this is the start's.
    Own(Own),
    GoalDegree,
    FromHere,
    Conversion,
    Arithmetic,
}

type Answer = Box<dyn Fn(Options, bool, &mut Context) -> Result<()>>;

pub(crate) struct MethodChoice {
    options: Options,
    variables: usize,
    rational: bool,
    /// `None` if there is no basis at the cursor to go on from.
    from_here: Option<bool>,
    /// The setting that ← and → change.
    active: usize,
    answer: Answer,
}

fn group(method: Method) -> &'static str {
    if Method::MAIN_WALKS.contains(&method) {
        "The five walks, of which the last comes in two forms"
    } else if method.is_walk() {
        "Other walks"
    } else {
        "Methods that do not walk"
    }
}

/// Turns a choice by some places, and gives its name and its help.
fn turn<C: Choice>(choice: &mut C, by: isize) -> (String, &'static str) {
    let index = C::ALL.iter().position(|other| other == choice).unwrap_or(0) + C::ALL.len();
    *choice = C::ALL[index.saturating_add_signed(by) % C::ALL.len()];
    (choice.name().into(), choice.about())
}

impl MethodChoice {
    /// `answer` is given the screen that has opened the dialog, the options, and whether to go on from the cursor.
    pub(crate) fn new<S: Screen>(
        options: &Options,
        ideal: &Ideal,
        from_here: Option<bool>,
        answer: fn(&mut S, Options, bool, &mut Context) -> Result<()>,
    ) -> Self {
        Self {
            options: options.clone(),
            variables: ideal.variables.len(),
            rational: ideal.field.is_rational(),
            from_here,
            active: 0,
            answer: Box::new(move |options, from_here, context| {
                context.with(|screen, context| answer(screen, options, from_here, context))
            }),
        }
    }

    fn index(&self) -> usize {
        let is_chosen = |&method: &Method| method == self.options.method;
        Method::ALL.iter().position(is_chosen).unwrap_or(0)
    }

    fn settings(&self) -> Vec<Setting> {
        let mut settings = Vec::new();
        for &own in self.options.method.settings() {
            settings.push(Setting::Own(own));
            settings.extend((own == Own::Degrees).then_some(Setting::GoalDegree));
        }
        settings.extend(self.from_here.map(|_| Setting::FromHere));
        settings.extend(self.rational.then_some(Setting::Arithmetic));
        settings.extend(self.options.method.is_walk().then_some(Setting::Conversion));
        settings
    }

    /// Turns a setting by some places, perhaps none, and gives its name, its value and its help.
    fn turn(&mut self, setting: Setting, by: isize) -> (&'static str, (String, &'static str)) {
        let n = self.variables;
        let options = &mut self.options;
        let usual = n.max(2) - 1;
        let degree = |degree: usize| (degree + n - 1).saturating_add_signed(by) % n + 1;
        let flip = |flag: &mut bool, names: [&str; 2], about| {
            *flag ^= by != 0;
            (names[usize::from(*flag)].to_string(), about)
        };
        let (start, goal) = options.degrees.unwrap_or((usual, usual));
        let mut degrees = |pair: (usize, usize), shown: usize| {
            options.degrees = Some(pair).filter(|&pair| pair != (usual, usual));
            (shown.to_string(), "The rows of the order that are used")
        };
        match setting {
            Setting::Own(Own::Degrees) => (
                "start degree",
                degrees((degree(start), goal), degree(start)),
            ),
            Setting::GoalDegree => ("goal degree", degrees((start, degree(goal)), degree(goal))),
            Setting::Own(Own::FirstDegree) => {
                let first = degree(options.first_degree.unwrap_or(usual));
                options.first_degree = Some(first).filter(|&first| first != usual);
                (
                    "first degree",
                    (first.to_string(), "The perturbation that is tried first"),
                )
            }
            Setting::FromHere => (
                "begin",
                flip(
                    self.from_here.get_or_insert(false),
                    ["at the start", "here"],
                    "From the generators, or the basis shown",
                ),
            ),
            Setting::Own(Own::PerturbStart) => (
                "start",
                flip(
                    &mut options.perturb_start,
                    ["as it is", "perturbed"],
                    "Perturb it if it lies on a wall",
                ),
            ),
            Setting::Own(Own::KeepOrder) => (
                "end at",
                flip(
                    &mut options.keep_order,
                    ["the target", "its own order"],
                    "Whether a walk follows",
                ),
            ),
            Setting::Own(Own::Seed) => {
                options.seed = options.seed.saturating_add_signed(by as i64);
                (
                    "seed",
                    (
                        options.seed.to_string(),
                        "The same seed gives the same path",
                    ),
                )
            }
            Setting::Own(Own::Homogenise) => (
                "generators",
                flip(
                    &mut options.homogenise,
                    ["as they are", "homogenised"],
                    "With one more variable, degrees never fall",
                ),
            ),
            Setting::Own(Own::Fallback) => ("after a miss", turn(&mut options.fallback, by)),
            Setting::Own(Own::Recursion) => ("recursion", turn(&mut options.recursion, by)),
            Setting::Own(Own::Criteria) => ("criteria", turn(&mut options.criteria, by)),
            Setting::Own(Own::Selection) => ("selection", turn(&mut options.selection, by)),
            Setting::Own(Own::Variant) => ("variant", turn(&mut options.variant, by)),
            Setting::Conversion => ("each step", turn(&mut options.conversion, by)),
            Setting::Arithmetic => ("arithmetic", turn(&mut options.arithmetic, by)),
        }
    }
}

impl Screen for MethodChoice {
    fn handle(&mut self, input: Input, context: &mut Context) -> Result<Outcome> {
        let Input::Key(key, _) = input else {
            return Ok(Outcome::Ignored);
        };
        let settings = self.settings();
        let count = settings.len().max(1);
        match (keys::arrow(key), settings.get(self.active)) {
            ("Esc" | "q", _) => return Ok(Outcome::Close),
            ("Enter", _) => {
                (self.answer)(self.options.clone(), self.from_here == Some(true), context)?;
                return Ok(Outcome::Close);
            }
            ("Tab", _) => self.active = (self.active + 1) % count,
            ("Shift-Tab", _) => self.active = (self.active + count - 1) % count,
            ("→", Some(&setting)) => drop(self.turn(setting, 1)),
            ("←", Some(&setting)) => drop(self.turn(setting, -1)),
            _ => {
                if let Some(index) = keys::moved(self.index(), Method::ALL.len(), key) {
                    self.options.method = Method::ALL[index];
                    self.active = 0;
                }
            }
        }
        Ok(Outcome::Handled)
    }

    fn status(&self) -> Status {
        Status::DIALOG
    }

    fn draw(&mut self, buffer: &mut Buffer, _: Rect, _: &mut Pictures) {
        let settings = self.settings();
        let count = Method::ALL.len();
        let inside = theme::popup(
            buffer,
            (90, count as u16 + 13),
            "Method",
            "↑ ↓ method · Tab setting · ← → change · Enter runs",
        );
        let settings_height = (settings.len() as u16).min(inside.height / 3);
        let [above, between, below] =
            Layout::vertical([Fill(1), Length(1), Length(settings_height)]).areas(inside);
        let row = |&method: &Method| {
            let (name, about) = if method == self.options.method {
                (SELECTED, PLAIN)
            } else {
                (BOLD, DIM)
            };
            let spans = vec![
                Span::raw(" "),
                Span::styled(format!(" {method:13}"), name),
                Span::styled(format!(" {}", method.about()), about),
            ];
            (group(method), Line::from(spans))
        };
        let (methods, has_more) =
            theme::grouped(Method::ALL.iter().map(row), self.index(), above.height);
        theme::lines(buffer, above, methods);
        theme::lines(
            buffer,
            between,
            has_more.then(|| Line::styled("↓ more", DIM).right_aligned()),
        );
        let rows = theme::window(self.active, settings.len(), below.height).map(|row| {
            let (name, (value, about)) = self.turn(settings[row], 0);
            let about = fit(about, usize::from(below.width).saturating_sub(33));
            let value = if row == self.active {
                Span::styled(format!("{:18}", format!("← {value} →")), KEY)
            } else {
                Span::raw(format!("  {value:16}"))
            };
            Line::from(vec![
                Span::raw(format!(" {name:13}")),
                value,
                Span::styled(format!(" {about}"), DIM),
            ])
        });
        theme::lines(buffer, below, rows.collect::<Vec<_>>());
    }
}
