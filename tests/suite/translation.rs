//! Stories and the game in other languages.

use crate::cli::Desk;
use bevy_storyworld::Language;

const STORY: &str =
    "Talk (ida, elder, village)\n  elder: Good day. Mind the troll.\nKill (ida, troll, cave)\n  ida: Take that!";

fn text(desk: &Desk, name: &str) -> String {
    String::from_utf8(desk.read(name)).unwrap()
}

/// Each Latin letter becomes a Cyrillic one, but for those of blanks, keys and escapes.
fn pseudo(text: &str) -> String {
    let (mut is_blank, mut last) = (false, ' ');
    let letter = |own: char| {
        is_blank = "{<".contains(own) || (is_blank && !"}>".contains(own));
        let stays = std::mem::replace(&mut last, own) == '\\' || is_blank || !own.is_ascii_alphabetic();
        if stays { own } else { char::from_u32(0x430 + u32::from(own) % 32).unwrap() }
    };
    text.chars().map(letter).collect()
}

pub fn pseudo_translation(file: &str) -> String {
    let mut original = String::new();
    let translate = |line: &str| {
        if let Some(text) = line.strip_prefix("msgid ") {
            original = pseudo(text);
        }
        let is_empty = line.starts_with("msgstr") && line.ends_with("\"\"");
        if is_empty { format!("{}{original}\n", line.trim_end_matches('"')) } else { format!("{line}\n") }
    };
    file.lines().map(translate).collect()
}

#[test]
fn a_speech_is_one_entry_with_its_speaker_and_its_scene() {
    let desk = Desk::new("strings");
    desk.write("a.story", STORY);
    desk.ok("strings a.story -o a.po");
    let file = text(&desk, "a.po");
    let entry = file.split("\n\n").find(|entry| entry.contains("msgid \"Good day. Mind the troll.\"")).unwrap();
    assert!(entry.contains("#. Ida talks with the elder.") && entry.contains("msgctxt \"elder, in talk"), "{entry}");
    assert!(
        ["Ida slays the troll.", "Journal", "the troll"].iter().all(|it| file.contains(&format!("msgid \"{it}\"")))
    );
}

#[test]
fn writing_the_file_again_loses_no_translation() {
    let desk = Desk::new("strings-again");
    desk.write("a.story", STORY);
    desk.ok("strings a.story -o a.po");
    let translated = pseudo_translation(&text(&desk, "a.po"));
    desk.write("a.po", &translated);
    desk.write("a.story", &format!("Rest (ida, beach)\n{}", STORY.replace("Take that!", "Begone!")));
    desk.ok("strings a.story -o a.po");
    let file = text(&desk, "a.po");
    assert!(file.contains(&format!("\nmsgstr \"{}\"", pseudo("Good day. Mind the troll."))));
    assert!(
        file.contains("\"Begone!\"\nmsgstr \"\"") && file.contains(&format!("#~ msgstr \"{}\"", pseudo("Take that!")))
    );
    desk.write("a.story", STORY);
    desk.ok("strings a.story -o a.po");
    assert!(text(&desk, "a.po").starts_with(translated.trim_end()));

    desk.write("a.po", "msgid \"Journal\nmsgstr \"\"");
    let run = desk.run("strings a.story -o a.po");
    assert!(run.code == Some(1) && run.err.contains("a.po:1") && text(&desk, "a.po").len() < 30, "{}", run.err);
}

#[test]
fn the_sample_has_three_plurals_and_what_is_fuzzy_obsolete_or_missing_falls_back() {
    let russian = Language::from_po("ru.po", include_bytes!("../samples/format-1.po")).unwrap();
    let gems = |count| russian.count("{count} gem", "{count} gems", count);
    assert_eq!([1, 3, 11, 21].map(gems), ["1 камень", "3 камня", "11 камней", "21 камень"]);
    assert_eq!(russian.fill("You pay {gems}.", &[("gems", "{gems}!")]), "Цена: {gems}!.");
    assert_eq!(["Journal", "Map", "Quit"].map(|it| russian.get(it)), ["Journal", "Map", "Quit"]);
    let slip = Language::from_po("a.po", b"msgid \"at {place}\"\nmsgstr \"in {Ort}\"").unwrap();
    assert!(slip.warnings()[0].message.contains("{Ort}"));
}

