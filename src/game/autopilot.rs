//! A player that reads the objective and gives the same actions as the keyboard does.

use super::adventure::Adventure;
use super::controls::{ControlSystems, Controls};
use super::fighters::{Enemy, Rank};
use super::hero;
use super::minds::Mind;
use super::notices::Notices;
use super::schedule::GameSystems;
use super::seeker::QuestSeeker;
use super::watchdog::Watchdog;
use super::wishes::{self, Wishes};
use crate::base::grid::Tile;
use crate::lore::template::capitalised;
use crate::plugin::body::Body;
use crate::plugin::motion::{ahead, centre, is_clear, steer, tile_at};
use crate::plugin::script::nearest_switch;
use crate::plugin::stage::{REACH, Task};
use crate::plugin::{Hero, Position, Stage, StoryWorldSystems, frame_time};
use crate::world::{Board, Move, Puzzle};
use bevy::prelude::*;
use std::collections::VecDeque;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Autopilot>().init_resource::<PilotState>().init_resource::<Wishes>();
    app.add_systems(Update, stop_if_stuck.in_set(StoryWorldSystems::Act).after(GameSystems::Explore));
    app.add_systems(
        PreUpdate,
        (wishes::pursue, drive).chain().after(ControlSystems).run_if(resource_equals(Autopilot(true))),
    );
}

/// Whether the game plays itself. It sees what a player sees, and only walks, swings and interacts.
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
    path: VecDeque<Tile>,
    /// Whether the path ends at stairs, beyond which the goal lies.
    is_to_stairs: bool,
    /// The next move in a puzzle, with the board that it was found for. No move means a reset.
    step: Option<(Board, Option<Move>)>,
    /// Seconds until it presses the interact key again.
    pause: f32,
    /// Whether it looked for a way to the story's objective in this frame, and found none.
    has_no_way: bool,
}

struct Pilot<'a> {
    stage: &'a Stage,
    plan: &'a mut PilotState,
    at: Vec2,
    facing: Vec2,
    /// How far one frame's walk goes.
    stride: f32,
}

fn drive(
    time: Res<Time>,
    game: Single<(&Stage, &Adventure)>,
    (seeker, wishes): (Option<ResMut<QuestSeeker>>, Res<Wishes>),
    hero: Query<(&Position, &Body), With<Hero>>,
    enemies: Query<(&Position, &Enemy, &Mind)>,
    mut controls: ResMut<Controls>,
    mut plan: ResMut<PilotState>,
) {
    let (stage, adventure) = game.into_inner();
    let Ok((at, body)) = hero.get(stage.hero()) else { return };
    let dt = frame_time(&time);
    plan.pause -= dt;
    plan.has_no_way = false;
    let mut pilot = Pilot {
        stage,
        plan: &mut plan,
        at: at.0,
        facing: ahead(body.facing),
        stride: hero::pace(body, adventure) * dt,
    };
    let gap = |&(other, enemy, _): &(&Position, &Enemy, &Mind)| other.distance(at.0) - enemy.fighter.girth;
    let threat = enemies.iter().filter(|foe| gap(foe) < 1.3).min_by(|a, b| gap(a).total_cmp(&gap(b)));

    let dodge = enemies.iter().find_map(|(other, _, mind)| pilot.dodge(other.0, mind.aim()?));

    let awake = |encounter| enemies.iter().find(|(_, enemy, _)| enemy.rank == Rank::Roamer(encounter)).map(|it| it.0.0);
    let is_busy = stage.objective.as_ref().is_some_and(|it| matches!(it.task, Task::Defeat(_) | Task::Solve));
    let quest_target = seeker.filter(|_| !is_busy).and_then(|mut seeker| seeker.next_target(stage, adventure, awake));

    *controls = match (stage.conversation.current(), threat, &stage.objective) {
        (Some(page), ..) if page.selected < wishes.answer(page) => Controls { select: 1, ..default() },
        (Some(page), ..) => {
            Controls { interact: page.age > 0.7 + page.text.len() as f32 / LETTERS_A_SECOND, ..default() }
        }
        _ if stage.is_hero_held() => default(),
        _ if let Some(dodge) = dodge => dodge,
        (_, Some((other, ..)), _) => pilot.strike(other.0),
        _ if let Some(target) = quest_target => pilot.walk(target),
        (_, _, Some(objective)) => match (objective.task, stage.puzzle()) {
            (Task::Interact, _) if at.distance(objective.at) < REACH - 0.3 => pilot.press(),
            (Task::Solve, Some((puzzle, board))) => pilot.solve(puzzle, board),
            (Task::Wait, _) => default(),
            _ => pilot.walk(tile_at(objective.at)),
        },
        _ => default(),
    };
    // An enemy of a quest that is out of reach may yet come back.
    plan.has_no_way &= quest_target.is_none();
}

