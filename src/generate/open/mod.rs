//! Places on a terrain, where the story's spatial constraints and a world's own rules allow.
//!
//! `docs/reference/open.md` has the rules, and the order in which they are given up.

mod contradiction;
mod country;
mod pins;
pub(crate) mod placement;
mod sites;
mod spread;

use super::barriers::Barriers;
use super::blueprint::needs::NeedsByPlace;
use super::blueprint::{Blueprint, LayoutPlan};
use super::context::Context;
use super::error::GenerateError;
use super::nesting::{Nesting, Nests, Stop};
use super::terrain::{SIDE, Terrain};
use crate::base::chance::{mix, stream};
use crate::base::grid::TileRect;
use crate::base::point::Point;
use crate::base::progress::Progress;
use crate::lore::Biome;
use crate::story::{Rule, Siting, Story};
use country::{Country, Habitats, Rigour};
use placement::{Constraint, Facility, MAX_EVOLVED, Problem, Regions, Solution, Solver};

/// The side of the land that each place gets, in tiles, at both ends of the size slider.
const ELBOW_ROOM: [f64; 2] = [42.0, 82.0];
/// A story with fewer stops gets the land of this many, unless it never leaves its building.
const FEWEST: usize = 6;
/// A stop gets at least so many times the land that it covers.
const ROOMINESS: f64 = 2.0;
/// The most tiles to a unit.
const MAX_SCALE: f64 = 24.0;
/// Two places that must be close fit side by side within this many units.
const CLOSE: f64 = 6.0;
/// Each try: which terrain, how strictly, and how much larger the world is made.
const TRIES: [(u64, Rigour, f64); 12] = [
    (0, Rigour::Full, 1.0),
    (1, Rigour::Full, 1.0),
    (2, Rigour::Full, 1.0),
    (3, Rigour::Full, 1.25),
    (4, Rigour::Full, 1.25),
    (5, Rigour::Full, 1.25),
    (0, Rigour::Suited, 1.25),
    (6, Rigour::Suited, 1.25),
    (0, Rigour::Dry, 1.25),
    (7, Rigour::Dry, 1.6),
    (8, Rigour::Dry, 1.6),
    (9, Rigour::Dry, 2.2),
];
/// The share of the solver's usual budget that each try gets.
const EFFORT: f64 = 0.25;
/// The same for CMA-ES, whose usual budget is far larger.
const EVOLUTION_EFFORT: f64 = 0.01;
/// The share of a generation's progress that the layout stands for.
const SHARE: f32 = 0.3;

/// Where the solver has put the places.
struct Placement {
    pub terrain: Terrain,
    /// Tiles to a unit.
    pub scale: f64,
    /// For each stop.
    pub points: Vec<Point>,
    /// The story's constraints that pins have broken.
    pub unmet: Vec<usize>,
    /// The way that each place took after the last pin, if the learned agent moved it.
    pub trails: Vec<Vec<Point>>,
}

/// What is asked of a terrain.
struct Request<'a> {
    story: &'a Story,
    nesting: &'a Nesting,
    /// The story's own, with each place as the index of its stop.
    constraints: Vec<Constraint>,
    /// The tiles that each place takes up, from its centre.
    footprints: &'a [TileRect],
    /// The biomes in which each place may stand.
    suits: Vec<Vec<Biome>>,
    seed: u64,
    progress: &'a Progress,
}

/// A terrain at one scale.
struct Ground {
    terrain: Terrain,
    regions: Regions,
    country: Country,
    scale: f64,
}

/// Where places can stand depends on their size, so little is decided before the blueprint.
pub(super) struct OpenPlan;

impl LayoutPlan<'_> for OpenPlan {
    const NESTS: Nests = Nests::OnTerrain;
    const BARRIERS: Barriers = Barriers::OnStops;

    fn search(Context { story, .. }: Context) -> Result<Self, GenerateError> {
        let Some(pair) = contradiction::find(&story.sitings) else { return Ok(Self) };
        let constraints = pair.into_iter().filter_map(|index| story.constraints().nth(index)).collect();
        Err(GenerateError::Conflict { constraints, is_proven: true })
    }

    fn blueprint<'b>(&'b self, context: Context<'b>, needs: &NeedsByPlace) -> Result<Blueprint<'b>, GenerateError> {
        let venues = sites::venues(context, needs);
        let footprints: Vec<TileRect> = venues.iter().map(sites::footprint).collect();
        sites::blueprint(venues, place(context, &footprints)?, context)
    }
}

