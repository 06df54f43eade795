use super::*;

#[test]
fn a_level_of_format_1_is_decomposed_and_its_grammar_can_make_it_again() {
    let desk = Desk::new("level");
    desk.write("hall.level", include_str!("../../samples/format-1.level"));
    desk.ok("grammar learn hall.level -o hall.ron");
    let example = "I_CR S_LR S_LR N4_T C3x2_L1R2 N3_B S_LR S_LB O4_R S_TB F_TC N1_R";
    assert!(desk.ok("grammar check hall.ron").ends_with(&format!("which the rules can make: {example}\n")));
    let made = designs(&desk, "hall.ron --count 2000 --threshold 0 --remembers false");
    let again = made.iter().find(|design| design["design"] == example).expect("the example is among them");
    assert_eq!(again["novelty"], 0.0);
    assert!(made.iter().any(|design| design["novelty"].as_f64() > Some(0.1)));
}

#[test]
fn the_shipped_grammars_are_derived_from_the_shipped_levels() {
    let desk = Desk::new("shipped-levels");
    let assets = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("assets");
    for name in SHIPPED {
        let read = |path: String| std::fs::read_to_string(assets.join(path)).unwrap().replace('\r', "");
        desk.write(&format!("{name}.level"), &read(format!("levels/{name}.level")));
        let learned = desk.ok(&format!("grammar learn {name}.level --turned --length 12..22 --overlay {name}"));
        assert_eq!(learned, read(format!("lore/grammars/{name}.ron")));
    }
}

#[test]
fn a_level_that_is_no_single_way_is_refused_at_its_line_and_column() {
    let desk = Desk::new("bad-levels");
    for (level, told) in [
        ("@...>\n  .\n  .", &["column 3: the way forks", ":1:"][..]),
        ("@..\n\n>", &["column 3: the way ends here"]),
        ("@.>\n\n..", &["not on the way", ":3:"]),
        ("@......>\n ......", &["no rectangle of up to 5 x 5"]),
        ("@..>\n..", &["within a room"]),
        ("@.x>", &["`x` stands for nothing"]),
        ("@.\t>", &["a tab"]),
        ("@.>.>", &["a second end"]),
        ("..>", &["no start"]),
        ("@mmm>\n mm.", &["up to four NPCs"]),
        ("format 2\n@>", &["format 2"]),
    ] {
        desk.write("bad.level", level);
        let error = refusal(&desk, "learn bad.level");
        assert!(told.iter().all(|words| error.contains(words)), "{level}: {error}");
    }
}
