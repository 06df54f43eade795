//! Optional dungeons at the ends of side paths, each a map of its own.

use super::pieces::REACH;
use super::{DungeonBuilder, DungeonContents, DungeonQuest, Entrance};
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Tile, TileRect};
use crate::generate::blueprint::dungeon::Dungeon;
use crate::generate::blueprint::site::GLADE;
use crate::generate::context::Context;
use crate::generate::dungeon::side_quest;
use crate::generate::passes::canvas::{Canvas, Use};
use crate::generate::passes::draft::{Draft, InnerMap, PassResult};
use crate::lore::VOID;
use crate::world::{Area, AreaId, AreaKind, Link, Spot};
use rand::seq::SliceRandom;

/// The side of a cell: a piece and its walls.
const CELL: i32 = 2 * REACH + 3;
/// The tiles of dark around the walls.
const MARGIN: i32 = 2;
/// One side path in this many leads to a dungeon, and no world has more than `MOST`.
const RARITY: usize = 3;
const MOST: usize = 8;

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
    let mut earlier = Vec::new();
    for ((glade, side_path), &(name, grammar)) in glades.into_iter().take(count).zip(grammars.iter().cycle()) {
        progress.check()?;
        let Some(mut dungeon) = side_quest((name, grammar), &mut earlier, lore, settings, chance) else { continue };
        let is_fresh = |title: &&String| draft.dungeons.iter().all(|other| other.title != **title);
        let titles = [&dungeon.title].into_iter().chain(&dungeon.overlay.titles).find(is_fresh).cloned();
        dungeon.title = titles.unwrap_or_else(|| format!("{} {}", dungeon.title, draft.dungeons.len() + 1));

        let (stairs, contents) = dig(draft, &dungeon, side_path, chance);
        let entrance = draft.canvas.piece(&dungeon.overlay.entrance);
        let door = glade - Tile::new(0, 1);
        draft.canvas.put(entrance, door - Tile::new(i32::from(entrance.decoration.size.0) / 2, 1), chance);
        draft.canvas.edit(door, |cell| cell.blocked = false);
        // The entrance cuts off the back of its glade, which is then no better than any wild ground.
        for tile in TileRect::around(glade, GLADE, GLADE).tiles().filter(|tile| tile.y < door.y) {
            draft.canvas.edit(tile, |cell| cell.usage = Use::Free);
        }
        draft.links.push(Link { from: Spot::on_land(door), to: stairs, is_ferry: false });
        draft.dungeons.push(DungeonQuest::new(&dungeon, contents, Some(Entrance { glade, door })));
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

/// Adds a dungeon's map and its areas. Returns the foot of its stairs, and what it holds.
fn dig(draft: &mut Draft, dungeon: &Dungeon, within: Option<AreaId>, chance: &mut Chance) -> (Spot, DungeonContents) {
    let Context { lore, settings, .. } = draft.context;
    let map = draft.insides.len() + 1;
    let corners = dungeon.chambers.iter().flat_map(|chamber| [chamber.cells.min, chamber.cells.max]);
    let bounds = corners.fold(TileRect::default(), TileRect::including);
    let margin = Tile::new(MARGIN, MARGIN);
    let mut canvas = Canvas::over(VOID, Tile::new(bounds.width(), bounds.height()) * CELL + margin * 2, lore);
    let cell = |cell: Tile| {
        let centre = (cell - bounds.min) * CELL + margin + Tile::new(CELL / 2, CELL / 2);
        (TileRect::around(centre, CELL / 2, CELL / 2), centre)
    };
    let mut builder = DungeonBuilder::dig(&mut canvas, dungeon, cell, chance);
    let tile = builder.rooms[0].add_stairs(&mut canvas, dungeon.overlay, chance);
    let contents = builder.finish(&mut canvas, &[], map, settings.preferences, chance);

    let graph = &mut draft.blueprint.graph;
    let name = dungeon.area_name();
    let whole = Area::new(name.clone(), AreaKind::Dungeon, &dungeon.grammar);
    let whole = graph.add(Area { within, is_side_path: true, ..whole });
    let mut areas = Vec::new();
    for (number, chamber) in (1..).zip(&dungeon.chambers) {
        let area = Area::new(format!("chamber {number} of {name}"), AreaKind::Chamber, &dungeon.grammar);
        let tiles = TileRect { min: cell(chamber.cells.min).0.min, max: cell(chamber.cells.max).0.max };
        areas.push((tiles, graph.add(Area { within: Some(whole), is_side_path: true, ..area })));
    }
    draft.insides.push(InnerMap { map: canvas.into_map(dungeon.title.clone()), areas });
    (Spot { map, tile }, contents)
}
