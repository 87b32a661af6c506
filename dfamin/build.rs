//! Links the command so that it starts quickly. Most runs are tiny, and spend their time in loading.
//!
//! Cargo's own settings for this would also apply to proc macros and to the Python module, which cannot
//! be static, and `cargo install --git` ignores them. So the linker is asked directly, for the command
//! alone. A request that fails on a small program is left out.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

/// Rust asks for these libraries as shared ones. The linker takes a script in place of each.
const STAND_INS: [(&str, &str); 7] = [
    ("c", "GROUP(libc.a libgcc_eh.a libgcc.a)"),
    ("gcc_s", "INPUT(libgcc_eh.a)"),
    ("dl", "INPUT(libdl.a)"),
    ("m", "INPUT(libm.a)"),
    ("pthread", "INPUT(libpthread.a)"),
    ("rt", "INPUT(librt.a)"),
    ("util", "INPUT(libutil.a)"),
];

/// Threads and unwinding are what a static C library is most likely to get wrong.
const TRIAL: &str = "fn main() { assert!(std::thread::spawn(|| panic!()).join().is_err()) }";

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=DFAMIN_SHARED_LIBC");
    let is_wanted = !var("CARGO_FEATURE_CLI").is_empty() && var("DFAMIN_SHARED_LIBC").is_empty();
    if !is_wanted || var("TARGET") != var("HOST") || !var("TARGET").ends_with("-linux-gnu") {
        return Ok(());
    }
    let folder = PathBuf::from(var("OUT_DIR"));
    for (library, script) in STAND_INS {
        fs::write(folder.join(format!("lib{library}.so")), script)?;
    }
    fs::write(folder.join("trial.rs"), TRIAL)?;
    let search = format!("-L{}", folder.display());
    let requests: [&[&str]; _] = [
        // No library is loaded, and at a fixed address no pointer has to be corrected.
        &["-static", "-no-pie", &search],
        // Despite its name, this has Rust's LLD write the file in one piece. Linux then caches it in
        // large blocks, as it does an installed copy, and those are quicker to map.
        &["-Wl,--mmap-output-file"],
    ];
    for argument in requests.into_iter().filter(|request| works(request, &folder)).flatten() {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
    Ok(())
}

/// Whether the trial program links with `arguments`, and runs.
fn works(arguments: &[&str], folder: &Path) -> bool {
    let mut rustc = Command::new(var("RUSTC"));
    rustc.arg(folder.join("trial.rs")).arg("--out-dir").arg(folder);
    rustc.args(var("CARGO_ENCODED_RUSTFLAGS").split_terminator('\x1f'));
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    let succeeds = |mut command: Command| command.output().is_ok_and(|it| it.status.success());
    succeeds(rustc) && succeeds(Command::new(folder.join("trial")))
}

fn var(name: &str) -> String {
    env::var(name).unwrap_or_default()
}
