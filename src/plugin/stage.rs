//! One world while it is played.

use super::objective::{Cutscene, Goal};
use super::obstacles::Obstacles;
use super::{Page, StoryState};
use crate::base::grid::{Layer, Tile};
use crate::base::language::Language;
use crate::lore::{Class, Lore};
use crate::story::{NounId, Story};
use crate::world::{GameWorld, Inside, Map, PropEdit};
use bevy::math::Affine3A;
use bevy::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;

/// On a world's entity once it has been generated: its land as it now stands, and the entities on it.
///
/// The story's state is in the components beside it, such as [`StoryState`], [`Objective`](super::Objective) and
/// [`Dialogue`](super::Dialogue). Watch those with `Changed`. The methods here that tell of the story repeat them.
#[derive(Component, Reflect)]
#[reflect(Component, from_reflect = false)]
pub struct Stage {
    /// All maps on one plane, on which every position lies.
    #[reflect(ignore)]
    pub(super) world: Arc<GameWorld>,
    #[reflect(ignore)]
    pub(super) maps: Maps,
    #[reflect(ignore)]
    pub(super) cast: Arc<Cast>,
    #[reflect(ignore)]
    pub(super) placement: Placement,
    #[reflect(ignore)]
    pub(super) obstacles: Obstacles,
    /// Where each character and thing stands when nothing else is asked of it, and at which place.
    #[reflect(ignore)]
    pub(super) homes: BTreeMap<NounId, (NounId, Tile)>,
    #[reflect(ignore)]
    pub(super) digest: Digest,
    #[reflect(ignore)]
    pub(super) language: Language,
}

/// A world's maps apart from each other, and what has been worked out about them.
pub(super) struct Maps {
    /// As it was generated, and in the player's language with the game's `edits`.
    pub generated: Arc<GameWorld>,
    pub edited: Arc<GameWorld>,
    pub edits: Vec<PropEdit>,
    pub insides: Vec<Inside>,
    /// For each of the plane's grounds, whether roads are made of it.
    pub roads: Vec<bool>,
    /// Whether a gate, a lock or the end of a link is on a tile, which spares most tiles a search through all of them.
    pub passages: Layer<bool>,
}

/// The entities of a world.
pub(super) struct Cast {
    pub world: Entity,
    /// The parent of all others.
    pub root: Entity,
    pub nouns: Vec<Entity>,
    pub gates: Vec<Entity>,
}

/// The world entity's global transform, and the side of a tile within that.
#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub transform: Affine3A,
    pub tile_size: f32,
}

/// What the components beside a [`Stage`] last said, for the methods that need only a `Stage`.
pub(super) struct Digest {
    pub state: StoryState,
    pub goal: Option<Goal>,
    pub page: Option<Page>,
    pub choices: Vec<(String, Vec2)>,
    pub cutscene: Cutscene,
    /// The choice that the game has asked to pursue.
    pub wanted: Option<usize>,
}

impl Maps {
    pub fn of(generated: Arc<GameWorld>, plane: &GameWorld, lore: &Lore) -> Self {
        let mut passages = Layer::new(plane.maps[0].width, plane.maps[0].height, false);
        let ends = plane.links.iter().flat_map(|link| [link.from.tile, link.to.tile]);
        let bars = plane.gates.iter().map(|gate| gate.tiles).chain(plane.locks.iter().map(|lock| lock.tiles));
        for tile in ends.chain(bars.flat_map(|tiles| tiles.tiles())) {
            passages.set(tile, true);
        }
        let is_road = |ground: &String| lore.environments.values().any(|environment| environment.path == *ground);
        let roads = plane.maps[0].grounds.iter().map(is_road).collect();
        let insides = generated.insides();
        Self { edited: generated.clone(), generated, edits: Vec::new(), insides, roads, passages }
    }
}

impl Cast {
    pub fn noun_of(&self, entity: Entity) -> Option<NounId> {
        self.nouns.iter().position(|&known| known == entity).map(NounId)
    }
}

impl Stage {
    /// How close the hero must be to something to interact with it, in tiles.
    pub const REACH: f32 = 1.7;

    /// Whether a hero at `from` can interact with something at `to`. That is so within [`REACH`](Self::REACH), and a
    /// little further across a counter or a table.
    pub fn is_within_reach(&self, from: Vec2, to: Vec2) -> bool {
        const ACROSS_FURNITURE: f32 = 2.9;
        let is_across_furniture = || {
            let [from, between, to] = [from, from.midpoint(to), to].map(super::motion::tile_at);
            let is_one_room = self.world.venues().any(|it| it.venue.contains(from) && it.venue.contains(to));
            is_one_room && self.map().solid.get(between)
        };
        from.distance(to) <= Self::REACH || (from.distance(to) <= ACROSS_FURNITURE && is_across_furniture())
    }

