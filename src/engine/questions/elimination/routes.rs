//! The routes to an elimination ideal, and their race.

use crate::algebra::{Error, Field, Ideal, Order, Polynomial, Result, grading};
use crate::control::Control;
use crate::engine::arithmetic::Setting;
use crate::engine::portfolio::race::{Race, Share, Winner};
use crate::engine::portfolio::routes;
use crate::engine::{Request, run};
use crate::groebner::toric::Lattice;
use crate::groebner::{MarkedLists, Task, f4, fglm};
use crate::modular::hypersurface::{self, Projection};
use crate::options::{Arithmetic, Method, Options, Route};
use crate::trace::{Assurance, Silence};
use crate::walk::{self, Walker};

/// The work for which a conversion is tried before interpolation, so that a small ideal over Q gets an exact result.
const CONVERSION_FIRST: i64 = 1_500_000;

/// The weight of the route that is not the primary one, against 10 for all that need no start basis.
const WEIGHT_OF_OTHER: f64 = 20.0;

/// The polynomials of an ideal that are free of some variables.
pub(super) struct Eliminated {
    /// Their reduced grevlex basis, in the other variables.
    pub basis: Vec<Polynomial>,
    pub assurance: Assurance,
    pub route: Route,
}

/// Generators, and the indices of the variables that are to go and to stay.
#[derive(Clone)]
pub(super) struct Elimination {
    generators: Vec<Polynomial>,
    variables: usize,
    unwanted: Vec<usize>,
    kept: Vec<usize>,
}

/// The basis of [`Eliminated`] by conversion, and how sure it is.
pub(super) fn eliminated(
    setting: Setting,
    generators: &[Polynomial],
    n: usize,
    unwanted: &[usize],
) -> Result<(Vec<Polynomial>, Assurance)> {
    let found = Elimination::new(generators, n, unwanted).by(Route::Conversion, setting)?;
    Ok((found.basis, found.assurance))
}

impl Elimination {
    pub(super) fn new(generators: &[Polynomial], variables: usize, unwanted: &[usize]) -> Self {
        Self {
            generators: generators
                .iter()
                .filter(|g| !g.is_zero())
                .cloned()
                .collect(),
            variables,
            unwanted: unwanted.to_vec(),
            kept: (0..variables)
                .filter(|index| !unwanted.contains(index))
                .collect(),
        }
    }

    fn is_kept(&self, monomial: &[u32]) -> bool {
        self.unwanted.iter().all(|&index| monomial[index] == 0)
    }

    fn target(&self) -> Result<Order> {
        Order::elimination(self.variables, &self.unwanted)
    }

