//! A language model, played by a mock server on loopback.

use crate::cli::Run;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::process::Command;
use std::sync::mpsc;

const KEY: &str = "made-up-key-for-a-test";

struct Request {
    head: String,
    body: Value,
}

fn response(status: &str, body: &str) -> String {
    format!("HTTP/1.1 {status}\r\nRetry-After: 0\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{body}", body.len())
}

fn reply(content: &str) -> String {
    response("200 OK", &json!({ "choices": [{ "message": { "role": "assistant", "content": content } }] }).to_string())
}

fn findings() -> Value {
    serde_json::from_str(include_str!("../../samples/prose/reply.json")).unwrap()
}

/// Runs `extract` against a server that gives these responses in turn. An empty one is never sent.
fn ask(options: &str, responses: Vec<String>) -> (Run, Vec<Request>) {
    ask_with(&[], options, responses)
}

fn ask_with(variables: &[(&str, &str)], options: &str, responses: Vec<String>) -> (Run, Vec<Request>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let endpoint = format!("http://{}/v1/", listener.local_addr().unwrap());
    let (sender, requests) = mpsc::channel();
    std::thread::spawn(move || {
        for (stream, response) in listener.incoming().zip(responses) {
            let mut stream = BufReader::new(stream.unwrap());
            let mut head = String::new();
            while stream.read_line(&mut head).unwrap() > 2 {}
            let length = head.lines().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
            let mut body = vec![0; length.unwrap()];
            stream.read_exact(&mut body).unwrap();
            sender.send(Request { head, body: serde_json::from_slice(&body).unwrap() }).unwrap();
            _ = stream.get_mut().write_all(response.as_bytes());
            _ = stream.read_to_end(&mut body);
        }
    });
    let mut command = Command::new(env!("CARGO_BIN_EXE_storyworld"));
    command.args(["extract", "saltmere", "--model", "tiny", "--endpoint", &endpoint]).env("STORYWORLD_API_KEY", KEY);
    command.envs(variables.iter().copied());
    let output = command.args(options.split_whitespace()).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(!out.contains(KEY) && !err.contains(KEY), "{out}{err}");
    (Run { code: output.status.code(), out, err }, requests.try_iter().collect())
}

#[test]
fn the_model_gets_the_prose_and_the_key_and_its_plot_becomes_the_story() {
    let (run, requests) = ask("", vec![reply(&format!("Here it is:\n```json\n{:#}\n```", findings()))]);
    let [Request { head, body }] = &requests[..] else { panic!("{}", run.err) };
    assert!(head.starts_with("POST /v1/chat/completions ") && head.contains(&format!("Bearer {KEY}")), "{head}");
    assert!(body["model"] == "tiny" && body["messages"][1]["content"].as_str().unwrap().contains("Heron Keep"));
    let story = bevy_storyworld::Story::parse(&run.out, &Default::default()).unwrap();
    assert_eq!(story.plot_points().collect::<Vec<_>>(), ["Odile talks with the miller.", "Odile takes the salt."]);
    assert_eq!(story.constraints().collect::<Vec<_>>(), ["The Grey Mine is far from Saltmere."]);
}

#[test]
fn a_busy_server_and_a_wrong_reply_are_asked_again() {
    let responses = vec![response("503 Busy", ""), reply("I would rather not."), reply(&findings().to_string())];
    let (run, requests) = ask("--json", responses);
    let report: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(report["constraints"], json!([{ "constraint": "AwayFromAll", "arguments": ["grey mine", "saltmere"] }]));
    assert_eq!(report["plot_points"][1], "Take (odile, salt, grey-mine)");
    assert!(requests[2].body["messages"][3]["content"].as_str().unwrap().contains("no JSON object"));
}

