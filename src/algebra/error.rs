//! What can go wrong.

/// Why a call gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed. The message names the place and the cause.
    #[error("{0}")]
    Input(String),
    /// The chosen method does not apply to this ideal.
    #[error("{0}")]
    NotApplicable(String),
    /// A limit on time, memory or degree stopped the computation.
    #[error("{0}")]
    Limit(String),
    /// The computation was cancelled.
    #[error("interrupted")]
    Cancelled,
    /// A result failed its check.
    #[error("{0}")]
    Check(String),
}

/// The result of all layers but the command line, which spells out `anyhow::Result`.
pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Returns an [`Error::Input`], with a message as for `format!`.
macro_rules! invalid {
    ($($message:tt)+) => {
        return Err($crate::algebra::Error::input(format!($($message)+)))
    };
}

pub(crate) use invalid;

/// Fails with [`Error::Check`] unless a claim holds.
pub(crate) fn demand(holds: bool, fault: &str) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::Check(fault.into()))
    }
}

impl Error {
    /// The line and the column, each from 1, at which the text of an ideal or a polynomial could not be read.
    ///
    /// ```
    /// let error = gbwalk_tui::Ideal::parse("variables: x, y\nx^2 + * y").unwrap_err();
    /// assert_eq!(error.location(), Some((2, 7)));
    /// ```
    pub fn location(&self) -> Option<(usize, usize)> {
        // The variant is released with a message alone, so the numbers are kept in that.
        let Self::Input(message) = self else {
            return None;
        };
        message.lines().next()?.split(": ").find_map(|part| {
            let (line, column) = part.strip_prefix("line ")?.split_once(", column ")?;
            Some((line.parse().ok()?, column.parse().ok()?))
        })
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::Input(message.into())
    }

    #[cold]
    pub(crate) fn degree_limit() -> Self {
        Self::Limit(format!(
            "a monomial would exceed the degree limit of {}",
            u32::MAX
        ))
    }

    /// Puts the place before the message of an input error.
    pub(crate) fn at(self, place: impl std::fmt::Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{place}: {message}")),
            other => other,
        }
    }
}
