//! The names of the functions that RXFUNCADD can register. They are taken from the rows at
//! compile time, so that no executable carries the rows themselves.

use super::{Group, rexxutil, rxmath};

pub const REXXUTIL: &[&str] = &names::<{ rexxutil::GROUP.builtins.len() }>(&rexxutil::GROUP);
pub const RXMATH: &[&str] = &names::<{ rxmath::GROUP.builtins.len() }>(&rxmath::GROUP);

const fn names<const COUNT: usize>(group: &Group) -> [&'static str; COUNT] {
    let (mut names, mut index) = ([""; COUNT], 0);
    while index < COUNT {
        names[index] = group.builtins[index].name;
        index += 1;
    }
    names
}
