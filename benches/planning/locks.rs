//! Key-and-lock problems of any size, in the plain PDDL that every planner reads.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// A key opens any door of its colour, and is spent on it.
pub const DOMAIN: &str = "(define (domain locks) (:requirements :strips :typing)
  (:types hero room key gem colour)
  (:predicates (at ?h - hero ?r - room) (open ?a ?b - room) (locked ?a ?b - room ?c - colour)
    (key-in ?k - key ?r - room) (holds ?h - hero ?k - key) (coloured ?k - key ?c - colour)
    (gem-in ?g - gem ?r - room) (won ?g - gem))
  (:action walk :parameters (?h - hero ?a ?b - room)
    :precondition (and (at ?h ?a) (open ?a ?b)) :effect (and (not (at ?h ?a)) (at ?h ?b)))
  (:action take :parameters (?h - hero ?k - key ?r - room)
    :precondition (and (at ?h ?r) (key-in ?k ?r)) :effect (and (not (key-in ?k ?r)) (holds ?h ?k)))
  (:action unlock :parameters (?h - hero ?k - key ?c - colour ?a ?b - room)
    :precondition (and (at ?h ?a) (holds ?h ?k) (coloured ?k ?c) (locked ?a ?b ?c))
    :effect (and (not (holds ?h ?k)) (not (locked ?a ?b ?c)) (open ?a ?b) (open ?b ?a)))
  (:action win :parameters (?h - hero ?g - gem ?r - room)
    :precondition (and (at ?h ?r) (gem-in ?g ?r)) :effect (and (not (gem-in ?g ?r)) (won ?g))))";

const COLOURS: u32 = 4;

/// A random tree of rooms in which every third door is locked. Behind every second lock lies a gem to be won.
///
/// A door's key lies in a room with a lower number, so opening the doors in the order of their rooms solves it.
pub fn problem(locks: u32, seed: u64) -> String {
    let mut chance = Xoshiro256PlusPlus::seed_from_u64(seed);
    let (mut objects, mut facts, mut goals) = ("ann - hero r0 - room".to_owned(), String::new(), String::new());
    (0..COLOURS).for_each(|colour| objects += &format!(" c{colour} - colour"));
    for room in 1..=3 * locks {
        let parent = chance.random_range(0..room);
        objects += &format!(" r{room} - room");
        if room % 3 != 0 {
            facts += &format!("\n(open r{parent} r{room}) (open r{room} r{parent})");
            continue;
        }
        let (colour, hiding_place) = (room / 3 % COLOURS, chance.random_range(0..room));
        objects += &format!(" k{room} - key");
        facts += &format!("\n(locked r{parent} r{room} c{colour})");
        facts += &format!(" (coloured k{room} c{colour}) (key-in k{room} r{hiding_place})");
        if (locks - room / 3).is_multiple_of(2) {
            objects += &format!(" g{room} - gem");
            facts += &format!(" (gem-in g{room} r{room})");
            goals += &format!(" (won g{room})");
        }
    }
    format!(
        "(define (problem p) (:domain locks) (:objects {objects})\n(:init (at ann r0){facts})\n(:goal (and{goals})))"
    )
}
