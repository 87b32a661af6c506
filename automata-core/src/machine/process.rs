//! A command in a process group of its own. The standard library can neither end a group, nor tell
//! a child's memory.
#![allow(unsafe_code)]

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, ChildStderr, Command, ExitStatus};
use std::time::Duration;
use std::{io, mem};

const RSS_UNIT: u64 = if cfg!(target_vendor = "apple") { 1 } else { 1024 };

/// A running command, which is the group's leader, and all that it starts.
pub struct ProcessGroup(Child);

impl ProcessGroup {
    /// A child's peak memory starts at what it held before `exec`. Here that is only the caller's
    /// private pages, since a hook makes the standard library fork in place of sharing all memory.
    pub fn start(command: &mut Command) -> io::Result<Self> {
        let die_with_parent = || {
            #[cfg(target_os = "linux")]
            // SAFETY: this only sets a number in the calling process.
            unsafe {
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong)
            };
            Ok(())
        };
        // SAFETY: the hook makes one system call, so it may run between `fork` and `exec`.
        unsafe { command.pre_exec(die_with_parent) }.process_group(0).spawn().map(Self)
    }

    /// The id of the group and of its leader.
    pub fn id(&self) -> u32 {
        self.0.id()
    }

    /// The leader's standard error, if that is a pipe.
    pub fn take_stderr(&mut self) -> Option<ChildStderr> {
        self.0.stderr.take()
    }

    /// Returns once the leader has ended. It is not reaped, so no other process can get its id.
    pub fn await_leader(&self) {
        // SAFETY: `siginfo_t` is plain data.
        let mut info = unsafe { mem::zeroed() };
        let flags = libc::WEXITED | libc::WNOWAIT;
        // SAFETY: the pointer is to a live local. `finish` reports any error.
        let _ = retry(|| unsafe { libc::waitid(libc::P_PID, self.id() as _, &mut info, flags) });
    }

    /// Ends every member, and the leader even if it has left the group.
    pub fn kill(&self) {
        let id = self.id() as libc::pid_t;
        for target in [-id, id] {
            // SAFETY: no memory is involved, and the id is ours until `finish`.
            unsafe { libc::kill(target, libc::SIGKILL) };
        }
    }

    /// Ends what is left. Gives how the leader ended. Of it and the processes that it waited for, it
    /// also gives the peak resident bytes of the largest, and the processor time of all.
    ///
    /// Fails if something else has reaped the leader.
    pub fn finish(self) -> io::Result<(ExitStatus, u64, Duration)> {
        self.kill();
        // SAFETY: `rusage` holds only integers.
        let (mut status, mut usage) = (0, unsafe { mem::zeroed::<libc::rusage>() });
        // SAFETY: both pointers are to live locals.
        retry(|| unsafe { libc::wait4(self.id() as libc::pid_t, &mut status, 0, &mut usage) })?;
        let [user, system] = [usage.ru_utime, usage.ru_stime]
            .map(|time| Duration::new(time.tv_sec as u64, 1000 * time.tv_usec as u32));
        Ok((ExitStatus::from_raw(status), usage.ru_maxrss as u64 * RSS_UNIT, user + system))
    }
}

fn retry(mut call: impl FnMut() -> libc::c_int) -> io::Result<()> {
    while call() < 0 {
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
    Ok(())
}