    /// Those polynomials of a basis for the target that are free of the unwanted variables.
    fn converted<'p>(
        &self,
        basis: impl IntoIterator<Item = &'p Polynomial>,
        assurance: Assurance,
    ) -> Eliminated {
        let shrink = |m: &[u32]| self.kept.iter().map(|&index| m[index]).collect();
        let free = basis.into_iter().filter(|p| self.is_kept(p.leading()));
        Eliminated {
            basis: free
                .map(|p| p.map_monomials(self.kept.len(), shrink))
                .collect(),
            assurance,
            route: Route::Conversion,
        }
    }

    /// The grevlex basis, and a conversion that stops as soon as it has eliminated. It is the primary route of the race.
    fn by_conversion(&self, race: &Race<Eliminated>, setting: Setting) -> Result<Eliminated> {
        let grevlex = &Order::grevlex(self.variables);
        let target = &self.target()?;
        let control = race.control();
        let setting = Setting { control, ..setting };
        race.set_share(routes::share_beside_start_basis(&self.generators, grevlex));
        control.announce("computing the grevlex basis");
        let basis = setting.direct_basis(&self.generators, grevlex)?;
        let primary = routes::conversion_primary(&basis, control)?;
        race.set_share(primary.share);
        race.begin_last_stage();
        control.announce("eliminating");
        let task: &Task = &|ring, reporter, basis| {
            if primary.method == Method::Fglm {
                let free = fglm::search(ring, reporter, &basis, target, &self.kept, &[])?;
                return Ok(MarkedLists::one(free, grevlex));
            }
            let mut walker = Walker::new(ring, reporter, basis, grevlex, target);
            walker.unwanted = self.unwanted.clone();
            walk::run(&mut walker, &Options::new(primary.method), None)?;
            let mut free = walker.basis;
            free.retain(|p| self.is_kept(ring.monomials.exponents(p.leading())));
            let free = f4::silent_basis(ring, &free, grevlex)?;
            Ok(MarkedLists::one(free, grevlex))
        };
        let (free, assurance) = setting.compute_silently(basis.polynomials(), grevlex, task)?;
        Ok(self.converted(&free, basis.assurance.and(assurance)))
    }

    fn projection(&self, field: Field) -> Projection<'_> {
        Projection {
            generators: &self.generators,
            variables: self.variables,
            kept: &self.kept,
            field,
        }
    }

    pub(super) fn may_interpolate(&self, setting: Setting) -> bool {
        let has_primes = setting.may_use_primes() || !setting.field.is_rational();
        has_primes && self.projection(setting.field).obstacle().is_none()
    }

    fn by_interpolation(&self, setting: Setting) -> Result<Eliminated> {
        let assurance = if !setting.field.is_rational() {
            Assurance::Exact
        } else if setting.may_use_primes() {
            Assurance::Confirmed
        } else {
            return Err(hypersurface::refusal(
                "it computes modulo primes, and not with exact integers",
            ));
        };
        Ok(Eliminated {
            basis: vec![self.projection(setting.field).equation(setting.control)?],
            assurance,
            route: Route::Interpolation,
        })
    }

    /// A route that can run under any control.
    fn detached(
        &self,
        setting: Setting,
        route: fn(&Self, Setting) -> Result<Eliminated>,
    ) -> impl Fn(&Control) -> Result<Eliminated> + Send + 'static {
        let Setting {
            field, arithmetic, ..
        } = setting;
        let own = self.clone();
        move |control| {
            let setting = Setting {
                arithmetic,
                ..Setting::new(field, control)
            };
            route(&own, setting)
        }
    }

    /// The conversion as a secondary route.
    fn conversion(
        &self,
        setting: Setting,
    ) -> impl Fn(&Control) -> Result<Eliminated> + Send + 'static {
        self.detached(setting, |own, setting| {
            own.by_conversion(&Race::new(setting.control), setting)
        })
    }

    /// The ideal of the lattice's vectors that are zero at the unwanted variables.
    fn on_vectors(&self, lattice: &Lattice, setting: Setting) -> Result<Eliminated> {
        let Setting { field, control, .. } = setting;
        let projected = lattice.without(&self.unwanted, control)?;
        // Primes may have found the generators, and that shows only in the arithmetic.
        let is_modular = field.is_rational() && setting.arithmetic == Arithmetic::Modular;
        Ok(Eliminated {
            basis: projected.basis(&Order::grevlex(self.kept.len()), field, control)?,
            assurance: if is_modular {
                Assurance::Confirmed
            } else {
                Assurance::Exact
            },
            route: Route::Conversion,
        })
    }

    /// Runs one of the two routes as the primary route, and the other beside it.
    fn by_both(&self, race: &Race<Eliminated>, setting: Setting) -> Result<Eliminated> {
        let supports = self.generators.iter().map(Polynomial::monomials);
        // The equation then has few of the terms that interpolation looks for.
        if grading(self.variables, supports).is_some() {
            let interpolate = self.detached(setting, Self::by_interpolation);
            race.enter(
                Route::Interpolation.to_string(),
                WEIGHT_OF_OTHER,
                interpolate,
            );
            return self.by_conversion(race, setting);
        }
        let convert = self.conversion(setting);
        if let Some(found) = setting.control.attempt(CONVERSION_FIRST, &convert)? {
            return Ok(found);
        }
        // The race goes on past the first prime, since each further one costs an interpolation as much.
        race.enter(Route::Conversion.to_string(), WEIGHT_OF_OTHER, convert);
        race.set_share(Share::Large);
        let control = race.control();
        match self.by_interpolation(Setting { control, ..setting }) {
            Err(Error::NotApplicable(_)) => self.by_conversion(race, setting),
            outcome => outcome,
        }
    }

    pub(super) fn by(&self, route: Route, setting: Setting) -> Result<Eliminated> {
        let Setting { field, control, .. } = setting;
        if route == Route::Interpolation {
            return self.by_interpolation(setting);
        }
        let ideal = Ideal {
            to: self.target()?,
            ..Ideal::unnamed(self.variables, field, self.generators.clone())
        };
        let mut race = Race::new(control);
        for secondary in &routes::DIRECT {
            let options = secondary.options(&setting.options());
            let request = Request::new(&ideal, &options);
            let own = self.clone();
            race.enter(options.label(), secondary.weight, move |control| {
                let basis = run(&request, control, &mut Silence)?;
                Ok(own.converted(basis.polynomials(), basis.assurance))
            });
        }
        let primary =
            if let Some(lattice) = Lattice::of(self.variables, &self.generators, &[], field) {
                race.enter(
                    Route::Conversion.to_string(),
                    WEIGHT_OF_OTHER,
                    self.conversion(setting),
                );
                race.set_share(Share::Large);
                self.on_vectors(
                    &lattice,
                    Setting {
                        control: race.control(),
                        ..setting
                    },
                )
            } else if route == Route::Auto && self.may_interpolate(setting) {
                self.by_both(&race, setting)
            } else {
                self.by_conversion(&race, setting)
            };
        let (Winner::Primary(found) | Winner::Secondary(found)) = race.finish(primary)?;
        Ok(found)
    }
}
