//! Shows on the finished tiles that a world's story can be played to its end.
//!
//! It reads only what a world file holds, and shares no code with what made the world.

use super::areas::{Areas, Corners};
use super::{Figure, GameWorld, Gate, GateKind, Place, Puzzle, Spot};
use crate::story::{Director, Fact, NounId, Offer, PlotPoint, PointId};
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

/// Why a world's story cannot be played through. Plot points count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum VerifyError {
    #[error("{what} at [{}, {}] cannot be reached, even with every gate open", .at[0], .at[1])]
    #[non_exhaustive]
    CutOff { what: String, at: [i32; 2] },
    #[error("the hero can walk to the edge of the map `{map}`")]
    #[non_exhaustive]
    OpenEdge { map: String },
    #[error("the story closes `{place}`, but no gate does")]
    #[non_exhaustive]
    MissingGate { place: String },
    #[error("there is a way into `{place}` around its barrier")]
    #[non_exhaustive]
    BarrierLeaks { place: String },
    #[error("there is a way out of the trap at `{place}` while it is shut")]
    #[non_exhaustive]
    TrapLeaks { place: String },
    #[error("the puzzle of plot point {point} {why}")]
    #[non_exhaustive]
    BadPuzzle { point: usize, why: &'static str },
    #[error("{who} cannot reach `{place}` when plot point {point} is due: {summary}")]
    #[non_exhaustive]
    OutOfReach { point: usize, summary: String, who: String, place: String },
    #[error("no plot point is open after {played} of them, and the story has not ended")]
    #[non_exhaustive]
    Stuck { played: usize },
}

/// One plot point of a play-through.
pub(super) struct Leg {
    pub offer: Offer,
    /// From where to where the hero walks, if the hero takes part.
    pub walk: Option<(Spot, Spot)>,
    /// Which gates are shut meanwhile.
    pub closed: Rc<[bool]>,
}

impl GameWorld {
    /// Every check of [`GameWorld::verify`], without measuring the distances. Gives the scenes played.
    pub(crate) fn check_playable(&self) -> Result<Vec<Offer>, VerifyError> {
        Ok(Verifier::new(self).run()?.into_iter().map(|leg| leg.offer).collect())
    }
}

pub(super) struct Verifier<'a> {
    pub world: &'a GameWorld,
    pub areas: Areas,
    pub places: BTreeMap<NounId, &'a Place>,
}

impl<'a> Verifier<'a> {
    pub fn new(world: &'a GameWorld) -> Self {
        Self { world, areas: Areas::new(world), places: world.places.iter().map(|place| (place.noun, place)).collect() }
    }

    pub fn run(&self) -> Result<Vec<Leg>, VerifyError> {
        self.everything_is_within_reach()?;
        self.nobody_leaves_the_map()?;
        self.gates_hold()?;
        self.puzzles_can_be_solved()?;
        if self.world.story.is_branching() { self.play_space() } else { self.play() }
    }

    pub fn name(&self, noun: NounId) -> String {
        self.world.story.noun(noun).name.clone()
    }

