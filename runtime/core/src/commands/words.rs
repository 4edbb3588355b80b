//! Splitting a command into a program and its arguments, with no shell.

/// Blanks separate words, and quotes of either kind group them. Nothing else is special.
/// `None` if a quote is not closed.
pub fn split(command: &[u8]) -> Option<Vec<Vec<u8>>> {
    let mut words = Vec::new();
    let mut word: Option<Vec<u8>> = None;
    let mut quote = None;
    for &byte in command {
        match (quote, byte) {
            (None, b' ' | b'\t') => words.extend(word.take()),
            (None, b'"' | b'\'') => {
                word.get_or_insert_default();
                quote = Some(byte);
            }
            _ if quote == Some(byte) => quote = None,
            _ => word.get_or_insert_default().push(byte),
        }
    }
    words.extend(word);
    quote.is_none().then_some(words)
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn only_blanks_and_quotes_are_special() {
        let words = split(br#" a  "b 'c"d '' $x;*\ "#).unwrap();
        assert_eq!(words, [&b"a"[..], b"b 'cd", b"", br"$x;*\"]);
        assert_eq!(split(b"it's"), None);
    }
}
