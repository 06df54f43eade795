//! From format 1 to the working types of a story.

use super::{convert_all, format_1 as stored};
use crate::lore::{Biome, Class};
use crate::story::model::Space;
use crate::story::planner::{Aggregation, Condition, Effect, Tags, Taste};
use crate::story::space::Tale;
use crate::story::{
    Answer, Chat, Defaults, Direction, Ending, Fact, Flow, Line, Money, Noun, NounId, Offer, PlotPoint, PointId,
    Questline, Rest, Rule, Setting, Siting, Story, Survey,
};

impl From<stored::Story> for Story {
    fn from(story: stored::Story) -> Self {
        Self {
            title: story.title,
            nouns: convert_all(story.nouns),
            hero: story.hero.into(),
            points: convert_all(story.points),
            itinerary: convert_all(story.itinerary),
            initial: story.initial.into_iter().map(Into::into).collect(),
            goal: story.goal.into(),
            space: story.space.map(Into::into),
            sitings: convert_all(story.sitings),
            within: story.within,
            dungeons: story.dungeons,
            setting: Setting(story.setting),
            defaults: story.defaults.into(),
            prologue: convert_all(story.prologue),
            epilogue: convert_all(story.epilogue),
            flow: story.flow.map(Into::into),
            quests: story
                .quests
                .into_iter()
                .map(|it| Questline { title: it.title, is_optional: it.is_optional })
                .collect(),
            purse: story.purse,
            externals: story.externals,
            endings: convert_all(story.endings),
            chats: convert_all(story.chats),
            text: Default::default(),
            last_survey: Default::default(),
            warnings: Vec::new(),
        }
    }
}

impl From<stored::Flow> for Flow {
    fn from(flow: stored::Flow) -> Self {
        let guards =
            flow.guards.into_iter().map(|(place, open)| (place.into(), open.into_iter().map(Into::into).collect()));
        Self { junctions: convert_all(flow.junctions).into(), literals: flow.literals, guards: guards.collect() }
    }
}

impl From<stored::Ending> for Ending {
    fn from(ending: stored::Ending) -> Self {
        Self { when: ending.when.into(), lines: convert_all(ending.lines) }
    }
}

impl From<stored::Chat> for Chat {
    fn from(chat: stored::Chat) -> Self {
        Self { who: chat.who.into(), when: chat.when.into(), lines: convert_all(chat.lines) }
    }
}

impl From<stored::Defaults> for Defaults {
    fn from(stored::Defaults { layout, seed, size, branchiness, combat, treasure }: stored::Defaults) -> Self {
        Self { layout, seed, size, branchiness, combat, treasure }
    }
}

impl From<stored::NounId> for NounId {
    fn from(id: stored::NounId) -> Self {
        Self(id.0)
    }
}

impl From<stored::PointId> for PointId {
    fn from(id: stored::PointId) -> Self {
        Self(id.0)
    }
}

impl From<stored::Noun> for Noun {
    fn from(noun: stored::Noun) -> Self {
        Self {
            name: noun.name,
            label: noun.label,
            class: noun.class.into(),
            kind: noun.kind,
            typed: noun.typed,
            evil: noun.evil,
        }
    }
}

impl From<stored::Class> for Class {
    fn from(class: stored::Class) -> Self {
        match class {
            stored::Class::Character => Self::Character,
            stored::Class::Thing => Self::Thing,
            stored::Class::Place => Self::Place,
        }
    }
}

impl From<stored::Fact> for Fact {
    fn from(fact: stored::Fact) -> Self {
        match fact {
            stored::Fact::Done(point) => Self::Done(point.into()),
            stored::Fact::At(noun, place) => Self::At(noun.into(), place.into()),
            stored::Fact::Holds(holder, thing) => Self::Holds(holder.into(), thing.into()),
            stored::Fact::Dead(who) => Self::Dead(who.into()),
            stored::Fact::Sealed(place) => Self::Sealed(place.into()),
            stored::Fact::Trapped(who, place) => Self::Trapped(who.into(), place.into()),
            stored::Fact::Path(from, to) => Self::Path(from.into(), to.into()),
            stored::Fact::Barred(one, other) => Self::Barred(one.into(), other.into()),
            stored::Fact::Other(index) => Self::Other(index),
            stored::Fact::Before(point) => Self::Before(point.into()),
            stored::Fact::AtLeast(holder, thing, count) => Self::AtLeast(holder.into(), thing.into(), count),
            stored::Fact::Gems(count) => Self::Gems(count),
            stored::Fact::Turn(turn) => Self::Turn(turn),
            stored::Fact::Answered(answer) => Self::Answered(answer),
        }
    }
}

impl From<stored::Condition> for Condition<Fact> {
    fn from(condition: stored::Condition) -> Self {
        match condition {
            stored::Condition::Holds(fact) => Self::Holds(fact.into()),
            stored::Condition::Lacks(fact) => Self::Lacks(fact.into()),
            stored::Condition::All(parts) => Self::All(convert_all(parts)),
            stored::Condition::Any(parts) => Self::Any(convert_all(parts)),
        }
    }
}

impl From<stored::Effect> for Effect<Fact> {
    fn from(effect: stored::Effect) -> Self {
        Self { when: effect.when.into(), adds: convert_all(effect.adds), deletes: convert_all(effect.deletes) }
    }
}

impl From<stored::Line> for Line {
    fn from(line: stored::Line) -> Self {
        match line {
            stored::Line::Narration(text) => Self::Narration(text),
            stored::Line::Speech(speaker, text) => Self::Speech(speaker.into(), text),
            stored::Line::Choice(answers) => Self::Choice(convert_all(answers)),
            stored::Line::If(when, line) => Self::If(when.into(), Box::new((*line).into())),
        }
    }
}

