//! The learned agent: its environment, its training, and `place --solver learned`.

use super::{ISLAND, file, task, valley};
use crate::cli::Desk;
use bevy_storyworld::PlacementEnv;
use serde_json::Value;

const FACILITIES: &str = "inn mill keep";
const CONSTRAINTS: &str = "InsideLAKE mill, CloseToFOREST inn, AcrossLAKE inn keep, CloseToHILLS keep";

fn env(facilities: &str, constraints: &str) -> PlacementEnv {
    PlacementEnv::from_json(file(&valley(), facilities, constraints).to_string().as_bytes()).unwrap()
}

fn layout(env: &PlacementEnv) -> Vec<[f64; 2]> {
    env.facilities().map(|(_, at)| at).collect()
}

fn desk(name: &str) -> Desk {
    let desk = Desk::new(name);
    desk.write("task.json", &file(&valley(), FACILITIES, CONSTRAINTS).to_string());
    desk
}

fn report(desk: &Desk, arguments: &str) -> Value {
    serde_json::from_str(&desk.run(&format!("{arguments} --json")).out).unwrap()
}

fn trial(desk: &Desk, arguments: &str) -> [f64; 2] {
    let found = report(desk, &format!("trial {arguments} --rollouts 200"));
    ["policy", "random"].map(|agent| found[agent].as_f64().unwrap())
}

#[test]
fn facilities_move_in_turn_for_the_papers_reward() {
    let mut env = env(FACILITIES, CONSTRAINTS);
    let judge = task(&valley(), FACILITIES, CONSTRAINTS);
    env.reset(3);
    for count in 0..200 {
        let turn = env.turn();
        let mut expected = layout(&env);
        assert_eq!(turn, count % 3);
        let step = env.step([0.25, -7.0]);
        expected[turn] = [(expected[turn][0] + 2.5).min(100.0), (expected[turn][1] - 10.0).max(0.0)];
        assert_eq!(layout(&env), expected);
        let scores = judge.scores(&expected);
        assert!((step.reward - (scores.iter().map(|it| it.0).sum::<f64>() / 4.0 - 1.0)).abs() < 1e-12);
        assert!(env.constraints().map(|it| it.1).eq(scores.iter().map(|it| it.1)));
        assert_eq!((step.terminated, step.truncated), (false, count == 199));
    }
    let last = layout(&env);
    assert!(env.step([-1.0, 1.0]).truncated && layout(&env) == last);
}

#[test]
fn an_episode_ends_when_all_holds_and_a_seed_repeats_it() {
    let mut env = env("inn", "InsideHILLS inn");
    env.reset(1);
    let start = layout(&env);
    env.step([f32::NAN, f32::NAN]);
    assert_eq!(layout(&env), start);
    let last = std::iter::repeat_with(|| env.step([f32::INFINITY, 1.0])).find(|it| it.terminated || it.truncated);
    assert_eq!(last.map(|step| (step.reward, step.terminated, step.truncated)), Some((1.0, true, false)));
    env.reset(1);
    assert_eq!(layout(&env), start);
    env.reset(2);
    assert_ne!(layout(&env), start);
    assert!(self::env("", "").step([1.0, 1.0]).terminated);
    assert!(PlacementEnv::from_json(b"{").is_err());
}

#[test]
fn the_image_shows_the_map_from_the_north_west() {
    let image = env(FACILITIES, CONSTRAINTS).image();
    let pixel = |x: usize, y: usize| &image[3 * (42 * y + x)..][..3];
    assert_eq!(image.len(), 42 * 42 * 3);
    assert!(pixel(0, 0) == pixel(7, 7) && pixel(7, 7) != pixel(9, 7) && pixel(41, 41) != pixel(0, 0));
    assert!(pixel(0, 0)[1] > pixel(0, 0)[2] && pixel(21, 21)[2] > pixel(21, 21)[0]);
}

