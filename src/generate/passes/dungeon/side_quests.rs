//! Optional dungeons at the ends of side paths, each a map of its own.

use super::pieces::REACH;
use super::{Delving, Dwellers};
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::GenerateError;
use crate::generate::dungeon::{Instance, side_quest};
use crate::generate::interiors::single_room::VOID;
use crate::generate::passes::canvas::{Canvas, Use};
use crate::generate::passes::site::{GLADE, Site};
use crate::generate::passes::{Commission, Furnished, spot};
use crate::lore::Lore;
use crate::world::{GameWorld, Link, Map, Preferences, Spot};
use rand::seq::SliceRandom;

/// The side of a cell: a piece and its walls.
const CELL: i32 = 2 * REACH + 3;
/// The tiles of dark around the walls.
const MARGIN: i32 = 2;
/// One side path in this many leads to a dungeon, and no world has more than `MOST`.
const RARITY: usize = 3;
const MOST: usize = 8;

/// A dungeon that waits for its world.
pub(crate) struct SideQuest<'a> {
    instance: Instance<'a>,
    dwellers: Dwellers,
    /// The middle of its glade.
    pub glade: Tile,
    door: Tile,
}

impl SideQuest<'_> {
    pub fn join(self, world: &mut GameWorld) {
        self.dwellers.join(world, &self.instance, Some(spot(self.door)));
    }
}

/// Puts an entrance on the glades of some side paths, and digs what lies behind each.
pub(crate) fn open<'a>(furnished: &mut Furnished<'a>, commission: &Commission<'a>) -> Result<(), GenerateError> {
    let Commission { lore, settings, seed, progress, .. } = *commission;
    let (chance, mut grammars) = (&mut stream(seed, "side quests"), settings.dungeons.grammars(lore)?);
    let mut ends: Vec<&Site> = furnished.sites.iter().filter(|site| site.ends_side_path()).collect();
    let count = ends.len().div_ceil(RARITY).min(MOST);
    ends.retain(|site| has_room(&furnished.canvas, site.hub));
    ends.shuffle(chance);
    grammars.shuffle(chance);
    let mut earlier = Vec::new();
    for (site, &(name, grammar)) in ends.into_iter().take(count).zip(grammars.iter().cycle()) {
        progress.report(0.7)?;
        let Some(mut instance) = side_quest((name, grammar), &mut earlier, lore, settings, chance) else { continue };
        let is_fresh = |title: &&String| furnished.side_quests.iter().all(|other| other.instance.title != **title);
        let titles = [&instance.title].into_iter().chain(&instance.overlay.titles).find(is_fresh).cloned();
        instance.title = titles.unwrap_or_else(|| format!("{} {}", instance.title, furnished.side_quests.len() + 1));

        let (map, stairs, dwellers) = dig(&instance, furnished.insides.len() + 1, lore, settings.preferences, chance);
        let (entrance, door) = (furnished.canvas.piece(&instance.overlay.entrance), site.hub - Tile::new(0, 1));
        furnished.canvas.put(entrance, door - Tile::new(i32::from(entrance.decoration.size.0) / 2, 1), chance);
        furnished.canvas.edit(door, |cell| cell.blocked = false);
        // The entrance cuts off the back of its glade, which is then no better than any wild ground.
        for tile in TileRect::around(site.hub, GLADE, GLADE).tiles().filter(|tile| tile.y < door.y) {
            furnished.canvas.edit(tile, |cell| cell.usage = Use::Free);
        }
        furnished.links.push(Link { from: spot(door), to: stairs, is_ferry: false });
        furnished.insides.push(map);
        furnished.side_quests.push(SideQuest { instance, dwellers, glade: site.hub, door });
    }
    Ok(())
}

/// Whether an entrance on the north half of a glade would stand in no path's way.
fn has_room(canvas: &Canvas, hub: Tile) -> bool {
    let north = TileRect { min: hub - Tile::new(GLADE + 1, GLADE + 1), max: hub + Tile::new(GLADE + 1, -2) };
    let plot = TileRect { min: hub - Tile::new(2, 2), max: hub + Tile::new(2, -1) };
    north.tiles().all(|tile| matches!(canvas.cell(tile).usage, Use::Free | Use::Clearing))
        && plot.tiles().map(|tile| canvas.cell(tile)).all(|cell| !cell.taken && canvas.is_open(cell))
}

fn dig(
    instance: &Instance,
    map: usize,
    lore: &Lore,
    preferences: Preferences,
    chance: &mut Chance,
) -> (Map, Spot, Dwellers) {
    let corners = instance.chambers.iter().flat_map(|chamber| [chamber.cells.min, chamber.cells.max]);
    let (bounds, margin) = (corners.fold(TileRect::default(), TileRect::including), Tile::new(MARGIN, MARGIN));
    let mut canvas = Canvas::over(VOID, Tile::new(bounds.width(), bounds.height()) * CELL + margin * 2, lore);
    let cell = |cell: Tile| {
        let centre = (cell - bounds.min) * CELL + margin + Tile::new(CELL / 2, CELL / 2);
        (TileRect::around(centre, CELL / 2, CELL / 2), centre)
    };
    let mut delving = Delving::dig(&mut canvas, instance, cell, chance);
    let tile = delving.rooms[0].add_stairs(&mut canvas, instance.overlay, chance);
    let dwellers = delving.finish(&mut canvas, &[], map, preferences, chance);
    (canvas.into_map(instance.title.clone()), Spot { map, tile }, dwellers)
}
