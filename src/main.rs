fn main() -> std::process::ExitCode {
    novaforth::command_line()
}
