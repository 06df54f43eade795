//! Checks every index and size in a world that was read from a file, so that nothing else has to.

use super::{AreaId, GameWorld, GateKind, Map, Prize, SketchPlacement, Spot, WorldGraph};
use crate::base::grid::{Tile, TileRect};
use crate::lore::Class;
use crate::story::planner::Condition;
use crate::story::{Fact, Flow, Line, MAX_COUNT, Money, NounId, Offer, PlotPoint, PointId, Siting, Story};
use std::collections::BTreeSet;

/// The longest side of a venue, a gate or a puzzle's floor.
const MAX_SIDE: i32 = 128;

/// The gems of one plot point, with those of all its answers.
const MAX_MONEY: u32 = 100 * MAX_COUNT;
/// Far more than any story has. Verifying costs something for each, so there must be a limit.
const MAX_PLACES: usize = 2_000;
const MAX_PLOT_POINTS: usize = 20_000;
const MAX_LOCKS: usize = 30_000;

type Checked = Result<(), String>;

fn ensure(holds: bool, otherwise: impl FnOnce() -> String) -> Checked {
    if holds { Ok(()) } else { Err(otherwise()) }
}

/// The same for a story alone, whose places are those of its itinerary.
pub(crate) fn check_story(story: &Story) -> Checked {
    let ids = Ids { story, places: story.itinerary.iter().copied().collect() };
    ensure(ids.places.len() == story.itinerary.len(), || "a place is there twice".into())?;
    ensure(ids.places.len() <= MAX_PLACES && story.points.len() <= MAX_PLOT_POINTS, || {
        format!("it has more than {MAX_PLACES} places, or {MAX_PLOT_POINTS} plot points")
    })?;
    ids.story()
}

impl GameWorld {
    pub(crate) fn check_consistent(&self) -> Checked {
        let ids = Ids { story: &self.story, places: self.places.iter().map(|place| place.noun).collect() };
        let is_bounded = self.places.len().max(self.gates.len()) <= MAX_PLACES
            && self.story.points.len().max(self.puzzles.len()) <= MAX_PLOT_POINTS;
        ensure(is_bounded, || {
            format!("it has more than {MAX_PLACES} places or gates, or {MAX_PLOT_POINTS} plot points")
        })?;
        ids.story()?;
        let preferences = self.preferences;
        let sliders = [
            preferences.size,
            preferences.branchiness,
            preferences.combat,
            preferences.treasure,
            self.furnishing.clutter,
        ];
        ensure(sliders.iter().all(|value| (0.0..=1.0).contains(value)), || "a preference is not from 0 to 1".into())?;
        ensure(self.maps.len().max(self.quests.len()) <= 2 * MAX_PLACES && Map::can_share_world(&self.maps), || {
            format!("it has too many maps, or one after the first with a side over {}", Map::MAX_INNER_SIDE)
        })?;
        self.on_map(self.start, "the start")?;
        self.check_places(&ids)?;
        self.check_contents(&ids)?;
        self.check_locks(&ids)?;
        self.check_graph(&ids)?;
        self.check_sketch(&ids)?;
        self.scenes.iter().flat_map(Offer::steps).try_for_each(|scene| ids.point(scene))?;
        ensure(self.replay().is_some(), || format!("it cannot begin after {} plot points", self.played))
    }

    fn on_map(&self, Spot { map, tile }: Spot, what: &str) -> Checked {
        let inside = self.maps.get(map).is_some_and(|map| map.bounds().contains(tile));
        ensure(inside, || format!("{what} at [{map}, {}, {}] is on no map", tile.x, tile.y))
    }

    fn small_area(&self, map: usize, area: TileRect, what: &str) -> Checked {
        [area.min, area.max].into_iter().try_for_each(|tile| self.on_map(Spot { map, tile }, what))?;
        let (width, height) = (area.width(), area.height());
        let sides = 1..=MAX_SIDE;
        ensure(sides.contains(&width) && sides.contains(&height), || format!("{what} is {width} x {height} tiles"))
    }

