//! Design a dungeon's style as a shape grammar, and play what it makes. `docs/reference/grammars.md` has a tour.
//!
//! ```sh
//! cargo run --example grammar_designer
//! cargo run --example grammar_designer -- citadel
//! ```

fn main() -> std::process::ExitCode {
    bevy_storyworld::cli::grammar_designer()
}
