//! A player that reads the objective and gives the same actions as the keyboard does.

use super::adventure::Adventure;
use super::controls::{Action, Controls, PilotSystems};
use super::fighters::{HeroCombat, Rank};
use super::hero;
use super::notices::Notices;
use super::played::{Game, GameItem};
use super::schedule::{GameSystems, Paused, frame_time};
use super::seeker::QuestSeeker;
use super::tactics::Battlefield;
use super::tiles::{centre, middle_of, tile_at, vector};
use super::tools::Belt;
use super::typewriter::Typewriter;
use super::watchdog::Watchdog;
use super::wishes::{self, Wishes};
use super::words::capitalised;
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Prompt, Puzzle, PuzzleHint, Task};
use bevy_storyworld::view::{LockKind, Tile};
use bevy_storyworld::{Hero, Position, Stage, StoryWorldSystems};
use leafwing_input_manager::prelude::ActionState;
use std::collections::VecDeque;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Autopilot>().init_resource::<PilotState>().init_resource::<Wishes>();
    app.add_systems(Update, stop_if_stuck.in_set(StoryWorldSystems::Act).after(GameSystems::Explore));
    app.add_systems(
        PreUpdate,
        (wishes::pursue, drive)
            .chain()
            .in_set(PilotSystems)
            .run_if(resource_equals(Autopilot(true)))
            .run_if(resource_equals(Paused(false))),
    );
}

/// Whether the game plays itself. It sees what a player sees, and only walks, rolls, swings, interacts and uses tools.
///
/// When it is stuck, it logs an error, tells the player why and sets this to `false`.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq, Reflect)]
#[reflect(Resource)]
pub struct Autopilot(pub bool);

/// The autopilot has switched itself off, for this reason.
#[derive(Event)]
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
pub(crate) struct AutopilotStuck(pub String);

/// It lingers on each page of dialogue for as long as a quick reader does.
const LETTERS_A_SECOND: f32 = 25.0;

#[derive(Resource, Default)]
struct PilotState {
    goal: Tile,
    path: VecDeque<Vec2>,
    /// The stairs at which the path ends, if the goal lies beyond any.
    stairs: Option<Vec2>,
    /// The next move in a puzzle, with the state that it was found for.
    step: Option<(Puzzle, Option<PuzzleHint>)>,
    /// Seconds until it presses the interact key again.
    pause: f32,
    /// Whether it looked for a way to the story's objective in this frame, and found none.
    has_no_way: bool,
    /// The actions that it has not let go of.
    held: Vec<Action>,
}

struct Pilot<'a, 'w, 's> {
    game: &'a GameItem<'w, 's>,
    plan: &'a mut PilotState,
    at: Vec2,
    facing: Vec2,
    /// How far one frame's walk goes.
    stride: f32,
}

fn drive(
    time: Res<Time>,
    game: Single<(Game, &Adventure)>,
    (seeker, wishes, typewriter, belt): (Option<ResMut<QuestSeeker>>, Res<Wishes>, Res<Typewriter>, Res<Belt>),
    hero: Query<(&Position, &Body, &HeroCombat), With<Hero>>,
    field: Battlefield,
    mut actions: Single<&mut ActionState<Action>>,
    mut plan: ResMut<PilotState>,
) {
    let (game, adventure) = game.into_inner();
    let Ok((at, body, combat)) = hero.get(game.hero()) else { return };
    let dt = frame_time(&time);
    plan.pause -= dt;
    plan.has_no_way = false;
    let mut pilot = Pilot {
        game: &game,
        plan: &mut plan,
        at: at.0,
        facing: body.ahead(),
        stride: hero::pace(body, adventure) * dt,
    };
    let enemies = &field.enemies;
    let awake = |encounter| enemies.iter().find(|(_, enemy, _)| enemy.rank == Rank::Roamer(encounter)).map(|it| it.0.0);
    let is_busy = game.goal().is_some_and(|it| matches!(it.task, Task::Defeat(_) | Task::Solve) && it.detour.is_none());
    let quest_target = seeker.filter(|_| !is_busy).and_then(|mut seeker| seeker.next_target(&game, adventure, awake));

    let quest_step = quest_target.map(|to| game.detour(at.0, to).map_or((to, Task::Reach), |it| (it.at, it.task)));
    let mut foes = enemies.iter().map(|(other, ..)| other.0);
    let jailer = game.bearings.shut_in.and_then(|chamber| foes.find(|&foe| game.chamber_at(foe) == Some(chamber)));
    let controls = match (game.dialogue.page(), quest_step.or(game.goal().map(|goal| (goal.at, goal.task)))) {
        (Some(page), _) if typewriter.selected(page) < wishes.answer(page) => Controls { select: 1, ..default() },
        (Some(page), _) => {
            Controls { interact: typewriter.age(page) > 0.7 + page.text.len() as f32 / LETTERS_A_SECOND, ..default() }
        }
        _ if game.is_hero_held() || body.is_walking() => default(),
        _ if let Some(controls) = field.fight(at.0, body.ahead(), combat, &game) => controls,
        _ if let Some(jailer) = jailer => pilot.walk(jailer),
        (_, Some((to, task))) => match (task, game.puzzle()) {
            (Task::Interact, _) if at.distance(to) < Stage::REACH - 0.3 => pilot.press(),
            (Task::Open(lock), _) if at.distance(to) < 0.45 => pilot.open(lock, &belt),
            (Task::Solve, Some(puzzle)) => pilot.solve(puzzle),
            (Task::Wait, _) => default(),
            _ => pilot.walk(to),
        },
        _ => default(),
    };
    controls.perform(&mut actions, &mut plan.held);
    // An enemy of a quest that is out of reach may yet come back.
    plan.has_no_way &= quest_target.is_none();
}

