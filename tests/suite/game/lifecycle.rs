use super::*;
use bevy::ecs::schedule::{LogLevel, ScheduleBuildSettings};
use bevy_ecs_tilemap::prelude::TilePos;
use bevy_storyworld::{GamePlugin, Hero, Interact, Settings, generate};

#[derive(Resource, Default)]
struct Log(Vec<String>);

fn logged() -> App {
    let mut app = app();
    app.init_resource::<Log>()
        .add_observer(|_: On<WorldGenerated>, mut log: ResMut<Log>| log.0.push("generated".into()))
        .add_observer(|failed: On<GenerationFailed>, mut log: ResMut<Log>| log.0.push(failed.reason.clone()))
        .add_observer(|done: On<PlotPointFinished>, mut log: ResMut<Log>| log.0.push(done.verb.clone()))
        .add_observer(|_: On<StoryEnded>, mut log: ResMut<Log>| log.0.push("ended".into()));
    app
}

fn log(app: &App) -> &[String] {
    &app.world().resource::<Log>().0
}

fn load(path: &str) -> (App, Entity) {
    let mut app = logged();
    let story = app.world().resource::<AssetServer>().load(path.to_owned());
    let world = app.world_mut().spawn(StoryWorld::new(story)).id();
    while log(&app).is_empty() {
        std::thread::sleep(Duration::from_millis(2));
        app.update();
    }
    (app, world)
}

fn count<C: Component>(app: &mut App) -> usize {
    app.world_mut().query::<&C>().iter(app.world()).count()
}

fn pit() -> Story {
    Story::parse(PIT, &Lore::default()).unwrap()
}

#[test]
fn a_story_loads_as_an_asset() {
    let (app, world) = load("stories/cheese.story");
    assert_eq!(app.world().get::<Stage>(world).unwrap().world().story().title(), "The Great Cheese Robbery");
}

#[test]
fn a_pddl_problem_loads_as_an_asset_with_the_domain_beside_it() {
    let mut app = App::new();
    let assets = AssetPlugin { file_path: "tests/samples".to_owned(), ..default() };
    app.add_plugins((MinimalPlugins, assets, StoryWorldPlugins));
    app.add_observer(|failed: On<GenerationFailed>| panic!("{}", failed.reason));
    let story = app.world().resource::<AssetServer>().load("pddl/dusk.pddl");
    let world = app.world_mut().spawn(StoryWorld::new(story)).id();
    while app.world().get::<Stage>(world).is_none() {
        std::thread::sleep(Duration::from_millis(2));
        app.update();
    }
    assert!(app.world().get::<Stage>(world).unwrap().world().story().is_branching());
}

#[test]
fn a_missing_story_gives_a_failure_event() {
    let (app, world) = load("stories/none.story");
    assert!(log(&app)[0].contains("none.story"), "{:?}", log(&app));
    assert!(app.world().get::<Stage>(world).is_none());
}

#[test]
fn events_tell_the_story_in_order() {
    let story = Story::parse("1. Take (elf, bow, forest)\n2. Kill (elf, wolf, bow, forest)", &Lore::default()).unwrap();
    let mut game = Game::of(logged(), story, 1, PEACEFUL);
    game.finish();
    game.hold(&[], 2.0);
    assert_eq!(log(&game.app), ["generated", "take", "kill", "ended"]);
}

#[test]
fn only_the_last_of_several_changes_is_spawned() {
    let mut game = Game::of(logged(), pit(), 1, PEACEFUL);
    game.app.world_mut().entity_mut(game.world).insert((
        Seed(2),
        Preferences::new(1.0, 1.0, 1.0, 1.0),
        bevy_storyworld::RegionSize::PAPER,
    ));
    game.app.update();
    game.app.world_mut().entity_mut(game.world).insert((Seed(3), PEACEFUL, bevy_storyworld::RegionSize::default()));
    game.await_generation();
    let mut settings = Settings::default();
    settings.seed = 3;
    settings.preferences = PEACEFUL;
    assert!(game.stage().world().to_bytes() == generate(&pit(), &Lore::default(), &settings).unwrap().to_bytes());
    assert_eq!(log(&game.app), ["generated"; 2]);
    assert_eq!(count::<Hero>(&mut game.app), 1);
}

#[test]
fn a_cancelled_or_failed_generation_keeps_the_old_world() {
    let mut game = Game::of(logged(), pit(), 1, PEACEFUL);
    let hero = game.stage().hero();
    game.app
        .world_mut()
        .entity_mut(game.world)
        .insert((Preferences::new(1.0, 1.0, 1.0, 1.0), bevy_storyworld::RegionSize::PAPER));
    game.app.update();
    assert!(game.app.world_mut().entity_mut(game.world).take::<Generating>().is_some());
    game.hold(&[], 5.0);
    game.app.world_mut().entity_mut(game.world).insert(Preferences::new(f32::NAN, 0.0, 0.0, 0.0));
    game.await_generation();
    game.hold(&[], 5.0);
    assert!(matches!(log(&game.app), [_, failure] if failure.contains("size")), "{:?}", log(&game.app));
    assert_eq!(game.stage().hero(), hero);
    game.finish();
}

