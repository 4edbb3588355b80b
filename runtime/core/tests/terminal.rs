//! The keyboard and screen functions on a real terminal. The test takes over the standard streams
//! of its process, so it is alone in this file.

use rustix::{
    io::dup,
    pty::{self, OpenptFlags},
    stdio,
    termios::{self, Winsize},
};
use std::{
    fs::File,
    io::{Read, Write},
    os::unix::thread::JoinHandleExt,
    thread,
};

const PROGRAM: &str = "
    say SysTextScreenSize() SysCurPos() SysGetKey()
    call charout , 'silent?'
    say '<'c2x(SysGetKey('NOECHO'))'>'
    call charout , 'shown?'
    say '<'SysGetKey()'>'
    call SysCurState 'OFF'
    signal on halt
    call charout , 'halt?'
    call SysGetKey
  halt:
    say condition('C')
    exit 3";

#[test]
fn keys_come_at_once_and_the_terminal_is_left_as_it_was() {
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY;
    let mut terminal = File::from(pty::openpt(flags).unwrap());
    pty::unlockpt(&terminal).unwrap();
    let device = pty::ioctl_tiocgptpeer(&terminal, flags).unwrap();
    let size = Winsize { ws_row: 33, ws_col: 99, ws_xpixel: 0, ws_ypixel: 0 };
    termios::tcsetwinsize(&device, size).unwrap();
    let modes = || termios::tcgetattr(&device).unwrap().local_modes;
    let (usual_modes, output) = (modes(), dup(stdio::stdout()).unwrap());
    stdio::dup2_stdin(&device).unwrap();
    stdio::dup2_stdout(&device).unwrap();

    let dialect = rexxc_syntax::Dialect::Os2;
    let run =
        move || rexxc_runtime::launch::interpret(b"keys", PROGRAM.as_ref(), dialect, &[], false);
    let program = thread::spawn(run);
    let mut shown = Vec::new();
    let mut answer = |prompt: &str, keys: &str| {
        while !shown.ends_with(prompt.as_bytes()) {
            let mut byte = [0];
            terminal.read_exact(&mut byte).unwrap();
            shown.extend(byte);
        }
        // The prompt may be shown just before the mode changes.
        while !keys.is_empty() && modes() == usual_modes {
            thread::yield_now();
        }
        terminal.write_all(keys.as_bytes()).unwrap();
    };
    answer("\x1B[6n", "k\x1B[5;8R");
    answer("silent?", "\r");
    answer("shown?", "y");
    answer("halt?", "");
    // SAFETY: the thread has not been joined, so its handle is valid.
    unsafe { libc::pthread_kill(program.as_pthread_t(), libc::SIGINT) };
    answer("\x1B[?25h", "");
    stdio::dup2_stdout(output).unwrap();

    assert_eq!(program.join().unwrap(), 3);
    assert_eq!(modes(), usual_modes);
    assert_eq!(
        String::from_utf8(shown).unwrap(),
        "\x1B[6n33 99 4 7 k\r\nsilent?<0D>\r\nshown?y<y>\r\n\x1B[?25lhalt?HALT\r\n\x1B[?25h"
    );
}
