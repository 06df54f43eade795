//! An app that regenerates worlds in every way that it can, with tiles and sprites but no renderer.

use bevy::ecs::{resource::IsResource, system::SystemIdMarker};
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy_storyworld::prelude::*;
use bevy_storyworld::{Autopilot, FinishPlotPoint, Generating, Hero, Reroll};
use std::time::Duration;

const LINE: &str = "Talk (elf, king, castle)\nKill (elf, wolf, forest)\nSolve-Puzzle (elf, forest)\nTake (elf, gem, forest)\n\
     Dungeon (crypt)\nKill (elf, ghost, crypt)";
const SPACE: &str = include_str!("../../assets/stories/vault.story");

pub struct Churn {
    app: App,
    stories: [Story; 2],
    world: Entity,
}

#[derive(Debug, PartialEq)]
pub struct Census {
    /// Without resources and registered systems.
    pub entities: usize,
    /// Bevy caches a system on its first use, with one resource, and when that is depends on other threads. So the
    /// systems are counted less the resources.
    pub systems: isize,
    pub images: usize,
    pub stories: usize,
}

impl Churn {
    pub fn new() -> Self {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, AssetPlugin::default(), StoryWorldPlugins))
            .init_asset::<Image>()
            .insert_resource(Autopilot(true))
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(50)))
            .add_observer(|failed: On<GenerationFailed>| panic!("{}", failed.reason))
            .add_systems(PostUpdate, follow);
        let area = Rect::from_center_size(Vec2::ZERO, Vec2::new(320.0, 200.0));
        let lens = OrthographicProjection { area, ..OrthographicProjection::default_2d() };
        app.world_mut().spawn((Camera2d, Projection::from(lens)));
        let world = app.world_mut().spawn_empty().id();
        Self { app, world, stories: [LINE, SPACE].map(|text| Story::parse(text, &Lore::default()).unwrap()) }
    }

    /// Of each five, one is cancelled, one is despawned while it generates, one is despawned in a scene, and one is kept
    /// through a reroll.
    pub fn round(&mut self, number: u64) {
        let story = self.stories[usize::from(number % 11 == 1)].clone();
        let story = self.app.world_mut().resource_mut::<Assets<Story>>().add(story);
        let layout = [Layout::Overworld, Layout::Rooms, Layout::Dungeon, Layout::Open][number as usize % 4];
        let settings = (Seed(number), layout, Preferences::new(0.1, 0.2, 0.5, 0.5));
        self.app.world_mut().entity_mut(self.world).insert((StoryWorld::new(story), settings));
        self.frames(1);
        match number % 5 {
            1 => _ = self.app.world_mut().entity_mut(self.world).remove::<Generating>(),
            2 => self.despawn(),
            ending => {
                self.play();
                if ending == 3 {
                    self.despawn();
                } else if ending == 4 {
                    self.reroll();
                }
            }
        }
    }

    /// What is left when no world is.
    pub fn census(&mut self) -> Census {
        self.despawn();
        for _ in 0..20 {
            std::thread::sleep(Duration::from_millis(25));
            self.frames(1);
        }
        let world = self.app.world();
        let (images, stories) = (world.resource::<Assets<Image>>().len(), world.resource::<Assets<Story>>().len());
        let resources = world.iter_entities().filter(|entity| entity.contains::<IsResource>()).count();
        let systems = world.iter_entities().filter(|entity| entity.contains::<SystemIdMarker>()).count();
        let entities = world.iter_entities().count() - resources - systems;
        Census { entities, systems: systems as isize - resources as isize, images, stories }
    }

    fn play(&mut self) {
        let mut cast = self.app.world_mut().query::<&bevy_ecs_tilemap::prelude::TilePos>();
        while self.app.world().get::<Generating>(self.world).is_some() || cast.iter(self.app.world()).len() == 0 {
            std::thread::sleep(Duration::from_millis(3));
            self.frames(1);
        }
        self.app.world_mut().trigger(FinishPlotPoint { entity: self.world });
        self.frames(6);
    }

    fn reroll(&mut self) {
        let stage = self.app.world().get::<Stage>(self.world).expect("it is being played");
        let last_place = stage.world().story().places().last().map(str::to_owned);
        self.app.world_mut().trigger(Reroll::new(self.world, last_place));
        self.frames(1);
        self.play();
    }

    fn despawn(&mut self) {
        self.app.world_mut().despawn(self.world);
        self.world = self.app.world_mut().spawn_empty().id();
    }

    fn frames(&mut self, count: usize) {
        (0..count).for_each(|_| self.app.update());
    }
}

fn follow(hero: Single<&Transform, With<Hero>>, mut camera: Single<&mut Transform, (With<Camera2d>, Without<Hero>)>) {
    camera.translation = hero.translation;
}