#[test]
fn training_improves_on_random() {
    let desk = desk("improves");
    desk.ok("tasks -o unseen --count 20 --maps 4 --facilities 6 --constraints 8 --mix balanced");
    desk.ok("train -o young.policy --steps 1");
    desk.ok("train -o old.policy --steps 100000");
    let [young, random] = trial(&desk, "unseen --policy young.policy");
    let [old, _] = trial(&desk, "unseen --policy old.policy");
    assert!(old > 2.0 * random && old > young + 0.2, "{random} at random, {young} at first, {old} in the end");
}

#[test]
fn a_resumed_run_ends_as_an_unbroken_one() {
    let desk = desk("resume");
    desk.ok("train task.json -o whole.policy --steps 15000 --seed 4");
    desk.ok("train task.json -o parts.policy --steps 1 --seed 4");
    assert!(desk.read("parts.policy") != desk.read("whole.policy"));
    for (more, cause) in [("", "add --resume"), ("--resume --seed 5", "the seed 4")] {
        let run = desk.run(&format!("train task.json -o parts.policy {more}"));
        assert!(run.code == Some(1) && run.err.contains(cause), "{}", run.err);
    }
    desk.ok("train task.json -o parts.policy --steps 15000 --resume");
    assert!(desk.read("parts.policy") == desk.read("whole.policy"));
}

