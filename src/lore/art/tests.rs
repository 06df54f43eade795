use super::tileset::GROUND_LAYERS;
use super::*;
use crate::lore::{Class, Form, Lore};
use std::collections::BTreeSet;

const PIECES: [(&str, u32); 41] = [
    ("chair", 4),
    ("dining-chair", 4),
    ("armchair", 4),
    ("gate", 2),
    ("gate-side", 2),
    ("portcullis", 2),
    ("portcullis-side", 2),
    ("lever", 2),
    ("puzzle-lamp", 2),
    ("block", 2),
    ("plate", 1),
    ("door", 2),
    ("door-side", 2),
    ("door-lock", 2),
    ("door-lock-side", 2),
    ("post", 1),
    ("reset-stone", 1),
    ("treasure-chest", 2),
    ("shrine", 2),
    ("bars", 1),
    ("hiding-bush", 1),
    ("wedding-arch", 1),
    ("carpet", 1),
    ("flower-stand", 2),
    ("slash", 3),
    ("spark", 3),
    ("puff", 4),
    ("sparkle", 4),
    ("leaf-burst", 4),
    ("bolt", 2),
    ("heart-drop", 1),
    ("gem-drop", 4),
    ("heart", 3),
    ("pointer", 1),
    ("marker", 1),
    ("emote-talk", 1),
    ("emote-love", 1),
    ("emote-alert", 1),
    ("emote-question", 1),
    ("emote-sleep", 1),
    ("emote-coin", 1),
];

fn distinct(images: impl IntoIterator<Item = Pixmap>) -> usize {
    images.into_iter().map(|image| image.rgba).collect::<BTreeSet<_>>().len()
}

fn kinds(lore: &Lore, class: Class) -> impl Iterator<Item = Vec<&str>> {
    let wanted = lore.kinds.keys().filter(move |kind| lore.inherited(kind, |kind| kind.class) == Some(class));
    wanted.map(|kind| lore.lineage(kind).collect())
}

fn with(source: &str) -> Result<Art, Vec<Diagnostic>> {
    let mut art = Lore::default().art.clone();
    art.add_source("mine.art", source).map(|()| art)
}

#[test]
fn every_decoration_has_art_that_fits_its_footprint() {
    let lore = Lore::default();
    for (name, decoration) in &lore.decorations {
        assert!(lore.art.has_sprite(name), "{name} has no sprite");
        let sheet = lore.art.sprite(name);
        let width = u32::from(decoration.size.0) * TILE;
        let depth = u32::from(decoration.size.1) * TILE;
        assert!(sheet.frame_width <= width * 2 + 8, "{name} is far wider than its footprint");
        match decoration.form {
            Form::Wall => assert_eq!((sheet.frames, sheet.frame_width), (16, TILE), "{name}"),
            Form::Solid => {
                assert!(sheet.frame_width >= width - 2, "{name} is narrower than what it blocks");
                assert!(sheet.image.height - sheet.foot >= depth - 4, "{name} is shallower than what it blocks");
            }
            Form::Loose => assert!(sheet.frame_width <= TILE && sheet.image.height <= TILE, "{name} is not small"),
            Form::Flat | Form::Soft | Form::Hung => {}
        }
        assert!((0..sheet.frames).all(|frame| sheet.frame(frame).rgba.iter().any(|&byte| byte > 0)), "{name} is blank");
    }
}

#[test]
fn every_kind_of_thing_can_be_drawn_in_a_room() {
    let lore = Lore::default();
    assert!(kinds(&lore, Class::Thing).count() >= 150);
    for lineage in kinds(&lore, Class::Thing) {
        let (sprite, _) = lore.scenery(lineage[0]);
        assert!(lore.art.has_sprite(&sprite), "{lineage:?}");
        assert!(sprite != "icon-thing" || lineage.len() == 1, "{lineage:?} has no look of its own");
    }
}

#[test]
fn every_piece_has_its_states() {
    let lore = Lore::default();
    for (name, frames) in PIECES {
        assert!(lore.art.has_sprite(name), "{name} has no sprite");
        let sheet = lore.art.sprite(name);
        assert_eq!(distinct((0..sheet.frames).map(|frame| sheet.frame(frame))), frames as usize, "{name}");
    }
}

