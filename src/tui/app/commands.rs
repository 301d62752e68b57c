//! What each action does, and what the answers to its dialogs do.

use super::{App, Confirmed, Dialog, Purpose, Screen};
use crate::algebra::{Error, Ideal, Order, Result, invalid};
use crate::engine;
use crate::formats::examples::recommended_method;
use crate::formats::read::spelling::{read_order_for, read_weight};
use crate::formats::write::export::{Language, write_ideal};
use crate::formats::write::print::Printer;
use crate::formats::write::report;
use crate::options::{Arithmetic, Method, Options};
use crate::picture::{Camera, Chart};
use crate::session::disk::Existing;
use crate::session::{Opened, Session};
use crate::trace::Kind;
use crate::tui::dialogs::{CommandList, Content, LessonList, MethodChoice, Prompt, Viewer};
use crate::tui::explorer::{Explorer, Focus, Move, View};
use crate::tui::keys::Action;
use crate::tui::screens::{Comparison, Editor, Pick, Solving};
use crate::tui::tour::LESSONS;

pub(super) const BRANCH_KEPT: &str =
    "The rest of the earlier walk is kept as a branch: u goes back to it.";

impl App {
    pub(super) fn prompt(
        &mut self,
        purpose: Purpose,
        title: &'static str,
        hint: impl Into<String>,
        offer: &str,
    ) {
        self.dialog = Some(Dialog::Prompt(
            purpose,
            Prompt::new(title, hint, offer).into(),
        ));
    }

    pub(super) fn explorer_of(&self, session: Session) -> Explorer {
        let printer = Printer::new(&session.ideal.variables, self.launch.appearance.style());
        Explorer::new(session, printer, self.launch.limits)
    }

    /// An example with the method that it recommends, unless the user has named one.
    fn recommending(&self, ideal: Ideal) -> Opened {
        let method = recommended_method(&ideal).filter(|_| !self.launch.method_given);
        let mut opened = Opened::ideal(ideal, Vec::new());
        opened.session.options.method = method.unwrap_or_default();
        opened
    }

    /// Closes all screens, and shows this.
    pub(crate) fn replace(
        &mut self,
        Opened {
            mut session,
            is_session,
            notices,
            ..
        }: Opened,
    ) {
        let wrong_degrees = self
            .launch
            .options
            .validate(session.ideal.variables.len())
            .is_err();
        let own_method = Some(session.options.method).filter(|&method| method != Method::Auto);
        if !is_session {
            session.options = if wrong_degrees {
                Options::new(self.launch.options.method)
            } else {
                self.launch.options.clone()
            };
        }
        session.options.method = own_method.unwrap_or(session.options.method);
        let mut explorer = self.explorer_of(session);
        explorer.replayed = is_session;
        explorer.awaits_questions = self.launch.predict;
        if explorer.trace().events().is_empty() {
            if is_session || self.launch.method_given || own_method.is_some() {
                explorer.start();
            } else {
                explorer.start_suitable_walk();
            }
        }
        self.message = (!notices.is_empty()).then(|| format!("Note: {}.", notices.join("; ")));
        self.screens = vec![Screen::Explorer(explorer.into())];
        self.tour = None;
    }

    /// Does it, but asks first if something would be lost.
    pub(super) fn ask_before(&mut self, confirmed: Confirmed) {
        let (verb, kept) = match confirmed {
            Confirmed::Leave => ("Leave", self.screens.len().saturating_sub(1)),
            Confirmed::Quit => ("Quit", 0),
            _ => ("Open the other ideal", 0),
        };
        let stake = self.screens[kept..].iter().find_map(|screen| match screen {
            Screen::Explorer(explorer) => explorer.unsaved_work(),
            Screen::Editor(editor) => (editor.is_changed()
                && !matches!(confirmed, Confirmed::Replace(_)))
            .then_some("what you typed"),
            _ => None,
        });
        match stake {
            Some(stake) => {
                self.dialog = Some(Dialog::Confirm(
                    format!("{verb} and lose {stake}? It is not saved."),
                    confirmed,
                ))
            }
            None => self.carry_out(confirmed),
        }
    }

    pub(super) fn carry_out(&mut self, confirmed: Confirmed) {
        match confirmed {
            Confirmed::Quit if self.quitting => self.file_job = None,
            Confirmed::Quit => self.quitting = true,
            Confirmed::Leave => self.screens.truncate(self.screens.len().max(2) - 1),
            Confirmed::Replace(opened) => self.replace(*opened),
            Confirmed::Overwrite(purpose, path) => self.write(purpose, path, Existing::Replace),
        }
    }

