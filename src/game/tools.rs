//! The item button: bombs, arrows, the hook, and whatever else the lore has.

use super::camera::Shake;
use super::controls::Controls;
use super::effects::{aloft, burst};
use super::fighters::{Blow, Enemy, HeroCombat, Weapon};
use super::notices::Notices;
use super::played::Bearings;
use super::schedule::{GameSystems, frame_time};
use super::tiles::{middle_of, vector};
use super::words::tr;
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Depth, Gesture, Look};
use bevy_storyworld::view::{LockKind, Picture, Tool, ToolAction};
use bevy_storyworld::{Lore, Position, Stage};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Belt>().add_systems(Update, (pick, wield, burn, fly).chain().in_set(GameSystems::Tools));
}

const FUSE_SECONDS: f32 = 1.1;
/// In tiles.
const BLAST_RADIUS: f32 = 1.9;
const TOUCH_RADIUS: f32 = 0.8;
const ARROW_RANGE: f32 = 11.0;
const HOOK_RANGE: f32 = 6.0;
/// Tiles a second.
const MISSILE_PACE: f32 = 14.0;
/// A missile moves in steps of at most so many tiles, so that it passes through nothing.
const MISSILE_STEP: f32 = 0.25;
/// A knockback carries a tenth of its speed.
const PULL: f32 = 10.0;
/// No tool runs out, so each needs a while before it can be used again.
const REST_SECONDS: f32 = 0.7;

/// The tools that the hero has, and the one that the item button uses.
#[derive(Resource, Default)]
pub(crate) struct Belt {
    tools: Vec<String>,
    in_hand: usize,
    /// Seconds until it can be used again.
    rest: f32,
}

impl Belt {
    pub fn in_hand(&self) -> Option<&str> {
        self.tools.get(self.in_hand).map(String::as_str)
    }

    #[cfg_attr(not(feature = "ui"), allow(dead_code))]
    pub fn has_others(&self) -> bool {
        self.tools.len() > 1
    }
}

/// A tool on its way to act.
#[derive(Component)]
struct Used {
    name: String,
    tool: Tool,
}

/// The seconds until it goes off.
#[derive(Component)]
struct Fuse(f32);

#[derive(Component)]
struct Missile {
    direction: Vec2,
    /// The tiles that it can still fly.
    range: f32,
}

type Enemies<'w, 's> = Query<'w, 's, (Entity, &'static Position, &'static Enemy), Without<Used>>;

/// A new tool comes to hand by itself.
fn pick(
    stage: Single<&Stage, With<Bearings>>,
    controls: Res<Controls>,
    mut belt: ResMut<Belt>,
    mut notices: ResMut<Notices>,
) {
    let tools = stage.tools();
    if belt.tools != tools {
        let new = tools.iter().position(|&tool| belt.tools.iter().all(|known| known != tool));
        belt.tools = tools.into_iter().map(str::to_owned).collect();
        belt.in_hand = new.unwrap_or(0);
        if let Some(tool) = belt.in_hand().filter(|_| new.is_some()) {
            notices.post(tr!(stage.language(), "You have the {tool}! Press <tool>.", tool));
        }
    }
    if controls.next_tool && !belt.tools.is_empty() {
        belt.in_hand = (belt.in_hand + 1) % belt.tools.len();
    }
}

fn wield(
    (time, controls, lore): (Res<Time>, Res<Controls>, Res<Lore>),
    stage: Single<&Stage, With<Bearings>>,
    hero: Single<(&Position, &mut Body, &HeroCombat)>,
    mut belt: ResMut<Belt>,
    mut commands: Commands,
) {
    let (at, mut body, combat) = hero.into_inner();
    belt.rest -= frame_time(&time);
    if !controls.use_tool || belt.rest > 0.0 || stage.is_hero_held() || combat.is_down() {
        return;
    }
    let Some((name, tool)) = belt.in_hand().and_then(|name| Some((name.to_owned(), lore.tool(name)?))) else { return };
    belt.rest = if tool.action == ToolAction::Blast { FUSE_SECONDS + REST_SECONDS } else { REST_SECONDS };
    body.gesture = Some((Gesture::Attack, 0.2));
    let direction = body.ahead();
    let mut used = commands.spawn((Name::new(name.clone()), Used { name, tool: tool.clone() }));
    let mut look = aloft(tool.picture(), 0.2);
    match tool.action {
        ToolAction::Shoot => {
            look.picture = Picture::Sprite("arrow".to_owned());
            look.turn = direction.to_angle();
            used.insert((Missile { direction, range: ARROW_RANGE }, stage.sprite(look, at.0)));
        }
        ToolAction::Pull => {
            look.turn = (-direction.perp()).to_angle();
            used.insert((Missile { direction, range: HOOK_RANGE }, stage.sprite(look, at.0)));
        }
        ToolAction::Blast => {
            let bomb = Look::new(tool.picture(), Depth::Standing);
            used.insert((Fuse(FUSE_SECONDS), stage.sprite(bomb, stage.slide(at.0, direction * 0.8))));
        }
        _ => _ = used.insert((Fuse(0.2), stage.sprite(look, at.0 + direction * 0.9))),
    }
}

