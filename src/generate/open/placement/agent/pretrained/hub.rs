//! Fetching a model's files by name from Hugging Face, once.

use super::Models;
use crate::base::file;
use crate::generate::open::placement::agent::{AgentError, AgentResult};
use std::env;
use std::path::PathBuf;
use std::time::Duration;

const HUB: &str = "https://huggingface.co";
/// More than either model.
const MAX_BYTES: u64 = 120 << 20;
const TIME_TO_ANSWER: Duration = Duration::from_secs(60);
const TIME_TO_FINISH: Duration = Duration::from_secs(1800);

impl Models {
    pub(super) fn folder_of(&self, model: &str) -> PathBuf {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let cache = variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache"))).unwrap_or_default();
        self.folder.clone().unwrap_or_else(|| cache.join("bevy_storyworld").join("models")).join(model)
    }

    pub(super) fn fetch(&self, model: &str, name: &str) -> AgentResult<Vec<u8>> {
        let folder = self.folder_of(model);
        let path = self.folder_of(model).join(name);
        let failure = |verb, error| AgentError::Refused(format!("cannot {verb} {}: {error}", path.display()));
        if path.exists() {
            return std::fs::read(&path).map_err(|error| failure("read", error));
        }
        let hub = env::var("HF_ENDPOINT").ok().filter(|hub| !hub.is_empty()).unwrap_or_else(|| HUB.to_owned());
        self.on_download.inspect(|tell| tell(&format!("downloading {name} of {model}")));
        let bytes =
            download(&format!("{}/{model}/resolve/main/{name}", hub.trim_end_matches('/'))).map_err(|error| {
                AgentError::Refused(format!(
                    "cannot download {name} of {model} ({error}): put it in {}",
                    folder.display()
                ))
            })?;
        let kept = std::fs::create_dir_all(&folder).and_then(|()| file::write_atomically(&path, &bytes));
        kept.map(|()| bytes).map_err(|error| failure("write", error))
    }
}

fn download(url: &str) -> Result<Vec<u8>, ureq::Error> {
    let config = ureq::Agent::config_builder()
        .tls_config(crate::base::net::tls())
        .timeout_connect(Some(TIME_TO_ANSWER))
        .timeout_global(Some(TIME_TO_FINISH));
    config.build().new_agent().get(url).call()?.body_mut().with_config().limit(MAX_BYTES).read_to_vec()
}
