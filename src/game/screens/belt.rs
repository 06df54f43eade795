//! The keys of this dungeon, the tool in hand, and what a lock has to say.

use super::brush::{Brush, GOLD, MIST, PAPER};
use crate::game::played::GameItem;
use crate::game::tools::Belt;
use crate::game::words::tr;
use bevy_egui::egui::{Align2, Rect, vec2};
use bevy_storyworld::view::{LockKind, Pickup};

/// Under the minimap.
pub(super) fn show(brush: &mut Brush, game: &GameItem, belt: &Belt) {
    let mut at = brush.screen.right_top() + vec2(-20.0, 94.0);
    if let Some(tool) = belt.in_hand().and_then(|name| brush.lore.tool(name)) {
        brush.frame(Rect::from_center_size(at, vec2(28.0, 28.0)));
        brush.picture(&tool.picture(), 0, at, 22.0, 0.0);
        let key_width = brush.width("<tool>") + 8.0;
        brush.label(at - vec2(16.0 + key_width / 2.0, 0.0), "<tool>", GOLD);
        if belt.has_others() {
            let next = "<next-tool> next";
            brush.label(at - vec2(22.0 + key_width + brush.width(next) / 2.0, 0.0), next, MIST);
        }
        at.y += 28.0;
    }
    let map = game.spot(game.hero_at()).map;
    for kind in [LockKind::Key, LockKind::BossKey] {
        let key = game.world().pickups().iter().find(|it| it.at.map == map && it.opens == kind);
        let Some(key) = key.filter(|key| game.held(&key.gives) > 0) else { continue };
        brush.shade(Rect::from_center_size(at - vec2(4.0, 0.0), vec2(36.0, 18.0)), 0.6);
        brush.picture(&key.picture(), 0, at + vec2(3.0, 0.0), 20.0, 0.0);
        brush.text(at - vec2(10.0, -1.0), Align2::RIGHT_CENTER, &game.held(&key.gives).to_string(), PAPER);
        at.y += 20.0;
    }
}

pub(super) fn pickup_prompt(pickup: &Pickup) -> &'static str {
    if pickup.opens == LockKind::Switch { "<use>  pull" } else { "<use>  take" }
}

pub(super) fn lock_prompt(brush: &Brush, game: &GameItem, lock: usize, belt: &Belt) -> String {
    let lock = &game.world().locks()[lock];
    let tool = lock.needs.as_deref().unwrap_or_default();
    let has_it = game.held(tool) > 0;
    match lock.kind {
        LockKind::Ledge => "Walk on to hop down".to_owned(),
        LockKind::Key | LockKind::BossKey if has_it => "<use>  unlock".to_owned(),
        LockKind::Key => "It needs a small key.".to_owned(),
        LockKind::BossKey => "It needs the boss key.".to_owned(),
        LockKind::Switch => "A switch somewhere opens this.".to_owned(),
        LockKind::Tool if has_it && belt.in_hand() == Some(tool) => {
            tr!(game.language(), "<tool>  use the {tool}", tool)
        }
        LockKind::Tool => brush.lore.tool(tool).map(|tool| tool.hint.clone()).unwrap_or_default(),
        _ => "It will not lift while foes remain.".to_owned(),
    }
}
