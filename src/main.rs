//! The gbwalk-tui program.

fn main() -> std::process::ExitCode {
    gbwalk_tui::command_line()
}
