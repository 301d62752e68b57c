//! The ideal file. Comments, trailing commas and keys in any case are welcome; unknown keys are not.

use jsonc_parser::ast::{ObjectProp, Value};
use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions, parse_to_ast};

use crate::formats::read::draft::{Draft, Key};
use crate::formats::read::spelling::integer;
use crate::formats::read::text::names::split_list;
use crate::formats::read::text::source::{Parsed, Snippet, fault, quoted, refuse, suggestion};

/// Far above any real file; it bounds the memory of the syntax tree.
const MAX_VALUES: usize = 2_000_000;

/// The text of a string or a number. A number is never read through a float.
fn scalar<'a>(value: &Value<'a>, source: &'a str, wanted: &str) -> Parsed<Snippet<'a>> {
    match value {
        Value::NumberLit(number) => Ok(Snippet::new(number.value, number.range.start)),
        Value::StringLit(string) => {
            let raw = source
                .get(string.range.start + 1..string.range.end - 1)
                .filter(|raw| *raw != string.value);
            Ok(Snippet {
                text: string.value.clone(),
                at: string.range.start + 1,
                raw,
            })
        }
        other => fault(other.start(), format!("expected {wanted}")),
    }
}

fn list<'a>(value: &Value<'a>, source: &'a str, wanted: &str) -> Parsed<Vec<Snippet<'a>>> {
    let items = if let Value::Array(array) = value {
        &array.elements[..]
    } else {
        std::slice::from_ref(value)
    };
    items
        .iter()
        .map(|item| scalar(item, source, wanted))
        .collect()
}

/// A list of names, or one string of them.
fn names<'a>(value: &Value<'a>, source: &'a str) -> Parsed<Vec<Snippet<'a>>> {
    let items = list(value, source, "the name of a variable, in quotes")?;
    let split = |whole: &Snippet| {
        split_list(&whole.text)
            .into_iter()
            .map(|name| Snippet::new(name.to_string(), whole.at))
            .collect()
    };
    Ok(if matches!(value, Value::Array(_)) {
        items
    } else {
        split(&items[0])
    })
}

/// Names with their minimal polynomials.
fn algebraic<'a>(value: &Value<'a>, source: &'a str) -> Parsed<Vec<[Snippet<'a>; 2]>> {
    let Value::Object(object) = value else {
        refuse!(
            value.start(),
            "expected names with polynomials, as in {{\"a\": \"a^2 - 3\"}}"
        );
    };
    let entry = |ObjectProp { name, value, range }: &ObjectProp<'a>| {
        let name = Snippet::new(name.as_str().to_string(), range.start);
        Ok([name, scalar(value, source, "a polynomial in quotes")?])
    };
    object.properties.iter().map(entry).collect()
}

fn row(value: &Value, source: &str) -> Parsed<String> {
    let Value::Array(_) = value else {
        refuse!(value.start(), "expected a list of integers");
    };
    let entries = list(value, source, "an integer")?
        .into_iter()
        .map(|entry| entry.read(integer).map(|_| entry.text.trim().to_string()));
    Ok(entries.collect::<Parsed<Vec<_>>>()?.join(","))
}

