//! How the `rooms` layout builds and furnishes a room.

use super::{Environment, Lore, PLAIN_MOTIF};
use crate::base::chance::Chance;
use rand::seq::IndexedRandom;
use serde::Deserialize;
use std::sync::LazyLock;

/// The ground around the walls of whatever is indoors.
pub(crate) const VOID: &str = "void";
/// The decoration on each end of a flight of stairs, and the one over it.
pub(crate) const STAIRS: &str = "stairs";
pub(crate) const STAIR_HEAD: &str = "stair-head";
/// The one over stairs that lead up.
pub(crate) const STAIR_HEAD_UP: &str = "stair-head-up";
/// The motif of an indoor room that only leads to others.
pub(crate) const PASSAGE_MOTIF: &str = "corridor";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub(crate) enum Outline {
    /// Straight walls, and furniture in rows.
    #[default]
    Built,
    /// A ragged edge, around whatever the environment strews.
    Wild,
}

/// `docs/reference/rooms.md` has every field.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct RoomStyle {
    pub outline: Outline,
    /// What takes the place of the environment within the walls.
    pub indoors: Option<Environment>,
    /// What the room is ringed with. If there is nothing, its environment's wall.
    pub walls: Vec<String>,
    /// A solid ground that rings it instead.
    pub moat: Option<String>,
    /// Whether the ring is two tiles thick.
    pub thick: bool,
    /// On the outer corners of a thick wall.
    pub tower: Option<String>,
    /// Over each doorway that runs north and south.
    pub arch: Option<String>,
    /// On both sides of each doorway.
    pub doorpost: Option<String>,
    /// The ground along the foot of the walls.
    pub border: Option<String>,
    /// In a building, the ground of a floor that is kept clear for a fight. In a cavern, it lies in patches.
    pub inlay: Option<String>,
    /// Behind the venue, in place of the landmark of the place's kind.
    pub landmark: Option<String>,
    /// In the middle of a courtyard.
    pub centrepiece: Option<String>,
    /// On the face of the north wall, in turn.
    pub hangings: Vec<String>,
    /// Along the north wall, and along the others.
    pub back: Vec<String>,
    pub sides: Vec<String>,
    /// The patterns on its open floor, in turn.
    pub beds: Vec<Bed>,
    /// The styles of the anterooms and side rooms next to it. If there are none, its own.
    pub annexes: Vec<String>,
}

/// A pattern on the floor between a room's paths and its walls.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Bed {
    pub ground: Option<String>,
    pub of: Vec<String>,
    /// The tiles left empty between two columns of decorations, and between two rows.
    pub gap: (u8, u8),
}

/// The names of a room's environment, style and motif. The lore need not have a style of that name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RoomLook {
    pub environment: String,
    pub style: String,
    pub motif: String,
}

impl Lore {
    /// How a place looks as a room, or `None` if its kind has no environment.
    pub(crate) fn room_look(&self, kind: &str, motif: &str) -> Option<RoomLook> {
        let environment = self.inherited(kind, |kind| kind.environment.as_deref())?;
        let is_open_air = |style: &&str| self.rooms.get(*style).is_some_and(|style| style.indoors.is_none());
        // The inside of a cave is for a map of its own. Among rooms, a cave is one within rock.
        let is_cavern = |style: &&str| self.rooms.get(*style).is_some_and(|it| it.indoors.is_some() && !it.is_built());
        let stated = self.of_motif(motif, |motif| motif.style.as_deref()).filter(|style| !is_cavern(style));
        let by_kind = self.style_of_kind(kind).filter(|style| motif == PLAIN_MOTIF || is_open_air(style));
        let style = stated.or(by_kind).unwrap_or(environment);
        Some(RoomLook { environment: environment.to_owned(), style: style.to_owned(), motif: motif.to_owned() })
    }

    /// A kind that names its own environment does not take the style of a parent that has another.
    pub(super) fn style_of_kind<'a>(&'a self, kind: &'a str) -> Option<&'a str> {
        let environment = |kind| self.inherited(kind, |kind| kind.environment.as_deref());
        let mut alike = self.lineage(kind).take_while(|&ancestor| environment(ancestor) == environment(kind));
        alike.find(|&kind| self.rooms.contains_key(kind)).or(environment(kind))
    }

    pub(crate) fn room_style(&self, look: &RoomLook) -> &RoomStyle {
        static PLAIN: LazyLock<RoomStyle> =
            LazyLock::new(|| RoomStyle { outline: Outline::Wild, ..RoomStyle::default() });
        self.rooms.get(&look.style).unwrap_or(&PLAIN)
    }

    /// The look of a room that belongs to another. A style with an environment's name brings that along.
    pub(crate) fn annex(&self, host: &RoomLook, chance: &mut Chance) -> RoomLook {
        let style = self.room_style(host).annexes.choose(chance).unwrap_or(&host.style);
        let environment = if self.environments.contains_key(style) { style } else { &host.environment };
        let is_indoors = self.rooms.get(style).is_some_and(|style| style.indoors.is_some());
        let plain = if is_indoors { PASSAGE_MOTIF } else { PLAIN_MOTIF };
        let motif = if self.motifs.contains_key(style) { style } else { plain };
        RoomLook { environment: environment.clone(), style: style.clone(), motif: motif.to_owned() }
    }

    /// The motif of an indoor place's floor beyond its venue: that of its first annex that is indoors.
    pub(crate) fn wing_motif(&self, look: &RoomLook) -> &str {
        let mut annexes = self.room_style(look).annexes.iter().map(String::as_str);
        annexes.find(|annex| self.indoor_style(annex).is_some()).unwrap_or(PASSAGE_MOTIF)
    }
}
