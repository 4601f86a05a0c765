//! Prints variants of an exercise with a parameter, one for each pupil, and then the answers.
//!
//!     cargo run --example worksheet -- 5

use std::error::Error;

use tarski::{Limits, Session};

fn main() -> Result<(), Box<dyn Error>> {
    let pupils: u32 = std::env::args()
        .nth(1)
        .map_or(Ok(3), |count| count.parse())?;
    let mut session = Session::new(&Limits::new());
    let mut answers = String::new();
    for variant in 1..=pupils {
        let equation = format!("|x^2 - {}x + {variant}| = a", 2 * variant + 2);
        println!("{variant}. For each a, how many solutions has {equation}?");
        for output in session.run(&format!(":count {equation} for x")) {
            if let Some(error) = output.error() {
                return Err(error.clone().into());
            }
            answers += &format!("{variant}.\n{}", output.text());
        }
    }
    print!("\nAnswers\n{answers}");
    Ok(())
}
