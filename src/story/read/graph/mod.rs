//! A designer's mission graph, in Graphviz, as a story that is played in one dungeon.

mod doors;
mod mending;

use crate::base::diagnostic::Diagnostic;
use crate::base::dot::{self, NamedGraph};
use crate::base::text::slug;
use crate::lore::mission::{Feature, MAX_ROOMS, Mission, Room};
use crate::lore::template::capitalised;

/// A mission while it is read.
struct Reading<'a> {
    file: &'a str,
    text: &'a str,
    graph: NamedGraph,
    mission: Mission,
    /// What each room is called in the file, and the line of each door.
    names: Vec<String>,
    lines: Vec<usize>,
    notes: &'a mut Vec<Diagnostic>,
}

/// Whether a file starts as Graphviz does.
pub(crate) fn is_graph(name: &str, text: &str) -> bool {
    let code = text.lines().map(str::trim).filter(|line| !line.starts_with(['/', '#', '*']));
    let start: String = code.flat_map(|line| line.chars().chain([' '])).take(200).collect::<String>().to_lowercase();
    let head: Vec<&str> = start.split_once('{').map(|(head, _)| head.split_whitespace().collect()).unwrap_or_default();
    [".dot", ".gv"].iter().any(|ending| name.to_lowercase().ends_with(ending))
        || matches!(head[..], ["graph" | "digraph"] | ["graph" | "digraph", _] | ["strict", "graph" | "digraph", ..])
}

/// The mission, the name of its dungeon, and the text of a story in which the hero fetches what lies at its goal.
pub(super) fn read(
    file: &str,
    text: &str,
    notes: &mut Vec<Diagnostic>,
) -> Result<(Mission, String, String), Diagnostic> {
    let graph = dot::read(file, text.as_bytes())?;
    let too_large = format!("a dungeon has at most {MAX_ROOMS} rooms and {} doors", 2 * MAX_ROOMS);
    let too_large = Diagnostic::error(file, too_large, "split it");
    if graph.names.len() > MAX_ROOMS || graph.edges.len() > 2 * MAX_ROOMS || graph.arcs.len() > 6 * MAX_ROOMS {
        return Err(too_large);
    }
    let names = graph.names.clone();
    let mut reading = Reading { file, text, graph, mission: Mission::default(), names, lines: Vec::new(), notes };
    reading.read_rooms();
    reading.read_doors()?;
    if !reading.mission.is_well_formed() {
        return Err(too_large);
    }
    reading.find_ends()?;
    reading.mend()?;

    let stem = file.rsplit(['/', '\\']).next().unwrap_or(file).split('.').next().unwrap_or(file);
    let title = Some(reading.graph.title.as_str()).filter(|title| title.chars().count() > 1).unwrap_or(stem);
    let title = capitalised(&title.replace(['_', '-'], " ").split_whitespace().collect::<Vec<_>>().join(" "));
    let place = "dungeon".to_owned();
    let story = format!(
        "Title: {title}\nHero (hero), Dungeon ({place}), Type ({place}, crypt), Type (relic, idol)\n1. Take (hero, relic, {place})"
    );
    Ok((reading.mission, place, story))
}

impl Reading<'_> {
    fn error(&self, line: usize, message: String, fix: impl Into<String>) -> Diagnostic {
        let error = Diagnostic::error(self.file, message, fix);
        match line.checked_sub(1).and_then(|index| self.text.lines().nth(index)) {
            Some(text) => error.on_line(line, text),
            None => error,
        }
    }

    /// Each part of a label says what the room holds, or else is its name.
    fn read_rooms(&mut self) {
        for (id, label) in self.graph.names.iter().zip(&self.graph.labels) {
            let mut room = Room::default();
            let mut words = Vec::new();
            for part in label.replace("\\n", ",").split([',', ';', '\n']).map(str::trim).filter(|part| !part.is_empty())
            {
                // The corpus runs some letters together: `ep`.
                let letters = part.chars().map(|letter| Feature::labelled(&letter.to_string()));
                let run = letters.collect::<Option<Vec<_>>>().filter(|letters| letters.len() == 2 && part != "is");
                match Feature::labelled(part).map(|feature| vec![feature]).or(run) {
                    Some(features) => room.features.extend(features),
                    None => words.push(part.to_owned()),
                }
            }
            let is_word = id.chars().count() > 1 && id.contains(char::is_alphabetic);
            if is_word && room.features.is_empty() {
                room.features.extend(Feature::labelled(
                    id.trim_end_matches(|letter: char| letter.is_ascii_digit() && !id.starts_with(['S', 's'])),
                ));
            }
            room.name = if words.is_empty() && is_word { id.replace('_', " ") } else { words.join(", ") };
            room.name = room.name.chars().take(80).collect();
            for word in words.iter().skip(1).chain(words.first().filter(|word| word.len() < 3)) {
                let message = format!(
                    "`{word}` is no word for what a room holds, so it is read as a part of the name of `{}`",
                    slug(id)
                );
                self.notes
                    .push(Diagnostic::error(self.file, message, "docs/reference/dungeons.md lists the words").guess());
            }
            self.mission.rooms.push(room);
        }
    }

    /// Of several goals, the one that is most doors from the start is the goal, and the others hold treasure.
    fn find_ends(&mut self) -> Result<(), Diagnostic> {
        let rooms = |feature: Feature| -> Vec<usize> {
            (0..self.mission.rooms.len()).filter(|&room| self.mission.rooms[room].has(&feature)).collect()
        };
        let [start] = rooms(Feature::Start)[..] else {
            let message = format!("a dungeon has one start, and this has {}", rooms(Feature::Start).len());
            return Err(self.error(0, message, "label one room so: `hall [label=\"start\"]`"));
        };
        let goals =
            Some(rooms(Feature::Goal)).filter(|goals| !goals.is_empty()).unwrap_or_else(|| rooms(Feature::Boss));
        let distances = self.mission.distances(start);
        let Some(&goal) = goals.iter().max_by_key(|&&room| distances[room]) else {
            return Err(self.error(0, "no room is the goal".to_owned(), "label one so: `vault [label=\"goal\"]`"));
        };
        for &other in goals.iter().filter(|&&other| other != goal) {
            self.mission.rooms[other].features.push(Feature::Treasure);
        }
        self.mission.start = start;
        self.mission.goal = goal;
        Ok(())
    }
}
