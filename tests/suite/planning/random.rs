//! Random problems of two kinds: any logic at all, and small adventures.

use super::model::Formula::{self, And, Exists, Fact, ForAll, Not, Or, Same, When};
use super::model::{Action, Problem};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// The seeds of so many cases. `STORYWORLD_EFFORT=20` tries twenty times as many.
pub fn seeds(cases: u64) -> std::ops::Range<u64> {
    0..cases * std::env::var("STORYWORLD_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

struct Dice(Xoshiro256PlusPlus);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound as u32) as usize
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn some<T>(&mut self, least: usize, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..least + self.below(most - least + 1)).map(|_| make(self)).collect()
    }

    fn fact(&mut self, terms: &[String]) -> String {
        let (name, arity) = self.pick(&[("p", 0), ("q", 0), ("r", 1), ("s", 1), ("at", 2)]);
        (0..arity).fold(name.to_owned(), |fact, _| fact + " " + &self.pick(terms))
    }

    /// A new variable, its type, and the terms with it among them.
    fn variable(&mut self, terms: &[String]) -> (String, &'static str, Vec<String>) {
        let name = format!("?v{}", terms.len());
        (name.clone(), self.pick(&["who", "place", "object"]), [terms, &[name.clone(), name]].concat())
    }

    fn condition(&mut self, terms: &[String], depth: usize) -> Formula {
        let shape = if depth == 0 { 0 } else { self.below(9) };
        match shape {
            0..=2 => Fact(self.fact(terms)),
            3 => Not(self.condition(terms, depth - 1).into()),
            4 => Same(self.pick(terms), self.pick(terms)),
            5 => And(self.some(0, 2, |dice| dice.condition(terms, depth - 1))),
            6 => Or(self.some(2, 3, |dice| dice.condition(terms, depth - 1))),
            roll => {
                let (name, kind, terms) = self.variable(terms);
                (if roll == 7 { ForAll } else { Exists })(name, kind, self.condition(&terms, depth - 1).into())
            }
        }
    }

    fn effect(&mut self, terms: &[String], depth: usize) -> Formula {
        match self.below(if depth == 0 { 3 } else { 5 }) {
            0 | 1 => Fact(self.fact(terms)),
            2 => not(&self.fact(terms)),
            3 => When(self.condition(terms, 1).into(), self.effect(terms, depth - 1).into()),
            _ => {
                let (name, kind, terms) = self.variable(terms);
                ForAll(name, kind, self.effect(&terms, depth - 1).into())
            }
        }
    }
}

fn fact(words: &str) -> Formula {
    Fact(words.to_owned())
}

fn not(words: &str) -> Formula {
    Not(fact(words).into())
}

/// Every supported construct, nested at random, over two objects.
pub fn logic(seed: u64) -> Problem {
    let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
    let names = ["ann", "cave"].map(str::to_owned);
    let action = |index| {
        let mut parameters = Vec::new();
        let mut terms = names.to_vec();
        for _ in 0..dice.below(3) {
            let (name, kind, more) = dice.variable(&terms);
            parameters.push((name, kind));
            terms = more;
        }
        let needs = dice.condition(&terms, 2);
        let effect = And(dice.some(1, 3, |dice| dice.effect(&terms, 2)));
        Action { name: format!("a{index}"), parameters, needs, effect }
    };
    let actions = (0..6).map(action).collect();
    let initial = dice.some(1, 4, |dice| dice.fact(&names)).into_iter().collect();
    let goal = And(dice.some(2, 3, |dice| dice.condition(&names, 1)));
    Problem { objects: names.into_iter().zip(["who", "place"]).collect(), actions, initial, goal }
}

