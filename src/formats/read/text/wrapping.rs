//! Taking away Markdown fences and the prompts of a session. Spaces take their place, so offsets stay.

use std::borrow::Cow;

use super::syntax::blank;

/// Stands in the text for the fence that opens any block but the first. It counts as white space.
const LATER_BLOCK: char = '\u{C}';

/// In a prompt, `9` stands for a number and a space for any number of spaces.
const PROMPTS: [&str; 10] = [
    "sage:",
    "....:",
    "julia>",
    ">>>",
    "...:",
    "i9 :",
    "In [9] :=",
    "In [9] :",
    "(%i9)",
    ">",
];

/// Prompts only in a text that has one of the others.
const CONTINUATIONS: [&str; 2] = ["...", ". "];

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(['\n', '\r'])
}

fn is_fence(line: &str) -> bool {
    let line = line.trim();
    let tag = line.trim_start_matches(['`', '~']);
    line.len() - tag.len() >= 3 && !tag.contains('`')
}

/// Only what stands in fenced blocks, if there are any.
pub(crate) fn within_fences(text: &str) -> Cow<'_, str> {
    let fences = lines(text).filter(|line| is_fence(line)).count();
    if fences == 0 {
        return text.into();
    }
    let mut kept = String::with_capacity(text.len());
    let mut passed = 0;
    for line in lines(text) {
        let is_fence = is_fence(line);
        // A lone fence may be either end of the block.
        let is_inside = !is_fence && (passed % 2 == 1 || fences == 1);
        if is_inside {
            kept.push_str(line);
        } else if is_fence && passed > 0 && passed % 2 == 0 {
            kept.push(LATER_BLOCK);
            kept.push_str(&blank(line)[1..]);
        } else {
            kept.push_str(&blank(line));
        }
        passed += usize::from(is_fence);
    }
    kept.into()
}

/// Where a second fenced block began. A script may go on in it, but in a list it may well be the answer.
pub(crate) fn second_block(text: &str) -> Option<usize> {
    text.find(&format!("{LATER_BLOCK}  "))
}

/// The length of a prompt at the start of a line, with the indent before it.
fn prompt_length(line: &str, prompt: &str) -> Option<usize> {
    let mut rest = line.trim_start_matches([' ', '\t']);
    for wanted in prompt.chars() {
        rest = match wanted {
            '9' => rest
                .strip_prefix(|c: char| c.is_ascii_digit())?
                .trim_start_matches(|c: char| c.is_ascii_digit()),
            ' ' if prompt != ". " => rest.trim_start_matches(' '),
            _ => rest.strip_prefix(wanted)?,
        };
    }
    // In `i1 := …` the i1 is a name.
    (!rest.starts_with('=')).then_some(line.len() - rest.len())
}

fn first_prompt(line: &str, prompts: &[&str]) -> Option<usize> {
    prompts
        .iter()
        .find_map(|prompt| prompt_length(line, prompt))
}

/// What becomes of the lines that a system printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Output {
    Kept,
    Dropped,
}

/// The input of a session. A line without a prompt is output, unless the statement above goes on in it.
pub(crate) fn without_prompts(text: &str, output: Output) -> Cow<'_, str> {
    if !lines(text).any(|line| first_prompt(line, &PROMPTS).is_some() && line.trim().len() > 2) {
        return text.into();
    }
    let mut input = String::with_capacity(text.len());
    let mut depth = 0;
    let mut goes_on = false;
    // A cell of a notebook runs up to its marked output, and a statement after `>` up to its end mark.
    let mut is_in_cell = false;
    let mut needs_mark = false;
    for line in lines(text) {
        let prompt = first_prompt(line, &PROMPTS).or_else(|| first_prompt(line, &CONTINUATIONS));
        let start = line.trim_start();
        if prompt.is_some() && !start.starts_with('.') {
            is_in_cell = start.starts_with("In[");
            needs_mark = start.starts_with('>') && !start.starts_with(">>>");
        }
        is_in_cell &= !start.starts_with("Out");
        let is_input = prompt.is_some() || goes_on || is_in_cell || output == Output::Kept;
        let (gone, kept) = line.split_at(if is_input {
            prompt.unwrap_or(0)
        } else {
            line.len()
        });
        input.push_str(&blank(gone));
        input.push_str(kept);
        let code = kept.split('#').next().unwrap_or("").trim();
        if !code.is_empty() {
            depth += code.matches(['(', '[', '{']).count();
            depth = depth.saturating_sub(code.matches([')', ']', '}']).count());
            let is_cut =
                code.ends_with(['+', '-', '*', '/', '^', '=', ',']) && !code.ends_with("import *");
            goes_on =
                depth > 0 || is_cut || needs_mark && !code.contains([';']) && !code.ends_with(':');
        }
    }
    input.into()
}

/// The text without the codes by which a terminal is told colours. Only these change the offsets.
pub(crate) fn without_colours(text: &str) -> Cow<'_, str> {
    let Some((head, rest)) = text.split_once("\u{1b}[") else {
        return text.into();
    };
    let mut plain = String::from(head);
    for piece in rest.split("\u{1b}[") {
        match piece
            .trim_start_matches(|c: char| c.is_ascii_digit() || c == ';')
            .strip_prefix('m')
        {
            Some(after) => plain.push_str(after),
            None => plain.extend(["\u{1b}[", piece]),
        }
    }
    plain.into()
}
