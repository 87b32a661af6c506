//! What the system tells of the processor and of a process's memory. Only Linux tells all.

use std::sync::LazyLock;
use std::time::Duration;
use std::{env, fs};

pub(super) fn cpu() -> &'static str {
    static CPU: LazyLock<String> = LazyLock::new(|| {
        let field = |name| field("/proc/cpuinfo", name);
        let name = field("model name").unwrap_or(env::consts::ARCH.into());
        // Virtual machines give one name to several generations.
        match field("cpu family").zip(field("model")) {
            Some((family, model)) => format!("{name} (family {family}, model {model})"),
            None => name,
        }
    });
    &CPU
}

/// The processor time that all threads of this process have had.
pub(super) fn cpu_time() -> Option<Duration> {
    #[cfg(unix)]
    return rustix::time::clock_gettime(rustix::time::ClockId::ProcessCPUTime).try_into().ok();
    #[cfg(not(unix))]
    None
}

pub(super) fn own_peak_bytes() -> Option<u64> {
    bytes("/proc/self/status", "VmHWM")
}

pub(super) fn resident_bytes(process: u32) -> Option<u64> {
    bytes(&format!("/proc/{process}/status"), "VmRSS")
}

/// The memory of a process group.
#[cfg(unix)]
pub(super) struct GroupMemory {
    group: u32,
    /// Whether a process is a member, so that each look reads only the members' files.
    members: std::collections::HashMap<u32, bool>,
}

#[cfg(unix)]
impl GroupMemory {
    pub(super) fn of(group: u32) -> Self {
        Self { group, members: Default::default() }
    }

    /// A page that several members share counts once. Finding those slows the members down, so it
    /// waits until their plain sum passes `limit`.
    pub(super) fn passes(&mut self, limit: u64) -> bool {
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        let processes = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
        let is_member =
            |&id: &u32| *self.members.entry(id).or_insert_with(|| group_of(id) == Some(self.group));
        let members = Vec::from_iter(processes.filter(is_member));
        let share = |id| bytes(&format!("/proc/{id}/smaps_rollup"), "Pss").or(resident_bytes(id));
        members.iter().copied().filter_map(resident_bytes).sum::<u64>() > limit
            && members.into_iter().filter_map(share).sum::<u64>() > limit
    }
}

/// The group is the third field after the name, which may itself hold anything.
#[cfg(unix)]
fn group_of(process: u32) -> Option<u32> {
    let stat = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    stat.rsplit_once(')')?.1.split_whitespace().nth(2)?.parse().ok()
}

fn bytes(path: &str, name: &str) -> Option<u64> {
    Some(1024 * field(path, name)?.strip_suffix(" kB")?.parse::<u64>().ok()?)
}

fn field(path: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(path).ok()?;
    let mut fields = text.lines().filter_map(|line| line.split_once(':'));
    fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim().into())
}
