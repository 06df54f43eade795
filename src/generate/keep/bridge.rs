//! Building a part apart from the old land, in the sea or the rock, with a bridge or a corridor to it.

use super::graft::Threshold;
use super::part::Part;
use super::survey::Survey;
use super::works::Works;
use crate::base::grid::{Layer, Tally, Tile, TileRect};
use crate::lore::{Form, Lore, VOID};
use crate::world::{Link, Map, Prop, Spot, WayKind};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

/// A passage is three tiles wide, and keeps one more on each side clear of all else.
const CLEARANCE: i32 = 2;
/// The most steps along one.
const LONGEST: i32 = 36;
/// What a step along a passage costs, and what a bend adds, in steps over the old land.
const STEP: i32 = 3;
const BEND: i32 = 8;
/// The background that is left beyond a part.
const MARGIN: i32 = 6;

/// Where a passage can leave a zone: the middle of three tiles, and the step outwards.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Mouth {
    tile: Tile,
    step: Tile,
}

impl Mouth {
    /// The tiles from `first` to `last` steps out, and up to `reach` to each side.
    fn rows(self, first: i32, last: i32, reach: i32) -> TileRect {
        let row = |out: i32| {
            TileRect::around(self.tile + self.step * out, reach * self.step.y.abs(), reach * self.step.x.abs())
        };
        row(first).including(row(last).min).including(row(last).max)
    }

    fn out(self, steps: i32) -> Tile {
        self.tile + self.step * steps
    }
}

/// Those with nothing in the way for `depth` steps, the nearest to where the survey was made first.
fn mouths(survey: &Survey, obstacles: &Tally, fixtures: &[TileRect], depth: i32) -> Vec<Mouth> {
    let on_rim = survey.zone.entries().flat_map(|(tile, _)| Tile::STEPS.map(|step| Mouth { tile, step }));
    let is_clear = |mouth: &Mouth| {
        !survey.zone.get(mouth.out(1))
            && obstacles.within(mouth.rows(1, depth, CLEARANCE)) == 0
            && mouth.rows(-1, 0, 1).tiles().all(|tile| survey.zone.get(tile))
            && !fixtures.iter().any(|it| it.meets(mouth.rows(0, 1, CLEARANCE)))
    };
    let mut mouths: Vec<Mouth> = on_rim.filter(is_clear).collect();
    mouths.sort_by_key(|mouth| (mouth.tile.squared_distance(survey.from.tile), *mouth));
    mouths
}

/// The tiles whose ground could be walked on.
fn land(map: &Map, lore: &Lore) -> Layer<bool> {
    let is_land: Vec<bool> = map.grounds.iter().map(|name| !lore.is_solid_ground(name)).collect();
    map.ground.map(|ground| is_land[usize::from(ground)])
}

/// A passage, in the old map's tiles, and by how much the part is shifted to lie at its end.
pub(super) struct Passage {
    shift: Tile,
    /// That of the old zone, and the part's.
    mouths: [Mouth; 2],
    line: Vec<Tile>,
}

