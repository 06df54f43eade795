//! What shows an enemy's state: its colour, a boss's ring, and the signs of being spent or under the ground.

use super::effects::{Carried, aloft, burst};
use super::fighters::Enemy;
use super::minds::Mind;
use super::played::Game;
use super::schedule::GameSystems;
use bevy::prelude::*;
use bevy_storyworld::Position;
use bevy_storyworld::play::{Body, Depth, Look, ShowsThrough};
use bevy_storyworld::view::{Defence, Picture};

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<Enemy, ShowsThrough>();
    app.add_systems(Update, (transform, tint, show_signs).chain().in_set(GameSystems::ShowEnemies));
}

#[derive(Component, Clone, Copy, PartialEq)]
enum Sign {
    Aura,
    Dizzy,
    Mound,
    Shield,
}

fn is_underground(enemy: &Enemy) -> bool {
    enemy.defence() == Some(Defence::Burrow) && !enemy.is_tangible()
}

/// A boss takes its own form when the fight begins, and loses it with the fight.
fn transform(
    game: Single<Game>,
    mut figures: Query<(&mut Look, &Position, Option<&Enemy>), With<Mind>>,
    mut commands: Commands,
) {
    for (mut look, at, enemy) in &mut figures {
        let is_boss = enemy.is_some_and(|enemy| enemy.fights_as_boss);
        look.picture = match &look.picture {
            Picture::Figure { kind, name, evil } if is_boss => {
                Picture::Boss { kind: kind.clone(), name: name.clone(), evil: *evil }
            }
            Picture::Boss { kind, name, evil } if !is_boss => {
                Picture::Figure { kind: kind.clone(), name: name.clone(), evil: *evil }
            }
            _ => continue,
        };
        commands.spawn(burst(&game, "puff", at.0));
    }
}

fn tint(mut enemies: Query<(&Enemy, &Mind, &mut Look)>) {
    for (enemy, mind, mut look) in &mut enemies {
        let tint = match () {
            _ if enemy.reeling > 0.0 => Color::linear_rgb(4.0, 4.0, 4.0),
            _ if mind.is_winding_up() => Color::linear_rgb(2.5, 0.6, 0.5),
            _ if is_underground(enemy) => Color::NONE,
            _ if !enemy.is_tangible() => Color::WHITE.with_alpha(0.2),
            _ => Color::WHITE,
        };
        if look.tint != tint {
            look.tint = tint;
        }
    }
}

impl Sign {
    fn suits(self, enemy: &Enemy) -> bool {
        enemy.health > 0
            && match self {
                Sign::Aura => enemy.is_guarded(),
                Sign::Dizzy => enemy.is_dizzy(),
                Sign::Mound => is_underground(enemy),
                Sign::Shield => enemy.defence() == Some(Defence::Shield),
            }
    }

    fn look(self, enemy: &Enemy) -> Look {
        let (red, green, blue) = enemy.fighter.aura;
        let mut aura = Look::sprite("aura", Depth::Floor);
        aura.tint = Color::srgb_u8(red, green, blue);
        match self {
            Sign::Aura => aura,
            Sign::Dizzy => aloft(Picture::Sprite("dizzy".to_owned()), 0.6 + 2.0 * enemy.fighter.girth),
            Sign::Mound => Look::sprite("mound", Depth::Standing),
            Sign::Shield => aloft(super::effects::icon("shield"), 0.1),
        }
    }
}

fn show_signs(
    game: Single<Game>,
    enemies: Query<(Entity, &Enemy, &Position, &Body)>,
    mut signs: Query<(Entity, &Sign, &mut Carried)>,
    mut commands: Commands,
) {
    for (entity, &sign, mut carried) in &mut signs {
        match enemies.get(carried.by).ok().filter(|(_, enemy, ..)| sign.suits(enemy)) {
            Some((.., body)) if sign == Sign::Shield => carried.offset = body.ahead() * 0.4,
            Some(_) => {}
            None => commands.entity(entity).try_despawn(),
        }
    }
    for (by, enemy, at, _) in &enemies {
        let is_shown = |sign: Sign| signs.iter().any(|(_, &shown, carried)| shown == sign && carried.by == by);
        for sign in [Sign::Aura, Sign::Dizzy, Sign::Mound, Sign::Shield] {
            if sign.suits(enemy) && !is_shown(sign) {
                commands.spawn((
                    Name::new("Sign"),
                    sign,
                    Carried { by, offset: Vec2::ZERO },
                    game.sprite(sign.look(enemy), at.0),
                ));
            }
        }
    }
}