    pub(super) fn command(&mut self, action: Action) {
        if let Some(number) = self.lesson_for(action) {
            return self.go_to_lesson(number);
        }
        let is_inner = self.screens.len() > 1;
        match (action, self.screens.last_mut()) {
            (Action::Quit, _) => self.ask_before(Confirmed::Quit),
            (Action::Tour, _) => {
                self.dialog = Some(Dialog::Lessons(LessonList {
                    titles: LESSONS.iter().map(|lesson| lesson.title).collect(),
                    selected: self.tour.as_ref().map_or(0, |tour| tour.number),
                }))
            }
            (Action::Commands, Some(Screen::Explorer(_))) => {
                self.dialog = Some(Dialog::Commands(CommandList::default()))
            }
            (Action::Help | Action::Commands, _) => {
                self.dialog = Some(Dialog::Viewer(Viewer::help()))
            }
            (Action::Glossary, _) => {
                self.dialog = Some(Dialog::Viewer(Viewer::glossary(&self.words_shown())))
            }
            (Action::Escape, Some(Screen::Explorer(explorer)))
                if explorer.arrangement.focus != Focus::default() && explorer.run.is_none() =>
            {
                explorer.arrangement.focus = Focus::default();
            }
            (Action::Escape, _) if self.file_job.is_some() => self
                .file_job
                .iter()
                .for_each(|file_job| file_job.job.stop()),
            (Action::Escape, Some(Screen::Explorer(explorer)))
                if explorer.arrangement.full_screen && explorer.run.is_none() =>
            {
                explorer.arrangement.full_screen = false
            }
            (Action::Escape | Action::StepOut, screen) => {
                let stopped = match screen.filter(|_| action == Action::Escape) {
                    Some(Screen::Explorer(explorer)) => explorer
                        .stop()
                        .then_some("Stopped. Going past the last step goes on."),
                    Some(Screen::Comparison(comparison)) => {
                        comparison.runs.stop().then_some("Stopped.")
                    }
                    Some(Screen::Ideas(ideas)) => ideas.runs.stop().then_some("Stopped."),
                    _ => None,
                };
                self.message = stopped.map(String::from);
                if stopped.is_none() && is_inner {
                    self.ask_before(Confirmed::Leave);
                }
            }
            (_, Some(Screen::Chooser(chooser))) => match chooser.act(action) {
                Some(Pick::Example(ideal)) => match self.launch.overrides.apply(*ideal) {
                    Ok(ideal) => {
                        self.ask_before(Confirmed::Replace(self.recommending(ideal).into()))
                    }
                    Err(error) => self.message = Some(error.to_string()),
                },
                Some(Pick::Tour) => self.go_to_lesson(0),
                Some(Pick::File(path)) => self.open(path),
                Some(Pick::Recovered(path)) => self.recover(path),
                Some(Pick::Editor) => self.screens.push(Screen::Editor(Editor::new(None).into())),
                Some(Pick::Path) => self.prompt(
                    Purpose::Open,
                    "Open",
                    "The path of an ideal or a session.",
                    "",
                ),
                None => {}
            },
            (Action::Method, Some(Screen::Comparison(comparison))) => {
                let choice = MethodChoice::new(&comparison.options(), &comparison.runs.ideal, None);
                self.dialog = Some(Dialog::Method(choice));
            }
            (Action::Open, Some(Screen::Comparison(comparison))) => {
                let explorer = comparison
                    .session()
                    .map(|session| self.explorer_of(session));
                self.screens
                    .extend(explorer.map(|explorer| Screen::Explorer(explorer.into())));
            }
            (_, Some(Screen::Comparison(comparison))) => comparison.act(action),
            (_, Some(Screen::Ideas(_))) => self.act_on_ideas(action),
            (_, Some(Screen::Weights(weights))) => weights.act(action),
            (Action::WalkTo, Some(Screen::Solving(solving))) => {
                let offer = solving.offer();
                self.prompt(
                    Purpose::Equations,
                    "Where",
                    "Equations to add, such as x=1, y=2. Leave it empty for none.",
                    &offer,
                );
            }
            (_, Some(Screen::Solving(solving))) => solving.act(action),
            _ => {
                self.message = self
                    .explore(action)
                    .err()
                    .map(|error| error.to_string())
                    .or(self.message.take())
            }
        }
    }

