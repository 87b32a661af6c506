//! `-o` loses nothing, and pipes may close.

use std::fs;

use crate::{Folder, dfamin};

const A: &str = "0\t1\ta\ta\n1\n";

#[test]
fn the_extension_or_to_picks_the_format() {
    let folder = Folder::new();
    assert_eq!(folder.run("minimize -e a -o a.att --json").json()["states"], 2);
    assert_eq!(folder.run("minimize -e a -o a.dot --to att").ok(), "");
    assert_eq!([folder.read("a.att"), folder.read("a.dot")], [A, A]);
    assert_eq!(folder.run("minimize -e a -o - --to att").ok(), A);
    folder.run("minimize -e a -o a.xyz").fails(2, "--to");
}

#[test]
fn the_output_may_be_the_input() {
    let folder = Folder::new();
    folder.write("a.att", "0 1 a a\n0 2 a a\n1\n2\n");
    folder.run("minimize a.att -o a.att").ok();
    assert_eq!(folder.read("a.att"), A);
}

#[test]
fn a_failed_run_leaves_the_folder_as_it_was() {
    let folder = Folder::new();
    folder.write("kept.ba", "kept");
    folder.run("minimize -e a{100} --max-states 10 -o kept.ba").fails(3, "--max-states");
    folder.run(r"minimize -e \n -o kept.ba").fails(2, "cannot write ba");
    assert_eq!(folder.read("kept.ba"), "kept");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn a_bad_path_is_refused_before_the_work() {
    for path in ["missing/a.att", "."] {
        dfamin(&format!("minimize -e a{{100}} --max-states 10 -o {path}")).fails(2, "cannot write");
    }
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new();
    folder.write("old", "old");
    fs::set_permissions(folder.path("old"), fs::Permissions::from_mode(0o640)).unwrap();
    for target in ["old", "new"] {
        let link = format!("to-{target}.att");
        symlink(target, folder.path(&link)).unwrap();
        folder.run(&format!("minimize -e a -o {link}")).ok();
        assert!(folder.path(&link).is_symlink() && folder.read(target) == A);
    }
    assert_eq!(fs::metadata(folder.path("old")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[cfg(unix)]
#[test]
fn the_owner_and_group_are_kept() {
    use std::os::unix::fs::{MetadataExt, chown};

    let folder = Folder::new();
    folder.write("a.att", "old");
    // Only root can give the file away. For others, it must at least stay their own.
    let _ = chown(folder.path("a.att"), Some(1234), Some(2345));
    let owner = || fs::metadata(folder.path("a.att")).map(|file| (file.uid(), file.gid())).unwrap();
    let before = owner();
    folder.run("minimize -e a -o a.att").ok();
    assert_eq!((owner(), &*folder.read("a.att")), (before, A));
}

#[cfg(target_os = "linux")]
#[test]
fn a_descriptor_is_written_in_place() {
    let folder = Folder::new();
    for path in ["/dev/stdout", "/dev/fd/1"] {
        let line = format!("minimize -e a --to att -o {path}");
        assert_eq!(folder.run(&line).ok(), A);
        folder.write("log", "before\n");
        let log = fs::OpenOptions::new().append(true).open(folder.path("log")).unwrap();
        assert!(folder.command(&line).stdout(log).status().unwrap().success());
        assert_eq!(folder.read("log"), format!("before\n{A}"));
    }
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_answer() {
    for (line, code) in [("generate chain -n 50000", 0), ("run -e a a b", 1)] {
        let (_, closed) = std::io::pipe().unwrap();
        let output = Folder::new().command(line).stdout(closed).output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(code), &[][..]));
    }
}