#[test]
fn a_checkpoint_of_format_1_opens_and_a_broken_one_says_why_not() {
    let desk = desk("policies");
    let sample = include_bytes!("../../samples/format-1.policy.checkpoint");
    let write = |bytes: &[u8]| std::fs::write(desk.path("a.policy.checkpoint"), bytes).unwrap();
    let mut flipped = sample.to_vec();
    flipped[sample.len() / 2] ^= 1;
    let at = sample.windows(10).position(|bytes| bytes == br#"format\":1"#).unwrap();
    let newer = [&sample[..at + 9], b"2", &sample[at + 10..]].concat();
    for (bytes, cause) in [(&sample[..999], "cut short"), (&flipped, "damaged"), (&newer, "format 2"), (b"", "not a")] {
        write(bytes);
        let run = desk.run("place task.json --solver learned --policy a.policy.checkpoint");
        assert!(run.code == Some(1) && run.err.contains(cause), "{}", run.err);
    }
    write(sample);
    desk.ok("train task.json -o a.policy --resume --steps 1");
    let [learned, random] = trial(&desk, "task.json --policy a.policy");
    assert!(learned > 0.5 && random < 0.1, "{learned} against {random}");
}

#[test]
fn the_shipped_policy_solves_unseen_tasks_of_any_size() {
    let desk = Desk::new("shipped");
    for (seed, size) in (0..).zip([[1, 3], [10, 10], [10, 20], [40, 50], [300, 300]]) {
        let (task, _) = ISLAND.invent(true, size, seed);
        desk.write("task.json", &task.to_json());
        let found: Value = serde_json::from_str(&desk.ok("place task.json --solver learned --json")).unwrap();
        let point = |value: &Value| serde_json::from_value::<[f64; 2]>(value.clone()).unwrap();
        let layout: Vec<_> = task.ids().iter().map(|id| point(&found["positions"][id])).collect();
        assert!(super::all_hold(&task, &layout));
        for (id, at) in task.ids().iter().zip(layout) {
            let trail: Vec<_> = found["trails"][id].as_array().unwrap().iter().map(point).collect();
            assert!(super::distance(trail[trail.len() - 1], at) < 0.01);
            assert!(trail.windows(2).all(|step| super::distance(step[0], step[1]) < 14.2));
        }
    }
}

#[test]
fn after_a_drag_only_those_move_that_must() {
    let desk = Desk::new("agent-drag");
    desk.write("task.json", &file(&valley(), "a b c", "CloseToSome a b, OnNorth c").to_string());
    desk.write("from.json", r#"{"positions": {"a": [10, 90], "b": [12, 90], "c": [70, 10]}}"#);
    let found = report(&desk, "place task.json --solver learned --from from.json --pin a=90,50");
    let at = |id: &str| serde_json::from_value::<[f64; 2]>(found["positions"][id].clone()).unwrap();
    assert_eq!((at("a"), at("c"), &found["satisfied"]), ([90.0, 50.0], [70.0, 10.0], &2.into()));
    assert!(found["trails"]["b"].as_array().unwrap().len() > 7);
}

#[test]
fn what_an_agent_cannot_do_is_refused_with_the_cause() {
    let desk = desk("agent-refusals");
    desk.write("large.json", &ISLAND.invent(false, [11, 5], 0).0.to_json());
    desk.write("free.json", &file(&valley(), "a", "").to_string());
    desk.write("never.json", &file(&valley(), "a", "OnNorth a, OnSouth a").to_string());
    std::fs::create_dir_all(desk.path("timm/resnet18.a1_in1k")).unwrap();
    desk.write("timm/resnet18.a1_in1k/model.safetensors", "not a model");
    for (arguments, code, cause) in [
        ("train large.json -o a.policy --encoding relations", 1, "large.json: the paper's encodings take at most 10"),
        ("train -o a.policy --encoding sentences", 1, "name their files"),
        ("train task.json -o a.policy --encoding relations --models .", 1, "does not hold that model"),
        ("train free.json -o a.policy", 1, "nothing to learn"),
        ("train task.json -o task.json --force", 1, "also an input"),
        ("train task.json -o a.policy --resume", 1, "cannot read a.policy.checkpoint"),
        ("trial timm", 1, "no .json file"),
        ("place never.json --solver learned --effort 0.05", 1, "impossible"),
        ("place task.json --policy a.policy", 2, "--solver learned"),
    ] {
        let run = desk.run(arguments);
        assert!(run.code == Some(code) && run.err.contains(cause), "{arguments}: {}", run.err);
    }
}

#[test]
fn a_download_is_kept_only_if_it_has_the_known_hash_and_its_place_is_under_hf_home() {
    use std::io::{BufRead, BufReader, Write};
    let desk = desk("agent-hash");
    let listener = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let hub = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        let mut stream = BufReader::new(listener.accept().unwrap().0);
        while stream.read_line(&mut String::new()).unwrap() > 2 {}
        stream.get_mut().write_all(b"HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nother").unwrap();
    });
    let variables =
        [("HF_ENDPOINT", hub.as_str()), ("HF_HOME", "home"), ("HF_HUB_CACHE", ""), ("NO_PROXY", "127.0.0.1")];
    let train = || desk.run_with(&variables, "train task.json -o a.policy --encoding relations");
    let folder = "home/bevy_storyworld/models/timm/resnet18.a1_in1k";
    let run = train();
    assert!(run.code == Some(1) && run.err.contains("SHA-256") && run.err.contains(folder), "{}", run.err);
    assert!(!desk.path(folder).exists());

    std::fs::create_dir_all(desk.path(folder)).unwrap();
    desk.write(&format!("{folder}/model.safetensors"), "damaged");
    let run = train();
    assert!(run.err.contains("SHA-256") && run.err.contains("remove it to fetch it anew"), "{}", run.err);
}

#[test]
#[ignore = "downloads two pretrained models"]
fn with_pretrained_models_the_papers_encodings_learn_a_task() {
    let desk = desk("encodings");
    for encoding in ["relations", "sentences"] {
        desk.ok(&format!("train task.json --encoding {encoding} -o {encoding}.policy --steps 100000"));
        let [learned, random] = trial(&desk, &format!("task.json --policy {encoding}.policy"));
        assert!(learned > 0.84 && random < 0.1, "{encoding}: {learned} against {random}");
        desk.ok(&format!("place task.json --solver learned --policy {encoding}.policy"));
    }
}
