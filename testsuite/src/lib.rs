//! What the language tests, the driver's tests and the benchmarks share: finding the compiler,
//! and running a process within bounds or under measurement.

mod compiler;
pub mod generated;
pub mod measurement;
pub mod process;

use std::path::Path;

pub use compiler::compiler;

/// The root of the checkout.
pub fn project_folder() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the test suite is in a workspace")
}
