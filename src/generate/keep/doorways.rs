//! The map of a story space: it stays the old one where it can, and in the `rooms` layout each of its paths is a door.

use super::Setback;
use super::graft::Threshold;
use super::kinship::Kinship;
use super::works::Works;
use crate::base::grid::{Tile, TileRect};
use crate::base::progress::Progress;
use crate::generate::{GenerateError, Settings, map_space};
use crate::story::{Fact, NounId, Openings, Story};
use crate::world::{AreaId, GameWorld, Layout, Link, Prop, Spot};
use petgraph::unionfind::UnionFind;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// A space that leaves its map to us gets the old paths, and one more for each place that those do not lead to.
pub(super) fn on_old_map(
    written: &Story,
    old: &GameWorld,
    settings: &Settings,
    progress: &Progress,
) -> Result<(Story, Option<Openings>), GenerateError> {
    let Some(space) = &written.space else { return Ok((written.clone(), None)) };
    let mapped = if space.is_mapped { written.clone() } else { written.on_map(&old_paths(written, &old.story)) };
    match mapped.ready_for_layout() {
        Some((story, openings)) => Ok((story, Some(openings))),
        None => map_space(written, settings, progress).map(|(story, openings, _)| (story.into_owned(), openings)),
    }
}

fn old_paths(new: &Story, old: &Story) -> Vec<[NounId; 2]> {
    let places = Kinship::new(old, new).places;
    let path = |fact: &Fact| if let Fact::Path(a, b) = fact { Some([*places.get(a)?, *places.get(b)?]) } else { None };
    let mut paths: Vec<[NounId; 2]> = old.initial.iter().filter_map(path).collect();
    let mut joined = UnionFind::<usize>::new(new.nouns.len());
    for [a, b] in paths.iter().copied().chain(new.doors()) {
        joined.union(a.0, b.0);
    }
    let holders = old.mere_holders();
    let is_mere_holder = |place: NounId| holders.iter().any(|holder| places.get(holder) == Some(&place));
    let pairs = new.itinerary.windows(2).filter(|pair| !is_mere_holder(pair[1]) && joined.union(pair[0].0, pair[1].0));
    paths.extend(pairs.map(|pair| [pair[0], pair[1]]));
    paths
}

fn sorted([one, other]: [NounId; 2]) -> [NounId; 2] {
    [one.min(other), one.max(other)]
}

