//! The other figures of `docs/performance.md`: `cargo bench --bench figures`, with `-- SECTION…` for some of them.
//!
//! Times are of the whole program, from the ideal file to the printed basis.

mod families;
#[path = "../../tests/suite/pty.rs"]
#[allow(dead_code)]
mod pty;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const PROGRAM: &str = env!("CARGO_BIN_EXE_gbwalk-tui");

fn file(name: &str) -> String {
    let paths = ["examples", "benches/ideals"].map(|folder| format!("{folder}/{name}.json"));
    paths
        .into_iter()
        .find(|path| Path::new(path).exists())
        .expect("a shipped ideal")
}

fn command(words: &str) -> Command {
    let mut command = Command::new(PROGRAM);
    command
        .args(words.split(' '))
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    command
}

/// Of one run or, if that is short, of the quickest of three.
fn seconds(words: &str) -> f64 {
    let once = || {
        let clock = Instant::now();
        assert!(command(words).status().unwrap().success(), "{words}");
        clock.elapsed().as_secs_f64()
    };
    let first = once();
    if first > 3.0 {
        first
    } else {
        first.min(once()).min(once())
    }
}

/// The time of one run, and its peak memory in MB as Linux reports it.
fn time_and_memory(command: &mut Command) -> (f64, u64) {
    let clock = Instant::now();
    let mut child = command.spawn().unwrap();
    let mut peak = 0;
    while child.try_wait().unwrap().is_none() {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status
            .split("VmHWM:")
            .nth(1)
            .and_then(|rest| rest.split_whitespace().next()?.parse::<u64>().ok());
        peak = peak.max(kilobytes.unwrap_or(0) >> 10);
        std::thread::sleep(Duration::from_millis(1));
    }
    (clock.elapsed().as_secs_f64(), peak)
}

/// Two runs that differ in one option.
fn ratio(words: &str, [first, second]: [&str; 2]) {
    let [a, b] = [first, second].map(|option| seconds(&format!("{words} {option}")));
    println!(
        "{words}: {a:.3} s with {first}, {b:.3} s with {second}, a ratio of {:.2}",
        a / b
    );
}

fn options() {
    let run = |name: &str| format!("run {}", file(name));
    ratio(&run("kats7"), ["--certify", "--quiet"]);
    for words in [run("kats10"), run("cyclic7"), run("kats8") + " -m alt2"] {
        ratio(&words, ["--field 9223372036854775783", "--field 32003"]);
    }
}

fn threads() {
    let counts = ["--threads 1", "--threads 2"];
    ratio(&format!("run {}", file("m62480")), counts);
    ratio(&format!("fan {} --max-cones 30000", file("toric8")), counts);
}

fn memory() {
    for (verb, name) in [
        ("run", "kats8"),
        ("run", "kats9"),
        ("run", "kats10"),
        ("solve", "kats10"),
    ] {
        let (seconds, megabytes) = time_and_memory(&mut command(&format!(
            "{verb} {} --timeout 400",
            file(name)
        )));
        println!("{verb} {name} over Q: {seconds:.2} s, {megabytes} MB");
    }
}

/// How long after its time limit a run has ended, which bounds the delay of cancellation.
fn stopping() {
    for (name, options) in [
        ("kats12", "-m f4 --field 32003"),
        ("kats9", "--arithmetic modular"),
        ("chemkin", "-m tran --arithmetic exact"),
        ("noon6", "-m buchberger --field 32003"),
    ] {
        let (seconds, _) = time_and_memory(&mut command(&format!(
            "run {} {options} --timeout 1",
            file(name)
        )));
        println!(
            "{name} {options}: ended {:.0} ms after the limit",
            (seconds - 1.0) * 1e3
        );
    }
}

/// Small answers that a careless method would take long over. 4ti2 is timed on the tables, if it is installed.
fn edges() {
    const INPUT: &str = "target/tmp/edge.mat";
    let tables = |r: usize, c: usize| {
        let entry = |sum: usize, cell: usize| u8::from(sum == cell / c || sum == r + cell % c);
        let entries =
            (0..r + c).flat_map(|sum| (0..r * c).map(move |cell| entry(sum, cell).to_string()));
        format!(
            "{} {}\n{}\n",
            r + c,
            r * c,
            Vec::from_iter(entries).join(" ")
        )
    };
    let equal_to_t = String::from_iter((1..200).map(|i| format!("x{i} - t\n")));
    let weighted =
        "field: 32003\nfrom: weights:3,1\nx^60 + x^5*y^70 + 3*x + 1\ny^140 + x^9*y^4 - 2*x^2 + y";
    for (name, verb, options, text) in [
        (
            "100,000 digits of √2",
            "solve",
            " --digits 100000",
            "x^2 - 2".into(),
        ),
        ("2 × 50 tables", "run", "", tables(2, 50)),
        ("12 × 12 tables", "run", "", tables(12, 12)),
        ("t from 199 equations x = t", "eliminate", " t", equal_to_t),
        (
            "x^100 - x - 1 at 1024 bits",
            "solve",
            "",
            "field: 2^1024 - 105\nx^100 - x - 1".into(),
        ),
        ("8400 solutions by auto", "run", "", weighted.into()),
        ("the same by fglm", "run", " -m fglm", weighted.into()),
    ] {
        std::fs::write(INPUT, text).unwrap();
        println!(
            "{name}: {:.2} s",
            seconds(&format!("{verb} {INPUT}{options}"))
        );
        let clock = Instant::now();
        let mut peer = Command::new("4ti2-groebner");
        peer.args(["-q", "target/tmp/edge"]);
        if name.ends_with("tables") && peer.output().is_ok_and(|ran| ran.status.success()) {
            println!(
                "    4ti2, for a graded order: {:.2} s",
                clock.elapsed().as_secs_f64()
            );
        }
    }
}

