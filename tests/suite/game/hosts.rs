//! A game with its own hero and components.

use super::*;
use bevy_storyworld::{Character, FinishPlotPoint, Gate, InWorld, Kind, Place, StoryWorldSystems, Thing, Undrawn};

const ERRAND: &str = "
    1. Talk (knight, queen, castle)
    2. Tell-About (queen, crown, cave, knight)
    3. Take (knight, rusty-sword, forest)
    4. Kill (knight, troll, cave)
    5. Take (knight, crown, cave)
    6. Give (knight, queen, crown, castle)
";

fn global(game: &Game, entity: Entity) -> Vec2 {
    let local = *game.app.world().get::<Transform>(entity).unwrap();
    let parent =
        game.app.world().get::<ChildOf>(entity).map(|parent| *game.app.world().get::<Transform>(parent.0).unwrap());
    game.stage().to_position((parent.unwrap_or_default() * local).translation.xy())
}

/// Walks by the transform alone, as far as the walls allow, and interacts at stairs and goals.
pub fn play(game: &mut Game, hero: Entity) {
    let mut way: Vec<Vec2> = Vec::new();
    for _ in 0..30_000 {
        let stage = game.stage();
        let at = global(game, hero);
        if stage.has_ended() {
            return;
        }
        let goal = stage.objective().filter(|_| !stage.is_hero_held()).map(|(_, goal)| goal);
        if goal.is_none() {
            way.clear();
        }
        if way.last().is_none_or(|next| next.distance(at) > 1.6) {
            way = goal.and_then(|goal| stage.find_path(at, goal)).unwrap_or_default();
            way.reverse();
        }
        way.pop_if(|next| next.distance(at) < 0.05);
        match way.last().filter(|next| next.distance(at) < 1.6) {
            Some(next) => {
                let step = stage.to_world(stage.slide(at, *next - at)) - stage.to_world(at);
                game.app.world_mut().get_mut::<Transform>(hero).unwrap().translation += step.with_z(0.0);
            }
            None => game.app.world_mut().trigger(Interact::new(game.world)),
        }
        game.app.update();
    }
    panic!("stuck at {} on {:?}", global(game, hero), game.stage().objective());
}

#[test]
fn a_games_own_hero_plays_a_moved_and_scaled_world_in_each_layout() {
    for layout in crate::LAYOUTS {
        let placed = Transform::from_xyz(500.0, -70.0, 0.0).with_scale(Vec3::new(0.25, 0.25, 1.0));
        let mut game = Game::laid_out(host_app(), parse(ERRAND), (layout, PEACEFUL, placed));
        let start = game.hero_at();
        let carrier = game.app.world_mut().spawn(Transform::from_xyz(9.0, 9.0, 0.0)).id();
        let hero = game.app.world_mut().spawn((HeroOf(game.world), ChildOf(carrier))).id();
        game.app.update();
        assert!(global(&game, hero).distance(start) < 1e-2);
        assert!(game.app.world().get::<Undrawn>(game.stage().hero()).is_some());
        play(&mut game, hero);

        game.app.world_mut().entity_mut(game.world).insert(Seed(9));
        game.await_generation();
        assert!(game.done() == 0 && global(&game, hero).distance(game.hero_at()) < 1e-2, "it outlives its world");
    }
}

#[test]
fn the_reference_game_leaves_a_world_with_its_own_hero_alone() {
    let mut app = app();
    let story = app.world_mut().resource_mut::<Assets<Story>>().add(parse(ERRAND));
    let world = app.world_mut().spawn((StoryWorld::new(story), PEACEFUL)).id();
    let hero = app.world_mut().spawn(HeroOf(world)).id();
    let mut game = Game { app, world };
    game.await_generation();
    play(&mut game, hero);
    assert!(game.app.world().get::<Adventure>(world).is_none());
}

