//! From a graph's arcs to doors. Most doors are two arcs, whose labels may differ.

use super::Reading;
use crate::base::diagnostic::Diagnostic;
use crate::base::dot::Arc;
use crate::lore::mission::Passage;
use std::collections::BTreeMap;

/// One way of a door.
#[derive(Clone)]
struct Way {
    passages: Vec<Passage>,
    line: usize,
}

impl Way {
    fn needs(&self) -> Vec<&Passage> {
        self.passages.iter().filter(|passage| matches!(passage, Passage::Needs(_) | Passage::Shortcut)).collect()
    }
}

impl Reading<'_> {
    pub(super) fn read_doors(&mut self) -> Result<(), Diagnostic> {
        let mut ways: BTreeMap<[usize; 2], (Way, bool)> = BTreeMap::new();
        for arc in self.graph.arcs.iter().filter(|arc| arc.from != arc.to) {
            let way = self.way(arc)?;
            if !way.passages.contains(&Passage::Window) {
                ways.entry([arc.from, arc.to]).or_insert((way, arc.is_two_way));
            }
        }
        // Someone who draws no door both ways means an arrow for the way on, and not for a drop.
        let has_pairs =
            self.graph.arcs.iter().any(|arc| arc.is_two_way) || ways.keys().any(|&[a, b]| ways.contains_key(&[b, a]));
        if !has_pairs && !ways.is_empty() {
            let message = "no door is drawn both ways, so each arrow is read as a door that leads both ways".to_owned();
            let fix = "write `graph` and `--`, and label a drop `one-way`";
            self.notes.push(self.error(0, message, fix).guess());
        }
        for (&[from, to], (way, is_two_way)) in &ways {
            match ways.get(&[to, from]) {
                None if *is_two_way || !has_pairs => self.add(from, to, way, &[]),
                None => self.add(from, to, way, &[Passage::OneWay]),
                Some(_) if from > to => {}
                Some((back, _)) => self.add_pair(from, to, way, back),
            }
        }
        Ok(())
    }

    fn way(&self, arc: &Arc) -> Result<Way, Diagnostic> {
        let passage = |part: &str| {
            let message = format!("`{}` is no word for a door", part.trim());
            Passage::labelled(part).ok_or_else(|| self.error(arc.line, message, format!("write {}", Passage::WORDS)))
        };
        let passages: Vec<Passage> = arc.label.split([',', '\n']).map(passage).collect::<Result<_, _>>()?;
        Ok(Way { passages, line: arc.line })
    }

    /// A doorway has one lock, so a door with more gets a small room behind each but the last.
    fn add(&mut self, mut from: usize, to: usize, way: &Way, more: &[Passage]) {
        let locks = way.needs();
        let outer = &locks[..locks.len().saturating_sub(1)];
        for &lock in outer {
            let between = self.mission.add_room(&[]);
            self.names.push(self.names[from].clone());
            self.mission.add_door(from, between, [lock.clone()]);
            from = between;
        }
        let rest = way.passages.iter().filter(|passage| !locks.contains(passage)).chain(locks.last().copied());
        self.mission.add_door(from, to, rest.chain(more).cloned());
        self.lines.resize(self.mission.doors.len(), way.line);
    }

    /// Two rooms share one doorway, so a way back that differs gets stairs of its own.
    fn add_pair(&mut self, from: usize, to: usize, way: &Way, back: &Way) {
        let one_way = [Passage::OneWay];
        let aside = [Passage::OneWay, Passage::Stairs];
        match (way.needs(), back.needs()) {
            (there, here) if there == here => {
                self.add(from, to, way, &[]);
                if back.passages.contains(&Passage::Shutter) {
                    self.mission.add_door(to, from, [Passage::Shutter, Passage::Window]);
                }
            }
            (_, here) if here.is_empty() => {
                self.add(from, to, way, &[]);
                self.add(to, from, back, &aside);
            }
            (there, _) if there.is_empty() => {
                self.add(to, from, back, &[]);
                self.add(from, to, way, &aside);
            }
            _ => {
                self.add(from, to, way, &one_way);
                self.add(to, from, back, &aside);
            }
        }
    }
}
