//! Telling the format of a text, and reading it.

use super::draft::{Draft, Key};
use super::expression::Reader;
use super::files::{json, latex, plain, solvers, symbolic_data};
use super::script::{self, Language};
use super::spelling::{read_field, read_order_for};
use super::text::names::{align_names, declared, split_list};
use super::text::source::{Fault, Parsed, Snippet, refuse, split_outside, unwrapped};
use super::text::syntax::{Comments, Syntax};
use super::text::wrapping;
use crate::algebra::{Error, Field, Ideal, Polynomial, Result, invalid};
use crate::engine::{check_algebraic, check_conditions};
use crate::formats::write::brief;
use crate::formats::write::print::{Printer, Style, counted};

/// The most notices that are passed on. The last is always among them.
const MOST_NOTICES: usize = 8;

const TIED_TO_ITS_PRIME: &str =
    "this ring has no counterpart in another characteristic; leave --field out";

/// Settings that take the place of the file's, as they were typed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Overrides {
    pub field: Option<String>,
    pub from: Option<String>,
    pub to: Option<String>,
    pub parameters: Option<String>,
    /// The branch of a session that is meant, in place of the one that was shown at its save.
    pub branch: Option<String>,
    /// Whether a session keeps its paths under another target, so that one can go on from there.
    pub continues: bool,
    /// The end of the file's name. Only that tells 4ti2's files apart.
    pub extension: String,
}

/// An ideal, with whatever its reader had to decide.
#[derive(Debug)]
pub(crate) struct Reading {
    pub ideal: Ideal,
    /// The name of the format, unless that is the ideal file.
    pub system: Option<&'static str>,
    pub notices: Vec<String>,
}

impl Overrides {
    fn field(&self) -> Result<Option<Field>> {
        self.field
            .as_deref()
            .map(read_field)
            .transpose()
            .map_err(|error| error.at("--field"))
    }

    fn parameters(&self) -> Result<Option<Vec<String>>> {
        let Some(list) = &self.parameters else {
            return Ok(None);
        };
        let names: Vec<Snippet> = split_list(list)
            .into_iter()
            .map(|name| Snippet::within(list, name))
            .collect();
        declared(&names)
            .map(Some)
            .map_err(|fault| Error::input(fault.cause).at("--parameters"))
    }

    /// The ideal under these settings.
    pub(crate) fn apply(&self, mut ideal: Ideal) -> Result<Ideal> {
        if let Some(field) = self.field()?.filter(|&field| field != ideal.field) {
            if !ideal.field.is_rational() && !ideal.algebraic.is_empty() {
                invalid!("{TIED_TO_ITS_PRIME}");
            }
            ideal = ideal.over(field)?;
            check_algebraic(&ideal)
                .and_then(|()| check_conditions(&ideal))
                .map_err(|error| error.at("--field"))?;
        }
        if let Some(mut names) = self.parameters()? {
            align_names(&mut names, &ideal.variables);
            ideal = ideal
                .with_parameters(&names)
                .map_err(|error| error.at("--parameters"))?;
        }
        if let Some(text) = &self.from {
            ideal.from = read_order_for(text, &ideal).map_err(|error| error.at("--from"))?;
        }
        if let Some(text) = &self.to {
            ideal.to = read_order_for(text, &ideal).map_err(|error| error.at("--to"))?;
        }
        Ok(ideal)
    }
}

impl Reading {
    /// One line on what was read, for any format but the ideal file.
    pub(crate) fn summary(&self) -> Option<String> {
        let Ideal {
            variables, written, ..
        } = &self.ideal;
        let field = self.ideal.field_name();
        let printer = Printer::new(variables, Style::Plain);
        let [from, to] = [&self.ideal.from, &self.ideal.to]
            .map(|order| brief::order(order.without_parameters(), &printer));
        let parameters = self.ideal.parameters();
        let mut ring = self.ideal.unknowns().join(" > ");
        if !parameters.is_empty() {
            ring += &format!(" with the parameters {}", parameters.join(", "));
        }
        if !self.ideal.nonzero.is_empty() {
            let conditions = printer.all(&self.ideal.nonzero.iter().collect::<Vec<_>>());
            ring += &format!(", saturated by {}", brief::fit(&conditions.join(", "), 60));
        }
        Some(format!(
            "read as {}: {} over {field} in {}, from {from} to {to}",
            self.system?,
            counted(written.len(), "generator"),
            ring
        ))
    }
}