#[test]
fn a_hero_or_a_question_that_is_nowhere_does_no_harm() {
    let mut game = Game::of(host_app(), parse(ERRAND), 1, PEACEFUL);
    let start = game.hero_at();
    let hero = game.app.world_mut().spawn(HeroOf(game.world)).id();
    for wild in [f32::NAN, f32::INFINITY, -1e30, 1e30].map(Vec2::splat) {
        game.app.update();
        game.app.world_mut().get_mut::<Transform>(hero).unwrap().translation = wild.extend(0.0);
        game.app.update();
        let stage = game.stage();
        assert!(game.hero_at().is_finite() && !stage.is_walkable(wild));
        assert!(stage.find_path(start, wild).is_none() && stage.find_path(wild, start).is_none());
        assert!(stage.is_walkable(stage.slide(start, wild)));
        stage.slide(wild, Vec2::X);
    }
}

#[test]
fn colliders_and_obstacles_cover_just_what_is_not_walkable() {
    for (seed, layout) in (0..).zip(crate::LAYOUTS) {
        let mut game = Game::laid_out(app(), parse(PIT), (Seed(seed), layout, PEACEFUL));
        game.autoplay(|game| !game.find("reset-stone").is_empty());
        let (colliders, obstacles) = (game.stage().colliders(), game.stage().obstacles());
        let size = colliders.iter().fold(Vec2::ZERO, |most, rect| most.max(rect.max)).as_uvec2();
        let mut cover = vec![0_u8; size.element_product() as usize];
        for rect in colliders.iter().chain(&obstacles).map(Rect::as_urect) {
            for y in rect.min.y..rect.max.y {
                for x in rect.min.x..rect.max.x {
                    cover[(y * size.x + x) as usize] += 1;
                }
            }
        }
        for (index, &count) in (0..).zip(&cover) {
            let at = UVec2::new(index % size.x, index / size.x).as_vec2() + 0.5;
            assert_eq!(count, u8::from(!game.stage().is_walkable(at)), "{layout} at {at}");
        }
        let solid = cover.iter().filter(|&&count| count > 0).count();
        assert!(obstacles.len() > 2 && colliders.len() * 5 < solid, "{} for {solid} tiles", colliders.len());
    }
}

#[test]
fn places_and_gates_are_listed_and_no_path_leads_through_a_closed_one() {
    let mut game = Game::of(host_app(), parse(ERRAND), 2, Preferences::default());
    let world = game.app.world();
    let names: Vec<&str> = game.stage().places().map(|place| world.get::<Name>(place).unwrap().as_str()).collect();
    assert_eq!(names, ["castle", "forest", "cave"]);
    let cave = game.stage().find("Cave").unwrap();
    let gate = game.stage().gates().next().unwrap();
    let goal = world.get::<Position>(cave).unwrap().0;
    assert!(world.get::<Place>(cave).unwrap().area.contains(goal) && world.get::<Gate>(gate).unwrap().place == cave);
    assert!(game.stage().encounters().count() > 0 && game.stage().treasures().count() > 0);
    for is_closed in [true, true, false] {
        assert_eq!(game.app.world().get::<Gate>(gate).unwrap().is_closed, is_closed);
        let path = game.stage().find_path(game.hero_at(), goal);
        assert_eq!(path.is_none(), is_closed);
        assert!(path.into_iter().flatten().all(|step| game.stage().is_walkable(step)));
        game.app.world_mut().trigger(FinishPlotPoint { entity: game.world });
        game.hold(&[], 0.2);
    }
}

#[derive(Component, Clone)]
struct Marked<const N: u8>;

fn marked<C: Component>(game: &Game) -> Vec<String> {
    let mut query = game.app.world().try_query_filtered::<(&Name, &InWorld), With<C>>().unwrap();
    let mut names: Vec<String> = query.iter(game.app.world()).map(|(name, _)| name.to_string()).collect();
    names.sort();
    names
}

