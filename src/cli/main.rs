//! The `storyworld` command.

fn main() -> std::process::ExitCode {
    bevy_storyworld::cli::main()
}
