use super::*;

/// Every family of verbs, with each of three characters acting and being acted on.
const REVUE: &str = "
    Type (ann, knight), Type (bob, merchant), Type (cy, thief)
    Ann talk bob cy in village
    Ann take rope in village
    Ann give bob rope
    Bob drop rope
    Cy pick-up rope
    Ann steal cy rope
    Cy steal ann rope
    Ann buy bob potion coins
    Cy sell bob rope gold
    Ann drink potion
    Bob gain-trust ann
    Bob put rope table
    Cy hide
    Ann use rope
    Ann unlock chest key
    Bob tell-about ruins ann in village
    Ann escort bob in village to ruins
    Cy ride horse in village to ruins
    Cy fight ann in ruins
    Ann imprison cy in ruins
    Cy solve-puzzle in ruins
    Bob rescue cy in ruins
    Cy frobnicate bob in ruins
    Unlock (cy, temple, key2)
    Ann marry bob in temple
    Cy kill bob in temple
    Ann revive bob in temple
    Cy dies in temple
    Bob celebrate ann in temple
";

#[test]
fn every_family_of_verbs_plays_whoever_is_the_hero() {
    for (seed, hero) in ["ann", "bob", "cy"].into_iter().enumerate() {
        let story =
            Story::read(&[("revue", REVUE.as_bytes())], &Lore::default(), &crate::stories::played_as(Some(hero)))
                .unwrap();
        let mut game = Game::of(app(), story, seed as u64, PEACEFUL);
        let mut silent = 0.0;
        game.autoplay(|game| {
            let stage = game.stage();
            silent = if stage.objective().is_none() && stage.dialogue().is_none() { silent + STEP } else { 0.0 };
            assert!(silent < 3.0, "as {hero}, nothing is shown or told after {} plot points", game.done());
            stage.has_ended()
        });
    }
}

#[test]
fn other_characters_walk_to_their_scenes() {
    let text = "Hero (elf)\n1. Talk (elf, king, castle)\n2. Talk (elf, king, forest)";
    let mut game = Game::new(text, 1, PEACEFUL);
    game.autoplay(|game| game.done() == 1);
    let start = game.find("king")[0];
    game.hold(&[], 1.0);
    assert!((2.0..6.0).contains(&game.find("king")[0].distance(start)));
    game.hold(&[], 30.0);
    assert!(game.find("king")[0].distance(game.find("forest")[0]) < 7.0);
}

#[test]
fn a_wedding_has_an_arch_guests_an_aisle_and_an_officiant() {
    let mut game = Game::new("Hero (bard)\n1. Talk (bard, king, garden)\n2. Marry (king, queen, garden)", 1, PEACEFUL);
    game.autoplay(|game| game.stage().dialogue().is_some_and(|(speaker, _)| speaker == Some("Officiant")));
    let arch = game.find("wedding-arch")[0];
    assert_eq!(game.find("guest").len(), 8);
    assert!(["king", "queen", "officiant"].iter().all(|name| game.find(name)[0].distance(arch) < 2.0));
    game.finish();
}

#[test]
fn the_answer_that_the_player_picks_decides_the_reply() {
    let text =
        "1. Talk (elf, king, castle)\n king: Tea?\n ? Yes.\n   king: Good.\n ? No.\n   king: Pity.\n king: Goodbye.";
    let mut game = Game::new(text, 1, PEACEFUL);
    game.autoplay(|game| game.stage().dialogue().is_some());
    assert!(game.stage().answers().eq(["Yes.", "No."]));
    game.hold(&[KeyCode::KeyS], 1.0);
    game.hold(&[KeyCode::KeyE], 1.0);
    assert_eq!(game.stage().dialogue(), Some((Some("King"), "Pity.")));
    game.hold(&[KeyCode::Enter], 1.0);
    assert_eq!(game.stage().dialogue(), Some((Some("King"), "Goodbye.")));
}

#[derive(Resource, Default)]
struct Notes(Vec<String>);

/// Plays one plot point of a new verb with this script, and gives what its `note` actions noted.
fn notes(script: &str) -> Vec<String> {
    let file = format!(
        r#"(verbs: {{"try": (roles: "actor:character target:character?", summary: "Tried.", objective: "Try", script: [{script}])}})"#
    );
    let lore = Lore::default().with_files([("try.ron", file.as_bytes())]).unwrap();
    let story = Story::parse("1. Try (elf, king, castle)", &lore).unwrap();
    let mut app = app();
    app.insert_resource(lore).init_resource::<Notes>();
    app.add_script_action("note", |cue: In<Cue>, names: Query<&Name>, mut notes: ResMut<Notes>| {
        let role = cue.entity(0).map(|entity| names.get(entity).unwrap().as_str());
        notes.0.push(role.or(cue.argument(0)).unwrap().to_owned());
        Status::Success
    });
    app.add_script_action("fail", |_: In<Cue>| Status::Failure);
    app.add_script_sensor("early", |cue: In<Cue>| cue.elapsed() < 1.0);
    let mut game = Game::of(app, story, 1, PEACEFUL);
    game.finish();
    game.app.world_mut().remove_resource::<Notes>().unwrap().0
}

#[test]
fn a_users_action_is_given_the_plot_points_arguments() {
    assert_eq!(notes(r#"Do("note actor"), Do("note target")"#), ["elf", "king"]);
}

#[test]
fn behaviours_are_tried_by_priority_until_one_applies_and_succeeds() {
    let script = r#"Choose([
        (priority: 0, then: [Do("note last")]),
        (priority: 3, when: ["hero target"], then: [Do("note skipped")]),
        (priority: 1, when: ["not dead target"], then: [Do("note second")]),
        (priority: 2, then: [Do("note first"), Do("fail")]),
    ])"#;
    assert_eq!(notes(script), ["first", "second"]);
}

#[test]
fn a_guard_interrupts_a_running_behaviour() {
    let script = |seconds| {
        format!(
            r#"Choose([(then: [While("early", [Do("wait {seconds}"), Do("note waited")])]), (then: [Do("note cut")])])"#
        )
    };
    assert_eq!(notes(&script(0.5)), ["waited"]);
    assert_eq!(notes(&script(5.0)), ["cut"]);
}

#[test]
fn a_script_that_keeps_failing_is_told_instead() {
    assert_eq!(notes(r#"Do("note again"), Do("no-such-action")"#), ["again"; 3]);
}
