//! Converting a basis from a program.

use super::arithmetic::unshared;
use super::{Basis, GroebnerCone, Request, run};
use crate::algebra::{Ideal, Polynomial, Result, Weight};
use crate::control::{Cancel, Control};
use crate::options::{Arithmetic, Options};
use crate::trace::{Event, Kind, Listener, SharedPolynomials, Silence, Verbosity};

/// One conversion of a walk.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The weight at which the basis was converted, as a primitive integer vector.
    pub weight: Weight,
    /// 0 in the outer walk, and one more in each walk on initial forms.
    pub depth: usize,
    /// The number of polynomials in the basis after the step.
    pub polynomials: usize,
    /// The number of their terms.
    pub terms: usize,
    /// The polynomials, if [`Observer::wants_detail`] or a session holds them.
    pub detail: Option<StepDetail>,
}

impl Step {
    pub(crate) fn new(weight: Weight, forms: Option<&SharedPolynomials>, reduced: &Event) -> Self {
        let size = reduced.size.unwrap_or_default();
        let detail = forms.zip(reduced.whole()).map(|(forms, basis)| StepDetail {
            variables: weight.len(),
            initial_forms: forms.clone(),
            basis: basis.clone(),
        });
        Self {
            weight,
            depth: reduced.depth,
            polynomials: size.count,
            terms: size.terms,
            detail,
        }
    }
}

/// The polynomials of a step, each with its leading term first.
///
/// ```
/// use gbwalk_tui::{Cancel, Ideal, Method, Observer, Options, Step, StepDetail, convert_observed};
///
/// struct Details(Vec<StepDetail>);
///
/// impl Observer for Details {
///     fn wants_detail(&self) -> bool {
///         true
///     }
///
///     fn step(&mut self, step: &Step) {
///         self.0.extend(step.detail.clone());
///     }
/// }
///
/// let ideal = Ideal::new(&["x", "y"], 0, &["y^2 - x + 1"])?;
/// let cancel = Cancel::new();
/// let mut details = Details(Vec::new());
/// convert_observed(&ideal, &Options::new(Method::Tran), &cancel, &mut details)?;
/// let step = &details.0[0];
/// assert_eq!(ideal.format(step.initial_forms().next().unwrap()), "y^2 - x");
/// assert_eq!(ideal.format(step.basis().next().unwrap()), "x - y^2 - 1");
/// assert_eq!(step.cone(&cancel)?.facets(), [[1, -2]]);
/// # Ok::<(), gbwalk_tui::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct StepDetail {
    variables: usize,
    initial_forms: SharedPolynomials,
    basis: SharedPolynomials,
}

impl StepDetail {
    /// The initial forms, at the step's weight, of the basis before the step.
    pub fn initial_forms(&self) -> impl Iterator<Item = &Polynomial> {
        unshared(&self.initial_forms)
    }

    /// The reduced basis after the step. In an inner walk it is that of an initial ideal.
    pub fn basis(&self) -> impl Iterator<Item = &Polynomial> {
        unshared(&self.basis)
    }

    /// The cone that the step has entered. Finding its facets takes linear programs.
    pub fn cone(&self, cancel: &Cancel) -> Result<GroebnerCone> {
        GroebnerCone::new(self.variables, self.basis.clone(), &Control::new(cancel))
    }
}

/// Follows a walk. Any `FnMut(&Step) + Send` is one.
pub trait Observer: Send {
    /// A step has ended. Inner steps end before the step that holds them.
    fn step(&mut self, step: &Step);

    /// The walk begins again, because a prime proved unlucky. The steps so far are void.
    ///
    /// This is rare. It happens only over Q, and never with [`Arithmetic::Exact`].
    fn restart(&mut self) {}

    /// Whether each step is to come with its [`StepDetail`].
    ///
    /// Primes know no rational coefficients on the way, so over Q the walk then runs with integers, which may be far slower.
    fn wants_detail(&self) -> bool {
        false
    }
}

impl<F: FnMut(&Step) + Send> Observer for F {
    fn step(&mut self, step: &Step) {
        self(step);
    }
}

/// Turns events into steps.
struct Steps<'o> {
    observer: &'o mut dyn Observer,
    /// The weight and the initial forms of each step under way.
    open: Vec<(Weight, Option<SharedPolynomials>)>,
    has_steps: bool,
}

impl Listener for Steps<'_> {
    fn verbosity(&self) -> Verbosity {
        if self.observer.wants_detail() {
            Verbosity::Polynomials
        } else {
            Verbosity::Summary
        }
    }

    fn can_retract_steps(&self) -> bool {
        false
    }

    fn receive(&mut self, event: Event) {
        match event.kind {
            Kind::Wall { weight, .. } => {
                self.has_steps = true;
                self.open.push((weight, None));
            }
            Kind::InitialForms => {
                if let Some((_, forms)) = self.open.last_mut() {
                    *forms = event.polynomials;
                }
            }
            Kind::Reduce => {
                if let Some((weight, forms)) = self.open.pop() {
                    self.observer
                        .step(&Step::new(weight, forms.as_ref(), &event));
                }
            }
            Kind::Retry if self.has_steps => {
                self.open.clear();
                self.observer.restart();
            }
            _ => {}
        }
    }
}

/// The reduced Gröbner basis of the ideal for its target order.
///
/// ```
/// use gbwalk_tui::{Ideal, Method, Options, convert};
///
/// let ideal = Ideal::new(&["x", "y"], 0, &["x^2 + y^2 - 1", "x - y"])?;
/// let basis = convert(&ideal, &Options::new(Method::Standard))?;
/// let lines: Vec<_> = basis.polynomials().map(|p| ideal.format(p)).collect();
/// assert_eq!(lines, ["y^2 - 1/2", "x - y"]);
/// # Ok::<(), gbwalk_tui::Error>(())
/// ```
pub fn convert(ideal: &Ideal, options: &Options) -> Result<Basis> {
    run(
        &Request::new(ideal, options),
        &Control::default(),
        &mut Silence,
    )
}

/// Like [`convert`], but tells the observer of each step, and returns soon after `cancel` is used.
pub fn convert_observed(
    ideal: &Ideal,
    options: &Options,
    cancel: &Cancel,
    observer: &mut dyn Observer,
) -> Result<Basis> {
    let mut request = Request::new(ideal, options);
    if observer.wants_detail() {
        request.options.arithmetic = Arithmetic::Exact;
    }
    run(
        &request,
        &Control::new(cancel),
        &mut Steps {
            observer,
            open: Vec::new(),
            has_steps: false,
        },
    )
}
