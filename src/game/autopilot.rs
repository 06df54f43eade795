//! A player that reads the objective and gives the same actions as the keyboard does.

use super::controls::{Controls, read_keyboard};
use super::enemies::Enemy;
use super::{Adventure, hero};
use crate::grid::find_path;
use crate::plugin::body::Body;
use crate::plugin::motion::{ahead, centre, is_clear, steer, tile_at};
use crate::plugin::script::nearest_switch;
use crate::plugin::stage::{REACH, Task};
use crate::plugin::{Stage, frame_time};
use crate::world::{Board, Move, Puzzle};
use crate::{Hero, Position, Tile};
use bevy::prelude::*;
use std::collections::VecDeque;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Autopilot>()
        .add_systems(PreUpdate, drive.after(read_keyboard).run_if(resource_equals(Autopilot(true))));
}

/// Whether the game plays itself. It sees what a player sees, and only walks, swings and interacts.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Autopilot(pub bool);

/// It lingers on each page of dialogue for as long as a quick reader does.
const LETTERS_A_SECOND: f32 = 25.0;

#[derive(Default)]
struct Plan {
    goal: Tile,
    path: VecDeque<Tile>,
    /// The next move in a puzzle, with the board that it was found for. No move means a reset.
    step: Option<(Board, Option<Move>)>,
    /// Seconds until it presses the interact key again.
    pause: f32,
}

struct Pilot<'a> {
    stage: &'a Stage,
    plan: &'a mut Plan,
    at: Vec2,
    facing: Vec2,
    /// How far one frame's walk goes.
    stride: f32,
}

fn drive(
    time: Res<Time>,
    stage: Single<&Stage, With<Adventure>>,
    hero: Query<(&Position, &Body), With<Hero>>,
    enemies: Query<(&Position, &Enemy)>,
    mut controls: ResMut<Controls>,
    mut plan: Local<Plan>,
) {
    let Ok((at, body)) = hero.get(stage.hero()) else { return };
    let dt = frame_time(&time);
    plan.pause -= dt;
    let mut pilot =
        Pilot { stage: &stage, plan: &mut plan, at: at.0, facing: ahead(body.facing), stride: hero::pace(body) * dt };
    let gap = |&(other, enemy): &(&Position, &Enemy)| other.distance(at.0) - enemy.fighter.girth;
    let threat = enemies.iter().filter(|foe| gap(foe) < 1.3).min_by(|a, b| gap(a).total_cmp(&gap(b)));

    *controls = match (stage.conversation.current(), threat, &stage.objective) {
        (Some(page), ..) => {
            Controls { interact: page.age > 0.7 + page.text.len() as f32 / LETTERS_A_SECOND, ..default() }
        }
        _ if stage.is_hero_held() => default(),
        (_, Some((other, _)), _) => pilot.strike(other.0),
        (_, _, Some(objective)) => match (objective.task, stage.puzzle()) {
            (Task::Interact, _) if at.distance(objective.at) < REACH - 0.3 => pilot.press(),
            (Task::Solve, Some((puzzle, board))) => pilot.solve(puzzle, board),
            (Task::Wait, _) => default(),
            _ => pilot.walk(tile_at(objective.at)),
        },
        _ => default(),
    };
}

impl Pilot<'_> {
    fn press(&mut self) -> Controls {
        let interact = self.plan.pause <= 0.0;
        if interact {
            self.plan.pause = 0.4;
        }
        Controls { interact, ..default() }
    }

    fn strike(&mut self, target: Vec2) -> Controls {
        let direction = (target - self.at).normalize_or(self.facing);
        Controls { movement: direction * 0.3, attack: self.facing.dot(direction) > 0.6, ..default() }
    }

    fn walk(&mut self, goal: Tile) -> Controls {
        let (solid, here) = (|tile| self.stage.is_solid(tile), tile_at(self.at));
        let plan = &mut *self.plan;
        let is_on_track = |&next: &Tile| here.steps_to(next) < 12 && is_clear(self.at, centre(next), solid);
        if plan.goal.steps_to(goal) > here.steps_to(goal) / 8 || !plan.path.front().is_some_and(is_on_track) {
            let path = find_path(here, goal, i32::from(solid(goal)), |tile| !solid(tile)).unwrap_or_default();
            (plan.goal, plan.path) = (goal, std::iter::once(here).chain(path).collect());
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
