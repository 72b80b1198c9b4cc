//! Running the command in a scratch folder.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_xforms-test");
pub const RULE_HEAD: &str = r#"rule = "A string is the element's text."
level = "required"
sources = ["xforms2-examples"]
requires = ["json.xforms2"]
"#;

pub struct Scratch(TempDir);

pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A corpus in `cases` with one case for each word, whose ids are `json/words/WORD`.
    pub fn with_words<S: AsRef<str>>(words: impl IntoIterator<Item = S>) -> Self {
        let scratch = Self::new();
        let cases: String = words.into_iter().map(|word| word_case(word.as_ref())).collect();
        scratch.write("cases/json/words.toml", format!("{RULE_HEAD}{cases}"));
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// The verdicts in a results file, in order.
    pub fn verdicts(&self, name: &str) -> Vec<String> {
        let results = self.json(name)["results"].take();
        results
            .as_array()
            .unwrap()
            .iter()
            .map(|result| result["verdict"].as_str().unwrap().to_owned())
            .collect()
    }

    /// The command for a line of words, in which `ACT` starts a faulty processor and `SELF` is the binary.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(BINARY);
        for word in line.split_whitespace() {
            match word {
                "ACT" => command.arg(std::env::current_exe().unwrap()).arg("--act"),
                "SELF" => command.arg(BINARY),
                word => command.arg(word),
            };
        }
        command
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("RUST_BACKTRACE");
        command
    }

    pub fn run(&self, line: &str) -> Ran {
        self.pipe("", line)
    }

    pub fn pipe(&self, input: &str, line: &str) -> Ran {
        let mut command = self.command(line);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

pub fn project_path(path: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn project_file(path: &str) -> String {
    fs::read_to_string(project_path(path)).unwrap()
}

pub fn word_case(word: &str) -> String {
    format!(
        "\n[[case]]\nname = \"{word}\"\njson = '\"{word}\"'\nexpect.xml = '<json>{word}</json>'\n"
    )
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "\n{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn says(self, part: &str) -> Self {
        assert!(self.has(part), "no {part:?} in:\n{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn omits(self, part: &str) -> Self {
        assert!(!self.has(part), "{part:?} in:\n{}{}", self.stdout, self.stderr);
        self
    }

    fn has(&self, part: &str) -> bool {
        self.stdout.contains(part) || self.stderr.contains(part)
    }
}