    fn check_places(&self, ids: &Ids) -> Checked {
        ensure(ids.places.len() == self.places.len(), || "a place is there twice".into())?;
        for place in self.venues() {
            ids.noun(place.noun)?;
            self.on_map(place.at, "a place")?;
            self.small_area(place.at.map, place.venue, "a stage")?;
            let is_on_venue = !place.marks.is_empty() && place.marks.iter().all(|&mark| place.venue.contains(mark));
            ensure(is_on_venue, || format!("`{}` needs marks, all on its stage", place.name))?;
            for post in &place.posts {
                ids.noun(post.who)?;
                ensure(place.venue.contains(post.tile), || format!("`{}` has a post off its stage", place.name))?;
            }
            for thing_spot in &place.thing_spots {
                ids.noun(thing_spot.thing)?;
                ensure(place.venue.contains(thing_spot.perch.tile), || {
                    format!("`{}` has a berth off its stage", place.name)
                })?;
            }
        }
        let mut gate_tiles = BTreeSet::new();
        for gate in &self.gates {
            ids.place(gate.place)?;
            ids.fact(&gate.closed_while)?;
            let is_closure = match gate.closed_while {
                Fact::Sealed(_) | Fact::Trapped(..) | Fact::Barred(..) => true,
                Fact::Before(_) => gate.kind == GateKind::Shortcut,
                _ => false,
            };
            ensure(is_closure, || "a gate is closed by a fact that neither seals, traps nor bars".into())?;
            self.small_area(gate.map, gate.tiles, "a gate")?;
            self.on_map(Spot { map: gate.map, tile: gate.outside }, "the outside of a gate")?;
            ensure(gate.tiles.width().min(gate.tiles.height()) == 1, || "a gate is not a straight run".into())?;
            ensure(gate.tiles.tiles().all(|tile| gate_tiles.insert((gate.map, tile))), || "two gates overlap".into())?;
        }
        self.links.iter().flat_map(|link| [link.from, link.to]).try_for_each(|end| self.on_map(end, "a link"))
    }

    fn check_contents(&self, ids: &Ids) -> Checked {
        for (index, map) in self.maps.iter().enumerate() {
            for prop in &map.props {
                let known = usize::from(prop.decoration) < map.decorations.len();
                ensure(known, || format!("the map `{}` has no decoration {}", map.name, prop.decoration))?;
                self.on_map(Spot { map: index, tile: prop.at }, "a decoration")?;
            }
        }
        for figure in &self.figures {
            ids.noun(figure.noun)?;
            self.on_map(figure.at, "a figure")?;
        }
        for puzzle in &self.puzzles {
            puzzle.point.iter().try_for_each(|&point| ids.point(point))?;
            self.small_area(puzzle.map, puzzle.floor, "a puzzle's floor")?;
            let whose = puzzle.point.map_or("a chamber".to_owned(), |point| format!("plot point {}", point.0 + 1));
            let fault = || format!("the puzzle of {whose} has too many pieces, or misplaced ones");
            ensure(puzzle.is_well_formed(), fault)?;
        }
        for quest in &self.quests {
            let is_winnable = quest.enemies.end <= self.encounters.len() && quest.quota <= quest.enemies.len();
            let has_reward = self.finds.get(quest.reward).is_some_and(|find| find.prize == Prize::Reward);
            let is_whole = is_winnable && has_reward && quest.enemies.start <= quest.enemies.end;
            ensure(is_whole, || format!("the quest `{}` lacks its reward, or enemies for its quota", quest.title))?;
            if let Some(door) = quest.entrance {
                self.on_map(door, "an entrance")?;
            }
        }
        self.encounters.iter().try_for_each(|encounter| self.on_map(encounter.at, "an enemy"))?;
        self.finds.iter().try_for_each(|find| self.on_map(find.at, "a find"))
    }

    fn check_locks(&self, ids: &Ids) -> Checked {
        let counts = [self.locks.len(), self.pickups.len(), self.chambers.len(), self.stations.len()];
        ensure(counts.iter().all(|&count| count <= MAX_LOCKS), || {
            format!("it has more than {MAX_LOCKS} obstacles, pickups or chambers")
        })?;
        let mut taken = BTreeSet::new();
        for lock in &self.locks {
            self.small_area(lock.map, lock.tiles, "an obstacle")?;
            ensure(lock.tiles.width().min(lock.tiles.height()) <= 3, || {
                "an obstacle is more than 3 tiles deep".into()
            })?;
            ensure(lock.tiles.tiles().all(|tile| taken.insert((lock.map, tile))), || "two obstacles overlap".into())?;
            let has_gate = self.gates.iter().any(|gate| (gate.map, gate.tiles) == (lock.map, lock.tiles));
            ensure(has_gate == lock.is_storys, || {
                "an obstacle must be the story's just if it is one of its gates".into()
            })?;
        }
        for pickup in &self.pickups {
            self.on_map(pickup.at, "a pickup")?;
            pickup.thing.iter().try_for_each(|&thing| ids.noun(thing))?;
        }
        for chamber in &self.chambers {
            self.small_area(chamber.map, chamber.floor, "a chamber")?;
            let is_its_own =
                |puzzle: usize| self.puzzles.get(puzzle).is_some_and(|it| it.map == chamber.map && it.point.is_none());
            let is_whole =
                chamber.puzzle.is_none_or(is_its_own) && chamber.spikes.iter().all(|&it| chamber.floor.contains(it));
            ensure(is_whole, || "a chamber has a puzzle or spikes that are not its own".into())?;
        }
        for station in &self.stations {
            ids.place(station.place.noun)?;
            station.points.iter().try_for_each(|&point| ids.point(point))?;
            station.cast.iter().try_for_each(|&noun| ids.noun(noun))?;
        }
        Ok(())
    }

