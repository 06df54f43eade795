//! Keys, tools, ledges and chambers in play.

use super::*;
use crate::worlds::graphs::{CRYPT, corpus, graph};
use crate::worlds::missions::MINE;
use bevy_storyworld::Snapshot;
use bevy_storyworld::play::{HandsOn, Task};
use bevy_storyworld::view::{LockKind, Spot};

const SMALL: Preferences = Preferences::new(0.15, 0.3, 0.5, 0.5);

fn crypt(app: App, seed: u64) -> Game {
    Game::of(app, graph(CRYPT).unwrap(), seed, SMALL)
}

impl Game {
    pub fn put_hero(&mut self, at: Vec2) {
        let hero = self.stage().hero();
        self.app.world_mut().get_mut::<Position>(hero).unwrap().0 = at;
        self.hold(&[], STEP);
    }

    /// The first lock of a kind in the dungeon, and the positions before and behind it.
    fn lock(&self, kind: LockKind) -> (usize, [Vec2; 2]) {
        let locks = self.stage().world().locks();
        let index = locks.iter().position(|lock| lock.kind == kind && lock.map > 0).unwrap();
        (index, locks[index].sides().map(|tile| self.stage().position(Spot { map: locks[index].map, tile })))
    }

    /// The lock that the objective asks the hero to get past.
    fn sought_lock(&self) -> Option<usize> {
        match self.get::<bevy_storyworld::play::Objective>().get()?.task {
            Task::Open(lock) => Some(lock),
            _ => None,
        }
    }

    pub fn walk_towards(&mut self, way: Vec2, seconds: f32) {
        use KeyCode::*;
        let keys = [(KeyD, Vec2::X), (KeyA, -Vec2::X), (KeyS, Vec2::Y), (KeyW, -Vec2::Y)];
        self.hold(&[keys.into_iter().find(|(_, step)| step.dot(way) > 0.0).unwrap().0], seconds);
    }
}

#[test]
fn the_autopilot_finishes_a_story_with_a_dungeon_in_every_layout() {
    for (seed, layout) in (0..).zip(crate::LAYOUTS) {
        let mut game = Game::laid_out(app(), parse(MINE), (Seed(seed), layout, SMALL));
        game.finish();
        assert!(game.stage().tools().contains(&"bombs"), "{layout}");
    }
}

#[test]
fn the_autopilot_uses_each_tool() {
    for (seed, tool) in (0..).zip(["bombs", "hook", "raft", "lantern", "bow"]) {
        let text = format!(
            "Dungeon (mine)\nTake (ida, {tool}, mine)\nTake (ida, ring, mine)\nUnlock (ida, swamp, {tool})\nRest (ida, swamp)"
        );
        let mut game = Game::new(&text, seed, Preferences::new(0.0, 0.0, 0.5, 0.0));
        game.finish();
        let mut obstacles = game.stage().world().locks().iter().enumerate();
        assert!(
            obstacles
                .any(|(index, it)| it.map > 0 && it.needs.as_deref() == Some(tool) && game.stage().is_lock_open(index))
        );
    }
}

#[test]
#[ignore = "needs the corpus's graphs: set STORYWORLD_DATA"]
fn the_autopilot_finishes_the_graphs_of_the_corpus() {
    for (name, text, _) in corpus() {
        println!("{name}");
        Game::of(app(), graph(&text).unwrap(), 0, Preferences::default()).finish();
    }
}

/// Set `STORYWORLD_MASHES` for a longer run.
#[test]
fn the_autopilot_finishes_after_a_player_has_spent_keys_and_dropped_at_random() {
    for seed in 0..std::env::var("STORYWORLD_MASHES").map_or(3, |runs| runs.parse().unwrap()) {
        let mut game = Game::new(crate::dungeons::STORY, seed, Preferences::new(0.3, 0.8, 0.3, 0.5));
        game.autoplay(|game| game.stage().objective().is_some());
        let world = game.stage().world().clone();
        let doors = world.locks().iter().filter(|lock| lock.map > 0 && lock.kind != LockKind::Shutter);
        let doors =
            doors.map(|lock| (Spot { map: lock.map, tile: lock.sides()[0] }, IVec2::new(lock.across.x, lock.across.y)));
        let whims: Vec<(Spot, IVec2)> = doors.chain(world.pickups().iter().map(|it| (it.at, IVec2::X))).collect();
        let mut has_strayed = false;
        for round in 0..25 {
            let mut frames = 0..120;
            game.autoplay(|game| frames.next().is_none() || game.stage().has_ended());
            let stage = game.stage();
            let near: Vec<_> =
                whims.iter().filter(|it| stage.find_path(game.hero_at(), stage.position(it.0)).is_some()).collect();
            // In an ambush there are none.
            if let Some(&&(spot, way)) =
                near.get((seed * 7 + round * round * 13 + round / 2) as usize % near.len().max(1))
            {
                has_strayed |= stage.chamber_at(game.hero_at()) != stage.chamber_at(stage.position(spot));
                game.put_hero(stage.position(spot));
                game.walk_towards(way.as_vec2(), 1.2);
            }
            game.mash(seed * 100 + round, 2.0, |_| {});
        }
        assert!(has_strayed && (0..world.pickups().len()).any(|pickup| game.stage().is_taken(pickup)), "seed {seed}");
        game.finish();
    }
}

