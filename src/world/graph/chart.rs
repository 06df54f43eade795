//! Gives each tile that can be walked to an area, and adds the ways that the tiles have and the graph lacks.
//!
//! The passes label each tile with the area that it was made for. Rivers, walls and gates then part
//! the labels into patches. Each area takes one patch, and the rest go to their neighbours.

use super::{Area, AreaId, AreaKind, Way, WayKind, WorldGraph};
use crate::base::grid::{Layer, Tile, TileRect};
use crate::story::Fact;
use crate::world::patches::Patches;
use crate::world::{GameWorld, Link, Map, Spot};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// A patch of wild land with fewer tiles is no area of its own.
const LEAST_WILDS: u32 = 150;

/// What a tile was made for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Label {
    Solid,
    Area(AreaId),
    /// Land of no area yet, with the index of its environment.
    Wild(u16),
    /// The gate with this index.
    Gate(u32),
}

/// A label for each tile of each map.
pub(crate) struct Labels {
    layers: Vec<Layer<Label>>,
    /// The names behind [`Label::Wild`].
    environments: Vec<String>,
}

impl Labels {
    pub fn new(first_map: Layer<Label>, environments: Vec<String>) -> Self {
        Self { layers: vec![first_map], environments }
    }

    /// Those that have a tile.
    pub fn areas_in(layers: &[Layer<Option<AreaId>>]) -> BTreeSet<AreaId> {
        let mut used = BTreeSet::new();
        for layer in layers {
            layer.for_each_run(|_, _, area| used.extend(area));
        }
        used
    }

    /// From the area of each tile, which `new_ids` renumbers. An open tile that has none is wild land.
    fn of_areas(maps: &[Map], areas: &[Layer<Option<AreaId>>], new_ids: &[Option<AreaId>], wilds: &str) -> Self {
        let layer = |(map, areas): (&Map, &Layer<Option<AreaId>>)| {
            let mut labels = Self::wild(map);
            for (tile, area) in areas.entries() {
                if let Some(area) = area.and_then(|area| new_ids[area.0 as usize]) {
                    labels.replace(tile, Label::Wild(0), Label::Area(area));
                }
            }
            labels
        };
        Self { layers: maps.iter().zip(areas).map(layer).collect(), environments: vec![wilds.to_owned()] }
    }

    /// The open tiles of a map as wild land of the first environment.
    pub fn wild(map: &Map) -> Layer<Label> {
        map.solid.map(|is_solid| if is_solid { Label::Solid } else { Label::Wild(0) })
    }

    pub fn add_map(&mut self, map: &Map) {
        self.layers.push(Self::wild(map));
    }

    /// Gives the open tiles of a rectangle to an area.
    pub fn paint(&mut self, map: usize, tiles: TileRect, area: AreaId) {
        self.fill(map, tiles, Label::Area(area));
    }

    fn fill(&mut self, map: usize, tiles: TileRect, label: Label) {
        let layer = &mut self.layers[map];
        for tile in tiles.tiles() {
            if layer.get(tile) != Label::Solid {
                layer.set(tile, label);
            }
        }
    }
}

impl GameWorld {
    /// After tiles have been opened and blocked.
    pub(crate) fn rechart(&mut self) {
        let areas = self.area_layers();
        self.chart_anew(&areas);
    }

    /// Charts it from the area of each tile, and drops the areas that have neither a tile nor an area within them.
    pub(crate) fn chart_anew(&mut self, areas: &[Layer<Option<AreaId>>]) {
        let mut used = Labels::areas_in(areas);
        // An area that only holds others must not claim the tile at which it is shown.
        for holder in self.graph.ids().filter(|area| !used.contains(area)) {
            self.graph[holder].at = Spot::default();
        }
        used.extend(self.graph.ids().filter(|&area| self.graph[area].place.is_some()));
        let wilds = self.graph.areas.first().map(|area| area.environment.clone()).unwrap_or_default();
        let new_ids = self.graph.keep_only(&used);
        self.graph.progress = Default::default();
        self.chart(Labels::of_areas(&self.maps, areas, &new_ids, &wilds));
    }

