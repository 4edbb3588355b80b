//! Named queues, between real processes.

use crate::project::Project;
use std::{
    io::Read,
    process::{Child, Stdio},
};

const WRITER: &str = "\
parse arg writer
call rxqueue 'Open', 'shared'; call rxqueue 'Set', 'shared'
do number = 1 to 100000
  queue writer number copies('x', 500)
  if number = 200 then say 'under way'
end";

const READER: &str = "\
call rxqueue 'Set', 'shared'
last. = 0
do queued()
  parse pull writer number filler
  if number \\= last.writer + 1 | length(filler) \\= 500 then say 'wrong:' writer number
  last.writer = number
end
say (last.1 >= 200) (last.2 >= 200) (last.3 >= 200)";

#[test]
fn writers_that_are_killed_leave_each_line_once_and_whole() {
    let project = Project::with(&[("writer.rex", WRITER), ("reader.rex", READER)]);
    project.rexxc("writer.rex").success();
    let start = |writer| -> Child {
        project.command("./writer").arg(writer).stdout(Stdio::piped()).spawn().unwrap()
    };
    for mut writer in ["1", "2", "3"].map(start) {
        writer.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        writer.kill().unwrap();
        writer.wait().unwrap();
    }
    assert_eq!(project.rexxc("run --interpret reader.rex").success(), "1 1 1\n");
}
