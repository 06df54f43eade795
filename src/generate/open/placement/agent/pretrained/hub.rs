//! Fetching a model's files from Hugging Face, once.

use super::Models;
use crate::base::{file, net};
use crate::generate::open::placement::agent::{AgentError, AgentResult};
use sha2::{Digest, Sha256};
use std::env;
use std::path::PathBuf;
use std::time::Duration;
use ureq::http::Uri;

const HUB: &str = "https://huggingface.co";
/// More than either model.
const MAX_BYTES: u64 = 120 << 20;
const TIME_TO_ANSWER: Duration = Duration::from_secs(60);
const TIME_TO_FINISH: Duration = Duration::from_secs(1800);

pub(super) struct ModelFile {
    pub model: &'static str,
    pub name: &'static str,
    /// The commit that has these bytes, whatever becomes of the main branch.
    pub revision: &'static str,
    pub sha256: &'static str,
}

impl Models {
    pub(super) fn folder_of(&self, model: &str) -> PathBuf {
        let own = || variable("HF_HOME").unwrap_or_else(user_cache).join("bevy_storyworld").join("models");
        self.folder.clone().unwrap_or_else(own).join(model)
    }

    pub(super) fn fetch(&self, wanted: &ModelFile) -> AgentResult<Vec<u8>> {
        let ModelFile { model, name, .. } = wanted;
        let folder = self.folder_of(model);
        let path = folder.join(name);
        let failure = |verb, error| AgentError::Refused(format!("cannot {verb} {}: {error}", path.display()));
        if path.exists() {
            let bytes = std::fs::read(&path).map_err(|error| failure("read", error))?;
            // What is in a folder that the user has named is theirs to choose.
            let checked = if self.folder.is_some() { Ok(bytes) } else { wanted.checked(bytes) };
            return checked.map_err(|why| self.unusable(model, &why));
        } else if let Some(bytes) = wanted.in_shared_cache().filter(|_| self.folder.is_none()) {
            return Ok(bytes);
        }
        self.on_download.inspect(|tell| tell(&format!("downloading {name} of {model}")));
        let bytes = wanted.download().map_err(|why| {
            AgentError::Refused(format!("cannot download {name} of {model} ({why}): put it in {}", folder.display()))
        })?;
        let kept = std::fs::create_dir_all(&folder).and_then(|()| file::write_atomically(&path, &bytes));
        kept.map(|()| bytes).map_err(|error| failure("write", error))
    }
}

impl ModelFile {
    fn checked(&self, bytes: Vec<u8>) -> Result<Vec<u8>, String> {
        let found = format!("{:x}", Sha256::digest(&bytes));
        match found == self.sha256 {
            true => Ok(bytes),
            false => Err(format!("the SHA-256 hash of {} is {found}, not {}", self.name, self.sha256)),
        }
    }

    /// The copy that Hugging Face's own libraries have fetched, at any revision that has the same bytes.
    fn in_shared_cache(&self) -> Option<Vec<u8>> {
        let home = || variable("HF_HOME").unwrap_or_else(|| user_cache().join("huggingface"));
        let cache = variable("HF_HUB_CACHE").unwrap_or_else(|| home().join("hub"));
        let snapshots = cache.join(format!("models--{}", self.model.replace('/', "--"))).join("snapshots");
        let mut copies = std::fs::read_dir(snapshots).ok()?.flatten().map(|snapshot| snapshot.path().join(self.name));
        copies.find_map(|path| self.checked(std::fs::read(path).ok()?).ok())
    }

    fn download(&self) -> Result<Vec<u8>, String> {
        let hub = env::var("HF_ENDPOINT").ok().filter(|hub| !hub.is_empty()).unwrap_or_else(|| HUB.to_owned());
        let url = format!("{}/{}/resolve/{}/{}", hub.trim_end_matches('/'), self.model, self.revision, self.name);
        let url: Uri = url.parse().map_err(|_| "HF_ENDPOINT is no address")?;
        let config = net::config(&url)?.timeout_connect(Some(TIME_TO_ANSWER)).timeout_global(Some(TIME_TO_FINISH));
        let response = config.build().new_agent().get(url).call();
        let bytes = response.and_then(|mut it| it.body_mut().with_config().limit(MAX_BYTES).read_to_vec());
        self.checked(bytes.map_err(|error| error.to_string())?)
    }
}

fn variable(name: &str) -> Option<PathBuf> {
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

fn user_cache() -> PathBuf {
    variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache"))).unwrap_or_default()
}
