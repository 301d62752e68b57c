//! The key table, from which the help and the list of commands are made.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    NextPhase,
    PreviousPhase,
    NextStep,
    PreviousStep,
    Start,
    End,
    Auto,
    Faster,
    Slower,
    StepInto,
    StepOut,
    NextPanel,
    PreviousPanel,
    Up,
    Down,
    PageUp,
    PageDown,
    Open,
    Redundant,
    ZoomIn,
    ZoomOut,
    Pan(i8, i8),
    Follow,
    Whole,
    FullScreen,
    Staircase,
    NextView,
    Slice,
    Export,
    Handout,
    Tour,
    Predict,
    Ideas,
    NextLesson,
    PreviousLesson,
    Glossary,
    Calculation,
    Cross,
    WalkTo,
    Method,
    QuickRoute,
    Branch,
    Compare,
    Solve,
    Divide,
    Info,
    Edit,
    Browse,
    Save,
    Copy,
    WriteBasis,
    Commands,
    Escape,
    Help,
    Quit,
}

pub(super) struct Command {
    pub action: Action,
    codes: &'static [KeyCode],
    pub about: &'static str,
}

const fn command(action: Action, codes: &'static [KeyCode], about: &'static str) -> Command {
    Command {
        action,
        codes,
        about,
    }
}

use Action::*;
use KeyCode::{BackTab, Backspace, Char, Enter, Esc, Home, Left, Right, Tab};

/// The commands under their headings. No key stands twice.
pub(super) const TABLE: &[(&str, &[Command])] = &[
    (
        "Stepping",
        &[
            command(NextPhase, &[Right, Char(' '), Char('l')], "next phase"),
            command(PreviousPhase, &[Left, Char('h')], "previous phase"),
            command(NextStep, &[Char('n')], "next step"),
            command(PreviousStep, &[Char('p')], "previous step"),
            command(Start, &[Char('g'), Home], "go to the start"),
            command(
                End,
                &[Char('G'), KeyCode::End],
                "run to the end, and show the result",
            ),
            command(Auto, &[Char('a')], "auto-run on and off"),
            command(Faster, &[Char('+'), Char('=')], "auto-run faster"),
            command(Slower, &[Char('-')], "auto-run slower"),
            command(
                Calculation,
                &[Char('A')],
                "show the calculation of this frame in full",
            ),
            command(
                StepInto,
                &[Char('i')],
                "step into a conversion, a lift or a pair",
            ),
            command(StepOut, &[Char('o'), Backspace], "step out again"),
            command(Method, &[Char('m')], "choose the walk or another method"),
            command(
                QuickRoute,
                &[Char('R')],
                "take the quickest route to the target, walk or not",
            ),
        ],
    ),
    (
        "Files",
        &[
            command(
                Copy,
                &[Char('y')],
                "copy the basis, or the selected polynomial, to the clipboard",
            ),
            command(
                WriteBasis,
                &[Char('Y')],
                "export or save the basis: text, LaTeX, Singular, Sage, …",
            ),
            command(Save, &[Char('s')], "save the session"),
            command(Handout, &[Char('E')], "export the walk as a handout"),
            command(
                Export,
                &[Char('e')],
                "export the picture as SVG, TikZ or PNG",
            ),
            command(Browse, &[Char('b')], "open another ideal or session"),
        ],
    ),
    (
        "The ideal",
        &[
            command(Solve, &[Char('S')], "solve: find the solutions"),
            command(Compare, &[Char('c')], "compare methods"),
            command(Divide, &[Char('d')], "divide a polynomial by the basis"),
            command(Info, &[Char('I')], "facts: dimension, degree and bounds"),
            command(
                Edit,
                &[Char('O')],
                "edit the orders, the field or the generators",
            ),
        ],
    ),
    (
        "Steering",
        &[
            command(
                Cross,
                &[Char('x')],
                "steer: choose a boundary of the cone to cross",
            ),
            command(WalkTo, &[Char('w')], "walk to a weight or an order"),
            command(
                Branch,
                &[Char('u')],
                "undo: go back to the branch that you left",
            ),
        ],
    ),
    (
        "Panels",
        &[
            command(NextPanel, &[Tab], "focus on the next panel"),
            command(PreviousPanel, &[BackTab], "focus on the previous panel"),
            command(
                Up,
                &[KeyCode::Up, Char('k')],
                "select the previous step, polynomial or boundary",
            ),
            command(Down, &[KeyCode::Down, Char('j')], "select the next one"),
            command(PageUp, &[KeyCode::PageUp], "move the selection ten back"),
            command(PageDown, &[KeyCode::PageDown], "move the selection ten on"),
            command(
                Open,
                &[Enter],
                "open the selection, or go through it if it is a wall",
            ),
            command(
                Redundant,
                &[Char('r')],
                "list the redundant inequalities too",
            ),
            command(
                Escape,
                &[Esc],
                "leave a dialog or a panel, or stop computing",
            ),
        ],
    ),
    (
        "Picture",
        &[
            command(
                NextView,
                &[Char('V')],
                "next view: the fan or its slice, the margins, the staircase",
            ),
            command(
                Staircase,
                &[Char('t')],
                "the staircase of standard monomials, on and off",
            ),
            command(FullScreen, &[Char('f')], "full screen, on and off"),
            command(ZoomIn, &[Char('z')], "zoom in, as does the mouse wheel"),
            command(ZoomOut, &[Char('Z')], "zoom out"),
            command(Pan(-1, 0), &[Char('H')], "pan left"),
            command(Pan(0, -1), &[Char('J')], "pan down"),
            command(Pan(0, 1), &[Char('K')], "pan up"),
            command(Pan(1, 0), &[Char('L')], "pan right"),
            command(Follow, &[Char('F')], "let the view follow the walk"),
            command(Whole, &[Char('0')], "show the whole fan"),
            command(
                Slice,
                &[Char('v')],
                "choose the slice, for four or more variables",
            ),
        ],
    ),
    (
        "Learning",
        &[
            command(Tour, &[Char('T')], "take the tour, or list its lessons"),
            command(
                Ideas,
                &[Char('M')],
                "the idea of each walk on this ideal, and why to walk",
            ),
            command(
                Predict,
                &[Char('P')],
                "predict: answer a question before each phase",
            ),
            command(NextLesson, &[Char(']')], "next lesson of the tour"),
            command(PreviousLesson, &[Char('[')], "previous lesson of the tour"),
            command(
                Glossary,
                &[Char('W')],
                "glossary: explain the words on the screen",
            ),
            command(Commands, &[Char(':')], "search the commands"),
            command(Help, &[Char('?')], "help"),
            command(Quit, &[Char('q')], "quit, as does Ctrl-C"),
        ],
    ),
];