/// Walks along a random map, and deeds that each happen once at one place and pass some tokens around.
///
/// With `twists`, two walk, and some deeds move them, ask where they are not, or open and shut a way.
pub fn adventure(seed: u64, places: usize, twists: bool) -> Problem {
    let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
    let walkers = &["ann", "bob"][..1 + usize::from(twists)];
    let names: Vec<String> = (0..places).map(|place| format!("p{place}")).collect();
    let token = |dice: &mut Dice| format!("t{}", dice.below(3));
    let deed = |index| {
        let who = dice.pick(walkers);
        let place = dice.pick(&names);
        let done = format!("done{index}");
        let here = format!("at {who} {place}");
        let there = dice.pick(&names);
        let mut needs = vec![fact(&here), not(&done)];
        let mut effects = vec![fact(&done), fact(&token(&mut dice))];
        let needed = token(&mut dice);
        match dice.below(5) {
            0 => needs.push(fact(&needed)),
            1 => needs.push(not(&needed)),
            2 => {
                needs.push(fact(&needed));
                effects.push(not(&needed));
            }
            _ => {}
        }
        let twist = if twists { dice.below(14) } else { usize::MAX };
        match twist {
            0 | 1 => needs.extend(walkers.iter().map(|who| fact(&format!("at {who} {place}")))),
            2 => needs.push(not(&format!("at {} {there}", dice.pick(walkers)))),
            3 | 4 => effects.extend([not(&here), fact(&format!("at {who} {there}"))]),
            5 => effects.push(fact(&format!("at {who} {there}"))),
            6 => effects.push(When(fact(&format!("at bob {there}")).into(), not(&needed).into())),
            7 | 8 => effects.push(fact(&format!("path {place} {there}"))),
            9 => effects.push(not(&format!("path {place} {there}"))),
            _ => {}
        }
        Action { name: format!("deed{index}"), parameters: Vec::new(), needs: And(needs), effect: And(effects) }
    };
    let mut actions: Vec<Action> = (0..5).map(deed).collect();
    actions.push(Action {
        name: "go".to_owned(),
        parameters: [("?who", "who"), ("?from", "place"), ("?to", "place")]
            .map(|(name, kind)| (name.to_owned(), kind))
            .into(),
        needs: And(vec![fact("at ?who ?from"), fact("path ?from ?to")]),
        effect: And(vec![not("at ?who ?from"), fact("at ?who ?to")]),
    });
    let mut edges: Vec<_> = (1..places).map(|place| (dice.below(place), place)).collect();
    edges.extend(dice.some(0, 2, |dice| (dice.below(places), dice.below(places))).into_iter().filter(|(a, b)| a != b));
    let paths = edges.iter().flat_map(|(a, b)| [format!("path p{a} p{b}"), format!("path p{b} p{a}")]);
    let initial = paths.chain(walkers.iter().map(|who| format!("at {who} {}", dice.pick(&names)))).collect();
    let mut goal = vec![fact("done0"), fact(&format!("done{}", dice.below(5))), fact(&token(&mut dice))];
    if dice.below(3) == 0 {
        goal.push(fact(&format!("at {} {}", dice.pick(walkers), dice.pick(&names))));
    }
    let objects =
        walkers.iter().map(|who| (who.to_string(), "who")).chain(names.into_iter().map(|name| (name, "place")));
    Problem { objects: objects.collect(), actions, initial, goal: And(goal) }
}

/// A few quests that may or may not have to do with each other: some spend or test what others give, some exclude each
/// other, open a way or take the walker along. One in four of these problems has a way that shuts, or is one-way.
pub fn quests(seed: u64) -> Problem {
    let mut dice = Dice(Xoshiro256PlusPlus::seed_from_u64(seed));
    let mut problem = adventure(seed, 4, false);
    problem.actions.retain(|action| action.name == "go");
    let place = |dice: &mut Dice| format!("p{}", dice.below(4));
    let token = |dice: &mut Dice| format!("t{}", dice.below(5));
    let shut = dice.pick(&Vec::from_iter(problem.initial.iter().filter(|it| it.starts_with("path")).cloned()));
    let ends: Vec<&str> = shut.split(' ').collect();
    let way = [shut.clone(), format!("path {} {}", ends[2], ends[1])];
    let has_lock = dice.below(3) > 0;
    let is_treacherous = dice.below(4) == 0;
    problem.initial.retain(|fact| !has_lock || !way.contains(fact));
    // In some, nothing can be done once the walker has fallen.
    let can_fall = seed % 3 == 1;
    for index in 0..7 {
        let here = format!("at ann {}", place(&mut dice));
        let done = format!("done{}", if dice.below(5) == 0 { dice.below(7) } else { index });
        let mut needs = vec![fact(&here), not(&done)];
        let mut effects = vec![fact(&done), fact(&format!("t{}", index % 5))];
        let [one, other] = [token(&mut dice), token(&mut dice)];
        match dice.below(12) {
            0 | 1 => needs.push(fact(&one)),
            2 => needs.push(not(&one)),
            3 => needs.push(Or(vec![fact(&one), fact(&other)])),
            4 | 5 => {
                needs.push(fact(&one));
                effects.push(not(&one));
            }
            6 => effects.push(When(fact(&one).into(), not(&other).into())),
            7 => effects.extend([not(&here), fact(&format!("at ann {}", place(&mut dice)))]),
            _ => {}
        }
        match index {
            0 | 1 if has_lock => effects.extend(way.iter().map(|path| fact(path))),
            3 if can_fall => effects.push(fact("fallen")),
            2 if is_treacherous => effects.push(not(&dice.pick(&way))),
            _ => {}
        }
        let name = format!("deed{index}");
        problem.actions.push(Action { name, parameters: Vec::new(), needs: And(needs), effect: And(effects) });
    }
    for action in problem.actions.iter_mut().filter(|_| can_fall) {
        action.needs = And(vec![action.needs.clone(), not("fallen")]);
    }
    let mut goal = dice.some(2, 3, |dice| fact(&token(dice)));
    goal.extend(dice.some(0, 1, |dice| fact(&format!("at ann {}", place(dice)))));
    Problem { goal: And(goal), ..problem }
}

/// The problem with so many more goals that have nothing to do with it. Each is met by one step, anywhere.
pub fn with_chores(problem: &Problem, count: usize) -> Problem {
    let mut problem = problem.clone();
    let mut goals = vec![problem.goal];
    for name in (0..count).map(|index| format!("chore{index}")) {
        let done = format!("did-{name}");
        problem.actions.push(Action { name, parameters: Vec::new(), needs: not(&done), effect: fact(&done) });
        goals.push(fact(&done));
    }
    Problem { goal: And(goals), ..problem }
}