    fn everything_is_within_reach(&self) -> Result<(), VerifyError> {
        let world = self.world;
        let reach = self.areas.reach(world.start, Corners::Block, |_| false);
        let need = |spot: Spot, what: &str, of: Option<NounId>| {
            let what = || of.map_or(what.to_owned(), |noun| format!("{what} `{}`", self.name(noun)));
            if reach.includes(spot) { Ok(()) } else { Err(VerifyError::CutOff { what: what(), at: spot.tile.into() }) }
        };
        // What lies on furniture is reached from beside it.
        let need_beside = |spot: Spot, what: &str, of: NounId| {
            let mut beside = spot.tile.neighbours().into_iter().map(|tile| Spot { tile, ..spot });
            let is_solid = world.maps[spot.map].solid.get(spot.tile);
            need(beside.find(|&next| is_solid && reach.includes(next)).unwrap_or(spot), what, Some(of))
        };
        need(world.start, "the start", None)?;
        for place in &world.places {
            need(place.at, "the place", Some(place.noun))?;
            let open = place.stage.tiles().filter(|&tile| !world.maps[place.at.map].solid.get(tile));
            let puzzles = world.puzzles.iter().filter(|puzzle| world.story.point(puzzle.point).place == place.noun);
            let yards = puzzles.flat_map(|puzzle| puzzle.floor.grown(1).tiles()).filter(|&it| place.stage.contains(it));
            let mut stage = open.chain(yards).chain(place.marks.iter().copied()).chain([place.start().tile]);
            stage.try_for_each(|tile| need(Spot { tile, ..place.at }, "the stage of", Some(place.noun)))?;
            for berth in &place.berths {
                need_beside(Spot { tile: berth.perch.tile, ..place.at }, "the berth of", berth.thing)?;
            }
        }
        for gate in &world.gates {
            let mut tiles = gate.tiles.tiles().chain([gate.outside]);
            tiles.try_for_each(|tile| need(Spot { map: gate.map, tile }, "the gate of", Some(gate.place)))?;
        }
        world.links.iter().flat_map(|link| [link.from, link.to]).try_for_each(|end| need(end, "the link", None))?;
        for &Figure { noun, at } in &world.figures {
            match world.berth_at(at) {
                Some(_) => need_beside(at, "the figure of", noun)?,
                None => need(at, "the figure of", Some(noun))?,
            }
        }
        world.finds.iter().try_for_each(|find| need(find.at, "the chest or shrine", None))?;
        world.encounters.iter().try_for_each(|encounter| need(encounter.at, "the enemy", None))
    }

    fn nobody_leaves_the_map(&self) -> Result<(), VerifyError> {
        let maps = &self.world.maps;
        let reach = self.areas.reach(self.world.start, Corners::Leak, |_| false);
        match reach.extents().find(|&(map, extent)| !maps[map].bounds().grown(-1).encloses(extent)) {
            Some((map, _)) => Err(VerifyError::OpenEdge { map: maps[map].name.clone() }),
            None => Ok(()),
        }
    }

    /// Each fact that closes something must do so by its own gates, whatever the others do.
    fn gates_hold(&self) -> Result<(), VerifyError> {
        let (GameWorld { story, gates, .. }, start) = (self.world, &self.world.origin());
        let later = story.points.iter().flat_map(|point| &point.adds).filter(|fact| matches!(fact, Fact::Trapped(..)));
        for fact in story.initial.iter().chain(later) {
            let (kind, noun) = match *fact {
                // The hero starts inside the first place, so it has no way in to bar.
                Fact::Sealed(place) if story.itinerary.first() != Some(&place) => (GateKind::Barrier, place),
                Fact::Trapped(who, place) if who == story.hero => (GateKind::Trap, place),
                _ => continue,
            };
            let (place, closed) = (self.places[&noun], |gate: usize| gates[gate].closed_while == *fact);
            if !gates.iter().any(|gate| gate.kind == kind && gate.closed_while == *fact) {
                return Err(VerifyError::MissingGate { place: self.name(noun) });
            }
            match kind {
                GateKind::Barrier if self.areas.reach(*start, Corners::Leak, closed).includes(place.at) => {
                    return Err(VerifyError::BarrierLeaks { place: self.name(noun) });
                }
                GateKind::Trap => {
                    let inside = self.areas.reach(place.at, Corners::Leak, closed);
                    if inside.extents().any(|(map, extent)| map != place.at.map || !place.stage.encloses(extent)) {
                        return Err(VerifyError::TrapLeaks { place: self.name(noun) });
                    }
                }
                GateKind::Barrier | GateKind::Door => {}
            }
        }
        Ok(())
    }

    fn puzzles_can_be_solved(&self) -> Result<(), VerifyError> {
        for (index, point) in self.world.story.points.iter().enumerate().filter(|(_, point)| point.puzzle) {
            let puzzle = self.world.puzzles.iter().find(|puzzle| puzzle.point == PointId(index));
            if let Some(why) = puzzle.map_or(Some("is missing"), |puzzle| fault(puzzle, self.places[&point.place])) {
                return Err(VerifyError::BadPuzzle { point: index + 1, why });
            }
        }
        Ok(())
    }

