//! A conversation with a model over HTTP, within bounds of time, size and tries.

use super::completion;
use crate::cli::{Outcome, say};
use crate::lore::Lore;
use crate::story::Prose;
use crate::story::read::prose::instructions;
use serde_json::{Value, json};
use std::io::Read;
use std::time::Duration;
use ureq::http::Uri;

const KEY_VARIABLE: &str = "STORYWORLD_API_KEY";
const MAX_PROSE: usize = 200_000;
const MAX_REPLY: usize = 1 << 20;
const FIRST_PAUSE: Duration = Duration::from_millis(500);
const MAX_PAUSE: Duration = Duration::from_secs(30);
/// How much of a server's own words an error repeats.
const MAX_QUOTED: usize = 600;

pub(super) struct Chat {
    agent: ureq::Agent,
    url: Uri,
    model: String,
    key: Option<String>,
}

enum Failure {
    /// Asking again would not help.
    Lasting(String),
    /// With how long the server asks us to wait.
    Passing(String, Option<Duration>),
    /// The reply, and what is wrong with it.
    Wrong(String, String),
}

impl Chat {
    pub fn new(endpoint: &str, model: &str, seconds: u64) -> Outcome<Self> {
        let url = completions(endpoint).ok_or(
            "error: the endpoint must be an http or https address with no password, such as http://localhost:8080/v1",
        )?;
        let key = std::env::var_os(KEY_VARIABLE)
            .map(|key| key.to_string_lossy().trim().to_owned())
            .filter(|key| !key.is_empty());
        let host = url.host().unwrap_or_default().trim_matches(['[', ']']);
        let is_local = host == "localhost" || host.parse().is_ok_and(|it: std::net::IpAddr| it.is_loopback());
        if key.as_ref().is_some_and(|key| !key.chars().all(|letter| letter.is_ascii_graphic())) {
            return Err(format!("error: {KEY_VARIABLE} has a space or a letter that no key has: set it again"));
        } else if key.is_some() && !is_local && url.scheme_str() == Some("http") {
            say(&format!("warning: the key goes to {host} unencrypted: use https"));
        }
        // The prose and the key go only where the user said, so no redirect is followed.
        let config = crate::base::net::config(&url)
            .map_err(|why| format!("error: {why}"))?
            .timeout_global(Some(Duration::from_secs(seconds)))
            .max_redirects(0)
            .http_status_as_error(false);
        let config = if is_local { config.proxy(None) } else { config };
        Ok(Self { agent: config.build().into(), url, model: model.to_owned(), key })
    }

    /// A model that replies wrongly is told why, and asked again.
    pub fn extract(&self, prose: &Prose, lore: &Lore, retries: u32) -> Outcome<Prose> {
        let text = prose.text();
        if text.len() > MAX_PROSE {
            return Err("error: a model is sent at most 200 kB of prose: give a part of it".to_owned());
        }
        let message = |role: &str, content: &str| json!({ "role": role, "content": content });
        let mut messages = vec![message("system", &instructions(lore)), message("user", &text)];
        let mut tries = 0;
        loop {
            let checked = |reply: String| prose.with_reply(&reply, lore).map_err(|why| Failure::Wrong(reply, why));
            let (why, pause) = match self.ask(&messages).and_then(checked) {
                Ok(prose) => return Ok(prose),
                Err(Failure::Lasting(why)) => return Err(format!("error: {}", self.printable(&why))),
                Err(Failure::Passing(why, pause)) => (why, pause.unwrap_or(FIRST_PAUSE * (1 << tries))),
                Err(Failure::Wrong(reply, why)) => {
                    let complaint = format!("That reply is wrong: {why}. Send all of the JSON again, corrected.");
                    messages.splice(2.., [message("assistant", &reply), message("user", &complaint)]);
                    (format!("the model's reply is wrong: {why}"), Duration::ZERO)
                }
            };
            if tries == retries {
                return Err(format!("error: {}", self.printable(&why)));
            }
            tries += 1;
            say(&format!("warning: {}; asking again ({tries} of {retries})", self.printable(&why)));
            std::thread::sleep(pause.min(MAX_PAUSE));
        }
    }

    fn ask(&self, messages: &[Value]) -> Result<String, Failure> {
        let host = self.url.authority().map_or("", |it| it.as_str());
        let lost = |error: ureq::Error| match error {
            ureq::Error::Timeout(_) => {
                Failure::Passing(format!("{host} did not reply in time, which --timeout sets"), None)
            }
            other => Failure::Passing(format!("cannot get a reply from {host}: {other}"), None),
        };
        let mut request = self.agent.post(&self.url).content_type("application/json");
        if let Some(key) = &self.key {
            request = request.header("Authorization", format!("Bearer {key}"));
        }
        let response = request.send(json!({ "model": self.model, "messages": messages }).to_string()).map_err(lost)?;
        let (head, body) = response.into_parts();
        let mut bytes = Vec::new();
        body.into_reader().take(MAX_REPLY as u64 + 1).read_to_end(&mut bytes).map_err(|error| lost(error.into()))?;
        if bytes.len() > MAX_REPLY {
            return Err(Failure::Lasting(format!("the reply from {host} is larger than 1 MB")));
        }
        let body: Value = serde_json::from_slice(&bytes).unwrap_or_default();
        let said = completion::complaint(&body).map_or(String::new(), |it| format!(": {it}"));
        let refusal = format!("{host} answered {}{said}", head.status);
        let pause =
            head.headers.get("retry-after").and_then(|it| it.to_str().ok()?.parse().ok()).map(Duration::from_secs);
        match (head.status.as_u16(), completion::content(&body)) {
            (200..=299, Some(content)) => content.map(|text| self.without_key(&text)).map_err(Failure::Lasting),
            (200..=299, None) => {
                Err(Failure::Lasting(format!("the reply from {host} is no chat completion{said}; check --endpoint")))
            }
            (300..=399, _) => {
                Err(Failure::Lasting(format!("{refusal}; no redirect is followed, so name the new address")))
            }
            (401 | 403, _) => Err(Failure::Lasting(format!("{refusal}; check {KEY_VARIABLE}"))),
            (408 | 429 | 500.., _) => Err(Failure::Passing(refusal, pause)),
            _ => Err(Failure::Lasting(format!("{refusal}; check --endpoint and --model"))),
        }
    }

    /// A server may repeat the key. Local servers take any word for one, and such a word may be in the story.
    fn without_key(&self, text: &str) -> String {
        self.key.as_ref().filter(|key| key.len() >= 8).map_or(text.to_owned(), |key| text.replace(key, "[key]"))
    }

    fn printable(&self, text: &str) -> String {
        let text: String = text.chars().filter(|letter| !letter.is_control()).collect();
        let hidden = self.key.as_ref().map_or(text.clone(), |key| text.replace(key, "[key]"));
        hidden.chars().take(MAX_QUOTED).collect()
    }
}

/// The address of the chat completions, from the API's base or from that address itself.
fn completions(endpoint: &str) -> Option<Uri> {
    let (base, query) = endpoint.split_at(endpoint.find('?').unwrap_or(endpoint.len()));
    let base = base.trim_end_matches('/').trim_end_matches("/chat/completions");
    let url: Uri = format!("{base}/chat/completions{query}").parse().ok()?;
    (["http", "https"].contains(&url.scheme_str()?) && !url.authority()?.as_str().contains('@')).then_some(url)
}
