use super::{
    Document, StoreError, Stored,
    object::{Heap, Object},
    profile::Profile,
    queue::{End, QueueFile},
    read, update,
};
use std::{
    collections::VecDeque,
    fs,
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
    thread,
};
use tempfile::TempDir;

// These were written from the documented format. They must never be regenerated.
const QUEUE_1: &[u8] = include_bytes!("fixtures/queue-1.que");
const PROFILE_1: &[u8] = include_bytes!("fixtures/profile-1.ini");
const OBJECT_1: &[u8] = include_bytes!("fixtures/object-1.edm");

const WRITERS: usize = 4;

type Change = fn(&Path) -> Stored<()>;

fn scratch() -> (TempDir, PathBuf) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("data");
    (folder, path)
}

fn drain(path: &Path) -> Stored<Vec<Vec<u8>>> {
    let mut queue = QueueFile::new(path.into());
    std::iter::from_fn(|| queue.take().transpose()).collect()
}

fn set(path: &Path, key: &str) -> Stored<Option<Profile>> {
    update(path, |old: Option<Profile>| {
        let mut profile = old.unwrap_or_default();
        profile.set(b"App", key.as_bytes(), b"value");
        Some(profile)
    })
}

fn rewrite<Data: Document>(path: &Path) -> Stored<()> {
    update(path, |old: Option<Data>| old).map(drop)
}

#[test]
fn version_1_files_open() {
    let (_folder, path) = scratch();
    fs::write(&path, QUEUE_1).unwrap();
    assert_eq!(drain(&path).unwrap(), [&b"top"[..], b"below", b"", b"a\0\n\xFF"]);

    fs::write(&path, PROFILE_1).unwrap();
    let profile: Profile = read(&path).unwrap().unwrap();
    assert_eq!(profile.names(Some(b"Editor")).collect::<Vec<_>>(), [b"Width", b"Bytes"]);
    assert_eq!(profile.get(b"Editor", b"Bytes").unwrap(), b"\0\n\xFF");
    assert_eq!(profile.get(b"Mail", b"Empty").unwrap(), b"");

    fs::write(&path, OBJECT_1).unwrap();
    let heap = |identity, values: [&str; 2]| Heap {
        identity: Some(identity),
        values: values.map(Vec::from).into(),
    };
    let expected = Object {
        heap_size: 1024,
        last_identity: 3,
        variables: vec!["NAME".into(), "SIZE".into()],
        heaps: vec![heap(3, ["ash", "12"]), heap(1, ["elm", ""])],
    };
    assert_eq!(read(&path).unwrap(), Some(expected));
}

#[test]
fn a_queue_agrees_with_a_deque_and_stays_small() {
    let (_folder, path) = scratch();
    let mut handles = [QueueFile::new(path.clone()), QueueFile::new(path.clone())];
    assert!(handles[0].create().unwrap() && !handles[1].create().unwrap());
    let (mut model, mut random) = (VecDeque::new(), fastrand::Rng::with_seed(1));
    for step in 0..6000 {
        let queue = &mut handles[random.usize(..2)];
        let line = step.to_string().repeat(random.usize(..400)).into_bytes();
        match random.u8(..4) {
            0 => queue.add(End::Front, &line).map(|()| model.push_front(line)).unwrap(),
            1 => queue.add(End::Back, &line).map(|()| model.push_back(line)).unwrap(),
            _ => assert_eq!(queue.take().unwrap(), model.pop_front()),
        }
        assert_eq!(queue.count().unwrap(), model.len() as u64);
    }
    assert!(fs::metadata(&path).unwrap().len() < 600_000);
    let waiting = handles[1].mark_busy().unwrap();
    assert!(!handles[0].delete().unwrap());
    drop(waiting);
    assert!(handles[0].delete().unwrap());
    assert!(handles[1].add(End::Back, b"late").unwrap_err().is_missing());
}

