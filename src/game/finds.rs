//! Chests, shrines, and what enemies and bushes leave behind.

use super::Adventure;
use super::adventure::{MAX_HEARTS, Notices};
use super::combat::GEMS_TO_SHARPEN;
use super::controls::Controls;
use crate::Position;
use crate::chance::mix;
use crate::plugin::Stage;
use crate::plugin::look::{self, Depth, Fleeting, Look, Picture, burst};
use crate::plugin::motion::centre;
use crate::world::Prize;
use bevy::prelude::*;

/// How near the hero must be to open a find, in tiles.
pub(crate) const OPENING_RANGE: f32 = 1.5;

/// The find with this index.
#[derive(Component)]
pub(super) struct Treasure(usize);

#[derive(Component, Clone, Copy)]
pub(super) enum Drop {
    Heart,
    Gem,
}

pub(super) fn spawn(stage: &Stage, adventure: &Adventure, commands: &mut Commands) {
    for (index, find) in stage.world.finds.iter().enumerate() {
        let sprite = if find.prize == Prize::Shrine { "shrine" } else { "treasure-chest" };
        let look = Look { frame: adventure.opened.contains(&index).into(), ..Look::sprite(sprite, Depth::Standing) };
        commands.spawn((Name::new(sprite), Treasure(index), look, Position(centre(find.at.tile)), ChildOf(stage.root)));
    }
}

/// Leaves a heart or a gem with the probability `odds`. There are no gems in a world without treasure.
pub(super) fn maybe_drop(stage: &Stage, at: Vec2, odds: f32, commands: &mut Commands) {
    let roll = mix(stage.world.seed ^ (u64::from(at.x.to_bits()) << 32 | u64::from(at.y.to_bits())));
    let (drop, sprite) = match (roll % 1000) as f32 / 1000.0 / odds {
        ..0.4 => (Drop::Heart, "heart-drop"),
        ..1.0 if stage.world.preferences.treasure > 0.0 => (Drop::Gem, "gem-drop"),
        _ => return,
    };
    commands.spawn((look::effect(stage.root, Look::sprite(sprite, Depth::Standing), at, 12.0), drop));
}

pub(super) fn collect(
    controls: Res<Controls>,
    game: Single<(&Stage, &mut Adventure)>,
    mut treasures: Query<(&Treasure, &Position, &mut Look)>,
    drops: Query<(Entity, &Drop, &Position, &Fleeting)>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let (stage, mut adventure) = game.into_inner();
    if stage.is_hero_held() || adventure.health == 0 {
        return;
    }
    let had_gems = adventure.gems;
    for (entity, drop, at, _) in
        drops.iter().filter(|(.., at, life)| life.age > 0.25 && at.distance(stage.hero_at) < 0.9)
    {
        match drop {
            Drop::Heart => adventure.heal(2),
            Drop::Gem => adventure.gems += 1,
        }
        commands.spawn(burst(stage.root, "sparkle", at.0));
        commands.entity(entity).try_despawn();
    }
    let range = if controls.interact || controls.attack { OPENING_RANGE } else { 0.7 };
    for (&Treasure(index), at, mut look) in treasures.iter_mut().filter(|(_, at, _)| at.distance(stage.hero_at) < range)
    {
        if !adventure.opened.insert(index) {
            continue;
        }
        look.frame = 1;
        let (picture, notice) = match stage.world.finds[index].prize {
            Prize::Gems(gems) => {
                adventure.gems += u32::from(gems);
                (Picture::Sprite("gem-drop".to_owned()), format!("You find {gems} gems."))
            }
            Prize::Potion => {
                adventure.potions += 1;
                let potion = Picture::Icon { kind: "potion".to_owned(), name: "potion".to_owned() };
                (potion, "You find a potion. It will save you when you would fall.".to_owned())
            }
            Prize::Shrine => {
                let notice = if adventure.hearts < MAX_HEARTS { "grants you another heart" } else { "heals you" };
                adventure.hearts = (adventure.hearts + 1).min(MAX_HEARTS);
                adventure.heal(u8::MAX);
                (Picture::Sprite("heart-drop".to_owned()), format!("The shrine {notice}."))
            }
        };
        notices.post(notice);
        commands.spawn(look::effect(stage.root, Look { lift: 1.2, ..Look::new(picture, Depth::Air) }, at.0, 1.2));
        commands.spawn(burst(stage.root, "sparkle", at.0));
    }
    if had_gems < GEMS_TO_SHARPEN && adventure.gems >= GEMS_TO_SHARPEN {
        notices.post("You set the gems in your hilt. Your sword strikes twice as hard.");
    }
}
