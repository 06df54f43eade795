//! Enemies and treasure. Nothing here changes the land.

use super::canvas::{Canvas, Use};
use super::draft::{Draft, PassResult};
use crate::base::chance::{Chance, stream};
use crate::base::grid::{Layer, Tile, TileRect, spread};
use crate::generate::blueprint::site::Site;
use crate::world::{Encounter, Find, Gate, Prize, Spot};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

/// The furthest from a road that anything is put, in steps.
const MAX_DETOUR: u8 = 14;
/// With the slider at 1, there is a group of enemies or a chest for about this many tiles.
const TILES_PER_GROUP: i32 = 380;
const TILES_PER_CHEST: i32 = 800;
/// How many tiles enemies keep from a venue or a gate, from the start, and from other groups.
const PEACE: i32 = 9;
const HEAD_START: i32 = 20;
const ELBOW_ROOM: i32 = 8;

pub(super) fn add(
    Draft { context, canvas, blueprint, gates, glades, encounters, finds, .. }: &mut Draft,
) -> PassResult {
    let preferences = context.settings.preferences;
    let detours = Detours::measure(canvas);

    let chance = &mut stream(context.seed, "encounters");
    let gates: Vec<&Gate> = gates.iter().filter(|gate| gate.map == 0).collect();
    for mut encounter in enemies_by_roads(canvas, &detours, &blueprint.sites, &gates, preferences.combat, chance) {
        for mood in &canvas.moods {
            encounter.enemy = mood.enemies.get(&encounter.enemy).cloned().unwrap_or(encounter.enemy);
        }
        encounters.push(encounter);
    }
    let chance = &mut stream(context.seed, "finds");
    finds.extend(shrines_and_chests(canvas, &detours, &blueprint.sites, glades, preferences.treasure, chance));
    Ok(())
}

/// The steps on foot from the nearest road to each tile within a short walk of one.
struct Detours(Layer<u8>);

impl Detours {
    const SOLID: u8 = u8::MAX;
    const FAR: u8 = u8::MAX - 1;

    fn measure(canvas: &Canvas) -> Self {
        let mut steps = canvas.layer(|cell| match cell.usage {
            _ if !canvas.is_open(cell) => Self::SOLID,
            Use::Free => Self::FAR,
            _ => 0,
        });
        let roads = steps.entries().filter(|&(_, steps)| steps == 0).map(|(tile, _)| tile).collect();
        spread(roads, MAX_DETOUR, |tile, detour| steps.replace(tile, Self::FAR, detour));
        Self(steps)
    }

    fn to(&self, tile: Tile) -> Option<u8> {
        Some(self.0.get(tile)).filter(|&steps| steps <= MAX_DETOUR)
    }
}

/// Small groups of enemies beside the roads of bridges. More combat adds groups and moves none.
fn enemies_by_roads(
    canvas: &Canvas,
    detours: &Detours,
    sites: &[Site],
    gates: &[&Gate],
    combat: f32,
    chance: &mut Chance,
) -> Vec<Encounter> {
    let mut groups = Vec::new();
    for site in sites.iter().filter(|site| site.venue.is_none() && !site.environment.enemies.is_empty()) {
        let venues = sites.iter().filter_map(|site| site.venue.as_ref());
        let safe_zones =
            venues.map(|venue| venue.precinct().grown(PEACE)).chain(gates.iter().map(|gate| gate.tiles.grown(PEACE)));
        let head_start = sites[0].venue.iter().map(|venue| TileRect::around(venue.start(), HEAD_START, HEAD_START));
        let overlaps = |zone: &TileRect| site.bounds.contains(zone.nearest(site.bounds.centre()));
        let safe_zones: Vec<TileRect> = safe_zones.chain(head_start).filter(overlaps).collect();
        let is_camp = |&tile: &Tile| {
            let cell = canvas.cell(tile);
            detours.to(tile).is_some_and(|detour| detour <= 3)
                && !cell.hidden
                && cell.usage != Use::Clearing
                && !safe_zones.iter().any(|zone| zone.contains(tile))
                && TileRect::around(tile, 1, 1).tiles().all(|near| canvas.is_open(canvas.cell(near)))
        };
        let mut camps: Vec<Tile> = site.bounds.grown(-1).tiles().filter(is_camp).collect();
        camps.shuffle(chance);
        // 0 beside the start, and 2 from the sixth region on.
        let danger = (site.remoteness / 3).min(2);
        let enemies = &site.environment.enemies;
        let enemies = &enemies[..(enemies.len() * (danger + 1)).div_ceil(3)];
        let count = if danger == 0 { share(site, 2 * TILES_PER_GROUP) } else { share(site, TILES_PER_GROUP) };
        for camp in spaced(camps, count) {
            let first = chance.random_range(0..enemies.len());
            let size = chance.random_range(1..=danger + 1);
            let members = Tile::DIAGONALS.sample(chance, size);
            groups.push(
                members
                    .zip(enemies.iter().cycle().skip(first))
                    .map(|(&step, enemy)| Encounter {
                        enemy: enemy.clone(),
                        at: Spot::on_land(camp + step),
                        is_rare: false,
                        is_static: false,
                    })
                    .collect::<Vec<_>>(),
            );
        }
    }
    some_of(groups, combat, chance).into_iter().flatten().collect()
}

