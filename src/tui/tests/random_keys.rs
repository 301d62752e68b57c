//! Random keys and clicks on screens of any size leave a session that verifies.

use crossterm::event::{Event, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::driver::{Driver, key};
use crate::algebra::Ideal;
use crate::control::Control;
use crate::formats::examples::example;
use crate::options::{Arithmetic, Options};
use crate::session;
use crate::tui::dialogs::CommandList;
use crate::tui::explorer::Explorer;

#[test]
fn random_keys_at_random_sizes() {
    let keys: Vec<&str> = "→ → → → ← n n n p g G a + - i i o m Tab Tab ↑ ↓ ↓ Enter Enter r z Z H \
                           K F 0 f t v x w u c d I O b Esc Esc Esc ? 1 , y Y A : V V W T ] ] [ M M P \
                           B B C N x Enter % % D ! # U"
        .split(' ')
        .collect();
    let edge = [
        "0",
        "x - 1; x",
        "x^3 - 1",
        "x^300 - y; x - y^300",
        "variables: a b c d\nto: weights:1000000000000000000000000000000000000000000,1,0,5\na^2 - \
         b*c; d^2 - a",
    ];
    let named = [
        "nine-cones",
        "four-cones",
        "robot-arm",
        "pair-criteria",
        "fglm-example",
    ]
    .map(|name| example(name, &[]).unwrap());
    let ideals: Vec<Ideal> = named
        .into_iter()
        .chain(edge.map(|text| Ideal::parse(text).unwrap()))
        .collect();
    let methods = <crate::Method as crate::options::Choice>::ALL;
    for seed in 0..70 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let ideal = &ideals[rng.usize(..ideals.len())];
        let method = methods[seed as usize % methods.len()];
        let mut driver = Driver::ideal(
            ideal.clone(),
            Options::new(if ideal.generators[0].degree() > 99 {
                crate::Method::Tran
            } else {
                method
            }),
        );
        let mut has_offered_basis = false;
        for _ in 0..150 {
            if rng.u8(..8) == 0 {
                let (width, height) = if rng.bool() {
                    (rng.u16(..20), rng.u16(..12))
                } else {
                    (rng.u16(..200), rng.u16(..60))
                };
                driver.buffer = Buffer::empty(Rect::new(0, 0, width, height));
            }
            let click = MouseEvent {
                kind: MouseEventKind::Down(MouseButton::Left),
                column: rng.u16(..120),
                row: rng.u16(..30),
                modifiers: KeyModifiers::NONE,
            };
            // From these two dialogs Enter could write a file.
            has_offered_basis &= driver.app.top().is_dialog;
            let may_write =
                driver.app.context.position::<CommandList>().is_some() || has_offered_basis;
            let name = match keys[rng.usize(..keys.len())] {
                "Enter" if may_write => "Esc",
                name => name,
            };
            has_offered_basis |= name == "Y";
            driver.app.handle(if rng.u8(..12) == 0 {
                Event::Mouse(click)
            } else {
                key(name)
            });
            for _ in 0..rng.u8(1..4) {
                driver.frame();
                std::thread::yield_now();
            }
            assert!(!driver.text().contains("internal error"), "seed {seed}");
        }
        for screen in &mut driver.app.context.screens {
            if let Some(explorer) = screen.find::<Explorer>()
                && explorer.ideal().generators.iter().all(|g| g.degree() < 99)
            {
                assert_eq!(
                    session::verify(&explorer.session, Arithmetic::Auto, &Control::default())
                        .map(drop),
                    Ok(()),
                    "seed {seed}"
                );
            }
        }
    }
}
