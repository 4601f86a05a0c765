//! Mathematics and escaped text in TeX, for LaTeX and for Markdown.

use unicode_normalization::UnicodeNormalization;

use super::harmless;
use crate::algebra::budget;
use crate::document::{Bracket, Layout, Math, Symbol, Token, split_name};
use crate::logic::{Quantifier, Relation};

/// TeX cannot break a line inside a fraction or a number, so those longer than this are set flat.
const LONG: usize = 60;

pub fn math(math: &Math) -> String {
    row(&math.layout())
}

fn row(layout: &Layout) -> String {
    let tokens = layout.tokens.iter().enumerate();
    tokens
        .map(|(index, each)| token(each, Token::is_dot(&layout.tokens, index)))
        .collect()
}

fn token(token: &Token, dot: bool) -> String {
    budget::spend(4);
    match token {
        Token::Number(digits) if digits.len() > LONG => {
            let groups = digits.as_bytes().chunks(10).map(String::from_utf8_lossy);
            groups.collect::<Vec<_>>().join("\\allowbreak ")
        }
        Token::Number(digits) => digits.clone(),
        Token::Name(text) => name(text),
        Token::Word(word) => format!("\\mathrm{{{}}}", letters(word)),
        Token::Symbol(Symbol::Comma) => ",\\,\\allowbreak ".to_owned(),
        Token::Symbol(symbol) => spelling(*symbol).to_owned(),
        Token::Infix(symbol) => format!(" {} ", spelling(*symbol).trim_end()),
        Token::Times if dot => " \\cdot ".to_owned(),
        Token::Times => String::new(),
        Token::Power(exponent) => format!("^{{{exponent}}}"),
        Token::Fraction(numerator, denominator) => match (row(numerator), row(denominator)) {
            (above, below) if numerator.length().max(denominator.length()) > LONG => {
                format!("({above})/\\allowbreak({below})")
            }
            (above, below) => format!("\\frac{{{above}}}{{{below}}}"),
        },
        Token::SquareRoot(radicand) => format!("\\sqrt{{{}}}", row(radicand)),
        Token::Radical(degree, radicand) => format!("\\sqrt[{degree}]{{{}}}", row(radicand)),
        Token::Count(count) => match Token::superscript(*count) {
            Some(how_many) => format!("\\exists^{{{}}}", row(&how_many)),
            None => "\\exists!\\,".to_owned(),
        },
        Token::Group(open, inner, close) => {
            let escape = |bracket: &Bracket| if *bracket == Bracket::Curly { "\\" } else { "" };
            format!(
                "{}{}{}{}{}",
                escape(open),
                open.opening(),
                row(inner),
                escape(close),
                close.closing()
            )
        }
    }
}

fn name(name: &str) -> String {
    let word = |text: &str| match text.chars().count() {
        1 => letters(text),
        _ if text.bytes().all(|byte| byte.is_ascii_digit()) => text.to_owned(),
        _ => format!("\\mathit{{{}}}", letters(text)),
    };
    match split_name(name) {
        (stem, "") => word(stem),
        (stem, subscript) => format!("{}_{{{}}}", word(stem), word(subscript)),
    }
}

/// Characters of a name, in mathematical mode.
fn letters(text: &str) -> String {
    let letter = |character: char| match math_command(character) {
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        Some(command) => format!("{{{command}}}"),
        None => format!("\\text{{{}}}", escape(&character.to_string())),
    };
    text.chars().map(letter).collect()
}

fn spelling(symbol: Symbol) -> &'static str {
    match symbol {
        Symbol::Plus => "+",
        Symbol::Minus => "-",
        Symbol::Relation(Relation::Eq) => "=",
        Symbol::Relation(Relation::Ne) => "\\ne ",
        Symbol::Relation(Relation::Lt) => "<",
        Symbol::Relation(Relation::Le) => "\\le ",
        Symbol::Relation(Relation::Gt) => ">",
        Symbol::Relation(Relation::Ge) => "\\ge ",
        Symbol::Approximately => "\\approx ",
        Symbol::Defines => ":=",
        Symbol::In => "\\in ",
        Symbol::Union => "\\cup ",
        Symbol::Not => "\\neg ",
        Symbol::And => "\\wedge ",
        Symbol::Or => "\\vee ",
        Symbol::Implies => "\\rightarrow ",
        Symbol::Iff => "\\leftrightarrow ",
        Symbol::Quantifier(Quantifier::Exists) => "\\exists ",
        Symbol::Quantifier(Quantifier::Forall) => "\\forall ",
        Symbol::Infinity => "\\infty ",
        Symbol::Reals => "\\mathbb{R}",
        Symbol::EmptySet => "\\varnothing ",
        Symbol::Prime => "{}'",
        Symbol::Comma => ",",
        Symbol::Colon => "\\colon ",
    }
}

