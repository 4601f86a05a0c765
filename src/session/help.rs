//! `:help`.

use super::commands;
use super::settings::{SETTINGS, Setting, Settings};
use crate::argument::Words;
use crate::document::{Block, Document, Failure, Text, diagnostics, message};
use crate::syntax;
use crate::terms::Limit;

/// A page of help that is not about one command.
struct Topic {
    name: &'static str,
    summary: fn() -> Text,
    body: fn() -> Vec<Block>,
    /// Lines that run in this order in a new session.
    example: &'static str,
}

fn paragraph(text: Text) -> Vec<Block> {
    vec![Block::Paragraph(text)]
}

const TOPICS: &[Topic] = &[
    Topic {
        name: "syntax",
        summary: || message!("topic-syntax"),
        body: || paragraph(message!("topic-syntax-more")),
        example: "(x + 1)^3\nx^3 - 2x > 0\nforall x: x^2 - 9 > 0 -> x - 7 < 0\nexists x: ax^2 + bx + c = 0",
    },
    Topic {
        name: "names",
        summary: || message!("topic-names"),
        body: || paragraph(message!("topic-names-more")),
        example: "p := x^3 + x + 1\np'(2)\nbetween(u, v) := exists x: u < x < v\nbetween(x, 1)\nvar speed\nspeed^2 < 4\nnot _",
    },
    Topic {
        name: "functions",
        summary: || message!("topic-functions"),
        body: || paragraph(message!("topic-functions-more")),
        example: "1/(x - 1) > 2\n|x - 1| + |x + 1| <= 4\nsqrt(x + 2) > x\nmax(x, 2 - x) < 3\nx in (0, 1] U {2}",
    },
    Topic {
        name: "pasting",
        summary: || message!("topic-pasting"),
        body: || paragraph(message!("topic-pasting-more")),
        example: "E x { [x > 0] and [x^2 <> 2] }\n(E x)[a x + b = 0 /\\ a /= 0]\n$\\exists x \\; \\frac{1}{2}x^{2} \\le a$",
    },
    Topic {
        name: "geometry",
        summary: || message!("topic-geometry"),
        body: || paragraph(message!("topic-geometry-more")),
        example: "Mid(P, Q, R) := OnLine(P, Q, R) and EqDistance(P, R, R, Q)\nforall A, B: exists M: Mid(A, B, M)\npoint C\nOnLine((0, 0), (1, 2), C)",
    },
    Topic {
        name: "limits",
        summary: || message!("topic-limits"),
        body: limits,
        example: ":set timeout 600\n:set memory 4096",
    },
];

fn limits() -> Vec<Block> {
    let rows = Limit::ALL.map(|limit| {
        (
            diagnostics::limit_value(limit),
            diagnostics::limit_name(limit),
        )
    });
    vec![
        Block::List(rows.into()),
        Block::Paragraph(message!("topic-limits-more")),
    ]
}

pub fn topics() -> impl Iterator<Item = &'static str> {
    commands::all()
        .map(|command| command.name)
        .chain(TOPICS.iter().map(|topic| topic.name))
}

fn overview() -> Vec<Block> {
    vec![
        Block::Paragraph(message!("help-introduction")),
        Block::Code(
            "x^3 - 2x > 0\np := x^3 + x + 1\n:table p\n:eliminate exists x: ax^2 + bx + c = 0"
                .to_owned(),
        ),
        Block::List(
            commands::all()
                .map(|command| (command.synopsis(), (command.summary)()))
                .collect(),
        ),
        Block::Paragraph(message!("help-topics")),
        Block::List(
            TOPICS
                .iter()
                .map(|topic| {
                    (
                        Text::code(format!(":help {}", topic.name)),
                        (topic.summary)(),
                    )
                })
                .collect(),
        ),
    ]
}

fn with_example(mut blocks: Vec<Block>, example: &str) -> Vec<Block> {
    blocks.extend([
        Block::Paragraph(message!("help-try")),
        Block::Code(example.to_owned()),
    ]);
    blocks
}

pub fn page(words: &Words, settings: &Settings) -> Result<Document, Failure> {
    let wanted = words.text.trim_start_matches(':').to_lowercase();
    let wanted = match wanted.as_str() {
        "" | "commands" => return Ok(Document::new(overview())),
        "exists" | "forall" | "and" | "or" | "not" | "formulas" => "syntax",
        "abs" | "sqrt" | "cbrt" | "min" | "max" | "root" | "in" => "functions",
        "point" | "online" | "eqdistance" => "geometry",
        "var" | "_" | "definitions" => "names",
        name if name == "settings" || Setting::named(name).is_some() => "set",
        name => name,
    };
    if let Some(topic) = TOPICS.iter().find(|topic| topic.name == wanted) {
        return Ok(Document::new(with_example((topic.body)(), topic.example)));
    }
    let command = commands::named(wanted).ok_or_else(|| {
        let failure = Failure::input(message!(
            "no-such-topic",
            topic = Text::code(syntax::excerpt(words.text))
        ));
        failure.with_hint(syntax::nearest(wanted, topics()).map_or_else(
            || message!("try-help"),
            |name| diagnostics::did_you_mean(format!(":help {name}")),
        ))
    })?;
    let mut blocks = vec![
        Block::List(vec![(command.synopsis(), (command.summary)())]),
        Block::Paragraph((command.details)()),
    ];
    if command.name == "set" {
        blocks.push(Block::List(
            SETTINGS
                .iter()
                .map(|setting| setting.line(settings))
                .collect(),
        ));
    }
    Ok(Document::new(with_example(blocks, command.example)))
}
