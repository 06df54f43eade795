//! What every request over the network has in common. Only the command line makes any.

use ureq::tls::{RootCerts, TlsConfig};

/// Trusts the system's certificates, so that a company's proxy works.
pub(crate) fn tls() -> TlsConfig {
    TlsConfig::builder().root_certs(RootCerts::PlatformVerifier).build()
}