    fn explore(&mut self, action: Action) -> Result<()> {
        let Some(Screen::Explorer(explorer)) = self.screens.last_mut() else {
            return Ok(());
        };
        let ideal = explorer.ideal().clone();
        let limits = explorer.limits;
        let style = explorer.printer.style;
        match action {
            Action::NextPhase => explorer.request_move(Move::NextPhase),
            Action::NextStep => explorer.request_move(Move::NextStep),
            Action::End => explorer.request_move(Move::End),
            Action::PreviousPhase | Action::PreviousStep => {
                explorer.back(action == Action::PreviousStep)
            }
            Action::Start => {
                explorer.halt();
                explorer.go(0);
            }
            Action::Auto => explorer.toggle_auto(),
            Action::Faster | Action::Slower => {
                explorer.change_speed(if action == Action::Faster { 1 } else { -1 });
                self.message = explorer
                    .auto
                    .is_none()
                    .then(|| format!("Auto-run will go at {}.", explorer.pace()));
            }
            Action::Redundant => {
                explorer.arrangement.redundant ^= true;
                explorer.arrangement.focus = Focus::Cone;
                explorer.arrangement.selected[Focus::Cone as usize] = None;
            }
            Action::Staircase => explorer.swap_staircase(),
            Action::NextView => explorer.next_view(),
            Action::FullScreen => explorer.arrangement.full_screen ^= true,
            Action::ZoomIn | Action::ZoomOut | Action::Pan(..) | Action::Follow | Action::Whole => {
                // These keys are the fan's, and bring it up if another view is shown.
                explorer.choose_view(View::Fan);
                explorer.canvas.act(action)
            }
            Action::Method => {
                let steered = explorer.origin().ok().map(|_| explorer.is_steered());
                let choice = MethodChoice::new(explorer.options(), &ideal, steered);
                self.dialog = Some(Dialog::Method(choice));
            }
            Action::QuickRoute => {
                let options = Options {
                    method: Method::Auto,
                    ..explorer.options().clone()
                };
                self.use_method(options, false);
                self.explorer()
                    .into_iter()
                    .for_each(|explorer| explorer.request_move(Move::End));
            }
            Action::Branch => {
                let others = explorer
                    .switch_branch()
                    .ok_or_else(|| Error::input("There is no other branch."))?;
                self.message = Some(format!(
                    "This is the branch that you left. There are {} in all; u goes round them.",
                    others + 1
                ));
            }
            Action::Compare => {
                // Integers are affordable if the result is known and its coefficients are short.
                let bits = explorer
                    .trace()
                    .finish()
                    .and_then(|finish| finish.size?.bits);
                let was_modular = explorer
                    .trace()
                    .events()
                    .iter()
                    .any(|event| matches!(event.kind, Kind::Method { modular: true, .. }));
                let modular =
                    bits.map_or(was_modular || explorer.run.is_some(), |bits| bits > 2000);
                explorer.canvas.stop();
                let arithmetic = if modular {
                    Arithmetic::Modular
                } else {
                    Arithmetic::Exact
                };
                let options = Options {
                    arithmetic,
                    ..explorer.options().clone()
                };
                let comparison = Comparison::new(&ideal, &options, limits);
                self.screens.push(Screen::Comparison(comparison.into()));
            }
            Action::Solve => {
                explorer.halt();
                explorer.canvas.stop();
                let solving = Solving::new(ideal, explorer.printer.clone(), limits);
                self.screens.push(Screen::Solving(solving.into()));
            }
            Action::Info => {
                let shown = explorer
                    .derived
                    .basis
                    .as_ref()
                    .map(|(basis, _)| basis.iter().map(|p| p.degree()).max().unwrap_or(0));
                self.dialog = Some(Dialog::Viewer(Viewer::later(
                    "The ideal",
                    limits,
                    move |control| {
                        let mut facts =
                            report::facts(&ideal, &engine::info(&ideal, &control.cancel)?, style);
                        let reached = facts
                            .iter_mut()
                            .find(|(heading, _)| heading == "degree reached");
                        reached
                            .zip(shown)
                            .into_iter()
                            .for_each(|((_, fact), degree)| {
                                *fact += &format!(", and {degree} in the basis shown")
                            });
                        Ok(Content::Facts(facts))
                    },
                )));
            }
            Action::Edit => {
                // The same method goes on under the new orders, unless the size of the ideal chose it.
                self.launch.options = explorer.session.options.clone();
                self.screens.push(Screen::Editor(
                    Editor::new(Some(&write_ideal(&ideal, Language::Text)?)).into(),
                ));
            }
            Action::Browse => self.screens.push(Screen::Chooser(self.launch.chooser())),
            Action::Slice if ideal.variables.len() < 4 => {
                invalid!("With fewer than four variables the picture is the whole fan.");
            }
            Action::Slice => {
                let unit = |index: usize| {
                    (0..ideal.variables.len())
                        .map(|i| {
                            if i == index || i > index && index == 2 {
                                "1"
                            } else {
                                "0"
                            }
                        })
                        .collect::<Vec<_>>()
                        .join(",")
                };
                self.prompt(
                    Purpose::Slice,
                    "Slice",
                    "Three weights that span the plane. Leave it empty to follow the legs again.",
                    &[0, 1, 2].map(unit).join(" / "),
                );
            }
            Action::WalkTo => {
                explorer.origin()?;
                self.prompt(
                    Purpose::WalkTo,
                    "Walk to",
                    "A weight such as 1,2,3, or an order such as grevlex, weights:3,2,2:lex or \
                     eliminate:x.",
                    "",
                );
            }
            Action::Divide => {
                explorer.whole_basis()?;
                self.prompt(
                    Purpose::Divide,
                    "Divide by the basis shown",
                    format!("A polynomial in {}.", report::ring(&ideal)),
                    "",
                );
            }
            Action::Predict => {
                explorer.awaits_questions = true;
                self.begin_predicting();
            }
            Action::Ideas => self.open_ideas(),
            Action::Copy => self.copy()?,
            Action::WriteBasis => self.offer_basis()?,
            Action::Save => self.offer_path(Purpose::Save, None),
            Action::Export => self.offer_path(Purpose::Export, None),
            Action::Handout => self.offer_path(Purpose::Handout, None),
            Action::StepInto => self.step_into()?,
            _ => self.point(action)?,
        }
        Ok(())
    }

