//! How each program is asked.

use std::fmt;
use std::io::Write;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use gbwalk_tui::{BigRational, Ideal, Order};
use groebner::{F4Field, MonomialOrder, ParseCoefficient, PolynomialRing, PrimeField};

use crate::process::timed;

const PROGRAM: &str = env!("CARGO_BIN_EXE_gbwalk-tui");

/// With this argument the benchmark runs the `groebner` crate, so that it can be stopped like the other peers.
pub const AS_CRATE: &str = "as-crate";

/// It prints the seconds of the call, and then the basis.
const GROBX: &str = "import sys, time, grobx
text = sys.stdin.read()
began = time.perf_counter()
found = grobx.groebner(text, order=sys.argv[1], threads=int(sys.argv[2])).basis
print(time.perf_counter() - began, found, sep='\\n')";

/// With this argument every program gets one thread.
pub const ONE_THREAD: &str = "one-thread";

fn threads() -> &'static str {
    if std::env::args().any(|word| word == ONE_THREAD) {
        "1"
    } else {
        "2"
    }
}

/// The time that a peer gets beyond its cap for its start, which is not counted.
const START: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    OfFile,
    Grevlex,
    RealSolutions,
}

pub struct Job {
    /// An ideal file.
    text: String,
    target: Target,
}

#[derive(Clone, Copy)]
pub enum Route {
    /// With a method.
    Ours(&'static str),
    Grobx,
    Crate,
    Msolve,
    /// With a procedure.
    Singular(&'static str),
}

pub struct Run {
    pub seconds: f64,
    /// The polynomials and the terms of its basis, or zeros for solutions. `None` if it was stopped.
    pub size: Option<[usize; 2]>,
}

fn ours(words: &str, input: &str) -> String {
    let run = timed(
        Command::new(PROGRAM).args(words.split(' ')),
        input,
        Duration::from_secs(9),
    );
    run.and_then(|(_, output)| output).expect("gbwalk-tui runs")
}

/// The size of a list of polynomials that commas or line breaks part.
fn size(basis: &str) -> [usize; 2] {
    let lines = basis.lines().filter(|line| !line.starts_with(['#', '/']));
    let polynomials = lines
        .flat_map(|line| line.split(','))
        .map(|p| p.trim_matches([' ', '[', ']', ':', '-']));
    let terms: Vec<usize> = polynomials
        .filter(|p| !p.is_empty())
        .map(|p| {
            p.split(['+', '-'])
                .filter(|term| !term.trim().is_empty())
                .count()
        })
        .collect();
    [terms.len(), terms.iter().sum()]
}

impl Job {
    /// The most bytes that gbwalk-tui holds in a run of a method, by its own account.
    pub fn peak_memory(&self, method: &str, cap: Duration) -> Option<u64> {
        let mut command = Command::new(PROGRAM);
        command.args([
            "run",
            "-",
            "-m",
            method,
            "--format",
            "json",
            "--threads",
            threads(),
        ]);
        let (_, output) = timed(&mut command, &self.text, cap)?;
        serde_json::from_str::<serde_json::Value>(&output?).ok()?["peak_memory"].as_u64()
    }

    fn new(text: &str, field: u32, target: Target) -> Self {
        let order = if target == Target::Grevlex {
            " --to grevlex"
        } else {
            ""
        };
        Self {
            text: ours(&format!("export - --field {field}{order}"), text),
            target,
        }
    }

    pub fn shipped(name: &str, field: u32, target: Target) -> Self {
        let paths = ["examples", "benches/ideals"].map(|folder| format!("{folder}/{name}.json"));
        let path = paths
            .iter()
            .find(|path| Path::new(path).exists())
            .expect("a shipped ideal");
        Self::new(&std::fs::read_to_string(path).unwrap(), field, target)
    }

    pub fn katsura(size: u32, field: u32) -> Self {
        Self::new(
            &ours(&format!("example katsura {size}"), ""),
            field,
            Target::OfFile,
        )
    }

    fn ideal(&self) -> Ideal {
        Ideal::parse(&self.text).unwrap()
    }

    /// The name of the target order, if all peers have it.
    fn order(&self) -> Option<&'static str> {
        let ideal = self.ideal();
        let n = ideal.variables().len();
        let named = [("lex", Order::lex(n)), ("grevlex", Order::grevlex(n))];
        let found = named
            .into_iter()
            .find(|(_, order)| order == ideal.target_order());
        found.map(|(name, _)| name)
    }

    fn for_msolve(&self) -> String {
        ours("export - --format msolve", &self.text)
    }
}

impl Route {
    /// The seconds and the output. `None` if the program is not installed, or cannot do the job.
    fn run_once(self, job: &Job, cap: Duration) -> Option<(f64, Option<String>)> {
        let wants_solutions = job.target == Target::RealSolutions;
        match self {
            Self::Ours(method) => {
                let words: &[&str] = if wants_solutions {
                    &["solve", "--real"]
                } else {
                    &["run", "-m", method]
                };
                timed(
                    Command::new(PROGRAM)
                        .args(words)
                        .args(["-", "--threads", threads()]),
                    &job.text,
                    cap,
                )
            }
            Self::Grobx => {
                let python = std::env::var("GROBX_PYTHON").unwrap_or("python3".into());
                let (_, output) = timed(
                    Command::new(python).args(["-c", GROBX, job.order()?, threads()]),
                    &job.for_msolve(),
                    cap + START,
                )?;
                let Some((seconds, basis)) = output.as_ref().and_then(|text| text.split_once('\n'))
                else {
                    return Some((cap.as_secs_f64(), None));
                };
                Some((seconds.parse().ok()?, Some(basis.into())))
            }
            Self::Crate => {
                let mut command = Command::new(std::env::current_exe().ok()?);
                timed(
                    command
                        .args([AS_CRATE, job.order()?])
                        .env("RAYON_NUM_THREADS", threads()),
                    &job.text,
                    cap,
                )
            }
            Self::Msolve => {
                let mut file = tempfile::NamedTempFile::new().ok()?;
                file.write_all(job.for_msolve().as_bytes()).ok()?;
                let words = if wants_solutions {
                    ["-p", "64"]
                } else {
                    ["-g", "2"]
                };
                timed(
                    Command::new("msolve")
                        .args(words)
                        .args(["-t", threads(), "-f"])
                        .arg(file.path()),
                    "",
                    cap,
                )
            }
            Self::Singular(procedure) => {
                // The libraries need the name `Ring` for themselves.
                let ring = ours("export - --format singular", &job.text)
                    .replace("ring Ring", "ring myRing");
                let run = |call: &str| {
                    let script = format!(
                        "LIB \"grwalk.lib\"; option(redSB); option(redTail);\n{ring}\nshort = 0; print(string({call})); quit;"
                    );
                    timed(
                        Command::new("Singular").args(["-q", "--no-warn", "--no-rc"]),
                        &script,
                        cap + START,
                    )
                };
                let (idle, _) = run("0")?;
                let (seconds, output) = run(&format!("{procedure}(Ideal)"))?;
                let has_failed = output.as_ref().is_some_and(|text| text.contains("? "));
                (!has_failed).then_some(((seconds - idle).clamp(0.001, cap.as_secs_f64()), output))
            }
        }
    }

