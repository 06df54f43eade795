//! What every request over the network has in common. Only the command line makes any.

use ureq::config::ConfigBuilder;
use ureq::http::Uri;
use ureq::tls::{RootCerts, TlsConfig};
use ureq::typestate::AgentScope;
use ureq::{Agent, Proxy, ProxyProtocol};

const PROXY_VARIABLES: [&str; 6] = ["ALL_PROXY", "all_proxy", "HTTPS_PROXY", "https_proxy", "HTTP_PROXY", "http_proxy"];

/// The settings for a request to `url`. Fails if the user has set a proxy that cannot be used, since `ureq` would
/// go round it in silence.
pub(crate) fn config(url: &Uri) -> Result<ConfigBuilder<AgentScope>, String> {
    // The system's certificates are trusted, so that a company's proxy works.
    let config =
        Agent::config_builder().tls_config(TlsConfig::builder().root_certs(RootCerts::PlatformVerifier).build());
    let Some(variable) = PROXY_VARIABLES.into_iter().find(|variable| is_unusable(variable)) else { return Ok(config) };
    if Proxy::try_from_env().is_some_and(|proxy| proxy.is_no_proxy(url)) {
        // A redirect might lead to a host that is not exempt.
        return Ok(config.proxy(None).max_redirects(0));
    }
    // The value is not repeated, as it may have a password in it.
    let host = url.host().unwrap_or_default();
    Err(format!(
        "{variable} names a SOCKS proxy or is no address, and only HTTP proxies can be used: \
         set it to one, unset it, or add {host} to NO_PROXY"
    ))
}

fn is_unusable(variable: &str) -> bool {
    let is_http = |proxy: Proxy| matches!(proxy.protocol(), ProxyProtocol::Http | ProxyProtocol::Https);
    let value = std::env::var_os(variable).filter(|value| !value.is_empty());
    value.is_some_and(|value| !value.to_str().is_some_and(|value| Proxy::new(value).is_ok_and(is_http)))
}
