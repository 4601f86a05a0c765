//! `:quiz`: the student fills in each new row and column of a table.

use std::sync::Arc;
use std::time::{SystemTime, UNIX_EPOCH};

use super::view::{Frame, View};
use super::{Options, State, exercise, notation, reasons, table, table_steps};
use crate::algebra::Sign;
use crate::argument::univariate::Univariate;
use crate::argument::{Argument, Dialogue, Subject};
use crate::document::{Block, Cell, Document, Failure, Mark, Math, Table, Text, message};
use crate::lecture::Action;

/// Seeds that the quiz picks are short enough to write on a blackboard.
const SEEDS: u64 = 10_000;
/// The mistakes of one answer that are explained.
const EXPLAINED: usize = 3;

pub struct Quiz {
    subject: Subject,
    view: Arc<View>,
    introduction: Vec<Block>,
}

pub fn quiz(_: &mut State, argument: &Argument, options: &Options) -> Result<Quiz, Failure> {
    let seed = seed(argument)?;
    let subject = seed.map_or_else(|| argument.whole(), |seed| Ok(exercise::make_up(seed)))?;
    let problem = Univariate::of(&subject)?;
    if problem
        .polynomials
        .iter()
        .all(|polynomial| polynomial.degree(problem.var) == 0)
    {
        return Err(Failure::input(message!("t-quiz-constants")).with_hint(message!("t-try-quiz")));
    }
    let (inputs, rows) = (
        problem.inputs(options.style),
        if seed.is_some() {
            usize::MAX
        } else {
            options.rows
        },
    );
    let view = table::build(&problem, &inputs, rows)
        .or_else(|size| {
            inputs
                .without_product()
                .map_or(Err(size), |inputs| table::build(&problem, &inputs, rows))
        })
        .map_err(|size| {
            Failure::limit(notation::excess(size, rows)).with_hint(message!("t-try-quiz"))
        })?;
    let polynomials = Math::List(problem.polynomials.iter().map(Math::from).collect());
    let task = [
        Some(message!("t-quiz-task", polynomials = polynomials)),
        seed.map(|seed| message!("t-quiz-seed", seed = seed.to_string())),
    ];
    let mut introduction = problem.notes;
    introduction.extend(
        [
            notation::sentences(task.into_iter().flatten()),
            message!("t-quiz-rules"),
        ]
        .map(Block::Paragraph),
    );
    Ok(Quiz {
        subject,
        view,
        introduction,
    })
}

/// `None` if the argument is an exercise of the user's own.
fn seed(argument: &Argument) -> Result<Option<u64>, Failure> {
    let text = argument.text().to_lowercase();
    match text.trim_start_matches('-').strip_prefix("seed") {
        Some(number) => number
            .trim_start_matches([' ', '='])
            .parse()
            .map(Some)
            .map_err(|_| Failure::input(message!("t-quiz-bad-seed"))),
        None if text.is_empty() => Ok(Some(
            SystemTime::now()
                .duration_since(UNIX_EPOCH)
                .map_or(0, |time| time.as_micros() as u64)
                % SEEDS,
        )),
        None => Ok(text.parse().ok()),
    }
}

/// One row or one column to fill in.
struct Question {
    frame: Frame,
    cells: Vec<Cell>,
    /// Cells of the same step that are asked later.
    withheld: Vec<Cell>,
}

#[derive(Default)]
struct Score {
    answers: usize,
    right_answers: usize,
    cells: usize,
    right_cells: usize,
}

impl Quiz {
    pub fn play(self, state: &mut State, dialogue: &mut dyn Dialogue) -> Document {
        dialogue.show(Document::new(self.introduction));
        let questions: Vec<Question> = (0..self.view.step_count())
            .flat_map(|step| Question::all_of(&self.view.frame(step)))
            .collect();
        let mut score = Score::default();
        for (index, question) in questions.iter().enumerate() {
            let heading = message!(
                "t-quiz-question",
                number = index + 1,
                count = questions.len(),
                title = table_steps::title(&question.frame)
            );
            dialogue.show(Document::new(vec![
                Block::Heading(heading),
                Block::Table(question.table()),
            ]));
            let Some(mistakes) = question.ask(dialogue) else {
                break;
            };
            score.answers += 1;
            score.right_answers += usize::from(mistakes.is_empty());
            score.cells += question.cells.len();
            score.right_cells += question.cells.len() - mistakes.len();
            dialogue.show(Document::new(question.feedback(&mistakes)));
        }
        let mut document = Document::default();
        document.push(match questions.len() - score.answers {
            0 => Block::Table(self.view.last_frame().table()),
            left => Block::Paragraph(message!("t-quiz-stopped", count = left)),
        });
        let Score {
            answers,
            right_answers,
            cells,
            right_cells,
        } = score;
        document.push(Block::Answer(message!(
            "t-quiz-score",
            right = right_answers,
            answers = answers,
            signs = right_cells,
            cells = cells
        )));
        state.walk = Some(table_steps::walk(&self.view));
        state.tabulated = Some((self.subject, Some(self.view)));
        document
    }
}

impl Question {
    fn all_of(frame: &Frame) -> Vec<Self> {
        let mut cells = frame.new_cells();
        let question = |cells: &[Cell], withheld: &[Cell]| Self {
            frame: frame.clone(),
            cells: cells.to_vec(),
            withheld: withheld.to_vec(),
        };
        match frame.action() {
            Some(Action::Constants) => Vec::new(),
            Some(Action::Gaps) => {
                cells.sort_by_key(|cell| (cell.column, cell.row));
                let height = frame.members().len();
                (0..cells.len())
                    .step_by(height)
                    .map(|start| question(&cells[start..start + height], &cells[start + height..]))
                    .collect()
            }
            // A diagram's new columns only repeat old ones, so the row is all there is to find.
            Some(Action::Row(_)) => {
                cells.retain(|cell| cell.row + 1 == frame.members().len());
                vec![question(&cells, &[])]
            }
            Some(Action::Column(_)) | None => vec![question(&cells, &[])],
        }
    }

