//! The hard rules, on random plots and briefs. `ROOMS=5000` tries that many.

mod judge;

use super::*;
use crate::base::chance::stream;
use crate::base::grid::{Tile, TileRect};
use crate::generate::interiors::single_room::Interior;
use crate::lore::{Form, Part, Relation, Target};
use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom};

const GENERATORS: [RoomGenerator; 2] = [RoomGenerator::Constructive, RoomGenerator::Optimising];

/// A rectangle or an L, from a cupboard or a corridor to a hall, with up to four doorways.
fn random_plot(chance: &mut Chance) -> Plot {
    let corner = Tile::new(chance.random_range(-20..20), chance.random_range(-20..20));
    let floor =
        TileRect::of(corner).including(corner + Tile::new(chance.random_range(0..22), chance.random_range(0..14)));
    let hub = floor.centre();
    let bite = TileRect { min: hub + Tile::new(2, 2), max: floor.max };
    let is_bitten = chance.random_bool(0.3);
    let is_walled = chance.random_bool(0.8);
    let is_floor = |tile: Tile| floor.contains(tile) && !(is_bitten && bite.contains(tile));
    let door = |step: Tile| floor.nearest(hub + step * 99) + step;
    let doors: Vec<Tile> = Tile::STEPS.into_iter().filter(|_| chance.random()).map(door).collect();
    let stage = TileRect::around(hub, chance.random_range(0..3), chance.random_range(0..2));
    let has_ways = chance.random::<bool>();
    let is_on_way = |tile| has_ways && doors.iter().any(|&door| TileRect::of(door).including(hub).contains(tile));
    Plot::new(floor.grown(1), hub, is_walled, |tile| match is_floor(tile) {
        _ if doors.contains(&tile) => Footing::Entrance,
        false if is_walled && is_floor(tile + Tile::new(0, 1)) => Footing::Face,
        false => Footing::Wall,
        true if stage.contains(tile) || is_on_way(tile) => Footing::Clear,
        true => Footing::Free,
    })
}

/// A shipped motif, with demands that need not suit it.
fn random_brief(lore: &Lore, chance: &mut Chance) -> Brief {
    let graph = lore.factor_graph(lore.motifs.keys().choose(chance).unwrap());
    let fixtures = lore.kinds.keys().filter(|kind| lore.is_a(kind, "fixture"));
    let demand = |index| {
        let own = graph.objects.keys().choose(chance);
        let other = fixtures.clone().choose(chance);
        let object = if chance.random_bool(0.8) { own } else { other }.unwrap().clone();
        let relation =
            *[Relation::On, Relation::On, Relation::In, Relation::Near, Relation::Beside].choose(chance).unwrap();
        let part = *[Part::Floor, Part::Wall, Part::Corner, Part::Door].choose(chance).unwrap();
        let need = match chance.random_range(0..6) {
            0 | 1 => return Demand { kind: object.clone(), need: Need::Standing { object } },
            2 => Need::PerchWith { relation, demand: chance.random_range(0..=index) },
            3 => Need::Perch { relation, target: Target::Part(part), implied: true },
            _ => Need::Perch { relation, target: Target::Object(object), implied: chance.random_bool(0.8) },
        };
        Demand { kind: "key".to_owned(), need }
    };
    let count = graph.objects.len() % 7;
    let demands = (0..count).map(demand).collect();
    Brief { graph, demands }
}

fn usual_plot(lore: &Lore) -> Plot {
    Interior::new("house", Tile::new(15, 10), lore).unwrap().plot()
}

fn furnish(
    plot: &Plot,
    brief: &Brief,
    clutter: f32,
    generator: RoomGenerator,
    seed: u64,
) -> Result<Arrangement, TooSmall> {
    arrange(plot, brief, Furnishing { clutter, generator }, &Lore::default(), &mut stream(seed, "test"))
}

fn cup_on(object: &str, implied: bool) -> Demand {
    let need = Need::Perch { relation: Relation::On, target: Target::Object(object.to_owned()), implied };
    Demand { kind: "cup".to_owned(), need }
}

#[test]
fn both_generators_keep_the_hard_rules() {
    let lore = Lore::default();
    for seed in 0..std::env::var("ROOMS").map_or(400, |count| count.parse().unwrap()) {
        let chance = &mut stream(seed, "case");
        let plot = random_plot(chance);
        let brief = random_brief(&lore, chance);
        let clutter = chance.random();
        let generator = GENERATORS[usize::from(seed % 8 == 0)];
        let free = || plot.bounds.tiles().filter(|&tile| plot.footing(tile) == Footing::Free);
        match furnish(&plot, &brief, clutter, generator, seed) {
            Ok(room) => assert_eq!(judge::fault(&plot, &brief, &room, &lore), None, "seed {seed}"),
            Err(TooSmall) => {
                let is_ample = free().count() > 150 && plot.bounds.height() > 12;
                assert!(!is_ample && !brief.demands.is_empty(), "seed {seed} is refused");
            }
        }
    }
}

