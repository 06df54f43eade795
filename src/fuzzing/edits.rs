//! Translations, and what comes back from Tiled.

use super::{accepted, one_in, reopen, small_world};
use crate::base::language::Language;
use crate::generate::generate;
use crate::lore::Lore;
use crate::story::Story;
use crate::world::GameWorld;

const STORY: &str = "Talk (ida, elder, my-room)\n  elder: Hello.\nTake (ida, bell, my-room)";

fn story(lore: &Lore) -> Story {
    Story::parse(STORY, lore).expect("the story has no mistakes")
}

pub(super) fn po(bytes: &[u8]) {
    let Some(language) = accepted(Language::from_po("a.po", bytes)) else { return };
    for count in [0, 1, 2, 11, u32::MAX] {
        language.fill("You pay {gems}.", &[("gems", &language.count("{count} gem", "{count} gems", count))]);
    }
    for warning in language.warnings() {
        warning.render();
    }
    #[cfg(feature = "cli")]
    {
        let mut catalogue = crate::base::language::catalogue::Catalogue::default();
        catalogue.add("game", "{count} gem", Some("{count} gems"), "");
        let written = catalogue.write("title", Some(("a.po", bytes))).expect("what has been read once is read again");
        Language::from_po("a.po", written.text.as_bytes()).expect("what we write can be read");
    }
}

pub(super) fn drawing(bytes: &[u8]) {
    let Some(lore) = accepted(Lore::default().with_files([("a.tmj", bytes)])) else { return };
    if let Some(seed) = one_in(4, bytes) {
        reopen(generate(&story(&lore), &lore, &small_world(seed)));
    }
}

pub(super) fn tiled(bytes: &[u8]) {
    if let Some(world) = accepted(GameWorld::from_tiled(&[("a.tmj", bytes)], &Lore::default())) {
        reopen(Ok(world));
    }
}
