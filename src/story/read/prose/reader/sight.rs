//! What is seen from where: "from the walls of Ash you can see Elm".

use super::Reader;
use crate::story::read::prose::cue::Link;
use crate::story::read::prose::gazetteer::Term;
use crate::story::read::prose::meaning::{Figure, Statement};
use crate::story::read::prose::phrases::Sort;

#[derive(Default)]
pub(super) struct Sight {
    pub seen: Vec<Term>,
    pub viewpoint: Vec<Term>,
    /// Whether "can" or "from" makes it a matter of the view, unlike "in Ash she saw the temple".
    pub is_possible: bool,
}

impl Reader<'_> {
    pub(super) fn end_sight(&mut self, subject: &[Term]) {
        let Sight { seen, viewpoint, is_possible } = std::mem::take(&mut self.sight);
        let is_own = viewpoint.is_empty() && subject.iter().all(|term| term.sort == Sort::Place);
        let ground = if is_own { subject.to_vec() } else { viewpoint };
        if is_possible && seen.iter().any(Term::is_spatial) && ground.iter().any(Term::is_spatial) && ground != seen {
            let is_doubted = self.is_doubted;
            let statement = Statement { link: Link::SeenFrom, ground, others: vec![], is_negated: false, is_doubted };
            let count = self.findings.relations.len();
            self.state(&statement, &Figure { terms: seen, is_sure: true });
            self.findings.is_descriptive |= self.findings.relations.len() > count;
        }
    }
}