#[test]
fn a_host_that_only_walks_and_interacts_finishes_dungeons() {
    let drop = "digraph { start -> hall -> start; hall -> pit; pit -> goal -> pit }";
    let stories = [graph(CRYPT).unwrap(), graph(drop).unwrap(), parse(MINE), parse(crate::dungeons::STORY)];
    for (seed, story) in (0..).zip(stories) {
        let mut game = Game::of(host_app(), story, seed, Preferences::new(0.4, 0.8, 0.5, 0.5));
        let hero = game.app.world_mut().spawn(HeroOf(game.world)).id();
        game.app.update();
        hosts::play(&mut game, hero);
    }
}

#[test]
fn a_host_hears_of_each_key_and_door_and_a_key_is_used_up() {
    let mut game = crypt(listens(), 0);
    let (door, [before, behind]) = game.lock(LockKind::Key);
    let key = game.stage().world().locks()[door].needs.clone().unwrap();
    let is_obstacle = |game: &Game| game.stage().obstacles().iter().any(|it| it.contains(before.midpoint(behind)));
    game.hurry(0, |game| game.stage().held(&key) == 1);
    assert!(game.heard().contains(&"Found".to_owned()) && is_obstacle(&game));
    assert!(game.stage().find_path(before, behind).is_none());
    game.hurry(0, |game| game.stage().is_lock_open(door));
    let heard = game.heard();
    assert!(heard.contains(&"Unlocked".to_owned()) && heard.contains(&"ObstaclesChanged".to_owned()), "{heard:?}");
    assert!(game.stage().held(&key) == 0 && !is_obstacle(&game) && game.stage().find_path(before, behind).is_some());
}

#[test]
fn in_a_hands_on_game_only_the_right_tool_opens_its_obstacle() {
    let mut game = crypt(host_app(), 0);
    let is_at_obstacle =
        |game: &Game| game.sought_lock().is_some_and(|it| game.stage().world().locks()[it].kind == LockKind::Tool);
    game.hurry(0, is_at_obstacle);
    game.app.world_mut().entity_mut(game.world).insert(HandsOn);
    let (lock, at) = (game.sought_lock().unwrap(), game.stage().objective().unwrap().1);
    game.put_hero(at);
    game.app.world_mut().trigger(Interact::new(game.world));
    game.frames(2);
    let tool = game.stage().tools()[0].to_owned();
    assert!(!game.get_mut::<Stage>().use_tool("spoon", at, 1.0) && !game.stage().is_lock_open(lock));
    assert!(game.get_mut::<Stage>().use_tool(&tool, at, 1.0) && game.stage().is_lock_open(lock));
}

#[test]
fn a_ledge_is_hopped_down_and_never_climbed() {
    let mut game = Game::of(app(), graph(CRYPT).unwrap(), 0, PEACEFUL);
    game.autoplay(|game| game.stage().objective().is_some());
    let (_, [top, foot]) = game.lock(LockKind::Ledge);
    game.put_hero(top);
    game.walk_towards(foot - top, 1.0);
    assert!(game.hero_at().distance(foot) < game.hero_at().distance(top));
    game.walk_towards(top - foot, 3.0);
    assert!(game.hero_at().distance(foot) < 0.5);
}

#[test]
fn an_ambush_and_the_boss_shut_their_rooms_until_they_are_won() {
    let mut game = crypt(app(), 1);
    let mut shut_in = std::collections::BTreeSet::new();
    let is_shut = |stage: &Stage| {
        stage
            .world()
            .locks()
            .iter()
            .enumerate()
            .any(|(index, it)| it.kind == LockKind::Shutter && !stage.is_lock_open(index))
    };
    game.autoplay(|game| {
        let stage = game.stage();
        shut_in.extend(
            stage
                .chamber_at(game.hero_at())
                .filter(|_| is_shut(stage))
                .map(|it| stage.world().chambers()[it].name.clone()),
        );
        stage.has_ended()
    });
    assert!(shut_in.iter().eq(["Armoury", "Tomb"]) && !is_shut(game.stage()), "{shut_in:?}");
}

#[test]
fn a_snapshot_keeps_keys_doors_and_tools() {
    let mut game = crypt(app(), 2);
    game.autoplay(|game| !game.stage().tools().is_empty());
    let saved = serde_json::to_vec(&Snapshot::take(game.app.world(), game.world).unwrap()).unwrap();
    let mut app = app();
    let world = app.world_mut().spawn(StoryWorld::restored(serde_json::from_slice(&saved).unwrap())).id();
    let mut resumed = Game { app, world };
    resumed.await_generation();
    let (door, _) = game.lock(LockKind::Key);
    assert!(resumed.stage().tools() == game.stage().tools() && resumed.stage().is_lock_open(door));
    resumed.finish();
}

#[test]
fn a_story_can_begin_in_the_middle_of_its_dungeon() {
    for point in 2..=6 {
        let mut game = Game::laid_out(app(), parse(MINE), (bevy_storyworld::StartAt(point), PEACEFUL));
        game.autoplay(|game| game.stage().has_ended());
    }
}

#[test]
fn a_trap_waits_until_the_hero_is_clear_of_its_gate() {
    let mut game = Game::new("Rest (ida, meadow)\nTrap-Closes (ida, crypt)\nTrap-Opens (ida, crypt)", 0, PEACEFUL);
    game.autoplay(|game| game.done() == 1);
    let gate = game.stage().gates().next().unwrap();
    game.put_hero(game.app.world().get::<Position>(gate).unwrap().0);
    game.hold(&[], 3.0);
    assert!(!game.app.world().get::<bevy_storyworld::Gate>(gate).unwrap().is_closed);
    game.finish();
}