fn is_json(clean: &str) -> bool {
    let text = clean.trim_start();
    let inside = text.get(1..).unwrap_or("").trim_start();
    let after_word = inside.trim_start_matches(|c: char| c.is_alphanumeric() || c == '$');
    let is_quoted = inside.starts_with(['"', '\'', '“', '„', '‘']);
    match text.chars().next() {
        Some('{') => {
            is_quoted
                || inside.is_empty()
                || inside.starts_with('}')
                || after_word.trim_start().starts_with(':')
        }
        Some('[') => is_quoted || inside.starts_with('{'),
        _ => false,
    }
}

fn has_keys(clean: &str) -> bool {
    let mut heads = clean
        .split(['\n', '\r'])
        .filter_map(|line| line.split_once(':'));
    heads.any(|(word, rest)| Key::named(word).is_some() && !rest.starts_with(['=', ':']))
}

fn naming(system: &str, fault: Fault) -> Fault {
    Fault {
        cause: format!("{} (read as {system})", fault.cause),
        ..fault
    }
}

/// What all formats need to be finished.
struct Task {
    length: usize,
    field: Option<Field>,
    parameters: Option<Vec<String>>,
    extension: String,
}

impl Task {
    fn finish(&self, system: Option<&'static str>, draft: Parsed<Draft>) -> Parsed<Reading> {
        let mut draft = draft?;
        let at = draft.field.as_ref().map_or(0, |field| field.at);
        let own = draft.take_field()?;
        let is_tied = own.is_some_and(|own| !own.is_rational())
            && (draft.is_boolean || !draft.algebraic.is_empty());
        if is_tied && self.field.is_some() && self.field != own {
            refuse!(at, "{TIED_TO_ITS_PRIME}");
        }
        let field = self.field.or(own);
        if let Some(names) = &self.parameters {
            // The file's own parameters stay in the ring, as variables.
            let own = std::mem::replace(
                &mut draft.parameters,
                names
                    .iter()
                    .map(|name| Snippet::new(name.clone(), 0))
                    .collect(),
            );
            if let Some(variables) = &mut draft.variables {
                let unlisted: Vec<_> = own
                    .into_iter()
                    .filter(|name| variables.iter().all(|known| known.text != name.text))
                    .collect();
                variables.extend(unlisted);
            }
        }
        let (ideal, notices) = draft.finish(self.length, field.unwrap_or_default())?;
        Ok(Reading {
            ideal,
            system,
            notices,
        })
    }

    /// The same for a format of another program, which a refusal names.
    fn foreign(&self, system: &'static str, draft: Parsed<Draft>) -> Parsed<Reading> {
        self.finish(Some(system), draft)
            .map_err(|fault| naming(system, fault))
    }

    fn script(&self, text: &str, language: &Language) -> Parsed<Reading> {
        let clean = language.cleaned(text);
        self.foreign(language.name, script::draft(&clean, language))
    }

    /// Any format but the scripts and the ideal file. `clean` is the text without its comments.
    fn listing(&self, text: &str, clean: &str) -> Parsed<Reading> {
        if let Some(draft) = solvers::msolve_input(clean) {
            return self.foreign("msolve", Ok(draft));
        } else if has_keys(clean) || !latex::is_latex(clean) {
            return self.finish(Some("plain text"), plain::draft(clean, text));
        }
        let rewritten = latex::rewrite(clean).map_err(|fault| naming("LaTeX", fault))?;
        let draft = plain::draft(&rewritten.text, &rewritten.text);
        self.foreign("LaTeX", draft)
            .map_err(|fault| rewritten.locate(fault))
    }

