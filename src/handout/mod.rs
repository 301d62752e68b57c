//! A walk as a worked example or as a worksheet, in LaTeX or Markdown, or as a web page.

mod document;
mod latex;
mod markdown;
mod outline;
mod page;
mod replay;
mod steps;
mod worksheet;

pub(crate) use self::steps::StepList;
use crate::algebra::Result;
use crate::control::Control;
use crate::formats::write::print::{Printer, Style};
use crate::session::Session;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Markup {
    Latex,
    Markdown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    /// Every step is worked out.
    Worked,
    /// Questions with blanks.
    Worksheet,
    /// The key to the worksheet.
    Answers,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Handout {
    Paper(Form, Markup),
    Page,
}

/// The text of the file. Polynomials that the session lacks are computed again, within a limit of work.
pub(crate) fn write(
    session: &Session,
    handout: Handout,
    steps: Option<&StepList>,
    control: &Control,
) -> Result<String> {
    steps.map_or(Ok(()), |list| list.check(session))?;
    let Handout::Paper(form, markup) = handout else {
        return page::write(session, steps, control);
    };
    let style = if markup == Markup::Latex {
        Style::Latex
    } else {
        Style::Pretty
    };
    let printer = Printer::new(&session.ideal.variables, style);
    let document = match form {
        Form::Worked => outline::document(session, steps, &printer, control)?,
        Form::Worksheet | Form::Answers => {
            worksheet::document(session, form, steps, &printer, control)?
        }
    };
    Ok(match markup {
        Markup::Latex => latex::write(&document, &printer),
        Markup::Markdown => markdown::write(&document, &printer),
    })
}
