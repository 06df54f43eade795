//! The story's spatial constraints in a world of the `open` layout that is kept.

use super::Setback;
use super::works::Works;
use crate::base::chance::mix;
use crate::base::grid::Tile;
use crate::base::point::{Point, SIDE};
use crate::generate::open::placement::{Constraint, Problem, Regions};
use crate::generate::terrain::Terrain;
use crate::lore::{Biome, Lore};
use crate::story::{NounId, Siting};
use crate::world::{GameWorld, SketchPlacement};
use std::collections::BTreeMap;

pub(super) const MISPLACED: &str = "a new spatial constraint does not hold where it was";
/// A world's terrain is one of so many that follow from its seed, unless it was given.
const TERRAINS: usize = 12;
/// The share of its samples in which a terrain must agree with the map about what is sea.
const AGREEMENT: f64 = 0.93;

/// The constraints that the edit bears on.
pub(super) struct Sitings {
    regions: Regions,
    placement: SketchPlacement,
    /// Where the old world has the places that stay.
    points: BTreeMap<NounId, Point>,
    /// Each after its index. It is `None` if it is about a biome that the terrain lacks, or may lack.
    open: Vec<(usize, Vec<NounId>, Option<Constraint>)>,
}

/// A world does not store its terrain, so this is the one whose sea is the map's.
fn terrain_of(world: &GameWorld, placement: &SketchPlacement, given: Option<&Terrain>, lore: &Lore) -> Option<Terrain> {
    let agrees = |terrain: &Terrain| {
        let regions = Regions::new(terrain);
        let steps = || (2..SIDE as i32).step_by(4).map(f64::from);
        let samples: Vec<Point> = steps().flat_map(|y| steps().map(move |x| Point::new(x, y))).collect();
        let is_right = |&&point: &&Point| {
            let tile =
                placement.origin + Tile::new((point.x * placement.scale) as i32, (point.y * placement.scale) as i32);
            let is_water = [Biome::DeepOcean, Biome::Ocean, Biome::Lake]
                .into_iter()
                .any(|it| terrain.has(it) && regions.of(it).contains(point));
            is_water == lore.is_solid_ground(world.maps[0].ground_name(tile))
        };
        samples.iter().filter(is_right).count() as f64 >= AGREEMENT * samples.len() as f64
    };
    let seeds = std::iter::successors(Some(world.seed), |&seed| Some(mix(seed))).take(TERRAINS);
    given.cloned().or_else(|| seeds.map(Terrain::generate).find(agrees))
}

fn point_at(SketchPlacement { origin, scale, .. }: &SketchPlacement, tile: Tile) -> Point {
    let unit = |tiles: i32| (f64::from(tiles) / scale).clamp(0.0, SIDE);
    Point::new(unit(tile.x - origin.x), unit(tile.y - origin.y))
}

impl Sitings {
    pub fn bear_on(&self, place: NounId) -> bool {
        self.open.iter().any(|(_, places, _)| places.contains(&place))
    }

    /// The indices of those that break. One with a place that is nowhere yet does not.
    fn broken(&self, moved: Option<(NounId, Tile)>, world: &GameWorld) -> Vec<usize> {
        let point = |place: &NounId| {
            let tile = moved.filter(|(moved, _)| moved == place).map(|(_, tile)| tile);
            let built = || Some(point_at(&self.placement, world.outdoors(world.place(*place)?.at)));
            tile.map(|tile| point_at(&self.placement, tile)).or(self.points.get(place).copied()).or_else(built)
        };
        let is_broken = |(_, places, constraint): &&(usize, Vec<NounId>, Option<Constraint>)| {
            let Some(points) = places.iter().map(point).collect::<Option<Vec<Point>>>() else { return false };
            let holds = |constraint: &Constraint| {
                Problem { regions: &self.regions, facilities: Vec::new(), constraints: vec![constraint.clone()] }
                    .holds(0, &points)
            };
            !constraint.as_ref().is_some_and(holds)
        };
        self.open.iter().filter(is_broken).map(|(index, ..)| *index).collect()
    }

    pub fn broken_with(&self, place: NounId, tile: Tile, world: &GameWorld) -> usize {
        if self.bear_on(place) { self.broken(Some((place, tile)), world).len() } else { 0 }
    }
}

impl Works<'_> {
    /// Where the old world has each place that stays, on its terrain.
    fn old_points(&self, placement: &SketchPlacement) -> BTreeMap<NounId, Point> {
        let points = self.old.story.itinerary.iter().zip(&placement.points);
        points.filter_map(|(place, &point)| Some((*self.kinship.places.get(place)?, point))).collect()
    }

    /// A place of which a new constraint does not hold has to move.
    pub(super) fn heed_sitings(&mut self) -> Result<(), Setback> {
        let story = self.context.story;
        let was_broken: Vec<String> = self.old.broken_constraints().collect();
        let old_sentences: Vec<String> = self.old.story.constraints().collect();
        let sentences: Vec<String> = story.constraints().collect();
        self.world.broken_constraints =
            (0..sentences.len()).filter(|&index| was_broken.contains(&sentences[index])).collect();
        let Some(placement) = self.old.sketch.placement.clone() else { return Ok(()) };
        let points = self.old_points(&placement);
        let is_open = |&(index, siting): &(usize, &Siting)| {
            !old_sentences.contains(&sentences[index]) || siting.places.iter().any(|place| !points.contains_key(place))
        };
        let open: Vec<(usize, &Siting)> = story.sitings.iter().enumerate().filter(is_open).collect();
        if open.is_empty() {
            return Ok(());
        }
        let terrain = terrain_of(self.old, &placement, self.context.settings.terrain.as_ref(), self.context.lore);
        let constraint = |(index, Siting { rule, places }): (usize, &Siting)| {
            let can_be_judged = rule.biome().is_none_or(|biome| terrain.as_ref().is_some_and(|it| it.has(biome)));
            let arguments = (0..places.len()).map(|argument| vec![argument]).collect();
            (index, places.clone(), can_be_judged.then_some(Constraint { rule: *rule, arguments }))
        };
        let open = open.into_iter().map(constraint).collect();
        let regions = Regions::new(&terrain.clone().unwrap_or_else(|| Terrain::generate(self.old.seed)));
        let sitings = Sitings { regions, placement, points, open };
        let can_be_met =
            |index: &usize| sitings.open.iter().any(|(own, _, constraint)| own == index && constraint.is_some());
        if let Some(index) = sitings.broken(None, &self.world).into_iter().find(can_be_met) {
            return Err(Setback::Unfit(story.sitings[index].places[0], MISPLACED));
        }
        self.sitings = Some(sitings);
        Ok(())
    }

    pub(super) fn note_sitings(&mut self) {
        let Some(mut placement) = self.world.sketch.placement.take() else { return };
        let old_points = self.old_points(&placement);
        let point = |place: &crate::world::Place| {
            old_points.get(&place.noun).copied().unwrap_or(point_at(&placement, self.world.outdoors(place.at)))
        };
        placement.points = self.world.places.iter().map(point).collect();
        placement.trails.clear();
        self.world.sketch.placement = Some(placement);
        for index in self.sitings.iter().flat_map(|sitings| sitings.broken(None, &self.world)).collect::<Vec<_>>() {
            let sentence = self.context.story.constraints().nth(index).unwrap_or_default();
            self.changes.push(format!("no free land was found on which this holds: {sentence}"));
            self.world.broken_constraints.push(index);
        }
    }
}
