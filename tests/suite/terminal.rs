//! The program in a real pseudo-terminal.

use crate::pty::{KITTY, SIXEL, Terminal};
use crate::support::{PROGRAM, output, path, program};

#[test]
fn step_save_and_replay() {
    let folder = tempfile::tempdir().unwrap();
    let mut live = Terminal::open(
        PROGRAM,
        folder.path(),
        &[path("examples/nine-cones.json").to_str().unwrap()],
    );
    live.press("", "The reduced basis for grevlex has 5 polynomials");
    live.press("nn\x1b[C", "Those of g1, g2 and g4 are not monomials");
    live.press("G", "Finished");
    // The Base64 of the first polynomial, `y^3*z^3 + y^3*z^2,`.
    live.press("y", "Sent to the clipboard");
    live.wait_for_bytes(0, "\x1b]52;c;eV4zKnpeMyArIHleMyp6XjIs");
    live.press("s", "sessions/nine-cones-standard.json");
    live.press("\r", "Saved to");
    live.press("q", "");
    assert_eq!(live.end(), 0);

    let saved = folder.path().join("sessions/nine-cones-standard.json");
    assert!(
        program(&["verify", saved.to_str().unwrap()], "")
            .out
            .starts_with("Right: 4 steps")
    );
    let mut replay = Terminal::open(PROGRAM, folder.path(), &[saved.to_str().unwrap()]);
    replay.press("", "Finished");
    replay.press("g", "start · replay");
    replay.press("nnn", "step 3 of 4");
    replay.press("p", "now    ω (3, 2, 2)");
    replay.press("\x03", "");
    assert_eq!(replay.end(), 0);
}

#[test]
fn sigterm_gives_the_terminal_back() {
    let mut terminal = Terminal::open(PROGRAM, &path(""), &[]);
    terminal.press("", "nine-cones");
    assert!(
        std::process::Command::new("sh")
            .args([
                "-c",
                &format!("kill {}", terminal.child.process_id().unwrap())
            ])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(terminal.end(), 130);
}

#[test]
fn run_shows_progress_and_saves_on_ctrl_c() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("ideal.json"),
        output("example cyclic 12", ""),
    )
    .unwrap();
    let mut terminal = Terminal::open(
        PROGRAM,
        folder.path(),
        &["run", "ideal.json", "--save", "walk.json"],
    );
    terminal.press("", "computing the start basis");
    terminal.press("\x03", "interrupted");
    assert_eq!(terminal.end(), 130);
    assert!(folder.path().join("walk.json").exists());
}

#[test]
fn the_picture_comes_in_the_pixels_that_the_terminal_names() {
    const ITERM2: &str = "\x1bP>|iTerm2 3.5.0\x1b\\\x1b[?62;4c";
    for (answers, image) in [
        (KITTY, "\x1b_Ga=T"),
        (SIXEL, "\x1bP0;1q"),
        (ITERM2, "\x1b]1337;File="),
    ] {
        let mut terminal = Terminal::answering(answers, PROGRAM, &path(""), &["nine-cones"]);
        terminal.press("", "9 cones in all");
        terminal.wait_for_bytes(0, image);

        // A dialog lies over cells, and the image comes back when it closes.
        let mark = terminal.mark();
        terminal.press("?", "previous phase");
        if answers == KITTY {
            terminal.wait_for_bytes(mark, "\x1b_Ga=d");
        }
        let mark = terminal.mark();
        terminal.press("?", "9 cones in all");
        terminal.wait_for_bytes(mark, image);
        terminal.press("q", "");
        assert_eq!(terminal.end(), 0);
    }
}

#[test]
fn cells_are_kept_on_request_and_inside_a_multiplexer() {
    const ZELLIJ: &str = "\x1bP>|Zellij(4301)\x1b\\\x1b[6;20;10t\x1b[?62;4c";
    const TMUX: &str = "\x1bP>|tmux 3.4\x1b\\\x1b[6;20;10t\x1b[?1;2;4c";
    for (answers, words) in [
        (SIXEL, &["nine-cones", "--picture", "cells"][..]),
        (TMUX, &["nine-cones"]),
        (ZELLIJ, &["nine-cones"]),
    ] {
        let mut terminal = Terminal::answering(answers, PROGRAM, &path(""), words);
        terminal.press("", "9 cones in all");
        terminal.press("nn", "step 2 of 4");
        terminal.wait_until(|screen| screen.contents().contains(|c| ('⠁'..='⣿').contains(&c)));
        assert!(!terminal.sent(0..terminal.mark()).contains("\x1bP"));
        terminal.press("q", "");
        assert_eq!(terminal.end(), 0);
    }
}

#[test]
fn answers_that_come_late_or_never_do_no_harm() {
    let mut silent = Terminal::answering("", PROGRAM, &path(""), &["nine-cones"]);
    silent.press("nn", "step 2 of 4");
    silent.press("q", "");
    assert_eq!(silent.end(), 0);

    // As keys, the letters of these answers would start auto-run, open dialogs and go to the end.
    let mut slow = Terminal::answering("", PROGRAM, &path(""), &["nine-cones"]);
    slow.press("nn", "step 2 of 4");
    slow.press(KITTY, "");
    slow.wait_for_bytes(0, "\x1b_Ga=T");
    slow.press("n", "step 3 of 4 · paused");
    slow.press("q", "");
    assert_eq!(slow.end(), 0);
}

