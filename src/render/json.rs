//! One JSON object a line for each statement.

use serde_json::{Map, Value, json};

use super::{Entry, position};
use crate::algebra::{Sign, budget};
use crate::document::{
    Case, Cell, Document, Failure, FailureKind, Language, Math, Notation, Table,
};

/// Comments are not statements, and have no line.
pub fn line(document: &Document, language: Language) -> Option<String> {
    if document.input.is_none() && document.failure.is_none() {
        return None;
    }
    let facts = &document.facts;
    let fields: [(&str, Option<Value>); 7] = [
        (
            "input",
            Some(document.input.as_deref().unwrap_or_default().into()),
        ),
        (
            "result",
            facts.result.as_ref().map(|result| result.plain().into()),
        ),
        (
            "system",
            facts
                .system
                .as_ref()
                .map(|system| system.iter().map(Math::plain).collect()),
        ),
        (
            "tables",
            facts
                .tables
                .as_ref()
                .map(|tables| tables.iter().map(|each| table(&each)).collect()),
        ),
        (
            "cases",
            facts
                .cases
                .as_ref()
                .map(|cases| cases.iter().map(|each| case(&each)).collect()),
        ),
        ("shortened", facts.shortened.map(Value::from)),
        (
            "error",
            document
                .failure
                .as_ref()
                .map(|failure| error(document, failure, language)),
        ),
    ];
    let object: Map<_, _> = fields
        .into_iter()
        .filter_map(|(name, value)| Some((name.to_owned(), value?)))
        .collect();
    Some(escape_controls(&Value::Object(object).to_string()) + "\n")
}

/// JSON allows DEL and the C1 controls unescaped, but a terminal would obey them.
fn escape_controls(json: &str) -> String {
    let mut escaped = String::with_capacity(json.len());
    for character in json.chars() {
        if character.is_control() {
            escaped += &format!("\\u{:04x}", u32::from(character));
        } else {
            escaped.push(character);
        }
    }
    escaped
}

fn table(table: &Table) -> Value {
    let letters = |row: usize| -> String {
        budget::spend(table.columns.len());
        let letter = |column| match Entry::at(table, Cell { row, column }) {
            Entry::Sign(Sign::Negative) => '-',
            Entry::Sign(Sign::Zero) => '0',
            Entry::Sign(Sign::Positive) => '+',
            Entry::Truth(true) => 'T',
            Entry::Truth(false) => 'F',
            Entry::Asked => '?',
        };
        (0..table.columns.len()).map(letter).collect()
    };
    let columns: Value = table
        .columns
        .iter()
        .map(|label| label.as_ref().map(Math::plain).unwrap_or_default())
        .collect();
    let rows = table.rows.iter().enumerate();
    let rows: Value = rows
        .map(|(index, row)| json!({"label": row.label.plain(), "signs": letters(index)}))
        .collect();
    let mut object = Map::from_iter([("columns".to_owned(), columns), ("rows".to_owned(), rows)]);
    if table.truth.is_some() {
        object.insert("truth".to_owned(), letters(table.rows.len()).into());
    }
    object.into()
}

fn case(case: &Case) -> Value {
    json!({"assumptions": case.assumptions.plain(), "table": table(&case.table), "holds": case.holds})
}

fn error(document: &Document, failure: &Failure, language: Language) -> Value {
    let (line, column) = position(document, failure);
    let kind = match failure.kind {
        FailureKind::Input => "input",
        FailureKind::Limit => "limit",
    };
    let sentences = std::iter::once(&failure.message).chain(&failure.hints);
    let sentences: Vec<String> = sentences
        .map(|text| text.to_line(language, Notation::Plain))
        .collect();
    let mut object =
        json!({"kind": kind, "message": sentences.join("\n"), "line": line, "column": column});
    if let Some(file) = &document.origin.file {
        object["file"] = file.as_str().into();
    }
    object
}