#[test]
fn the_same_seed_gives_the_same_room() {
    let lore = Lore::default();
    let plot = usual_plot(&lore);
    let brief = Brief { graph: lore.factor_graph("tavern"), demands: vec![cup_on("table", true)] };
    for generator in GENERATORS {
        let [first, again, other] = [1, 1, 2].map(|seed| furnish(&plot, &brief, 0.5, generator, seed));
        assert!(first == again && first != other);
    }
}

#[test]
fn as_many_supports_are_implied_as_it_takes_and_none_without() {
    let lore = Lore::default();
    for (generator, implied) in GENERATORS.into_iter().flat_map(|generator| [(generator, true), (generator, false)]) {
        let brief = Brief { graph: lore.factor_graph("bare-room"), demands: vec![cup_on("table", implied); 5] };
        let room = furnish(&usual_plot(&lore), &brief, 0.5, generator, 0).unwrap();
        assert_eq!(room.pieces.len(), if implied { 3 } else { 0 });
        assert!(room.perches.iter().all(|perch| perch.is_some_and(|perch| perch.lift > 0) == implied));
    }
}

#[test]
fn a_thing_goes_into_the_very_chest_that_is_demanded() {
    let lore = Lore::default();
    let chest = Demand { kind: "chest".to_owned(), need: Need::Standing { object: "chest".to_owned() } };
    let gold = Demand { kind: "gold".to_owned(), need: Need::PerchWith { relation: Relation::In, demand: 0 } };
    let brief = Brief { graph: lore.factor_graph("treasury"), demands: vec![chest, gold] };
    for seed in 0..20 {
        let room = furnish(&usual_plot(&lore), &brief, 0.5, GENERATORS[usize::from(seed < 2)], seed).unwrap();
        let [chest, gold] = [0, 1].map(|demand| room.perches[demand].unwrap());
        assert!(gold.sunk && room.pieces.iter().any(|piece| piece.kind == "chest" && piece.at == gold.tile));
        assert_eq!(chest.tile.steps_to(gold.tile), 1, "seed {seed}");
    }
}

#[test]
fn a_room_that_cannot_hold_its_demands_says_so() {
    let lore = Lore::default();
    let brief = Brief { graph: lore.factor_graph("room"), demands: vec![cup_on("dining-table", true)] };
    let plot = Interior::new("house", Tile::new(3, 3), &lore).unwrap().plot();
    assert_eq!(furnish(&plot, &brief, 0.5, RoomGenerator::Constructive, 0), Err(TooSmall));
}

#[test]
fn clutter_and_floor_add_to_what_is_certain() {
    let lore = Lore::default();
    let usual = usual_plot(&lore);
    let large = Interior::new("house", Tile::new(29, 20), &lore).unwrap().plot();
    let mut totals = [0; 4];
    for motif in lore.motifs.keys() {
        let brief = Brief { graph: lore.factor_graph(motif), demands: Vec::new() };
        let rooms = [(&usual, 0.0), (&usual, 0.5), (&usual, 1.0), (&large, 0.5)];
        let rooms =
            rooms.map(|(plot, clutter)| furnish(plot, &brief, clutter, RoomGenerator::Constructive, 0).unwrap().pieces);
        for (kind, odds) in brief.graph.objects.iter().filter(|(kind, _)| lore.scenery(kind).1.form != Form::Loose) {
            let certain = odds.iter().filter(|&&odds| odds == 1.0).count();
            assert_eq!(rooms[0].iter().filter(|piece| piece.kind == *kind).count(), certain, "{kind} in {motif}");
        }
        for (total, pieces) in totals.iter_mut().zip(&rooms) {
            *total += pieces.len();
        }
    }
    let [least, usual, lavish, large] = totals;
    assert!(2 * least < usual && 5 * usual < 4 * lavish && 2 * usual < large, "{totals:?}");
}

#[test]
fn optimising_satisfies_more_of_the_motifs() {
    let satisfied = |generator| {
        let rooms =
            study::RoomStudy::of_all(Tile::new(11, 8), Furnishing { clutter: 0.5, generator }, 0, &Lore::default());
        rooms.iter().map(|room| room.satisfied).sum::<usize>()
    };
    assert!(satisfied(RoomGenerator::Optimising) > satisfied(RoomGenerator::Constructive));
}
