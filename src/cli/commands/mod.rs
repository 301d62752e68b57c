//! The table of commands, from which help, completions and the man page are made.

mod compare;
mod example;
mod exercise;
mod explore;
mod export;
mod fan;
mod figure;
mod ideals;
mod info;
mod member;
mod run;
mod solve;
mod verify;

use clap::{CommandFactory, Parser, Subcommand};

use super::console;

const EXAMPLES: &str = "\
Examples:
  gbwalk-tui                                       choose an example, or type an ideal
  gbwalk-tui tour                                  learn the walk
  gbwalk-tui ideal.json --method tran              step through Tran's walk
  gbwalk-tui run ideal.json                        print the lex basis by the fastest route
  gbwalk-tui run ideal.json -m alt2 --save w.json  keep the trace; `gbwalk-tui w.json` replays it
  gbwalk-tui solve ideal.json --real               print the real solutions
  gbwalk-tui example katsura 7 | gbwalk-tui info -
  echo 'x^2 + y^2 = 4; xy = 1' | gbwalk-tui run -

Exit status: 0 done, 1 a check failed, 2 bad input or usage, 3 stopped by a limit, 130 interrupted.";

/// Explore Gröbner walks in the terminal, and convert Gröbner bases fast and exactly
#[derive(Parser)]
#[command(name = "gbwalk-tui", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true, max_term_width = 110)]
pub(super) struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    explore: explore::Arguments,
}

// Only the arguments of the command that is run are set up. A doc comment on their struct would then replace its help.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Learn the walk in short lessons on the live screen
    Tour(explore::DisplayOptions),
    /// Print the reduced basis for the target order, or go on with a session
    #[command(
        after_help = "Examples:\n  gbwalk-tui run ideal.json --field 32003 --to eliminate:u,v\n  gbwalk-tui run ideal.json -m fractal --timeout 60 --save walk.json"
    )]
    Run(run::Arguments),
    /// Print the solutions of the system as numbers
    #[command(
        after_help = "Examples:\n  echo 'x^2 + y^2 = 4; xy = 1' | gbwalk-tui solve -\n  gbwalk-tui solve robot-arm --where u=2,v=1 --real --digits 30"
    )]
    Solve(solve::Arguments),
    /// Check every recorded step of a session
    Verify(verify::Arguments),
    /// Run several methods on one ideal, and print one table
    #[command(
        after_help = "Examples:\n  gbwalk-tui compare ideal.json -m standard,tran,perturbation:2,2\n  gbwalk-tui compare ideal.json -m buchberger:none:first,buchberger:normal\n  gbwalk-tui compare ideal.json -m tran,cheapest --with mine.json\n  gbwalk-tui compare ex2 qnt2 --field 32003 --format latex"
    )]
    Compare(compare::Arguments),
    /// Print the Gröbner fan in the positive orthant: its cones, its rays and the universal basis
    #[command(
        after_help = "Example:\n  gbwalk-tui fan ideal.json --format gfan | gfan_topolyhedralfan --restrict"
    )]
    Fan(fan::Arguments),
    /// Print the initial ideal at a weight, and tell whether that lies on the tropical variety
    #[command(after_help = "Example:\n  gbwalk-tui initial ideal.json 3,-1,0")]
    Initial(fan::Initial),
    /// Draw the fan with the path of a walk, as SVG, TikZ or PNG
    #[command(after_help = "Example:\n  gbwalk-tui figure ideal.json --step 2 > step2.svg")]
    Figure(figure::Arguments),
    /// Print the dimension, the degree, the Hilbert series and bounds
    Info(info::Arguments),
    /// Tell whether a polynomial lies in the ideal, or in its radical
    #[command(after_help = "Example:\n  gbwalk-tui member ideal.json 'x^2*y - 1' --cofactors")]
    Member(member::Arguments),
    /// Write the ideal of the polynomials that are free of some variables
    #[command(after_help = "Example:\n  gbwalk-tui eliminate ideal.json u,v | gbwalk-tui info -")]
    Eliminate(ideals::Eliminate),
    /// Write the intersection of two ideals
    Intersect(ideals::Intersect),
    /// Write the saturation, which drops the components on which a polynomial vanishes
    #[command(after_help = "Example:\n  gbwalk-tui saturate ideal.json 'x*y' | gbwalk-tui solve -")]
    Saturate(ideals::Saturate),
    /// Write the ideal in another format, or its walk as a handout
    #[command(
        after_help = "Example:\n  gbwalk-tui export walk.json --format handout-latex > walk.tex"
    )]
    Export(export::Arguments),
    /// Make an ideal whose walk can be done by hand, or its worksheet and answers
    #[command(
        after_help = "Examples:\n  gbwalk-tui exercise --seed 7 --level 2 --format worksheet-latex > sheet.tex\n  gbwalk-tui exercise --seed 7 --level 2 --format answers-latex > key.tex\n  gbwalk-tui exercise --seed 7 | gbwalk-tui - --predict"
    )]
    Exercise(exercise::Arguments),
    /// List the built-in ideals and families, or print one
    #[command(
        after_help = "Examples:\n  gbwalk-tui example cyclic 5\n  gbwalk-tui example colouring 3 1-2 2-3 1-3"
    )]
    Example(example::Arguments),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the man page
    Man,
}

pub(super) fn dispatch(arguments: Arguments) -> anyhow::Result<()> {
    let Some(command) = arguments.command else {
        return explore::main(arguments.explore);
    };
    match command {
        Command::Run(arguments) => run::main(&arguments),
        Command::Solve(arguments) => solve::main(&arguments),
        Command::Verify(arguments) => verify::main(&arguments),
        Command::Compare(arguments) => compare::main(&arguments),
        Command::Fan(arguments) => fan::main(&arguments),
        Command::Initial(arguments) => fan::initial(&arguments),
        Command::Figure(arguments) => figure::main(&arguments),
        Command::Info(arguments) => info::main(&arguments),
        Command::Member(arguments) => member::main(&arguments),
        Command::Eliminate(arguments) => ideals::eliminate(&arguments),
        Command::Intersect(arguments) => ideals::intersect(&arguments),
        Command::Saturate(arguments) => ideals::saturate(&arguments),
        Command::Export(arguments) => export::main(&arguments),
        Command::Exercise(arguments) => exercise::main(&arguments),
        Command::Tour(looks) => explore::tour(&looks),
        Command::Example(arguments) => example::main(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "gbwalk-tui", &mut script);
            console::print(&String::from_utf8_lossy(&script))
        }
        Command::Man => console::print(&man_page()?),
    }
}

/// One page, with a section for each command.
fn man_page() -> anyhow::Result<String> {
    let mut command = Arguments::command().disable_help_subcommand(true);
    command.build();
    let mut page = Vec::new();
    let whole = clap_mangen::Man::new(command.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    whole.render_options_section(&mut page)?;
    whole.render_extra_section(&mut page)?;
    let mut page = String::from_utf8(page)?.replace(".SH EXTRA", ".SH EXAMPLES\n.nf") + ".fi\n";
    for part in command.get_subcommands() {
        let section = clap_mangen::Man::new(part.clone());
        let mut text = Vec::new();
        section.render_description_section(&mut text)?;
        section.render_synopsis_section(&mut text)?;
        section.render_options_section(&mut text)?;
        page += &format!(
            ".SH \"COMMAND {}\"\n{}",
            part.get_name(),
            String::from_utf8(text)?.replace(".SH ", ".SS ")
        );
    }
    Ok(page)
}
