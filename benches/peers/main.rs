//! The races of `docs/performance.md`: `cargo bench --bench peers`, with `-- RACE…` for some of them,
//! and with `one-thread` among those for a comparison core for core.
//!
//! A peer that is not installed is left out. `Singular` and `msolve` are looked for on the path, and grobx in the
//! Python that `GROBX_PYTHON` names, or else in `python3`.

mod chart;
mod process;
mod routes;

use std::time::Duration;

use routes::{Job, Route, Target};

/// The `groebner` crate gets the allocator that the program has.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A run that takes longer counts as this.
const CAP: Duration = Duration::from_secs(10);

const LEX: &[Route] = &[
    Route::Grobx,
    Route::Crate,
    Route::Singular("groebner"),
    Route::Singular("awalk2"),
    Route::Singular("stdfglm"),
    Route::Singular("stdhilb"),
];
const SINGULAR: &[Route] = LEX.split_at(2).1;
const GREVLEX: &[Route] = &[Route::Grobx, Route::Crate, Route::Msolve];

struct Race {
    name: &'static str,
    target: Target,
    field: u32,
    ours: Route,
    peers: &'static [Route],
    ideals: &'static str,
}

const RACES: [Race; 6] = [
    Race {
        name: "grevlex-p",
        target: Target::Grevlex,
        field: 32003,
        ours: Route::Ours("auto"),
        peers: GREVLEX,
        ideals: "cyclic8 kats12 noon8 eco12 reimer7",
    },
    Race {
        name: "grevlex-q",
        target: Target::Grevlex,
        field: 0,
        ours: Route::Ours("auto"),
        peers: GREVLEX,
        ideals: "virasoro chemkin filter9 cyclic7 kats10",
    },
    Race {
        name: "auto-p",
        target: Target::OfFile,
        field: 32003,
        ours: Route::Ours("auto"),
        peers: LEX,
        ideals: "qnt1 noon6 filter9 kats10 cyclic7 bicubic-patch eco12 noon7 reimer7 kats12",
    },
    Race {
        name: "auto-q",
        target: Target::OfFile,
        field: 0,
        ours: Route::Ours("auto"),
        peers: LEX,
        ideals: "lichtblau m51390 m52470 noon5 kats7 dessin1 exam57 virasoro benchmarkD1 chemkin qnt1",
    },
    Race {
        name: "broad-p",
        target: Target::OfFile,
        field: 32003,
        ours: Route::Ours("auto"),
        peers: &[
            Route::Singular("groebner"),
            Route::Grobx,
            Route::Singular("stdhilb"),
        ],
        ideals: "permanents adjacent-minors monomial-curve6 quadrics-curve5 quadrics-surface5 quartic-surface",
    },
    Race {
        name: "solve",
        target: Target::RealSolutions,
        field: 0,
        ours: Route::Ours("auto"),
        peers: &[Route::Msolve],
        ideals: "kats7 kats8 kats9 kats10 noon5 noon6 dessin1 exam57 chemkin benchmarkD1",
    },
];

/// The races of the walks, each with its field and its ideals.
const WALK_RACES: [(&str, u32, &str); 2] = [
    (
        "walks-p",
        32003,
        "qnt1 m62480 noon5 virasoro schwarz8 kats7 kats8 chemkin",
    ),
    (
        "walks-q",
        0,
        "qnt2 m41 m51390 ubikker noon5 kats7 redeco8 dessin2",
    ),
];
const WALKS: [&str; 7] = [
    "standard",
    "perturbation",
    "fractal",
    "tran",
    "alt1",
    "alt2",
    "generic",
];

/// Our seconds, and those of the fastest peer with its name. `None` if no peer is there to run it.
fn compare(job: &Job, ours: Route, peers: &[Route]) -> Option<(f64, f64, String)> {
    let own = ours.run(job, CAP).expect("gbwalk-tui runs");
    let mut best: Option<(f64, String)> = None;
    for peer in peers {
        // A peer need not go on once another has beaten it.
        let cap = best
            .as_ref()
            .map_or(CAP, |(seconds, _)| Duration::from_secs_f64(*seconds));
        let Some(run) = peer.run(job, cap) else {
            continue;
        };
        let name = match (run.size, own.size) {
            (None, _) => "none finished".into(),
            (Some(theirs), Some(size)) if theirs != size => {
                println!("{peer} has {theirs:?} polynomials and terms, and gbwalk-tui {size:?}");
                continue;
            }
            _ => peer.to_string(),
        };
        if best
            .as_ref()
            .is_none_or(|(seconds, _)| run.size.is_some() && run.seconds < *seconds)
        {
            best = Some((run.seconds, name));
        }
    }
    best.map(|(seconds, name)| (own.seconds, seconds, name))
}

