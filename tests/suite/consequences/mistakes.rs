use super::*;
use crate::stories::read;

#[test]
fn a_line_in_a_spot_where_it_cannot_work_is_an_error() {
    let cases = [
        ("Side quest: Herbs\nTake (elf, herb, meadow)", 2, "no plot point is indented"),
        ("Any order\nQuest: One\nTake (elf, key, cave)", 2, "no plot point is indented"),
        ("Chat: king\nking: Hello.", 2, "no dialogue is indented"),
        ("The End\n   Needs: good\n> Well.", 3, "has no plot point"),
        ("The End\n   Adds: good", 3, "has no plot point"),
        ("Chat: king\n    ? Yes.\n        Adds: loyal", 4, "cannot change the story"),
        ("Chat: king\n    king: Hm.\n    Take (elf, key, cave)", 4, "cannot have a plot point"),
        ("   ? Yes.\n       Needs: loyal", 3, "an answer has no needs"),
        ("   ? Yes.\n       The End", 3, "cannot end within"),
        ("   Needs: loyal", 2, "only a story with a goal"),
        ("   If: has (elf, 5 gems)", 2, "cannot depend on the player's gems"),
        ("   Adds: path (castle, cave)", 2, "only a story with a goal"),
        ("Take (elf, 0 herbs, meadow)", 2, "a count is from 1"),
        ("The End\n    If: dead (king)\n    > Alas.", 2, "no ending holds"),
    ];
    for (rest, line, words) in cases {
        let error = first_error(&format!("Talk (elf, king, castle)\n{rest}"));
        assert!(error.line == line && error.message.contains(words), "{rest}\n{error}");
    }
    assert!(first_error("Side quest: All\n    Talk (elf, king, castle)").message.contains("over before"));
}

#[test]
fn a_character_named_like_a_keyword_still_speaks() {
    let story = read("1. Talk (quest, chat, castle)\n   quest: Hello.\n   chat: Hello to you.\n2. Rest (quest, inn)");
    assert!(!story.is_branching());
    let stored = serde_json::to_string(&story).unwrap();
    assert!(stored.contains("Hello to you.") && stored.matches("Speech").count() >= 2);
}

#[test]
fn a_scene_with_too_many_outcomes_is_refused() {
    let choices: String = (0..30).map(|it| format!("   > And?\n   ? Yes.\n       Adds: f{it}\n   ? No.\n")).collect();
    assert!(first_error(&format!("Talk (elf, king, castle)\n{choices}")).message.contains("more than 64 ways"));
}

#[test]
fn a_story_in_format_1_keeps_its_meaning_and_is_told_so() {
    let story = read("Format: 1\n1. Talk (elf, king, castle)\n   If: loyal\n2. Take (elf, 5-herbs, meadow)");
    assert_eq!(crate::stories::warning(&story, "Format: 1").line, 3);
    assert!(story.things().eq(["5-herbs"]));
}
