//! Choosing a method and its settings.

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Layout;
use ratatui::text::{Line, Span};

use super::Reply;
use crate::algebra::Ideal;
use crate::formats::write::brief::fit;
use crate::options::{Choice, Method, MethodSetting as Own, Options};
use crate::tui::keys::{self, Action};
use crate::tui::theme::{self, BOLD, DIM, KEY, PLAIN, SELECTED};

/// A line under the list of methods.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    /// Of the two degrees of a perturbation, this is the start's.
    Own(Own),
    GoalDegree,
    FromHere,
    Arithmetic,
}

pub(crate) struct MethodChoice {
    options: Options,
    variables: usize,
    rational: bool,
    /// `None` if there is no basis at the cursor to go on from.
    from_here: Option<bool>,
    /// The setting that ← and → change.
    active: usize,
}

/// Turns a choice by some places, and gives its name and its help.
fn turn<C: Choice>(choice: &mut C, by: isize) -> (String, &'static str) {
    let index = C::ALL.iter().position(|other| other == choice).unwrap_or(0) + C::ALL.len();
    *choice = C::ALL[index.saturating_add_signed(by) % C::ALL.len()];
    (choice.name().into(), choice.about())
}

impl MethodChoice {
    pub(crate) fn new(options: &Options, ideal: &Ideal, from_here: Option<bool>) -> Self {
        Self {
            options: options.clone(),
            variables: ideal.variables.len(),
            rational: ideal.field.is_rational(),
            from_here,
            active: 0,
        }
    }

    fn settings(&self) -> Vec<Setting> {
        let mut settings = Vec::new();
        for &own in self.options.method.settings() {
            settings.push(Setting::Own(own));
            settings.extend((own == Own::Degrees).then_some(Setting::GoalDegree));
        }
        settings.extend(self.from_here.map(|_| Setting::FromHere));
        settings.extend(self.rational.then_some(Setting::Arithmetic));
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
            Setting::Arithmetic => ("arithmetic", turn(&mut options.arithmetic, by)),
        }
    }

    /// In the end gives the options, and whether to go on from the cursor.
    pub(crate) fn key(&mut self, key: KeyEvent) -> Reply<(Options, bool)> {
        let settings = self.settings();
        let index = Method::ALL
            .iter()
            .position(|&method| method == self.options.method)
            .unwrap_or(0);
        match keys::action(key) {
            Some(Action::Escape | Action::Quit) => return Reply::Closed,
            Some(Action::Open) => {
                return Reply::Done((self.options.clone(), self.from_here == Some(true)));
            }
            Some(Action::NextPanel) => self.active = (self.active + 1) % settings.len().max(1),
            Some(Action::PreviousPanel) => {
                self.active =
                    (self.active + settings.len().saturating_sub(1)) % settings.len().max(1)
            }
            Some(Action::NextPhase | Action::PreviousPhase) if !settings.is_empty() => {
                self.turn(
                    settings[self.active],
                    if matches!(key.code, KeyCode::Left | KeyCode::Char('h')) {
                        -1
                    } else {
                        1
                    },
                );
            }
            Some(action) => {
                if let Some(index) = keys::moved(index, Method::ALL.len(), action) {
                    self.options.method = Method::ALL[index];
                    self.active = 0;
                }
            }
            None => {}
        }
        Reply::Open
    }

    pub(crate) fn draw(&mut self, buffer: &mut Buffer) {
        let settings = self.settings();
        let count = Method::ALL.len();
        let inside = theme::popup(
            buffer,
            (90, count as u16 + 9),
            "Method",
            "↑ ↓ method · Tab setting · ← → change · Enter runs",
        );
        let [above, between, below] =
            Layout::vertical([Fill(1), Length(1), Length(6.min(inside.height / 3))]).areas(inside);
        let index = Method::ALL
            .iter()
            .position(|&method| method == self.options.method)
            .unwrap_or(0);
        let window = theme::window(index, count, above.height);
        let extent = Line::styled(format!("{} ", theme::extent(&window, count)), DIM);
        theme::lines(buffer, between, [extent.right_aligned()]);
        let methods = window.map(|row| {
            let method = Method::ALL[row];
            let chosen = row == index;
            Line::from(vec![
                Span::styled(
                    format!(" {method:13}"),
                    if chosen { SELECTED } else { BOLD },
                ),
                Span::styled(
                    format!(" {}", method.about()),
                    if chosen { PLAIN } else { DIM },
                ),
            ])
        });
        theme::lines(buffer, above, methods);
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
