//! The plugin and the reference game, in an app with no window.

mod autopilot;
mod choices;
mod combat;
mod consequences;
mod driving;
mod dungeons;
mod editing;
mod everything;
mod fights;
#[cfg(feature = "gamepad")]
mod gamepad;
mod hosts;
mod interiors;
mod languages;
mod lifecycle;
mod locks;
mod nesting;
mod news;
mod open;
mod own_game;
mod released;
mod reloading;
mod saves;
mod scripts;
mod snapshots;
mod states;
mod themes;
mod town;
mod worlds;

use bevy::app::Plugins;
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use bevy_storyworld::prelude::*;
use bevy_storyworld::{Adventure, Autopilot, Generating, Position, StoryWorldPlugin, ViewPlugin};
use std::time::Duration;

const STEP: f32 = 0.05;
const PEACEFUL: Preferences = Preferences::new(0.0, 0.0, 0.0, 0.0);

const SHIPPED: [&str; 3] = [
    include_str!("../samples/lantern.story"),
    include_str!("../samples/cheese.story"),
    include_str!("../../assets/stories/winter.story"),
];

/// A boss and a puzzle inside a trap, and a gate that must be told of.
const PIT: &str = "
    Hero (knight)
    1. Take (knight, rope, castle)
    2. Tell-About (queen, crown, cave, knight)
    3. Trap-Closes (knight, cave)
    4. Kill (knight, troll, cave)
    5. Solve-Puzzle (knight, cave)
    6. Solve-Puzzle (knight, cave)
    7. Trap-Opens (knight, cave)
    8. Take (knight, crown, cave)
    9. Give (knight, queen, crown, castle)
";

fn app() -> App {
    app_with(StoryWorldPlugins)
}

/// With no reference game.
fn host_app() -> App {
    app_with((StoryWorldPlugin, ViewPlugin))
}

fn app_with<M>(plugins: impl Plugins<M>) -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, AssetPlugin::default()))
        .add_plugins(plugins)
        .init_resource::<ButtonInput<KeyCode>>()
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(STEP)));
    // Waking threads takes longer than the systems do. `lifecycle` and `reloading` make apps that use all threads.
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
    app
}

#[derive(Resource, Default)]
struct Heard(Vec<String>);

/// An app with no reference game that notes each event of a story.
fn listens() -> App {
    use bevy_storyworld::{PlotPointStarted, play::PlotPointFailed};
    let mut app = host_app();
    app.init_resource::<Heard>()
        .add_observer(|it: On<PlotPointStarted>, mut heard: ResMut<Heard>| heard.0.push(format!("start {}", it.id)))
        .add_observer(|it: On<PlotPointFinished>, mut heard: ResMut<Heard>| heard.0.push(format!("finish {}", it.id)))
        .add_observer(|it: On<PlotPointFailed>, mut heard: ResMut<Heard>| heard.0.push(format!("fail {}", it.id)))
        .add_observer(|_: On<StoryEnded>, mut heard: ResMut<Heard>| heard.0.push("end".to_owned()))
        .add_observer(|it: On<Happened>, mut heard: ResMut<Heard>| {
            heard.0.push(match &it.what {
                Happening::Said { text, .. } => format!("said {text}"),
                Happening::Asked { objective, .. } => format!("asked {objective}"),
                Happening::Answered { id, .. } => format!("answered {id}"),
                Happening::HandedOver { id, .. } => format!("handed {id}"),
                Happening::Changed { fact, holds, .. } => format!("changed {fact} {holds}"),
                other => format!("{other:?}").split(' ').next().unwrap().to_owned(),
            });
        });
    app
}

/// A choice that matters, a count, and a door that waits for the game.
const TOLL: &str = "
Hero (ada)
External: veteran
1. Talk (ada, bailiff, village)
    bailiff: Who goes there?
    ? A friend.
        Adds: friendly
    ? Nobody.
2. Take (ada, 3 herbs, forest)
3. Tell-About (bailiff, crown, cave, ada)
    Needs: veteran
4. Kill (ada, troll, cave)
5. Take (ada, crown, cave)
";

fn parse(text: &str) -> Story {
    Story::parse(text, &Lore::default()).unwrap()
}

/// For what other threads do.
fn until(app: &mut App, mut is_done: impl FnMut(&mut App) -> bool) {
    for _ in 0..100_000 {
        if is_done(app) {
            return;
        }
        std::thread::sleep(Duration::from_millis(2));
        app.update();
    }
    panic!("it never came to pass");
}

struct Game {
    app: App,
    world: Entity,
}

impl Game {
    fn new(text: &str, seed: u64, preferences: Preferences) -> Self {
        Self::of(app(), Story::parse(text, &Lore::default()).unwrap(), seed, preferences)
    }

    fn of(app: App, story: Story, seed: u64, preferences: Preferences) -> Self {
        Self::laid_out(app, story, (Seed(seed), preferences))
    }

    fn laid_out(mut app: App, story: Story, settings: impl Bundle) -> Self {
        let story = app.world_mut().resource_mut::<Assets<Story>>().add(story);
        let world = app.world_mut().spawn((StoryWorld::new(story), settings)).id();
        let mut game = Self { app, world };
        game.await_generation();
        game
    }

