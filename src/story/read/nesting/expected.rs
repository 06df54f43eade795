//! What lies in what when the story does not say: by a place's name, and by the lore's containers.

use super::Holders;
use crate::lore::Vocabulary;
use crate::lore::{Container, Lore, Scale};
use crate::story::{Fact, NounId, Story};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

pub(super) fn add(holders: &mut Holders, story: &Story, lore: &Lore) {
    let mut places = Places::new(story, lore, holders);
    places.nest_by_name();
    places.nest_in_named(Scale::Building);
    if story.setting.is_indoors() {
        places.nest_in_one_building();
    }
    places.nest_in_unnamed(Scale::Building);
    places.nest_in_named(Scale::Settlement);
    places.nest_in_unnamed(Scale::Settlement);
}

/// A story's places, by their indices in its itinerary.
struct Places<'a> {
    story: &'a Story,
    vocabulary: Vocabulary<'a>,
    holders: &'a mut Holders,
    names: Vec<&'a str>,
    /// Each one's word among the containers', from its type if the story gives one.
    words: Vec<Option<&'a str>>,
    /// Those that a scene, a journey or a path leads to from each.
    neighbours: Vec<BTreeSet<usize>>,
}

impl<'a> Places<'a> {
    fn new(story: &'a Story, lore: &'a Lore, holders: &'a mut Holders) -> Self {
        let vocabulary = Vocabulary::new(lore);
        let nouns = || story.itinerary.iter().map(|&place| story.noun(place));
        let words = nouns().map(|noun| vocabulary.word(noun.typed.as_ref().unwrap_or(&noun.name))).collect();
        let names = nouns().map(|noun| noun.name.as_str()).collect();
        Self { story, vocabulary, holders, names, words, neighbours: neighbours(story) }
    }

    fn all(&self) -> std::ops::Range<usize> {
        0..self.names.len()
    }

    /// Whether it has no holder yet, and the story does not give it a spot of its own on the land.
    fn is_free(&self, place: usize) -> bool {
        let is_sited = self.story.sitings.iter().any(|siting| siting.places.contains(&self.story.itinerary[place]));
        !self.holders.0.contains_key(self.names[place]) && !is_sited
    }

    /// Nobody can have been in a room of a place that is still shut.
    fn is_open_for(&self, outer: usize, inner: usize) -> bool {
        let is_sealed = self.story.initial.contains(&Fact::Sealed(self.story.itinerary[outer]));
        self.story.is_space() || !is_sealed || outer < inner
    }

