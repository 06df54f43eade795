//! `External: veteran, rich`, and where a story may speak of such facts.

use super::claim::{AT, CLOSED, Claim, DEAD, HAS, LOCKED, PATH, TRAPPED};
use super::rules::plain;
use super::{Draft, Reader};
use crate::base::diagnostic::Diagnostic;
use crate::story::read::domain::Literal;
use crate::story::read::source::Source;

impl Draft<'_> {
    pub fn is_external(&self, literal: &Literal) -> bool {
        self.externals.iter().any(|external| external.literal == *literal)
    }

    /// What the check takes for granted.
    fn assumption(&self) -> Option<Diagnostic> {
        let names: Vec<String> = self.externals.iter().map(|claim| format!("`{}`", claim.literal)).collect();
        let message = format!("the check assumes that the game makes {} true in time", names.join(" and "));
        Some(self.externals.first()?.source.warning(message, "do that with `StoryState::set`"))
    }

    /// Without a goal, a plot point has its turn, and can wait only for the game.
    fn stray_needs(&self) -> impl Iterator<Item = Diagnostic> {
        let needs = self.points.iter().flat_map(|point| point.rules.needs.iter().flatten());
        let stray = needs.filter(|claim| self.premises.is_none() && !self.is_external(&claim.literal));
        stray.map(|claim| {
            let fix = "write `If:` to skip the plot point unless this holds, add a line such as `Goal: has (hero, key)`, \
                or declare the fact `External:` if the game sets it";
            claim.source.error("only a story with a goal can have this line", fix)
        })
    }

    fn misuses_of_externals(&self) -> Vec<Diagnostic> {
        let is_external = |claim: &&Claim| self.is_external(&claim.literal);
        let start = self.premises.iter().flat_map(|premises| &premises.start);
        let changes = self.points.iter().flat_map(|point| &point.rules.changes).chain(&self.answered).chain(start);
        let changed = changes.filter(is_external).map(|claim| (claim, "so only the game can change it"));
        let goal = self.premises.iter().flat_map(|premises| premises.goal.iter().flatten());
        let wanted = goal.filter(is_external).map(|claim| (claim, "so it can be a plot point's need, but no goal"));
        let needs = self.points.iter().flat_map(|point| point.rules.needs.iter().flatten());
        let denied = needs.filter(is_external).filter(|claim| !claim.is_true);
        let denied = denied.map(|claim| (claim, "so a plot point can only wait for it to come true"));
        let mistake = |(claim, why): (&Claim, &str)| {
            claim.source.error(format!("`{}` is external, {why}", claim.literal), "use a fact of the story's own here")
        };
        changed.chain(wanted).chain(denied).map(mistake).collect()
    }
}

impl<'a> Reader<'a, '_> {
    pub(super) fn add_externals(&mut self, source: Source<'a>, value: &str) {
        let claims = match plain(source, value) {
            Ok(claims) => claims,
            Err(mistake) => return self.notes.push(*mistake),
        };
        for claim in claims {
            if !claim.is_true || [AT, HAS, DEAD, TRAPPED, PATH, LOCKED, CLOSED].iter().any(|own| claim.is(own)) {
                let message = format!("`{}` cannot be external", claim.literal);
                self.notes.push(source.error(message, "name a fact of your own, as in `External: veteran`"));
            } else if !self.draft.is_external(&claim.literal) {
                self.draft.externals.push(claim);
            }
        }
    }

    pub(super) fn check_externals(&mut self) {
        self.notes.extend(self.draft.stray_needs());
        self.notes.extend(self.draft.misuses_of_externals());
        self.notes.extend(self.draft.assumption());
    }
}
