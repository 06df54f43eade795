//! The state of one world while it is played.

use super::choice::ChoiceState;
use super::conversation::Conversation;
use super::host::HostHero;
use super::look::burst;
use super::motion::{centre, tile_at};
use super::purse::Purse;
use crate::base::grid::{Layer, Tile, TileRect};
use crate::lore::Class;
use crate::story::{Director, NounId, Offer, PlotPoint, PointId, Reading, Story};
use crate::world::{Board, GameWorld, Gate, GateKind, Inside, Map, Move, Puzzle};
use bevy::math::Affine3A;
use bevy::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(interact);
}

/// How close the hero must be to interact, in tiles.
pub(crate) const REACH: f32 = 1.7;

/// On a world's entity once it has been generated: the world, and how far its story has come.
#[derive(Component, Reflect)]
#[reflect(Component, from_reflect = false)]
pub struct Stage {
    /// As it was generated.
    #[reflect(ignore)]
    pub(crate) source: Arc<GameWorld>,
    /// The same with all its maps on one plane, on which every position lies.
    #[reflect(ignore)]
    pub(crate) world: Arc<GameWorld>,
    #[reflect(ignore)]
    pub(crate) insides: Vec<Inside>,
    #[reflect(ignore)]
    pub(crate) director: Director,
    #[reflect(ignore)]
    pub(crate) choice_state: ChoiceState,
    /// The parent of everything that was spawned for this world.
    pub(crate) root: Entity,
    /// One for each noun.
    pub(crate) entities: Vec<Entity>,
    /// One for each of the world's gates.
    pub(crate) gates: Vec<Entity>,
    /// The world entity's global transform, and the side of a tile within that.
    #[reflect(ignore)]
    pub(crate) placement: Affine3A,
    pub(crate) tile_size: f32,
    #[reflect(ignore)]
    pub(crate) host_hero: Option<HostHero>,
    /// Whether the reference game is played here. If not, interacting with a foe beats it, and dialogue comes all at once.
    pub(crate) is_refereed: bool,
    /// How many plot points the game has asked to finish, which are yet to be.
    pub(crate) to_finish: usize,
    /// Where each character and thing stands when nothing else is asked of it.
    #[reflect(ignore)]
    pub(crate) homes: BTreeMap<NounId, (NounId, Tile)>,
    /// For each of the map's grounds, whether roads are made of it.
    #[reflect(ignore)]
    pub(crate) roads: Vec<bool>,
    /// Whether a gate or the end of a link is on a tile, which spares most tiles a search through all of them.
    #[reflect(ignore)]
    pub(crate) gates_and_links: GatesAndLinks,
    pub(crate) hero_at: Vec2,
    #[reflect(ignore)]
    pub(crate) conversation: Conversation,
    /// From a saved game, for when its script comes to that conversation again.
    #[reflect(ignore)]
    pub(crate) resumed_reading: Option<Reading>,
    #[reflect(ignore)]
    pub(crate) purse: Option<Purse>,
    /// Set anew in each frame by the running actions, as are `held` and `interacted`.
    #[reflect(ignore)]
    pub(crate) objective: Option<Objective>,
    pub(crate) held: bool,
    pub(crate) interacted: bool,
    /// Where the camera looks instead of at the hero.
    pub(crate) spotlight: Option<Vec2>,
    /// The gates that a scene has moved before its plot point has finished.
    pub(crate) moved_gates: Vec<usize>,
    #[reflect(ignore)]
    pub(crate) puzzle: Option<PuzzleState>,
    pub(crate) is_in_prologue: bool,
    pub(crate) ended: bool,
}

pub(crate) struct GatesAndLinks(Layer<bool>);

impl GatesAndLinks {
    pub fn of(world: &GameWorld) -> Self {
        let mut tiles = Layer::new(world.maps[0].width, world.maps[0].height, false);
        let ends = world.links.iter().flat_map(|link| [link.from.tile, link.to.tile]);
        for tile in ends.chain(world.gates.iter().flat_map(|gate| gate.tiles.tiles())) {
            tiles.set(tile, true);
        }
        Self(tiles)
    }