/// Finds a terrain, and on it a point for each footprint.
fn place(context: Context, footprints: &[TileRect]) -> Result<Placement, GenerateError> {
    let Context { story, settings, seed, progress, .. } = context;
    let effort = match settings.solver {
        Solver::MinConflicts => EFFORT,
        Solver::CmaEs if footprints.len() <= MAX_EVOLVED => EVOLUTION_EFFORT,
        Solver::CmaEs => {
            let (value, most) = (footprints.len() as f32, MAX_EVOLVED as f32);
            return Err(GenerateError::OutOfRange {
                setting: "for CMA-ES, the number of places",
                value,
                least: 1.0,
                most,
            });
        }
    };
    let request = Request::new(context, footprints);
    let mut tries = TRIES.to_vec();
    if let Some(terrain) = &settings.terrain {
        request.check(terrain)?;
        tries.dedup_by(|a, b| (a.1, a.2) == (b.1, b.2));
    }
    let mut best: Option<(Ground, Solution)> = None;
    for (count, &(number, rigour, growth)) in tries.iter().enumerate() {
        progress.report(SHARE * count as f32 / tries.len() as f32)?;
        let own = || Terrain::generate((0..number).fold(seed, |seed, _| mix(seed)));
        let ground = request.survey(settings.terrain.clone().unwrap_or_else(own), settings.preferences.size, growth);
        let problem = request.problem(&ground, |_| rigour, rigour == Rigour::Full);
        let mut solution = settings.solver.run(&problem, &[], seed, effort, None, progress)?;
        if solution.is_apart && solution.unmet.is_empty() {
            spread::improve(
                &request,
                &ground,
                &problem,
                &mut solution.positions,
                &mut stream(seed, "spread"),
                progress,
            )?;
            let Solution { positions, unmet, trails, .. } = pins::apply(&request, &ground, solution, &settings.pins)?;
            return Ok(Placement { terrain: ground.terrain, scale: ground.scale, points: positions, unmet, trails });
        }
        let faults = |solution: &Solution| (!solution.is_apart, solution.unmet.len());
        if rigour == Rigour::Dry && best.as_ref().is_none_or(|(_, best)| faults(&solution) < faults(best)) {
            best = Some((ground, solution));
        }
    }
    let Some((ground, solution)) = best.filter(|(_, best)| best.is_apart) else { return Err(GenerateError::NoLand) };
    let conflict = request.problem(&ground, |_| Rigour::Dry, false).conflict(&solution, seed, progress)?;
    let sentences: Vec<String> = story.constraints().collect();
    let constraints = conflict.constraints.iter().map(|&index| sentences[index].clone()).collect();
    // What one generated terrain cannot hold, another might.
    let is_general = conflict
        .constraints
        .iter()
        .map(|&it| story.sitings[it].rule)
        .all(|rule| rule.biome().is_none() && rule != Rule::VisibleFrom);
    Err(GenerateError::Conflict {
        constraints,
        is_proven: conflict.is_proven && (is_general || settings.terrain.is_some()),
    })
}

impl<'a> Request<'a> {
    fn new(Context { story, lore, nesting, seed, progress, .. }: Context<'a>, footprints: &'a [TileRect]) -> Self {
        let constraint = |siting: &Siting| Constraint {
            rule: siting.rule,
            arguments: siting.places.iter().map(|&place| vec![nesting.index_of(place)]).collect(),
        };
        let constraints = story.sitings.iter().map(constraint).collect();
        let suits = |stop: &Stop| {
            let own = || story.sitings.iter().filter(|siting| stop.places.contains(&siting.places[0]));
            let rules = || own().map(|siting| siting.rule);
            let is_allowed = |biome: &Biome| {
                !rules().any(|rule| [Rule::Outside(*biome), Rule::AwayFromBiome(*biome)].contains(&rule))
            };
            let stated = rules().find_map(|rule| if let Rule::Inside(biome) = rule { Some(vec![biome]) } else { None });
            let usual = || lore.environments[&stop.environment].suits.iter().copied().filter(is_allowed).collect();
            stated.or_else(|| is_lakeside(&stop.name).then(Vec::new)).unwrap_or_else(usual)
        };
        let suits = nesting.stops.iter().map(suits).collect();
        Self { story, nesting, constraints, footprints, suits, seed, progress }
    }

