//! A world as it is at one plot point of its story.

use super::{Figure, GameWorld, Place, Spot};
use crate::base::grid::Tile;
use crate::story::{Director, Fact, NounId, Offer, PointId};
use std::borrow::Cow;
use std::collections::BTreeMap;

/// A world was asked to begin at a plot point beyond the end of its story.
pub(crate) struct NoSuchPoint {
    pub number: usize,
    pub count: usize,
}

impl GameWorld {
    /// The scenes from the start to the end: a linear story's own, or those of one short story of a space.
    pub(crate) fn timeline(&self) -> Cow<'_, [Offer]> {
        let offer = |index| Offer { walks: Vec::new(), point: PointId(index) };
        match self.story.is_branching() {
            true => Cow::from(&self.sketch.timeline),
            false => (0..self.story.points.len()).map(offer).collect(),
        }
    }

    /// The story's state when the world begins.
    pub(crate) fn director(&self) -> Director {
        self.replay().unwrap_or_else(|| Director::new(&self.story))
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
        self.start = hero_at.map_or(self.start, Place::start);
        self.figures = self.figures_for(&director);
        Ok(self)
    }

    /// Each thing at its berth, and everyone and everything else on a mark of their place.
    fn figures_for(&self, director: &Director) -> Vec<Figure> {
        let mut places: BTreeMap<_, _> =
            self.places.iter().map(|it| (it.noun, (it, it.marks.iter().cycle()))).collect();
        let figure = |fact: &Fact| match *fact {
            Fact::At(noun, place) if noun != self.story.hero => {
                let (place, marks) = places.get_mut(&place)?;
                let tile = place
                    .berth(noun, director.history())
                    .map(|berth| berth.perch.tile)
                    .or_else(|| marks.next().copied())?;
                Some(Figure { noun, at: Spot { tile, ..place.at } })
            }
            _ => None,
        };
        director.facts().filter_map(figure).collect()
    }

    /// Where the hero stands before the first plot point.
    pub(super) fn origin(&self) -> Spot {
        let first = self.story.itinerary.first().and_then(|&place: &NounId| self.place(place));
        first.filter(|_| self.played > 0).map_or(self.start, Place::start)
    }
}

impl Place {
    /// From the centre to where the hero starts.
    pub const START: Tile = Tile::new(0, 2);

    pub fn start(&self) -> Spot {
        Spot { tile: self.stage.nearest(self.at.tile + Self::START), ..self.at }
    }
}
