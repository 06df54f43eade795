//! Warns of the endings, chats, answers and lines that no story of a space comes to.

use crate::base::diagnostic::Diagnostic;
use crate::story::planner::{Condition, Machine, Navigator, Way};
use crate::story::read::consequences::{Moment, Sight, has_last_resort};
use crate::story::read::draft::Draft;
use crate::story::{Fact, Story};

/// Each takes a search.
const MAX_SIGHTS: usize = 200;

/// `steps` has the step of each of the draft's plot points.
pub(super) fn warnings(
    story: &Story,
    draft: &Draft,
    steps: &[String],
    sights: Vec<(Condition<Fact>, Sight)>,
) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (when, sight) in sights.into_iter().take(MAX_SIGHTS) {
        let moment = match sight.moment {
            Moment::Start => Condition::constant(when.is_met(&|fact| story.initial.contains(fact))),
            Moment::Scene(scene) => Condition::join(
                false,
                story.points.iter().filter(|it| it.step == steps[scene]).map(|it| it.needs.clone()),
            ),
            Moment::Any => Condition::default(),
            Moment::End => story.goal.clone(),
        };
        if way(story, Condition::join(true, [moment, when])) == Way::Lost {
            warnings.push(sight.warning());
        }
    }
    if let Some(last) = draft.endings().last().filter(|_| !has_last_resort(draft)) {
        let asks_for_gems =
            |when: &Condition<Fact>| when.literals().iter().any(|(fact, _)| matches!(fact, Fact::Gems(_)));
        let none = story.endings.iter().filter(|it| !asks_for_gems(&it.when)).map(|ending| ending.when.negated());
        if matches!(way(story, Condition::join(true, none.chain([story.goal.clone()]))), Way::Found(_)) {
            let fix = "add a last `The End` with no `If:` line";
            warnings.push(last.source.error("the goal can be met while no ending holds", fix));
        }
    }
    warnings
}

/// On any map, if the story gives none.
fn way(story: &Story, goal: Condition<Fact>) -> Way {
    let mut task = Story { goal, ..story.clone() }.planned().task;
    if story.space.as_ref().is_some_and(|space| !space.is_mapped) {
        task.initial.extend(task.paths.iter().map(|path| path.atom));
    }
    Navigator::new(&task).way_to_goal(Machine::new(&task).initial())
}