    fn container(&self, place: usize) -> Option<&'a Container> {
        self.vocabulary.lore.container_called(self.words[place]?)
    }

    /// `castle-kitchen` lies in `castle`, or in the story's only castle, whatever that is called.
    fn nest_by_name(&mut self) {
        for place in self.all() {
            let name = self.names[place];
            let Some((owner, word)) = self.vocabulary.split(name).filter(|(owner, _)| !owner.is_empty()) else {
                continue;
            };
            let mut alike = self.all().filter(|&other| other != place && self.words[other] == Some(&owner));
            let only_alike = alike.next().filter(|_| alike.next().is_none());
            let named = self.names.iter().position(|&other| other == owner).or(only_alike);
            let kind = named.and_then(|outer| self.words[outer]).unwrap_or(&owner);
            let is_known = named.is_some() || self.vocabulary.lore.container_called(&owner).is_some();
            let outer = named.map_or(owner.as_str(), |outer| self.names[outer]);
            let is_taken = named.is_none() && self.story.nouns.iter().any(|noun| noun.name == owner);
            let fits = is_known && !is_taken && self.vocabulary.belongs_in(word, kind);
            if fits && self.is_free(place) && self.holders.can_put(name, outer) {
                self.holders.put(name, outer);
            }
        }
    }

    /// Each part goes into the nearest container of the story that holds such parts.
    fn nest_in_named(&mut self, scale: Scale) {
        for place in self.all() {
            let Some(word) = self.words[place].filter(|_| self.is_free(place)) else { continue };
            let name = self.names[place];
            let suits = |&(other, is_beside): &(usize, bool)| {
                let Some(container) = self.container(other) else { return false };
                container.scale == scale
                    && container.holds(word)
                    && (is_beside || !container.only_beside)
                    && self.is_open_for(other, place)
                    && self.holders.can_put(name, self.names[other])
            };
            let nearest = self.nearest_first(place, scale).into_iter().find(suits).map(|(other, _)| self.names[other]);
            if let Some(outer) = nearest.or_else(|| self.unvisited_holder(name, word, scale)).map(str::to_owned) {
                self.holders.put(name, &outer);
            }
        }
    }

    /// A container that holds such parts wherever they lie, and that only other places' names or sentences tell of.
    fn unvisited_holder(&self, name: &str, word: &str, scale: Scale) -> Option<&str> {
        let suits = |outer: &&str| {
            let container = self.vocabulary.container(outer).filter(|_| !self.names.contains(outer));
            container.is_some_and(|it| it.scale == scale && !it.only_beside && it.holds(word))
                && self.holders.can_put(name, outer)
        };
        self.holders.0.values().map(String::as_str).find(suits)
    }

    /// All other places, each with whether the story gets there through nothing but rooms, or for a settlement its parts.
    fn nearest_first(&self, from: usize, scale: Scale) -> Vec<(usize, bool)> {
        let is_passage = |place: usize| {
            let is_part =
                |word: &str| self.vocabulary.is_part(word, scale) || self.vocabulary.is_part(word, Scale::Building);
            self.words[place].is_some_and(is_part)
        };
        let mut found: Vec<(usize, bool)> = Vec::new();
        let mut seen = BTreeSet::from([from]);
        for is_beside in [true, false] {
            let mut frontier: VecDeque<usize> =
                [from].into_iter().chain(found.iter().map(|&(place, _)| place)).collect();
            while let Some(place) = frontier.pop_front() {
                for &next in self.neighbours[place].iter().filter(|&&next| seen.insert(next)) {
                    found.push((next, is_beside));
                    if !is_beside || is_passage(next) {
                        frontier.push_back(next);
                    }
                }
            }
        }
        found.extend(self.all().filter(|place| !seen.contains(place)).map(|place| (place, false)));
        found
    }

    /// All that is left goes into the first building that holds something or that the story names, if there is one.
    fn nest_in_one_building(&mut self) {
        let outermost = |place: usize| self.holders.outwards(self.names[place]).last().unwrap_or_default().to_owned();
        let roots: Vec<String> = self.all().map(outermost).collect();
        let is_building = |&(place, root): &(usize, &String)| {
            root != self.names[place] || self.container(place).is_some_and(|it| it.scale == Scale::Building)
        };
        let Some((_, building)) = roots.iter().enumerate().find(is_building) else { return };
        for root in &roots {
            if self.holders.can_put(root, building) {
                self.holders.put(root, building);
            }
        }
    }

    /// Two or more parts that are left share a container that the story never names.
    fn nest_in_unnamed(&mut self, scale: Scale) {
        let mut containers: Vec<_> =
            self.vocabulary.lore.containers.iter().filter(|(_, it)| it.scale == scale).collect();
        containers.sort_by_key(|(_, container)| container.is_usual);
        let is_room =
            |place: usize| self.words[place].is_some_and(|word| self.vocabulary.is_part(word, Scale::Building));
        let is_all_indoors = scale == Scale::Building && (self.story.setting.is_indoors() || self.all().all(is_room));
        for (name, container) in containers {
            let is_part =
                |&place: &usize| is_all_indoors || self.words[place].is_some_and(|word| container.holds(word));
            let parts: Vec<usize> = self.all().filter(is_part).filter(|&place| self.is_free(place)).collect();
            let has_sign = parts.iter().filter_map(|&place| self.words[place]).any(|word| container.has_sign(word));
            if parts.len() > 1 && (has_sign || container.is_usual) {
                let outer = self.unused_name(name);
                for place in parts {
                    self.holders.put(self.names[place], &outer);
                }
            }
        }
    }

    fn unused_name(&self, word: &str) -> String {
        let is_taken = |name: &str| {
            self.story.nouns.iter().any(|noun| noun.name == name)
                || self.holders.0.iter().any(|(inner, outer)| inner == name || outer == name)
        };
        let mut name = word.to_owned();
        let mut number = 1;
        while is_taken(&name) {
            number += 1;
            name = format!("{word}{number}");
        }
        name
    }
}

fn neighbours(story: &Story) -> Vec<BTreeSet<usize>> {
    let mut pairs: Vec<[NounId; 2]> = Vec::new();
    if story.space.as_ref().is_some_and(|space| space.is_mapped) {
        pairs.extend(story.doors());
    } else {
        let scenes = story.points.iter().filter(|point| !point.is_walk);
        let stops: Vec<NounId> = scenes.flat_map(|point| [point.place].into_iter().chain(point.destination)).collect();
        pairs.extend(stops.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    let indices: BTreeMap<NounId, usize> = story.itinerary.iter().copied().zip(0..).collect();
    let mut neighbours = vec![BTreeSet::new(); indices.len()];
    for [one, other] in pairs {
        if let (Some(&one), Some(&other)) = (indices.get(&one), indices.get(&other)) {
            neighbours[one].insert(other);
            neighbours[other].insert(one);
        }
    }
    neighbours
}