impl Works<'_> {
    /// Without room for a passage, the part lies beyond the map's east, and stairs lead to it.
    pub(super) fn build_apart(&mut self, part: Part, survey: &Survey) -> Option<Threshold> {
        let (map, extent) = (survey.from.map, self.extent(&part)?);
        let passage =
            self.well_sited_passage(&part, survey).or_else(|| self.find_passage(&part, extent, survey, |_| true));
        let beyond_the_east = Tile::new(survey.size.x + MARGIN, MARGIN) - extent.min;
        let shift = passage.as_ref().map_or(beyond_the_east, |passage| passage.shift);
        let (entry, is_inside) = (Spot { map, tile: part.entry().tile + shift }, part.main > 0);
        self.paste(part, extent, Spot { map, tile: shift });

        if let Some(passage) = passage {
            return Some(self.dig(&passage, entry, survey));
        }
        let near = self.build_stairs(survey)?;
        let far =
            if is_inside { entry } else { self.build_stairs(&Survey::new(&self.world, entry, entry, |_| false))? };
        self.world.links.push(Link { from: near, to: far, is_ferry: false });
        Some(Threshold::of_stairs(near, far))
    }

    fn extent(&self, part: &Part) -> Option<TileRect> {
        let own = &part.world.maps[part.main];
        let props = own.props.iter().map(|prop| prop.at);
        TileRect::enclosing(land(own, self.context.lore).entries().map(|(tile, _)| tile).chain(props))
    }

    /// One at whose end all spatial constraints on the part hold. `None` too if there are none.
    pub(super) fn well_sited_passage(&self, part: &Part, survey: &Survey) -> Option<Passage> {
        let place = &part.world.places[0];
        let sitings = self.sitings.as_ref().filter(|it| it.bear_on(place.noun) && part.main == 0)?;
        let holds =
            |shift: Tile| sitings.broken_with(place.noun, part.world.outdoors(place.at) + shift, &self.world) == 0;
        self.find_passage(part, self.extent(part)?, survey, holds)
    }

    /// The part's best mouth on each side. A building has only its front door.
    fn mouths_of(&self, part: &Part) -> Vec<Mouth> {
        let entry = part.entry();
        if part.main > 0 {
            return vec![Mouth { tile: entry.tile, step: Tile::new(0, 1) }];
        }
        let survey = Survey::new(&part.world, entry, entry, |_| false);
        let obstacles = survey.obstacles(&part.world.maps[0], self.context.lore);
        let mut mouths = mouths(&survey, &obstacles, &part.world.fixtures(0), survey.size.x + survey.size.y);
        let mut sides = BTreeSet::new();
        mouths.retain(|mouth| sides.insert(mouth.step));
        mouths
    }

    /// By Dijkstra's method from the old zone's mouths, until the part fits before the passage.
    fn find_passage(
        &self,
        part: &Part,
        extent: TileRect,
        survey: &Survey,
        allows: impl Fn(Tile) -> bool,
    ) -> Option<Passage> {
        let (map, lore) = (&self.world.maps[survey.from.map], self.context.lore);
        let (obstacles, land) = (survey.obstacles(map, lore), Tally::new(survey.size, &land(map, lore)));
        let far_mouths = self.mouths_of(part);
        let mut frontier = BinaryHeap::new();
        for mouth in mouths(survey, &obstacles, &self.world.fixtures(survey.from.map), 2 * CLEARANCE + 1) {
            let cost = mouth.tile.steps_to(survey.from.tile);
            frontier.push(Reverse((cost, mouth.out(CLEARANCE + 1), mouth.step, 0, mouth)));
        }
        let limit = if survey.from.map > 0 { Map::MAX_INNER_SIDE } else { i32::MAX } - MARGIN - 1;
        let is_in_bounds = |tiles: TileRect| tiles.min.x.min(tiles.min.y) >= 0 && tiles.max.x.max(tiles.max.y) < limit;
        let mut headings: BTreeMap<Tile, Tile> = BTreeMap::new();
        while let Some(Reverse((cost, tile, heading, length, near))) = frontier.pop() {
            let around = TileRect::around(tile, CLEARANCE, CLEARANCE);
            if headings.contains_key(&tile) || obstacles.within(around) > 0 || !is_in_bounds(around) {
                continue;
            }
            headings.insert(tile, heading);
            for far in &far_mouths {
                let landing = extent.grown(CLEARANCE + 1).nearest(far.out(extent.width() + extent.height()));
                let (shift, site) = (tile - landing, extent.moved(tile - landing).grown(CLEARANCE));
                if !is_in_bounds(site) || land.within(site) + obstacles.within(site) > 0 || !allows(shift) {
                    continue;
                }
                let back = std::iter::successors(Some(tile), |at| Some(*at - *headings.get(at)?));
                let mut line: Vec<Tile> = back.take(length as usize + 1).collect();
                if !line.iter().any(|&at| site.contains(at)) {
                    let far = Mouth { tile: far.tile + shift, ..*far };
                    line.push(near.out(CLEARANCE));
                    line.extend((CLEARANCE..far.tile.steps_to(tile)).map(|steps| far.out(steps)));
                    return Some(Passage { shift, mouths: [near, far], line });
                }
            }
            for step in Tile::STEPS.into_iter().filter(|_| length < LONGEST) {
                let more = if step == heading { STEP } else { STEP + BEND };
                frontier.push(Reverse((cost + more, tile + step, step, length + 1, near)));
            }
        }
        None
    }

    /// Copies a part's main map. Its shallows give way to all but the open sea.
    fn paste(&mut self, part: Part, extent: TileRect, corner: Spot) {
        let (own, own_areas) = (part.world.maps[part.main].clone(), part.areas[part.main].clone());
        let (site, shift) = (extent.moved(corner.tile), corner.tile);
        let map = &mut self.world.maps[corner.map];
        map.reach_to(site.grown(MARGIN).max);
        map.clear(self.context.lore, |it| it.footprint().meets(site));
        for (tile, _) in own.ground.entries() {
            if extent.contains(tile) || map.ground.get(tile + shift) == 0 {
                map.lay(tile + shift, own.ground_name(tile));
            }
        }
        for (tile, is_solid) in own.solid.entries() {
            map.solid.set(tile + shift, is_solid);
        }
        for prop in &own.props {
            map.add_sprite(own.name_of(prop), Prop { at: prop.at + shift, ..*prop });
        }
        self.areas[corner.map] = self.areas[corner.map].widened(map.width, map.height);
        let ids = self.take_in(part, corner, None);
        for (tile, area) in own_areas.entries() {
            self.areas[corner.map].set(tile + shift, area.and_then(|area| ids.get(&area).copied()));
        }
    }

    fn dig(&mut self, Passage { mouths: [near, far], line, .. }: &Passage, entry: Spot, survey: &Survey) -> Threshold {
        let (index, lore) = (entry.map, self.context.lore);
        let is_walled = index > 0 || self.world.layout.is_walled();
        let floor: BTreeSet<Tile> = line.iter().flat_map(|&tile| TileRect::around(tile, 1, 1).tiles()).collect();
        let environment = self.environment_at(Spot { map: index, tile: near.tile });
        let area = self.area_at(Spot { map: index, tile: far.tile });
        let map = &mut self.world.maps[index];
        let around = TileRect::enclosing(floor.iter().copied()).unwrap_or_default().grown(CLEARANCE);
        map.reach_to(around.max);
        let is_in_rock = map.grounds[0] == VOID;
        let ground = if is_in_rock { map.ground_name(near.tile).to_owned() } else { environment.path.clone() };
        let breached = map.standing(lore).find(|it| it.prop.at == near.out(1) && it.decoration.form == Form::Wall);
        let wall = breached.map_or(environment.wall.as_str(), |it| it.name).to_owned();
        map.clear(lore, |it| it.footprint().meets(around) && it.footprint().tiles().any(|tile| floor.contains(&tile)));
        for &tile in &floor {
            let is_water = !is_in_rock && lore.is_solid_ground(map.ground_name(tile));
            map.lay(tile, if is_water { &lore.waters.crossing } else { &ground });
            map.solid.set(tile, false);
        }
        let ends = [near.rows(0, 0, CLEARANCE), far.rows(0, 0, CLEARANCE)];
        let beside: BTreeSet<Tile> = floor.iter().flat_map(|&tile| TileRect::of(tile).ring()).collect();
        for &tile in beside.difference(&floor).filter(|&&tile| is_walled && !ends.iter().any(|end| end.contains(tile)))
        {
            let is_void = map.ground_name(tile) == VOID;
            if is_void || !map.solid.get(tile) {
                map.clear(lore, |it| it.prop.at == tile);
                map.add_prop(&wall, Prop::at(tile, 0), lore.decoration(&wall));
            }
            if is_void {
                map.lay(tile, &ground);
            }
        }
        map.join_walls(around, lore);
        self.areas[index] = self.areas[index].widened(map.width, map.height);
        for &tile in &floor {
            self.areas[index].set(tile, area);
        }
        if !is_walled {
            self.wear_path(near.tile, |tile| !survey.zone.get(tile));
            self.wear_path(far.tile, |tile| floor.contains(&tile) || survey.reached.get(tile));
        }
        let kind = if is_walled { WayKind::Door } else { WayKind::Road };
        Threshold { map: index, tiles: near.rows(1, 1, 1), outside: near.tile, kind, entry }
    }
}
