//! Room for the compiler's walks over deeply nested expressions.

use crate::failure::{Failure, Result};
use std::{panic, thread};

/// Only the pages that are used cost memory. The smaller sizes are for a limited address space.
const SIZES: [usize; 3] = [1 << 30, 1 << 27, 1 << 24];

/// Does `work` on a thread with a large stack. The thread has ended when this returns.
pub fn with_large<T: Send>(work: impl Fn() -> Result<T> + Sync) -> Result<T> {
    thread::scope(|scope| {
        let start = |size| thread::Builder::new().stack_size(size).spawn_scoped(scope, &work).ok();
        let worker = SIZES.into_iter().find_map(start);
        let worker = worker.ok_or_else(|| Failure::new("there is too little memory to start"))?;
        worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    })
}
