//! Dungeons broken on purpose, each of which `verify` must reject for the right reason.

use super::graphs::{CRYPT, graph};
use super::*;
use serde_json::json;
use std::sync::LazyLock;

static SOUND: LazyLock<Value> =
    LazyLock::new(|| json(&world(&graph(CRYPT).unwrap(), 0, Preferences::new(0.2, 0.0, 0.0, 0.0))));

#[track_caller]
fn rejects(words: &str, change: impl FnOnce(&mut Value)) {
    let mut world = SOUND.clone();
    change(&mut world);
    let message = read(&world).unwrap().verify().unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

fn room(name: &str) -> Value {
    list(&SOUND["areas"]).iter().find(|area| area["name"] == name).unwrap()["at"].clone()
}

/// The first in the dungeon.
fn lock<'a>(world: &'a mut Value, kind: &str) -> &'a mut Value {
    world["obstacles"].as_array_mut().unwrap().iter_mut().find(|it| it["kind"] == kind && it["map"] != 0).unwrap()
}

fn pickup<'a>(world: &'a mut Value, opens: &str) -> &'a mut Value {
    world["pickups"].as_array_mut().unwrap().iter_mut().find(|it| it["opens"] == opens).unwrap()
}

#[test]
fn the_walk_goes_by_way_of_the_keys() {
    let mut open = SOUND.clone();
    open["obstacles"] = json!([]);
    let [locked, open] = [&*SOUND, &open].map(|world| read(world).unwrap().verify().unwrap().distance());
    assert!(locked > 2 * open, "{locked} {open}");
}

#[test]
fn what_opens_a_lock_lies_behind_it() {
    for (opens, behind) in [("key", "gallery"), ("tool", "well"), ("switch", "ossuary"), ("boss_key", "tomb")] {
        rejects("cannot be had by then", |world| pickup(world, opens)["at"] = room(behind));
    }
}

#[test]
fn a_key_can_be_spent_on_the_wrong_door() {
    rejects("lost for good", |world| {
        let key = lock(world, "key")["needs"].clone();
        let hoard = lock(world, "tool");
        hoard["needs"] = key;
        hoard["spends"] = true.into();
    });
}

#[test]
fn a_drop_has_no_way_back() {
    rejects("the ledge", |world| {
        let hoard = lock(world, "tool");
        hoard["needs"] = Value::Null;
        hoard["direction"] = hoard["across"].clone();
    });
}

/// A player who takes all that there is would never notice.
#[test]
fn a_pickup_can_be_left_lying_above_a_drop() {
    rejects("lost for good", |world| {
        pickup(world, "boss_key")["at"] = room("nave");
        let door = lock(world, "boss_key").clone();
        let mut ledge = door.clone();
        ledge["needs"] = Value::Null;
        ledge["direction"] = door["across"].clone();
        let (x, y) = xy(&door["across"]);
        ledge["tiles"] =
            list(&door["tiles"]).iter().map(|tile| json!([xy(tile).0 - 2 * x, xy(tile).1 - 2 * y])).collect();
        world["obstacles"].as_array_mut().unwrap().push(ledge);
    });
}

#[test]
fn a_lock_can_be_walked_around() {
    for kind in ["switch", "boss_key"] {
        rejects("can be walked around", |world| drop(lock(world, kind)["tiles"].as_array_mut().unwrap().pop()));
    }
    let stairs = json!({ "from": room("nave"), "to": room("tomb") });
    rejects("can be walked around", |world| {
        world["links"].as_array_mut().unwrap().extend([stairs, json!({ "from": room("vestry"), "to": room("well") })]);
    });
}

#[test]
fn an_obstacle_that_makes_no_sense_is_refused_when_it_is_read() {
    let changes =
        [("tiles", json!([])), ("tiles", json!([[1, 1], [3, 3]])), ("map", json!(9)), ("direction", json!([1, 1]))];
    for (field, value) in changes {
        let mut world = SOUND.clone();
        lock(&mut world, "key")[field] = value;
        assert!(matches!(read(&world), Err(WorldFileError::Inconsistent(_))), "{field}");
    }
}

#[test]
fn a_stored_dungeon_keeps_every_field() {
    let text = include_bytes!("../../samples/format-2-locks.world");
    let world = GameWorld::from_bytes(text).unwrap();
    assert_eq!([world.locks().len(), world.pickups().len(), world.chambers().len()], [10, 4, 10]);
    crate::released::assert_keeps(&crate::released::stored_json(text), &json(&world), "world");
    world.verify().unwrap();
}
