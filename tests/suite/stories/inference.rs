//! What the reader works out when nothing is declared.

use super::{initial, place_of, read, small_world, sorted, stored, warning};
use bevy_storyworld::{Lore, Story};

#[test]
fn roles_give_invented_words_their_class() {
    let story = read("1. Take (glip, fnord, quux)\n2. Give (glip, zork, fnord, wibble)");
    assert_eq!(sorted(story.characters()), "glip zork");
    assert_eq!(sorted(story.things()), "fnord");
    assert_eq!(story.places().collect::<Vec<_>>(), ["quux", "wibble"]);
}

#[test]
fn the_hero_is_the_one_asked_for_or_declared_or_most_active() {
    let text = "1. Talk (king, ann, castle)\n2. Go (ann, cave)\n3. Talk (ann, bob, cave)";
    let declared = format!("Hero: Bob\n{text}");
    let asked =
        |name| Story::read(&[("a", declared.as_bytes())], &Lore::default(), &crate::stories::played_as(Some(name)));
    assert_eq!(read(text).hero(), "ann");
    assert_eq!(read(&declared).hero(), "bob");
    assert_eq!(asked("King").unwrap().hero(), "king");
    assert!(asked("kong").unwrap_err().to_string().contains("did you mean `king`?"));
}

#[test]
fn unknown_words_warn_with_a_suggestion_and_still_play() {
    let story = read("1. Take (knight, swrod, castle)\n2. Kil (knight, dragon, cave)");
    assert!(warning(&story, "`swrod`").message.contains("did you mean `sword`?"));
    assert!(warning(&story, "`kil`").fix.contains("`kill`"));
    small_world(&story, &Lore::default()).unwrap();
}

#[test]
fn known_words_give_no_warning() {
    let story =
        read("Hero: knight\n1. Take (knight, silver-keys, castle2)\n2. The thieves stole the gem in the dark cave.");
    assert_eq!(story.warnings(), []);
    assert_eq!(stored(&story)["nouns"][1]["kind"], "key");
}

#[test]
fn a_thing_may_be_called_by_its_type_or_by_part_of_its_name() {
    let typed = read("Type (fang, sword)\n1. Take (ann, fang, cave)\n2. Drop (ann, sword, inn)");
    assert_eq!(sorted(typed.things()), "fang");
    let text = "1. Take (ann, iron-key, cave)\n2. Drop (ann, key, inn)";
    warning(&read(text), "`key` is read as `iron-key`");
    assert_eq!(sorted(read(&format!("Thing (key)\n{text}")).things()), "iron-key key");
}

#[test]
fn a_plot_point_with_no_place_happens_where_the_last_one_ended() {
    let story = read("1. Go (ann, inn, cave)\n2. Take (ann, gem)");
    assert_eq!([place_of(&story, 1), place_of(&story, 2)], ["inn", "cave"]);
    assert_eq!(sorted(read("Knight slays dragon").places()), "somewhere");
}

#[test]
fn everyone_starts_where_the_story_first_needs_them() {
    let story = read(
        "NPC (cat), NPC (owl)\n1. Take (ann, gem, cave)\n2. Give (king, ann, key, castle)\n  owl: Hoo.\n3. Mourn (ann, queen)",
    );
    let expected = ["At ann cave", "At gem cave", "At king castle", "At cat cave", "At owl castle", "Holds king key"];
    assert_eq!(initial(&story), expected);
}

#[test]
fn use_outweighs_what_a_name_sounds_like() {
    let story = read("Travel (ann, iron-star)\nRescue (ann, bob, iron-star)\nKill (ann, robot, iron-star)");
    assert_eq!((sorted(story.places()).as_str(), story.things().count()), ("iron-star", 0));
}