    fn check_graph(&self, ids: &Ids) -> Checked {
        let WorldGraph { areas, ways, runs, .. } = &self.graph;
        let is_area =
            |AreaId(index): AreaId| ensure((index as usize) < areas.len(), || format!("there is no area {index}"));
        for area in areas {
            self.on_map(area.at, &format!("the area `{}`", area.name))?;
            if let Some(place) = area.place {
                ids.place(place)?;
            }
        }
        for way in ways {
            is_area(way.from)?;
            is_area(way.to)?;
            way.shut_while.iter().try_for_each(|fact| ids.fact(fact))?;
        }
        for &(first, area) in runs {
            self.on_map(first, "a run of an area")?;
            is_area(area)?;
        }
        ensure(runs.is_sorted_by_key(|(first, _)| first.reading_order()), || {
            "`area_runs` is not in reading order".into()
        })
    }

    fn check_sketch(&self, ids: &Ids) -> Checked {
        let on_first_map = |tile: Tile| self.on_map(Spot { map: 0, tile }, "a region");
        for door in &self.sketch.doors {
            let is_known = door.regions.iter().all(|&region| region < self.sketch.regions.len());
            ensure(is_known, || "a door of the sketch leads to no region".into())?;
            door.ends.into_iter().try_for_each(on_first_map)?;
        }
        for (index, region) in self.sketch.regions.iter().enumerate() {
            region
                .cells
                .iter()
                .chain([&region.area])
                .flat_map(|area| [area.min, area.max])
                .try_for_each(on_first_map)?;
            ensure(region.area.contains(region.area.min), || format!("region {index} has no tiles"))?;
            ensure(region.parent.is_none_or(|parent| parent < index), || {
                format!("region {index} precedes its parent")
            })?;
            if let Some(place) = region.place {
                ids.place(place)?;
            }
        }
        let fits = |it: &SketchPlacement| {
            it.scale > 0.0
                && it.points.len() == self.story.itinerary.len()
                && it.points.iter().all(|point| point.is_on_map())
        };
        ensure(self.sketch.placement.as_ref().is_none_or(fits), || {
            "the placement needs a point on the map for each place".into()
        })?;
        let scenes = self.sketch.survey.iter().flat_map(|survey| &survey.tales).flat_map(|tale| &tale.scenes);
        scenes.copied().try_for_each(|scene| ids.point(scene))?;
        ensure(self.sketch.curve.iter().all(|penalty| penalty.is_finite()), || {
            "the search's curve is not finite".into()
        })
    }
}

fn facts_in(condition: &Condition<Fact>) -> impl Iterator<Item = &Fact> {
    condition.literals().into_iter().map(|(fact, _)| fact)
}

/// What an id may refer to.
struct Ids<'a> {
    story: &'a Story,
    /// The nouns that have a place on a map.
    places: BTreeSet<NounId>,
}

