//! Chests, shrines, the loot of dungeons, and what enemies and bushes leave behind.

use super::adventure::Adventure;
use super::controls::Controls;
use super::fighters::Ally;
use super::notices::Notices;
use super::schedule::GameSystems;
use crate::base::chance::mix;
use crate::plugin::body::Body;
use crate::plugin::look::{self, Depth, Fleeting, Look, Picture, burst};
use crate::plugin::motion::centre;
use crate::plugin::{Position, Stage};
use crate::world::snapshot::MAX_HEARTS;
use crate::world::{Appearance, Find, Prize};
use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, collect.in_set(GameSystems::Collect));
}

/// How near the hero must be to open a find, in tiles.
pub(crate) const OPENING_RANGE: f32 = 1.5;
/// The gems in ore and in the reward of a quest.
const ORE: u32 = 3;
const REWARD: u32 = 50;
/// What each find adds to the hero's gear.
const DARTS: u8 = 12;
const ARMOUR: u8 = 4;
const BLADE: u8 = 20;

/// The find with this index.
#[derive(Component)]
pub(super) struct Treasure(pub usize);

#[derive(Component, Clone, Copy)]
pub(super) enum Loot {
    Heart,
    Gem,
}

pub(crate) fn picture(look: Appearance) -> Picture {
    match look {
        Appearance::Sprite(name) => Picture::Sprite(name.to_owned()),
        Appearance::Icon(kind) => Picture::Icon { kind: kind.to_owned(), name: kind.to_owned() },
        Appearance::Figure(kind) => Picture::Figure { kind: kind.to_owned(), name: kind.to_owned(), evil: false },
    }
}

/// Whether the hero takes it along, so that it is gone.
fn is_portable(find: &Find) -> bool {
    matches!(find.appearance(), Appearance::Icon(_)) && find.prize != Prize::Mount
}

pub(super) fn spawn(world: Entity, stage: &Stage, adventure: &Adventure, commands: &mut Commands) {
    for (index, find) in stage.world.finds.iter().enumerate() {
        let is_opened = adventure.opened.contains(&index);
        let at = centre(find.at.tile);
        if is_opened && is_portable(find) {
            continue;
        }
        let (Appearance::Sprite(name) | Appearance::Icon(name) | Appearance::Figure(name)) = find.appearance();
        let look = Look { frame: is_opened.into(), ..Look::new(picture(find.appearance()), Depth::Standing) };
        commands
            .spawn((Name::new(name.to_owned()), Treasure(index), look, Position(at), ChildOf(stage.root)))
            .insert_if((Ally::default(), Body::new(world, at)), || matches!(find.appearance(), Appearance::Figure(_)));
    }
}

/// Leaves a heart or a gem with the probability `odds`. There are no gems in a world without treasure.
pub(super) fn maybe_drop(stage: &Stage, at: Vec2, odds: f32, commands: &mut Commands) {
    let roll = mix(stage.world.seed ^ (u64::from(at.x.to_bits()) << 32 | u64::from(at.y.to_bits())));
    let (drop, sprite) = match (roll % 1000) as f32 / 1000.0 / odds {
        ..0.4 => (Loot::Heart, "heart-drop"),
        ..1.0 if stage.world.preferences.treasure > 0.0 => (Loot::Gem, "gem-drop"),
        _ => return,
    };
    commands.spawn((look::effect(stage.root, Look::sprite(sprite, Depth::Standing), at, 12.0), drop));
}

