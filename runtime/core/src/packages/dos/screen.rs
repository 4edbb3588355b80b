//! The utilities for the screen, with the colour attributes of a PC's text mode.

use crate::{
    Result, Runtime, Text, Value,
    builtins::argument::Place,
    packages::host::screen::{self, Position},
};

/// White on black. It stands for the terminal's own colours.
const USUAL_ATTRIBUTE: u8 = 7;
const USUAL_COLOURS: &str = "\x1B[0m";

pub fn clear(
    runtime: &Runtime,
    attribute: Option<usize>,
    top: Option<usize>,
    left: Option<usize>,
    bottom: Option<usize>,
    right: Option<usize>,
) -> Result<Value> {
    let mut text = colours(attribute, Place::new(&"RXCLS", 1))?;
    let size = screen::size();
    let first = Position { row: top.unwrap_or(0), column: left.unwrap_or(0) };
    let last = Position { row: bottom.unwrap_or(size.row), column: right.unwrap_or(size.column) };
    let last = last.within(size);
    if [top, left, bottom, right] == [None; 4] {
        text += "\x1B[2J";
    } else if first.column <= last.column {
        for row in first.row..=last.row {
            text += &Position { row, ..first }.sequence();
            text += &format!("\x1B[{}X", last.column + 1 - first.column);
        }
    }
    screen::write(runtime, (text + USUAL_COLOURS).as_bytes())?;
    screen::move_cursor(runtime, first).map(|()| Value::EMPTY)
}

pub fn write(
    runtime: &Runtime,
    text: Text<'_>,
    attribute: Option<usize>,
    scroll_attribute: Option<usize>,
) -> Result<usize> {
    let start = colours(attribute, Place::new(&"RXWRSCR", 2))?;
    colours(scroll_attribute, Place::new(&"RXWRSCR", 3))?;
    let (size, mut cursor) = (screen::size(), screen::cursor(runtime)?);
    let mut shown = 0;
    for &byte in text.iter() {
        let next = advance(cursor, byte, size);
        if next.row >= size.row && scroll_attribute.is_none() {
            break;
        }
        (cursor, shown) = (Position { row: next.row.min(size.row - 1), ..next }, shown + 1);
    }
    screen::note_cursor(runtime, cursor.within(size));
    screen::write(runtime, &[start.as_bytes(), &text[..shown], USUAL_COLOURS.as_bytes()].concat())?;
    // DOS does not count a blank just past the last column as lost.
    Ok(text.len() - shown - usize::from(text.get(shown) == Some(&b' ')))
}

/// After the last column of a row, the cursor waits just past it for another character.
fn advance(Position { row, column }: Position, byte: u8, size: Position) -> Position {
    match byte {
        // The bell takes no room, nor do the later bytes of a UTF-8 character.
        0x07 | 0x80..=0xBF => Position { row, column },
        0x08 => Position { row, column: column.saturating_sub(1) },
        b'\r' => Position { row, column: 0 },
        b'\n' => Position { row: row + 1, column: 0 },
        _ if column >= size.column => Position { row: row + 1, column: 1 },
        _ => Position { row, column: column + 1 },
    }
}

/// The sequence that selects an attribute's colours.
fn colours(attribute: Option<usize>, place: Place) -> Result<String> {
    let number = attribute.unwrap_or(USUAL_ATTRIBUTE.into());
    let attribute =
        u8::try_from(number).map_err(|_| place.must_be(12, "at most 255", &number.into()))?;
    if attribute == USUAL_ATTRIBUTE {
        return Ok(USUAL_COLOURS.into());
    }
    // A PC has blue in the lowest bit, where a terminal has red.
    let colour = |bits: u8| bits.reverse_bits() >> 5;
    let foreground = colour(attribute) + if attribute & 8 == 0 { 30 } else { 90 };
    let blink = if attribute & 128 == 0 { "" } else { ";5" };
    Ok(format!("\x1B[0;{foreground};{}{blink}m", 40 + colour(attribute >> 4)))
}

pub fn get_position(runtime: &Runtime) -> Result<Value> {
    screen::cursor(runtime).map(Value::from)
}

pub fn set_position(runtime: &Runtime, row: usize, column: usize) -> Result<Value> {
    screen::move_cursor(runtime, Position { row, column }).map(|()| Value::EMPTY)
}

pub fn cursor_state(runtime: &Runtime, state: Text<'_>) -> Result<Value> {
    screen::set_cursor_state(runtime, state, &"RXCRSTAT").map(|()| Value::EMPTY)
}

pub fn size(_: &Runtime) -> Value {
    screen::size().into()
}