#[test]
fn things_have_many_icons_and_fall_back_through_the_taxonomy() {
    let lore = Lore::default();
    let art = &lore.art;
    assert!(distinct(kinds(&lore, Class::Thing).map(|lineage| art.icon(&lineage, "").image)) >= 90);
    assert_eq!(art.icon(&["rocking-chair", "chair", "thing"], ""), art.icon(&["chair"], ""));
    assert_ne!(art.icon(&["chair", "thing"], ""), art.icon(&["thing"], ""));
    assert_eq!(art.icon(&["sword"], "").image.width, TILE);
}

#[test]
fn a_colour_in_a_name_recolours() {
    let art = &Lore::default().art;
    let horses = ["horse", "horse_white", "Black horse"].map(|name| art.icon(&["horse"], name).image);
    assert_eq!(distinct(horses), 3);
    assert_eq!(art.icon(&["horse"], "tired horse"), art.icon(&["horse"], "horse"));
}

#[test]
fn every_kind_of_character_has_a_figure_with_every_pose() {
    let lore = Lore::default();
    for lineage in kinds(&lore, Class::Character) {
        assert!(lineage.iter().any(|&kind| lore.art.figures.contains_key(kind)), "{lineage:?}");
        let sheet = lore.art.figure(&lineage, "anybody", false);
        assert_eq!(sheet.frames, figure_frame(Facing::Down, Pose::Fallen) + 1, "{lineage:?}");
        let poses = [Pose::Stand, Pose::Walk(0), Pose::Fallen];
        assert_eq!(distinct(poses.map(|pose| sheet.frame(figure_frame(Facing::Right, pose)))), 3, "{lineage:?}");
    }
}

#[test]
fn a_person_looks_different_in_every_frame() {
    let sheet = Lore::default().art.figure(&["hero"], "ada", false);
    assert_eq!(distinct((0..sheet.frames).map(|frame| sheet.frame(frame))), sheet.frames as usize);
}

#[test]
fn names_and_evil_change_a_figure() {
    let art = &Lore::default().art;
    let person = |name: &str, evil| art.figure(&["person"], name, evil).frame(0);
    assert_eq!(distinct((0..30).map(|number| person(&format!("guest {number}"), false))), 30);
    assert_eq!(person("ada", false), person("ada", false));
    let brightness = |image: Pixmap| image.rgba.iter().map(|&byte| u32::from(byte)).sum::<u32>();
    let crowd = |evil| (0..10).map(|number| brightness(person(&number.to_string(), evil))).sum::<u32>();
    assert!(crowd(true) < crowd(false));
}

#[test]
fn any_four_grounds_cover_their_cell() {
    let art = &Lore::default().art;
    let names: Vec<_> = art.grounds.keys().cloned().collect();
    let tileset = art.tileset(&names);
    let count = tileset.image.width * tileset.image.height / (TILE * TILE);
    assert!(count <= 2048, "{count} tiles do not fit in a texture array");
    for trial in 0..2000 {
        let corners = [0, 1, 2, 3].map(|corner| (shape::noise(1, trial, corner) % names.len() as u64) as u8);
        let stack: Vec<_> = tileset.stack(corners, trial - 1000, trial / 2).collect();
        assert!(stack.len() >= BTreeSet::from(corners).len() && stack.len() <= GROUND_LAYERS);
        assert!(stack.iter().all(|tile| tile.index + tile.frames <= count));
        assert!(tileset.tile(stack[0].index).rgba.chunks(4).all(|pixel| pixel[3] == u8::MAX));
    }
}

#[test]
fn a_ground_shows_at_its_own_corner_and_shores_move() {
    let art = &Lore::default().art;
    let tileset = art.tileset(&["sea".into(), "snow".into()]);
    for corner in 0..4 {
        let corners = [0, 1, 2, 3].map(|other| u8::from(other == corner));
        let stack: Vec<_> = tileset.stack(corners, 0, 0).collect();
        assert_eq!(stack.iter().map(|tile| tile.frames > 1).collect::<Vec<_>>(), [true, true, false]);
        let snow = tileset.tile(stack[2].index);
        let opaque = [0, 1, 2, 3].map(|at| u8::from(snow.get(at % 2 * 15, at / 2 * 15)[3] == u8::MAX));
        assert_eq!(opaque, corners);
    }
}

#[test]
fn the_font_has_ascii_and_folds_accents() {
    let font = Lore::default().art.font();
    let cells: BTreeSet<_> = (' '..='~').map(|letter| font.glyph(letter).map(|glyph| (glyph.x, glyph.y))).collect();
    assert!(cells.len() == 95 && !cells.contains(&None));
    assert!("“”‘’–—…éßø".chars().all(|letter| font.glyph(letter).is_some()));
    assert_ne!(font.glyph('Ž'), font.glyph('Z'));
    assert_eq!(font.glyph('ệ'), font.glyph('e'));
    assert_eq!(font.glyph('龍'), None);
}

