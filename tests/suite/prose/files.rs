//! Prose as people save it, and too much of it.

use super::{SALTMERE, found, read};
use bevy_storyworld::{Lore, Prose};

#[test]
fn encoding_and_typography_change_nothing() {
    let curly = SALTMERE.replace('\'', "’");
    let windows = curly.chars().map(|letter| if letter == '’' { 0x92 } else { letter as u8 }).collect();
    let utf16 = format!("\u{feff}{curly}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{feff}{}", SALTMERE.replace('\n', "\r\n")),
        SALTMERE.replace(' ', "\u{a0}"),
        SALTMERE.replace(". ", ".  ").replace('\n', "  \n\t"),
        format!("# {}", SALTMERE.replace("Heron Keep", "**Heron Keep**").replace("Grey Mine", "_Grey Mine_")),
        SALTMERE.replace("\n\n", "\n").replace("mountains", "moun-\ntains"),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([windows, utf16]) {
        let prose = Prose::read(&[("tale.txt", &bytes)], &Lore::default()).unwrap();
        assert_eq!(found(&prose), found(&read(SALTMERE)), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn lines_may_be_wrapped_at_any_width() {
    let (_, body) = SALTMERE.split_once("\n\n").unwrap();
    for width in 20..100 {
        let mut text = String::new();
        let mut column = 0;
        for word in body.split_whitespace() {
            let is_full = column + word.len() > width;
            column = if is_full { 0 } else { column } + word.len() + 1;
            text += &format!("{}{word}", if is_full { '\n' } else { ' ' });
        }
        assert_eq!(found(&read(&text)), found(&read(SALTMERE)), "{text}");
    }
}

#[test]
fn a_list_needs_no_full_stops() {
    for marks in [["", ""], ["- ", "- "], ["1. ", "2) "]] {
        let text = format!("{}Karn is north of Ys\n{}Gull Point is near the sea\n", marks[0], marks[1]);
        assert_eq!(found(&read(&text)), ["ToTheNorthOfSome(karn, ys)", "CloseToOCEAN(gull point)"], "{text}");
    }
}

#[test]
fn too_much_or_nothing_is_refused_by_name() {
    let refusal = |text: &[u8]| Prose::read(&[("big.txt", text)], &Lore::default()).unwrap_err().to_string();
    assert!(refusal(&b"It rains. ".repeat(110_000)).contains("big.txt: the prose is longer than 1 MB"));
    let towns: String = (0..501).map(|number| format!("Fort {number} lies in the hills. ")).collect();
    assert!(refusal(towns.as_bytes()).contains("more than 500 places"));
    let pairs = (0..101).flat_map(|one| (0..one).map(move |other| format!("Fort {one} is near Fort {other}. ")));
    assert!(refusal(pairs.collect::<String>().as_bytes()).contains("more than 5000 constraints"));
    assert!(refusal(b"\x89PNG\0\0\0\rIHDR and more than that").contains("not a text file"));
    assert!(refusal(b" \n").contains("no sentences"));

    let endless = read(&"Karn lies north of Ys and ".repeat(5000));
    assert!(endless.warnings().next().unwrap().message.contains("more than 200 words"));
    assert!(endless.story_text().unwrap_err().to_string().contains("no places were found"));
}
