//! Built-ins for the date and the time.

use super::{Builtin, Effect, Group, Kind, optional};

pub(super) const GROUP: Group = Group {
    title: "Date and time",
    builtins: &[
        Builtin {
            name: "DATE",
            function: "builtins::dates::date",
            parameters: &[
                optional("format", Kind::Choice("BCDEFIJLMNOSTUW")),
                optional("date", Kind::Text),
                optional("date_format", Kind::Choice("BCDEFIJNOSTU")),
                optional("separator", Kind::Text),
                optional("date_separator", Kind::Text),
            ],
            effect: Effect::Clock,
            summary: "Today's date, or `date` converted from `date_format`. The formats are Base \
                      (days since the year 1), Century (day of it), Days (of the year), European \
                      `dd/mm/yy`, Full (microseconds since the year 1), ISO `yyyy-mm-dd`, Julian \
                      `yyddd`, Language `d Month yyyy`, Month, Normal `d Mon yyyy` (the \
                      default), Ordered `yy/mm/dd`, Standard `yyyymmdd`, Ticks (seconds since \
                      1970), USA `mm/dd/yy` and Weekday. A year of two digits is at most 50 \
                      years back and 49 ahead. The separators replace those between the fields.",
            examples: &[
                ("date('W', '20000229', 'S')", "Tuesday"),
                ("date('I', '7 Mar 2011')", "2011-03-07"),
            ],
            ..Builtin::STANDARD
        },
        Builtin {
            name: "TIME",
            function: "builtins::times::time",
            parameters: &[
                optional("format", Kind::Choice("CEFHLMNORST")),
                optional("time", Kind::Text),
                optional("time_format", Kind::Choice("CFHLMNST")),
            ],
            effect: Effect::Clock,
            summary: "The local time, or `time` converted from `time_format`. The formats are \
                      Civil `h:mmam`, Full (microseconds since the year 1), Long \
                      `hh:mm:ss.uuuuuu`, Normal `hh:mm:ss` (the default), Ticks (seconds since \
                      1970), and the Hours, Minutes or Seconds since midnight. Elapsed gives the \
                      seconds since its first use, Reset also starts again, and Offset gives the \
                      microseconds by which local time is ahead of UTC.",
            examples: &[("time('C', '18:05:59')", "6:05pm"), ("time('N', 90, 'M')", "01:30:00")],
            ..Builtin::STANDARD
        },
    ],
};
