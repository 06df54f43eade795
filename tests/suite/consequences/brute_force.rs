//! Plays a random story in every possible way, by the rules of `docs/reference/consequences.md` and with none of the crate's code.

use super::random::{Ask, Deed, Item, Tale, Test};
use std::collections::{BTreeSet, HashMap};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Whereabouts {
    #[default]
    Home,
    Hero,
    Person(usize),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct World {
    things: [Whereabouts; 2],
    dead: [bool; 2],
    flags: [bool; 2],
    herbs: u32,
    is_sealed: bool,
}

/// What is left of a run of items: the quests that it waits for, and then the rest.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Strand {
    quests: Vec<Strand>,
    rest: Vec<Item>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    world: World,
    /// The story's own comes first.
    strands: Vec<Strand>,
}

pub struct Verdict {
    /// The fewest plot points after which no ending can be reached.
    pub shortest_dead_end: Option<usize>,
    pub endings: BTreeSet<usize>,
}

impl World {
    fn passes(&self, test: Test) -> bool {
        test.is_none_or(|(ask, wanted)| {
            wanted
                == match ask {
                    Ask::Flag(flag) => self.flags[flag],
                    Ask::Dead(person) => self.dead[person],
                    Ask::Has(thing) => self.things[thing] == Whereabouts::Hero,
                    Ask::Herbs(count) => self.herbs >= count,
                }
        })
    }

    fn after(mut self, deed: Deed) -> Option<Self> {
        match deed {
            Deed::Take(thing) if matches!(self.things[thing], Whereabouts::Person(holder) if !self.dead[holder]) => {
                return None;
            }
            Deed::Take(thing) => self.things[thing] = Whereabouts::Hero,
            Deed::Give(_, person) | Deed::Talk(person) | Deed::Kill(person) if self.dead[person] => return None,
            Deed::Give(thing, _) if self.things[thing] != Whereabouts::Hero => return None,
            Deed::Give(thing, person) => self.things[thing] = Whereabouts::Person(person),
            Deed::Kill(person) => self.dead[person] = true,
            Deed::Gather(count) => self.herbs += count,
            Deed::Deliver(count) => self.herbs = self.herbs.checked_sub(count)?,
            Deed::Unlock => self.is_sealed = false,
            Deed::Visit if self.is_sealed => return None,
            Deed::Visit | Deed::Talk(_) | Deed::Pay(_) => {}
        }
        Some(self)
    }
}

impl Strand {
    fn of(items: &[Item]) -> Self {
        Self { quests: Vec::new(), rest: items.to_vec() }
    }

    /// Goes on to the next scenes, and collects the side quests on the way.
    fn settle(&mut self, world: &World, sides: &mut Vec<Strand>) {
        loop {
            self.quests.iter_mut().for_each(|quest| quest.settle(world, sides));
            self.quests.retain(|quest| *quest != Strand::default());
            match self.rest.first_mut().filter(|_| self.quests.is_empty()) {
                None => return,
                Some(Item::Scene { when, .. }) if world.passes(*when) => return *when = None,
                Some(Item::Scene { .. }) => {}
                Some(Item::Side(items)) => sides.push(Strand::of(items)),
                Some(Item::AnyOrder(quests)) => self.quests = quests.iter().map(|quest| Strand::of(quest)).collect(),
            }
            self.rest.remove(0);
        }
    }

    fn moves(&self, world: World) -> Vec<(World, Strand)> {
        let mut moves = Vec::new();
        for (index, quest) in self.quests.iter().enumerate() {
            for (world, quest) in quest.moves(world) {
                let mut strand = self.clone();
                strand.quests[index] = quest;
                moves.push((world, strand));
            }
        }
        let Some(Item::Scene { deed, answers, .. }) = self.rest.first().filter(|_| self.quests.is_empty()) else {
            return moves;
        };
        let Some(world) = world.after(*deed) else { return moves };
        for answer in answers.iter().filter(|answer| world.passes(answer.when)) {
            let mut world = world;
            world.flags[answer.sets.0] = answer.sets.1;
            moves.push((world, Strand::of(&[&answer.then, &self.rest[1..]].concat())));
        }
        if moves.is_empty() { vec![(world, Strand::of(&self.rest[1..]))] } else { moves }
    }
}

impl State {
    fn settled(mut self, has_side_quests: bool) -> Self {
        let mut index = 0;
        while index < self.strands.len() {
            let mut sides = Vec::new();
            self.strands[index].settle(&self.world, &mut sides);
            self.strands.extend(sides.into_iter().filter(|_| has_side_quests));
            index += 1;
        }
        self
    }
}

/// The vault is sealed if the text unlocks it before it goes there.
fn first_at_vault(items: &[Item]) -> Option<Deed> {
    items.iter().find_map(|item| match item {
        Item::Scene { deed: deed @ (Deed::Unlock | Deed::Visit), .. } => Some(*deed),
        Item::Scene { answers, .. } => answers.iter().find_map(|answer| first_at_vault(&answer.then)),
        Item::Side(items) => first_at_vault(items),
        Item::AnyOrder(quests) => quests.iter().find_map(|quest| first_at_vault(quest)),
    })
}

pub fn judge(tale: &Tale, has_side_quests: bool) -> Verdict {
    let world = World { herbs: 1, is_sealed: first_at_vault(&tale.items) == Some(Deed::Unlock), ..World::default() };
    let start = State { world, strands: vec![Strand::of(&tale.items)] }.settled(has_side_quests);
    let mut search = Search { tale, has_side_quests, known: HashMap::new(), endings: BTreeSet::new() };
    Verdict { shortest_dead_end: search.visit(&start).1, endings: search.endings }
}

struct Search<'a> {
    tale: &'a Tale,
    has_side_quests: bool,
    known: HashMap<State, (bool, Option<usize>)>,
    endings: BTreeSet<usize>,
}

impl Search<'_> {
    /// Whether an ending can be reached, and how near a state is from which none can.
    fn visit(&mut self, state: &State) -> (bool, Option<usize>) {
        if let Some(&known) = self.known.get(state) {
            return known;
        }
        let mut results = Vec::new();
        if state.strands[0] == Strand::default() {
            let ending = self.tale.endings.iter().position(|&when| state.world.passes(when));
            self.endings.extend(ending);
            return (ending.is_some(), ending.is_none().then_some(0));
        }
        for (index, strand) in state.strands.iter().enumerate() {
            for (world, strand) in strand.moves(state.world) {
                let mut next = State { world, strands: state.strands.clone() };
                next.strands[index] = strand;
                results.push(self.visit(&next.settled(self.has_side_quests)));
            }
        }
        let can_end = results.iter().any(|result| result.0);
        let nearest = results.iter().filter_map(|result| Some(result.1? + 1)).min();
        let result = (can_end, if can_end { nearest } else { Some(0) });
        self.known.insert(state.clone(), result);
        result
    }
}