    pub(super) fn use_method(&mut self, options: Options, from_here: bool) {
        match self.screens.last_mut() {
            Some(Screen::Comparison(comparison)) => comparison.add(options),
            Some(Screen::Ideas(ideas)) => ideas.add(options),
            Some(Screen::Explorer(explorer)) if from_here => {
                let outcome = explorer.go_on(options, explorer.ideal().to.clone(), None);
                self.message = outcome.map_or_else(
                    |error| Some(error.to_string()),
                    |branched| branched.then(|| BRANCH_KEPT.into()),
                );
            }
            Some(Screen::Explorer(explorer)) => {
                self.message = explorer.unsaved_work().map(|_| BRANCH_KEPT.into());
                explorer.restart(options);
            }
            _ => {}
        }
    }

    /// Acts on the answer to a prompt, which stays open on an error.
    pub(super) fn use_answer(&mut self, purpose: Purpose, text: &str) -> Result<()> {
        if let (Purpose::Equations, Some(Screen::Solving(solving))) =
            (purpose, self.screens.last_mut())
        {
            return solving.set_equations(text);
        }
        match (purpose, self.explorer()) {
            (Purpose::Slice, Some(explorer)) => {
                explorer.arrangement.slice = Some(text)
                    .filter(|text| !text.is_empty())
                    .map(|text| Chart::typed(text, explorer.ideal().variables.len()))
                    .transpose()?;
                explorer.canvas.camera = Camera::Follow;
                explorer.choose_view(View::Fan);
            }
            _ if text.is_empty() => invalid!("Type an answer, or press Esc."),
            (Purpose::WalkTo, Some(explorer)) => {
                // The caption follows the walk again, and not the chosen wall.
                explorer.arrangement.focus = Focus::default();
                let ideal = explorer.ideal();
                let is_weight = !text.starts_with(char::is_alphabetic);
                let target = if is_weight {
                    Order::weighted(read_weight(text)?, &ideal.to)?
                } else {
                    read_order_for(text, ideal)?
                };
                if !target.rows()[0].is_admissible() {
                    invalid!("A weight needs a positive entry.");
                }
                let branched = explorer.go_on(
                    Options {
                        method: Method::Standard,
                        ..explorer.steering_options()
                    },
                    target,
                    None,
                )?;
                explorer.request_move(Move::End);
                self.message = branched.then(|| BRANCH_KEPT.into());
            }
            (Purpose::Divide, _) => self.divide(text)?,
            (Purpose::Export, _) if super::files::medium(text.as_ref()).is_none() => {
                invalid!("End the name with .svg, .png, .tex or .tikz.");
            }
            (Purpose::Handout, _) if super::files::markup(text.as_ref()).is_none() => {
                invalid!("End the name with .tex or .md.");
            }
            (Purpose::Open, _) => self.open(super::files::path_of(text)),
            _ => self.write(purpose, super::files::path_of(text), Existing::Keep),
        }
        Ok(())
    }
}