fn race(race: &Race) {
    let mut ratios = Vec::new();
    for name in race.ideals.split(' ') {
        let job = Job::shipped(name, race.field, race.target);
        let Some((ours, theirs, peer)) = compare(&job, race.ours, race.peers) else {
            println!("{name:14} no peer");
            continue;
        };
        println!(
            "{name:14}{ours:8.3} s {theirs:8.3} s {:6.1}×  {peer}",
            theirs / ours
        );
        ratios.push(theirs / ours);
    }
    println!("{}", summary(&ratios));
}

fn summary(ratios: &[f64]) -> String {
    let mean = ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64;
    let worst = ratios.iter().copied().fold(f64::NAN, f64::min);
    format!("geometric mean {:.1}×, worst {worst:.1}×", mean.exp())
}

/// Each walk beside Singular's fastest route, which is timed once for all of them.
fn race_walks(field: u32, ideals: &str) {
    let mut ratios = WALKS.map(|_| Vec::new());
    let mut peaks = WALKS.map(|_| 0);
    for name in ideals.split(' ') {
        let job = Job::shipped(name, field, Target::OfFile);
        let Some((_, theirs, peer)) = compare(&job, Route::Ours(WALKS[0]), SINGULAR) else {
            println!("{name:14} no peer");
            continue;
        };
        print!("{name:10}{theirs:7.3} s {peer:18}");
        for (index, walk) in WALKS.into_iter().enumerate() {
            let ours = Route::Ours(walk).run(&job, CAP).expect("gbwalk-tui runs");
            print!("{:7.3}", ours.seconds);
            ratios[index].push(theirs / ours.seconds);
            peaks[index] = peaks[index].max(job.peak_memory(walk, CAP).unwrap_or(0));
        }
        println!();
    }
    for ((walk, ratios), peak) in WALKS.into_iter().zip(ratios).zip(peaks) {
        println!(
            "{walk:14}{}, at most {} MB",
            summary(&ratios),
            peak.div_ceil(1 << 20)
        );
    }
}

/// Katsura's systems to lex, in both fields. It writes the chart.
fn growth() {
    let mut panels = Vec::new();
    for (title, field, sizes) in [("Modulo 32003", 32003, 7..=12), ("Over Q", 0, 6..=9)] {
        let mut lines = Vec::new();
        for route in [
            Route::Ours("auto"),
            Route::Grobx,
            Route::Singular("stdfglm"),
        ] {
            let seconds = |size: u32| {
                let run = route.run(&Job::katsura(size, field), 3 * CAP)?;
                println!("{title}, kats{size}, {route}: {:.3} s", run.seconds);
                run.size.map(|_| (1 << (size - 1), run.seconds))
            };
            lines.push((
                route.to_string(),
                sizes.clone().map_while(seconds).collect(),
            ));
        }
        panels.push(chart::Panel { title, lines });
    }
    std::fs::write("docs/pictures/growth.svg", chart::svg(&panels))
        .expect("the folder of pictures");
}

fn main() {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    words.retain(|word| word != routes::ONE_THREAD);
    if words.first().is_some_and(|word| word == routes::AS_CRATE) {
        return routes::run_crate(&words[1..]);
    }
    // `cargo test --all-targets` runs this without the flag, and in a build that is not for timing.
    let is_wanted = |name: &str| {
        words.iter().any(|word| word == "--bench")
            && (words.len() == 1 || words.iter().any(|word| word == name))
    };
    for wanted in RACES.iter().filter(|race| is_wanted(race.name)) {
        println!("\n== {}: gbwalk-tui, and the fastest peer", wanted.name);
        race(wanted);
    }
    for (name, field, ideals) in WALK_RACES.into_iter().filter(|(name, ..)| is_wanted(name)) {
        println!(
            "\n== {name}: Singular, and the seconds of {}",
            WALKS.join(", ")
        );
        race_walks(field, ideals);
    }
    if is_wanted("growth") {
        growth();
    }
}