    /// One run or, if that is short, the quickest of three.
    pub fn run(self, job: &Job, cap: Duration) -> Option<Run> {
        let (mut seconds, output) = self.run_once(job, cap)?;
        if output.is_some() && seconds < 1.5 {
            for _ in 0..2 {
                seconds = seconds.min(self.run_once(job, cap)?.0);
            }
        }
        let size = output.map(|text| {
            if job.target == Target::RealSolutions {
                [0; 2]
            } else {
                size(&text)
            }
        });
        Some(Run { seconds, size })
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Ours(_) => write!(f, "gbwalk-tui"),
            Self::Grobx => write!(f, "grobx"),
            Self::Crate => write!(f, "groebner crate"),
            Self::Msolve => write!(f, "msolve"),
            Self::Singular(procedure) => write!(f, "Singular {procedure}"),
        }
    }
}

/// Prints the crate's basis by F4, and for lex then by FGLM.
fn print_by_crate<F: F4Field + ParseCoefficient + fmt::Display>(ideal: &Ideal, order: &str) {
    let generators: Vec<String> = ideal.generators().iter().map(|p| ideal.format(p)).collect();
    let ring =
        PolynomialRing::<F>::new(ideal.variables().to_vec(), MonomialOrder::GRevLex).unwrap();
    let mut basis =
        groebner::groebner_basis_f4(ring.parse_many(&generators.join(";")).unwrap(), true).unwrap();
    if order == "lex" {
        basis = groebner::fglm(&basis, &MonomialOrder::Lex).unwrap();
    }
    let lines: Vec<String> = basis.iter().map(|p| ring.format(p).unwrap()).collect();
    println!("{}", lines.join("\n"));
}

/// Reads an ideal file over Q or modulo 32003. The one word is the order.
pub fn run_crate(words: &[String]) {
    let ideal = Ideal::parse(&std::io::read_to_string(std::io::stdin()).unwrap()).unwrap();
    match ideal.field().characteristic() {
        0 => print_by_crate::<BigRational>(&ideal, &words[0]),
        _ => print_by_crate::<PrimeField<32003>>(&ideal, &words[0]),
    }
}
