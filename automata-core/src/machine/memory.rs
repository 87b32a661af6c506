//! How much memory the system lets this process have.

use std::path::Path;

/// What is assumed of a system that does not say.
const ASSUMED: u64 = 6 << 30;

/// The least of the machine's memory, its control groups' limits and `ulimit -v`, in bytes.
pub fn memory() -> usize {
    let bytes = least_limit(|path| std::fs::read_to_string(path).ok());
    bytes.unwrap_or(ASSUMED).try_into().unwrap_or(usize::MAX)
}

/// Whether `ulimit -v` is set.
pub fn has_address_limit() -> bool {
    #[cfg(target_os = "linux")]
    return rustix::process::getrlimit(rustix::process::Resource::As).current.is_some();
    #[cfg(not(target_os = "linux"))]
    false
}

/// The memory that this process holds, where the system says.
pub fn resident() -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(1024 * status.split_once("RssAnon:")?.1.split_whitespace().next()?.parse::<usize>().ok()?)
}

fn least_limit(read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
    let number_after = |path: &Path, key: &str| -> Option<u64> {
        read(path)?.split_once(key)?.1.split_whitespace().next()?.parse().ok()
    };
    let mut limits = vec![
        number_after("/proc/meminfo".as_ref(), "MemTotal:").map(|kilobytes| kilobytes << 10),
        number_after("/proc/self/limits".as_ref(), "Max address space"),
    ];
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

#[cfg(test)]
mod tests {
    use super::*;

    fn check(files: &[(&str, &str)], expected: u64) {
        let files = [files, &[("/proc/meminfo", "MemTotal:   8 kB\nMemFree: 1 kB\n")]].concat();
        let read =
            |path: &Path| files.iter().find(|file| path == Path::new(file.0)).map(|f| f.1.into());
        assert_eq!(least_limit(read), Some(expected));
    }

    #[test]
    fn the_tightest_limit_counts() {
        check(&[("/proc/self/limits", "Max address space  unlimited  unlimited  bytes\n")], 8192);
        check(&[("/proc/self/limits", "Max address space  4000  unlimited  bytes\n")], 4000);
        let nested = [
            ("/proc/self/cgroup", "0::/jobs/7\n"),
            ("/sys/fs/cgroup/jobs/7/memory.max", "max\n"),
            ("/sys/fs/cgroup/jobs/memory.max", "3000\n"),
        ];
        check(&nested, 3000);
        for (high, least) in [("2500\n", 2500), ("3500\n", 3000), ("max\n", 3000)] {
            check(&[&nested[..], &[("/sys/fs/cgroup/jobs/7/memory.high", high)]].concat(), least);
        }
        let container = [
            ("/proc/self/cgroup", "5:cpu:/x\n4:memory:/docker/7\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n"),
        ];
        check(&container, 2000);
    }
}
