//! What `plan` prints.

use super::{Map, Subject};
use crate::cli::branches;
use crate::story::planner::{Coverage, FEATURES, Scored, StepId, Stories};
use serde_json::{Value, json};

const WIDTH: usize = 100;

pub(super) fn shortest(steps: &[String], json: bool) -> String {
    match steps {
        _ if json => format!("{:#}", json!({ "shortest": steps })),
        [] => "The goal is met at the start.".to_owned(),
        _ => (1..).zip(steps).map(|(number, step)| format!("{number:>3}. {step}\n")).collect(),
    }
}

pub(super) struct Report<'a> {
    pub subject: &'a Subject,
    pub map: &'a Map,
    /// There is at least one.
    pub stories: &'a Stories,
    /// Those to list, the best first.
    pub best: &'a [&'a Scored],
}

impl Report<'_> {
    pub fn json(&self) -> String {
        let Self { subject, map, stories, best } = *self;
        let story = |story: &&Scored| {
            let features: Value = FEATURES.into_iter().zip(story.features.map(rounded)).collect();
            json!({ "steps": subject.spell(&story.steps), "quality": rounded(story.quality), "features": features })
        };
        let report = json!({
            "shortest": self.shortest().map(|story| subject.spell(story)),
            "branches": subject.branches.as_ref().map(branches::as_json),
            "count": stories.list.len(),
            "sampled": stories.is_sampled(),
            "length": stories.length,
            "variety": rounded(stories.variety),
            "stories": best.iter().map(story).collect::<Value>(),
            "map": {
                "places": subject.story.places().collect::<Vec<_>>(),
                "paths": map.edges.iter().map(|edge| edge.map(|place| subject.place(place))).collect::<Vec<_>>(),
                "score": rounded(stories.score),
                "searched": map.curve.is_some(),
                "curve": map.curve.iter().flatten().map(|&score| rounded(score)).collect::<Value>(),
            },
        });
        format!("{report:#}")
    }

    pub fn text(&self) -> String {
        let Self { subject, map, stories, best } = *self;
        let origin =
            map.curve.as_ref().map_or("as given".to_owned(), |curve| format!("the best of {} tries", curve.len()));
        let paths = map.edges.iter().map(|&[a, b]| format!("{}:{}", subject.place(a), subject.place(b)));
        let count = match (stories.coverage, stories.list.len()) {
            (Coverage::All, count) => format!("{count} in all"),
            (Coverage::Sample, count) => format!("too many to list, so {count} were sampled, the shortest among them"),
            (Coverage::SampleWithoutShortest, count) => {
                format!("too many to list, so {count} were sampled, and there may be shorter ones")
            }
        };
        let mut text = subject.branches.as_ref().map(branches::as_text).unwrap_or_default();
        text += &format!("Map: {origin}, with a score of {:.3}\n{}", stories.score, wrapped(paths, 2));
        text += &format!("Stories: {count}\nWished-for length: {}\nVariety: {:.2}\n", stories.length, stories.variety);
        if let Some(story) = self.shortest() {
            text += &format!("\nShortest: {} steps\n{}", story.len(), wrapped(self.outline(story), 2));
        }
        text += "\nRank  Quality  Steps  Thought flow  Activity flow  Manipulation  Intensity  Consistency  Length\n";
        for (rank, story) in (1..).zip(best) {
            let cells = story.features.iter().zip([14, 15, 14, 11, 13, 8]);
            let features: String = cells.map(|(feature, width)| format!("{feature:>width$.2}")).collect();
            text += &format!("{rank:>4}{:>9.3}{:>7}{features}\n", story.quality, story.steps.len());
            text += &wrapped(self.outline(&story.steps), 8);
        }
        if best.len() < stories.list.len() {
            text += &format!("and {} more, which `--top N` lists", stories.list.len() - best.len());
        }
        text
    }

    fn shortest(&self) -> Option<&[StepId]> {
        (self.stories.coverage != Coverage::SampleWithoutShortest).then(|| self.stories.list[0].steps.as_slice())
    }

    /// The steps, with each stretch of one character's walks as `joe > oak > pond`.
    fn outline(&self, story: &[StepId]) -> impl Iterator<Item = String> {
        let walk = |step: &StepId| self.map.task.steps[step.0].walk.filter(|_| self.subject.is_walk(*step));
        let go_on = move |a: &StepId, b: &StepId| walk(a).zip(walk(b)).is_some_and(|(a, b)| a.who == b.who);
        story.chunk_by(go_on).map(move |stretch| {
            let route: String =
                stretch.iter().filter_map(walk).map(|walk| format!(" > {}", self.subject.place(walk.to))).collect();
            match self.subject.story.points[stretch[0].0].actor().filter(|_| !route.is_empty()) {
                Some(who) => format!("{}{route}", self.subject.story.noun(who).name),
                None => self.subject.step(stretch[0]),
            }
        })
    }
}

/// Without the noise that a wider number would show.
fn rounded(value: f32) -> f64 {
    (f64::from(value) * 1e6).round() / 1e6
}

/// The items with commas between, in indented lines.
fn wrapped(items: impl Iterator<Item = String>, indent: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut().filter(|line| line.len() + item.len() + 3 <= WIDTH) {
            Some(line) => *line += &format!(", {item}"),
            None => lines.push(format!("{:indent$}{item}", "")),
        }
    }
    if lines.is_empty() { String::new() } else { lines.join(",\n") + "\n" }
}