    fn ready(world: bevy_storyworld::GameWorld) -> Self {
        let mut app = app();
        let world = app.world_mut().spawn(StoryWorld::ready(world)).id();
        let mut game = Self { app, world };
        game.await_generation();
        game
    }

    fn await_generation(&mut self) {
        self.app.update();
        while self.app.world().get::<Generating>(self.world).is_some() {
            std::thread::sleep(Duration::from_millis(2));
            self.app.update();
        }
    }

    /// They are painted in the background.
    fn await_sprites(&mut self) {
        let hero = self.stage().hero();
        until(&mut self.app, |app| app.world().get::<Sprite>(hero).is_some());
    }

    fn stage(&self) -> &Stage {
        self.app.world().get(self.world).unwrap()
    }

    fn adventure(&self) -> &Adventure {
        self.app.world().get(self.world).unwrap()
    }

    fn done(&self) -> usize {
        self.stage().story_so_far().len()
    }

    fn hero_at(&self) -> Vec2 {
        self.app.world().get::<Position>(self.stage().hero()).unwrap().0
    }

    /// Where everything with this name is.
    fn find(&self, name: &str) -> Vec<Vec2> {
        let mut named = self.app.world().try_query::<(&Name, &Position)>().unwrap();
        named.iter(self.app.world()).filter(|(found, _)| found.as_str().starts_with(name)).map(|(_, at)| at.0).collect()
    }

    /// Holds exactly these keys down for a while.
    fn hold(&mut self, keys: &[KeyCode], seconds: f32) {
        self.app.insert_resource(Autopilot(false));
        for &key in keys.iter() {
            self.keys().press(key);
        }
        for _ in 0..(seconds / STEP).round().max(1.0) as u32 {
            self.app.update();
            self.keys().clear();
        }
        self.keys().reset_all();
    }

    fn keys(&mut self) -> Mut<'_, ButtonInput<KeyCode>> {
        self.app.world_mut().resource_mut()
    }

    /// Presses keys at random, as a small child would.
    fn mash(&mut self, seed: u64, seconds: f32, mut check: impl FnMut(&Game)) {
        use KeyCode::*;
        let mut state = seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1;
        for _ in 0..(seconds / 0.4) as u32 {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            let keys = [KeyW, KeyA, KeyS, KeyD, KeyE, Space].into_iter().enumerate();
            let keys: Vec<_> = keys.filter(|(bit, _)| state >> (40 + bit) & 1 == 1).map(|(_, key)| key).collect();
            self.hold(&keys, 0.1 + (state >> 61) as f32 * 0.1);
            check(self);
        }
    }

    /// Lets the autopilot play until `is_done`, and gives the seconds that it took.
    fn autoplay(&mut self, mut is_done: impl FnMut(&Game) -> bool) -> f32 {
        self.app.insert_resource(Autopilot(true));
        let mut frames = 0;
        let mut progress = (self.done(), 0);
        while !is_done(self) {
            assert!(self.is_on_autopilot(), "the autopilot gave up at {:?}", self.stage().objective());
            self.app.update();
            frames += 1;
            progress = if self.done() == progress.0 { progress } else { (self.done(), frames) };
            let stuck_for = (frames - progress.1) as f32 * STEP;
            assert!(
                stuck_for < 400.0,
                "stuck at {:?} after {} plot points, at {}",
                self.stage().objective(),
                self.done(),
                self.hero_at()
            );
        }
        frames as f32 * STEP
    }

    fn is_on_autopilot(&self) -> bool {
        self.app.world().resource::<Autopilot>().0
    }

    fn get<T: Component>(&self) -> &T {
        self.app.world().get(self.world).unwrap()
    }

    fn get_mut<T: Component<Mutability = bevy::ecs::component::Mutable>>(&mut self) -> Mut<'_, T> {
        self.app.world_mut().get_mut(self.world).unwrap()
    }

    fn frames(&mut self, count: usize) {
        for _ in 0..count {
            self.app.update();
        }
    }

    /// Leaps to each objective and gives the same answer to all, until `is_done`.
    fn hurry(&mut self, answer: usize, mut is_done: impl FnMut(&Game) -> bool) {
        self.app.world_mut().entity_mut(self.world).remove::<bevy_storyworld::play::HandsOn>();
        for _ in 0..5000 {
            if is_done(self) {
                return;
            }
            if let Some((_, goal)) = self.stage().objective().filter(|_| !self.stage().is_hero_held()) {
                let hero = self.stage().hero();
                self.app.world_mut().get_mut::<Position>(hero).unwrap().0 = goal;
            }
            self.app.world_mut().trigger(Interact::answering(self.world, answer));
            self.app.update();
        }
        panic!("stuck at {:?} after {} plot points", self.stage().objective(), self.done());
    }

    /// The events since the last call. The app must be one that `listens`.
    fn heard(&mut self) -> Vec<String> {
        std::mem::take(&mut self.app.world_mut().resource_mut::<Heard>().0)
    }

    fn finish(&mut self) -> f32 {
        let seconds = self.autoplay(|game| game.stage().has_ended());
        assert!(self.stage().story_so_far().eq(self.stage().world().story().plot_points()));
        seconds
    }
}
