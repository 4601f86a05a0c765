//! The solver beside QEPCAD B and Z3, where they are installed, each run as a whole process.

#[path = "../common/mod.rs"]
mod common;
mod peers;
mod problems;

use std::io;
use std::process::ExitCode;

use peers::Answer;

/// Below this many seconds a time is mostly start-up, and is left out of the ratio.
const FLOOR: f64 = 0.1;

type Peer = fn(&str) -> io::Result<Option<Answer>>;

fn atoms(answer: &Answer) -> usize {
    answer
        .formula
        .split(' ')
        .filter(|word| word.ends_with(['=', '<', '>']))
        .count()
}

fn cell(answer: &Option<Answer>) -> String {
    answer
        .as_ref()
        .map_or("–".into(), |answer| match atoms(answer) {
            0 => format!("{:.3}", answer.run.seconds),
            atoms => format!("{:.3} ({atoms})", answer.run.seconds),
        })
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

fn main() -> io::Result<ExitCode> {
    let peers: [(&str, &str, Peer); 2] = [
        ("qepcad", "-v", peers::qepcad),
        ("z3", "--version", peers::z3),
    ];
    let installed =
        peers.map(|(program, flag, ask)| common::run(program, &[flag], "").is_ok().then_some(ask));
    let (mut answered, mut speed, mut size) = ([0; 3], Vec::new(), Vec::new());
    let (mut disagreements, mut megabytes) = (0, 0.0_f64);
    println!(
        "Seconds, and in brackets the atoms of the answer; – is no answer in {} s.\n",
        peers::LIMIT
    );
    println!("| problem | tarski | QEPCAD B | Z3 |\n|---|--:|--:|--:|");
    for problem in problems::all()
        .into_iter()
        .filter(|problem| common::is_selected(&problem.name))
    {
        let ask = |peer: Option<Peer>| peer.map_or(Ok(None), |ask| ask(&problem.formula));
        let answers = [
            ask(Some(peers::tarski))?,
            ask(installed[0])?,
            ask(installed[1])?,
        ];
        println!(
            "| {} | {} |",
            problem.name,
            answers.each_ref().map(cell).join(" | ")
        );
        answered
            .iter_mut()
            .zip(&answers)
            .for_each(|(count, answer)| *count += usize::from(answer.is_some()));
        let [ours, theirs @ ..] = &answers;
        let seconds = ours
            .as_ref()
            .map_or(peers::LIMIT.parse().unwrap_or(f64::NAN), |ours| {
                ours.run.seconds
            });
        let quickest = theirs
            .iter()
            .flatten()
            .map(|answer| answer.run.seconds)
            .reduce(f64::min);
        speed.extend(
            quickest
                .filter(|quickest| quickest.max(seconds) >= FLOOR)
                .map(|quickest| quickest / seconds),
        );
        let Some(ours) = ours.as_ref().filter(|ours| ours.run.success) else {
            continue;
        };
        megabytes = megabytes.max(ours.run.megabytes);
        size.extend(
            theirs[0]
                .as_ref()
                .map(atoms)
                .filter(|&theirs| theirs > 0)
                .map(|theirs| atoms(ours).max(1) as f64 / theirs as f64),
        );
        for other in theirs.iter().flatten() {
            let same = peers::tarski(&format!("({}) <-> ({})", ours.formula, other.formula))?;
            if same.is_none_or(|same| same.formula != "true") {
                println!("| ↑ not shown to agree with `{}` | | | |", other.formula);
                disagreements += 1;
            }
        }
    }
    println!(
        "| answered | {} |\n",
        answered.map(|count| count.to_string()).join(" | ")
    );
    println!("Greatest memory for an answer: {megabytes:.0} MB.");
    if !speed.is_empty() {
        println!(
            "Times faster than the quicker peer, on {} problems: {:.1}.",
            speed.len(),
            geometric_mean(&speed)
        );
    }
    if !size.is_empty() {
        println!(
            "Atoms against QEPCAD B's, on {} problems: {:.2}.",
            size.len(),
            geometric_mean(&size)
        );
    }
    Ok(if disagreements == 0 {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}
