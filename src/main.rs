fn main() -> std::process::ExitCode {
    hermite::command_line()
}