    /// The world that is being played, with the props that the game has placed and removed.
    pub fn world(&self) -> &GameWorld {
        &self.maps.edited
    }

    /// The language that the world is played in. Use it to translate your game's own texts.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// The hero's entity. If yours has [`HeroOf`](super::HeroOf), this is its stand-in, which holds the story's things.
    pub fn hero(&self) -> Entity {
        self.entity_of(self.story().hero)
    }

    /// The entity that is the parent of all that has been spawned for this world. It is despawned when the world is
    /// generated again, so make it the parent of anything of yours that should go then too.
    pub fn scenery(&self) -> Entity {
        self.cast.root
    }

    /// What the player should do now, and the [`Position`](super::Position) at which to do it.
    pub fn objective(&self) -> Option<(&str, Vec2)> {
        self.digest.goal.as_ref().map(|goal| (goal.text.as_str(), goal.at))
    }

    /// The line of dialogue on screen: who speaks, unless it is narration, and the text.
    pub fn dialogue(&self) -> Option<(Option<&str>, &str)> {
        let page = self.digest.page.as_ref()?;
        Some((page.speaker.as_ref().map(|speaker| speaker.name.as_str()), &page.text))
    }

    /// The answers that the line on screen offers, for [`Interact::answer`](super::Interact::answer).
    pub fn answers(&self) -> impl Iterator<Item = &str> {
        self.digest.page.iter().flat_map(|page| &page.answers).map(|answer| answer.text.as_str())
    }

    /// In a story that branches, what the player can do next, and the [`Position`](super::Position) at which to start it.
    /// There are none while a scene plays, and none in a linear story.
    pub fn choices(&self) -> impl ExactSizeIterator<Item = (&str, Vec2)> {
        self.digest.choices.iter().map(|(text, at)| (text.as_str(), *at))
    }

    /// Makes one of the [`choices`](Self::choices) the [`objective`](Self::objective). The others stay open.
    /// If it is part of a quest, the objective then follows that quest.
    pub fn pursue(&mut self, choice: usize) {
        if choice < self.digest.choices.len() {
            self.digest.wanted = Some(choice);
        }
    }

    /// The summaries of the finished plot points, in the order played.
    pub fn story_so_far(&self) -> impl ExactSizeIterator<Item = &str> {
        let state = &self.digest.state;
        state.told_points().into_iter().map(|id| state.story().point(id).summary.as_str())
    }

    /// The things that a character holds.
    pub fn holdings(&self, holder: Entity) -> impl Iterator<Item = Entity> {
        self.digest.state.holdings(holder)
    }

    /// Whether the last plot point and the epilogue have been played.
    pub fn has_ended(&self) -> bool {
        self.digest.state.has_ended()
    }

    /// Whether the goal can no longer be reached. Only a story that allows dead ends can come to that.
    pub fn is_lost(&self) -> bool {
        self.digest.state.is_lost()
    }

    /// Whether a scene has the hero, so that the player's controls should rest.
    pub fn is_hero_held(&self) -> bool {
        self.digest.cutscene.holds_hero
    }

    pub(crate) fn generated(&self) -> &Arc<GameWorld> {
        &self.maps.generated
    }

    #[cfg(feature = "ui")]
    pub(crate) fn director(&self) -> &crate::story::Director {
        &self.digest.state.director
    }

    pub(crate) fn story(&self) -> &Story {
        &self.world.story
    }

    pub(super) fn map(&self) -> &Map {
        &self.world.maps[0]
    }

    pub(super) fn entity_of(&self, noun: NounId) -> Entity {
        self.cast.nouns[noun.0]
    }

    pub(super) fn centre_of(&self, place: NounId) -> Tile {
        self.world.place(place).map_or(self.world.start.tile, |place| place.at.tile)
    }

    /// Whether a place has further rooms, in which some of its scenes are played.
    pub(super) fn is_dungeon(&self, place: NounId) -> bool {
        self.world.stations.iter().any(|station| station.place.noun == place)
    }

    pub(super) fn is_character(&self, noun: NounId) -> bool {
        self.story().noun(noun).class == Class::Character
    }
}