impl From<stored::Answer> for Answer {
    fn from(answer: stored::Answer) -> Self {
        let when = answer.when.map(Into::into).unwrap_or_default();
        Self { text: answer.text, original: None, lines: convert_all(answer.lines), when, key: answer.key }
    }
}

impl From<stored::PlotPoint> for PlotPoint {
    fn from(point: stored::PlotPoint) -> Self {
        Self {
            verb: point.verb,
            roles: point.roles.into_iter().map(|(role, noun)| (role, noun.into())).collect(),
            present: convert_all(point.present),
            place: point.place.into(),
            destination: point.destination.map(Into::into),
            puzzle: point.puzzle,
            needs: point.needs.into(),
            adds: convert_all(point.adds),
            deletes: convert_all(point.deletes),
            side_effects: convert_all(point.side_effects),
            is_walk: point.is_walk,
            rest: point.rest.into(),
            unlocks: point.unlocks,
            step: point.step,
            tags: point.tags.into(),
            summary: point.summary,
            objective: point.objective,
            lines: convert_all(point.lines),
            closing_lines: convert_all(point.closing_lines),
            answers: point.answers,
            counts: point
                .counts
                .into_iter()
                .map(|(holder, thing, change)| (holder.into(), thing.into(), change))
                .collect(),
            money: Money { price: point.money.price, reward: point.money.reward, funds: point.money.funds },
            quest: point.quest,
        }
    }
}

impl From<stored::Rest> for Rest {
    fn from(rest: stored::Rest) -> Self {
        match rest {
            stored::Rest::Supported => Self::Supported,
            stored::Rest::Beside => Self::Beside,
            stored::Rest::Floor => Self::Floor,
        }
    }
}

impl From<stored::Tags> for Tags {
    fn from(tags: stored::Tags) -> Self {
        Self { thought: tags.thought, complements: tags.complements, intensity: tags.intensity }
    }
}

impl From<stored::Space> for Space {
    fn from(space: stored::Space) -> Self {
        Self {
            literals: space.literals,
            is_mapped: space.is_mapped,
            taste: space.taste.into(),
            allows_dead_ends: space.allows_dead_ends,
            behind: space.behind.map(|pairs| pairs.into_iter().map(|(far, near)| (far.into(), near.into())).collect()),
        }
    }
}

impl From<stored::Taste> for Taste {
    fn from(taste: stored::Taste) -> Self {
        Self {
            weights: taste.weights,
            arc: taste.arc,
            length: taste.length,
            aggregation: taste.aggregation.into(),
            variety: (taste.variety != 0.0 || taste.shuns_variety).then_some(taste.variety),
        }
    }
}

impl From<stored::Aggregation> for Aggregation {
    fn from(aggregation: stored::Aggregation) -> Self {
        match aggregation {
            stored::Aggregation::Average => Self::Average,
            stored::Aggregation::Minimum => Self::Minimum,
        }
    }
}

impl From<stored::Siting> for Siting {
    fn from(siting: stored::Siting) -> Self {
        Self { rule: siting.rule.into(), places: convert_all(siting.places) }
    }
}

impl From<stored::Rule> for Rule {
    fn from(rule: stored::Rule) -> Self {
        match rule {
            stored::Rule::Inside(biome) => Self::Inside(biome.into()),
            stored::Rule::Outside(biome) => Self::Outside(biome.into()),
            stored::Rule::CloseToBiome(biome) => Self::CloseToBiome(biome.into()),
            stored::Rule::AwayFromBiome(biome) => Self::AwayFromBiome(biome.into()),
            stored::Rule::Beyond(direction, biome) => Self::Beyond(direction.into(), biome.into()),
            stored::Rule::Across(biome) => Self::Across(biome.into()),
            stored::Rule::CloseTo => Self::CloseTo,
            stored::Rule::AwayFrom => Self::AwayFrom,
            stored::Rule::Towards(direction) => Self::Towards(direction.into()),
            stored::Rule::OnSide(direction) => Self::OnSide(direction.into()),
            stored::Rule::VisibleFrom => Self::VisibleFrom,
            stored::Rule::InBetween => Self::InBetween,
        }
    }
}

impl From<stored::Direction> for Direction {
    fn from(direction: stored::Direction) -> Self {
        match direction {
            stored::Direction::North => Self::North,
            stored::Direction::South => Self::South,
            stored::Direction::East => Self::East,
            stored::Direction::West => Self::West,
        }
    }
}

impl From<stored::Biome> for Biome {
    fn from(biome: stored::Biome) -> Self {
        match biome {
            stored::Biome::DeepOcean => Self::DeepOcean,
            stored::Biome::Ocean => Self::Ocean,
            stored::Biome::Coast => Self::Coast,
            stored::Biome::Lake => Self::Lake,
            stored::Biome::Plains => Self::Plains,
            stored::Biome::Forest => Self::Forest,
            stored::Biome::Hills => Self::Hills,
            stored::Biome::WoodedHills => Self::WoodedHills,
            stored::Biome::Mountain => Self::Mountain,
        }
    }
}

impl From<stored::Offer> for Offer {
    fn from(offer: stored::Offer) -> Self {
        Self { walks: convert_all(offer.walks), point: offer.point.into() }
    }
}

impl From<stored::Survey> for Survey {
    fn from(survey: stored::Survey) -> Self {
        Self {
            tales: convert_all(survey.tales),
            count: survey.count,
            is_sampled: survey.is_sampled,
            score: survey.score,
            curve: survey.curve,
        }
    }
}

impl From<stored::Tale> for Tale {
    fn from(tale: stored::Tale) -> Self {
        Self { scenes: convert_all(tale.scenes), features: tale.features, quality: tale.quality }
    }
}
