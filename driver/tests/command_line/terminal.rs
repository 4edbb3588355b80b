//! Programs and the REPL on a real pseudo-terminal.

use crate::project::{Project, assert_in_order};
use rexxc_testsuite::process::Watchdog;
use std::{
    fs::{File, OpenOptions},
    io::{self, Read, Write},
    os::{
        fd::{AsRawFd, FromRawFd},
        unix::{fs::OpenOptionsExt, process::CommandExt},
    },
    process::{Child, Command},
};

const BOTH_WAYS: [&str; 2] = ["run", "run --interpret"];
const CONTROL_C: &str = "\x03";
const UP_ARROW: &str = "\x1b[A";

#[test]
fn a_prompt_shows_before_the_read() {
    let source = "call charout , 'Name? '; parse pull name; say 'Hello,' name";
    let project = Project::with(&[("ask.rex", source)]);
    for run in BOTH_WAYS {
        let mut terminal = Terminal::start(project.rexxc_command(&format!("{run} ask.rex")));
        terminal.expect("Name? ").send("Ada\n").expect("Hello, Ada\r\n");
        assert_eq!(terminal.finish(), Some(0));
    }
}

#[test]
fn control_c_halts_a_tight_loop_and_a_blocked_read() {
    let source = "signal on halt name first; say 'spinning'; do forever; end\n\
                  first: signal on halt name second; say 'reading'; pull\n\
                  second: say condition('C') 'again'; do forever; end\n";
    let project = Project::with(&[("halt.rex", source)]);
    for run in BOTH_WAYS {
        let mut terminal = Terminal::start(project.rexxc_command(&format!("{run} halt.rex")));
        for cue in ["spinning\r\n", "reading\r\n", "HALT again\r\n"] {
            terminal.expect(cue).send(CONTROL_C);
        }
        terminal.expect("Error 4");
        assert_eq!(terminal.finish(), Some(256 - 4));
    }
}

#[test]
fn interactive_trace_pauses_and_obeys() {
    let source = "trace ?r\nprice = 2 + 3\nsay 'costs' price\nsay 'done'\n";
    let project = Project::with(&[("debug.rex", source)]);
    for run in BOTH_WAYS {
        let mut terminal = Terminal::start(project.rexxc_command(&format!("{run} debug.rex")));
        terminal.expect("2 *-* price = 2 + 3").expect("\"5\"");
        terminal.send("price = price * 10\nsay price + 1\n").expect("51\r\n");
        terminal.send("\n").expect("3 *-*").expect("costs 50\r\n");
        terminal.send("=\n").expect("costs 50\r\n");
        terminal.send("trace off\n").expect("done\r\n");
        assert_eq!(terminal.finish(), Some(0));
    }
}

#[test]
fn the_repl_edits_lines_and_remembers_them() {
    let project = Project::with(&[]);
    let mut terminal = Terminal::start(project.rexxc_command("repl"));
    terminal.expect("rexx> ").send("do 9\r").expect("... ").send(CONTROL_C);
    terminal.expect("rexx> ").send("say 'spin'||'ning'; do forever; end\r").expect("spinning\r\n");
    terminal.send(CONTROL_C).expect("Error 4");
    terminal.expect("rexx> ").send("do i = 1 to 2\r").expect("... ").send("say i * 111; end\r");
    terminal.expect("222\r\n").expect("rexx> ").send("6 * 7\x01say \r").expect("42\r\n");
    terminal.expect("rexx> ").send("\x04");
    assert_eq!(terminal.finish(), Some(0));

    let mut terminal = Terminal::start(project.rexxc_command("repl"));
    terminal.expect("rexx> ").send(UP_ARROW).expect("say 6 * 7").send("\r").expect("42\r\n");
    terminal.expect("rexx> ").send("exit 3\r");
    assert_eq!(terminal.finish(), Some(3));
}

#[test]
fn colour_follows_the_terminal_and_no_color() {
    let project = Project::with(&[("bad.rex", "say (")]);
    Terminal::start(project.rexxc_command("bad.rex")).expect("\x1b[91mError 3");
    let mut plain = project.rexxc_command("bad.rex");
    plain.env("NO_COLOR", "1");
    let mut terminal = Terminal::start(plain);
    terminal.expect("continue the clause");
    assert_in_order(&String::from_utf8_lossy(&terminal.screen), &["Error 3"]);
    assert!(!terminal.screen.contains(&0x1b));
}

/// The user's side of a terminal, and the process that runs on it.
struct Terminal {
    keyboard: File,
    screen: Vec<u8>,
    /// How much of the screen has been matched.
    seen: usize,
    child: Child,
    _watchdog: Watchdog,
}

impl Terminal {
    fn start(mut command: Command) -> Self {
        let mut options = OpenOptions::new();
        let keyboard =
            options.read(true).write(true).custom_flags(libc::O_NOCTTY).open("/dev/ptmx");
        let keyboard = keyboard.unwrap();
        // SAFETY: the descriptor is open, and nothing else owns the one that the call makes.
        let device = unsafe {
            assert_eq!(libc::unlockpt(keyboard.as_raw_fd()), 0);
            let flags = libc::O_RDWR | libc::O_NOCTTY | libc::O_CLOEXEC;
            let descriptor = libc::ioctl(keyboard.as_raw_fd(), libc::TIOCGPTPEER, flags);
            assert!(descriptor >= 0);
            File::from_raw_fd(descriptor)
        };
        command.env("TERM", "xterm").stdin(device.try_clone().unwrap());
        command.stdout(device.try_clone().unwrap()).stderr(device);
        // SAFETY: `ioctl` is safe between fork and exec.
        unsafe {
            command.pre_exec(|| match libc::ioctl(0, libc::TIOCSCTTY, 0) {
                0 => Ok(()),
                _ => Err(io::Error::last_os_error()),
            })
        };
        let child = command.spawn().unwrap();
        Self { keyboard, screen: Vec::new(), seen: 0, _watchdog: Watchdog::over(&child), child }
    }

    fn send(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits until `text` shows. Reading fails once the process has ended.
    #[track_caller]
    fn expect(&mut self, text: &str) -> &mut Self {
        while !self.screen[self.seen..].ends_with(text.as_bytes()) {
            let mut byte = [0];
            let is_open = self.keyboard.read_exact(&mut byte).is_ok();
            assert!(is_open, "no {text:?} in {:?}", String::from_utf8_lossy(&self.screen));
            self.screen.extend(byte);
        }
        self.seen = self.screen.len();
        self
    }

    fn finish(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}
