//! The files that we write ourselves.

use super::{accepted, one_in, reopen, small_world};
use crate::export::Editor;
use crate::generate::Mold;
use crate::lore::Lore;
use crate::world::GameWorld;
use crate::world::snapshot::Snapshot;
use std::sync::{Arc, LazyLock};

pub(super) fn mold(bytes: &[u8]) {
    let Some(mold) = accepted(Mold::from_bytes(bytes)) else { return };
    for place in mold.story().places() {
        mold.initial(place).count();
    }
    if let Some(seed) = one_in(4, bytes) {
        let settings = crate::generate::Settings { start_at: seed as usize / 4 % 4, ..small_world(seed) };
        reopen(mold.generate(&Lore::default(), &settings));
    }
}

/// JSON or a `.world` file. Whatever opens can be verified, drawn and exported.
pub(super) fn world(bytes: &[u8]) {
    let Some(world) = accepted(GameWorld::from_bytes(&resealed(bytes))) else { return };
    accepted(world.verify()).map(|walkthrough| walkthrough.to_string());
    world.broken_constraints().count();
    let lore = Lore::default();
    match one_in(8, bytes).map(|chance| chance % 16) {
        Some(0) => _ = world.picture(&lore),
        Some(1) => _ = accepted(Editor::TiledJson.export(&world, &lore, "world")),
        Some(2) => _ = accepted(Editor::Ldtk.export(&world, &lore, "world")),
        Some(3) => _ = GameWorld::from_bytes(&world.to_bytes()).expect("a world that opened opens again"),
        Some(number) => _ = accepted(world.verified_at(number as usize - 3)),
        None => {}
    }
}

/// A saved game, or its line of progress alone, which no mutation would reach through the compression.
pub(super) fn save(bytes: &[u8]) {
    static WORLDS: LazyLock<[Arc<GameWorld>; 2]> = LazyLock::new(|| {
        let line = Snapshot::from_bytes(include_bytes!("../../tests/samples/format-1.save")).expect("the sample opens");
        let space = GameWorld::from_bytes(include_bytes!("../../tests/samples/format-1-space.world"));
        [line.world, Arc::new(space.expect("the sample opens"))]
    });
    accepted(Snapshot::from_bytes(bytes));
    accepted(serde_json::from_slice::<Snapshot>(bytes));
    for world in &*WORLDS {
        let snapshot = accepted(Snapshot::read_for(bytes, world.clone()));
        if let Some(snapshot) = snapshot.filter(|_| one_in(256, bytes).is_some()) {
            Snapshot::from_bytes(&snapshot.to_bytes()).expect("a game that opened opens again");
        }
    }
}

/// A `.world` file with the length and the checksum in its header made to match.
fn resealed(bytes: &[u8]) -> Vec<u8> {
    let Some((header, payload)) = bytes.split_at_checked(20).filter(|_| bytes[0] == 0x89) else { return bytes.into() };
    let mut crc = flate2::Crc::new();
    crc.update(payload);
    [&header[..12], &(payload.len() as u32).to_le_bytes(), &crc.sum().to_le_bytes(), payload].concat()
}

/// The bytes are tried as a link, and as the JSON within one.
pub(super) fn link(bytes: &[u8]) {
    use crate::site::link::{Link, pack};
    for text in [String::from_utf8_lossy(bytes).into_owned(), pack(bytes)] {
        let Some(link) = accepted(Link::read(&text)) else { continue };
        if let Some(written) = accepted(link.write()) {
            assert_eq!(Link::read(&written), Ok(link));
        }
    }
}