/// It runs as a part of the story's frame, so the time of a pause does not count.
fn stop_if_stuck(
    time: Res<Time>,
    game: Single<(Game, &Adventure)>,
    plan: Res<PilotState>,
    mut autopilot: ResMut<Autopilot>,
    mut notices: ResMut<Notices>,
    mut watchdog: Local<Watchdog>,
    mut commands: Commands,
) {
    let (game, adventure) = game.into_inner();
    if !autopilot.0 || game.has_ended() {
        *watchdog = Watchdog::default();
        return;
    }
    if game.choices.is_planning() {
        return;
    }
    let Some(why) = watchdog.observe(&game, adventure, plan.has_no_way, frame_time(&time)) else { return };
    let objective = game.goal().map(|goal| format!(" at `{}`", goal.text)).unwrap_or_default();
    let reason = format!("the autopilot is stuck{objective}: {why}");
    error!("{reason}");
    notices.post(format!("{}.", capitalised(&reason)));
    autopilot.0 = false;
    *watchdog = Watchdog::default();
    commands.trigger(AutopilotStuck(reason));
}

impl Pilot<'_, '_, '_> {
    fn press(&mut self) -> Controls {
        let interact = self.plan.pause <= 0.0;
        if interact {
            self.plan.pause = 0.4;
        }
        Controls { interact, ..default() }
    }

    /// Leans on a door or over a ledge, or faces an obstacle and uses its tool.
    fn open(&mut self, lock: usize, belt: &Belt) -> Controls {
        let lock = &self.game.world().locks()[lock];
        let middle = middle_of(lock, self.game);
        let movement = vector(lock.across) * (middle - self.at).dot(vector(lock.across)).signum();
        if lock.kind != LockKind::Tool || self.facing != movement {
            return Controls { movement, ..default() };
        }
        let is_due = self.press().interact;
        let is_in_hand = belt.in_hand() == lock.needs.as_deref();
        Controls { use_tool: is_due && is_in_hand, next_tool: is_due && !is_in_hand, ..default() }
    }

    fn walk(&mut self, to: Vec2) -> Controls {
        let game = self.game;
        if matches!(*game.prompt, Prompt::Stairs(at) | Prompt::Ferry(at) if self.plan.stairs == Some(at)) {
            let controls = self.press();
            if controls.interact {
                self.plan.stairs = None;
            }
            return controls;
        }
        let here = tile_at(self.at);
        let goal = tile_at(to);
        let plan = &mut *self.plan;
        let is_on_track = |&next: &Vec2| here.steps_to(tile_at(next)) < 12 && game.is_clear(self.at, next);
        // The further off a goal is, the more it may move before the way is looked for again.
        let has_goal_moved = plan.goal.steps_to(goal) > here.steps_to(goal) / 8;
        if has_goal_moved || !plan.path.front().is_some_and(is_on_track) {
            plan.goal = goal;
            let (path, is_to_stairs) = game.way_on_foot(self.at, to);
            plan.stairs = path.back().copied().filter(|_| is_to_stairs);
            plan.path = path;
            plan.has_no_way = plan.path.is_empty();
        }
        let towards = game.steer(self.at, &mut plan.path).map_or(Vec2::ZERO, |next| next - self.at);
        Controls { movement: (towards / self.stride.max(1e-3)).clamp_length_max(1.0), ..default() }
    }

    fn solve(&mut self, puzzle: Puzzle) -> Controls {
        if puzzle.is_solved {
            return default();
        } else if !puzzle.floor.inflate(1.0).contains(centre(tile_at(self.at))) {
            self.plan.step = None;
            return self.walk(puzzle.floor.max + 0.5);
        }
        // Facing a block, the key would push it instead of working a switch.
        let faces_block = puzzle.blocks.contains(&(centre(tile_at(self.at)) + self.facing));
        if self.plan.step.as_ref().is_none_or(|(planned_for, _)| *planned_for != puzzle) {
            self.plan.step = Some((puzzle, self.game.puzzle_hint(self.at)));
        }
        match self.plan.step.as_ref().and_then(|&(_, hint)| hint) {
            Some(PuzzleHint::Push(stand, block)) => self.push(stand, block),
            Some(PuzzleHint::Use(switch)) => self.work(switch, faces_block),
            _ => default(),
        }
    }

    fn push(&mut self, stand: Vec2, block: Vec2) -> Controls {
        let movement = block - stand;
        let is_there = tile_at(self.at) == tile_at(stand) && (self.at - stand).perp_dot(movement).abs() < 0.15;
        if is_there { Controls { movement, ..default() } } else { self.walk(stand) }
    }

    fn work(&mut self, switch: Vec2, faces_block: bool) -> Controls {
        let is_at_hand = matches!(*self.game.prompt, Prompt::Lever(at) | Prompt::Reset(at) if at == switch);
        if is_at_hand && !faces_block {
            self.press()
        } else if tile_at(self.at).steps_to(tile_at(switch)) == 1 {
            Controls { movement: (switch - self.at).normalize_or_zero(), ..default() }
        } else {
            self.walk(switch)
        }
    }
}