    /// For each map, the area of each tile that can be walked to.
    pub(crate) fn area_layers(&self) -> Vec<Layer<Option<AreaId>>> {
        let mut layers: Vec<_> = self.maps.iter().map(|map| Layer::new(map.width, map.height, None)).collect();
        let runs = &self.graph.runs;
        let mut open_runs = |map: usize| {
            self.maps[map].solid.for_each_run(|first, right, _| {
                let start = Spot { map, tile: first };
                let mut next = runs.partition_point(|(run, _)| run.reading_order() <= start.reading_order());
                let mut area = self.graph.area_at(start);
                for tile in (first.x..=right).map(|x| Tile::new(x, first.y)) {
                    if let Some(&(_, entered)) = runs.get(next).filter(|(run, _)| *run == Spot { map, tile }) {
                        area = Some(entered);
                        next += 1;
                    }
                    layers[map].set(tile, area);
                }
            });
        };
        (0..self.maps.len()).for_each(&mut open_runs);
        layers
    }

    pub(crate) fn chart(&mut self, mut labels: Labels) {
        for (index, gate) in (0..).zip(&self.gates) {
            labels.fill(gate.map, gate.tiles, Label::Gate(index));
        }
        let patches = Patches::new(&labels.layers);
        drop(labels.layers);
        let graph = std::mem::take(&mut self.graph);
        let mut chart = Chart::new(self, graph, &patches);
        chart.seat_areas();
        chart.name_wilds(&labels.environments);
        chart.share_out_the_rest();
        chart.join_neighbours();
        chart.join_through_passages();
        self.graph = chart.finish();
    }
}

struct Chart<'a> {
    world: &'a GameWorld,
    graph: WorldGraph,
    patches: &'a Patches<Label>,
    /// For each patch, those that it leads to, and the link if it does so by one.
    neighbours: Vec<Vec<(usize, Option<&'a Link>)>>,
    /// The patches that can be walked to when every gate is open.
    walkable: Vec<usize>,
    /// Each patch's area.
    owners: Vec<Option<AreaId>>,
    /// The areas that have a patch.
    seated: BTreeSet<AreaId>,
    ways: BTreeSet<WayKey>,
}

/// Ways that agree in their ends, in being ferries and in what shuts them count as one.
type WayKey = ([AreaId; 2], bool, BTreeSet<Fact>);

fn key(way: &Way) -> WayKey {
    let ends = [way.from.min(way.to), way.from.max(way.to)];
    (ends, way.kind == WayKind::Ferry, way.shut_while.iter().cloned().collect())
}

impl<'a> Chart<'a> {
    fn new(world: &'a GameWorld, graph: WorldGraph, patches: &'a Patches<Label>) -> Self {
        let mut neighbours = vec![Vec::new(); patches.all.len()];
        for contact in patches.contacts.iter().filter(|contact| !contact.is_by_corner()) {
            neighbours[contact.from].push((contact.to, None));
        }
        for link in &world.links {
            let (Some(from), Some(to)) = (patches.at(link.from), patches.at(link.to)) else { continue };
            neighbours[from].push((to, Some(link)));
            neighbours[to].push((from, Some(link)));
        }
        let owners = vec![None; patches.all.len()];
        let ways = graph.ways.iter().map(key).collect();
        let mut chart =
            Self { world, graph, patches, neighbours, walkable: Vec::new(), owners, seated: BTreeSet::new(), ways };
        chart.walkable = patches.at(world.start).map_or(Vec::new(), |start| chart.unowned_around(start));
        chart
    }

