//! The extensions of Radia REXX. Unless their manual says otherwise, they give 0 or 8.

pub mod folders;
pub mod objects;
mod open_object;
mod pool;
pub mod processes;
pub mod system;
pub mod unavailable;
mod variables;

const DONE: i32 = 0;
const FAILED: i32 = 8;

fn code(succeeded: bool) -> i32 {
    if succeeded { DONE } else { FAILED }
}
