//! From the working types of a story to format 1.

use super::{convert_all, format_1 as stored};
use crate::lore::{Biome, Class};
use crate::story::model::Space;
use crate::story::planner::{Aggregation, Condition, Effect, Tags, Taste};
use crate::story::space::Tale;
use crate::story::{
    Answer, Chat, Defaults, Direction, Ending, Fact, Flow, Line, Money, Noun, NounId, Offer, PlotPoint, PointId,
    Questline, Rest, Rule, Siting, Story, Survey,
};

impl From<&Story> for stored::Story {
    fn from(story: &Story) -> Self {
        Self {
            title: story.title.clone(),
            nouns: convert_all(&story.nouns),
            hero: story.hero.into(),
            points: convert_all(&story.points),
            itinerary: convert_all(story.itinerary.iter().copied()),
            initial: story.initial.iter().map(Into::into).collect(),
            goal: (&story.goal).into(),
            space: story.space.as_ref().map(Into::into),
            sitings: convert_all(&story.sitings),
            within: story.within.clone(),
            dungeons: story.dungeons.clone(),
            setting: story.setting.0.clone(),
            defaults: story.defaults.clone().into(),
            prologue: convert_all(&story.prologue),
            epilogue: convert_all(&story.epilogue),
            flow: story.flow.as_ref().map(Into::into),
            quests: convert_all(&story.quests),
            purse: story.purse,
            externals: story.externals.clone(),
            endings: convert_all(&story.endings),
            chats: convert_all(&story.chats),
        }
    }
}

impl From<&Flow> for stored::Flow {
    fn from(flow: &Flow) -> Self {
        let guards = flow.guards.iter().map(|(&place, open)| (place.into(), convert_all(open.iter().copied())));
        Self { junctions: convert_all(&flow.junctions.all), literals: flow.literals.clone(), guards: guards.collect() }
    }
}

impl From<&Questline> for stored::Questline {
    fn from(quest: &Questline) -> Self {
        Self { title: quest.title.clone(), is_optional: quest.is_optional }
    }
}

impl From<&Ending> for stored::Ending {
    fn from(ending: &Ending) -> Self {
        Self { when: (&ending.when).into(), lines: convert_all(&ending.lines) }
    }
}

impl From<&Chat> for stored::Chat {
    fn from(chat: &Chat) -> Self {
        Self { who: chat.who.into(), when: (&chat.when).into(), lines: convert_all(&chat.lines) }
    }
}

impl From<Money> for stored::Money {
    fn from(Money { price, reward, funds }: Money) -> Self {
        Self { price, reward, funds }
    }
}

impl From<Defaults> for stored::Defaults {
    fn from(Defaults { layout, seed, size, branchiness, combat, treasure }: Defaults) -> Self {
        Self { layout, seed, size, branchiness, combat, treasure }
    }
}

impl From<NounId> for stored::NounId {
    fn from(id: NounId) -> Self {
        Self(id.0)
    }
}

impl From<PointId> for stored::PointId {
    fn from(id: PointId) -> Self {
        Self(id.0)
    }
}

impl From<&Noun> for stored::Noun {
    fn from(noun: &Noun) -> Self {
        Self {
            name: noun.name.clone(),
            label: noun.label.clone(),
            class: noun.class.into(),
            kind: noun.kind.clone(),
            typed: noun.typed.clone(),
            evil: noun.evil,
        }
    }
}

impl From<Class> for stored::Class {
    fn from(class: Class) -> Self {
        match class {
            Class::Character => Self::Character,
            Class::Thing => Self::Thing,
            Class::Place => Self::Place,
        }
    }
}

impl From<&Fact> for stored::Fact {
    fn from(fact: &Fact) -> Self {
        match *fact {
            Fact::Done(point) => Self::Done(point.into()),
            Fact::At(noun, place) => Self::At(noun.into(), place.into()),
            Fact::Holds(holder, thing) => Self::Holds(holder.into(), thing.into()),
            Fact::Dead(who) => Self::Dead(who.into()),
            Fact::Sealed(place) => Self::Sealed(place.into()),
            Fact::Trapped(who, place) => Self::Trapped(who.into(), place.into()),
            Fact::Path(from, to) => Self::Path(from.into(), to.into()),
            Fact::Barred(one, other) => Self::Barred(one.into(), other.into()),
            Fact::Other(index) => Self::Other(index),
            Fact::Before(point) => Self::Before(point.into()),
            Fact::AtLeast(holder, thing, count) => Self::AtLeast(holder.into(), thing.into(), count),
            Fact::Gems(count) => Self::Gems(count),
            Fact::Turn(turn) => Self::Turn(turn),
            Fact::Answered(answer) => Self::Answered(answer),
        }
    }
}

impl From<&Condition<Fact>> for stored::Condition {
    fn from(condition: &Condition<Fact>) -> Self {
        match condition {
            Condition::Holds(fact) => Self::Holds(fact.into()),
            Condition::Lacks(fact) => Self::Lacks(fact.into()),
            Condition::All(parts) => Self::All(convert_all(parts)),
            Condition::Any(parts) => Self::Any(convert_all(parts)),
        }
    }
}

impl From<&Effect<Fact>> for stored::Effect {
    fn from(effect: &Effect<Fact>) -> Self {
        Self { when: (&effect.when).into(), adds: convert_all(&effect.adds), deletes: convert_all(&effect.deletes) }
    }
}

impl From<&Line> for stored::Line {
    fn from(line: &Line) -> Self {
        match line {
            Line::Narration(text) => Self::Narration(text.clone()),
            Line::Speech(speaker, text) => Self::Speech((*speaker).into(), text.clone()),
            Line::Choice(answers) => Self::Choice(convert_all(answers)),
            Line::If(when, line) => Self::If(when.into(), Box::new((&**line).into())),
        }
    }
}