/// It runs as a part of the story's frame, so the time of a pause does not count.
fn stop_if_stuck(
    time: Res<Time>,
    game: Single<(&Stage, &Adventure)>,
    plan: Res<PilotState>,
    mut autopilot: ResMut<Autopilot>,
    mut notices: ResMut<Notices>,
    mut watchdog: Local<Watchdog>,
    mut commands: Commands,
) {
    let (stage, adventure) = game.into_inner();
    if !autopilot.0 || stage.has_ended() {
        *watchdog = Watchdog::default();
        return;
    }
    if stage.choice_state.is_planning {
        return;
    }
    let Some(obstacle) = watchdog.observe(stage, adventure, plan.has_no_way, frame_time(&time)) else { return };
    let objective = stage.objective().map(|(text, _)| format!(" at `{text}`")).unwrap_or_default();
    let reason = format!("the autopilot is stuck{objective}: {obstacle}");
    error!("{reason}");
    notices.post(format!("{}.", capitalised(&reason)));
    autopilot.0 = false;
    *watchdog = Watchdog::default();
    commands.trigger(AutopilotStuck(reason));
}

impl Pilot<'_> {
    fn press(&mut self) -> Controls {
        let interact = self.plan.pause <= 0.0;
        if interact {
            self.plan.pause = 0.4;
        }
        Controls { interact, ..default() }
    }

    /// Steps out of the line of an attack, if it is in it.
    fn dodge(&self, attacker: Vec2, aim: Vec2) -> Option<Controls> {
        let offset = self.at - attacker;
        let (along, across) = (offset.dot(aim), offset.dot(aim.perp()));
        let sides = [1.0, -1.0].map(|side| aim.perp() * across.signum() * side);
        let open = sides.into_iter().find(|&side| is_clear(self.at, self.at + side, |tile| self.stage.is_solid(tile)));
        open.filter(|_| (0.0..5.0).contains(&along) && across.abs() < 1.3)
            .map(|movement| Controls { movement, ..default() })
    }

    fn strike(&mut self, target: Vec2) -> Controls {
        let direction = (target - self.at).normalize_or(self.facing);
        Controls { movement: direction * 0.3, attack: self.facing.dot(direction) > 0.6, ..default() }
    }

    fn walk(&mut self, goal: Tile) -> Controls {
        let solid = |tile| self.stage.is_solid(tile);
        let here = tile_at(self.at);
        if self.plan.is_to_stairs
            && self.stage.stairs_at_hand().is_some_and(|(near, _)| self.plan.path.back() == Some(&near))
        {
            return self.press();
        }
        let plan = &mut *self.plan;
        let is_on_track = |&next: &Tile| here.steps_to(next) < 12 && is_clear(self.at, centre(next), solid);
        if plan.goal.steps_to(goal) > here.steps_to(goal) / 8 || !plan.path.front().is_some_and(is_on_track) {
            plan.goal = goal;
            (plan.path, plan.is_to_stairs) = self.stage.way_on_foot(here, goal);
            plan.has_no_way = plan.path.is_empty();
        }
        let towards = steer(self.at, &mut plan.path, solid).map_or(Vec2::ZERO, |next| next - self.at);
        Controls { movement: (towards / self.stride.max(1e-3)).clamp_length_max(1.0), ..default() }
    }

    fn solve(&mut self, puzzle: &Puzzle, board: &Board) -> Controls {
        let here = tile_at(self.at);
        if board.solved() {
            return default();
        } else if !puzzle.floor.grown(1).contains(here) {
            self.plan.step = None;
            return self.walk(puzzle.floor.grown(1).max);
        }
        if self.plan.step.as_ref().is_none_or(|(planned_for, _)| planned_for != board) {
            self.plan.step = Some((board.clone(), puzzle.solve(board, here).and_then(|moves| moves.first().copied())));
        }
        let switch = match (self.plan.step.as_ref().and_then(|&(_, step)| step), board) {
            (Some(Move::Pull(lever)), Board::Levers { levers, .. }) => levers[lever].0,
            (Some(Move::Push { block, step }), Board::Blocks { blocks, .. }) => {
                let stand = blocks[block] - step;
                let is_there = here == stand && (self.at - centre(stand)).perp_dot(centre(step) - 0.5).abs() < 0.15;
                return if is_there {
                    Controls { movement: centre(step) - 0.5, ..default() }
                } else {
                    self.walk(stand)
                };
            }
            _ => puzzle.reset,
        };
        let is_at_hand = nearest_switch(puzzle, board, self.at).is_some_and(|(tile, _)| tile == switch);
        // Facing a block, the key would push it instead.
        let faces_block =
            matches!(board, Board::Blocks { blocks, .. } if blocks.contains(&(here + tile_at(self.facing))));
        match (is_at_hand, faces_block) {
            (true, false) => self.press(),
            _ if here.steps_to(switch) == 1 => {
                Controls { movement: (centre(switch) - self.at).normalize_or_zero(), ..default() }
            }
            _ => self.walk(switch),
        }
    }
}
