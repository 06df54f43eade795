use super::*;
use crate::LAYOUTS;
use crate::cli::Desk;

/// What the autopilot did, and what it was shown.
fn play(name: &str, text: &str, options: &str) -> (String, String) {
    let desk = Desk::new(name);
    desk.write("it.story", text);
    let run = desk.run(&format!("play it.story --headless --size 0 --combat 0 --transcript said.txt {options}"));
    assert_eq!(run.code, Some(0), "{options}: {}{}\n{text}", run.out, run.err);
    (run.out, String::from_utf8(desk.read("said.txt")).unwrap())
}

#[test]
fn the_millers_debt_plays_to_both_endings() {
    let (done, shown) = play("miller-kind", MILLER, "--choose home --quests --treasure 0 --branchiness 0");
    assert!(
        done.contains("gives 5 herbs") && done.contains("gives the ring") && !done.contains("slays the bailiff"),
        "{done}"
    );
    assert!(shown.contains("find 20 gems first\n") && shown.contains("Bailiff: Enough!\n"), "{shown}");
    assert!(shown.ends_with("The bailiff buys his bread in Brookend now.\n"), "{shown}");

    let (done, shown) = play("miller-grim", MILLER, "--choose never --choose bailiff --layout rooms");
    assert!(!done.contains("herbs") && !done.contains("the ring"), "{done}");
    assert!(done.find("slays the bailiff").unwrap() < done.find("bombs").unwrap(), "{done}");
    assert!(shown.ends_with("The wheel turns again.\n"), "{shown}");
}

#[test]
fn the_ember_crown_plays_to_both_endings() {
    let ember = include_str!("../../samples/ember.story");
    let (done, shown) = play("ember-kind", ember, "--choose spare --choose her --quests --branchiness 0");
    assert!(
        done.contains("back door") && done.contains("the cat") && shown.ends_with("The rain stops.\n"),
        "{done}{shown}"
    );
    let (done, shown) = play("ember-grim", ember, "--choose kill --choose wear --treasure 0");
    assert!(!done.contains("back door") && shown.ends_with("The rain goes on.\n"), "{done}{shown}");
}

#[test]
fn the_cheese_can_be_won_by_honesty_and_apples_or_by_theft_and_a_fight() {
    let cheese = include_str!("../../../assets/stories/cheese.story");
    let (done, shown) = play("cheese-kind", cheese, "--quests --branchiness 0");
    assert!(
        done.contains("gives 2 apples") && !done.contains("fights") && shown.ends_with("all still there.\n"),
        "{done}{shown}"
    );
    let (done, shown) = play("cheese-sly", cheese, "--choose behind");
    assert!(done.contains("steals") && done.contains("fights") && shown.ends_with("at large.\n"), "{done}{shown}");
}

#[test]
fn random_stories_played_with_random_answers_end() {
    for (seed, (text, _)) in (0..12 * sweep()).zip(sound_stories().filter(|(text, _)| text.lines().count() > 35)) {
        let options = format!("--whim {seed} --seed {seed} --treasure 0 --layout {}", LAYOUTS[seed as usize % 4]);
        let (_, shown) = play("whims", &text, &options);
        assert!(shown.lines().last().unwrap().starts_with("Ending "), "{options}\n{shown}\n{text}");
    }
}

const SPACE: &str = "Hero (elf)
Goal: has (elf, crown)
Talk (elf, guard, gate)
    guard: Halt.
    ? Here is for your trouble.
        Deletes: has (elf, 10 gems)
        Adds: allowed
    ? I am the queen's cousin.
        Adds: allowed, liar
    ? Out of my way.
        Adds: barred
    guard: A likely story.
        If: liar
Side quest: Flowers
    Take (elf, 3 roses, garden)
    Give (elf, guard, 2 roses, gate)
Buy (elf, merchant, rope, 15 gems, market)
Take (elf, crown, tower)
    Needs: allowed, has (elf, rope)
The End
    If: liar
    > They find you out.
The End
    If: has (elf, 1 rose)
    > One rose is left.
The End
    > All is well.
";

#[test]
fn a_story_space_has_answers_prices_quests_and_endings() {
    let (done, shown) = play("space-liar", SPACE, "--choose way. --choose cousin --treasure 0");
    assert!(
        done.contains("for 15 gems") && shown.contains("A likely story.") && shown.ends_with("They find you out.\n"),
        "{shown}"
    );
    let (done, shown) =
        play("space-rich", &format!("Has (elf, 25 gems)\n{SPACE}"), "--choose trouble --quests --branchiness 0");
    assert!(
        done.contains("gives 2 roses") && !shown.contains("A likely story.") && shown.ends_with("One rose is left.\n"),
        "{shown}"
    );
}

#[test]
fn a_game_that_begins_late_has_what_the_story_has_given() {
    let story = "Take (elf, 30 gems, cave)\nTake (elf, 4 herbs, meadow)\nBuy (elf, merchant, rope, 30 gems, market)\nGive (elf, merchant, 4 herbs, market)";
    let (done, shown) = play("late", story, "--at 3 --treasure 0");
    assert!(done.lines().count() == 2 && !shown.contains("first"), "{done}{shown}");
}