    /// A patch, and all that it leads to over patches with no area, in the order of their indices.
    fn unowned_around(&self, first: usize) -> Vec<usize> {
        let mut found = BTreeSet::from([first]);
        let mut frontier = vec![first];
        while let Some(patch) = frontier.pop() {
            let unowned =
                self.neighbours[patch].iter().map(|&(next, _)| next).filter(|&next| self.owners[next].is_none());
            frontier.extend(unowned.filter(|&next| found.insert(next)));
        }
        found.into_iter().collect()
    }

    fn is_free(&self, patch: usize) -> bool {
        self.owners[patch].is_none() && !matches!(self.patches.all[patch].value, Label::Gate(_))
    }

    fn seat(&mut self, area: AreaId, patch: usize, at: Spot) {
        self.owners[patch] = Some(area);
        self.graph[area].at = at;
        self.seated.insert(area);
    }

    /// A place takes the patch on which its scenes are played. Any other area takes the one that it
    /// wishes for, or else the largest with its label.
    fn seat_areas(&mut self) {
        let places: BTreeMap<_, _> = self.world.places.iter().map(|place| (place.noun, place.at)).collect();
        let mut wishes: Vec<(AreaId, Spot)> = Vec::new();
        for id in self.graph.ids() {
            let area = &self.graph[id];
            wishes.push((id, area.place.and_then(|place| places.get(&place).copied()).unwrap_or(area.at)));
        }
        wishes.sort_by_key(|&(area, _)| self.graph[area].place.is_none());
        for (area, at) in wishes {
            let is_walkable = |patch: &usize| self.walkable.binary_search(patch).is_ok();
            if let Some(patch) = self.patches.at(at).filter(is_walkable).filter(|&patch| self.is_free(patch)) {
                self.seat(area, patch, at);
            }
        }
        for patch in self.largest_first() {
            if let Label::Area(area) = self.patches.all[patch].value
                && !self.seated.contains(&area)
            {
                self.seat(area, patch, self.patches.all[patch].middle);
            }
        }
    }

    /// The walkable patches that are still free.
    fn largest_first(&self) -> Vec<usize> {
        let mut free: Vec<usize> = self.walkable.iter().copied().filter(|&patch| self.is_free(patch)).collect();
        free.sort_by_key(|&patch| std::cmp::Reverse(self.patches.all[patch].size));
        free
    }

    /// Makes an area of each large patch of wild land, and names it after the nearest place.
    fn name_wilds(&mut self, environments: &[String]) {
        let world = self.world;
        let places: Vec<_> = world.places.iter().map(|place| (&place.name, world.outdoors(place.at))).collect();
        for index in self.largest_first() {
            let patch = &self.patches.all[index];
            let (Label::Wild(environment), LEAST_WILDS..) = (patch.value, patch.size) else { continue };
            let environment = &environments[usize::from(environment)];
            let middle = world.outdoors(patch.middle);
            let Some((place, _)) = places.iter().min_by_key(|(_, at)| at.squared_distance(middle)) else { continue };
            let area = self.graph.add(Area::new(format!("{environment} near {place}"), AreaKind::Wilds, environment));
            self.seat(area, index, patch.middle);
        }
    }

    /// Each area spreads over the free patches that it touches, but through no gate and no link.
    fn share_out_the_rest(&mut self) {
        let mut frontier: VecDeque<usize> =
            self.walkable.iter().copied().filter(|&patch| self.owners[patch].is_some()).collect();
        while let Some(patch) = frontier.pop_front() {
            for &(next, link) in &self.neighbours[patch] {
                if link.is_none() && self.is_free(next) {
                    self.owners[next] = self.owners[patch];
                    frontier.push_back(next);
                }
            }
        }
    }

    /// A way for each two areas that touch, or that a link joins.
    fn join_neighbours(&mut self) {
        let mut ways = Vec::new();
        for &patch in &self.walkable {
            for &(next, link) in &self.neighbours[patch] {
                let (Some(from), Some(to)) = (self.owners[patch], self.owners[next]) else { continue };
                ways.push(Way::new(from, to, self.kind_of_way([from, to], link, WayKind::Border)));
            }
        }
        for way in ways {
            self.add_way(way);
        }
    }

