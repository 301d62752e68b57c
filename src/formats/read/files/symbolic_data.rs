//! The XML files of the SymbolicData collection.

use roxmltree::{Document, Node};

use crate::formats::escape::printable;
use crate::formats::read::draft::Draft;
use crate::formats::read::text::names::split_list;
use crate::formats::read::text::source::{Parsed, Snippet, fault, quoted, refuse};

/// The parser recurses, and real files go three deep.
const MAX_DEPTH: usize = 50;

/// Elements that say nothing more about the ideal.
const REMARKS: [&str; 7] = [
    "Comment",
    "ChangeLog",
    "dimension",
    "degree",
    "isHomogeneous",
    "lengthsList",
    "degreeList",
];

pub(crate) fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml") || text.starts_with('<') && text.contains("</")
}

fn check_depth(text: &str) -> Parsed<()> {
    let mut depth = 0usize;
    for (at, _) in text.match_indices('<') {
        let tag = text[at + 1..].split(['<', '>']).next().unwrap_or("");
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.starts_with(['?', '!']) && !tag.ends_with('/') {
            depth += 1;
        }
        if depth > MAX_DEPTH {
            refuse!(at, "elements are nested more than {MAX_DEPTH} deep");
        }
    }
    Ok(())
}

/// The text of an element, with the place where it begins.
fn contents(element: Node, shift: usize) -> Parsed<Snippet<'static>> {
    if let Some(inner) = element.children().find(Node::is_element) {
        refuse!(
            shift + inner.range().start,
            "expected text, not another element"
        );
    }
    let text: String = element
        .children()
        .filter(Node::is_text)
        .filter_map(|node| node.text())
        .collect();
    let start = element.first_child().unwrap_or(element).range().start;
    Ok(Snippet::new(text, shift + start))
}

/// `clean` tells where the document begins, after any comments of ours.
pub(crate) fn draft(text: &str, clean: &str) -> Parsed<Draft<'static>> {
    let shift = clean.len() - clean.trim_start().len();
    check_depth(text)?;
    let document = Document::parse(&text[shift..]).or_else(|error| {
        let lines = text[shift..]
            .split_inclusive('\n')
            .take(error.pos().row as usize - 1);
        let at = shift + lines.map(str::len).sum::<usize>();
        fault(
            at,
            format!("this is not valid XML: {}", printable(&error.to_string())),
        )
    })?;
    let mut draft = Draft::default();
    let mut has_basis = false;
    for element in document.root_element().children().filter(Node::is_element) {
        let at = shift + element.range().start;
        match element.tag_name().name() {
            "vars" if draft.variables.is_none() => {
                let list = contents(element, shift)?;
                let name = |name: &str| Snippet::new(name.to_string(), list.at);
                draft.variables = Some(split_list(&list.text).into_iter().map(name).collect());
            }
            "basedomain" => draft.field = Some(contents(element, shift)?),
            "basis" if !has_basis => {
                has_basis = true;
                let polynomials = element.children().filter(Node::is_element);
                draft.generators = polynomials
                    .map(|poly| contents(poly, shift))
                    .collect::<Parsed<_>>()?;
            }
            name if REMARKS.contains(&name) => {}
            name => {
                refuse!(
                    at,
                    "the element {} is not read here; leave only vars, basedomain and one \
                         basis",
                    quoted(name)
                );
            }
        }
    }
    if !has_basis || draft.variables.is_none() {
        refuse!(shift, "expected the elements `vars` and `basis`");
    }
    Ok(draft)
}