    /// Plays the story with the director, each plot point once.
    fn play(&self) -> Result<Vec<Leg>, VerifyError> {
        let (GameWorld { story, gates, start, played, .. }, origin) = (self.world, self.world.origin());
        let mut director = self.world.director();
        let shut = |director: &Director| gates.iter().map(|gate| director.holds(&gate.closed_while)).collect();
        let (mut hero, mut closed): (Spot, Rc<[bool]>) = (*start, shut(&director));
        let mut unplayed: VecDeque<PointId> = (*played..story.points.len()).map(PointId).collect();
        let mut legs = Vec::new();
        while !director.ended(story) {
            let open = unplayed.iter().position(|&id| director.is_open(story, id));
            let id = open
                .and_then(|index| unplayed.remove(index))
                .ok_or(VerifyError::Stuck { played: played + legs.len() })?;
            let point = story.point(id);
            let others = point.present.iter().filter(|&&noun| noun != story.hero);
            let others: Vec<_> = others.filter_map(|&noun| Some((noun, director.place_of(noun)?))).collect();
            director.finish(story, id);
            let changes_gates = |fact: &Fact| matches!(fact, Fact::Sealed(_) | Fact::Trapped(..));
            let after = if point.adds.iter().chain(&point.deletes).any(changes_gates) {
                shut(&director)
            } else {
                closed.clone()
            };
            // A journey may itself open the way, as an escape from a trap does.
            if point.destination.is_some() {
                closed = closed.iter().zip(&*after).map(|(&before, &after)| before && after).collect();
            }
            let (place, scene) = self.scene(point);
            let out_of_reach = |who: NounId| VerifyError::OutOfReach {
                point: id.0 + 1,
                summary: point.summary.clone(),
                who: story.noun(who).label.clone(),
                place: self.name(place),
            };
            for (noun, from) in others {
                // A trap holds only the hero, and a barrier keeps others from going in but not from coming out.
                let bars =
                    |gate: usize| closed[gate] && gates[gate].kind == GateKind::Barrier && gates[gate].place != from;
                if !self.areas.joins(self.places[&from].at, scene, bars) && !self.areas.joins(origin, scene, bars) {
                    return Err(out_of_reach(noun));
                }
            }
            let takes_part = point.puzzle
                || point.present.contains(&story.hero)
                || point.adds.contains(&Fact::Trapped(story.hero, point.place));
            if takes_part && !self.areas.joins(hero, scene, |gate| closed[gate]) {
                return Err(out_of_reach(story.hero));
            }
            let walk = takes_part.then(|| (std::mem::replace(&mut hero, scene), scene));
            legs.push(Leg {
                offer: Offer { walks: Vec::new(), point: id },
                walk,
                closed: std::mem::replace(&mut closed, after),
            });
        }
        Ok(legs)
    }

    /// The place and the spot that those who take part in a plot point must come to.
    fn scene(&self, point: &PlotPoint) -> (NounId, Spot) {
        let place = point.destination.unwrap_or(point.place);
        let at_gate = point.at_gate() && point.destination.is_none();
        let is_barrier = |gate: &&Gate| gate.closed_while == Fact::Sealed(place);
        let gate = at_gate.then(|| self.world.gates.iter().find(is_barrier)).flatten();
        (place, gate.map_or(self.places[&place].at, |gate| Spot { map: gate.map, tile: gate.outside }))
    }
}

/// What is wrong with a puzzle. The solver's answer is played out, not taken on trust.
fn fault(puzzle: &Puzzle, place: &Place) -> Option<&'static str> {
    let yard = puzzle.floor.grown(1);
    let mut board = puzzle.board.clone();
    if puzzle.map != place.at.map || !place.stage.encloses(yard) {
        Some("is not on the stage of its place")
    } else if place.marks.iter().chain([&place.at.tile]).any(|&tile| yard.contains(tile)) {
        Some("covers a tile where someone stands")
    } else if board.solved() {
        Some("is solved from the start")
    } else if puzzle.floor.grown(-1).contains(puzzle.reset) || puzzle.can_shut_in() {
        Some("can cut the hero off from its reset stone")
    } else {
        let moves = puzzle.solve(&board, yard.min).unwrap_or_default();
        (!(moves.into_iter().all(|mv| puzzle.play(&mut board, mv)) && board.solved())).then_some("has no solution")
    }
}
