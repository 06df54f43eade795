//! Graphs on the grid, and the Graphviz files that they come in.

mod dot;
mod graphs;
mod judge;

use bevy_storyworld::EmbeddingStudy;
use graphs::Edge;
use rand::{RngExt, SeedableRng};

fn complete(nodes: usize) -> Vec<Edge> {
    (0..nodes).flat_map(|b| (0..b).map(move |a| [a, b])).collect()
}

fn judged(nodes: usize, edges: &[Edge], seed: u64) -> EmbeddingStudy {
    let layout = EmbeddingStudy::run(nodes, edges, true, seed).unwrap();
    judge::layout(nodes, edges, &layout).unwrap_or_else(|why| panic!("{edges:?}: {why}"));
    layout
}

#[test]
fn every_planar_graph_gets_a_door_for_each_edge() {
    for (family, nodes, edges) in (0..48).map(graphs::planar) {
        assert!(judged(nodes, &edges, 1).stairs.is_empty(), "{family}: {edges:?}");
    }
}

#[test]
fn each_method_is_sound_alone_and_the_complete_one_never_fails() {
    let mut by_paper = 0;
    for (_, nodes, edges) in (100..340).map(graphs::planar) {
        judge::drawing(nodes, &edges, &EmbeddingStudy::by_comb(nodes, &edges).unwrap()).unwrap();
        if let Some(cells) = EmbeddingStudy::by_paper(nodes, &edges) {
            judge::drawing(nodes, &edges, &cells).unwrap();
            by_paper += 1;
        }
    }
    assert!((1..240).contains(&by_paper), "{by_paper}");
}

/// Both verdicts come with a proof: a layout, or a subdivision of K5 or K3,3.
#[test]
fn any_graph_gets_a_layout_or_a_least_conflict() {
    let mut chance = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(5);
    let mut refused = 0;
    for seed in 0..300 {
        let nodes = chance.random_range(5..14);
        let mut edges = complete(nodes);
        edges.retain(|_| chance.random_bool(4.0 / nodes as f64));
        let stairs = judged(nodes, &edges, seed).stairs.len();
        assert_eq!(stairs == 0, EmbeddingStudy::is_planar(nodes, &edges));
        if stairs > 0 {
            let conflict = EmbeddingStudy::run(nodes, &edges, false, seed).unwrap_err();
            assert!(conflict.iter().all(|edge| edges.contains(edge)) && is_kuratowski(nodes, conflict), "{edges:?}");
            refused += 1;
        }
    }
    assert!((50..250).contains(&refused), "{refused}");
}

fn is_kuratowski(nodes: usize, mut edges: Vec<Edge>) -> bool {
    for node in 0..nodes {
        let others: Vec<usize> = edges.iter().filter(|edge| edge.contains(&node)).map(|[a, b]| a + b - node).collect();
        if let [a, b] = others[..] {
            edges.retain(|edge| !edge.contains(&node));
            edges.push([a.min(b), a.max(b)]);
        }
    }
    let ends: Vec<usize> = (0..nodes).filter(|node| edges.iter().any(|edge| edge.contains(node))).collect();
    let joins = |a: usize, b: usize| edges.contains(&[a.min(b), a.max(b)]);
    let (far, near): (Vec<usize>, Vec<usize>) = ends.iter().partition(|&&node| joins(ends[0], node));
    match (ends.len(), edges.len()) {
        (5, 10) => ends.iter().all(|&a| ends.iter().all(|&b| a == b || joins(a, b))),
        (6, 9) => near.len() == 3 && near.iter().all(|&a| far.iter().all(|&b| joins(a, b))),
        _ => false,
    }
}

#[test]
fn a_graph_that_is_not_planar_gets_few_stairs() {
    let utilities: Vec<Edge> = (0..3).flat_map(|a| (3..6).map(move |b| [a, b])).collect();
    let petersen: Vec<Edge> = (0..5).flat_map(|a| [[a, (a + 1) % 5], [a, a + 5], [a + 5, (a + 2) % 5 + 5]]).collect();
    for (nodes, edges, fewest) in [(5, complete(5), 1), (6, utilities, 1), (10, petersen, 2), (8, complete(8), 10)] {
        assert_eq!(judged(nodes, &edges, 0).stairs.len(), fewest);
    }
}

#[test]
fn a_graph_may_be_empty_or_in_parts_or_very_long() {
    assert!(judged(0, &[], 0).cells.is_empty());
    assert_eq!(judged(9, &[[0, 1], [3, 4], [4, 5], [3, 5]], 0).cells.concat().len(), 10);
    let path: Vec<Edge> = (1..200_000).map(|node| [node - 1, node]).chain([[0, 199_999]]).collect();
    assert!(EmbeddingStudy::is_planar(200_000, &path));
}

#[test]
fn a_seed_fixes_the_layout_and_another_changes_it() {
    let (_, nodes, edges) = graphs::planar(8);
    assert_eq!(judged(nodes, &edges, 3), judged(nodes, &edges, 3));
    assert_ne!(judged(nodes, &edges, 3), judged(nodes, &edges, 4));
}

#[test]
fn a_hub_stands_for_a_clique_but_never_for_a_lockable_edge() {
    let star = |members: &[usize]| members.iter().map(|&member| [member, 5]).collect::<Vec<_>>();
    let open = EmbeddingStudy::with_hubs(5, &complete(5), &[], 0).unwrap();
    judge::layout(6, &star(&[0, 1, 2, 3, 4]), &open).unwrap();
    let locked = EmbeddingStudy::with_hubs(5, &complete(5), &[[4, 0]], 0).unwrap();
    judge::layout(6, &[star(&[0, 1, 2, 3]), vec![[0, 4], [1, 4], [2, 4], [3, 4]]].concat(), &locked).unwrap();
    judge::layout(4, &complete(4), &EmbeddingStudy::with_hubs(4, &complete(4), &[[1, 2]], 0).unwrap()).unwrap();
}

#[test]
fn no_hub_is_made_that_would_cost_a_stair() {
    // K4 with a node in each of its faces, whose lockable edges keep them out of any clique.
    let lockable: Vec<Edge> = (0..4).flat_map(|a| (0..4).filter(move |&b| b != a).map(move |b| [b, a + 4])).collect();
    let edges = [complete(4), lockable.clone()].concat();
    let layout = EmbeddingStudy::with_hubs(8, &edges, &lockable, 0).unwrap();
    assert_eq!((judge::layout(8, &edges, &layout), layout.stairs.len()), (Ok(()), 0));
}

#[test]
#[ignore = "needs the dungeon graphs: set STORYWORLD_DATA"]
fn the_dungeons_lay_out_at_about_a_cell_a_room() {
    let folder = std::env::var("STORYWORLD_DATA").expect("STORYWORLD_DATA names the folder that holds `graphs`");
    let expected = std::fs::read_to_string(format!("{folder}/graphs/expected.tsv")).unwrap();
    let mut cells_a_room = Vec::new();
    for row in expected.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let (nodes, edges) =
            EmbeddingStudy::read(&std::fs::read(format!("{folder}/graphs/{}", row[0])).unwrap()).unwrap();
        let layout = judged(nodes, &edges, 0);
        let found = [nodes.to_string(), edges.len().to_string(), layout.stairs.is_empty().to_string()];
        assert_eq!(found, [row[1], row[2], row[4]], "{}", row[0]);
        cells_a_room.push(layout.cells.concat().len() as f32 / nodes as f32);
    }
    cells_a_room.sort_by(f32::total_cmp);
    assert!(cells_a_room.len() == 18 && cells_a_room[9] <= 1.1, "{cells_a_room:?}");
}
