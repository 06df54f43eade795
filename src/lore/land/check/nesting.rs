//! Refuses containers and moods that name what does not exist.

use super::Checker;
use crate::lore::{Container, Mood};

impl Checker<'_> {
    pub(super) fn container(&mut self, container: &Container) {
        let lore = self.lore;
        if let Some(grounds) = &container.grounds {
            self.known("environment", grounds, &lore.environments);
        }
        if let Some(style) = &container.style {
            self.known("room", style, &lore.rooms);
        }
        if let Some(mood) = &container.mood {
            self.known("mood", mood, &lore.moods);
        }
        self.decorations(container.outsides.iter().map(|(_, outside)| outside));
        let court = container.court.iter().map(|court| &court.motif);
        for motif in container.passage.iter().chain(&container.spare_rooms).chain(court) {
            self.known("motif", motif, &lore.motifs);
        }
        for kind in container.court.iter().flat_map(|court| &court.held_by) {
            self.known("kind", kind, &lore.kinds);
        }
    }

    pub(super) fn mood(&mut self, mood: &Mood) {
        for (old, new) in &mood.grounds {
            self.ground(old, None);
            self.ground(new, None);
        }
        self.decorations(mood.decorations.iter().flat_map(|(old, new)| [old, new]));
        for kind in mood.enemies.iter().flat_map(|(old, new)| [old, new]) {
            self.known("kind", kind, &self.lore.kinds);
        }
    }
}
