//! The layouts that FORMAT and TRUNC ask for.

use crate::layout::{Layout, Notation};
use crate::number::Number;
use crate::operator::Formatted;
use crate::settings::{Form, Settings};

/// FORMAT's optional arguments, in their order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FormatOptions {
    /// The width of the sign and the whole part.
    pub before: Option<u32>,
    /// The number of decimal places.
    pub after: Option<u32>,
    /// The number of digits in the exponent; zero forbids an exponent.
    pub exponent_width: Option<u32>,
    /// An exponent is used beyond this many whole digits, or twice as many decimal places.
    pub exponent_trigger: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormatError {
    WholePartTooWide,
    ExponentTooWide,
}

impl Formatted {
    /// FORMAT, for a number to which zero has been added under the same settings.
    pub fn format(
        &self,
        options: FormatOptions,
        settings: Settings,
    ) -> Result<Layout, FormatError> {
        let trigger = i64::from(options.exponent_trigger.unwrap_or(settings.digits));
        let notation_for = |number: &Number| {
            // Beside a whole part, the places that `after` drops are not needed.
            let kept = options.after.filter(|_| number.top() > 0).map_or(i64::MAX, i64::from);
            let places = kept.min(-number.exponent());
            let needs_exponent = number.top().max(1) > trigger || places > 2 * trigger;
            match settings.form {
                _ if !needs_exponent || options.exponent_width == Some(0) => Notation::Plain,
                Form::Scientific => Notation::Scientific,
                Form::Engineering => Notation::Engineering,
            }
        };

        let mut notation = notation_for(&self.number);
        let mut layout = match options.after {
            None => Layout::new(&self.number, notation),
            Some(after) => {
                let last_place = notation.shown_exponent(self.number.top()) - i64::from(after);
                let rounded = self.number.rounded_at(last_place);
                // A carry can make the whole part too long for plain notation.
                if notation == Notation::Plain {
                    notation = notation_for(&rounded);
                }
                Layout::with_places(
                    &rounded,
                    notation.shown_exponent(rounded.top()),
                    after as usize,
                )
            }
        };

        if let Some(before) = options.before {
            let blanks = (before as usize).checked_sub(layout.whole_part_width());
            layout.leading_blanks = blanks.ok_or(FormatError::WholePartTooWide)?;
        }
        if let Some(width) = options.exponent_width.filter(|_| notation != Notation::Plain) {
            if layout.exponent_width > width as usize {
                return Err(FormatError::ExponentTooWide);
            }
            layout.exponent_width = width as usize;
        }
        Ok(layout)
    }
}

impl Number {
    /// TRUNC, for a number that is already rounded to the precision. Zero has no decimal places as
    /// a number, so only its layout shows them.
    pub fn truncated(self, places: u32) -> Number {
        self.ending_at(-i64::from(places))
    }

    /// Plain notation with exactly `places` decimal places, for a number that has no more.
    pub fn layout_with_places(&self, places: u32) -> Layout {
        Layout::with_places(self, 0, places as usize)
    }
}