fn collect(
    controls: Res<Controls>,
    game: Single<(&Stage, &mut Adventure)>,
    mut treasures: Query<(Entity, &Treasure, &Position, &mut Look)>,
    drops: Query<(Entity, &Loot, &Position, &Fleeting)>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let (stage, mut adventure) = game.into_inner();
    if stage.is_hero_held() || adventure.health == 0 {
        return;
    }
    let was_sharp = adventure.has_sharp_sword();
    for (entity, drop, at, _) in
        drops.iter().filter(|(.., at, life)| life.age > 0.25 && at.distance(stage.hero_at) < 0.9)
    {
        match drop {
            Loot::Heart => adventure.heal(2),
            Loot::Gem => adventure.gems += 1,
        }
        commands.spawn(burst(stage.root, "sparkle", at.0));
        commands.entity(entity).try_despawn();
    }
    let range = if controls.interact || controls.attack { OPENING_RANGE } else { 0.7 };
    for (entity, &Treasure(index), at, mut look) in
        treasures.iter_mut().filter(|it| it.2.distance(stage.hero_at) < range)
    {
        let find = &stage.world.finds[index];
        let quest = stage.world.quests.iter().find(|quest| quest.reward == index);
        if let Some(owed @ 1..) = quest.map(|quest| adventure.owed(quest)) {
            let notice = format!("The chest stays locked until you have defeated {owed} more of its guardians.");
            notices.0.retain(|(text, _)| *text != notice);
            notices.post(notice);
            continue;
        } else if !adventure.opened.insert(index) {
            continue;
        }
        look.frame = 1;
        let (look, notice) = adventure.gain(find);
        notices.post(notice);
        commands.spawn(look::effect(stage.root, Look { lift: 1.2, ..Look::new(picture(look), Depth::Air) }, at.0, 1.2));
        commands.spawn(burst(stage.root, "sparkle", at.0));
        if is_portable(find) {
            commands.entity(entity).despawn();
        }
    }
    if !was_sharp && adventure.has_sharp_sword() {
        notices.post("You set the gems in your hilt. Your sword strikes twice as hard.");
    }
}

impl Adventure {
    /// Gives what rises from the find, and what the player is told.
    fn gain<'a>(&mut self, find: &'a Find) -> (Appearance<'a>, String) {
        let gem = Appearance::Sprite("gem-drop");
        let heart = Appearance::Sprite("heart-drop");
        let love = Appearance::Sprite("emote-love");
        let gear = &mut self.gear;
        let kind = &find.kind;
        let told = |notice: &str| (find.appearance(), notice.to_owned());
        match find.prize {
            Prize::Gems(gems) => {
                self.gems += u32::from(gems);
                (gem, format!("You find {gems} gems."))
            }
            Prize::Ore => {
                self.gems += ORE;
                (gem, format!("You prise {ORE} gems from the ore."))
            }
            Prize::Potion => {
                self.potions += 1;
                (Appearance::Icon("potion"), "You find a potion. It will save you when you would fall.".to_owned())
            }
            Prize::Shrine => {
                (heart, format!("The shrine {}.", if self.grow() { "grants you another heart" } else { "heals you" }))
            }
            Prize::Reward => {
                self.gems += REWARD;
                let more = if self.grow() { " and another heart" } else { "" };
                (Appearance::Icon("crown"), format!("The quest is won! You gain {REWARD} gems{more}."))
            }
            Prize::Food => {
                self.heal(4);
                (heart, "You eat, and feel better.".to_owned())
            }
            Prize::Darts => {
                gear.darts = gear.darts.saturating_add(DARTS);
                told("You find throwing knives. Each swing throws one.")
            }
            Prize::Armour => {
                gear.armour = gear.armour.saturating_add(ARMOUR);
                told("You put on armour. It will turn a few blows.")
            }
            Prize::Blade => {
                gear.blade = gear.blade.saturating_add(BLADE);
                told("You take up a battle axe. You strike harder while its edge lasts.")
            }
            Prize::Boots => {
                gear.has_boots = true;
                told("You pull on swift boots.")
            }
            Prize::Companion => (love, format!("The {kind} will fight at your side.")),
            Prize::Mount => (love, format!("The {kind} will carry you through this place.")),
            Prize::Healer => (love, format!("The {kind} will heal you whenever you come near.")),
        }
    }

    /// Heals the hero, and adds a heart if there is room for one.
    fn grow(&mut self) -> bool {
        let has_room = self.hearts < MAX_HEARTS;
        self.hearts += u8::from(has_room);
        self.heal(u8::MAX);
        has_room
    }
}
