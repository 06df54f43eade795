//! Refuses overlays from which no dungeon could be built.

use super::Checker;
use super::room::Fit;
use crate::base::grid::Tile;
use crate::lore::grammar::Content;
use crate::lore::{FLOOR, Overlay, PIECE_SIDE, Purpose, ROCK, RoomPiece};

/// What fits on the glade at the end of a side path.
const ENTRANCE: [(u8, u8); 2] = [(3, 2), (5, 2)];

impl Checker<'_> {
    pub(super) fn overlay(&mut self, overlay: &Overlay) {
        let lore = self.lore;
        for it in [&overlay.ground, &overlay.way, &overlay.bridge] {
            self.ground(it, Some(false));
        }
        self.fitting(&overlay.wall, "a wall", Fit::Barrier);
        for hanging in &overlay.hangings {
            self.fitting(hanging, "a hanging", Fit::Overhead);
        }
        for litter in &overlay.litter {
            self.fitting(litter, "litter", Fit::Underfoot);
        }
        self.decorations(&overlay.niches);
        self.decorations(overlay.furniture.iter().chain(overlay.key.values().flat_map(|mark| &mark.of)));
        for ground in overlay.key.values().flat_map(|mark| &mark.ground) {
            self.ground(ground, None);
        }
        if self.known("decoration", &overlay.entrance, &lore.decorations).is_some_and(|it| !ENTRANCE.contains(&it.size))
        {
            self.refuse(
                format!("has `{}` for an entrance", overlay.entrance),
                "use a decoration of 3 x 2 or 5 x 2 tiles",
            );
        }
        if overlay.titles.is_empty() || overlay.furniture.is_empty() || overlay.fray > 2 {
            self.refuse("cannot be used", "give it a title, some furniture, and a fray of at most 2");
        }
        for npc in Content::ALL.iter().filter_map(|it| if let Content::Npc(npc) = it.0 { Some(npc) } else { None }) {
            let kinds = overlay.cast.get(&npc).map_or(&[][..], Vec::as_slice);
            for kind in kinds.iter() {
                self.known("kind", kind, &lore.kinds);
            }
            if kinds.is_empty() {
                self.refuse(format!("has no {npc:?} in its cast"), "name at least one kind for each of the seven");
            }
        }
        for purpose in Purpose::ALL {
            let pieces = overlay.pieces.get(&purpose).map_or(&[][..], Vec::as_slice);
            for (number, it) in (1..).zip(pieces) {
                self.piece(&format!("{purpose:?} piece {number}"), it, overlay);
            }
            if pieces.is_empty() {
                self.refuse(format!("has no {purpose:?} piece"), "draw at least one");
            }
        }
    }

    fn piece(&mut self, name: &str, piece: &RoomPiece, overlay: &Overlay) {
        let Tile { x: width, y: height } = piece.size();
        let mut letters = piece.plan.iter().flat_map(|row| row.chars());
        if [width, height].iter().any(|side| side % 2 == 0 || *side > PIECE_SIDE)
            || piece.plan.iter().any(|row| row.chars().count() as i32 != width)
        {
            self.refuse(format!("cannot use its {name}"), "draw a rectangle with sides of 1, 3, 5, 7 or 9 letters");
        } else if i32::from(piece.repeat.0) + i32::from(piece.repeat.1) > width.min(height) / 2 {
            self.refuse(
                format!("cannot grow its {name}"),
                "repeat only columns and rows that come before the middle one",
            );
        } else if let Some(letter) = letters.find(|it| ![ROCK, FLOOR].contains(it) && !overlay.key.contains_key(it)) {
            self.refuse(format!("has `{letter}` in its {name}"), "add that letter to its key");
        }
    }
}
