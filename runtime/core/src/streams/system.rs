//! The system calls that the standard library lacks, or would restart after a signal.

use std::{
    ffi::{CString, c_int},
    fs::File,
    io,
    mem::{ManuallyDrop, MaybeUninit},
    ops::Deref,
    os::fd::{AsRawFd, FromRawFd},
};

/// An open file. Dropping it leaves the three standard descriptors open.
pub struct Descriptor(ManuallyDrop<File>);

impl Descriptor {
    pub fn standard(number: c_int) -> Self {
        assert!(number <= libc::STDERR_FILENO);
        // SAFETY: the file is never dropped, so it only borrows the descriptor.
        Self(ManuallyDrop::new(unsafe { File::from_raw_fd(number) }))
    }

    pub fn open(path: &[u8], flags: c_int) -> io::Result<Self> {
        let path = CString::new(path).map_err(|_| io::Error::from_raw_os_error(libc::EINVAL))?;
        let flags = flags | libc::O_CLOEXEC | libc::O_NOCTTY;
        // SAFETY: the path ends with a zero byte, and nothing else owns the new descriptor.
        let file = unsafe { File::from_raw_fd(checked(libc::open(path.as_ptr(), flags, 0o666))?) };
        Self::above_standard(file)
    }

    /// Were a file to take the number of a closed standard stream, SAY would write into it.
    pub fn above_standard(file: File) -> io::Result<Self> {
        let file = if file.as_raw_fd() > libc::STDERR_FILENO { file } else { file.try_clone()? };
        Ok(Self(ManuallyDrop::new(file)))
    }

    /// Replaces the status flags, such as `O_APPEND` and `O_NONBLOCK`.
    pub fn set_flags(&self, flags: c_int) -> io::Result<()> {
        // SAFETY: this request takes a number and touches no memory.
        checked(unsafe { libc::fcntl(self.as_raw_fd(), libc::F_SETFL, flags) }).map(drop)
    }

    pub fn waiting_for(&self, events: i16) -> libc::pollfd {
        libc::pollfd { fd: self.as_raw_fd(), events, revents: 0 }
    }

    /// Some file systems report a failed write only here.
    pub fn close(self) -> io::Result<()> {
        ManuallyDrop::new(self).release()
    }

    fn release(&mut self) -> io::Result<()> {
        if self.as_raw_fd() <= libc::STDERR_FILENO {
            return Ok(());
        }
        // SAFETY: both callers give up the descriptor, which this value owns.
        checked(unsafe { libc::close(self.as_raw_fd()) }).map(drop)
    }
}

impl Deref for Descriptor {
    type Target = File;

    fn deref(&self) -> &File {
        &self.0
    }
}

impl Drop for Descriptor {
    fn drop(&mut self) {
        let _ = self.release();
    }
}

/// Waits until one of the descriptors is ready, or a signal arrives.
pub fn poll(descriptors: &mut [libc::pollfd]) -> io::Result<()> {
    // SAFETY: the pointer and the length describe the slice.
    checked(unsafe { libc::poll(descriptors.as_mut_ptr(), descriptors.len() as _, -1) }).map(drop)
}

pub fn local_time(seconds: i64) -> Option<libc::tm> {
    let mut time = MaybeUninit::uninit();
    // SAFETY: the call returns null, or else the address of `time` after filling it.
    unsafe { libc::localtime_r(&seconds, time.as_mut_ptr()).as_ref().copied() }
}

pub fn checked(result: c_int) -> io::Result<c_int> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}

pub fn code(error: &io::Error) -> i32 {
    error.raw_os_error().unwrap_or(libc::EINVAL)
}

/// The system's words for an error number.
pub fn describe(code: i32) -> String {
    let mut text = io::Error::from_raw_os_error(code).to_string();
    text.truncate(text.rfind(" (").unwrap_or(text.len()));
    text
}

/// Runs a write with SIGPIPE and SIGXFSZ held back, since a host program may not ignore them.
pub fn without_signals(write: impl FnOnce() -> io::Result<usize>) -> io::Result<usize> {
    let mut storage = [MaybeUninit::uninit(); 2];
    let [held, earlier] = storage.each_mut().map(MaybeUninit::as_mut_ptr);
    let at_once = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: each set is filled before it is read.
    unsafe {
        libc::sigemptyset(held);
        libc::sigaddset(held, libc::SIGPIPE);
        libc::sigaddset(held, libc::SIGXFSZ);
        libc::pthread_sigmask(libc::SIG_BLOCK, held, earlier);
        let result = write();
        libc::sigtimedwait(held, std::ptr::null_mut(), &at_once);
        libc::pthread_sigmask(libc::SIG_SETMASK, earlier, std::ptr::null_mut());
        result
    }
}

/// The size of the terminal, if standard output is one that knows it.
pub fn terminal_size() -> Option<libc::winsize> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: the request writes only to `size`, and leaves it alone if it fails.
    unsafe { libc::ioctl(libc::STDOUT_FILENO, libc::TIOCGWINSZ, &mut size) };
    (size.ws_col > 0).then_some(size)
}

pub fn processor_time() -> std::time::Duration {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the call writes only to `time`.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    std::time::Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}
