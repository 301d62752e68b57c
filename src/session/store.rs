//! From a session to its JSON text.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Session;
use super::format::{CHECKSUM_KEY, NAME, StoredEvent, checksum};
use crate::algebra::{Error, Order, Polynomial, Result};
use crate::control::Control;
use crate::engine::recompute;
use crate::formats::write::export::{Language, write_ideal};
use crate::formats::write::order::write_order;
use crate::formats::write::print::{Printer, Style};
use crate::options::{Method, Options};
use crate::trace::{Event, Kind};

/// How many of the steps' polynomials are saved. The start basis and the result always are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keep {
    /// Those whose coefficients are at hand, up to [`BUDGET`].
    Budget,
    /// All, recomputing any that only have an outline.
    Everything,
}

/// The bytes that the steps' polynomials may take.
const BUDGET: usize = 4 << 20;

/// What follows the name of the file in the message that a session was saved.
pub(crate) fn outline_remark(is_outline: bool) -> &'static str {
    if is_outline {
        ", in part as an outline whose polynomials are recomputed on demand"
    } else {
        ""
    }
}

/// Each distinct polynomial, once.
struct Pool {
    printer: Printer,
    lex: Order,
    indices: FxHashMap<String, usize>,
    by_address: FxHashMap<*const Polynomial, usize>,
    bytes: usize,
}

impl Pool {
    fn index(&mut self, p: &Arc<Polynomial>) -> usize {
        self.bytes += 4;
        *self.by_address.entry(Arc::as_ptr(p)).or_insert_with(|| {
            let mut indices = p.ranking(&self.lex);
            indices.sort_by_key(|&index| index != 0);
            let text = self.printer.polynomial(&p.pick(&indices));
            let next = self.indices.len();
            *self.indices.entry(text).or_insert_with_key(|text| {
                self.bytes += text.len();
                next
            })
        })
    }
}

/// The version of the format that first had a method and its settings.
fn first_version(options: &Options) -> u64 {
    match options.method {
        Method::Hermite | Method::Toric => 3,
        Method::Random => 2,
        Method::Standard
        | Method::Perturbation
        | Method::Fractal
        | Method::Tran
        | Method::Alt1
        | Method::Alt2
        | Method::Ngwalk
        | Method::Generic
        | Method::Buchberger
        | Method::Hilbert
        | Method::Fglm
        | Method::F4
        | Method::Dynamic
        | Method::Auto => 1 + u64::from(options.seed != 0 || options.homogenise),
    }
}

impl Session {
    /// The oldest version of the format that can hold this session.
    fn version(&self) -> u64 {
        let methods = self
            .trace
            .events()
            .iter()
            .filter_map(|event| match &event.kind {
                Kind::Method { options, .. } => Some(options),
                _ => None,
            });
        let ideal = &self.ideal;
        let of_ideal = if !ideal.nonzero.is_empty()
            || !ideal.algebraic.is_empty()
            || ideal.field.modulus().bits() > 63
        {
            3
        } else {
            1 + u64::from(!ideal.parameters().is_empty())
        };
        methods
            .chain([&self.options])
            .map(first_version)
            .fold(of_ideal, u64::max)
    }

    /// The text of the file, and whether some events have only their outline in it.
    pub(crate) fn to_json(&self, keep: Keep, control: &Control) -> Result<(String, bool)> {
        let mut filled = None;
        if keep == Keep::Everything {
            recompute::fill(&self.ideal, filled.insert(self.trace.clone()), control)?;
        }
        let trace = filled.as_ref().unwrap_or(&self.trace);
        let variables = &self.ideal.variables;
        let printer = Printer::new(variables, Style::Plain);
        let lex = Order::lex(variables.len());
        let mut pool = Pool {
            printer,
            lex,
            indices: FxHashMap::default(),
            by_address: FxHashMap::default(),
            bytes: 0,
        };
        let mut outline = false;
        let mut store = |event: &Event| {
            let always = matches!(event.kind, Kind::Start { .. } | Kind::Finish { .. });
            let before = pool.bytes;
            let kept = event
                .whole()
                .filter(|_| always || keep == Keep::Everything || pool.bytes < BUDGET);
            let polynomials: Option<Vec<usize>> =
                kept.map(|list| list.iter().map(|p| pool.index(p)).collect());
            outline |= event.size.is_some() && polynomials.is_none();
            pool.bytes = if always { before } else { pool.bytes };
            let order = event
                .order
                .as_ref()
                .map(|order| write_order(order, variables));
            let seconds = (event.seconds * 1e6).round() / 1e6;
            serde_json::to_string(&StoredEvent {
                kind: event.kind.clone(),
                depth: event.depth,
                seconds,
                order,
                size: event.size,
                polynomials,
            })
        };
        let unwritable = |error: serde_json::Error| Error::input(error.to_string());
        let events: Vec<String> = trace
            .events()
            .iter()
            .map(&mut store)
            .collect::<Result<_, _>>()
            .map_err(unwritable)?;
        let mut polynomials: Vec<_> = pool
            .indices
            .into_iter()
            .map(|(text, index)| (index, format!("\"{text}\"")))
            .collect();
        polynomials.sort_unstable();
        let polynomials: Vec<_> = polynomials.into_iter().map(|(_, text)| text).collect();
        let mut text = format!(
            "{{\n  \"format\": \"{NAME}\",\n  \"version\": {},\n  \"finished\": {},\n  \"outline\": {outline},\n  \"ideal\": {},\n  \
             \"options\": {},\n  \"polynomials\": [\n    {}\n  ],\n  \"events\": [\n    {}\n  ],\n  ",
            self.version(),
            trace.finish().is_some(),
            write_ideal(&self.ideal, Language::Json)?
                .trim_end()
                .replace('\n', "\n  "),
            serde_json::to_string(&self.options).map_err(unwritable)?,
            polynomials.join(",\n    "),
            events.join(",\n    "),
        );
        text += &format!("{CHECKSUM_KEY}: \"{}\"\n}}\n", checksum(&text));
        Ok((text, outline))
    }
}
