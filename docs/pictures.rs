//! Makes the pictures of the manual from the real program in a pseudo-terminal:
//! `cargo build && cargo run --example pictures`.

#[path = "../tests/suite/pty.rs"]
#[allow(dead_code)]
mod pty;

use std::collections::BTreeMap;
use std::fs::File;
use std::path::Path;
use std::thread::sleep;
use std::time::{Duration, Instant};

use ab_glyph::{Font, FontRef, PxScale, point};
use anyhow::{Context, Result};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use pty::{COLUMNS, KITTY, ROWS, Terminal};
use tiny_skia::{Pixmap, PixmapPaint, Transform};

const PAPER: [u8; 3] = [0x14, 0x16, 0x1A];
const INK: [u8; 3] = [0xDC, 0xDF, 0xE4];

/// The width and the height of a cell, as the terminal tells the program.
const CELL: [u32; 2] = [10, 20];

/// A picture, its command line, its keys, and a text until which the last key is repeated.
const SCREENS: [(&str, &str, &str, &str); 7] = [
    ("wall", "nine-cones", "nn", "step 2 of 4"),
    ("lift", "nine-cones", "nnnlll", "[lift]"),
    ("predict", "nine-cones", "P\t\r1/4\r", "Try again"),
    ("corner", "corner", "M\t", "At degree 3"),
    ("fractal", "corner -m fractal", "M", "Inner fan"),
    ("margins", "missed-goal -m standard", "nn", "step 2 of"),
    ("compare", "ex2", "cjjj", "Verdict"),
];

fn colour(colour: vt100::Color, default: [u8; 3]) -> [u8; 3] {
    match colour {
        vt100::Color::Rgb(red, green, blue) => [red, green, blue],
        vt100::Color::Idx(0) => PAPER,
        vt100::Color::Idx(index @ 16..232) => [36, 6, 1]
            .map(|place| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / place % 6)]),
        _ => default,
    }
}

fn mix(under: [u8; 3], over: [u8; 3], part: f32) -> [u8; 3] {
    [0, 1, 2].map(|i| (f32::from(under[i]) * (1.0 - part) + f32::from(over[i]) * part) as u8)
}

fn paint_cell(pixmap: &mut Pixmap, cell: &vt100::Cell, [left, top]: [u32; 2]) -> Result<()> {
    let mut front = colour(cell.fgcolor(), INK);
    let mut back = colour(cell.bgcolor(), PAPER);
    if cell.inverse() {
        std::mem::swap(&mut front, &mut back);
    }
    let front = if cell.dim() {
        mix(back, front, 0.55)
    } else {
        front
    };
    let width = pixmap.width();
    let mut set = |x: u32, y: u32, [red, green, blue]: [u8; 3]| {
        if x < CELL[0] && y < CELL[1] {
            let place = 4 * ((top + y) * width + left + x) as usize;
            pixmap.data_mut()[place..place + 4].copy_from_slice(&[red, green, blue, 255]);
        }
    };
    for y in 0..CELL[1] {
        let is_underline = cell.underline() && y + 1 == CELL[1];
        (0..CELL[0]).for_each(|x| set(x, y, if is_underline { front } else { back }));
    }
    let face = if cell.bold() {
        dejavu::sans_mono::bold()
    } else {
        dejavu::sans_mono::regular()
    };
    let font = FontRef::try_from_slice(face)?;
    let letter = cell.contents().chars().next().unwrap_or(' ');
    let glyph = font
        .glyph_id(letter)
        .with_scale_and_position(PxScale { x: 19.3, y: 19.8 }, point(0.0, 16.0));
    if let Some(outline) = font.outline_glyph(glyph) {
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, coverage| {
            let [x, y] = [
                x.wrapping_add_signed(corner.x as i32),
                y.wrapping_add_signed(corner.y as i32),
            ];
            set(x, y, mix(back, front, coverage.min(1.0)));
        });
    }
    Ok(())
}

/// The value of a key in one of kitty's commands.
fn value<'k>(keys: &'k str, name: &str) -> Option<&'k str> {
    keys.split(',')
        .find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
}

/// The images that kitty's commands have left on the terminal, each with its cell and its Base64.
fn images(sent: &str) -> Vec<([u32; 2], String)> {
    let mut shown = BTreeMap::new();
    let mut arriving = None;
    let mut before = "";
    for piece in sent.split("\x1b_G") {
        let (command, rest) = piece.split_once("\x1b\\").unwrap_or(("", piece));
        let (keys, payload) = command.split_once(';').unwrap_or((command, ""));
        match value(keys, "a") {
            Some("d") => drop(shown.remove(&value(keys, "i"))),
            Some("T") => {
                let cursor = before
                    .rsplit('[')
                    .next()
                    .unwrap_or("")
                    .trim_end_matches('H');
                let mut numbers = cursor
                    .split(';')
                    .map(|number| number.parse::<u32>().unwrap_or(1) - 1);
                let [row, column] = [(); 2].map(|()| numbers.next().unwrap_or(0));
                arriving = Some((value(keys, "i"), [column, row], String::new()));
            }
            _ => {}
        }
        arriving
            .iter_mut()
            .for_each(|(.., data)| data.push_str(payload));
        if let Some((number, cell, data)) = arriving.take_if(|_| value(keys, "m") == Some("0")) {
            shown.insert(number, (cell, data));
        }
        before = rest;
    }
    shown.into_values().collect()
}