#[test]
fn despawning_a_world_in_mid_scene_removes_all_that_it_spawned() {
    let mut game = Game::new(PIT, 1, Preferences::default());
    game.autoplay(|game| !game.find("reset-stone").is_empty());
    game.app.world_mut().despawn(game.world);
    game.hold(&[], 1.0);
    assert_eq!((count::<Position>(&mut game.app), count::<Transform>(&mut game.app)), (0, 0));
}

#[test]
fn tile_entities_depend_on_the_view_and_come_a_few_chunks_a_frame() {
    let tiles = |places: usize, view: Vec2| {
        let text: String = (1..=places).map(|n| format!("{n}. Rest (knight, meadow{n})\n")).collect();
        let mut app = app();
        app.init_asset::<Image>();
        let mut game = Game::of(app, Story::parse(&text, &Lore::default()).unwrap(), 1, Preferences::default());
        let area = Rect::from_center_size(Vec2::ZERO, view * 16.0);
        let projection = Projection::from(OrthographicProjection { area, ..OrthographicProjection::default_2d() });
        let camera = game.app.world_mut().spawn((Camera2d, projection)).id();
        // The tileset is painted on another thread.
        while count::<TilePos>(&mut game.app) == 0 {
            assert!(game.app.world().resource::<Time>().elapsed_secs() < 3600.0, "no tile ever came");
            let at = game.hero_at() * Vec2::new(16.0, -16.0);
            game.app.world_mut().entity_mut(camera).insert(Transform::from_translation(at.extend(0.0)));
            game.app.update();
            std::thread::sleep(Duration::from_millis(1));
        }
        let first = count::<TilePos>(&mut game.app);
        let mut most = first;
        let mut largest_step = first;
        let mut last = first;
        for frame in 0..400 {
            let done = game.done();
            game.autoplay({
                let mut frames = 0..2;
                move |_| frames.next().is_none()
            });
            let at = game.hero_at() * Vec2::new(16.0, -16.0);
            game.app.world_mut().entity_mut(camera).insert(Transform::from_translation(at.extend(0.0)));
            let now = count::<TilePos>(&mut game.app);
            assert!(frame < 20 || now as f32 >= view.x * view.y, "{now} tiles after {done} plot points");
            most = most.max(now);
            largest_step = largest_step.max(now.saturating_sub(last));
            last = now;
        }
        (most, largest_step)
    };
    let (small, large) = (tiles(4, Vec2::new(27.0, 15.0)), tiles(40, Vec2::new(27.0, 15.0)));
    let wide = tiles(4, Vec2::new(108.0, 60.0));
    assert!(large.0 * 10 < small.0 * 13 && wide.0 > small.0 * 3, "{small:?} {large:?} {wide:?}");
    assert!(wide.1 * 4 < wide.0, "{wide:?}");
}

#[test]
fn a_host_can_play_with_its_own_movement_and_no_reference_game() {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, AssetPlugin::default(), StoryWorldPlugins.build().disable::<GamePlugin>()))
        .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f32(STEP)));
    let text = "1. Talk (elf, king, castle)\n2. Kill (elf, wolf, forest)\n3. Give (king, elf, crown, forest)";
    let mut game = Game::of(app, Story::parse(text, &Lore::default()).unwrap(), 1, PEACEFUL);
    for _ in 0..2000 {
        let hero = game.stage().hero();
        let goal = game.stage().objective().map(|(_, at)| at);
        let goal = goal.filter(|_| !game.stage().is_hero_held()).unwrap_or(game.hero_at());
        game.app.world_mut().get_mut::<Position>(hero).unwrap().0 = goal;
        game.app.world_mut().trigger(Interact::new(game.world));
        game.app.update();
    }
    assert!(game.stage().has_ended(), "{:?}", game.stage().objective());
}

#[test]
fn no_two_systems_run_in_an_order_left_to_chance() {
    let mut app = app();
    app.edit_schedule(Update, |schedule| {
        schedule.set_build_settings(ScheduleBuildSettings { ambiguity_detection: LogLevel::Error, ..default() });
    });
    let initialised = app.world_mut().schedule_scope(Update, |world, schedule| schedule.initialize(world).map(drop));
    assert!(initialised.is_ok(), "{initialised:?}");
}
