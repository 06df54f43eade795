use super::brute_force::judge;
use super::random::Tale;
use super::*;
use crate::stories::read;

/// The lines of the warnings that have `words` in them.
fn warned(story: &Story, words: &str) -> Vec<usize> {
    story.warnings().iter().filter(|warning| warning.message.contains(words)).map(|warning| warning.line).collect()
}

#[test]
fn the_check_agrees_with_playing_a_story_in_every_way() {
    let [mut sound, mut broken, mut unseen] = [0; 3];
    for seed in 0..400 * sweep() {
        let tale = Tale::new(seed);
        let text = tale.text();
        let [with, without] = [true, false].map(|has_side_quests| judge(&tale, has_side_quests));
        match (Story::parse(&text, &Lore::default()), with.shortest_dead_end.or(without.shortest_dead_end)) {
            (Ok(story), None) => {
                sound += 1;
                assert_eq!(warned(&story, "not known"), [0; 0], "{text}");
                for line in warned(&story, "ending can never be seen") {
                    let number = text.lines().nth(line - 1).unwrap().rsplit(' ').next().unwrap().parse().unwrap();
                    assert!(!with.endings.contains(&number), "seed {seed}, ending {number}\n{text}");
                    unseen += 1;
                }
            }
            (Err(mistakes), Some(shortest)) => {
                broken += 1;
                let message = &mistakes.iter().find(|note| note.is_error).unwrap().message;
                let told = message.matches("(line ").count();
                assert!(told == shortest || shortest > 12, "seed {seed}: {shortest} steps, but {message}\n{text}");
            }
            (read, dead_end) => panic!("seed {seed}: a dead end after {dead_end:?}, but {:?}\n{text}", read.err()),
        }
    }
    assert!(sound > 60 && broken > 60 && unseen > 20, "{sound}, {broken}, {unseen}");
}

#[test]
fn a_dead_end_is_told_with_its_cause_and_the_answer_that_leads_to_it() {
    let error = first_error(&MILLER.replace("   If: spared\n6.", "6."));
    assert_eq!(error.line, 31);
    assert!(error.message.contains("`bailiff` is needed here, and is dead"), "{}", error.message);
    assert!(error.message.contains("The shortest way"), "{}", error.message);
    assert!(error.message.ends_with("(line 20), answering \"Never again.\""), "{}", error.message);
    assert_eq!(error.message.matches("(line ").count(), 3, "the other quests are no part of the shortest way");
}

#[test]
fn the_story_cannot_count_on_a_side_quest_nor_be_spoilt_by_one() {
    let story = |side: &str, first: &str| {
        format!("Hero (elf)\nAt (key, cave)\n{first}\nSide quest: Keys\n    {side}\nGive (elf, king, key, castle)")
    };
    let error = first_error(&story("Take (elf, key, cave)", "Talk (elf, king, castle)"));
    assert!(
        error.message.contains("leaves out the side quests: `key` is needed here, and is at `cave`"),
        "{}",
        error.message
    );
    let error = first_error(&story("Give (elf, witch, key, swamp)", "Take (elf, key, cave)"));
    assert!(error.message.contains("is held by `witch`") && error.message.ends_with("(line 5)"), "{}", error.message);
}

#[test]
fn quests_that_wait_for_each_other_are_a_dead_end_unless_one_can_go_first() {
    let story = |first: &str, second: &str| {
        format!(
            "Hero (elf)\nAny order\n  Quest: A\n    Give (elf, king, key, castle)\n    Take (elf, ring, cave)\n  Quest: B\n    {first}\n    {second}\n"
        )
    };
    let [give, take] = ["Give (elf, witch, ring, swamp)", "Take (elf, key, forest)"];
    assert!(read(&story(take, give)).is_branching());
    assert!(first_error(&story(give, take)).message.starts_with("the story cannot be finished"));
}

#[test]
fn what_can_never_be_seen_gets_a_warning() {
    let story = read(
        "Hero (elf), NPC (baker)
1. Talk (elf, king, castle)
   king: Well?
   ? Yes.
       Adds: loyal
   ? No.
       Adds: rebel
   ? Both.
       If: loyal
   king: Good.
       If: loyal
   king: How odd.
       If: loyal, rebel
2. Take (elf, ring, cave)
   If: loyal, rebel
3. Rest (elf, inn)
Side quest: Too late
    Rest (elf, cave)
Chat: baker
    baker: Hello.
Chat: baker
    If: loyal
    baker: Hail.
The End
    If: loyal or rebel
    > One.
The End
    > Two.",
    );
    assert_eq!(warned(&story, "can never"), [8, 12, 14, 18, 21, 27]);
    assert_eq!(warned(&read(MILLER), "never"), [0; 0]);
    let slip = read(&MILLER.replace("   If: spared\n6.", "   If: sparde\n6."));
    assert!(crate::stories::warning(&slip, "`sparde` is never true").fix.contains("`spared`"));
}