#[test]
fn concurrent_users_of_a_queue_lose_and_double_nothing() {
    let (_folder, path) = scratch();
    // Lines this long have the file replaced many times under the other threads.
    let line = |writer: usize, number: usize| format!("{writer} {number:03} {:2000}", "");
    let work = |writer| {
        let (mut queue, mut taken) = (QueueFile::new(path.clone()), Vec::new());
        queue.create().unwrap();
        for number in 0..300 {
            queue.add(End::Back, line(writer, number).as_bytes()).unwrap();
            taken.extend((number % 8 > 0).then(|| queue.take().unwrap().unwrap()));
        }
        taken
    };
    let mut taken: Vec<_> = thread::scope(|scope| {
        let threads: Vec<_> = (0..WRITERS).map(|it| scope.spawn(move || work(it))).collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    taken.extend(drain(&path).unwrap());
    taken.sort();
    let all = (0..WRITERS).flat_map(|writer| (0..300).map(move |it| line(writer, it).into_bytes()));
    assert!(taken.into_iter().eq(all));
}

#[test]
fn concurrent_writers_of_a_document_lose_nothing() {
    let (folder, path) = scratch();
    thread::scope(|scope| {
        for writer in 0..WRITERS {
            let path = &path;
            scope.spawn(move || (0..15).for_each(|it| drop(set(path, &format!("{writer} {it}")))));
        }
    });
    assert_eq!(read::<Profile>(&path).unwrap().unwrap().names(Some(b"App")).count(), WRITERS * 15);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o600);
}

/// A kill leaves the old state block, and any part of the new line's block.
#[test]
fn a_line_torn_at_any_byte_was_never_added() {
    let (_folder, path) = scratch();
    fs::write(&path, QUEUE_1).unwrap();
    let mut expected = drain(&path).unwrap();
    expected.push(b"next".into());
    for end in [End::Front, End::Back] {
        fs::write(&path, QUEUE_1).unwrap();
        QueueFile::new(path.clone()).add(end, b"a line that is longer than the next").unwrap();
        let appended = fs::read(&path).unwrap().split_off(QUEUE_1.len());
        for length in 0..=appended.len() {
            fs::write(&path, [QUEUE_1, &appended[..length]].concat()).unwrap();
            QueueFile::new(path.clone()).add(End::Back, b"next").unwrap();
            assert_eq!(drain(&path).unwrap(), expected);
        }
    }
}

#[test]
fn a_killed_writers_draft_is_ignored_and_cleared_away() {
    use std::os::unix::fs::MetadataExt;
    let (folder, path) = scratch();
    fs::write(&path, PROFILE_1).unwrap();
    let draft = format!(".rexxc-{:x}.new", fs::metadata(&path).unwrap().ino());
    fs::write(folder.path().join(draft), &PROFILE_1[..30]).unwrap();
    assert_eq!(set(&path, "key").unwrap().unwrap().names(None).count(), 4);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_file_cut_or_changed_at_any_byte_is_refused_and_left_alone() {
    let (_folder, path) = scratch();
    let add = |path: &Path| QueueFile::new(path.into()).add(End::Back, b"line");
    // The first block of lines in the queue was taken, so nothing depends on it.
    let kinds: [(_, Change, _); 3] = [
        (QUEUE_1, add, 68..93),
        (PROFILE_1, rewrite::<Profile>, 0..0),
        (OBJECT_1, rewrite::<Object>, 0..0),
    ];
    for (good, change, unused) in kinds {
        let refuses = |bytes: &[u8]| {
            fs::write(&path, bytes).unwrap();
            let failure = change(&path).unwrap_err();
            assert_eq!(fs::read(&path).unwrap(), bytes);
            failure
        };
        for place in 0..good.len() {
            assert!(matches!(refuses(&good[..place]), StoreError::Damaged));
            let mut changed = good.to_vec();
            changed[place] ^= 0x42;
            match place {
                12..16 => assert!(matches!(refuses(&changed), StoreError::NewerVersion(_))),
                _ if unused.contains(&place) => {}
                _ => assert!(matches!(refuses(&changed), StoreError::Damaged)),
            }
        }
    }
}

#[test]
fn links_are_followed_and_folders_are_private() {
    let (folder, path) = scratch();
    let inner = folder.path().join("a/b");
    std::os::unix::fs::symlink(inner.join("real"), &path).unwrap();
    assert!(set(&path, "dangling").is_err());
    super::folders::make_private(&inner).unwrap();
    assert_eq!(fs::metadata(&inner).unwrap().permissions().mode() & 0o777, 0o700);
    fs::write(inner.join("real"), PROFILE_1).unwrap();
    assert_eq!(set(&path, "key").unwrap(), read(&inner.join("real")).unwrap());
    assert!(path.is_symlink());
}