    fn table(&self) -> Table {
        // Made anew, so that no reason gives the answer away.
        let shown = self.frame.table();
        let mut table = Table::new(shown.columns, shown.rows);
        (table.truth, table.numbered) = (shown.truth, shown.numbered);
        table.marks.extend(
            self.cells
                .iter()
                .chain(&self.withheld)
                .map(|&cell| (cell, Mark::Asked)),
        );
        table
    }

    fn is_about_truth(&self) -> bool {
        self.frame.claim().is_some()
    }

    /// What the student should type: `+`, `-`, `0`, `T` or `F` for each cell.
    fn solution(&self) -> Vec<char> {
        let table = self.frame.table();
        let symbol = |cell: &Cell| match table.rows.get(cell.row).map(|row| row.signs[cell.column])
        {
            Some(Sign::Negative) => '-',
            Some(Sign::Zero) => '0',
            Some(Sign::Positive) => '+',
            None if table
                .truth
                .as_ref()
                .is_some_and(|truth| truth.values[cell.column]) =>
            {
                'T'
            }
            None => 'F',
        };
        self.cells.iter().map(symbol).collect()
    }

    /// The cells that the student got wrong; `None` if the student leaves.
    fn ask(&self, dialogue: &mut dyn Dialogue) -> Option<Vec<Cell>> {
        let (solution, count) = (self.solution(), self.cells.len());
        let prompt = match self.frame.action() {
            None => message!("t-quiz-ask-truth", count = count),
            Some(Action::Row(_)) => message!("t-quiz-ask-row", count = count),
            Some(_) => message!(
                "t-quiz-ask-column",
                count = count,
                number = self.cells[0].column + 1
            ),
        };
        let system = self.frame.view.table.system();
        let is_constant = |cell: &&Cell| {
            self.frame
                .member(cell.row)
                .is_some_and(|member| system.members[member].degree == 0)
        };
        let constants = self.cells.iter().filter(is_constant).count();
        loop {
            let line = dialogue.ask(&prompt)?.trim().to_lowercase();
            let complaint = match read_answer(&line, self.is_about_truth()) {
                _ if ["q", "quit", "stop", "й", "стоп"].contains(&line.trim_start_matches(':')) =>
                {
                    return None;
                }
                _ if line.starts_with(':') => {
                    dialogue.show(Document::new(vec![Block::Note(message!(
                        "t-quiz-command",
                        command = Text::code(line)
                    ))]));
                    return None;
                }
                _ if line == "?" => return Some(self.cells.clone()),
                // The constants at the top of a column may be left out.
                Ok(answer) if answer.len() == count || answer.len() == count - constants => {
                    let pairs = self
                        .cells
                        .iter()
                        .zip(&solution)
                        .skip(count - answer.len())
                        .zip(&answer);
                    return Some(
                        pairs
                            .filter(|((_, right), given)| right != given)
                            .map(|((cell, _), _)| *cell)
                            .collect(),
                    );
                }
                Ok(answer) => message!("t-quiz-length", given = answer.len(), count = count),
                Err(symbol) if self.is_about_truth() => {
                    message!("t-quiz-not-truth", symbol = Text::code(symbol))
                }
                Err(symbol) => message!("t-quiz-not-sign", symbol = Text::code(symbol)),
            };
            dialogue.show(Document::new(vec![Block::Paragraph(complaint)]));
        }
    }

    fn feedback(&self, mistakes: &[Cell]) -> Vec<Block> {
        if mistakes.is_empty() {
            return vec![Block::Paragraph(message!("t-quiz-right"))];
        }
        let solution = Text::code(String::from_iter(self.solution()));
        let explanation = |cell: &Cell| {
            let place = match self.frame.action() {
                Some(Action::Row(_)) | None => {
                    self.frame.column_name(self.frame.columns[cell.column])
                }
                Some(_) => (&self.frame.view.labels[self.frame.members().start + cell.row]).into(),
            };
            (place, reasons::explain(&self.frame, *cell))
        };
        vec![
            Block::Paragraph(message!(
                "t-quiz-wrong",
                count = mistakes.len(),
                solution = solution
            )),
            Block::List(mistakes.iter().take(EXPLAINED).map(explanation).collect()),
        ]
    }
}

/// The symbols of an answer as [`Question::solution`] spells them, or the first that is none.
fn read_answer(line: &str, is_about_truth: bool) -> Result<Vec<char>, char> {
    let line = if is_about_truth {
        line.replace("true", "t").replace("false", "f")
    } else {
        line.to_owned()
    };
    let symbols = line
        .chars()
        .filter(|symbol| !symbol.is_whitespace() && !",;|│".contains(*symbol));
    let read = |symbol| match (symbol, is_about_truth) {
        ('-' | '−' | '–' | '—', false) => Ok('-'),
        ('0' | 'o' | 'о', false) => Ok('0'),
        ('+', false) => Ok('+'),
        ('t' | 'и' | '1' | '+', true) => Ok('T'),
        ('f' | 'л' | '0' | '-', true) => Ok('F'),
        _ => Err(symbol),
    };
    symbols.map(read).collect()
}
