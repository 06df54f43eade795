//! Names for plot points and answers that follow from their own words, and so outlast seeds, layouts and other edits.

use super::{Answer, Line, PlotPoint, Story};
use crate::base::text::slug;
use crate::lore::ACTOR;
use std::collections::BTreeMap;

/// Numbers the second and later uses of a name.
#[derive(Default)]
struct Uses(BTreeMap<String, usize>);

impl Uses {
    fn unique(&mut self, name: String) -> String {
        let uses = self.0.entry(name.clone()).or_default();
        *uses += 1;
        if *uses == 1 { name } else { format!("{name}#{uses}") }
    }
}

impl Story {
    /// The id of each of the [`plot_points`](Self::plot_points), in the same order. Events, choices and answers carry
    /// these ids, so your game can tell which plot point they are about.
    ///
    /// An id is made of the verb, whoever acts, and the others who take part, as in `give.ada.deed.miller`. So it stays
    /// the same when the seed, the layout or other lines of the story change. If several plot points would have the
    /// same id, the later ones end in `#2`, `#3` and so on.
    ///
    /// ```
    /// # use bevy_storyworld::{Lore, Story};
    /// let story = Story::parse("1. Talk (ada, bo, inn)\n2. Talk (ada, bo, mill)", &Lore::default())?;
    /// assert_eq!(story.plot_point_ids(), ["talk.ada.bo", "talk.ada.bo#2"]);
    /// # Ok::<(), bevy_storyworld::Mistakes>(())
    /// ```
    pub fn plot_point_ids(&self) -> Vec<String> {
        let mut uses = Uses::default();
        self.scenes().into_iter().map(|point| uses.unique(self.plain_id(point))).collect()
    }

    /// For each of its points. All outcomes of a scene share one.
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub(crate) fn ids(&self) -> Vec<String> {
        if self.is_line() {
            return self.plot_point_ids();
        }
        let steps = self.scenes().into_iter().map(|point| point.step.as_str());
        let by_step: BTreeMap<&str, String> = steps.zip(self.plot_point_ids()).collect();
        let id = |point: &PlotPoint| by_step.get(&*point.step).cloned().unwrap_or_else(|| self.plain_id(point));
        self.points.iter().map(id).collect()
    }

    fn plain_id(&self, point: &PlotPoint) -> String {
        let others = point.roles.iter().filter(|(role, _)| *role != ACTOR).map(|(_, &noun)| noun);
        let names = point.actor().into_iter().chain(others).map(|noun| self.noun(noun).name.as_str());
        [point.verb.as_str()].into_iter().chain(names).collect::<Vec<_>>().join(".")
    }
}

/// Each answer in some lines with its id, which is that of their `owner` and its own words: `fight.ada.bailiff/go-home`.
#[cfg_attr(not(feature = "server"), allow(dead_code))]
pub(crate) fn answer_ids<'a>(owner: &str, lines: impl IntoIterator<Item = &'a Line>) -> Vec<(&'a Answer, String)> {
    let choices = lines.into_iter().flat_map(Line::all).filter_map(|line| match line {
        Line::Choice(answers) => Some(answers),
        _ => None,
    });
    let mut uses = Uses::default();
    choices
        .flatten()
        .map(|answer| {
            (answer, uses.unique(format!("{owner}/{}", slug(answer.original.as_ref().unwrap_or(&answer.text)))))
        })
        .collect()
}