#[test]
fn components_are_attached_by_name_and_by_kind_in_every_generation() {
    let mut app = host_app();
    app.attach_by_name("Rusty Sword", Marked::<0>).attach_by_kind("weapon", Marked::<1>);
    app.attach_by_kind("character", Marked::<2>).attach_by_kind("thing", Marked::<3>);
    app.add_observer(|_: On<WorldGenerated>, marked: Query<&Kind, With<Marked<1>>>| {
        assert_eq!(marked.single().unwrap().as_str(), "sword", "they are there when the event comes");
    });
    let mut game = Game::of(app, parse(ERRAND), 1, PEACEFUL);
    for seed in 2..4 {
        assert_eq!(marked::<Marked<0>>(&game), ["rusty-sword"]);
        assert_eq!(marked::<Marked<2>>(&game), ["knight", "queen", "troll"]);
        assert_eq!(marked::<Marked<3>>(&game), ["crown", "rusty-sword"]);
        assert_eq!(
            (marked::<Character>(&game), marked::<Thing>(&game)),
            (marked::<Marked<2>>(&game), marked::<Marked<3>>(&game))
        );
        game.app.world_mut().entity_mut(game.world).insert(Seed(seed));
        game.await_generation();
    }
}

#[test]
fn an_undrawn_character_keeps_the_games_own_sprite() {
    let mut app = host_app();
    app.init_asset::<Image>().attach_by_name("troll", (Undrawn, Sprite::from_color(Color::BLACK, Vec2::ONE)));
    let mut game = Game::of(app, parse(ERRAND), 1, PEACEFUL);
    let colour =
        |game: &Game, name| game.app.world().get::<Sprite>(game.stage().find(name).unwrap()).map(|it| it.color);
    game.await_sprites();
    assert_eq!([colour(&game, "troll"), colour(&game, "knight")], [Some(Color::BLACK), Some(Color::WHITE)]);
    let hero = game.app.world_mut().spawn(HeroOf(game.world)).id();
    game.hold(&[], 0.2);
    assert_eq!(colour(&game, "knight"), None);
    game.app.world_mut().despawn(hero);
    game.hold(&[], 0.2);
    assert_eq!(colour(&game, "knight"), Some(Color::WHITE));
}

#[test]
fn a_run_condition_on_the_play_set_stops_the_story_but_not_generation() {
    #[derive(Resource)]
    struct Menu;
    let mut app = app();
    app.configure_sets(Update, StoryWorldSystems::Play.run_if(not(resource_exists::<Menu>))).insert_resource(Menu);
    let mut game = Game::of(app, parse(ERRAND), 1, PEACEFUL);
    let start = game.hero_at();
    game.hold(&[KeyCode::KeyD, KeyCode::KeyE], 2.0);
    assert!(game.hero_at() == start && game.stage().objective().is_none());
    game.app.world_mut().remove_resource::<Menu>();
    game.finish();
}

#[test]
fn every_public_component_can_be_reflected() {
    let game = Game::new(ERRAND, 1, PEACEFUL);
    let world = game.app.world();
    let stage = game.stage();
    let registry = world.resource::<AppTypeRegistry>().read();
    let mut checked = 0;
    for entity in
        [game.world, stage.hero(), stage.find("crown").unwrap()].into_iter().chain(stage.places()).chain(stage.gates())
    {
        for info in world.inspect_entity(entity).unwrap() {
            let reflected = registry.get_type_data::<ReflectComponent>(info.type_id().unwrap());
            checked += usize::from(reflected.is_some_and(|it| it.reflect(world.entity(entity)).is_some()));
        }
    }
    let components = "StoryWorld Seed StartAt Generating Stage Layout RegionSize Preferences Furnishing Pins Dungeons \
        Terrain Position Hero HeroOf InWorld Kind Character Thing Place Gate Undrawn Adventure";
    for name in components.split(' ') {
        let ours = |it: &&bevy::reflect::TypeRegistration| {
            let path = it.type_info().type_path_table();
            path.short_path() == name && path.crate_name() == Some("bevy_storyworld")
        };
        assert!(registry.iter().find(ours).is_some_and(|it| it.contains::<ReflectComponent>()), "{name}");
    }
    assert!(checked > 20, "{checked}");
}
