//! Enums whose values have names.

/// An enum whose values have names on the command line, on screen and in sessions.
pub(crate) trait Choice: Copy + PartialEq + Send + Sync + 'static {
    const ALL: &'static [Self];
    fn name(self) -> &'static str;
    /// The rustdoc line of the value, which doubles as its help.
    fn about(self) -> &'static str;
}

macro_rules! choice {
    ($(#[$doc:meta])* $type:ident { $(#[doc = $about:literal] $(#[$mark:ident])? $value:ident = $name:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[non_exhaustive]
        pub enum $type {
            $(#[doc = $about] $(#[$mark])? #[serde(rename = $name)] $value,)+
        }

        impl $crate::options::Choice for $type {
            const ALL: &'static [Self] = &[$(Self::$value),+];
            fn name(self) -> &'static str {
                match self { $(Self::$value => $name),+ }
            }
            fn about(self) -> &'static str {
                match self { $(Self::$value => $about.trim().trim_end_matches('.')),+ }
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::algebra::Error;
            fn from_str(name: &str) -> Result<Self, Self::Err> {
                <Self as $crate::options::Choice>::ALL.iter().copied().find(|value| value.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
                    Self::Err::input(format!("{name:?} is not one of {}", [$($name),+].join(", ")))
                })
            }
        }
    };
}

pub(super) use choice;