#[test]
fn the_translation_that_ships_is_whole() {
    let desk = Desk::new("strings-shipped");
    let shipped = include_str!("../../assets/stories/cheese.de.po");
    desk.write("de.po", shipped);
    desk.ok("strings cheese -o de.po");
    assert!(text(&desk, "de.po") == shipped, "run `storyworld strings cheese` on it, and translate what is new");
    assert_eq!(shipped.matches("msgstr \"\"\n\n").count(), 0);
}

#[test]
fn a_picture_has_latin_greek_and_cyrillic_names_and_those_of_a_translation() {
    let desk = Desk::new("strings-picture");
    desk.write("a.story", "Rest (ida, Ёлкино)\nRest (ida, Ψηλορείτης)\nRest (ida, Łódź-Ærø)\nRest (ida, beach)");
    desk.ok("strings a.story -o a.po");
    desk.write("a.po", &pseudo_translation(&text(&desk, "a.po")));
    let run = desk.run("generate a.story --size 0 -o a.png");
    assert!(run.code == Some(0) && !run.err.contains("lacks"), "{}", run.err);
    desk.ok("generate a.story --size 0 --language a.po -o b.png");
    assert!(desk.read("a.png") != desk.read("b.png"));
}

#[cfg(feature = "ui")]
#[test]
fn with_a_pseudo_translation_no_line_of_a_transcript_is_left_in_english() {
    for (story, options) in [("lantern", "--quests"), ("vault", ""), ("fair", "")] {
        let desk = Desk::new("strings-transcript");
        desk.ok(&format!("strings {story} -o a.po"));
        desk.write("a.po", &pseudo_translation(&text(&desk, "a.po")));
        desk.ok(&format!(
            "play {story} --headless --size 0 --combat 0 --language a.po --transcript said.txt {options}"
        ));
        let said = text(&desk, "said.txt");
        let english: Vec<&str> =
            said.lines().filter(|line| line.contains(|it: char| it.is_ascii_lowercase())).collect();
        assert!(said.lines().count() > 5 && english.is_empty(), "{story}: {english:#?}");
    }
}

#[test]
fn each_text_that_the_code_translates_is_in_the_list_of_phrases_and_each_of_those_in_the_code() {
    let mut code = String::new();
    let mut paths = vec![std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("src")];
    while let Some(path) = paths.pop() {
        match path.read_dir() {
            Ok(entries) => paths.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => code += &std::fs::read_to_string(path).unwrap().replace("\\\"", "'"),
        }
    }
    let list = include_str!("../../assets/phrases.txt").replace('"', "'");
    let lines = list.lines().filter(|line| !line.is_empty() && !line.starts_with(['#', '/']));
    let phrases: Vec<&str> = lines.flat_map(|line| line.split(" | ")).collect();
    // Hints stand side by side in one string.
    let is_written = |phrase: &str| ["\"", "   "].iter().any(|before| code.contains(&format!("{before}{phrase}")));
    let unused: Vec<_> = phrases.iter().filter(|phrase| !is_written(phrase)).collect();
    let calls = code
        .split(" tr!(")
        .chain(code.split("(tr!("))
        .filter_map(|call| call.split_once(',')?.1.trim_start().strip_prefix('"'));
    let unlisted: Vec<_> =
        calls.filter_map(|call| call.split('"').next()).filter(|text| !phrases.contains(text)).collect();
    assert!(unused.is_empty() && unlisted.is_empty(), "unused: {unused:#?}\nunlisted: {unlisted:#?}");
}
