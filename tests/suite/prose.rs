//! Places and constraints from English prose.

#[cfg(feature = "cli")]
mod commands;
mod files;
mod labelled;
#[cfg(feature = "llm")]
mod model;
mod properties;

use bevy_storyworld::{Lore, Prose, Story};

const SALTMERE: &str = include_str!("../../assets/prose/saltmere.txt");

fn read(text: &str) -> Prose {
    Prose::parse(text, &Lore::default()).unwrap_or_else(|mistakes| panic!("{mistakes}"))
}

/// Each constraint as `Name(a, b)`.
fn found(prose: &Prose) -> Vec<String> {
    prose.constraints().map(|(name, arguments)| format!("{name}({})", arguments.join(", "))).collect()
}

#[test]
fn the_sample_gives_its_places_in_the_order_told_and_a_story_that_visits_them() {
    let prose = read(SALTMERE);
    let places = ["saltmere", "old mill", "withy cross", "heron keep", "hermit's hut", "grey mine"];
    assert_eq!(prose.facilities().collect::<Vec<_>>(), places);
    let constraints = [
        "InsideCOAST(saltmere)",
        "ToTheNorthOfSome(old mill, saltmere)",
        "InsidePLAINS(withy cross)",
        "CloseToLAKE(withy cross)",
        "AcrossLAKE(heron keep, withy cross)",
        "InsideFOREST(hermit's hut)",
        "InsideMOUNTAIN(grey mine)",
        "AwayFromAll(grey mine, saltmere)",
    ];
    assert_eq!(found(&prose), constraints);

    let story = Story::parse(&prose.story_text().unwrap(), &Lore::default()).unwrap();
    assert_eq!((story.title(), story.hero(), story.warnings()), ("The Salt Road", "odile", &[][..]));
    assert_eq!(story.places().collect::<Vec<_>>(), places.map(|name| name.replace(' ', "-")));
    assert_eq!(story.plot_points().nth(1), Some("Odile goes to the old mill."));
    assert_eq!(story.constraints().nth(4).unwrap(), "Heron Keep is across the lake from Withy Cross.");
}

#[test]
fn every_constraint_that_is_told_is_read_back_as_itself() {
    let biomes = "DEEPOCEAN OCEAN COAST LAKE PLAINS FOREST HILLS WOODED_HILLS MOUNTAIN";
    // As a story says it, as PlotMap names it, and the number of places.
    let mut facts = vec![
        ("CloseTo (".to_owned(), "CloseToSome".to_owned(), 2),
        ("AwayFrom (".to_owned(), "AwayFromAll".to_owned(), 2),
        ("VisibleFrom (".to_owned(), "VisibleFromSome".to_owned(), 2),
        ("InBetween (".to_owned(), "InBetween".to_owned(), 3),
    ];
    let bearings = ["North", "South", "East", "West"].map(|side| {
        facts.push((format!("On{side} ("), format!("On{side}"), 1));
        facts.push((format!("ToThe{side}Of ("), format!("ToThe{side}OfSome"), 2));
        format!("ToThe{side}Of")
    });
    for biome in biomes.split(' ') {
        facts.push((format!("AcrossBiomeFrom ({biome}, "), format!("Across{biome}"), 2));
        for word in ["Inside", "Outside", "CloseTo", "AwayFrom"].into_iter().chain(bearings.iter().map(String::as_str))
        {
            facts.push((format!("{word} ({biome}, "), format!("{word}{biome}"), 1));
        }
    }
    assert_eq!(facts.len(), 93);
    for names in [["karn", "old mill", "tower of dusk"], ["inn", "gull point", "ys"], ["iron keep", "ib", "farm"]] {
        let lines = facts.iter().map(|(start, _, count)| format!("{start}{})\n", names[..*count].join(", ")));
        let story = Story::parse(&format!("{}1. Go (ann, cave)", lines.collect::<String>()), &Lore::default()).unwrap();
        assert_eq!(story.constraints().len(), facts.len());
        for (sentence, (_, name, count)) in story.constraints().zip(&facts) {
            assert_eq!(found(&read(&sentence)), [format!("{name}({})", names[..*count].join(", "))], "{sentence}");
        }
    }
}

#[test]
fn a_sentence_that_is_not_understood_is_listed_with_its_line_and_the_reason() {
    let text = "Karn lies near the lake. Ann likes it.\nThe mill is near the river.\n\nYs is not north of Karn. \
                Perhaps Ys lies in the hills.\nYs is upstream from Karn.\nDanger lies west of Karn.";
    let prose = read(text);
    assert_eq!(found(&prose), ["CloseToLAKE(karn)"]);
    let listed: Vec<_> = prose.warnings().map(|it| (it.line, it.message.split_once(": ").unwrap().1)).collect();
    let expected = [
        (2, "no constraint says that"),
        (4, "no constraint says where a place is not"),
        (4, "it is a question, a doubt or a choice"),
        (5, "its wording is not known"),
        (6, "it is not clear which place it is about"),
    ];
    assert_eq!(listed, expected);
    assert!(prose.story_text().unwrap().contains("# Not understood: Ys is upstream from Karn.\n"));
}

#[test]
fn a_side_of_the_map_that_gives_no_constraint_is_listed() {
    assert_eq!(read("Castle Orrin guards the eastern half of the realm.").warnings().len(), 1);
}

#[test]
fn a_name_is_a_person_or_a_place_by_all_that_the_text_says_of_it() {
    assert_eq!(found(&read("Orm is near the lake.")), ["CloseToLAKE(orm)"]);
    let prose = read("Orm is near the lake. Later, Orm walks to Karn and meets Sefa.");
    assert_eq!((prose.facilities().collect::<Vec<_>>(), prose.constraints().len()), (vec!["karn"], 0));
}

#[test]
fn a_fact_that_is_said_twice_counts_once_and_another_shrine_is_another_place() {
    let prose = read("Karn lies north of Ys. Ys lies south of Karn. A shrine is near Ys. A shrine is in the hills.");
    assert_eq!(found(&prose), ["ToTheNorthOfSome(karn, ys)", "CloseToSome(shrine, ys)", "InsideHILLS(shrine 2)"]);
}

#[test]
fn names_that_a_story_would_spell_alike_are_one_place() {
    let prose = read("The tower that guards Tavn the mouway betwen the mouway The the tower The the citadel stands.");
    assert_eq!(prose.facilities().len(), 2);
    assert_eq!(prose.story(&Lore::default()).unwrap().places().collect::<Vec<_>>(), ["tower", "citadel"]);
}

#[test]
fn what_no_generated_land_can_hold_is_found_but_left_out_of_the_story() {
    let prose = read("Karn lies high in the mountains.\nFrom its walls you can see Ys. The sea lies west of Ys.");
    assert_eq!(found(&prose), ["InsideMOUNTAIN(karn)", "VisibleFromSome(ys, karn)", "ToTheEastOfOCEAN(ys)"]);
    let story = prose.story(&Lore::default()).unwrap();
    assert_eq!(story.constraints().collect::<Vec<_>>(), ["Karn is in the mountains."]);
    let [view, sea] = story.warnings() else { panic!("{:?}", story.warnings()) };
    assert!(view.line == 2 && view.message.contains("Ys is in sight of Karn") && sea.message.contains("island"));
    assert!(prose.story_text().unwrap().contains("block the view: VisibleFrom (ys, karn)"));
}