pub(super) fn commands() -> impl Iterator<Item = &'static Command> {
    TABLE.iter().flat_map(|(_, commands)| *commands)
}

/// Windows reports a character typed with AltGr as Ctrl and Alt, and a raw terminal a line feed as Ctrl-J.
pub(super) fn as_typed(key: KeyEvent) -> KeyEvent {
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    match key.code {
        Char(c) if key.modifiers.contains(alt_gr) && !c.is_ascii_alphabetic() => Char(c).into(),
        _ if is_control(key, 'j') => Enter.into(),
        _ => key,
    }
}

pub(super) fn is_control(key: KeyEvent, letter: char) -> bool {
    key.code == Char(letter) && key.modifiers.contains(KeyModifiers::CONTROL)
}

pub(super) fn action(key: KeyEvent) -> Option<Action> {
    let command = commands().find(|command| command.codes.contains(&key.code))?;
    (!key.modifiers.contains(KeyModifiers::CONTROL)).then_some(command.action)
}

fn name(code: &KeyCode) -> String {
    match code {
        Right => "→".into(),
        Left => "←".into(),
        KeyCode::Up => "↑".into(),
        KeyCode::Down => "↓".into(),
        Char(' ') => "Space".into(),
        Char(letter) => letter.to_string(),
        BackTab => "Shift-Tab".into(),
        other => format!("{other:?}"),
    }
}

impl Command {
    pub(super) fn keys(&self) -> String {
        self.codes.iter().map(name).collect::<Vec<_>>().join(" ")
    }
}

/// Moves a selection among `count` rows, if the action is one that does.
pub(super) fn moved(selected: usize, count: usize, action: Action) -> Option<usize> {
    let rows = match action {
        Up => -1,
        Down => 1,
        PageUp => -10,
        PageDown => 10,
        Start => isize::MIN,
        End => isize::MAX,
        _ => return None,
    };
    Some(
        selected
            .saturating_add_signed(rows)
            .min(count.saturating_sub(1)),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_has_one_meaning() {
        for command in commands() {
            for &code in command.codes {
                assert_eq!(action(code.into()), Some(command.action));
            }
        }
    }
}
