//! The stories printed in the papers, which are not ours to ship.

use crate::stories::{initial, place_of, small_world, sorted, warning};
use bevy_storyworld::{Lore, Mold, Story};

fn paper(names: &[&str]) -> Story {
    let folder = std::env::var("STORYWORLD_DATA").expect("STORYWORLD_DATA names the folder that holds `stories`");
    let texts: Vec<Vec<u8>> =
        names.iter().map(|name| std::fs::read(format!("{folder}/stories/{name}")).unwrap()).collect();
    let files: Vec<(&str, &[u8])> = names.iter().copied().zip(texts.iter().map(Vec::as_slice)).collect();
    let story =
        Story::read(&files, &Lore::default(), &Default::default()).unwrap_or_else(|mistakes| panic!("{mistakes}"));
    small_world(&story, &Lore::default()).unwrap();
    story
}

/// Each thing that lies somewhere at the start, as `thing@place`.
fn lying(story: &Story) -> String {
    let facts = initial(story);
    let placed = facts.iter().filter_map(|fact| fact.strip_prefix("At ")?.split_once(' '));
    let things = placed.filter(|(name, _)| story.things().any(|thing| thing == *name));
    let things: Vec<String> = things.map(|(thing, place)| format!("{thing}@{place}")).collect();
    sorted(things.iter().map(String::as_str))
}

fn summary(story: &Story, number: usize) -> &str {
    story.plot_points().nth(number - 1).unwrap()
}

#[test]
#[ignore = "needs the papers' stories: set STORYWORLD_DATA"]
fn paladin() {
    let story = paper(&["paladin.txt", "paladin-initial-state.txt"]);
    assert_eq!((story.hero(), story.plot_points().len(), story.warnings()), ("paladin", 10, &[][..]));
    assert_eq!(story.places().collect::<Vec<_>>(), ["palace", "graveyard1", "treasure-cave"]);
    assert_eq!(sorted(story.characters()), "baba-yaga king-alfred paladin");
    assert_eq!(sorted(story.things()), "ruby-slippers treasure water-bucket");
    assert_eq!(lying(&story), "treasure@treasure-cave water-bucket@palace");
    assert_eq!(summary(&story, 3), "Baba Yaga drops the ruby slippers.", "the dead can drop things");
    assert_eq!(summary(&story, 4), "The paladin takes the ruby slippers.", "a thing is called by its type");
    assert_eq!(place_of(&story, 6), "palace", "the cave is only talked about");
    assert!(initial(&story).contains(&"Sealed treasure-cave".to_owned()));
    assert_eq!(summary(&story, 8), "A trap closes on the paladin.");
}

#[test]
#[ignore = "needs the papers' stories: set STORYWORLD_DATA"]
fn paladin_without_its_initial_state() {
    let story = paper(&["paladin.txt"]);
    assert_eq!(story.hero(), "paladin");
    assert_eq!(sorted(story.things()), "ruby-slippers treasure water-bucket");
    assert_eq!(sorted(story.places()), "graveyard1 palace treasure-cave");
}

#[test]
#[ignore = "needs the papers' stories: set STORYWORLD_DATA"]
fn medieval() {
    let story = paper(&["medieval.txt"]);
    assert_eq!((story.hero(), story.plot_points().len()), ("princess", 32));
    assert_eq!(sorted(story.places()), "bedroom_princess corridor dining-room guestroom kitchen prison throne-room");
    assert_eq!(sorted(story.characters()), "king maiden prince princess");
    assert_eq!(sorted(story.things()), "cup_king cup_prince poison table");
    assert_eq!(lying(&story), "cup_king@kitchen cup_prince@kitchen poison@bedroom_princess table@dining-room");
    assert_eq!(summary(&story, 22), "The prince poisons the king's cup.");
    assert_eq!(summary(&story, 31), "The princess goes to the prison.", "`to` is left out");
}

#[test]
#[ignore = "needs the papers' stories: set STORYWORLD_DATA"]
fn heist() {
    let story = paper(&["heist.txt"]);
    assert_eq!((story.hero(), story.plot_points().len()), ("robbie", 31));
    assert_eq!(
        sorted(story.places()),
        "alley_dark bank barber-shop barneys_room general-store main-street out-of-town saloon sheriffs-office"
    );
    assert_eq!(sorted(story.characters()), "anne barney jill robbie sally seller_broker seller_horse tom");
    assert_eq!(story.things().count(), 12);
    assert_eq!(
        lying(&story),
        "game_poker@saloon handcuffs@sheriffs-office horse_brown@main-street horse_white@barber-shop \
         money_dress@bank mother-lode@bank"
    );
}

#[test]
#[ignore = "needs the papers' stories: set STORYWORLD_DATA"]
fn heist_irregularities() {
    let story = paper(&["heist.txt"]);
    assert_ne!(place_of(&story, 1), "bank", "the bank is only planned about");
    assert_eq!(place_of(&story, 2), "general-store");
    assert_eq!(place_of(&story, 10), "main-street", "`from` is not the place");
    assert_eq!(warning(&story, "`bank` has no part").line, 16);
    assert_eq!(warning(&story, "`brown` is read as `horse_brown`").line, 23);
    assert_eq!(warning(&story, "`handcuff` is read as `handcuffs`").line, 28);
    assert_eq!(summary(&story, 14), "Robbie escorts Barney to the main street.");
    assert_eq!(summary(&story, 24), "Robbie rides the brown horse to the bank.");
    assert_eq!(summary(&story, 25), "Robbie threatens Tom with the six shooter.");
    assert_eq!(summary(&story, 31), "Tom arrests Robbie with the handcuffs.", "it is passive");
}

#[test]
#[ignore = "needs the papers' stories: set STORYWORLD_DATA"]
fn the_molds_have_the_papers_locations_and_objects() {
    let heist = "game_poker@saloon handcuffs@sheriffs-office horse_brown@main-street horse_white@barber-shop \
                 money_dress@bank mother-lode@bank";
    let medieval = "cup_king@kitchen cup_prince@kitchen poison@bedroom_princess table@dining-room";
    for (name, motif_only, initial) in [
        ("medieval.txt", "corridor guestroom prison throne-room", medieval),
        ("heist.txt", "alley_dark barneys_room general-store out-of-town", heist),
    ] {
        let mold = Mold::new(&paper(&[name]), &Lore::default());
        assert_eq!(sorted(mold.motif_only()), motif_only);
        let things = mold.story().places().flat_map(|place| mold.initial(place).map(move |it| format!("{it}@{place}")));
        assert_eq!(sorted(things.collect::<Vec<_>>().iter().map(String::as_str)), initial);
    }
}
