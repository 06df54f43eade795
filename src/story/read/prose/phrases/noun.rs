//! A noun with its article and adjectives, and with what "of" adds: "the old walls of the town of Ash".

use super::{Article, Mention, Part, Scanner, Sort};
use crate::lore::Biome;
use crate::story::Rule;
use crate::story::read::prose::cue::{Action, CueWord, Form, Heading, Pronoun};
use crate::story::read::prose::vocabulary::{ENGLISH, Noun, Sense};
use crate::story::read::prose::words::Word;
use std::ops::Range;

const MAX_WORDS: usize = 9;
const MAX_OWNERS: usize = 3;
/// After these kinds of place, "of" gives the name and not the owner.
const NAMED_BY_OF: [&str; 7] = ["town", "village", "castle", "camp", "harbour", "ruins", "beach"];

impl Scanner<'_> {
    pub(super) fn written(&self, words: Range<usize>) -> String {
        let words = self.words[words].iter().filter(|word| !word.is_mark());
        words.map(|word| word.written.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// A noun of two words.
    pub(super) fn wide_noun(&self, at: usize) -> Option<Noun<'_>> {
        self.nouns.get(&format!("{} {}", self.plain(at), self.words.get(at + 1)?.plain))
    }

    pub(super) fn is_noun(&self, at: usize) -> bool {
        self.nouns.get(self.plain(at)).is_some() || self.is_part(at) || self.wide_noun(at).is_some()
    }

    fn is_part(&self, at: usize) -> bool {
        ENGLISH.has_noun("edge", self.plain(at)) || ENGLISH.has_noun("within", self.plain(at))
    }

    /// Straight after another noun, a word that is not known is a verb rather than an adjective.
    pub(super) fn mention(&self, start: usize, follows_noun: bool) -> Option<(Mention, usize)> {
        let determiner = Some(self.plain(start)).filter(|&it| ENGLISH.is_determiner(it) && !self.starts_name(start));
        let at = start + usize::from(determiner.is_some());
        let article = match determiner {
            Some(word) if ENGLISH.has("definite", word) => Article::Definite,
            Some(_) => Article::Indefinite,
            None => Article::None,
        };
        let has_object = ENGLISH.is_determiner(self.plain(at + 1)) || self.starts_name(at + 1);
        if follows_noun && determiner.is_none() && !self.starts_name(at) && (!self.is_noun(at) || has_object) {
            return None;
        }
        let (mention, end) = match (self.body(at, determiner), determiner) {
            (found, None) => found?,
            (Some((none, end)), Some("no")) => {
                return Some((Mention { land: none.land, ..Mention::of(Sort::Thing) }, end));
            }
            (Some((_, end)), Some("every" | "each")) => (Mention::of(Sort::Thing), end),
            (Some(found), _) => found,
            (None, Some("this")) => (Mention::of(Sort::Pronoun(Pronoun::It)), at),
            (None, _) => (Mention::of(Sort::Pronoun(Pronoun::Person)), at),
        };
        // "The Citadel" is no more a name than "the citadel".
        let is_common = article != Article::None && mention.noun.as_ref() == Some(&mention.name.to_lowercase());
        // In "the town of Ash", the article is not the name's.
        let is_own = !mention.is_proper || mention.name.starts_with(self.words[at].written.as_str());
        let article = if is_own && mention.article == Article::None { article } else { mention.article };
        // "The Black Forest" is a biome, where "Black Forest" may as well be a village.
        let is_biome = mention.land.is_some() && article != Article::None;
        let sort = if is_biome { Sort::Land } else { mention.sort };
        Some((Mention { sort, article, is_proper: mention.is_proper && !is_common, ..mention }, end))
    }

    /// What follows the article.
    fn body(&self, start: usize, determiner: Option<&str>) -> Option<(Mention, usize)> {
        let mut at: usize = start;
        let mut head: Option<usize> = None;
        while at < self.words.len().min(start + MAX_WORDS) {
            if let Some((heading, end)) = self.heading(at).filter(|&(_, end)| head.is_none() && !self.is_noun(end)) {
                let side = Mention { side: Some(heading), ..Mention::of(Sort::Map) };
                return Some(
                    self.owner(end).map_or((side, end), |(of, end)| (Mention { side: Some(heading), ..of }, end)),
                );
            } else if let Some((name, end)) = self.name(at).filter(|_| head.is_none_or(|it| self.takes_name(it))) {
                let is_owner = self.words[end - 1].is_possessive;
                if !is_owner && !self.is_second_noun(end) {
                    return Some((self.named(name, start, head), end));
                } else if is_owner
                    && self.is_part(end)
                    && self.nouns.kind(self.plain(end)).is_none_or(|_| self.words[end].ends_in_s())
                {
                    let bare = name.name[..name.name.rfind('\'').unwrap_or(name.name.len())].to_owned();
                    return Some((self.part(Mention { name: bare, ..name }, end..end, end), end + 1));
                }
                at = end;
                head = None;
            } else if head.is_some() && !self.is_second_noun(at) {
                break;
            } else if self.is_noun(at) && !self.is_verb_here(at, start) {
                at += 1 + usize::from(self.wide_noun(at).is_some());
                if self.words[at - 1].is_possessive && ENGLISH.has_noun("edge", self.plain(at)) {
                    return Some((self.part(self.common(start, at - 1), at..at, at), at + 1));
                }
                head = Some(at - 1).filter(|&it| !self.words[it].is_possessive);
            } else if self.is_adjective(at, start) {
                at += 1;
            } else {
                break;
            }
        }
        match head {
            Some(head) => Some(self.completed(start, head, determiner)),
            None if at == start || (determiner.is_none() && !self.starts_name(start)) => None,
            None => {
                // A word such as "crumbles" is the sentence's verb.
                let is_verb = |&at: &usize| self.words[at].ends_in_s() || self.plain(at).ends_with("ed");
                let owned = (start..at).rfind(|&it| self.words[it].is_possessive).map_or(start, |it| it + 1);
                let end = (owned + 1..at).find(|it| is_verb(it) || self.words[*it].is_mark()).unwrap_or(at);
                let name = self.written(start..end);
                let is_plural = self.words[end - 1].ends_in_s();
                Some((
                    Mention { name, is_plural, noun: Some(self.plain(end - 1).to_owned()), ..Mention::default() },
                    end,
                ))
            }
        }
    }

    /// "The village Ash" and "the wizard Orm".
    fn takes_name(&self, head: usize) -> bool {
        self.nouns.get(self.plain(head)).is_some_and(|noun| {
            !noun.is_plural && matches!(noun.sense, Sense::Place(_) | Sense::Person) && self.spelling.has_case()
        })
    }

    fn named(&self, name: Mention, start: usize, head: Option<usize>) -> Mention {
        match head.map(|head| self.common(start, head)) {
            Some(Mention { sort: Sort::Person, .. }) => Mention { sort: Sort::Person, ..name },
            Some(description) => name.described_as(&description),
            None => {
                let side = Heading::read(self.plain(start), &["ern"]).filter(|_| !self.words[start].is_capitalised());
                Mention { side, is_nearby: self.plain(start) == "nearby", ..name }
            }
        }
    }

    /// Whether the word after a noun is another one, as in "bandit camp", and not the verb.
    fn is_second_noun(&self, at: usize) -> bool {
        let has_object = ENGLISH.is_determiner(self.plain(at + 1)) || self.starts_name(at + 1);
        let may_be_verb = self.words.get(at).is_some_and(|word| word.ends_in_s() || self.words[at - 1].ends_in_s());
        let cue = self.cue(at).map(|(cue, _)| cue);
        let is_other =
            cue.is_some_and(|cue| !matches!(cue, CueWord::Verb(_, Form::Plain) | CueWord::Does(_, Form::Plain)));
        self.is_noun(at)
            && !is_other
            && !(may_be_verb && (cue.is_some() || has_object))
            && !self.words[at].is_capitalised()
            || self.wide_noun(at).is_some()
    }

    /// "The tannery borders" has no noun "borders".
    fn is_verb_here(&self, at: usize, start: usize) -> bool {
        at > start
            && self.cue(at).is_some_and(|(cue, _)| matches!(cue, CueWord::Does(_, Form::Finite)))
            && self.plain(at + 1) != "of"
    }

    fn is_adjective(&self, at: usize, start: usize) -> bool {
        let is_first = at == start || self.words[at - 1].is_possessive;
        let goes_on = |next: usize| {
            self.cue(next).is_none() && !ENGLISH.is_determiner(self.plain(next)) && !self.starts_name(next)
        };
        match self.cue(at) {
            _ if self.words[at].is_mark() => {
                self.plain(at) == "," && !is_first && goes_on(at + 1) && self.is_noun(at + 2)
            }
            None if !is_first && self.heading(at).is_some_and(|(_, end)| !self.is_noun(end)) => {
                self.plain(at - 1) == "far"
            }
            None => !ENGLISH.is_determiner(self.plain(at)) || (is_first && self.plain(at).len() > 2),
            Some((CueWord::And, _)) => !is_first && goes_on(at + 1) && self.is_noun(at + 2),
            Some((
                CueWord::Filler
                | CueWord::Hint
                | CueWord::Verb(_, Form::Participle)
                | CueWord::Does(_, Form::Participle),
                end,
            )) => is_first || self.is_noun(end),
            Some((CueWord::Verb(Action::Is, _), _)) => false,
            Some((CueWord::Verb(..) | CueWord::Does(..) | CueWord::Implied(_), end)) => {
                is_first && end == at + 1 && self.is_noun(end)
            }
            Some(_) => false,
        }
    }

    /// The words from `start` to `head`, taken by themselves.
    fn common(&self, start: usize, head: usize) -> Mention {
        let wide = (head > start).then(|| self.wide_noun(head - 1)).flatten();
        let noun = wide.or_else(|| self.nouns.get(self.plain(head)));
        let is_plural = noun.is_some_and(|noun| noun.is_plural);
        let adjectives = || self.words[start..head].iter().map(|word| word.plain.as_str());
        let (sort, land) = match noun.map(|noun| noun.sense) {
            Some(Sense::Place(_) | Sense::Spot(_)) if is_plural => match adjectives().any(|word| word == "two") {
                true => (Sort::Pronoun(Pronoun::Pair), None),
                false => (Sort::Thing, None),
            },
            Some(Sense::Place(_)) => (Sort::Place, None),
            Some(Sense::Spot(_)) => (Sort::Spot, None),
            Some(Sense::Land(biome)) => (Sort::Land, Some(biome)),
            Some(Sense::Map) => (Sort::Map, None),
            Some(Sense::Way) => (Sort::Way, None),
            Some(Sense::View) => (Sort::View, None),
            Some(Sense::Person) => (Sort::Person, None),
            Some(Sense::Thing) | None => (Sort::Thing, None),
        };
        let side = adjectives().find_map(|word| Heading::read(word, &["", "ern", "ernmost", "erly"]));
        let traits = adjectives().flat_map(|word| {
            let says = move |list: &str, biome: Biome| ENGLISH.has(&format!("{list} {}", biome.tag()), word);
            Biome::ALL.into_iter().filter_map(move |biome| {
                (says("inside", biome).then_some(Rule::Inside(biome)))
                    .or(says("beside", biome).then_some(Rule::CloseToBiome(biome)))
            })
        });
        let traits = traits.chain(side.into_iter().flat_map(Heading::directions).map(Rule::OnSide));
        let is_nearby = adjectives().any(|word| ["nearby", "neighbouring", "neighboring"].contains(&word));
        let first = start + usize::from(is_nearby && self.plain(start).starts_with("ne"));
        let mut name = self.written(first..head + 1);
        if self.words[head].is_possessive {
            name.truncate(name.rfind('\'').unwrap_or(name.len()));
        }
        let is_part = sort == Sort::Thing && side.is_some() && self.is_part(head);
        let sort = if is_part { Sort::Map } else { sort };
        let noun = Some(self.plain(head).to_owned());
        Mention { name, noun, is_plural, land, side, traits: traits.collect(), is_nearby, ..Mention::of(sort) }
    }

    fn owner(&self, at: usize) -> Option<(Mention, usize)> {
        let deeper = Scanner { depth: self.depth + 1, ..*self };
        (self.plain(at) == "of" && self.depth < MAX_OWNERS).then(|| deeper.mention(at + 1, false))?
    }

    /// The "of dusk" in "the tower of dusk".
    fn is_epithet(&self, at: usize) -> bool {
        let is_plain = |word: &Word| !word.is_mark() && !word.is_possessive && !ENGLISH.is_determiner(&word.plain);
        let is_last = self.words.get(at + 2).is_none_or(Word::is_mark) || self.cue(at + 2).is_some();
        self.plain(at) == "of" && self.words.get(at + 1).is_some_and(is_plain) && !self.starts_name(at + 1) && is_last
    }

    /// `whole`, as seen in the part of it that the word at `head` names.
    fn part(&self, whole: Mention, adjectives: Range<usize>, head: usize) -> Mention {
        let side = adjectives.into_iter().find_map(|at| Heading::read(self.plain(at), &["", "ern", "ernmost"]));
        let is_island = whole.sort == Sort::Spot && ["island", "isle"].contains(&&*whole.name);
        Mention {
            sort: if side.is_some() && is_island { Sort::Map } else { whole.sort },
            part: if whole.part == Part::Edge || ENGLISH.has_noun("edge", self.plain(head)) {
                Part::Edge
            } else {
                Part::Within
            },
            side: if whole.land.is_some() { whole.side } else { side.or(whole.side) },
            ..whole
        }
    }

    /// With any "of" that follows.
    fn completed(&self, start: usize, head: usize, determiner: Option<&str>) -> (Mention, usize) {
        let common = self.common(start, head);
        let noun = self.nouns.get(self.plain(head));
        let is_part = self.is_part(head);
        if determiner == Some("its") && (is_part || self.plain(head) == "tower") {
            return (self.part(Mention::of(Sort::Pronoun(Pronoun::It)), start..head, head), head + 1);
        } else if head > start && is_part && common.sort != Sort::Place {
            // "The castle walls", "the forest edge".
            let whole = self.common(start, head - 1);
            if matches!(whole.sort, Sort::Place | Sort::Land) {
                return (self.part(whole, head..head, head), head + 1);
            }
        }
        if common.sort == Sort::Place && determiner == Some("the") && self.is_epithet(head + 1) {
            return (Mention { name: self.written(start..head + 3), ..common }, head + 3);
        }
        let Some((owner, end)) = self.owner(head + 1) else { return (common, head + 1) };
        let is_named_by_of = |kind| NAMED_BY_OF.contains(&kind) || common.is_plural;
        let is_shore = common.land == Some(Biome::Coast) && owner.land.is_none();
        match noun.map(|noun| noun.sense) {
            _ if is_part && !is_shore && !matches!(owner.sort, Sort::Person | Sort::Thing | Sort::Unknown) => {
                (self.part(owner, start..head, head), end)
            }
            Some(Sense::Land(Biome::Coast)) if matches!(owner.land, Some(Biome::Lake)) => {
                (Mention { part: Part::Edge, ..owner }, end)
            }
            Some(Sense::Land(_)) if owner.land.is_some() => (common, end),
            _ if !owner.is_proper => (common, head + 1),
            Some(Sense::Place(kind) | Sense::Spot(kind)) if is_named_by_of(kind) && owner.sort != Sort::Person => {
                (owner.described_as(&common), end)
            }
            Some(Sense::Place(_) | Sense::Spot(_)) if !common.is_plural => {
                (Mention { sort: Sort::Place, name: self.written(head..end), is_proper: true, ..common }, end)
            }
            Some(Sense::Map) if ENGLISH.has("name-ending", self.plain(head)) => (owner.described_as(&common), end),
            Some(Sense::Land(_) | Sense::Map) => (common, end),
            _ => (common, head + 1),
        }
    }
}
