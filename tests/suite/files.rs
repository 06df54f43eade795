//! Writers' files: what the cases in `tests/samples/reading/files.cases` cannot say.

use crate::cli::Desk;
use bevy_storyworld::{Diagnostic, Lore, Prose, ReadOptions, Story};

const SYNOPSIS: &str = "Tamsin Roe, a mapmaker, finds a letter in the library. She shows it to Captain Brandt, who \
                        is later blamed for the theft.\n\nBrandt betrays Tamsin and flees to the harbour.";

fn read(name: &str, text: &str) -> Story {
    let story = Story::read(&[(name, text.as_bytes())], &Lore::default(), &ReadOptions::default());
    story.unwrap_or_else(|mistakes| panic!("{mistakes}"))
}

fn errors(name: &str, text: &str) -> Vec<Diagnostic> {
    let mistakes = Story::read(&[(name, text.as_bytes())], &Lore::default(), &ReadOptions::default()).unwrap_err();
    mistakes.iter().filter(|note| note.is_error).cloned().collect()
}

/// All that a player would meet, in a form that can be compared.
fn stored(name: &str, text: &str) -> serde_json::Value {
    serde_json::to_value(read(name, text)).unwrap()
}

fn plot(text: &str) -> Vec<String> {
    let lore = Lore::default();
    Prose::parse(text, &lore).unwrap().story(&lore).unwrap().plot_points().map(str::to_owned).collect()
}

#[test]
fn markdown_tables_and_wrapped_lines_give_the_very_story_that_plain_lines_do() {
    let plain = "Title: Rats\n1. Talk (ida, miller, village)\n   miller: Rats, rats, and more rats in the cellar.\n\
                 2. Kill (ida, rat, cellar)";
    let others = [
        (
            "a.story",
            "Title: Rats\n1. Talk (ida, miller, village)\n   miller: Rats, rats, and more\n     rats in the cellar.\n2. Kill (ida, rat, cellar)",
        ),
        (
            "a.md",
            "---\ntitle: Rats\nlayout: post\n---\n# Draft\n1. Talk (*ida*, [[miller]], village)\n   - **miller:** Rats, rats, <!-- mice? -->and ~~yet~~more rats in the\n     cellar.\n2. `Kill (ida, rat, cellar)`",
        ),
        (
            "a.csv",
            "Rats,,\n\nWho,Verb,Target,Place,Speaker,Line\nida,talk,miller,village,miller,\"Rats, rats,\nand more rats in the cellar.\"\nida,kill,rat,cellar",
        ),
        (
            "a.txt",
            "verb\tactor\tplace\ttarget\tdialogue\nTitle: Rats\ntalk\tida\tvillage\tmiller\tmiller: Rats, rats, and more rats in the cellar.\nkill\tida\tcellar\trat",
        ),
    ];
    for (name, text) in others {
        assert_eq!(stored(name, text), stored("a.story", plain), "{name}");
    }
}

#[test]
fn the_shipped_stories_read_the_same_as_markdown() {
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/stories")).unwrap() {
        let path = file.unwrap().path();
        if path.extension().is_some_and(|ending| ending == "story") {
            let text = std::fs::read_to_string(&path).unwrap();
            let fenced = format!("Notes on it.\n\n```story\n{text}```\n");
            assert_eq!(stored("a.md", &fenced), stored("a.story", &text), "{}", path.display());
        }
    }
}

#[test]
fn a_mistake_is_shown_on_the_line_that_the_writer_wrote() {
    let markdown =
        "---\ntitle: X\n---\n<!-- a\nb -->\n1. Ann kills the **troll** in the cave.\n\n2. Ann talks to the **troll**.";
    let table = "actor,verb,target,dialogue\n\nAnn,kill,troll,\"One\ntwo\"\n\n\nAnn,talk,troll,";
    for (name, text, died, line) in [("a.md", markdown, 6, 8), ("a.csv", table, 3, 7)] {
        let [error] = &errors(name, text)[..] else { panic!("{name}") };
        assert_eq!((error.line, error.message.as_str()), (line, &*format!("`troll` died on line {died}")));
        assert!(error.render().contains(text.lines().last().unwrap()), "{}", error.render());
    }
}

