//! What causes each error, and what to do about it.

/// A short paragraph on an error number, wrapped for a terminal and without a final line end.
/// Its title is [`rexxc_syntax::messages::text`].
pub fn explain(code: u32) -> Option<&'static str> {
    let heading = format!("{code}\n");
    let mut paragraphs = include_str!("explanations.txt").split("\n\n");
    paragraphs.find_map(|paragraph| paragraph.strip_prefix(&heading)).map(str::trim_end)
}
