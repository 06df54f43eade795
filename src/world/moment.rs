//! A world as it is at one plot point of its story.

use super::{Figure, GameWorld, Place, Spot};
use crate::base::grid::Tile;
use crate::story::{Director, Fact, NounId, Offer, PlotPoint, PointId};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// A world was asked to begin at a plot point beyond the end of its story.
pub(crate) struct NoSuchPoint {
    pub number: usize,
    pub count: usize,
}

impl GameWorld {
    /// The scenes from the start to the end: a plain line's own, or those of one way through any other story.
    pub(crate) fn timeline(&self) -> Cow<'_, [Offer]> {
        let offer = |index| Offer { walks: Vec::new(), point: PointId(index) };
        match self.story.is_line() {
            true => (0..self.story.points.len()).map(offer).collect(),
            false => Cow::from(&self.scenes),
        }
    }

    /// The story's state when the world begins.
    pub(crate) fn director(&self) -> Director {
        self.replay().unwrap_or_else(|| Director::new(&self.story))
    }

    /// How many plot points are over when it begins, walks included.
    pub(crate) fn steps_given(&self) -> usize {
        self.timeline().iter().take(self.played).flat_map(Offer::steps).count()
    }

    /// `None` if the timeline is too short, or cannot be played.
    pub(super) fn replay(&self) -> Option<Director> {
        let mut director = Director::new(&self.story);
        self.timeline().get(..self.played)?.iter().all(|offer| director.play(&self.story, offer)).then_some(director)
    }

    /// The same land and furniture, with the story about to reach plot point `number`.
    pub(crate) fn at(mut self, number: usize) -> Result<GameWorld, NoSuchPoint> {
        self.played = number.saturating_sub(1);
        let director = self.replay().ok_or(NoSuchPoint { number, count: self.timeline().len() })?;
        let hero_at = director.place_of(self.story.hero).and_then(|place| self.place(place));
        self.start = self.next_venue().or(hero_at).map_or(self.start, Place::start);
        self.figures = self.figures_for(&director);
        Ok(self)
    }

    /// Where a line that begins late has its first scene, if the hero plays that within a place.
    fn next_venue(&self) -> Option<&Place> {
        let point = self.story.points.get(self.played).filter(|_| self.played > 0 && self.story.is_line())?;
        let is_within = point.involves(self.story.hero) && !point.at_gate() && point.destination.is_none();
        self.venue_of(point).filter(|_| is_within)
    }

    /// For a picture: with all as a story that is being played has it.
    #[cfg(all(feature = "cli", feature = "ui"))]
    pub(crate) fn as_directed(&self, director: &Director) -> GameWorld {
        let hero_at = director.place_of(self.story.hero).and_then(|place| self.place(place));
        let scenes: Vec<Offer> = director.history().iter().map(|&point| Offer { walks: Vec::new(), point }).collect();
        GameWorld {
            start: hero_at.map_or(self.start, Place::start),
            figures: self.figures_for(director),
            played: scenes.len(),
            scenes,
            ..self.clone()
        }
    }

    /// Each thing at its spot, each character at their post, and all others on a mark of their place.
    fn figures_for(&self, director: &Director) -> Vec<Figure> {
        let mut marks: BTreeMap<_, _> = self.venues().map(|it| ((it.noun, it.at), it.marks.iter().cycle())).collect();
        let figure = |fact: &Fact| match *fact {
            Fact::At(noun, place) if noun != self.story.hero => {
                let place = self.venue_for(noun, place)?;
                let marks = marks.get_mut(&(place.noun, place.at))?;
                let thing_spot = place.thing_spot(noun, director.history()).map(|thing_spot| thing_spot.perch.tile);
                let post = place.post(noun, director.history()).map(|post| post.tile);
                let tile = thing_spot.or(post).or_else(|| marks.next().copied())?;
                Some(Figure { noun, at: Spot { tile, ..place.at } })
            }
            _ => None,
        };
        director.facts().filter_map(figure).collect()
    }

    /// The spot that those who take part in a plot point must come to. A journey is played at its end,
    /// and a plot point that opens its own place outside the gate.
    pub(crate) fn scene_spot(&self, point: &PlotPoint) -> Spot {
        let place = point.destination.unwrap_or(point.place);
        let is_at_gate = point.at_gate() && point.destination.is_none();
        let gate = is_at_gate.then(|| self.gates.iter().find(|gate| gate.closed_while == Fact::Sealed(place)));
        match gate.flatten() {
            Some(gate) => Spot { map: gate.map, tile: gate.outside },
            None if point.destination.is_some() => self.place(place).map_or(self.start, |place| place.at),
            None => self.venue_of(point).map_or(self.start, |place| place.at),
        }
    }

    /// Where the last scene of the timeline is played.
    pub(super) fn goal(&self) -> Spot {
        self.timeline().last().map_or(self.start, |last| self.scene_spot(self.story.point(last.point)))
    }

    /// Where the hero stands before the first plot point.
    pub(crate) fn origin(&self) -> Spot {
        let first = self.story.itinerary.first().and_then(|&place: &NounId| self.place(place));
        first.filter(|_| self.played > 0).map_or(self.start, Place::start)
    }
}

impl Place {
    /// From the centre to where the hero starts.
    pub const START: Tile = Tile::new(0, 2);

    pub fn start(&self) -> Spot {
        Spot { tile: self.venue.nearest(self.at.tile + Self::START), ..self.at }
    }
}