    /// What is left are passages: gates, and scraps of ground between gates and links. Each is a way
    /// between the areas at its ends, and its tiles go to one of those.
    fn join_through_passages(&mut self) {
        for first in self.walkable.clone() {
            if self.owners[first].is_some() {
                continue;
            }
            let passage = self.unowned_around(first);
            let labels: Vec<Label> = passage.iter().map(|&patch| self.patches.all[patch].value).collect();
            let exits = || passage.iter().flat_map(|&patch| &self.neighbours[patch]);
            let ends: BTreeSet<AreaId> = exits().filter_map(|&(next, _)| self.owners[next]).collect();
            let link = exits().filter_map(|&(_, link)| link).max_by_key(|link| link.is_ferry);
            let gate = |label: &Label| match *label {
                Label::Gate(gate) => Some(self.world.gates[gate as usize].closed_while.clone()),
                _ => None,
            };
            let shut_while: BTreeSet<Fact> = labels.iter().filter_map(gate).collect();
            let owner = ends.iter().find(|&&end| labels.contains(&Label::Area(end))).or(ends.first()).copied();
            for &patch in &passage {
                self.owners[patch] = owner;
            }
            // Every end is joined to the owner, since the passage is now part of that.
            for &to in &ends {
                let from = owner.unwrap_or(to);
                let kind = self.kind_of_way([from, to], link, WayKind::Gate);
                self.add_way(Way { shut_while: shut_while.iter().cloned().collect(), ..Way::new(from, to, kind) });
            }
        }
    }

    fn kind_of_way(&self, ends: [AreaId; 2], link: Option<&Link>, on_foot: WayKind) -> WayKind {
        let has_chamber = ends.iter().any(|&end| self.graph[end].kind == AreaKind::Chamber);
        match link {
            Some(link) if link.is_ferry => WayKind::Ferry,
            Some(link) if has_chamber || link.from.map == link.to.map => WayKind::Stairs,
            None if !has_chamber => on_foot,
            _ => WayKind::Door,
        }
    }

    fn add_way(&mut self, way: Way) {
        if way.from != way.to && self.ways.insert(key(&way)) {
            self.graph.ways.push(way);
        }
    }

    fn finish(self) -> WorldGraph {
        let mut graph = self.graph;
        graph.runs = self.patches.runs.iter().filter_map(|run| Some((run.first, self.owners[run.patch]?))).collect();
        graph.runs.dedup_by(|(next, next_area), (first, area)| first.is_in_row_of(*next) && area == next_area);
        graph.sort_outermost_first();
        // An area with no tiles of its own lies where the first one within it does.
        let seated: BTreeSet<AreaId> = graph.runs.iter().map(|&(_, area)| area).collect();
        for area in graph.ids().filter(|area| !seated.contains(area)) {
            graph[area].at = self.world.start;
        }
        for area in graph.ids().rev() {
            if let Some(holder) = graph[area].within.filter(|holder| !seated.contains(holder)) {
                graph[holder].at = graph[area].at;
            }
        }
        make_names_unique(&mut graph.areas);
        graph
    }
}

/// Places and their holders keep their names. Any other area whose name is taken gets a number.
fn make_names_unique(areas: &mut [Area]) {
    let mut areas: Vec<&mut Area> = areas.iter_mut().collect();
    areas.sort_by_key(|area| (area.place.is_none(), area.kind != AreaKind::Holder));
    let mut taken = BTreeSet::new();
    let mut counts: BTreeMap<String, usize> = BTreeMap::new();
    for area in areas {
        let plain = area.name.clone();
        while !taken.insert(area.name.clone()) {
            let count = counts.entry(plain.clone()).or_insert(1);
            *count += 1;
            area.name = format!("{plain} {count}");
        }
    }
}