fn fan() {
    let ideal = gbwalk_tui::Ideal::parse(&std::fs::read_to_string(file("five-variables")).unwrap())
        .unwrap();
    let generators: Vec<String> = ideal.generators().iter().map(|p| ideal.format(p)).collect();
    let generators = generators.join(", ");
    let piped = |program: &str, words: &[&str], input: &str| {
        let mut child = Command::new(program)
            .args(words)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .ok()?;
        child.stdin.take()?.write_all(input.as_bytes()).ok()?;
        String::from_utf8(child.wait_with_output().ok()?.stdout).ok()
    };
    let ours = || {
        piped(
            PROGRAM,
            &["fan", "-"],
            &format!("variables: a b c d e\n{generators}"),
        )
        .map(|text| text.matches("\ncone ").count())
    };
    let theirs = || {
        piped("gfan", &[], &format!("Q[a,b,c,d,e]{{{generators}}}"))
            .map(|text| text.matches('{').count() - 1)
    };
    for (name, count) in [
        ("gbwalk-tui", &ours as &dyn Fn() -> Option<usize>),
        ("gfan", &theirs),
    ] {
        let clock = Instant::now();
        match count() {
            Some(cones) => println!(
                "{name}: {cones} cones in {:.2} s",
                clock.elapsed().as_secs_f64()
            ),
            None => println!("{name} is not installed"),
        }
    }
}

/// The median and the 99th percentile of the delays from a key to the frame that answers it, in ms.
///
/// The keys go back and forth through the phases, while the background recomputes each step.
fn key_delays(terminal: &mut pty::Terminal, is_in_pixels: bool) -> [f64; 2] {
    let phase = |screen: &vt100::Screen| {
        let text = screen.contents();
        text.split(['[', ']'])
            .skip(1)
            .step_by(2)
            .last()
            .map(String::from)
    };
    let mut delays = Vec::new();
    for k in 0..100 {
        // Steps change the picture, and not all phases do.
        let key = if is_in_pixels {
            ["p", "n"][k % 2]
        } else {
            ["h", "l"][k / 5 % 2]
        };
        let before = terminal.look(phase);
        let mark = terminal.mark();
        let clock = Instant::now();
        terminal.press(key, "");
        if is_in_pixels {
            terminal.wait_for_bytes(mark, "\x1b\\");
        } else {
            terminal.wait_until(|screen| phase(screen) != before);
        }
        delays.push(clock.elapsed().as_secs_f64() * 1e3);
        if is_in_pixels {
            // The camera's last frames must not be taken for the answer to the next key.
            std::thread::sleep(Duration::from_millis(300));
        }
    }
    delays.sort_by(f64::total_cmp);
    [delays[50], delays[98]]
}

fn wait_for_calm(terminal: &pty::Terminal, pause: Duration) {
    let mut mark = usize::MAX;
    while std::mem::replace(&mut mark, terminal.mark()) != mark {
        std::thread::sleep(pause);
    }
}

/// The processor time of a process in Linux's ticks, which are hundredths of a second.
fn ticks(terminal: &pty::Terminal) -> Option<u64> {
    let status =
        std::fs::read_to_string(format!("/proc/{}/stat", terminal.child.process_id()?)).ok()?;
    status
        .split(' ')
        .skip(13)
        .take(2)
        .map(|field| field.parse::<u64>().ok())
        .sum()
}

fn screen() {
    let folder = std::env::current_dir().unwrap();
    for words in ["chemkin -m tran", "ex2 -m tran"] {
        for (name, answers) in [
            ("cells", pty::PLAIN),
            ("sixel", pty::SIXEL),
            ("kitty", pty::KITTY),
        ] {
            let clock = Instant::now();
            let arguments: Vec<&str> = words.split(' ').collect();
            let mut terminal = pty::Terminal::answering(answers, PROGRAM, &folder, &arguments);
            terminal.press("", "The start");
            let first = clock.elapsed().as_secs_f64();
            terminal.press("G", "Finished");
            let whole = clock.elapsed().as_secs_f64();
            terminal.press("h", "reduce]");
            wait_for_calm(&terminal, Duration::from_millis(500));
            let [median, worst] = key_delays(&mut terminal, answers != pty::PLAIN);
            terminal.press("G", "Finished");
            wait_for_calm(&terminal, Duration::from_millis(500));
            let before = ticks(&terminal);
            std::thread::sleep(Duration::from_secs(3));
            let idle = ticks(&terminal)
                .zip(before)
                .map_or("unknown".into(), |(now, before)| {
                    format!("{} ms", 10 * (now - before))
                });
            println!(
                "{words}, {name}: first screen {first:.3} s, whole path {whole:.2} s, key to frame {median:.1} ms \
                 (median) and {worst:.1} ms (99%), processor time in 3 idle seconds {idle}"
            );
            terminal.press("q", "");
        }
    }
}

fn main() {
    let wanted: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    let sections: [(&str, fn()); 9] = [
        ("options", options),
        ("threads", threads),
        ("edges", edges),
        ("fan", fan),
        ("screen", screen),
        ("stopping", stopping),
        ("memory", memory),
        ("families", families::growth),
        ("teapot", families::teapot),
    ];
    // `cargo test --all-targets` runs this without the flag, and in a build that is not for timing.
    for (name, section) in sections
        .into_iter()
        .filter(|_| std::env::args().any(|word| word == "--bench"))
    {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n== {name}");
            section();
        }
    }
}