#[test]
fn each_fault_of_a_reply_is_named() {
    let faults = [
        ("/facilities/1", json!("Atlantis"), "`Atlantis` is not in the text"),
        ("/facilities/1", json!("Mine)\nHero (x"), "is not a name"),
        ("/facilities", json!(7), "its JSON is wrong"),
        ("/constraints/0/constraint", json!("AwayFromAl"), "but there is `AwayFromAll`"),
        ("/constraints/0/arguments/1", json!("Heron Keep"), "`Heron Keep` in `AwayFromAll` is not among"),
        ("/constraints/0/arguments/1", json!("Grey Mine"), "takes 2 different facilities"),
        ("/plot_points/0/verb", json!("Frobnicate"), "not among the verbs"),
        ("/plot_points/0", json!({ "verb": "Die", "arguments": ["Odile"] }), "cannot be played"),
        ("/plot_points/1/arguments/2", json!("castle"), "happens at `castle`"),
    ];
    for (path, value, complaint) in faults {
        let mut wrong = findings();
        *wrong.pointer_mut(path).unwrap() = value;
        let (run, _) = ask("--retries 0", vec![reply(&wrong.to_string())]);
        assert!(run.code == Some(1) && run.out.is_empty() && run.err.contains(complaint), "{path}: {}", run.err);
    }
}

#[test]
fn failures_end_within_their_bounds() {
    let echo = json!({ "error": { "message": format!("bad key {KEY}") } }).to_string();
    let failures = [
        (response("500 Broken", ""), 2, "answered 500"),
        (response("401 No", &echo), 1, "bad key [key]; check STORYWORLD_API_KEY"),
        (response("307 Moved\r\nLocation: /elsewhere", ""), 1, "no redirect is followed"),
        (response("200 OK", "<html>"), 1, "no chat completion"),
        (reply(&" ".repeat(2 << 20)), 1, "larger than 1 MB"),
    ];
    for (response, tries, complaint) in failures {
        let (run, requests) = ask("--retries 1", vec![response; 3]);
        assert!(run.code == Some(1) && requests.len() == tries && run.err.contains(complaint), "{}", run.err);
    }
    let (silent, _) = ask("--retries 0 --timeout 1", vec![String::new()]);
    assert!(silent.code == Some(1) && silent.err.contains("did not reply in time"), "{}", silent.err);
}

#[test]
fn content_may_be_a_list_of_parts() {
    let whole = findings().to_string();
    let (first, second) = whole.split_at(20);
    let parts = json!([{ "type": "thinking", "text": "{" }, { "type": "text", "text": first }, { "type": "text", "text": second }]);
    let body = json!({ "choices": [{ "message": { "content": parts, "refusal": null }, "finish_reason": "stop" }] });
    let (run, _) = ask("--retries 0", vec![response("200 OK", &body.to_string())]);
    assert!(run.out.contains("Take (odile, salt, grey-mine)"), "{}", run.err);
}

#[test]
fn a_reply_that_is_cut_short_or_refused_is_reported_as_that_and_not_asked_for_again() {
    let choice = |choice: Value| response("200 OK", &json!({ "choices": [choice] }).to_string());
    let failure = |body: Value| response("400 Bad Request", &body.to_string());
    for (response, complaint) in [
        (choice(json!({ "message": { "content": "{\"facil" }, "finish_reason": "length" })), "cut short"),
        (choice(json!({ "message": { "content": null }, "finish_reason": "content_filter" })), "content filter"),
        (choice(json!({ "message": { "content": null, "refusal": "Not this." } })), "refused: Not this."),
        (choice(json!({ "message": { "content": [{ "type": "refusal", "refusal": "No." }] } })), "refused: No."),
        (failure(json!([{ "error": { "code": 400, "message": "no such model" } }])), "no such model"),
        (failure(json!({ "detail": [{ "msg": "too long" }, { "msg": "too dull" }] })), "too long; too dull"),
    ] {
        let (run, requests) = ask("", vec![response; 3]);
        assert!(run.code == Some(1) && requests.len() == 1 && run.err.contains(complaint), "{}", run.err);
    }
}

#[test]
fn a_socks_proxy_is_never_bypassed() {
    let proxy = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("socks5h://ann:secret@{}", proxy.local_addr().unwrap());
    let ask_unless = |exempt| {
        let variables = [("ALL_PROXY", address.as_str()), ("NO_PROXY", exempt)];
        ask_with(&variables, "", vec![reply(&findings().to_string())])
    };
    let (run, requests) = ask_unless("");
    assert!(requests.is_empty() && run.err.contains("ALL_PROXY names a SOCKS proxy"), "{}", run.err);
    assert!(run.code == Some(1) && !run.err.contains("secret"));
    assert_eq!(ask_unless("127.0.0.1").0.code, Some(0));
}