    pub fn has(&self, tile: Tile) -> bool {
        self.0.get(tile)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Objective {
    pub text: String,
    pub place: NounId,
    pub at: Vec2,
    pub task: Task,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Task {
    Reach,
    /// Find gems, which need not lie at the objective's place.
    Gather,
    Interact,
    Defeat(Entity),
    Solve,
    Wait,
}

#[derive(Clone, Debug)]
pub(crate) struct PuzzleState {
    /// An index into the world's puzzles.
    pub index: usize,
    pub board: Board,
    /// What led to `board` since the last reset.
    pub moves: Vec<Move>,
}

/// Trigger this when the player presses the interact key. It turns a page of dialogue, takes
/// stairs, or does what the objective asks if the hero is close enough.
#[derive(EntityEvent, Clone, Debug)]
#[non_exhaustive]
pub struct Interact {
    /// The world.
    pub entity: Entity,
    /// Which answer to give, if the dialogue offers a choice.
    pub answer: usize,
}

impl Interact {
    /// An interaction in the world `entity` that takes the first answer of any choice.
    pub fn new(entity: Entity) -> Self {
        Self { entity, answer: 0 }
    }

    /// An interaction that gives one of the [answers](Stage::answers), counted from 0.
    pub fn answering(entity: Entity, answer: usize) -> Self {
        Self { entity, answer }
    }
}

fn interact(
    asked: On<Interact>,
    mut stages: Query<&mut Stage>,
    mut positions: Query<&mut super::Position>,
    mut commands: Commands,
) {
    let Ok(stage) = stages.get_mut(asked.entity) else { return };
    let stage = stage.into_inner();
    if stage.conversation.is_active() {
        stage.turn_page(asked.answer);
    } else if let Some(((_, other_end), mut at)) = stage.stairs_at_hand().zip(positions.get_mut(stage.hero()).ok()) {
        at.0 = centre(other_end);
        stage.hero_at = centre(other_end);
        commands.spawn(burst(stage.root, "puff", at.0));
    } else {
        stage.interacted = true;
    }
}

impl Stage {
    /// The world that is being played.
    #[expect(clippy::misnamed_getters, reason = "the plane is no world that a game should see")]
    pub fn world(&self) -> &GameWorld {
        &self.source
    }

    /// The hero's entity. If yours has [`HeroOf`](super::HeroOf), this is its stand-in, which holds the story's things.
    pub fn hero(&self) -> Entity {
        self.entities[self.story().hero.0]
    }

    /// What the player should do now, and the [`Position`](super::Position) at which to do it.
    pub fn objective(&self) -> Option<(&str, Vec2)> {
        self.objective.as_ref().map(|objective| (objective.text.as_str(), objective.at))
    }

    /// The line of dialogue on screen: who speaks, unless it is narration, and the text.
    pub fn dialogue(&self) -> Option<(Option<&str>, &str)> {
        let page = self.conversation.current()?;
        Some((page.speaker.as_ref().map(|speaker| speaker.name.as_str()), &page.text))
    }

    /// The answers that the line on screen offers, for [`Interact::answer`].
    pub fn answers(&self) -> impl Iterator<Item = &str> {
        self.conversation.current().into_iter().flat_map(|page| &page.answers).map(|answer| answer.text.as_str())
    }

    /// The summaries of the finished plot points, in the order played.
    pub fn story_so_far(&self) -> impl ExactSizeIterator<Item = &str> {
        let played: Vec<&PlotPoint> = self.director.history().iter().map(|&id| self.story().point(id)).collect();
        // A walk is worth telling only if it ends the story.
        let ending = played.last().filter(|point| point.is_walk && self.director.ended(self.story()));
        let told: Vec<&str> =
            played.iter().filter(|point| !point.is_walk).chain(ending).map(|point| &*point.summary).collect();
        told.into_iter()
    }

    /// Whether the last plot point and the epilogue have been played.
    pub fn has_ended(&self) -> bool {
        self.ended
    }

    /// Whether a scene has the hero, so that the player's controls should rest.
    pub fn is_hero_held(&self) -> bool {
        self.held || self.spotlight.is_some() || self.conversation.is_active() || !self.is_player(self.story().hero)
    }

    /// Whether `tile` stops a walker now, be it land, a closed gate or a piece of a puzzle.
    pub(crate) fn is_solid(&self, tile: Tile) -> bool {
        self.map().solid.get(tile)
            || self.gates_and_links.has(tile)
                && (0..).zip(&self.world.gates).any(|(index, gate)| gate.tiles.contains(tile) && self.is_closed(index))
            || self.puzzle().is_some_and(|(puzzle, board)| puzzle.blocks(board, tile))
    }

    /// Whether any plot point has been played since the world began.
    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub(crate) fn has_moved_on(&self) -> bool {
        let opening = self.world.timeline().iter().take(self.world.played).flat_map(Offer::steps).count();
        self.director.history().len() > opening
    }

    pub(crate) fn story(&self) -> &Story {
        &self.world.story
    }

    pub(crate) fn map(&self) -> &Map {
        &self.world.maps[0]
    }

    /// A hero who has died is directed like anyone else.
    pub(crate) fn is_player(&self, noun: NounId) -> bool {
        noun == self.story().hero && !self.director.has_fallen(self.story(), noun)
    }

    pub(crate) fn is_closed(&self, gate: usize) -> bool {
        self.director.holds(&self.world.gates[gate].closed_while) != self.moved_gates.contains(&gate)
    }

    /// What the player is looking at.
    pub(crate) fn focus(&self) -> Vec2 {
        self.spotlight.unwrap_or(self.hero_at)
    }

    pub(crate) fn open_points(&self) -> Vec<PointId> {
        match self.story().is_line() {
            true => self.director.open(self.story()).collect(),
            false => self.choice_state.chosen.iter().map(|chosen| chosen.offer.point).collect(),
        }
    }

    pub(crate) fn roles(&self, point: PointId) -> BTreeMap<String, Entity> {
        self.story().point(point).roles.iter().map(|(role, noun)| (role.clone(), self.entities[noun.0])).collect()
    }

    /// The tile beside a gate on which a plot point is played, if it is.
    pub(crate) fn gate_of(&self, point: &PlotPoint) -> Option<Tile> {
        let chosen = self
            .choice_state
            .chosen
            .as_ref()
            .filter(|chosen| std::ptr::eq(self.story().point(chosen.offer.point), point));
        let is_its_own = |gate: &&Gate| gate.kind == GateKind::Barrier && gate.place == point.place;
        let barrier = || self.world.gates.iter().find(is_its_own).filter(|_| point.at_gate()).map(|gate| gate.outside);
        chosen.and_then(|chosen| chosen.gate).or_else(barrier)
    }

    pub(crate) fn centre_of(&self, place: NounId) -> Tile {
        self.world.place(place).map_or(self.world.start.tile, |place| place.at.tile)
    }

    /// The floor of the place that a position is at, if that has walls around it.
    #[cfg_attr(not(feature = "game"), allow(dead_code))]
    pub(crate) fn room_at(&self, at: Vec2) -> Option<TileRect> {
        let floor = self.world.places.iter().map(|place| place.venue).find(|it| it.grown(2).contains(tile_at(at)))?;
        let TileRect { min, max } = floor.grown(1);
        let corners = [min, max, Tile::new(min.x, max.y), Tile::new(max.x, min.y)];
        corners.iter().all(|&corner| self.map().solid.get(corner)).then_some(floor)
    }

    pub(crate) fn is_character(&self, noun: NounId) -> bool {
        self.story().noun(noun).class == Class::Character
    }

    pub(crate) fn puzzle(&self) -> Option<(&Puzzle, &Board)> {
        self.puzzle.as_ref().map(|state| (&self.world.puzzles[state.index], &state.board))
    }

    /// Sets a puzzle up as it starts, and makes `moves` in it.
    pub(crate) fn set_puzzle(&mut self, index: usize, moves: &[Move]) {
        let board = self.world.puzzles[index].board.clone();
        self.puzzle = Some(PuzzleState { index, board, moves: Vec::new() });
        for &step in moves.iter() {
            self.play(step);
        }
    }

    /// Makes a move in the open puzzle, if it is legal.
    pub(crate) fn play(&mut self, step: Move) -> bool {
        let Some(state) = self.puzzle.as_mut().filter(|state| !state.board.solved()) else { return false };
        let is_legal = self.world.puzzles[state.index].play(&mut state.board, step);
        if is_legal {
            state.moves.push(step);
        }
        is_legal
    }

    /// Pushes the block that lies one `step` from `from`, if there is one and it can move.
    pub(crate) fn push(&mut self, from: Tile, step: Tile) -> bool {
        let Some((_, Board::Blocks { blocks, .. })) = self.puzzle() else { return false };
        blocks.iter().position(|&block| block == from + step).is_some_and(|block| self.play(Move::Push { block, step }))
    }
}
