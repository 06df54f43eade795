//! What gems buy: a merchant's wares, and a bed at an inn.

use crate::game::adventure::Adventure;
use crate::game::fortunes::MAX_HEARTS;
use crate::game::notices::Notices;
use crate::game::words::{gems, tr};
use bevy::prelude::*;
use bevy_storyworld::play::StoryState;
use bevy_storyworld::{Happened, Happening, Language, Stage};

pub(super) fn plugin(app: &mut App) {
    app.add_observer(buy);
}

/// The blows that a night's sleep turns, and that a bought shirt does.
const RESTED: u8 = 2;
const SHIRT: u8 = 6;
const KNIVES: u8 = 20;

pub(super) struct Ware {
    /// That of its answer.
    id: &'static str,
    label: &'static str,
    price: u32,
    is_of_use: fn(&Adventure) -> bool,
    give: fn(&mut Adventure),
}

pub(super) const SHOP: [Ware; 5] = [
    Ware {
        id: "ware/knives",
        label: "Throwing knives",
        price: 10,
        is_of_use: |it| it.gear.darts < KNIVES,
        give: |it| it.gear.darts += KNIVES,
    },
    Ware {
        id: "ware/shirt",
        label: "A mail shirt, to turn six blows",
        price: 15,
        is_of_use: |it| it.gear.armour < SHIRT,
        give: |it| it.gear.armour += SHIRT,
    },
    Ware {
        id: "ware/potion",
        label: "A potion, to save you from a fall",
        price: 25,
        is_of_use: |_| true,
        give: |it| it.potions += 1,
    },
    Ware {
        id: "ware/whetstone",
        label: "A whetstone, to strike twice as hard",
        price: 80,
        is_of_use: |it| !it.is_sharp,
        give: |it| it.is_sharp = true,
    },
    Ware {
        id: "ware/heart",
        label: "Another heart",
        price: 120,
        is_of_use: |it| it.hearts < MAX_HEARTS,
        give: |it| _ = it.grow(),
    },
];

pub(super) const INN: [Ware; 1] = [Ware {
    id: "ware/bed",
    label: "A bed, to wake whole and well rested",
    price: 5,
    is_of_use: |_| true,
    give: sleep,
}];

fn sleep(adventure: &mut Adventure) {
    adventure.heal(u8::MAX);
    adventure.gear.armour = adventure.gear.armour.max(RESTED);
}

/// Leaving comes first, so that hurrying through the talk buys nothing.
pub(super) fn answers(wares: &[Ware], adventure: &Adventure, language: &Language) -> Vec<(String, String)> {
    let answer = |&Ware { id, label, price, .. }: &Ware| {
        (id.to_owned(), format!("{}: {}", language.get(label), gems(price, language)))
    };
    let offered = wares.iter().filter(|ware| (ware.is_of_use)(adventure)).map(answer);
    [("ware/none".to_owned(), "Not today.".to_owned())].into_iter().chain(offered).collect()
}

fn buy(happened: On<Happened>, mut games: Query<(&Stage, &StoryState, &mut Adventure)>, mut notices: ResMut<Notices>) {
    let (Happening::Answered { id, .. }, Ok((stage, story, mut adventure))) =
        (&happened.what, games.get_mut(happened.entity))
    else {
        return;
    };
    let Some(ware) = SHOP.iter().chain(&INN).find(|ware| ware.id == id && (ware.is_of_use)(&adventure)) else { return };
    let gems = gems(ware.price, stage.language());
    // The world may hold no more gems than the story needs.
    if adventure.gems.saturating_sub(story.gems_needed()) < ware.price {
        notices.post(if adventure.gems < ware.price {
            tr!(stage.language(), "You do not have {gems}.", gems)
        } else {
            "You will need those gems for something else.".to_owned()
        });
        return;
    }
    adventure.gems -= ware.price;
    (ware.give)(&mut adventure);
    notices.post(tr!(stage.language(), "You pay {gems}.", gems));
}
