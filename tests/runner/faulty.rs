//! Processors that break the protocol. Most are the oracle until a request mentions "trigger".

use std::io::{BufRead, Write, stdin, stdout};
use std::process::{Command, exit};
use std::time::Duration;

use serde_json::{Value, json};
use xforms_test::{Oracle, Processor, serve};

use crate::{planted, wrong_answers};

pub fn act(fault: &str, arguments: &[String]) {
    match fault {
        "sleeps" => return sleep(),
        "claims" => return claim(arguments),
        "misreads" => return serve_as(planted::misreader(arguments)),
        "reverses" => return serve_as(planted::Reverser),
        "silent-start" => return eprintln!("cannot find the licence key"),
        "banner" => println!("Starting up..."),
        "starts-once" if std::fs::File::create_new(&arguments[0]).is_err() => exit(1),
        "never-reads" => {
            send(honest_reply(r#"{"id":1,"op":"hello"}"#).as_bytes());
            return sleep();
        }
        _ => {}
    }
    if let Some(processor) = wrong_answers::named(fault, arguments) {
        return serve_as(processor);
    }
    for line in stdin().lock().lines().map(Result::unwrap) {
        let reply = honest_reply(&line);
        let is_hello = line.contains(r#""op":"hello""#);
        match fault {
            "crlf" => send(reply.replace('\n', "\r\n").as_bytes()),
            "future-protocol" => {
                send(reply.replace(r#""protocol":1"#, r#""protocol":2"#).as_bytes())
            }
            "nameless" => send(reply.replace(r#""name""#, r#""title""#).as_bytes()),
            "misspelt-feature" => send(reply.replace("json.wiki", "json.wikki").as_bytes()),
            "ascii-only" => send(reply.replace(|c: char| !c.is_ascii(), "?").as_bytes()),
            "extra-members" => {
                send(reply.replacen('{', r#"{"error":null,"took":3,"#, 1).as_bytes())
            }
            "floods" => {
                (0..20_000).for_each(|number| eprintln!("log line {number}"));
                send(reply.as_bytes());
            }
            "dies-always" | "starts-once" if !is_hello => exit(3),
            _ if line.contains("trigger") => misbehave(fault, &reply, arguments),
            _ => send(reply.as_bytes()),
        }
    }
    if fault == "never-exits" {
        sleep();
    }
}

fn serve_as(mut processor: impl Processor) {
    serve(&mut processor, stdin().lock(), stdout().lock()).unwrap();
}

/// The oracle with these features, which spoils its replies to the words after `--spoiling`.
fn claim(arguments: &[String]) {
    let mut lists = arguments.split(|word| word == "--spoiling");
    let (features, words) = (lists.next().unwrap(), lists.next().unwrap_or_default());
    for line in stdin().lock().lines().map(Result::unwrap) {
        let mut reply: Value = serde_json::from_str(&honest_reply(&line)).unwrap();
        if line.contains(r#""op":"hello""#) {
            reply["ok"]["features"] = json!(features);
        } else if words.iter().any(|word| line.contains(word)) {
            reply["ok"] = json!({"xml": "<spoilt/>"});
        }
        send(format!("{reply}\n").as_bytes());
    }
}

fn misbehave(fault: &str, reply: &str, arguments: &[String]) {
    let id = serde_json::from_str::<Value>(reply).unwrap()["id"].clone();
    let send_json = |reply: Value| send(format!("{reply}\n").as_bytes());
    match fault {
        "crashes" => {
            eprintln!("fatal: \x1b[31mout of cheese");
            exit(3)
        }
        "hangs" => sleep(),
        "stray-line" => send(format!("debug: converting\n{reply}").as_bytes()),
        "wrong-id" => send(reply.replacen(&id.to_string(), "9999", 1).as_bytes()),
        "half-line" => {
            // Cut at the same place whatever the id's length, which depends on the jobs.
            send(&reply.as_bytes()[..19 + id.to_string().len()]);
            exit(0)
        }
        "no-line-feed" => send(reply.trim_end().as_bytes()),
        "endless-line" => loop {
            send(&[b'x'; 1 << 16]);
        },
        "invalid-utf8" => {
            send(&reply.bytes().map(|b| if b == b'g' { 0xFF } else { b }).collect::<Vec<_>>())
        }
        "two-outcomes" => send(reply.replacen('{', r#"{"error":{"message":"no"},"#, 1).as_bytes()),
        "wrong-member" => send_json(json!({"id": id, "ok": {"json": "1"}})),
        "reports-crash" => send_json(json!({"id": id, "crash": "the page died"})),
        "orphans" | "hangs-with-child" => {
            // The child inherits the pipes and outlives this process.
            #[expect(clippy::zombie_processes)]
            let child = Command::new(std::env::current_exe().unwrap())
                .args(["--act", "sleeps"])
                .spawn()
                .unwrap();
            std::fs::write(&arguments[0], format!("{} {}\n", std::process::id(), child.id()))
                .unwrap();
            if fault == "orphans" { exit(3) } else { sleep() }
        }
        _ => send(reply.as_bytes()),
    }
}

fn honest_reply(line: &str) -> String {
    let mut reply = Vec::new();
    serve(&mut Oracle::new(), line.as_bytes(), &mut reply).unwrap();
    String::from_utf8(reply).unwrap()
}

fn send(bytes: &[u8]) {
    if stdout().write_all(bytes).and_then(|()| stdout().flush()).is_err() {
        exit(0);
    }
}

fn sleep() {
    std::thread::sleep(Duration::from_secs(120));
}