#[test]
fn a_slip_that_would_swallow_text_is_an_error() {
    let slips = [
        ("a.md", "1. Take (ann, key, cave)\n<!-- later\n2. Kill (ann, rat)", 2, "not closed"),
        ("a.csv", "actor,verb,target\nAnn,take,\"key\nAnn,kill,rat\n", 2, "not closed"),
        ("a.csv", "actor,verb,target\nAnn,take,key\nAnn,take,rope, lamp\n", 3, "4 cells"),
    ];
    for (name, text, line, words) in slips {
        let [error] = &errors(name, text)[..] else { panic!("{text}") };
        assert!(error.line == line && error.message.contains(words), "{error}");
    }
}

#[test]
fn a_line_that_could_be_a_plot_point_or_not_is_a_guess() {
    let doubtful = [
        ("a.story", "1. Talk (ann, king, castle)\n   king: Go now.\n     Ann takes the key.", 3),
        ("a.story", "1. Ann (who kills the king) takes the key in the castle.", 1),
        ("a.md", "1. Ann takes the key in the cave.\n## Ideas\n- Ann kills the king.", 3),
        ("a.csv", "actor,verb,target,place\nAnn,take,key,cave\n,kill,rat,cave", 3),
    ];
    for (name, text, line) in doubtful {
        let lines: Vec<usize> =
            read(name, text).warnings().iter().filter(|it| it.is_guess()).map(|it| it.line).collect();
        assert_eq!(lines, [line], "{text}");
    }
}

#[test]
fn an_aside_says_what_a_name_is_or_is_narrated() {
    let declared = "Type (ida, ranger), Type (grub, goblin)\nIda kills Grub in the cave.\n> Slowly";
    assert_eq!(
        stored("a.story", "Ida (a ranger) kills Grub(goblin) in the cave [slowly]."),
        stored("a.story", declared)
    );
}

#[test]
fn a_file_that_is_mostly_not_understood_gets_one_message_that_says_what_it_is() {
    let files = [
        ("milk\neggs\nflour\nbutter\nsoap\n", "a list of something"),
        (&"Es war einmal ein Müller, der war arm, aber er hatte eine schöne Tochter, und nun traf es sich, dass er mit dem König zu sprechen kam.\n".repeat(2), "not English"),
        (&"It was the sort of evening on which nothing is expected to happen, and for a long while, to be fair to it, nothing did.\n".repeat(2), "prose"),
        ("{\\rtf1\\ansi\n{\\fonttbl Arial;}\nAnn takes the key.\\par\n}", "rich text"),
        (&"2026-01-02 10:00:01 [warn] disk is slow\n".repeat(6000), "a log"),
    ];
    for (text, words) in files {
        let [error] = &errors("a.txt", text)[..] else { panic!("{words}: {:?}", &errors("a.txt", text)[..2]) };
        assert!(error.message.contains(words), "{error}");
    }
    // A story's own slips are each pointed out.
    assert_eq!(errors("a.txt", &"Take (ann, key\n".repeat(5)).len(), 5);
}

