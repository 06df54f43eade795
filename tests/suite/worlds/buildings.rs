//! Buildings, settlements and caves, judged by their tiles.

use super::tiles::*;
use super::*;
use bevy_storyworld::Layout;
use std::collections::BTreeSet;

const ON_LAND: [Layout; 3] = [Layout::Overworld, Layout::Rooms, Layout::Open];
const MANOR: &str = include_str!("../../samples/manor.story");

fn map_of(world: &Value, name: &str) -> usize {
    index(&place(world, name)["at"][0])
}

/// The most steps from one of some places to another.
fn longest_walk(world: &Value, places: &[&Value]) -> usize {
    let tiles = Tiles::new(world);
    let from = |start: &&Value| {
        let distances = tiles.distances(position(&start["at"]));
        places.iter().map(|place| distances[&position(&place["at"])]).max().unwrap()
    };
    places.iter().map(from).max().unwrap()
}

fn assert_one_building(text: &str) {
    for (seed, layout) in (0..9).zip(ON_LAND.into_iter().cycle()) {
        let world = laid_out(text, layout, seed);
        let rooms: Vec<&Value> = list(&world["places"]).iter().collect();
        assert!(list(&world["maps"]).len() == 2 && rooms.iter().all(|room| room["at"][0] == 1), "{layout}");
        assert!(longest_walk(&world, &rooms) <= 100, "{layout}, seed {seed}: {}", longest_walk(&world, &rooms));
        assert!(list(&world["encounters"]).is_empty());
    }
}

fn paper(name: &str) -> String {
    std::fs::read_to_string(format!("{}/stories/{name}.txt", std::env::var("STORYWORLD_DATA").unwrap())).unwrap()
}

#[test]
fn a_murder_in_a_manor_is_played_in_one_building() {
    assert_one_building(MANOR);
    let world = laid_out(MANOR, Layout::Overworld, 0);
    assert_eq!(props(&world, "manor"), 1);
    let stairs = list(&world["links"]).iter().filter(|link| link["from"][0] == 1 && link["to"][0] == 1);
    assert_eq!(stairs.count(), 2, "to the cellar and to the bedroom");
    let walls: BTreeSet<&str> =
        decorations(&world["maps"][1]).map(|(name, _)| name).filter(|it| it.ends_with("-wall")).collect();
    assert_eq!(walls.len(), 1, "{walls:?}");
}

#[test]
#[ignore = "needs the papers' stories: set STORYWORLD_DATA"]
fn medieval_is_one_building_and_heist_one_town() {
    assert_one_building(&paper("medieval"));
    for layout in ON_LAND {
        let world = laid_out(&paper("heist"), layout, 1);
        let in_town: Vec<&Value> =
            list(&world["places"]).iter().filter(|place| place["name"] != "out-of-town").collect();
        assert!(longest_walk(&world, &in_town) <= 120, "{layout}: {}", longest_walk(&world, &in_town));
    }
}

#[test]
fn a_village_has_its_buildings_on_its_streets_and_nothing_stands_before_a_door() {
    let text = "In (loft, mill), In (mill, brookend), Type (brookend, village)
        1. Talk (ada, miller, loft)
        2. Rest (ada, brookend)
        3. Talk (ada, pedlar, shop)
        4. Talk (ada, bard, inn)
        5. Talk (ada, priest, chapel)";
    for (seed, layout) in (0..6).zip(ON_LAND.into_iter().cycle()) {
        let world = laid_out(text, layout, seed);
        let maps: BTreeSet<usize> = ["brookend", "loft", "shop", "inn", "chapel"].map(|it| map_of(&world, it)).into();
        assert_eq!(maps.len(), 5);
        let distances = Tiles::new(&world).distances(position(&place(&world, "brookend")["at"]));
        assert!(list(&world["places"]).iter().all(|place| distances[&position(&place["at"])] < 70), "{layout}");
        let within = |name: &str| &list(&world["areas"]).iter().find(|area| area["name"] == name).unwrap()["within"];
        assert_eq!([within("loft"), within("mill"), within("shop")], ["mill", "brookend", "brookend"]);

        let houses: Vec<_> =
            decorations(&world["maps"][0]).filter(|(name, _)| ["cottage", "house"].contains(name)).collect();
        assert!(!houses.is_empty());
        for (name, (x, y)) in houses {
            let row = world["maps"][0]["solid"][y as usize + 1].as_str().unwrap();
            assert_eq!(&row[x as usize + 1..][..1], ".", "{layout}: the {name} at {x}, {y}");
        }
    }
}