/// What the terminal shows at one moment.
struct Still {
    screen: vt100::Screen,
    sent: usize,
}

impl Still {
    fn of(terminal: &Terminal) -> Self {
        Self {
            screen: terminal.look(Clone::clone),
            sent: terminal.mark(),
        }
    }

    fn paint(&self, terminal: &Terminal) -> Result<Pixmap> {
        let mut pixmap = Pixmap::new(CELL[0] * u32::from(COLUMNS), CELL[1] * u32::from(ROWS))
            .context("no size")?;
        for (row, column) in (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| (row, column)))
        {
            let cell = self.screen.cell(row, column).context("no cell")?;
            paint_cell(
                &mut pixmap,
                cell,
                [CELL[0] * u32::from(column), CELL[1] * u32::from(row)],
            )?;
        }

        for ([column, row], data) in images(&terminal.sent(0..self.sent)) {
            let image = Pixmap::decode_png(&STANDARD.decode(data)?)?;
            let [x, y] = [CELL[0] * column, CELL[1] * row].map(|pixels| pixels as i32);
            pixmap.draw_pixmap(
                x,
                y,
                image.as_ref(),
                &PixmapPaint::default(),
                Transform::identity(),
                None,
            );
        }
        Ok(pixmap)
    }
}

fn open(program: &Path, folder: &Path, words: &str) -> Terminal {
    let words: Vec<&str> = words.split(' ').collect();
    let mut terminal = Terminal::answering(KITTY, program, folder, &words);
    terminal.press("", "start · paused");
    terminal
}

/// Auto-run on a path that crosses one facet at a time.
fn animation(program: &Path, folder: &Path) -> Result<()> {
    const FRAME: Duration = Duration::from_millis(80);
    let mut terminal = open(
        program,
        folder,
        "nine-cones --from weights:1,4,2 --to weights:6,2,1",
    );
    terminal.press("nnllll", "[reduce]");
    sleep(Duration::from_secs(1));
    // The first speed is for reading the captions, which would make the animation long.
    terminal.press("+++a", "");
    let clock = Instant::now();
    let mut stills = Vec::new();
    while !terminal.look(|screen| screen.contents().contains("Finished")) {
        stills.push(Still::of(&terminal));
        sleep((FRAME * stills.len() as u32).saturating_sub(clock.elapsed()));
    }
    sleep(Duration::from_secs(1));
    stills.extend((0..40).map(|_| Still::of(&terminal)));

    let [width, height] = [CELL[0] as u16 * COLUMNS, CELL[1] as u16 * ROWS];
    let mut encoder =
        gif::Encoder::new(File::create(folder.join("walk.gif"))?, width, height, &[])?;
    encoder.set_repeat(gif::Repeat::Infinite)?;
    let mut previous = vec![0; 4 * usize::from(width) * usize::from(height)];
    for same in
        stills.chunk_by(|a, b| a.screen.contents() == b.screen.contents() && b.sent - a.sent < 2000)
    {
        let pixels = same[same.len() - 1].paint(&terminal)?.take();
        // Pixels that stay as they were are left transparent, which keeps the file small.
        let pairs = pixels.chunks(4).zip(previous.chunks(4));
        let mut changes: Vec<u8> = pairs
            .flat_map(|(now, old)| if now == old { &[0; 4] } else { now })
            .copied()
            .collect();
        let mut frame = gif::Frame::from_rgba_speed(width, height, &mut changes, 2);
        frame.delay = same.len() as u16 * FRAME.as_millis() as u16 / 10;
        frame.dispose = gif::DisposalMethod::Keep;
        encoder.write_frame(&frame)?;
        previous = pixels;
    }
    terminal.press("q", "");
    Ok(())
}

fn main() -> Result<()> {
    let program = std::env::current_exe()?.with_file_name("../gbwalk-tui");
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/pictures");
    for (name, words, keys, ready) in SCREENS {
        let mut terminal = open(&program, &folder, words);
        let repeated = keys.chars().last().into_iter().cycle().take(100);
        for (number, key) in keys.chars().chain(repeated).enumerate() {
            if number >= keys.len() && terminal.look(|screen| screen.contents().contains(ready)) {
                break;
            }
            terminal.press(&key.to_string(), "");
            sleep(Duration::from_millis(if key == 'c' { 2000 } else { 200 }));
        }
        // The fan fills in from the background.
        sleep(Duration::from_secs(2));
        Still::of(&terminal)
            .paint(&terminal)?
            .save_png(folder.join(format!("{name}.png")))?;
        terminal.press("q", "");
    }
    animation(&program, &folder)?;
    let words = ["figure", "../../examples/nine-cones.json", "--step", "3"];
    let figure = std::process::Command::new(program)
        .args(words)
        .current_dir(&folder)
        .output()?;
    Ok(std::fs::write(folder.join("figure.svg"), figure.stdout)?)
}
