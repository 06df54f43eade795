//! Playing a story through on paper.

use super::{error_lines, errors, initial, read, small_world, stored, warning};
use bevy_storyworld::Lore;

#[test]
fn what_cannot_happen_is_refused_with_its_cause_and_a_fix() {
    for (first, second, fix) in [
        ("Destroy (ann, sword, cave)", "Kill (ann, troll, sword, cave)", "Repair"),
        ("Eat (ann, apple, cave)", "Give (ann, bob, apple)", "Repair"),
        ("Kill (ann, troll, cave)", "Go (troll, town)", "Revive"),
        ("Take (bob, gem, cave)", "Give (ann, king, gem, castle)", "Give (bob, ann, gem)"),
        ("Drop (ann, gem, cave)", "Sell (ann, gem, town)", "Take (ann, gem, cave)"),
        ("Trap-Closes (ann, cave)", "Go (ann, town)", "Trap-Opens (ann, cave)"),
        ("Trap-Closes (ann, cave)", "Solve-Puzzle (bob, town)", "Trap-Opens (ann, cave)"),
    ] {
        let [error] = &errors(&format!("{first}\n{second}"))[..] else { panic!("{second} needs one error") };
        assert!(error.line == 2 && error.message.contains("line 1") && error.fix.contains(fix), "{error}");
    }
}

#[test]
fn the_suggested_fixes_work() {
    read(
        "Destroy (ann, sword, cave)\nRepair (ann, sword)\nKill (ann, troll, sword)\nRevive (ann, troll)\nGo (troll, town)",
    );
    read(
        "Take (bob, gem, cave)\nGive (bob, ann, gem)\nDrop (ann, gem, inn)\nTake (ann, gem, inn)\nSell (ann, gem, town)",
    );
}

#[test]
fn the_dead_can_drop_things_and_be_robbed_or_mourned() {
    let story = read("Kill (ann, troll, cave)\nDrop (troll, gem)\nTake (ann, troll, key)\nMourn (ann, troll, town)");
    assert!(initial(&story).contains(&"Holds troll gem".to_owned()));
}

#[test]
fn one_mistake_does_not_cause_others() {
    assert_eq!(error_lines("Take (bob, gem, cave)\nGive (ann, king, gem)\nGive (king, queen, gem)"), [2]);
    assert_eq!(error_lines("Take (bob, gem, cave)\nGive (bob, ann, gem\nGive (ann, king, gem)"), [2]);
    assert_eq!(error_lines("Kill (ann, bob, cave)\nRevive [ann, bob]\nTalk (bob, ann)"), [2]);
}

#[test]
fn only_a_place_that_nobody_has_been_to_is_barred() {
    let story = read(
        "Rest (ann, inn)\nGo (ann, tower)\nUnlock (ann, tower, key)\nTell-About (witch, gem, cave, ann)\n\
         Unlock (ann, crypt, key)\nTake (ann, gem, cave)",
    );
    let sealed: Vec<String> = initial(&story).into_iter().filter(|fact| fact.starts_with("Sealed")).collect();
    assert_eq!(sealed, ["Sealed cave", "Sealed crypt"]);
    small_world(&story, &Lore::default()).unwrap();
}

#[test]
fn there_are_several_ways_out_of_a_trap() {
    for way in
        ["Trap-Opens (ann)", "Escape (ann)", "Rescue (bob, ann)", "Ann escapes to the forest", "Solve-Puzzle (ann)"]
    {
        let story = read(&format!("Rest (ann, inn)\nTrap-Closes (ann, cave)\n{way}\nRest (ann, town)"));
        small_world(&story, &Lore::default()).unwrap_or_else(|error| panic!("{way}: {error}"));
        if way.starts_with("Solve") {
            warning(&story, "shut in");
        }
    }
}

#[test]
fn whoever_holds_a_thing_comes_to_its_scene() {
    let story = stored(&read("Take (ann, gem, cave)\nAdmire (king, gem, castle)"));
    assert_eq!(story["points"][1]["present"].to_string(), "[3,1,0]");
}
