use super::*;

const PLOT: &str = "\n1. Take (ida, key, keep)\n2. Rest (ida, village)\n3. Rest (ida, forest)";

#[test]
fn every_family_is_a_fact_as_the_paper_spells_it() {
    for (fact, sentence) in [
        ("AcrossBiomeFrom (lake, keep, village)", "The keep is across the lake from the village."),
        ("AcrossBiomeFrom(OCEAN, keep, village)", "The keep is across the ocean from the village."),
        ("Outside (wooded-hills, keep)", "The keep is outside the wooded hills."),
        ("Inside (forest, keep)", "The keep is in the forest."),
        ("Inside (keep, WOODED_HILLS)", "The keep is in the wooded hills."),
        ("AwayFrom (mountain, keep)", "The keep is far from the mountains."),
        ("CloseTo (coast, keep)", "The keep is close to the coast."),
        ("ToTheSouthOf (lake, keep)", "The keep is south of the lake."),
        ("CloseTo (keep, village)", "The keep is close to the village."),
        ("AwayFrom (keep, village)", "The keep is far from the village."),
        ("InBetween (keep, village, inn)", "The keep is between the village and the inn."),
        ("OnWest (keep)", "The keep is in the west."),
        ("to-the-east-of (keep, village)", "The keep is east of the village."),
        ("VisibleFrom (keep, village)", "The keep is in sight of the village."),
        // `forest` is a place of this story, and only in capitals the biome.
        ("ToTheNorthOf (forest, keep)", "The forest is north of the keep."),
        ("ToTheNorthOf (FOREST, keep)", "The keep is north of the forest."),
    ] {
        let story = story(&format!("{fact}{PLOT}"));
        assert_eq!(
            (story.constraints().collect::<Vec<_>>(), story.plot_points().len()),
            (vec![sentence.to_owned()], 3)
        );
        assert_eq!(story.places().count(), 3 + usize::from(fact.contains("inn")), "{fact}");
    }
}

#[test]
fn a_wrong_constraint_says_what_is_wrong_on_which_line() {
    for (fact, words) in [
        ("AcrossBiomeFrom (river, keep, village)", "names no biome"),
        ("AcrossBiomeFrom (lake, keep)", "cannot take 2 arguments"),
        ("CloseTo (keep, keep)", "names one place twice"),
        ("VisibleFrom (lake, keep)", "takes only places"),
        ("CloseTo (ida, keep)", "`ida` is a character"),
        ("CloseTo (keep, vilage)", "did you mean `village`"),
        ("AcrossBiomFrom (lake, keep, village)", "did you mean `AcrossBiomeFrom`"),
    ] {
        let report = match Story::parse(&format!("{fact}{PLOT}"), &Lore::default()) {
            Ok(story) => story.warnings().iter().map(ToString::to_string).collect(),
            Err(mistakes) => mistakes.to_string(),
        };
        assert!(report.contains(words) && report.contains('1'), "{fact}: {report}");
    }
}

#[test]
fn a_story_space_has_constraints_too() {
    let vault = story(&format!("{}\nOnNorth (vault)", include_str!("../../../assets/stories/vault.story")));
    assert!(vault.is_branching() && vault.constraints().len() == 1);
}

#[test]
fn a_shortened_name_and_a_second_biome_are_warned_of() {
    for (fact, words) in [("NorthOf (cave, inn)", "`ToTheNorthOf`"), ("CloseTo (lake, forest)", "`forest` is taken")] {
        let story = story(&format!("{fact}\n1. Go (ida, inn, cave)"));
        assert!(story.warnings().iter().any(|warning| warning.to_string().contains(words)), "{fact}");
    }
}
