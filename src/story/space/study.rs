//! Playing a story space with no world, for the benchmark and the tests. This is not part of the stable API.

use crate::story::offers::OpenOffers;
use crate::story::planner::guided_length;
use crate::story::{Director, OfferFinder, PlotPoint, Story};

/// A story space with a given map, as far as it has been played.
pub struct OfferStudy {
    story: Story,
    director: Director,
    finder: OfferFinder,
    open: OpenOffers,
}

/// What the player may do at one turn.
#[derive(Clone, Debug)]
pub struct Turn {
    /// The objective of each offer, and its steps as the planner spells them.
    pub offers: Vec<(String, Vec<String>)>,
    /// How many offers, from the first on, are known to keep the goal within reach.
    pub safe: usize,
    /// The last step of each choice that is withheld.
    pub withheld: Vec<String>,
}

impl OfferStudy {
    /// Begins the story.
    pub fn new(story: &Story) -> Self {
        let director = Director::new(story);
        Self { story: story.clone(), director, finder: OfferFinder::new(story), open: OpenOffers::default() }
    }

    /// Finds the offers. `None` once the story has ended.
    pub fn turn(&mut self) -> Option<Turn> {
        self.open = self.finder.open_offers(&self.story, &self.director);
        let step = |id| -> &PlotPoint { self.story.point(id) };
        let offers = self.open.offers.iter();
        let offers =
            offers.map(|it| (step(it.point).objective.clone(), it.steps().map(|id| step(id).step.clone()).collect()));
        let withheld = self.open.withheld.iter().map(|&id| step(id).step.clone()).collect();
        (!self.director.ended(&self.story)).then(|| Turn { offers: offers.collect(), safe: self.open.safe, withheld })
    }

    /// The length of a shortest story, as the search that large spaces get finds it.
    pub fn guided_length(&self) -> Option<usize> {
        guided_length(&self.story.planned().task)
    }

    /// Plays an offer of the last turn. False if there is no such offer.
    pub fn choose(&mut self, offer: usize) -> bool {
        self.open.offers.get(offer).is_some_and(|offer| self.director.play(&self.story, offer))
    }
}
