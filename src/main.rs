//! The `tarski` command.

fn main() -> std::process::ExitCode {
    tarski::main()
}