/// Says whether it has hit anyone.
fn strike(tool: &Tool, at: Vec2, radius: f32, enemies: &Enemies, blows: &mut MessageWriter<Blow>) -> bool {
    let weapon = if tool.action == ToolAction::Blast { Weapon::Blast } else { Weapon::Tool };
    let mut has_hit = false;
    for (target, other, enemy) in enemies.iter().filter(|(.., enemy)| tool.damage > 0 && enemy.is_tangible()) {
        if other.distance(at) < radius + enemy.fighter.girth {
            blows.write(Blow { target, damage: tool.damage, direction: (other.0 - at).normalize_or(Vec2::Y), weapon });
            has_hit = true;
        }
    }
    has_hit
}

fn burn(
    time: Res<Time>,
    mut stage: Single<&mut Stage, With<Bearings>>,
    mut fuses: Query<(Entity, &Used, &mut Fuse, &Position, &mut Look)>,
    enemies: Enemies,
    mut blows: MessageWriter<Blow>,
    mut shake: ResMut<Shake>,
    mut commands: Commands,
) {
    for (entity, Used { name, tool }, mut fuse, at, mut look) in &mut fuses {
        let is_blast = tool.action == ToolAction::Blast;
        fuse.0 -= frame_time(&time);
        look.tint =
            if is_blast && (fuse.0 * 5.0).fract() < 0.5 { Color::linear_rgb(4.0, 1.0, 0.6) } else { Color::WHITE };
        if fuse.0 > 0.0 {
            continue;
        }
        let radius = if is_blast { BLAST_RADIUS } else { TOUCH_RADIUS };
        stage.use_tool(name, at.0, radius);
        strike(tool, at.0, radius, &enemies, &mut blows);
        if is_blast {
            commands.spawn(burst(&stage, "blast", at.0));
            shake.add(0.3);
        }
        commands.entity(entity).try_despawn();
    }
}

/// A missile flies over a tool's obstacle, as far as the middle of that.
fn is_stopped(stage: &Stage, at: Vec2) -> bool {
    let lock = stage.lock_at(at).map(|lock| &stage.world().locks()[lock]).filter(|lock| lock.kind == LockKind::Tool);
    let is_at_middle =
        lock.is_none_or(|lock| (middle_of(lock, stage) - at).dot(vector(lock.across)).abs() < MISSILE_STEP);
    is_at_middle && !stage.is_walkable(at)
}

fn fly(
    time: Res<Time>,
    mut stage: Single<&mut Stage, With<Bearings>>,
    hero: Single<(&Position, &mut HeroCombat), Without<Used>>,
    mut missiles: Query<(Entity, &Used, &mut Missile, &mut Position)>,
    enemies: Enemies,
    mut blows: MessageWriter<Blow>,
    mut commands: Commands,
) {
    let (hero_at, mut combat) = hero.into_inner();
    let flight = MISSILE_PACE * frame_time(&time);
    let steps = (flight / MISSILE_STEP).ceil();
    for (entity, Used { name, tool }, mut missile, mut at) in &mut missiles {
        for _ in 0..steps as u32 {
            at.0 += missile.direction * flight / steps;
            missile.range -= flight / steps;
            let has_landed = is_stopped(&stage, at.0);
            if has_landed && stage.use_tool(name, at.0, 0.0) && tool.action == ToolAction::Pull {
                combat.knockback.0 = (at.0 - hero_at.0) * PULL;
            }
            if has_landed || missile.range <= 0.0 || strike(tool, at.0, 0.4, &enemies, &mut blows) {
                commands.spawn(burst(&stage, "spark", at.0));
                commands.entity(entity).try_despawn();
                break;
            }
        }
    }
}