impl From<&Answer> for stored::Answer {
    fn from(answer: &Answer) -> Self {
        let when = (answer.when != Condition::default()).then(|| (&answer.when).into());
        Self { text: answer.text.clone(), lines: convert_all(&answer.lines), when, key: answer.key }
    }
}

impl From<&PlotPoint> for stored::PlotPoint {
    fn from(point: &PlotPoint) -> Self {
        Self {
            verb: point.verb.clone(),
            roles: point.roles.iter().map(|(role, &noun)| (role.clone(), noun.into())).collect(),
            present: convert_all(point.present.iter().copied()),
            place: point.place.into(),
            destination: point.destination.map(Into::into),
            puzzle: point.puzzle,
            needs: (&point.needs).into(),
            adds: convert_all(&point.adds),
            deletes: convert_all(&point.deletes),
            side_effects: convert_all(&point.side_effects),
            is_walk: point.is_walk,
            rest: point.rest.into(),
            unlocks: point.unlocks,
            step: point.step.clone(),
            tags: (&point.tags).into(),
            summary: point.summary.clone(),
            objective: point.objective.clone(),
            lines: convert_all(&point.lines),
            closing_lines: convert_all(&point.closing_lines),
            answers: point.answers.clone(),
            counts: point.counts.iter().map(|&(holder, thing, change)| (holder.into(), thing.into(), change)).collect(),
            money: point.money.into(),
            quest: point.quest,
        }
    }
}

impl From<Rest> for stored::Rest {
    fn from(rest: Rest) -> Self {
        match rest {
            Rest::Supported => Self::Supported,
            Rest::Beside => Self::Beside,
            Rest::Floor => Self::Floor,
        }
    }
}

impl From<&Tags> for stored::Tags {
    fn from(tags: &Tags) -> Self {
        Self { thought: tags.thought.clone(), complements: tags.complements.clone(), intensity: tags.intensity }
    }
}

impl From<&Space> for stored::Space {
    fn from(space: &Space) -> Self {
        Self {
            literals: space.literals.clone(),
            is_mapped: space.is_mapped,
            taste: (&space.taste).into(),
            allows_dead_ends: space.allows_dead_ends,
            behind: space.behind.as_ref().map(|it| it.iter().map(|(&far, &near)| (far.into(), near.into())).collect()),
        }
    }
}

impl From<&Taste> for stored::Taste {
    fn from(taste: &Taste) -> Self {
        Self {
            weights: taste.weights,
            arc: taste.arc.clone(),
            length: taste.length,
            aggregation: taste.aggregation.into(),
            variety: taste.variety.unwrap_or(0.0),
            shuns_variety: taste.variety == Some(0.0),
        }
    }
}

impl From<Aggregation> for stored::Aggregation {
    fn from(aggregation: Aggregation) -> Self {
        match aggregation {
            Aggregation::Average => Self::Average,
            Aggregation::Minimum => Self::Minimum,
        }
    }
}

impl From<&Siting> for stored::Siting {
    fn from(siting: &Siting) -> Self {
        Self { rule: siting.rule.into(), places: convert_all(siting.places.iter().copied()) }
    }
}

impl From<Rule> for stored::Rule {
    fn from(rule: Rule) -> Self {
        match rule {
            Rule::Inside(biome) => Self::Inside(biome.into()),
            Rule::Outside(biome) => Self::Outside(biome.into()),
            Rule::CloseToBiome(biome) => Self::CloseToBiome(biome.into()),
            Rule::AwayFromBiome(biome) => Self::AwayFromBiome(biome.into()),
            Rule::Beyond(direction, biome) => Self::Beyond(direction.into(), biome.into()),
            Rule::Across(biome) => Self::Across(biome.into()),
            Rule::CloseTo => Self::CloseTo,
            Rule::AwayFrom => Self::AwayFrom,
            Rule::Towards(direction) => Self::Towards(direction.into()),
            Rule::OnSide(direction) => Self::OnSide(direction.into()),
            Rule::VisibleFrom => Self::VisibleFrom,
            Rule::InBetween => Self::InBetween,
        }
    }
}

impl From<Direction> for stored::Direction {
    fn from(direction: Direction) -> Self {
        match direction {
            Direction::North => Self::North,
            Direction::South => Self::South,
            Direction::East => Self::East,
            Direction::West => Self::West,
        }
    }
}

impl From<Biome> for stored::Biome {
    fn from(biome: Biome) -> Self {
        match biome {
            Biome::DeepOcean => Self::DeepOcean,
            Biome::Ocean => Self::Ocean,
            Biome::Coast => Self::Coast,
            Biome::Lake => Self::Lake,
            Biome::Plains => Self::Plains,
            Biome::Forest => Self::Forest,
            Biome::Hills => Self::Hills,
            Biome::WoodedHills => Self::WoodedHills,
            Biome::Mountain => Self::Mountain,
        }
    }
}

impl From<&Offer> for stored::Offer {
    fn from(offer: &Offer) -> Self {
        Self { walks: convert_all(offer.walks.iter().copied()), point: offer.point.into() }
    }
}

impl From<&Survey> for stored::Survey {
    fn from(survey: &Survey) -> Self {
        Self {
            tales: convert_all(&survey.tales),
            count: survey.count,
            is_sampled: survey.is_sampled,
            score: survey.score,
            curve: survey.curve.clone(),
        }
    }
}

impl From<&Tale> for stored::Tale {
    fn from(tale: &Tale) -> Self {
        Self { scenes: convert_all(tale.scenes.iter().copied()), features: tale.features, quality: tale.quality }
    }
}
