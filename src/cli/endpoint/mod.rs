//! Having a language model read the prose, at an OpenAI-compatible endpoint.

#[cfg(feature = "llm")]
mod chat;
#[cfg(feature = "llm")]
mod completion;

use super::Outcome;
use crate::lore::Lore;
use crate::story::Prose;
use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "Language model")]
pub(super) struct EndpointArgs {
    /// Send the prose to this OpenAI-compatible API, such as http://localhost:8080/v1, instead of using the rules. A key is taken from STORYWORLD_API_KEY
    #[arg(long, value_name = "URL", requires = "model")]
    endpoint: Option<String>,
    /// The model's name at the endpoint
    #[arg(long, value_name = "NAME", requires = "endpoint")]
    model: Option<String>,
    /// How long to wait for each reply
    #[arg(long, value_name = "SECONDS", default_value_t = 120, value_parser = clap::value_parser!(u64).range(1..=3600))]
    timeout: u64,
    /// How often to ask again after a failure or a wrong reply
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u32).range(0..=10))]
    retries: u32,
}

impl EndpointArgs {
    /// What the model finds, if one is named.
    #[cfg(feature = "llm")]
    pub fn extract(&self, files: &[(&str, &[u8])], lore: &Lore) -> Option<Outcome<Prose>> {
        let chat = chat::Chat::new(self.endpoint.as_ref()?, self.model.as_ref()?, self.timeout);
        let prose = Prose::unread_text(files).map_err(|mistakes| mistakes.to_string());
        Some(chat.and_then(|chat| chat.extract(&prose?, lore, self.retries)))
    }

    #[cfg(not(feature = "llm"))]
    pub fn extract(&self, _: &[(&str, &[u8])], _: &Lore) -> Option<Outcome<Prose>> {
        let refusal = "error: this build cannot reach a language model; build it with `--features llm`";
        self.endpoint.as_ref().map(|_| Err(refusal.to_owned()))
    }
}
