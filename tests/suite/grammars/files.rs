use super::*;

#[test]
fn a_grammar_of_format_1_opens_and_is_written_back_whole() {
    let desk = Desk::new("grammar-format");
    desk.write("stair.ron", STAIR);
    desk.ok("grammar edit stair.ron -o again.ron");
    assert!(desk.ok("grammar check stair.ron").starts_with("stair: 10 shapes, 14 rules, designs of 5 to 9"));
    assert_eq!(designs(&desk, "stair.ron --threshold 0.1"), designs(&desk, "again.ron --threshold 0.1"));
}

#[test]
fn a_grammar_that_cannot_work_is_refused_with_the_rule_at_fault() {
    let desk = Desk::new("grammar-faults");
    for (fields, told) in [
        ("rules: {\n\"I_CR\": [\"S_LT\"],\n\"S_LT\": [\"F_LC\"]}", &["S_LT -> F_LC does not join", "g.ron:6"][..]),
        ("rules: {\"I_CR\": [\"S_LT\", \"F_LC\"]}", &["I_CR -> S_LT is a dead end"]),
        ("rules: {\"I_CR\": [\"S_LR\"], \"S_LR\": [\"S_LR\"]}", &["S_LR -> S_LR is a dead end"]),
        ("rules: {\"I_CR\": [\"F_LC\"], \"F_LC\": [\"S_LR\"]}", &["F_LC is a final shape"]),
        ("rules: {\"I_CR\": [\"F_LC\"], \"N1_T\": [\"O1_T\"]}", &["N1_T is no terrain"]),
        ("rules: {\"I_CR\": [\"F_LC\"]}", &["no design of 8 to 16"]),
        (
            "rules: {\"I_CR\": [\"S_LB\"], \"S_LB\": [\"S_TL\"], \"S_TL\": [\"S_RT\"], \"S_RT\": [\"S_BR\"], \"S_BR\": [\"S_LB\", \"F_LC\"]}",
            &["ran into itself"],
        ),
        ("", &["no rule adds terrain to an initial shape"]),
        ("rules: {\"I_CR\": [\"C6x1_L1R1\"]}", &["from 1 to 5 cells"]),
        ("rules: {\"I_CR\": [\"N8_T\"]}", &["`N8_T` is no shape"]),
        ("references: [\"I_CR S_LB S_TL S_RT F_BC\"]", &["shape 5 of the design, F_BC, overlaps"]),
        ("frequencies: {\"S_LR\": NaN}, length: (9, 3), threshold: 2.0", &["S_LR is NaN", "9 to 3", "threshold is 2"]),
        ("overlay: \"palace\"", &["`palace` is none of barrow"]),
    ] {
        desk.write("g.ron", &lore(fields));
        let error = refusal(&desk, "check g.ron");
        assert!(told.iter().all(|words| error.contains(words)), "{fields}: {error}");
    }
}

#[test]
fn a_grammar_is_built_from_nothing_and_deleting_a_shape_takes_its_rules() {
    let desk = Desk::new("grammar-edit");
    let run = desk.run("grammar edit barrow --empty --name mine -o mine.ron --add-rule I_CR,S_LR --add-rule S_LR,S_LR");
    assert!(run.code == Some(0) && run.err.contains("cannot be used yet"), "{}", run.err);
    desk.ok("grammar edit mine.ron --add-rule S_LR,F_LC --add-rule S_LR,C2x1_L1R1 --add-rule C2x1_L1R1,S_LR");
    assert!(desk.ok("grammar check mine.ron").contains("4 shapes, 5 rules"));
    assert!(refusal(&desk, "edit mine.ron --add-rule S_LR,S_TB").contains("does not join"));
    desk.ok("grammar edit mine.ron --remove-shape C2x1_L1R1");
    assert!(desk.ok("grammar check mine.ron").contains("3 shapes, 3 rules"));
    desk.ok("generate good.story --layout dungeon --grammar mine.ron -o mine.json");
    assert!(
        String::from_utf8(desk.read("mine.json")).unwrap().contains(r#""grammar":"mine","design":"I_CR S_LR S_LR"#)
    );
}

#[test]
fn a_file_with_comments_is_kept_when_it_is_edited() {
    let desk = Desk::new("grammar-keep");
    let own = format!("// My notes\n{STAIR}");
    desk.write("stair.ron", &own);
    assert!(desk.run("grammar edit stair.ron --seed 8").err.contains("stair.ron.kept-1"));
    assert!(!desk.run("grammar edit stair.ron --seed 9").err.contains("kept"));
    assert_eq!(desk.read("stair.ron.kept-1"), own.as_bytes());
}

#[test]
fn another_grammar_is_kept_when_one_is_written_over_it() {
    let desk = Desk::new("grammar-over");
    desk.ok("grammar edit citadel --seed 5 -o mine.ron");
    let tuned = desk.read("mine.ron");
    desk.write("hall.level", "@..>");
    desk.ok("grammar learn hall.level -o mine.ron");
    assert_eq!(desk.read("mine.ron.kept-1"), tuned);
    desk.write("hall.level", "@.x.>");
    assert!(desk.run("grammar learn hall.level").err.contains("hall.level:1:3"));
}
