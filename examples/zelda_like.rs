//! The reference game. It takes the arguments of `storyworld play`:
//!
//! ```sh
//! cargo run --example zelda_like
//! cargo run --example zelda_like -- my.story --seed 7 --combat 0.2
//! ```
//!
//! The `minimal` example shows the same game as a few lines of your own.

fn main() -> std::process::ExitCode {
    bevy_storyworld::cli::play()
}
