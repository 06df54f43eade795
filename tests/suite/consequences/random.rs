//! Random stories that use every construct, as trees that can be written out.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub const THINGS: [(&str, &str); 2] = [("key", "cave"), ("ring", "forest")];
pub const PEOPLE: [(&str, &str); 2] = [("guard", "camp"), ("witch", "swamp")];
pub const FLAGS: [&str; 2] = ["kind", "rich"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Deed {
    Take(usize),
    Give(usize, usize),
    Talk(usize),
    Kill(usize),
    Gather(u32),
    Deliver(u32),
    Pay(u32),
    Unlock,
    Visit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ask {
    Flag(usize),
    Dead(usize),
    Has(usize),
    Herbs(u32),
}

/// Something asked, and whether it is wanted.
pub type Test = Option<(Ask, bool)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Answer {
    pub when: Test,
    pub sets: (usize, bool),
    pub then: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    Scene { deed: Deed, when: Test, answers: Vec<Answer> },
    Side(Vec<Item>),
    AnyOrder(Vec<Vec<Item>>),
}

pub struct Tale {
    pub items: Vec<Item>,
    pub endings: Vec<Test>,
}

struct Writer(Xoshiro256PlusPlus);

impl Writer {
    fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    fn test(&mut self, odds: f64) -> Test {
        let which = self.below(2);
        let ask = [Ask::Flag(which), Ask::Flag(which), Ask::Dead(which), Ask::Has(which), Ask::Herbs(2 + which as u32)]
            [self.below(5)];
        self.0.random_bool(odds).then(|| (ask, self.0.random_bool(0.6)))
    }

    fn scene(&mut self, depth: usize) -> Item {
        use Deed::*;
        let [one, other] = [self.below(2), self.below(2)];
        let count = 2 + one as u32;
        let deeds = [
            Take(one),
            Take(one),
            Give(one, other),
            Talk(one),
            Talk(one),
            Kill(one),
            Gather(count),
            Gather(count),
            Deliver(count),
            Pay(5 * count),
            Unlock,
            Visit,
        ];
        let deed = deeds[self.below(deeds.len())];
        let choices = if self.below(4) == 0 { 2 } else { 0 };
        let mut answer = || {
            let follow_ups = if depth < 2 { self.below(2) } else { 0 };
            Answer {
                when: self.test(0.2),
                sets: (self.below(2), self.below(4) > 0),
                then: (0..follow_ups).map(|_| self.scene(depth + 1)).collect(),
            }
        };
        let answers = (0..choices).map(|_| answer()).collect();
        Item::Scene { deed, when: self.test(0.2), answers }
    }

    fn items(&mut self, depth: usize, most: usize) -> Vec<Item> {
        let item = |writer: &mut Self| match writer.below(if depth < 2 { 4 + 4 * depth } else { 1 }) {
            1 => Item::Side(writer.items(depth + 1, 2)),
            2 => Item::AnyOrder((0..2).map(|_| writer.items(depth + 1, 2)).collect()),
            _ => writer.scene(depth),
        };
        (0..=self.below(most)).map(|_| item(self)).collect()
    }
}

impl Tale {
    pub fn new(seed: u64) -> Self {
        let mut writer = Writer(Xoshiro256PlusPlus::seed_from_u64(seed));
        let mut items = writer.items(0, 3);
        items.push(Item::Scene { deed: Deed::Talk(0), when: writer.test(0.5), answers: Vec::new() });
        items.push(Item::Scene { deed: Deed::Gather(2), when: None, answers: Vec::new() });
        let endings = vec![writer.test(1.0), writer.test(1.0), writer.test(0.15)];
        Self { items, endings }
    }

    pub fn text(&self) -> String {
        let mut text =
            "Hero (knight), At (knight, village), Has (knight, 1 herbs), NPC (baker), Place (vault)\n".to_owned();
        for ((thing, site), (person, home)) in THINGS.into_iter().zip(PEOPLE) {
            text += &format!("Thing ({thing}), At ({thing}, {site}), NPC ({person}), At ({person}, {home})\n");
        }
        write_items(&self.items, "", &mut text);
        text += "Chat: baker\n    If: kind\n    baker: Bless you.\nChat: baker\n    baker: Hm.\n";
        for (number, &when) in self.endings.iter().enumerate() {
            text += &format!("The End # {number}\n{}    > Ending {number}.\n", condition(when, "    "));
        }
        text
    }
}

fn condition(test: Test, indent: &str) -> String {
    let Some((ask, wanted)) = test else { return String::new() };
    let fact = match ask {
        Ask::Flag(flag) => FLAGS[flag].to_owned(),
        Ask::Dead(person) => format!("dead ({})", PEOPLE[person].0),
        Ask::Has(thing) => format!("has (knight, {})", THINGS[thing].0),
        Ask::Herbs(count) => format!("has (knight, {count} herbs)"),
    };
    format!("{indent}If: {}{fact}\n", if wanted { "" } else { "not " })
}

fn call(deed: Deed) -> String {
    let meet = |person: usize| format!("{}, {}", PEOPLE[person].0, PEOPLE[person].1);
    match deed {
        Deed::Take(thing) => format!("Take (knight, {}, {})", THINGS[thing].0, THINGS[thing].1),
        Deed::Give(thing, person) => {
            format!("Give (knight, {}, {}, {})", PEOPLE[person].0, THINGS[thing].0, PEOPLE[person].1)
        }
        Deed::Talk(person) => format!("Talk (knight, {})", meet(person)),
        Deed::Kill(person) => format!("Kill (knight, {})", meet(person)),
        Deed::Gather(count) => format!("Take (knight, {count} herbs, meadow)"),
        Deed::Deliver(count) => format!("Give (knight, baker, {count} herbs, village)"),
        Deed::Pay(count) => format!("Pay (knight, baker, {count} gems, village)"),
        Deed::Unlock => "Unlock (knight, vault)".to_owned(),
        Deed::Visit => "Rest (knight, vault)".to_owned(),
    }
}

fn write_items(items: &[Item], indent: &str, text: &mut String) {
    let [inner, innermost] = [1, 2].map(|depth| format!("{indent}{}", "    ".repeat(depth)));
    for item in items {
        match item {
            Item::Scene { deed, when, answers } => {
                *text += &format!("{indent}{}\n{}", call(*deed), condition(*when, &inner));
                *text += &if answers.is_empty() { String::new() } else { format!("{inner}Then\n{inner}> Well?\n") };
                for (number, Answer { when, sets: (flag, value), then }) in answers.iter().enumerate() {
                    *text += &format!("{inner}? Answer {number}.\n{}", condition(*when, &innermost));
                    *text += &format!("{innermost}{}: {}\n", if *value { "Adds" } else { "Deletes" }, FLAGS[*flag]);
                    write_items(then, &innermost, text);
                }
            }
            Item::Side(items) => {
                *text += &format!("{indent}Side quest: An errand\n");
                write_items(items, &inner, text);
            }
            Item::AnyOrder(quests) => {
                *text += &format!("{indent}Any order\n");
                for quest in quests {
                    *text += &format!("{inner}Quest: A task\n");
                    write_items(quest, &innermost, text);
                }
            }
        }
    }
}
