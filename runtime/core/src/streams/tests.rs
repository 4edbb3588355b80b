//! Streams against a model with no buffers, and output that is lost.

use super::{Direction, finish, flush_all, functions, system::Descriptor};
use crate::{Runtime, Scratch, Value};
use rexxc_syntax::Dialect;
use std::{fs, os::fd::OwnedFd, path::PathBuf};

struct Model {
    bytes: Vec<u8>,
    read: usize,
    write: Option<usize>,
    has_one_position: bool,
}

impl Model {
    fn line_start(&self, number: usize) -> Option<usize> {
        let starts = memchr::memchr_iter(b'\n', &self.bytes).map(|end| end + 1);
        [0].into_iter().chain(starts).nth(number - 1)
    }

    fn move_read(&mut self, offset: usize) {
        self.read = offset;
        self.write = if self.has_one_position { Some(offset) } else { self.write };
    }

    fn take(&mut self, count: usize) -> Vec<u8> {
        let taken: Vec<u8> = self.bytes[self.read..].iter().take(count).copied().collect();
        if !taken.is_empty() {
            self.move_read(self.read + taken.len());
        }
        taken
    }

    fn take_line(&mut self) -> Vec<u8> {
        let length =
            memchr::memchr(b'\n', &self.bytes[self.read..]).map_or(usize::MAX, |it| it + 1);
        let mut line = self.take(length);
        line.pop_if(|last| *last == b'\n');
        line
    }

    fn put(&mut self, text: &[u8]) {
        let start = self.write.unwrap_or(self.bytes.len());
        let end = start + text.len();
        self.bytes.splice(start..end.min(self.bytes.len()), text.iter().copied());
        self.write = self.write.map(|_| end);
        self.read = if self.has_one_position { end } else { self.read };
    }

    fn lines_left(&self) -> usize {
        self.bytes[self.read..].split_inclusive(|&byte| byte == b'\n').count()
    }
}

fn scratch_file(purpose: &str) -> (PathBuf, Value) {
    let path = std::env::temp_dir().join(format!("rexxc-{purpose}-{}", std::process::id()));
    let name = path.as_os_str().as_encoded_bytes().into();
    (path, name)
}

fn compare_with_model(dialect: Dialect, mut seed: u64) {
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % bound
    };
    let (runtime, (path, name)) = (&Runtime::new(), scratch_file("model"));
    runtime.set_dialect(dialect);
    let bytes: Vec<u8> = (0..900).flat_map(|line| format!("{line}\n").into_bytes()).collect();
    fs::write(&path, &bytes).unwrap();
    let has_one_position = runtime.rules().one_stream_position;
    let (mut model, name) = (Model { bytes, read: 0, write: None, has_one_position }, Some(&name));
    for step in 0..1500 {
        let longest = if below(150) == 0 { 90_000 } else { 12 };
        let (length, mut scratch) = (1 + below(longest), Scratch::new());
        let text = Value::from(vec![b'a' + below(26) as u8; length]);
        let (text, offset) = (text.text(&mut scratch), below(model.bytes.len() + 1));
        match below(14) {
            0..=2 => {
                let line = functions::linein(runtime, name, None, None).unwrap();
                assert_eq!(line.to_vec(), model.take_line(), "step {step}");
            }
            3 => {
                let number = 1 + below(1100);
                let line = functions::linein(runtime, name, Some(number), None).unwrap();
                let start = model.line_start(number).inspect(|&start| model.move_read(start));
                assert_eq!(
                    line.to_vec(),
                    start.map_or(vec![], |_| model.take_line()),
                    "step {step}"
                );
            }
            kind @ 4..=5 => {
                let start = (kind == 4).then(|| model.move_read(offset)).map(|()| offset + 1);
                let read = functions::charin(runtime, name, start, Some(length)).unwrap();
                assert_eq!(read.to_vec(), model.take(length), "step {step}");
            }
            6..=7 => {
                assert!(!functions::lineout(runtime, name, Some(text), None).unwrap());
                model.put(&[&text[..], b"\n"].concat());
            }
            kind @ 8..=9 => {
                let start = (kind == 8).then(|| model.write = Some(offset)).map(|()| offset + 1);
                assert_eq!(functions::charout(runtime, name, Some(text), start).unwrap(), 0);
                model.put(&text);
            }
            10 => {
                let left = functions::lines(runtime, name, Some(b'C')).unwrap();
                assert_eq!(left, model.lines_left(), "step {step}");
            }
            11 => {
                let left = functions::chars(runtime, name, None).unwrap();
                assert_eq!(left, model.bytes.len() - model.read, "step {step}");
            }
            12 => flush_all(runtime),
            _ if below(4) == 0 => {
                assert!(!functions::lineout(runtime, name, None, None).unwrap());
                (model.read, model.write) = (0, None);
            }
            _ => {}
        }
    }
    assert!(finish(runtime));
    assert!(fs::read(&path).unwrap() == model.bytes);
    fs::remove_file(path).unwrap();
}

#[test]
fn buffering_does_not_show() {
    for seed in 0..6 {
        compare_with_model(Dialect::Classic, seed);
        compare_with_model(Dialect::Os2, seed);
    }
}

#[test]
fn a_write_that_fails_after_it_was_accepted_spoils_the_run() {
    let (runtime, (path, name)) = (&Runtime::new(), scratch_file("loss"));
    let (line, mut scratch) = (Value::from("accepted"), Scratch::new());
    let line = Some(line.text(&mut scratch));
    assert!(!functions::lineout(runtime, Some(&name), line, None).unwrap());
    let full = Descriptor::open(b"/dev/full", libc::O_WRONLY).ok();
    runtime.streams.borrow_mut().quickly(Some(&name), Direction::Write).unwrap().writer = full;
    flush_all(runtime);
    assert!(functions::lineout(runtime, Some(&name), line, None).unwrap());
    assert!(!finish(runtime));
    assert!(finish(runtime), "the next run starts clean");
    fs::remove_file(path).unwrap();
}

#[test]
fn a_halt_abandons_a_write_to_a_pipe_that_nobody_reads() {
    let runtime = &Runtime::new();
    functions::charout(runtime, None, Some(Value::EMPTY.text(&mut Scratch::new())), None).unwrap();
    flush_all(runtime);
    let (_reader, writer) = std::io::pipe().unwrap();
    let writer = Descriptor::above_standard(OwnedFd::from(writer).into()).unwrap();
    // The write then comes back short by itself, as a signal would make it.
    writer.set_flags(libc::O_NONBLOCK).unwrap();
    runtime.streams.borrow_mut().quickly(None, Direction::Write).unwrap().writer = Some(writer);
    runtime.request_halt(libc::SIGTERM);
    super::say(runtime, &vec![b'x'; 4 << 20].into()).unwrap();
    assert!(!finish(runtime));
}
