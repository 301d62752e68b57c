//! An ideal whose variables and generators a program gives one by one.

use super::draft::Draft;
use super::text::source::{Fault, Snippet};
use crate::algebra::{Error, Field, Ideal, Result};

/// The texts as if they stood one after the other from an offset on, so that a fault tells in which it lies.
fn in_sequence<'t>(texts: &[&'t str], offset: &mut usize) -> Vec<Snippet<'t>> {
    let mut snippets = Vec::new();
    for &text in texts {
        snippets.push(Snippet::new(text, *offset));
        *offset += text.len() + 1;
    }
    snippets
}

pub(in crate::formats) fn read_parts(
    variables: &[&str],
    field: Field,
    generators: &[&str],
) -> Result<Ideal> {
    let mut length = 1;
    let variables = in_sequence(variables, &mut length);
    let generators = in_sequence(generators, &mut length);
    let draft = Draft {
        variables: Some(variables.clone()),
        generators: generators.clone(),
        ..Draft::default()
    };
    let fault = match draft.finish(length, field) {
        Ok((ideal, _)) => return Ok(ideal),
        Err(fault) => fault,
    };
    for (noun, snippets) in [("generator", generators), ("variable", variables)] {
        if let Some(index) = snippets.iter().rposition(|snippet| snippet.at <= fault.at) {
            let Snippet { text, at, .. } = &snippets[index];
            let error = Fault {
                at: fault.at - at,
                ..fault
            }
            .in_text(text);
            return Err(error.at(format_args!("{noun} {}", index + 1)));
        }
    }
    Err(Error::input(fault.cause))
}