#[test]
fn the_command_tells_a_synopsis_from_a_story_and_from_a_script() {
    let desk = Desk::new("files-detect");
    let notes = format!("# Notes\n\n{SYNOPSIS}\n\n1. Ann takes the key in the cave.\n2. Ann kills the rat.");
    let files = [
        ("film.txt", SYNOPSIS, true),
        ("film.md", &format!("---\ntags: [film]\n---\n## Plot\n\n{}", SYNOPSIS.replace("Brandt", "**Brandt**")), true),
        ("notes.md", &notes, false),
        ("plain.txt", "Ann takes the key in the cave. Ann kills the rat.\nAnn returns to the village.", false),
        ("sheet.csv", "event\n\"Ann takes the key. The cave lies north of the village.\"", false),
    ];
    for (name, text, is_prose) in files {
        desk.write(name, text);
        let run = desk.run(&format!("check {name}"));
        assert_eq!((run.code, run.err.contains("reading this as prose")), (Some(0), is_prose), "{name}: {}", run.err);
    }
    desk.write("a.twee", ":: Start\nThe mill lies north of the village. The keep is near the lake.\n[[On]]");
    let run = desk.run("check a.twee");
    assert!(
        run.err.matches("error").count() == 1 && run.err.contains("Twine") && !run.err.contains("--prose"),
        "{}",
        run.err
    );
}

#[test]
fn a_synopsis_gives_its_deeds_and_lists_the_rest() {
    let lore = Lore::default();
    let prose = Prose::parse(SYNOPSIS, &lore).unwrap();
    let deeds = [
        "Tamsin Roe takes the letter.",
        "Tamsin Roe shows the letter to Captain Brandt.",
        "Captain Brandt betrays Tamsin Roe.",
        "Captain Brandt gets away to the harbour.",
    ];
    assert_eq!(plot(SYNOPSIS), deeds);
    let [warning] = prose.warnings().collect::<Vec<_>>()[..] else { panic!() };
    assert!(warning.line == 1 && warning.message.contains("`is later blamed for the theft`"), "{warning}");
    assert_eq!(prose.clone().with_hero("Brandt").story(&lore).unwrap().hero(), "captain-brandt");
    assert_eq!(prose.with_hero("Bo").story(&lore).unwrap().plot_points().next(), Some("Bo takes the letter."));
}

#[test]
fn what_is_denied_planned_said_or_impossible_is_not_played() {
    let others = [
        "Ann does not kill the king.",
        "Ann almost kills the king.",
        "Ann plans to kill the king and take the crown.",
        "Ann leaves without killing the king.",
        "Ann would kill the king if he found the key.",
        "Ann learns that the witch killed the king.",
        "Ann says the witch killed the king.",
        "\"Be warned. I killed the king. I took the crown,\" says Ann.",
        "Does Ann kill the king?",
        "The troll takes the crown.",
    ];
    for other in others {
        assert_eq!(plot(&format!("Ann kills the troll in the cave. {other}")), ["Ann slays the troll."], "{other}");
    }
}

#[test]
fn a_pronoun_that_fits_two_is_a_guess_and_two_towers_stay_two() {
    let lore = Lore::default();
    let guesses = |text: &str| {
        let story = Prose::parse(text, &lore).unwrap().story(&lore).unwrap();
        story.warnings().iter().filter(|it| it.is_guess()).map(|it| it.message.clone()).collect::<Vec<_>>()
    };
    assert_eq!(guesses("Tom meets Peter in the inn. He takes the key."), ["`he` is read as Tom, but could be Peter"]);
    assert!(guesses("Tom meets Mary in the inn. She takes the key.").is_empty());
    let towers = Prose::parse("The red tower lies near the lake. The blue tower lies in the hills.", &lore).unwrap();
    assert_eq!(towers.facilities().len(), 2);
}

#[test]
fn a_picture_warns_of_the_letters_that_its_font_lacks_until_they_are_given() {
    let desk = Desk::new("files-letters");
    desk.write("a.story", "1. Take (ann, key, 井戸)");
    let run = desk.run("generate a.story -o a.png --size 0");
    assert!(run.code == Some(0) && run.err.contains("font lacks 井 戸") && run.err.contains("--lore"), "{}", run.err);
    desk.write("letters.art", "format 1\nglyphs 井 戸\n  |## |#.\n  |.# |##\n");
    let run = desk.run("generate a.story -o b.png --size 0 --lore .");
    assert!(run.code == Some(0) && !run.err.contains("font lacks"), "{}", run.err);
    assert_ne!(desk.read("a.png"), desk.read("b.png"));
}
