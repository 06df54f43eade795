//! Chests, shrines, the loot of dungeons, and what enemies and bushes leave behind.

use super::adventure::Adventure;
use super::controls::Controls;
use super::dice::roll;
use super::effects::{aloft, burst, icon};
use super::fighters::Ally;
use super::fortunes::MAX_HEARTS;
use super::notices::Notices;
use super::played::Game;
use super::schedule::{GameSystems, frame_time};
use super::words::{gems, tr};
use bevy::prelude::*;
use bevy_storyworld::play::{Body, Depth, Look};
use bevy_storyworld::view::{Find, Picture, Prize};
use bevy_storyworld::{Position, Stage};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, collect.in_set(GameSystems::Collect));
}

/// How near the hero must be to open a find, in tiles.
pub(crate) const OPENING_RANGE: f32 = 1.5;
/// The same with no key. It is a little more than how near a chest lets the hero come.
const TOUCHING_RANGE: f32 = 0.95;
/// Loot lies for so many seconds before it can be picked up, so that it is seen, and for so many before it is gone.
const LOOT_DELAY: f32 = 0.25;
const LOOT_SECONDS: f32 = 12.0;
/// How near the hero must be to pick loot up, in tiles.
const LOOT_RANGE: f32 = 0.9;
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

/// On a find that the hero must walk round.
#[derive(Component)]
pub(super) struct Bulky;

#[derive(Component, Clone, Copy)]
pub(super) enum Loot {
    Heart,
    Gem,
}

/// The seconds for which loot has lain there.
#[derive(Component)]
struct Age(f32);

/// Whether the hero takes it along, so that it is gone.
fn is_portable(find: &Find) -> bool {
    matches!(find.picture(), Picture::Icon { .. }) && find.prize != Prize::Mount
}

pub(super) fn spawn(world: Entity, game: &Stage, adventure: &Adventure, commands: &mut Commands) {
    for (index, find) in game.world().finds().iter().enumerate() {
        let is_opened = adventure.opened.contains(&index);
        let at = game.position(find.at);
        if is_opened && is_portable(find) {
            continue;
        }
        let picture = find.picture();
        let is_figure = matches!(picture, Picture::Figure { .. });
        let name = match &picture {
            Picture::Sprite(name) | Picture::Icon { name, .. } | Picture::Figure { name, .. } => name.clone(),
            _ => "find".to_owned(),
        };
        let mut look = Look::new(picture, Depth::Standing);
        look.frame = is_opened.into();
        commands
            .spawn((Name::new(name), Treasure(index), game.sprite(look, at)))
            .insert_if((Ally::default(), Body::new(world, at)), || is_figure)
            .insert_if(Bulky, || !is_figure && !is_portable(find));
    }
}

/// Leaves a heart or a gem with the probability `odds`. There are no gems in a world without treasure.
pub(super) fn maybe_drop(game: &Stage, at: Vec2, odds: f32, commands: &mut Commands) {
    let rolled = roll((game.world().seed(), at.x.to_bits(), at.y.to_bits()));
    let (drop, sprite) = match (rolled % 1000) as f32 / 1000.0 / odds {
        ..0.4 => (Loot::Heart, "heart-drop"),
        ..1.0 if game.world().preferences().treasure > 0.0 => (Loot::Gem, "gem-drop"),
        _ => return,
    };
    commands.spawn((game.effect(Look::sprite(sprite, Depth::Standing), at, LOOT_SECONDS), drop, Age(0.0)));
}