#[test]
fn counts_are_added_up() {
    let story = |given: u32| {
        format!(
            "The knight collects 5 herbs in the meadow.\nThe knight picks two herbs in the forest.\nThe knight gives {given} herbs to the healer in the village."
        )
    };
    let told: Vec<String> = read(&story(7)).plot_points().map(str::to_owned).collect();
    assert_eq!(
        told,
        ["The knight takes 5 herbs.", "The knight takes 2 herbs.", "The knight gives 7 herbs to the healer."]
    );
    assert!(first_error(&story(9)).message.ends_with("`knight` needs 9 herbs here, and has 7"));
}

/// Each has a choice, a count, a trap or a thing of the next one's, and all share a healer.
fn quests(count: usize) -> String {
    let mut text = "Hero (elf), NPC (healer)\nAny order\n".to_owned();
    for quest in 0..count {
        let place = format!("cave{}", quest % 40);
        text += &format!(
            "  Quest: Number {quest}\n    Take (elf, key{quest}, {place})\n    Take (elf, 2 herbs, {place})\n"
        );
        text += &format!(
            "    Talk (elf, guard{quest}, {place})\n      ? Go.\n        Adds: spared{quest}\n      ? Die.\n        Kill (elf, guard{quest}, {place})\n"
        );
        text += if quest == 3 { "    Trap-Closes (elf, pit)\n    Trap-Opens (elf, pit)\n" } else { "" };
        text +=
            &format!("    Give (elf, healer, 2 herbs, village)\n    Give (elf, healer, key{}, village)\n", quest ^ 1);
    }
    text.extend((0..count).map(|quest| format!("Talk (elf, guard{quest}, village)\n  If: spared{quest}\n")));
    text + "Kill (elf, healer, village)\n"
}

#[test]
fn five_hundred_quests_are_checked_to_the_end() {
    let text = quests(500);
    let story = read(&text);
    assert_eq!([warned(&story, "never"), warned(&story, "whether")].concat(), [0; 0]);
    let error = first_error(&quests(80).replace("  If: spared51\n", ""));
    assert!(error.message.contains("`guard51` is needed here, and is dead"), "{}", error.message);
    assert_eq!(error.message.matches("(line ").count(), 3, "{}", error.message);
}

#[test]
fn in_a_story_space_only_the_answer_given_has_its_effects() {
    let story = |needs: &str| {
        format!(
            "Goal: has (elf, gem)\n1. Fight (elf, bandit, camp)\n   ? Spare him.\n       Adds: spared\n   ? Kill him.\n       Adds: dead (bandit)\n2. Take (elf, gem, cave)\n   Needs: {needs}\n"
        )
    };
    assert!(first_error(&story("spared, dead (bandit)")).message.contains("cannot be reached"));
    let endings = "The End\n    If: dead (bandit)\n    > Grim.\nThe End\n    > Glad.";
    assert_eq!(warned(&read(&(story("spared") + endings)), "ending can never"), [9]);
    assert_eq!(warned(&read(&(story("spared or dead (bandit)") + endings)), "never"), [0; 0]);
}

#[test]
fn a_story_space_counts_too() {
    let story = |given: u32| {
        format!(
            "Goal: cured\nTake (elf, 3 herbs, meadow)\nTake (elf, 2 herbs, forest)\nGive (elf, healer, {given} herbs, village)\n  Adds: cured"
        )
    };
    let world = crate::stories::small_world(&read(&story(4)), &Lore::default()).unwrap();
    assert_eq!(world.verify().unwrap().steps().len(), 3);
    assert!(first_error(&story(6)).message.contains("cannot be reached"));
}

#[cfg(feature = "cli")]
#[test]
fn plan_draws_the_branches_and_finds_a_shortest_way() {
    let desk = crate::cli::Desk::new("branches");
    desk.write("miller.story", MILLER);
    let plan: serde_json::Value =
        serde_json::from_str(&desk.ok("plan miller.story --json --causal-graph it.dot")).unwrap();
    let count =
        |kind: &str| plan["branches"]["nodes"].as_array().unwrap().iter().filter(|node| node["kind"] == kind).count();
    assert_eq!(["scene", "test", "join", "ending"].map(count), [14, 2, 1, 2]);
    assert_eq!(plan["shortest"].as_array().unwrap().len(), 11, "either answer leads to one more scene");
    assert!(String::from_utf8(desk.read("it.dot")).unwrap().contains("[label=\"Herbs for the nurse\"]"));
}