#[test]
fn caves_mines_crypts_and_towers_have_insides() {
    for layout in ON_LAND {
        let world = laid_out(&tour(["meadow", "cave", "mine", "crypt", "tower"]), layout, 3);
        let maps: BTreeSet<usize> = (1..=5).map(|site| map_of(&world, &format!("site{site}"))).collect();
        assert_eq!(maps.len(), 5, "{layout}");
        assert!(world["maps"][map_of(&world, "site2")]["shade"].is_array());
    }
}

#[test]
fn a_queen_holds_court_indoors_and_a_prisoner_is_in_a_cell() {
    let world = laid_out(
        "1. Talk (ada, queen, castle)\n2. Rest (ada, forest)\n3. Rescue (ada, bard, prison)",
        Layout::Overworld,
        1,
    );
    let figure = |name: &str| {
        let is_named = |figure: &&Value| world["story"]["nouns"][index(&figure["noun"])]["name"] == name;
        &list(&world["figures"]).iter().find(is_named).unwrap()["at"]
    };
    for (who, furniture) in [("queen", "throne"), ("bard", "prison-cell")] {
        let (x, y) = xy(figure(who));
        let mut near = decorations(&world["maps"][index(&figure(who)[0])])
            .filter(|(_, at)| (at.0 - x).abs() <= 2 && (at.1 - y).abs() <= 2);
        assert!(figure(who)[0] != 0 && near.any(|(name, _)| name == furniture), "{who}");
    }
}

#[test]
fn a_room_grows_for_its_crowd_which_stands_in_no_grid() {
    for layout in crate::LAYOUTS {
        let world = laid_out(include_str!("../../samples/crowd.story"), layout, 0);
        let tavern = place(&world, "tavern");
        let floor: BTreeSet<_> = tiles(&tavern["stage"], 0).into_iter().collect();
        let people: BTreeSet<_> = list(&world["figures"]).iter().map(|figure| xy(&figure["at"])).collect();
        assert!(people.len() == 80 && people.is_subset(&floor), "{layout}");
        let columns_and_rows: BTreeSet<_> = people.iter().map(|(x, y)| (x % 2, y % 2)).collect();
        assert_eq!(columns_and_rows.len(), 4, "{layout}");
        let furniture = decorations(&world["maps"][index(&tavern["at"][0])]).filter(|(_, at)| floor.contains(at));
        assert!(furniture.count() > floor.len() / 10, "{layout}");
    }
}

#[test]
fn a_world_can_begin_at_any_plot_point_at_any_depth() {
    let story = story(MANOR);
    for number in [7, 10, 14] {
        let mut settings = Settings::default();
        settings.start_at = number;
        let world = generate(&story, &Lore::default(), &settings).unwrap();
        assert_eq!(world.verify().unwrap().steps().len(), 15 - number);
    }
}

#[test]
fn a_house_of_very_many_rooms_is_split_into_several() {
    let room = |number| format!("Type (room{number}, study), In (room{number}, house)\nRest (ada, room{number})\n");
    let world = laid_out(&(0..50).map(room).collect::<String>(), Layout::Overworld, 0);
    assert_eq!((0..50).map(|number| map_of(&world, &format!("room{number}"))).collect::<BTreeSet<_>>().len(), 2);
}
