//! The allocator, which serves all tests here, the pool, and the limits on memory.

use std::path::Path;

use automata_core::machine::{Heap, least_limit, pool};

#[global_allocator]
static HEAP: Heap = Heap;

#[test]
fn a_block_keeps_its_bytes_as_it_becomes_large_and_small_again() {
    let mut block = vec![1u8; 100];
    block.resize(3 << 20, 2);
    block.resize(9 << 20, 3);
    assert_eq!([block[0], block[2 << 20], block[8 << 20]], [1, 2, 3]);
    block.truncate(101);
    block.shrink_to_fit();
    assert_eq!(block[99..], [1, 2]);
}

#[test]
fn a_pool_has_the_threads_that_were_asked_for() {
    assert_eq!(pool(2).build().unwrap().install(rayon::current_num_threads), 2);
}

fn check(files: &[(&str, &str)], expected: u64) {
    let files = [files, &[("/proc/meminfo", "MemTotal:   8 kB\nMemFree: 1 kB\n")]].concat();
    let read =
        |path: &Path| files.iter().find(|file| path == Path::new(file.0)).map(|f| f.1.into());
    assert_eq!(least_limit(read), Some(expected));
}

#[test]
fn the_tightest_limit_counts() {
    check(&[], 8192);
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

#[test]
fn a_search_marks_exactly_the_equal_bytes() {
    for bits in (0..=u16::MAX).step_by(257) {
        for other in [0, 9, 11, 0x8A, 0xFF] {
            let block = std::array::from_fn(|at| if bits >> at & 1 == 1 { 10 } else { other });
            assert_eq!(automata_core::machine::places(&block, 10), u64::from(bits));
        }
    }
}
