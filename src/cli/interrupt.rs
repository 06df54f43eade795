//! Ctrl+C waits while a file is being written, so that it leaves no part of one behind.

#[cfg(any(unix, windows))]
pub(super) use signals::held_off;

#[cfg(not(any(unix, windows)))]
pub(super) fn held_off<T>(write: impl FnOnce() -> T) -> T {
    write()
}

#[cfg(any(unix, windows))]
mod signals {
    use signal_hook::consts::{SIGINT, SIGTERM};
    use signal_hook::{flag, low_level};
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
    use std::sync::{Arc, LazyLock, Mutex, PoisonError};

    struct Watch {
        /// While it is set, a signal ends the process at once, as it would without this.
        is_idle: Arc<AtomicBool>,
        /// The signal that has come, or 0.
        pending: Arc<AtomicUsize>,
    }

    /// It begins with the first write. The lock lets one thread write at a time.
    static WATCH: LazyLock<Mutex<Watch>> = LazyLock::new(|| {
        let watch = Watch { is_idle: Arc::new(true.into()), pending: Arc::default() };
        for signal in [SIGINT, SIGTERM] {
            // Where the system refuses, the signal does as it always has.
            if flag::register_conditional_default(signal, watch.is_idle.clone()).is_ok() {
                _ = flag::register_usize(signal, watch.pending.clone(), signal as usize);
            }
        }
        Mutex::new(watch)
    });

    /// Runs `write`, and only then heeds a signal that has come meanwhile.
    pub fn held_off<T>(write: impl FnOnce() -> T) -> T {
        let watch = WATCH.lock().unwrap_or_else(PoisonError::into_inner);
        watch.is_idle.store(false, SeqCst);
        let outcome = write();
        watch.is_idle.store(true, SeqCst);
        let signal = watch.pending.load(SeqCst);
        if signal != 0 {
            _ = low_level::emulate_default_handler(signal as i32);
        }
        outcome
    }
}
