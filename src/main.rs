fn main() -> std::process::ExitCode {
    blowtree::command_line()
}
