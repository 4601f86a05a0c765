//! Proves or refutes each claim on standard input, one a line.
//!
//!     echo 'forall x, y: x^2 + y^2 >= 3xy' | cargo run --example prove

use std::error::Error;
use std::time::Duration;

use tarski::{Formula, Limits};

fn judge(claim: &str, limits: &Limits) -> Result<String, tarski::Error> {
    let decision = Formula::parse(claim, limits)?.decide(limits)?;
    let values: Vec<String> = decision
        .witness()
        .map(|(name, value)| format!("{name} = {value}"))
        .collect();
    Ok(match values.is_empty() {
        true => decision.is_true().to_string(),
        false => format!("{}, as {} shows", decision.is_true(), values.join(", ")),
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let limits = Limits::new().timeout(Duration::from_secs(10));
    for claim in std::io::stdin().lines() {
        let claim = claim?;
        match judge(&claim, &limits) {
            Ok(verdict) => println!("{claim}\n  {verdict}"),
            Err(error) => println!("{claim}\n  no answer: {error}"),
        }
    }
    Ok(())
}