/// An order, in the spelling of the command line.
fn order(value: &Value, source: &str) -> Parsed<String> {
    const KEYS: [&str; 4] = ["weights", "then", "matrix", "eliminate"];
    let Value::Object(object) = value else {
        return Ok(scalar(value, source, "an order, such as \"lex\"")?
            .text
            .into());
    };
    let mut parts: [Option<&Value>; 4] = [None; 4];
    for ObjectProp { name, value, range } in &object.properties {
        let Some(index) = KEYS
            .iter()
            .position(|key| key.eq_ignore_ascii_case(name.as_str().trim()))
        else {
            let advice = suggestion(name.as_str(), KEYS);
            refuse!(
                range.start,
                "{} is not one of the keys {}{advice}",
                quoted(name.as_str()),
                KEYS.join(", ")
            );
        };
        if parts[index].replace(value).is_some() {
            refuse!(
                range.start,
                "{} repeats an earlier key",
                quoted(name.as_str())
            );
        }
    }
    Ok(match parts {
        [Some(weights), then, None, None] => {
            format!(
                "weights:{}:{}",
                row(weights, source)?,
                then.map_or_else(|| Ok("lex".into()), |then| order(then, source))?
            )
        }
        [None, None, Some(Value::Array(rows)), None] => {
            format!(
                "matrix:{}",
                rows.elements
                    .iter()
                    .map(|entries| row(entries, source))
                    .collect::<Parsed<Vec<_>>>()?
                    .join("/")
            )
        }
        [None, None, Some(other), None] => refuse!(other.start(), "expected a list of rows"),
        [None, None, None, Some(gone)] => {
            format!(
                "eliminate:{}",
                names(gone, source)?
                    .iter()
                    .map(|name| &*name.text)
                    .collect::<Vec<_>>()
                    .join(",")
            )
        }
        _ => {
            refuse!(
                value.start(),
                "an order has `weights` (and perhaps `then`), or `matrix`, or `eliminate`"
            );
        }
    })
}

fn parse(text: &str) -> Parsed<Value<'_>> {
    if let Some((at, _)) = text.match_indices([',', '[', '{']).nth(MAX_VALUES) {
        refuse!(at, "the file has more than {MAX_VALUES} values");
    }
    let options = ParseOptions {
        allow_missing_commas: false,
        allow_hexadecimal_numbers: false,
        allow_non_finite_numbers: false,
        ..Default::default()
    };
    match parse_to_ast(text, &CollectOptions::default(), &options) {
        Ok(parsed) => parsed
            .value
            .map_or_else(|| fault(0, "the text is empty"), Ok),
        Err(error) => {
            let curly = text
                .get(error.range().start..)
                .is_some_and(|rest| rest.starts_with(['“', '”', '„', '‘', '’']));
            let cause = if curly {
                "curly quotes must be plain ones".into()
            } else {
                error.kind().to_string().to_lowercase()
            };
            fault(
                error.range().start,
                format!(
                    "this is not valid JSON: {}",
                    crate::formats::escape::printable(&cause)
                ),
            )
        }
    }
}

pub(crate) fn draft(text: &str) -> Parsed<Draft<'_>> {
    let root = parse(text)?;
    let mut draft = Draft::default();
    let generators = |value| {
        list(
            value,
            text,
            "a polynomial in quotes; a file holds one ideal",
        )
    };
    let Value::Object(object) = &root else {
        return Ok(Draft {
            generators: generators(&root)?,
            ..draft
        });
    };
    for ObjectProp { name, value, range } in object
        .properties
        .iter()
        .filter(|property| property.name.as_str() != "$schema")
    {
        let spelled =
            || order(value, text).map(|spelling| Some(Snippet::new(spelling, value.start())));
        match draft.key(name.as_str(), range.start)? {
            Key::Generators => draft.generators = generators(value)?,
            _ if matches!(value, Value::NullKeyword(_)) => {}
            Key::Name => draft.name = scalar(value, text, "a name in quotes")?.text.into(),
            Key::Description => {
                draft.description = scalar(value, text, "a text in quotes")?.text.into()
            }
            Key::Variables => draft.variables = Some(names(value, text)?),
            Key::Parameters => draft.parameters = names(value, text)?,
            Key::Algebraic => draft.algebraic = algebraic(value, text)?,
            Key::Nonzero => draft.nonzero = generators(value)?,
            Key::Field => {
                draft.field = Some(scalar(value, text, "a characteristic, such as 0 or 32003")?)
            }
            Key::From => draft.from = spelled()?,
            Key::To => draft.to = spelled()?,
        }
    }
    if draft.given.contains(&Key::Generators) {
        Ok(draft)
    } else {
        fault(object.range.start, "the key `generators` is missing")
    }
}