fn collect(
    controls: Res<Controls>,
    game: Single<(Game, &mut Adventure)>,
    mut treasures: Query<(Entity, &Treasure, &Position, &mut Look)>,
    mut drops: Query<(Entity, &Loot, &Position, &mut Age)>,
    time: Res<Time>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
) {
    let (game, mut adventure) = game.into_inner();
    if game.is_hero_held() || adventure.health == 0 {
        return;
    }

    for (entity, drop, at, mut age) in &mut drops {
        age.0 += frame_time(&time);
        if age.0 < LOOT_DELAY || at.distance(game.hero_at()) >= LOOT_RANGE {
            continue;
        }
        match drop {
            Loot::Heart => adventure.heal(2),
            Loot::Gem => adventure.gems += 1,
        }
        commands.spawn(burst(&game, "sparkle", at.0));
        commands.entity(entity).try_despawn();
    }
    let range = if controls.interact || controls.attack { OPENING_RANGE } else { TOUCHING_RANGE };
    for (entity, &Treasure(index), at, mut look) in
        treasures.iter_mut().filter(|it| it.2.distance(game.hero_at()) < range)
    {
        let find = &game.world().finds()[index];
        let quest = game.world().dungeon_quests().iter().find(|quest| quest.reward == index);
        if let Some(owed @ 1..) = quest.map(|quest| adventure.owed(quest)) {
            let notice = tr!(
                game.language(),
                "The chest stays locked until you have defeated {owed} more of its guardians.",
                owed
            );

            notices.post(notice);
            continue;
        } else if !adventure.opened.insert(index) {
            continue;
        }
        look.frame = 1;
        if find.prize == Prize::Map {
            adventure.chart(&game, find.at.map);
        }
        let (picture, notice) = adventure.gain(find, game.language());
        notices.post(notice);
        commands.spawn(game.effect(aloft(picture, 1.2), at.0, 1.2));
        commands.spawn(burst(&game, "sparkle", at.0));
        if is_portable(find) {
            commands.entity(entity).despawn();
        }
    }
}

impl Adventure {
    /// Gives what rises from the find, and what the player is told.
    fn gain(&mut self, find: &Find, language: &bevy_storyworld::Language) -> (Picture, String) {
        let gem = Picture::Sprite("gem-drop".to_owned());
        let heart = Picture::Sprite("heart-drop".to_owned());
        let love = Picture::Sprite("emote-love".to_owned());
        let gear = &mut self.gear;
        let ally = &find.kind;
        let told = |notice: &str| (find.picture(), notice.to_owned());
        match find.prize {
            Prize::Gems(count) => {
                self.gems += u32::from(count);
                let gems = gems(count.into(), language);
                (gem, tr!(language, "You find {gems}.", gems))
            }
            Prize::Ore => {
                self.gems += ORE;
                let gems = gems(ORE, language);
                (gem, tr!(language, "You prise {gems} from the ore.", gems))
            }
            Prize::Potion => {
                self.potions += 1;
                (icon("potion"), "You find a potion. It will save you when you would fall.".to_owned())
            }
            Prize::Shrine => {
                let has_grown = self.grow();
                let text = if has_grown { "The shrine grants you another heart." } else { "The shrine heals you." };
                (heart, text.to_owned())
            }
            Prize::Reward => {
                self.gems += REWARD;
                let text = if self.grow() {
                    "The quest is won! You gain {gems} and another heart."
                } else {
                    "The quest is won! You gain {gems}."
                };
                let gems = gems(REWARD, language);
                (icon("crown"), tr!(language, text, gems))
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
            Prize::Map => told("You find a map of this place. Press <map> to see it."),
            Prize::Companion => (love, tr!(language, "The {ally} will fight at your side.", ally)),
            Prize::Mount => (love, tr!(language, "The {ally} will carry you through this place.", ally)),
            Prize::Healer => (love, tr!(language, "The {ally} will heal you whenever you come near.", ally)),
            _ => told("You find nothing that you can use."),
        }
    }

    /// Heals the hero, and adds a heart if there is room for one.
    pub(super) fn grow(&mut self) -> bool {
        let has_room = self.hearts < MAX_HEARTS;
        if has_room {
            self.hearts += 1;
        }
        self.heal(u8::MAX);
        has_room
    }
}
