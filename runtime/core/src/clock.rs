//! The clock, which stands still during a clause, and the local time zone.

use crate::Runtime;
use std::time::{SystemTime, UNIX_EPOCH};

pub const MICROSECONDS_PER_SECOND: i64 = 1_000_000;
pub const SECONDS_PER_DAY: i64 = 24 * 60 * 60;
pub const MICROSECONDS_PER_DAY: i64 = SECONDS_PER_DAY * MICROSECONDS_PER_SECOND;

/// Microseconds since the start of 1970 in UTC, the same throughout a clause.
pub fn now(runtime: &Runtime) -> i64 {
    *runtime.settings_mut().clause_time.get_or_insert_with(|| {
        SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_micros() as i64)
    })
}

/// Like [`now`], as a clock in the local time zone shows it.
pub fn local_now(runtime: &Runtime) -> i64 {
    let now = now(runtime);
    now + zone_offset(now)
}

/// By how many microseconds local time is ahead of UTC at `moment`.
pub fn zone_offset(moment: i64) -> i64 {
    let seconds = moment.div_euclid(MICROSECONDS_PER_SECOND);
    // SAFETY: `tm` is plain data, for which zeros are valid, and both pointers are to locals.
    let fields = unsafe {
        let mut fields: libc::tm = std::mem::zeroed();
        libc::localtime_r(&seconds, &mut fields);
        fields
    };
    fields.tm_gmtoff * MICROSECONDS_PER_SECOND
}
