//! The Gregorian calendar, extended back to the year 1.

/// The base day of 1 January 1970.
pub const UNIX_EPOCH_DAY: i64 = 719_162;

const YEARS: std::ops::RangeInclusive<i64> = 1..=9999;

/// A day in the years 1 to 9999. Months and days count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    pub year: i64,
    pub month: i64,
    pub day: i64,
}

impl Date {
    pub fn new(year: i64, month: i64, day: i64) -> Option<Self> {
        let exists = YEARS.contains(&year)
            && (1..=12).contains(&month)
            && (1..=days_before_month(year, month + 1) - days_before_month(year, month))
                .contains(&day);
        exists.then_some(Self { year, month, day })
    }

    /// The date with that [`Self::base_day`].
    pub fn from_base_day(base_day: i64) -> Option<Self> {
        if !(0..days_before_year(YEARS.end() + 1)).contains(&base_day) {
            return None;
        }
        // No year is longer than 366 days, so the search starts at or before the answer.
        let year = (base_day / 366 + 1..).find(|year| base_day < days_before_year(year + 1))?;
        Self::from_day_of_year(year, base_day - days_before_year(year) + 1)
    }

    pub fn from_day_of_year(year: i64, day: i64) -> Option<Self> {
        let month = (1..=12).rfind(|&month| days_before_month(year, month) < day)?;
        Self::new(year, month, day - days_before_month(year, month))
    }

    /// Whole days since 1 January of the year 1, which was a Monday.
    pub fn base_day(self) -> i64 {
        days_before_year(self.year) + self.day_of_year() - 1
    }

    pub fn day_of_year(self) -> i64 {
        days_before_month(self.year, self.month) + self.day
    }

    /// The base day on which this date's century starts, such as 1 January 2000.
    pub fn century_start(self) -> i64 {
        days_before_year((self.year / 100 * 100).max(1))
    }
}

fn days_before_year(year: i64) -> i64 {
    let past = year - 1;
    past * 365 + past / 4 - past / 100 + past / 400
}

/// Month 13 gives the length of the year.
fn days_before_month(year: i64, month: i64) -> i64 {
    const COMMON: [i64; 13] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    COMMON[month as usize - 1] + i64::from(is_leap && month > 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn base_days_count_the_days_of_a_whole_cycle() {
        let mut base_day = Date::new(1800, 1, 1).unwrap().base_day();
        for (year, month) in (1800..2200).flat_map(|year| (1..=12).map(move |month| (year, month)))
        {
            for date in (1..=31).filter_map(|day| Date::new(year, month, day)) {
                assert_eq!(date.base_day(), base_day);
                assert_eq!(Date::from_base_day(base_day), Some(date));
                base_day += 1;
            }
        }
        assert_eq!(base_day - Date::new(1800, 1, 1).unwrap().base_day(), 146_097);
        assert_eq!(Date::new(1970, 1, 1).unwrap().base_day(), UNIX_EPOCH_DAY);
    }
}
