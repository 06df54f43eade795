//! Refuses a mission that cannot be finished, and gives spare keys to one that can be lost.

use super::Reading;
use crate::base::diagnostic::Diagnostic;
use crate::base::maze::Flaw;
use crate::lore::mission::{Door, Item};
use std::collections::{BTreeMap, BTreeSet};

impl Reading<'_> {
    pub(super) fn mend(&mut self) -> Result<(), Diagnostic> {
        let verdict = self.mission.judge(false);
        if let Err(Flaw::Trap(door)) = verdict {
            self.add_spare_keys(door)?;
        } else if let Err(flaw) = verdict {
            return Err(self.refusal(flaw));
        }
        self.leave_out_what_is_never_reached();
        Ok(())
    }

    fn door(&self, door: usize) -> String {
        let Door { from, to, .. } = self.mission.doors[door];
        format!("the door from `{}` to `{}`", self.names[from], self.names[to])
    }

    fn refusal(&self, flaw: Flaw) -> Diagnostic {
        match flaw {
            Flaw::Barred(Some(door)) => {
                let item = match &self.mission.doors[door].needs {
                    Some(Item::Key) => "a small key".to_owned(),
                    Some(Item::BossKey) => "the boss key".to_owned(),
                    Some(Item::Switch(name)) => format!("the switch {name}").trim().to_owned(),
                    Some(Item::Bombs) => "bombs".to_owned(),
                    Some(Item::Tool) | None => "the tool".to_owned(),
                };
                let message = format!(
                    "the goal cannot be reached: {} needs {item}, which cannot be had by then",
                    self.door(door)
                );
                self.error(self.lines[door], message, "put that in a room before the door")
            }
            Flaw::Barred(None) => {
                let message = format!("no way leads from the start to the goal, `{}`", self.names[self.mission.goal]);
                self.error(0, message, "add a door, or turn one that is one-way")
            }
            Flaw::Trap(door) => {
                let message = format!(
                    "a player who takes {} can lose the goal for good, with any number of keys",
                    self.door(door)
                );
                self.error(self.lines[door], message, "add a way back from there")
            }
            Flaw::Unknown => {
                let message =
                    "it is not known whether this dungeon can be lost: its keys can be spent in too many orders";
                self.error(0, message.to_owned(), "use fewer locked doors")
            }
        }
    }

    fn add_spare_keys(&mut self, door: usize) -> Result<(), Diagnostic> {
        let locked = self.mission.doors.iter().filter(|door| door.needs == Some(Item::Key)).count();
        let mut flaw = Flaw::Trap(door);
        for count in 1..=locked {
            self.mission.spare_keys = count;
            match self.mission.judge(false) {
                Ok(()) => {
                    let keys = if count == 1 { "1 spare key".to_owned() } else { format!("{count} spare keys") };
                    let message = format!(
                        "a player who takes {} at the wrong time can lose the goal, so the hero starts with {keys}",
                        self.door(door)
                    );
                    self.notes.push(
                        self.error(self.lines[door], message, "add keys of your own, or unlock a door").warning(),
                    );
                    return Ok(());
                }
                Err(Flaw::Unknown) => return Err(self.refusal(Flaw::Unknown)),
                Err(other) => flaw = other,
            }
        }
        Err(self.refusal(flaw))
    }

    /// That is each room behind a door for which nothing can be found, and each such door.
    fn leave_out_what_is_never_reached(&mut self) {
        let mission = &self.mission;
        let mut items: BTreeSet<Item> = mission.given().into_iter().collect();
        let reached = loop {
            let reached = mission.reach(mission.start, |door| door.needs.as_ref().is_none_or(|it| items.contains(it)));
            let known = items.len();
            items.extend(reached.iter().flat_map(|&room| mission.rooms[room].items()).cloned());
            if items.len() == known {
                break reached;
            }
        };
        let lost: Vec<&str> =
            (0..mission.rooms.len()).filter(|room| !reached.contains(room)).map(|room| &*self.names[room]).collect();
        if !lost.is_empty() {
            let message = format!("these rooms can never be reached, and are left out: `{}`", lost.join("`, `"));
            self.notes.push(self.error(0, message, "add a door to each, or what its door needs").warning());
        }
        let numbers: BTreeMap<usize, usize> = reached.iter().copied().zip(0..).collect();
        let renumbered =
            |door: &Door| Some(Door { from: *numbers.get(&door.from)?, to: *numbers.get(&door.to)?, ..door.clone() });
        let doors = mission.doors.iter().filter(|door| door.needs.as_ref().is_none_or(|it| items.contains(it)));
        let doors = doors.filter_map(renumbered).collect();
        self.mission.rooms = reached.iter().map(|&room| self.mission.rooms[room].clone()).collect();
        self.mission.doors = doors;
        self.mission.start = numbers[&self.mission.start];
        self.mission.goal = numbers[&self.mission.goal];
    }
}
