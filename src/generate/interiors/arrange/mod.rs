//! The room generators: from a grounded motif to furniture on a floor.

mod anneal;
mod brief;
mod construct;
mod cost;
mod finish;
mod inventory;
mod item;
mod layout;
mod looks;
mod order;
mod ornaments;
mod relation;
mod room;
#[cfg(feature = "study")]
pub(crate) mod study;
#[cfg(test)]
mod tests;
mod wishes;

pub(crate) use brief::*;
#[cfg(feature = "cli")]
pub(crate) use relation::{fixed_front, miss};
pub(crate) use room::Room;

use crate::base::chance::Chance;
use crate::lore::Lore;
use crate::world::{Furnishing, RoomGenerator};
use layout::RoomLayout;

/// How often the demands are tried among the other furniture, and how often in all.
const EASY_TRIES: usize = 2;
const TRIES: usize = 6;

pub(crate) fn arrange(
    plot: &Plot,
    brief: &Brief,
    furnishing: Furnishing,
    lore: &Lore,
    chance: &mut Chance,
) -> Result<Arrangement, TooSmall> {
    let room = Room::new(plot);
    Ok(lay_out(&room, brief, furnishing, lore, chance)?.finish(brief.demands.len()))
}

fn lay_out<'a>(
    room: &'a Room,
    brief: &'a Brief,
    furnishing: Furnishing,
    lore: &Lore,
    chance: &mut Chance,
) -> Result<RoomLayout<'a>, TooSmall> {
    let clutter = if furnishing.clutter.is_nan() { Furnishing::default().clutter } else { furnishing.clutter };
    let items = inventory::draw(room, brief, clutter.clamp(0.0, 1.0), lore, chance);
    let attempt = |count: usize| {
        let order = order::order(&items, count >= EASY_TRIES);
        let mut layout = RoomLayout::new(room, items.clone());
        construct::construct(&mut layout, &order, chance).ok().map(|()| (layout, order))
    };
    let (layout, order) = (0..TRIES).find_map(attempt).ok_or(TooSmall)?;
    Ok(match furnishing.generator {
        RoomGenerator::Constructive => layout,
        RoomGenerator::Optimising => anneal::anneal(layout, &order, chance),
    })
}
