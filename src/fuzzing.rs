//! Entry points for the targets in `.ci/fuzz/`. They exist only in a build for fuzzing.

use crate::control::Control;
use crate::formats::Overrides;
use crate::formats::read::decode;
use crate::formats::write::export::{Language, write_ideal};
use crate::options::Arithmetic;
use crate::session::{Keep, Opened, verify};

/// An ideal that is read must be read the same again from the file that is written for it.
pub fn ideal(bytes: &[u8]) {
    if let Ok(ideal) =
        decode(bytes.to_vec(), &mut Vec::new()).and_then(|text| crate::Ideal::parse(&text))
    {
        let again = crate::Ideal::parse(&write_ideal(&ideal, Language::Json).unwrap()).unwrap();
        assert_eq!(
            (again.variables, again.generators, again.to.rows()),
            (ideal.variables, ideal.generators, ideal.to.rows())
        );
    }
}

/// A session that loads must load again once it is saved, and get a verdict without a panic.
pub fn session(text: &str) {
    if let Ok(Opened { session, .. }) = Opened::of(text, &Overrides::default()) {
        let (saved, _) = session.to_json(Keep::Budget, &Control::default()).unwrap();
        assert!(!Opened::of(&saved, &Overrides::default()).unwrap().edited);
        Control::default()
            .attempt(3_000_000, |control| {
                verify(&session, Arithmetic::Exact, control)
            })
            .ok();
    }
}