impl Ids<'_> {
    fn noun(&self, NounId(index): NounId) -> Checked {
        ensure(index < self.story.nouns.len(), || format!("the story has no noun {index}"))
    }

    fn point(&self, PointId(index): PointId) -> Checked {
        ensure(index < self.story.points.len(), || format!("the story has no plot point with the index {index}"))
    }

    fn place(&self, noun: NounId) -> Checked {
        self.noun(noun)?;
        ensure(self.places.contains(&noun), || format!("`{}` is not among the places", self.story.noun(noun).name))
    }

    fn story(&self) -> Checked {
        let story = self.story;
        self.noun(story.hero)?;
        ensure(story.noun(story.hero).class == Class::Character, || "the hero is not a character".into())?;
        ensure(!story.itinerary.is_empty(), || "the story goes nowhere".into())?;
        story.itinerary.iter().try_for_each(|&place| self.place(place))?;
        for Siting { rule, places } in &story.sitings {
            let is_sound = places.len() == rule.arity() && places.iter().all(|place| story.itinerary.contains(place));
            ensure(is_sound, || "a spatial constraint has the wrong places".into())?;
        }
        ensure(story.within.len() <= MAX_PLACES, || format!("more than {MAX_PLACES} places lie within others"))?;
        for place in story.within.keys() {
            let mut holders = std::iter::successors(Some(place), |inner| story.within.get(*inner));
            ensure(holders.nth(story.within.len() + 1).is_none(), || format!("`{place}` lies within itself"))?;
        }
        ensure(story.dungeons.values().flatten().all(|it| it.is_well_formed()), || {
            "a mission has doors to no room".into()
        })?;
        if let Some(space) = &story.space {
            space.taste.check()?;
        }
        story.initial.iter().chain(facts_in(&story.goal)).try_for_each(|fact| self.fact(fact))?;
        story.prologue.iter().chain(&story.epilogue).try_for_each(|line| self.line(line))?;
        story.chats.iter().try_for_each(|chat| self.noun(chat.who))?;
        let endings = story.endings.iter().map(|ending| (&ending.when, &ending.lines));
        for (when, lines) in endings.chain(story.chats.iter().map(|chat| (&chat.when, &chat.lines))) {
            self.condition(when)?;
            lines.iter().try_for_each(|line| self.line(line))?;
        }
        ensure(story.purse <= MAX_COUNT, || "the hero starts with too many gems".into())?;
        story.externals.iter().try_for_each(|&index| self.fact(&Fact::Other(index)))?;
        story.flow.iter().try_for_each(|flow| self.flow(flow))?;
        story.points.iter().try_for_each(|point| self.plot_point(point))
    }

    fn flow(&self, flow: &Flow) -> Checked {
        ensure(self.story.space.is_none(), || "the story has both a written order and a map".into())?;
        for junction in &flow.junctions.all {
            self.condition(&junction.when)?;
            let is_turn = |fact: &Fact| matches!(fact, Fact::Turn(_));
            ensure(junction.adds.iter().chain(&junction.deletes).all(is_turn), || "a junction passes no turn".into())?;
        }
        flow.guards.iter().flat_map(|(place, open)| open.iter().chain([place])).try_for_each(|&place| self.place(place))
    }

    fn condition(&self, condition: &Condition<Fact>) -> Checked {
        facts_in(condition).try_for_each(|fact| self.fact(fact))
    }

    fn plot_point(&self, point: &PlotPoint) -> Checked {
        point.counts.iter().try_for_each(|&(holder, thing, _)| self.noun(holder).and(self.noun(thing)))?;
        let Money { price, reward, funds } = point.money;
        ensure(price.max(reward).max(funds) <= MAX_MONEY, || "a plot point has too high a price or reward".into())?;
        ensure(point.quest.is_none_or(|quest| quest < self.story.quests.len()), || {
            "a plot point has no such quest".into()
        })?;
        point.roles.values().chain(&point.present).try_for_each(|&noun| self.noun(noun))?;
        point.destination.into_iter().chain([point.place]).try_for_each(|place| self.place(place))?;
        point.conditions().flat_map(facts_in).chain(point.changes()).try_for_each(|fact| self.fact(fact))?;
        let is_journey = point.actor().zip(point.destination).is_some();
        ensure(is_journey || !point.is_walk, || "a walk has no walker, or no end".into())?;
        point.lines.iter().chain(&point.closing_lines).try_for_each(|line| self.line(line))
    }

    fn fact(&self, fact: &Fact) -> Checked {
        match *fact {
            Fact::Done(point) | Fact::Before(point) => self.point(point),
            Fact::At(noun, place) | Fact::Trapped(noun, place) => self.noun(noun).and(self.place(place)),
            Fact::Gems(_) | Fact::Turn(_) | Fact::Answered(_) => Ok(()),
            Fact::AtLeast(.., count) if count > MAX_COUNT => Err(format!("a count is above {MAX_COUNT}")),
            Fact::Holds(holder, thing) | Fact::AtLeast(holder, thing, _) => self.noun(holder).and(self.noun(thing)),
            Fact::Dead(noun) => self.noun(noun),
            Fact::Sealed(place) => self.place(place),
            Fact::Path(one, other) | Fact::Barred(one, other) => self.place(one).and(self.place(other)),
            Fact::Other(index) => {
                ensure(self.story.literal(index).is_some(), || format!("the story has no fact {index}"))
            }
        }
    }

    /// The JSON reader has bounded how deeply choices nest.
    fn line(&self, line: &Line) -> Checked {
        match line {
            Line::Narration(_) => Ok(()),
            Line::Speech(speaker, _) => self.noun(*speaker),
            Line::If(when, line) => self.condition(when).and(self.line(line)),
            Line::Choice(answers) => {
                answers.iter().try_for_each(|answer| self.condition(&answer.when))?;
                ensure(!answers.is_empty(), || "a choice has no answers".into())?;
                answers.iter().flat_map(|answer| &answer.lines).try_for_each(|line| self.line(line))
            }
        }
    }
}