/// A shrine at the end of each side path but those with `entrances`, and chests there and in nooks off the road.
fn shrines_and_chests(
    canvas: &Canvas,
    detours: &Detours,
    sites: &[Site],
    entrances: &[Tile],
    treasure: f32,
    chance: &mut Chance,
) -> Vec<Find> {
    let find = |prize: Prize, tile: Tile| Find { prize, at: Spot::on_land(tile), kind: String::new() };
    let mut finds = Vec::new();
    let mut chests = Vec::new();
    for site in sites.iter().filter(|site| !site.ends_side_path || !entrances.contains(&site.hub)) {
        if site.ends_side_path {
            finds.push(find(Prize::Shrine, site.hub));
            let rich = find(
                Prize::Gems(5 * (chance.random_range(2..=3) + site.remoteness.min(10) as u16 / 2)),
                site.hub + Tile::new(2, 0),
            );
            if treasure > 0.0 {
                finds.push(rich);
            }
            continue;
        }
        let mut nooks: Vec<(i32, Tile)> = site
            .bounds
            .tiles()
            .filter(|&tile| site.venue.as_ref().is_none_or(|venue| !venue.built_up().contains(tile)))
            .filter_map(|tile| Some((snugness(canvas, tile, detours.to(tile)?)? + chance.random_range(0..4), tile)))
            .collect();
        nooks.sort_unstable_by_key(|&(score, tile)| (-score, tile));
        for nook in spaced(nooks.into_iter().map(|(_, tile)| tile), share(site, TILES_PER_CHEST)) {
            let prize =
                if chance.random_ratio(1, 4) { Prize::Potion } else { Prize::Gems(5 * chance.random_range(1..=4)) };
            chests.push(find(prize, nook));
        }
    }
    finds.extend(some_of(chests, treasure, chance));
    finds
}

/// How good a nook a tile is: off the road, in sight, open to the south and sheltered elsewhere.
fn snugness(canvas: &Canvas, tile: Tile, detour: u8) -> Option<i32> {
    let cell_at = |x, y| canvas.cell(tile + Tile::new(x, y));
    if detour < 3
        || cell_at(0, 0).taken
        || cell_at(0, 0).doorstep
        || (-1..=1).any(|x| cell_at(x, 0).hidden || !canvas.is_open(cell_at(x, 1)))
    {
        return None;
    }
    let shelter = [(-1, 0), (1, 0), (-1, -1), (0, -1), (1, -1), (-2, 0), (2, 0), (0, -2)];
    let shelter = shelter.into_iter().filter(|&(x, y)| !canvas.is_open(cell_at(x, y))).count();
    Some(2 * shelter as i32 + i32::from(detour.min(6)))
}

/// How many things a site has room for, at one for every `tiles`.
fn share(site: &Site, tiles: i32) -> usize {
    ((site.bounds.width() * site.bounds.height() + tiles / 2) / tiles).max(1) as usize
}

/// The first `count` of `tiles` that keep their distance from each other.
fn spaced(tiles: impl IntoIterator<Item = Tile>, count: usize) -> Vec<Tile> {
    let mut chosen: Vec<Tile> = Vec::new();
    for tile in tiles {
        if chosen.len() == count {
            break;
        } else if chosen.iter().all(|other| other.steps_to(tile) >= ELBOW_ROOM) {
            chosen.push(tile);
        }
    }
    chosen
}

/// A random share of `all`, rounded up so that only 0 means none.
fn some_of<T>(mut all: Vec<T>, share: f32, chance: &mut Chance) -> Vec<T> {
    all.shuffle(chance);
    all.truncate((all.len() as f32 * share).ceil() as usize);
    all
}
