//! What tools open outside their dungeons: the gates that the story opens with one, and secrets beside the road.

use super::canvas::{Canvas, Use};
use super::draft::{Draft, PassResult};
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::lore::Lore;
use crate::story::Fact;
use crate::world::{Find, GameWorld, Lock, LockKind, Pickup, Prize, Spot};
use rand::seq::SliceRandom;

const NORTH: Tile = Tile::new(0, -1);
/// The floor of a secret's pen, behind its obstacle.
const PEN_DEPTH: i32 = 2;

/// The obstacle of a tool, three tiles wide.
pub(super) fn obstacle(name: &str, map: usize, middle: Tile, across: Tile, lore: &Lore) -> Lock {
    let look = lore.tool(name).map(|tool| &tool.obstacle);
    let reach = i32::from(look.is_some_and(|look| look.is_flat));
    Lock {
        kind: LockKind::Tool,
        map,
        tiles: if across.x == 0 { TileRect::around(middle, 1, reach) } else { TileRect::around(middle, reach, 1) },
        across,
        needs: Some(name.to_owned()),
        sprite: look.map_or_else(String::new, |look| look.sprite.clone()),
        middle_sprite: look.and_then(|look| look.middle.clone()),
        is_storys: false,
        can_be_bypassed: false,
    }
}

/// A walled pen for each tool that the hero can come by, as near to the start as there is room, so that it is seen first.
pub(super) fn hide_secrets(draft: &mut Draft) -> PassResult {
    let (story, lore) = (draft.context.story, draft.context.lore);
    let chance = &mut stream(draft.context.seed, "secrets");
    let found = draft.pickups.iter().filter(|it| it.opens == LockKind::Tool && !it.is_given).map(|it| it.gives.clone());
    let mut tools: Vec<String> =
        story.tools(lore).into_iter().map(|(_, tool, _)| tool.to_owned()).chain(found).collect();
    tools.sort();
    tools.dedup();
    let mut sites: Vec<_> = draft.blueprint.sites.iter().filter(|site| site.area.is_some()).collect();
    sites.sort_by_key(|site| site.remoteness);
    let mut sites = sites.into_iter();
    for (number, tool) in tools.iter().enumerate() {
        let shape = obstacle(tool, 0, Tile::default(), NORTH, lore);
        let found = sites.find_map(|site| {
            let mut doorsteps: Vec<Tile> =
                site.bounds.tiles().filter(|&tile| draft.canvas.cell(tile).usage == Use::Verge).collect();
            doorsteps.shuffle(chance);
            Some((site, doorsteps.into_iter().find(|&tile| has_room(&draft.canvas, pen(tile, &shape)))?))
        });
        let Some((site, doorstep)) = found else { break };
        let bounds = pen(doorstep, &shape);
        let lock = obstacle(tool, 0, doorstep + NORTH * (1 + shape.depth() / 2), NORTH, lore);
        let wall = draft.canvas.piece(&site.environment.wall);
        for tile in bounds.tiles() {
            if bounds.grown(-1).contains(tile) || lock.tiles.contains(tile) {
                draft.canvas.edit(tile, |cell| cell.usage = Use::Crossing);
            } else {
                draft.canvas.put(wall, tile, chance);
            }
        }
        let has_chests = draft.context.settings.preferences.treasure > 0.0;
        let prize = if number % 2 == 0 || !has_chests { Prize::Shrine } else { Prize::Potion };
        draft.finds.push(Find {
            prize,
            at: Spot::on_land(Tile::new(doorstep.x, bounds.min.y + 1)),
            kind: String::new(),
        });
        draft.locks.push(lock);
    }
    Ok(())
}

/// With its walls.
fn pen(doorstep: Tile, obstacle: &Lock) -> TileRect {
    TileRect { min: doorstep + Tile::new(-2, -obstacle.depth() - PEN_DEPTH - 1), max: doorstep + Tile::new(2, -1) }
}

/// Free land all round it, so that it cuts nothing off.
fn has_room(canvas: &Canvas, pen: TileRect) -> bool {
    let is_bare = |tile: Tile| {
        let cell = canvas.cell(tile);
        cell.is_land() && canvas.is_open(cell) && !cell.taken && !cell.hidden && !cell.doorstep
    };
    pen.tiles().all(|tile| canvas.cell(tile).usage == Use::Free) && pen.grown(1).tiles().all(is_bare)
}

/// Makes a tool's obstacle of each gate that the story opens with one, and lists where the story gives each tool that is needed.
pub(crate) fn add_the_storys(world: &mut GameWorld, lore: &Lore) {
    let story = &world.story;
    let tools = story.tools(lore);
    for gate in &world.gates {
        let Fact::Sealed(place) = gate.closed_while else { continue };
        let openers = story.points.iter().filter(|point| point.place == place && point.at_gate());
        let things: Vec<_> =
            openers.map(|point| point.roles.get("tool").filter(|_| point.actor() == Some(story.hero))).collect();
        let is_used = |thing| !things.is_empty() && things.iter().all(|&used| used == Some(thing));
        let Some(&(_, tool, _)) = tools.iter().find(|(thing, ..)| is_used(thing)) else { continue };
        let [outside, behind] = gate.sides();
        let across = Tile::new((behind.x - outside.x).signum(), (behind.y - outside.y).signum());
        if Tile::STEPS.contains(&across) {
            let lock = obstacle(tool, gate.map, gate.tiles.centre(), across, lore);
            world.locks.push(Lock { tiles: gate.tiles, is_storys: true, ..lock });
        }
    }
    for (thing, tool, point) in tools {
        let is_needed = world.locks.iter().any(|lock| lock.needs.as_deref() == Some(tool));
        if is_needed && world.pickups.iter().all(|pickup| pickup.thing != Some(thing)) {
            let at = point.map_or(world.start, |id| world.scene_spot(world.story.point(id)));
            let icon = lore.tool(tool).map(|tool| tool.icon.clone()).unwrap_or_default();
            world.pickups.push(Pickup {
                opens: LockKind::Tool,
                gives: tool.to_owned(),
                at,
                icon,
                thing: Some(thing),
                is_given: false,
            });
        }
    }
}