impl Works<'_> {
    fn shows_the_map(&self) -> bool {
        self.world.layout == Layout::Rooms && self.context.story.is_space()
    }

    /// Whether a door between two places is ever shut. Outside the `rooms` layout it need not be.
    pub(super) fn is_lockable(&self, ends: [NounId; 2]) -> bool {
        let mut passages = self.context.travels.passages.iter();
        (self.shows_the_map() || !self.concessions.is_cautious)
            && passages.any(|it| it.lockable && it.ends == sorted(ends))
    }

    pub(super) fn lock_between(&self, ends: [NounId; 2]) -> Option<Fact> {
        let [one, other] = sorted(ends);
        (self.shows_the_map() && self.is_lockable(ends)).then_some(Fact::Barred(one, other))
    }

    /// A place that is there already, and that the map joins to a new one.
    pub(super) fn built_neighbour(&self, place: NounId) -> Option<NounId> {
        let passages =
            self.context.travels.passages.iter().filter(|it| self.shows_the_map() && it.ends.contains(&place));
        passages.flat_map(|passage| passage.ends).find(|&other| self.world.place(other).is_some())
    }

    /// Those of the old world whose places both stay, with whether each can be locked.
    fn old_doorways(&self) -> BTreeMap<[NounId; 2], bool> {
        let places = &self.kinship.places;
        let kept = |([a, b], is_lockable): ([NounId; 2], bool)| {
            Some((sorted([*places.get(&a)?, *places.get(&b)?]), is_lockable))
        };
        self.old.story.doorways().into_iter().filter_map(kept).collect()
    }

    /// The areas on a way from one place to another that leads through no third, the far one first.
    fn way_between(&self, ends: [NounId; 2]) -> Option<Vec<AreaId>> {
        let graph = &self.world.graph;
        let (start, goal) = (graph.area_of(ends[0])?, graph.area_of(ends[1])?);
        let mut came_from = BTreeMap::from([(start, start)]);
        let mut frontier = VecDeque::from([start]);
        while let Some(area) = frontier.pop_front() {
            if area == goal {
                return Some(
                    std::iter::successors(Some(goal), |it| Some(came_from[it]).filter(|_| *it != start)).collect(),
                );
            } else if area != start && graph[area].place.is_some() {
                continue;
            }
            let ends = graph.ways.iter().flat_map(|way| [[way.from, way.to], [way.to, way.from]]);
            for [_, next] in ends.filter(|[from, _]| *from == area) {
                came_from.entry(next).or_insert_with(|| {
                    frontier.push_back(next);
                    area
                });
            }
        }
        None
    }

    /// Walls up each way that the new map lacks, or that it can lock and the old one could not.
    pub(super) fn cut_old_doorways(&mut self) {
        if !self.shows_the_map() {
            return;
        }
        let (old, new) = (self.old_doorways(), self.context.story.doorways());
        let places: Vec<NounId> = self.world.places.iter().map(|place| place.noun).collect();
        let pairs = places
            .iter()
            .flat_map(|&one| places.iter().filter(move |&&other| one < other).map(move |&other| [one, other]));
        let has_lost_a_place = places.len() < self.old.places.len();
        for pair in pairs {
            let is_unwanted = match (old.get(&pair), new.get(&pair)) {
                (Some(_), None) | (Some(false), Some(true)) => true,
                // A place that is gone may still join its old neighbours.
                (None, None | Some(true)) => {
                    has_lost_a_place && self.context.nesting.index_of(pair[0]) != self.context.nesting.index_of(pair[1])
                }
                _ => false,
            };
            while let Some(way) = is_unwanted.then(|| self.way_between(pair)).flatten() {
                let is_former = |area: &AreaId| self.world.graph[*area].name.starts_with("former ");
                let Some(cut) = way.iter().position(is_former).or(old.contains_key(&pair).then_some(1)) else { break };
                self.wall_up([way[cut - 1], way[cut]]);
                let [one, other] = pair.map(|place| self.name(place));
                self.changes.push(format!(
                    "a way between `{one}` and `{other}` is walled up, since the story's map has none like it"
                ));
            }
        }
    }

    /// The wall stands in the second area.
    fn wall_up(&mut self, [near, far]: [AreaId; 2]) {
        let (at, lore) = (self.world.graph[far].at, self.context.lore);
        let areas = &self.areas[at.map];
        let is_border = |&(tile, area): &(Tile, Option<AreaId>)| {
            area == Some(far) && tile.neighbours().iter().any(|&next| areas.get(next) == Some(near))
        };
        let border: BTreeSet<Tile> = areas.entries().filter(is_border).map(|(tile, _)| tile).collect();
        let ends = BTreeSet::from([Some(near), Some(far)]);
        let links = self
            .world
            .links
            .iter()
            .filter(|link| BTreeSet::from([link.from, link.to].map(|end| self.area_at(end))) != ends);
        self.world.links = links.copied().collect();
        self.world.graph.ways.retain(|way| BTreeSet::from([Some(way.from), Some(way.to)]) != ends);
        self.world
            .gates
            .retain(|gate| gate.map != at.map || !border.iter().any(|&tile| gate.tiles.grown(1).contains(tile)));
        let wall = &self.environment_at(at).wall;
        let map = &mut self.world.maps[at.map];
        for &tile in &border {
            map.add_prop(wall, Prop::at(tile, 0), lore.decoration(wall));
        }
        map.join_walls(TileRect::enclosing(border).unwrap_or_default().grown(1), lore);
        self.has_walled = true;
    }

    /// Stairs for each path that has no way, since two old rooms seldom lie side by side.
    pub(super) fn add_new_doorways(&mut self) -> Result<(), Setback> {
        if !self.shows_the_map() {
            return Ok(());
        }
        let old = self.old_doorways();
        for pair in self.context.story.doorways().into_keys() {
            let is_untouched = old.contains_key(&pair) && !self.has_walled;
            if is_untouched || self.way_between(pair).is_some() {
                continue;
            }
            let mut stairs = |place: NounId| {
                let survey = self.survey_from(place, place, true);
                self.build_stairs(&survey).ok_or(Setback::Unfit(place, "it has no room for stairs"))
            };
            let [near, far]: [Spot; 2] = [stairs(pair[0])?, stairs(pair[1])?];
            self.world.links.push(Link { from: near, to: far, is_ferry: false });
            self.add_way(&Threshold::of_stairs(near, far), pair[1], self.lock_between(pair));
            let [one, other] = pair.map(|place| self.name(place));
            self.changes.push(format!("new stairs join `{one}` and `{other}`, as the story's map does"));
        }
        Ok(())
    }
}