/// The command for a Greek letter or a mathematical sign, which pdflatex cannot read as it is.
fn math_command(character: char) -> Option<&'static str> {
    const COMMANDS: &str = "α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ϵ\\epsilon ζ\\zeta η\\eta θ\\theta \
        ι\\iota κ\\kappa λ\\lambda μ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho σ\\sigma ς\\varsigma τ\\tau υ\\upsilon \
        φ\\varphi ϕ\\phi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma \
        Φ\\Phi Ψ\\Psi Ω\\Omega −- ±\\pm ×\\times ·\\cdot ⋅\\cdot ∞\\infty ≠\\ne ≤\\le ≥\\ge ⩽\\leqslant \
        ⩾\\geqslant ≈\\approx ∈\\in ∉\\notin ∪\\cup ∩\\cap ∅\\varnothing ℝ\\mathbb{R} ℚ\\mathbb{Q} ℤ\\mathbb{Z} \
        ℕ\\mathbb{N} ¬\\neg ∧\\wedge ∨\\vee →\\rightarrow ←\\leftarrow ↔\\leftrightarrow ⇒\\Rightarrow \
        ⇔\\Leftrightarrow ∃\\exists ∀\\forall √\\surd ′{}' ″{}'' •\\bullet ⋮\\vdots °{}^\\circ ⁰{}^0 ¹{}^1 ²{}^2 \
        ³{}^3 ⁴{}^4 ⁵{}^5 ⁶{}^6 ⁷{}^7 ⁸{}^8 ⁹{}^9 ⁿ{}^n ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6 ₇{}_7 ₈{}_8 \
        ₉{}_9 ₙ{}_n";
    (!character.is_ascii()).then(|| {
        COMMANDS
            .split(' ')
            .find_map(|entry| entry.strip_prefix(character))
    })?
}

pub fn is_cyrillic(character: char) -> bool {
    matches!(character, '\u{401}'..='\u{40c}' | '\u{40e}'..='\u{44f}' | '\u{451}'..='\u{45c}' | 'ў' | 'џ' | 'Ґ' | 'ґ')
}

/// Text that TeX sets and does not obey. A character that pdflatex has no glyph for is shown by
/// its code, since one of them would stop the compilation.
pub fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in harmless(text).nfc() {
        match character {
            '\\' => out += "\\textbackslash{}",
            '^' => out += "\\textasciicircum{}",
            '~' => out += "\\textasciitilde{}",
            '<' => out += "\\textless{}",
            '>' => out += "\\textgreater{}",
            '|' => out += "\\textbar{}",
            '"' => out += "\\textquotedbl{}",
            '`' => out += "\\textasciigrave{}",
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', character]),
            // Braces keep these from forming ligatures and optional arguments.
            '[' | ']' => out.extend(['{', character, '}']),
            '-' | ',' | '\'' if out.ends_with(character) => out.extend(['{', '}', character]),
            '\n' => out += "\\leavevmode\\newline ",
            '\u{a0}' | '\u{202f}' | '\u{2009}' => out.push('~'),
            '–' | '—' | '‘' | '’' | '“' | '”' | '„' | '«' | '»' | '…' | '№' | '§' => {
                out.push(character)
            }
            _ if character.is_ascii() || is_cyrillic(character) => out.push(character),
            _ => out += &unusual(character),
        }
    }
    out
}

fn unusual(character: char) -> String {
    const ACCENTS: [(char, char); 8] = [
        ('\u{300}', '`'),
        ('\u{301}', '\''),
        ('\u{302}', '^'),
        ('\u{303}', '~'),
        ('\u{306}', 'u'),
        ('\u{308}', '"'),
        ('\u{30c}', 'v'),
        ('\u{327}', 'c'),
    ];
    if let Some(command) = math_command(character) {
        return format!("\\ensuremath{{{command}}}");
    }
    let accent = |mark: char| {
        ACCENTS
            .iter()
            .find(|(known, _)| *known == mark)
            .map(|(_, command)| command)
    };
    match std::iter::once(character).nfkd().collect::<Vec<_>>()[..] {
        [letter] if letter.is_ascii_alphanumeric() => letter.to_string(),
        [letter, mark]
            if letter.is_ascii_alphabetic()
                && let Some(command) = accent(mark) =>
        {
            format!("\\{command}{{{letter}}}")
        }
        _ => format!("{{[}}U+{:04X}{{]}}", u32::from(character)),
    }
}