    /// Sets `example` to what can be read of the language, if the text is a script.
    fn read(&self, text: &str, example: &mut Option<&'static str>) -> Parsed<Reading> {
        let clean = Comments::PLAIN.removed(text);
        if is_json(&clean) {
            return self.finish(None, json::draft(&clean));
        } else if symbolic_data::is_xml(&clean) {
            return self.foreign("SymbolicData", symbolic_data::draft(text, &clean));
        } else if let Some(draft) = solvers::msolve_output(text, &clean) {
            return self.foreign("msolve", draft);
        } else if let Some(draft) = solvers::phcpack(&clean) {
            return self.foreign("PHCpack", draft);
        } else if let Some(draft) = solvers::four_ti_two(&clean, &self.extension) {
            return self.foreign("4ti2", draft);
        } else if let Some(draft) = solvers::gfan(&clean) {
            return self.foreign("gfan", draft);
        }
        if !has_keys(&clean) && !clean.contains("\\begin{") {
            let input = wrapping::without_prompts(text, wrapping::Output::Dropped);
            if let Some(system) = script::unread_system(&input) {
                refuse!(
                    0,
                    "this is a script for {system}, and those are not read; paste just the polynomials, and give the order with --to"
                );
            } else if let Some(language) = script::recognise(&input) {
                *example = Some(language.example);
                return self.script(&input, language);
            }
        }
        if let Some(at) = wrapping::second_block(text) {
            refuse!(
                at,
                "a second block begins here; paste just the one that holds the ideal"
            );
        }
        let text = wrapping::without_prompts(text, wrapping::Output::Kept);
        self.listing(&text, &Comments::PLAIN.removed(&text))
    }
}

/// Reads an ideal in any of the formats of `docs/formats.md`, whichever the text is.
pub(crate) fn read_ideal(text: &str, overrides: &Overrides) -> Result<Reading> {
    let text = wrapping::without_colours(text.trim_start_matches('\u{FEFF}'));
    let whole = &*unwrapped(&text);
    let text = &*wrapping::within_fences(whole);
    if Comments::PLAIN.removed(text).trim().is_empty() {
        invalid!("there is no ideal here: the text is empty");
    }
    let task = Task {
        length: text.len(),
        field: overrides.field()?,
        parameters: overrides.parameters()?,
        extension: overrides.extension.to_lowercase(),
    };
    let mut example = None;
    let mut reading = task.read(text, &mut example).map_err(|fault| {
        let error = fault.in_text(whole);
        match example {
            Some(example) => Error::input(format!(
                "{error}\nNothing is run. Paste the ideal as in: {example}"
            )),
            None => error,
        }
    })?;
    if reading.notices.len() > MOST_NOTICES {
        reading
            .notices
            .drain(MOST_NOTICES - 1..reading.notices.len() - 1);
    }
    reading.ideal = overrides.apply(reading.ideal)?;
    Ok(reading)
}

/// A polynomial in the ring of an ideal.
pub(crate) fn read_polynomial(
    text: &str,
    ideal: &Ideal,
    notices: &mut Vec<String>,
) -> Result<Polynomial> {
    let text = &*unwrapped(text);
    let mut reader = Reader::new(&ideal.variables, ideal.field, Syntax::PLAIN, text.len())
        .knowing(&ideal.algebraic);
    let polynomial = reader
        .polynomial(text)
        .map_err(|fault| fault.in_text(text))?;
    notices.append(&mut reader.notices);
    if ideal.field.is_rational() {
        Ok(polynomial)
    } else {
        ideal.admit(&polynomial)
    }
}

/// The ideal with more equations, which commas part.
pub(crate) fn with_equations(
    ideal: &Ideal,
    list: &str,
    notices: &mut Vec<String>,
) -> Result<Ideal> {
    let mut generators = ideal.generators.to_vec();
    for equation in split_outside(list, &[',', ';']) {
        let polynomial = read_polynomial(equation, ideal, notices)?;
        if polynomial.is_constant() || polynomial.is_zero() {
            invalid!(
                "`{}` holds no variable; a comma parts two equations, so write 1.5 or 3/2 for 1,5",
                equation.trim()
            );
        }
        generators.push(polynomial);
    }
    ideal.generated_by(generators)
}
