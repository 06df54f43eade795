//! One attempt at revising a world: its steps in their order, and the world between them.

use super::kinship::Kinship;
use super::siting::Sitings;
use super::{Concessions, Setback};
use crate::base::grid::{Layer, TileRect};
use crate::generate::blueprint::needs::NeedsByPlace;
use crate::generate::context::Context;
use crate::generate::error::GenerateError;
use crate::generate::passes;
use crate::story::NounId;
use crate::world::{AreaId, Corners, GameWorld, Map, Place, Puzzle, Spot, Zones};

/// The share of the old land's open tiles that new places may be built on, in all.
const BUILDING_LAND: f32 = 0.07;

pub(super) struct Works<'a> {
    pub old: &'a GameWorld,
    pub context: Context<'a>,
    pub needs: NeedsByPlace,
    pub concessions: &'a Concessions,
    pub kinship: Kinship,
    pub world: GameWorld,
    /// For each map, the area of each tile that has one.
    pub areas: Vec<Layer<Option<AreaId>>>,
    /// Those of the old story's plot points, with the new story's ids.
    pub old_puzzles: Vec<Puzzle>,
    pub sitings: Option<Sitings>,
    /// How many open tiles may still be built on.
    pub building_land: u32,
    /// Whether a wall has been built that may have cut something off.
    pub has_walled: bool,
    pub changes: Vec<String>,
}

impl<'a> Works<'a> {
    pub fn run(
        old: &'a GameWorld,
        context: Context<'a>,
        needs: NeedsByPlace,
        concessions: &'a Concessions,
        reroll: &[&str],
    ) -> Result<(GameWorld, Vec<String>), Setback> {
        let mut works = Works {
            old,
            context,
            needs,
            concessions,
            kinship: Kinship::new(&old.story, context.story),
            world: GameWorld { story: context.story.clone(), ..old.clone() },
            areas: old.area_layers(),
            old_puzzles: Vec::new(),
            sitings: None,
            building_land: (old.maps[0].solid.entries().count() as f32 * BUILDING_LAND) as u32,
            has_walled: false,
            changes: Vec::new(),
        };
        let insides = works.sort_out_unfit();
        works.inherit();
        works.heed_sitings()?;
        for (map, why) in insides {
            works.rebuild(map, why)?;
        }
        for name in reroll {
            works.reroll(name)?;
        }
        let kept: Vec<NounId> = works.world.places.iter().map(|place| place.noun).collect();
        works.cut_old_doorways();
        works.shut_as_the_story_does()?;
        works.graft_new_places()?;
        works.add_new_doorways()?;
        works.fit_out(&kept)?;
        works.finish()
    }

    pub fn name(&self, noun: NounId) -> &'a str {
        &self.context.story.noun(noun).name
    }

    pub fn place(&self, noun: NounId) -> Result<&Place, Setback> {
        self.world.place(noun).ok_or(Setback::Unfit(noun, "it is on no map"))
    }

    /// Where the hero starts, or until that place is built, the first of the story's that is there.
    pub fn origin(&self) -> Spot {
        let mut places = self.context.story.itinerary.iter().filter_map(|&place| self.world.place(place));
        places.next().map_or(self.old.origin(), Place::start)
    }

    pub fn area_at(&self, Spot { map, tile }: Spot) -> Option<AreaId> {
        self.areas[map].get(tile)
    }

    pub fn paint(&mut self, map: usize, tiles: TileRect, area: Option<AreaId>) {
        for tile in tiles.tiles() {
            self.areas[map].set(tile, area);
        }
    }

    fn finish(mut self) -> Result<(GameWorld, Vec<String>), Setback> {
        let Context { story, lore, settings, .. } = self.context;
        self.world.places.sort_by_key(|place| story.itinerary.iter().position(|&it| it == place.noun));
        // A designer may have moved the start.
        let has_same_start = self.old.played == 0
            && self.world.places.first().map(|it| it.at) == self.old.places.first().map(|it| it.at);
        let is_open = |spot: &Spot| has_same_start && !self.world.maps[spot.map].solid.get(spot.tile);
        let start =
            Some(self.old.start).filter(is_open).filter(|_| !self.concessions.is_cautious).unwrap_or(self.origin());
        self.world.start = self.origin();
        if self.has_walled {
            self.drop_what_is_cut_off();
        }
        self.find_what_lies_behind_barriers();
        self.note_sitings();
        let mut world = self.world;
        if !Map::can_share_world(&world.maps) || !Map::can_have_size(world.maps[0].width, world.maps[0].height) {
            return Err(GenerateError::TooLarge.into());
        }
        for map in &mut world.maps {
            map.props.sort_by_key(|prop| (prop.at.y, prop.at.x));
        }
        world.lift_barriers_on_other_ways();
        passes::add_the_storys_tools(&mut world, lore);
        world.graph.nest(story);
        world.chart_anew(&self.areas);
        world.preferences = self.old.preferences;
        world.seed = settings.seed;
        let mut world = GameWorld { start, ..world.at(1)? };
        let scenes = world.check_playable().map_err(Setback::Unverified)?;
        if !story.is_line() {
            world.scenes = scenes;
        }
        Ok((world, self.changes))
    }

    fn drop_what_is_cut_off(&mut self) {
        let zones = Zones::new(&self.world);
        let reach = zones.reach(self.world.start, Corners::Block, |_| false);
        self.world.discard(|spot| !reach.includes(spot));
        for (map, areas) in self.areas.iter_mut().enumerate() {
            let cut_off: Vec<_> = areas.entries().filter(|&(tile, _)| !reach.includes(Spot { map, tile })).collect();
            for (tile, _) in cut_off {
                areas.set(tile, None);
            }
        }
    }
}
