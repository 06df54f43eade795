//! Optional dungeons at the ends of side paths, each a map of its own.

use super::locked;
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::site::GLADE;
use crate::generate::context::Context;
use crate::generate::dungeon::style;
use crate::generate::passes::canvas::{Canvas, Use};
use crate::generate::passes::draft::{Draft, PassResult};
use crate::world::{AreaId, Link, Quest, Spot};
use rand::seq::SliceRandom;

/// One side path in this many leads to a dungeon, and no world has more than `MOST`.
const RARITY: usize = 3;
const MOST: usize = 4;

/// Puts an entrance on the glades of some side paths, and digs what lies behind each.
pub(in crate::generate::passes) fn open(draft: &mut Draft) -> PassResult {
    let Context { story, lore, settings, seed, progress, .. } = draft.context;
    // Most worlds are made from the same few seeds, so the story has its say too.
    let names: Vec<&str> = story.nouns.iter().map(|noun| noun.name.as_str()).collect();
    let chance = &mut stream(seed, &format!("side quests of {} with {}", story.title, names.join(" ")));
    let mut grammars = settings.dungeons.grammars(lore)?;
    let ends = draft.blueprint.sites.iter().filter(|site| site.ends_side_path);
    let mut glades: Vec<(Tile, Option<AreaId>)> = ends.map(|site| (site.hub, site.area)).collect();
    let count = glades.len().div_ceil(RARITY).min(MOST);
    glades.retain(|&(glade, _)| has_room(&draft.canvas, glade));
    glades.shuffle(chance);
    grammars.shuffle(chance);

    for ((glade, side_path), &(name, grammar)) in glades.into_iter().take(count).zip(grammars.iter().cycle()) {
        progress.check()?;
        let Ok(mut dungeon) = style((name, grammar), &mut draft.designs, lore, settings, chance) else { continue };
        let is_fresh = |title: &&String| draft.quests.iter().all(|other| other.title != **title);
        let titles = [&dungeon.title].into_iter().chain(&dungeon.overlay.titles).find(is_fresh).cloned();
        dungeon.title = titles.unwrap_or_else(|| format!("{} {}", dungeon.title, draft.quests.len() + 1));

        let first_enemy = draft.encounters.len();
        let (stairs, reward) = locked::dig_side_quest(draft, &dungeon, side_path, chance)?;
        let entrance = draft.canvas.piece(&dungeon.overlay.entrance);
        let door = glade - Tile::new(0, 1);
        draft.canvas.put(entrance, door - Tile::new(i32::from(entrance.decoration.size.0) / 2, 1), chance);
        draft.canvas.edit(door, |cell| cell.blocked = false);
        // The entrance cuts off the back of its glade, which is then no better than any wild ground.
        for tile in TileRect::around(glade, GLADE, GLADE).tiles().filter(|tile| tile.y < door.y) {
            draft.canvas.edit(tile, |cell| cell.usage = Use::Free);
        }
        draft.links.push(Link { from: Spot::on_land(door), to: stairs, is_ferry: false });
        draft.glades.push(glade);
        draft.quests.extend(reward.map(|reward| Quest {
            title: dungeon.title,
            grammar: dungeon.grammar,
            design: dungeon.design,
            entrance: Some(Spot::on_land(door)),
            enemies: first_enemy..draft.encounters.len(),
            quota: 0,
            reward,
        }));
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