#[test]
fn a_later_source_replaces_a_part_wherever_it_is_used() {
    let art = with("format 1\nsprite part-door 12x16\n  rect o 0 0 12 16\n").unwrap();
    assert_ne!(art.sprite("cottage"), Lore::default().art.sprite("cottage"));
    assert_eq!(art.sprite("oak"), Lore::default().art.sprite("oak"));
}

#[test]
fn the_examples_in_the_manual_are_good_art() {
    let blocks: Vec<_> = include_str!("../../../docs/reference/art.md").split("```art\n").skip(1).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        let source = block.split("```").next().unwrap().trim_start_matches("format 1\n");
        with(&format!("format 1\n{source}")).unwrap();
    }
}

#[test]
fn a_mistake_is_refused_with_its_line_and_a_fix() {
    let laughs: String =
        (1..9).map(|n| format!("sprite s{n} 64x64\n{}", format!(" stamp s{} 0 0\n", n - 1).repeat(9))).collect();
    let cases = [
        ("sprite a 4x4", 1, "format 1"),
        ("format 2", 1, "update"),
        ("format 1\nspirte a 4x4", 2, "`sprite`"),
        ("format 1\nsprite a 4x999", 2, "1 to 256"),
        ("format 1\nsprite a", 2, "16x16"),
        ("format 1\nsprite a\n  |oo\n  |oé", 4, "`colours`"),
        ("format 1\nsprite a\n  |oo |oo", 3, "`frames`"),
        ("format 1\nsprite a 4x4\n  stamp oka 0 0", 3, "`oak`"),
        ("format 1\nsprite a 4x4\n  rect o 0 0 4", 3, "WIDTH HEIGHT"),
        ("format 1\nsprite a 4x4\n  swap red>bleu", 3, "`blue`"),
        ("format 1\n\nsprite a 4x4\n  stamp a 0 0", 3, "simpler"),
        ("format 1\nsprite part-door 4x4\n  stamp cottage 0 0", 2, "simpler"),
        (&format!("format 1\nsprite s0 64x64\n{laughs}"), 33, "fewer"),
        ("format 1\ncolours ab 112233", 2, "each letter"),
        ("format 1\nground mud 5 bank wavy bank 111111 222222 333333 444444 555555", 2, "tufted"),
        ("format 1\nfigure elf like persn", 2, "`person`"),
        ("format 1\nglyphs ab\n  |#", 3, "2 cells"),
    ];
    for (source, line, fix) in cases {
        let mistake = &with(source).err().unwrap_or_else(|| panic!("accepted: {source}"))[0];
        assert!(mistake.line == line && mistake.fix.contains(fix), "{source}\n{}", mistake.render());
    }
}

#[test]
fn damaged_art_is_refused_or_drawn_but_never_panics() {
    let source = "format 1\ncolours @ 123456\nramp @o mine\nsprite a 16x16 frames 3\n on 0 1\n at 2 2\n |oo |@.\n \
        poly oak 0,0 9,1 4,9 rocky edge\n line -1 0,0 3,3\n heap part-sprig 0 0 16 16 red>mine\n \
        scatter oak 0 0 8 8 3 tiled\n oval o 1/2 1 5 5 ball\n stamp rock 1 1 frame 2\n outline\n shadow 9\n\
        ground a 5 a worn foam 111111 222222 333333 444444 555555\nfigure a like hero\n wear hat a -\n dye red mine\n\
        glyphs a\n |#.#";
    let words: Vec<_> = source.split(' ').collect();
    let mut accepted = 0;
    for at in 0..words.len() {
        for wrong in ["", "0", "-256", "256", "é", "/", "|", "a", "99999999999", "0,0"] {
            let Ok(art) = with(&[&words[..at], &[wrong], &words[at + 1..]].concat().join(" ")) else { continue };
            accepted += 1;
            let _ = (art.sprite("a"), art.sprite_colour("a"));
            if words[at..].iter().all(|word| !word.contains("ground")) {
                let _ = (art.figure(&["a"], "a", true), art.font());
            }
        }
    }
    assert!(accepted > 50, "only {accepted} variations got as far as drawing");
}
