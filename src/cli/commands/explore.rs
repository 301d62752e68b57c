//! The screen: no command, or `tour`.

use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::bail;
use clap::{Args, ValueHint};

use super::verify;
use crate::cli::arguments::{Plan, Resources, Ring};
use crate::formats::escape::printable_path;
use crate::options::Options;
use crate::picture::Shade;
use crate::session::{self, Opened};
use crate::tui::{self, Appearance, Launch, PictureMode};

// How the screen is drawn.
#[derive(Args)]
pub(super) struct DisplayOptions {
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    /// How to draw the picture
    #[arg(long, value_name = "HOW", default_value = "auto")]
    picture: PictureMode,
    /// The terminal's background [default: ask the terminal]
    #[arg(long, value_name = "SHADE")]
    background: Option<Shade>,
}

/// The folder that the system has for the state of a program.
fn recovery_folder() -> Option<PathBuf> {
    let named = ["XDG_STATE_HOME", "LOCALAPPDATA"]
        .into_iter()
        .filter_map(std::env::var_os)
        .map(PathBuf::from)
        .find(|path| path.is_absolute());
    let state = named.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?;
    Some(state.join("gbwalk-tui"))
}

impl DisplayOptions {
    fn run(&self, opened: Option<Opened>, launch: Launch) -> anyhow::Result<()> {
        if std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
            bail!(
                "this terminal cannot show the explorer, since TERM is dumb; to print the basis, use `gbwalk-tui run FILE`"
            );
        }
        let launch = Launch {
            recovery: recovery_folder(),
            ..launch
        };
        let appearance = Appearance {
            ascii: self.ascii,
            ..Appearance::from_environment(|name| std::env::var(name).ok())
        };
        let launch = Launch {
            appearance,
            folder: "sessions".into(),
            ..launch
        };
        tui::run(opened, launch, self.picture, self.background)
    }
}

pub(super) fn tour(looks: &DisplayOptions) -> anyhow::Result<()> {
    if !std::io::stdout().is_terminal() {
        bail!("the tour needs a terminal");
    }
    looks.run(
        None,
        Launch {
            tour: true,
            ..Launch::default()
        },
    )
}

#[derive(Args)]
#[group(skip)]
pub(super) struct Arguments {
    /// An ideal to explore, a session to replay, or the name of an example; - for standard input
    #[arg(value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    #[command(flatten)]
    looks: DisplayOptions,
    /// Ask a question before each phase of the walk, as the key P does
    #[arg(long)]
    predict: bool,
    /// The path that the save prompt offers
    #[arg(long, value_name = "SESSION", value_hint = ValueHint::FilePath)]
    save: Option<PathBuf>,
    #[command(flatten)]
    plan: Plan,
    #[command(flatten)]
    ring: Ring,
    #[command(flatten)]
    resources: Resources,
}

pub(super) fn main(arguments: Arguments) -> anyhow::Result<()> {
    arguments.resources.start()?;
    if arguments.file.is_none() && (arguments.plan.continues || !arguments.plan.via.is_empty()) {
        bail!("--via and --continue need a file");
    }
    let overrides = arguments.plan.overrides(&arguments.ring);
    let limits = arguments.resources.limits();
    let open = |path: &PathBuf| -> anyhow::Result<Opened> {
        let mut opened = session::open(path, &overrides)?.named_after(path);
        arguments
            .plan
            .apply(&mut opened, arguments.resources.limits())?;
        verify::if_edited(&opened, limits)?;
        Ok(opened)
    };
    let opened = arguments.file.as_ref().map(open).transpose()?;
    if !std::io::stdout().is_terminal() {
        let file = arguments
            .file
            .map_or("FILE".into(), |path| printable_path(&path));
        bail!("the explorer needs a terminal; to print the basis, use `gbwalk-tui run {file}`");
    }
    let options = arguments
        .plan
        .settings
        .over(&Options::new(arguments.plan.method.unwrap_or_default()));
    let launch = Launch {
        options,
        method_given: arguments.plan.method.is_some(),
        overrides,
        limits,
        predict: arguments.predict,
        save: arguments.save,
        ..Launch::default()
    };
    arguments.looks.run(opened, launch)
}
