//! The Graphviz reader, and `storyworld embed` around it.

use bevy_storyworld::EmbeddingStudy;
use proptest::prelude::*;

fn read(text: &str) -> (usize, Vec<[usize; 2]>) {
    EmbeddingStudy::read(text.as_bytes()).unwrap_or_else(|mistake| panic!("{}", mistake.render()))
}

#[test]
fn every_way_to_write_a_path_reads_the_same() {
    for text in [
        "graph { a -- b -- c }",
        "STRICT DiGraph \"my map\" {a->b;b->a;b->b;b->c[label=\"]\\\"\n\" color=red;x][y=1];}",
        "graph { rankdir=LR node [shape=box] a:n -- \"b\":port:se // -- d\n# 1 \"x\"\n /* e */ <b> -- c }",
        "graph { a; b [label=<<b>x</b> -- y>]; b -- {a c} }",
        "graph { subgraph s { a } b subgraph s { c } -- b }",
        "graph { \"great \" + \"hall\" -- -1.5; \"great \\\nhall\", café -- -1.5 }",
        "graph { a -- A -- \"node\" }",
    ] {
        assert_eq!(read(text), (3, vec![[0, 1], [1, 2]]), "{text}");
    }
    assert_eq!(read("digraph{}"), (0, vec![]));
}

#[test]
fn a_mistake_names_its_line() {
    let deep = format!("graph {}", "{".repeat(100_000));
    let names: String = (0..200).map(|node| format!("{node} ")).collect();
    let dense = format!("graph {{\n{{{names}}} -- {{{names}}} }}");
    for (text, line, words) in [
        ("", 0, "expected `graph`"),
        ("graph {\n a -- \n}", 3, "expected a node"),
        ("graph {\n a -- b\n", 1, "never closed"),
        ("graph {\n throne-room -- b }", 2, "`-` cannot stand here"),
        ("graph {\n\n \"a -- b }", 3, "never ends"),
        ("graph {\n a — b }", 2, "not Graphviz"),
        ("graph { a -- node }", 1, "expected a node"),
        ("graph { a }\ngraph { b }", 2, "the end of the file"),
        (&deep, 1, "nest more than"),
        (&dense, 2, "more than 10000 links"),
    ] {
        let mistake = EmbeddingStudy::read(text.as_bytes()).unwrap_err();
        assert!(mistake.line == line && mistake.render().contains(words), "{}", mistake.render());
    }
}

proptest! {
    #[test]
    fn no_text_makes_the_reader_panic(text in r#"graph \{([ab é1\n{}\[\]=;,:+"<>\\#.-]|--|/\*|subgraph ){0,30}"#) {
        _ = EmbeddingStudy::read(text.as_bytes()).map_err(|mistake| mistake.render());
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_command_prints_json_a_drawing_or_the_conflict() {
    let path = format!("{}/embed-{}.dot", env!("CARGO_TARGET_TMPDIR"), std::process::id());
    let run = |text: &str, options: &[&str]| {
        std::fs::write(&path, text).unwrap();
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_storyworld"));
        let output = command.args(["embed", &path]).args(options).output().unwrap();
        std::fs::remove_file(&path).unwrap();
        (output.status.code(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    };
    let (code, out, err) = run("graph { Hall -- Inn -- inn }", &["--json", "--seed", "2"]);
    let json: serde_json::Value = serde_json::from_str(&out).unwrap();
    let cells = json["cells"].as_array().unwrap();
    assert_eq!(cells.iter().map(|cell| &cell["node"]).collect::<Vec<_>>(), ["hall", "Inn", "inn"]);
    let at = |index: usize| [&cells[index]["x"], &cells[index]["y"]];
    assert_eq!(json["doors"], serde_json::json!([[at(0), at(1)], [at(1), at(2)]]));
    assert!(code == Some(0) && json["stairs"] == serde_json::json!([]) && err.contains("differ only by case"));

    let utilities = "graph { {a b c} -- {x y z}; z -- cellar }";
    let (_, out, _) = run(utilities, &[]);
    assert!(out.contains("cellar") && out.ends_with("doors: 9, stairs: 1\n"), "{out}");
    let (code, out, err) = run(utilities, &["--no-stairs"]);
    assert!(code == Some(1) && out.is_empty() && err.contains("a -- x, a -- y") && !err.contains("cellar"), "{err}");
}
