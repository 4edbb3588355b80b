//! The RXQUEUE filter at the end of a shell command, with no such program installed.
//!
//! The shell is given `cat` in the filter's place, writing to a pipe of ours. So the rest of the
//! command means just what it did, however many statements and pipes it has.

use super::redirection::{Plumbing, Sink};
use crate::{Result, Runtime, environment, queue};
use rexxc_syntax::ast::Resource;

/// The highest descriptor that every shell can name.
const DESCRIPTOR: i32 = 9;

#[derive(Debug, PartialEq)]
pub struct Filter<'a> {
    /// All that precedes the word RXQUEUE.
    before: &'a [u8],
    name: Option<&'a [u8]>,
    /// `None` for /CLEAR.
    order: Option<Resource>,
    /// The filter's own redirections, as in `RXQUEUE < file`.
    after: &'a [u8],
}

impl<'a> Filter<'a> {
    pub fn find(command: &'a [u8]) -> Option<Self> {
        let (before, last) = command.split_at(start_of_last_stage(command)?);
        let end = last.iter().position(|byte| b"<>".contains(byte)).unwrap_or(last.len());
        let end = end - usize::from(last[..end].ends_with(b" 2") && end < last.len());
        let (last, after) = last.split_at(end);
        let mut parts = last.split(|&byte| byte == b'/').map(<[u8]>::trim_ascii);
        let (program, name) = parts.next()?.split_at_checked(b"RXQUEUE".len())?;
        if !program.eq_ignore_ascii_case(b"RXQUEUE") {
            return None;
        }
        let mut names = match name.first() {
            None | Some(b' ' | b'\t') => words_of(name),
            Some(_) => return None,
        };
        let mut order = Some(Resource::Fifo);
        for option in parts {
            let mut words = words_of(option).into_iter();
            order = match &words.next()?.to_ascii_uppercase()[..] {
                b"FIFO" => Some(Resource::Fifo),
                b"LIFO" => Some(Resource::Lifo),
                b"CLEAR" => None,
                _ => return None,
            };
            names.extend(words);
        }
        (names.len() <= 1).then(|| Self { before, name: names.pop(), order, after })
    }

    /// Returns the command for the shell.
    pub fn connect(self, runtime: &Runtime, plumbing: &mut Plumbing) -> Result<Vec<u8>> {
        let name = self.name.map(<[u8]>::to_vec).or_else(|| environment::get(b"RXQUEUE"));
        let name = name.filter(|name| !name.is_empty()).unwrap_or_else(|| b"SESSION".into());
        let target = queue::Choice::named(runtime, &name)?;
        let Some(order) = self.order else {
            while target.take(runtime)?.is_some() {}
            return Ok([self.before, b": ", self.after].concat());
        };
        plumbing.add_output(DESCRIPTOR, Sink::Queue(target, order));
        Ok([self.before, b"command -p cat ", self.after, format!(" >&{DESCRIPTOR}").as_bytes()]
            .concat())
    }
}

fn words_of(text: &[u8]) -> Vec<&[u8]> {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect()
}

/// Where the last simple command starts. `None` if a quote is still open.
fn start_of_last_stage(command: &[u8]) -> Option<usize> {
    let (mut start, mut quote) = (0, None);
    let mut bytes = command.trim_ascii_end().iter().copied().enumerate();
    while let Some((index, byte)) = bytes.next() {
        match (quote, byte) {
            (None | Some(b'"'), b'\\') => drop(bytes.next()),
            (None, b'"' | b'\'' | b'`') => quote = Some(byte),
            (None, b'&') if command[..index].ends_with(b">") => {}
            (None, b'|' | b';' | b'&' | b'\n') => start = index + 1,
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
    }
    quote.is_none().then_some(start)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_filter_is_found_in_each_spelling() {
        let find = |command: &'static str| {
            Filter::find(command.as_bytes()).map(|it| (it.before.len(), it.name, it.order))
        };
        assert_eq!(find("ls|rxqueue"), Some((3, None, Some(Resource::Fifo))));
        assert_eq!(find("ls | RXQUEUE q/lifo"), Some((4, Some(&b"q"[..]), Some(Resource::Lifo))));
        assert_eq!(find("RxQueue /Clear q"), Some((0, Some(&b"q"[..]), None)));
        assert_eq!(find("rxqueue </a/b 2>&1"), Some((0, None, Some(Resource::Fifo))));
    }

    #[test]
    fn other_commands_are_left_alone() {
        for command in ["echo 'a | rxqueue'", r"echo \| rxqueue", "ls | rxqueues", "rxqueue a b"] {
            assert_eq!(Filter::find(command.as_bytes()), None, "{command}");
        }
    }
}
