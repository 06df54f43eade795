//! The ways to write a plot point, a title and dialogue.

use super::{read, sorted, stored, told, warning};
use serde_json::json;

#[test]
fn every_notation_gives_the_same_plot_point() {
    for line in [
        "1. Take (ann, key, cave)",
        "Take(Ann, Key, Cave)",
        "1) Ann pickup key in cave",
        "- Ann picks up the key in the cave.",
        "* **Take** (ann, key, cave)",
        "Step 1: Ann took a key at the cave",
        "1 Ann pick_up key in cave # why not",
        "(take ann key cave)",
        "１． Take（ann，key、cave）",
        "In the cave, Ann then grabs the key!",
        "The key is taken by Ann in the cave",
    ] {
        let story = read(line);
        assert_eq!(story.plot_points().collect::<Vec<_>>(), ["Ann takes the key."], "{line}");
        assert_eq!(sorted(story.places()), "cave", "{line}");
    }
}

#[test]
fn sentences_are_told_back_in_decent_english() {
    for (text, expected) in [
        ("Ann takes the sword and the shield.", "Ann takes the sword. Ann takes the shield."),
        ("Ann kills the troll and takes its gold.", "Ann slays the troll. Ann takes the gold."),
        ("In the cave, Ann quickly grabs the key!", "Ann takes the key quickly."),
        ("Ann and Bob travel to the mountain.", "Ann goes to the mountain with Bob."),
        ("Long John sails to Port Royal with the map.", "Long John goes to Port Royal with the map."),
        ("Ann walks to Bob's house to find her cat.", "Ann goes to Bob's House to find her cat."),
        ("Dr. Moss healed Ann at dawn. Ann thanked him.", "Dr Moss heals Ann at dawn. Ann thanks Dr Moss."),
        ("Ann finds a gem. She gives it to the king.", "Ann takes the gem. Ann gives the gem to the king."),
        ("1. Take the rusty sword", "The hero takes the rusty sword."),
        ("1. Rob polish ring in castle", "Rob polishes the ring."),
        ("Ann does not kill the king.", "Ann does not kill the king."),
        ("Ann asks Bob about the cave in the inn", "Ann talks with Bob about the cave."),
        ("Ann gives the king gold.", "Ann gives the gold to the king."),
        ("Ann and Bob get married.", "Ann marries Bob."),
        ("Buy (ann, dog, merchant, market)", "Ann buys the dog from the merchant."),
        ("The wolves went to the forest.", "The wolves go to the forest."),
        ("Ann puts the key in the chest.", "Ann puts the key down in the chest."),
        ("1. Ann kissed Bob", "Ann kisses Bob."),
        ("1. Ann rob bank", "Ann robs the bank."),
        ("1. The wolf eats the grandmother", "The wolf eats the grandmother."),
        ("1. Bob arrested-by sheriff in town", "The sheriff arrests Bob."),
        ("1. King take cup_king in hall", "The king takes the king's cup."),
        ("1. Take (桃太郎, きびだんご, 村)", "桃太郎 takes きびだんご."),
    ] {
        assert_eq!(told(text).join(" ").to_lowercase(), expected.to_lowercase(), "{text}");
    }
}

#[test]
fn a_name_of_several_words_is_one_name_everywhere() {
    let story = read("1. Take (Sir Kay, glass slipper, Old Keep)\n2. Sir Kay give queen glass slipper in throne room");
    assert_eq!(sorted(story.characters()), "queen sir-kay");
    assert_eq!(sorted(story.things()), "glass-slipper");
    assert_eq!(sorted(story.places()), "old-keep throne-room");
}

#[test]
fn a_bare_first_line_is_the_title_unless_it_may_be_a_plot_point() {
    let rest = "\nKnight slay dragon in cave";
    for title in ["The Lost Crown", "3 Little Pigs", "A long night"] {
        let story = read(&format!("{title}{rest}"));
        assert_eq!((story.title(), story.plot_points().len()), (title, 1));
    }
    assert_eq!(read(&format!("Jack Kills the Giant\n{rest}")).title(), "Jack Kills the Giant");

    let mistyped = read(&format!("Knight tkae sword in castle{rest}"));
    assert_eq!((mistyped.title(), mistyped.plot_points().len()), ("", 2));
    assert!(warning(&mistyped, "`tkae`").fix.contains("`take`"));
    warning(&read("Knight tkae sword in castle\n2. Knight slay dragon"), "read as the title");
}

#[test]
fn a_plot_point_that_reads_as_speech_gets_a_warning() {
    assert_eq!(warning(&read("1. Rest (knight, inn)\nKnight: take gold in cave"), "`knight` says").line, 2);
}

#[test]
fn headings_and_rules_are_not_plot_points() {
    assert_eq!(told("Chapter 1\nAnn rest in inn\n---\nAct Two: The Road\nAnn go to town").len(), 2);
}

#[test]
fn dialogue_forms_a_tree_around_its_plot_point() {
    let story = stored(&read(
        "> Before.\n1. Talk (ann, king, castle) - a long wait\nKing (yawning): Well: what?\n? This.\n  king: No.\n? That.\n\
         Then\nnarrator: She bows.\nObjective: Beg\nThe End\n> After.",
    ));
    let choice =
        json!({"Choice": [{"text": "This.", "lines": [{"Speech": [1, "No."]}]}, {"text": "That.", "lines": []}]});
    let point = &story["points"][0];
    assert_eq!(point["lines"], json!([{"Narration": "A long wait"}, {"Speech": [1, "Well: what?"]}, choice]));
    assert_eq!(point["closing_lines"], json!([{"Narration": "She bows."}]));
    assert_eq!(point["objective"], "Beg");
    assert_eq!(story["prologue"], json!([{"Narration": "Before."}]));
    assert_eq!(story["epilogue"], json!([{"Narration": "After."}]));
}

#[test]
fn an_objective_is_an_order_whatever_the_tense() {
    let objective = |text: &str| stored(&read(text))["points"][0]["objective"].clone();
    assert_eq!(objective("1. Ann polishes the ring"), "Polish the ring");
    assert_eq!(objective("1. Ann thanked Bob"), "Thank Bob");
    assert_eq!(objective("1. Ann never pays Bob in the inn"), "Go to the inn");
    assert_eq!(objective("Hero (ann)\n1. Bob rest in inn"), "Meanwhile, at the inn");
}
