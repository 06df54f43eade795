//! Writing what was found as a `.story`.

use super::{Constraint, Facility, Member, Prose};
use crate::base::diagnostic::{Diagnostic, Mistakes};
use crate::story::Rule;

const HERO: &str = "traveller";
/// How many sentences are narrated at one place, and how much of each.
const MAX_NARRATED: usize = 8;
const MAX_LETTERS: usize = 1000;

/// A name as a story spells it.
pub(super) fn id(name: &str) -> String {
    let is_kept = |letter: char| letter.is_alphanumeric() || "'_".contains(letter);
    let lower = name.to_lowercase();
    let words: Vec<&str> = lower.split(|letter| !is_kept(letter)).filter(|word| !word.is_empty()).collect();
    words[usize::from(words.len() > 1 && words[0] == "the")..].join("-")
}

fn shortened(text: &str) -> String {
    let mut letters = text.chars();
    letters.by_ref().take(MAX_LETTERS).collect::<String>() + letters.next().map_or("", |_| "...")
}

impl Prose {
    /// A story to edit and play. With no plot, its hero visits the places in the order told. It fails if there is neither.
    pub fn story_text(&self) -> Result<String, Mistakes> {
        if self.facilities.is_empty() && self.cast.is_empty() {
            let fix = "name some, as in `The town of Ash lies north of the old mill.`";
            let mistake = Diagnostic::error(self.file(), "no places were found in the prose", fix);
            return Err(Mistakes(self.warnings().cloned().chain([mistake]).collect()));
        }
        let mut hero =
            self.hero.as_deref().map(id).filter(|it| it.contains(char::is_alphanumeric)).unwrap_or(HERO.to_owned());
        while self.facilities.iter().any(|facility| id(&facility.name) == hero) {
            hero += "-hero";
        }
        let title = Some(&self.passage.title).filter(|it| !it.is_empty()).map(|title| format!("Title: {title}"));
        let places = self.facilities.iter().map(|Facility { name, label, kind, .. }| {
            format!("Place ({0}), Type ({0}, {kind}), Name ({0}, \"{label}\")", id(name))
        });
        let members = self.cast.iter().map(|Member { id, label, is_character, kind }| {
            let class = if *is_character { "NPC" } else { "Thing" };
            let kind =
                kind.as_ref().filter(|_| *id != hero).map_or(String::new(), |kind| format!(", Type ({id}, {kind})"));
            let start = if *id == hero { String::new() } else { format!("{class} ({id}){kind}, ") };
            format!("{start}Name ({id}, \"{label}\")")
        });
        let cast = [format!("Hero ({hero}), Type ({hero}, hero)")].into_iter().chain(members).chain(places).collect();
        let unread = self.unread_sentences().map(|it| format!("# Not understood: {}", shortened(it))).collect();
        let plot = if self.plot.is_empty() { self.visits(&hero) } else { self.deeds() };
        let parts = [Vec::from_iter(title), cast, self.facts(), unread, plot];
        Ok(parts
            .iter()
            .filter(|lines| !lines.is_empty())
            .map(|lines| lines.join("\n") + "\n")
            .collect::<Vec<_>>()
            .join("\n"))
    }

    /// The constraints, under the sentences that they come from.
    fn facts(&self) -> Vec<String> {
        let mut lines = Vec::new();
        let mut last = None;
        for (constraint, obstacle) in self.constraints.iter().zip(self.obstacles()) {
            if let Some(at) = constraint.sentence.filter(|&at| last.replace(at) != Some(at)) {
                lines.push(format!("# {}", shortened(&self.passage.sentences[at].text)));
            }
            let fact = self.fact(constraint);
            lines.push(obstacle.map_or(fact.clone(), |why| format!("# Left out, since {why}: {fact}")));
        }
        lines
    }

    fn fact(&self, Constraint { rule, facilities, .. }: &Constraint) -> String {
        let name = match rule {
            Rule::Inside(_) => "Inside".to_owned(),
            Rule::Outside(_) => "Outside".to_owned(),
            Rule::CloseToBiome(_) | Rule::CloseTo => "CloseTo".to_owned(),
            Rule::AwayFromBiome(_) | Rule::AwayFrom => "AwayFrom".to_owned(),
            Rule::Beyond(direction, _) | Rule::Towards(direction) => format!("ToThe{direction:?}Of"),
            Rule::Across(_) => "AcrossBiomeFrom".to_owned(),
            Rule::VisibleFrom => "VisibleFrom".to_owned(),
            Rule::OnSide(_) | Rule::InBetween => rule.name(),
        };
        let places = facilities.iter().map(|&index| id(&self.facilities[index].name));
        let arguments: Vec<String> =
            rule.biome().map(|biome| biome.tag().to_owned()).into_iter().chain(places).collect();
        format!("{name} ({})", arguments.join(", "))
    }

    /// A sentence is narrated at the first place that it brings up, or else where the one before it was.
    fn visits(&self, hero: &str) -> Vec<String> {
        let narration = |sentences: std::ops::Range<usize>, indent: &'static str| {
            let sentences = self.passage.sentences[sentences].iter().take(MAX_NARRATED);
            sentences.map(move |sentence| format!("{indent}> {}", shortened(&sentence.text)))
        };
        let mut told = self.facilities[0].sentence;
        let mut lines: Vec<String> = narration(0..told, "").collect();
        for (index, facility) in self.facilities.iter().enumerate() {
            let next = self.facilities.get(index + 1).map_or(self.passage.sentences.len(), |next| next.sentence);
            let until = next.max(facility.sentence + 1).max(told);
            lines.push(format!("{}. Go ({hero}, {})", index + 1, id(&facility.name)));
            lines.extend(narration(told..until, "   "));
            told = until;
        }
        lines
    }

    fn deeds(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (number, (call, narration)) in (1..).zip(&self.plot) {
            lines.push(format!("{number}. {call}"));
            lines.extend(narration.lines().take(MAX_NARRATED).map(|line| format!("   > {}", shortened(line))));
        }
        lines
    }
}
