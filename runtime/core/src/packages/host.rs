//! What Linux offers in place of the services that several packages assume.

pub mod drives;
pub mod files;
pub mod keyboard;
pub mod listing;
pub mod screen;
pub mod sleep;

/// The kernel's version in the form `x.xx`.
pub fn kernel_version() -> String {
    let system = rustix::system::uname();
    let release = system.release().to_string_lossy();
    let mut numbers = release.split(|letter: char| !letter.is_ascii_digit());
    format!("{}.{:0>2}", numbers.next().unwrap_or_default(), numbers.next().unwrap_or_default())
}
