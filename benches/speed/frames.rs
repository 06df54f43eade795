//! The work of a frame in the reference game, with tiles and sprites but no renderer.

use super::{maps_of, median, stories, timed};
use crate::scorecard::Limit::{AtLeast, AtMost};
use crate::scorecard::{NOISY_TIMING, Scorecard, TIMING};
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy_ecs_tilemap::prelude::{TileBundle, TilePos, TilemapId};
use bevy_storyworld::prelude::*;
use bevy_storyworld::{Autopilot, Generating, Hero};
use std::time::Duration;

/// A minute of play, in which the autopilot walks from the first place to the next ones.
const FRAMES: usize = 3600;
const ROUNDS: u64 = 5;
/// The places of each world, and the baseline of spawning all at once over the worst frame.
const CASES: [(usize, f64); 2] = [(10, 11.0), (100, 48.0)];

pub fn run(card: &mut Scorecard) {
    let mut games = CASES.map(|(places, _)| Game::new(stories::tour(places)));
    let round = |seed: u64| {
        let arrivals = games.each_mut().map(|game| game.regenerate(seed));
        // The games take turns, so that a busy moment on the machine slows both alike.
        let frames: Vec<[f64; 2]> = (0..FRAMES).map(|_| games.each_mut().map(Game::frame)).collect();
        [0, 1].map(|size| {
            let (walking, whole) = (frames.iter().map(|frame| frame[size]), games[size].spawn_at_once());
            [median(walking.clone()), arrivals[size], walking.fold(0.0, f64::max), whole]
        })
    };
    let rounds: Vec<[[f64; 4]; 2]> = (1..=ROUNDS).map(round).collect();
    let sizes = [0, 1].map(|size| [0, 1, 2, 3].map(|it| median(rounds.iter().map(|round| round[size][it]))));
    println!(
        "\n| Places | A frame | Worst while regenerating | Worst while walking | All at once | That over the worst |"
    );
    println!("|{}", " --- |".repeat(6));
    for ((places, baseline), [typical, arrival, walking, whole]) in CASES.into_iter().zip(sizes) {
        let ratio = whole / arrival.max(walking);
        println!("| {places} | {typical:.3} ms | {arrival:.2} ms | {walking:.2} ms | {whole:.0} ms | {ratio:.0} |");
        card.measure(format!("{places} places: all at once over the worst frame"), ratio)
            .goal(AtLeast(20.0))
            .baseline(AtLeast(baseline), NOISY_TIMING);
    }
    let growth = sizes[1][0] / sizes[0][0];
    card.measure("a frame of 100 places over one of 10", growth).goal(AtMost(1.2)).baseline(AtMost(1.48), TIMING);
}

pub struct Game {
    app: App,
    world: Entity,
}

impl Game {
    pub fn new(story: Story) -> Self {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, TransformPlugin, AssetPlugin::default(), StoryWorldPlugins))
            .init_asset::<Image>()
            .insert_resource(Autopilot(true))
            .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs(1) / 60))
            .add_observer(|failed: On<GenerationFailed>| panic!("{}", failed.reason))
            .add_systems(PostUpdate, follow.before(TransformSystems::Propagate));
        // Waking threads can take far longer than the systems do, and would hide any growth in their work.
        for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
            schedule.set_executor(SingleThreadedExecutor::new());
        }
        let area = Rect::from_center_size(Vec2::ZERO, Vec2::new(1280.0, 720.0) / 3.0);
        app.world_mut().spawn((
            Camera2d,
            Projection::from(OrthographicProjection { area, ..OrthographicProjection::default_2d() }),
        ));
        let story = app.world_mut().resource_mut::<Assets<Story>>().add(story);
        let mut game = Self { world: app.world_mut().spawn(StoryWorld::new(story)).id(), app };
        game.regenerate(0);
        game
    }

    pub fn frame(&mut self) -> f64 {
        timed(|| self.app.update()).1
    }

    /// The worst frame from a change of seed until the new world has been drawn.
    pub fn regenerate(&mut self, seed: u64) -> f64 {
        self.app.world_mut().entity_mut(self.world).insert(Seed(seed));
        let (mut worst, mut settled) = (0.0_f64, 0);
        while settled < 60 {
            worst = worst.max(self.frame());
            settled += usize::from(self.app.world().get::<Generating>(self.world).is_none());
            std::thread::sleep(Duration::from_millis(10));
        }
        worst
    }

    /// One tile entity for each tile of the world. That is less than the whole, with no borders or decorations.
    fn spawn_at_once(&self) -> f64 {
        let maps = maps_of(self.app.world().get::<Stage>(self.world).expect("it was generated").world());
        let mut world = World::new();
        let spawn = || {
            let mut commands = world.commands();
            for rows in &maps {
                let map = commands.spawn_empty().id();
                for (x, y) in (0..rows.len() as u32).flat_map(|y| (0..rows[0].len() as u32).map(move |x| (x, y))) {
                    let tile = TileBundle { position: TilePos { x, y }, tilemap_id: TilemapId(map), ..default() };
                    commands.spawn((tile, ChildOf(map)));
                }
            }
            world.flush();
        };
        timed(spawn).1
    }
}

fn follow(hero: Single<&Transform, With<Hero>>, mut camera: Single<&mut Transform, (With<Camera2d>, Without<Hero>)>) {
    camera.translation = hero.translation;
}
