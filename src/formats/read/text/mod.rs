//! What every reader needs of a text: its encoding, its positions, its comments, tokens and names.

pub(crate) mod decode;
pub(crate) mod functions;
pub(crate) mod lexer;
pub(crate) mod names;
pub(crate) mod source;
pub(crate) mod syntax;
pub(crate) mod wrapping;
