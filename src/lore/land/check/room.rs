//! Refuses room styles whose walls would have gaps, or whose doorways would be blocked.

use super::Checker;
use crate::lore::{Form, RoomStyle};

/// What a decoration must be like for its job.
#[derive(Clone, Copy)]
pub(super) enum Fit {
    Barrier,
    Overhead,
    Underfoot,
}

impl Checker<'_> {
    pub(super) fn room(&mut self, style: &RoomStyle) {
        if let Some(indoors) = &style.indoors {
            self.environment(indoors);
        }
        for wall in &style.walls {
            self.fitting(wall, "a wall", Fit::Barrier);
        }
        if let Some(arch) = &style.arch {
            self.fitting(arch, "an arch", Fit::Overhead);
        }
        for hanging in &style.hangings {
            self.fitting(hanging, "a hanging", Fit::Overhead);
        }
        if let Some(moat) = &style.moat {
            self.ground(moat, Some(true));
        }
        for ground in style.border.iter().chain(&style.inlay) {
            self.ground(ground, Some(false));
        }
        self.decorations([&style.tower, &style.doorpost, &style.landmark, &style.centrepiece].into_iter().flatten());
        self.decorations(style.back.iter().chain(&style.sides));
        for bed in &style.beds {
            if let Some(ground) = &bed.ground {
                self.ground(ground, None);
            }
            self.decorations(&bed.of);
        }
        let lore = self.lore;
        for annex in style.annexes.iter().filter(|&annex| !lore.environments.contains_key(annex)) {
            self.known("room", annex, &lore.rooms);
        }
    }

    pub(super) fn fitting(&mut self, name: &str, job: &str, fit: Fit) {
        let Some(decoration) = self.known("decoration", name, &self.lore.decorations) else { return };
        let is_small = decoration.size == (1, 1);
        let (fits, wanted) = match fit {
            Fit::Barrier => (is_small && decoration.form.is_solid(), "of one tile whose form is Solid or Wall"),
            Fit::Overhead => (decoration.form == Form::Hung, "whose form is Hung"),
            Fit::Underfoot => (is_small && decoration.form == Form::Flat, "of one tile whose form is Flat"),
        };
        if !fits {
            self.refuse(format!("has `{name}` for {job}"), format!("use a decoration {wanted}"));
        }
    }
}