#[test]
fn the_tour_has_a_command() {
    let mut terminal = Terminal::open(PROGRAM, &path(""), &["tour"]);
    terminal.press("", "Tour 1 of");
    terminal.press("\r", "Tour 2 of");
    terminal.press("q", "");
    assert_eq!(terminal.end(), 0);
}

fn signal(name: &str, process: u32) {
    let sent = std::process::Command::new("sh")
        .args(["-c", &format!("kill -{name} {process}")])
        .status();
    assert!(sent.unwrap().success());
}

#[test]
fn steering_outlives_a_closed_terminal_and_is_offered_again() {
    use std::io::{Read, Write};

    let folder = tempfile::tempdir().unwrap();
    let pair = portable_pty::native_pty_system()
        .openpty(portable_pty::PtySize::default())
        .unwrap();
    // With SIGHUP ignored by the shell, only the end of its input tells the program.
    let mut command = portable_pty::CommandBuilder::new("sh");
    command.args(["-c", "trap '' HUP; \"$0\" nine-cones; exit $?", PROGRAM]);
    command.env("XDG_STATE_HOME", folder.path().join("state"));
    command.env("TERM", "xterm");
    let mut child = pair.slave.spawn_command(command).unwrap();
    let mut screen = pair.master.try_clone_reader().unwrap();
    let mut keyboard = pair.master.take_writer().unwrap();
    let mut parser = vt100::Parser::default();
    for (keys, then) in [("", "has 5"), ("w", "Enter"), ("0,1,3\r", "finished")] {
        keyboard.write_all(keys.as_bytes()).unwrap();
        while !parser.screen().contents().contains(then) {
            let mut bytes = [0; 4096];
            let count = screen.read(&mut bytes).unwrap();
            assert!(count > 0, "{}", parser.screen().contents());
            parser.process(&bytes[..count]);
        }
    }
    drop((keyboard, screen, pair));
    assert!(!child.wait().unwrap().success());

    let mut next = Terminal::open(PROGRAM, folder.path(), &[]);
    next.press("", "Go on with nine-cones-standard.json");
    next.press("\r", "nine-cones [via 0,1,3]");
    next.press("g", "replay");
    next.press("G", "(0, 1, 3) then lex");
    next.press("q", "");
    assert_eq!(next.end(), 0);
    let kept = folder
        .path()
        .join("state/gbwalk-tui/opened/nine-cones-standard.json");
    assert_eq!(program(&["verify", kept.to_str().unwrap()], "").status, 0);
}

#[test]
fn run_saves_on_a_hangup_and_on_two_terminations() {
    for signals in [&["HUP"][..], &["TERM", "TERM", "TERM"]] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(
            folder.path().join("ideal.json"),
            output("example cyclic 12", ""),
        )
        .unwrap();
        let mut terminal = Terminal::open(
            PROGRAM,
            folder.path(),
            &["run", "ideal.json", "--save", "walk.json"],
        );
        terminal.press("", "computing the start basis");
        // Until it is waited for, even a process that has ended takes a signal.
        signals
            .iter()
            .for_each(|name| signal(name, terminal.child.process_id().unwrap()));
        assert_eq!(terminal.end(), 130);
        assert!(folder.path().join("walk.json").exists());
    }
}

#[test]
fn ctrl_z_does_nothing_where_no_shell_could_continue_the_program() {
    let mut terminal = Terminal::open(PROGRAM, &path(""), &["nine-cones"]);
    terminal.press("", "has 5 polynomials");
    terminal.press("\x1a", "");
    terminal.press("q", "");
    assert_eq!(terminal.end(), 0);
}

#[test]
fn ctrl_z_under_a_wrapper_script_returns_to_the_shell() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open("sh", folder.path(), &["-i"]);
    let wrapper = format!("sh -c '\"{PROGRAM}\" nine-cones; true'\n");
    terminal.press(&wrapper, "has 5 polynomials");
    terminal.press("\x1a", "Stopped");
    terminal.press("fg; exit\n", "has 5 polynomials");
    terminal.press("q", "");
    assert_eq!(terminal.end(), 0);
}

#[test]
fn a_dumb_terminal_is_pointed_to_run() {
    let mut terminal = Terminal::open("env", &path(""), &["TERM=dumb", PROGRAM, "nine-cones"]);
    terminal.press("", "TERM is dumb");
    assert_eq!(terminal.end(), 2);
}

#[test]
fn the_editor_keeps_tabs_and_line_feeds() {
    let folder = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(PROGRAM, folder.path(), &[]);
    terminal.press("", "new ideal");
    terminal.press("j\r", "Nothing yet");
    terminal.press("x^2 - 1\ny - x\n", "2 generators");
    terminal.press("\x1b[200~x\ty\x1b[201~", "a line break or a tab");
    signal("TERM", terminal.child.process_id().unwrap());
    assert_eq!(terminal.end(), 130);
    let kept = std::fs::read_to_string(folder.path().join("state/gbwalk-tui/typed.txt"));
    assert!(kept.unwrap().ends_with("x^2 - 1\ny - x\nx\ty"));
}
