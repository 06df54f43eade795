//! Warns of what no way of playing ever comes to.

use super::Plot;
use super::slice::Questions;
use crate::base::diagnostic::Diagnostic;
use crate::story::planner::Condition;
use crate::story::read::consequences::{Moment, Sight};
use crate::story::{Director, Fact};
use std::collections::BTreeSet;

impl Plot<'_> {
    pub(super) fn unseen(&self, waits: &Questions, sights: &[(Condition<Fact>, Sight)]) -> Vec<Diagnostic> {
        let demands = |scene: usize| waits.get(&scene).into_iter().flatten().cloned();
        let may_hold = |scene: usize, when: Condition<Fact>| self.may_hold(&Questions::from([(scene, vec![when])]));
        let last = (0..self.scenes.len()).rfind(|scene| !self.positions[scene].is_optional());
        let mut warnings = Vec::new();
        let mut never = BTreeSet::new();
        for (index, scene) in self.scenes.iter().enumerate() {
            let position = &self.positions[&index];
            let is_in_doubt = waits.contains_key(&index) || !position.tests(&self.probed).is_empty();
            let fix = if last.is_some_and(|last| position.0[0].index > self.positions[&last].0[0].index) {
                "move its side quest up: the story ends with the last plot point that lies in none"
            } else if is_in_doubt && !may_hold(index, Condition::join(true, demands(index))) {
                "check its `If:` line, and that its characters and things can be there"
            } else {
                continue;
            };
            // One warning serves for a run of them.
            if !index.checked_sub(1).is_some_and(|previous| never.contains(&previous)) {
                warnings.push(scene.source.warning("this plot point can never happen", fix));
            }
            never.insert(index);
        }
        let start = Director::new(self.story);
        for (when, sight) in sights {
            let when = when.clone();
            let is_seen = match sight.moment {
                Moment::Start => when.is_met(&|fact| start.holds(fact)),
                Moment::Scene(scene) => {
                    never.contains(&scene) || may_hold(scene, Condition::join(true, demands(scene).chain([when])))
                }
                Moment::Any => may_hold(self.any_time(), when),
                Moment::End => may_hold(self.end(), when),
            };
            if !is_seen {
                warnings.push(sight.warning());
            }
        }
        warnings
    }
}