    /// A designer's own terrain may lack a biome.
    fn check(&self, terrain: &Terrain) -> Result<(), GenerateError> {
        let mut named = self.story.sitings.iter().map(|siting| siting.rule.biome()).zip(self.story.constraints());
        match named.find_map(|(biome, sentence)| Some((biome.filter(|&biome| !terrain.has(biome))?, sentence))) {
            Some((biome, constraint)) => Err(GenerateError::NoBiome { biome: biome.tag(), constraint }),
            None if terrain.zones().iter().all(|zone| zone.biome.is_water()) => Err(GenerateError::NoLand),
            None => Ok(()),
        }
    }

    /// Chooses the scale: enough land for each place, and enough tiles between two that must be close.
    fn survey(&self, terrain: Terrain, size: f32, growth: f64) -> Ground {
        let size = f64::from(size);
        let places = self.footprints.len();
        let side = ELBOW_ROOM[0] + (ELBOW_ROOM[1] - ELBOW_ROOM[0]) * size;
        let shares = if self.nesting.is_one_building() { 1 } else { places.max(FEWEST) } + 1;
        // A settlement may need more than its share.
        let tiles = |footprint: &TileRect| f64::from(footprint.width() * footprint.height());
        let excess: f64 = self.footprints.iter().map(|it| (ROOMINESS * tiles(it) - side * side).max(0.0)).sum();
        let spacious = ((side * side * shares as f64 + excess) / Country::land_area(&terrain)).sqrt();
        let apart = |constraint: &Constraint| {
            let widths = constraint.arguments.iter().map(|argument| self.footprints[argument[0]].width());
            f64::from(widths.sum::<i32>()) / 2.0 / CLOSE * (1.0 + 0.4 * size)
        };
        let close = self.constraints.iter().filter(|constraint| constraint.rule == Rule::CloseTo).map(apart);
        let scale = ((close.fold(spacious, f64::max) * growth).clamp(1.0, MAX_SCALE) * SIDE).round() / SIDE;
        Ground { regions: Regions::new(&terrain), country: Country::new(&terrain, scale), terrain, scale }
    }

    /// The story's constraints come first, and then any that they imply.
    fn problem<'g>(&self, ground: &'g Ground, rigour: impl Fn(usize) -> Rigour, with_implied: bool) -> Problem<'g> {
        let mut habitats = Habitats::new(&ground.country);
        let facility = |(index, footprint): (usize, &TileRect)| {
            let corner = |x: i32, y: i32| Point::new(x.into(), y.into()) * (1.0 / ground.scale);
            let corners =
                [corner(footprint.min.x - 1, footprint.min.y - 1), corner(footprint.max.x + 1, footprint.max.y + 1)];
            Facility {
                pin: None,
                habitat: Some(habitats.of(&self.suits[index], rigour(index))),
                footprint: Some(corners),
            }
        };
        let facilities = self.footprints.iter().enumerate().map(facility).collect();
        let implied = self.implied(&ground.terrain).filter(|_| with_implied);
        Problem {
            regions: &ground.regions,
            facilities,
            constraints: self.constraints.iter().cloned().chain(implied).collect(),
        }
    }

    /// What people take for granted: places across a lake are on its shores, and so is one that is called a lake.
    fn implied(&self, terrain: &Terrain) -> impl Iterator<Item = Constraint> {
        let mut implied = Vec::new();
        for Constraint { rule, arguments } in &self.constraints {
            let Rule::Across(biome) = *rule else { continue };
            for place in arguments.iter().map(|argument| argument[0]).filter(|&place| self.suits[place] != [biome]) {
                // The deep ocean has no shore.
                implied.extend((biome != Biome::DeepOcean).then_some((Rule::CloseToBiome(biome), place)));
                implied.push((Rule::Outside(biome), place));
            }
        }
        let lakeside = self
            .nesting
            .stops
            .iter()
            .enumerate()
            .filter(|(_, stop)| is_lakeside(&stop.name) && terrain.has(Biome::Lake));
        implied.extend(lakeside.map(|(place, _)| (Rule::CloseToBiome(Biome::Lake), place)));
        implied.into_iter().map(|(rule, place)| Constraint { rule, arguments: vec![vec![place]] })
    }
}

fn is_lakeside(name: &str) -> bool {
    name.split(|letter: char| !letter.is_alphabetic()).any(|word| Biome::from_word(word) == Some(Biome::Lake))
}
