//! Runs the command as a new user would, in an empty home folder.

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_hermite");

pub struct Home(tempfile::TempDir);

impl Home {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        let home = self.0.path();
        command.current_dir(home).env("XDG_DATA_HOME", home.join("data")).env("XDG_CONFIG_HOME", home.join("config"));
        command.env("LC_ALL", "C.UTF-8").env("TERM", "xterm").env_remove("COLUMNS").env_remove("NO_COLOR");
        command
    }

    pub fn hermite(&self, arguments: &[&str]) -> Command {
        let mut command = self.command(BINARY);
        command.args(arguments);
        command
    }

    /// Both output streams, as a terminal would mix them.
    pub fn screen(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> String {
        mixed_output(self.hermite(arguments), input.as_ref())
    }

    /// As [`Self::screen`], for a shell that has `hermite` on its path.
    pub fn shell(&self, script: &str) -> String {
        let others = std::env::var_os("PATH").unwrap_or_default();
        let folders =
            [Path::new(BINARY).parent().unwrap().to_owned()].into_iter().chain(std::env::split_paths(&others));
        let mut command = self.command("sh");
        command.env("PATH", std::env::join_paths(folders).unwrap()).args(["-c", script]);
        mixed_output(command, b"")
    }
}

fn mixed_output(mut command: Command, input: &[u8]) -> String {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = command.stdin(Stdio::piped()).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
    drop(command);
    let mut output = String::new();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The command may end before it has read everything.
        scope.spawn(move || drop(stdin.write_all(input)));
        reader.read_to_string(&mut output).unwrap();
    });
    assert!(child.wait().unwrap().code().is_some(), "a signal ended it: {output}");
    output
}
