//! How much memory the system lets this process have.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// What is assumed of a system that does not say.
const ASSUMED: u64 = 6 << 30;

/// The least of the machine's memory, its control groups' limits and `ulimit -v`, in bytes.
pub fn memory() -> usize {
    let bytes = least_limit(read).into_iter().chain(address_limit()).min();
    bytes.unwrap_or(ASSUMED).try_into().unwrap_or(usize::MAX)
}

/// The bytes of `ulimit -v`, if it is set.
pub fn address_limit() -> Option<u64> {
    #[cfg(target_os = "linux")]
    return rustix::process::getrlimit(rustix::process::Resource::As).current;
    #[cfg(not(target_os = "linux"))]
    None
}

/// The system's files claim to be empty, so `read_to_string` alone would read them in many small steps.
fn read(path: &Path) -> Option<String> {
    let mut text = String::with_capacity(4096);
    File::open(path).ok()?.take(u64::MAX).read_to_string(&mut text).ok().map(|_| text)
}

/// The memory that this process holds, where the system says.
pub fn resident() -> Option<usize> {
    let status = read("/proc/self/status".as_ref())?;
    Some(1024 * status.split_once("RssAnon:")?.1.split_whitespace().next()?.parse::<usize>().ok()?)
}

/// The least limit on memory that is named in the files of a system, which `read` gives.
pub fn least_limit(read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
    let number_after = |path: &Path, key: &str| -> Option<u64> {
        read(path)?.split_once(key)?.1.split_whitespace().next()?.parse().ok()
    };
    let kilobytes = number_after("/proc/meminfo".as_ref(), "MemTotal:");
    let mut limits = vec![kilobytes.map(|kilobytes| kilobytes << 10)];
    for line in read("/proc/self/cgroup".as_ref()).unwrap_or_default().lines() {
        let (root, files, group): (_, &[_], _) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            // Past `memory.high` a process is not killed, but is slowed almost to a halt.
            [_, "", group] => ("/sys/fs/cgroup", &["memory.max", "memory.high"], group),
            [_, controllers, group] if controllers.split(',').any(|name| name == "memory") => {
                ("/sys/fs/cgroup/memory", &["memory.limit_in_bytes"], group)
            }
            _ => continue,
        };
        // A limit on any enclosing group binds too, and a container sees its own at the root.
        for group in Path::new(group.trim_start_matches('/')).ancestors() {
            let folder = Path::new(root).join(group);
            limits.extend(files.iter().map(|file| number_after(&folder.join(file), "")));
        }
    }
    limits.into_iter().flatten().min()
}
