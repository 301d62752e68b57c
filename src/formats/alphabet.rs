//! The letters and digits of names, as reading and writing both know them.

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub(super) fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, '\u{2070}'..='\u{207F}' | 'ª' | 'º' | 'ˆ')
}

const GREEK: &str = "α alpha β beta γ gamma δ delta ε epsilon ζ zeta η eta θ theta ι iota κ kappa \
                     λ lambda μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ phi χ chi ψ psi \
                     ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω \
                     Omega";

pub(super) fn greek_name(letter: char) -> Option<&'static str> {
    GREEK
        .split_whitespace()
        .skip_while(|word| !word.starts_with(letter) || word.is_ascii())
        .nth(1)
}

pub(super) fn is_greek_name(name: &str) -> bool {
    name.is_ascii() && GREEK.split_whitespace().any(|word| word == name)
}

/// What all spellings of a name share: `x1`, `x_1`, `x_{1}`, `x[1]`, `x(1)` and `x₁` give `x1`.
pub(super) fn key(name: &str) -> String {
    let mut key = String::new();
    let mut parted = false;
    for c in name.chars() {
        let c = match c {
            '₀'..='₉' => char::from(b'0' + (c as u32 - '₀' as u32) as u8),
            'µ' => 'μ',
            c => c,
        };
        if c.is_ascii_digit() && parted && key.ends_with(|c: char| c.is_ascii_digit())
            || is_letter(c) && parted
        {
            key.push('_');
        }
        parted = !c.is_ascii_digit() && !is_letter(c);
        key.extend((!parted).then_some(c));
    }
    key
}
