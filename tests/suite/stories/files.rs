//! Encodings, limits, and the stories that the repository holds.

use super::{errors, initial, read, small_world, stored};
use bevy_storyworld::{Lore, Story};

#[test]
fn encodings_and_line_ends_make_no_difference() {
    let text = "Title: Café\n1. Take (zoë, key, cave)\n  zoë: Voilà.\n";
    let utf16 =
        |bytes: fn(u16) -> [u8; 2], mark: &str| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 8] = [
        text.replace("Take", "\u{1b}[1;32mTake\u{1b}[0m").into(),
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").replace(' ', "\u{a0}").into(),
        text.replace('ë', "e\u{308}").into(),
        text.chars().map(|letter| letter as u8).collect(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, ""),
    ];
    for bytes in files {
        assert_eq!(
            stored(&Story::read(&[("a", &bytes)], &Lore::default(), &Default::default()).unwrap()),
            stored(&read(text))
        );
    }
}

#[test]
fn a_story_may_come_in_several_files() {
    let files: [(&str, &[u8]); 2] = [("plot", b"1. Talk (ann, bob, inn)"), ("facts", b"Hero (bob), Type (bob) ...")];
    let mistakes = Story::read(&files, &Lore::default(), &Default::default()).unwrap_err();
    let error = mistakes.iter().find(|note| note.is_error).unwrap();
    assert_eq!((error.file.as_str(), error.line), ("facts", 1));
}

#[test]
fn a_binary_file_is_refused() {
    let mistakes =
        Story::read(&[("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")], &Lore::default(), &Default::default()).unwrap_err();
    assert!(mistakes.to_string().contains("not a text file"));
}

#[test]
fn each_limit_is_named() {
    let numbered = |count: usize, line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    for (text, words) in [
        ("Rest (ann)\n".repeat(5001), "5000 plot points"),
        (numbered(501, |number| format!("Go (ann, cave{number})\n")), "500 places"),
        ("> So.\n".repeat(50_001), "50000 lines"),
        ("Ann take key ".repeat(80_000), "too long"),
        (format!("Rest (ann)\n> {}", "a".repeat(1 << 20)), "2000 letters"),
        (format!("Rest ({})", "a".repeat(81)), "80 letters"),
        (format!("Rest ({}a)", "a, ".repeat(12)), "12 arguments"),
        ("(".repeat(1 << 20), "not closed"),
        (" ".repeat(9 << 20), "8 MB"),
    ] {
        assert!(errors(&text)[0].message.contains(words), "{words}");
    }
}

#[test]
fn the_longest_story_and_endless_choices_read() {
    assert_eq!(read(&"Ann talks with Bob in the inn.\n".repeat(5000)).plot_points().len(), 5000);
    let answers: String = (0..1000).map(|depth| format!("{}? Why?\n", " ".repeat(depth))).collect();
    let world = small_world(&read(&format!("Talk (ann, bob, inn)\n{answers}")), &Lore::default()).unwrap();
    bevy_storyworld::GameWorld::from_bytes(world.to_json().as_bytes()).unwrap();
}

#[test]
fn a_story_of_format_1_still_reads() {
    let story = read(include_str!("../../samples/format-1.story"));
    assert_eq!((story.title(), story.hero(), story.warnings()), ("The Salt Road", "mab", &[][..]));
    assert_eq!(story.plot_points().last(), Some("Mab slays Old Brine."));
    assert_eq!(story.plot_points().len(), 4);
    assert!(initial(&story).contains(&"Sealed grotto".to_owned()));
}

#[test]
fn the_shipped_stories_read_without_warnings() {
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/stories")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().unwrap() == "story" {
            assert_eq!(read(&std::fs::read_to_string(path).unwrap()).warnings(), []);
        }
    }
}

#[test]
fn every_story_in_the_manual_gives_a_world() {
    let pages = crate::manual::pages();
    let blocks: Vec<&str> = pages.iter().flat_map(|page| page.text.split("```story").skip(1)).collect();
    assert!(blocks.len() >= 20);
    for block in blocks {
        small_world(&read(block.split("```").next().unwrap()), &Lore::default()).unwrap();
    }
}
